//! The selected node's motion through the whole clip, as points to draw.

use glam::{DMat4, DQuat, DVec3};

use super::Workbench;
use super::outline::outline;
use crate::rotation::quaternion::nearest_sign;
use crate::scene::{Channels, Playback};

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

impl Workbench {
    /// The selected node's motion, with its own tracks played as `playback` says. `detours`
    /// are spans to trace closely, which even steps might pass over.
    pub fn trace(
        &self,
        playback: &Playback,
        samples_per_dot: usize,
        detours: &[(f64, f64)],
    ) -> Trace {
        let (start, end) = self.time_range();
        if end <= start {
            return Trace { samples: Vec::new(), is_recording: false };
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

        let mut samples: Vec<Sample> = Vec::with_capacity(times.len());
        for (time, mark) in times {
            let (state, previous) = (self.state_at(time, playback), samples.last());
            let rotation = state.pose.rotation.quat();
            samples.push(Sample {
                time,
                mark,
                follows_at_once: outline.is_none()
                    && previous.is_some_and(|previous| time - previous.time < 1e3 * instant),
                rotation: previous
                    .map_or(rotation, |previous| nearest_sign(rotation, previous.rotation)),
                written: (self.channels().filter(|_| mark == Mark::Key))
                    .and_then(|it| {
                        Some(it.rotation.keys()[it.rotation.index_at(time)?].value.quat())
                    })
                    .unwrap_or(rotation),
                translation: state.pose.translation,
                world_from_local: self.scene().world_from_parent(self.selection, self.clip(), time)
                    * state.matrix(),
            });
        }
        Trace { samples, is_recording: self.channels().is_some_and(Channels::is_recording) }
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
