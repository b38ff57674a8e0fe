//! Mends that change the motion itself. Each says how many keys or frames it changed.

use std::ops::Range;

use glam::FloatExt;

use super::value::Mendable;
use crate::animation::{Key, Keyable, Track};
use crate::diagnose::{Finding, Part, Spot};
use crate::scene::{Clip, Scene};

/// A seam is closed over this share of the clip.
const CLOSING: f64 = 0.25;

/// Calls a function that is generic in its track on the one that a spot is in.
macro_rules! on_track {
    ($clip:expr, $spot:expr, $function:ident $(, $argument:expr)*) => {
        $clip.channels.get_mut(&$spot.node).map_or(0, |channels| match $spot.part {
            Part::Rotation => $function(&mut channels.rotation $(, $argument)*),
            Part::Translation => $function(&mut channels.translation $(, $argument)*),
            Part::Scale => $function(&mut channels.scale $(, $argument)*),
        })
    };
}

pub(super) fn replace_spikes(clip: &mut Clip, spots: &[Spot]) -> usize {
    spots.iter().map(|spot| on_track!(clip, spot, replace, spot.keys.clone())).sum()
}

fn replace<T: Mendable>(track: &mut Track<T>, odd: Range<usize>) -> usize {
    let keys = track.keys();
    let Some((before, after)) = keys.get(..odd.start).zip(keys.get(odd.end..)) else { return 0 };
    let mended = |key: &Key<T>| match (before, after) {
        // At an end there is only one side to carry on from.
        ([], [near, far, ..]) | ([.., far, near], []) => {
            let value = near.value.after(far.value.step_to(&near.value));
            Some(Key { time: key.time, value: value.written_like(&near.value), ..near.clone() })
        }
        _ => T::key_between(before, after, key.time),
    };
    let Some(new) = keys[odd.clone()].iter().map(mended).collect::<Option<Vec<_>>>() else {
        return 0;
    };
    track.keys_mut()[odd.clone()].clone_from_slice(&new);
    odd.len()
}

pub(super) fn close_seams(clip: &mut Clip, spots: &[Spot]) -> usize {
    spots.iter().map(|spot| on_track!(clip, spot, close)).sum()
}

/// Eases the last keys over, so that the very last repeats the first.
fn close<T: Mendable>(track: &mut Track<T>) -> usize {
    let [first, .., last] = track.keys() else { return 0 };
    let (miss, length) = (last.value.step_to(&first.value), CLOSING * (last.time - first.time));
    let start = last.time - length;
    let bent = track.keys().partition_point(|key| key.time <= start)..track.keys().len();
    for key in &mut track.keys_mut()[bent.clone()] {
        let eased = (key.time - start).smoothstep(0.0, length);
        key.value = key.value.after(miss * eased).written_like(&key.value);
    }
    bent.len()
}

/// A figure's frame goes whole, but each of a log's bodies starts when it will.
pub(super) fn nodes_that_start_with(scene: &Scene, finding: &Finding) -> Vec<usize> {
    match scene.nodes.get(finding.node).is_some_and(|node| node.is_logged()) {
        true => finding.nodes.clone(),
        false => (0..scene.nodes.len()).collect(),
    }
}

pub(super) fn drop_rest(clip: &mut Clip, rest: &Spot, nodes: &[usize]) -> usize {
    let times = clip.channels.get(&rest.node).map(|channels| channels.key_times());
    let Some(&start) = times.as_ref().and_then(|times| times.get(rest.keys.end)) else { return 0 };
    for node in nodes {
        if let Some(channels) = clip.channels.get_mut(node) {
            start_at(&mut channels.rotation, start);
            start_at(&mut channels.translation, start);
            start_at(&mut channels.scale, start);
        }
    }
    rest.keys.len()
}

/// A track with no key there needs its earlier ones to get there.
fn start_at<T: Keyable>(track: &mut Track<T>, time: f64) {
    if track.index_at(time).is_some() {
        track.edit(|keys| keys.retain(|key| key.time >= time));
    }
}
