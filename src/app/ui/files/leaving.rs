//! Asks about unsaved edits before anything that would end them.

use egui::Ui;

use super::Files;
use super::question::{Answer, ask};
use crate::app::ui::Desk;
use crate::app::ui::views::Views;
use crate::app::workbench::{Document, Draft, Work, Workbench};

/// Something that ends the open document or the lesson that is being written, and so has to
/// wait for its edits to be dealt with.
pub enum Leaving {
    For(Box<Document>),
    Draft(Option<Box<Draft>>),
    Quit,
}

impl Files {
    pub fn arrive(&mut self, outcome: Result<Document, String>) {
        match outcome {
            Ok(document) => {
                self.leaving = Some(Leaving::For(Box::new(document)));
                self.error = None;
            }
            Err(error) => self.error = Some(error),
        }
    }

    pub fn quit(&mut self, bench: &Workbench) {
        self.leaving = Some(Leaving::Quit);
        // A minimised window runs no frame in which to finish this.
        if !bench.has_unsaved_edits() && self.drafting.unsaved().is_none() {
            self.leave();
        }
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    pub(super) fn ask_before_leaving(
        &mut self,
        ui: &Ui,
        desk: &mut Desk,
        views: &mut Views,
    ) -> Option<Document> {
        let leaving = self.leaving.as_ref().filter(|_| self.chooser.is_none())?;
        let is_scene = !matches!(leaving, Leaving::Draft(_))
            && desk.bench.has_unsaved_edits()
            && !self.discards_scene;
        let draft = self.drafting.unsaved().filter(|_| !matches!(leaving, Leaving::For(_)));
        let has_draft = draft.is_some();
        let Some(name) = is_scene.then(|| desk.bench.name()).or(draft.map(Draft::name)) else {
            return self.leave();
        };
        let question = format!("There are edits to {name} that are not saved.");
        match ask(ui, "Save your changes?", &question, ["Save", "Discard", "Cancel"])? {
            Answer::Yes if is_scene => self.save(ui, desk, views),
            Answer::Yes => self.save_draft(ui),
            Answer::No if is_scene && has_draft => self.discards_scene = true,
            Answer::No => return self.leave(),
            Answer::Cancel => self.leaving = None,
        }
        ui.request_repaint();
        None
    }

    fn leave(&mut self) -> Option<Document> {
        let leaving = self.leaving.take()?;
        self.starting = None;
        if !matches!(leaving, Leaving::Draft(_))
            && let Some(recovery) = &mut self.recovery
        {
            recovery.forget();
        }
        match leaving {
            Leaving::For(document) => {
                self.done = None;
                return Some(*document);
            }
            Leaving::Draft(draft) => self.drafting.replace(draft.map(|draft| *draft)),
            Leaving::Quit => {
                self.drafting.replace(None);
                if let Some(job) = self.writing.take() {
                    job.abandon();
                }
                self.has_quit = true;
            }
        }
        None
    }
}
