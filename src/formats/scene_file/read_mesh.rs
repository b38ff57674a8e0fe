//! A node's `mesh`: a shape, lists of vertices, or a reference to a model.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::DVec3;

use super::field::Field;
use crate::formats::disk::disk;
use crate::formats::notices::Notices;
use crate::formats::paths::{self, WholePath};
use crate::formats::{Fault, limits, model};
use crate::scene::{Mesh, MeshSource, Shape, Up};

/// A model that the file refers to.
struct Reference {
    path: PathBuf,
    /// Why the path is only kept, and not followed.
    objection: Option<&'static str>,
}

/// Reads each model once, however many nodes refer to it.
pub(super) struct MeshReader {
    /// Of the scene file.
    path: PathBuf,
    /// Not if it is a stranger's text, which has no folder and must not reach into the user's.
    pub may_refer_to_files: bool,
    version: u32,
    /// By text, because as paths `//a/b` may equal `/a/b`.
    models: HashMap<OsString, Result<Vec<Arc<Mesh>>, Fault>>,
    body_vertices: usize,
    latest_body: Option<Arc<Mesh>>,
}

impl MeshReader {
    pub fn new(path: &Path, version: u32) -> Self {
        Self {
            path: path.to_owned(),
            may_refer_to_files: true,
            version,
            models: HashMap::new(),
            body_vertices: 0,
            latest_body: None,
        }
    }

    pub fn read(&mut self, field: Field<'_>, notices: &mut Notices) -> Result<Arc<Mesh>, Fault> {
        if field.is_text() {
            return Ok(Arc::new(Mesh::from_shape(shape(field)?, DVec3::ONE, DVec3::ZERO)));
        }
        field.table(|table| {
            if let Some(model) = table.optional("file", |field| self.reference(field))? {
                let index = table.optional("index", Field::index)?.unwrap_or(0);
                return Ok(self.model_mesh(model, index, notices));
            }
            if let Some(reach) = table.optional("reach", positive)? {
                let up = table.optional("up", |field| field.one_of(Up::NAMES))?;
                let model = table.optional("model", |field| self.reference(field))?;
                return self.body(model, reach, up, notices);
            }
            if let Some(vertices) = table.optional("vertices", |field| field.list(Field::vector))? {
                let mesh = Mesh::from_lists(
                    vertices,
                    table.list("edges", Field::indices)?,
                    table.list("triangles", Field::indices)?,
                );
                return mesh.map(Arc::new).ok_or_else(|| {
                    table.fault(
                        "an edge or a triangle uses a vertex past the last; they count from 0",
                    )
                });
            }
            let shape = table.required("shape", shape)?;
            let size = table.optional("size", |field| match field.vector()? {
                size if size.min_element() > 0.0 => Ok(size),
                _ => Err(field.fault("every size must be above zero")),
            })?;
            let center = table.optional("center", Field::vector)?.unwrap_or_default();
            Ok(Arc::new(Mesh::from_shape(shape, size.unwrap_or(DVec3::ONE), center)))
        })
    }

    fn reference(&self, field: Field<'_>) -> Result<Reference, Fault> {
        if !self.may_refer_to_files {
            return Err(field.fault("a link may not refer to a file"));
        }
        let text = field.text()?;
        let path = match WholePath::of(text).filter(|_| self.version >= 2).map(WholePath::objection)
        {
            Some(objection @ Some(_)) => return Ok(Reference { path: text.into(), objection }),
            Some(None) => text.into(),
            None => paths::beside(&self.path, text).map_err(|fault| field.fault(fault))?,
        };
        Ok(Reference { path: paths::absolute(&path), objection: None })
    }

    /// A model that has gone missing must not lock its owner out of their keys. The reference is
    /// kept, so the mesh is back when the model is.
    fn model_mesh(&mut self, model: Reference, index: usize, notices: &mut Notices) -> Arc<Mesh> {
        let Reference { path, objection } = model;
        let read =
            || objection.map_or_else(|| model::read_meshes(&path), |cause| Err(Fault::new(cause)));
        let cause = match self.models.entry(path.clone().into()).or_insert_with(read) {
            Ok(meshes) if index < meshes.len() => return meshes[index].clone(),
            Ok(meshes) => format!("it has only {} of them", meshes.len()),
            Err(fault) => fault.to_string(),
        };
        notices.add(left_out(&path, cause));
        Arc::new(Mesh::new(MeshSource::File { path, index }, Vec::new()))
    }

    /// The nodes of a table all carry the same body, which is made once.
    fn body(
        &mut self,
        model: Option<Reference>,
        reach: f64,
        up: Option<Up>,
        notices: &mut Notices,
    ) -> Result<Arc<Mesh>, Fault> {
        let source =
            MeshSource::Body { model: model.as_ref().map(|model| model.path.clone()), reach, up };
        if let Some(same) = self.latest_body.clone().filter(|body| *body.source() == source) {
            return Ok(same);
        }
        let body = match model {
            None => Mesh::aircraft_body(reach, up.unwrap_or_default()),
            Some(Reference { path, objection }) => {
                let body = match objection {
                    Some(cause) => Err(Fault::new(cause)),
                    None => model::read_body(&path, reach, up.unwrap_or_default()),
                };
                body.unwrap_or_else(|fault| {
                    notices.add(left_out(&path, fault));
                    Mesh::new(source, Vec::new())
                })
            }
        };
        limits::VERTICES.add(&mut self.body_vertices, body.vertex_count())?;
        Ok(self.latest_body.insert(Arc::new(body)).clone())
    }
}

fn left_out(model: &Path, cause: impl Display) -> String {
    format!("Meshes from {} are left out: {cause}.", disk().shown(model))
}

fn positive(field: Field<'_>) -> Result<f64, Fault> {
    Some(field.number()?)
        .filter(|&number| number > 0.0)
        .ok_or_else(|| field.fault("it must be above zero"))
}

fn shape(field: Field<'_>) -> Result<Shape, Fault> {
    field.one_of(&Shape::ALL.iter().map(|&shape| (shape.name(), shape)).collect::<Vec<_>>())
}
