//! Shows how a log is being read, and lets every guess be changed.

use std::path::{Path, PathBuf};

use egui::{Align, DragValue, Grid, RichText, ScrollArea, Sense, Slider, Ui, vec2};

use super::columns;
use super::question::dialog;
use super::readings::{self, Offer};
use crate::app::platform::files;
use crate::app::ui::theme::mono;
use crate::app::ui::widgets::{
    caption, choose, choose_up, error_text, keep_arrows, sentence, warning,
};
use crate::app::ui::{Desk, room};
use crate::app::workbench::Cache;
use crate::formats::{Column, FileError, Layout, LogOptions, LogPreview, Opened, TimeUnit};
use crate::rotation::{AngleUnit, Representation};
use crate::scene::Up;

const PICTURE: egui::Vec2 = vec2(290.0, 200.0);

pub enum Decision {
    Open,
    ChooseModel,
    Cancel,
}

pub struct Import {
    pub path: PathBuf,
    pub options: LogOptions,
    preview: LogPreview,
    /// What could not be told from the file.
    question: Option<String>,
    /// The readings that would answer it.
    offers: Vec<Offer>,
    outcome: Cache<LogOptions, Result<Opened, FileError>>,
    /// How far through the first rows the picture is.
    progress: f64,
}

impl Import {
    pub fn new(path: &Path, mut options: LogOptions) -> Result<Self, FileError> {
        let preview = files::preview_log(path)?;
        let question =
            preview.scene(&options).err().and_then(|error| error.question().map(sentence));
        let offers = if question.is_some() && options.layout.is_none() {
            readings::offers(&preview)
        } else {
            Vec::new()
        };
        if let Some(first) = offers.first() {
            options = with_reading(options, &first.reading);
        }
        Ok(Self {
            path: path.to_owned(),
            options,
            preview,
            question,
            outcome: Cache::default(),
            // Readings tend to agree at the start, where there is no turn yet.
            progress: if offers.is_empty() { 0.0 } else { 0.5 },
            offers,
        })
    }

    pub fn update(&mut self, ui: &Ui, desk: &mut Desk) -> Option<Decision> {
        let modal = dialog(ui, "import").show(ui, |ui| {
            ui.set_width(room::fitted(ui, 820.0));
            ui.spacing_mut().item_spacing.y = 6.0;
            let name = self.path.file_name().unwrap_or_default().to_string_lossy();
            ui.add(
                egui::Label::new(RichText::new(format!("How to read {name}")).heading()).truncate(),
            );
            // Without a least height, the dialog would grow to its size over many frames.
            let height = ui.content_rect().height() - 130.0;
            let body = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
            let wants_model = body.show(ui, |ui| self.body(ui, desk)).inner;
            let opens = self.outcome().is_ok();
            let buttons = ui.horizontal(|ui| {
                let open = ui.add_enabled(opens, egui::Button::new("Open")).clicked();
                let cancel = ui.button("Cancel").clicked();
                let flags = RichText::new(self.options.to_string()).font(mono()).weak();
                ui.add(egui::Label::new(flags).selectable(true).truncate())
                    .on_hover_text("The same on the command line");
                open.then_some(Decision::Open).or(cancel.then_some(Decision::Cancel))
            });
            buttons.inner.or(wants_model.then_some(Decision::ChooseModel))
        });
        let dismissed = modal.should_close().then_some(Decision::Cancel);
        modal.inner.or(dismissed)
    }

    fn outcome(&mut self) -> &Result<Opened, FileError> {
        self.outcome.get(self.options.clone(), || self.preview.scene(&self.options))
    }

    /// Says whether a model is to be chosen.
    fn body(&mut self, ui: &mut Ui, desk: &mut Desk) -> bool {
        if let Some(question) = &self.question {
            let advice = if self.offers.len() > 1 {
                "Click the one that looks right."
            } else {
                "Say what each column holds, and check the picture."
            };
            warning(ui, format!("{question} {advice}"));
        }
        if self.offers.len() > 1
            && let Some(offer) =
                readings::show(ui, desk, &self.offers, (&self.options, self.progress))
        {
            self.options = with_reading(self.options.clone(), &offer.reading);
        }
        // What was decided is shown as options, and becomes the user's own once any of it is changed.
        let decided = self.preview.readings().first().filter(|_| self.options.layout.is_none());
        let mut shown = decided
            .map_or_else(|| self.options.clone(), |it| with_reading(self.options.clone(), it));
        shown.angle_unit = self.options.angle_unit.or(shown.angle_unit);
        if self.options.invert || self.options.invert_pose {
            (shown.invert, shown.invert_pose) = (self.options.invert, self.options.invert_pose);
        }
        shown.layout.get_or_insert_default();
        for layout in columns::layouts_mut(&mut shown) {
            layout.0.resize(self.preview.names().len(), Column::Skip);
        }
        let before = shown.clone();
        columns::table(ui, &self.preview, &mut shown);
        let downwards = egui::Layout::top_down(Align::Min);
        let (layout, beside) = match room::is_narrow(ui) {
            true => (downwards, 0.0),
            false => (egui::Layout::left_to_right(Align::Min), PICTURE.x + 8.0),
        };
        let row = ui.with_layout(layout, |ui| {
            let size = vec2(ui.available_width() - beside, 0.0);
            let first = ui.allocate_ui_with_layout(size, downwards, |ui| {
                ui.set_width(size.x.max(0.0));
                let wants_model = self.controls(ui, &mut shown);
                self.notices(ui);
                wants_model
            });
            ui.vertical(|ui| self.picture(ui, desk));
            first.inner
        });
        if shown != before {
            let reading = |it: &LogOptions| with_reading(LogOptions::default(), it);
            self.options = match reading(&shown) == reading(&before) {
                true => with_reading(shown, &self.options),
                false => shown,
            };
        }
        row.inner
    }

