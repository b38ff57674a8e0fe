use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{DMat3, DMat4, DVec3};
use toml::de::DeTable;

use super::field::{Field, Table};
use super::{VERSION, camera, steps};
use crate::formats::text::{Text, line_at};
use crate::formats::{
    Fault, Format, NOTICED_REPAIR, Opened, add_notice, body, files, limits, read_meshes,
};
use crate::rotation::{EulerConvention, Orientation};
use crate::scene::{
    Flaw, FlawKind, Flaws, Mesh, MeshSource, Node, Presentation, Scene, Shape, Skin, Up,
};

/// What is known so far while a file is read.
pub(super) struct Reader<'a> {
    path: &'a Path,
    node_indices: HashMap<&'a str, usize>,
    models: HashMap<PathBuf, Result<Vec<Arc<Mesh>>, Fault>>,
    notices: Vec<String>,
    repairs: usize,
    shape_vertices: usize,
    body_vertices: usize,
    latest_body: Option<Arc<Mesh>>,
    /// Of the node or the track that is being read.
    pub flaws: Vec<Flaw>,
}

pub(in crate::formats) fn read(text: Text<'_>, path: &Path) -> Result<Opened, Fault> {
    let content = &*text.content;
    limits::check_values(content)?;
    let root = DeTable::parse(content).map_err(|error| {
        let line = line_at(content, error.span().map_or(0, |span| span.start));
        let written: String =
            content.lines().nth(line - 1).unwrap_or_default().trim().chars().take(60).collect();
        Fault::new(format!("{}, in {written:?}", error.message())).at(format!("line {line}"))
    })?;
    let mut reader = Reader {
        path,
        node_indices: HashMap::new(),
        models: HashMap::new(),
        notices: text.notice.into_iter().collect(),
        repairs: 0,
        shape_vertices: 0,
        body_vertices: 0,
        latest_body: None,
        flaws: Vec::new(),
    };
    let scene = Table::root(content, root.get_ref()).read(|table| reader.scene(table))?;
    if reader.repairs > 1 {
        reader.notices.push(format!("In all, {} rotations were repaired.", reader.repairs));
    }
    limits::check_scene(&scene)?;
    Ok(Opened { scene, format: Format::Scene, notices: reader.notices })
}

impl<'a> Reader<'a> {
    fn scene(&mut self, table: &mut Table<'a>) -> Result<Scene, Fault> {
        table.required("version", |field| match field.index()? {
            0 => Err(field.fault("versions start at 1")),
            version if version > VERSION as usize => Err(field.fault(format!(
                "this file is version {version}, but this poselab reads only up to version {VERSION}; update poselab"
            ))),
            _ => Ok(()),
        })?;
        let mut nodes = table.list("node", |field| field.table(|table| self.node(table)))?;
        table.list("skin", |field| field.table(|table| self.skin(table, &mut nodes)))?;
        let stack_program = table
            .optional("stack", |field| {
                field.table(|stack| stack.required("commands", Field::text))
            })?
            .map(str::to_owned);
        let clips = table.list("clip", |field| field.table(|table| self.clip(table)))?;
        let presentation = table
            .optional("presentation", |field| field.table(|table| self.presentation(table)))?;
        let camera = table.optional("camera", |field| field.table(camera::read))?;
        let plane = table.optional("plane", |field| {
            field.table(|plane| plane.list("steps", |step| step.table(steps::read_planar)))
        })?;
        if nodes.is_empty() {
            return Err(table.fault("a scene needs at least one [[node]]"));
        }
        Ok(Scene {
            nodes,
            clips,
            camera,
            stack_program,
            plane_steps: plane.unwrap_or_default(),
            presentation: presentation.unwrap_or_default(),
        })
    }

    pub fn node_index(&self, field: Field<'a>) -> Result<usize, Fault> {
        let name = field.text()?;
        let unknown = || field.fault(format!("no node called {name:?} has been listed"));
        self.node_indices.get(name).copied().ok_or_else(unknown)
    }

    pub fn orientation(&mut self, table: &mut Table<'a>, time: f64) -> Result<Orientation, Fault> {
        let (reading, field) = table.rotation()?;
        if let Some(repair) = reading.repair.filter(|repair| repair.size() > NOTICED_REPAIR) {
            if let Ok(entries) = field.numbers() {
                self.flaws.push(Flaw {
                    time,
                    kind: FlawKind::of_matrix(DMat3::from_rows_array(&entries)),
                });
            }
            self.repairs += 1;
            if self.repairs == 1 {
                self.notices.push(format!("At {}.", field.fault(repair)));
            }
        }
        Ok(reading.orientation)
    }

    fn node(&mut self, table: &mut Table<'a>) -> Result<Node, Fault> {
        let parent = table.optional("parent", |field| self.node_index(field))?;
        let mut node = table.required("name", |field| {
            let name = field.text()?;
            match self.node_indices.insert(name, self.node_indices.len()) {
                Some(_) => Err(field.fault(format!("there is a node called {name:?} already"))),
                None => Ok(Node::new(name)),
            }
        })?;
        node.parent = parent;
        node.mesh = table.optional("mesh", |field| self.mesh(field))?;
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
        node.steps = table.list("steps", |field| field.table(steps::read))?;
        Ok(node)
    }

