//! Rotations that only their numbers show, in a table with no names or none that mean anything.

use super::Standing::{Open, Usual};
use super::fit::Fit;
use super::{Candidate, Clues, Kind, Proposal, named};
use crate::formats::log::source::Source;
use crate::formats::log::sources::{BY_COLUMNS, SOURCES};
use crate::formats::log::{Column, Layout};
use crate::rotation::{AngleUnit, Representation};

/// Every four neighbouring columns that have unit length together.
fn unit_runs(clues: Clues<'_>, is_free: &dyn Fn(usize) -> bool) -> Vec<([usize; 4], Fit)> {
    let runs =
        (0..clues.survey.width.saturating_sub(3)).map(|first| [0, 1, 2, 3].map(|at| first + at));
    let free = runs.filter(|places| places.iter().all(|&at| is_free(at)));
    free.filter_map(|places| {
        Some((places, Fit::of_quaternion(clues.sample, &places).filter(|it| it.holds())?))
    })
    .collect()
}

/// The tool whose shape a table with no header has, if its numbers fit no other columns better.
pub fn known_shape(clues: Clues<'_>) -> Option<(&'static Source, Layout)> {
    let runs =
        if clues.survey.header.is_empty() { unit_runs(clues, &|_| true) } else { Vec::new() };
    let fits = |layout: &Layout| {
        let places = Proposal::stated(layout.marks()).places();
        if layout.rotation() == Some(Representation::Matrix) {
            return Fit::of_matrix(clues.sample, &places).is_some_and(Fit::is_near);
        }
        // A quaternion of the wrong length is a finding, unless a better one lies in other columns.
        let rivals = || runs.iter().filter(|(run, _)| run.iter().any(|at| places.contains(at)));
        Fit::of_quaternion(clues.sample, &places).is_some_and(|fit| match fit.holds() {
            true => !rivals().any(|(_, other)| fit.is_clearly_worse_than(*other)),
            false => fit.is_near() && runs.is_empty(),
        })
    };
    let shapes = SOURCES.iter().flat_map(|source| {
        source.shapes(clues.survey).into_iter().map(move |it| (source, Layout(it)))
    });
    shapes
        .into_iter()
        .find(|(_, layout)| {
            fits(layout)
                && angles_beside(clues, &Proposal::stated(layout.marks()).places()).is_none()
        })
        .filter(|(_, layout)| !starts_upside_down(clues, layout))
}

/// A path usually starts at the origin with no turn, and a body usually stays upright. Eight columns
/// that are upside down with the scalar last may as well have it first, above all between commas,
/// which TUM's format does not have.
fn starts_upside_down(clues: Clues<'_>, layout: &Layout) -> bool {
    let is_tum = layout.0.get(4) == Some(&Column::Rotation(Representation::QuatXyzw, 0));
    let Some(first) = clues.sample.rows.first().filter(|_| is_tum && clues.survey.width == 8)
    else {
        return false;
    };
    let is_at_the_origin = first.length(&[1, 2, 3]).is_none_or(|distance| distance < 1e-3);
    let leading = first.number(4).unwrap_or(0.0).abs();
    (is_at_the_origin && leading > 0.999) || (clues.survey.separator == b',' && leading > 0.9)
}

/// Matrices and then quaternions, among the columns that are neither `taken` nor named as
/// something else.
pub fn rotations(clues: Clues<'_>, taken: &[usize]) -> Vec<Proposal> {
    let mut is_free: Vec<bool> =
        (0..clues.survey.width).map(|at| clues.may_be_pose(at) && !taken.contains(&at)).collect();
    let mut found = Vec::new();
    for first in 0..clues.survey.width {
        let Some(matrix) =
            [3, 4].into_iter().find_map(|stride| matrix(clues, first, stride, &is_free))
        else {
            continue;
        };
        let (places, last) = (matrix.places(), matrix.position.iter().map(|it| it.0).max());
        is_free[first..=places[8].max(last.unwrap_or(0))].fill(false);
        found.push(matrix);
    }
    let mut runs = unit_runs(clues, &|at| is_free[at]);
    // Flags that never change make a unit vector too.
    let is_flags = |places: &[usize; 4]| {
        places.iter().all(|&at| clues.sample.numbers(at).all(|it| it == 0.0 || it == 1.0))
    };
    let all = runs.clone();
    runs.retain(|(places, fit)| {
        let overlaps = |other: &[usize; 4]| other[0].abs_diff(places[0]) < 4;
        let is_outdone =
            all.iter().any(|(other, its)| overlaps(other) && fit.is_clearly_worse_than(*its));
        !(is_outdone || (is_flags(places) && clues.survey.width > 8))
    });
    let mut rest = &runs[..];
    while let [(first, _), ..] = rest {
        // Runs that overlap and fit as well are rival readings of one rotation.
        let rivals;
        (rivals, rest) =
            rest.split_at(rest.iter().take_while(|(places, _)| places[0] < first[0] + 4).count());
        let open = || {
            rivals.iter().rev().flat_map(|(places, _)| named::either_order(clues, places)).collect()
        };
        let spelled = rivals.iter().find_map(|(places, _)| by_initials(clues, places));
        found.extend(angles_beside(clues, first));
        found.push(Proposal::new("", spelled.map_or_else(open, |only| vec![only])));
    }
    found.sort_by_key(|proposal| (proposal.kind != Kind::Quaternion, proposal.places()[0]));
    found
}

