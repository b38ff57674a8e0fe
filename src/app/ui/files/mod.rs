//! Opening, saving and quitting, none of which may lose work.

mod chooser;
mod columns;
mod drafting;
mod export;
mod import;
mod job;
mod leaving;
mod pairing;
mod question;
mod readings;
mod recovery;

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use self::chooser::{Chooser, Purpose};
use self::drafting::Drafting;
pub use self::export::{Export, Exportable};
use self::import::{Decision, Import};
pub(super) use self::job::Job;
use self::leaving::Leaving;
use self::pairing::Pairing;
use super::course::rehearsed;
use super::views::Views;
use super::{Desk, Start};
use crate::app::platform::{Dialogs, files};
use crate::app::workbench::{Document, Orphan, Recovery, Workbench};
use crate::formats::{FileError, LogOptions};

/// Why a file did not open, and the options that it was tried with.
struct Refusal {
    error: FileError,
    options: LogOptions,
}

#[derive(Default)]
pub struct Files {
    pub error: Option<String>,
    /// What has just been written.
    pub done: Option<String>,
    /// Whether a file can be dropped on the window.
    pub accepts_drops: bool,
    /// What the command line named, while it is read.
    pub starting: Option<Job<anyhow::Result<Start>>>,
    dialogs: Option<Dialogs>,
    chooser: Option<Chooser>,
    import: Option<Import>,
    export: Option<Export>,
    loading: Option<Job<Result<Document, Box<Refusal>>>>,
    /// The comparison that the file being read is for.
    pairing: Option<Pairing>,
    writing: Option<Job<anyhow::Result<String>>>,
    leaving: Option<Leaving>,
    recovery: Option<Recovery>,
    orphan: Option<Orphan>,
    drafting: Drafting,
    /// Whether the scene's edits are to be thrown away, once those of the lesson are dealt with too.
    discards_scene: bool,
    has_quit: bool,
}

impl Files {
    pub fn use_platform(&mut self, dialogs: Dialogs) {
        self.dialogs = Some(dialogs);
        if let Some(folder) = files::recovery_folder() {
            self.recover_in(folder);
        }
    }

    /// Whether a dialog is waiting for an answer.
    pub fn is_asking(&self) -> bool {
        self.chooser.is_some()
            || self.leaving.is_some()
            || self.orphan.is_some()
            || self.drafting.orphan.is_some()
            || self.import.is_some()
            || self.export.is_some()
    }

    /// What is being read or written, and how far that has got.
    pub fn busy(&self) -> Option<(String, f32)> {
        let starting = self.starting.as_ref().map(Job::status);
        starting
            .or_else(|| self.loading.as_ref().map(Job::status))
            .or_else(|| self.writing.as_ref().map(Job::status))
    }

    /// Stops what [`Self::busy`] tells of.
    pub fn cancel(&mut self) {
        if self.starting.take().is_none() && self.loading.take().is_none() {
            self.writing = None;
        }
    }

    pub fn cancel_reading(&mut self) {
        self.loading = None;
    }

    /// Reads a file on another thread. The open scene stays until the new one is whole.
    pub fn open(&mut self, context: &Context, path: PathBuf, options: LogOptions) {
        self.pairing = None;
        self.read(context, path, options);
    }

    fn read(&mut self, context: &Context, path: PathBuf, options: LogOptions) {
        self.starting = None;
        self.loading = Some(Job::start(context, "Opening", path, move |path, progress| {
            Document::open(path, &options, progress)
                .and_then(rehearsed)
                .map_err(|error| Box::new(Refusal { error, options }))
        }));
    }

    pub fn open_example(&mut self, name: &str) {
        self.cancel_reading();
        self.arrive(Document::example(name).map_err(|error| error.to_string()));
    }

    pub fn ask_how_to_read(&mut self, path: &Path, options: LogOptions) {
        match Import::new(path, options) {
            Ok(import) => self.import = Some(import),
            Err(error) => self.error = Some(error.to_string()),
        }
    }

    /// Opens the import panel on a log that is open already.
    pub fn ask_again(&mut self, document: &Document) {
        if let Some((path, options)) = document.path().zip(document.log_options.clone()) {
            self.ask_how_to_read(path, options);
        }
    }

    pub fn export(&mut self, export: Export) {
        self.export = Some(export);
    }

    fn choose(&mut self, context: &Context, purpose: Purpose, suggestion: &Path) {
        self.chooser = Some(Chooser::new(context, purpose, suggestion, self.dialogs.as_ref()));
    }

