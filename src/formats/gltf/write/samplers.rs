//! Tracks as glTF's samplers.

use std::ops::RangeInclusive;

use glam::DVec3;
use gltf::json::animation::Interpolation;

use super::object::Object;
use super::output::Output;
use crate::animation::{Keyable, RotationMode, Track, VectorMode};
use crate::scene::Channels;

pub(super) const PATHS: [&str; 3] = ["translation", "rotation", "scale"];

/// Keys of any width.
#[derive(Clone, PartialEq)]
pub(super) struct Sampler {
    pub interpolation: Interpolation,
    pub times: Vec<f64>,
    /// In a cubic one, each key has the tangent it arrives with, its value, and the one it leaves with.
    pub values: Vec<f64>,
    /// Of an accessor's element. Morph weights have several to a key.
    pub width: usize,
}

impl Sampler {
    /// One of the [`PATHS`], unless that track is empty. Modes that glTF lacks become linear.
    pub fn of(channels: &Channels, path: &str) -> Option<Self> {
        if path == "rotation" {
            let track = &channels.rotation;
            let is = [RotationMode::Step, RotationMode::Hermite].map(|mode| track.mode == mode);
            return Self::of_track(
                track,
                is,
                |value| value.written_quat().to_array(),
                |it| it.to_array(),
            );
        }
        let track = if path == "scale" { &channels.scale } else { &channels.translation };
        let is = [VectorMode::Step, VectorMode::Hermite].map(|mode| track.mode == mode);
        Self::of_track(track, is, DVec3::to_array, DVec3::to_array)
    }

    fn of_track<T: Keyable, const N: usize>(
        track: &Track<T>,
        [is_step, is_cubic]: [bool; 2],
        value: impl Fn(&T) -> [f64; N],
        tangent: impl Fn(&T::Tangent) -> [f64; N],
    ) -> Option<Self> {
        let is_cubic = is_cubic && track.keys().len() > 1;
        let mut values = Vec::new();
        for key in track.keys() {
            let tangents = key.tangents_or_zero();
            let all = [tangent(&tangents.arriving), value(&key.value), tangent(&tangents.leaving)];
            values.extend(all[if is_cubic { 0..3 } else { 1..2 }].as_flattened());
        }
        let interpolation = if is_cubic {
            Interpolation::CubicSpline
        } else if is_step {
            Interpolation::Step
        } else {
            Interpolation::Linear
        };
        let times = track.keys().iter().map(|key| key.time).collect();
        (!track.is_empty()).then_some(Self { interpolation, times, values, width: N })
    }

    fn is_cubic(&self) -> bool {
        self.interpolation == Interpolation::CubicSpline
    }

    fn key(&self, at: usize) -> &[f64] {
        let size = self.values.len() / self.times.len();
        &self.values[at * size..][..size]
    }

    /// The keys inside some times, and one at each end.
    pub fn cut(&self, times: &RangeInclusive<f64>) -> Self {
        let inside =
            self.times.iter().copied().filter(|time| times.start() < time && time < times.end());
        let new: Vec<f64> =
            [*times.start()].into_iter().chain(inside).chain([*times.end()]).collect();
        Self {
            values: new.iter().flat_map(|&time| self.key_at(time)).collect(),
            times: new,
            ..*self
        }
    }

    fn key_at(&self, time: f64) -> Vec<f64> {
        let next = self.times.partition_point(|&it| it <= time);
        let (from, to) = (next.saturating_sub(1), next.min(self.times.len() - 1));
        let (a, b, span) = (self.key(from), self.key(to), self.times[to] - self.times[from]);
        let u = (time - self.times[from]) / span;
        if span == 0.0 || u == 0.0 || self.interpolation == Interpolation::Step {
            return a.to_vec();
        } else if !self.is_cubic() {
            return a.iter().zip(b).map(|(a, b)| a + (b - a) * u).collect();
        }
        let n = a.len() / 3;
        // The span as a polynomial in u, from the constant term up.
        let terms = |at: usize| {
            let (p, m, q, k) = (a[n + at], a[2 * n + at] * span, b[n + at], b[at] * span);
            [p, m, 3.0 * (q - p) - 2.0 * m - k, 2.0 * (p - q) + m + k]
        };
        let values = (0..n).map(terms).map(|[a, b, c, d]| a + u * (b + u * (c + u * d)));
        let slopes = (0..n).map(terms).map(|[_, b, c, d]| (b + u * (2.0 * c + u * 3.0 * d)) / span);
        slopes.clone().chain(values).chain(slopes).collect()
    }

    /// Puts the keys into a sampler's JSON, with the time `start` as zero.
    pub fn write(&self, start: f64, output: &mut Output, sampler: &mut Object) {
        // Times have to rise, so the two keys of a cut are set as near as an f32 can put them.
        let rising = |latest: &mut f32, time: &f64| {
            *latest = ((time - start) as f32).max(latest.next_up().max(0.0));
            *latest = if *latest > 0.0 { latest.max(1e-9) } else { 0.0 };
            Some(*latest)
        };
        let times: Vec<f32> = self.times.iter().scan(-1.0, rising).collect();
        let values: Vec<f32> = self.values.iter().map(|&value| value as f32).collect();
        sampler.set("input", output.add_times(times));
        sampler.set("output", output.add(&values, self.width, None));
        sampler.set("interpolation", self.interpolation);
    }
}
