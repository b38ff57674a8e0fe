//! Posing the selected node. A part that no track moves is edited in the scene. An animated part
//! is held apart from it, until it is keyed or the time moves.

use glam::{DMat4, DQuat, DVec3, FloatExt};

use super::Workbench;
use super::held::Motion;
use super::outline::keys_turn;
use crate::animation::Track;
use crate::rotation::{EulerAngles, Orientation};
use crate::scene::{Channels, Node, Posed};
use crate::transform::Pose;

const POSE: &str = "pose";
const GLIDE_SECONDS: f64 = 0.7;

impl Workbench {
    /// The selected node's rotation in its parent.
    pub fn rotation(&self) -> DQuat {
        self.placed().state.pose.rotation.quat()
    }

    /// The selected node's angles: as typed, or else as near as can be to those shown before.
    pub fn euler_angles(&self) -> EulerAngles {
        let convention = self.node().euler;
        let followed = self.followed_angles.filter(|angles| angles.convention == convention);
        followed.unwrap_or_else(|| self.placed().state.pose.rotation.angles(convention))
    }

    /// Whether the selected node's angles change, by its keys or by hand. A model that only stands
    /// at a pole loses nothing to gimbal lock.
    pub fn is_turning(&self) -> bool {
        match self.channels().filter(|channels| !channels.rotation.is_empty()) {
            Some(channels) => self.is_pose_held() || keys_turn(channels),
            None => {
                self.followed_angles.is_some()
                    || self.node().pose.rotation.written_angles().is_some()
            }
        }
    }

    /// How many nodes show a pose that their tracks do not have.
    pub fn held_poses(&self) -> usize {
        self.held.len()
    }

    /// Whether the selected node shows a pose that its tracks do not have.
    pub fn is_pose_held(&self) -> bool {
        self.held.contains_key(&self.selection)
    }

    pub fn set_rotation(&mut self, rotation: impl Into<Orientation>) {
        self.motion = None;
        self.turn_to(rotation.into());
    }

    /// Poses the node by angles, and shows it in their convention.
    pub fn set_euler_angles(&mut self, angles: EulerAngles) {
        self.set_rotation(angles);
        let selection = self.selection;
        self.adjust(POSE, |scene| scene.nodes[selection].euler = angles.convention);
    }

    /// The indices of the Euler angles that a node's keys change, if they were given as angles.
    pub fn keyed_angles(&self, node: usize) -> Vec<usize> {
        let channels = self.clip().and_then(|clip| clip.channels.get(&node));
        let keys = channels.map_or(&[][..], |channels| channels.rotation.keys());
        let convention = self.scene().nodes[node].euler;
        let first = keys.first().and_then(|key| key.value.written_angles());
        let Some(first) = first.filter(|first| first.convention == convention) else {
            return Vec::new();
        };
        let changes = |&angle: &usize| {
            let mut degrees = keys.iter().map(|key| key.value.angles(convention).degrees[angle]);
            degrees.any(|degrees| (degrees - first.degrees[angle]).abs() > 1e-9)
        };
        (0..3).filter(changes).collect()
    }

    /// The selected node's world matrix if it had another rotation.
    pub fn world_matrix_with(&self, rotation: DQuat) -> DMat4 {
        let placed = self.placed();
        placed.world_from_parent * Pose { rotation: rotation.into(), ..placed.state.pose }.matrix()
    }

    fn turn_to(&mut self, rotation: Orientation) {
        let previous = self.euler_angles();
        self.pose(
            |channels| !channels.rotation.is_empty(),
            |held| held.rotation = Some(rotation),
            |node| node.pose.rotation = rotation,
        );
        self.reposed.insert(self.selection);
        self.followed_angles =
            rotation.written_angles().is_none().then(|| previous.follow(rotation.quat()));
    }

    pub fn set_translation(&mut self, translation: DVec3) {
        self.pose(
            is_keyed(|channels| &channels.translation),
            |held| held.translation = Some(translation),
            |node| node.pose.translation = translation,
        );
        self.reposed.insert(self.selection);
    }

    pub fn set_scale(&mut self, scale: DVec3) {
        self.pose(
            is_keyed(|channels| &channels.scale),
            |held| held.scale = Some(scale),
            |node| node.pose.scale = scale,
        );
    }

    pub fn set_color(&mut self, color: DVec3) {
        self.pose(
            is_keyed(|channels| &channels.color),
            |held| held.color = Some(color),
            |node| node.color = Some(color),
        );
    }

    fn pose(
        &mut self,
        is_animated: impl FnOnce(&Channels) -> bool,
        hold: impl FnOnce(&mut Posed),
        set: impl FnOnce(&mut Node),
    ) {
        let selection = self.selection;
        if self.channels().is_some_and(is_animated) {
            self.set_playing(false);
            self.begin_step(POSE);
            hold(self.held.entry(selection).or_default());
            self.evaluate();
        } else {
            self.edit(POSE, |scene| set(&mut scene.nodes[selection]));
            self.player.carry_over(self.revision, selection, hold);
        }
    }

    /// Keeps the selected node turning, in radians a second about its parent's axes.
    pub fn spin(&mut self, angular_velocity: DVec3) {
        self.motion = Some(Motion::Spin(angular_velocity));
    }

    /// Stops a spin or a glide where it is, which ends its step in the history.
    pub fn stop_motion(&mut self) {
        if self.motion.take().is_some() {
            self.end_gesture();
        }
    }

    /// Turns the middle angle to its nearest pole, slowly enough to watch the rings line up.
    pub fn drive_into_lock(&mut self) {
        let from = self.euler_angles();
        self.set_rotation(from);
        self.motion = Some(Motion::Glide { from, to: from.nearest_lock(), progress: 0.0 });
    }

    pub(super) fn advance_motion(&mut self, seconds: f64) {
        match self.motion {
            None => {}
            Some(Motion::Spin(velocity)) => {
                self.turn_to(
                    (DQuat::from_scaled_axis(velocity * seconds) * self.rotation())
                        .normalize()
                        .into(),
                );
            }
            Some(Motion::Glide { to, progress, .. }) if progress >= 1.0 => self.set_rotation(to),
            Some(Motion::Glide { from, to, progress }) => {
                let progress = (progress + seconds / GLIDE_SECONDS).min(1.0);
                let eased = progress.smoothstep(0.0, 1.0);
                self.turn_to(
                    EulerAngles::new(to.convention, from.degrees.lerp(to.degrees, eased)).into(),
                );
                self.motion = Some(Motion::Glide { from, to, progress });
            }
        }
    }
}

fn is_keyed(track: impl Fn(&Channels) -> &Track<DVec3>) -> impl Fn(&Channels) -> bool {
    move |channels| !track(channels).is_empty()
}
