//! Puts poses together from the fields that a walk through a message passes. A pose takes its
//! position, stamp and names from the nearest record around it that has them.

use std::ops::Range;

use glam::{DQuat, DVec3};

use super::layout::{Layout, Role, SLOTS, Shape, Slot};
use crate::formats::limits;
use crate::formats::recording::stream::Sample;

/// A pose that was found.
#[derive(Clone, Default)]
pub struct Hit {
    /// Its stamp is zero if it has none, and it has no rotation if an IMU says so.
    pub sample: Sample,
    pub is_stamped: bool,
    /// Which of the type's places for a pose it is from, and which element of a list there.
    pub place: usize,
    pub element: Option<usize>,
    pub id: Option<i64>,
    frame: Range<usize>,
    label: Range<usize>,
}

/// What one record has given so far.
#[derive(Clone, Default)]
pub struct Record {
    numbers: [Option<f64>; SLOTS],
    position: Option<DVec3>,
    gyro: Option<f32>,
    frame: Range<usize>,
    label: Range<usize>,
    labels: Vec<Range<usize>>,
    first_place: usize,
    first_hit: usize,
    /// The hit of a quaternion that is one of its own fields.
    quaternion: Option<usize>,
}

/// Kept from one message to the next, for its room.
#[derive(Default)]
pub struct Collector {
    pub hits: Vec<Hit>,
    texts: Vec<u8>,
}

impl Record {
    pub(super) fn set_number(&mut self, role: Role, index: usize, number: f64) {
        if let Role::Numbers(first, count) = role
            && index < count
        {
            self.numbers[first as usize + index] = Some(number);
        }
    }

    /// Protobuf leaves out a number that is zero.
    fn get(&self, slot: Slot) -> f64 {
        self.numbers[slot as usize].unwrap_or(0.0)
    }

    fn vector(&self) -> DVec3 {
        [Slot::X, Slot::Y, Slot::Z].map(|slot| self.get(slot)).into()
    }

    fn stamp(&self) -> Option<i64> {
        let times =
            [(Slot::Seconds, 1_000_000_000), (Slot::Nanoseconds, 1), (Slot::Microseconds, 1000)];
        let nanoseconds = |(slot, unit): (Slot, i64)| {
            Some((self.numbers[slot as usize]? as i64).saturating_mul(unit))
        };
        let sampled = nanoseconds((Slot::SampleMicroseconds, 1000)).filter(|&it| it > 0);
        sampled.or_else(|| times.into_iter().filter_map(nanoseconds).reduce(i64::saturating_add))
    }

    fn own_pose(&self, shape: Shape) -> Option<Sample> {
        use Slot::{Qw, Qx, Qy, Qz, Theta, W};
        let (rotation, position) = match shape {
            Shape::Other | Shape::Vector => return None,
            Shape::Quaternion => (DQuat::from_vec4(self.vector().extend(self.get(W))), None),
            Shape::Planar => (DQuat::from_rotation_z(self.get(Theta)), Some(self.vector())),
            Shape::Flat { has_position } => (
                DQuat::from_array([Qx, Qy, Qz, Qw].map(|slot| self.get(slot))),
                self.position.or(has_position.then(|| self.vector())),
            ),
        };
        Some(Sample { rotation: Some(rotation), position, ..Sample::default() })
    }
}

impl Collector {
    pub fn frame(&self, hit: &Hit) -> &[u8] {
        &self.texts[hit.frame.clone()]
    }

    pub fn label(&self, hit: &Hit) -> &[u8] {
        &self.texts[hit.label.clone()]
    }

    pub(super) fn clear(&mut self) {
        self.hits.clear();
        self.texts.clear();
    }

    pub(super) fn set_text(&mut self, record: &mut Record, role: Role, text: &[u8]) {
        if role == Role::Skip {
            return;
        }
        let text = text.split(|&byte| byte == 0).next().unwrap_or_default();
        let text = &text[..text.len().min(limits::NAME.most)];
        let range = self.texts.len()..self.texts.len() + text.len();
        self.texts.extend(text);
        match role {
            Role::Frame => record.frame = range,
            Role::Label => record.label = range,
            _ => record
                .labels
                .extend((record.labels.len() < limits::LISTED_POSES.most).then_some(range)),
        }
    }

    /// Takes the whole message, which `walk` fills in.
    pub(super) fn root(
        &mut self,
        layout: &Layout,
        walk: impl FnOnce(&mut Self, &mut Record) -> Option<()>,
    ) -> Option<()> {
        self.inner(&mut Record::default(), Role::Poses(0), None, layout, walk)
    }

    /// Takes a record that is a field of `outer`, or an element of one.
    pub(super) fn inner(
        &mut self,
        outer: &mut Record,
        role: Role,
        element: Option<usize>,
        layout: &Layout,
        walk: impl FnOnce(&mut Self, &mut Record) -> Option<()>,
    ) -> Option<()> {
        let offset = if let Role::Poses(offset) = role { offset } else { 0 };
        let mut record = Record {
            first_place: outer.first_place + offset,
            first_hit: self.hits.len(),
            ..Record::default()
        };
        walk(self, &mut record)?;
        match role {
            Role::Position => outer.position = Some(record.vector()),
            Role::Gyro => outer.gyro = Some(record.vector().length() as f32),
            Role::Context => {
                for slot in [Slot::Seconds, Slot::Nanoseconds] {
                    outer.numbers[slot as usize] = Some(record.get(slot));
                }
                outer.frame =
                    if record.frame.is_empty() { outer.frame.clone() } else { record.frame };
            }
            Role::Poses(_) => {
                limits::LISTED_POSES.check(self.hits.len()).ok()?;
                if layout.shape == Shape::Quaternion && element.is_none() {
                    outer.quaternion = Some(self.hits.len());
                }
                self.finish(&record, layout, element);
            }
            _ => {}
        }
        Some(())
    }

    fn finish(&mut self, record: &Record, layout: &Layout, element: Option<usize>) {
        let own = record.own_pose(layout.shape);
        self.hits.extend(own.map(|sample| Hit {
            sample,
            place: record.first_place,
            ..Hit::default()
        }));
        if let Some(hit) = record
            .quaternion
            .filter(|_| layout.holds_a_quaternion)
            .and_then(|at| self.hits.get_mut(at))
        {
            let has_position = layout.steps.iter().any(|step| step.role == Role::Position);
            hit.sample.position = has_position.then(|| record.position.unwrap_or_default());
            hit.sample.gyro = record.gyro;
            hit.sample.rotation.take_if(|_| record.get(Slot::Covariance) == -1.0);
        }
        let stamp = record.stamp();
        for hit in &mut self.hits[record.first_hit..] {
            // A path's poses often have an empty header of their own.
            if let Some(stamp) = stamp.filter(|_| hit.sample.stamp == 0) {
                (hit.sample.stamp, hit.is_stamped) = (stamp, true);
            }
            if hit.frame.is_empty() {
                hit.frame = record.frame.clone();
            }
            // A name outside a list would be the same for all that are in it.
            match hit.element {
                Some(at) if hit.label.is_empty() => {
                    hit.label = record.labels.get(at).cloned().unwrap_or_default()
                }
                None if hit.label.is_empty() => hit.label = record.label.clone(),
                _ => {}
            }
            if hit.element.is_none() {
                hit.id = hit.id.or(record.numbers[Slot::Id as usize].map(|id| id as i64));
                hit.element = element;
            }
        }
    }
}
