use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use poselab::formats::samples::{self, SampleFormat};
use poselab::formats::write_atomically;
use poselab::scene::Clip;

use super::{SceneArgs, seconds};

const MOST_SAMPLES: f64 = 50_000_000.0;

/// Print the poses of a scene's nodes at chosen times
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  poselab sample keys.csv --rotation squad --fps 30 -o smooth.csv\n  \
    poselab sample --example flight --times 0,0.5 --format json"
)]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArgs,
    /// The times in seconds [default: those of the keys]
    #[arg(long, value_name = "T,T,…", value_delimiter = ',', value_parser = seconds, allow_hyphen_values = true)]
    times: Vec<f64>,
    /// This many samples a second, from the first key to the last
    #[arg(long, value_name = "N", conflicts_with = "times", value_parser = rate, allow_negative_numbers = true)]
    fps: Option<f64>,
    /// What to write
    #[arg(long, default_value = "csv")]
    format: Format,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Local poses, which open again
    Csv,
    /// Local poses and world matrices
    Json,
    /// One node's world pose
    Tum,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let document = arguments.scene.open()?;
    let (scene, name) = (&document.scene, document.name());
    let clip = scene.clips.get(document.clip);
    let only = arguments.scene.node.as_ref().and(scene.presentation.select);
    ensure!(
        arguments.format != Format::Tum || only.is_some() || scene.nodes.len() == 1,
        "{name}: TUM holds one node, but there are {}; choose one with --node",
        scene.nodes.len()
    );
    let times = arguments.times(clip).map_err(|error| error.context(name))?;
    let format = match arguments.format {
        Format::Csv => SampleFormat::Csv,
        Format::Json => SampleFormat::Json,
        Format::Tum => SampleFormat::Tum,
    };
    let write = |out: &mut dyn Write| {
        samples::write(out, scene, clip, only, &times, format).and_then(|()| out.flush())
    };
    match &arguments.output {
        Some(path) => {
            let is_input = document
                .path()
                .is_some_and(|input| input.canonicalize().ok() == path.canonicalize().ok());
            ensure!(
                !is_input,
                "{}: the output would replace the input; choose another name",
                path.display()
            );
            Ok(write_atomically(path, write)?)
        }
        None => Ok(write(&mut BufWriter::new(io::stdout().lock()))?),
    }
}

impl Arguments {
    fn times(&self, clip: Option<&Clip>) -> Result<Vec<f64>> {
        if !self.times.is_empty() {
            return Ok(self.times.clone());
        }
        let Some((clip, (start, end))) = clip.zip(clip.and_then(Clip::time_range)) else {
            return Ok(vec![0.0]);
        };
        let Some(fps) = self.fps else { return Ok(clip.key_times()) };
        // An end time that was rounded to f32 may fall just short of its frame.
        let last = ((end - start) * fps * (1.0 + 2e-7)).floor();
        ensure!(
            last < MOST_SAMPLES,
            "{last:.0} samples are over the limit of {MOST_SAMPLES}; lower --fps"
        );
        Ok((0..=last as u64).map(|frame| start + frame as f64 / fps).collect())
    }
}

fn rate(text: &str) -> Result<f64, String> {
    seconds(text)
        .ok()
        .filter(|&rate| rate > 0.0)
        .ok_or_else(|| "expected a number above zero".to_owned())
}
