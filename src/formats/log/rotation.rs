//! How some of a row's numbers become a rotation, and the other way.

use super::names::Name;
use super::table::Row;
use super::{Column, Layout};
use crate::rotation::quaternion::to_wxyz;
use crate::rotation::{AngleUnit, Orientation, Reading, Representation, RotationError};

/// The columns of one rotation.
#[derive(Clone)]
pub struct RotationColumns {
    pub form: Representation,
    /// For each of the form's numbers. One with no column is zero, or is the scalar.
    pub places: Vec<Option<usize>>,
    /// What brings each to the unit, and gives it its sign.
    factors: Vec<f64>,
    unit: AngleUnit,
}

/// The first unit that the names of some angles' columns give.
pub fn named_unit(names: &[Name], places: impl IntoIterator<Item = usize>) -> Option<AngleUnit> {
    places.into_iter().find_map(|place| Some(names.get(place)?.angle_unit()?.0))
}

/// The columns that hold angles: not those of an axis.
pub fn angle_places(marks: impl IntoIterator<Item = (usize, Column)>) -> Vec<usize> {
    let is_angle = |(form, index): (Representation, usize)| {
        form.has_angles() && (form != Representation::AxisAngle || index == 3)
    };
    let angles = marks.into_iter().filter(|(_, column)| column.in_rotation().is_some_and(is_angle));
    angles.map(|(place, _)| place).collect()
}

impl RotationColumns {
    /// Without a `unit`, each angle has the one in its name, or its neighbours', or else degrees.
    pub fn new(layout: &Layout, names: &[Name], unit: Option<AngleUnit>) -> Option<Self> {
        let form = layout.rotation()?;
        let places: Vec<Option<usize>> =
            Column::of_rotation(form).map(|it| layout.place_of(it)).collect();
        let angles = angle_places(layout.marks());
        let common =
            unit.or(named_unit(names, angles.iter().copied())).unwrap_or(AngleUnit::Degrees);
        let factor = |place: &Option<usize>| {
            let Some(place) = *place else { return 1.0 };
            let sign = if matches!(layout.0[place], Column::Negated(..)) { -1.0 } else { 1.0 };
            let name = names.get(place).filter(|_| unit.is_none() && angles.contains(&place));
            sign * match name.and_then(Name::angle_unit) {
                Some((own, share)) if own == common => share,
                Some((own, share)) => common.express(own.to_degrees(share)),
                None => 1.0,
            }
        };
        Some(Self { form, factors: places.iter().map(factor).collect(), places, unit: common })
    }

    /// Where a quaternion's scalar would be, if no column holds it.
    pub fn missing_scalar(&self) -> Option<usize> {
        let is_a_quaternion =
            matches!(self.form, Representation::QuatWxyz | Representation::QuatXyzw);
        self.places.iter().position(Option::is_none).filter(|_| is_a_quaternion)
    }

    /// `numbers` has what the columns hold, and is left as the form takes it.
    pub fn read(&self, numbers: &mut [f64]) -> Result<Reading, RotationError> {
        numbers.iter_mut().zip(&self.factors).for_each(|(number, factor)| *number *= factor);
        if let Some(scalar) = self.missing_scalar() {
            numbers[scalar] = (1.0 - numbers.iter().map(|it| it * it).sum::<f64>()).max(0.0).sqrt();
        }
        self.form.read(numbers, self.unit)
    }

    /// What the columns have to hold for a rotation: the inverse of [`Self::read`].
    pub fn write(&self, rotation: Orientation) -> Vec<f64> {
        let mut numbers = match (self.form, self.form.convention()) {
            (Representation::QuatWxyz, _) => to_wxyz(rotation.written_quat()).to_vec(),
            (Representation::QuatXyzw, _) => rotation.written_quat().to_array().to_vec(),
            (form, Some(convention)) => {
                let degrees = rotation.angles(convention).degrees;
                form.listing().map(|(at, sign)| sign * self.unit.express(degrees[at])).to_vec()
            }
            (form, None) => form.write(rotation.quat(), self.unit),
        };
        let sign = self.missing_scalar().map_or(1.0, |scalar| numbers[scalar].signum());
        numbers.iter_mut().zip(&self.factors).for_each(|(number, factor)| *number *= sign / factor);
        numbers
    }

    pub fn in_row(&self, row: &Row<'_>) -> Option<glam::DQuat> {
        let numbers = self.places.iter().map(|place| place.map_or(Some(0.0), |at| row.number(at)));
        Some(self.read(&mut numbers.collect::<Option<Vec<f64>>>()?).ok()?.orientation.quat())
    }
}
