//! The browser's picker for a file to read. A file to write needs no dialog, as it is a download.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use serde_json::json;

use super::host;
use super::task::{Finish, Task};
use crate::app::platform::{DialogAnswer, OpenDialog};

#[derive(Clone, Default)]
pub struct Dialogs {
    waiting: Rc<RefCell<Option<Finish<DialogAnswer>>>>,
}

impl Dialogs {
    /// Asks for a file to write with this extension, or without one for a file to read.
    pub fn ask(
        &self,
        title: &str,
        suggestion: &Path,
        extension: Option<&str>,
        wake: impl FnOnce(),
    ) -> OpenDialog {
        let (dialog, finish) = Task::pending();
        self.waiting.replace(Some(finish));
        match extension {
            Some(extension) => {
                self.answer(DialogAnswer::Chosen(suggestion.with_extension(extension)))
            }
            None => host::tell(&json!({ "kind": "pick", "title": title })),
        }
        wake();
        dialog
    }

    pub fn answer(&self, answer: DialogAnswer) {
        if let Some(finish) = self.waiting.take() {
            finish.with(|| answer);
        }
    }
}
