//! Puts each reading of a body's rotation before the witnesses, and keeps those that fit.

use glam::{DQuat, DVec3};

use super::witness::Witness;
use crate::formats::log::Column;
use crate::formats::log::candidates::{Candidate, Clues, Standing};
use crate::scene::Up;

/// Degrees that count against the less likely unit. A multirotor's accelerometer points along its
/// own axis however it tilts, and so favours whichever unit makes the angles small.
const OTHER_UNIT: f64 = 8.0;
const MOST_OFFERED: usize = 8;

pub struct Verdict {
    /// The best readings that are left. Several are a question.
    pub fitting: Vec<Candidate>,
    /// Whether the witnesses chose, and not just names and custom.
    pub was_decided: bool,
    /// The columns of the witnesses that bear the reading out, and of those that no reading fits.
    pub agreeing: Vec<usize>,
    pub dissenting: Vec<Dissent>,
    /// Whether the sensors fit only if they have other axes than the rotation's.
    pub has_other_axes: bool,
    pub up: Option<Up>,
}

pub struct Dissent {
    pub places: Vec<usize>,
    pub is_a_rotation: bool,
    /// Whether they are the same rotation, inverted.
    pub is_the_inverse: bool,
}

struct Reading {
    candidate: Candidate,
    rotations: Vec<Option<DQuat>>,
}

fn inverted(rotations: &[Option<DQuat>]) -> Vec<Option<DQuat>> {
    rotations.iter().map(|q| q.map(DQuat::conjugate)).collect()
}

/// `candidates` has the likeliest first.
pub fn weigh(clues: Clues<'_>, mut candidates: Vec<Candidate>, witnesses: &[Witness]) -> Verdict {
    let likeliest = candidates[0].clone();
    candidates.retain(|candidate| !witnesses.is_empty() || candidate.standing != Standing::Remote);
    let mut left: Vec<Reading> = candidates
        .into_iter()
        .map(|candidate| Reading { rotations: candidate.rotations(clues), candidate })
        .collect();
    let (agreeing, dissenting) = hear(clues, witnesses, &likeliest, &mut left);

    let best =
        left.iter().map(|reading| reading.candidate.standing).min().unwrap_or(Standing::Remote);
    let only_sensors = agreeing.iter().all(|witness| !witness.is_a_rotation());
    let has_rates = agreeing.iter().any(|witness| witness.is_rates());
    let is_a_twin = |it: &Reading| {
        is_in_other_axes(&it.candidate, &likeliest)
            && (has_rates || it.candidate.form() == likeliest.form())
    };
    let twin = left.iter().position(|it| best == Standing::Remote && only_sensors && is_a_twin(it));
    let chosen =
        &left[twin.or(left.iter().position(|it| it.candidate.standing == best)).unwrap_or(0)];
    let up = agreeing.iter().find_map(|witness| witness.up(&chosen.rotations));
    // Negating the yaw turns the world upside down.
    let is_flipped = twin.is_some()
        && matches!(chosen.candidate.marks[0].1, Column::Negated(..))
            != matches!(likeliest.marks[0].1, Column::Negated(..));

    let mut fitting =
        vec![if twin.is_some() { likeliest.clone() } else { chosen.candidate.clone() }];
    // Readings that give the same rotations are no choice, nor are those that the sensors bear out
    // and that differ by less than their noise.
    let same = match best {
        Standing::Remote => 5.0,
        _ if agreeing.is_empty() => 1e-6,
        _ => 1.0,
    };
    let rivals = left.iter().map(|it| &it.candidate).filter(|it| it.standing == best);
    for rival in rivals.filter(|_| best != Standing::Usual && twin.is_none()) {
        // Gravity cannot tell which way a yaw goes, so custom does.
        let is_its_mirror = |other: &Candidate| {
            other.marks[1..] == rival.marks[1..]
                && other.marks[0].1.slot() == rival.marks[0].1.slot()
                && best == Standing::Remote
        };
        if fitting.len() < MOST_OFFERED
            && !fitting
                .iter()
                .any(|other| is_its_mirror(other) || other.agrees_with(clues, rival, same))
        {
            fitting.push(rival.clone());
        }
    }
    // With no rates to show the yaw's sign, an accelerometer whose X and Y are swapped is as likely.
    let only_accelerometers = agreeing.iter().all(|witness| witness.is_an_accelerometer());
    if only_accelerometers
        && twin.is_none()
        && best == Standing::Remote
        && left.iter().any(|it| is_in_other_axes(&it.candidate, &likeliest))
    {
        fitting.insert(0, likeliest.clone());
    }
    Verdict {
        was_decided: fitting.len() == 1
            && !agreeing.is_empty()
            && (fitting[0] != likeliest || likeliest.standing == Standing::Open),
        fitting,
        agreeing: agreeing.iter().flat_map(|witness| witness.places.clone()).collect(),
        dissenting,
        has_other_axes: twin.is_some(),
        up: up.map(|up| as_up(if is_flipped { -up } else { up })),
    }
}

