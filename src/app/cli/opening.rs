//! What the window and `render` start on: a scene, a comparison or a lesson.

use anyhow::{Result, ensure};

use super::lesson_args::LessonArgs;
use super::pair_args::PairArgs;
use super::scene_args::SceneArgs;
use super::terminal::note;
use crate::app::examples;
use crate::app::ui::{App, ViewKind};
use crate::app::workbench::Document;
use crate::formats::FileError;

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
        let document = match self.lesson.open()? {
            Some(lesson) => lesson,
            None if self.pair.is_asked() => {
                self.pair.open(&self.scene.source())?.into_document()?
            }
            None => self.scene.open_or_default()?,
        };
        ensure!(
            document.scene.comparison.is_some() || !self.pair.has_settings(),
            "--align, --offset, --max-diff and --delta go with a comparison; name a second file"
        );
        let is_adjusted = view.is_some() || self.scene.changes_the_scene() || self.pair.is_asked();
        Ok(self.with_settings(App::new(self.lesson.start(document, is_adjusted)?, view)))
    }

    /// A log that raises a question opens on the import panel, which asks it.
    pub fn open_or_ask(&self, view: Option<ViewKind>) -> Result<App> {
        let error = match self.open(view) {
            Ok(app) => return Ok(app),
            Err(error) => error,
        };
        let question = error.downcast_ref::<FileError>().filter(|error| error.question().is_some());
        let Some(path) = question.map(FileError::path) else { return Err(error) };
        note(&error.to_string());
        let app = App::new(Document::example(examples::DEFAULT)?, view);
        let [reference, estimate] = self.pair.sources(&self.scene.source());
        Ok(match (reference.file, estimate.file) {
            (Some(first), Some(second)) if first != second => {
                app.comparing([(first, reference.log), (second, estimate.log)])
            }
            _ => app.importing(path, estimate.log),
        })
    }

    fn with_settings(&self, mut app: App) -> App {
        let settings = app.comparison_settings();
        *settings = self.pair.settings(*settings);
        app
    }
}
