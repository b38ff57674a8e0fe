//! The part of [`files`](crate::app::platform::files) that knows where things are on the shelf.
//! What is written under `/kept` is stored by the browser, and all else is downloaded.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use web_time::SystemTime;

use super::host;
use crate::formats::{self, FileError};

pub fn write(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    formats::write_atomically(path, contents)
}

pub fn write_text(path: &Path, text: &str) -> anyhow::Result<()> {
    Ok(write(path, |file| file.write_all(text.as_bytes()))?)
}

pub fn settings_path() -> Option<PathBuf> {
    Some("/kept/settings.toml".into())
}

pub fn recovery_folder() -> Option<PathBuf> {
    Some("/kept/unsaved".into())
}

pub fn absolute(path: &Path) -> PathBuf {
    Path::new("/files/saved").join(path)
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    let milliseconds = host::modified(&path.to_string_lossy())?;
    Some(SystemTime::UNIX_EPOCH + Duration::from_millis(milliseconds as u64))
}
