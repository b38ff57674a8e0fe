//! Chooses among offsets, and among the ways to read the estimate. Of a tie it takes the simplest.

use glam::{DMat3, DQuat};

use super::misfit::{Misfit, POSITION, ROTATION, shared_channels};
use super::refine::Fit;
use super::start::{start, worlds_from_turns};
use super::{FEWEST_POSES, clock, known_axes, sentences};
use crate::compare::alignment::Moments;
use crate::compare::overlap::Overlap;
use crate::compare::{Correction, Inversion, Mirror, SwappedOrder};
use crate::parallel;
use crate::rotation::nearest_rotation;
use crate::rotation::quaternion::to_axis_degrees;

/// How many pairs an offset is tried on, and how many a reading.
const OFFSET_PAIRS: usize = 80;
const READING_PAIRS: usize = 240;
/// Costs that differ by less are a tie: the errors' product is within 28%.
const TIE: f64 = 0.25;
/// A misreading is as unlikely as a world and a mounting of this many degrees together.
const DEGREES_FOR_A_MISREADING: f64 = 200.0;
/// Drift alone sets the world of the positions some degrees from that of the rotations.
const LEAST_DEGREES_BETWEEN_WORLDS: f64 = 20.0;

struct Candidate<'a> {
    fit: Fit<'a>,
    cost: f64,
}

/// With a sentence for each thing that would have fitted as well.
pub(super) fn best_fit(overlap: Overlap<'_>) -> Option<(Fit<'_>, Vec<String>)> {
    let (offset, other_offset) = best_offset(overlap)?;
    let tied = best_readings(overlap, offset);
    let (best, others) = tied.split_first()?;
    let most = misreadings(&best.fit.correction).max(1);
    let rivals = others.iter().map(|it| &it.fit.correction).filter(|it| misreadings(it) <= most);
    let has_positions = shared_channels(overlap)[POSITION];
    let undetermined =
        [other_offset, sentences::rivals(&best.fit.correction, rivals, has_positions)];
    Some((best.fit.clone(), undetermined.into_iter().flatten().collect()))
}

/// The simplest first.
fn best_readings(overlap: Overlap<'_>, offset: f64) -> Vec<Candidate<'_>> {
    let mut tied = ties(candidates(overlap, offset, READING_PAIRS, 8));
    tied.sort_by(|a, b| intricacy(&a.fit.correction).total_cmp(&intricacy(&b.fit.correction)));
    tied
}

/// The order in which the reference's quaternions were misread, if that is the better story.
///
/// To shift a quaternion's numbers round is to invert it between two fixed turns. So several false
/// causes in the estimate can make up exactly for that one in the reference.
pub(super) fn misread_reference(overlap: Overlap<'_>, offset: f64) -> Option<SwappedOrder> {
    let merit = |overlap: Overlap<'_>| {
        best_readings(overlap, offset).first().map(|it| (it.cost, intricacy(&it.fit.correction)))
    };
    let (cost, own_intricacy) = merit(overlap)?;
    let rival = |order: SwappedOrder| {
        let reading = Correction { swapped_order: Some(order), ..Correction::default() };
        let (other, intricacy) =
            merit(Overlap::new(&reading.apply(overlap.reference), overlap.estimate))?;
        let is_simpler = intricacy + 1.5 * DEGREES_FOR_A_MISREADING < own_intricacy;
        let is_better = other < cost - TIE || (other <= cost + TIE && is_simpler);
        is_better.then_some((order, other + TIE * intricacy / DEGREES_FOR_A_MISREADING))
    };
    let rivals = [SwappedOrder::WxyzReadAsXyzw, SwappedOrder::XyzwReadAsWxyz].map(rival);
    rivals.into_iter().flatten().min_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0)
}

