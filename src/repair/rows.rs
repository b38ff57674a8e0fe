//! Mends for what a reader had to put right. Playback hides these, so they mostly clear a flaw,
//! which tells a writer to write the row as it plays. Each says how many it changed.

use std::ops::RangeInclusive;

use super::value::Mendable;
use crate::animation::{Key, Keyable, Track};
use crate::diagnose::{LONGEST_SPIKE, NOTED_LENGTH};
use crate::rotation::Orientation;
use crate::scene::{Channels, Flaw, FlawKind, Lateness, Node, Scene};

type Times = RangeInclusive<f64>;

fn is_copy(flaw: Flaw) -> bool {
    matches!(flaw.kind, FlawKind::NotLater { how: Lateness::Copied, .. })
}

pub(super) fn has_a_wrong_stamp(channels: &Channels) -> bool {
    channels
        .flaws
        .iter()
        .any(|flaw| matches!(flaw.kind, FlawKind::NotLater { how: Lateness::Astray, .. }))
}

pub(super) fn can_order(channels: &Channels, times: &Times) -> bool {
    channels
        .flaws
        .iter()
        .any(|flaw| times.contains(&flaw.time) && (flaw.kind.is_out_of_order() || is_copy(flaw)))
}

/// The keys are in order already, but some may turn out to share a time.
pub(super) fn sort(channels: &mut Channels) -> usize {
    let sorted = channels.flaws.remove(|flaw| flaw.kind.is_out_of_order());
    if sorted > 0 {
        let known = times_of(channels, |flaw| matches!(flaw.kind, FlawKind::NotLater { .. }));
        let pairs = channels.rotation.keys().array_windows();
        let shared = pairs.filter(|[a, b]| a.time == b.time && !has(&known, b.time));
        let kind = FlawKind::NotLater { by: 0.0, line: None, how: Lateness::Misplaced };
        channels.flaws.extend(shared.map(|[_, key]| Flaw { time: key.time, kind }));
    }
    sorted
}

pub(super) fn drop_copies(channels: &mut Channels) -> usize {
    fn drop_from<T: Keyable>(track: &mut Track<T>, times: &[f64]) {
        if !times.is_empty() {
            track.edit(|keys| {
                keys.dedup_by(|later, earlier| {
                    later.time == earlier.time
                        && later.value.coincides_with(&earlier.value)
                        && has(times, later.time)
                })
            });
        }
    }
    let times = times_of(channels, is_copy);
    drop_from(&mut channels.rotation, &times);
    drop_from(&mut channels.translation, &times);
    drop_from(&mut channels.scale, &times);
    channels.flaws.remove(is_copy)
}

fn times_of(channels: &Channels, test: impl Fn(Flaw) -> bool) -> Vec<f64> {
    let mut times: Vec<f64> =
        channels.flaws.iter().filter(|&flaw| test(flaw)).map(|flaw| flaw.time).collect();
    times.sort_by(f64::total_cmp);
    times
}

fn has(sorted: &[f64], time: f64) -> bool {
    sorted.binary_search_by(|it| it.total_cmp(&time)).is_ok()
}

fn is_off(rotation: &Orientation) -> bool {
    (rotation.written_quat().length() - 1.0).abs() > NOTED_LENGTH
}

pub(super) fn is_off_at_rest(node: &Node) -> bool {
    is_off(&node.pose.rotation) || node.flaws.iter().any(|flaw| flaw.kind.is_bent_matrix())
}

pub(super) fn normalise_at_rest(scene: &mut Scene, nodes: &[usize]) -> usize {
    let mut count = 0;
    for &node in nodes {
        if let Some(node) = scene.nodes.get_mut(node).filter(|node| is_off_at_rest(node)) {
            node.pose.rotation = node.pose.rotation.quat().into();
            node.flaws.remove(|flaw| flaw.kind.is_bent_matrix());
            count += 1;
        }
    }
    count
}

fn within(keys: &[Key<Orientation>], times: &Times) -> std::ops::Range<usize> {
    keys.partition_point(|key| key.time < *times.start())
        ..keys.partition_point(|key| key.time <= *times.end())
}

pub(super) fn can_restore(channels: &Channels, times: &Times) -> bool {
    let keys = channels.rotation.keys();
    let is_mendable = |flaw: Flaw| flaw.kind.is_bent_matrix() || is_an_empty_end(channels, flaw);
    keys[within(keys, times)].iter().any(|key| is_off(&key.value))
        || channels.flaws.iter().any(|flaw| times.contains(&flaw.time) && is_mendable(flaw))
        || !fillable(channels, times).is_empty()
}

pub(super) fn normalise(channels: &mut Channels, times: &Times) -> usize {
    let mut off = 0;
    for at in within(channels.rotation.keys(), times) {
        let value = channels.rotation.keys()[at].value;
        if is_off(&value) {
            channels.rotation.keys_mut()[at].value = value.quat().into();
            off += 1;
        }
    }
    off + channels.flaws.remove(|flaw| flaw.kind.is_bent_matrix() && times.contains(&flaw.time))
}

fn is_an_empty_end(channels: &Channels, flaw: Flaw) -> bool {
    let is_outside = |(first, last): (f64, f64)| flaw.time <= first || flaw.time >= last;
    flaw.kind.is_empty_row() && channels.rotation.time_range().is_some_and(is_outside)
}

pub(super) fn drop_empty_ends(channels: &mut Channels, times: &Times) -> usize {
    let before = channels.clone();
    channels.flaws.remove(|flaw| times.contains(&flaw.time) && is_an_empty_end(&before, flaw))
}

/// The times of empty rows that have keys close by on both sides.
fn fillable(channels: &Channels, times: &Times) -> Vec<f64> {
    let empty =
        times_of(channels, |flaw| flaw.kind.is_empty_row() && !is_an_empty_end(channels, flaw));
    let next_key = |time: f64| channels.rotation.keys().partition_point(|key| key.time < time);
    let runs = empty.chunk_by(|a, b| next_key(*a) == next_key(*b));
    let short = runs.filter(|run| run.len() <= LONGEST_SPIKE).flatten();
    short.copied().filter(|time| times.contains(time)).collect()
}

pub(super) fn fill(channels: &mut Channels, times: &Times) -> usize {
    fn add_to<T: Mendable>(track: &mut Track<T>, times: &[f64]) {
        let key = |&time: &f64| {
            let (before, after) =
                track.keys().split_at(track.keys().partition_point(|key| key.time < time));
            T::key_between(before, after, time).filter(|_| after[0].time > time)
        };
        let new: Vec<Key<T>> = times.iter().filter_map(key).collect();
        if !new.is_empty() {
            track.edit(|keys| keys.extend(new));
        }
    }
    let times = fillable(channels, times);
    add_to(&mut channels.rotation, &times);
    add_to(&mut channels.translation, &times);
    add_to(&mut channels.scale, &times);
    channels.flaws.remove(|flaw| flaw.kind.is_empty_row() && has(&times, flaw.time))
}
