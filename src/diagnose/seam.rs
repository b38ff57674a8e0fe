//! Where a loop's end meets its start.

use super::report::{Event, Report, rough};
use super::{Kind, Moving, Part, Spot};
use crate::animation::Key;
use crate::scene::{Clip, Node, Scene};

/// A clip that ends within this share of its furthest reach from its start was meant to loop.
const NEARLY_CLOSED: f64 = 0.2;
/// The seam's span may be this much faster than any other before it is a snap.
const SEAM_RATIO: f64 = 3.0;

/// How one track ends.
struct Ending {
    spot: Spot,
    time: f64,
    miss: f64,
    unit: &'static str,
    /// Whether it has to snap to get back to its start.
    snaps: bool,
    is_nearly_closed: bool,
}

fn ending<T: Moving>(
    (node, part): (usize, Part),
    keys: &[Key<T>],
    period: Option<f64>,
) -> Option<Ending> {
    let [first, .., last] = keys else { return None };
    let distance = |a: &Key<T>, b: &Key<T>| a.value.step_to(&b.value).length();
    let (miss, noise) = (distance(last, first), T::noise(keys));
    let speed = |pair: &[Key<T>]| distance(&pair[0], &pair[1]) / (pair[1].time - pair[0].time);
    let ends = keys.windows(2).take(8).chain(keys.windows(2).rev().take(8));
    let fastest = ends.map(speed).filter(|speed| speed.is_finite()).fold(0.0, f64::max);
    // A player that loops by itself goes from the last key to the first in about one frame.
    let seconds = period.map_or(1.0 / 30.0, |period| (first.time + period - last.time).max(0.0));
    let reach = keys
        .iter()
        .step_by(keys.len() / 500 + 1)
        .map(|key| distance(first, key))
        .fold(0.0, f64::max);
    Some(Ending {
        spot: Spot { node, part, keys: keys.len() - 1..keys.len() },
        time: last.time,
        miss,
        unit: T::UNIT,
        snaps: miss > noise && miss > SEAM_RATIO * fastest * seconds,
        is_nearly_closed: miss <= noise.max(NEARLY_CLOSED * reach),
    })
}

pub(super) fn seams(report: &mut Report, scene: &Scene, clip: &Clip) {
    let period = clip.playback.loop_period;
    let tracks = clip.channels.iter().flat_map(|(&node, channels)| {
        [
            ending((node, Part::Rotation), channels.rotation.keys(), period),
            ending((node, Part::Translation), channels.translation.keys(), period),
        ]
    });
    let mut endings: Vec<Ending> = tracks.flatten().collect();
    let is_log = scene.nodes.iter().any(Node::is_logged);
    if period.is_none() && (is_log || !endings.iter().all(|ending| ending.is_nearly_closed)) {
        return;
    }
    endings.retain(|ending| ending.snaps && ending.spot.node < scene.nodes.len());
    for ending in endings {
        report.turn_to(ending.spot.node, None);
        // A walk that ends elsewhere would have to slide back to its start.
        let can_close = ending.is_nearly_closed || ending.spot.part == Part::Rotation;
        report.add_detailed(
            Kind::LoopSeam,
            [Event::new(ending.time, ending.miss, period.is_some())],
            "Played as a loop, it snaps back once a round. Make the last key repeat the first, or \
             lengthen the period to leave time for the way back.",
            |event| format!("the last key is {}{} from the first", rough(event.size), ending.unit),
            |finding, _, _| finding.spots.extend(can_close.then(|| ending.spot.clone())),
        );
    }
}
