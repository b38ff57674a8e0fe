//! Every change to the scene goes through here, and so can be undone.

use super::history::Snapshot;
use super::{Origin, Workbench};
use crate::scene::Scene;

impl Workbench {
    /// Changes the scene, as one step that can be undone.
    pub fn edit(&mut self, label: &'static str, change: impl FnOnce(&mut Scene)) {
        self.apply(label, change);
        self.history.content = self.revision;
    }

    /// Like [`Self::edit`], for a way of playing or showing the scene. Trying modes on an example
    /// or on someone's model is not work to be asked about on quitting.
    pub(super) fn adjust(&mut self, label: &'static str, change: impl FnOnce(&mut Scene)) {
        match self.document.origin {
            Origin::SceneFile(_) => self.edit(label, change),
            _ => self.apply(label, change),
        }
    }

    fn apply(&mut self, label: &'static str, change: impl FnOnce(&mut Scene)) {
        self.begin_step(label);
        change(&mut self.document.scene);
        self.revision += 1;
        self.evaluate();
    }

    pub(super) fn begin_step(&mut self, label: &'static str) {
        if self.history.gesture.replace(label) != Some(label) {
            self.history.past.push(self.snapshot(label));
            self.history.displaced = std::mem::take(&mut self.history.future);
        }
    }

    /// Makes the next edit a step of its own, unless a spin is still carrying this one on.
    pub fn end_gesture(&mut self) {
        if self.motion.is_none() {
            self.history.gesture = None;
        }
    }

    /// Takes back the gesture that is under way, as if it had never begun.
    pub fn cancel_gesture(&mut self) {
        if let Some(earlier) = self.history.past.pop_if(|_| self.history.gesture.is_some()) {
            self.history.future = std::mem::take(&mut self.history.displaced);
            self.restore(earlier);
        }
    }

    /// Whether an edit is under way that more are likely to join.
    pub fn is_in_gesture(&self) -> bool {
        self.history.gesture.is_some()
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        self.history.past.last().map(|snapshot| snapshot.label)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.history.future.last().map(|snapshot| snapshot.label)
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.history.past.pop() {
            self.history.future.push(self.snapshot(earlier.label));
            self.restore(earlier);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.history.future.pop() {
            self.history.past.push(self.snapshot(later.label));
            self.restore(later);
        }
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.history.content != self.history.saved_content
    }

    /// From here on, what has been edited is no work to be asked about.
    pub fn mark_saved(&mut self) {
        self.history.saved_content = self.history.content;
    }

    /// Makes the scene as it is the one that undo goes back to.
    pub fn start_afresh(&mut self) {
        self.history = Default::default();
    }

    pub(super) fn mark_unsaved(&mut self) {
        self.history.saved_content = u64::MAX;
    }

    fn snapshot(&self, label: &'static str) -> Snapshot {
        Snapshot {
            label,
            scene: self.scene().clone(),
            held: self.held.clone(),
            reposed: self.reposed.clone(),
            time: self.clock.time(),
            selection: self.selection,
            clip: self.clip,
            content: self.history.content,
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.document.scene = snapshot.scene;
        self.selection = snapshot.selection;
        self.clip = snapshot.clip;
        self.motion = None;
        self.history.gesture = None;
        self.history.content = snapshot.content;
        self.revision += 1;
        // A held pose belongs to its time, but a change of mode can be undone in mid-flight.
        self.held.clear();
        if !(self.clock.is_playing() && snapshot.held.is_empty()) {
            self.pause_at(snapshot.time);
        }
        self.held = snapshot.held;
        self.reposed = snapshot.reposed;
        self.followed_angles = None;
        self.evaluate();
    }
}
