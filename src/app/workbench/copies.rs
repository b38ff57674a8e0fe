//! A crowd: the scene drawn many times, each copy at its own time.

use glam::{DVec3, Mat4, Vec3};

use super::Workbench;
use crate::scene::Evaluation;

pub const MOST_COPIES: u32 = 10_000;
/// The smallest texture that an adapter may have holds a few more matrices than this.
const MOST_MATRICES: usize = 1_000_000;

impl Workbench {
    /// How many times the scene is drawn, itself included.
    pub fn copies(&self) -> u32 {
        self.scene().presentation.copies.map_or(1, |copies| copies.clamp(1, self.most_copies()))
    }

    pub fn most_copies(&self) -> u32 {
        let matrices =
            |node: &crate::scene::Node| 1 + node.skin.as_ref().map_or(0, |skin| skin.joints.len());
        let each: usize =
            self.scene().nodes.iter().filter(|node| node.mesh.is_some()).map(matrices).sum();
        (MOST_MATRICES / each.max(self.scene().nodes.len())).clamp(1, MOST_COPIES as usize) as u32
    }

    pub fn set_copies(&mut self, copies: u32) {
        self.adjust("change of copies", |scene| {
            scene.presentation.copies = Some(copies).filter(|&copies| copies > 1)
        });
        self.player.carry_over(self.revision, self.selection, |_| ());
    }

    /// Hands over the world matrices of each copy but the scene itself. A copy stands at `place`
    /// of its number, plays at a time of its own, and shares any pose that is being held.
    pub fn play_copies(&mut self, place: impl Fn(u32) -> Vec3, mut each: impl FnMut(&[Mat4])) {
        self.keep_baked();
        let ((start, end), mut exact) = (self.time_range(), Evaluation::default());
        let length = (end - start).max(f64::MIN_POSITIVE);
        let played = (self.clock.time() - start).rem_euclid(length) / length;
        for copy in 1..self.copies() {
            // Multiples of the golden ratio spread any number of copies evenly over the clip.
            let rounds = played + f64::from(copy) * 0.618_033_988_75;
            let time = start + length * (rounds - f64::from(rounds as u32));
            let root = Mat4::from_translation(place(copy));
            if self.player.play(copy as usize, time, &self.held, root).is_none() {
                exact.place(self.scene(), |node| self.posed_state(node, time));
                self.player.world.clear();
                self.player
                    .world
                    .extend(exact.nodes.iter().map(|node| root * node.world_from_local.as_mat4()));
            }
            each(&self.player.world);
        }
    }
}

/// Where a copy stands, in paces to the right and back. The scene itself is at the front, and
/// each further rank is one wider on either side, so no copy moves when more join.
pub fn place_in_crowd(copy: u32) -> DVec3 {
    let rank = copy.isqrt();
    let index = copy - rank * rank;
    let across = f64::from(index.div_ceil(2)) * if index.is_multiple_of(2) { 1.0 } else { -1.0 };
    DVec3::new(across, 0.0, -f64::from(rank) * 1.4)
}
