use glam::DQuat;

use crate::animation::RotationMode;
use crate::rotation::Axis;

/// The direction of a file's world that points to the sky.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Up {
    /// As in glTF and most games.
    #[default]
    Y,
    /// As in ROS and Blender.
    Z,
    /// As in aircraft's north-east-down frames.
    NegativeZ,
}

impl Up {
    /// Each with its name in a scene file and on the command line.
    pub const NAMES: &[(&str, Self)] = &[("y", Self::Y), ("z", Self::Z), ("-z", Self::NegativeZ)];

    /// The rotation that carries Y to this direction.
    pub fn world_from_upright(self) -> DQuat {
        Axis::X.turn(match self {
            Self::Y => 0.0,
            Self::Z => 90.0,
            Self::NegativeZ => -90.0,
        })
    }
}

/// How a scene asks to be shown when it opens. None of it changes a number.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Presentation {
    /// The view to open in, by its name on the command line.
    pub view: Option<String>,
    /// The index of the node to select.
    pub select: Option<usize>,
    /// A few sentences on what to look at and what to try.
    pub card: Option<String>,
    /// The time to wait at. Without one the first clip plays.
    pub paused_at: Option<f64>,
    /// The camera's yaw and pitch, in degrees.
    pub orbit: Option<[f64; 2]>,
    /// Which way is up in the picture.
    pub up: Up,
    /// The names of display options to switch on.
    pub show: Vec<String>,
    /// The rotation modes to compare.
    pub compare: Vec<RotationMode>,
}
