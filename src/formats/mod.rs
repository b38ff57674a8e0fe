//! Files in and out. Every format that can be opened gives a [`Scene`].

mod body;
mod bvh;
mod error;
mod files;
mod gltf;
mod limits;
mod log;
mod obj;
mod progress;
pub mod samples;
pub mod scene_file;
mod stl;
mod text;
mod timestamp;
mod words;

use std::path::Path;
use std::sync::Arc;

use error::Fault;
pub use error::FileError;
pub use files::write_atomically;
pub use log::{Column, Layout, LayoutError, LogOptions, LogPreview, TimeUnit};
pub use progress::Progress;

use crate::scene::{Geometry, Material, Mesh, MeshSource, Node, Part, Scene};

/// Larger numbers are surely mistakes, and their products would overflow on the GPU.
const LARGEST_NUMBER: f64 = 1e30;
/// A rotation that is off by more than four decimals' rounding gets a notice.
const NOTICED_REPAIR: f64 = 1e-3;
/// Nobody reads more, and each new one is compared with the rest.
const MOST_NOTICES: usize = 20;
/// For a mesh whose file gives no colour.
const DEFAULT_COLOR: glam::Vec4 = glam::Vec4::new(0.72, 0.74, 0.78, 1.0);

/// Keeps a notice unless it is a repeat or there are enough already.
fn add_notice(notices: &mut Vec<String>, notice: String) {
    if notices.len() < MOST_NOTICES && !notices.contains(&notice) {
        notices.push(notice);
    }
}

/// The kinds of file that [`open`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// poselab's own TOML.
    Scene,
    /// glTF 2.0, as JSON or binary.
    Gltf,
    /// Biovision motion capture.
    Bvh,
    /// A Wavefront mesh.
    Obj,
    /// A mesh for printing, as text or binary.
    Stl,
    /// A sensor log, a trajectory or a table of keys, as text.
    Table,
}

/// A scene, and what its reader has to say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// What the file holds.
    pub scene: Scene,
    /// What kind of file it was.
    pub format: Format,
    /// What was left out, repaired or assumed: one sentence each, for the user.
    pub notices: Vec<String>,
}

/// Reads a file of any [`Format`], going by its content first and its extension second.
pub fn open(path: impl AsRef<Path>) -> Result<Opened, FileError> {
    open_with(path, &LogOptions::default(), &Progress::default())
}

/// The same, with options for the case that it is a log, while another thread watches or cancels it.
pub fn open_with(
    path: impl AsRef<Path>,
    options: &LogOptions,
    progress: &Progress,
) -> Result<Opened, FileError> {
    let path = path.as_ref();
    files::read(path)
        .and_then(|bytes| read(&bytes, path, options, progress))
        .map_err(|fault| fault.in_file(path))
}

fn read(
    bytes: &[u8],
    path: &Path,
    options: &LogOptions,
    progress: &Progress,
) -> Result<Opened, Fault> {
    let lines = || text::decode(bytes).map(text::Text::with_plain_line_ends);
    let opened = match recognise(path, bytes)? {
        Format::Gltf => gltf::read(bytes, path, progress),
        Format::Scene => scene_file::read(lines()?, path),
        Format::Bvh => bvh::read(lines()?, progress),
        Format::Table => log::read(text::decode(bytes)?, options, progress),
        Format::Obj => Ok(one_node(obj::read(lines()?, path, progress)?, Format::Obj, path)),
        Format::Stl => Ok(one_node(stl::read(bytes, progress)?, Format::Stl, path)),
    }?;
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
        MeshSource::File { path: files::absolute(path), index: 0 },
        vec![part],
    )));
    Opened { scene: Scene { nodes: vec![node], ..Scene::default() }, format, notices }
}

/// A model's meshes by their index, for a scene file that refers to them.
fn read_meshes(path: &Path) -> Result<Vec<Arc<Mesh>>, Fault> {
    let bytes = files::read(path)?;
    match recognise(path, &bytes)? {
        Format::Gltf => gltf::read_meshes(&bytes, path),
        Format::Obj | Format::Stl => {
            Ok(read(&bytes, path, &LogOptions::default(), &Progress::default())?
                .scene
                .nodes
                .into_iter()
                .filter_map(|node| node.mesh)
                .collect())
        }
        _ => Err(Fault::new("it is not a glTF, OBJ or STL model")),
    }
}

fn recognise(path: &Path, bytes: &[u8]) -> Result<Format, Fault> {
    let opening = text::opening(bytes);
    let starts_a_line =
        |test: fn(&str) -> bool| opening.lines().any(|line| test(line.trim_start()));
    let is_version =
        |line: &str| line.split_once('=').is_some_and(|(key, _)| key.trim() == "version");
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    Ok(match &*extension {
        _ if bytes.is_empty() => return Err(Fault::new("the file is empty")),
        _ if bytes.starts_with(b"glTF") => Format::Gltf,
        _ if stl::is_binary(bytes) || stl::is_ascii(&opening) => Format::Stl,
        _ if opening.trim_start().starts_with('{') => Format::Gltf,
        _ if words::Words::new(&opening).accept("HIERARCHY") => Format::Bvh,
        _ if starts_a_line(is_version) && (extension == "toml" || opening.contains("[[")) => {
            Format::Scene
        }
        _ if starts_a_line(|line| line.starts_with("v ") && !line.contains(',')) => Format::Obj,
        _ if log::is_table(&opening) => Format::Table,
        "toml" => Format::Scene,
        "obj" => Format::Obj,
        "csv" | "tsv" | "tum" => Format::Table,
        "bvh" => Format::Bvh,
        "stl" => Format::Stl,
        "glb" | "gltf" => {
            return Err(Fault::new(
                "it starts with neither a glTF header nor JSON; export or download it again",
            ));
        }
        _ => {
            return Err(Fault::new(
                "this is not a kind of file that poselab reads: glTF, BVH, OBJ, STL, a scene (.toml), or a log that is a table of numbers",
            ));
        }
    })
}
