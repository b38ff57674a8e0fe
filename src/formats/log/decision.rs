//! From a table's cells to the readings that fit it: one to open, several to ask about, or none.

use super::bodies::{self, Body};
use super::candidates::{Candidate, Clues, Proposal, Standing, fit, named, unnamed};
use super::evidence::units::Unit;
use super::evidence::{Verdict, turns};
use super::names::{Quantity, groups, words};
use super::plain::Plain;
use super::source::{Inverse, Source, UNKNOWN};
use super::sources::SOURCES;
use super::table::{Sample, Survey};
use super::{Column, Layout, LogOptions, account, question, time_guess};
use crate::rotation::Representation;
use crate::scene::Up;

pub struct Decision {
    pub source: &'static Source,
    /// Each is complete: with it, nothing is left to guess about the pose. The likeliest is first.
    pub readings: Vec<LogOptions>,
    /// What cannot be told, if the first reading may not simply be taken.
    pub doubt: Option<String>,
    /// The bodies' names, in the order of the layouts.
    pub names: Vec<String>,
    /// How the first reading was come by, and what it leaves out.
    pub notices: Vec<String>,
    pub up: Up,
}

pub fn decide(plain: &Plain<'_>, survey: &Survey<'_>, options: &LogOptions) -> Decision {
    let sample = Sample::of(survey);
    let mut clues = Clues { survey, sample: &sample, source: &UNKNOWN };
    let signed = SOURCES.iter().find(|source| source.has_signed(survey));
    let shape = unnamed::known_shape(clues).filter(|_| plain.stated.is_none());
    clues.source = shape.as_ref().map(|it| it.0).or(signed).unwrap_or(&UNKNOWN);
    let stated = plain.stated.clone().unwrap_or_default();
    let known = stated.layout.clone().or(shape.map(|it| it.1));

    let mut shared = known.as_ref().map_or_else(|| time_guess::columns(survey), time_columns);
    let proposals = propose(clues, known, &shared);
    let mut taken: Vec<usize> = shared.iter().map(|&(place, _)| place).collect();
    taken.extend(proposals.iter().flat_map(Proposal::places));
    let (leading, others) = bodies::sort(clues, proposals);
    let unit = Unit::of(clues, &leading, options.angle_unit.or(stated.angle_unit));

    let first = leading
        .first()
        .map(|it| Candidate { unit: unit.stated(), ..it.likeliest().clone() }.rotations(clues));
    let time = shared.iter().find(|(_, column)| *column == Column::Time).map(|&(place, _)| place);
    let turns = turns::body_column(clues, &first.unwrap_or_default(), time, &taken);
    shared.extend(turns.map(|place| (place, Column::Node)));
    taken.extend(turns);
    // Where bodies take turns, neighbouring rows say nothing of one body's motion.
    let one_body = turns.map(|column| sample.of_first_value_in(column));
    let clues = Clues { sample: one_body.as_ref().unwrap_or(&sample), ..clues };

    let inverse = if stated.invert { Inverse::Rotation } else { clues.source.inverse };
    let may_invert = inverse == Inverse::No && !options.invert && !options.invert_pose;
    let bodies = bodies::settle(clues, leading, &others, unit, may_invert, &mut taken);
    let mut readings = complete_readings(&bodies, &shared, inverse);
    let doubt = doubt(clues, &bodies, &readings);
    if survey.unnamed_cells() > 0 && doubt.is_some() {
        readings.extend(readings.first().map(|first| shifted(first, survey.unnamed_cells())));
    }
    Decision {
        source: clues.source,
        notices: account::notices(clues, &bodies, &shared, unit),
        up: up(clues, &bodies),
        names: bodies.into_iter().map(|body| body.name).collect(),
        readings,
        doubt,
    }
}

fn time_columns(layout: &Layout) -> Vec<(usize, Column)> {
    layout
        .marks()
        .filter(|(_, column)| {
            matches!(column, Column::Time | Column::Nanoseconds | Column::Counter)
        })
        .collect()
}

/// What the source says; or else what the names do; or else what the numbers look like.
fn propose(clues: Clues<'_>, known: Option<Layout>, shared: &[(usize, Column)]) -> Vec<Proposal> {
    if let Some(marks) =
        known.map(|it| it.marks().collect()).or_else(|| clues.source.pose(clues.survey))
    {
        return vec![Proposal::stated(marks)];
    }
    let mut found = named::rotations(clues);
    if found.iter().all(Proposal::is_partial) {
        let mut taken: Vec<usize> = shared.iter().map(|&(place, _)| place).collect();
        taken.extend(found.iter().flat_map(Proposal::places));
        let vectors = groups::lettered(&clues.survey.names, Quantity::Pose);
        let positions = vectors.iter().filter(|it| it.is_bare() || it.says(words::POSITION));
        taken.extend(positions.flat_map(|it| it.places[1..].iter().flatten()));
        found.extend(unnamed::rotations(clues, &taken));
        if found.is_empty() && !groups::name_a_pose(&clues.survey.header) {
            found.extend(unnamed::last_three(clues, &taken));
        }
    }
    found
}

