//! poselab's own format: TOML that a person can read and edit. A scene that is saved and opened
//! again is the same, bit for bit.

mod camera;
#[cfg(feature = "app")]
pub(crate) mod embedded;
mod field;
mod page;
mod presentation;
mod read;
mod read_clip;
mod read_mesh;
mod reader;
mod rows;
mod spelling;
mod steps;
mod version;
mod write;

use std::path::Path;

use super::text::Text;
use super::{FileError, Opened, write_atomically};
use crate::scene::Scene;

pub(super) use read::read;
pub use version::VERSION;
pub(super) use write::to_text;

/// Reads a scene file's text. `path` names it in errors, and models are looked for beside it.
pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Opened, FileError> {
    let path = path.as_ref();
    read(Text { content: text.into(), notice: None }, path).map_err(|fault| fault.in_file(path))
}

/// Writes a scene file. If that fails, any file that was there is left whole.
pub fn save(scene: &Scene, path: impl AsRef<Path>) -> Result<(), FileError> {
    let path = path.as_ref();
    let text = to_text(scene, path).map_err(|fault| fault.in_file(path))?;
    write_atomically(path, |file| file.write_all(text.as_bytes()))
}
