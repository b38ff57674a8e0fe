//! Cuts a clip down to a stretch of its time.

use std::ops::RangeInclusive;

use glam::{DVec3, DVec4};

use super::{Channels, Clip, Node, NodeState, Playback, Scene};
use crate::animation::{Key, Keyable, Tangents, Track};

impl Clip {
    /// Drops the keys outside some times. The rest keep their times, and it no longer loops.
    pub fn keep_keys(&mut self, times: &RangeInclusive<f64>) {
        fn keep<T: Keyable>(track: &mut Track<T>, times: &RangeInclusive<f64>) {
            track.edit(|keys| keys.retain(|key| times.contains(&key.time)));
        }
        // A frame's time may miss the one that was typed for it in the seventh digit.
        let slack = |time: f64| 1e-5 * time.abs().min(1.0) + 2e-7 * time.abs().min(500.0);
        let times = times.start() - slack(*times.start())..=times.end() + slack(*times.end());
        for channels in self.channels.values_mut() {
            keep(&mut channels.rotation, &times);
            for track in [&mut channels.translation, &mut channels.scale, &mut channels.color] {
                keep(track, &times);
            }
            channels.flaws.remove(|flaw| !times.contains(&flaw.time));
        }
        self.playback.loop_period = None;
    }
}

impl Scene {
    /// Why the clip with this index cannot be cut down to some times, if it cannot.
    pub(crate) fn trim_objection(
        &self,
        clip: usize,
        times: &RangeInclusive<f64>,
    ) -> Option<String> {
        let (from, to) = (*times.start(), *times.end());
        match self.clips.get(clip).and_then(Clip::time_range) {
            // Its file may have keys that the scene lacks, such as morph weights.
            None if clip < self.clips.len() && from < to && (to - from).is_finite() => None,
            None if clip < self.clips.len() => {
                Some("no node moves in it, so give both ends".to_owned())
            }
            None => Some("there is no motion to trim".to_owned()),
            Some((start, end)) if !(from < to && from < end && start < to) => Some(format!(
                "nothing is left from {from} s to {to} s, as the motion runs from {start:.3} s to {end:.3} s"
            )),
            Some(_) => None,
        }
    }

    /// Like [`Clip::keep_keys`], with keys at both ends of the stretch for the tracks that pass them.
    ///
    /// # Panics
    /// If there is no clip with this index.
    pub fn trim(&mut self, clip: usize, times: &RangeInclusive<f64>) {
        let clip = &mut self.clips[clip];
        for (&node, channels) in clip.channels.range_mut(..self.nodes.len()) {
            let whole = channels.clone();
            for time in [*times.start(), *times.end()] {
                add_keys(channels, &whole, &self.nodes[node], &clip.playback, time, times);
            }
        }
        clip.keep_keys(times);
    }
}

fn add_keys(
    channels: &mut Channels,
    whole: &Channels,
    node: &Node,
    playback: &Playback,
    time: f64,
    times: &RangeInclusive<f64>,
) {
    const NUDGE: f64 = 1e-6;
    let [before, here, after] =
        [-NUDGE, 0.0, NUDGE].map(|by| whole.sample(node, playback, time + by));
    let turn = DVec4::from(after.pose.rotation.quat()) - DVec4::from(before.pose.rotation.quat());
    add(&mut channels.rotation, times, time, here.pose.rotation, turn / (2.0 * NUDGE));
    let add_vector = |track: &mut Track<DVec3>, of: fn(NodeState) -> DVec3| {
        add(track, times, time, of(here), (of(after) - of(before)) / (2.0 * NUDGE));
    };
    add_vector(&mut channels.translation, |state| state.pose.translation);
    add_vector(&mut channels.scale, |state| state.pose.scale);
    add_vector(&mut channels.color, |state| state.color.unwrap_or(DVec3::ONE));
}

fn add<T: Keyable>(
    track: &mut Track<T>,
    times: &RangeInclusive<f64>,
    time: f64,
    value: T,
    slope: T::Tangent,
) {
    let Some((first, last)) = track.time_range() else { return };
    let is_cut = if time == *times.start() { first < time } else { last > time };
    let is_keyed =
        track.keys().iter().any(|key| (key.time - time).abs() <= 2e-7 * time.abs().min(500.0));
    if is_cut && !is_keyed {
        let mut key = Key::new(time, value);
        let has_tangents = track.keys().iter().any(|key| key.tangents.is_some());
        key.tangents = has_tangents.then(|| Box::new(Tangents { arriving: slope, leaving: slope }));
        track.edit(|keys| keys.push(key));
    }
}
