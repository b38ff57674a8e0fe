//! File > Export: a picture of the view or its plots, a GIF, or what `poselab sample` and
//! `poselab compare` write.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use egui::{DragValue, Grid, Theme, Ui, Vec2};

use super::job::{Job, Watch};
use super::question::dialog;
use crate::app::platform::files;
use crate::app::ui::widgets::{caption, choose};
use crate::app::ui::{App, Extent, Studio};
use crate::app::workbench::comparison::{Laid, Study, write_corrected, write_errors};
use crate::app::workbench::{Document, Workbench, sample_times};
use crate::compare::{Errors, Trajectory};
use crate::formats::samples::{self, SampleFormat};

const GIF_SIZE: [u32; 2] = [800, 500];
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
}

/// What the window shows, as far as it can be exported.
#[derive(Clone)]
pub struct Shown {
    pub document: Document,
    pub theme: Theme,
    /// Of the picture, in points.
    pub size: Vec2,
    pub has_plots: bool,
    pub compared: Option<(Arc<Study>, Option<Arc<Laid>>)>,
}

#[derive(Clone)]
pub struct Export {
    output: Output,
    at_keys: bool,
    fps: f64,
    all_nodes: bool,
    /// A picture's pixels to a point.
    zoom: f32,
    shown: Shown,
}

impl Export {
    pub fn new(shown: Shown) -> Self {
        Self { output: Output::Png, at_keys: false, fps: 25.0, all_nodes: true, zoom: 2.0, shown }
    }

    pub fn extension(&self) -> &'static str {
        match self.output {
            Output::Samples(SampleFormat::Json) => "json",
            Output::Samples(SampleFormat::Tum) | Output::Corrected => "txt",
            Output::Samples(_) | Output::Errors => "csv",
            Output::Png | Output::Plots => "png",
            Output::Gif => "gif",
        }
    }

    /// `Some` once there is an answer, which says whether to go ahead.
    pub fn update(&mut self, ui: &Ui, bench: &Workbench) -> Option<bool> {
        let modal = dialog(ui, "export").show(ui, |ui| {
            ui.set_width(380.0);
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
        use SampleFormat::{Csv, Json, Tum};
        ui.label("Format");
        let compared = self.shown.compared.as_ref();
        let outputs = [
            (Output::Png, "PNG", true),
            (Output::Plots, "plots", self.shown.has_plots),
            (Output::Gif, "GIF", bench.can_play()),
            (Output::Samples(Csv), "CSV", compared.is_none()),
            (Output::Samples(Json), "JSON", compared.is_none()),
            (Output::Samples(Tum), "TUM", compared.is_none()),
            (Output::Errors, "errors", self.errors().is_some()),
            (Output::Corrected, "corrected", compared.is_some_and(|it| it.1.is_some())),
        ];
        let offered: Vec<_> =
            outputs.into_iter().filter(|it| it.2).map(|it| (it.0, it.1)).collect();
        choose(ui, &mut self.output, &offered);
        ui.end_row();
        if matches!(self.output, Output::Errors | Output::Corrected) {
            return;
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
            Output::Gif => "The whole clip in this view, at 800×500.",
        }
    }

    /// Writes on another thread, and gives the path when it is done.
    pub fn start(self, ui: &Ui, path: PathBuf) -> Job<Result<PathBuf>> {
        Job::start(ui, "Writing", path, move |path, watch| {
            self.write(path, watch).map(|()| path.to_owned())
        })
    }

    /// With what the reference's clock read at their time zero.
    fn errors(&self) -> Option<(i64, &Errors)> {
        let (study, laid) = self.shown.compared.as_ref()?;
        match &**study {
            Study::Bodies(bodies) => Some((bodies.motions[0].origin_ns(), &laid.as_ref()?.errors)),
            Study::Figures(difference) => Some((0, &difference.errors)),
            Study::Refused(_) => None,
        }
    }

    fn corrected(&self) -> Option<Trajectory> {
        let (study, laid) = self.shown.compared.as_ref()?;
        Some(laid.as_ref()?.correction.apply(&study.bodies()?.motions[1]))
    }

    fn write(self, path: &Path, watch: &Watch) -> Result<()> {
        let document = &self.shown.document;
        document.allow_output(path)?;
        let studio = |size: [u32; 2], zoom: f32| {
            let mut app = App::new(document.clone(), None);
            app.extent = if self.output == Output::Plots { Extent::Plots } else { Extent::Picture };
            Studio::new(app, size, zoom, self.shown.theme)
        };
        let format = match self.output {
            Output::Errors => {
                let (origin_ns, errors) = self.errors().context("nothing is compared")?;
                return write_errors(path, origin_ns, errors);
            }
            Output::Corrected => {
                return write_corrected(path, &self.corrected().context("nothing is compared")?);
            }
            Output::Png | Output::Plots => {
                return studio(self.pixels(self.zoom), self.zoom)?.write_png(None, path);
            }
            Output::Gif => {
                let goes_on = |done: u32, all: u32| watch.goes_on(done as f32 / all as f32);
                return studio(GIF_SIZE, 1.0)?.write_gif(self.fps.round() as u32, path, goes_on);
            }
            Output::Samples(format) => format,
        };
        let (scene, clip) = (&document.scene, document.clip());
        let only =
            scene.presentation.select.filter(|_| !self.all_nodes || format == SampleFormat::Tum);
        let nodes = only.map_or(scene.nodes.len(), |_| 1);
        let times = sample_times(clip, (!self.at_keys).then_some(self.fps), nodes)?;
        let lines = times.len() * if format == SampleFormat::Json { 1 } else { nodes };
        Ok(files::write(path, |file| {
            samples::write(
                &mut Watched { file, watch, lines, written: 0 },
                scene,
                clip,
                only,
                &times,
                format,
            )
        })?)
    }
}

/// Counts lines for the progress bar, and fails once the job is cancelled.
struct Watched<'a> {
    file: &'a mut dyn Write,
    watch: &'a Watch,
    lines: usize,
    written: usize,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += usize::from(bytes.contains(&b'\n'));
        match self.watch.goes_on(self.written as f32 / self.lines as f32) {
            true => self.file.write(bytes),
            false => Err(io::Error::other("it was cancelled")),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
