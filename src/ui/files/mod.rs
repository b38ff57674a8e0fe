//! Opening, saving and quitting, none of which may lose work.

mod chooser;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, TryRecvError};

use egui::{Context, Id, Modal, Ui};

use poselab::formats::Progress;

use self::chooser::{Chooser, Purpose};
use crate::workbench::{Document, Orphan, Recovery, Workbench, examples};

/// Something that ends the open document, and so has to wait for its edits to be dealt with.
enum Leaving {
    For(Box<Document>),
    Quit,
}

/// A file that another thread is reading. Dropping this stops it.
struct Loading {
    path: PathBuf,
    progress: Arc<Progress>,
    outcome: Receiver<Result<Document, String>>,
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

enum Answer {
    Yes,
    No,
    Cancel,
}

#[derive(Default)]
pub struct Files {
    pub error: Option<String>,
    system_dialogs: bool,
    chooser: Option<Chooser>,
    loading: Option<Loading>,
    leaving: Option<Leaving>,
    recovery: Option<Recovery>,
    orphan: Option<Orphan>,
    has_quit: bool,
}

impl Files {
    pub fn on_desktop() -> Self {
        let files = Recovery::default_folder().map(Self::recovering_in).unwrap_or_default();
        Self { system_dialogs: true, ..files }
    }

    pub fn recovering_in(folder: PathBuf) -> Self {
        let recovery = Recovery::in_folder(folder);
        Self { orphan: recovery.find_orphan(), recovery: Some(recovery), ..Self::default() }
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Whether a dialog is waiting for an answer.
    pub fn is_asking(&self) -> bool {
        self.chooser.is_some() || self.leaving.is_some() || self.orphan.is_some()
    }

    /// The name of the file that is being read, and how far that has got.
    pub fn loading(&self) -> Option<(String, f32)> {
        let Loading { path, progress, .. } = self.loading.as_ref()?;
        Some((
            path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            progress.fraction(),
        ))
    }

    pub fn cancel_loading(&mut self) {
        self.loading = None;
    }

    /// Reads a file on another thread. The open scene stays until the new one is whole.
    pub fn open(&mut self, context: &Context, path: PathBuf) {
        let ((sender, outcome), progress) = (mpsc::channel(), Arc::new(Progress::default()));
        self.loading = Some(Loading { path: path.clone(), progress: progress.clone(), outcome });
        let context = context.clone();
        std::thread::spawn(move || {
            // Nobody listens if the load was cancelled.
            let _ =
                sender.send(Document::open(&path, &progress).map_err(|error| error.to_string()));
            context.request_repaint();
        });
    }

    pub fn open_example(&mut self, name: &str) {
        self.cancel_loading();
        self.arrive(examples::open(name).map_err(|error| error.to_string()));
    }

    fn arrive(&mut self, outcome: Result<Document, String>) {
        match outcome {
            Ok(document) => {
                (self.leaving, self.error) = (Some(Leaving::For(Box::new(document))), None)
            }
            Err(error) => self.error = Some(error),
        }
    }

    pub fn choose_to_open(&mut self, context: &Context, bench: &Workbench) {
        self.chooser = Some(Chooser::new(
            context,
            Purpose::Open,
            &bench.suggested_path(),
            self.system_dialogs,
        ));
    }

    pub fn choose_to_save(&mut self, context: &Context, bench: &Workbench) {
        self.chooser = Some(Chooser::new(
            context,
            Purpose::Save,
            &bench.suggested_path(),
            self.system_dialogs,
        ));
    }

    pub fn save(&mut self, context: &Context, bench: &mut Workbench) {
        match bench.save_path() {
            Some(path) => self.save_to(path.to_owned(), bench),
            None => self.choose_to_save(context, bench),
        }
    }

    fn save_to(&mut self, path: PathBuf, bench: &mut Workbench) {
        self.error = bench.save(&path).err().map(|error| error.to_string());
        if self.error.is_some() {
            self.leaving = None;
        }
    }

    pub fn quit(&mut self, bench: &Workbench) {
        self.leaving = Some(Leaving::Quit);
        // A minimised window runs no frame in which to finish this.
        if !bench.has_unsaved_edits() {
            self.leave();
        }
    }

    /// Shows any dialog. Gives the document that is to replace the open one, when there is one.
    pub fn update(&mut self, ui: &Ui, bench: &mut Workbench) -> Option<Document> {
        if let Some(dropped) =
            ui.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()))
        {
            self.open(ui, dropped);
        }
        self.poll_loading();
        self.keep_copy(ui, bench);
        if let Some(outcome) = self.chooser.as_mut().and_then(|chooser| chooser.update(ui)) {
            match (self.chooser.take()?.purpose, outcome) {
                (Purpose::Open, Some(path)) => self.open(ui, path),
                (Purpose::Save, Some(path)) => self.save_to(path, bench),
                (_, None) => self.leaving = None,
            }
        }
        if self.orphan.is_some() {
            return self.offer_orphan(ui);
        }
        if self.leaving.is_none() || self.chooser.is_some() {
            return None;
        }
        if !bench.has_unsaved_edits() {
            return self.leave();
        }
        let question = format!("{} has edits that are not saved.", bench.document().name());
        match ask(ui, "Save your changes?", &question, ["Save", "Discard", "Cancel"])? {
            Answer::Yes => self.save(ui, bench),
            Answer::No => return self.leave(),
            Answer::Cancel => self.leaving = None,
        }
        ui.request_repaint();
        None
    }