/// Each witness that some reading fits strikes the others out. Gives those, and the ones that none fits.
fn hear<'w>(
    clues: Clues<'_>,
    witnesses: &'w [Witness],
    likeliest: &Candidate,
    left: &mut Vec<Reading>,
) -> (Vec<&'w Witness>, Vec<Dissent>) {
    let (mut agreeing, mut dissenting) = (Vec::new(), Vec::new());
    for witness in witnesses {
        let misfit = |reading: &Reading| match witness.is_a_rotation() {
            // Of two forms that are each other's inverse, either could be the odd one.
            true if reading.candidate.inverse => {
                witness.misfit(clues, &inverted(&reading.rotations))
            }
            true => witness.misfit(clues, &reading.rotations),
            false => {
                let handicap = if reading.candidate.unit == likeliest.unit || witness.is_rates() {
                    0.0
                } else {
                    OTHER_UNIT
                };
                Some(witness.misfit(clues, &reading.rotations)? + handicap)
            }
        };
        let misfits: Vec<Option<f64>> = left.iter().map(misfit).collect();
        let Some(best) = misfits.iter().flatten().copied().reduce(f64::min) else { continue };
        if best <= witness.limit() {
            let mut fits = misfits
                .iter()
                .map(|misfit| misfit.is_some_and(|it| it <= best + witness.slack(best)));
            left.retain(|_| fits.next() == Some(true));
            agreeing.push(witness);
        } else if witness.is_sure() && (witness.is_a_rotation() || best > 2.0 * witness.limit()) {
            let inverse = witness.misfit(clues, &inverted(&left[0].rotations));
            dissenting.push(Dissent {
                places: witness.places.clone(),
                is_a_rotation: witness.is_a_rotation(),
                is_the_inverse: inverse.is_some_and(|it| it <= witness.limit()),
            });
        }
    }
    (agreeing, dissenting)
}

/// Whether a reading of three angles is the usual one's motion, seen in axes that have the same Z or
/// its opposite. Sensors that fit it speak for the usual one just as well.
fn is_in_other_axes(reading: &Candidate, usual: &Candidate) -> bool {
    let pairs = || reading.marks.iter().zip(&usual.marks);
    let index = |column: Column| column.in_rotation().map(|(_, index)| index);
    let is_negated = |column: Column| matches!(column, Column::Negated(..));
    let outermost = |it: &Candidate| it.form().convention().map(|convention| convention.axes()[0]);
    // Swapping X and Y is a mirror, which one more sign undoes.
    let mirrors = pairs().filter(|(a, b)| is_negated(a.1) != is_negated(b.1)).count()
        + usize::from(reading.form() != usual.form());
    usual.standing == Standing::Usual
        && (reading.unit, reading.inverse, reading.marks.len()) == (usual.unit, false, 3)
        && outermost(reading).is_some_and(|axis| Some(axis) == outermost(usual))
        && pairs().all(|(a, b)| a.0 == b.0 && index(a.1) == index(b.1))
        && matches!(mirrors, 2 | 4)
}

fn as_up(direction: DVec3) -> Up {
    match (direction.z, direction.y) {
        (1.0, _) => Up::Z,
        (-1.0, _) => Up::NegativeZ,
        (_, 1.0) => Up::Y,
        _ => Up::NegativeY,
    }
}
