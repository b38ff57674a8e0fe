//! The files that the user has picked or dropped, and those that the browser keeps for us, as a disk.
//! Each pick is a folder in `/files`.

use std::ffi::OsString;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::host;
use crate::formats::disk::{self, Contents, Disk, Entry, Scratch, Source};

/// In bytes, of a file that is put together in memory.
const LARGEST_WRITTEN: u64 = 500_000_000;

struct Shelf;

pub fn mount_the_shelf() {
    disk::mount(&Shelf);
}

fn find(path: &Path) -> io::Result<String> {
    host::find(&path.to_string_lossy()).ok_or_else(|| {
        io::Error::other(
            "the browser was not given it, or it was too large to keep through a reload; \
         choose or drop it, with any file that needs it",
        )
    })
}

impl Disk for Shelf {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        Ok(host::size(&find(path)?)
            .map_or(Entry::Folder, |size| Entry::File { length: size as u64 }))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Source>> {
        let path = find(path)?;
        let length = host::size(&path).ok_or(ErrorKind::IsADirectory)? as u64;
        Ok(Box::new(Reader { path, length, position: 0 }))
    }

    fn names(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        match self.entry(folder)? {
            Entry::Folder => {
                Ok(host::names(&find(folder)?).into_iter().map(OsString::from).collect())
            }
            _ => Err(ErrorKind::NotADirectory.into()),
        }
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        find(path).map(PathBuf::from)
    }

    fn scratch(&self) -> io::Result<Box<dyn Scratch>> {
        Ok(Box::new(InMemory::default()))
    }

    fn replace(&self, path: &Path, contents: Contents<'_>) -> io::Result<()> {
        let mut file = InMemory::default();
        contents(&mut file)?;
        host::write(&path.to_string_lossy(), file.0.get_ref());
        Ok(())
    }

    fn shown(&self, path: &Path) -> String {
        path.file_name().unwrap_or_default().display().to_string()
    }
}

/// Reads a part at a time, so that a recording may be larger than memory.
struct Reader {
    path: String,
    length: u64,
    position: u64,
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = host::read(&self.path, self.position as f64, buffer).map_err(|_| {
            io::Error::other("it has changed or moved since it was chosen; choose it again")
        })?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Reader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.length.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

#[derive(Default)]
struct InMemory(Cursor<Vec<u8>>);

impl Write for InMemory {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let fits = self.0.position() + bytes.len() as u64 <= LARGEST_WRITTEN;
        if !fits || self.0.get_mut().try_reserve(bytes.len()).is_err() {
            return Err(io::Error::other(
                "a browser has no room for so much; use the desktop program",
            ));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Read for InMemory {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for InMemory {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}
