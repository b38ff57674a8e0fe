//! When the scene is baked, and how its baked poses join the exact ones.

use glam::Mat4;

use super::Workbench;
use super::player::{Player, bake};
use crate::app::platform::Task;

impl Workbench {
    /// Starts baking if that is due, and takes the result if it is ready.
    pub(super) fn keep_baked(&mut self) {
        let is_wanted =
            self.copies() > 1 || (self.clock.is_playing() && self.scene().nodes.len() > 1);
        let may_start = is_wanted && !self.is_in_gesture();
        let (player, scene) = (&mut self.player, &self.document.scene);
        if let Some(finished) = Task::take_finished(&mut player.baking) {
            player.baked = finished.flatten();
        }
        if player.revision == Some(self.revision) {
            return;
        }
        player.baked = None;
        if let Some(clip) =
            scene.clips.get(self.clip).filter(|_| may_start && player.baking.is_none())
        {
            let (scene, clip) = (scene.clone(), clip.clone());
            player.baking = Some(Task::spawn("Getting ready to play", move || bake(&scene, &clip)));
            player.revision = Some(self.revision);
            player.reposed.clear();
        }
    }

    pub fn is_baked(&self) -> bool {
        self.player.baked.is_some() && self.player.revision == Some(self.revision)
    }

    /// Moves the last evaluation on to the present time, unless there is no baked clip. The
    /// selected node and those above it are still sampled in f64, as their numbers are on show.
    pub(super) fn evaluate_baked(&mut self) -> Option<()> {
        let (scene, time) = (&self.document.scene, self.clock.time());
        let Player { baked, reposed, cursor, played, .. } = &mut self.player;
        played.play(baked.as_ref()?, (time, cursor), [reposed, &self.held], Mat4::IDENTITY);
        for (node, (placed, world)) in
            self.evaluation.nodes.iter_mut().zip(&played.world).enumerate()
        {
            placed.state.pose = played.poses.get(node);
            placed.world_from_local = world.as_dmat4();
        }
        let line: Vec<usize> =
            [self.selection].into_iter().chain(scene.ancestors(self.selection)).collect();
        for node in line.into_iter().rev() {
            self.evaluation.place_again(
                scene,
                node,
                scene.state_of(node, scene.clips.get(self.clip), time),
            );
        }
        Some(())
    }
}
