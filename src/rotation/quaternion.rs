//! The quaternion algebra that glam lacks, or has only for unit quaternions.
//!
//! Sums, scalar multiples, products, the conjugate and the norm are glam's own.

use std::f64::consts::PI;

use glam::{DQuat, DVec3};

use super::angle::sin_cos_degrees;

/// The quaternion with this scalar and vector part.
pub fn from_parts(w: f64, v: DVec3) -> DQuat {
    DQuat::from_xyzw(v.x, v.y, v.z, w)
}

/// The components, scalar first.
pub fn to_wxyz(q: DQuat) -> [f64; 4] {
    [q.w, q.x, q.y, q.z]
}

/// The quaternion with these components, scalar first.
pub fn from_wxyz([w, x, y, z]: [f64; 4]) -> DQuat {
    DQuat::from_xyzw(x, y, z, w)
}

/// `(cos θ/2, axis · sin θ/2)` for a unit axis.
pub fn from_axis_degrees(axis: DVec3, degrees: f64) -> DQuat {
    let (sin, cos) = sin_cos_degrees(degrees / 2.0);
    from_parts(cos, axis * sin)
}

/// The unit axis, and the angle in [0°, 180°]. No turn at all is reported about X.
pub fn to_axis_degrees(q: DQuat) -> (DVec3, f64) {
    let q = if q.w < 0.0 { -q } else { q };
    (q.xyz().normalize_or(DVec3::X), (2.0 * phase(q)).to_degrees())
}

/// `q/|q|`, or `None` for a quaternion that is zero or not finite.
pub fn try_normalize(q: DQuat) -> Option<DQuat> {
    let squared = q.length_squared();
    if (squared - 1.0).abs() <= 4.0 * f64::EPSILON {
        return Some(q);
    }
    if (1e-100..1e100).contains(&squared) {
        return Some(q / squared.sqrt());
    }
    // Dividing by the largest component first keeps the squares from overflowing or vanishing.
    let largest = q.xyz().abs().max_element().max(q.w.abs());
    (largest > 0.0 && q.is_finite()).then(|| (q / largest).normalize())
}

/// `q*/|q|²`, or `None` for zero.
pub fn inverse(q: DQuat) -> Option<DQuat> {
    Some(q.conjugate() / q.length_squared()).filter(|inverse| inverse.is_finite())
}

/// `acos(w/|q|)`, in [0, π]: half the angle of the turn.
pub fn phase(q: DQuat) -> f64 {
    q.xyz().length().atan2(q.w)
}

/// `eʷ (cos |v|, v/|v| · sin |v|)`.
pub fn exp(q: DQuat) -> DQuat {
    exp_pure(q.xyz()) * q.w.exp()
}

/// `(ln |q|, v/|v| · phase)`, or `None` for zero.
pub fn log(q: DQuat) -> Option<DQuat> {
    (q.length() > 0.0).then(|| from_parts(q.length().ln(), log_unit(q)))
}

/// `exp(t · log q)`, or `None` for zero.
pub fn power(q: DQuat, t: f64) -> Option<DQuat> {
    log(q).map(|log| exp(log * t))
}

/// The exponential of a quaternion with no scalar part: a unit quaternion.
pub(crate) fn exp_pure(v: DVec3) -> DQuat {
    let (sin, cos) = v.length().sin_cos();
    from_parts(cos, v.normalize_or_zero() * sin)
}

/// The logarithm of a unit quaternion, which has no scalar part. For −1 any axis would do.
pub(crate) fn log_unit(q: DQuat) -> DVec3 {
    q.xyz().normalize_or(DVec3::X) * phase(q)
}

/// The angle between two unit quaternions as points on the 4D sphere, in [0, π].
/// It comes from chord lengths, because `acos` of the dot product loses small angles.
fn arc(p: DQuat, q: DQuat) -> f64 {
    2.0 * (p - q).length().atan2((p + q).length())
}

/// The angle in radians of the turn from one unit quaternion to another, blind to their signs.
pub fn angle_between(p: DQuat, q: DQuat) -> f64 {
    2.0 * arc(p, if p.dot(q) < 0.0 { -q } else { q })
}

/// Whichever of `q` and `−q` is nearer to `reference`.
///
/// Exactly half a turn away both are as near. The one that turns about a positive axis is then
/// taken, so that the result never depends on the sign that `q` came with.
pub fn nearest_sign(q: DQuat, reference: DQuat) -> DQuat {
    let mut side = reference.dot(q);
    if side == 0.0 {
        let axis = (reference.conjugate() * q).xyz().to_array();
        side = axis.into_iter().find(|component| component.abs() > 1e-9).unwrap_or(1.0);
    }
    if side < 0.0 { -q } else { q }
}

/// `(sin((1−u)θ) p + sin(uθ) q)/sin θ` between unit quaternions.
///
/// It flips no sign, so it takes the long way round when `p·q < 0`: see [`nearest_sign`].
pub fn slerp(p: DQuat, q: DQuat, u: f64) -> DQuat {
    let theta = arc(p, q);
    if theta < 1e-8 {
        // The arc and its chord agree to the last digit.
        return p + (q - p) * u;
    }
    if theta > PI - 1e-8 {
        // Every great circle joins opposite points.
        return p * exp_pure(DVec3::X * (PI * u));
    }
    (p * ((1.0 - u) * theta).sin() + q * (u * theta).sin()).normalize()
}

/// The terms `v`, `sin θ · r×v` and `(1 − cos θ) · r×(r×v)`, whose sum is `q v q*`.
pub fn rotation_terms(q: DQuat, v: DVec3) -> [DVec3; 3] {
    let (r, degrees) = to_axis_degrees(q);
    let (sin, cos) = sin_cos_degrees(degrees);
    [v, sin * r.cross(v), (1.0 - cos) * r.cross(r.cross(v))]
}
