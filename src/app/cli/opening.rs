//! What the window and `render` start on: a scene, a comparison or a lesson.

use anyhow::{Result, ensure};

use super::lesson_args::LessonArgs;
use super::pair_args::PairArgs;
use super::scene_args::SceneArgs;
use super::source::note_notices;
use super::terminal::note;
use crate::app::ui::{App, Arrival, Start, ViewKind};
use crate::app::workbench;
use crate::app::workbench::Document;
use crate::compare::Settings;
use crate::formats::{FileError, Progress};

#[derive(clap::Args)]
pub struct Opening {
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    lesson: LessonArgs,
    #[command(flatten)]
    pair: PairArgs,
}

impl Opening {
    pub fn open(&self, view: Option<ViewKind>) -> Result<App> {
        let mut app = App::new(self.document(view, &Progress::default())?, view);
        self.adjust(app.comparison_settings());
        Ok(app)
    }

    /// For the window, which does not wait for a file that takes long.
    pub fn open_soon(self, view: Option<ViewKind>) -> Result<App> {
        let path = self.scene.source().file.unwrap_or_default();
        App::starting(path, move |progress| {
            let arrival = match self.document(view, progress) {
                Ok(document) => Arrival::Document(Box::new(document)),
                Err(error) => self.question(error)?,
            };
            Ok(Start { arrival, view, adjust: Box::new(move |settings| self.adjust(settings)) })
        })
    }

    fn document(&self, view: Option<ViewKind>, progress: &Progress) -> Result<Document> {
        let document = match self.lesson.open()? {
            Some(lesson) => lesson,
            None if self.pair.is_asked() => {
                self.pair.open(&self.scene.source(), progress)?.into_document()?
            }
            None => self.scene.source().open(progress).inspect(note_notices)?,
        };
        ensure!(
            document.scene.comparison.is_some() || !self.pair.has_settings(),
            "--align, --offset, --max-diff and --delta go with a comparison; name a second file"
        );
        let is_adjusted = view.is_some() || self.scene.changes_the_scene() || self.pair.is_asked();
        self.lesson.start(document, is_adjusted)
    }

    /// A log that raises a question opens on the import panel, which asks it.
    fn question(&self, error: anyhow::Error) -> Result<Arrival> {
        let question = error.downcast_ref::<FileError>().filter(|error| error.question().is_some());
        let Some(path) = question.map(FileError::path) else { return Err(error) };
        note(&error.to_string());
        let [reference, estimate] = self.pair.sources(&self.scene.source());
        Ok(match (reference.file, estimate.file) {
            (Some(first), Some(second)) if first != second => {
                let both = [(first, reference.log), (second, estimate.log)];
                Arrival::Pair(Box::new(
                    both.map(|(path, options)| workbench::Source { path, options }),
                ))
            }
            _ => Arrival::Log(path.to_owned(), Box::new(estimate.log)),
        })
    }

    fn adjust(&self, settings: &mut Settings) {
        *settings = self.pair.settings(*settings);
    }
}
