//! The shape of a skeleton's tree, for what its joints' names do not tell.

use crate::scene::Scene;

pub(super) struct Branches {
    /// Each node's children, the last first.
    pub children: Vec<Vec<usize>>,
    /// How many nodes each one carries, itself included.
    pub below: Vec<usize>,
}

impl Branches {
    pub fn of(scene: &Scene) -> Self {
        let count = scene.nodes.len();
        let (mut children, mut below) = (vec![Vec::new(); count], vec![1usize; count]);
        // Children come after their parents, so each count is whole before it is passed up.
        for node in (0..count).rev() {
            if let Some(parent) = scene.parent_of(node) {
                children[parent].push(node);
                below[parent] += below[node];
            }
        }
        Self { children, below }
    }
}
