//! Where files are. That is the file system, unless the program runs where there is none, as in
//! a browser, and has mounted something else.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::atomic_write;

static MOUNTED: OnceLock<&dyn Disk> = OnceLock::new();

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entry {
    File {
        length: u64,
    },
    Folder,
    /// A device or a pipe.
    Other,
}

pub(crate) trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

/// A file with no name, which is gone once it is dropped.
pub(crate) trait Scratch: Source + Write {}
impl<T: Source + Write> Scratch for T {}

pub(crate) type Contents<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub(crate) trait Disk: Sync {
    fn entry(&self, path: &Path) -> io::Result<Entry>;
    fn open(&self, path: &Path) -> io::Result<Box<dyn Source>>;
    fn names(&self, folder: &Path) -> io::Result<Vec<OsString>>;
    /// The one path to something that exists, with no link or `..` in it.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
    fn scratch(&self) -> io::Result<Box<dyn Scratch>>;
    /// Writes a whole file, or leaves the old one as it was.
    fn replace(&self, path: &Path, contents: Contents<'_>) -> io::Result<()>;

    /// What the user knows a file as.
    fn shown(&self, path: &Path) -> String {
        path.display().to_string()
    }

    fn is_file(&self, path: &Path) -> bool {
        matches!(self.entry(path), Ok(Entry::File { .. }))
    }

    fn is_folder(&self, path: &Path) -> bool {
        matches!(self.entry(path), Ok(Entry::Folder))
    }
}

pub(crate) fn disk() -> &'static dyn Disk {
    MOUNTED.get().copied().unwrap_or(&FileSystem)
}

#[cfg(target_family = "wasm")]
pub(crate) fn mount(disk: &'static dyn Disk) {
    MOUNTED.get_or_init(|| disk);
}

struct FileSystem;

impl Disk for FileSystem {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        Ok(match fs::metadata(path)? {
            it if it.is_file() => Entry::File { length: it.len() },
            it if it.is_dir() => Entry::Folder,
            _ => Entry::Other,
        })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Source>> {
        Ok(Box::new(File::open(path)?))
    }

    fn names(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.file_name()).collect())
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(tempfile::tempfile()?))
    }

    fn replace(&self, path: &Path, contents: Contents<'_>) -> io::Result<()> {
        atomic_write::replace(path, contents, File::sync_all)
    }
}
