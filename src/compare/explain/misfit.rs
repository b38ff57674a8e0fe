//! How badly a correction fits, in a way that a few wild poses do not sway.

use glam::{DMat3, DQuat, DVec3};

use crate::compare::alignment::Moments;
use crate::compare::errors::{quantile, rms};
use crate::compare::overlap::{Overlap, Pair};
use crate::compare::{Correction, Rigid};

/// The two channels, as indices.
pub(super) const ROTATION: usize = 0;
pub(super) const POSITION: usize = 1;
pub(super) const NAMES: [&str; 2] = ["rotations", "positions"];

/// Errors below these are rounding: in radians, and as a share of the path's size.
const LEAST_ERRORS: [f64; 2] = [5e-5, 2e-5];
/// An error is wild if it is this many times as large as four in five are.
const WILD: f64 = 4.0;
/// A channel that is left with this share of its motion is not explained at all.
const HOPELESS: f64 = 0.5;

/// Whether both motions have each channel.
pub(super) fn shared_channels(overlap: Overlap<'_>) -> [bool; 2] {
    let Overlap { reference, estimate, .. } = overlap;
    [
        reference.has_rotations() && estimate.has_rotations(),
        reference.has_positions() && estimate.has_positions(),
    ]
}

/// The rotation vector and the shift that take one pose to another, in the world.
pub(super) fn change(from: Rigid, to: Rigid) -> [DVec3; 2] {
    let turn: DQuat = to.rotation * from.rotation.conjugate();
    [2.0 * turn.xyz() * 1f64.copysign(turn.w), to.translation - from.translation]
}

pub(super) struct Misfit {
    /// For each pair, in each channel.
    pub residuals: Vec<[DVec3; 2]>,
    /// Whether both motions have each channel.
    pub has: [bool; 2],
    /// The root of the mean square, without the wild ones.
    pub errors: [f64; 2],
    /// The same of the reference's motion about its mean.
    pub spreads: [f64; 2],
    /// The same of the estimate's positions, before they are scaled.
    pub estimate_spread: f64,
    /// The errors that are rounding.
    pub least: [f64; 2],
    wild: [f64; 2],
}

impl Misfit {
    pub fn of(overlap: Overlap<'_>, correction: &Correction, pairs: &[Pair]) -> Self {
        let has = shared_channels(overlap);
        let residuals: Vec<[DVec3; 2]> =
            pairs.iter().map(|it| change(it.q, correction.place(it.p))).collect();
        let mean = pairs.iter().map(|it| DMat3::from_quat(it.q.rotation)).sum::<DMat3>()
            / pairs.len().max(1) as f64;
        let kept: f64 = mean.to_cols_array().iter().map(|it| it * it).sum();
        let moments = Moments::of(pairs.iter().map(|it| [it.q, it.p]));
        let spreads = [((3.0 - kept).max(0.0) / 2.0).sqrt(), moments.spreads[0]];
        // A reference that stays in one place has no size of its own.
        let size = [spreads[POSITION], 1e-6 * moments.means[0].length(), 1e-6 * moments.spreads[1]];
        let least = [
            LEAST_ERRORS[ROTATION],
            LEAST_ERRORS[POSITION] * size.into_iter().fold(1e-12, f64::max),
        ];
        let lengths = |channel: usize| residuals.iter().map(move |it| it[channel].length());
        let wild = [ROTATION, POSITION]
            .map(|it| WILD * quantile(lengths(it).collect(), 0.8).max(least[it]));
        let errors = [ROTATION, POSITION]
            .map(|it| rms(lengths(it).filter(|length| *length <= wild[it])).max(least[it]));
        Self { residuals, has, errors, spreads, estimate_spread: moments.spreads[1], least, wild }
    }

    pub fn channels(&self) -> impl Iterator<Item = usize> + use<> {
        let has = self.has;
        [ROTATION, POSITION].into_iter().filter(move |&channel| has[channel])
    }

    pub fn is_wild(&self, residual: &[DVec3; 2], channel: usize) -> bool {
        residual[channel].length() > self.wild[channel]
    }

    /// The share of a channel's motion that is left as error.
    pub fn share(&self, channel: usize) -> f64 {
        self.errors[channel] / self.spreads[channel]
    }

    /// The logarithm of the product of those shares, which needs no rate between metres and degrees.
    pub fn cost(&self) -> f64 {
        self.channels().map(|channel| self.share(channel).min(HOPELESS).ln()).sum()
    }

    /// The same for fits of the same pairs, which goes on rising past what is hopeless.
    pub fn whole_cost(&self) -> f64 {
        self.channels().map(|channel| self.errors[channel].ln()).sum()
    }
}
