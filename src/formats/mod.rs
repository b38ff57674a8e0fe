//! Files in and out. Every format that can be opened gives a [`Scene`].

mod error;
mod files;
mod gltf;
mod key_table;
pub mod samples;
pub mod scene_file;
mod text;
mod timestamp;

use std::path::Path;
use std::sync::Arc;

use error::Fault;
pub use error::FileError;
pub use files::write_atomically;

use crate::scene::{Mesh, Scene};

/// Larger numbers are surely mistakes, and their products would overflow on the GPU.
const LARGEST_NUMBER: f64 = 1e30;

/// The kinds of file that [`open`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// poselab's own TOML.
    Scene,
    /// glTF 2.0, as JSON or binary.
    Gltf,
    /// A table of keys, as text.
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
    let path = path.as_ref();
    read(path).map_err(|fault| fault.in_file(path))
}

fn read(path: &Path) -> Result<Opened, Fault> {
    let bytes = files::read(path)?;
    match recognise(path, &bytes)? {
        Format::Gltf => gltf::read(&bytes, path),
        Format::Scene => scene_file::read(text::decode(&bytes)?.with_plain_line_ends(), path),
        Format::Table => key_table::read(text::decode(&bytes)?),
    }
}

/// A model's meshes by their index, for a scene file that refers to them.
fn read_meshes(path: &Path) -> Result<Vec<Arc<Mesh>>, Fault> {
    let bytes = files::read(path)?;
    match recognise(path, &bytes)? {
        Format::Gltf => gltf::read_meshes(&bytes, path),
        Format::Scene | Format::Table => Err(Fault::new("it is not a model")),
    }
}

fn recognise(path: &Path, bytes: &[u8]) -> Result<Format, Fault> {
    if bytes.is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let opening = text::opening(bytes);
    let has_version = opening
        .lines()
        .any(|line| line.split_once('=').is_some_and(|(key, _)| key.trim() == "version"));
    if bytes.starts_with(b"glTF") || opening.trim_start().starts_with('{') {
        Ok(Format::Gltf)
    } else if extension != "toml"
        && (key_table::Header::find(&opening).is_some() || extension == "csv")
    {
        Ok(Format::Table)
    } else if has_version || extension == "toml" {
        Ok(Format::Scene)
    } else if matches!(extension.as_str(), "glb" | "gltf") {
        Err(Fault::new(
            "it starts with neither a glTF header nor JSON; export or download it again",
        ))
    } else {
        Err(Fault::new(
            "this is not a kind of file that poselab reads: glTF (.glb, .gltf), a scene (.toml) or a table of keys (.csv)",
        ))
    }
}
