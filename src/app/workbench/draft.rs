//! A lesson that is being written.

use std::path::{Path, PathBuf};

use super::recovery::Work;
use crate::app::lesson::{self, Lesson};
use crate::formats::FileError;

#[derive(Clone)]
struct State {
    lesson: Lesson,
    selected: usize,
    /// The revision of the edit that led to it.
    content: u64,
}

pub struct Draft {
    now: State,
    past: Vec<State>,
    future: Vec<State>,
    /// While one field is typed in, further edits join its step of undo.
    gesture: Option<(&'static str, usize)>,
    path: Option<PathBuf>,
    revision: u64,
    saved_content: Option<u64>,
}

impl Draft {
    pub fn new(lesson: Lesson, path: Option<PathBuf>, selected: usize) -> Self {
        Self {
            now: State { lesson, selected, content: 0 },
            past: Vec::new(),
            future: Vec::new(),
            gesture: None,
            path,
            revision: 0,
            saved_content: Some(0),
        }
    }

    /// One that no file has.
    pub fn recovered(lesson: Lesson, path: Option<PathBuf>) -> Self {
        Self { saved_content: None, ..Self::new(lesson, path, 0) }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.now.lesson
    }

    /// The index of the step that is being written, unless there are none.
    pub fn selected(&self) -> Option<usize> {
        Some(self.now.selected.min(self.lesson().steps.len().checked_sub(1)?))
    }

    pub fn select(&mut self, step: usize) {
        self.now.selected = step;
    }

    /// One step of undo.
    pub fn edit(&mut self, change: impl FnOnce(&mut Lesson)) {
        self.gesture = None;
        self.past.push(self.now.clone());
        self.apply(change);
    }

    /// One step of undo for all that is typed into a field.
    pub fn type_in(&mut self, field: &'static str, change: impl FnOnce(&mut Lesson)) {
        let gesture = (field, self.now.selected);
        if self.gesture.replace(gesture) != Some(gesture) {
            self.past.push(self.now.clone());
        }
        self.apply(change);
    }

    fn apply(&mut self, change: impl FnOnce(&mut Lesson)) {
        change(&mut self.now.lesson);
        self.future.clear();
        self.revision += 1;
        self.now.content = self.revision;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            let later = self.restore(earlier);
            self.future.push(later);
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            let earlier = self.restore(later);
            self.past.push(earlier);
        }
    }

    /// Gives the state that it replaces.
    fn restore(&mut self, state: State) -> State {
        self.gesture = None;
        self.revision += 1;
        std::mem::replace(&mut self.now, state)
    }

    pub fn suggested_path(&self) -> PathBuf {
        let title = self.lesson().title.to_lowercase();
        let words = title.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.take(8).collect::<Vec<_>>().join("-");
        let name = if name.is_empty() { "lesson" } else { &name };
        self.path.clone().unwrap_or_else(|| format!("{name}.toml").into())
    }

    pub fn save(&mut self, path: &Path) -> Result<(), FileError> {
        lesson::save(self.lesson(), path)?;
        self.path = Some(path.to_owned());
        self.saved_content = Some(self.now.content);
        self.gesture = None;
        Ok(())
    }
}

impl Work for Draft {
    fn name(&self) -> String {
        format!("the lesson “{}”", self.lesson().title)
    }

    fn save_path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    fn has_unsaved_edits(&self) -> bool {
        self.saved_content != Some(self.now.content)
    }

    fn revision(&self) -> u64 {
        self.revision
    }
}
