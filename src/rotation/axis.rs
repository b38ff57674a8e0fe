use std::fmt;

use glam::{DQuat, DVec3};

use super::quaternion::from_axis_degrees;

/// A coordinate axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// To the right.
    X,
    /// Up.
    Y,
    /// Towards the viewer; models face the other way.
    Z,
}

impl Axis {
    /// X, Y and Z.
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    /// The axis named by a letter of either case.
    pub fn from_letter(letter: char) -> Option<Self> {
        match letter.to_ascii_lowercase() {
            'x' => Some(Self::X),
            'y' => Some(Self::Y),
            'z' => Some(Self::Z),
            _ => None,
        }
    }

    /// The lower-case letter.
    pub fn letter(self) -> char {
        ['x', 'y', 'z'][self.index()]
    }

    /// The position of this axis's component in a vector.
    pub fn index(self) -> usize {
        self as usize
    }

    /// The unit vector.
    pub fn unit(self) -> DVec3 {
        DVec3::AXES[self.index()]
    }

    /// The right-handed turn about this axis.
    pub fn turn(self, degrees: f64) -> DQuat {
        from_axis_degrees(self.unit(), degrees)
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.letter().to_ascii_uppercase())
    }
}
