//! An exercise as its file has it, and what counts as the same answer.

use glam::{DQuat, DVec4};

use super::language::Value;
use super::{Mark, Source};
use crate::rotation::quaternion::{angle_between, try_normalize};
use crate::rotation::{EulerAngles, EulerConvention};

#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub ask: Ask,
    pub answer: Source,
    /// An expression for the student's answer, where that is given by hand and not typed.
    pub by_hand: Source,
    /// How far off an answer may be: in degrees, or else in each number.
    pub within: Option<f64>,
    /// What the numbers that are drawn have to satisfy.
    pub require: Source,
    pub choices: Vec<String>,
    /// Drawn twice, with `answer` standing for the student's and for the right one.
    pub picture: Option<Mark>,
    pub solution: Source,
    pub mistakes: Vec<Misstep>,
}

/// A wrong way to an answer, and what to say to someone who took it.
#[derive(Clone, Debug, PartialEq)]
pub struct Misstep {
    pub answer: Source,
    pub say: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ask {
    /// A number, a vector or a matrix, entry by entry.
    Numbers,
    /// Whole turns make no difference.
    Angle,
    /// A vector of any length.
    Direction,
    /// A quaternion of either sign and any length.
    Rotation,
    /// Any triple for the same rotation.
    Angles,
    Choice,
}

impl Ask {
    pub const NAMES: [(&str, Self); 6] = [
        ("numbers", Self::Numbers),
        ("angle", Self::Angle),
        ("direction", Self::Direction),
        ("rotation", Self::Rotation),
        ("angles", Self::Angles),
        ("choice", Self::Choice),
    ];

    /// Room for an answer that was worked out to two decimals, or in whole degrees.
    pub fn usual_tolerance(self) -> f64 {
        match self {
            Self::Numbers => 0.021,
            Self::Angle => 1.0,
            Self::Direction | Self::Angles => 1.5,
            Self::Rotation => 2.5,
            Self::Choice => 0.25,
        }
    }

    /// What an answer has to be, unless this is one.
    pub fn objection(self, answer: &Value) -> Option<&'static str> {
        let (fits, wanted) = match self {
            Self::Numbers => (!answer.entries().is_empty(), "a number, a vector or a matrix"),
            Self::Angle => (matches!(answer, Value::Number(_)), "a number"),
            Self::Direction => (matches!(answer, Value::Vector(..)), "a vector"),
            Self::Rotation => (matches!(answer, Value::Quaternion(_)), "a quaternion"),
            Self::Angles => (matches!(answer, Value::Vector(_, 3)), "a vector of three"),
            Self::Choice => (matches!(answer, Value::Text(_)), "a text"),
        };
        (!fits).then_some(wanted)
    }

    /// How far apart two answers are, in the unit of the tolerance. Zero is no direction and no
    /// rotation, and so is far from any.
    pub fn distance(self, a: &Value, b: &Value, convention: EulerConvention) -> f64 {
        let turn = |a: DQuat, b: DQuat| {
            Some(angle_between(try_normalize(a)?, try_normalize(b)?).to_degrees())
        };
        let posed = |angles: &DVec4| EulerAngles::new(convention, angles.truncate()).to_quat();
        let distance = match (self, a, b) {
            (Self::Angle, Value::Number(a), Value::Number(b)) => {
                Some(((a - b + 180.0).rem_euclid(360.0) - 180.0).abs())
            }
            (Self::Direction, Value::Vector(a, _), Value::Vector(b, _)) => {
                let units = a.try_normalize().zip(b.try_normalize());
                units.map(|(a, b)| 2.0 * a.distance(b).atan2((a + b).length()).to_degrees())
            }
            (Self::Rotation, Value::Quaternion(a), Value::Quaternion(b)) => turn(*a, *b),
            (Self::Angles, Value::Vector(a, _), Value::Vector(b, _)) => turn(posed(a), posed(b)),
            (Self::Numbers, ..) => a.largest_difference(b),
            _ => (a == b).then_some(0.0),
        };
        distance.unwrap_or(f64::INFINITY)
    }
}
