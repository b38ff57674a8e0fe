//! Where a topic's time, attitude and position stand in its messages.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use glam::{DQuat, DVec3};

use crate::formats::recording::bytes::{Bytes, Number};
use crate::formats::recording::stream::Sample;
use crate::formats::{Fault, limits};
use crate::rotation::quaternion::from_wxyz;
use crate::rotation::{EulerAngles, EulerConvention};

struct Field {
    kind: String,
    count: usize,
    name: String,
}

#[derive(Default)]
pub struct Formats {
    fields: HashMap<String, Vec<Field>>,
    sizes: HashMap<String, usize>,
}

impl Formats {
    /// From `name:type field;type[3] field;`.
    pub fn add(&mut self, text: &str) -> Option<()> {
        let field = |text: &str| {
            let (kind, name) = text.split_once(' ')?;
            let (kind, count) = kind.split_once('[').unwrap_or((kind, "1]"));
            let count = count.strip_suffix(']')?.parse().ok()?;
            Some(Field { kind: kind.to_owned(), count, name: name.to_owned() })
        };
        let (name, fields) = text.split_once(':')?;
        let fields = fields.split(';').filter(|it| !it.is_empty()).map(field);
        self.fields.insert(name.to_owned(), fields.collect::<Option<_>>()?);
        Some(())
    }

    fn size(&mut self, kind: &str, depth: usize) -> Result<usize, Fault> {
        if let Some(size) = Number::named(kind).map(Number::size).or(self.sizes.get(kind).copied())
        {
            return Ok(size);
        }
        limits::NESTED_TYPES.check(depth)?;
        let fields =
            self.fields.get(kind).ok_or_else(|| Fault::new(format!("{kind} has no format")))?;
        let mut size: usize = 0;
        for (kind, count) in Vec::from_iter(fields.iter().map(|it| (it.kind.clone(), it.count))) {
            size = size.saturating_add(self.size(&kind, depth + 1)?.saturating_mul(count));
        }
        if size > u16::MAX.into() {
            return Err(Fault::new(format!("{kind} is larger than a message can be")));
        }
        self.sizes.insert(kind.to_owned(), size);
        Ok(size)
    }
}

/// A number's offset and kind.
type Place = (usize, Number);

pub struct Layout {
    /// Padding at the end may be left off.
    pub sizes: RangeInclusive<usize>,
    timestamp: Option<Place>,
    sampled: Option<Place>,
    /// Scalar first.
    quaternion: Option<[Place; 4]>,
    yaw_pitch_roll: Option<[Place; 3]>,
    position: Option<[Place; 3]>,
    reset_counters: Vec<Place>,
}

impl Layout {
    pub fn of(topic: &str, formats: &mut Formats) -> Result<Self, Fault> {
        let size = formats.size(topic, 0)?;
        let (mut places, mut offset, mut unpadded) = (HashMap::new(), 0, 0);
        for field in formats.fields.get(topic).into_iter().flatten() {
            let number = Number::named(&field.kind);
            places.extend(number.map(|number| (&*field.name, (offset, number, field.count))));
            let each = number.map(Number::size).or(formats.sizes.get(&field.kind).copied());
            offset += each.unwrap_or(0) * field.count;
            unpadded = if field.name.starts_with("_padding") { unpadded } else { offset };
        }
        let element = |name: &str, count: usize, index: usize| {
            let &(offset, number, _) = places.get(name).filter(|place| place.2 == count)?;
            Some((offset + index * number.size(), number))
        };
        let one = |name: &str| element(name, 1, 0);
        let three = |[a, b, c]: [&str; 3]| Some([one(a)?, one(b)?, one(c)?]);
        let quaternion = ["q", "q_d"]
            .into_iter()
            .find_map(|name| all([0, 1, 2, 3].map(|at| element(name, 4, at))));
        let is_attitude = topic.starts_with("vehicle_attitude");
        let has_position = quaternion.is_some()
            || topic.contains("local_position")
            || topic == "vehicle_vision_position";
        let position = all([0, 1, 2].map(|at| element("position", 3, at)))
            .or(three(["x", "y", "z"]))
            .or(three(["x_pos", "y_pos", "z_pos"]));
        let counters =
            ["quat_reset_counter", "reset_counter", "xy_reset_counter", "z_reset_counter"];
        Ok(Self {
            sizes: unpadded..=size,
            timestamp: one("timestamp"),
            sampled: one("timestamp_sample"),
            quaternion,
            yaw_pitch_roll: three(["yaw", "pitch", "roll"])
                .or(three(["yaw_body", "pitch_body", "roll_body"]))
                .filter(|_| is_attitude),
            position: position.filter(|_| has_position),
            reset_counters: counters.into_iter().filter_map(one).collect(),
        })
    }

    pub fn has_attitude(&self) -> bool {
        self.quaternion.is_some() || self.yaw_pitch_roll.is_some()
    }

    pub fn has_position(&self) -> bool {
        self.position.is_some()
    }

    /// In nanoseconds.
    pub fn logged(&self, message: &[u8]) -> Option<i64> {
        nanoseconds(message, self.timestamp?)
    }

    /// With the sum of the reset counters.
    pub fn sample(&self, message: &[u8]) -> Option<(Sample, f64)> {
        let logged = self.logged(message)?;
        let sampled = self.sampled.and_then(|place| nanoseconds(message, place));
        let number = |place: Place| number(message, place).unwrap_or(f64::NAN);
        let quaternion: Option<DQuat> = self.quaternion.map(|it| from_wxyz(it.map(number)));
        // Early versions left the quaternion empty where they gave angles.
        let angles =
            self.yaw_pitch_roll.filter(|_| !quaternion.is_some_and(|it| it.length() > 0.0));
        let turn = |angles: [Place; 3]| {
            EulerAngles::new(
                EulerConvention::AEROSPACE,
                angles.map(|it| number(it).to_degrees()).into(),
            )
            .to_quat()
        };
        let sample = Sample {
            stamp: sampled.filter(|&stamp| stamp > 0).unwrap_or(logged),
            logged,
            rotation: angles.map(turn).or(quaternion),
            position: self.position.map(|it| DVec3::from(it.map(number))),
            ..Sample::default()
        };
        Some((sample.known(), self.reset_counters.iter().copied().map(number).sum()))
    }
}

fn all<const N: usize>(places: [Option<Place>; N]) -> Option<[Place; N]> {
    places.into_iter().collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn number(message: &[u8], (offset, number): Place) -> Option<f64> {
    number.read(&mut Bytes(message.get(offset..)?))
}

fn nanoseconds(message: &[u8], place: Place) -> Option<i64> {
    (number(message, place)? as i64).checked_mul(1000)
}
