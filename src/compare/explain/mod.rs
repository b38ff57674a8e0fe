//! Finds why an estimate differs from its reference. The work flows one way:
//!
//! 1. `tidy` sets wild poses aside.
//! 2. `clock` proposes offsets, from how far each body turns in a short time.
//! 3. `start` fits each way of reading the estimate in closed form, and `refine` improves on that.
//!    `choice` takes the offset and the reading that fit best, or the simplest of a tie.
//! 4. `kinship` asks whether the two are one motion at all.
//! 5. `openness` pins down what the motion cannot decide.
//! 6. `pruning` drops each part that only fits noise or drift.
//! 7. `sentences` says what is left.

mod choice;
mod clock;
mod kinship;
mod known_axes;
mod misfit;
mod openness;
mod pruning;
mod refine;
mod remarks;
mod sentences;
mod start;
mod tidy;

use std::borrow::Cow;
use std::fmt;

use self::kinship::{Bond, Kinship};
use self::misfit::{NAMES, shared_channels};
use self::refine::Fit;
use super::overlap::Overlap;
use super::{CauseKind, CompareError, Correction, Errors, Inversion, Summary, Trajectory};
use crate::formats::Progress;
use crate::parallel;

/// The fit has 14 numbers, so it could bring fewer poses together whatever they were.
const FEWEST_POSES: usize = 10;
/// How many pairs the parts are judged on, and how many the last fit takes.
const JUDGING_PAIRS: usize = 600;
const FINAL_PAIRS: usize = 3000;

/// Why an estimate differs from its reference.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// It has a part for each cause, and no other.
    pub correction: Correction,
    /// Why the causes may all be false: the reference seems to be the one that was misread.
    pub caution: Option<String>,
    /// The largest first. There are none if the two agree but for noise and drift.
    pub causes: Vec<Cause>,
    /// The absolute error that is left.
    pub ape: Summary,
    /// The same for each pair of poses.
    pub errors: Errors,
    /// What the motion cannot decide: a sentence each.
    pub undetermined: Vec<String>,
    /// What the error that is left is like: a sentence each.
    pub remarks: Vec<String>,
}

/// One reason for a difference. It displays as its two sentences.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cause {
    /// The part of the correction that undoes it.
    pub kind: CauseKind,
    /// The error with every other cause allowed for, unless the two then share no time.
    pub before: Option<Summary>,
    /// What it is.
    pub description: String,
    /// What allowing for it does to the error.
    pub effect: String,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.description, self.effect)
    }
}

/// Fits `Q(t + offset) ≈ X · P(t) · Y` under every way of misreading P, and keeps the parts that
/// the two motions bear out. The error says why there is no explanation.
pub fn explain(reference: &Trajectory, estimate: &Trajectory) -> Result<Explanation, CompareError> {
    explain_watched(reference, estimate, &Progress::default())
}

pub(crate) fn explain_watched(
    reference: &Trajectory,
    estimate: &Trajectory,
    progress: &Progress,
) -> Result<Explanation, CompareError> {
    let whole = Overlap::new(reference, estimate);
    if shared_channels(whole) == [false; 2] {
        return Err(CompareError::new("one has only positions, and the other only rotations"));
    }
    let tidied = parallel::both(|| tidy::tidied(reference), || tidy::tidied(estimate));
    let (mut tidied, mut remarks) = (<[_; 2]>::from(tidied), Vec::new());
    let mut caution = None;
    loop {
        CompareError::unless_cancelled(progress, 1, 4)?;
        let (mut fit, kinship, mut undetermined) = match found(Overlap::new(&tidied[0], &tidied[1]))
        {
            Ok(found) => found,
            Err(error) if is_exact(whole) => {
                return worded(
                    whole,
                    Correction::default(),
                    vec![format!("The two are the same, but {error}.")],
                    remarks,
                );
            }
            Err(error) => return Err(error),
        };
        caution = caution.or_else(|| doubt_of_the_reference(&fit, kinship));
        // A channel that strays would only mislead the fit, which starts again without it.
        if let Some(channel) = kinship.0.iter().position(|&bond| bond == Bond::Strays) {
            remarks.push(format!(
                "The {} do not follow each other, and are not explained.",
                NAMES[channel]
            ));
            let without = [Trajectory::without_rotations, Trajectory::without_positions][channel];
            tidied = tidied.map(|motion| Cow::Owned(without(motion.into_owned())));
            continue;
        }
        CompareError::unless_cancelled(progress, 2, 4)?;
        undetermined.extend(openness::settle(&mut fit));
        pruning::prune(&mut fit);
        fit.refine(FINAL_PAIRS, 2);
        CompareError::unless_cancelled(progress, 3, 4)?;
        let mut explanation = worded(whole, fit.correction, undetermined, remarks)?;
        explanation
            .remarks
            .extend(remarks::remarks(&fit.misfit(JUDGING_PAIRS).1, &explanation.errors));
        return Ok(Explanation { caution, ..explanation });
    }
}

