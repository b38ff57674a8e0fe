//! Says what is wrong with a motion. Keys are judged as they were written, before any repair.
//!
//! ```
//! use poselab::diagnose::{self, Kind};
//!
//! let text = r#"
//!     version = 1
//!     node = [{ name = "arm", scale = [1, 0, 1] }]
//! "#;
//! let scene = poselab::formats::scene_file::parse(text, "arm.toml")?.scene;
//! assert_eq!(diagnose::check(&scene, None)[0].kind, Kind::ZeroScale);
//! # Ok::<(), poselab::formats::FileError>(())
//! ```

mod euler;
mod finding;
mod jump;
mod merge;
mod moving;
mod recorded;
mod report;
mod seam;
mod shape;
mod timing;
mod written;

pub use self::euler::{LockApproach, nearest_lock};
pub(crate) use self::euler::{changes_triple, may_be_typed, wrapped_angle};
pub use self::finding::{Cause, Finding, Kind, Severity};
pub(crate) use self::finding::{Part, Spot};
pub(crate) use self::jump::LONGEST_SPIKE;
pub(crate) use self::moving::Moving;
use self::report::Report;
pub(crate) use self::report::seconds;
pub(crate) use self::written::{NOTED_LENGTH, flips_sign};
use crate::scene::{Clip, Scene};

/// Everything that is wrong with a scene at rest and in a clip, in order of time.
pub fn check(scene: &Scene, clip: Option<&Clip>) -> Vec<Finding> {
    let mut report = Report::default();
    for (index, node) in scene.nodes.iter().enumerate() {
        let animated = clip.and_then(|clip| Some((clip.channels.get(&index)?, &clip.playback)));
        let channels = animated.map(|(channels, _)| channels);
        report.turn_to(index, channels);
        written::lengths(&mut report, node, channels);
        written::order(&mut report, node, channels);
        written::flaws(&mut report, node, channels);
        recorded::complaints(&mut report, node);
        shape::scales(&mut report, node, channels);
        if let Some((channels, playback)) = animated {
            written::signs(&mut report, channels, playback);
            timing::gaps(&mut report, node, channels);
            euler::locks(&mut report, node, channels, playback);
            euler::wraps(&mut report, channels, playback);
            euler::triples(&mut report, channels, playback);
        }
    }
    shape::shears(&mut report, scene, clip);
    if let Some(clip) = clip {
        jump::jumps(&mut report, scene, clip);
        seam::seams(&mut report, scene, clip);
    }
    merge::by_cause(report.finish(), scene, clip)
}
