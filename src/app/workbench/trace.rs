//! The selected node's motion through the whole clip, as points to draw.

use glam::{DMat4, DQuat, DVec3};

use super::Workbench;
use super::outline::outline;
use crate::rotation::quaternion::nearest_sign;
use crate::scene::{Channels, Node, NodeState, Playback};

/// Equal steps of time, each marked with a dot.
pub(super) const DOTS: usize = 60;
/// How finely a trace is sampled, unless it has to be redone in every frame of a drag.
pub const SAMPLES_PER_DOT: usize = 5;
/// How finely a span is traced in which some mode swings wide.
const DETOUR_SAMPLES: u32 = 24;
/// With more keys than this, an outline is traced.
const MOST_KEYS: usize = 4000;

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    None,
    Dot,
    Key,
}

pub struct Sample {
    pub time: f64,
    pub mark: Mark,
    /// Whether the sample before is only an instant earlier, so that any change is a jump.
    pub follows_at_once: bool,
    /// In the parent's frame, with the sign nearest the sample before.
    pub rotation: DQuat,
    /// The same with the sign that a key at this time has, if there is one.
    pub written: DQuat,
    pub translation: DVec3,
    pub world_from_local: DMat4,
}

pub struct Trace {
    pub samples: Vec<Sample>,
    pub is_recording: bool,
}

impl Trace {
    pub fn keys(&self) -> impl Iterator<Item = &Sample> + Clone {
        self.samples.iter().filter(|sample| sample.mark == Mark::Key)
    }
}

/// Traces one motion in several modes. What they share is worked out once.
pub struct Tracer<'a> {
    node: &'a Node,
    channels: Option<&'a Channels>,
    /// That of the moments' states.
    playback: Playback,
    moments: Vec<Moment>,
}

struct Moment {
    time: f64,
    mark: Mark,
    follows_at_once: bool,
    state: NodeState,
    world_from_parent: DMat4,
}

impl Tracer<'_> {
    /// Of `playback`, only the modes of rotation and position count.
    pub fn trace(&self, playback: &Playback) -> Trace {
        let turning = self.channels.filter(|_| playback.rotation != self.playback.rotation);
        let moving = self.channels.filter(|_| playback.translation != self.playback.translation);
        let turns = turning.and_then(|it| it.rotation_curve(self.node, playback));
        let moves = moving.and_then(|it| it.translation_curve(playback));
        let mut samples: Vec<Sample> = Vec::with_capacity(self.moments.len());
        for &Moment { time, mark, follows_at_once, mut state, ref world_from_parent } in
            &self.moments
        {
            if let Some(turn) = turns.as_ref().map(|curve| curve.sample(time)) {
                (state.pose.rotation, state.distorted) = (turn.orientation, turn.distorted);
            }
            if let Some(curve) = &moves {
                state.pose.translation = curve.sample(time);
            }
            let rotation = state.pose.rotation.quat();
            let key =
                |it: &Channels| Some(it.rotation.keys()[it.rotation.index_at(time)?].value.quat());
            samples.push(Sample {
                time,
                mark,
                follows_at_once,
                rotation: samples
                    .last()
                    .map_or(rotation, |last| nearest_sign(rotation, last.rotation)),
                written: self
                    .channels
                    .filter(|_| mark == Mark::Key)
                    .and_then(key)
                    .unwrap_or(rotation),
                translation: state.pose.translation,
                world_from_local: world_from_parent * state.matrix(),
            });
        }
        let is_recording = !samples.is_empty() && self.channels.is_some_and(Channels::is_recording);
        Trace { samples, is_recording }
    }
}

impl Workbench {
    /// The selected node's motion, with its own tracks played as `playback` says.
    pub fn trace(&self, playback: &Playback) -> Trace {
        self.tracer(playback, SAMPLES_PER_DOT, &[]).trace(playback)
    }

    /// `detours` are spans to trace closely, which even steps might pass over.
    pub fn tracer(
        &self,
        playback: &Playback,
        samples_per_dot: usize,
        detours: &[(f64, f64)],
    ) -> Tracer<'_> {
        let (node, channels, (start, end)) = (self.node(), self.channels(), self.time_range());
        let mut tracer = Tracer { node, channels, playback: *playback, moments: Vec::new() };
        if end <= start {
            return tracer;
        }
        let instant = (end - start) * 1e-9;
        let is_long = |channels: &&Channels| {
            channels.rotation.keys().len().max(channels.translation.keys().len()) > MOST_KEYS
        };
        let mut cached = self.outline.borrow_mut();
        let outline = self
            .channels()
            .filter(is_long)
            .map(|channels| cached.get(channels.clone(), || outline(channels)));
        let mut times = match outline {
            Some(outline) => outline.iter().map(|&time| (time, Mark::None)).collect(),
            None => self.times_to_trace(samples_per_dot, instant),
        };

        for &(from, to) in detours {
            let time = |step: u32| from + (to - from) * f64::from(step) / f64::from(DETOUR_SAMPLES);
            times.extend((0..=DETOUR_SAMPLES).map(|step| (time(step), Mark::None)));
        }
        times.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut before = f64::NEG_INFINITY;
        tracer.moments.extend(times.into_iter().map(|(time, mark)| Moment {
            time,
            mark,
            follows_at_once: outline.is_none()
                && time - std::mem::replace(&mut before, time) < 1e3 * instant,
            state: self.state_at(time, playback),
            world_from_parent: self.scene().world_from_parent(self.selection, self.clip(), time),
        }));
        tracer
    }

    /// Sampling an instant before each key as well tells a step from a slope.
    fn times_to_trace(&self, samples_per_dot: usize, instant: f64) -> Vec<(f64, Mark)> {
        let ((start, end), steps) = (self.time_range(), DOTS * samples_per_dot);
        let even = (0..=steps).map(|step| {
            let mark = if step % samples_per_dot == 0 { Mark::Dot } else { Mark::None };
            (start + (end - start) * step as f64 / steps as f64, mark)
        });
        let keys = self.channels().map(Channels::key_times).unwrap_or_default();
        let at_keys = keys
            .iter()
            .take(3 * MOST_KEYS)
            .flat_map(|&time| [((time - instant).max(start), Mark::None), (time, Mark::Key)]);
        even.chain(at_keys).chain([(end - instant, Mark::None)]).collect()
    }
}
