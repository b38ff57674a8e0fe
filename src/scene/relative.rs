//! One node's pose as another sees it. A recorded topic is a root, whose numbers are given in some
//! frame, and a recording's frames may make several trees that nothing joins.

use glam::DMat4;

use super::{Evaluation, Scene};

impl Scene {
    /// The frame that a topic's numbers are given in, if the scene has it.
    pub(crate) fn frame_of(&self, node: usize) -> Option<usize> {
        self.find_node(self.nodes[self.root_of(node)].given_in.as_ref()?)
    }

    pub(crate) fn root_of(&self, node: usize) -> usize {
        self.ancestors(node).last().unwrap_or(node)
    }

    /// A node, and then all that its pose in the world depends on, nearest first.
    pub(crate) fn chain_from(&self, node: usize) -> impl Iterator<Item = usize> {
        let starts = [node].into_iter().chain(self.frame_of(node));
        starts.flat_map(|start| [start].into_iter().chain(self.ancestors(start)))
    }

    /// The nodes whose poses lead from one node up the tree, and down again to another.
    #[cfg(feature = "app")]
    pub(crate) fn links_between(&self, from: usize, to: usize) -> Vec<usize> {
        let [mut up, mut down] = [from, to].map(|node| Vec::from_iter(self.chain_from(node)));
        while up.pop_if(|shared| down.last() == Some(shared)).is_some() {
            down.pop();
        }
        up.into_iter().chain(down.into_iter().rev()).collect()
    }

    /// Whether one has a pose in the other at all.
    pub(crate) fn are_joined(&self, a: usize, b: usize) -> bool {
        let world = |node: usize| {
            let index = self.root_of(self.frame_of(node).unwrap_or(node));
            let is_a_frame =
                self.is_recording && self.nodes.iter().any(|it| it.parent == Some(index));
            self.nodes[index].given_in.as_ref().or(is_a_frame.then_some(&self.nodes[index].name))
        };
        a == b || world(a) == world(b)
    }
}

impl Evaluation {
    /// A node's matrix into the world of the frame that it is given in.
    pub(crate) fn through_frame(&self, scene: &Scene, node: usize) -> DMat4 {
        let own = self.nodes[node].world_from_local;
        scene.frame_of(node).map_or(own, |frame| self.nodes[frame].world_from_local * own)
    }
}
