use std::ops::Mul;

use glam::{DMat4, DQuat, DVec3};

use crate::rotation::quaternion::{nearest_sign, slerp};

/// A rotation, and then a shift. A product reads as one of matrices does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rigid {
    /// Of unit length.
    pub rotation: DQuat,
    /// Where the origin goes.
    pub translation: DVec3,
}

impl Rigid {
    /// The one that changes nothing.
    pub const IDENTITY: Self = Self::new(DQuat::IDENTITY, DVec3::ZERO);

    /// From its two parts.
    pub const fn new(rotation: DQuat, translation: DVec3) -> Self {
        Self { rotation, translation }
    }

    /// The one that undoes it.
    pub fn inverse(self) -> Self {
        let back = self.rotation.conjugate();
        Self::new(back, back * -self.translation)
    }

    /// `T · R`.
    pub fn matrix(self) -> DMat4 {
        DMat4::from_rotation_translation(self.rotation, self.translation)
    }

    /// Part of the way to another, by the short arc and the straight line.
    pub(crate) fn blend(self, other: Self, u: f64) -> Self {
        let (from, to) = (self.rotation, nearest_sign(other.rotation, self.rotation));
        // Within half a degree, the chord strays from the arc by less than a millionth of one.
        let is_close = from.dot(to) > 1.0 - 1e-5;
        let rotation =
            if is_close { (from + (to - from) * u).normalize() } else { slerp(from, to, u) };
        Self::new(rotation, self.translation.lerp(other.translation, u))
    }
}

impl From<DQuat> for Rigid {
    fn from(rotation: DQuat) -> Self {
        Self::new(rotation, DVec3::ZERO)
    }
}

impl Mul for Rigid {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(
            self.rotation * other.rotation,
            self.rotation * other.translation + self.translation,
        )
    }
}
