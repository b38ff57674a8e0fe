//! Normals, drawn standing on the selected node and on those below it.

use std::sync::Arc;

use glam::{DMat3, DMat4, DVec3};

use super::{Stage, model};
use crate::app::ui::Desk;
use crate::app::workbench::{Cache, Same};
use crate::scene::Mesh;
use crate::transform::normal_matrix;

/// A node with many parts below it shows the normals of only the first few.
const MOST_PARTS: usize = 16;

/// A position on a mesh, and the normal there.
type Sample = (DVec3, DVec3);

pub struct Quills {
    most: usize,
    /// By address, since two bendings of one skin would count as equal.
    samples: Cache<Vec<Same<Mesh>>, Vec<Vec<Sample>>>,
}

/// The angle between two normals, or zero where a singular matrix has wiped one out.
pub fn angle_error(a: DVec3, b: DVec3) -> f64 {
    a.cross(b).length().atan2(a.dot(b) + 0.0)
}

impl Quills {
    pub fn at_most(most: usize) -> Self {
        Self { most, samples: Cache::default() }
    }

    /// With `planes`, each normal stands on a patch of the true tangent plane.
    pub fn draw(
        &mut self,
        stage: &mut Stage,
        desk: &Desk,
        world: DMat4,
        length: f64,
        by_model_matrix: bool,
        planes: bool,
    ) {
        let parts: Vec<(Arc<Mesh>, DMat4)> = model::pieces(desk, world)
            .map(|(_, mesh, world)| (mesh, world))
            .take(MOST_PARTS)
            .collect();
        let meshes = parts.iter().map(|part| Same(part.0.clone())).collect();
        // Many parts share the normals out between them.
        let most = (2 * self.most / parts.len().max(2)).max(6);
        let samples = self
            .samples
            .get(meshes, || parts.iter().map(|part| spread_over(&part.0, most)).collect());

        let (sketch, palette) = (&mut stage.list.sketch, stage.palette);
        let color = if by_model_matrix { palette.ghosts[0] } else { palette.ghosts[1] };
        for (&(_, world), samples) in parts.iter().zip(samples) {
            let right = normal_matrix(world);
            let carry = if by_model_matrix { DMat3::from_mat4(world) } else { right };
            for &(position, normal) in samples {
                let foot = world.project_point3(position);
                sketch.line(
                    foot,
                    foot + (carry * normal).normalize_or_zero() * length,
                    if planes { 2.0 } else { 1.2 },
                    color,
                );
                if let Some(square) = (right * normal).try_normalize().filter(|_| planes) {
                    let (u, v) = square.any_orthonormal_pair();
                    let corners =
                        [u, v, -u, -v].map(|side| foot + (side * 0.42 + square * 0.01) * length);
                    sketch.quad(corners, palette.accent.gamma_multiply(0.3));
                    sketch.path(corners.into_iter().chain([corners[0]]), 1.0, palette.axes[2]);
                }
            }
        }
    }
}

/// Few enough to read: each is the vertex furthest from those taken so far. Facing another way
/// counts as distance, so a cube's corner can show all three of its normals.
fn spread_over(mesh: &Mesh, most: usize) -> Vec<Sample> {
    const MOST_CANDIDATES: usize = 3000;
    let vertices = mesh
        .parts()
        .iter()
        .flat_map(|part| part.geometry.positions.iter().zip(&part.geometry.normals));
    let stride = 1 + vertices.clone().count() / MOST_CANDIDATES;
    let mut candidates: Vec<(Sample, f64)> = vertices
        .step_by(stride)
        .map(|(&position, normal)| ((position, normal.as_dvec3()), f64::INFINITY))
        .collect();
    let weight = 0.05 * mesh.reach();
    let take_furthest = || {
        let (taken, _) = *candidates
            .iter()
            .filter(|candidate| candidate.1 > 0.0)
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        for ((position, normal), gap) in &mut candidates {
            *gap = gap.min(position.distance(taken.0) + weight * normal.distance(taken.1));
        }
        Some(taken)
    };
    std::iter::from_fn(take_furthest).take(most).collect()
}
