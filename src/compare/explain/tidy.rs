//! Sets aside the poses that would wreck a fit before it could tell that they are wild.

use std::borrow::Cow;

use glam::DVec3;

use super::misfit::{POSITION, ROTATION};
use crate::compare::errors::quantile;
use crate::compare::{Rigid, Trajectory};

/// How many poses the usual sizes are taken from.
const SAMPLED: usize = 2000;
/// How many positions in a row may be astray.
const LONGEST_BURST: usize = 20;

/// The angle between two poses, near enough, and their distance.
pub(super) fn apart(a: Rigid, b: Rigid) -> [f64; 2] {
    let sine = (1.0 - a.rotation.dot(b.rotation).powi(2)).max(0.0).sqrt();
    [2.0 * sine, a.translation.distance(b.translation)]
}

/// Without spikes, positions that are far from all others, and stamps that are.
pub(super) fn tidied(motion: &Trajectory) -> Cow<'_, Trajectory> {
    let (times, poses) = (motion.times(), motion.poses());
    let stride = poses.len().div_ceil(SAMPLED);
    let sampled = || poses.iter().step_by(stride).map(|pose| pose.translation);
    let middle = DVec3::from_array(
        [0, 1, 2].map(|axis| quantile(sampled().map(|it| it[axis]).collect(), 0.5)),
    );
    let reach = 10.0 * quantile(sampled().map(|it| it.distance(middle)).collect(), 0.9);
    let steps: Vec<[f64; 2]> = poses.array_windows().map(|&[a, b]| apart(a, b)).collect();
    let usual = [ROTATION, POSITION]
        .map(|channel| quantile(steps.iter().step_by(stride).map(|it| it[channel]).collect(), 0.7));
    let is_spike = |index: usize| {
        let Some(&[there, back]) =
            steps.get(index.wrapping_sub(1)..index + 1).and_then(|it| it.first_chunk())
        else {
            return false;
        };
        [ROTATION, POSITION].into_iter().any(|channel| {
            let height = there[channel].min(back[channel]) - 8.0 * usual[channel];
            height > 0.0 && height > 3.0 * apart(poses[index - 1], poses[index + 1])[channel]
        })
    };
    // A body that mostly rests may go far in the rest of the time, but not in one step.
    let is_astray = |index: usize| {
        let is_far = |index: usize| poses[index].translation.distance(middle) > reach;
        let leaps =
            |step: &[f64; 2]| step[POSITION] > 0.5 * poses[index].translation.distance(middle);
        is_far(index)
            && steps[index.saturating_sub(LONGEST_BURST)..steps.len().min(index + LONGEST_BURST)]
                .iter()
                .any(leaps)
    };
    let (centre, longest) =
        (times[times.len() / 2], 1000.0 * times.len() as f64 * motion.spacing());
    motion.keeping(|index| {
        (times[index] - centre).abs() <= longest && !is_spike(index) && !is_astray(index)
    })
}

pub(super) fn is_at_rest(motion: &Trajectory) -> bool {
    let first = motion.poses()[0];
    motion.poses().iter().all(|&pose| {
        let [angle, distance] = apart(first, pose);
        angle < 1e-6 && distance <= 1e-12 * first.translation.length()
    })
}

pub(super) fn hardly_turns(motion: &Trajectory) -> bool {
    let turned = |&pose: &Rigid| apart(motion.poses()[0], pose)[ROTATION];
    motion.has_rotations() && motion.poses().iter().map(turned).all(|it| it < 2f64.to_radians())
}

/// Whether it strays little further in all its time than in one step, and turns by under 2°.
pub(super) fn only_trembles(motion: &Trajectory) -> bool {
    let poses = motion.poses();
    let usual = |lag: usize, channel: usize| {
        let pairs = poses.iter().zip(&poses[lag..]).step_by(poses.len().div_ceil(SAMPLED));
        quantile(pairs.map(|(&a, &b)| apart(a, b)[channel]).collect(), 0.9)
    };
    let far = poses.len() / 3;
    usual(far, ROTATION) < 2f64.to_radians()
        && [ROTATION, POSITION]
            .into_iter()
            .all(|channel| usual(far, channel) <= 2.0 * usual(1, channel))
}