    fn notices(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 1.0;
        match self.outcome() {
            Ok(opened) => opened.notices.iter().for_each(|notice| drop(caption(ui, notice))),
            Err(error) => {
                error_text(ui, &error.question().map_or_else(|| error.to_string(), str::to_owned))
            }
        }
    }

    fn controls(&mut self, ui: &mut Ui, options: &mut LogOptions) -> bool {
        let shown_up = self.outcome().as_ref().map_or(Up::Z, |opened| opened.scene.presentation.up);
        let grid = Grid::new("options").num_columns(2).spacing([10.0, 4.0]).show(ui, |ui| {
            ui.label("Rotation");
            columns::form_picker(ui, options);
            ui.end_row();
            ui.label("Inverse");
            ui.horizontal(|ui| {
                let mut inverse = (options.invert, options.invert_pose);
                let kinds = [
                    ((false, false), "no"),
                    ((true, false), "of the rotation"),
                    ((false, true), "of the whole pose"),
                ];
                choose(ui, &mut inverse, &kinds);
                (options.invert, options.invert_pose) = inverse;
            });
            ui.end_row();
            if options.layouts().filter_map(Layout::rotation).any(Representation::has_angles) {
                ui.label("Angles");
                let units = [
                    (None, "as named"),
                    (Some(AngleUnit::Degrees), "degrees"),
                    (Some(AngleUnit::Radians), "radians"),
                ];
                choose(ui, &mut options.angle_unit, &units);
                ui.end_row();
            }
            ui.label("Time");
            match room::is_narrow(ui) {
                true => ui.vertical(|ui| time_controls(ui, options)),
                false => ui.horizontal(|ui| time_controls(ui, options)),
            };
            ui.end_row();
            ui.label("Up");
            let mut up = options.up.unwrap_or(shown_up);
            if choose_up(ui, &mut up) {
                options.up = Some(up);
            }
            ui.end_row();
            ui.label("Model");
            ui.horizontal_wrapped(|ui| {
                let wants_model = ui.button("Choose a model…").clicked();
                if options.model.is_some() && ui.button("Back to the aircraft").clicked() {
                    options.model = None;
                }
                wants_model
            })
            .inner
        });
        grid.inner
    }

    /// The body at one of the first rows. Where readings are offered, they are the pictures.
    fn picture(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let response =
            (self.offers.len() < 2).then(|| ui.allocate_exact_size(PICTURE, Sense::hover()).1);
        ui.spacing_mut().slider_width = PICTURE.x;
        keep_arrows(ui.add(Slider::new(&mut self.progress, 0.0..=1.0).show_value(false)))
            .accessible_name("preview time");
        let progress = self.progress;
        let scene = self.outcome().as_ref().ok().map(|opened| &opened.scene);
        if let Some(scene) = scene {
            let [time, end] = [progress, 1.0].map(|share| readings::time_at(scene, share));
            caption(ui, format!("At {time:.2} s, of the first {end:.2} s."));
        }
        if let Some(response) = response {
            readings::picture(ui, desk, response, scene, progress);
        }
    }
}

/// The options, with the pose read as `reading` has it.
fn with_reading(options: LogOptions, reading: &LogOptions) -> LogOptions {
    let LogOptions { time_unit, rate, up, model, .. } = options;
    LogOptions { time_unit, rate, up, model, ..reading.clone() }
}

fn time_controls(ui: &mut Ui, options: &mut LogOptions) {
    if options.layouts().any(|layout| layout.0.contains(&Column::Time)) && options.rate.is_none() {
        let units = TimeUnit::NAMES.iter().map(|&(name, unit)| (Some(unit), name));
        choose(
            ui,
            &mut options.time_unit,
            &[(None, "guess")].into_iter().chain(units).collect::<Vec<_>>(),
        );
    }
    ui.horizontal(|ui| rate_controls(ui, options));
}

fn rate_controls(ui: &mut Ui, options: &mut LogOptions) {
    let mut is_fixed = options.rate.is_some();
    if ui.checkbox(&mut is_fixed, "at a rate of").changed() {
        options.rate = is_fixed.then_some(100.0);
        options.time_unit = None;
    }
    let mut rate = options.rate.unwrap_or(100.0);
    let field =
        ui.add_enabled(is_fixed, DragValue::new(&mut rate).range(0.001..=1e6).suffix(" Hz"));
    field.accessible_name("rate");
    options.rate = is_fixed.then_some(rate);
}
