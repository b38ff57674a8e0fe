//! Reads a scene file's tables in the order in which they refer to each other.

use std::path::Path;

use glam::{DMat4, DVec3};

use super::field::{Field, Table, read_root};
use super::reader::Reader;
use super::{VERSION, camera, presentation, steps};
use crate::formats::notices::Notices;
use crate::formats::text::Text;
use crate::formats::{Fault, Format, Opened, limits};
use crate::rotation::EulerConvention;
use crate::scene::{Comparison, Flaws, MeshSource, Node, Scene, Skin, Unit};

pub fn read(text: Text<'_>, path: &Path) -> Result<Opened, Fault> {
    read_from(text, Some(path))
}

/// A text that is in no file can refer to none.
pub(super) fn read_from(text: Text<'_>, path: Option<&Path>) -> Result<Opened, Fault> {
    let (scene, notices) = read_root(&text.content, "the scene", |table| {
        let notices = Notices(text.notice.into_iter().collect());
        let version = table.required("version", |field| field.version(VERSION))?;
        let mut reader = Reader::new(path.unwrap_or(Path::new("")), version, notices);
        reader.meshes.may_refer_to_files = path.is_some();
        Ok((reader.scene(table)?, reader.into_notices()))
    })?;
    limits::check_scene(&scene)?;
    Ok(Opened::new(scene, Format::Scene, notices))
}

impl Reader {
    pub fn scene(&mut self, table: &mut Table<'_>) -> Result<Scene, Fault> {
        let mut nodes = table.list("node", |field| field.table(|table| self.node(table)))?;
        table.list("skin", |field| field.table(|table| self.skin(table, &mut nodes)))?;
        let stack_program = table
            .optional("stack", |field| {
                field.table(|stack| stack.required("commands", Field::text))
            })?
            .map(str::to_owned);
        let clips = table.list("clip", |field| field.table(|table| self.clip(table)))?;
        let presentation = table.optional("presentation", |field| {
            field.table(|table| presentation::read(self, table, clips.len()))
        })?;
        let camera = table.optional("camera", |field| field.table(camera::read))?;
        let plane = table.optional("plane", |field| {
            field.table(|plane| plane.list("steps", |step| step.table(steps::read_planar)))
        })?;
        let comparison =
            table.optional("comparison", |field| field.table(|table| self.comparison(table)))?;
        let unit = match self.version {
            1 => None,
            _ => table.optional("unit", |field| {
                Unit::of_metres(field.number()?)
                    .ok_or_else(|| field.fault("expected how many metres a unit of length is"))
            })?,
        };
        let is_recording =
            self.version > 1 && table.optional("recording", Field::flag)? == Some(true);
        if nodes.is_empty() {
            return Err(table.fault("a scene needs at least one [[node]]"));
        }
        Ok(Scene {
            nodes,
            clips,
            camera,
            stack_program,
            comparison,
            unit,
            is_recording,
            plane_steps: plane.unwrap_or_default(),
            presentation: presentation.unwrap_or_default(),
        })
    }

    fn node(&mut self, table: &mut Table<'_>) -> Result<Node, Fault> {
        let parent = table.optional("parent", |field| self.node_index(field))?;
        let mut node = table.required("name", |field| {
            let name = field.text()?;
            match self.node_indices.insert(name.to_owned(), self.node_indices.len()) {
                Some(_) => Err(field.fault(format!("there is a node called {name:?} already"))),
                None => Ok(Node::new(name)),
            }
        })?;
        node.parent = parent;
        node.mesh = table.optional("mesh", |field| self.meshes.read(field, &mut self.notices))?;
        limits::NODES.check(self.node_indices.len())?;
        if let Some(mesh) =
            node.mesh.as_ref().filter(|mesh| matches!(mesh.source(), MeshSource::Shape { .. }))
        {
            limits::SHAPE_VERTICES.add(&mut self.shape_vertices, mesh.vertex_count())?;
        }
        node.visible = table.optional("visible", Field::flag)?;
        node.color = table.optional("color", Field::color)?;
        node.pose.translation = table.optional("translation", Field::vector)?.unwrap_or_default();
        let rotation = table
            .optional("rotation", |field| field.table(|table| self.orientation(table, 0.0)))?;
        node.flaws = Flaws::new(std::mem::take(&mut self.flaws));
        node.pose.rotation = rotation.unwrap_or_default();
        node.pose.scale = table.optional("scale", Field::vector)?.unwrap_or(DVec3::ONE);
        node.euler = table.optional("euler", convention)?.unwrap_or_default();
        if self.version > 1 {
            node.given_in = table.optional("given-in", Field::text)?.map(str::to_owned);
        }
        let named = |step: &mut Table<'_>| {
            let name = if self.version > 1 { step.optional("name", Field::text)? } else { None };
            Ok((steps::read(step)?, name.unwrap_or_default().to_owned()))
        };
        node.set_named_steps(table.list("steps", |field| field.table(named))?);
        Ok(node)
    }

    fn comparison(&self, table: &mut Table<'_>) -> Result<Comparison, Fault> {
        let [reference, estimate] = ["reference", "estimate"]
            .map(|key| table.required(key, |field| self.node_index(field)));
        let is_by_name = table.optional("by-name", Field::flag)?.unwrap_or(false);
        Ok(Comparison { nodes: [reference?, estimate?], is_by_name })
    }

    /// Skins stand apart from their nodes, because a joint may be listed after the mesh it bends.
    fn skin(&self, table: &mut Table<'_>, nodes: &mut [Node]) -> Result<(), Fault> {
        let node = &mut nodes[table.required("node", |field| self.node_index(field))?];
        let joint = |joint: &mut Table<'_>| {
            let node = joint.required("node", |field| self.node_index(field))?;
            Ok((node, DMat4::from_rows_array(&joint.required("inverse-bind", Field::numbers)?)))
        };
        match node.skin.replace(Skin { joints: table.list("joints", |field| field.table(joint))? })
        {
            Some(_) => Err(table.fault("that node has a skin already")),
            None => Ok(()),
        }
    }
}

fn convention(field: Field<'_>) -> Result<EulerConvention, Fault> {
    EulerConvention::from_name(field.text()?).ok_or_else(|| {
        field.fault("expected a convention such as \"intrinsic-zyx\" or \"extrinsic-xyz\"")
    })
}