fn ties(mut candidates: Vec<Candidate<'_>>) -> Vec<Candidate<'_>> {
    let least = candidates.iter().map(|it| it.cost).fold(f64::INFINITY, f64::min);
    candidates.retain(|candidate| candidate.cost <= least + TIE);
    candidates
}

fn best_offset(overlap: Overlap<'_>) -> Option<(f64, Option<String>)> {
    let clock::Proposals { offsets, window } = clock::proposals(overlap);
    let tried = |offset: f64| candidates(overlap, offset, OFFSET_PAIRS, 1).pop();
    let starts_together = overlap.reference.range()[0] - overlap.estimate.range()[0] - overlap.lead;
    let mut starts: Vec<f64> = Vec::new();
    for offset in offsets.into_iter().chain([0.0, starts_together]) {
        if starts.iter().all(|other| (other - offset).abs() > 0.3 * window) {
            starts.push(offset);
        }
    }
    // A short overlap fits too easily.
    let overlaps: Vec<usize> =
        starts.iter().map(|&it| overlap.indices(it, usize::MAX).count()).collect();
    let longest = overlaps.iter().copied().max()?;
    let usable = starts.into_iter().zip(overlaps).filter(|it| 5 * it.1 >= longest);
    let tied = ties(
        parallel::map(&Vec::from_iter(usable), &|it| tried(it.0)).into_iter().flatten().collect(),
    );
    let offsets = || tied.iter().map(|it| (it.fit.correction.offset, it.cost));
    let (best, cost) = offsets().min_by(|a, b| a.0.abs().total_cmp(&b.0.abs()))?;

    let aside = overlap
        .sparse_and_dense()
        .map(|it| it.duration())
        .into_iter()
        .fold(f64::INFINITY, f64::min)
        / 7.0;
    let is_elsewhere = |(offset, _): &(f64, f64)| (offset - best).abs() > window.min(aside / 2.0);
    let beside = tried(best + aside)
        .map(|it| (it.fit.correction.offset, it.cost))
        .filter(|it| it.1 <= cost + TIE);
    let is_open = offsets().chain(beside).any(|it| is_elsewhere(&it));
    let sentence = "The motion is steady or repeats itself, so other offsets between the clocks would fit as well.";
    Some((best, is_open.then(|| sentence.to_owned())))
}

/// The readings that are most promising at an offset, refined.
fn candidates(
    overlap: Overlap<'_>,
    offset: f64,
    most_pairs: usize,
    most: usize,
) -> Vec<Candidate<'_>> {
    let has = shared_channels(overlap);
    let mut starts: Vec<(Correction, Misfit)> = Vec::new();
    for reading in readings(overlap, offset) {
        let pairs = overlap.pairs(&reading, most_pairs);
        if pairs.len() < FEWEST_POSES {
            return Vec::new();
        }
        starts.push(start(overlap, &reading, &pairs));
        if has[POSITION] {
            let mirrored = Correction { mirror: Some(Mirror::All), ..reading };
            let other_axes = has[ROTATION].then(|| in_other_axes(overlap, &reading, most_pairs));
            for reading in [mirrored].into_iter().chain(other_axes.into_iter().flatten()) {
                starts.push(start(overlap, &reading, &overlap.pairs(&reading, most_pairs)));
            }
        }
    }
    // A start is rough, so a simple one goes ahead of one that is only a little better.
    let promise = |it: &(Correction, Misfit)| it.1.cost() + TIE * f64::from(misreadings(&it.0));
    starts.sort_by(|a, b| promise(a).total_cmp(&promise(b)));
    let bar = promise(&starts[0]) + 2.0;
    let refined = |&(correction, _): &(Correction, Misfit)| {
        let mut fit = Fit::new(overlap, correction);
        fit.refine(most_pairs, 6);
        let (pairs, misfit) = fit.misfit(most_pairs);
        let simplest =
            [Mirror::X, Mirror::Y, Mirror::Z, Mirror::All].map(|it| fit.correction.mirrored_in(it));
        fit.correction =
            simplest.into_iter().min_by(|a, b| intricacy(a).total_cmp(&intricacy(b)))?;
        (pairs.len() >= FEWEST_POSES).then(|| Candidate { fit, cost: misfit.cost() })
    };
    starts.truncate(most);
    starts.retain(|it| promise(it) <= bar);
    parallel::map(&starts, &refined).into_iter().flatten().collect()
}

fn readings(overlap: Overlap<'_>, offset: f64) -> Vec<Correction> {
    let plain = Correction { offset, ..Correction::default() };

    let orders = [None, Some(SwappedOrder::WxyzReadAsXyzw), Some(SwappedOrder::XyzwReadAsWxyz)];
    let inversions = [None, Some(Inversion::Pose), Some(Inversion::Rotation)];
    let (orders, inversions) = match shared_channels(overlap) {
        [false, _] => (&orders[..1], &inversions[..1]),
        [_, false] => (&orders[..], &inversions[..2]),
        _ => (&orders[..], &inversions[..]),
    };
    let both = |&swapped_order| {
        inversions.iter().map(move |&inversion| Correction { swapped_order, inversion, ..plain })
    };
    orders.iter().flat_map(both).collect()
}

/// The readings in which the positions have axes of their own: those by which the world that the
/// path asks for differs from the one that the turns ask for.
fn in_other_axes(overlap: Overlap<'_>, reading: &Correction, most_pairs: usize) -> Vec<Correction> {
    if reading.swapped_order.is_some() || reading.inversion == Some(Inversion::Pose) {
        return Vec::new();
    }
    let pairs = overlap.pairs(reading, most_pairs);
    let covariance = Moments::of(pairs.iter().map(|it| [it.q, it.p])).covariance;
    let by_turns = worlds_from_turns(&pairs)[0];
    let axes = |sign: f64| {
        let between: DQuat = by_turns.conjugate() * nearest_rotation(covariance * sign);
        let axes = known_axes::near_exchange(between).map_or(DMat3::from_quat(between), |it| it.0);
        let differs = to_axis_degrees(between).1 > LEAST_DEGREES_BETWEEN_WORLDS;
        differs.then_some(Correction { position_axes: Some(axes * sign), ..*reading })
    };
    [1.0, -1.0].into_iter().filter_map(axes).collect()
}

fn misreadings(correction: &Correction) -> u32 {
    let Correction { swapped_order, inversion, position_axes, mirror, .. } = correction;
    // A swapped order and an inverse together look like other axes, and are the likelier.
    u32::from(swapped_order.is_some())
        + u32::from(inversion.is_some())
        + u32::from(mirror.is_some())
        + 2 * u32::from(position_axes.is_some())
}

fn intricacy(correction: &Correction) -> f64 {
    let degrees = |turn: DQuat| to_axis_degrees(turn).1;
    let turns = degrees(correction.world.rotation) + degrees(correction.mounting.rotation);
    turns + DEGREES_FOR_A_MISREADING * f64::from(misreadings(correction))
}
