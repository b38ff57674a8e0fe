//! Changes to the shape of the tree. Each keeps parents before children, so indices may change.

use std::collections::BTreeMap;

use glam::DMat4;

use super::{Comparison, Evaluation, Node, Scene};
use crate::transform::{Decomposition, Operation, Step};

/// Why the tree cannot be changed as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct TreeError(String);

impl Scene {
    /// Every node with its depth, each one followed by all that is below it.
    pub fn depth_first(&self) -> Vec<(usize, usize)> {
        self.walk(|node| self.parent_of(node))
    }

    fn walk(&self, parent_of: impl Fn(usize) -> Option<usize>) -> Vec<(usize, usize)> {
        let (mut children, mut pending) = (vec![Vec::new(); self.nodes.len()], Vec::new());
        for node in (0..self.nodes.len()).rev() {
            match parent_of(node) {
                Some(parent) => children[parent].push(node),
                None => pending.push((node, 0)),
            }
        }
        let mut order = Vec::new();
        while let Some((node, depth)) = pending.pop() {
            order.push((node, depth));
            pending.extend(children[node].iter().map(|&child| (child, depth + 1)));
        }
        order
    }

    /// Adds a node, with a number after its name if that is taken, and gives its index.
    pub fn add_node(&mut self, mut node: Node) -> usize {
        let wanted = node.name.clone();
        for number in 2.. {
            if self.find_node(&node.name).is_none() {
                break;
            }
            node.name = format!("{wanted} {number}");
        }
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Gives a node a name that no other has.
    ///
    /// # Panics
    /// This and the two methods below panic on an index that no node has.
    pub fn rename(&mut self, node: usize, name: &str) -> Result<(), TreeError> {
        if name.trim().is_empty() {
            return Err(TreeError("a node needs a name".to_owned()));
        }
        if self.find_node(name).is_some_and(|other| other != node) {
            return Err(TreeError(format!("there is a node called {name:?} already")));
        }
        name.clone_into(&mut self.nodes[node].name);
        Ok(())
    }

    /// Removes a node, all below it, and their tracks.
    pub fn remove_subtree(&mut self, root: usize) -> Result<(), TreeError> {
        let doomed = self.subtree(root);
        let stays = |node: &usize| doomed.binary_search(node).is_err();
        let kept: Vec<usize> = (0..self.nodes.len()).filter(stays).collect();
        if kept.is_empty() {
            return Err(TreeError("a scene needs at least one node".to_owned()));
        }
        for node in kept.iter().map(|&node| &self.nodes[node]) {
            if let Some(joint) =
                node.skin.iter().flat_map(|skin| &skin.joints).find(|joint| !stays(&joint.0))
            {
                let joint = &self.nodes[joint.0].name;
                return Err(TreeError(format!(
                    "{joint:?} is a joint of the skin on {:?}; delete that first",
                    node.name
                )));
            }
        }
        self.keep_in_order(&kept);
        Ok(())
    }

    /// Moves a node under another, or to the top, and gives its new index. Its local pose stays
    /// as it is, unless `keep_world` says where everything is that must not move.
    pub fn reparent(
        &mut self,
        node: usize,
        parent: Option<usize>,
        keep_world: Option<&Evaluation>,
    ) -> Result<usize, TreeError> {
        if let Some(parent) = parent
            .filter(|&parent| parent == node || self.ancestors(parent).any(|above| above == node))
        {
            let (name, parent) = (&self.nodes[node].name, &self.nodes[parent].name);
            return Err(TreeError(format!(
                "{parent:?} is part of {name:?}, so making it the parent would close a cycle"
            )));
        }
        if let Some(evaluation) = keep_world {
            let world = |node: Option<usize>| {
                node.map_or(DMat4::IDENTITY, |node| evaluation.nodes[node].world_from_local)
            };
            let inverse = (world(parent).try_inverse().filter(|inverse| inverse.is_finite()))
                .ok_or_else(|| {
                    TreeError(
                        "the new parent is singular, so no local pose gives the same world pose"
                            .to_owned(),
                    )
                })?;
            self.absorb(node, inverse * world(self.parent_of(node)));
        }
        let order = self.walk(|other| if other == node { parent } else { self.parent_of(other) });
        self.nodes[node].parent = parent;
        Ok(self.keep_in_order(&order.into_iter().map(|entry| entry.0).collect::<Vec<_>>())[node]
            .unwrap_or(0))
    }

    /// Puts a matrix in front of a node's own: into its pose if that can hold it and no keys
    /// or unkeyed pose would overrule it, and else as a step.
    fn absorb(&mut self, node: usize, change: DMat4) {
        let is_overruled = self.clips.iter().any(|clip| clip.channels.contains_key(&node))
            || self.presentation.posed.contains_key(&node);
        let node = &mut self.nodes[node];
        let mut change = change;
        if let Some(Step { operation: Operation::Matrix(earlier), .. }) =
            node.steps.pop_if(|step| step.enabled && matches!(step.operation, Operation::Matrix(_)))
        {
            change *= earlier;
        }
        if change.abs_diff_eq(DMat4::IDENTITY, 1e-12) {
            return;
        }
        match Decomposition::exact_pose(change * node.pose.matrix(), 1e-12)
            .filter(|_| !is_overruled && node.steps.is_empty())
        {
            Some(pose) => node.pose = pose,
            None => node.steps.push(Operation::Matrix(change).into()),
        }
    }

    /// Keeps these nodes, in this order, and gives each old index's new one.
    fn keep_in_order(&mut self, order: &[usize]) -> Vec<Option<usize>> {
        let mut moved = vec![None; self.nodes.len()];
        order.iter().enumerate().for_each(|(new, &old)| moved[old] = Some(new));
        let new_index = |old: usize| moved.get(old).copied().flatten();
        self.nodes = order.iter().map(|&old| std::mem::take(&mut self.nodes[old])).collect();
        for node in &mut self.nodes {
            node.parent = node.parent.and_then(new_index);
            for joint in node.skin.iter_mut().flat_map(|skin| &mut skin.joints) {
                joint.0 = new_index(joint.0).unwrap_or(0);
            }
        }
        for clip in &mut self.clips {
            renumber(&mut clip.channels, new_index);
        }
        self.presentation.select = self.presentation.select.and_then(new_index);
        renumber(&mut self.presentation.posed, new_index);
        self.comparison = self.comparison.and_then(|comparison| {
            let [reference, estimate] = comparison.nodes.map(new_index);
            Some(Comparison { nodes: [reference?, estimate?], ..comparison })
        });
        moved
    }
}

/// Drops the entries of nodes that have no new index.
fn renumber<T>(by_node: &mut BTreeMap<usize, T>, new_index: impl Fn(usize) -> Option<usize>) {
    let entries = std::mem::take(by_node).into_iter();
    *by_node = entries.filter_map(|(node, entry)| Some((new_index(node)?, entry))).collect();
}
