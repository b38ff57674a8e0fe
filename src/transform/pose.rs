use glam::{DMat4, DVec3};

use crate::rotation::Orientation;

/// A node's place in its parent: `M = T · R · S`, kept as its three parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// T, applied last.
    pub translation: DVec3,
    /// R.
    pub rotation: Orientation,
    /// S, applied first, along the node's own axes.
    pub scale: DVec3,
}

impl Pose {
    /// The pose that changes nothing.
    pub const IDENTITY: Self =
        Self { translation: DVec3::ZERO, rotation: Orientation::IDENTITY, scale: DVec3::ONE };

    /// `T · R · S`.
    pub fn matrix(&self) -> DMat4 {
        DMat4::from_scale_rotation_translation(self.scale, self.rotation.quat(), self.translation)
    }
}

impl Default for Pose {
    fn default() -> Self {
        Self::IDENTITY
    }
}
