//! Settles how a table is to be read, from the decision and the user's options.

use super::clock::Clock;
use super::decision::{Decision, decide};
use super::evidence::units::passes_a_turn;
use super::names::{Quantity, groups};
use super::plain::Plain;
use super::rotation::{RotationColumns, angle_places, named_unit};
use super::source::Inverse;
use super::table::Survey;
use super::time_guess::has_own_times;
use super::{Column, Layout, LogOptions};
use crate::formats::Fault;
use crate::formats::timestamp::Stamp;
use crate::rotation::{AngleUnit, Axis, Representation};
use crate::scene::Up;

#[derive(Clone)]
pub struct Plan {
    /// The first body's, which has the columns that all share.
    pub layout: Layout,
    pub bodies: Vec<BodyColumns>,
    pub clock: Clock,
    /// Whether times are taken as they are, and not from the first row.
    pub keeps_times: bool,
    pub inverse: Inverse,
    pub up: Up,
    /// Which way is up on what is carried.
    pub body_up: Up,
    /// Every assumption that was made.
    pub notices: Vec<String>,
    /// The options that would read it so, whatever its numbers.
    pub reading: LogOptions,
    /// Whether only their size says that its angles are radians.
    pub is_guessed_radians: bool,
}

/// Where one body's numbers are in a row.
#[derive(Clone)]
pub struct BodyColumns {
    pub name: String,
    pub rotation: Option<RotationColumns>,
    pub position: [Option<usize>; 3],
    pub scale: [Option<usize>; 3],
    pub gyro: Option<Vec<usize>>,
}

impl BodyColumns {
    pub fn places(&self) -> impl Iterator<Item = usize> {
        let rotation = self.rotation.iter().flat_map(|it| &it.places);
        rotation.chain(&self.position).chain(&self.scale).flatten().copied()
    }
}

impl Plan {
    /// What times are counted from, unless that is the earliest row's.
    pub(super) fn origin(&self) -> Option<Stamp> {
        self.keeps_times.then_some(Stamp::ZERO)
    }

    pub fn decided(
        plain: &Plain<'_>,
        survey: &Survey<'_>,
        options: &LogOptions,
    ) -> Result<Self, Fault> {
        let decision = &decide(plain, survey, options);
        let at_header = |fault: Fault| fault.at(format!("line {}", survey.line));
        let (reading, mut notices) = match options.layout {
            Some(_) => as_given(survey, decision, options),
            None => as_decided(decision, options),
        }
        .map_err(at_header)?;
        if options.rate.is_some_and(|rate| !(1e-6..=1e12).contains(&rate)) {
            return Err(Fault::new("the rate must be from 1e-6 to 1e12 rows a second"));
        }
        let (layout, source) = (reading.layout.clone().unwrap_or_default(), decision.source);
        let (clock, time_notice) = Clock::new(survey, &layout, options, source.time_unit);
        if let Some(doubt) = clock.doubt(survey).filter(|_| options.time_unit.is_none()) {
            return Err(at_header(Fault::question(
                doubt,
                "save them as seconds or dates, or give --rate or --time-unit",
            )));
        }
        notices.extend(time_notice);

        let (engines_up, engines_axes) = match layout.rotation() {
            Some(Representation::EulerUnity) => (Some(Up::Y), Some("unity")),
            Some(Representation::EulerUnreal) => (Some(Up::Z), Some("unreal")),
            Some(Representation::EulerGodot) => (Some(Up::Y), None),
            _ => (None, None),
        };
        let up = options.up.or(engines_up).unwrap_or(decision.up);
        if options.up.is_none() && up != Up::Y {
            notices.push(format!("It is shown with {up}."));
        }
        if let Some(axes) = source.left_handed.or(engines_axes) {
            notices.push(format!("Its axes are left-handed, so the picture is its mirror image; `sample --from-axes {axes}` converts it."));
        }
        let inverse = match (reading.invert_pose, reading.invert) {
            (true, _) => Inverse::Pose,
            (false, true) => Inverse::Rotation,
            (false, false) => Inverse::No,
        };
        let bodies = bodies(survey, decision, &reading);
        let numbers_frames = source.numbers_frames && matches!(clock, Clock::Counter { .. });
        let is_guessed = options.angle_unit.or(source.angle_unit).is_none();
        Ok(Self {
            is_guessed_radians: is_guessed && reading.angle_unit == Some(AngleUnit::Radians),
            reading,

            keeps_times: clock.place().is_some()
                && (numbers_frames || has_own_times(survey, &layout)),
            layout,
            bodies,
            clock,
            inverse,
            up,
            body_up: source.camera_up.unwrap_or(up),
            notices,
        })
    }
}

