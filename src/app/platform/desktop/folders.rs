//! The part of [`files`](crate::app::platform::files) that needs a real file system.

use std::fs;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::formats::{self, FileError};

/// Writes a whole file or none of it. That can take minutes, so the contents first go to a file
/// with no name, which the system clears away however the program ends.
pub fn write(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let is_device = fs::metadata(path).is_ok_and(|file| !file.is_file());
    let folder = absolute(path).with_file_name("");
    let Some(mut spool) = tempfile::tempfile_in(folder).ok().filter(|_| !is_device) else {
        return formats::write_atomically(path, contents);
    };
    let mut buffered = BufWriter::new(&spool);
    let spooled = contents(&mut buffered).and_then(|()| buffered.flush());
    drop(buffered);
    formats::write_atomically(path, |file| {
        spooled?;
        spool.rewind()?;
        io::copy(&mut spool, file).map(drop)
    })
}

/// The same for a text of the program's own, whose folder may not be there yet.
pub fn write_text(path: &Path, text: &str) -> anyhow::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    Ok(formats::write_atomically(path, |file| file.write_all(text.as_bytes()))?)
}

pub fn settings_path() -> Option<PathBuf> {
    Some(dirs::config_dir()?.join("poselab").join("settings.toml"))
}

pub fn recovery_folder() -> Option<PathBuf> {
    Some(dirs::state_dir().or_else(dirs::data_local_dir)?.join("poselab").join("unsaved"))
}

pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok()?.modified().ok()
}
