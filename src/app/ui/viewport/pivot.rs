use glam::{DMat3, DMat4, DVec3};

use crate::scene::PlacedNode;
use crate::transform::orthogonal_part;

/// The outer, middle and inner rings, in units of a pivot's radius.
pub const RING_RADII: [f64; 3] = [1.34, 1.2, 1.06];

/// A frame at a node's origin, with its parent's axes: where its rotation is measured.
#[derive(Clone, Copy)]
pub struct Pivot {
    pub center: DVec3,
    /// Orthonormal, and left-handed under a mirrored parent.
    pub axes: DMat3,
    pub radius: f64,
}

impl Pivot {
    pub fn of(placed: &PlacedNode, radius: f64) -> Self {
        let center = placed.world_from_local.project_point3(DVec3::ZERO);
        let center = if center.is_finite() { center } else { DVec3::ZERO };
        Self { center, axes: orthogonal_part(placed.world_from_parent), radius }
    }

    /// A point given in the parent's axes, in units of the radius.
    pub fn point(&self, offset: DVec3) -> DVec3 {
        self.center + self.axes * offset * self.radius
    }

    /// The same frame at such a point.
    pub fn moved_to(&self, offset: DVec3) -> Self {
        Self { center: self.point(offset), ..*self }
    }

    pub fn matrix(&self) -> DMat4 {
        DMat4::from_mat3_translation(self.axes * self.radius, self.center)
    }
}
