//! Which of a type's fields matter, and what each is. A pose is told by its fields' names: x, y, z
//! and w are a quaternion, and x, y and theta are a pose in the plane.

use std::collections::HashMap;
use std::sync::Arc;

use super::definition::{Count, Definitions, Field, Kind};
use crate::formats::recording::bytes::Number;
use crate::formats::{Fault, limits};

/// The numbers that a record can give. Those of an array go to one slot and those after it.
#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    X,
    Y,
    Z,
    Qw,
    Qx,
    Qy,
    Qz,
    /// The fourth of x, y, z and w.
    W,
    Theta,
    Seconds,
    Nanoseconds,
    Microseconds,
    SampleMicroseconds,
    /// An IMU sets it to −1 if it has no orientation.
    Covariance,
    Id,
}

pub const SLOTS: usize = Slot::Id as usize + 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Skip,
    /// The first slot, and how many numbers are taken.
    Numbers(Slot, usize),
    /// The frame that the pose is given in, and the name of what it is the pose of.
    Frame,
    Label,
    /// A name for each pose in a list beside it.
    Labels,
    /// A header or a time, which gives its stamp and frame to the record that holds it.
    Context,
    Position,
    Gyro,
    /// It holds poses, whose places are counted from this one.
    Poses(usize),
}

/// What a record's own numbers are.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Other,
    Vector,
    Quaternion,
    Planar,
    /// A quaternion's numbers among other fields, with a position's or without.
    Flat {
        has_position: bool,
    },
}

pub enum Value {
    Number(Number),
    Text,
    Record(Arc<Layout>),
}

pub struct Step {
    pub name: String,
    pub tag: u64,
    pub value: Value,
    pub count: Count,
    pub role: Role,
}

pub struct Layout {
    pub steps: Vec<Step>,
    pub shape: Shape,
    /// How many places in it hold a pose, its own first.
    pub places: usize,
    /// Whether it is a quaternion's holder, whose position and gyro go with that.
    pub holds_a_quaternion: bool,
    /// How many steps there are up to the last that matters.
    needed: usize,
    depth: usize,
    is_short: bool,
}

impl Step {
    /// Whether it has no list of any length in it.
    pub fn is_short(&self) -> bool {
        matches!(self.count, Count::One | Count::Fixed(..100))
            && self.record().is_none_or(|it| it.is_short)
    }

    fn record(&self) -> Option<&Layout> {
        if let Value::Record(layout) = &self.value { Some(layout) } else { None }
    }
}

impl Shape {
    pub fn is_a_pose(self) -> bool {
        !matches!(self, Self::Other | Self::Vector)
    }
}

impl Layout {
    pub fn of(name: &str, definitions: &Definitions) -> Result<Arc<Self>, Fault> {
        Maker { definitions, made: HashMap::new() }.layout(name, 0)
    }

    pub fn needed(&self) -> &[Step] {
        &self.steps[..self.needed]
    }

    pub fn place_name(&self, place: usize) -> String {
        let inside = |step: &Step| match (step.role, step.record()?) {
            (Role::Poses(first), inner) if first <= place => {
                let is_plain = inner.places == 1;
                Some(if is_plain {
                    step.name.clone()
                } else {
                    format!("{}/{}", step.name, inner.place_name(place - first))
                })
            }
            _ => None,
        };
        self.steps.iter().rev().find_map(inside).unwrap_or_default()
    }
}

struct Maker<'a> {
    definitions: &'a Definitions,
    made: HashMap<&'a str, Arc<Layout>>,
}

impl<'a> Maker<'a> {
    fn layout(&mut self, name: &'a str, level: usize) -> Result<Arc<Layout>, Fault> {
        if let Some(layout) = self.made.get(name) {
            return limits::NESTED_TYPES.check(level + layout.depth).map(|()| layout.clone());
        }
        limits::NESTED_TYPES.check(level)?;
        let fields = self
            .definitions
            .get(name)
            .ok_or_else(|| Fault::new(format!("there is no definition of {name}")))?;
        let names_its_scalar = fields.iter().any(|it| part_of_a_quaternion(&it.name) == Some("w"));
        let mut steps = Vec::new();
        for field in fields {
            let value = match &field.kind {
                Kind::Number(number) => Value::Number(*number),
                Kind::Text => Value::Text,
                Kind::Type(inner) => Value::Record(self.layout(inner, level + 1)?),
            };
            let role = match part_of_a_quaternion(&field.name) {
                Some("0") if names_its_scalar => Role::Skip,
                _ => role(name, field, &value),
            };
            steps.push(Step {
                name: field.name.clone(),
                tag: field.tag,
                value,
                count: field.count,
                role,
            });
        }
        // Every step that is left takes a byte at least, so no message can be walked for long.
        steps.retain(|step| {
            step.count == Count::Any
                || (step.count != Count::Fixed(0)
                    && step.record().is_none_or(|it| !it.steps.is_empty()))
        });
        let layout = Arc::new(laid_out(steps));
        limits::PLACES.check(layout.places)?;
        self.made.insert(name, layout.clone());
        Ok(layout)
    }
}

