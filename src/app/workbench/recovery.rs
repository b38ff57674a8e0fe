//! Keeps a copy of unsaved work on disk, so that it outlives a crash or a kill.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use serde::{Deserialize, Serialize};

use crate::app::platform::{IS_BROWSER, Instant, Slot, Task, files};
use crate::formats::FileError;

/// The most work that a kill can cost. A page is reloaded far more lightly than a program is killed.
const INTERVAL: Duration = Duration::from_millis(if IS_BROWSER { 100 } else { 500 });

const INTERVAL_AFTER_A_FAILURE: Duration = Duration::from_secs(2);

/// A scene or a lesson that is being edited.
pub trait Work {
    fn name(&self) -> String;
    /// The file that it came from or was last saved to.
    fn save_path(&self) -> Option<&Path>;
    fn has_unsaved_edits(&self) -> bool;
    /// Goes up with every edit.
    fn revision(&self) -> u64;
}

/// Writes a copy of some work, on any thread.
pub trait Copier: FnOnce(&Path) -> Result<(), FileError> + Send + 'static {}

impl<F: FnOnce(&Path) -> Result<(), FileError> + Send + 'static> Copier for F {}

/// What a slot's label says about the work.
#[derive(Serialize, Deserialize)]
struct Label {
    name: String,
    save_path: Option<PathBuf>,
}

/// Unsaved work that an earlier run left behind.
pub struct Orphan {
    slot: Slot,
    label: Label,
}

impl Orphan {
    pub fn name(&self) -> &str {
        &self.label.name
    }

    /// How long ago the copy was made.
    pub fn age(&self) -> Option<Duration> {
        files::modified(&self.slot.scene_path())?.elapsed().ok()
    }

    /// Whether the file that it holds edits to has been saved since.
    pub fn is_older_than_its_file(&self) -> bool {
        let saved = self.label.save_path.as_deref().and_then(files::modified);
        saved
            .zip(files::modified(&self.slot.scene_path()))
            .is_some_and(|(saved, copied)| saved > copied)
    }

    pub fn is_from_before_a_reload(&self) -> bool {
        self.slot.is_from_before_a_reload()
    }

    pub fn discard(self) {
        self.slot.delete();
    }
}

pub struct Recovery {
    folder: PathBuf,
    slot: Option<Slot>,
    /// The revision that the copy holds, or will once `writer` is done.
    copied: Option<u64>,
    writer: Option<Task<Result<()>>>,
    next_try: Instant,
    trouble: Option<String>,
}

impl Recovery {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self {
            folder,
            slot: None,
            copied: None,
            writer: None,
            next_try: Instant::now(),
            trouble: None,
        }
    }

    /// Why the latest copy could not be written.
    pub fn trouble(&self) -> Option<&str> {
        self.trouble.as_deref()
    }

    /// The newest work whose program is no longer running.
    pub fn find_orphan(&self) -> Option<Orphan> {
        let (slot, label) = Slot::claim_orphan(&self.folder)?;
        let unknown = |_| Label { name: "your work".to_owned(), save_path: None };
        Some(Orphan { slot, label: toml::from_str(&label).unwrap_or_else(unknown) })
    }

    /// Opens an orphan's work. Its copy becomes this program's, so it is never without one.
    /// Gives the file to save it to as well, if there is one.
    pub fn adopt<T>(
        &mut self,
        orphan: Orphan,
        open: impl FnOnce(&Path) -> Result<T, FileError>,
    ) -> Result<(T, Option<PathBuf>), FileError> {
        let work = open(&orphan.slot.scene_path())?;
        // One press of Save must not put old work over newer.
        let is_older = orphan.is_older_than_its_file();
        self.forget();
        self.slot = Some(orphan.slot);
        Ok((work, orphan.label.save_path.filter(|_| !is_older)))
    }

    /// Takes the outcome of the last copy, and says whether it is time for another.
    pub fn is_due(&mut self, work: &impl Work) -> bool {
        if !work.has_unsaved_edits() {
            self.forget();
            return false;
        }
        if let Some(outcome) = Task::take_finished(&mut self.writer) {
            self.note(outcome);
        }
        self.writer.is_none()
            && self.copied != Some(work.revision())
            && Instant::now() >= self.next_try
    }

    /// How soon to ask that again, unless all is done.
    pub fn next_check(&self, work: &impl Work) -> Option<Duration> {
        let is_behind = self.writer.is_some() || self.copied != Some(work.revision());
        (is_behind && work.has_unsaved_edits()).then_some(INTERVAL)
    }

    /// Waits for a copy, and says whether it was written.
    pub fn copy_now(&mut self, work: &impl Work, copier: impl Copier) -> bool {
        self.wait_for_writer();
        self.start_copy(work, copier);
        if let Some(writer) = self.writer.take() {
            self.note(writer.wait());
        }
        self.trouble.is_none()
    }

    pub fn start_copy(&mut self, work: &impl Work, copier: impl Copier) {
        self.copied = Some(work.revision());
        self.next_try = Instant::now() + INTERVAL;
        // Someone may have cleared the folder away.
        let slot =
            self.slot.take().filter(Slot::exists).map_or_else(|| new_slot(&self.folder, work), Ok);
        match slot.with_context(|| self.folder.display().to_string()) {
            Ok(slot) => {
                let path = self.slot.insert(slot).scene_path();
                self.writer =
                    Some(Task::spawn("Keeping a copy of your work", move || Ok(copier(&path)?)));
            }
            Err(error) => self.note(Some(Err(error))),
        }
    }

    fn wait_for_writer(&mut self) {
        if let Some(writer) = self.writer.take() {
            writer.wait();
        }
    }

    fn note(&mut self, outcome: Option<Result<()>>) {
        let outcome = outcome.unwrap_or_else(|| Err(anyhow!("the writing broke off")));
        self.trouble = outcome.err().map(|error| format!("{error:#}"));
        if self.trouble.is_some() {
            self.copied = None;
            self.next_try = Instant::now() + INTERVAL_AFTER_A_FAILURE;
        }
    }

    /// Deletes the copy, once the work has been saved or thrown away on purpose.
    pub fn forget(&mut self) {
        // A write that is under way would bring the file back.
        self.wait_for_writer();
        (self.copied, self.trouble) = (None, None);
        if let Some(slot) = self.slot.take() {
            slot.delete();
        }
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.wait_for_writer();
    }
}

fn new_slot(folder: &Path, work: &impl Work) -> Result<Slot> {
    let save_path = work.save_path().map(files::absolute).filter(|path| path.to_str().is_some());
    Ok(Slot::create(folder, &toml::to_string(&Label { name: work.name(), save_path })?)?)
}
