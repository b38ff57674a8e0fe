//! Evidence that a leap is something that the body really did.

use std::ops::Range;

use super::episodes::Episode;
use super::steps::Steps;
use crate::scene::Gyro;

/// A spring goes back to where it was within this many seconds, and does so this often.
const LOADING: f64 = 1.0;
const FEWEST_SPRINGS: usize = 3;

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
            (product, square) = (product + felt * track.size(at), square + felt * felt);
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

/// For each episode, whether it is one of several alike that each undo what the moment before them
/// built up, as a toe springs back at each stride.
pub(super) fn springs(track: &Steps<'_>, episodes: &[Episode]) -> Vec<bool> {
    let returns = |episode: &Episode| {
        let Range { start, end } = episode.leap.steps;
        let earlier =
            (0..start).rev().take_while(|&at| track.time(start) - track.time(at) <= LOADING);
        let is_loaded = |at: usize| track.size(at) < 0.6 * episode.leap.size;
        let mut loading = earlier.take(500).take_while(|&at| is_loaded(at));
        !episode.comes_back && loading.any(|at| track.distance(at, end) < 0.35 * episode.leap.size)
    };
    let returning: Vec<bool> = episodes.iter().map(returns).collect();
    let way =
        |at: usize| episodes[at].leap.steps.clone().map(|it| track.step(it)).sum::<glam::DVec3>();
    let recurs = |at: usize| {
        let near = at.saturating_sub(10)..episodes.len().min(at + 11);
        let is_alike = |&other: &usize| {
            returning[other]
                && way(other).distance(way(at)) < 0.6 * way(other).length().max(way(at).length())
        };
        near.filter(is_alike).count() >= FEWEST_SPRINGS
    };
    (0..episodes.len()).map(|at| returning[at] && recurs(at)).collect()
}
