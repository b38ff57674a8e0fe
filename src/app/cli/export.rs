use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::Result;

use super::scene_args::SceneArgs;
use super::terminal::note;
use super::values::{rate, stretch};
use super::watch::watched;
use crate::formats::export;

/// Write a scene as glTF, BVH or a scene file, with its motion as it plays
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab export walk.bvh -o walk.glb\n  \
    poselab export flight.csv -o flight.glb --trim 10,25\n  \
    poselab export --example four-ways --rotation squad -o squad.bvh --fps 60")]
pub struct Arguments {
    /// The file to write: .glb, .gltf, .bvh or .toml
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// This many keys a second [default: as few as the motion needs]
    #[arg(long, value_name = "N", value_parser = rate, allow_negative_numbers = true)]
    fps: Option<f64>,
    /// Keep only these seconds. Either may be left out
    #[arg(long, value_name = "FROM,TO", value_parser = stretch, allow_hyphen_values = true)]
    trim: Option<RangeInclusive<f64>>,
    #[command(flatten)]
    scene: SceneArgs,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let document = arguments.scene.open()?;
    let options = export::Options {
        fps: arguments.fps,
        trim: arguments.trim.clone(),
        ..document.export_options()
    };
    let notices = watched("Writing", |progress| {
        export::save(&document.scene, &arguments.output, &options, progress)
    })?;
    notices.iter().for_each(|notice| note(notice));
    Ok(())
}
