//! Edits to the tree of nodes. One that is refused changes nothing, and leaves no step to undo.

use std::sync::Arc;

use glam::DVec3;

use super::Workbench;
use crate::scene::{Mesh, Node, Scene, Shape, TreeError};

impl Workbench {
    /// `change` gives the node to select afterwards.
    fn reshape(
        &mut self,
        label: &'static str,
        change: impl FnOnce(&mut Scene, &Self) -> Result<usize, TreeError>,
    ) -> Result<(), TreeError> {
        self.place_exactly();
        let mut scene = self.scene().clone();
        let selection = change(&mut scene, self)?;
        self.stop_motion();
        self.begin_step(label);
        // Held poses go by index, and the indices are about to change.
        self.held.clear();
        self.reposed.clear();
        self.selection = selection;
        self.followed_angles = None;
        self.edit(label, |current| *current = scene);
        self.end_gesture();
        Ok(())
    }

    /// Adds a shape of this size beside the selected node, as its child or as a root.
    pub fn add_node(
        &mut self,
        shape: Option<Shape>,
        as_child: bool,
        size: f64,
    ) -> Result<(), TreeError> {
        self.reshape("adding a node", |scene, bench| {
            let mut node = Node::new(shape.map_or("frame", Shape::name));
            node.parent = as_child.then_some(bench.selection);
            node.pose.translation.x = 2.0 * size;
            node.mesh = shape
                .map(|shape| Arc::new(Mesh::from_shape(shape, DVec3::splat(size), DVec3::ZERO)));
            Ok(scene.add_node(node))
        })
    }

    pub fn delete_node(&mut self) -> Result<(), TreeError> {
        self.reshape("deleting a node", |scene, bench| {
            // A parent comes before everything that goes, so it keeps its index.
            let parent = scene.parent_of(bench.selection);
            scene.remove_subtree(bench.selection).map(|()| parent.unwrap_or(0))
        })
    }

    pub fn rename_node(&mut self, name: &str) -> Result<(), TreeError> {
        self.reshape("renaming a node", |scene, bench| {
            scene.rename(bench.selection, name).map(|()| bench.selection)
        })
    }

    pub fn reparent(
        &mut self,
        node: usize,
        parent: Option<usize>,
        keep_world: bool,
    ) -> Result<(), TreeError> {
        self.reshape("change of parent", |scene, bench| {
            scene.reparent(node, parent, keep_world.then_some(&bench.evaluation))
        })
    }
}
