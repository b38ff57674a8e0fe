//! Gaps in a recording.

use super::report::{Event, Report, rough};
use super::{Kind, Moving};
use crate::animation::{Key, Keyable};
use crate::scene::{Channels, Node};

/// A span this many times the usual one is a gap.
const NOTED_GAP: f64 = 4.0;
/// Loggers that work well drop up to a dozen samples now and then.
pub(super) const WRONG_GAP: f64 = 15.0;
/// Fewer keys than this have no usual spacing.
const FEWEST_KEYS: usize = 10;

/// The median length of a track's spans, from at most a few thousand of them.
pub(super) fn usual_span<T: Keyable>(keys: &[Key<T>]) -> f64 {
    let spans =
        keys.windows(2).step_by(keys.len() / 2000 + 1).map(|pair| pair[1].time - pair[0].time);
    let mut spans: Vec<f64> = spans.filter(|&span| span > 0.0).collect();
    spans.sort_by(f64::total_cmp);
    spans.get(spans.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
}

pub(super) fn gaps(report: &mut Report, node: &Node, channels: &Channels) {
    match channels.rotation.is_empty() {
        true => gaps_in(report, node, channels.translation.keys()),
        false => gaps_in(report, node, channels.rotation.keys()),
    }
}

fn gaps_in<T: Moving>(report: &mut Report, node: &Node, keys: &[Key<T>]) {
    let usual = usual_span(keys);
    let span = |[from, to]: &[Key<T>; 2]| to.time - from.time;
    // An animator, or an exporter that drops needless keys, spaces them unevenly on purpose.
    let uneven = keys.array_windows().filter(|pair| span(pair) > 2.5 * usual).count();
    let is_drawn = keys.iter().any(|key| key.tangents.is_some());
    if keys.len() < FEWEST_KEYS || usual == 0.0 || is_drawn || 10 * uneven > keys.len() {
        return;
    }
    let noise = T::noise(keys);
    let is_a_hold = |[from, to]: &[Key<T>; 2]| {
        !node.is_logged() && from.value.step_to(&to.value).length() < noise
    };
    report.add(
        Kind::Gap,
        keys.array_windows()
            .filter(|pair| span(pair) > NOTED_GAP * usual && !is_a_hold(pair))
            .map(|pair| Event::new(pair[0].time, span(pair), span(pair) > WRONG_GAP * usual)),
        "Playback glides across it, and whatever happened in it is lost. Look for dropped packets, \
         lost tracking or a stalled logger.",
        |event| {
            format!(
                "nothing is recorded for {} s, where keys are usually {} s apart",
                rough(event.size),
                rough(usual)
            )
        },
    );
}
