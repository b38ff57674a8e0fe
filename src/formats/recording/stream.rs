//! What every kind of recording is read into: each body's samples, in the file's order.

use glam::{DQuat, DVec3};

use crate::animation::{Key, RotationMode, VectorMode};
use crate::formats::limits::are_sane;
use crate::formats::node_keys::Keys;
use crate::formats::timestamp::seconds_since;
use crate::scene::{Channels, Complaint, Flaw, FlawKind, Lateness};

/// One message's part in a body's motion.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sample {
    /// The message's own time, and when it was recorded, in nanoseconds.
    pub stamp: i64,
    pub logged: i64,
    /// As written, even if it is zero.
    pub rotation: Option<DQuat>,
    pub position: Option<DVec3>,
    /// Whether the message has a place for a position, and NaN in it.
    pub is_position_unknown: bool,
    /// How fast a gyro says that it turns.
    pub gyro: Option<f32>,
    /// Whether the estimator says that it has just been reset.
    pub is_reset: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Stream {
    /// The node's.
    pub name: String,
    /// The index of an earlier stream.
    pub parent: Option<usize>,
    /// The name of the frame that its poses are given in.
    pub given_in: Option<String>,
    pub samples: Vec<Sample>,
    /// Positions that come in messages of their own.
    pub positions: Vec<Sample>,
    /// Where it stands at rest.
    pub rest: Option<Sample>,
    /// Whether its messages have times of their own.
    pub is_stamped: bool,
    /// Whether it is what a controller asks for, which holds until the next and may well step.
    pub is_setpoint: bool,
    /// How far its clock is ahead of the recording's, in nanoseconds.
    pub lead: i64,
    /// Each with the stamp that it is about.
    pub complaints: Vec<(i64, Complaint)>,
}

impl Sample {
    /// Senders write NaN for what they do not know.
    pub fn known(mut self) -> Self {
        self.rotation.take_if(|it| !are_sane(it.as_ref()));
        self.is_position_unknown = self.position.take_if(|it| !are_sane(it.as_ref())).is_some();
        self.gyro.take_if(|it| !it.is_finite());
        self
    }

    pub fn turn(&self) -> Option<DQuat> {
        self.rotation.filter(|it| it.length_squared() > 0.0)
    }

    pub fn is_same_pose(&self, other: &Self) -> bool {
        (self.rotation, self.position) == (other.rotation, other.position)
    }
}

impl Stream {
    pub fn has_rotations(&self) -> bool {
        self.samples.iter().any(|sample| sample.turn().is_some())
    }

    /// How many of its positions are NaN, and how many are not.
    pub fn unknown_and_known_positions(&self) -> (usize, usize) {
        let own = if self.positions.is_empty() { &self.samples } else { &self.positions };
        let unknown = own.iter().filter(|it| it.is_position_unknown).count();
        (unknown, own.iter().filter(|it| it.position.is_some()).count())
    }

    /// The earliest time, on the recording's clock.
    pub fn start(&self) -> Option<i64> {
        let stamps = self.samples.iter().chain(&self.positions).map(|sample| sample.stamp);
        Some(stamps.min()?.saturating_sub(self.lead))
    }

    /// The seconds from the recording's origin to one of its own stamps.
    pub fn time(&self, stamp: i64, origin: i64) -> f64 {
        seconds_since(origin.saturating_add(self.lead), stamp)
    }

    pub fn channels(&self, origin: i64) -> Channels {
        let (mut keys, has_rotations) = (Keys::default(), self.has_rotations());
        let mut before: Option<&Sample> = None;
        keys.rotation.reserve_exact(if has_rotations { self.samples.len() } else { 0 });
        for sample in &self.samples {
            let time = self.time(sample.stamp, origin);
            let mut note = |kind: FlawKind| keys.flaws.push(Flaw { time, kind });
            if has_rotations && sample.turn().is_none() {
                if sample.rotation.is_some() {
                    note(FlawKind::Length(0.0));
                }
                continue;
            }
            if let Some(before) = before.replace(sample).filter(|it| it.stamp >= sample.stamp) {
                let how = if before.is_same_pose(sample) {
                    Lateness::Copied
                } else {
                    Lateness::Misplaced
                };
                note(FlawKind::NotLater {
                    by: self.time(before.stamp, origin) - time,
                    line: None,
                    how,
                });
            }
            keys.rotation.extend(sample.turn().map(|turn| Key::new(time, turn.into())));
            keys.gyro.extend(sample.gyro.map(|rate| (time, rate)));
        }
        let kept = self.samples.iter().filter(|it| !has_rotations || it.turn().is_some());
        for sample in kept.chain(&self.positions) {
            let time = self.time(sample.stamp, origin);
            keys.translation.extend(sample.position.map(|position| Key::new(time, position)));
            keys.flaws.extend(sample.is_reset.then_some(Flaw { time, kind: FlawKind::Reset }));
        }
        let mut channels = keys.into_channels(Default::default()).1;
        if self.is_setpoint {
            channels.rotation.mode = RotationMode::Step;
            channels.translation.mode = VectorMode::Step;
        }
        Channels { lead_ns: self.lead, ..channels }
    }
}
