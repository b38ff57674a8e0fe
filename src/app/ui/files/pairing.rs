//! Gathers the two sides of a comparison. Each is read like any file, questions and all.

use std::path::{Path, PathBuf};

use egui::Context;

use super::Files;
use super::chooser::Purpose;
use crate::app::workbench::comparison::{Pair, Party};
use crate::app::workbench::{Document, Source, Workbench};
use crate::formats::LogOptions;

/// What a reference's name is likely to have in it.
const TRUE_WORDS: [&str; 9] =
    ["ref", "reference", "truth", "groundtruth", "gt", "mocap", "vicon", "original", "before"];

pub enum Pairing {
    /// Neither file has been started on.
    Waiting(Box<[Source; 2]>),
    /// The reference is being read, and this is the estimate.
    Before(Box<Source>),
    /// The estimate is being read, and this is the reference.
    After(Box<Party>),
}

impl Files {
    pub fn choose_to_compare(&mut self, context: &Context, bench: &Workbench) {
        self.choose(context, Purpose::Compare, &bench.suggested_path());
    }

    /// The open scene is the reference, in the clip that is playing.
    pub(super) fn compare_with(&mut self, context: &Context, bench: &Workbench, estimate: PathBuf) {
        let reference = bench.document_in_clip();
        self.open(context, estimate, LogOptions::default());
        self.pairing = Some(Pairing::After(Box::new(reference.into_reference())));
    }

    /// The reference first.
    pub fn compare_files(&mut self, files: [Source; 2]) {
        self.pairing = Some(Pairing::Waiting(Box::new(files)));
    }

    pub fn take_drop(&mut self, context: &Context, paths: &[PathBuf]) {
        match paths {
            [] => {}
            [path] => self.open(context, path.clone(), LogOptions::default()),
            [first, second] => {
                let is_swapped = is_named_as_true(second) && !is_named_as_true(first);
                let both = if is_swapped { [second, first] } else { [first, second] };
                self.compare_files(both.map(|path| Source::new(path.clone())));
            }
            _ => {
                self.error = Some(format!(
                    "{} files were dropped. Drop one to open it, or two to compare them.",
                    paths.len()
                ))
            }
        }
    }

    pub(super) fn start_pairing(&mut self, context: &Context) {
        if let Some(Pairing::Waiting(files)) =
            self.pairing.take_if(|it| matches!(it, Pairing::Waiting(_)))
        {
            let [reference, estimate] = *files;
            self.open(context, reference.path, reference.options);
            self.pairing = Some(Pairing::Before(Box::new(estimate)));
        }
    }

    /// Takes a file that has been read: alone, or as a side of a comparison.
    pub(super) fn take_read(&mut self, context: &Context, document: Document) {
        let pairing = self.pairing.take();
        if pairing.is_some() && document.enrolment.is_some() {
            return self.arrive(Err(format!("{}: a lesson cannot be compared", document.name())));
        }
        match pairing {
            Some(Pairing::Before(estimate)) => {
                self.open(context, estimate.path, estimate.options);
                self.pairing = Some(Pairing::After(Box::new(document.into_reference())));
            }
            Some(Pairing::After(reference)) => {
                let pair = Pair::of_two([*reference, Party { document, node: None }]);
                self.arrive(pair.into_document().map_err(|error| error.to_string()));
            }
            _ => self.arrive(Ok(document)),
        }
    }
}

fn is_named_as_true(path: &Path) -> bool {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    name.split(|letter: char| !letter.is_alphabetic()).any(|word| TRUE_WORDS.contains(&word))
}
