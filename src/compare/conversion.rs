//! Exporters change a figure's up axis and its unit. That is said once, and not held against
//! every node.

use glam::{DMat4, DVec3};

use super::animations::rotation_of;
use super::errors::quantile;
use crate::rotation::Axis;
use crate::rotation::quaternion::angle_between;

/// A change is allowed for if it leaves no more than this share of the difference.
const LEFT: f64 = 0.05;

/// From pairs of world matrices: what takes the estimate's world to the reference's, and its sentence.
pub(super) fn between(worlds: &[[DMat4; 2]]) -> Option<(DMat4, String)> {
    let best = |choices: &[f64], difference: &dyn Fn(f64, &[DMat4; 2]) -> f64| {
        let usual = |choice: f64| {
            quantile(worlds.iter().map(|pair| difference(choice, pair)).collect(), 0.75)
        };
        choices[1..].iter().copied().find(|&choice| usual(choice) < LEFT * usual(choices[0]))
    };
    let degrees = best(&[0.0, 90.0, -90.0, 180.0], &|degrees, &[a, b]| {
        angle_between(rotation_of(a), Axis::X.turn(degrees) * rotation_of(b))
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
