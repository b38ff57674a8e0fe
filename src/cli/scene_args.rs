use std::path::PathBuf;

use anyhow::{Result, anyhow, bail, ensure};
use poselab::animation::{RotationMode, VectorMode};
use poselab::scene::{Clip, Up};

use super::{note, seconds};
use crate::workbench::{Document, examples};

/// The options that say which scene to open, and how to play it.
#[derive(clap::Args)]
pub struct SceneArgs {
    /// A glTF, BVH, OBJ or STL file, a scene (.toml) or a table of keys (.csv)
    #[arg(value_name = "SCENE")]
    file: Option<PathBuf>,
    /// A built-in example, in place of SCENE
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(examples::ALL.iter().map(|e| e.name)))]
    example: Option<String>,
    /// The clip to play [default: the first]
    #[arg(long, value_name = "NAME|INDEX")]
    clip: Option<String>,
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
    /// Which way is up in the picture: y, z or -z. It changes no number
    #[arg(long, value_name = "AXIS", value_parser = up, allow_hyphen_values = true)]
    up: Option<Up>,
}

impl SceneArgs {
    pub fn open(&self) -> Result<Document> {
        ensure!(
            self.file.is_some() || self.example.is_some(),
            "name a SCENE file, or an example with --example"
        );
        self.open_or_default()
    }

    pub fn open_or_default(&self) -> Result<Document> {
        let mut document = match &self.file {
            Some(path) => Document::open(path, &Default::default())?,
            None => examples::open(self.example.as_deref().unwrap_or(examples::DEFAULT))?,
        };
        let name = document.name();
        document.notices.iter().for_each(|notice| note(&format!("{name}: {notice}")));
        self.apply(&mut document).map_err(|error| error.context(name))?;
        Ok(document)
    }

    fn apply(&self, document: &mut Document) -> Result<()> {
        let scene = &mut document.scene;
        scene.presentation.up = self.up.unwrap_or(scene.presentation.up);
        if let Some(wanted) = &self.node {
            let names = scene.nodes.iter().map(|node| &node.name);
            let found = scene.find_node(wanted).ok_or_else(|| not_found("node", wanted, names))?;
            scene.presentation.select = Some(found);
        }
        if let Some(wanted) = &self.clip {
            document.clip = find_clip(&scene.clips, wanted)?;
        }
        let Some(clip) = scene.clips.get_mut(document.clip) else { return Ok(()) };
        if let Some(objection) = self.loop_period.and_then(|period| clip.loop_objection(period)) {
            bail!("--loop: {objection}");
        }
        let playback = &mut clip.playback;
        playback.rotation = self.rotation.or(playback.rotation);
        playback.translation = self.translation.or(playback.translation);
        playback.loop_period = self.loop_period.or(playback.loop_period);
        Ok(())
    }
}

fn up(text: &str) -> Result<Up, String> {
    Up::NAMES
        .iter()
        .find(|name| name.0.eq_ignore_ascii_case(text))
        .map(|name| name.1)
        .ok_or_else(|| "expected y, z or -z".to_owned())
}

fn find_clip(clips: &[Clip], wanted: &str) -> Result<usize> {
    (clips.iter().position(|clip| clip.name == wanted))
        .or_else(|| wanted.parse().ok().filter(|&index| index < clips.len()))
        .ok_or_else(|| not_found("clip", wanted, clips.iter().map(|clip| &clip.name)))
}

fn not_found<'a>(
    kind: &str,
    wanted: &str,
    names: impl ExactSizeIterator<Item = &'a String>,
) -> anyhow::Error {
    const MOST_LISTED: usize = 40;
    let more = if names.len() > MOST_LISTED { ", …" } else { "" };
    let listed: Vec<String> = names.take(MOST_LISTED).map(|name| format!("{name:?}")).collect();
    let choices = if listed.is_empty() { "none".to_owned() } else { listed.join(", ") };
    anyhow!("there is no {kind} {wanted:?}; it has {choices}{more}")
}
