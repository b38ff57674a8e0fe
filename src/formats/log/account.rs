//! Puts a decision into words: what was read and why, and what was left out.

use super::Column;
use super::bodies::Body;
use super::candidates::{Candidate, Clues, Proposal};
use super::evidence::Verdict;
use super::evidence::units::Unit;
use super::names::{Name, words};
use super::table::Survey;
use crate::formats::notices::listed;
use crate::rotation::{AngleUnit, Representation};

const MOST_LISTED: usize = 9;

pub fn labels(survey: &Survey<'_>, places: impl IntoIterator<Item = usize>) -> String {
    let places: Vec<usize> = places.into_iter().collect();
    let runs = places.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, _, _, .., last] => {
            vec![format!("{} to {}", survey.label(*first), survey.label(*last))]
        }
        few => few.iter().map(|&place| survey.label(place)).collect(),
    });
    let runs: Vec<String> = runs.collect();
    // "and 1 more" would take as much room as the one that it stands for.
    listed(&runs, if runs.len() <= MOST_LISTED { MOST_LISTED } else { MOST_LISTED - 1 })
}

pub fn notices(
    clues: Clues<'_>,
    bodies: &[Body],
    shared: &[(usize, Column)],
    unit: Unit,
) -> Vec<String> {
    let (survey, source) = (clues.survey, clues.source);
    let Some(first) = bodies.first().filter(|_| !survey.is_our_own()) else { return Vec::new() };
    let mut all = Vec::new();
    if let Some(caution) = source.caution {
        all.push(format!("{caution} ({}).", source.document));
    } else if !source.name.is_empty() {
        all.push(format!(
            "It is read by the conventions of {} ({}).",
            source.name, source.document
        ));
    }
    if bodies.len() > 1 {
        all.push(format!(
            "There are {} bodies side by side, and the first is read as follows.",
            bodies.len()
        ));
    }
    if let Some((place, _)) = shared.iter().find(|(_, column)| *column == Column::Node) {
        all.push(format!("The column {} says which body a row is of.", survey.label(*place)));
    }
    match &first.rotation {
        Some((proposal, verdict)) => all.extend(rotation(survey, proposal, verdict, unit)),
        None => all.push("No column is named like a rotation, so there is none.".to_owned()),
    }
    let (position, scale): (Vec<_>, Vec<_>) =
        first.others.iter().partition(|(_, column)| matches!(column, Column::Position(_)));
    let named = |marks: &[&(usize, Column)]| labels(survey, marks.iter().map(|(place, _)| *place));
    if !position.is_empty() {
        let rest = if position.len() < 3 { ", and 0 along the other axes" } else { "" };
        all.push(format!("The position is {}{rest}.", named(&position)));
    }
    if !scale.is_empty() {
        all.push(format!("The scale is {}.", named(&scale)));
    }
    all.extend(unused(clues, bodies, shared));
    all
}

fn describe(survey: &Survey<'_>, reading: &Candidate) -> String {
    let (form, mut marks) = (reading.form(), reading.marks.clone());
    marks.sort_by_key(|&(place, _)| place);
    let from = format!("from the columns {}", labels(survey, reading.places()));
    let Some(convention) = form.convention() else {
        let letters: String =
            marks.iter().map(|(_, column)| column.to_string().replace('q', "")).collect();
        let is_by_columns = marks.get(1).is_some_and(|it| it.1 == Column::Rotation(form, 3));
        return match form {
            Representation::Matrix if is_by_columns => format!("a matrix {from}, column by column"),
            Representation::Matrix => format!("a matrix {from}"),
            Representation::AxisAngle => format!("an axis and an angle {from}"),
            Representation::RotationVector => format!("a rotation vector {from}"),
            _ if marks.len() == 3 => format!("a quaternion {from}, whose scalar is worked out"),
            _ => format!("a quaternion ({letters}) {from}"),
        };
    };
    let turns = marks.iter().filter_map(|&(place, column)| {
        let (at, sign) = form.listing()[column.in_rotation()?.1];
        let is_negated = (sign < 0.0) != matches!(column, Column::Negated(..));
        let sign = if is_negated { "−" } else { "" };
        let column = if survey.header.is_empty() { "column " } else { "" };
        Some((at, format!("{sign}{column}{} about {}", survey.label(place), convention.axes()[at])))
    });
    let mut turns: Vec<(usize, String)> = turns.collect();
    turns.sort();
    let turns: Vec<String> = turns.into_iter().map(|(_, turn)| turn).collect();
    format!(
        "Euler angles, taken as {} {}: {}",
        convention.frame(),
        convention.letters(),
        turns.join(", then ")
    )
}

