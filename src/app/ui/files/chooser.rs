//! Asks for a file: with the system's dialog, or with a plain one of ours where there is none.

use std::path::{Path, PathBuf};

use egui::{Context, Key, ScrollArea, TextEdit, Ui};

use super::question::dialog;
use crate::app::platform::{DialogAnswer, Dialogs, IS_BROWSER, OpenDialog, files};
use crate::app::ui::room;
use crate::app::ui::widgets::warning;
use crate::app::workbench::Cache;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Open,
    Compare,
    Model,
    Save,
    SaveLesson,
    /// With this extension.
    Export(&'static str),
}

impl Purpose {
    /// What a file that is written has to end in, so that it can never replace a model.
    fn extension(self) -> Option<&'static str> {
        match self {
            Self::Open | Self::Compare | Self::Model => None,
            Self::Save | Self::SaveLesson => Some("toml"),
            Self::Export(extension) => Some(extension),
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a file",
            Self::Compare => "Choose the estimate to compare",
            Self::Model => "Choose a glTF, OBJ or STL model",
            Self::Save => "Save the scene",
            Self::SaveLesson => "Save the lesson",
            Self::Export(_) => "Export to",
        }
    }
}

pub struct Chooser {
    pub purpose: Purpose,
    system: Option<OpenDialog>,
    typed: String,
    /// The names in a folder, with a separator after those of folders.
    listing: Cache<PathBuf, Vec<String>>,
}

impl Chooser {
    pub fn new(
        context: &Context,
        purpose: Purpose,
        suggestion: &Path,
        dialogs: Option<&Dialogs>,
    ) -> Self {
        let suggestion = files::absolute(suggestion);
        let typed = if purpose.extension().is_some() {
            suggestion.clone()
        } else {
            suggestion.with_file_name("")
        };
        let context = context.clone();
        let wake = move || context.request_repaint();
        let system = dialogs
            .map(|dialogs| dialogs.ask(purpose.title(), &suggestion, purpose.extension(), wake));
        Self { purpose, system, typed: typed.display().to_string(), listing: Cache::default() }
    }

    /// `Some` once there is an answer, which is `None` for a cancellation.
    pub fn update(&mut self, ui: &Ui) -> Option<Option<PathBuf>> {
        match OpenDialog::take_finished(&mut self.system).flatten() {
            None if self.system.is_some() => return self.wait_for_system(ui),
            Some(DialogAnswer::Chosen(path)) if self.completed(path.clone()) == path => {
                return Some(Some(path));
            }
            // With its extension added the name is another, which may be taken: show it first.
            Some(DialogAnswer::Chosen(path)) => {
                self.typed = self.completed(path).display().to_string()
            }
            Some(DialogAnswer::Cancelled) => return Some(None),
            Some(DialogAnswer::Failed) | None => {}
        }
        let modal = dialog(ui, "file chooser").show(ui, |ui| self.browse(ui));
        let dismissed = modal.should_close().then_some(None);
        modal.inner.or(dismissed)
    }

    /// A desktop's dialog may never come, so ours is offered all the while.
    fn wait_for_system(&mut self, ui: &Ui) -> Option<Option<PathBuf>> {
        let modal = dialog(ui, "system dialog").show(ui, |ui| {
            ui.heading(self.purpose.title());
            if IS_BROWSER {
                ui.set_width(room::fitted(ui, 340.0));
                ui.label("Choose the file, with any that it refers to. They stay on your machine.");
                let is_cancelled = ui.button("Cancel").clicked();
                if is_cancelled {
                    ui.close();
                }
                return is_cancelled;
            }
            ui.label("Choose the file in the system's dialog.");
            ui.button("No dialog has appeared").on_hover_text("Use poselab's own").clicked()
        });
        if modal.inner {
            self.system = None;
        }
        modal.should_close().then_some(None)
    }

    fn completed(&self, mut path: PathBuf) -> PathBuf {
        if let Some(wanted) = self.purpose.extension()
            && path.extension().is_none_or(|extension| extension != wanted)
        {
            path.as_mut_os_string().push(format!(".{wanted}"));
        }
        path
    }

    fn browse(&mut self, ui: &mut Ui) -> Option<Option<PathBuf>> {
        ui.set_width(480.0);
        ui.heading(self.purpose.title());
        let field = ui
            .add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY))
            .accessible_name("Path");
        let mut confirmed = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }

        let typed = PathBuf::from(self.typed.trim());
        let folder =
            if files::is_folder(&typed) { typed.clone() } else { typed.with_file_name("") };
        let names = self.listing.get(folder.clone(), || files::list(&folder));
        let area =
            ScrollArea::vertical().max_height(260.0).min_scrolled_height(260.0).auto_shrink(false);
        area.show_rows(ui, 20.0, names.len(), |ui, rows| {
            for name in &names[rows] {
                let entry = if name.starts_with("..") {
                    folder.parent().unwrap_or(&folder).join("")
                } else {
                    folder.join(name)
                };
                let row = ui.selectable_label(entry == typed && !files::is_folder(&typed), name);
                confirmed |= row.double_clicked() && entry == typed;
                if row.clicked() {
                    self.typed = entry.display().to_string();
                }
            }
        });

        let path = self.completed(typed.clone());
        let replaces =
            self.purpose.extension().is_some() && !files::is_folder(&typed) && files::exists(&path);
        let names_a_file = !files::is_folder(&typed) && typed.file_name().is_some();
        let action = match self.purpose.extension() {
            None => "Open",
            Some(_) if replaces => "Replace",
            Some(_) => "Save",
        };
        let buttons = ui.horizontal(|ui| {
            // Enter does not replace a file: that takes a click on the button that says so.
            let chosen = ui.add_enabled(names_a_file, egui::Button::new(action)).clicked()
                || (confirmed && names_a_file && !replaces);
            let cancelled = ui.button("Cancel").clicked();
            if replaces {
                warning(ui, "A file of that name is there already.");
            }
            if chosen { Some(Some(path)) } else { cancelled.then_some(None) }
        });
        buttons.inner
    }
}