fn laid_out(mut steps: Vec<Step>) -> Layout {
    let shape = shape(&steps);
    let mut places = usize::from(shape.is_a_pose());
    for step in &mut steps {
        if let Some(inner @ 1..) = step.record().map(|it| it.places) {
            step.role = Role::Poses(places);
            places += inner;
        }
    }
    let is_quaternion = |step: &&Step| {
        step.count == Count::One && step.record().is_some_and(|it| it.shape == Shape::Quaternion)
    };
    Layout {
        shape,
        places,
        holds_a_quaternion: steps.iter().filter(is_quaternion).count() == 1,
        needed: steps.iter().rposition(|step| step.role != Role::Skip).map_or(0, |last| last + 1),
        depth: steps.iter().filter_map(Step::record).map(|it| it.depth + 1).max().unwrap_or(0),
        is_short: steps.iter().all(Step::is_short),
        steps,
    }
}

fn shape(steps: &[Step]) -> Shape {
    use Slot::{Qw, Qx, Qy, Qz, Theta, W, X, Y, Z};
    let gives = |step: &Step, slot: Slot| match step.role {
        Role::Numbers(first, count) => {
            (first as usize..first as usize + count).contains(&(slot as usize))
        }
        _ => false,
    };
    let has = |slots: &[Slot]| slots.iter().all(|&slot| steps.iter().any(|step| gives(step, slot)));
    match () {
        _ if has(&[Qw, Qx, Qy, Qz]) => Shape::Flat { has_position: has(&[X, Y, Z]) },
        _ if has(&[X, Y, Z, W]) => Shape::Quaternion,
        _ if has(&[X, Y, Z]) => Shape::Vector,
        _ if has(&[X, Y, Theta]) => Shape::Planar,
        _ => Shape::Other,
    }
}

fn role(owner: &str, field: &Field, value: &Value) -> Role {
    // Only PX4's own types say in which order four bare numbers are, and in what unit a bare time.
    let is_px4 = owner.starts_with("px4_msgs/");
    let one = |slot: Slot| Role::Numbers(slot, 1);
    match (value, field.count, &*field.name) {
        (Value::Number(Number::Float(_)), Count::One, name)
            if let Some(slot) = part_of_a_pose(name) =>
        {
            one(slot)
        }
        (Value::Number(Number::Float(_)), Count::Fixed(4), "q" | "q_d") if is_px4 => {
            Role::Numbers(Slot::Qw, 4)
        }
        (Value::Number(Number::Float(_)), Count::Fixed(3), "position") if is_px4 => {
            Role::Numbers(Slot::X, 3)
        }
        (Value::Number(_), Count::One, "timestamp") if is_px4 => one(Slot::Microseconds),
        (Value::Number(_), Count::One, "timestamp_sample") if is_px4 => {
            one(Slot::SampleMicroseconds)
        }
        (Value::Number(_), Count::One, "sec" | "secs" | "seconds") => one(Slot::Seconds),
        (Value::Number(_), Count::One, "nanosec" | "nsec" | "nsecs" | "nanos") => {
            one(Slot::Nanoseconds)
        }
        (Value::Number(_), _, "orientation_covariance") => one(Slot::Covariance),
        (Value::Number(_), _, "id" | "fiducial_id" | "marker_id" | "tag_id") => one(Slot::Id),
        (Value::Text, Count::One, "frame_id" | "parent_frame_id") => Role::Frame,
        (Value::Text, Count::One, "child_frame_id" | "name" | "rigid_body_name" | "ns" | "id") => {
            Role::Label
        }
        (Value::Text, Count::Any, "name" | "names" | "joint_names") => Role::Labels,
        (Value::Record(_), Count::One, "header" | "stamp" | "timestamp") => Role::Context,
        (Value::Record(inner), Count::One, name) if inner.shape == Shape::Vector => match name {
            "position" | "translation" | "pos" | "location" => Role::Position,
            "angular_velocity" => Role::Gyro,
            _ => Role::Skip,
        },
        _ => Role::Skip,
    }
}

/// What follows the word for a quaternion, as "w" in `quat_w`.
fn part_of_a_quaternion(name: &str) -> Option<&str> {
    let words = ["quaternion", "orientation", "quat", "q"];
    Some(words.iter().find_map(|word| name.strip_prefix(word))?.trim_start_matches('_'))
}

fn part_of_a_pose(name: &str) -> Option<Slot> {
    Some(match (name, part_of_a_quaternion(name)) {
        ("x", _) => Slot::X,
        ("y", _) => Slot::Y,
        ("z", _) => Slot::Z,
        ("w", _) => Slot::W,
        ("theta", _) => Slot::Theta,
        // A 0 counts only beside x, y and z, where it can only be the scalar.
        (_, Some("w" | "0")) => Slot::Qw,
        (_, Some("x")) => Slot::Qx,
        (_, Some("y")) => Slot::Qy,
        (_, Some("z")) => Slot::Qz,
        _ => return None,
    })
}
