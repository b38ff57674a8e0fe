use std::sync::Arc;

use glam::DVec3;

use super::{Flaws, Mesh, Skin};
use crate::rotation::EulerConvention;
use crate::transform::{Pose, Step};

/// A frame in the scene's tree, which may carry a mesh.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// What people and files call it.
    pub name: String,
    /// The index of the parent, which comes earlier in the scene.
    pub parent: Option<usize>,
    /// The pose wherever no track says otherwise.
    pub pose: Pose,
    /// Further transforms, applied in turn after the pose.
    pub steps: Vec<Step>,
    /// What it draws, which other nodes may share.
    pub mesh: Option<Arc<Mesh>>,
    /// The joints that bend that mesh.
    pub skin: Option<Skin>,
    /// Whether it is drawn. Without a say of its own, it is as its parent.
    pub visible: Option<bool>,
    /// A tint in sRGB, each part from 0 to 1. Without one the parent's holds.
    pub color: Option<DVec3>,
    /// The angles that the node is shown in, and that the `euler` mode interpolates.
    pub euler: EulerConvention,
    pub(crate) flaws: Flaws,
    /// The name of the frame that a recorded topic's numbers are given in.
    pub(crate) given_in: Option<String>,
    /// What a file calls each step. It is empty if none has a name.
    pub(crate) step_names: Vec<String>,
}

impl Node {
    /// A root at the origin, with no mesh.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Each step with its name, which is empty if it has none.
    pub(crate) fn named_steps(&self) -> impl Iterator<Item = (Step, &str)> {
        // A program may have changed the steps, and then the names are no longer theirs.
        let names = self.step_names.iter().filter(|_| self.step_names.len() == self.steps.len());
        self.steps.iter().copied().zip(names.map(String::as_str).chain(std::iter::repeat("")))
    }

    pub(crate) fn set_named_steps(&mut self, steps: Vec<(Step, String)>) {
        (self.steps, self.step_names) = steps.into_iter().unzip();
        if self.step_names.iter().all(String::is_empty) {
            self.step_names.clear();
        }
    }

    /// Of the node above that holds the rotation, where that is about a pivot.
    pub(crate) fn turner_name(name: &str) -> String {
        format!("{name} (rotation)")
    }
}
