//! A place on disk for one running program's unsaved work: a scene file and a lock file.
//!
//! The system frees the lock when the program ends in any way, so a scene whose lock is free has
//! been orphaned. The lock file's text is a label that says what the work is.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// This program holds its lock.
pub struct Slot {
    lock: File,
    lock_path: PathBuf,
}

impl Slot {
    pub fn create(folder: &Path, label: &str) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (mut lock, lock_path) =
            tempfile::Builder::new().prefix("work-").suffix(".lock").tempfile_in(folder)?.keep()?;
        lock.try_lock()?;
        lock.write_all(label.as_bytes())?;
        Ok(Self { lock, lock_path })
    }

    /// The newest slot whose program is no longer running, and its label.
    pub fn claim_orphan(folder: &Path) -> Option<(Self, String)> {
        let mut scenes: Vec<PathBuf> =
            fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()).collect();
        scenes.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
        scenes.sort_by_cached_key(|path| {
            fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
        });
        scenes.into_iter().rev().find_map(|scene| {
            let lock_path = scene.with_extension("lock");
            let mut lock =
                File::options().read(true).append(true).create(true).open(&lock_path).ok()?;
            lock.try_lock().ok()?;
            let mut label = String::new();
            // Work with a damaged label is still worth offering.
            let _ = lock.read_to_string(&mut label);
            Some((Self { lock, lock_path }, label))
        })
    }

    /// Whether it was this very window's. Only a browser's tab outlives its program.
    pub fn is_from_before_a_reload(&self) -> bool {
        false
    }

    pub fn exists(&self) -> bool {
        self.lock_path.exists()
    }

    pub fn scene_path(&self) -> PathBuf {
        self.lock_path.with_extension("toml")
    }

    pub fn delete(self) {
        // Whatever is left behind is offered once more, which does no harm.
        let _ = fs::remove_file(self.scene_path());
        drop(self.lock);
        let _ = fs::remove_file(self.lock_path);
    }
}
