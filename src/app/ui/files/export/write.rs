//! Writes what the dialog was set to.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use egui::Ui;

use super::{Export, Output};
use crate::app::platform::files;
use crate::app::ui::files::job::Job;
use crate::app::ui::{App, Extent, Studio};
use crate::app::workbench::comparison::{Study, write_corrected, write_errors};
use crate::app::workbench::sample_times;
use crate::compare::{Errors, Trajectory};
use crate::formats::samples::{SampleFormat, Sampling};
use crate::formats::{Original, Progress, export};

impl Export {
    /// Writes on another thread, and says what it did.
    pub fn start(self, ui: &Ui, path: PathBuf) -> Job<Result<String>> {
        Job::start(ui, "Writing", path, move |path, progress| {
            self.shown.document.allow_output(path)?;
            let notices = match self.output {
                Output::Model(_) => self.write_model(path, progress)?,
                Output::Mended => self.write_mended(path, progress)?,
                _ => self.write(path, progress).map(|()| Vec::new())?,
            };
            let notices: String = notices.iter().map(|notice| format!("\n{notice}")).collect();
            Ok(format!("Wrote {}{notices}", files::shown(path)))
        })
    }

    fn write_model(&self, path: &Path, progress: &Progress) -> Result<Vec<String>> {
        let document = &self.shown.document;
        let is_whole = document
            .clip()
            .and_then(|clip| clip.time_range())
            .is_none_or(|(start, end)| self.times == [start, end]);
        let options = export::Options {
            fps: self.is_even.then_some(self.fps),
            trim: (!is_whole).then_some(self.times[0]..=self.times[1]),
            ..document.export_options()
        };
        Ok(export::save(&document.scene, path, &options, progress)?)
    }

    fn write_mended(&self, path: &Path, progress: &Progress) -> Result<Vec<String>> {
        let document = &self.shown.document;
        let (source, options) = (
            document.path().context("it has no file")?,
            document.log_options.clone().unwrap_or_default(),
        );
        let original = Original::open(source, &options, progress)?;
        Ok(original.save_changed(&document.scene, None, path, progress)?)
    }

    /// With what the reference's clock read at their time zero.
    pub(super) fn errors(&self) -> Option<(i64, &Errors)> {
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

    fn write(&self, path: &Path, progress: &Progress) -> Result<()> {
        let document = &self.shown.document;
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
                let goes_on =
                    |done: u32, all: u32| progress.reached(done as usize, all as usize).is_ok();
                return studio(Studio::GIF_SIZE, 1.0)?.write_gif(
                    self.fps.round() as u32,
                    path,
                    goes_on,
                );
            }
            Output::Samples(format) => format,
            Output::Model(_) | Output::Mended => return Ok(()),
        };
        let (scene, clip) = (&document.scene, document.clip());
        let only =
            scene.presentation.select.filter(|_| !self.all_nodes || format == SampleFormat::Tum);
        let nodes = only.map_or(scene.nodes.len(), |_| 1);
        let messages =
            only.filter(|_| self.at_keys).and_then(|node| document.message_times(node, None));
        let sampling =
            Sampling { only, format, is_key_by_key: messages.is_some(), ..Sampling::default() };
        let times = messages
            .map_or_else(|| sample_times(clip, (!self.at_keys).then_some(self.fps), nodes), Ok)?;
        let lines = times.len() * if format == SampleFormat::Json { 1 } else { nodes };
        Ok(files::write(path, |file| {
            sampling.write(
                &mut Watched { file, progress, lines, written: 0 },
                scene,
                clip.cloned(),
                &times,
            )
        })?)
    }
}

/// Counts lines for the progress bar, and fails once the job is cancelled.
struct Watched<'a> {
    file: &'a mut dyn Write,
    progress: &'a Progress,
    lines: usize,
    written: usize,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += usize::from(bytes.contains(&b'\n'));
        let outcome = self.progress.reached(self.written, self.lines);
        outcome.map_err(|fault| io::Error::other(fault.to_string()))?;
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
