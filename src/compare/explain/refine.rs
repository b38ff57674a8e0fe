//! Improves all of a correction's numbers together, by Gauss and Newton's method.

use std::ops::Range;

use glam::{DMat3, DQuat, DVec3};
use nalgebra::{SMatrix, SVector};

use super::misfit::{Misfit, POSITION, ROTATION, change, shared_channels};
use crate::compare::alignment::{outer, to_nalgebra};
use crate::compare::overlap::{Overlap, Pair};
use crate::compare::{Correction, Rigid};
use crate::parallel;

const UNKNOWNS: usize = 14;
pub(super) type Square = SMatrix<f64, UNKNOWNS, UNKNOWNS>;
type Unknowns = SVector<f64, UNKNOWNS>;

/// Positions drift further than rotations do, so they count for less than their errors say. They
/// still decide whatever the rotations leave open.
const POSITION_WEIGHT: f64 = 0.05;
/// Keeps a step short in a direction that the motion hardly decides.
const DAMPING: f64 = 0.01;
/// Enough to be worth a second thread.
const MANY_PAIRS: usize = 1000;

/// The numbers that are fitted, each by its first place among the unknowns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Part {
    WorldTurn = 0,
    WorldShift = 3,
    MountingTurn = 6,
    Lever = 9,
    Scale = 12,
    Offset = 13,
}

impl Part {
    pub fn size(self) -> usize {
        if matches!(self, Self::Scale | Self::Offset) { 1 } else { 3 }
    }
}

/// A correction while it is being fitted.
#[derive(Clone)]
pub(super) struct Fit<'a> {
    pub overlap: Overlap<'a>,
    pub correction: Correction,
    /// Projects a step on to the directions that may still change.
    free: Square,
}

/// The normal equations, for one pair on average. The unknowns are scaled by `units`, so that an
/// entry of 1 is no more information than noise alone would seem to give.
pub(super) struct Equations {
    pub information: Square,
    gradient: Unknowns,
    units: Unknowns,
    /// The point of the estimate's path that stays where it is as the world turns and scales.
    pivot: DVec3,
}

impl<'a> Fit<'a> {
    pub fn new(overlap: Overlap<'a>, correction: Correction) -> Self {
        let mut fit = Self { overlap, correction, free: Square::identity() };
        let unseen: &[Part] = match shared_channels(overlap) {
            [false, _] => &[Part::MountingTurn, Part::Lever],
            [_, false] => &[Part::WorldShift, Part::Lever, Part::Scale],
            _ => &[],
        };
        unseen.iter().for_each(|&part| fit.hold(part));
        fit
    }

    pub fn misfit(&self, most_pairs: usize) -> (Vec<Pair>, Misfit) {
        let pairs = self.overlap.pairs(&self.correction, most_pairs);
        let misfit = Misfit::of(self.overlap, &self.correction, &pairs);
        (pairs, misfit)
    }

    pub fn is_free(&self, part: Part) -> bool {
        (0..part.size()).any(|at| self.free[(part as usize + at, part as usize + at)] > 1e-6)
    }

    /// Takes a part out of the correction for good. The middle of the path stays where it was.
    pub fn hold(&mut self, part: Part) {
        let pivot = self.pivot(&self.overlap.pairs(&self.correction, 64));
        let before = self.correction;
        let correction = &mut self.correction;
        match part {
            Part::WorldTurn => correction.world.rotation = DQuat::IDENTITY,
            Part::WorldShift => correction.world.translation = DVec3::ZERO,
            Part::MountingTurn => correction.mounting.rotation = DQuat::IDENTITY,
            Part::Lever => correction.mounting.translation = DVec3::ZERO,
            Part::Scale => correction.scale = 1.0,
            Part::Offset => correction.offset = 0.0,
        }
        if part != Part::WorldShift {
            self.keep_in_place(pivot, &before);
        }
        self.free.view_mut((part as usize, part as usize), (part.size(), part.size())).fill(0.0);
    }

    /// Keeps a part of three numbers from changing along a unit direction.
    pub fn hold_along(&mut self, part: Part, direction: DVec3) {
        let mut block = self.free.fixed_view_mut::<3, 3>(part as usize, part as usize);
        block -= to_nalgebra(outer(direction, direction));
    }

    /// Turning about the path's middle, and not a far origin, keeps the equations well posed.
    fn pivot(&self, pairs: &[Pair]) -> DVec3 {
        let middle =
            pairs.iter().map(|it| it.p.translation).sum::<DVec3>() / pairs.len().max(1) as f64;
        if self.is_free(Part::WorldShift) { middle } else { DVec3::ZERO }
    }

    fn keep_in_place(&mut self, pivot: DVec3, before: &Correction) {
        let carried = |it: &Correction| it.world.rotation * (it.scale * pivot);
        self.correction.world.translation += carried(before) - carried(&self.correction);
    }

    /// The body's angular and linear velocity, over a time that is long enough to even noise out.
    pub fn velocity(&self, pair: &Pair) -> [DVec3; 2] {
        let reach = (2.0 * self.overlap.sparse_and_dense()[1].spacing()).max(0.04);
        // Half a step on, the latest pose is the nearest.
        let half = self.overlap.sparse_and_dense()[1].spacing() / 2.0;
        let at = |time: f64| self.overlap.dense_pose(&self.correction, time + half);
        let [before, after] =
            [-reach, reach].map(|by| at(pair.time + by).or_else(|| at(pair.time)));
        match before.zip(after).filter(|(before, after)| after.0 > before.0) {
            Some((before, after)) => change(before.1, after.1).map(|it| it / (after.0 - before.0)),
            None => [DVec3::ZERO; 2],
        }
    }

