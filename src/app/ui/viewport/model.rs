//! The scene's own meshes in a draw list.

use std::sync::Arc;

use egui::Color32;
use glam::{DMat4, DVec3};

use super::Stage;
use crate::app::render::MeshDraw;
use crate::app::ui::Desk;
use crate::app::workbench::Workbench;
use crate::scene::{Evaluation, Mesh, Scene};

/// How much a part that a drag would move lights up.
const LIT_GLOW: f32 = 0.35;

/// A node's tint, its own or inherited.
pub fn tint(evaluation: &Evaluation, node: usize) -> Color32 {
    let [r, g, b] = (evaluation.nodes[node].color.unwrap_or(DVec3::ONE) * 255.0)
        .round()
        .to_array()
        .map(|part| part as u8);
    Color32::from_rgb(r, g, b)
}

/// One draw for each of a mesh's parts, casting a shadow.
pub fn parts(
    mesh: &Mesh,
    world_from_local: DMat4,
    tint: Color32,
) -> impl Iterator<Item = MeshDraw> {
    let draw = move |part: &crate::scene::Part| MeshDraw {
        material: part.material.clone(),
        caster: mesh.bounds(),
        ..MeshDraw::new(&part.geometry, world_from_local, tint)
    };
    mesh.parts().iter().map(draw)
}

/// The same, see-through and in one colour.
pub fn ghost_parts(
    mesh: &Mesh,
    world_from_local: DMat4,
    color: Color32,
) -> impl Iterator<Item = MeshDraw> {
    parts(mesh, world_from_local, color).map(|draw| MeshDraw {
        glow: 0.35,
        plain: true,
        caster: None,
        ..draw
    })
}

/// Some nodes' meshes, where an evaluation puts them.
pub fn nodes(
    stage: &mut Stage,
    scene: &Scene,
    evaluation: &Evaluation,
    which: impl Fn(usize) -> bool,
) {
    for (index, (node, placed)) in scene.nodes.iter().zip(&evaluation.nodes).enumerate() {
        let Some(mesh) = node.mesh.as_ref().filter(|_| placed.visible && which(index)) else {
            continue;
        };
        let Some(skin) = &node.skin else {
            let glow = if stage.lit.get(index) == Some(&true) { LIT_GLOW } else { 0.0 };
            let tint = tint(evaluation, index).lerp_to_gamma(stage.palette.accent, glow);
            stage.list.meshes.extend(
                parts(mesh, placed.world_from_local, tint).map(|draw| MeshDraw { glow, ..draw }),
            );
            continue;
        };
        // Joint matrices become f32, so they are given from a point near the mesh.
        let palette = skin.palette(evaluation);
        let anchor = mesh.skinned_bounds(&palette).map_or(DVec3::ZERO, |bounds| bounds.center());
        let joints: Arc<[DMat4]> =
            palette.into_iter().map(|matrix| DMat4::from_translation(-anchor) * matrix).collect();
        let (draws, caster) = (
            parts(mesh, DMat4::from_translation(anchor), tint(evaluation, index)),
            mesh.skinned_bounds(&joints),
        );
        stage.list.meshes.extend(draws.map(|draw| match draw.geometry.influences.is_empty() {
            true => MeshDraw {
                material: draw.material,
                ..MeshDraw::new(&draw.geometry, placed.world_from_local, draw.tint)
            },
            false => MeshDraw { joints: Some(joints.clone()), caster, ..draw },
        }));
    }
}

/// The whole scene, as it is now.
pub fn scene(stage: &mut Stage, bench: &Workbench) {
    nodes(stage, bench.scene(), bench.evaluation(), |node| !bench.gives_way_to_selection(node));
}

/// For each node, whether its mesh moves with the selected one: it is below it, or its skin has
/// a joint that is.
fn moved_by_selection(bench: &Workbench) -> Vec<bool> {
    let mut below = vec![false; bench.scene().nodes.len()];
    bench.scene().subtree(bench.selection()).into_iter().for_each(|node| below[node] = true);
    let nodes = bench.scene().nodes.iter().zip(&below);
    nodes
        .map(|(node, &is_below)| {
            is_below || node.skin.iter().flat_map(|skin| &skin.joints).any(|joint| below[joint.0])
        })
        .collect()
}

/// The scene without what the selected node moves.
pub fn all_but_selection(stage: &mut Stage, bench: &Workbench) {
    let moved = moved_by_selection(bench);
    nodes(stage, bench.scene(), bench.evaluation(), |node| {
        !moved[node] && !bench.gives_way_to_selection(node)
    });
}

/// What the selected node moves, if it had another world matrix.
pub fn solid(stage: &mut Stage, desk: &Desk, world_from_local: DMat4) {
    let (mut evaluation, moved) =
        (desk.bench.evaluation().clone(), moved_by_selection(&desk.bench));
    for (node, local_from_part) in desk.selection_rig() {
        evaluation.nodes[node].world_from_local = world_from_local * local_from_part;
    }
    nodes(stage, desk.bench.scene(), &evaluation, |node| moved[node]);
}

/// The selected node and all below it as rigid pieces, each with its node and its world matrix.
/// A joint's piece is the skin that it moves most.
pub fn pieces(
    desk: &Desk,
    world_from_local: DMat4,
) -> impl Iterator<Item = (usize, Arc<Mesh>, DMat4)> {
    let bench = &desk.bench;
    // A skin below the selection is there already, in its joints' pieces.
    let is_shown = |node: usize| {
        bench.evaluation().nodes[node].visible
            && (node == bench.selection() || bench.scene().nodes[node].skin.is_none())
    };
    let rig = desk.selection_rig().into_iter().filter(move |part| is_shown(part.0));
    rig.filter_map(move |(node, local_from_part)| {
        Some((node, bench.surface(node)?, world_from_local * local_from_part))
    })
}

/// Those pieces, see-through and in one colour.
pub fn ghost(stage: &mut Stage, desk: &Desk, world_from_local: DMat4, color: Color32) {
    let before = stage.list.meshes.len();
    for (_, mesh, world) in pieces(desk, world_from_local) {
        stage.list.meshes.extend(ghost_parts(&mesh, world, color));
    }
    if stage.list.meshes.len() == before {
        // A bare frame has only its axes to show.
        let origin = world_from_local.project_point3(DVec3::ZERO);
        for axis in DVec3::AXES {
            let direction = world_from_local.transform_vector3(axis).normalize_or_zero();
            stage.list.overlay.line(
                origin,
                origin + direction * desk.selection_size().in_world * 0.6,
                2.0,
                color.to_opaque(),
            );
        }
    }
}

/// What a mend would put elsewhere at this moment, see-through.
pub fn mended(stage: &mut Stage, bench: &Workbench, mended: &Scene) {
    let placed = mended.evaluate(mended.clips.get(bench.clip_index()), bench.clock.time());
    let moves = |node: usize| {
        let [now, then] = [bench.evaluation(), &placed]
            .map(|it| it.nodes.get(node).map(|it| it.world_from_local));
        now.zip(then).is_some_and(|(now, then)| !now.abs_diff_eq(then, 1e-4))
    };
    let is_moved = |node: usize| {
        moves(node)
            || mended.nodes[node]
                .skin
                .iter()
                .flat_map(|skin| &skin.joints)
                .any(|joint| moves(joint.0))
    };
    let (first, color) = (stage.list.meshes.len(), stage.palette.ghosts[1]);
    nodes(stage, mended, &placed, |node| is_moved(node) && !bench.gives_way_to_selection(node));
    for draw in &mut stage.list.meshes[first..] {
        draw.make_ghost(color.gamma_multiply(0.55));
    }
}
