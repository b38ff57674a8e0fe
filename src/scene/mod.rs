//! A tree of nodes with meshes and clips, and its evaluation to world matrices.

mod aircraft;
mod body;
mod bounds;
mod clip;
mod comparison;
mod evaluate;
mod flaw;
mod framing;
mod geometry;
mod gyro;
mod loft;
mod material;
mod mesh;
mod node;
mod node_state;
mod presentation;
mod relative;
mod shape;
mod skin;
mod skinning;
mod traversal;
mod tree;
mod trim;
mod unit;

pub use bounds::Bounds;
pub use clip::{Channels, Clip, Playback};
pub(crate) use comparison::Comparison;
pub use evaluate::{Evaluation, PlacedNode};
pub(crate) use flaw::{Complaint, Flaw, FlawKind, Flaws, Lateness, Spelling, Subject};
pub use geometry::{Geometry, Influence};
pub(crate) use gyro::Gyro;
pub use material::{Filter, Material, Texture, Wrap};
pub use mesh::{Mesh, MeshSource, Part};
pub use node::Node;
pub use node_state::NodeState;
pub use presentation::{Posed, Presentation, Up};
pub use shape::Shape;
pub use skin::Skin;
pub use tree::TreeError;
pub(crate) use unit::Unit;

use crate::transform::{Camera, Step};

/// Everything that a file holds. Nodes and clips refer to nodes by index.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// The nodes, each after its parent and each with a name of its own.
    pub nodes: Vec<Node>,
    /// The animations. One plays at a time.
    pub clips: Vec<Clip>,
    /// The camera that the pipeline is studied through.
    pub camera: Option<Camera>,
    /// The steps that build a transform of the XY plane, which is studied apart from any node.
    pub plane_steps: Vec<Step>,
    /// Matrix stack commands that were typed, in place of the tree's own traversal.
    pub stack_program: Option<String>,
    /// How the workbench first shows the scene.
    pub presentation: Presentation,
    pub(crate) comparison: Option<Comparison>,
    /// If its file said.
    pub(crate) unit: Option<Unit>,
    /// Whether its nodes are topics and frames, each with messages at times of its own.
    pub(crate) is_recording: bool,
}

impl Scene {
    /// The index of the node with this name.
    pub fn find_node(&self, name: &str) -> Option<usize> {
        self.nodes.iter().position(|node| node.name == name)
    }

    /// A node's parent. One that does not come before it is ignored, so there is never a cycle.
    pub fn parent_of(&self, node: usize) -> Option<usize> {
        self.nodes.get(node)?.parent.filter(|&parent| parent < node)
    }

    /// A node's parent, its parent's parent, and so on to the root.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parent_of(node), |&node| self.parent_of(node))
    }

    /// A node and all below it, parents first.
    pub fn subtree(&self, root: usize) -> Vec<usize> {
        let mut inside = vec![false; self.nodes.len()];
        (root..self.nodes.len())
            .filter(|&node| {
                inside[node] = node == root || self.parent_of(node).is_some_and(|up| inside[up]);
                inside[node]
            })
            .collect()
    }
}
