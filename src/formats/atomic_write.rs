//! Writes that never leave half a file.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::time::Duration;

use super::disk::disk;
use super::{Fault, FileError, paths};

/// Codes for "this file system cannot do that" to which `ErrorKind` gives no name.
const UNSUPPORTED_CODES: &[i32] = if cfg!(windows) {
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED
    &[1, 50]
} else if cfg!(target_vendor = "apple") {
    // ENOTTY and ENOTSUP, which only here is not EOPNOTSUPP
    &[25, 45]
} else {
    // ENOTTY
    &[25]
};
/// What a rename gives on Windows while a virus scanner or an indexer has either file open:
/// ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
const HELD_CODES: &[i32] = if cfg!(windows) { &[5, 32, 33] } else { &[] };
/// About a second in all.
const RETRY_PAUSES_MS: [u64; 8] = [5, 10, 20, 40, 80, 160, 320, 400];

/// Writes a file through a temporary one beside it, so that a failure leaves the old file whole.
/// A file that the user may not write is not replaced.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let path = path.as_ref();
    disk().replace(path, Box::new(write)).map_err(|error| {
        let cause = match error.kind() {
            ErrorKind::NotFound => "its folder does not exist".to_owned(),
            ErrorKind::PermissionDenied => "you may not write there".to_owned(),
            ErrorKind::IsADirectory => "it is a folder".to_owned(),
            ErrorKind::StorageFull => "the disk is full".to_owned(),
            _ => error.to_string(),
        };
        let outcome = if disk().is_file(path) { "; the old file is unchanged" } else { "" };
        Fault::new(format!("not written, because {cause}{outcome}")).in_file(path)
    })
}

pub(super) fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    sync: impl FnOnce(&File) -> io::Result<()>,
) -> io::Result<()> {
    // A link is written through, not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| paths::absolute(path));
    let existing = fs::metadata(&target).ok();
    let write_to = |file: &File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered)?;
        buffered.flush()
    };
    match &existing {
        // Renaming over a device or a pipe would destroy it.
        Some(other) if !other.is_file() => return write_to(&File::create(path)?),
        Some(old) => check_writable(&target, old)?,
        None => {}
    }
    // `File::create_new` gives the usual permissions, where a temporary file's are private.
    let temporary = tempfile::Builder::new()
        .prefix(".poselab-")
        .make_in(target.parent().unwrap_or(Path::new(".")), |path| File::create_new(path))?;
    if let Some(old) = &existing {
        #[cfg(unix)]
        keep_owner(temporary.as_file(), old);
        unless_without_permissions(temporary.as_file().set_permissions(old.permissions()))?;
    }
    write_to(temporary.as_file())?;
    unless_unsupported(sync(temporary.as_file()))?;
    // Some network shares cannot rename a file that is open.
    let mut closed = temporary.into_temp_path();
    retry_on(HELD_CODES, || fs::rename(&closed, &target))?;
    closed.disable_cleanup(true);
    Ok(())
}

/// A rename needs leave only from the folder, so the file has to be asked by opening it.
fn check_writable(file: &Path, metadata: &Metadata) -> io::Result<()> {
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    match File::options().write(true).open(file) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            Err(io::Error::other("you may not change that file, so choose another name"))
        }
        _ => Ok(()),
    }
}

/// Saving someone's file should not lock them out of it. Only root may give a file away, and only
/// a group's members may name the group, so this does what it can.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let group = Some(old.gid());
    let _ = fchown(file, Some(old.uid()), group).or_else(|_| fchown(file, None, group));
}

fn has_code(error: &io::Error, codes: &[i32]) -> bool {
    error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Passes over a step that the file system does not have, such as macOS's full sync on a share.
fn unless_unsupported(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| match error.kind() {
        ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
        _ if has_code(&error, UNSUPPORTED_CODES) => Ok(()),
        _ => Err(error),
    })
}

/// FAT and many shares say that they have no permissions by denying the change.
fn unless_without_permissions(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        other => unless_unsupported(other),
    }
}

fn retry_on(codes: &[i32], mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for pause in RETRY_PAUSES_MS {
        match attempt() {
            Err(error) if has_code(&error, codes) => {
                std::thread::sleep(Duration::from_millis(pause));
            }
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    const EPERM: i32 = 1;
    const EIO: i32 = 5;
    const EINVAL: i32 = 22;
    const ENOTTY: i32 = 25;
    const ENOSPC: i32 = 28;
    const ENOTSUP: i32 = if cfg!(target_os = "linux") { 95 } else { 45 };

    fn failure(code: i32) -> io::Result<()> {
        Err(io::Error::from_raw_os_error(code))
    }

    #[test]
    fn a_sync_that_is_unsupported_is_passed_over_and_one_that_fails_is_not() {
        for (code, left) in
            [(ENOTSUP, "new"), (EINVAL, "new"), (ENOTTY, "new"), (EIO, "old"), (ENOSPC, "old")]
        {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("a");
            fs::write(&path, "old").unwrap();
            let outcome = replace(&path, |file| file.write_all(b"new"), |_| failure(code));
            assert_eq!(outcome.is_ok(), left == "new", "error {code}");
            assert_eq!(fs::read_to_string(&path).unwrap(), left, "error {code}");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }

    #[test]
    fn a_file_system_may_lack_permissions_but_may_not_fail() {
        let passes = |code| unless_without_permissions(failure(code)).is_ok();
        assert_eq!([EPERM, ENOTSUP, EIO].map(passes), [true, true, false]);
    }

    #[test]
    fn a_held_file_is_waited_for_but_not_for_ever() {
        let tries = |code: i32, failures: usize| {
            let mut count = 0;
            let outcome = retry_on(&[32], || {
                count += 1;
                if count > failures { Ok(()) } else { failure(code) }
            });
            (count, outcome.err().and_then(|error| error.raw_os_error()))
        };
        assert_eq!(tries(32, 3), (4, None));
        assert_eq!(tries(32, usize::MAX), (9, Some(32)));
        assert_eq!(tries(ENOSPC, 3), (1, Some(ENOSPC)));
    }
}
