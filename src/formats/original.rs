//! A file that is kept as it was read, so that changed keys can be written into it.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::recognise::{recognise, recording};
use super::{
    Fault, FileError, Format, LogOptions, Opened, Progress, bvh, files, gltf, limits, log, paths,
    scene_file, text, write_atomically,
};
use crate::scene::Scene;

const TOO_LITTLE_LEFT: &str =
    "Its rows no longer show that it is a log, so it opens only with a name that ends in .csv.";

/// A file, and the scene that was read from it.
///
/// ```no_run
/// use poselab::diagnose::Kind;
/// use poselab::formats::Original;
///
/// let progress = Default::default();
/// let original = Original::open("flight.csv", &Default::default(), &progress)?;
/// let mut scene = original.opened().scene.clone();
/// poselab::repair::mend_all(&mut scene, 0, Kind::ALL);
/// original.save_changed(&scene, None, "mended.csv", &progress)?;
/// # Ok::<(), poselab::formats::FileError>(())
/// ```
pub struct Original {
    pub(super) path: PathBuf,
    pub(super) bytes: Vec<u8>,
    pub(super) opened: Opened,
    places: Places,
}

/// Where in the file each part of the scene came from.
enum Places {
    Log(Box<log::Places>),
    /// The scene's index for each of the file's nodes.
    Gltf(Vec<usize>),
    Implied,
}

/// A clip that was cut down, and the times that it kept.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trimmed {
    /// Its index.
    pub clip: usize,
    /// In seconds.
    pub times: RangeInclusive<f64>,
}

impl Trimmed {
    /// Of the clip with this index.
    pub fn new(clip: usize, times: RangeInclusive<f64>) -> Self {
        Self { clip, times }
    }
}

impl Original {
    /// Like [`open_with`](super::open_with), but recordings and FBX are refused.
    pub fn open(
        path: impl AsRef<Path>,
        options: &LogOptions,
        progress: &Progress,
    ) -> Result<Self, FileError> {
        let path = path.as_ref();
        Self::read(path, options, progress).map_err(|fault| fault.in_file(path))
    }

    fn read(path: &Path, options: &LogOptions, progress: &Progress) -> Result<Self, Fault> {
        let cannot = |kind: &str, format: Format| {
            let export = format.mendable_export().unwrap_or_default();
            Fault::new(format!(
                "poselab cannot rewrite {kind}. Write what it holds with {export}, and mend that"
            ))
        };
        if let Some(format) = recording(path) {
            return Err(cannot("a recording", format));
        }
        let bytes = files::read(path)?;
        let (opened, places) = match recognise(path, &bytes)? {
            Format::Fbx => return Err(cannot("FBX", Format::Fbx)),
            Format::Table => {
                let (opened, places) =
                    log::read_with_places(text::decode(&bytes)?, options, progress)?;
                (opened, Places::Log(Box::new(places)))
            }
            Format::Gltf => {
                let (opened, nodes) = gltf::read_with_places(&bytes, path, progress)?;
                (opened, Places::Gltf(nodes))
            }
            _ => (super::read(&bytes, path, options, progress)?, Places::Implied),
        };
        limits::check_scene(&opened.scene)?;
        Ok(Self { path: path.to_owned(), bytes, opened, places })
    }

    /// What was read.
    pub fn opened(&self) -> &Opened {
        &self.opened
    }

    /// Writes the file again with the keys of `scene`, which is the one that was read with some of
    /// them changed or dropped. All else stays as it is. Gives a sentence for what else it had to do.
    ///
    /// What the scene does not hold, such as morph weights or rows with no pose, is cut to `trimmed`.
    /// If writing fails or is cancelled, any file at `path` is left whole.
    pub fn save_changed(
        &self,
        scene: &Scene,
        trimmed: Option<&Trimmed>,
        path: impl AsRef<Path>,
        progress: &Progress,
    ) -> Result<Vec<String>, FileError> {
        let (path, mut notices) = (path.as_ref(), Vec::new());
        let bytes = self.changed(scene, trimmed, path, &mut notices, progress);
        let bytes = bytes.map_err(|fault| fault.in_file(&self.path))?;
        write_atomically(path, |file| file.write_all(&bytes)).map(|()| notices)
    }

