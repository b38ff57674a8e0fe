//! Exporters change a figure's up axis and its unit. That is said once, and not held against
//! every node.

use glam::{DMat4, DQuat, DVec3};

use super::errors::quantile;
use crate::rotation::Axis;
use crate::rotation::quaternion::angle_between;
use crate::transform::Decomposition;

/// A change is allowed for if it leaves no more than this share of the difference.
const LEFT: f64 = 0.05;

/// A mirror can be put in any axis, and leaves another rotation for each. So two mirrored matrices
/// both have it taken out of all three.
pub(super) fn rotations_of(pair: [DMat4; 2]) -> [DQuat; 2] {
    let sign = if pair.iter().all(|matrix| matrix.determinant() < 0.0) { -1.0 } else { 1.0 };
    let unmirror = DMat4::from_scale(DVec3::splat(sign));
    pair.map(|matrix| Decomposition::of(matrix * unmirror).pose.rotation.quat())
}

/// From pairs of world matrices: what takes the estimate's world to the reference's, and its sentence.
pub(super) fn between(worlds: &[[DMat4; 2]]) -> Option<(DMat4, String)> {
    let best = |choices: &[f64], difference: &dyn Fn(f64, &[DMat4; 2]) -> f64| {
        let usual = |choice: f64| {
            quantile(worlds.iter().map(|pair| difference(choice, pair)).collect(), 0.75)
        };
        choices[1..].iter().copied().find(|&choice| usual(choice) < LEFT * usual(choices[0]))
    };
    let degrees = best(&[0.0, 90.0, -90.0, 180.0], &|degrees, &pair| {
        let [a, b] = rotations_of(pair);
        angle_between(a, Axis::X.turn(degrees) * b)
    });
    let turn = Axis::X.turn(degrees.unwrap_or(0.0));
    let scale = best(&[1.0, 10.0, 0.1, 100.0, 0.01, 1000.0, 0.001], &|scale, [a, b]| {
        a.w_axis.truncate().distance(turn * b.w_axis.truncate() * scale)
    });
    let parts = [
        degrees.map(|degrees| format!("another up axis, and is turned {degrees}° about X")),
        scale.map(|scale| format!("another unit, and is scaled by {scale}")),
    ];
    let parts = parts
        .into_iter()
        .flatten()
        .reduce(|first, second| format!("{first}; and it has {second}"))?;
    let matrix = DMat4::from_scale_rotation_translation(
        DVec3::splat(scale.unwrap_or(1.0)),
        turn,
        DVec3::ZERO,
    );
    Some((
        matrix,
        format!("The estimate has {parts}. The differences are what is left after that."),
    ))
}
