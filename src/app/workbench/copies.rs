//! A crowd: the scene drawn many times, each copy at its own time.

use glam::{DVec3, Mat4, Vec3};

use super::Workbench;
use super::player::{Played, Player};
use crate::baked::Cursor;
use crate::parallel;
use crate::scene::Evaluation;

pub const MOST_COPIES: u32 = 10_000;
/// The smallest texture that an adapter may have holds a few more matrices than this.
const MOST_MATRICES: usize = 1_000_000;
/// Fewer copies than this are not worth a thread.
const BATCH: usize = 1000;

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

    /// Gives each copy but the scene itself an equal share of `out`, for `write` to fill from its
    /// world matrices. A copy stands at `place` of its number, plays at a time of its own, and
    /// shares any pose that is being held.
    pub fn play_copies<T: Send>(
        &mut self,
        out: &mut [T],
        place: impl Fn(u32) -> Vec3 + Sync,
        write: impl Fn(&[Mat4], &mut [T]) + Sync,
    ) {
        self.keep_baked();
        let count = self.copies() as usize - 1;
        let Some(share @ 1..) = out.len().checked_div(count) else { return };
        let (start, end) = self.time_range();
        let length = (end - start).max(f64::MIN_POSITIVE);
        let now = (self.clock.time() - start).rem_euclid(length) / length;
        let time_and_root = |copy: u32| {
            // Multiples of the golden ratio spread any number of copies evenly over the clip.
            let rounds = now + f64::from(copy) * 0.618_033_988_75;
            (
                start + length * (rounds - f64::from(rounds as u32)),
                Mat4::from_translation(place(copy)),
            )
        };
        let Player { baked: Some(baked), reposed, copies_cursors, .. } = &mut self.player else {
            let mut exact = Evaluation::default();
            for (out, (time, root)) in out.chunks_mut(share).zip((1..).map(time_and_root)) {
                exact.place(self.scene(), |node| self.posed_state(node, time));
                let world = exact.nodes.iter().map(|node| root * node.world_from_local.as_mat4());
                write(&Vec::from_iter(world), out);
            }
            return;
        };
        copies_cursors.resize(count, Default::default());
        let posed = [&*reposed, &self.held];
        let batches = copies_cursors.chunks_mut(BATCH).zip(out.chunks_mut(BATCH * share));
        let play = |((cursors, out), first): ((&mut [Cursor], &mut [T]), u32)| {
            let mut played = Played::default();
            for ((cursor, out), copy) in cursors.iter_mut().zip(out.chunks_mut(share)).zip(first..)
            {
                let (time, root) = time_and_root(copy);
                played.play(baked, (time, cursor), posed, root);
                write(&played.world, out);
            }
        };
        parallel::for_each(batches.zip((1..).step_by(BATCH)), play);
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
