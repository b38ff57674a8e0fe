//! Which columns are a body's position and scale.

use super::Clues;
use crate::formats::log::Column;
use crate::formats::log::names::groups::{self, Group};
use crate::formats::log::names::{Quantity, words};
use crate::rotation::Axis;

type Marks = Vec<(usize, Column)>;

/// The vectors that no rotation has taken.
pub struct Vectors(Vec<Group>);

impl Vectors {
    pub fn new(clues: Clues<'_>, taken: &[usize]) -> Self {
        let mut all = groups::vectors(&clues.survey.names, Quantity::Pose);
        // An axis that was never filled in is missing, and does not take the others with it.
        for place in all.iter_mut().flat_map(|group| &mut group.places[1..]) {
            place.take_if(|at| {
                clues
                    .sample
                    .rows
                    .iter()
                    .all(|row| row.cells.get(*at).is_none_or(|cell| cell.is_empty()))
            });
        }
        all.retain(|group| {
            let is_turn = group.says(words::QUATERNION)
                || group.says(words::TURN)
                || group.says(words::ANGLES);
            let has_own_scalar = group.all([0]).is_some_and(|w| !taken.contains(&w[0]));
            let axes = || group.places[1..].iter().flatten();
            !is_turn
                && !has_own_scalar
                && axes().all(|at| !taken.contains(at))
                && axes().any(|&at| clues.sample.numbers(at).next().is_some())
        });
        Self(all)
    }

    /// Takes the body's own. A table's only body may have one with another name.
    pub fn position(&mut self, clues: Clues<'_>, body: &str, is_alone: bool) -> Marks {
        let is_owned =
            |group: &Group| group.columns().any(|at| !clues.survey.names[at].owner.is_empty());
        let is_named = |group: &Group| group.says(words::POSITION) || group.is_bare();
        let fits = |group: &Group| match group.body == body {
            true => {
                is_named(group)
                    || (!body.is_empty()
                        && group.stem.iter().all(|it| !words::SCALE.contains(&&**it)))
            }
            false => is_alone && is_named(group) && (body.is_empty() || !is_owned(group)),
        };
        self.take(fits, |group| group.body != body, Column::Position)
    }

    /// An `s` also stands for a setpoint or a speed, and only those start at zero or below.
    pub fn scale(&mut self, clues: Clues<'_>, body: &str, is_alone: bool) -> Marks {
        let starts_positive = |at: usize| clues.sample.numbers(at).next().is_none_or(|it| it > 0.0);
        let is_plausible = |group: &Group| {
            !group.says(&["s"]) || clues.survey.is_our_own() || group.columns().all(starts_positive)
        };
        let fits = |group: &Group| {
            group.says(words::SCALE)
                && is_plausible(group)
                && (is_alone || group.body == body)
                && !group.says(words::POSITION)
        };
        self.take(fits, |_| false, Column::Scale)
    }

    fn take(
        &mut self,
        fits: impl Fn(&Group) -> bool,
        is_anothers: impl Fn(&Group) -> bool,
        column: fn(Axis) -> Column,
    ) -> Marks {
        let axes = |group: &Group| group.places[1..].iter().flatten().count();
        let rank =
            |&at: &usize| (3 - axes(&self.0[at]), is_anothers(&self.0[at]), self.0[at].is_bare());
        let Some(best) = (0..self.0.len()).filter(|&at| fits(&self.0[at])).min_by_key(rank) else {
            return Vec::new();
        };
        let places = self.0.remove(best).places.into_iter().skip(1);
        places
            .zip(Axis::ALL.map(column))
            .filter_map(|(place, column)| Some((place?, column)))
            .collect()
    }
}

/// In a table with no useful names: the three free columns just before a rotation, or the only
/// three after it. What is as long as gravity is an accelerometer's.
pub fn beside(clues: Clues<'_>, rotation: &[usize], taken: &[usize]) -> Marks {
    let is_free = |at: usize| {
        !taken.contains(&at) && clues.sample.numbers(at).next().is_some() && clues.may_be_pose(at)
    };
    let (first, last) = (rotation[0], rotation[rotation.len() - 1]);
    let before = first.checked_sub(3).map(|at| [at, at + 1, at + 2]);
    // One row shows no path.
    let after = Some([last + 1, last + 2, last + 3])
        .filter(|it| !is_free(it[2] + 1) && clues.sample.rows.len() > 1);
    let is_a_path = |places: &[usize; 3]| {
        places.iter().all(|&at| is_free(at))
            && clues.sample.usual_length(places).is_none_or(|it| (it - 9.81).abs() > 0.3)
    };
    let places = [before, after].into_iter().flatten().find(is_a_path);
    places.into_iter().flatten().zip(Axis::ALL.map(Column::Position)).collect()
}
