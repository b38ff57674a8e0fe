//! File > Export: a picture, a table, or a model, as the commands that write those would.

mod write;

use std::sync::Arc;

use egui::{DragValue, Grid, Theme, Ui, Vec2};

use super::question::dialog;
use crate::app::platform::files;
use crate::app::ui::room;
use crate::app::ui::widgets::{caption, choose};
use crate::app::workbench::comparison::{Laid, Study};
use crate::app::workbench::{Document, MENDED_FORMATS, Origin, Workbench};
use crate::formats::samples::SampleFormat;

/// In points.
const PLOTS_SIZE: Vec2 = Vec2::new(800.0, 480.0);

#[derive(Clone, Copy, PartialEq)]
enum Output {
    Png,
    Plots,
    Gif,
    Samples(SampleFormat),
    Errors,
    Corrected,
    /// By its extension.
    Model(&'static str),
    /// The file that was opened, with the keys as they are now.
    Mended,
}

/// With its label, and whether it is on offer.
type Choice = (Output, &'static str, bool);

/// What the window shows, as far as it can be exported.
#[derive(Clone)]
pub struct Exportable {
    pub document: Document,
    pub theme: Theme,
    /// Of the picture, in points.
    pub size: Vec2,
    pub has_plots: bool,
    /// Whether the last edit was a mend of a file that can be written again.
    pub is_mended: bool,
    pub compared: Option<(Arc<Study>, Option<Arc<Laid>>)>,
}

#[derive(Clone)]
pub struct Export {
    output: Output,
    at_keys: bool,
    /// Whether a model gets keys at that rate, in place of as few as it needs.
    is_even: bool,
    fps: f64,
    /// The stretch that a model gets.
    times: [f64; 2],
    all_nodes: bool,
    /// A picture's pixels to a point.
    zoom: f32,
    shown: Exportable,
}

impl Export {
    pub fn new(shown: Exportable) -> Self {
        let times =
            shown.document.clip().and_then(|clip| clip.time_range()).unwrap_or_default().into();
        Self {
            output: if shown.is_mended { Output::Mended } else { Output::Png },
            at_keys: false,
            is_even: false,
            times,
            fps: 25.0,
            all_nodes: true,
            zoom: 2.0,
            shown,
        }
    }

    /// For the file's name, so that two exports with one extension do not clash.
    pub fn suffix(&self) -> &'static str {
        match self.output {
            Output::Plots => "plots",
            Output::Errors => "errors",
            Output::Corrected => "corrected",
            Output::Mended => "mended",
            _ => "export",
        }
    }

    pub fn extension(&self) -> &'static str {
        match self.output {
            Output::Samples(SampleFormat::Json) => "json",
            Output::Samples(SampleFormat::Tum) | Output::Corrected => "txt",
            Output::Samples(_) | Output::Errors => "csv",
            Output::Png | Output::Plots => "png",
            Output::Gif => "gif",
            Output::Model(extension) => extension,
            Output::Mended => {
                let own = self.shown.document.path().map(files::extension).unwrap_or_default();
                ["bvh", "glb", "gltf", "csv", "tsv", "json"]
                    .into_iter()
                    .find(|it| *it == own)
                    .unwrap_or("txt")
            }
        }
    }

    /// `Some` once there is an answer, which says whether to go ahead.
    pub fn update(&mut self, ui: &Ui, bench: &Workbench) -> Option<bool> {
        let modal = dialog(ui, "export").show(ui, |ui| {
            ui.set_width(room::fitted(ui, 380.0));
            ui.spacing_mut().item_spacing.y = 8.0;
            ui.heading("Export");
            Grid::new("export").spacing([10.0, 5.0]).show(ui, |ui| self.controls(ui, bench));
            caption(ui, self.explanation());
            let buttons =
                ui.horizontal(|ui| ["Export…", "Cancel"].map(|label| ui.button(label).clicked()));
            buttons.inner.contains(&true).then_some(buttons.inner[0])
        });
        let dismissed = modal.should_close().then_some(false);
        modal.inner.or(dismissed)
    }

    fn controls(&mut self, ui: &mut Ui, bench: &Workbench) {
        use SampleFormat::{Csv, Json};
        self.outputs(ui, bench);
        match self.output {
            Output::Errors | Output::Corrected | Output::Mended => return,
            Output::Model(_) => return self.model_controls(ui, bench),
            _ => {}
        }
        if matches!(self.output, Output::Png | Output::Plots) {
            ui.label("Pixels");
            let sizes = [1.0, 2.0, 3.0]
                .map(|zoom| (zoom, self.pixels(zoom).map(|side| side.to_string()).join(" × ")));
            choose(
                ui,
                &mut self.zoom,
                &sizes.each_ref().map(|(zoom, name)| (*zoom, name.as_str())),
            );
            return ui.end_row();
        }
        ui.label("Times");
        ui.horizontal(|ui| {
            let is_gif = self.output == Output::Gif;
            if !is_gif {
                choose(ui, &mut self.at_keys, &[(true, "at the keys"), (false, "evenly")]);
            }
            let range = if is_gif { 1.0..=50.0 } else { 0.001..=1e6 };
            let rate = DragValue::new(&mut self.fps).range(range).suffix(" a second");
            ui.add_enabled(is_gif || !self.at_keys, rate).accessible_name("samples a second");
        });
        ui.end_row();
        if bench.scene().nodes.len() > 1 && matches!(self.output, Output::Samples(Csv | Json)) {
            ui.label("Nodes");
            choose(ui, &mut self.all_nodes, &[(true, "all"), (false, "the selected one")]);
            ui.end_row();
        }
    }

