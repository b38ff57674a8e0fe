//! Settles how a table is to be read, from its survey and the user's options.

use std::f64::consts::TAU;

use super::clock::Clock;
use super::header::{self, Guess};
use super::name::Name;
use super::survey::Survey;
use super::{Column, Layout, LogOptions, time_guess, unnamed};
use crate::formats::Fault;
use crate::rotation::{AngleUnit, Representation};
use crate::scene::Up;

pub(super) struct Plan {
    pub layout: Layout,
    pub clock: Clock,
    pub angle_unit: AngleUnit,
    /// What brings each of the rotation's numbers to that unit, where its name has another.
    pub angle_factors: Vec<f64>,
    pub invert: bool,
    pub up: Up,
    /// Every assumption that was made.
    pub notices: Vec<String>,
}

/// The columns as the table itself gives them, or as it most likely means them.
pub(super) fn guess(survey: &Survey<'_>) -> Guess {
    let mut guess = header::guess(survey).unwrap_or_else(|| unnamed::guess(survey));
    time_guess::find_columns(survey, &mut guess.layout);
    guess
}

impl Plan {
    pub fn new(survey: &Survey<'_>, options: &LogOptions) -> Result<Self, Fault> {
        let guess = guess(survey);
        let at_header = |fault: Fault| fault.at(format!("line {}", survey.line));
        let (layout, mut notices) = match &options.layout {
            Some(layout) => (fitting(layout, survey).map_err(at_header)?, Vec::new()),
            None => (certain(&guess, survey).map_err(at_header)?, guess.assumptions),
        };
        if options.rate.is_some_and(|rate| !(1e-6..=1e12).contains(&rate)) {
            return Err(Fault::new("the rate must be from 1e-6 to 1e12 rows a second"));
        }
        let (clock, time_notice) = Clock::new(survey, &layout, options);
        if let Some(doubt) = clock.doubt(survey).filter(|_| options.time_unit.is_none()) {
            return Err(at_header(Fault::question(
                doubt,
                "save them as seconds or dates, or give --rate or --time-unit",
            )));
        }
        let (angle_unit, angle_notice) = angle_unit(survey, &layout, options);
        let up = options.up.unwrap_or(guess.up);
        let up_notice = (options.up.is_none() && up != Up::Y)
            .then(|| format!("It is shown with {up}, which changes no number."));
        notices.extend([angle_notice, time_notice, up_notice].into_iter().flatten());
        let factor = |column: Column| {
            let name = layout
                .place_of(column)
                .and_then(|at| survey.names.get(at))
                .filter(|_| options.angle_unit.is_none());
            match name.and_then(|name| Name::new(name).angle_unit()) {
                Some((unit, share)) if unit == angle_unit => share,
                Some((unit, share)) => angle_unit.express(unit.to_degrees(share)),
                None => 1.0,
            }
        };
        let angles = layout
            .rotation()
            .filter(|form| form.has_angles())
            .into_iter()
            .flat_map(Column::of_rotation);
        let angle_factors = angles.map(factor).collect();
        Ok(Self { layout, clock, angle_unit, angle_factors, invert: options.invert, up, notices })
    }
}

fn fitting(layout: &Layout, survey: &Survey<'_>) -> Result<Layout, Fault> {
    let (wanted, found) = (layout.0.len(), survey.column_count());
    let too_long = (wanted > found)
        .then(|| format!("the layout has {wanted} columns, but the table has only {found}"));
    match too_long.or_else(|| layout.objection()) {
        Some(objection) => Err(Fault::question(objection, "correct --layout")),
        None => Ok(layout.clone()),
    }
}

fn certain(guess: &Guess, survey: &Survey<'_>) -> Result<Layout, Fault> {
    const GENERAL: &str = "list the columns with --layout, such as --layout time,x,y,z,quat-xyzw";
    let (names, width) = (survey.names.len(), survey.width);
    if names > 0 && width > names {
        let cause = format!("the header has {names} names, but the rows have {width} cells");
        return Err(Fault::question(cause, GENERAL));
    }
    let Some((doubt, forms)) = &guess.doubt else { return Ok(guess.layout.clone()) };
    let in_form = |&form: &Representation| {
        let column = |&column: &Column| match column {
            Column::Rotation(_, index) => Column::Rotation(form, index),
            other => other,
        };
        format!("--layout {}", Layout(guess.layout.0.iter().map(column).collect()))
    };
    let choices: Vec<String> = forms.iter().map(in_form).collect();
    Err(match choices.len() {
        0 | 1 => Fault::question(doubt, GENERAL),
        _ => Fault::question(doubt, format!("say which with {}", choices.join(" or "))),
    })
}

pub(super) fn angle_unit(
    survey: &Survey<'_>,
    layout: &Layout,
    options: &LogOptions,
) -> (AngleUnit, Option<String>) {
    let Some(form) = layout.rotation().filter(|form| form.has_angles()) else {
        return (AngleUnit::Degrees, None);
    };
    let angles =
        Column::of_rotation(form).skip(if form == Representation::AxisAngle { 3 } else { 0 });
    let places: Vec<usize> = angles.filter_map(|column| layout.place_of(column)).collect();
    let named = places.iter().find_map(|&at| Name::new(survey.names.get(at)?).angle_unit());
    if let Some(unit) = options.angle_unit.or(named.map(|(unit, _)| unit)) {
        return (unit, None);
    }
    let (unit, reason) = match (passes_a_turn(survey, &places), &options.layout) {
        (true, _) => (AngleUnit::Degrees, "as some are larger than 2π"),
        (false, Some(_)) => (AngleUnit::Degrees, "though none is larger than 2π"),
        (false, None) => (AngleUnit::Radians, "as none is larger than 2π"),
    };
    (unit, Some(format!("Angles are taken to be in {unit}, {reason}.")))
}

/// A sensor may lie still for a long time, so this looks through every row.
fn passes_a_turn(survey: &Survey<'_>, places: &[usize]) -> bool {
    let (mut rows, mut cells) = (survey.rows.clone(), Vec::new());
    while rows.next_into(&mut cells).is_some() {
        let mut angles =
            places.iter().filter_map(|&at| survey.decimal_mark.read(cells.get(at)?).number());
        if angles.any(|angle| angle.abs() > TAU + 0.01) {
            return true;
        }
    }
    false
}
