//! A mend that is shown before it is made.

use super::{Origin, Workbench};
use crate::diagnose::{Finding, Kind};
use crate::formats::Format;
use crate::repair::{self, Change};
use crate::scene::Scene;

const LABEL: &str = "mend";

/// A file in one of these can be written again with other keys.
pub const MENDED_FORMATS: &[(&str, Format)] =
    &[("table", Format::Table), ("bvh", Format::Bvh), ("gltf", Format::Gltf)];

pub struct Proposal {
    /// As it would be.
    pub scene: Scene,
    pub changes: Vec<Change>,
    /// The revision that it was made from.
    revision: u64,
}

impl Workbench {
    /// For one finding, or else for all that `poselab fix` would mend.
    pub fn propose(&self, finding: Option<&Finding>) -> Proposal {
        let mut scene = self.scene().clone();
        let changes = match finding {
            Some(finding) => Vec::from_iter(repair::mend(&mut scene, self.clip, finding)),
            None => repair::mend_all(&mut scene, self.clip, Kind::ALL).changes,
        };
        Proposal { scene, changes, revision: self.revision }
    }

    pub fn is_current(&self, proposal: &Proposal) -> bool {
        proposal.revision == self.revision
    }

    /// Whether the last edit was a mend, of a file that Save does not write.
    pub fn has_mended_a_file(&self) -> bool {
        self.undo_label() == Some(LABEL) && matches!(self.document.origin, Origin::Imported(_))
    }

    pub fn accept(&mut self, Proposal { scene: mended, .. }: Proposal) {
        self.end_gesture();
        self.edit(LABEL, |scene| (scene.nodes, scene.clips) = (mended.nodes, mended.clips));
        self.end_gesture();
        let (start, end) = self.time_range();
        self.seek(self.clock.time().clamp(start, end));
    }
}
