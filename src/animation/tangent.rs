//! The rules that give a cubic curve its tangents at a key, from the spans on either side.

use glam::DVec3;

use super::{Tangents, Tcb};

/// A span's mean rate of change per second, and its length in seconds.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    pub rate: DVec3,
    pub length: f64,
}

impl Slope {
    pub fn new(change: DVec3, length: f64) -> Self {
        Self { rate: change / length, length }
    }
}

/// `(s₋ + s₊)/2`.
pub(super) fn finite_difference(before: Slope, after: Slope) -> DVec3 {
    (before.rate + after.rate) / 2.0
}

/// `(1 − c)(vⱼ₊₁ − vⱼ₋₁)/(Δ₋ + Δ₊)`.
pub(super) fn cardinal(tension: f64, before: Slope, after: Slope) -> DVec3 {
    let chord = before.rate * before.length + after.rate * after.length;
    (1.0 - tension) * chord / (before.length + after.length)
}

/// `(Δ₊ s₋ + Δ₋ s₊)/(Δ₋ + Δ₊)`, with each slope weighted by tension, continuity and bias.
pub(super) fn kochanek_bartels(tcb: Tcb, before: Slope, after: Slope) -> Tangents<DVec3> {
    let Tcb { tension: t, continuity: c, bias: b } = tcb;
    let blend = |weight_before: f64, weight_after: f64| {
        let sum =
            weight_before * after.length * before.rate + weight_after * before.length * after.rate;
        (1.0 - t) * sum / (before.length + after.length)
    };
    Tangents {
        arriving: blend((1.0 - c) * (1.0 + b), (1.0 + c) * (1.0 - b)),
        leaving: blend((1.0 + c) * (1.0 + b), (1.0 - c) * (1.0 - b)),
    }
}

/// The weights of `vⱼ`, `Δ·mⱼ`, `vⱼ₊₁` and `Δ·mⱼ₊₁` in a cubic Hermite span.
pub(crate) fn hermite_weights(u: f64) -> [f64; 4] {
    let (u2, u3) = (u * u, u * u * u);
    [2.0 * u3 - 3.0 * u2 + 1.0, u3 - 2.0 * u2 + u, 3.0 * u2 - 2.0 * u3, u3 - u2]
}