    fn poll_loading(&mut self) {
        let Some(Loading { path, outcome: receiver, .. }) = &self.loading else { return };
        let outcome = match receiver.try_recv() {
            Err(TryRecvError::Empty) => return,
            Err(TryRecvError::Disconnected) => {
                Err(format!("{}: reading it failed", path.display()))
            }
            Ok(outcome) => outcome,
        };
        self.loading = None;
        self.arrive(outcome);
    }

    fn keep_copy(&mut self, ui: &Ui, bench: &Workbench) {
        match self.recovery.as_mut().filter(|_| !self.has_quit).map(|recovery| recovery.keep(bench))
        {
            Some(Ok(Some(delay))) => ui.request_repaint_after(delay),
            Some(Err(error)) => {
                self.error =
                    Some(format!("No copy of unsaved work can be kept, so save often. {error:#}"));
                self.recovery = None;
            }
            _ => {}
        }
    }

    fn leave(&mut self) -> Option<Document> {
        if let Some(recovery) = &mut self.recovery {
            recovery.forget();
        }
        match self.leaving.take()? {
            Leaving::For(document) => return Some(*document),
            Leaving::Quit => self.has_quit = true,
        }
        None
    }

    fn offer_orphan(&mut self, ui: &Ui) -> Option<Document> {
        let question = format!(
            "poselab last ended with edits to {} that were not saved.",
            self.orphan.as_ref()?.name()
        );
        let answer = ask(ui, "Restore unsaved work?", &question, ["Restore", "Discard", "Later"])?;
        let orphan = self.orphan.take()?;
        match answer {
            Answer::Yes => match self.recovery.as_mut()?.adopt(orphan) {
                Ok(document) => return Some(document),
                Err(error) => self.error = Some(error.to_string()),
            },
            Answer::No => orphan.discard(),
            Answer::Cancel => {}
        }
        None
    }
}

fn ask(ui: &Ui, title: &str, text: &str, labels: [&str; 3]) -> Option<Answer> {
    let modal = Modal::new(Id::unique(title)).show(ui, |ui| {
        ui.set_width(340.0);
        ui.spacing_mut().item_spacing.y = 10.0;
        ui.heading(title);
        ui.label(text);
        let clicked = ui.horizontal(|ui| labels.map(|label| ui.button(label).clicked())).inner;
        [Answer::Yes, Answer::No, Answer::Cancel]
            .into_iter()
            .zip(clicked)
            .find(|(_, clicked)| *clicked)
    });
    let dismissed = modal.should_close().then_some(Answer::Cancel);
    modal.inner.map(|(answer, _)| answer).or(dismissed)
}
