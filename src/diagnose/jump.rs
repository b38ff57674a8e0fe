//! Steps that are out of all proportion to the motion around them.

use glam::DVec3;

use super::Kind;
use super::report::{Event, Report, rough};
use super::timing::{NOTED_GAP, usual_span};
use crate::animation::{Key, Keyable, RotationMode, VectorMode};
use crate::rotation::Orientation;
use crate::rotation::quaternion::to_axis_degrees;
use crate::scene::{Bounds, Channels, Playback};

/// A jump is this many times larger, and faster, than the motion around it.
const JUMP_RATIO: f64 = 8.0;
/// How many steps on each side make that motion. Those that stand still are not counted, since
/// many loggers repeat a value until the next one comes.
const NEIGHBOURS: usize = 8;
const FURTHEST_NEIGHBOUR: usize = 200;
/// Keys set by hand may move as they like, unless they are closer than this many seconds.
const BRIEF: f64 = 0.1;

/// A value whose change can be measured.
pub(super) trait Moving: Keyable {
    const VERB: &str;
    const UNIT: &str;

    /// A turn's axis times its degrees, or a displacement.
    fn step_to(&self, next: &Self) -> DVec3;

    /// Below this a step is noise or rounding, however still its neighbours are.
    fn noise(keys: &[Key<Self>]) -> f64;
}

impl Moving for Orientation {
    const VERB: &str = "turns";
    const UNIT: &str = "°";

    fn step_to(&self, next: &Self) -> DVec3 {
        let (axis, degrees) =
            to_axis_degrees(next.written_quat() * self.written_quat().conjugate());
        axis * degrees
    }

    fn noise(_: &[Key<Self>]) -> f64 {
        1.0
    }
}

impl Moving for DVec3 {
    const VERB: &str = "moves";
    const UNIT: &str = " units";

    fn step_to(&self, next: &Self) -> DVec3 {
        next - self
    }

    /// A thousandth of the path, and no less than rounding to four decimals or to f32 leaves.
    fn noise(keys: &[Key<Self>]) -> f64 {
        let path = Bounds::around(keys.iter().map(|key| key.value));
        path.map_or(0.0, |path| (1e-3 * path.radius()).max(1e-5 * path.center().length())).max(1e-3)
    }
}

pub(super) fn jumps(report: &mut Report, channels: &Channels, playback: &Playback) {
    let is_recording = channels.is_recording();
    // Stepped keys are meant to jump, unless they were only made to step for a look.
    let (rotation, position) = (&channels.rotation, &channels.translation);
    if rotation.mode != RotationMode::Step
        && (is_recording || playback.rotation != Some(RotationMode::Step))
    {
        jumps_in(report, rotation.keys(), is_recording);
    }
    if position.mode != VectorMode::Step
        && (is_recording || playback.translation != Some(VectorMode::Step))
    {
        jumps_in(report, position.keys(), is_recording);
    }
}

fn jumps_in<T: Moving>(report: &mut Report, keys: &[Key<T>], is_recording: bool) {
    let (noise, usual) = (T::noise(keys), usual_span(keys));
    let steps: Vec<f32> =
        keys.windows(2).map(|pair| pair[0].value.step_to(&pair[1].value).length() as f32).collect();
    let span = |at: usize| keys[at + 1].time - keys[at].time;
    let step = |at: usize| keys[at].value.step_to(&keys[at + 1].value);

    let jump = |at: usize| {
        let size = f64::from(steps[at]);
        let is_brief =
            if is_recording { span(at) <= NOTED_GAP * usual } else { span(at) <= BRIEF * 1.001 };
        if size <= noise || !is_brief {
            return None;
        }
        // As far as another step would go at its speed in this one's time, if that is further.
        let scaled =
            |other: usize, size: f64| size * (span(at) / span(other).max(0.25 * usual)).max(1.0);
        // A quick movement builds up and dies down. A spike comes straight back.
        let lead = [at.wrapping_sub(1), at + 1].into_iter().filter(|&other| other < steps.len());
        let lead =
            lead.map(|other| scaled(other, step(other).dot(step(at)) / size)).fold(0.0, f64::max);
        if size < JUMP_RATIO * lead {
            return None;
        }
        let moves = |other: &usize| steps[*other] > 1e-6 * steps[at];
        let before =
            (at.saturating_sub(FURTHEST_NEIGHBOUR)..at).rev().filter(moves).take(NEIGHBOURS);
        let after =
            (at + 1..steps.len().min(at + FURTHEST_NEIGHBOUR)).filter(moves).take(NEIGHBOURS);
        let mut sizes: Vec<f64> =
            before.chain(after).map(|other| scaled(other, steps[other].into())).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        // The largest quarter may be other jumps.
        let around = sizes.get(sizes.len().div_ceil(4)).map_or(lead, |usual| usual.max(lead));
        // Two keys at one time, set by hand, are a cut.
        let is_meant = span(at) == 0.0 && !is_recording;
        (size >= JUMP_RATIO * around || is_meant)
            .then(|| Event::new(keys[at + 1].time, size, !is_meant).with((span(at), around, false)))
    };
    // A spike's way back is no second fault.
    let mut events: Vec<Event<(f64, f64, bool)>> = Vec::new();
    for (at, event) in (0..steps.len()).filter_map(|at| Some((at, jump(at)?))) {
        let undoes = |out: &&mut Event<(f64, f64, bool)>| {
            at > 0
                && out.time == keys[at].time
                && !out.detail.2
                && (step(at - 1) + step(at)).length() < 0.5 * event.size
        };
        match events.last_mut().filter(undoes) {
            Some(out) => out.detail.2 = true,
            None => events.push(event),
        }
    }
    report.add(
        Kind::Jump,
        events,
        "Playback snaps there, and the smooth modes overshoot around it. Look for a filter reset, \
         a lost marker or a bad sample, and drop or mend those keys.",
        |event| {
            let ((seconds, around, comes_back), verb, unit) = (event.detail, T::VERB, T::UNIT);
            let back = if comes_back { " and straight back" } else { "" };
            let time = if seconds == 0.0 {
                "at once".to_owned()
            } else {
                format!("in {} s", rough(seconds))
            };
            format!(
                "it {verb} {}{unit} {time}{back}, where the steps around it are {}{unit}",
                rough(event.size),
                rough(around)
            )
        },
    );
}
