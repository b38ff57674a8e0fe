//! Opening, saving and quitting, none of which may lose work.

mod chooser;
mod columns;
mod drafting;
mod export;
mod import;
mod job;
mod pairing;
mod question;
mod readings;
mod restoring;

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use self::chooser::{Chooser, Purpose};
use self::drafting::Drafting;
pub use self::export::{Export, Shown};
use self::import::{Decision, Import};
pub(super) use self::job::Job;
use self::pairing::Pairing;
use self::question::{Answer, ask};
use super::course::rehearsed;
use super::views::Views;
use super::{Desk, Start};
use crate::app::platform::{Dialogs, files};
use crate::app::workbench::{Document, Draft, Orphan, Recovery, Work, Workbench};
use crate::formats::{FileError, LogOptions};

/// Something that ends the open document or the lesson that is being written, and so has to wait for its edits to be dealt with.
enum Leaving {
    For(Box<Document>),
    Draft(Option<Box<Draft>>),
    Quit,
}

/// Why a file did not open, and the options that it was tried with.
type Refusal = Box<(FileError, LogOptions)>;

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
    loading: Option<Job<Result<Document, Refusal>>>,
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
        files::recovery_folder().into_iter().for_each(|folder| self.recover_in(folder));
    }

    pub fn recover_in(&mut self, folder: PathBuf) {
        self.drafting.orphan = self
            .drafting
            .recovery
            .insert(Recovery::in_folder(folder.join("lessons")))
            .find_orphan();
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

    pub fn has_quit(&self) -> bool {
        self.has_quit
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
                .map_err(|error| Box::new((error, options)))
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

    pub fn arrive(&mut self, outcome: Result<Document, String>) {
        match outcome {
            Ok(document) => {
                (self.leaving, self.error) = (Some(Leaving::For(Box::new(document))), None)
            }
            Err(error) => self.error = Some(error),
        }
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

    pub fn quit(&mut self, bench: &Workbench) {
        self.leaving = Some(Leaving::Quit);
        // A minimised window runs no frame in which to finish this.
        if !bench.has_unsaved_edits() && self.drafting.unsaved().is_none() {
            self.leave();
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
        self.pairing.take_if(|_| self.loading.is_none() && self.import.is_none());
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

    fn ask_before_leaving(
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
                self.import.iter_mut().for_each(|import| import.options.model = Some(path.clone()))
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
            Some(Ok(Err(refusal))) if refusal.0.question().is_some() => {
                self.ask_how_to_read(refusal.0.path(), refusal.1.clone())
            }
            Some(Ok(Ok(document))) => self.take_read(context, document),
            Some(Ok(Err(refusal))) => self.error = Some(refusal.0.to_string()),
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        match Job::poll(&mut self.writing)
            .map(|outcome| outcome?.map_err(|error| format!("{error:#}")))
        {
            Some(Ok(done)) => (self.done, self.error) = (Some(done), None),
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
    }

    fn keep_copy(&mut self, ui: &Ui, desk: &mut Desk, views: &mut Views) {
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

    fn leave(&mut self) -> Option<Document> {
        let leaving = self.leaving.take()?;
        self.starting = None;
        if !matches!(leaving, Leaving::Draft(_)) {
            self.recovery.iter_mut().for_each(Recovery::forget);
        }
        match leaving {
            Leaving::For(document) => {
                self.done = None;
                return Some(*document);
            }
            Leaving::Draft(draft) => self.drafting.replace(draft.map(|draft| *draft)),
            Leaving::Quit => {
                self.drafting.replace(None);
                self.writing.take().into_iter().for_each(Job::abandon);
                self.has_quit = true;
            }
        }
        None
    }
}
