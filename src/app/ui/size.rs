use std::cell::{Cell, RefCell};

use glam::{DMat4, DVec3};

use crate::app::workbench::{Cache, Workbench};
use crate::scene::{Bounds, Evaluation, Scene};
use crate::transform::product;

/// How large the selected node is. It is taken at rest, so that rings do not pulse.
#[derive(Clone, Copy)]
pub struct Size {
    /// How far it and all below it reach.
    pub in_world: f64,
    pub in_own_units: f64,
    /// How far it reaches without the joints further on, in the world.
    pub bone: f64,
    /// The furthest joint below it, in its own coordinates, if it is the start of a limb.
    pub limb_end: Option<DVec3>,
    /// Whether it is a whole body that rings can go around, and not a part of one.
    pub stands_alone: bool,
}

#[derive(Default)]
pub struct Sizes {
    /// The size of the whole scene, for nodes that have none of their own.
    pub scene_radius: Cell<f64>,
    latest: RefCell<Cache<(u64, usize, f64), Size>>,
}

impl Sizes {
    pub fn of_selection(&self, bench: &Workbench) -> Size {
        let (selection, radius) = (bench.selection(), self.scene_radius.get());
        let measure = || Size::of(bench.scene(), selection, radius);
        *self.latest.borrow_mut().get((bench.revision(), selection, radius), measure)
    }
}

impl Size {
    fn of(scene: &Scene, selection: usize, scene_radius: f64) -> Self {
        let rest = scene.evaluate(None, 0.0);
        let stretch = |m: DMat4| (0..3).map(|i| m.col(i).truncate().length()).fold(0.0, f64::max);
        let reach = |(node, matrix): (usize, DMat4)| {
            let own = scene.nodes[node].mesh.as_ref().map_or(0.0, |mesh| mesh.reach());
            matrix.w_axis.truncate().length() + own * stretch(matrix)
        };
        let usable = |length: &f64| length.is_normal() && *length > 1e-6 * scene_radius;
        let mut rig = rig(scene, &rest, selection);
        // The frames that ride on a logged one are bodies of their own.
        let is_logged = scene.nodes[selection].is_logged();
        rig.retain(|part| part.0 == selection || !(is_logged && scene.nodes[part.0].is_logged()));
        let own = rig.iter().copied().map(reach).fold(0.0, f64::max);
        // Apart, since their product would change as the node turns under a stretched parent.
        let placed = &rest.nodes[selection];
        let scale = middle_stretch(placed.world_from_parent)
            * middle_stretch(DMat4::from_diagonal(placed.state.pose.scale.extend(1.0)));
        // Rings that reached out to a mesh far from its origin would only be in the way.
        let is_leaf = rig.len() == 1;
        let mesh_radius =
            scene.nodes[selection].mesh.as_ref().and_then(|mesh| mesh.bounds()).map(Bounds::radius);
        let shown = mesh_radius.filter(|&radius| is_leaf && own > 2.5 * radius).unwrap_or(own);
        let in_world = Some(shown * scale).filter(usable).unwrap_or(0.15 * scene_radius);
        let origins = rig.iter().map(|&(node, matrix)| (node, matrix.w_axis.truncate()));
        let children = origins.clone().filter(|part| scene.parent_of(part.0) == Some(selection));
        let bone = children.map(|part| part.1.length()).fold(reach(rig[0]), f64::max);
        let furthest = origins.map(|part| part.1).max_by(|a, b| a.length().total_cmp(&b.length()));
        let meshes = scene.nodes.iter().filter(|node| node.mesh.is_some());
        let is_only_mesh = meshes.take(2).count() == 1
            && rig.iter().any(|part| scene.nodes[part.0].mesh.is_some());
        let has_skin = scene.nodes.iter().any(|node| node.skin.is_some());
        Size {
            bone: bone * scale,
            limb_end: furthest.filter(|end| end.length() > 0.5 * own),
            stands_alone: !has_skin
                && (is_only_mesh
                    || (is_leaf && (is_logged || scene.parent_of(selection).is_none()))),
            in_world,
            in_own_units: [own, in_world / scale]
                .into_iter()
                .find(|reach| reach.is_normal())
                .unwrap_or(1.0),
        }
    }
}

/// The middle one of a matrix's three scales, so that stretching one axis leaves the rings alone.
fn middle_stretch(matrix: DMat4) -> f64 {
    let mut lengths = [0, 1, 2].map(|axis| matrix.col(axis).truncate().length());
    lengths.sort_by(f64::total_cmp);
    lengths[1]
}

/// A node and all below it, each with its matrix into that node's frame.
pub fn rig(scene: &Scene, evaluation: &Evaluation, root: usize) -> Vec<(usize, DMat4)> {
    let mut rig: Vec<(usize, DMat4)> = Vec::new();
    for node in scene.subtree(root) {
        let parent = scene
            .parent_of(node)
            .and_then(|parent| rig.binary_search_by_key(&parent, |part| part.0).ok());
        let local = || product(&scene.nodes[node].steps) * evaluation.nodes[node].state.matrix();
        rig.push((node, parent.map_or(DMat4::IDENTITY, |parent| rig[parent].1 * local())));
    }
    rig
}
