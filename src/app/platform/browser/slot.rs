//! A place in the browser's storage for one tab's unsaved work: a scene, and a label that says
//! what it is. The tab holds a lock of its name, which the browser frees when the tab ends.

use std::io;
use std::path::{Path, PathBuf};

use super::host;
use crate::app::platform::files;

const LARGEST_LABEL: u64 = 1 << 16;

/// This tab holds its lock.
pub struct Slot {
    name: String,
    label_path: PathBuf,
}

impl Slot {
    fn named(folder: &Path, name: String) -> Self {
        Self { label_path: folder.join(&name).with_extension("label"), name }
    }

    pub fn create(folder: &Path, label: &str) -> io::Result<Self> {
        let slot = Self::named(folder, host::fresh());
        files::write_text(&slot.label_path, label).map_err(io::Error::other)?;
        Ok(slot)
    }

    /// This tab's own slot, or else the newest whose tab is gone, and its label.
    pub fn claim_orphan(folder: &Path) -> Option<(Self, String)> {
        let files = files::list(folder);
        let mut names: Vec<&str> = files.iter().filter_map(|it| it.strip_suffix(".toml")).collect();
        names.sort_by_cached_key(|name| {
            (host::was_own(name), files::modified(&folder.join(name).with_extension("toml")))
        });
        let slot =
            Self::named(folder, names.into_iter().rfind(|name| host::claim(name))?.to_owned());
        let label = files::read_text(&slot.label_path, LARGEST_LABEL).unwrap_or_default();
        Some((slot, label))
    }

    /// Whether it was this very tab's.
    pub fn is_from_before_a_reload(&self) -> bool {
        host::was_own(&self.name)
    }

    pub fn exists(&self) -> bool {
        files::exists(&self.label_path)
    }

    pub fn scene_path(&self) -> PathBuf {
        self.label_path.with_extension("toml")
    }

    pub fn delete(self) {
        for path in [&self.scene_path(), &self.label_path] {
            host::remove(&path.to_string_lossy());
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        host::release(&self.name);
    }
}
