//! Mends what [`diagnose`](crate::diagnose) finds, where that needs no motion to be invented.
//!
//! It changes a scene's keys. [`Original`](crate::formats::Original) then writes just those changes
//! into the file that the scene came from.
//!
//! ```
//! use poselab::diagnose::{self, Kind};
//! use poselab::repair;
//!
//! let text = r#"
//!     version = 1
//!     node = [{ name = "arm" }]
//!     [[clip]]
//!     [[clip.track]]
//!     node = "arm"
//!     rotation = [{ time = 0, quat-wxyz = [1, 0, 0, 0] }, { time = 1, quat-wxyz = [-0.8, 0.6, 0, 0] }]
//! "#;
//! let mut scene = poselab::formats::scene_file::parse(text, "arm.toml")?.scene;
//! let outcome = repair::mend_all(&mut scene, 0, Kind::ALL);
//! assert_eq!(outcome.changes[0].kind, Kind::SignFlip);
//! assert!(diagnose::check(&scene, scene.clips.first()).is_empty());
//! # Ok::<(), poselab::formats::FileError>(())
//! ```

mod continuity;
mod mend;
mod motion;
mod rows;
mod value;

use self::mend::Mend;
use crate::diagnose::{self, Finding, Kind, Severity};
use crate::scene::Scene;

/// One mend may uncover another fault, as sorting does a spike, but not for long.
const MOST_ROUNDS: usize = 8;

/// What a mend did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// That of the finding.
    pub kind: Kind,
    /// The indices of the nodes that it touched.
    pub nodes: Vec<usize>,
    /// In plain words.
    pub summary: String,
}

/// Why a finding cannot be mended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Obstacle(&'static str);

/// What [`mend_all`] did, and what it did not.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// In the order in which they were made.
    pub changes: Vec<Change>,
    /// What is still to be found, and why.
    pub left: Vec<(Finding, Obstacle)>,
}

/// Why [`mend`] would refuse a finding in the clip with this index, if it would.
pub fn obstacle(scene: &Scene, clip: usize, finding: &Finding) -> Option<Obstacle> {
    Mend::of(scene, clip, finding).err()
}

/// Mends one finding, which has to be of the scene as it is now.
pub fn mend(scene: &mut Scene, clip: usize, finding: &Finding) -> Result<Change, Obstacle> {
    let change = Mend::of(scene, clip, finding)?.apply(scene, clip, finding);
    change.ok_or(Obstacle("it is no longer there"))
}

/// Mends findings of these kinds until there is no more to do, so that doing it again changes
/// nothing. A scene with no clip at this index is mended at rest.
pub fn mend_all(scene: &mut Scene, clip: usize, kinds: &[Kind]) -> Outcome {
    let (mut changes, mut round) = (Vec::new(), 0);
    loop {
        let (mut due, mut left) = (Vec::new(), Vec::new());
        for finding in diagnose::check(scene, scene.clips.get(clip)) {
            match Mend::of(scene, clip, &finding)
                .and_then(|mend| unasked(mend, scene, clip, &finding))
            {
                _ if !kinds.contains(&finding.kind) => {
                    left.push((finding, Obstacle("it was not asked for")))
                }
                Ok(mend) if round < MOST_ROUNDS => due.push((mend, finding)),
                Ok(_) => {
                    left.push((finding, Obstacle("mending it only brings up more of its kind")))
                }
                Err(obstacle) => left.push((finding, obstacle)),
            }
        }
        if due.is_empty() {
            return Outcome { changes, left };
        }
        due.sort_by_key(|(mend, finding)| (*mend, finding.node));
        // These go through the whole track at once.
        due.dedup_by(|a, b| {
            matches!(a.0, Mend::Signs | Mend::Angles) && (a.0, a.1.node) == (b.0, b.1.node)
        });
        changes.extend(due.iter().filter_map(|(mend, finding)| mend.apply(scene, clip, finding)));
        round += 1;
    }
}

/// Some notes may be real motion, and are mended only when someone picks them.
fn unasked(mend: Mend, scene: &Scene, clip: usize, finding: &Finding) -> Result<Mend, Obstacle> {
    const LONGEST_CYCLE: f64 = 10.0;
    let length = || scene.clips[clip].key_range().map_or(0.0, |(first, last)| last - first);
    match mend {
        _ if finding.severity == Severity::Warning => Ok(mend),
        Mend::Spikes | Mend::RestFrames => Err(Obstacle("it is so small that it may be noise")),
        Mend::Seam if length() > LONGEST_CYCLE => Err(Obstacle(
            "so long a clip may end near its start by chance; give --loop if it is meant to loop",
        )),
        _ => Ok(mend),
    }
}
