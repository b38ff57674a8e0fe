use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::log_args::{LogArgs, needs_a_log};
use super::source::{Source, note_notices};
use super::values::seconds;
use super::watch::watched;
use crate::animation::{RotationMode, VectorMode};
use crate::app::examples;
use crate::app::workbench::{Document, MOST_COPIES};
use crate::scene::{Playback, Scene};

/// The options that say which scene to open, and how to play it.
#[derive(clap::Args)]
pub struct SceneArgs {
    /// A glTF, FBX, BVH, OBJ or STL file, a ULog, a ROS bag or MCAP file, a scene or a lesson (.toml), a log or other table of poses, or a link in quotes
    #[arg(value_name = "SCENE", index = 1)]
    file: Option<PathBuf>,
    /// A built-in example, in place of SCENE
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(examples::ALL.iter().map(|e| e.name)))]
    example: Option<String>,
    /// The clip to play [default: the one that a scene was saved in, or else the first]
    #[arg(long, value_name = "NAME|INDEX")]
    pub clip: Option<String>,
    /// The node to select
    #[arg(long, value_name = "NAME")]
    pub node: Option<String>,
    /// step, matrix, euler, nlerp, slerp, bezier[:H], squad, catmull-rom, kochanek-bartels[:T,C,B] or hermite
    #[arg(long, value_name = "MODE")]
    rotation: Option<RotationMode>,
    /// step, linear, finite-difference, cardinal[:C], catmull-rom, kochanek-bartels[:T,C,B] or hermite
    #[arg(long, value_name = "MODE")]
    translation: Option<VectorMode>,
    /// Come back to the first key after this many seconds, smoothly
    #[arg(long = "loop", value_name = "PERIOD", value_parser = seconds, allow_negative_numbers = true)]
    loop_period: Option<f64>,
    /// Draw the scene this many times, each at its own time in the clip
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_COPIES)))]
    copies: Option<u32>,
    #[command(flatten)]
    pub log: LogArgs,
}

impl SceneArgs {
    pub fn open(&self) -> Result<Document> {
        ensure!(
            self.file.is_some() || self.example.is_some(),
            "name a SCENE file, or an example with --example"
        );
        let document = watched("Reading", |progress| self.source().open(progress))?;
        note_notices(&document);
        Ok(document)
    }

    pub fn source(&self) -> Source {
        Source {
            file: self.file.clone(),
            example: self.example.clone(),
            log: self.log.options(),
            clip: self.clip.clone(),
            node: self.node.clone(),
            playback: Playback {
                rotation: self.rotation,
                translation: self.translation,
                loop_period: self.loop_period,
                ..Playback::default()
            },
            copies: self.copies,
        }
    }

    pub fn changes_the_scene(&self) -> bool {
        let is_picked = self.clip.is_some() || self.node.is_some() || self.copies.is_some();
        let is_played =
            self.rotation.is_some() || self.translation.is_some() || self.loop_period.is_some();
        is_picked || is_played || self.log.up.is_some() || needs_a_log(&self.log.options())
    }

    /// The node that `--node` names, in a scene that these arguments opened.
    pub fn chosen_node(&self, scene: &Scene) -> Option<usize> {
        self.node.as_ref().and(scene.presentation.select)
    }
}
