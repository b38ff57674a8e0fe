//! Bounded reads from the file system.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::{Fault, limits};

pub(super) fn unreadable(error: io::Error) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => Fault::new("there is no such file; check its name and folder"),
        ErrorKind::PermissionDenied => Fault::new("you may not read it; check its permissions"),
        _ => Fault::new(format!("it cannot be read: {error}")),
    }
}

/// Opens a regular file, to read only. A device or a pipe could block for ever, or never end.
pub(super) fn open(path: &Path) -> Result<File, Fault> {
    match fs::metadata(path).map_err(unreadable)? {
        it if it.is_dir() => {
            Err(Fault::new("this is a folder, and no ROS 2 bag; name a file in it"))
        }
        it if !it.is_file() => Err(Fault::new("this is not a regular file")),
        _ => File::open(path).map_err(unreadable),
    }
}

/// A file's first bytes. There are none if it cannot be read, which reading all of it will tell.
pub(super) fn opening(path: &Path, count: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    _ = open(path).map(|file| file.take(count as u64).read_to_end(&mut bytes));
    bytes
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let (mut file, mut bytes) = (open(path)?, Vec::new());
    let length = file.metadata().map_err(unreadable)?.len();
    limits::BYTES.check(usize::try_from(length).unwrap_or(usize::MAX))?;
    file.read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.starts_with(b"version https://git-lfs") {
        return Err(Fault::new(
            "this is a Git LFS pointer, and not the file that it stands for; fetch that with `git lfs pull`",
        ));
    }
    Ok(bytes)
}
