//! Finds what the motion cannot decide, and takes the smallest value for it.

use glam::{DMat3, DQuat, DVec3};
use nalgebra::Matrix3;

use super::JUDGING_PAIRS;
use super::misfit::{POSITION, ROTATION, shared_channels};
use super::refine::{Fit, Part, Square};
use crate::compare::wording::line;
use crate::rotation::nearest_rotation;

/// A direction is open if the motion tells less about it than this many times what noise seems to.
const LEAST_INFORMATION: f64 = 9.0;

/// Gives a sentence for each thing that is open.
pub(super) fn settle(fit: &mut Fit<'_>) -> Vec<String> {
    let (mut sentences, has) = (Vec::new(), shared_channels(fit.overlap));
    match has {
        [false, _] => sentences.push("With only positions to go by, a mounting, an inverse and a quaternion's order cannot be seen.".to_owned()),
        [_, false] => sentences.push("With only rotations to go by, a scale, a mirror, a shift of the world and a lever arm cannot be seen.".to_owned()),
        _ => {}
    }
    if !open_directions(fit, Part::Scale).is_empty() {
        fit.hold(Part::Scale);
        fit.refine(JUDGING_PAIRS, 6);
        sentences.push(
            "For the error that is left, the body hardly travels, or only as a lever arm would swing it, so a scale cannot be told. None is assumed.".to_owned(),
        );
    }

    let levers = open_directions(fit, Part::Lever);
    let turns = has[ROTATION] && fit.misfit(JUDGING_PAIRS / 4).1.share(ROTATION) < 0.2;
    match open_directions(fit, Part::MountingTurn)[..] {
        [] => {}
        [axis] => {
            let own = line(fit.correction.mounting.rotation.conjugate() * axis);
            let why = if levers.len() > 1 && !turns { "travels along" } else { "turns about" };
            sentences.push(format!("As far as the error that is left lets it be seen, the body {why} one axis only, its own {own}. A turn of the mounting about that axis cannot be told from a turn of the world, so the smallest mounting is given."));
            let twist = twist(fit.correction.mounting.rotation, axis);
            move_into_world(fit, twist);
            fit.hold_along(Part::MountingTurn, axis);
        }
        _ => {
            sentences.push("For the error that is left, the body hardly turns, so a mounting cannot be told from a turn of the world. None is assumed.".to_owned());
            move_into_world(fit, fit.correction.mounting.rotation);
            fit.hold(Part::MountingTurn);
        }
    }
    if let Some(axis) = open_directions(fit, Part::WorldTurn).first().filter(|_| !has[ROTATION]) {
        sentences.push(format!("The path is straight, along {}, so a turn of the world about it cannot be told. The smallest is given.", line(*axis)));
        let world = &mut fit.correction.world;
        world.rotation = twist(world.rotation, *axis).conjugate() * world.rotation;
        fit.hold_along(Part::WorldTurn, *axis);
    }

    match levers[..] {
        [] => {}
        [axis] => {
            let mounting = &mut fit.correction.mounting;
            let own = line(mounting.rotation.conjugate() * axis);
            sentences.push(format!("The body's own {own} axis hardly changes its direction, so a lever arm along it cannot be told from a shift of the world. None is assumed."));
            mounting.translation = mounting.translation.reject_from_normalized(axis);
            fit.hold_along(Part::Lever, axis);
        }
        _ => {
            let why = if turns { "turns too steadily" } else { "hardly turns" };
            sentences.push(format!("For the error that is left, the body {why}, so a lever arm cannot be told from a change of the world. None is assumed."));
            fit.hold(Part::Lever);
        }
    }
    if has[POSITION] {
        let residuals = fit.misfit(JUDGING_PAIRS).1.residuals;
        let mean =
            residuals.iter().map(|it| it[POSITION]).sum::<DVec3>() / residuals.len().max(1) as f64;
        fit.correction.world.translation -= mean;
    }
    fit.refine(JUDGING_PAIRS, 6);
    sentences
}

/// The directions in which a part could change, with the others making up for it, and the error
/// hardly rise.
fn open_directions(fit: &Fit<'_>, part: Part) -> Vec<DVec3> {
    if !fit.is_free(part) {
        return Vec::new();
    }
    let (pairs, misfit) = fit.misfit(JUDGING_PAIRS / 4);
    let information =
        fit.equations(&pairs, &misfit, [1.0; 2]).information + Square::identity() * 1e-3;
    let Some(covariance) = information.cholesky().map(|it| it.inverse()) else { return Vec::new() };
    let is_own = |index: usize| index < part.size();
    let own = Matrix3::from_fn(|row, column| match is_own(row) && is_own(column) {
        true => covariance[(part as usize + row, part as usize + column)],
        false => 0.0,
    });
    let Some(eigen) = own.try_symmetric_eigen(f64::EPSILON, 200) else { return Vec::new() };
    let open = (0..3).filter(|&index| eigen.eigenvalues[index] * LEAST_INFORMATION > 1.0);
    open.map(|index| DVec3::from_slice(eigen.eigenvectors.column(index).as_slice())).collect()
}

/// The turn about an axis that leaves the least of a rotation when it is taken off its left.
fn twist(rotation: DQuat, axis: DVec3) -> DQuat {
    let about = |q: DQuat| DQuat::from_vec4((axis * q.xyz().dot(axis)).extend(q.w));
    // A half turn across the axis stays one whatever is taken off, so it is laid along an axis.
    let across = DQuat::from_vec4(DVec3::AXES[usize::from(axis.x.abs() > 0.7)].extend(0.0));
    let twist = about(rotation);
    (if twist.length() > 0.05 { twist } else { about(rotation * across.conjugate()) }).normalize()
}

/// Takes a turn off the mounting's left, and gives it to the world.
fn move_into_world(fit: &mut Fit<'_>, turn: DQuat) {
    let pairs = fit.overlap.pairs(&fit.correction, JUDGING_PAIRS / 4);
    let in_world = |pose: DQuat| DMat3::from_quat(pose * turn * pose.conjugate());
    let correction = &mut fit.correction;
    correction.world.rotation *=
        nearest_rotation(pairs.iter().map(|it| in_world(it.p.rotation)).sum());
    correction.mounting.rotation = turn.conjugate() * correction.mounting.rotation;
}
