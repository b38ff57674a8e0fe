//! Puts a changed pose into a row's cells, with the digits that their columns have.

use super::PlacedRow;
use super::fates::Fate;
use crate::formats::digits::Digits;
use crate::formats::log::plan::Plan;
use crate::formats::log::source::Inverse;
use crate::formats::log::table::Survey;
use crate::formats::log::table::cells::DecimalMark;

/// With fewer decimals, rounding alone would leave a rotation off unit length.
const UNIT_DECIMALS: usize = 3;

pub(super) struct Speller<'a> {
    plan: &'a Plan,
    mark: DecimalMark,
    /// By column.
    digits: Vec<Digits>,
}

impl<'a> Speller<'a> {
    pub fn new(survey: &Survey<'_>, plan: &'a Plan) -> Self {
        let width =
            plan.bodies.iter().flat_map(|body| body.places()).max().map_or(0, |last| last + 1);
        let mut digits = vec![Digits::default(); width];
        for body in &plan.bodies {
            let rotation = body.rotation.as_ref().map_or(&[][..], |it| &it.places);
            let has_unit_length = body.rotation.as_ref().is_some_and(|it| !it.form.has_angles());
            for (places, is_unit) in
                [(rotation, has_unit_length), (&body.position[..], false), (&body.scale[..], false)]
            {
                // One column may have been a plain 0 so far, so each goes by its group's if it has none.
                let of = |places: &[Option<usize>]| {
                    let cells = places
                        .iter()
                        .flatten()
                        .flat_map(|&at| survey.sample.iter().filter_map(move |row| row.get(at)));
                    Digits::of(cells.copied())
                };

                for &place in places.iter().flatten() {
                    let own = Some(of(&[Some(place)])).filter(|it| it.decimals > 1);
                    let mut own = own.unwrap_or_else(|| of(places));
                    own.has_comma = survey.decimal_mark == DecimalMark::Comma;
                    if is_unit && own.decimals < UNIT_DECIMALS {
                        own.decimals = 2 * UNIT_DECIMALS;
                    }
                    digits[place] = own;
                }
            }
        }
        Self { plan, mark: survey.decimal_mark, digits }
    }

    /// Adds each cell that has to change, with its new text.
    pub fn edit(
        &self,
        row: &PlacedRow,
        fate: Fate,
        cells: &[&str],
        edits: &mut Vec<(usize, String)>,
    ) {
        let columns = &self.plan.bodies[usize::from(row.body)];
        let (rotation, mut position, scale) = match fate {
            Fate::Kept => return,
            // The row has other bodies, which stay.
            Fate::Dropped => {
                return edits.extend(columns.places().map(|place| (place, "nan".to_owned())));
            }
            Fate::Changed { rotation, position, scale } => (rotation, position, scale),
        };
        let number = |place: usize| cells.get(place).and_then(|cell| self.mark.read(cell).number());
        let mut set = |places: &[Option<usize>], numbers: &[f64]| {
            for (place, &new) in
                places.iter().zip(numbers).filter_map(|(place, new)| Some(((*place)?, new)))
            {
                let respelled = cells
                    .get(place)
                    .and_then(|cell| self.digits[place].respelled(cell, number(place), new));
                edits.extend(respelled.map(|text| (place, text)));
            }
        };
        let written =
            rotation.map(|it| if self.plan.inverse == Inverse::No { it } else { it.inverse() });
        if let Some((columns, written)) = columns.rotation.as_ref().zip(written) {
            set(&columns.places, &columns.write(written));
        }
        if self.plan.inverse == Inverse::Pose {
            position =
                position.map(|position| -written.map_or(position, |it| it.quat() * position));
        }
        // A row with no rotation may have had a sound position all along.
        let is_sound = |places: &[Option<usize>]| {
            row.gives == [false; 3]
                && places.iter().flatten().any(|&place| number(place) != Some(0.0))
        };
        for (places, vector) in [(&columns.position, position), (&columns.scale, scale)] {
            if let Some(vector) = vector
                && !is_sound(places)
            {
                set(places, &vector.to_array());
            }
        }
    }
}
