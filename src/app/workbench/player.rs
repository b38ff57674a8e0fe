//! Plays the scene, and any copies of it, from a baked clip. Baking takes another thread, and
//! until it is done, or where it cannot be, the keys are sampled in f64 as when paused.

use std::collections::BTreeMap;

use glam::Mat4;

use crate::app::platform::Task;
use crate::baked::{BakedClip, Cursor, LocalPoses};
use crate::scene::{Clip, Evaluation, Posed, Scene};

/// f32 would jitter in a scene that lies this many of its own sizes from the origin.
const FURTHEST: f64 = 1000.0;

#[derive(Default)]
pub(super) struct Player {
    /// The revision that is baked or being baked.
    pub revision: Option<u64>,
    pub baked: Option<BakedClip>,
    pub baking: Option<Task<Option<BakedClip>>>,
    /// Parts with no keys that have been posed since the clip was baked.
    pub reposed: BTreeMap<usize, Posed>,
    pub cursor: Cursor,
    pub copies_cursors: Vec<Cursor>,
    pub played: Played,
}

/// One moment of the scene, in buffers that serve again.
#[derive(Default)]
pub(super) struct Played {
    pub poses: LocalPoses,
    pub world: Vec<Mat4>,
}

impl Player {
    /// Keeps the baked clip through an edit that only poses a node, so that a drag stays fast.
    pub fn carry_over(&mut self, revision: u64, node: usize, pose: impl FnOnce(&mut Posed)) {
        if self.revision == Some(revision - 1) {
            self.revision = Some(revision);
            pose(self.reposed.entry(node).or_default());
        }
    }
}

impl Played {
    /// The `posed` parts overrule the clip's, and the later the earlier.
    pub fn play(
        &mut self,
        baked: &BakedClip,
        (time, cursor): (f64, &mut Cursor),
        posed: [&BTreeMap<usize, Posed>; 2],
        root: Mat4,
    ) {
        self.world.resize(baked.node_count(), Mat4::IDENTITY);
        baked.sample(time, cursor, &mut self.poses);
        for posed in posed.into_iter().filter(|posed| !posed.is_empty()) {
            for (&node, parts) in posed {
                let pose = parts.over(self.poses.get(node));
                self.poses.set(node, &pose);
            }
        }
        baked.compose(&mut self.poses, root, &mut self.world);
    }
}

pub(super) fn bake(scene: &Scene, clip: &Clip) -> Option<BakedClip> {
    let is_near = |placed: &Evaluation| {
        placed.bounds(scene).is_some_and(|at| at.center().length() <= FURTHEST * at.radius())
    };
    let has_colors = clip.channels.values().any(|channels| !channels.color.is_empty());
    (!has_colors && scene.snapshots(Some(clip)).iter().all(is_near))
        .then(|| BakedClip::new(scene, clip).ok())?
}
