//! Chooses a BVH file's frames: no more than it takes to follow the motion.

use std::ops::RangeInclusive;

use super::joints::Rig;
use crate::formats::{Fault, limits};
use crate::rotation::quaternion::angle_between;

/// How far a joint may be from its node between frames, in degrees and as a share of the scene's size.
const DEGREES: f64 = 0.05;
const SHARE: f64 = 5e-4;
/// Players that blend angles need this many frames a second, and none needs more than that many.
const LEAST_RATE: f64 = 24.0;
const MOST_RATE: f64 = 241.0;
const MOST_PROBES: usize = 1000;

pub(super) struct Frames {
    pub start: f64,
    pub seconds_each: f64,
    pub count: usize,
}

/// The furthest that any joint is from its node.
#[derive(Default)]
struct Error {
    degrees: f64,
    distance: f64,
    /// The longest bone or path, which the distance is held against.
    size: f64,
}

impl Error {
    fn exceeds(&self, degrees: f64, share: f64) -> bool {
        self.degrees > degrees || self.distance > share * self.size
    }
}

impl Frames {
    pub fn choose(
        rig: &Rig<'_>,
        times: RangeInclusive<f64>,
        fps: Option<f64>,
        notices: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let (start, length) = (*times.start(), times.end() - times.start());
        let mut keys = rig.clip.map(|clip| clip.key_times()).unwrap_or_default();
        keys.retain(|time| times.contains(time));
        let at = |seconds_each: f64| {
            let count = ((length / seconds_each - 1e-3).ceil() as usize).saturating_add(1);
            limits::KEYS.check(count.saturating_mul(rig.scene.nodes.len())).map(|()| Self {
                start,
                seconds_each,
                count,
            })
        };
        let mut frames = at(fps.map_or_else(|| own_spacing(&keys, length), f64::recip))?;
        let mut error = frames.error(rig, &keys);
        while fps.is_none()
            && error.exceeds(DEGREES, SHARE)
            && 2.0 / frames.seconds_each < MOST_RATE
            && let Ok(finer) = at(frames.seconds_each / 2.0)
        {
            frames = finer;
            error = frames.error(rig, &keys);
        }
        if error.exceeds(1e-3, 1e-5) {
            notices.push(format!(
                "It has {:.0} frames a second, and between them a joint is off by up to {:.3}° and {:.3} units.",
                1.0 / frames.seconds_each,
                error.degrees,
                error.distance
            ));
        }
        Ok(frames)
    }

    pub fn times(&self) -> impl Iterator<Item = f64> {
        (0..self.count).map(|frame| self.start + frame as f64 * self.seconds_each)
    }

    /// Measured halfway between frames, and at keys.
    fn error(&self, rig: &Rig<'_>, keys: &[f64]) -> Error {
        let halfway = self
            .times()
            .take(self.count - 1)
            .step_by(self.count / MOST_PROBES + 1)
            .map(|time| time + self.seconds_each / 2.0);
        let mut most = Error::default();
        let first = rig.poses(self.start);
        for time in halfway.chain(keys.iter().copied().step_by(keys.len() / MOST_PROBES + 1)) {
            let frame = (time - self.start) / self.seconds_each;
            let [from, to] = [0.0, 1.0]
                .map(|next| rig.poses(self.start + (frame.floor() + next) * self.seconds_each));
            for (node, true_pose) in rig.poses(time).into_iter().enumerate() {
                let blend = from[node].blend(to[node], frame.fract());
                let bone =
                    rig.scene.parent_of(node).map_or(0.0, |_| true_pose.translation.length());
                most.degrees = most
                    .degrees
                    .max(angle_between(blend.rotation, true_pose.rotation).to_degrees());
                most.distance =
                    most.distance.max(blend.translation.distance(true_pose.translation));
                most.size = most
                    .size
                    .max(bone)
                    .max(true_pose.translation.distance(first[node].translation));
            }
        }
        most
    }
}

/// The keys' usual spacing, or a part of it, such that a frame falls on the last.
fn own_spacing(keys: &[f64], length: f64) -> f64 {
    let mut spans: Vec<f64> =
        keys.array_windows().map(|[from, to]| to - from).filter(|span| *span > 1e-6).collect();
    spans.sort_by(f64::total_cmp);
    let usual = spans.get(spans.len().saturating_sub(1) / 2).copied().unwrap_or(1.0 / 30.0);
    let usual = usual / (usual * LEAST_RATE - 1e-3).ceil().max(1.0);
    // A trimmed clip need not end on a frame, and keeps its rate.
    let whole = length / (length / usual).round();
    if (whole / usual - 1.0).abs() < 1e-4 { whole } else { usual }
}
