use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::log_args::LogArgs;
use super::source::{Source, find_node, note_notices};
use super::values::{one_of, seconds};
use crate::app::workbench::comparison::{Pair, Party};
use crate::compare::{Alignment, Settings};
use crate::formats::{FileError, LogOptions, Progress};
use crate::parallel;

/// The options that say what to compare, and how, for `compare`, the window and `render`.
#[derive(clap::Args)]
#[command(next_help_heading = "Comparing")]
pub struct PairArgs {
    /// The motion to compare with the first. Log options are for this one; for the reference's, write --reference-layout, --reference-rate and so on
    #[arg(value_name = "ESTIMATE", index = 2, help_heading = None::<&str>)]
    estimate: Option<PathBuf>,
    /// How the plain figures align the estimate: none, origin, rigid, similar or yaw [default: rigid]
    #[arg(long, value_name = "HOW", value_parser = |text: &str| one_of(Alignment::NAMES, text))]
    align: Option<Alignment>,
    /// Seconds to add to the estimate's times for the plain figures. The explanation finds its own
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    offset: Option<f64>,
    /// How many seconds apart the poses of a pair may be [default: 0.01]
    #[arg(long, value_name = "S", value_parser = span, allow_negative_numbers = true)]
    max_diff: Option<f64>,
    /// How many pairs apart the ends of a relative error are [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    delta: Option<u32>,
    /// The reference's body. With only one file, both bodies are in it
    #[arg(long, value_name = "NAME")]
    reference_node: Option<String>,
    /// The estimate's body
    #[arg(long, value_name = "NAME")]
    estimate_node: Option<String>,
    /// The reference's clip
    #[arg(long, value_name = "NAME|INDEX")]
    reference_clip: Option<String>,
    /// The estimate's clip
    #[arg(long, value_name = "NAME|INDEX")]
    estimate_clip: Option<String>,
    #[command(flatten)]
    reference_log: LogArgs<true>,
}

fn span(text: &str) -> Result<f64, String> {
    seconds(text)
        .ok()
        .filter(|span| *span >= 0.0)
        .ok_or_else(|| "expected zero seconds or more".to_owned())
}

impl PairArgs {
    /// Whether they name something to compare.
    pub fn is_asked(&self) -> bool {
        let names =
            [&self.reference_node, &self.estimate_node, &self.reference_clip, &self.estimate_clip];
        self.estimate.is_some()
            || names.into_iter().any(Option::is_some)
            || self.reference_log.options() != LogOptions::default()
    }

    /// Whether they set anything for the plain figures, but for the offset.
    pub fn shapes_the_figures(&self) -> bool {
        self.align.is_some() || self.max_diff.is_some() || self.delta.is_some()
    }

    pub fn has_settings(&self) -> bool {
        self.shapes_the_figures() || self.offset.is_some()
    }

    /// With these in place of the usual ones, as far as they are given.
    pub fn settings(&self, usual: Settings) -> Settings {
        Settings {
            alignment: self.align.unwrap_or(usual.alignment),
            offset: self.offset.unwrap_or(usual.offset),
            max_diff: self.max_diff.unwrap_or(usual.max_diff),
            delta: self.delta.map_or(usual.delta, |delta| delta as usize),
            up: usual.up,
        }
    }

    /// `first` names the reference. Its log options are the estimate's, and the rest hold for both.
    pub fn sources(&self, first: &Source) -> [Source; 2] {
        let (mut reference, mut estimate) = (first.clone(), first.clone());
        let own_log = self.reference_log.options();
        if self.estimate.is_some() || own_log != LogOptions::default() {
            reference.log = LogOptions { up: own_log.up.or(first.log.up), ..own_log };
        }
        estimate.file = self.estimate.clone().or(estimate.file);
        reference.clip = self.reference_clip.clone().or(reference.clip);
        estimate.clip = self.estimate_clip.clone().or(estimate.clip);
        reference.node = self.reference_node.clone().or(reference.node);
        estimate.node = self.estimate_node.clone().or(estimate.node);
        [reference, estimate]
    }

    pub fn open(&self, first: &Source, progress: &Progress) -> Result<Pair> {
        let [reference, estimate] = self.sources(first);
        if self.estimate.is_none()
            && (&reference.clip, &reference.log) == (&estimate.clip, &estimate.log)
        {
            let Party { document, node } = party(&reference, progress)?;
            note_notices(&document);
            let other = estimate.node.map(|name| find_node(&document.scene, &name)).transpose();
            let other = other.with_context(|| document.name())?;
            return Pair::of_one(document, [node, other]);
        }
        let (estimate, reference) =
            parallel::both(|| party(&estimate, progress), || party(&reference, progress));
        let reference = reference.map_err(|error| match error.downcast::<FileError>() {
            Ok(error) => error.of_a_reference().into(),
            Err(error) => error,
        })?;
        let parties = [reference, estimate?];
        parties.iter().for_each(|party| note_notices(&party.document));
        Ok(Pair::of_two(parties))
    }
}

fn party(source: &Source, progress: &Progress) -> Result<Party> {
    let document = source.open(progress)?;
    ensure!(document.enrolment.is_none(), "{}: a lesson cannot be compared", document.name());
    Ok(Party { node: source.node.as_ref().and(document.scene.presentation.select), document })
}
