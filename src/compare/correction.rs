//! What is done to an estimate to bring it to its reference.

use glam::{DMat3, DQuat, DVec3};

use super::overlap::Overlap;
use super::{Errors, Rigid, Trajectory};

/// `Q(t + offset) ≈ world · P(t) · mounting`, where P is the estimate once the fields from
/// `swapped_order` to `scale` have been applied to it, in the order in which they stand.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correction {
    /// The seconds to add to what the estimate's clock read.
    pub offset: f64,
    /// How its quaternions were misread.
    pub swapped_order: Option<SwappedOrder>,
    /// What it holds the inverse of.
    pub inversion: Option<Inversion>,
    /// Turns or mirrors its positions alone, where their axes are not its rotations'.
    pub position_axes: Option<DMat3>,
    /// Which of its axes point the other way.
    pub mirror: Option<Mirror>,
    /// What its positions are multiplied by. It is positive.
    pub scale: f64,
    /// X: from its world to the reference's.
    pub world: Rigid,
    /// Y: the reference's body, as seen from the estimate's. Its translation is the lever arm.
    pub mounting: Rigid,
}

/// A quaternion's numbers were written in one order, and read in the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SwappedOrder {
    /// What was read as x is w.
    WxyzReadAsXyzw,
    /// What was read as w is x.
    XyzwReadAsWxyz,
}

/// What an estimate holds the inverse of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inversion {
    /// The whole pose, as a world-to-camera transform does.
    Pose,
    /// The rotation alone, as a JPL quaternion does.
    Rotation,
}

/// The axes that point the other way, in the world and in the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mirror {
    /// X alone.
    X,
    /// Y alone.
    Y,
    /// Z alone.
    Z,
    /// All three, which negates the positions and leaves the rotations.
    All,
}

/// The parts of a [`Correction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CauseKind {
    /// The clocks differ.
    Offset,
    /// The quaternions were read in the wrong order.
    SwappedOrder,
    /// The pose, or the rotation, is inverted.
    Inversion,
    /// The positions are in other axes than the rotations.
    PositionAxes,
    /// The axes are of the other hand.
    Mirror,
    /// The positions are in another unit, or in none.
    Scale,
    /// The world is turned or shifted.
    World,
    /// The sensor is turned, or stands away from the body's origin.
    Mounting,
}

impl CauseKind {
    /// In the order in which they are undone.
    pub const ALL: &[Self] = &[
        Self::Offset,
        Self::SwappedOrder,
        Self::Inversion,
        Self::PositionAxes,
        Self::Mirror,
        Self::Scale,
        Self::World,
        Self::Mounting,
    ];
}

impl Mirror {
    /// Every mirror is −1 times a rotation, and this is that rotation.
    pub fn half_turn(self) -> DQuat {
        DQuat::from_vec4(glam::DVec4::AXES[self as usize])
    }
}

impl Default for Correction {
    /// The one that changes nothing.
    fn default() -> Self {
        Self {
            offset: 0.0,
            swapped_order: None,
            inversion: None,
            position_axes: None,
            mirror: None,
            scale: 1.0,
            world: Rigid::IDENTITY,
            mounting: Rigid::IDENTITY,
        }
    }
}

impl Correction {
    /// One of the estimate's poses, as the reference would have it.
    pub fn pose(&self, pose: Rigid) -> Rigid {
        self.place(self.reread(pose))
    }

    /// The whole estimate, on the reference's clock.
    pub fn apply(&self, estimate: &Trajectory) -> Trajectory {
        // Whole seconds go into the origin, where they cost the times no digits.
        let origin = (self.offset as i64).checked_mul(1_000_000_000);
        let (origin, rest) = (origin.and_then(|it| it.checked_add(estimate.origin_ns())))
            .map_or((estimate.origin_ns(), self.offset), |origin| (origin, self.offset.fract()));
        estimate.changed(|time| time + rest, |pose| self.pose(pose)).with_origin_ns(origin)
    }

    /// What is left between the two, at each time of the sparser. The other is interpolated.
    pub fn errors(&self, reference: &Trajectory, estimate: &Trajectory) -> Errors {
        let overlap = Overlap::new(reference, estimate);
        overlap.errors(self, &overlap.pairs(self, usize::MAX))
    }

    /// With one of its parts left out.
    pub fn without(mut self, kind: CauseKind) -> Self {
        match kind {
            CauseKind::Offset => self.offset = 0.0,
            CauseKind::SwappedOrder => self.swapped_order = None,
            CauseKind::Inversion => self.inversion = None,
            CauseKind::PositionAxes => self.position_axes = None,
            CauseKind::Mirror => self.mirror = None,
            CauseKind::Scale => self.scale = 1.0,
            CauseKind::World => self.world = Rigid::IDENTITY,
            CauseKind::Mounting => self.mounting = Rigid::IDENTITY,
        }
        self
    }

    /// The same correction, with any mirror in other axes and X and Y making up for that.
    pub fn mirrored_in(mut self, axes: Mirror) -> Self {
        let Some(old) = self.mirror else { return self };
        let turn = Rigid::from(old.half_turn() * axes.half_turn().conjugate());
        self.world = self.world * turn;
        self.mounting = turn.inverse() * self.mounting;
        Self { mirror: Some(axes), ..self }
    }

    /// The steps that have nothing to fit: order, inverse and mirror.
    pub(super) fn reread(&self, mut pose: Rigid) -> Rigid {
        let [x, y, z, w] = pose.rotation.to_array();
        pose.rotation = DQuat::from_array(match self.swapped_order {
            None => [x, y, z, w],
            Some(SwappedOrder::WxyzReadAsXyzw) => [y, z, w, x],
            Some(SwappedOrder::XyzwReadAsWxyz) => [w, x, y, z],
        });
        match self.inversion {
            None => {}
            Some(Inversion::Pose) => pose = pose.inverse(),
            Some(Inversion::Rotation) => pose.rotation = pose.rotation.conjugate(),
        }
        pose.translation = self.position_axes.map_or(pose.translation, |it| it * pose.translation);
        self.mirror.map(Mirror::half_turn).map_or(pose, |turn| {
            Rigid::new(turn * pose.rotation * turn.conjugate(), turn * -pose.translation)
        })
    }

    /// The steps that follow those.
    pub(super) fn place(&self, pose: Rigid) -> Rigid {
        let scaled: DVec3 = self.scale * pose.translation;
        self.world * Rigid::new(pose.rotation, scaled) * self.mounting
    }
}
