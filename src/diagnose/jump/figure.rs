//! Many joints that leap at once. Together they show what each one's own motion would hide.

use std::ops::Range;

use super::episodes::{self, Episode, Leap};
use super::leaps::FAINTEST;
use super::steps::{Steps, around};
use crate::diagnose::Part;

const FEWEST_JOINTS: usize = 3;
/// The joints' mean departure is this many times their mean roughness, and this many degrees.
const RATIO: f64 = 4.0;
const LEAST_DEGREES: f64 = 2.0;

/// `tracks` all have their keys at the same times.
pub(super) fn episodes(tracks: &[Steps<'_>]) -> Vec<Episode> {
    let turns = |track: &&Steps<'_>| {
        track.part == Part::Rotation && (0..track.count()).any(|at| track.size(at) > 1e-3)
    };
    let joints: Vec<&Steps<'_>> = tracks.iter().filter(turns).collect();
    let Some(count) = joints.get(FEWEST_JOINTS - 1).map(|joint| joint.count()) else {
        return Vec::new();
    };
    let mean = |measure: &dyn Fn(&Steps<'_>) -> f64| {
        joints.iter().map(|joint| measure(joint)).sum::<f64>() / joints.len() as f64
    };
    let roughness: Vec<f64> = (0..count).map(|at| mean(&|joint| joint.roughness(at))).collect();
    let leap = |at: usize| {
        let beside = at..count.min(at + 2);
        let is_rough = roughness[beside.clone()].iter().any(|&it| it > LEAST_DEGREES / 2.0);
        (is_rough && count >= 10 && joints[0].is_brief(at)).then_some(())?;
        let usual = around(beside, count, |other| Some(roughness[other]).filter(|&it| it > 1e-6));
        // One joint's spike must not pass for the whole figure's.
        let mut sizes: Vec<f64> = joints.iter().map(|joint| joint.excess(at)).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        let size = sizes.iter().map(|it| it.min(sizes[FEWEST_JOINTS - 1])).sum::<f64>()
            / sizes.len() as f64;
        // A frame that is missed, or written twice, is off by one step.
        let one_step = mean(&|joint| joint.expected(at).length());
        let standing = size / (RATIO * usual).max(LEAST_DEGREES).max(2.0 * one_step);
        let takes_part =
            |joint: &&&Steps<'_>| joint.excess(at) > joint.noise && stands_out(joint, at..at + 1);
        let most = FEWEST_JOINTS.max(joints.len() / 3);
        (standing >= FAINTEST && joints.iter().filter(takes_part).count() >= most).then_some(Leap {
            steps: at..at + 1,
            size,
            standing,
        })
    };
    let leaps: Vec<Leap> = (0..count).filter_map(leap).collect();
    let mut all = episodes::of(&leaps, count, |steps| mean(&|joint| joint.miss(steps.clone())));
    all.retain(|episode| episode.leap.standing >= 1.0);
    all
}

/// Whether a track has a part in what the figure does over some steps.
pub(super) fn stands_out(track: &Steps<'_>, steps: Range<usize>) -> bool {
    let least = (2.0 * track.roughness_around(steps.clone())).max(1e-3 * track.noise);
    steps.into_iter().any(|at| track.excess(at) > least)
}
