//! Puts a clip into the three modes that glTF has: step, linear and cubic.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use glam::{DQuat, DVec3};

use crate::animation::{
    Key, Keyable, RotationCurve, RotationMode, Tangents, Track, VectorCurve, VectorMode,
};
use crate::formats::{Fault, Progress, limits};
use crate::rotation::Orientation;
use crate::rotation::quaternion::{angle_between, nearest_sign, slerp};
use crate::scene::{Channels, Clip, Flaws, Node, Playback, Scene};

/// How far slerp between the new keys may be from the curve.
const DEGREES: f64 = 0.01;
/// Where a span is held against the curve. They are uneven, so that no whole turns can hide between them.
const PROBES: [f64; 7] = [0.5, 0.21, 0.79, 0.37, 0.64, 0.09, 0.92];
/// At half a turn, players differ on which way to go.
const WIDEST_SPAN: f64 = 170.0;
/// A quaternion that is nearer to unit length than this is as near as an f32 file gets.
const LENGTH_SLACK: f64 = 1e-5;

pub(super) struct Resampler<'a> {
    pub scene: &'a Scene,
    pub clip: &'a Clip,
    pub times: RangeInclusive<f64>,
    pub fps: Option<f64>,
}

impl Resampler<'_> {
    pub fn clip(&self, notices: &mut Vec<String>, progress: &Progress) -> Result<Clip, Fault> {
        let mut new = Clip { playback: Playback::default(), ..self.clip.clone() };
        let (mut modes, mut keys) = (BTreeSet::new(), 0);
        new.channels.retain(|&node, _| node < self.scene.nodes.len());
        for (&node, channels) in &mut new.channels {
            progress.reached(node, self.scene.nodes.len())?;
            let (old, playback) = (&self.clip.channels[&node], &self.clip.playback);
            let mode = playback.rotation.unwrap_or(old.rotation.mode);
            channels.rotation = self.rotations(old, &self.scene.nodes[node], mode, progress)?;
            channels.translation = self.vectors(&old.translation, playback.translation)?;
            channels.scale = self.vectors(&old.scale, playback.scale)?;
            channels.color = self.vectors(&old.color, playback.color)?;
            channels.flaws = Flaws::default();
            limits::KEYS.add(
                &mut keys,
                channels.rotation.keys().len().max(channels.translation.keys().len()),
            )?;
            if channels.rotation.mode != mode && old.rotation.keys().len() > 1 {
                modes.insert(mode.name());
            }
        }
        if !modes.is_empty() && self.fps.is_none() {
            let (modes, name) = (Vec::from_iter(modes).join(" and "), &self.clip.name);
            notices.push(format!("The {modes} rotations of {name:?} are resampled, to within {DEGREES}° at each node."));
        }
        Ok(new)
    }

    /// Whether all of a track is wanted, once through.
    fn takes_whole<T: Keyable>(&self, track: &Track<T>) -> bool {
        let is_inside =
            |(first, last): (f64, f64)| self.times.contains(&first) && self.times.contains(&last);
        let is_plain = self.fps.is_none() && self.clip.playback.loop_period.is_none();
        track.time_range().is_none_or(|range| is_plain && is_inside(range))
    }

    /// The times between which a track's curve is smooth. The two keys of a cut count as one.
    fn knots<T: Keyable>(&self, track: &Track<T>) -> Result<Vec<f64>, Fault> {
        let (start, end) = (*self.times.start(), *self.times.end());
        let keys = || track.keys().iter().map(|key| key.time);
        let mut knots: Vec<f64> = match (self.fps, self.clip.playback.loop_period) {
            (Some(fps), _) => {
                let frames = ((end - start) * fps).ceil() as usize;
                limits::KEYS.check(frames)?;
                (0..frames).map(|frame| start + frame as f64 / fps).collect()
            }
            (None, Some(period)) => {
                let first = track.keys()[0].time;
                let [from, to] = [start, end].map(|time| ((time - first) / period).floor() as i64);
                limits::KEYS
                    .check((to.abs_diff(from) as usize).saturating_mul(track.keys().len()))?;
                (from..=to)
                    .flat_map(|round| keys().map(move |time| time + round as f64 * period))
                    .collect()
            }
            _ if self.takes_whole(track) => return Ok(distinct(keys().collect())),
            _ => keys().collect(),
        };
        let slack = 2e-7 * (end - start);
        knots.retain(|&time| start + slack < time && time < end - slack);
        knots.extend([start, end]);
        Ok(distinct(knots))
    }

    fn rotations(
        &self,
        channels: &Channels,
        node: &Node,
        mode: RotationMode,
        progress: &Progress,
    ) -> Result<Track<Orientation>, Fault> {
        let track = &channels.rotation;
        let Some(curve) = channels.rotation_curve(node, &self.clip.playback) else {
            return Ok(track.clone());
        };
        let is_unit =
            |key: &Key<Orientation>| (key.value.written_quat().length() - 1.0).abs() < LENGTH_SLACK;
        let is_short = |[a, b]: &[Key<Orientation>; 2]| {
            a.value.quat().dot(b.value.quat()) > (WIDEST_SPAN / 2.0).to_radians().cos()
        };
        let is_native = matches!(mode, RotationMode::Step | RotationMode::Hermite)
            || (mode == RotationMode::Slerp && track.keys().array_windows().all(is_short));
        if is_native && self.takes_whole(track) && track.keys().iter().all(is_unit) {
            return Ok(track.clone().with_mode(mode));
        }
        let (knots, mut keys) = (self.knots(track)?, Vec::<Key<Orientation>>::new());
        let only_knots = mode == RotationMode::Step || self.fps.is_some();
        let mut add = |time: f64, q: DQuat| {
            keys.push(Key::new(
                time,
                keys.last().map_or(q, |last| nearest_sign(q, last.value.quat())).into(),
            ));
        };
        add(knots[0], quat(&curve, leaving(knots[0], knots.get(1).copied())));
        for (number, &[start, end]) in knots.array_windows().enumerate() {
            progress.reached(number, knots.len())?;
            let after = quat(&curve, leaving(end, knots.get(number + 2).copied()));
            if !only_knots {
                let [from, to] = inside([start, end]);
                for time in between(&curve, [from, to]) {
                    add(time, quat(&curve, time));
                }
                let before = quat(&curve, to);
                if angle_between(before, after).to_degrees() > DEGREES / 10.0 {
                    add(end, before);
                }
            }
            add(end, after);
        }
        Ok(Track::new(keys).with_mode(if mode == RotationMode::Step {
            mode
        } else {
            RotationMode::Slerp
        }))
    }

    /// Every smooth mode for vectors is a cubic between its keys, so glTF's holds it exactly.
    fn vectors(
        &self,
        track: &Track<DVec3>,
        mode: Option<VectorMode>,
    ) -> Result<Track<DVec3>, Fault> {
        let mode = mode.unwrap_or(track.mode);
        let is_native = matches!(mode, VectorMode::Step | VectorMode::Linear | VectorMode::Hermite);
        if track.is_empty() || (is_native && self.takes_whole(track)) {
            return Ok(track.clone().with_mode(mode));
        }
        let new_mode = match mode {
            VectorMode::Step | VectorMode::Linear => mode,
            _ if self.fps.is_some() => VectorMode::Linear,
            _ => VectorMode::Hermite,
        };
        let (curve, knots) = (
            VectorCurve::new(track, mode).looping(self.clip.playback.loop_period),
            self.knots(track)?,
        );
        let key = |at: usize| {
            Key::new(knots[at], curve.sample(leaving(knots[at], knots.get(at + 1).copied())))
        };
        let mut keys = vec![key(0)];
        for (at, &span) in knots.array_windows().enumerate() {
            let ([from, to], next) = (inside(span), key(at + 1));
            let [a, b, c, d] =
                [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|u| curve.sample(from + (to - from) * u));
            let is_cut = new_mode != VectorMode::Step
                && self.fps.is_none()
                && !d.coincides_with(&next.value);
            let first = keys.len() - 1;
            keys.extend(is_cut.then(|| Key::new(next.time, d)).into_iter().chain([next]));
            if new_mode == VectorMode::Hermite {
                // The slope at one end of the cubic through four even samples.
                let slope = |[a, b, c, d]: [DVec3; 4]| {
                    (9.0 * (b - a) - 4.5 * (c - a) + (d - a)) / (to - from)
                };
                tangents(&mut keys[first]).leaving = slope([a, b, c, d]);
                tangents(&mut keys[first + 1]).arriving = -slope([d, c, b, a]);
            }
        }
        Ok(Track::new(keys).with_mode(new_mode))
    }
}

