//! What the commands that write files share with File > Export.

use std::path::Path;

use anyhow::{Result, ensure};

use super::Document;
use crate::app::platform::files;
use crate::formats::export;
use crate::scene::Clip;

/// Times multiplied by nodes.
const MOST_SAMPLES: f64 = 50_000_000.0;

/// At a rate from the first key to the last, or else at the keys.
pub fn sample_times(clip: Option<&Clip>, fps: Option<f64>, nodes: usize) -> Result<Vec<f64>> {
    let Some((clip, (start, end))) = clip.zip(clip.and_then(Clip::time_range)) else {
        return Ok(vec![0.0]);
    };
    let allow = |times: f64| {
        let samples = times * nodes as f64;
        ensure!(
            samples <= MOST_SAMPLES,
            "{samples:.0} samples are over the limit of {MOST_SAMPLES}; take fewer a second, or one node"
        );
        Ok(())
    };
    let Some(fps) = fps else {
        let times = clip.key_times();
        return allow(times.len() as f64).map(|()| times);
    };
    // An end time that was rounded to f32 may fall just short of its frame.
    let last = ((end - start) * fps * (1.0 + 2e-7)).floor();
    allow(last + 1.0)?;
    Ok((0..=last as u64).map(|frame| start + frame as f64 / fps).collect())
}

impl Document {
    /// For the clip that plays.
    pub fn export_options(&self) -> export::Options {
        let source = self.path().map(|path| (path.to_owned(), self.format));
        export::Options { clip: self.clip_index(), source, ..Default::default() }
    }

    /// In a recording, the time of each of a node's messages. A frame that has none takes those of
    /// the busiest link between it and `frame`, or else of the nearest frame above it that moves.
    pub fn message_times(&self, node: usize, frame: Option<usize>) -> Option<Vec<f64>> {
        let clip = self.clip().filter(|_| self.scene.is_recording)?;
        let times = |node: usize| -> Option<Vec<f64>> {
            let own = clip.channels.get(&node)?;
            Some(match own.rotation.is_empty() {
                true => own.translation.keys().iter().map(|key| key.time).collect(),
                false => own.rotation.keys().iter().map(|key| key.time).collect(),
            })
        };
        let between = frame.into_iter().flat_map(|frame| self.scene.links_between(node, frame));
        times(node)
            .or_else(|| between.filter_map(times).max_by_key(Vec::len))
            .or_else(|| self.scene.ancestors(node).find_map(times))
            .or(Some(vec![0.0]))
    }

    /// Refuses an output that would destroy the file that it is made from.
    pub fn allow_output(&self, output: &Path) -> Result<()> {
        ensure!(
            !self.sources().iter().any(|source| files::is_or_holds(&source.path, output)),
            "{}: the output would replace the input; choose another name",
            files::shown(output)
        );
        Ok(())
    }
}
