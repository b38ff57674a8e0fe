//! What every reader gives back.

use crate::scene::Scene;

/// The kinds of file that [`open`](super::open) reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// poselab's own TOML.
    Scene,
    /// glTF 2.0, as JSON or binary.
    Gltf,
    /// Biovision motion capture.
    Bvh,
    /// A Wavefront mesh.
    Obj,
    /// A mesh for printing, as text or binary.
    Stl,
    /// A sensor log, a trajectory or a table of keys, as text.
    Table,
    /// A flight log of PX4's. It needs the feature `ulog`.
    Ulog,
    /// A ROS 1 bag, an MCAP file or a ROS 2 bag. It needs the feature `bags`.
    Bag,
    /// Autodesk's, as text or binary. It needs the feature `fbx`.
    Fbx,
}

impl Format {
    /// Whether it holds topics, of which only the poses are read.
    pub fn is_recording(self) -> bool {
        matches!(self, Self::Ulog | Self::Bag)
    }

    /// For one that cannot be rewritten, the command that makes a copy which can.
    pub(crate) fn mendable_export(self) -> Option<&'static str> {
        match self {
            Self::Ulog | Self::Bag => Some("`poselab export -o FILE.toml`"),
            Self::Fbx => Some("`poselab export -o FILE.glb`"),
            _ => None,
        }
    }
}

/// One stream of messages in a recording.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Topic {
    /// Such as `/imu/data`.
    pub name: String,
    /// The type of its messages.
    pub kind: String,
    /// How many there are.
    pub count: u64,
    /// How many were recorded in a second, on average.
    pub rate: Option<f64>,
    /// The frame that its poses are given in, if it says.
    pub frame: Option<String>,
    /// The names of the nodes that it moves. There are none if it holds no pose.
    pub nodes: Vec<String>,
}

/// A scene, and what its reader has to say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// What the file holds.
    pub scene: Scene,
    /// What kind of file it was.
    pub format: Format,
    /// What was left out, repaired or assumed: one sentence each, for the user.
    pub notices: Vec<String>,
    /// All that a recording holds, with poses or without.
    pub topics: Vec<Topic>,
}

impl Opened {
    pub(super) fn new(scene: Scene, format: Format, notices: Vec<String>) -> Self {
        Self { scene, format, notices, topics: Vec::new() }
    }
}
