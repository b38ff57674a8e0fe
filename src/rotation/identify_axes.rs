//! Finds the change of axes under which two lists of numbers are the same rotation.

use std::cmp::Reverse;
use std::f64::consts::PI;

use glam::{DQuat, DVec4};

use super::axes::Triad;
use super::quaternion::angle_between;
use super::{Axes, AxesChange, Interpretation, Pairing, Representation, identify};

/// The most that a search may risk matching two rotations that have nothing to do with each other.
const RISK: f64 = 2e-4;

/// What two lists of numbers have in common.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Identified {
    /// The readings that agree. Those that need no change of axes come first.
    pub matches: Vec<Pairing>,
    /// The closest readings in the same axes, whether they agree or not.
    pub nearest: Option<Pairing>,
    /// Why the numbers cannot tell the matches apart, as a clause, if there are several.
    pub tie: Option<&'static str>,
}

/// As [`identify`], and under every change of the world's and the body's axes too.
///
/// Among so many readings some would agree by chance, so a change of axes has to fit more closely
/// than chance would bring about. A rotation cannot tell a change from its mirror image.
pub fn identify_with_axes(first: &[Interpretation], second: &[Interpretation]) -> Identified {
    let pairings = identify(first, second);
    let mut matches: Vec<Pairing> = pairings.iter().copied().filter(Pairing::is_match).collect();
    let familiar: Vec<AxesChange> = familiar().collect();
    let (usual, unusual): (Vec<_>, Vec<_>) = every_change().partition(|&change| {
        change.world() == change.body()
            || familiar.iter().any(|&other| does_the_same(change, other))
    });
    let mut changed = search(first, second, &usual);
    // Whole degrees leave room for a match that is only a near miss of the true one.
    let closest = changed.iter().map(|it| it.error_degrees).fold(f64::INFINITY, f64::min);
    matches.retain(|it| it.error_degrees < 0.1 || it.error_degrees < 8.0 * closest);
    // Another order of the angles is itself a change of axes, which would only say the same again.
    let has_angles = |pairing: &Pairing| {
        [pairing.first, pairing.second].iter().any(|it| it.representation.convention().is_some())
    };
    if matches.iter().any(has_angles) {
        changed.clear();
    } else if matches.is_empty() && changed.is_empty() {
        // Any two turns that lie along the axes are related by many such changes.
        changed = Some(search(first, second, &unusual))
            .filter(|it| !has_rival_changes(it))
            .unwrap_or_default();
    }
    matches.append(&mut changed);
    Identified { tie: tie(&matches), matches, nearest: pairings.first().copied() }
}

/// The 575 changes that do something to a rotation, each once.
fn every_change() -> impl Iterator<Item = AxesChange> {
    let right_handed = Triad::all().filter(|triad| triad.is_right_handed());
    let targets = right_handed
        .clone()
        .flat_map(move |world| right_handed.clone().filter_map(move |body| Axes::new(world, body)));
    let from = Axes::spelled("rub");
    targets.filter(move |&to| to != from).map(move |to| AxesChange { from, to })
}

/// Changes that people make, the commonest first.
fn familiar() -> impl Iterator<Item = AxesChange> {
    const SYSTEMS: [&str; 8] =
        ["unity", "ros", "unreal", "opengl", "opencv", "px4", "gltf", "enu/flu"];
    let between = SYSTEMS.into_iter().flat_map(|from| SYSTEMS.map(|to| (from, to)));
    let others = [("godot", "unity"), ("unity", "godot"), ("rub/rdf", "rub"), ("rub", "rub/rdf")];
    between
        .chain(others)
        .map(|(from, to)| AxesChange { from: Axes::spelled(from), to: Axes::spelled(to) })
}

fn does_the_same(a: AxesChange, b: AxesChange) -> bool {
    let sign = a.world().determinant() * b.world().determinant();
    a.world() == b.world() * sign && a.body() == b.body() * sign
}

/// An engine's angles are likely to be in its own axes. Gives how well the names suit, too.
fn respelled(pairing: &Pairing, change: AxesChange) -> (AxesChange, usize) {
    let suits = |representation: Representation, axes: Axes| {
        usize::from(representation.to_string() == format!("euler-{axes}"))
    };
    let scored = familiar().filter(|&other| does_the_same(change, other)).map(|other| {
        let own = suits(pairing.first.representation, other.from)
            + suits(pairing.second.representation, other.to);
        (other, 1 + own)
    });
    scored.min_by_key(|&(_, score)| Reverse(score)).unwrap_or((change, 0))
}

fn search(
    first: &[Interpretation],
    second: &[Interpretation],
    changes: &[AxesChange],
) -> Vec<Pairing> {
    // A random rotation lies within θ of a given one with the probability θ³/6π.
    let tries = (2 * first.len() * second.len() * changes.len()) as f64;
    let furthest = (6.0 * PI * RISK / tries).cbrt();
    let least_cosine = (furthest / 2.0).cos();
    let mut found = Vec::new();
    for &change in changes {
        let map = change.on_quaternions();
        for &first in first {
            let changed = DQuat::from_vec4(map * DVec4::from(first.rotation));
            let is_needed = angle_between(changed, first.rotation) > furthest;
            for (&second, inverse) in second.iter().flat_map(|it| [(it, false), (it, true)]) {
                let other = if inverse { second.rotation.conjugate() } else { second.rotation };
                if is_needed && changed.dot(other).abs() >= least_cosine {
                    let error_degrees = angle_between(changed, other).to_degrees();
                    let pairing = Pairing { first, second, inverse, axes: None, error_degrees };
                    found
                        .extend(pairing.is_match().then(|| (pairing, respelled(&pairing, change))));
                }
            }
        }
    }
    found.sort_by_key(|(pairing, (_, score))| (pairing.inverse, Reverse(*score)));
    found.into_iter().map(|(pairing, (axes, _))| Pairing { axes: Some(axes), ..pairing }).collect()
}

/// Whether one pair of readings agrees under more than one change.
fn has_rival_changes(matches: &[Pairing]) -> bool {
    matches.first().is_some_and(|best| {
        let is_rival = |other: &Pairing| {
            (other.first, other.second, other.inverse) == (best.first, best.second, best.inverse)
        };
        matches.iter().filter(|other| is_rival(other)).count() > 1
    })
}

fn tie(matches: &[Pairing]) -> Option<&'static str> {
    // Godot's angles are Unity's under another name.
    let is_godots = |it: Interpretation| it.representation == Representation::EulerGodot;
    let distinct = matches.iter().filter(|it| !is_godots(it.first) && !is_godots(it.second));
    distinct.clone().nth(1)?;
    let q = matches[0].first.rotation;
    let mut sizes = q.xyz().abs().to_array();
    sizes.sort_by(f64::total_cmp);
    let is_about_zero = |size: f64| size < 5e-3;
    Some(if is_about_zero(sizes[2]) {
        "no turn at all is the same in every convention; try a rotation with three unlike angles"
    } else if is_about_zero(q.w.abs()) {
        "a half turn is its own inverse, so these tie; try a rotation with three unlike angles"
    } else if [sizes[0], sizes[1] - sizes[0], sizes[2] - sizes[1]].into_iter().any(is_about_zero) {
        "the axis has a part that is zero, or two that are alike, so these tie; \
         try a rotation with three unlike angles"
    } else if distinct.clone().any(|pairing| pairing.axes.is_some()) {
        "a change of axes can stand in for another order of the numbers, so these tie; \
         the likeliest is first"
    } else {
        "these tie; try a rotation with three unlike angles"
    })
}
