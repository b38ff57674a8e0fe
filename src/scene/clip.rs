use std::collections::BTreeMap;

use glam::DVec3;

use super::{Flaws, Gyro, Node, NodeState, Scene, Spelling};
use crate::animation::{RotationCurve, RotationMode, Track, VectorCurve, VectorMode};
use crate::rotation::Orientation;

/// One node's tracks in a clip. An empty track leaves that part of the node as it is.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Channels {
    /// Position in the parent.
    pub translation: Track<DVec3>,
    /// Rotation in the parent.
    pub rotation: Track<Orientation>,
    /// Scale along the node's axes.
    pub scale: Track<DVec3>,
    /// Tint, in sRGB.
    pub color: Track<DVec3>,
    /// How far their own clock is ahead of the clip's, in nanoseconds. Two recordings that share no
    /// time can then play side by side.
    pub(crate) lead_ns: i64,
    pub(crate) flaws: Flaws,
    pub(crate) gyro: Gyro,
    pub(crate) spelling: Spelling,
}

/// How a clip's tracks are played. Where it names no mode, each track's own holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Playback {
    /// The mode for every rotation track.
    pub rotation: Option<RotationMode>,
    /// The mode for every translation track.
    pub translation: Option<VectorMode>,
    /// The mode for every scale track.
    pub scale: Option<VectorMode>,
    /// The mode for every colour track.
    pub color: Option<VectorMode>,
    /// Each track's first key comes again after this many seconds.
    pub loop_period: Option<f64>,
    /// Leaves out the sign choice, so that rotations may go the long way round.
    pub keep_signs: bool,
}

/// An animation: tracks for some of a scene's nodes, on one clock.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Clip {
    /// What people and files call it.
    pub name: String,
    /// The tracks, by node index.
    pub channels: BTreeMap<usize, Channels>,
    /// Modes and looping.
    pub playback: Playback,
    /// What the source's own clock read at time zero, in nanoseconds.
    pub time_origin_ns: i64,
}

impl Channels {
    /// The times of the first and last keys on any track.
    pub fn time_range(&self) -> Option<(f64, f64)> {
        let vectors = [&self.translation, &self.scale, &self.color].map(Track::time_range);
        widest(vectors.into_iter().chain([self.rotation.time_range()]))
    }

    /// Whether it has more keys than anyone sets by hand.
    pub fn is_recording(&self) -> bool {
        self.rotation.keys().len().max(self.translation.keys().len()) >= 60
    }

    /// Every time at which some track has a key, in order.
    pub fn key_times(&self) -> Vec<f64> {
        let vectors =
            [&self.translation, &self.scale, &self.color].into_iter().flat_map(Track::keys);
        let rotations = self.rotation.keys().iter().map(|key| key.time);
        distinct(vectors.map(|key| key.time).chain(rotations).collect())
    }

    /// The curve that turns `node`, unless it has no rotation keys.
    pub fn rotation_curve(&self, node: &Node, playback: &Playback) -> Option<RotationCurve<'_>> {
        (!self.rotation.is_empty()).then(|| {
            RotationCurve::new(&self.rotation, playback.rotation.unwrap_or(self.rotation.mode))
                .looping(playback.loop_period)
                .in_convention(node.euler)
                .choosing_signs(!playback.keep_signs)
        })
    }

    /// The curve that moves the node, unless it has no position keys.
    pub fn translation_curve(&self, playback: &Playback) -> Option<VectorCurve<'_>> {
        vector_curve(&self.translation, playback.translation, playback)
    }

    /// The state that these tracks give `node` at a time.
    pub fn sample(&self, node: &Node, playback: &Playback, time: f64) -> NodeState {
        let mut state = NodeState::at_rest(node);
        if let Some(curve) = self.translation_curve(playback) {
            state.pose.translation = curve.sample(time);
        }
        if let Some(curve) = self.rotation_curve(node, playback) {
            let sample = curve.sample(time);
            (state.pose.rotation, state.distorted) = (sample.orientation, sample.distorted);
        }
        if let Some(curve) = vector_curve(&self.scale, playback.scale, playback) {
            state.pose.scale = curve.sample(time);
        }
        if let Some(curve) = vector_curve(&self.color, playback.color, playback) {
            // Cubic curves overshoot.
            state.color = Some(curve.sample(time).clamp(DVec3::ZERO, DVec3::ONE));
        }
        state
    }
}

fn vector_curve<'a>(
    track: &'a Track<DVec3>,
    mode: Option<VectorMode>,
    playback: &Playback,
) -> Option<VectorCurve<'a>> {
    (!track.is_empty())
        .then(|| VectorCurve::new(track, mode.unwrap_or(track.mode)).looping(playback.loop_period))
}

impl Clip {
    /// A clip with no tracks.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The times of the first and last keys.
    pub fn key_range(&self) -> Option<(f64, f64)> {
        widest(self.channels.values().map(Channels::time_range))
    }

    /// From the first key to the last, or to the seam if the clip loops.
    pub fn time_range(&self) -> Option<(f64, f64)> {
        let (first, last) = self.key_range()?;
        Some((first, self.playback.loop_period.map_or(last, |period| first + period)))
    }

    /// What a node's own clock read at time zero, in nanoseconds.
    pub(crate) fn origin_ns_of(&self, scene: &Scene, node: usize) -> i64 {
        let mut line = [node].into_iter().chain(scene.ancestors(node));
        let lead = line.find_map(|node| self.channels.get(&node)).map_or(0, |it| it.lead_ns);
        self.time_origin_ns.saturating_add(lead)
    }

    /// Every time at which some node has a key, in order.
    pub fn key_times(&self) -> Vec<f64> {
        distinct(self.channels.values().flat_map(Channels::key_times).collect())
    }

    /// Why the clip cannot loop with this period, if it cannot.
    pub fn loop_objection(&self, period: f64) -> Option<String> {
        let length = self.key_range().map_or(0.0, |(first, last)| last - first);
        if !(period > 0.0 && period.is_finite()) {
            Some(format!("a loop's period must be a positive number of seconds, not {period}"))
        } else if period < length * (1.0 - 2e-7) {
            Some(format!("a loop of {period} s is shorter than the keys, which take {length} s"))
        } else {
            None
        }
    }
}

fn widest(ranges: impl Iterator<Item = Option<(f64, f64)>>) -> Option<(f64, f64)> {
    ranges.flatten().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

fn distinct(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_by(f64::total_cmp);
    times.dedup();
    times.shrink_to_fit();
    times
}
