//! Saving, recovering and closing the lesson that is being written.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::chooser::Purpose;
use super::{Files, Leaving};
use crate::app::lesson;
use crate::app::platform::files;
use crate::app::ui::course::{rehearse, rehearsed};
use crate::app::workbench::{Document, Draft, Enrolment, Orphan, Recovery, Work};

#[derive(Default)]
pub struct Drafting {
    pub draft: Option<Draft>,
    pub recovery: Option<Recovery>,
    pub orphan: Option<Orphan>,
}

impl Drafting {
    pub fn unsaved(&self) -> Option<&Draft> {
        self.draft.as_ref().filter(|draft| draft.has_unsaved_edits())
    }

    pub fn keep_copy(&mut self, ui: &Ui) {
        let Some((recovery, draft)) = self.recovery.as_mut().zip(self.draft.as_ref()) else {
            return;
        };
        if recovery.is_due(draft) {
            let lesson = draft.lesson().clone();
            recovery.start_copy(draft, move |path: &Path| lesson::save(&lesson, path));
        }
        if let Some(delay) = recovery.next_check(draft) {
            ui.request_repaint_after(delay);
        }
    }

    /// Says whether the work is safe.
    pub fn keep_copy_now(&mut self) -> bool {
        let Some(draft) = self.draft.as_ref().filter(|draft| draft.has_unsaved_edits()) else {
            return true;
        };
        let lesson = draft.lesson().clone();
        let copier = move |path: &Path| lesson::save(&lesson, path);
        self.recovery.as_mut().is_some_and(|recovery| recovery.copy_now(draft, copier))
    }

    /// A formula may have been half typed, so its mistakes are left for the editor to show.
    pub fn adopt(&mut self, orphan: Orphan) -> Result<(), String> {
        let Some(recovery) = &mut self.recovery else { return Ok(()) };
        let ((lesson, _), path) =
            recovery.adopt(orphan, lesson::open).map_err(|error| error.to_string())?;
        self.draft = Some(Draft::recovered(lesson, path));
        Ok(())
    }

    pub fn replace(&mut self, draft: Option<Draft>) {
        if let Some(recovery) = &mut self.recovery {
            recovery.forget();
        }
        self.draft = draft;
    }
}

impl Files {
    pub fn draft(&self) -> Option<&Draft> {
        self.drafting.draft.as_ref()
    }

    pub fn draft_mut(&mut self) -> Option<&mut Draft> {
        self.drafting.draft.as_mut()
    }

    /// Once any edits to the present one have been dealt with.
    pub fn replace_draft(&mut self, draft: Option<Draft>) {
        self.leaving = Some(Leaving::Draft(draft.map(Box::new)));
    }

    pub fn look_at_draft(&mut self) {
        if let Some(draft) = self.draft()
            && let Some(step) = draft.selected()
        {
            self.arrive(Ok(Document::of_step(draft.lesson(), &draft.lesson().steps[step])));
        }
    }

    pub fn try_draft(&mut self, is_presented: bool) {
        if let Some(draft) = self.draft()
            && let Some(step) = draft.selected()
        {
            let enrolment =
                Enrolment { step, is_presented, ..Enrolment::new(draft.lesson().clone()) };
            self.arrive(
                rehearsed(Document::of_lesson(enrolment)).map_err(|error| error.to_string()),
            );
        }
    }

    pub fn save_draft(&mut self, context: &Context) {
        match self.draft().and_then(Draft::save_path) {
            Some(path) => self.save_draft_to(path.to_owned()),
            None => self.choose_to_save_draft(context),
        }
    }

    pub fn choose_to_save_draft(&mut self, context: &Context) {
        if let Some(path) =
            self.draft().map(Draft::suggested_path).filter(|_| self.draft_would_open())
        {
            self.choose(context, Purpose::SaveLesson, &path);
        }
    }

    pub(super) fn save_draft_to(&mut self, path: PathBuf) {
        if self.draft_would_open() {
            let outcome = self.draft_mut().map(|draft| draft.save(&path));
            self.error = outcome.and_then(Result::err).map(|error| error.to_string());
            self.done = self.error.is_none().then(|| format!("Wrote {}", files::shown(&path)));
            if self.error.is_some() {
                self.leaving = None;
            }
        }
    }

    /// Else it says why not, and nothing that waited for the save goes ahead.
    fn draft_would_open(&mut self) -> bool {
        let objection = self.draft().and_then(|draft| match draft.lesson().steps.is_empty() {
            true => Some("it has no steps".to_owned()),
            false => rehearse(draft.lesson()).err().map(|fault| fault.to_string()),
        });
        if let Some(objection) = &objection {
            self.error =
                Some(format!("The lesson is not saved, because it would not open: {objection}"));
            self.leaving = None;
        }
        objection.is_none()
    }
}
