//! Keeps a copy of unsaved work, and offers back what an earlier run left unsaved.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::Files;
use super::question::{Answer, ask};
use crate::app::platform::files;
use crate::app::ui::Desk;
use crate::app::ui::views::Views;
use crate::app::workbench::{Document, Origin, Orphan, Recovery, Workbench};

impl Files {
    pub fn recover_in(&mut self, folder: PathBuf) {
        let lessons = Recovery::in_folder(folder.join("lessons"));
        self.drafting.orphan = self.drafting.recovery.insert(lessons).find_orphan();
        self.orphan = self.recovery.insert(Recovery::in_folder(folder)).find_orphan();
    }

    /// Why no copy of unsaved work could be kept at the latest try.
    pub fn recovery_trouble(&self) -> Option<&str> {
        self.recovery.iter().chain(&self.drafting.recovery).find_map(Recovery::trouble)
    }

    /// Whether a scene from before a reload is about to come back.
    pub fn is_restoring(&self) -> bool {
        self.orphan.as_ref().is_some_and(Orphan::is_from_before_a_reload)
    }

    /// Whether there are edits that no file has, and whether their copy is behind.
    pub fn work_at_stake(&self, bench: &Workbench) -> (bool, bool) {
        let draft = self.drafting.unsaved();
        let checks = [
            self.recovery.as_ref().and_then(|it| it.next_check(bench)),
            self.drafting.recovery.as_ref().zip(draft).and_then(|(it, draft)| it.next_check(draft)),
        ];
        (bench.has_unsaved_edits() || draft.is_some(), checks.iter().any(Option::is_some))
    }

    pub(super) fn keep_copy(&mut self, ui: &Ui, desk: &mut Desk, views: &mut Views) {
        let Some(recovery) = self.recovery.as_mut().filter(|_| !self.has_quit) else { return };
        self.drafting.keep_copy(ui);
        if recovery.is_due(&desk.bench) {
            let shown = views.scene_as_shown(desk);
            recovery.start_copy(&desk.bench, move |path: &Path| files::save_scene(&shown, path));
        }
        if let Some(delay) = recovery.next_check(&desk.bench) {
            ui.request_repaint_after(delay);
        }
    }

    /// Says whether the work is safe.
    pub fn keep_copy_now(&mut self, desk: &mut Desk, views: &mut Views) -> bool {
        if self.has_quit {
            return true;
        }
        let shown = views.scene_as_shown(desk);
        let copier = move |path: &Path| files::save_scene(&shown, path);
        let is_scene_safe = !desk.bench.has_unsaved_edits()
            || self
                .recovery
                .as_mut()
                .is_some_and(|recovery| recovery.copy_now(&desk.bench, copier));
        self.drafting.keep_copy_now() && is_scene_safe
    }

    pub(super) fn offer_orphan(&mut self, ui: &Ui) -> Option<Document> {
        let orphan = wanted(ui, &mut self.orphan)?;
        (self.loading, self.pairing) = (None, None);
        let name = orphan.name().to_owned();
        let open = |path: &Path| files::open(path, &Default::default(), &Default::default());
        let adopted = self.recovery.as_mut()?.adopt(orphan, open);
        let (opened, path) = adopted.map_err(|error| self.error = Some(error.to_string())).ok()?;
        let origin = path.map_or(Origin::Recovered(name), Origin::SceneFile);
        Some(Document { unsaved: true, ..Document::new(opened, origin) })
    }

    pub(super) fn offer_orphaned_lesson(&mut self, ui: &Ui) {
        if let Some(orphan) = wanted(ui, &mut self.drafting.orphan) {
            self.error = self.drafting.adopt(orphan).err().or(self.error.take());
        }
    }
}

/// Asks about an orphan, and gives it once it is to be restored.
fn wanted(ui: &Ui, orphan: &mut Option<Orphan>) -> Option<Orphan> {
    if let Some(own) = orphan.take_if(|it| it.is_from_before_a_reload()) {
        return Some(own);
    }
    let question = orphan_question(orphan.as_ref()?);
    let answer = ask(ui, "Restore unsaved work?", &question, ["Restore", "Discard", "Later"])?;
    ui.request_repaint();
    match (answer, orphan.take()?) {
        (Answer::Yes, orphan) => return Some(orphan),
        (Answer::No, orphan) => orphan.discard(),
        (Answer::Cancel, _) => {}
    }
    None
}

fn orphan_question(orphan: &Orphan) -> String {
    let name = orphan.name();
    let made = orphan.age().map_or_else(String::new, |age| {
        let units = [(86_400, "days"), (3600, "hours"), (60, "minutes")];
        let unit = units.into_iter().find(|unit| age.as_secs() >= 2 * unit.0);
        let ago = unit.map_or("a moment".to_owned(), |(seconds, name)| {
            format!("{} {name}", age.as_secs() / seconds)
        });
        format!(" The copy of them was made {ago} ago.")
    });
    let caution = match orphan.is_older_than_its_file() {
        true => format!(
            "\n\nIt is older than {name}, which has been saved since. If you restore it, it opens apart from that file."
        ),
        false => String::new(),
    };
    format!("poselab last ended with edits to {name} that were not saved.{made}{caution}")
}