fn rotation(
    survey: &Survey<'_>,
    proposal: &Proposal,
    verdict: &Verdict,
    unit: Unit,
) -> Vec<String> {
    let reading = &verdict.fitting[0];
    let assumption = proposal.assumption.filter(|_| !verdict.was_decided || proposal.is_partial());
    let assumption = assumption.map(|clause| format!(", {clause}")).unwrap_or_default();

    let mut all = vec![format!("The rotation is {}{assumption}.", describe(survey, reading))];
    let agreeing = labels(survey, verdict.agreeing.iter().copied());
    if verdict.has_other_axes {
        all.push(format!(
            "The columns {agreeing} agree with it, but have their axes the other way round."
        ));
    } else if verdict.was_decided {
        all.push(format!(
            "Of the ways to read it, that is the one that the columns {agreeing} agree with."
        ));
    } else if !agreeing.is_empty() {
        all.push(format!("The columns {agreeing} agree with it."));
    }
    for dissent in &verdict.dissenting {
        let columns = labels(survey, dissent.places.iter().copied());
        let what = match (dissent.is_a_rotation, dissent.is_the_inverse) {
            (true, true) => "hold its inverse; give --invert if they are the ones to trust",
            (true, false) => "are another rotation, or in another convention, and are not used",
            (false, _) => "do not stay vertical: they have other axes, or the rotation is wrong",
        };
        all.push(format!("The columns {columns} {what}."));
    }
    let why = match (unit, reading.unit) {
        (Unit::Judged(AngleUnit::Degrees), Some(_)) => Some("degrees, as some are"),
        (Unit::Judged(_), Some(AngleUnit::Radians)) => Some("radians, as none is"),
        (Unit::Judged(_), Some(AngleUnit::Degrees)) => Some("degrees, though none is"),
        _ => None,
    };
    all.extend(why.map(|why| format!("Angles are taken to be in {why} larger than 2π.")));
    all
}

fn unused(clues: Clues<'_>, bodies: &[Body], shared: &[(usize, Column)]) -> Option<String> {
    let survey = clues.survey;
    let mut is_told = vec![false; survey.column_count()];
    let mut tell = |place: usize| is_told[place] = true;
    for body in bodies {
        body.others.iter().chain(shared).for_each(|&(place, _)| tell(place));
        let Some((proposal, verdict)) = &body.rotation else { continue };
        let dissenting = verdict.dissenting.iter().flat_map(|it| it.places.clone());
        verdict.fitting[0]
            .places()
            .into_iter()
            .chain(verdict.agreeing.clone())
            .chain(dissenting)
            .for_each(&mut tell);
        proposal.position.iter().for_each(|&(place, _)| tell(place));
    }
    // A 4×4 matrix's last row is always the same.
    let is_unused = |&at: &usize| {
        let is_like = survey.names.get(at).map_or(
            clues.source.name.is_empty() || !survey.header.is_empty(),
            Name::looks_like_a_pose,
        );
        let is_filler = !clues.sample.varies(at)
            && clues.sample.numbers(at).all(|it| it == 0.0 || it == 1.0)
            && survey.names.get(at).is_none_or(|it| it.has(words::MATRIX));
        !is_told[at] && is_like && !is_filler && clues.sample.numbers(at).next().is_some()
    };
    let places: Vec<usize> = (0..is_told.len()).filter(is_unused).collect();
    let subject = if places.len() == 1 { "column" } else { "columns" };
    let verb = if places.len() == 1 { "is" } else { "are" };
    (!places.is_empty()).then(|| {
        format!(
            "The {subject} {} may be part of a pose, but {verb} not used.",
            labels(survey, places)
        )
    })
}