/// The three columns on either side of a quaternion, if they are its own angles.
fn angles_beside(clues: Clues<'_>, places: &[usize]) -> Option<Proposal> {
    let quaternions = named::either_order(clues, places.get(..4).filter(|_| places.len() == 4)?);
    let firsts = [places[0].checked_sub(3), Some(places[3] + 1)].into_iter().flatten();
    let forms = ["euler-extrinsic-xyz", "euler-intrinsic-zyx"];
    let readings =
        firsts.flat_map(|first| forms.map(|form| Candidate::new(first..first + 3, form, Open)));
    let is_the_same = |angles: &Candidate| {
        let moves =
            angles.places().iter().any(|&at| clues.sample.numbers(at).any(|it| it.abs() > 0.1));
        let mut units = [AngleUnit::Degrees, AngleUnit::Radians]
            .map(|unit| Candidate { unit: Some(unit), ..angles.clone() })
            .into_iter();
        moves
            && units.any(|angles| quaternions.iter().any(|it| it.agrees_with(clues, &angles, 0.05)))
    };
    readings.into_iter().find(is_the_same).map(|angles| Proposal::new("", vec![angles]))
}

/// Four names that differ only in a w, an x, a y and a z, as `xo` and `wo` do, give the order.
fn by_initials(clues: Clues<'_>, places: &[usize; 4]) -> Option<Candidate> {
    let names: Vec<Vec<char>> = places
        .iter()
        .map(|&at| Some(clues.survey.header.get(at)?.to_lowercase().chars().collect()))
        .collect::<Option<_>>()?;
    let at = (0..names[0].len()).find(|&at| names[1].get(at) != names[0].get(at))?;
    let place =
        |letter: char| Some(places[names.iter().position(|name| name.get(at) == Some(&letter))?]);
    Some(Candidate::new(
        "wxyz".chars().map(place).collect::<Option<Vec<usize>>>()?,
        "quat-wxyz",
        Usual,
    ))
}

fn matrix(clues: Clues<'_>, first: usize, stride: usize, is_free: &[bool]) -> Option<Proposal> {
    let entry = |row: usize, column: usize| {
        Some(first + stride * row + column).filter(|&at| is_free.get(at) == Some(&true))
    };
    let places: Vec<usize> = (0..9).map(|at| entry(at / 3, at % 3)).collect::<Option<_>>()?;
    Fit::of_matrix(clues.sample, &places).filter(|fit| fit.holds())?;
    if stride == 4 {
        return named::transform(clues, "", entry);
    }
    Some(match clues.survey.header.is_empty() && first <= 1 && clues.survey.width == first + 9 {
        true => Proposal::new("", vec![Candidate::new(places, "matrix", Usual)])
            .assuming("taken to be listed row by row"),
        false => Proposal::new(
            "",
            ["matrix", BY_COLUMNS].map(|form| Candidate::new(places.clone(), form, Open)).to_vec(),
        ),
    })
}

/// Nothing in the numbers shows that three are angles, but in a narrow table they can be little else.
pub fn last_three(clues: Clues<'_>, taken: &[usize]) -> Option<Proposal> {
    let free: Vec<usize> = (0..clues.survey.width).filter(|at| !taken.contains(at)).collect();
    let places = free.get(free.len().checked_sub(3)?..).filter(|_| [3, 6].contains(&free.len()))?;
    places
        .iter()
        .all(|&at| clues.may_be_pose(at) && clues.sample.numbers(at).next().is_some())
        .then_some(())?;
    let mut candidates = named::about_each_axis(clues, places);
    candidates.iter_mut().for_each(|it| it.standing = it.standing.max(Open));
    let yaw_first = Candidate::new(places.iter().copied(), "euler-intrinsic-zyx", Open);
    candidates.insert(1, yaw_first);
    Some(Proposal::new("", candidates))
}
