//! A skeleton with no shapes of its own gets, for each joint, a bone to each of its children.

use std::sync::Arc;

use glam::{DVec3, dvec3};

use super::branches::Branches;
use crate::scene::{Mesh, Scene};
use crate::transform::product;

/// It shows against both themes.
const SAND: DVec3 = dvec3(0.86, 0.68, 0.42);
const LEFT_BLUE: DVec3 = dvec3(0.3, 0.66, 0.86);

/// Which nodes only mark the floor or the origin, and are no part of the figure: those that lead
/// straight to the hips, which are told by their name, or by forking and travelling.
pub(super) fn floor_nodes(scene: &Scene) -> Vec<bool> {
    let Branches { children, below } = Branches::of(scene);
    let is_hips = |node: usize| {
        let name = scene.nodes[node].name.to_lowercase();
        name.contains("hip") || name.contains("pelvis")
    };
    let travels = |node: usize| {
        let keys = scene
            .clips
            .first()
            .and_then(|clip| clip.channels.get(&node))
            .map(|it| it.translation.keys());
        keys.is_some_and(|keys| keys.iter().any(|key| key.value != keys[0].value))
    };
    let mut floors = vec![false; scene.nodes.len()];
    for root in (0..scene.nodes.len()).filter(|&node| scene.parent_of(node).is_none()) {
        // A marker for a prop, or a rig's targets, may branch off on the way.
        let only_limb = |node: &usize| {
            children[*node].iter().copied().find(|&child| 2 * below[child] > below[root])
        };
        let stem: Vec<usize> = std::iter::successors(Some(root), only_limb).take(4).collect();
        let forks = |node: usize| children[node].len() > 1;
        let hips = (stem.iter().position(|&node| is_hips(node)))
            .or_else(|| stem.iter().position(|&node| forks(node) && travels(node)));
        for &node in &stem[..hips.unwrap_or(0)] {
            floors[node] = true;
        }
    }
    floors
}

/// To the nodes that are `in_figure`, but not to those of the floor.
pub(super) fn give_meshes(scene: &mut Scene, floors: &[bool], in_figure: impl Fn(usize) -> bool) {
    // Position channels may put a joint far from its OFFSET.
    let first_frame = scene.evaluate(scene.clips.first(), 0.0);
    let offset = |node: usize| {
        product(&scene.nodes[node].steps)
            .transform_point3(first_frame.nodes[node].state.pose.translation)
    };
    let mut tips = vec![Vec::new(); scene.nodes.len()];
    for (node, parent) in
        (0..scene.nodes.len()).filter_map(|node| Some((node, scene.parent_of(node)?)))
    {
        if in_figure(parent) && !floors[parent] {
            tips[parent].extend(Some(offset(node)).filter(|tip| tip.length() > 0.0));
        }
    }
    for (node, tips) in scene.nodes.iter_mut().zip(tips).filter(|(_, tips)| !tips.is_empty()) {
        let (mut vertices, mut triangles) = (vec![DVec3::ZERO], Vec::new());
        for tip in tips {
            let (u, v) = tip.normalize().any_orthonormal_pair();
            let first = vertices.len() as u32;
            vertices.extend([u, v, -u, -v].map(|side| tip * 0.18 + side * 0.11 * tip.length()));
            vertices.push(tip);
            for (a, b) in (0..4).map(|corner| (first + corner, first + (corner + 1) % 4)) {
                triangles.extend([[0, b, a], [a, b, first + 4]]);
            }
        }
        node.mesh = Mesh::from_lists(vertices, Vec::new(), triangles).map(Arc::new);
    }
    color_sides(scene, in_figure);
}

/// Colour is inherited, so naming where the left side begins colours all of it.
fn color_sides(scene: &mut Scene, in_figure: impl Fn(usize) -> bool) {
    for index in (0..scene.nodes.len()).filter(|&node| in_figure(node)) {
        let is_left = |node: usize| {
            let name = scene.nodes[node].name.to_lowercase();
            name.contains("left") || name.ends_with(".l") || name.ends_with("_l")
        };
        scene.nodes[index].color = match scene.parent_of(index).filter(|&parent| in_figure(parent))
        {
            None => Some(SAND),
            Some(parent) => (is_left(index) && !is_left(parent)).then_some(LEFT_BLUE),
        };
    }
}
