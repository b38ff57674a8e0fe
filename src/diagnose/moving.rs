//! Rotations and vectors, as things whose change can be measured.

use glam::{DQuat, DVec3};

use crate::animation::{Key, Keyable};
use crate::rotation::Orientation;
use crate::rotation::quaternion::to_axis_degrees;
use crate::scene::Bounds;

pub(crate) trait Moving: Keyable {
    const UNIT: &str;
    /// The largest step that whole degrees, or two decimals, make of a slow drift.
    const COARSE_ROUNDING: f64;
    /// How fast, in a second, a real thing may move off from rest. Lengths have no unit to say it in.
    const ORDINARY_SPEED: f64;

    /// A turn's axis times its degrees, or a displacement.
    fn step_to(&self, next: &Self) -> DVec3;

    /// The value that a step leads to.
    fn after(&self, step: DVec3) -> Self;

    /// Below this a step is noise or rounding, however still its neighbours are.
    fn noise(keys: &[Key<Self>]) -> f64;
}

impl Moving for Orientation {
    const COARSE_ROUNDING: f64 = 2.0;
    const ORDINARY_SPEED: f64 = 200.0;
    const UNIT: &str = "°";

    fn step_to(&self, next: &Self) -> DVec3 {
        let (axis, degrees) =
            to_axis_degrees(next.written_quat() * self.written_quat().conjugate());
        axis * degrees
    }

    fn after(&self, step: DVec3) -> Self {
        (DQuat::from_scaled_axis(step.map(f64::to_radians)) * self.quat()).into()
    }

    fn noise(_: &[Key<Self>]) -> f64 {
        1.0
    }
}

impl Moving for DVec3 {
    const COARSE_ROUNDING: f64 = 0.02;
    const ORDINARY_SPEED: f64 = 0.0;
    const UNIT: &str = " units";

    fn step_to(&self, next: &Self) -> DVec3 {
        next - self
    }

    fn after(&self, step: DVec3) -> Self {
        self + step
    }

    /// A thousandth of the path, and no less than rounding to four decimals or to f32 leaves.
    fn noise(keys: &[Key<Self>]) -> f64 {
        let path = Bounds::around(keys.iter().step_by(keys.len() / 2000 + 1).map(|key| key.value));
        path.map_or(0.0, |path| (1e-3 * path.radius()).max(1e-5 * path.center().length())).max(1e-3)
    }
}
