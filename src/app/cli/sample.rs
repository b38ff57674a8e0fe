use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::axes_args::AxesArgs;
use super::scene_args::SceneArgs;
use super::source::find_node;
use super::values::{rate, seconds};
use crate::app::platform::files;
use crate::app::workbench::sample_times;
use crate::formats::samples::{SampleFormat, Sampling};

/// Print the poses of a scene's nodes at chosen times
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  poselab sample keys.csv --rotation squad --fps 30 -o smooth.csv\n  \
    poselab sample --example flight --times 0,0.5 --format json"
)]
pub struct Arguments {
    /// The times in seconds [default: those of the keys, or of a recorded --node's messages]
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
    /// Give each pose in this node's frame, in place of its parent's or the world
    #[arg(long, value_name = "NAME")]
    frame: Option<String>,
    #[command(flatten)]
    axes: AxesArgs,
    #[command(flatten)]
    scene: SceneArgs,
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
    let mut document = arguments.scene.open()?;
    let (scene, name) = (&document.scene, document.name());
    let clip = document.clip();
    let only = arguments.scene.chosen_node(scene);
    ensure!(
        arguments.format != Format::Tum || only.is_some() || scene.nodes.len() == 1,
        "{name}: TUM holds one node, but there are {}; choose one with --node",
        scene.nodes.len()
    );
    let frame = arguments.frame.as_ref().map(|it| find_node(scene, it)).transpose();
    let frame = frame.map_err(|error| error.context(name.clone()))?;
    let nodes = only.map_or(0..scene.nodes.len(), |node| node..node + 1);
    if let Some((node, frame)) = frame
        .and_then(|frame| Some((nodes.clone().find(|&it| !scene.are_joined(it, frame))?, frame)))
    {
        let [node, frame] = [node, frame].map(|it| &scene.nodes[it].name);
        bail!("{name}: no chain of transforms joins {node:?} to {frame:?}");
    }
    let messages = only
        .filter(|_| arguments.times.is_empty() && arguments.fps.is_none())
        .and_then(|node| document.message_times(node, frame));
    let is_key_by_key = messages.is_some();
    let times = match &arguments.times[..] {
        [] if let Some(messages) = messages => messages,
        [] => {
            sample_times(clip, arguments.fps, nodes.len()).map_err(|error| error.context(name))?
        }
        given => given.to_vec(),
    };
    let format = match arguments.format {
        Format::Csv => SampleFormat::Csv,
        Format::Json => SampleFormat::Json,
        Format::Tum => SampleFormat::Tum,
    };
    let index = document.clip_index();
    let clip = document.scene.clips.get_mut(index).map(std::mem::take);
    let write =
        |out: &mut dyn Write| {
            Sampling { only, format, frame, change: arguments.axes.change(), is_key_by_key }
                .write(out, &document.scene, clip, &times)?;
            out.flush()
        };
    match &arguments.output {
        Some(path) => {
            document.allow_output(path)?;
            Ok(files::write(path, write)?)
        }
        None => Ok(write(&mut BufWriter::new(io::stdout().lock()))?),
    }
}
