//! Bounded reads from the file system.

use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::disk::{Entry, Source, disk};
use super::{Fault, limits};

pub(super) fn unreadable(error: io::Error) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => Fault::new("there is no such file; check its name and folder"),
        ErrorKind::PermissionDenied => Fault::new("you may not read it; check its permissions"),
        _ => Fault::new(format!("it cannot be read: {error}")),
    }
}

/// Of a regular file. A device or a pipe could block for ever, or never end.
pub(super) fn length(path: &Path) -> Result<u64, Fault> {
    match disk().entry(path).map_err(unreadable)? {
        Entry::File { length } => Ok(length),
        Entry::Folder => Err(Fault::new("this is a folder, and no ROS 2 bag; name a file in it")),
        Entry::Other => Err(Fault::new("this is not a regular file")),
    }
}

/// Opens a regular file, to read only.
pub(super) fn open(path: &Path) -> Result<Box<dyn Source>, Fault> {
    length(path).and_then(|_| disk().open(path).map_err(unreadable))
}

/// A file's first bytes. There are none if it cannot be read, which reading all of it will tell.
pub(super) fn opening(path: &Path, count: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    _ = open(path).map(|file| file.take(count as u64).read_to_end(&mut bytes));
    bytes
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let (mut file, length) = (open(path)?, usize::try_from(length(path)?).unwrap_or(usize::MAX));
    limits::BYTES.check(length)?;
    let mut bytes = Vec::with_capacity(length);
    file.read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.starts_with(b"version https://git-lfs") {
        return Err(Fault::new(
            "this is a Git LFS pointer, and not the file that it stands for; fetch that with `git lfs pull`",
        ));
    }
    Ok(bytes)
}