fn tangents(key: &mut Key<DVec3>) -> &mut Tangents<DVec3> {
    key.tangents.get_or_insert_default()
}

fn distinct(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_by(f64::total_cmp);
    times.dedup_by(|later, earlier| *later - *earlier <= 1e-9 * later.abs().max(1e-3));
    times
}

/// Just inside a span's ends, which is on its own side of any cut there.
fn inside([start, end]: [f64; 2]) -> [f64; 2] {
    let nudge = (1e-9 * (end - start)).max(4.0 * f64::EPSILON * end.abs());
    [start + nudge, end - nudge]
}

fn leaving(time: f64, next: Option<f64>) -> f64 {
    next.map_or(time, |next| inside([time, next])[0])
}

fn quat(curve: &RotationCurve<'_>, time: f64) -> DQuat {
    curve.sample(time).orientation.quat()
}

/// The fewest times within a span at which slerp needs keys: each is as late as it can be.
fn between(curve: &RotationCurve<'_>, [mut start, end]: [f64; 2]) -> Vec<f64> {
    let fits = |start: f64, end: f64| {
        let from = quat(curve, start);
        let to = nearest_sign(quat(curve, end), from);
        let is_near = |&u: &f64| {
            let off = angle_between(slerp(from, to, u), quat(curve, start + (end - start) * u));
            // The largest error may lie between two probes.
            off.to_degrees() <= 0.93 * DEGREES
        };
        angle_between(from, to).to_degrees() <= WIDEST_SPAN && PROBES.iter().all(is_near)
    };
    let (mut times, shortest) = (Vec::new(), (end - start) / 20_000.0);
    while end - start > 2.0 * shortest && !fits(start, end) {
        let (mut good, mut bad) = (shortest, end - start);
        while bad > 1.02 * good {
            let middle = (good * bad).sqrt();
            if fits(start, start + middle) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        start += good;
        times.push(start);
    }
    times
}
