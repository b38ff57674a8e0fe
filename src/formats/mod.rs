//! Files in and out. Every format that can be opened gives a [`Scene`](crate::scene::Scene).

mod atomic_write;
mod bones;
mod branches;
mod bvh;
mod decimal;
mod digits;
pub(crate) mod disk;
mod error;
pub mod export;
#[cfg(feature = "fbx")]
mod fbx;
mod files;
mod gltf;
pub(crate) mod limits;
mod log;
mod model;
mod node_keys;
pub(crate) mod notices;
mod obj;
mod opened;
mod original;
mod paths;
mod progress;
mod recognise;
mod recording;
pub mod samples;
pub mod scene_file;
mod stl;
mod text;
mod texture;
mod timestamp;
mod words;

use std::path::Path;

pub use atomic_write::write_atomically;
pub(crate) use error::Fault;
pub use error::FileError;
pub use log::{Column, Layout, LayoutError, LogOptions, LogPreview, TimeUnit};
pub use opened::{Format, Opened, Topic};
pub use original::{Original, Trimmed};
pub use progress::Progress;
use recognise::recognise;
#[cfg(feature = "app")]
pub(crate) use recognise::{BAG_METADATA, is_named_as_a_bag};

/// Reads a file of any [`Format`], or a ROS 2 bag's folder, going by its content first and its
/// extension second.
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
    let opened = match recognise::recording(path) {
        Some(format) => {
            recording::read(path, format, progress).and_then(|it| it.into_opened(options))
        }
        None if let Some(long) = log::read_long(path, options, progress) => Ok(long),
        None => (progress.reached(0, 1).and_then(|()| files::read(path)))
            .and_then(|bytes| read(&bytes, path, options, progress)),
    };
    opened.map_err(|fault| fault.in_file(path))
}

/// A recording's topics, even if none holds a pose.
#[cfg(feature = "app")]
pub(crate) fn list_topics(path: &Path, progress: &Progress) -> Result<Opened, FileError> {
    let refusal = || {
        files::open(path)
            .err()
            .unwrap_or_else(|| Fault::new("this is not a recording, and has no topics"))
    };
    let format = recognise::recording(path).ok_or_else(refusal);
    format
        .and_then(|format| recording::read(path, format, progress)?.into_listing())
        .map_err(|fault| fault.in_file(path))
}

fn read(
    bytes: &[u8],
    path: &Path,
    options: &LogOptions,
    progress: &Progress,
) -> Result<Opened, Fault> {
    let opened = match recognise(path, bytes)? {
        Format::Scene => scene_file::read(text::decode_lines(bytes)?, path),
        Format::Bvh => bvh::read(text::decode_lines(bytes)?, progress),
        Format::Table => log::read(text::decode(bytes)?, options, progress),
        format => model::read(bytes, format, path, progress),
    }?;
    limits::check_scene(&opened.scene).map(|()| opened)
}

/// A file's first 64 KiB as text, which is empty if it cannot be read.
#[cfg(feature = "app")]
pub(crate) fn opening(path: &Path) -> String {
    text::opening(&files::opening(path, text::OPENING_BYTES))
}

/// A text file in any encoding, and a notice if that had to be guessed.
#[cfg(feature = "app")]
pub(crate) fn read_text(path: &Path) -> Result<(String, Option<String>), FileError> {
    let bytes = files::read(path).map_err(|fault| fault.in_file(path))?;
    let text = text::decode_lines(&bytes).map_err(|fault| fault.in_file(path))?;
    Ok((text.content.into_owned(), text.notice))
}
