//! Opens a scene as the command line asks for it.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail, ensure};

use super::log_args::needs_a_log;
use super::terminal::note;
use crate::app::platform::files;
use crate::app::ui::{Viewpoint, rehearsed};
use crate::app::workbench::Document;
use crate::app::{examples, link};
use crate::formats::notices::listed;
use crate::formats::{LogOptions, Progress};
use crate::scene::{Clip, Playback, Presentation, Scene};

#[derive(Clone, Default)]
pub struct Source {
    /// Without a file or an example, it is the example that opens unasked.
    pub file: Option<PathBuf>,
    pub example: Option<String>,
    pub log: LogOptions,
    pub clip: Option<String>,
    pub node: Option<String>,
    pub playback: Playback,
    pub copies: Option<u32>,
}

impl Source {
    pub fn open(&self, progress: &Progress) -> Result<Document> {
        let document = match &self.file {
            Some(path) if let Some(fragment) = link_in(path) => link::open(fragment)?,
            Some(path) => rehearsed(Document::open(path, &self.log, progress)?)?,
            None => Document::example(self.example.as_deref().unwrap_or(examples::DEFAULT))?,
        };
        self.applied_to(document)
    }

    pub fn applied_to(&self, mut document: Document) -> Result<Document> {
        let name = document.name();
        if document.format.is_recording() {
            let rest = LogOptions { model: None, ..self.log.clone() };
            ensure!(
                !needs_a_log(&rest),
                "{name}: a recording says what it holds, so of the log options it takes only --up and --model"
            );
        } else {
            ensure!(
                document.log_options.is_some() || !needs_a_log(&self.log),
                "{name}: this is not a log, so of the log options it takes only --up"
            );
        }
        self.apply(&mut document).map_err(|error| error.context(name))?;
        Ok(document)
    }

    fn apply(&self, document: &mut Document) -> Result<()> {
        let scene = &mut document.scene;
        let framed_for = |shown: &Presentation| (shown.up, shown.copies, shown.clip.unwrap_or(0));
        let before = framed_for(&scene.presentation);
        if let Some(up) = self.log.up {
            scene.set_up(up);
        }
        scene.presentation.copies = self.copies.or(scene.presentation.copies);
        if let Some(wanted) = &self.node {
            let topic = document.topics.iter().find(|it| it.name == *wanted);
            match topic.map(|it| (&it.kind, &it.nodes[..])) {
                Some((kind, [])) => bail!("the topic {wanted:?} holds no pose; its type is {kind}"),
                Some((_, nodes)) if !nodes.contains(wanted) => {
                    bail!("the topic {wanted:?} is no node; it moves {}", listed(nodes, 12))
                }
                _ => {}
            }
            scene.presentation.select = Some(find_node(scene, wanted)?);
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
        if let Some(objection) =
            self.playback.loop_period.and_then(|period| clip.loop_objection(period))
        {
            bail!("--loop: {objection}");
        }
        let playback = &mut clip.playback;
        playback.rotation = self.playback.rotation.or(playback.rotation);
        playback.translation = self.playback.translation.or(playback.translation);
        playback.loop_period = self.playback.loop_period.or(playback.loop_period);
        Ok(())
    }
}

/// A file of that name comes first.
fn link_in(argument: &Path) -> Option<&str> {
    link::fragment(argument.to_str()?).filter(|_| !files::exists(argument))
}

pub fn note_notices(document: &Document) {
    document.notices.iter().for_each(|notice| note(&format!("{}: {notice}", document.name())));
}

pub fn find_node(scene: &Scene, wanted: &str) -> Result<usize> {
    let names = scene.nodes.iter().map(|node| &node.name);
    scene.find_node(wanted).ok_or_else(|| not_found("node", wanted, names))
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
