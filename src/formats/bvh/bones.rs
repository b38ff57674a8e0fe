//! A BVH file has no shapes, so each joint gets a bone to each of its children.

use std::sync::Arc;

use glam::{DVec3, dvec3};

use crate::scene::{Mesh, Scene};

/// It shows against both themes.
const SAND: DVec3 = dvec3(0.86, 0.68, 0.42);
const LEFT_BLUE: DVec3 = dvec3(0.3, 0.66, 0.86);

pub(super) fn give_meshes(scene: &mut Scene) {
    // Position channels may put a joint far from its OFFSET.
    let first_frame = scene.evaluate(scene.clips.first(), 0.0);
    let offset = |node: usize| first_frame.nodes[node].state.pose.translation;
    let mut tips = vec![Vec::new(); scene.nodes.len()];
    for (node, parent) in
        (0..scene.nodes.len()).filter_map(|node| Some((node, scene.parent_of(node)?)))
    {
        tips[parent].extend(Some(offset(node)).filter(|tip| tip.length() > 0.0));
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
    // Colour is inherited, so naming where the left side begins colours all of it.
    for index in 0..scene.nodes.len() {
        let is_left = |node: usize| {
            let name = scene.nodes[node].name.to_lowercase();
            name.contains("left") || name.ends_with(".l") || name.ends_with("_l")
        };
        scene.nodes[index].color = match scene.parent_of(index) {
            None => Some(SAND),
            Some(parent) => (is_left(index) && !is_left(parent)).then_some(LEFT_BLUE),
        };
    }
}
