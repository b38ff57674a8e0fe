//! Evidence that a leap is something that the body really did.

use std::ops::Range;

use super::episodes::{Episode, Leap};
use super::steps::Steps;
use crate::diagnose::Part;
use crate::scene::Gyro;

/// A spring is loaded, or goes back, within this many seconds, at no more than so many degrees a second.
const SPRING_TIME: f64 = 0.4;
const FASTEST_SPRING: f64 = 2000.0;
/// How many keys away the next one may be.
const FURTHEST_SPRING: usize = 2000;
/// Keys that stay away for longer than this many seconds have not come straight back.
const LONGEST_GLITCH: f64 = 1.0;

/// What a log's gyro columns felt.
pub(super) struct Witness<'a> {
    track: &'a Steps<'a>,
    /// At each key.
    rates: Vec<f32>,
    /// Degrees a second to one of the columns' units, which are seldom named.
    scale: f64,
}

impl<'a> Witness<'a> {
    /// Least squares goes by the rows where the gyro feels much, which a jump's are not.
    pub fn of(track: &'a Steps<'a>, gyro: &Gyro) -> Option<Self> {
        let rates = gyro.rates_at((0..=track.count()).map(|at| track.time(at)))?;
        let (mut product, mut square) = (0.0, 0.0);
        for at in (0..track.count()).filter(|&at| track.is_brief(at)) {
            let felt = f64::from(rates[at] + rates[at + 1]) / 2.0 * track.span(at);
            product += felt * track.size(at);
            square += felt * felt;
        }
        Some(Self { track, rates, scale: product / square }).filter(|it| it.scale.is_normal())
    }

    /// The most that the body can have turned in some steps. A filter lags, so a row on each side counts.
    pub fn degrees(&self, Range { start, end }: Range<usize>) -> f64 {
        let rates = self.rates[start.saturating_sub(1)..].iter().take(end - start + 3);
        let fastest = f64::from(rates.copied().fold(0.0, f32::max));
        self.scale * fastest * (self.track.time(end) - self.track.time(start))
    }
}

/// Whether an episode is a manoeuvre in a slow log, where going and returning take a step each.
pub(super) fn is_an_outing(track: &Steps<'_>, Episode { leap, comes_back }: &Episode) -> bool {
    let away = track.time(leap.steps.end - 1) - track.time(leap.steps.start + 1);
    *comes_back && away > LONGEST_GLITCH
}

/// Whether an episode is a part springing back, as a toe does at each stride. It is no faster than a
/// body can be, it returns, and the track does the like at other times. A joint that
/// only undoes what it has just built up need not do it again.
pub(super) fn is_a_spring(track: &Steps<'_>, episode: &Episode, is_joint: bool) -> bool {
    let Episode { leap: Leap { steps, size, .. }, comes_back } = episode;
    let fastest = steps
        .clone()
        .max_by(|&a, &b| track.size(a).total_cmp(&track.size(b)))
        .unwrap_or(steps.start);
    let step = track.step(fastest);
    if track.part != Part::Rotation
        || episode.is_one_key()
        || step.length() > FASTEST_SPRING * track.span(fastest)
    {
        return false;
    }
    let is_soon = |a: usize, b: usize| (track.time(a) - track.time(b)).abs() <= SPRING_TIME;
    let is_near = |a: usize, b: usize| track.distance(a, b) < 0.35 * size;
    let mut before = (0..steps.start).rev().take(500).take_while(|&at| is_soon(at, steps.start));
    let mut after =
        (steps.end + 1..=track.count()).take(500).take_while(|&at| is_soon(at, steps.end));
    let was_loaded = !comes_back && before.any(|at| is_near(at, steps.end));
    let returns =
        was_loaded || (is_joint && (*comes_back || after.any(|at| is_near(at, steps.start))));

    if !returns {
        return false;
    }
    if is_joint && was_loaded {
        return true;
    }

    let is_alike = |&at: &usize| {
        let along = track.step(at).dot(step).abs();
        along > 0.4 * step.length_squared() && along > 0.9 * track.size(at) * step.length()
    };
    let others = (fastest.saturating_sub(FURTHEST_SPRING)
        ..track.count().min(fastest + FURTHEST_SPRING))
        .filter(is_alike);
    let others: Vec<usize> = others.filter(|&at| !is_soon(at, fastest)).collect();
    others.chunk_by(|&a, &b| is_soon(a, b)).count() >= if is_joint { 1 } else { 2 }
}
