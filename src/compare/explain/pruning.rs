//! Drops each part of a correction that only fits noise or drift.
//!
//! A part stays if the error is several times as large without it, which drift from a common start
//! does not bring about, or else if every stretch of the recording asks for it alike.

use glam::DVec3;

use super::JUDGING_PAIRS;
use super::misfit::{Misfit, POSITION, ROTATION};
use super::refine::{Fit, Part};
use crate::compare::errors::{quantile, rms};
use crate::compare::overlap::Pair;
use crate::parallel;

/// What is tried without, in turn, and what it needs to stay. Of two parts that could stand in for
/// each other, the later one stays.
const TRIALS: [(&[Part], Evidence); 7] = [
    (&[Part::Lever], Evidence::Strong),
    (&[Part::Scale], Evidence::Strong),
    (&[Part::Offset], Evidence::Strong),
    (&[Part::MountingTurn], Evidence::Strong),
    (&[Part::WorldTurn, Part::WorldShift], Evidence::Strong),
    // Once the worlds are known to differ, neither half of that has more to prove.
    (&[Part::WorldTurn], Evidence::Weak),
    (&[Part::WorldShift], Evidence::Weak),
];
/// A fixed correction halves a steady drift.
const CLEAR_FACTOR: f64 = 2.5;
const STRETCHES: usize = 8;
/// The share of the squared error that a part has to take away, and what chance takes from one pair.
const LEAST_GAIN: f64 = 0.04;
const CHANCE_GAIN: f64 = 8.0;
/// A part that the others make up for, but for this share of it, is too loosely known to be named.
const LEAST_OWN_SHARE: f64 = 0.03;
/// How many standard errors, over the stretches, a part's size has to be.
const LEAST_T: f64 = 5.0;

/// What speaks for a part.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    None,
    /// It lowers the error, as a fit to drift would too.
    Weak,
    Strong,
}

/// Each core takes one trial. Those after one that drops a part are void, and are made again.
pub(super) fn prune(fit: &mut Fit<'_>) {
    let mut rest = &TRIALS[..];
    while !rest.is_empty() {
        let round = &rest[..rest.len().min(parallel::cores())];
        for outcome in parallel::map(round, &|&(parts, needed)| simpler(fit, parts, needed)) {
            rest = &rest[1..];
            if let Some(without) = outcome {
                *fit = without;
                break;
            }
        }
    }
}

/// The fit without some parts, if too little speaks for them.
fn simpler<'a>(fit: &Fit<'a>, parts: &[Part], needed: Evidence) -> Option<Fit<'a>> {
    let mut without = parts.iter().any(|&part| fit.is_free(part)).then(|| fit.clone())?;
    parts.iter().for_each(|&part| without.hold(part));
    without.refine(JUDGING_PAIRS, 4);
    (evidence(parts[0], fit, &without) < needed).then_some(without)
}

fn evidence(part: Part, with: &Fit<'_>, without: &Fit<'_>) -> Evidence {
    let overlap = with.overlap;
    let indices = overlap.indices(with.correction.offset, JUDGING_PAIRS);
    let own: Vec<(usize, Pair)> =
        indices.filter_map(|it| Some((it, overlap.pair(&with.correction, it)?))).collect();
    let in_both =
        |&(index, pair): &(usize, Pair)| Some((pair, overlap.pair(&without.correction, index)?));
    let pairs: (Vec<Pair>, Vec<Pair>) = own.iter().filter_map(in_both).unzip();
    if 2 * pairs.0.len() < own.len() {
        return Evidence::Strong;
    }
    let kept = Misfit::of(overlap, &with.correction, &pairs.0);
    let dropped = Misfit::of(overlap, &without.correction, &pairs.1);
    if !is_felt(part, with, &pairs.0, &kept) {
        return Evidence::None;
    }
    if part == Part::Lever && !shows_in_short_steps(&kept, &dropped) {
        return Evidence::Weak;
    }
    if kept.channels().any(|it| dropped.errors[it] > CLEAR_FACTOR * kept.errors[it]) {
        return Evidence::Strong;
    }
    // For each pair, something of its residuals with the part and without it.
    let terms = |term: fn(DVec3, DVec3) -> f64| -> Vec<f64> {
        let sum = |(with, without): (&[DVec3; 2], &[DVec3; 2])| {
            let counted = kept.channels().filter(|&it| !kept.is_wild(with, it));
            counted.map(|it| term(with[it], without[it]) / kept.errors[it].powi(2)).sum()
        };
        kept.residuals.iter().zip(&dropped.residuals).map(sum).collect()
    };
    let gains = terms(|with, without| without.length_squared() - with.length_squared());
    let (gain, count) = (mean(&gains), gains.len());
    let disagreements = terms(|with, without| with.dot(without - with));
    let stretches: Vec<f64> =
        disagreements.chunks(count.div_ceil(STRETCHES).max(1)).map(mean).collect();
    let mounting = with.correction.mounting;
    let is_its_own = match part {
        Part::Lever => {
            gain > LEAST_OWN_SHARE * (mounting.translation.length() / kept.errors[POSITION]).powi(2)
        }
        Part::MountingTurn => {
            gain > LEAST_OWN_SHARE
                * (2.0 * mounting.rotation.xyz().length() / kept.errors[ROTATION]).powi(2)
        }
        // Two that start together and then part are drifting.
        Part::WorldTurn | Part::WorldShift => mean(&gains[..count.div_ceil(20)]) > 0.0,
        Part::Scale | Part::Offset => true,
    };
    match gain > LEAST_GAIN + CHANCE_GAIN / count as f64 {
        true if is_its_own && gain > LEAST_T * standard_error(&stretches) => Evidence::Strong,
        true => Evidence::Weak,
        false => Evidence::None,
    }
}

/// A lever arm swings with every turn, however brief. One that only bends a drifting path into
/// shape makes the short steps worse.
fn shows_in_short_steps(kept: &Misfit, dropped: &Misfit) -> bool {
    let error = |misfit: &Misfit| {
        let later = misfit.residuals.iter().skip(misfit.residuals.len().div_ceil(200));
        let steps =
            misfit.residuals.iter().zip(later).map(|(a, b)| a[POSITION].distance(b[POSITION]));
        quantile(steps.collect(), 0.75)
    };
    error(kept) < 1.05 * error(dropped)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn standard_error(values: &[f64]) -> f64 {
    let mean = mean(values);
    rms(values.iter().map(|value| value - mean)) / (values.len() as f64 - 1.0).sqrt()
}

/// Interpolating evens noise out and cuts corners, which a tiny offset or scale would be credited with.
fn is_felt(part: Part, fit: &Fit<'_>, pairs: &[Pair], misfit: &Misfit) -> bool {
    match part {
        Part::Scale => (fit.correction.scale - 1.0).abs() > 5e-4,
        Part::MountingTurn => {
            2.0 * fit.correction.mounting.rotation.xyz().length() > 0.1 * misfit.errors[ROTATION]
        }
        Part::Offset => misfit.channels().any(|channel| {
            let speed = rms(pairs.iter().step_by(4).map(|it| fit.velocity(it)[channel].length()));
            speed * fit.correction.offset.abs() > 0.2 * misfit.errors[channel]
        }),
        _ => true,
    }
}
