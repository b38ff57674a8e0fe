//! Where every node is now, and what is drawn of it.

use std::sync::Arc;

use super::{Workbench, topics};
use crate::scene::{Evaluation, Mesh, NodeState, PlacedNode};

impl Workbench {
    /// Every node, as it is drawn now.
    pub fn evaluation(&self) -> &Evaluation {
        &self.evaluation
    }

    /// The selected node, as it is drawn now.
    pub fn placed(&self) -> &PlacedNode {
        &self.evaluation.nodes[self.selection]
    }

    /// Whether it has a skin, or else nothing to draw but its nodes.
    pub fn has_joints(&self) -> bool {
        !self.joints.is_empty() || self.is_bare()
    }

    pub fn is_bare(&self) -> bool {
        self.scene().nodes.iter().flat_map(|node| &node.mesh).all(|mesh| mesh.parts().is_empty())
    }

    pub fn is_joint(&self, node: usize) -> bool {
        self.joints.contains(&node)
    }

    /// A log's bodies all stand at the origin if they have no positions, so only one is shown.
    pub fn gives_way_to_selection(&self, node: usize) -> bool {
        let is_unplaced = |node: usize| {
            let channels = self.clip().and_then(|clip| clip.channels.get(&node));
            self.scene().nodes[node].is_logged()
                && channels.is_none_or(|channels| channels.translation.is_empty())
                && self.evaluation.nodes[node].world_from_local.w_axis == glam::DVec4::W
        };
        node != self.selection && is_unplaced(node) && is_unplaced(self.selection)
    }

    /// See [`Evaluation::surface`].
    pub fn surface(&self, node: usize) -> Option<Arc<Mesh>> {
        // Looking through every skin for each of thousands of bare frames would take too long.
        if self.scene().nodes[node].mesh.is_none() && !self.is_joint(node) {
            return None;
        }
        self.surfaces
            .borrow_mut()
            .entry(node)
            .or_insert_with(|| self.evaluation.surface(self.scene(), node))
            .clone()
    }

    /// The same if the node is visible, for drawing a scene in rigid pieces. A skin is left to its joints.
    pub fn part(&self, node: usize) -> Option<Arc<Mesh>> {
        (self.evaluation.nodes[node].visible && self.scene().nodes[node].skin.is_none())
            .then(|| self.surface(node))?
    }

    /// After an edit.
    pub(super) fn evaluate(&mut self) {
        let skins = self.scene().nodes.iter().flat_map(|node| &node.skin);
        let joints = skins.flat_map(|skin| &skin.joints).map(|joint| joint.0);
        self.joints = joints.chain(topics::frames(self.scene())).collect();
        self.place_exactly();
    }

    /// After a change of time.
    pub(super) fn place(&mut self) {
        self.keep_baked();
        if self.clock.is_playing() && self.evaluate_baked().is_some() {
            let evaluation = std::mem::take(&mut self.evaluation);
            self.take_evaluation(evaluation);
        } else {
            self.place_exactly();
        }
    }

    /// A node's local state at a time, with any pose that is held for it.
    pub(super) fn posed_state(&self, node: usize, time: f64) -> NodeState {
        let state = self.scene().state_of(node, self.clip(), time);
        self.held.get(&node).map_or(state, |held| held.applied_to(state))
    }

    pub(super) fn place_exactly(&mut self) {
        let mut evaluation = std::mem::take(&mut self.evaluation);
        evaluation.place(self.scene(), |node| self.posed_state(node, self.clock.time()));
        self.take_evaluation(evaluation);
    }

    fn take_evaluation(&mut self, mut evaluation: Evaluation) {
        self.surfaces.get_mut().clear();
        self.stand_down(&mut evaluation);
        self.evaluation = evaluation;
    }
}