    fn changed(
        &self,
        scene: &Scene,
        trimmed: Option<&Trimmed>,
        path: &Path,
        notices: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Vec<u8>, Fault> {
        if self.opened.format == Format::Scene {
            return self.changed_scene_file(scene, path, notices);
        } else if !self.can_hold(scene) {
            return Err(Fault::new(
                "its tree of nodes has been changed, which only an export can write",
            ));
        }
        let scenes = [&self.opened.scene, scene];
        match &self.places {
            Places::Gltf(nodes) => {
                let form = gltf::Form::like(&self.bytes, &self.path, path);
                gltf::rewrite(self, nodes, scene, trimmed, form, notices)
            }
            Places::Log(places) => {
                let bytes = self.with_text(|old| {
                    log::rewrite(old, places, scenes, trimmed.is_some(), notices, progress)
                })?;
                if recognise(path, &bytes).ok() != Some(Format::Table) {
                    notices.push(TOO_LITTLE_LEFT.to_owned());
                }
                Ok(bytes)
            }
            Places::Implied if self.opened.format == Format::Bvh => {
                self.with_text(|old| bvh::rewrite(old, scenes, notices, progress))
            }
            Places::Implied => Ok(self.bytes.clone()),
        }
    }

    fn with_text(
        &self,
        rewrite: impl FnOnce(&str) -> Result<String, Fault>,
    ) -> Result<Vec<u8>, Fault> {
        let old = text::decode(&self.bytes)?.content;
        let new = rewrite(&old)?;
        Ok(if new == old { self.bytes.clone() } else { text::encode_like(&self.bytes, new) })
    }

    /// It is written anew, unless nothing has changed and its models can still be found.
    fn changed_scene_file(
        &self,
        scene: &Scene,
        path: &Path,
        notices: &mut Vec<String>,
    ) -> Result<Vec<u8>, Fault> {
        let flaws = |scene: &Scene| {
            let tracks =
                scene.clips.iter().flat_map(|clip| clip.channels.values().map(|it| &it.flaws));
            tracks
                .chain(scene.nodes.iter().map(|node| &node.flaws))
                .flat_map(|flaws| flaws.iter())
                .count()
        };
        let own = &self.opened.scene;
        if scene == own && flaws(scene) == flaws(own) && paths::share_a_folder(&self.path, path) {
            return Ok(self.bytes.clone());
        }
        if self.bytes.contains(&b'#') {
            notices.push("A scene file is written anew, without its comments.".to_owned());
        }
        scene_file::to_text(scene, path).map(String::into_bytes)
    }

    /// Whether a scene differs from the file's only in what the file has a place for.
    pub(super) fn can_hold(&self, scene: &Scene) -> bool {
        let own = &self.opened.scene;
        let is_placed = |node: usize| {
            let is_keyed = scene.clips.iter().any(|clip| clip.channels.contains_key(&node));
            let is_posed = is_keyed || own.nodes[node].pose != scene.nodes[node].pose;
            // An instance has no node of its own, and a matrix that shears has no parts to set.
            let has_parts =
                |nodes: &[usize]| node < nodes.len() && own.nodes[node].steps.is_empty();
            let was_keyed = own.clips.iter().any(|clip| clip.channels.contains_key(&node));
            !is_posed || was_keyed || self.gltf_nodes().is_none_or(has_parts)
        };
        let is_same = |node: usize| {
            let (a, b) = (&own.nodes[node], &scene.nodes[node]);
            (&a.name, a.parent, &a.steps, &a.skin) == (&b.name, b.parent, &b.steps, &b.skin)
                && (a.mesh == b.mesh || a.is_logged())
        };
        own.nodes.len() == scene.nodes.len()
            && own.clips.len() <= scene.clips.len()
            && (0..own.nodes.len()).all(|node| is_same(node) && is_placed(node))
    }

    pub(super) fn gltf_nodes(&self) -> Option<&[usize]> {
        if let Places::Gltf(nodes) = &self.places { Some(nodes) } else { None }
    }
}
