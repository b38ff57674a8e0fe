//! The selected node's rotation as a turn about one axis that counts on past a whole turn.

use glam::{DQuat, DVec3};

use super::Workbench;
use crate::rotation::quaternion::{from_axis_degrees, nearest_sign};

/// Axes whose cosine is at least this are one axis that has moved a little.
const SAME_AXIS: f64 = 0.9;
/// Well past two whole turns, in degrees, the count starts again.
const FURTHEST: f64 = 810.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Winding {
    pub axis: DVec3,
    pub degrees: f64,
}

impl Default for Winding {
    fn default() -> Self {
        Self { axis: DVec3::Y, degrees: 0.0 }
    }
}

impl Winding {
    pub fn quat(self) -> DQuat {
        from_axis_degrees(self.axis, self.degrees)
    }

    /// Of the windings that give exactly `q`, sign and all, the one that goes on from this.
    fn follow(self, q: DQuat) -> Self {
        if q.abs_diff_eq(self.quat(), 1e-12) {
            return self;
        }
        let axis = if q.xyz().length() > 1e-9 { q.xyz().normalize() } else { self.axis };
        let alignment = axis.dot(self.axis);
        let axis = if alignment < -SAME_AXIS { -axis } else { axis };
        let mut degrees = 2.0 * q.xyz().dot(axis).atan2(q.w).to_degrees();
        if alignment.abs() > SAME_AXIS {
            degrees += 720.0 * ((self.degrees - degrees) / 720.0).round();
        }
        Self { axis, degrees: if degrees.abs() > FURTHEST { degrees % 720.0 } else { degrees } }
    }
}

impl Workbench {
    pub fn winding(&self) -> Winding {
        let (before, q) = (self.winding.get(), self.rotation());
        // Playback may change sign at a key, where the model does not turn at all.
        let is_played = self.channels().is_some_and(|it| !it.rotation.is_empty());
        let q = if is_played && !self.is_pose_held() { nearest_sign(q, before.quat()) } else { q };
        self.winding.set(before.follow(q));
        self.winding.get()
    }

    /// Says how the rotation that the node has was come by.
    pub fn recall_winding(&mut self, winding: Winding) {
        self.winding.set(winding);
    }

    pub fn set_winding(&mut self, winding: Winding) {
        self.set_rotation(winding.quat());
        self.winding.set(winding);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_steps_add_up_through_two_whole_turns_either_way() {
        for sign in [1.0, -1.0] {
            let mut winding = Winding::default();
            for step in 0..=48 {
                let degrees = sign * 15.0 * f64::from(step);
                winding = winding.follow(DQuat::from_rotation_y(degrees.to_radians()));
                assert!((winding.degrees - degrees).abs() < 1e-9, "{winding:?} for {degrees}");
                assert!(winding.axis.abs_diff_eq(DVec3::Y, 1e-9));
            }
        }
    }
}
