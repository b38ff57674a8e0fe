use std::path::PathBuf;

use anyhow::{Result, anyhow, bail, ensure};

use super::log_args::LogArgs;
use super::terminal::note;
use super::values::seconds;
use crate::animation::{RotationMode, VectorMode};
use crate::app::ui::{Viewpoint, rehearsed};
use crate::app::workbench::{Document, MOST_COPIES, examples};
use crate::scene::{Clip, Presentation, Scene};

/// The options that say which scene to open, and how to play it.
#[derive(clap::Args)]
pub struct SceneArgs {
    /// A glTF, BVH, OBJ or STL file, a scene or a lesson (.toml), or a log or other table of poses
    #[arg(value_name = "SCENE")]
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
        self.open_or_default()
    }

    pub fn open_or_default(&self) -> Result<Document> {
        let mut document = match &self.file {
            Some(path) => {
                rehearsed(Document::open(path, &self.log.options(), &Default::default())?)?
            }
            None => examples::open(self.example.as_deref().unwrap_or(examples::DEFAULT))?,
        };
        let name = document.name();
        ensure!(
            document.log_options.is_some() || !self.log.needs_a_log(),
            "{name}: this is not a log, so of the log options it takes only --up"
        );
        document.notices.iter().for_each(|notice| note(&format!("{name}: {notice}")));
        self.apply(&mut document).map_err(|error| error.context(name))?;
        Ok(document)
    }

    pub fn changes_the_scene(&self) -> bool {
        let is_picked = self.clip.is_some() || self.node.is_some() || self.copies.is_some();
        let is_played =
            self.rotation.is_some() || self.translation.is_some() || self.loop_period.is_some();
        is_picked || is_played || self.log.up.is_some() || self.log.needs_a_log()
    }

    /// The node that `--node` names, in a scene that these arguments opened.
    pub fn chosen_node(&self, scene: &Scene) -> Option<usize> {
        self.node.as_ref().and(scene.presentation.select)
    }

    fn apply(&self, document: &mut Document) -> Result<()> {
        let scene = &mut document.scene;
        let framed_for = |shown: &Presentation| (shown.up, shown.copies, shown.clip.unwrap_or(0));
        let before = framed_for(&scene.presentation);
        self.log.up.into_iter().for_each(|up| scene.set_up(up));
        scene.presentation.copies = self.copies.or(scene.presentation.copies);
        if let Some(wanted) = &self.node {
            let names = scene.nodes.iter().map(|node| &node.name);
            let found = scene.find_node(wanted).ok_or_else(|| not_found("node", wanted, names))?;
            scene.presentation.select = Some(found);
        }
        if let Some(wanted) = &self.clip {
            let clip = find_clip(&scene.clips, wanted)?;
            // Poses that were held belong to the clip that they were held in.
            if scene.presentation.clip.replace(clip).unwrap_or(0) != clip {
                scene.presentation.posed.clear();
            }
        }
        if framed_for(&scene.presentation) != before {
            Viewpoint::forget_framing(&mut scene.presentation);
        }
        let index = document.clip_index();
        let Some(clip) = document.scene.clips.get_mut(index) else { return Ok(()) };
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
