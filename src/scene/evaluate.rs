use glam::{DMat4, DVec3};

use super::{Clip, NodeState, Scene};
use crate::transform::product;

/// A node at one time, in the world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedNode {
    /// The local pose.
    pub state: NodeState,
    /// The frame that the pose is given in: the parent's world matrix times the node's steps.
    pub world_from_parent: DMat4,
    /// The world matrix.
    pub world_from_local: DMat4,
    /// The node's own tint, or the nearest ancestor's.
    pub color: Option<DVec3>,
    /// Whether it is drawn, by its own say or the nearest ancestor's.
    pub visible: bool,
}

/// Every node of a scene at one time. It is meant to be kept and refilled each frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evaluation {
    /// In the order of the scene's nodes.
    pub nodes: Vec<PlacedNode>,
}

impl Evaluation {
    /// Places every node, given each one's local state. Parents come first, so one pass does it.
    pub fn place(&mut self, scene: &Scene, mut state_of: impl FnMut(usize) -> NodeState) {
        self.nodes.clear();
        for node in 0..scene.nodes.len() {
            self.nodes.push(self.placed(scene, node, state_of(node)));
        }
    }

    /// Places one node again, below its parent as that is now. Those below it stay where they were.
    ///
    /// # Panics
    /// If no node with this index has been placed.
    pub fn place_again(&mut self, scene: &Scene, node: usize, state: NodeState) {
        self.nodes[node] = self.placed(scene, node, state);
    }

    /// As if the whole scene had been below one more matrix.
    pub(crate) fn move_by(&mut self, matrix: DMat4) {
        for node in self.nodes.iter_mut().filter(|_| matrix != DMat4::IDENTITY) {
            node.world_from_parent = matrix * node.world_from_parent;
            node.world_from_local = matrix * node.world_from_local;
        }
    }

    fn placed(&self, scene: &Scene, index: usize, state: NodeState) -> PlacedNode {
        let (node, parent) =
            (&scene.nodes[index], scene.parent_of(index).map(|parent| &self.nodes[parent]));
        let mut world_from_parent = parent.map_or(DMat4::IDENTITY, |up| up.world_from_local);
        if !node.steps.is_empty() {
            world_from_parent *= product(&node.steps);
        }
        PlacedNode {
            state,
            world_from_parent,
            world_from_local: world_from_parent * state.matrix(),
            color: state.color.or(parent.and_then(|parent| parent.color)),
            visible: node.visible.unwrap_or(parent.is_none_or(|parent| parent.visible)),
        }
    }
}

impl Scene {
    /// Every node at a time in a clip, or at rest without one.
    pub fn evaluate(&self, clip: Option<&Clip>, time: f64) -> Evaluation {
        let mut evaluation = Evaluation::default();
        evaluation.place(self, |node| self.state_of(node, clip, time));
        evaluation
    }

    /// One node's local state.
    ///
    /// # Panics
    /// If there is no node with this index.
    pub fn state_of(&self, node: usize, clip: Option<&Clip>, time: f64) -> NodeState {
        match clip.and_then(|clip| Some((clip, clip.channels.get(&node)?))) {
            Some((clip, channels)) => channels.sample(&self.nodes[node], &clip.playback, time),
            None => NodeState::at_rest(&self.nodes[node]),
        }
    }

    /// [`PlacedNode::world_from_parent`] for one node, without evaluating the rest of the scene.
    ///
    /// # Panics
    /// If there is no node with this index.
    pub fn world_from_parent(&self, node: usize, clip: Option<&Clip>, time: f64) -> DMat4 {
        self.ancestors(node).fold(product(&self.nodes[node].steps), |below, ancestor| {
            product(&self.nodes[ancestor].steps)
                * self.state_of(ancestor, clip, time).matrix()
                * below
        })
    }
}
