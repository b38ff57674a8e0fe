//! Cubic curves on the sphere of unit quaternions: where their control points go, and how they
//! are evaluated. No slerp in here flips a sign.

use glam::DQuat;

use super::Tcb;
use super::tangent::{Slope, kochanek_bartels};
use crate::rotation::quaternion::{exp_pure, log_unit, slerp, try_normalize};

/// A span's two keys and their neighbours, with their signs already chosen. Each neighbour comes
/// with the length of the span that leads to it.
pub(super) struct Arc {
    pub before: Option<(DQuat, f64)>,
    pub start: DQuat,
    pub end: DQuat,
    pub after: Option<(DQuat, f64)>,
    pub length: f64,
}

/// De Casteljau's six slerps on four control points: three, then two, then the curve's point.
pub fn de_casteljau([p0, p1, p2, p3]: [DQuat; 4], u: f64) -> [DQuat; 6] {
    let (a, b, c) = (slerp(p0, p1, u), slerp(p1, p2, u), slerp(p2, p3, u));
    let (d, e) = (slerp(a, b, u), slerp(b, c, u));
    [a, b, c, d, e, slerp(d, e, u)]
}

/// `p` mirrored through `q`.
fn double(p: DQuat, q: DQuat) -> DQuat {
    q * (2.0 * p.dot(q)) - p
}

/// Shoemake's control points `qⱼ, aⱼ, bⱼ₊₁, qⱼ₊₁`.
pub(super) fn bezier_controls(arc: &Arc, handle: f64) -> [DQuat; 4] {
    let leaving = |previous: DQuat, q: DQuat, next: DQuat| {
        let sum = double(previous, q) + next;
        // Two half turns that cancel leave no direction to go on in.
        let bisector = try_normalize(sum).filter(|_| sum.length() > 1e-9).unwrap_or(q);
        slerp(q, bisector, handle)
    };
    let Arc { start, end, .. } = *arc;
    let before = arc.before.map_or_else(|| double(end, start), |(q, _)| q);
    let after = arc.after.map_or_else(|| double(start, end), |(q, _)| q);
    [start, leaving(before, start, end), double(leaving(start, end, after), end), end]
}

/// The keys and `sⱼ = exp(−(log(qⱼ₊₁qⱼ⁻¹) + log(qⱼ₋₁qⱼ⁻¹))/4) qⱼ`, as `qⱼ, sⱼ, sⱼ₊₁, qⱼ₊₁`.
pub(super) fn squad_controls(arc: &Arc) -> [DQuat; 4] {
    let inner = |q: DQuat, one_side: DQuat, other_side: Option<(DQuat, f64)>| {
        other_side.map_or(q, |(other_side, _)| {
            let towards = |neighbour: DQuat| log_unit(neighbour * q.conjugate());
            exp_pure(-(towards(one_side) + towards(other_side)) / 4.0) * q
        })
    };
    let Arc { start, end, .. } = *arc;
    [start, inner(start, end, arc.before), inner(end, start, arc.after), end]
}

pub(super) fn squad([q0, s0, s1, q1]: [DQuat; 4], u: f64) -> DQuat {
    slerp(slerp(q0, q1, u), slerp(s0, s1, u), 2.0 * u * (1.0 - u))
}

/// The control points `exp(±mΔ/3) q` for Kochanek–Bartels tangents `m`.
pub(super) fn kochanek_bartels_controls(arc: &Arc, tcb: Tcb) -> [DQuat; 4] {
    let slope =
        |from: DQuat, to: DQuat, length: f64| Slope::new(log_unit(to * from.conjugate()), length);
    let Arc { start, end, length, .. } = *arc;
    let here = slope(start, end, length);
    let leaving = arc.before.map(|(q, gap)| {
        exp_pure(kochanek_bartels(tcb, slope(q, start, gap), here).leaving * length / 3.0) * start
    });
    let arriving = arc.after.map(|(q, gap)| {
        exp_pure(kochanek_bartels(tcb, here, slope(end, q, gap)).arriving * -length / 3.0) * end
    });
    // At an open end, halfway to the span's other control point keeps steady motion steady.
    match (leaving, arriving) {
        (Some(a), Some(b)) => [start, a, b, end],
        (Some(a), None) => [start, a, slerp(end, a, 0.5), end],
        (None, Some(b)) => [start, slerp(start, b, 0.5), b, end],
        (None, None) => [start, slerp(start, end, 1.0 / 3.0), slerp(start, end, 2.0 / 3.0), end],
    }
}
