//! What the hand has done to a node, and no track or pose of the scene holds.

use glam::DVec3;

use crate::rotation::EulerAngles;
use crate::scene::{NodeState, Posed};
use crate::transform::Pose;

impl Posed {
    pub(super) fn over(&self, pose: Pose) -> Pose {
        Pose {
            translation: self.translation.unwrap_or(pose.translation),
            rotation: self.rotation.unwrap_or(pose.rotation),
            scale: self.scale.unwrap_or(pose.scale),
        }
    }

    pub(super) fn applied_to(&self, mut state: NodeState) -> NodeState {
        state.pose = self.over(state.pose);
        state.color = self.color.or(state.color);
        state.distorted = state.distorted.filter(|_| self.rotation.is_none());
        state
    }
}

/// A turn that goes on by itself.
#[derive(Clone, Copy, Debug)]
pub(super) enum Motion {
    /// At this angular velocity, in radians a second about the parent's axes.
    Spin(DVec3),
    Glide {
        from: EulerAngles,
        to: EulerAngles,
        progress: f64,
    },
}