/// The best fit, unless the two are not one motion, and what would have fitted as well.
fn found(overlap: Overlap<'_>) -> Result<(Fit<'_>, Kinship, Vec<String>), CompareError> {
    for (name, motion) in [("reference", overlap.reference), ("estimate", overlap.estimate)] {
        let count = 1 + motion.times().array_windows().filter(|[a, b]| a < b).count();
        if count < FEWEST_POSES {
            let poses = if count == 1 { "one pose".to_owned() } else { format!("{count} poses") };
            return Err(CompareError::new(format!(
                "the {name} has {poses}, and a fit needs {FEWEST_POSES}"
            )));
        }
        if tidy::is_at_rest(motion) {
            return Err(CompareError::new(format!(
                "the {name} is at rest, and only motion tells one cause from another"
            )));
        }
    }
    let (fit, undetermined) = choice::best_fit(overlap).ok_or_else(|| unrelated(overlap))?;
    let kinship = Kinship::of(&fit).ok_or_else(|| unrelated(overlap))?;
    Ok((fit, kinship, undetermined))
}

/// Only positions show which of the two has the wrong order.
fn doubt_of_the_reference(fit: &Fit<'_>, kinship: Kinship) -> Option<String> {
    let Correction { swapped_order, inversion, position_axes, offset, .. } = fit.correction;
    let is_suspect = swapped_order.is_some()
        || inversion == Some(Inversion::Rotation)
        || position_axes.is_some()
        || kinship.0.contains(&Bond::Strays);
    (is_suspect && shared_channels(fit.overlap) == [true; 2]).then_some(())?;
    let [written, read] = sentences::orders(choice::misread_reference(fit.overlap, offset)?);
    Some(format!(
        "The reference's quaternions seem to be in the order {written}, and were read as {read}. \
         The causes below would then only make up for that. Open it with that order \
         (--reference-layout), and compare again."
    ))
}

fn unrelated(overlap: Overlap<'_>) -> CompareError {
    let [a, b] = [overlap.reference, overlap.estimate].map(Trajectory::duration);
    let mut cause = "no offset, world and mounting make one follow the other".to_owned();
    if [overlap.reference, overlap.estimate].into_iter().any(tidy::only_trembles) {
        cause = "a body is at rest but for its noise, and only motion tells one cause from another"
            .to_owned();
    } else if tidy::hardly_turns(overlap.reference) && tidy::hardly_turns(overlap.estimate) {
        cause =
            "neither turns by as much as 2°, and their paths do not tell one cause from another"
                .to_owned();
    } else if a.max(b) > 5.0 * a.min(b) {
        cause += &format!(
            ". The reference lasts {a:.1} s and the estimate {b:.1} s, so if they are the same motion at all, check the units of their times (--time-unit and --rate, or --reference-rate)"
        );
    } else {
        cause += ", so they do not seem to be the same motion, or one has diverged";
    }
    CompareError::new(cause)
}

/// Whether they agree as they stand, to the last digits that a file is likely to have.
fn is_exact(overlap: Overlap<'_>) -> bool {
    let errors = Correction::default().errors(overlap.reference, overlap.estimate);
    let count = overlap.reference.times().len().max(overlap.estimate.times().len());
    errors.times.len() == count
        && errors.degrees.iter().chain(&errors.position).all(|it| *it < 1e-9)
}

fn worded(
    overlap: Overlap<'_>,
    correction: Correction,
    undetermined: Vec<String>,
    remarks: Vec<String>,
) -> Result<Explanation, CompareError> {
    let pairs = overlap.pairs(&correction, usize::MAX);
    let errors = overlap.errors(&correction, &pairs);
    let is_finite = |summary: &Summary| {
        [summary.position, summary.degrees].iter().flatten().all(|it| it.sse.is_finite())
    };
    let ape = errors
        .summary()
        .filter(is_finite)
        .ok_or_else(|| CompareError::new("the fit does not settle"))?;
    let causes = sentences::causes(overlap, &correction, &pairs, &ape);
    Ok(Explanation { correction, caution: None, causes, ape, errors, undetermined, remarks })
}
