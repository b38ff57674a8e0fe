//! Finds the steps of one track that the motion around them does not account for.

use std::ops::Range;

use super::episodes::Leap;
use super::steps::Steps;

/// A leap is this many times larger than the steps around it,
const SIZE_RATIO: f64 = 8.0;
/// or else departs from them by this many times as much as they differ among themselves.
const EXCESS_RATIO: f64 = 8.0;
/// One that is spread over up to this many steps has to stand out more.
const LONGEST_STRIDE: usize = 3;
const SPREAD_RATIO: f64 = 30.0;
/// A step that stands out only this much may still be half of a spike.
pub(super) const FAINTEST: f64 = 0.5;

pub(super) fn of(track: &Steps<'_>) -> Vec<Leap> {
    let mut leaps: Vec<Leap> = Vec::new();
    for at in 0..track.count() {
        let next = (at + 1).min(track.count() - 1);
        let is_rough = track.roughness(at).max(track.roughness(next)) > track.noise / 2.0;
        if !(is_rough || track.count() == 1)
            || leaps.last().is_some_and(|leap| at < leap.steps.end)
            || !track.is_brief(at)
        {
            continue;
        }
        let found = by_size(track, at).into_iter().chain(by_excess(track, at));
        let clearest = found.max_by(|a, b| a.standing.total_cmp(&b.standing));
        leaps.extend(clearest.filter(|leap| leap.standing >= FAINTEST));
    }
    leaps
}

/// A quick movement builds up and dies down. A jump is over in a step, or in a few if it has been
/// through a recording's filter.
fn by_size(track: &Steps<'_>, at: usize) -> Option<Leap> {
    let steps = (track.size(at) > track.noise).then(|| stride(track, at))?;
    let is_ordinary = |other: usize| track.size(other) < track.ordinary_speed * track.span(other);
    let is_movement = !track.is_recording
        || steps.len() > LONGEST_STRIDE
        || steps.len() == track.count()
        || steps.clone().all(is_ordinary)
        || !steps.clone().all(|other| track.is_brief(other));
    let least = match steps.len() {
        1 => SIZE_RATIO * track.size_around(steps.clone()),
        _ if is_movement => return None,
        _ => SPREAD_RATIO * track.size_around(steps.clone()).max(track.noise / 4.0),
    };
    let standing = track.size(at) / least;
    (steps.len() == 1 || standing >= 1.0).then(|| Leap {
        size: track.distance(steps.start, steps.end),
        standing,
        steps,
    })
}

/// The steps on both sides of one that carry on in its direction, at a fair share of its size.
fn stride(track: &Steps<'_>, at: usize) -> Range<usize> {
    let step = track.step(at);
    let carries_on =
        |other: &usize| SIZE_RATIO * track.step(*other).dot(step) >= step.length_squared();
    let before = (0..at).rev().take(LONGEST_STRIDE).take_while(carries_on).count();
    let after = (at + 1..track.count()).take(LONGEST_STRIDE).take_while(carries_on).count();
    at - before..at + 1 + after
}

/// In quick motion a jump is no larger than other steps, but it breaks their even course.
fn by_excess(track: &Steps<'_>, at: usize) -> Option<Leap> {
    let expected = (track.count() >= 10).then(|| track.expected(at))?;
    let (excess, steps) = (track.step(at) - expected, at..at + 1);
    let size = excess.length();
    let builds_up = |other: usize| 4.0 * (track.step(other) - expected).dot(excess) > size * size;
    let mut beside =
        at.checked_sub(1).into_iter().chain((at + 1 < track.count()).then_some(at + 1));
    if size < 3.0 * track.noise || beside.any(builds_up) {
        return None;
    }
    // A row that is missed, or written twice, is off by one step.
    let least = (EXCESS_RATIO * track.roughness_around(steps.clone())).max(2.5 * expected.length());
    Some(Leap { steps, size, standing: size / least })
}
