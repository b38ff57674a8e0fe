//! Sorts the rotations that were proposed into bodies, and has the evidence weighed for each.

use super::Column;

use super::candidates::positions::{self, Vectors};
use super::candidates::{Candidate, Clues, Proposal, Standing};
use super::evidence::units::Unit;
use super::evidence::{Verdict, Witness, weigh};
use super::names::groups::name_a_pose;

use crate::rotation::AngleUnit;

/// One thing that moves.
pub struct Body {
    /// Empty if the header does not say.
    pub name: String,
    /// What its rotation's columns were proposed as, and what became of that.
    pub rotation: Option<(Proposal, Verdict)>,
    /// Its position and scale.
    pub others: Vec<(usize, Column)>,
}

/// The proposals that are bodies, and the rest, which can only be witnesses.
pub fn sort(clues: Clues<'_>, all: Vec<Proposal>) -> (Vec<Proposal>, Vec<Proposal>) {
    let (moves, is_sound) = (|it: &Proposal| it.moves(clues), |it: &Proposal| it.is_sound(clues));
    let is_called = |it: &Proposal, words: &[&str]| {
        words.iter().any(|word| it.body.to_lowercase().ends_with(word))
    };
    let is_a_goal = |it: &Proposal| is_called(it, &["ref", "qdes", "qcmd"]);
    let rank = |it: &Proposal| {
        (
            !is_sound(it),
            3usize.saturating_sub(it.places().len()),
            is_a_goal(it),
            it.is_open(),
            it.kind,
        )
    };
    // A form that a device does not fill in is often left at zero, or at the identity.
    let best = all.iter().map(|it| (!is_sound(it), it.is_partial(), !moves(it), rank(it))).min();
    let (mut bodies, mut others): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|it| Some(rank(it)) == best.map(|it| it.3));
    // Where every rotation has a name of its own, one in another form is another body.
    let mut index = 0;
    while let Some(other) = others.get(index) {
        let is_new = !other.body.is_empty()
            && bodies.iter().all(|it| !it.body.is_empty() && it.body != other.body);
        match is_new && is_sound(other) && !other.is_partial() && !other.is_open() {
            true => bodies.push(others.remove(index)),
            false => index += 1,
        }
    }
    bodies.sort_by_key(|it| {
        (!it.body.is_empty(), is_called(it, &["gimbal", "camera"]), it.places()[0])
    });
    let mut kept: Vec<Proposal> = Vec::new();
    for proposal in bodies {
        let is_a_copy = |first: &Proposal| {
            let is_same =
                || moves(first) && first.likeliest().agrees_with(clues, proposal.likeliest(), 1e-3);
            first.is_partial() || (first.body == proposal.body && is_same())
        };
        if kept.iter().any(is_a_copy) { others.push(proposal) } else { kept.push(proposal) }
    }
    (kept, others)
}

/// A proposal's readings in the unit, and then the remote ones that only evidence could choose:
/// in the other unit if that was judged, or inverted.
fn readings(proposal: &Proposal, unit: Unit, may_invert: bool) -> Vec<Candidate> {
    let in_unit = |it: &Candidate| Candidate {
        unit: unit.stated().filter(|_| it.form().has_angles()),
        ..it.clone()
    };
    let mut all: Vec<Candidate> = proposal.candidates.iter().map(in_unit).collect();
    let remote = |it: &Candidate| Candidate { standing: Standing::Remote, ..it.clone() };
    if unit == Unit::Judged(AngleUnit::Radians) {
        let in_degrees: Vec<_> = all
            .iter()
            .map(|it| Candidate { unit: Some(AngleUnit::Degrees), ..remote(it) })
            .collect();
        all.extend(in_degrees);
    }
    // Angles that may be negated have their inverses among their readings already.
    let has_signs = all
        .iter()
        .flat_map(|it| &it.marks)
        .any(|(_, column)| matches!(column, Column::Negated(..)));
    if may_invert && !has_signs {
        let inverses: Vec<_> =
            all.iter().map(|it| Candidate { inverse: true, ..remote(it) }).collect();
        all.extend(inverses);
    }
    all
}

/// `taken` has the columns that are spoken for, and gains the positions'.
pub fn settle(
    clues: Clues<'_>,
    proposals: Vec<Proposal>,
    others: &[Proposal],
    unit: Unit,
    may_invert: bool,
    taken: &mut Vec<usize>,
) -> Vec<Body> {
    let (mut vectors, is_alone) = (Vectors::new(clues, taken), proposals.len() <= 1);
    if proposals.is_empty() {
        let others = [vectors.position(clues, "", true), vectors.scale(clues, "", true)].concat();
        return Vec::from_iter((!others.is_empty()).then(|| Body {
            name: String::new(),
            rotation: None,
            others,
        }));
    }
    let body = |proposal: Proposal| {
        let own =
            others.iter().filter(|it| !it.is_partial() && (is_alone || it.body == proposal.body));
        let mut witnesses: Vec<Witness> =
            own.take(4).map(|other| Witness::of_rotation(clues, other)).collect();
        witnesses.extend(Witness::sensors(clues, &proposal.body, is_alone));
        let mut verdict = weigh(clues, readings(&proposal, unit, may_invert), &witnesses);

        let mut position = proposal.position.clone();
        if position.is_empty() {
            position = vectors.position(clues, &proposal.body, is_alone);
        }
        // Where the names tell nothing, the question shows what would be taken for the position.
        if position.is_empty() && proposal.is_open() && !name_a_pose(&clues.survey.header) {
            taken.retain(|place| !proposal.places().contains(place));
            for reading in &mut verdict.fitting {
                reading.beside = positions::beside(clues, &reading.places(), taken);
            }
            taken.extend(
                proposal
                    .places()
                    .into_iter()
                    .chain(verdict.fitting[0].beside.iter().map(|it| it.0)),
            );
            if let [only] = &verdict.fitting[..] {
                position.clone_from(&only.beside);
            }
        }
        taken.extend(position.iter().map(|&(place, _)| place));
        let others = [position, vectors.scale(clues, &proposal.body, is_alone)].concat();
        Body { name: proposal.body.clone(), rotation: Some((proposal, verdict)), others }
    };
    proposals.into_iter().map(body).collect()
}