    pub fn choose_to_open(&mut self, context: &Context, bench: &Workbench) {
        self.choose(context, Purpose::Open, &bench.suggested_path());
    }

    pub fn choose_to_save(&mut self, context: &Context, bench: &Workbench) {
        self.choose(context, Purpose::Save, &bench.suggested_path());
    }

    pub fn save(&mut self, context: &Context, desk: &mut Desk, views: &mut Views) {
        match desk.bench.save_path() {
            Some(path) => self.save_to(path.to_owned(), desk, views),
            None => self.choose_to_save(context, &desk.bench),
        }
    }

    fn save_to(&mut self, path: PathBuf, desk: &mut Desk, views: &mut Views) {
        let shown = views.presentation(desk);
        self.error = desk.bench.save(&path, shown).err().map(|error| error.to_string());
        if self.error.is_some() {
            self.leaving = None;
        }
    }

    /// Shows any dialog. Gives the document that is to replace the open one, when there is one.
    pub fn update(&mut self, ui: &Ui, desk: &mut Desk, views: &mut Views) -> Option<Document> {
        let dropped: Vec<PathBuf> = ui.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        self.take_drop(ui, &dropped);
        self.start_pairing(ui);
        // A side that was cancelled or refused takes the other with it.
        if self.loading.is_none() && self.import.is_none() {
            self.pairing = None;
        }
        self.poll_jobs(ui);
        self.keep_copy(ui, desk, views);
        if self.chooser.is_some() {
            self.update_chooser(ui, desk, views);
        } else if self.orphan.is_none() {
            self.update_import(ui, desk);
            self.update_export(ui, &desk.bench);
        }
        // What a link leads to is put behind the question, so that the answer is the last word.
        if self.orphan.is_some() && (self.leaving.is_none() || self.is_restoring()) {
            return self.offer_orphan(ui);
        }
        self.offer_orphaned_lesson(ui);
        self.discards_scene &= self.leaving.is_some();
        self.ask_before_leaving(ui, desk, views)
    }

    fn update_chooser(&mut self, ui: &Ui, desk: &mut Desk, views: &mut Views) {
        let Some(outcome) = self.chooser.as_mut().and_then(|chooser| chooser.update(ui)) else {
            return;
        };
        match (self.chooser.take().map(|chooser| chooser.purpose), outcome) {
            (Some(Purpose::Open), Some(path)) => self.open(ui, path, LogOptions::default()),
            (Some(Purpose::Compare), Some(path)) => self.compare_with(ui, &desk.bench, path),
            (Some(Purpose::Save), Some(path)) => self.save_to(path, desk, views),
            (Some(Purpose::SaveLesson), Some(path)) => self.save_draft_to(path),
            (Some(Purpose::Model), Some(path)) => {
                if let Some(import) = &mut self.import {
                    import.options.model = Some(path);
                }
            }
            (Some(Purpose::Export(_)), Some(path)) => {
                self.writing = self.export.take().map(|export| export.start(ui, path))
            }
            _ => self.leaving = None,
        }
        ui.request_repaint();
    }

    fn update_import(&mut self, ui: &Ui, desk: &mut Desk) {
        let Some(mut import) = self.import.take() else { return };
        match import.update(ui, desk) {
            Some(Decision::Open) => return self.read(ui, import.path, import.options),
            Some(Decision::Cancel) => return,
            Some(Decision::ChooseModel) => self.choose(ui, Purpose::Model, &import.path),
            None => {}
        }
        self.import = Some(import);
    }

    fn update_export(&mut self, ui: &Ui, bench: &Workbench) {
        let Some(export) = &mut self.export else { return };
        match export.update(ui, bench) {
            Some(true) => {
                let (extension, beside) = (export.extension(), bench.suggested_path());
                let stem = beside.file_stem().unwrap_or_default().display();
                let name = format!("{stem}-{}.{extension}", export.suffix());
                self.choose(ui, Purpose::Export(extension), &beside.with_file_name(name));
            }
            Some(false) => self.export = None,
            None => {}
        }
    }

    fn poll_jobs(&mut self, context: &Context) {
        match Job::poll(&mut self.loading) {
            Some(Ok(Err(refusal))) if refusal.error.question().is_some() => {
                self.ask_how_to_read(refusal.error.path(), refusal.options.clone())
            }
            Some(Ok(Ok(document))) => self.take_read(context, document),
            Some(Ok(Err(refusal))) => self.error = Some(refusal.error.to_string()),
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        match Job::poll_flat(&mut self.writing) {
            Some(Ok(done)) => {
                self.done = Some(done);
                self.error = None;
            }
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
    }
}