    fn outputs(&mut self, ui: &mut Ui, bench: &Workbench) {
        use SampleFormat::{Csv, Json, Tum};
        let (compared, document) = (self.shown.compared.as_ref(), &self.shown.document);
        let has_keys = MENDED_FORMATS.iter().any(|it| it.1 == document.format);
        let is_one = compared.is_none();
        let rows: [(&str, &[Choice]); 4] = [
            (
                "Picture",
                &[
                    (Output::Png, "PNG", true),
                    (Output::Plots, "plots", self.shown.has_plots),
                    (Output::Gif, "GIF", bench.can_play()),
                ],
            ),
            (
                "Table",
                &[
                    (Output::Samples(Csv), "CSV", is_one),
                    (Output::Samples(Json), "JSON", is_one),
                    (Output::Samples(Tum), "TUM", is_one),
                    (Output::Errors, "errors", self.errors().is_some()),
                    (Output::Corrected, "corrected", compared.is_some_and(|it| it.1.is_some())),
                ],
            ),
            (
                "Model",
                &[
                    (Output::Model("glb"), "GLB", true),
                    (Output::Model("gltf"), "glTF", true),
                    (Output::Model("bvh"), "BVH", true),
                    (Output::Model("toml"), "scene", true),
                ],
            ),
            (
                "Its own file",
                &[(
                    Output::Mended,
                    "mended copy",
                    has_keys && matches!(document.origin, Origin::Imported(_)),
                )],
            ),
        ];
        for (name, outputs) in rows {
            let offered: Vec<(Output, &str)> =
                outputs.iter().filter(|it| it.2).map(|it| (it.0, it.1)).collect();
            if !offered.is_empty() {
                ui.label(name);
                choose(ui, &mut self.output, &offered);
                ui.end_row();
            }
        }
    }

    fn model_controls(&mut self, ui: &mut Ui, bench: &Workbench) {
        let (start, end) = bench.time_range();
        if !bench.can_play() {
            return;
        }
        ui.label("Keys");
        ui.horizontal(|ui| {
            choose(ui, &mut self.is_even, &[(false, "as needed"), (true, "evenly")]);
            let rate = DragValue::new(&mut self.fps).range(0.001..=1e6).suffix(" a second");
            ui.add_enabled(self.is_even, rate).accessible_name("keys a second");
        });
        ui.end_row();
        ui.label("From, to");
        ui.horizontal(|ui| {
            for (time, name) in self.times.iter_mut().zip(["from", "to"]) {
                let field = DragValue::new(time).range(start..=end).clamp_existing_to_range(false);
                ui.add(field.speed((end - start) / 300.0).fixed_decimals(3).suffix(" s"))
                    .accessible_name(name);
            }
        });
        ui.end_row();
    }

    fn pixels(&self, zoom: f32) -> [u32; 2] {
        let size = if self.output == Output::Plots { PLOTS_SIZE } else { self.shown.size };
        [size.x, size.y].map(|side| (side * zoom).round().max(1.0) as u32)
    }

    fn explanation(&self) -> &'static str {
        match self.output {
            Output::Samples(SampleFormat::Json) => {
                "Local poses and world matrices, in the present modes."
            }
            Output::Samples(SampleFormat::Tum) => {
                "The selected node's world pose, with the file's own timestamps."
            }
            Output::Samples(_) => "Local poses in the present modes, in a table that opens again.",
            Output::Png => "The picture as it is now, without the panels.",
            Output::Plots => "The plots as a PNG, one above the other.",
            Output::Errors => "The errors that are plotted, as CSV, by the reference's clock.",
            Output::Corrected => "The estimate as it is drawn now, as TUM.",
            Output::Model("bvh") => "A skeleton with this clip as it plays, Y up.",
            Output::Model("toml") => "A scene file, as Save writes it.",
            Output::Model(_) => {
                "One file with the meshes and every clip as it plays, Y up and in metres."
            }
            Output::Mended => {
                "The file that was opened, with the keys as they are now. All else stays as it is."
            }
            Output::Gif => "The whole clip in this view, at 800×500.",
        }
    }
}
