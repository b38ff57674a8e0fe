//! How the clip is played. A mode chosen here holds for all of its tracks.

use super::Workbench;
use super::comparison::first_two;
use crate::animation::{RotationMode, VectorMode};
use crate::rotation::EulerConvention;
use crate::scene::{Comparison, NodeState, Playback, Up};

impl Workbench {
    pub fn playback(&self) -> Playback {
        self.clip().map(|clip| clip.playback).unwrap_or_default()
    }

    pub fn change_playback(&mut self, change: impl FnOnce(&mut Playback)) {
        let (clip, mut playback) = (self.clip, self.playback());
        change(&mut playback);
        if self.clip().is_some() && playback != self.playback() {
            self.adjust("change of mode", |scene| scene.clips[clip].playback = playback);
        }
    }

    /// The mode in which the selected node turns.
    pub fn rotation_mode(&self) -> RotationMode {
        let own = self.channels().map(|channels| channels.rotation.mode);
        self.playback().rotation.or(own).unwrap_or_default()
    }

    /// The mode in which the selected node moves.
    pub fn translation_mode(&self) -> VectorMode {
        let own = self.channels().map(|channels| channels.translation.mode);
        self.playback().translation.or(own).unwrap_or_default()
    }

    /// The selected node's local state at a time, with its own tracks played as `playback` says.
    pub fn state_at(&self, time: f64, playback: &Playback) -> NodeState {
        match self.channels() {
            Some(channels) => channels.sample(self.node(), playback, time),
            None => NodeState::at_rest(self.node()),
        }
    }

    pub fn next_rotation_mode(&mut self) {
        let (modes, current) = (RotationMode::ALL, self.rotation_mode().name());
        let next =
            modes.iter().skip_while(|mode| mode.name() != current).nth(1).unwrap_or(&modes[0]);
        self.change_playback(|playback| playback.rotation = Some(*next));
    }

    pub fn set_up(&mut self, up: Up) {
        self.adjust("change of up", |scene| scene.set_up(up));
    }

    /// Holds the selected node against another, unless two are compared already. Says whether any are.
    pub fn compare_two_nodes(&mut self) -> bool {
        let chosen = first_two(self.scene(), self.clip(), [Some(self.selection), None]);
        if let Some(comparison) = chosen.filter(|_| self.scene().comparison.is_none()) {
            self.set_comparison(comparison);
        }
        self.scene().comparison.is_some()
    }

    pub(crate) fn set_comparison(&mut self, comparison: Comparison) {
        self.adjust("choice of what to compare", |scene| scene.comparison = Some(comparison));
    }

    /// Changes the angles that describe the selected node, and not its rotation.
    pub fn set_euler_convention(&mut self, convention: EulerConvention) {
        let selection = self.selection;
        self.stop_motion();
        self.adjust("change of Euler convention", |scene| {
            scene.nodes[selection].euler = convention
        });
    }
}
