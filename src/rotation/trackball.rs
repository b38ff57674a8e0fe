use std::f64::consts::FRAC_1_SQRT_2;

use glam::{DQuat, DVec2, DVec3};

/// How a pointer's position becomes a point on a ball, and a drag becomes a turn.
///
/// Pointer positions are in units of the ball's radius, from its centre, with Y up. Points and
/// turns are in view space, with Z towards the viewer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrackballStyle {
    /// The grabbed point stays under the pointer, and past the rim it goes round the back.
    #[default]
    Sphere,
    /// Shoemake's arcball: twice the arc, so a closed pointer loop restores the pose.
    Shoemake,
    /// Bell's trackball: a sphere that blends into a hyperbolic sheet, with no rim.
    Bell,
}

impl TrackballStyle {
    /// The point on the unit ball for a pointer position.
    pub fn lift(self, pointer: DVec2) -> DVec3 {
        let d = pointer.length();
        let height = |d: f64| (1.0 - d * d).sqrt();
        match self {
            Self::Bell if d > FRAC_1_SQRT_2 => pointer.extend(0.5 / d).normalize(),
            Self::Shoemake if d > 1.0 => (pointer / d).extend(0.0),
            Self::Sphere if d > 1.0 => {
                let mirrored = (2.0 - d).max(0.0);
                (pointer / d * mirrored).extend(-height(mirrored))
            }
            _ => pointer.extend(height(d)),
        }
    }

    /// The turn about `from × to` for a drag between two lifted points.
    pub fn turn(self, from: DVec3, to: DVec3) -> DQuat {
        let cross = from.cross(to);
        let axis = cross.try_normalize().unwrap_or_else(|| from.any_orthonormal_vector());
        DQuat::from_axis_angle(axis, self.gain() * cross.length().atan2(from.dot(to)))
    }

    /// The angle in radians for the same drag when it may only turn about a unit `axis`.
    pub fn angle_about(self, axis: DVec3, from: DVec3, to: DVec3) -> f64 {
        let (from, to) = (from.reject_from_normalized(axis), to.reject_from_normalized(axis));
        self.gain() * axis.dot(from.cross(to)).atan2(from.dot(to))
    }

    fn gain(self) -> f64 {
        if self == Self::Shoemake { 2.0 } else { 1.0 }
    }
}
