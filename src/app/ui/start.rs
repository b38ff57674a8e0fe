//! What the window starts on. A file that takes long is read while the window is there already.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use super::files::Job;
use super::{App, ViewKind};
use crate::app::workbench::{Document, Source};
use crate::compare::Settings;
use crate::formats::{LogOptions, Progress};

/// A mistake that shows this soon is told on the terminal, and no window opens.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Start {
    pub arrival: Arrival,
    pub view: Option<ViewKind>,
    pub adjust: Box<dyn FnOnce(&mut Settings) + Send>,
}

pub enum Arrival {
    Document(Box<Document>),
    /// A log that raises a question, or a reference and an estimate of which one does.
    Log(PathBuf, Box<LogOptions>),
    Pair(Box<[Source; 2]>),
}

impl App {
    pub fn starting(
        path: PathBuf,
        open: impl FnOnce(&Progress) -> Result<Start> + Send + 'static,
    ) -> Result<Self> {
        let patience = if path.as_os_str().is_empty() { Duration::MAX } else { PATIENCE };
        let mut job =
            Some(Job::start(&Default::default(), "Opening", path, |_, progress| open(progress)));
        let mut app = Self::new(Document::blank(), None);
        match Job::wait(&mut job, patience) {
            Some(outcome) => app.begin(outcome.map_err(anyhow::Error::msg)??),
            None => app.files.starting = job,
        }
        Ok(app)
    }

    pub(super) fn poll_start(&mut self) {
        match Job::poll_flat(&mut self.files.starting) {
            Some(Ok(start)) => self.begin(start),
            Some(Err(error)) => self.files.error = Some(error),
            None => {}
        }
    }

    fn begin(&mut self, Start { arrival, view, adjust }: Start) {
        match arrival {
            // Whatever was made in the meantime is asked about first.
            Arrival::Document(document) if self.bench().has_unsaved_edits() => {
                self.files.arrive(Ok(*document))
            }
            Arrival::Document(document) => self.replace_document(*document, view),
            Arrival::Log(path, options) => self.files.ask_how_to_read(&path, *options),
            Arrival::Pair(files) => self.files.compare_files(*files),
        }
        if let Some(view) = view.filter(|view| view.suits(self.desk.bench.scene())) {
            self.views.switch_to(view);
        }
        adjust(self.comparison_settings());
    }
}