fn as_decided(
    decision: &Decision,
    options: &LogOptions,
) -> Result<(LogOptions, Vec<String>), Fault> {
    let Some(doubt) = &decision.doubt else {
        let (mut reading, mut notices) = (decision.readings[0].clone(), decision.notices.clone());
        // Whoever says what is inverted means it in place of what the source says, and not on top.
        if options.invert || options.invert_pose {
            (reading.invert, reading.invert_pose) = (options.invert, options.invert_pose);
        } else if reading.invert_pose {
            notices.push(
                "It has world-to-camera transforms, so each whole pose is inverted.".to_owned(),
            );
        } else if reading.invert {
            notices
                .push("It has the world's rotation in the body, so that is inverted.".to_owned());
        }
        return Ok((reading, notices));
    };
    let choices: Vec<String> = decision.readings.iter().map(ToString::to_string).collect();
    Err(Fault::question(
        doubt,
        match &choices[..] {
            [] => "say what each column holds with --layout".to_owned(),
            [only] => format!("to open it all the same, give {only}"),
            _ => format!("say which with {}", choices.join(" or ")),
        },
    ))
}

fn as_given(
    survey: &Survey<'_>,
    decision: &Decision,
    options: &LogOptions,
) -> Result<(LogOptions, Vec<String>), Fault> {
    for layout in options.layouts() {
        let (wanted, found) = (layout.0.len(), survey.column_count());
        let too_long = (wanted > found)
            .then(|| format!("the layout has {wanted} columns, but the table has only {found}"));
        if let Some(objection) = too_long.or_else(|| layout.objection()) {
            return Err(Fault::question(objection, "correct --layout"));
        }
    }
    let (mut reading, mut notices) = (options.clone(), Vec::new());
    let angles = angle_places(options.layouts().flat_map(Layout::marks));
    if !angles.is_empty()
        && options.angle_unit.is_none()
        && named_unit(&survey.names, angles.iter().copied()).is_none()
    {
        reading.angle_unit = Some(AngleUnit::Degrees);
        let reason = if passes_a_turn(survey, &angles) { "as some are" } else { "though none is" };
        notices.push(format!("Angles are taken to be in degrees, {reason} larger than 2π."));
    }
    if decision.source.inverse == Inverse::Pose && !options.invert_pose {
        notices.push(format!(
            "{} stores world-to-camera transforms, which --invert-pose would invert.",
            decision.source.name
        ));
    }
    Ok((reading, notices))
}

fn bodies(survey: &Survey<'_>, decision: &Decision, reading: &LogOptions) -> Vec<BodyColumns> {
    let first_place =
        |layout: &Layout| layout.0.iter().position(|column| column.in_rotation().is_some());
    let known: Vec<Option<usize>> =
        decision.readings.iter().take(1).flat_map(LogOptions::layouts).map(first_place).collect();
    let gyros = groups::vectors(&survey.names, Quantity::Gyro);
    let mut all: Vec<BodyColumns> = Vec::new();
    for (index, layout) in reading.layouts().enumerate() {
        let named = known
            .iter()
            .position(|&place| place == first_place(layout))
            .map(|at| &*decision.names[at]);
        let mut name = match named.unwrap_or_default() {
            _ if reading.further_layouts.is_empty() => "body".to_owned(),
            "" if index == 0 && decision.names.iter().any(|name| !name.is_empty()) => {
                "body".to_owned()
            }
            "" => format!("body_{}", index + 1),
            name if name.parse::<u32>().is_ok() => format!("body_{name}"),
            name => name.to_owned(),
        };
        while all.iter().any(|other| other.name == name) {
            name = format!("{name}_{}", index + 1);
        }
        let is_its = |gyro: &&groups::Group| {
            reading.further_layouts.is_empty() || Some(&*gyro.body) == named
        };
        all.push(BodyColumns {
            name,
            gyro: gyros.iter().filter(is_its).find_map(|gyro| gyro.all(1..4)),
            rotation: RotationColumns::new(layout, &survey.names, reading.angle_unit),
            position: Axis::ALL.map(|axis| layout.place_of(Column::Position(axis))),
            scale: Axis::ALL.map(|axis| layout.place_of(Column::Scale(axis))),
        });
    }
    all
}
