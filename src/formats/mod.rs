//! Files in and out. Every format that can be opened gives a [`Scene`](crate::scene::Scene).

mod atomic_write;
mod bvh;
mod decimal;
mod digits;
mod error;
pub mod export;
mod files;
mod gltf;
pub(crate) mod limits;
mod log;
mod model;
mod notices;
mod obj;
mod opened;
mod original;
mod paths;
mod progress;
mod recognise;
pub mod samples;
pub mod scene_file;
mod stl;
mod text;
mod timestamp;
mod words;

use std::path::Path;

pub use atomic_write::write_atomically;
pub(crate) use error::Fault;
pub use error::FileError;
pub use log::{Column, Layout, LayoutError, LogOptions, LogPreview, TimeUnit};
pub use opened::{Format, Opened};
pub use original::{Original, Trimmed};
pub use progress::Progress;
use recognise::recognise;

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
        Format::Scene => scene_file::read(lines()?, path),
        Format::Bvh => bvh::read(lines()?, progress),
        Format::Table => log::read(text::decode(bytes)?, options, progress),
        format @ (Format::Gltf | Format::Obj | Format::Stl) => {
            model::read(bytes, format, path, progress)
        }
    }?;
    limits::check_scene(&opened.scene).map(|()| opened)
}

/// A file's first 64 KiB as text, which is empty if it cannot be read.
#[cfg(feature = "app")]
pub(crate) fn opening(path: &Path) -> String {
    use std::io::Read;
    let mut bytes = Vec::new();
    if let Some(Ok(file)) = path.is_file().then(|| std::fs::File::open(path)) {
        // Whatever reads the whole file says what is wrong with it.
        let _ = file.take(text::OPENING_BYTES as u64).read_to_end(&mut bytes);
    }
    text::opening(&bytes)
}

/// A text file in any encoding, and a notice if that had to be guessed.
#[cfg(feature = "app")]
pub(crate) fn read_text(path: &Path) -> Result<(String, Option<String>), FileError> {
    let bytes = files::read(path).map_err(|fault| fault.in_file(path))?;
    let text = text::decode(&bytes).map_err(|fault| fault.in_file(path))?.with_plain_line_ends();
    Ok((text.content.into_owned(), text.notice))
}