/// One for each way to read the body that leaves the most open. The others follow it where they can.
fn complete_readings(
    bodies: &[Body],
    shared: &[(usize, Column)],
    inverse: Inverse,
) -> Vec<LogOptions> {
    let fitting = |body: &'_ Body| {
        body.rotation.as_ref().map_or(Vec::new(), |(_, verdict)| verdict.fitting.clone())
    };
    let leading = bodies.iter().rev().map(fitting).max_by_key(Vec::len).unwrap_or_default();
    let reading = |index: usize| {
        let lead = leading.get(index);
        let layout = |(at, body): (usize, &Body)| {
            let own = fitting(body);
            let is_like = |it: &&Candidate| {
                lead.is_some_and(|lead| {
                    it.marks.iter().map(|it| it.1).eq(lead.marks.iter().map(|it| it.1))
                })
            };
            let chosen = own
                .iter()
                .find(|it| Some(*it) == lead)
                .or(own.iter().find(is_like))
                .or(own.first());
            let rotation = chosen.into_iter().flat_map(|it| it.marks.iter().chain(&it.beside));
            Layout::of(
                rotation.chain(&body.others).chain(shared.iter().filter(|_| at == 0)).copied(),
            )
        };
        let mut layouts = bodies.iter().enumerate().map(layout);
        LogOptions {
            layout: layouts.next(),
            further_layouts: layouts.collect(),
            angle_unit: lead.and_then(|it| it.unit).or_else(|| {
                bodies
                    .iter()
                    .flat_map(fitting)
                    .find_map(|it| it.unit)
                    .filter(|_| lead.is_none_or(|it| !it.form().has_angles()))
            }),
            invert: inverse == Inverse::Rotation || lead.is_some_and(|it| it.inverse),
            invert_pose: inverse == Inverse::Pose,
            ..LogOptions::default()
        }
    };
    (0..leading.len().max(usize::from(!bodies.is_empty()))).map(reading).collect()
}

/// The same, if the cells that have no names are the first and not the last.
fn shifted(reading: &LogOptions, cells: usize) -> LogOptions {
    let shift =
        |layout: &Layout| Layout::of(layout.marks().map(|(place, column)| (place + cells, column)));
    LogOptions {
        layout: reading.layout.as_ref().map(shift),
        further_layouts: reading.further_layouts.iter().map(shift).collect(),
        ..reading.clone()
    }
}

fn doubt(clues: Clues<'_>, bodies: &[Body], readings: &[LogOptions]) -> Option<String> {
    let survey = clues.survey;
    let mut rotations = bodies.iter().filter_map(|body| body.rotation.as_ref());
    // A lone reading is settled if its rivals were ruled out, or give the same rotations.
    let is_unsettled = |(proposal, verdict): &&(Proposal, Verdict)| {
        verdict.fitting.len() > 1
            || (proposal.candidates.len() == 1
                && verdict.fitting[0].standing == Standing::Open
                && !verdict.was_decided)
    };
    if let Some((proposal, _)) = rotations.clone().find(is_unsettled) {
        return Some(question::about(clues, proposal, readings));
    }
    if rotations.clone().all(|(proposal, _)| proposal.is_partial())
        && let Some(stray) = question::stray_quaternion(clues)
    {
        return Some(stray);
    }
    // Unit length shows that the names are over the right cells, and so does a witness.
    let is_borne_out = |(proposal, verdict): &(Proposal, Verdict)| {
        !verdict.agreeing.is_empty() || fit::is_unit(clues.sample, &proposal.places())
    };
    if survey.unnamed_cells() > 0 && !rotations.any(is_borne_out) {
        return Some(format!(
            "the header has {} names, but the rows have {} cells",
            survey.header.len(),
            survey.width
        ));
    }
    bodies.is_empty().then(|| question::nothing_found(clues))
}

/// What the source says; or else the names, the sensors, or the form of the angles.
fn up(clues: Clues<'_>, bodies: &[Body]) -> Up {
    let survey = clues.survey;
    let Some(body) = bodies.first() else { return clues.source.up.unwrap_or(Up::Z) };
    let rotation = body.rotation.as_ref().map(|(_, verdict)| verdict);
    let marks = rotation.iter().flat_map(|it| &it.fitting[0].marks).chain(&body.others);
    // A heading is clockwise from above, so the axis that it turns about points down.
    let points_down = |&(place, column): &(usize, Column)| {
        survey.names.get(place).is_some_and(|name| {
            name.has(&["down", "depth", "ned"])
                || (name.has(&["d"]) && matches!(column, Column::Position(_)))
                || (name.has(&["heading", "hdg", "hding"])
                    && matches!(column, Column::Rotation(..)))
        })
    };
    let says_ned = |text: &str| {
        text.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case("ned"))
    };
    let first_row = survey.sample.first().into_iter().flatten();
    let has_height = body.others.iter().any(|&(at, _)| {
        survey.names.get(at).is_some_and(|it| it.has(&["up", "u", "altitude", "alt", "height"]))
    });
    let is_ned = marks.clone().any(points_down)
        || says_ned(survey.preamble)
        || first_row.into_iter().any(|cell| says_ned(cell));
    let has_unitys_angles = marks
        .filter_map(|(_, column)| column.in_rotation())
        .any(|(form, _)| form == Representation::EulerUnity);
    let by_sensors = rotation.and_then(|verdict| verdict.up);
    let by_names = (is_ned && !has_height).then_some(Up::NegativeZ);
    let is_unitys = has_unitys_angles && rotation.is_some_and(|it| it.fitting.len() == 1);
    let by_form = if is_unitys || survey.is_our_own() { Up::Y } else { Up::Z };
    clues.source.up.or(by_names).or(by_sensors).unwrap_or(by_form)
}