    /// Skins stand apart from their nodes, because a joint may be listed after the mesh it bends.
    fn skin(&self, table: &mut Table<'a>, nodes: &mut [Node]) -> Result<(), Fault> {
        let node = &mut nodes[table.required("node", |field| self.node_index(field))?];
        let joint = |joint: &mut Table<'a>| {
            let node = joint.required("node", |field| self.node_index(field))?;
            Ok((node, DMat4::from_rows_array(&joint.required("inverse-bind", Field::numbers)?)))
        };
        match node.skin.replace(Skin { joints: table.list("joints", |field| field.table(joint))? })
        {
            Some(_) => Err(table.fault("that node has a skin already")),
            None => Ok(()),
        }
    }

    fn mesh(&mut self, field: Field<'a>) -> Result<Arc<Mesh>, Fault> {
        if field.is_text() {
            return Ok(Arc::new(Mesh::from_shape(shape(field)?, DVec3::ONE, DVec3::ZERO)));
        }
        field.table(|table| {
            let beside = |file: Field<'a>| {
                files::beside(self.path, file.text()?).map_err(|fault| file.fault(fault))
            };
            if let Some(model) = table.optional("file", beside)? {
                let index = table.optional("index", Field::index)?.unwrap_or(0);
                return Ok(self.model_mesh(files::absolute(&model), index));
            }
            if let Some(reach) = table.optional("reach", positive)? {
                let up = table.optional("up", |field| field.one_of(Up::NAMES))?;
                let model = table.optional("model", beside)?.map(|model| files::absolute(&model));
                return self.body(model, reach, up);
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

    /// A model that has gone missing must not lock its owner out of their keys. The reference is
    /// kept, so the mesh is back when the model is.
    fn model_mesh(&mut self, path: PathBuf, index: usize) -> Arc<Mesh> {
        let cause = match self.models.entry(path.clone()).or_insert_with(|| read_meshes(&path)) {
            Ok(meshes) if index < meshes.len() => return meshes[index].clone(),
            Ok(meshes) => format!("it has only {} of them", meshes.len()),
            Err(fault) => fault.to_string(),
        };
        self.note_missing(&path, cause);
        Arc::new(Mesh::new(MeshSource::File { path, index }, Vec::new()))
    }

    /// The nodes of a table all carry the same body, which is made once.
    fn body(
        &mut self,
        model: Option<PathBuf>,
        reach: f64,
        up: Option<Up>,
    ) -> Result<Arc<Mesh>, Fault> {
        let source = MeshSource::Body { model: model.clone(), reach, up };
        if let Some(same) = self.latest_body.clone().filter(|body| *body.source() == source) {
            return Ok(same);
        }
        let body = match model {
            None => Mesh::aircraft_body(reach, up.unwrap_or_default()),
            Some(path) => {
                body::read(&path, reach, up.unwrap_or_default()).unwrap_or_else(|fault| {
                    self.note_missing(&path, fault.to_string());
                    Mesh::new(source, Vec::new())
                })
            }
        };
        limits::VERTICES.add(&mut self.body_vertices, body.vertex_count())?;
        Ok(self.latest_body.insert(Arc::new(body)).clone())
    }

    fn note_missing(&mut self, model: &Path, cause: String) {
        let notice = format!("Meshes from {} are left out: {cause}.", model.display());
        add_notice(&mut self.notices, notice);
    }

    fn presentation(&self, table: &mut Table<'a>) -> Result<Presentation, Fault> {
        let owned = |field: Field<'a>| field.text().map(str::to_owned);
        Ok(Presentation {
            view: table.optional("view", owned)?,
            select: table.optional("select", |field| self.node_index(field))?,
            card: table.optional("card", owned)?,
            paused_at: table.optional("paused-at", Field::number)?,
            orbit: table.optional("orbit", Field::numbers)?,
            up: table.optional("up", |field| field.one_of(Up::NAMES))?.unwrap_or_default(),
            copies: table.optional("copies", |field| {
                Ok(u32::try_from(field.index()?).unwrap_or(u32::MAX))
            })?,
            show: table.list("show", owned)?,
            compare: table.list("compare", Field::parsed)?,
        })
    }
}

fn convention(field: Field<'_>) -> Result<EulerConvention, Fault> {
    EulerConvention::from_name(field.text()?).ok_or_else(|| {
        field.fault("expected a convention such as \"intrinsic-zyx\" or \"extrinsic-xyz\"")
    })
}

fn positive(field: Field<'_>) -> Result<f64, Fault> {
    Some(field.number()?)
        .filter(|&number| number > 0.0)
        .ok_or_else(|| field.fault("it must be above zero"))
}

fn shape(field: Field<'_>) -> Result<Shape, Fault> {
    field.one_of(&Shape::ALL.iter().map(|&shape| (shape.name(), shape)).collect::<Vec<_>>())
}
