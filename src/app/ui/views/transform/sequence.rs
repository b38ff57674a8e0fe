use glam::DMat4;

use crate::app::workbench::Workbench;
use crate::transform::Step;

/// The steps that are switched on, as stops that can be played through.
pub struct Sequence {
    /// The selected node's own pose, which comes before its steps, unless it changes nothing.
    pub pose: Option<crate::scene::NodeState>,
    pub steps: Vec<Step>,
    /// What a file calls each of those, if anything.
    roles: Vec<String>,
}

impl Sequence {
    pub fn of(bench: &Workbench, planar: bool) -> Self {
        let state = bench.placed().state;
        let has_pose = !planar && (bench.channels().is_some() || state.matrix() != DMat4::IDENTITY);
        let named = bench.node().named_steps().filter(|step| step.0.enabled && !planar);
        Self {
            roles: named.map(|step| step.1.to_owned()).collect(),
            pose: has_pose.then_some(state),
            steps: bench.steps(planar).iter().copied().filter(|step| step.enabled).collect(),
        }
    }

    pub fn len(&self) -> usize {
        usize::from(self.pose.is_some()) + self.steps.len()
    }

    pub fn names(&self) -> Vec<String> {
        let role =
            |index: usize| self.roles.get(index).filter(|it| !it.is_empty()).map(String::as_str);
        let steps = self
            .steps
            .iter()
            .enumerate()
            .map(|(at, step)| role(at).unwrap_or(step.operation.name()));
        let names = self.pose.map(|_| "pose").into_iter().chain(steps).enumerate();
        ["start".to_owned()]
            .into_iter()
            .chain(names.map(|(index, name)| format!("{} {name}", index + 1)))
            .collect()
    }

    /// The matrix after `progress` of the stops, taken in order or from last to first.
    pub fn at(&self, progress: f64, reversed: bool) -> DMat4 {
        let index = |stop: usize| if reversed { self.len() - 1 - stop } else { stop };
        (0..self.len()).fold(DMat4::IDENTITY, |so_far, stop| {
            self.partway(index(stop), (progress - stop as f64).clamp(0.0, 1.0)) * so_far
        })
    }

    pub fn partway(&self, stop: usize, fraction: f64) -> DMat4 {
        match (self.pose, stop) {
            (Some(state), 0) if fraction == 1.0 => state.matrix(),
            (Some(state), 0) => DMat4::from_scale_rotation_translation(
                glam::DVec3::ONE.lerp(state.pose.scale, fraction),
                glam::DQuat::IDENTITY.slerp(state.pose.rotation.quat(), fraction),
                state.pose.translation * fraction,
            ),
            (pose, _) => self.steps[stop - usize::from(pose.is_some())].operation.partway(fraction),
        }
    }
}

/// The world matrix of the selected node's parent.
pub fn parent_matrix(bench: &Workbench) -> DMat4 {
    let parent = bench.scene().parent_of(bench.selection());
    parent.map_or(DMat4::IDENTITY, |parent| bench.evaluation().nodes[parent].world_from_local)
}
