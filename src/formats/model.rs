//! Reads a glTF, FBX, OBJ or STL model: as a scene, as the meshes that a scene file refers to, or as
//! the one mesh that a log carries.

use std::path::Path;
use std::sync::Arc;

use super::disk::disk;
use super::recognise::recognise;
use super::{
    Fault, Format, LogOptions, Opened, Progress, files, gltf, limits, obj, paths, stl, text,
};
use crate::scene::{Geometry, Material, Mesh, MeshSource, Node, Part, Scene, Up};

pub(super) fn read(
    bytes: &[u8],
    format: Format,
    path: &Path,
    progress: &Progress,
) -> Result<Opened, Fault> {
    let opened = match format {
        Format::Gltf => gltf::read(bytes, path, progress)?,
        Format::Obj => {
            one_node(obj::read(text::decode_lines(bytes)?, path, progress)?, format, path)
        }
        Format::Stl => one_node(stl::read(bytes, progress)?, format, path),
        #[cfg(feature = "fbx")]
        Format::Fbx => super::fbx::read(bytes, path, progress)?,
        #[cfg(not(feature = "fbx"))]
        Format::Fbx => return Err(super::recognise::left_out(format)),
        _ => return Err(Fault::new("it is not a glTF, FBX, OBJ or STL model")),
    };
    limits::check_scene(&opened.scene).map(|()| opened)
}

/// These formats promise no winding, so both sides of their faces are drawn.
fn one_node((geometry, notices): (Geometry, Vec<String>), format: Format, path: &Path) -> Opened {
    let part = Part {
        geometry: Arc::new(geometry),
        material: Material { double_sided: true, ..Material::default() },
    };
    let mut node = Node::new("mesh");
    node.mesh = Some(Arc::new(Mesh::new(
        MeshSource::File { path: paths::absolute(path), index: 0 },
        vec![part],
    )));
    Opened::new(Scene { nodes: vec![node], ..Scene::default() }, format, notices)
}

/// A model's meshes by their index.
pub(super) fn read_meshes(path: &Path) -> Result<Vec<Arc<Mesh>>, Fault> {
    let bytes = files::read(path)?;
    match recognise(path, &bytes)? {
        Format::Gltf => gltf::read_meshes(&bytes, path),
        format => {
            let model = read(&bytes, format, path, &Progress::default())?.scene;
            Ok(model.nodes.into_iter().filter_map(|node| node.mesh).collect())
        }
    }
}

/// What a log's body is drawn as.
pub(super) fn carried(options: &LogOptions, reach: f64, up: Up) -> Result<Mesh, Fault> {
    let Some(path) = &options.model else { return Ok(Mesh::aircraft_body(reach, up)) };
    read_body(path, reach, up).map_err(|fault| {
        Fault::new(format!("the model {} cannot be carried: {fault}", disk().shown(path)))
    })
}

/// A whole model as one mesh. glTF says which way is up and forwards, so such a model is stood
/// upright. Others are taken to be modelled in the body's own axes.
pub(super) fn read_body(path: &Path, reach: f64, up: Up) -> Result<Mesh, Fault> {
    let bytes = files::read(path)?;
    let format = recognise(path, &bytes)?;
    let model = read(&bytes, format, path, &Progress::default())?.scene;
    Mesh::model_body(&model, paths::absolute(path), reach, (format == Format::Gltf).then_some(up))
        .ok_or_else(|| Fault::new("it has nothing to draw"))
}
