use glam::{DMat4, DVec3};

use super::{Clip, Evaluation, Scene};
use crate::rotation::quaternion::to_axis_degrees;
use crate::transform::Operation;
use crate::transform::stack::Command;

impl Scene {
    /// The depth-first traversal that draws the scene with a matrix stack. A part of a pose that
    /// changes nothing is left out, unless `clip` moves it: the list keeps its length as it plays.
    pub fn traversal(&self, evaluation: &Evaluation, clip: Option<&Clip>) -> Vec<Command> {
        let (mut commands, mut open) = (Vec::new(), 0);
        for (index, depth) in self.depth_first() {
            commands.extend(std::iter::repeat_n(
                Command::Pop,
                std::mem::replace(&mut open, depth + 1) - depth,
            ));
            let (node, state) = (&self.nodes[index], evaluation.nodes[index].state);
            let keyed = clip.and_then(|clip| clip.channels.get(&index));
            let (axis, degrees) = to_axis_degrees(state.pose.rotation.quat());
            let rotation = state.distorted.map_or(Operation::Rotate { axis, degrees }, |blend| {
                Operation::Matrix(DMat4::from_mat3(blend))
            });
            let pose = [
                (
                    Operation::Translate(state.pose.translation),
                    state.pose.translation != DVec3::ZERO
                        || keyed.is_some_and(|keys| !keys.translation.is_empty()),
                ),
                (rotation, degrees != 0.0 || keyed.is_some_and(|keys| !keys.rotation.is_empty())),
                (
                    Operation::Scale(state.pose.scale),
                    state.pose.scale != DVec3::ONE
                        || keyed.is_some_and(|keys| !keys.scale.is_empty()),
                ),
            ];
            // Commands multiply from the right, so what is applied last comes first.
            let steps = node.steps.iter().rev().map(|step| (step.operation, step.enabled));
            commands.push(Command::Push);
            commands.extend(
                steps.chain(pose).filter(|entry| entry.1).map(|entry| Command::Multiply(entry.0)),
            );
            commands.push(Command::Draw(node.name.clone()));
        }
        commands.extend(std::iter::repeat_n(Command::Pop, open));
        commands
    }
}
