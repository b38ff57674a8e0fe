//! What stands in for the thing that a log recorded: the aircraft, or a model of the user's.

use std::path::PathBuf;
use std::sync::Arc;

use glam::{DMat4, DVec3};

use super::{Geometry, Mesh, MeshSource, Node, Part, Scene, Shape, Up};
use crate::rotation::Axis;
use crate::transform::normal_matrix;

impl Mesh {
    pub(crate) fn aircraft_body(reach: f64, up: Up) -> Self {
        let aircraft = Self::from_shape(Shape::Aircraft, DVec3::splat(reach), DVec3::ZERO);
        let parts = moved(aircraft.parts(), DMat4::from_quat(up.body_from_model()));
        Self::new(MeshSource::Body { model: None, reach, up: Some(up) }, parts)
    }

    /// All that a model shows at rest. With `up`, it is a glTF model, which faces +Z.
    pub(crate) fn model_body(
        model: &Scene,
        path: PathBuf,
        reach: f64,
        up: Option<Up>,
    ) -> Option<Self> {
        let rest = model.evaluate(None, 0.0);
        let shown = (0..model.nodes.len())
            .filter(|&node| model.nodes[node].mesh.is_some() && rest.nodes[node].visible);
        let in_world = |node: usize| {
            Some(moved(rest.surface(model, node)?.parts(), rest.nodes[node].world_from_local))
        };
        let source = MeshSource::Body { model: Some(path), reach, up };
        let whole = Self::new(source.clone(), shown.filter_map(in_world).flatten().collect());

        // It turns about its own origin, unless that lies outside it.
        let bounds = whole.bounds().filter(|bounds| bounds.radius().is_normal())?;
        let (pivot, size) = match bounds.center().length() > 1.05 * bounds.radius() {
            true => (bounds.center(), bounds.radius()),
            false => (DVec3::ZERO, whole.reach()),
        };
        let turn = up.map(|up| up.body_from_model() * Axis::Y.turn(180.0)).unwrap_or_default();
        let fit =
            DMat4::from_scale_rotation_translation(DVec3::splat(reach / size), turn, DVec3::ZERO);
        Some(Self::new(source, moved(whole.parts(), fit * DMat4::from_translation(-pivot))))
    }

    /// The way that it faces, in its own coordinates.
    pub fn forward(&self) -> DVec3 {
        match self.source() {
            MeshSource::Body { up: Some(up), .. } => (up.body_from_model() * DVec3::NEG_Z).round(),
            _ => DVec3::NEG_Z,
        }
    }
}

impl Node {
    pub(crate) fn is_logged(&self) -> bool {
        self.mesh.as_ref().is_some_and(|mesh| matches!(mesh.source(), MeshSource::Body { .. }))
    }
}

impl Scene {
    /// Shows the scene with another way up, and stands what a log carries upright again.
    pub fn set_up(&mut self, up: Up) {
        self.presentation.up = up;
        for mesh in self.nodes.iter_mut().filter_map(|node| node.mesh.as_mut()) {
            if let MeshSource::Body { model, reach, up: Some(before) } = mesh.source().clone()
                && before != up
            {
                let turn = up.body_from_model() * before.body_from_model().inverse();
                let parts = moved(mesh.parts(), DMat4::from_quat(turn));
                *mesh = Arc::new(Mesh::new(MeshSource::Body { model, reach, up: Some(up) }, parts));
            }
        }
    }
}

fn moved(parts: &[Part], matrix: DMat4) -> Vec<Part> {
    let normals = normal_matrix(matrix);
    let part = |part: &Part| {
        let mut geometry = Geometry { influences: Vec::new(), ..Geometry::clone(&part.geometry) };
        for position in geometry.positions.iter_mut().chain(&mut geometry.listed) {
            *position = matrix.project_point3(*position);
        }
        for normal in &mut geometry.normals {
            *normal = (normals * normal.as_dvec3()).normalize_or(DVec3::Y).as_vec3();
        }
        if matrix.determinant() < 0.0 {
            geometry.triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
        }
        Part { geometry: Arc::new(geometry), material: part.material.clone() }
    };
    parts.iter().map(part).collect()
}
