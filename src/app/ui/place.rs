//! Links into the application and out of it, and where a page's reload comes back to.

use egui::{Context, Event, Ui};
use serde::{Deserialize, Serialize};

use super::App;
use super::widgets::sentence;
use crate::app::link;
use crate::app::platform::{self, IS_BROWSER, files};
use crate::app::workbench::{
    Adjustments, Document, MENDED_FORMATS, Origin, Source, name_of, named,
};
use crate::formats::Format;

/// What is open, apart from any edits to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Place {
    /// What follows the `#` of a link to it, if there is one.
    pub fragment: String,
    /// Or else the file, or the two that are compared.
    files: Vec<Source>,
    /// Of a file of which a mended copy can be made.
    format: Option<String>,
    adjustments: Option<Adjustments>,
}

impl Place {
    /// Makes a document that has come back after a reload what it was before.
    pub(super) fn apply_to(self, document: &mut Document) {
        if let Some(adjustments) = &self.adjustments {
            adjustments.apply_to(document);
        }
        // A page's copy of a file cannot have changed, so edits to it still belong to it.
        if let (Origin::Recovered(name), [source]) = (&document.origin, &self.files[..])
            && *name == files::name(&source.path)
            && let Some(format) = named(MENDED_FORMATS, self.format)
        {
            document.origin = Origin::Imported(source.path.clone());
            document.log_options = (format == Format::Table).then(|| source.options.clone());
            document.format = format;
        }
    }
}

impl App {
    pub fn place(&mut self) -> Place {
        if let Some(enrolment) = self.course.enrolment() {
            let fragment = link::to_step(enrolment).unwrap_or_default();
            return Place {
                fragment,
                files: enrolment.path.iter().cloned().map(Source::new).collect(),
                ..Place::default()
            };
        }
        let shown = self.views.presentation(&mut self.desk);
        let document = self.desk.bench.document();
        Place {
            fragment: match &document.origin {
                Origin::Example(name) => link::to_example(name),
                Origin::Linked(fragment) => fragment.clone(),
                _ => String::new(),
            },
            files: document.sources(),
            format: name_of(MENDED_FORMATS, Some(document.format)),
            adjustments: Some(Adjustments::of(&document.scene, &shown)),
        }
    }

    /// Unsaved work from before a reload comes back by itself, in the place of what it was made from.
    pub fn return_to(&mut self, context: &Context, place: Place) {
        match &place.files[..] {
            _ if self.files.is_restoring() => {}
            [only] => self.files.open(context, only.path.clone(), only.options.clone()),
            [reference, estimate] => {
                self.files.compare_files([reference.clone(), estimate.clone()])
            }
            _ if place.fragment.is_empty() => return,
            _ => self.follow(&place.fragment),
        }
        self.awaited = Some(place);
    }

    /// Whether a file is being read or written.
    pub fn is_busy(&self) -> bool {
        self.files.busy().is_some()
    }

    /// Whether another document may be about to take the place of the open one.
    pub fn is_on_its_way(&self) -> bool {
        self.is_busy() || self.files.is_asking()
    }

    pub fn follow(&mut self, fragment: &str) {
        self.files.cancel_reading();
        self.files.arrive(link::open(fragment).map_err(|error| sentence(&error.to_string())));
    }

    /// Before any view can take it for numbers.
    pub(super) fn follow_pasted_link(&mut self, ui: &Ui) {
        let is_link =
            |event: &Event| matches!(event, Event::Paste(text) if link::fragment(text).is_some());
        let pasted =
            ui.input_mut(|input| Some(input.events.remove(input.events.iter().position(is_link)?)));
        if let Some(Event::Paste(text)) = pasted {
            self.follow(link::fragment(&text).unwrap_or_default());
        }
    }

    pub(super) fn copy_link(&mut self, ui: &Ui) {
        let made = match self.course.enrolment().and_then(link::to_step) {
            Some(fragment) => Ok((fragment, "this step", false)),
            None => link::to_scene(self.views.scene_as_shown(&mut self.desk))
                .map(|(fragment, had_models)| (fragment, "this scene and view", had_models)),
        };
        (self.files.done, self.files.error) = match made {
            Err(error) => (None, Some(error.to_string())),
            Ok((fragment, what, had_models)) => {
                ui.copy_text(format!("{}#{fragment}", platform::site_address()));
                let mut told = format!("A link to {what} is copied.");
                if had_models {
                    told += " It has the nodes and their motion, but not the model's meshes.";
                }
                if !IS_BROWSER {
                    told += " It opens when pasted into poselab, or put after the address of a site that has poselab.";
                }
                (Some(told), None)
            }
        };
    }
}
