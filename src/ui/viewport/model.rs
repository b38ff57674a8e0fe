//! The scene's own meshes in a draw list.

use egui::Color32;
use glam::{DMat4, DVec3};
use poselab::scene::{Evaluation, Mesh, Scene};

use poselab::transform::normal_matrix;

use super::Stage;
use crate::render::MeshDraw;
use crate::ui::Shared;
use crate::workbench::Workbench;

pub fn color32(srgb: DVec3) -> Color32 {
    let [r, g, b] = (srgb * 255.0).round().to_array().map(|part| part as u8);
    Color32::from_rgb(r, g, b)
}

/// One draw for each of a mesh's parts.
pub fn parts(
    mesh: &Mesh,
    world_from_local: DMat4,
    tint: Color32,
) -> impl Iterator<Item = MeshDraw> {
    mesh.parts().iter().map(move |part| MeshDraw {
        material: part.material.clone(),
        ..MeshDraw::new(&part.geometry, world_from_local, tint)
    })
}

/// One node's mesh, where an evaluation puts it.
pub fn node<'a>(
    scene: &'a Scene,
    evaluation: &Evaluation,
    node: usize,
) -> impl Iterator<Item = MeshDraw> + use<'a> {
    let placed = evaluation.nodes[node];
    let tint = placed.color.map_or(Color32::WHITE, color32);
    (scene.nodes[node].mesh.iter()).flat_map(move |mesh| {
        parts(mesh, placed.world_from_local, tint)
            .map(|draw| MeshDraw { caster: mesh.bounds(), ..draw })
    })
}

/// The whole scene, as it is now.
pub fn scene(stage: &mut Stage, bench: &Workbench) {
    let nodes = 0..bench.scene().nodes.len();
    stage
        .list
        .meshes
        .extend(nodes.flat_map(|index| node(bench.scene(), bench.evaluation(), index)));
}

/// The scene without the selected node and all below it.
pub fn all_but_selection(stage: &mut Stage, bench: &Workbench) {
    let selected = bench.scene().subtree(bench.selection());
    let others =
        (0..bench.scene().nodes.len()).filter(|index| selected.binary_search(index).is_err());
    stage
        .list
        .meshes
        .extend(others.flat_map(|index| node(bench.scene(), bench.evaluation(), index)));
}

/// The selected node and all below it, with another world matrix.
pub fn solid(stage: &mut Stage, shared: &Shared, world_from_local: DMat4) {
    for (index, local_from_part) in shared.selection_rig() {
        let world = world_from_local * local_from_part;
        let moved = |draw: MeshDraw| MeshDraw {
            world_from_local: world,
            normal_matrix: normal_matrix(world),
            ..draw
        };
        stage
            .list
            .meshes
            .extend(node(shared.bench.scene(), shared.bench.evaluation(), index).map(moved));
    }
}

/// The same, see-through and in one colour.
pub fn ghost(stage: &mut Stage, shared: &Shared, world_from_local: DMat4, color: Color32) {
    let radius = shared.selection_radius();
    let (scene, rig) = (shared.bench.scene(), shared.selection_rig());
    let before = stage.list.meshes.len();
    for (index, local_from_part) in rig {
        let draws = scene.nodes[index]
            .mesh
            .iter()
            .flat_map(|mesh| parts(mesh, world_from_local * local_from_part, color));
        stage.list.meshes.extend(draws.map(|draw| MeshDraw { glow: 0.35, plain: true, ..draw }));
    }
    if stage.list.meshes.len() == before {
        // A bare frame has only its axes to show.
        let origin = world_from_local.project_point3(DVec3::ZERO);
        for axis in DVec3::AXES {
            let direction = world_from_local.transform_vector3(axis).normalize_or_zero();
            stage.list.overlay.line(
                origin,
                origin + direction * radius * 0.6,
                2.0,
                color.to_opaque(),
            );
        }
    }
}
