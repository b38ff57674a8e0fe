//! Offers back the work that an earlier run left unsaved.

use std::path::Path;

use egui::Ui;

use super::Files;
use super::question::{Answer, ask};
use crate::app::platform::files;
use crate::app::workbench::{Document, Origin, Orphan};

impl Files {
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
