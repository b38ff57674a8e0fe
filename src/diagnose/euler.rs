//! Faults that only Euler angles have.

use super::Kind;
use super::report::{Event, Report, rough};
use crate::animation::{Key, RotationMode};
use crate::rotation::quaternion::angle_between;
use crate::rotation::{Axis, EulerAngles, Orientation, wrap_degrees};
use crate::scene::{Channels, Clip, Node, Playback, Scene};

/// Within this many degrees of the pole, the outer angles move over 11 times as fast as the body.
const NEAR_LOCK: f64 = 5.0;
/// Keys that are more seconds apart than this may have been typed.
const TYPED: f64 = 0.1001;

/// Where a motion comes nearest to gimbal lock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LockApproach {
    /// The node's index.
    pub node: usize,
    /// In seconds.
    pub time: f64,
    /// How far the middle angle is from its pole, in that node's convention.
    pub degrees: f64,
}

/// The key, of any node, that is nearest to gimbal lock.
pub fn nearest_lock(scene: &Scene, clip: &Clip) -> Option<LockApproach> {
    let tracks = clip.channels.iter().filter_map(|(&node, channels)| {
        let convention = scene.nodes.get(node)?.euler;
        // The outer and inner rings' axes line up at lock, which needs no angles to tell.
        let [outer, _, inner] = convention.product_order().map(|at| convention.axes()[at].unit());
        let alignment = |key: &Key<Orientation>| outer.dot(key.value.quat() * inner).abs();
        let keys = channels.rotation.keys().iter().map(|key| (alignment(key), key));
        let (_, key) = keys.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(LockApproach {
            node,
            time: key.time,
            degrees: from_pole(key.value.angles(convention)).abs(),
        })
    });
    tracks.min_by(|a, b| a.degrees.total_cmp(&b.degrees))
}

fn from_pole(angles: EulerAngles) -> f64 {
    angles.degrees.y - angles.nearest_lock().degrees.y
}

fn blends_angles(channels: &Channels, playback: &Playback) -> bool {
    playback.rotation.unwrap_or(channels.rotation.mode) == RotationMode::Euler
}

/// Quaternions have no lock, unless they are played as angles.
pub(super) fn locks(report: &mut Report, node: &Node, channels: &Channels, playback: &Playback) {
    let (keys, is_blended) = (channels.rotation.keys(), blends_angles(channels, playback));
    let angles = |key: &Key<Orientation>| match is_blended {
        true => Some(key.value.angles(node.euler)),
        false => key.value.written_angles(),
    };
    let near = |at: usize| {
        let (key, here) = (&keys[at], angles(&keys[at])?);
        let event = |time: f64, off: f64| {
            Event::new(time, NEAR_LOCK - off, is_blended).with(here.convention)
        };
        if from_pole(here).abs() <= NEAR_LOCK {
            return Some(event(key.time, from_pole(here).abs()));
        }
        // The pole may lie between two keys that are both clear of it.
        let (next, there) = keys.get(at + 1).and_then(|next| Some((next, angles(next)?)))?;
        let (from, to) = (here.degrees.y, there.degrees.y);
        let pole = here.nearest_lock().degrees.y;
        let pole =
            if (pole > from) == (to > from) { pole } else { pole + 180f64.copysign(to - from) };
        let u = (pole - from) / (to - from);
        let crosses = (0.0..1.0).contains(&u)
            && (to - from).abs() <= 180.0
            && from_pole(there).abs() > NEAR_LOCK;
        (crosses && there.convention == here.convention)
            .then(|| event(key.time + u * (next.time - key.time), 0.0))
    };
    report.add(
        Kind::GimbalLock,
        (0..keys.len()).filter(|_| keys.len() > 1).filter_map(near),
        "There the first and third angles turn about nearly the same axis, so they swing wildly, \
         and blending them takes a detour. Blend quaternions, or pick an order whose middle angle \
         stays small.",
        |event| {
            let (frame, letters) = (event.detail.frame(), event.detail.letters());
            let off = ((NEAR_LOCK - event.size) * 100.0).round() / 100.0;
            format!("the middle angle of {frame} {letters} is {off}° from gimbal lock")
        },
    );
}

pub(crate) fn may_be_typed([from, to]: &[Key<Orientation>; 2]) -> bool {
    to.time - from.time > TYPED
}

/// The two keys' angles, if they leap to the other triple for a rotation that hardly differs.
pub(crate) fn changes_triple(
    [from, to]: &[Key<Orientation>; 2],
) -> Option<(EulerAngles, EulerAngles)> {
    let (a, b) = (from.value.written_angles()?, to.value.written_angles()?);
    let gap = |other: EulerAngles| (other.degrees - a.degrees).map(wrap_degrees).length();
    let leaps = (b.degrees - a.degrees).abs().max_element() > 90.0 && gap(b) > 180.0;
    (leaps && to.time - from.time <= TYPED && a.convention == b.convention && gap(b.twin()) < 90.0)
        .then_some((a, b))
}

pub(super) fn triples(report: &mut Report, channels: &Channels, playback: &Playback) {
    let is_blended = blends_angles(channels, playback);
    let event = |pair: &[Key<Orientation>; 2]| {
        let (from, to) = changes_triple(pair)?;
        let turn = angle_between(from.to_quat(), to.to_quat()).to_degrees();
        Some(Event::new(pair[1].time, from.degrees.distance(to.degrees), is_blended).with(turn))
    };
    report.add(
        Kind::EulerWrap,
        channels.rotation.keys().array_windows().filter_map(event),
        "Blending, filtering or differencing the angles flips it over. Every rotation has two \
         triples of angles: pick the one that is nearer to the key before.",
        |event| {
            let step = rough(event.detail);
            format!("the first and third angles leap by half a turn, for a real step of {step}°")
        },
    );
}

/// The axis of the angle that wraps from one key to the next, and its two values.
pub(crate) fn wrapped_angle(pair: &[Key<Orientation>; 2]) -> Option<(Axis, f64, f64)> {
    let (from, to) = (pair[0].value.written_angles()?, pair[1].value.written_angles()?);
    let at = (to.degrees - from.degrees).abs().max_position();
    let (a, b) = (from.degrees[at], to.degrees[at]);
    // Whole turns are typed on purpose, and near lock the angles leap by half a turn.
    let is_typed = may_be_typed(pair) && ((b - a).abs() > 360.0 || a.abs().max(b.abs()) >= 360.0);
    let is_wrap = (270.0..=450.0).contains(&(b - a).abs()) && !is_typed;
    (is_wrap && from.convention == to.convention && changes_triple(pair).is_none())
        .then(|| (from.convention.axes()[at], a, b))
}

pub(super) fn wraps(report: &mut Report, channels: &Channels, playback: &Playback) {
    let is_blended = blends_angles(channels, playback);
    let wrap = |pair: &[Key<Orientation>; 2]| {
        let (axis, from, to) = wrapped_angle(pair)?;
        Some(Event::new(pair[1].time, (to - from).abs(), is_blended).with((axis, from, to)))
    };
    report.add(
        Kind::EulerWrap,
        channels.rotation.keys().array_windows().filter_map(wrap),
        "Blending, filtering or differencing the angles spins it the long way round. Unwrap them \
         first, or work with quaternions.",
        |event| {
            let (axis, from, to) = event.detail;
            format!(
                "the angle about {axis} wraps from {from:.1}° to {to:.1}°, for a real step of {}°",
                rough((360.0 - event.size).abs())
            )
        },
    );
}
