//! How far apart poses are, one by one and in sum.

use super::{Rigid, Trajectory};
use crate::rotation::quaternion::angle_between;

/// The error of each pair of poses. A list is empty if either motion lacks that part.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// In seconds since the reference's origin.
    pub times: Vec<f64>,
    /// The distances, in the reference's units.
    pub position: Vec<f64>,
    /// The angles of the turns from one pose to the other.
    pub degrees: Vec<f64>,
}

/// The statistics of both kinds of error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Of the distances, if both motions have positions.
    pub position: Option<Statistics>,
    /// Of the angles, if both have rotations.
    pub degrees: Option<Statistics>,
}

/// What evo says of a list of errors.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The root of the mean square.
    pub rmse: f64,
    /// The mean.
    pub mean: f64,
    /// The middle one, or the mean of the middle two.
    pub median: f64,
    /// The standard deviation of the population.
    pub std: f64,
    /// The smallest.
    pub min: f64,
    /// The largest.
    pub max: f64,
    /// The sum of the squares.
    pub sse: f64,
}

impl Errors {
    /// Of pairs of poses, each with its time, that come from these two motions.
    pub(super) fn of(
        motions: [&Trajectory; 2],
        pairs: impl Iterator<Item = (f64, [Rigid; 2])>,
    ) -> Self {
        let has_positions = motions.iter().all(|motion| motion.has_positions());
        let has_rotations = motions.iter().all(|motion| motion.has_rotations());
        let list =
            |is_kept: bool| Vec::with_capacity(if is_kept { pairs.size_hint().0 } else { 0 });
        let mut errors =
            Self { times: list(true), position: list(has_positions), degrees: list(has_rotations) };
        for (time, [q, p]) in pairs {
            errors.times.push(time);
            errors.position.extend(has_positions.then(|| q.translation.distance(p.translation)));
            errors
                .degrees
                .extend(has_rotations.then(|| angle_between(q.rotation, p.rotation).to_degrees()));
        }
        errors
    }

    /// Their statistics, unless there are no pairs.
    pub fn summary(&self) -> Option<Summary> {
        let [position, degrees] = [&self.position, &self.degrees].map(|it| Statistics::of(it));
        (!self.times.is_empty()).then_some(Summary { position, degrees })
    }
}

impl Statistics {
    fn of(errors: &[f64]) -> Option<Self> {
        let (count, all) = (errors.len() as f64, errors.iter().copied());
        let (mean, sse) =
            (all.clone().sum::<f64>() / count, all.clone().map(|it| it * it).sum::<f64>());
        Some(Self {
            min: all.clone().reduce(f64::min)?,
            max: all.clone().reduce(f64::max)?,
            rmse: (sse / count).sqrt(),
            median: quantile(errors.to_vec(), 0.5),
            std: rms(all.map(|error| error - mean)),
            mean,
            sse,
        })
    }
}

/// The value that this share of them lies below, or zero if there are none.
pub(crate) fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    let place = share * last as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(place as usize, f64::total_cmp);
    let above = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + (above - below) * place.fract()
}

/// The root of the mean square, or zero if there are none.
pub(super) fn rms(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), it| (sum + it * it, count + 1.0));
    (sum / f64::max(count, 1.0)).sqrt()
}

/// The error above which a pose is called wild: ten times as large as four in five are.
pub(crate) fn wild_above(errors: &[f64], least: f64) -> f64 {
    10.0 * quantile(errors.to_vec(), 0.8).max(least)
}
