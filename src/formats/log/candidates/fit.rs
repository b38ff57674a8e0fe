//! How nearly some columns are a unit quaternion, or a rotation's matrix.

use glam::{DMat3, DVec3};

use crate::formats::log::table::cells::decimals;
use crate::formats::log::table::{Row, Sample};

/// More than a sensor's sloppy normalising leaves.
const ROUGHLY: f64 = 0.02;

#[derive(Clone, Copy)]
pub struct Fit {
    /// What half of the rows are off by at most, and what nine in ten are.
    usual: f64,
    most: f64,
    /// What the printed digits account for.
    rounding: f64,
}

impl Fit {
    /// None if no row has the numbers, or they are all zero.
    pub fn of_quaternion(sample: &Sample<'_>, places: &[usize]) -> Option<Self> {
        Self::of(sample, places, |row| Some((row.length(places)? - 1.0).abs()))
    }

    /// The entries may be by rows or by columns.
    pub fn of_matrix(sample: &Sample<'_>, places: &[usize]) -> Option<Self> {
        Self::of(sample, places, |row| {
            row.length(places)?;
            let matrix = DMat3::from_cols_array(&std::array::from_fn(|at| row.numbers[places[at]]));
            let off = matrix.transpose() * matrix - DMat3::from_diagonal(DVec3::ONE);
            Some(off.to_cols_array().into_iter().map(f64::abs).fold(0.0, f64::max) / 2.0)
        })
    }

    fn of(
        sample: &Sample<'_>,
        places: &[usize],
        error: impl Fn(&Row<'_>) -> Option<f64>,
    ) -> Option<Self> {
        let mut errors: Vec<f64> = sample.rows.iter().filter_map(error).collect();
        errors.sort_by(f64::total_cmp);

        let cells = sample
            .rows
            .iter()
            .take(40)
            .flat_map(|row| places.iter().filter_map(|&at| row.cells.get(at)));
        let decimals = cells.copied().map(decimals).max().unwrap_or(0).min(6);
        Some(Self {
            usual: *errors.get(errors.len().checked_sub(1)? / 2)?,
            most: errors[errors.len() * 9 / 10],
            rounding: if decimals == 0 { 0.0 } else { 10f64.powi(-(decimals as i32)) },
        })
    }

    pub fn holds(self) -> bool {
        self.usual < ROUGHLY.max(0.6 * self.rounding)
    }

    /// Whether it is near enough to be a rotation with a fault, which is for `check` to report.
    pub fn is_near(self) -> bool {
        self.usual < 0.2
    }

    pub fn is_clearly_worse_than(self, other: Self) -> bool {
        self.most > self.rounding.max(10.0 * other.most).max(1e-9)
    }
}

pub fn is_unit(sample: &Sample<'_>, places: &[usize]) -> bool {
    Fit::of_quaternion(sample, places).is_some_and(Fit::holds)
}

/// Whether four columns keep one length, as a quaternion in whole numbers does.
pub fn has_one_length(sample: &Sample<'_>, places: &[usize]) -> bool {
    let Some(usual) = sample.usual_length(places) else { return false };
    let lengths = || sample.rows.iter().filter_map(|row| row.length(places));
    let is_scaled = usual > 99.0
        && 10 * lengths().filter(|it| (it / usual - 1.0).abs() > ROUGHLY).count()
            <= lengths().count();
    is_scaled || is_unit(sample, places)
}