    /// `weights` say how much each channel counts, beside what its error says.
    pub fn equations(&self, pairs: &[Pair], misfit: &Misfit, weights: [f64; 2]) -> Equations {
        let pivot = self.pivot(pairs);
        let sums = |some: Range<usize>| {
            self.sums(&pairs[some.clone()], &misfit.residuals[some], misfit, weights, pivot)
        };
        let (information, gradient) = match pairs.len() {
            count @ ..MANY_PAIRS => sums(0..count),
            count => {
                let (first, second) =
                    parallel::both(|| sums(0..count / 2), || sums(count / 2..count));
                (first.0 + second.0, first.1 + second.1)
            }
        };
        let mut units = Unknowns::repeat(1.0);
        let reach = misfit.errors[POSITION] / misfit.errors[ROTATION];
        units.rows_mut(Part::WorldShift as usize, 3).fill(10.0 * reach);
        units.rows_mut(Part::Lever as usize, 3).fill(reach);
        units[Part::Offset as usize] = self.overlap.sparse_and_dense()[0].duration() / 12.0;
        let (scaling, count) =
            (self.free * Square::from_diagonal(&units), pairs.len().max(1) as f64);
        Equations {
            // What is held is as good as known.
            information: scaling * information * scaling / count
                + (Square::identity() - self.free) * 1e3,
            gradient: scaling * gradient / count,
            units,
            pivot,
        }
    }

    /// The information and the gradient that some pairs give.
    fn sums(
        &self,
        pairs: &[Pair],
        residuals: &[[DVec3; 2]],
        misfit: &Misfit,
        weights: [f64; 2],
        pivot: DVec3,
    ) -> (Square, Unknowns) {
        let correction = &self.correction;
        let (world, has_offset) = (correction.world.rotation, self.is_free(Part::Offset));
        let (mut information, mut gradient) = (Square::zeros(), Unknowns::zeros());
        for (pair, residual) in pairs.iter().zip(residuals) {
            let body = DMat3::from_quat(world * pair.p.rotation);
            let along = world * (correction.scale * (pair.p.translation - pivot));
            let arm = along + body * correction.mounting.translation;
            let velocity = if has_offset { self.velocity(pair) } else { [DVec3::ZERO; 2] };
            for channel in misfit.channels().filter(|&it| !misfit.is_wild(residual, it)) {
                let weight = weights[channel] / misfit.errors[channel].powi(2);
                for (axis, unit) in DVec3::AXES.into_iter().enumerate() {
                    // How this part of the residual changes with each unknown.
                    let mut row = Unknowns::zeros();
                    let mut set = |part: Part, by: &[f64]| {
                        row.as_mut_slice()[part as usize..][..by.len()].copy_from_slice(by)
                    };
                    if channel == ROTATION {
                        set(Part::WorldTurn, unit.as_ref());
                        set(Part::MountingTurn, body.row(axis).as_ref());
                    } else {
                        set(Part::WorldTurn, arm.cross(unit).as_ref());
                        set(Part::WorldShift, unit.as_ref());
                        set(Part::Lever, body.row(axis).as_ref());
                        set(Part::Scale, &[along[axis]]);
                    }
                    set(Part::Offset, &[-velocity[channel][axis]]);
                    add_product(&mut information, &row, weight);
                    gradient += row * (weight * residual[channel][axis]);
                }
            }
        }
        (information, gradient)
    }

    pub fn refine(&mut self, most_pairs: usize, most_steps: usize) {
        for _ in 0..most_steps {
            let (pairs, misfit) = self.misfit(most_pairs);
            let equations = self.equations(&pairs, &misfit, [1.0, POSITION_WEIGHT]);
            let damped = equations.information + Square::identity() * DAMPING;
            let Some(step) = damped.cholesky().map(|it| -it.solve(&equations.gradient)) else {
                return;
            };
            // The share of the squared error that this step takes away.
            let gain = -step.dot(&equations.gradient);
            if !gain.is_finite() {
                return;
            }
            // The velocity says nothing of a time that is far off.
            let step = step / (step[Part::Offset as usize].abs() / 0.25).max(1.0);
            self.take(&(self.free * step).component_mul(&equations.units), equations.pivot);
            if gain < 1e-4 {
                return;
            }
        }
    }

    fn take(&mut self, step: &Unknowns, pivot: DVec3) {
        let of = |part: Part| DVec3::from_slice(&step.as_slice()[part as usize..]);
        let moved = |old: Rigid, turn: Part, shift: Part| {
            let rotation = (DQuat::from_scaled_axis(of(turn)) * old.rotation).normalize();
            Rigid::new(rotation, old.translation + of(shift))
        };
        let before = self.correction;
        self.correction.world = moved(before.world, Part::WorldTurn, Part::WorldShift);
        self.correction.mounting = moved(before.mounting, Part::MountingTurn, Part::Lever);
        self.correction.scale *= (1.0 + step[Part::Scale as usize]).max(0.1);
        self.correction.offset += step[Part::Offset as usize];
        self.keep_in_place(pivot, &before);
    }
}

/// Adds `weight · row rowᵀ`. Most of a row is zero.
fn add_product(sum: &mut Square, row: &Unknowns, weight: f64) {
    let (columns, _) = sum.as_mut_slice().as_chunks_mut::<UNKNOWNS>();
    for (column, &factor) in columns.iter_mut().zip(row.as_slice()).filter(|it| *it.1 != 0.0) {
        column
            .iter_mut()
            .zip(row.as_slice())
            .for_each(|(sum, entry)| *sum += weight * factor * entry);
    }
}
