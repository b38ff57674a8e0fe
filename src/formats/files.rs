//! The file system: bounded reads, and writes that never leave half a file.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};

use super::{Fault, FileError, limits};

/// Reads a regular file. A device or a pipe could block for ever, or never end.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let explain = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => Fault::new("there is no such file; check its name and folder"),
        ErrorKind::PermissionDenied => Fault::new("you may not read it; check its permissions"),
        _ => Fault::new(format!("it cannot be read: {error}")),
    };
    let metadata = fs::metadata(path).map_err(explain)?;
    if metadata.is_dir() {
        Err(Fault::new("this is a folder; name a file in it"))
    } else if !metadata.is_file() {
        Err(Fault::new("this is not a regular file"))
    } else {
        limits::BYTES.check(usize::try_from(metadata.len()).unwrap_or(usize::MAX))?;
        fs::read(path).map_err(explain)
    }
}

/// The file that `referrer` means by a relative path. Nothing else may be referred to.
pub(super) fn beside(referrer: &Path, reference: &str) -> Result<PathBuf, Fault> {
    let has_scheme = reference.split('/').next().is_some_and(|first| first.contains(':'));
    if has_scheme || reference.starts_with(['/', '\\']) {
        return Err(Fault::new(format!(
            "{reference:?} is not a relative path, and a file may refer only to files beside it"
        )));
    }
    Ok(referrer.parent().unwrap_or(Path::new("")).join(reference))
}

/// The path from the root, with the links in its folders resolved as far as they exist.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = whole.ancestors().skip(1).find_map(|folder| {
        Some(fs::canonicalize(folder).ok()?.join(whole.strip_prefix(folder).ok()?))
    });
    resolved.unwrap_or(whole)
}

/// The inverse of [`beside`], with forward slashes. There is none between Windows drives.
pub(super) fn reference_from(referrer: &Path, target: &Path) -> Option<String> {
    let referrer = absolute(referrer);
    let from: Vec<Component<'_>> = referrer.parent()?.components().collect();
    let to: Vec<Component<'_>> = target.components().collect();
    let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
    let up = from[shared..].iter().map(|_| Some(".."));
    let down = to[shared..].iter().map(|part| part.as_os_str().to_str());
    let reference = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    // A colon in the first part would read as a URL's scheme.
    let prefix = if reference.contains(':') { "./" } else { "" };
    (shared > 0).then(|| format!("{prefix}{reference}"))
}

/// Writes a file through a temporary one beside it, so that a failure leaves the old file whole.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| {
        let cause = match error.kind() {
            ErrorKind::NotFound => "its folder does not exist".to_owned(),
            ErrorKind::PermissionDenied => "you may not write there".to_owned(),
            ErrorKind::IsADirectory => "it is a folder".to_owned(),
            ErrorKind::StorageFull => "the disk is full".to_owned(),
            _ => error.to_string(),
        };
        let outcome = if path.is_file() { "; the old file is unchanged" } else { "" };
        Fault::new(format!("not written, because {cause}{outcome}")).in_file(path)
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // A link is written through, not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| absolute(path));
    let existing = fs::metadata(&target).ok();
    let write_to = |file: &fs::File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered)?;
        buffered.flush()
    };
    match &existing {
        // Renaming over a device or a pipe would destroy it.
        Some(other) if !other.is_file() => return write_to(&fs::File::create(path)?),
        Some(file) if file.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    // `File::create_new` gives the usual permissions, where a temporary file's are private.
    let temporary = tempfile::Builder::new()
        .prefix(".poselab-")
        .make_in(target.parent().unwrap_or(Path::new(".")), |path| fs::File::create_new(path))?;
    write_to(temporary.as_file())?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map(drop).map_err(|error| error.error)
}
