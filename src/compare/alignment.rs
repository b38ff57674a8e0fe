//! The plain ways to lay an estimate over its reference, which multiply it on the left.

use glam::{DMat3, DQuat, DVec3};
use nalgebra::Matrix3;

use super::{Correction, Rigid};
use crate::rotation::nearest_rotation;

/// A path that is thinner than this, for its length, is a straight line to the last digits.
const STRAIGHT: f64 = 1e-6;
/// One that is thinner than this leaves the turn about it to noise.
const NEARLY_STRAIGHT: f64 = 0.01;
/// So do two that have a correlation below this, at their best alignment.
const UNLIKE: f64 = 0.3;

/// How the estimate is moved before its errors are taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alignment {
    /// Not at all.
    None,
    /// So that its first pose is the reference's.
    Origin,
    /// By Umeyama's fit of the positions.
    #[default]
    Rigid,
    /// The same, with a scale.
    Similar,
    /// The same, with only a turn about the up axis and a shift.
    Yaw,
}

impl Alignment {
    /// Each with its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("none", Self::None),
        ("origin", Self::Origin),
        ("rigid", Self::Rigid),
        ("similar", Self::Similar),
        ("yaw", Self::Yaw),
    ];
}

/// The second moments of pairs of positions, from which Umeyama's fit follows.
pub(super) struct Moments {
    /// The reference's and the estimate's.
    pub means: [DVec3; 2],
    /// The root of the mean square distance from those.
    pub spreads: [f64; 2],
    /// The mean of `(q − q̄)(p − p̄)ᵀ`.
    pub covariance: DMat3,
}

pub(super) fn to_nalgebra(matrix: DMat3) -> Matrix3<f64> {
    Matrix3::from_column_slice(&matrix.to_cols_array())
}

pub(super) fn outer(a: DVec3, b: DVec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}

impl Moments {
    pub fn of(pairs: impl ExactSizeIterator<Item = [Rigid; 2]> + Clone) -> Self {
        let count = pairs.len().max(1) as f64;
        let positions = pairs.map(|pair| pair.map(|pose| pose.translation));
        // From the first, so that a body at rest has no spread at all.
        let first = positions.clone().next().unwrap_or_default();
        let means = [0, 1].map(|side| {
            first[side] + positions.clone().map(|it| it[side] - first[side]).sum::<DVec3>() / count
        });
        let (mut squares, mut covariance) = ([0.0; 2], DMat3::ZERO);
        for [q, p] in positions {
            let (q, p) = (q - means[0], p - means[1]);
            squares = [squares[0] + q.length_squared(), squares[1] + p.length_squared()];
            covariance += outer(q, p);
        }
        let spreads = squares.map(|sum: f64| (sum / count).sqrt());
        Self { means, spreads, covariance: covariance / count }
    }

    /// The path's second extent over its first, unless it has none.
    fn width(&self) -> Option<f64> {
        let values = to_nalgebra(self.covariance).singular_values();
        (values[0] > 1e-150).then(|| (values[1] / values[0]).sqrt())
    }
}

/// The alignment of pairs of poses, the reference's first, and what its figures cannot be trusted for.
pub(super) fn align(
    pairs: &[[Rigid; 2]],
    alignment: Alignment,
    up: DVec3,
    has_positions: bool,
) -> (Correction, Option<&'static str>) {
    let world = match alignment {
        Alignment::None => Rigid::IDENTITY,
        Alignment::Origin => pairs[0][0] * pairs[0][1].inverse(),
        _ => return fit(pairs, alignment, up, has_positions),
    };
    (Correction { world, ..Correction::default() }, None)
}

fn fit(
    pairs: &[[Rigid; 2]],
    alignment: Alignment,
    up: DVec3,
    has_positions: bool,
) -> (Correction, Option<&'static str>) {
    let moments = Moments::of(pairs.iter().copied());
    let of_rotations = || -> DMat3 {
        pairs.iter().map(|[q, p]| DMat3::from_quat(q.rotation * p.rotation.conjugate())).sum()
    };
    let turn = |correlation: DMat3| match alignment {
        Alignment::Yaw => best_turn_about(up, correlation),
        _ => nearest_rotation(correlation),
    };
    let level = DMat3::IDENTITY - outer(up, up);
    let is_upright = || {
        trace(moments.covariance.transpose() * level * moments.covariance)
            <= (STRAIGHT.powi(2) * moments.spreads[0] * moments.spreads[1]).powi(2)
    };
    let (rotation, limit) = match moments.width().filter(|_| has_positions) {
        None if has_positions => (
            turn(of_rotations()),
            Some("A body stays in one place, so the alignment fits the rotations."),
        ),
        None => (
            turn(of_rotations()),
            Some("Without positions in both, the alignment fits the rotations."),
        ),
        Some(_) if alignment == Alignment::Yaw && is_upright() => (
            turn(of_rotations()),
            Some("The path is vertical, so the alignment fits the rotations."),
        ),
        Some(width) if alignment == Alignment::Yaw || width > NEARLY_STRAIGHT => {
            let rotation = turn(moments.covariance);
            let likeness = trace(DMat3::from_quat(rotation).transpose() * moments.covariance)
                / (moments.spreads[0] * moments.spreads[1]);
            let limit = "The two paths are so unlike that chance decides the alignment's turn, and with it the error in degrees.";
            (rotation, (alignment != Alignment::Yaw && likeness < UNLIKE).then_some(limit))
        }
        Some(width) if width > STRAIGHT => (
            turn(moments.covariance),
            Some(
                "The path is nearly straight, so noise decides the alignment's turn about it, and with it the error in degrees.",
            ),
        ),
        Some(_) => {
            let along = turn(moments.covariance);
            let columns = [0, 1, 2].map(|axis| moments.covariance.col(axis));
            let line = columns.into_iter().max_by(|a, b| a.length().total_cmp(&b.length()));
            let line = line.unwrap_or_default().normalize_or(up);
            let about = best_turn_about(line, of_rotations() * DMat3::from_quat(along).transpose());
            (
                about * along,
                Some("The path is straight, so the alignment's turn about it fits the rotations."),
            )
        }
    };
    let fitted = trace(DMat3::from_quat(rotation).transpose() * moments.covariance)
        / moments.spreads[1].powi(2);
    let is_scaled = alignment == Alignment::Similar && fitted.is_normal() && fitted > 0.0;
    let scale = if is_scaled { fitted } else { 1.0 };
    let shift = moments.means[0] - rotation * moments.means[1] * scale;
    let world = Rigid::new(rotation, if has_positions { shift } else { DVec3::ZERO });
    (Correction { scale, world, ..Correction::default() }, limit)
}

fn trace(matrix: DMat3) -> f64 {
    matrix.diagonal().element_sum()
}

/// The turn R about a unit axis for which `trace(Rᵀ M)` is largest.
fn best_turn_about(axis: DVec3, m: DMat3) -> DQuat {
    let skew =
        DVec3::new(m.y_axis.z - m.z_axis.y, m.z_axis.x - m.x_axis.z, m.x_axis.y - m.y_axis.x);
    DQuat::from_axis_angle(axis, axis.dot(skew).atan2(trace(m) - axis.dot(m * axis)))
}
