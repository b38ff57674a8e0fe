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
mod report;
mod seam;
mod shape;
mod timing;
mod written;

pub use self::euler::{LockApproach, nearest_lock};
pub use self::finding::{Finding, Kind, Severity};
use self::report::Report;
use crate::scene::{Clip, Scene};

/// Everything that is wrong with a scene at rest and in a clip, in order of time.
pub fn check(scene: &Scene, clip: Option<&Clip>) -> Vec<Finding> {
    let mut report = Report::default();
    for (index, node) in scene.nodes.iter().enumerate() {
        let animated = clip.and_then(|clip| Some((clip.channels.get(&index)?, &clip.playback)));
        let channels = animated.map(|(channels, _)| channels);
        report.turn_to(index, channels);
        written::lengths(&mut report, node, channels);
        written::flaws(&mut report, node, channels);
        shape::scales(&mut report, node, channels);
        if let Some((channels, playback)) = animated {
            written::signs(&mut report, channels, playback);
            timing::gaps(&mut report, channels);
            jump::jumps(&mut report, node, channels, playback);
            euler::locks(&mut report, node, channels, playback);
            euler::wraps(&mut report, channels, playback);
        }
    }
    shape::shears(&mut report, scene, clip);
    clip.into_iter().for_each(|clip| seam::seams(&mut report, scene, clip));
    report.finish()
}
