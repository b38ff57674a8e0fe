//! Copies of the whole scene, in one instanced draw for each of its parts.

use std::sync::Arc;

use glam::{DMat4, Mat4};

use super::{Stage, model};
use crate::app::render::{Copies, MatrixRows, MeshDraw, matrix_rows};
use crate::app::ui::Desk;

pub fn draw(stage: &mut Stage, desk: &mut Desk) {
    let count = desk.bench.copies() - 1;
    if count == 0 {
        return;
    }
    // One copy's matrices: each is a node's, times an inverse bind matrix if it is a joint.
    let mut slots: Vec<(usize, Option<Mat4>)> = Vec::new();
    let mut draws = Vec::new();
    let (scene, evaluation) = (desk.bench.scene(), desk.bench.evaluation());
    for (index, (node, placed)) in scene.nodes.iter().zip(&evaluation.nodes).enumerate() {
        let Some(mesh) = node.mesh.as_ref().filter(|_| placed.visible) else { continue };
        let own = slots.len();
        slots.push((index, None));
        slots.extend(
            node.skin
                .iter()
                .flat_map(|skin| &skin.joints)
                .map(|(joint, bind)| (*joint, Some(bind.as_mat4()))),
        );
        for mut draw in model::parts(mesh, DMat4::IDENTITY, model::tint(evaluation, index)) {
            let skinned = node.skin.is_some() && !draw.geometry.influences.is_empty();
            // The winding is chosen for a whole draw, and its copies may differ.
            draw.material.double_sided |= placed.world_from_local.determinant() < 0.0;
            draws.push((MeshDraw { caster: None, ..draw }, own + usize::from(skinned), skinned));
        }
    }

    let (rows, place) = (Arc::make_mut(&mut desk.crowd), desk.viewpoint.crowd_places());
    rows.resize(slots.len() * count as usize, Default::default());
    let write = |world: &[Mat4], rows: &mut [MatrixRows]| {
        for (slot, &(node, ref bind)) in slots.iter().enumerate() {
            rows[slot] = matrix_rows(bind.as_ref().map_or(world[node], |bind| world[node] * bind));
        }
    };
    desk.bench.play_copies(rows, |copy| place(copy).as_vec3(), write);
    stage.list.meshes.extend(draws.into_iter().map(|(draw, first, skinned)| {
        let copies = Copies { rows: desk.crowd.clone(), count, first: first as u32, skinned };
        MeshDraw { copies: Some(copies), ..draw }
    }));
}
