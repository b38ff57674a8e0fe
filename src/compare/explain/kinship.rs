//! Whether two motions are the same one. Fourteen numbers can lay almost any smooth path near
//! another, and drift can carry the same one far off, so the test is on their short steps.

use glam::DVec3;

use super::JUDGING_PAIRS;
use super::misfit::{POSITION, ROTATION, change};
use super::refine::Fit;
use crate::compare::Rigid;
use crate::compare::errors::quantile;

/// The steps may differ by this share of how much they vary.
const MOST_STEP_SHARE: f64 = 0.35;
/// A steady motion's steps do not vary, so the whole has to fit to this share of its size.
const MOST_WHOLE_SHARE: f64 = 0.003;
/// A way that is shorter than this many times its size has few bends, and is matched by chance more
/// easily. If only one channel follows, it has to do so more closely.
const RICH: f64 = 16.0;
/// In radians. Rotations that differ by less do no harm, though they be nothing but noise.
const HARMLESS: f64 = 0.05;

/// How a channel of the estimate goes with the reference's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bond {
    Follows,
    /// It is missing, or it agrees and moves too little to show more.
    Silent,
    Strays,
}

/// For rotations and for positions. At least one follows.
#[derive(Clone, Copy)]
pub(super) struct Kinship(pub [Bond; 2]);

impl Kinship {
    pub fn of(fit: &Fit<'_>) -> Option<Self> {
        let (pairs, misfit) = fit.misfit(JUDGING_PAIRS);
        let poses: Vec<[Rigid; 2]> =
            pairs.iter().map(|it| [it.q, fit.correction.place(it.p)]).collect();
        let follows = |channel: usize, strictness: f64| {
            let mut shares = [64, 16]
                .into_iter()
                .map(|parts| step_share(&poses, poses.len().div_ceil(parts), channel));
            misfit.has[channel]
                && misfit.spreads[channel] > 10.0 * misfit.least[channel]
                && (misfit.share(channel) < MOST_WHOLE_SHARE
                    || shares.any(|share| share < strictness * MOST_STEP_SHARE))
        };
        let both_follow = follows(ROTATION, 1.0) && follows(POSITION, 1.0);
        let bond = |channel: usize| {
            let stops: Vec<Rigid> =
                poses.iter().step_by(poses.len().div_ceil(64).max(1)).map(|it| it[0]).collect();
            let way: f64 =
                stops.array_windows().map(|&[a, b]| change(a, b)[channel].length()).sum();
            // A reference in one place is followed by an estimate that swings on a lever arm.
            let is_in_place = misfit.spreads[POSITION] < 0.1 * misfit.estimate_spread
                && misfit.share(POSITION) > 0.5;
            let is_harmless = match channel {
                ROTATION => misfit.errors[channel] < HARMLESS,
                _ => is_in_place || misfit.errors[channel] <= misfit.least[channel],
            };
            match () {
                _ if both_follow
                    || follows(
                        channel,
                        (way / misfit.spreads[channel] / RICH).powi(2).min(1.0),
                    ) =>
                {
                    Bond::Follows
                }
                _ if !misfit.has[channel] || is_harmless || misfit.share(channel) < 0.2 => {
                    Bond::Silent
                }
                _ => Bond::Strays,
            }
        };
        Some(Self([ROTATION, POSITION].map(bond))).filter(|it| it.0.contains(&Bond::Follows))
    }
}

/// How much the steps over so many poses differ, as a share of how much the reference's vary.
fn step_share(poses: &[[Rigid; 2]], length: usize, channel: usize) -> f64 {
    let step = |from: Rigid, to: Rigid| match channel {
        ROTATION => change(Rigid::IDENTITY, from.inverse() * to)[channel],
        _ => change(from, to)[channel],
    };
    let ends = poses.iter().zip(&poses[length..]);
    let steps: Vec<[DVec3; 2]> =
        ends.map(|(from, to)| [0, 1].map(|it| step(from[it], to[it]))).collect();
    let mean = steps.iter().map(|it| it[0]).sum::<DVec3>() / steps.len() as f64;
    let large =
        |size: &dyn Fn(&[DVec3; 2]) -> f64| quantile(steps.iter().map(size).collect(), 0.85);
    large(&|[q, p]| q.distance(*p)) / large(&|[q, _]| q.distance(mean))
}
