//! Writes any scene as glTF, BVH or a scene file, with its motion as it plays.
//!
//! ```
//! use poselab::formats::{self, export};
//!
//! let text = r#"
//!     version = 1
//!     node = [{ name = "arm" }]
//!     [[clip]]
//!     rotation-mode = "euler"
//!     [[clip.track]]
//!     node = "arm"
//!     rotation = [{ time = 0, euler-intrinsic-yxz = [0, 0, 0] }, { time = 1, euler-intrinsic-yxz = [90, 60, 0] }]
//! "#;
//! let scene = formats::scene_file::parse(text, "arm.toml")?.scene;
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("arm.glb");
//! let notices = export::save(&scene, &path, &Default::default(), &Default::default())?;
//! assert!(notices[0].contains("resampled"));
//! # Ok::<(), formats::FileError>(())
//! ```

mod resample;
mod world;

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use self::resample::Resampler;
pub(super) use self::world::World;
use super::{
    Fault, FileError, Format, Original, Progress, Trimmed, bvh, gltf, scene_file, write_atomically,
};
use crate::animation::RotationMode;
use crate::scene::{Clip, MeshSource, Scene};

/// What to write of a scene.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The index of the clip that `fps` and `trim` are for, and that a BVH file gets.
    pub clip: usize,
    /// Keys at this rate, in place of as few as the motion needs.
    pub fps: Option<f64>,
    /// The seconds to keep. In glTF and BVH the first becomes time zero.
    pub trim: Option<RangeInclusive<f64>>,
    /// The file that the scene was read from. From a glTF file, all that the scene does not hold
    /// comes through unchanged.
    pub source: Option<(PathBuf, Format)>,
}

/// Goes by the extension: `glb`, `gltf`, `bvh` or `toml`. Gives a sentence for each thing that was
/// converted or left out. If writing fails or is cancelled, any file at `path` is left whole.
pub fn save(
    scene: &Scene,
    path: impl AsRef<Path>,
    options: &Options,
    progress: &Progress,
) -> Result<Vec<String>, FileError> {
    let path = path.as_ref();
    let mut export = Export { options, notices: Vec::new(), progress };
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let bytes = export.check(scene).and_then(|()| match extension.as_str() {
        "glb" | "gltf" => export.gltf(
            scene,
            gltf::Form {
                is_binary: extension == "glb",
                takes_in_files: true,
                fills_in_images: true,
            },
        ),
        "bvh" => export.bvh(scene),
        "toml" => export.scene_file(scene, path),
        _ => {
            Err(Fault::new("end its name in .glb, .gltf, .bvh or .toml, which says what to write"))
        }
    });
    let bytes = bytes.map_err(|fault| fault.in_file(path))?;
    write_atomically(path, |file| file.write_all(&bytes)).map(|()| export.notices)
}

struct Export<'a> {
    options: &'a Options,
    notices: Vec<String>,
    progress: &'a Progress,
}

impl Export<'_> {
    fn check(&self, scene: &Scene) -> Result<(), Fault> {
        if self.options.fps.is_some_and(|fps| !(fps > 0.0 && fps.is_finite())) {
            return Err(Fault::new("the rate has to be above zero"));
        }
        let objection = self
            .options
            .trim
            .as_ref()
            .and_then(|times| scene.trim_objection(self.options.clip, times));
        objection.map_or(Ok(()), |objection| Err(Fault::new(objection)))
    }

    /// What is written of a clip: a loop goes round once.
    fn times(&self, index: usize, clip: &Clip) -> Option<RangeInclusive<f64>> {
        let (start, end) = clip.time_range()?;
        Some(match self.options.trim.as_ref().filter(|_| index == self.options.clip) {
            Some(trim) if clip.playback.loop_period.is_some() => trim.clone(),
            Some(trim) => trim.start().max(start)..=trim.end().min(end),
            None => start..=end,
        })
    }

    fn resampled(&mut self, scene: &Scene, index: usize) -> Result<Clip, Fault> {
        let clip = &scene.clips[index];
        refuse_matrix_mode(scene, clip)?;
        let Some(times) = self.times(index, clip) else { return Ok(clip.clone()) };
        let fps = self.options.fps.filter(|_| index == self.options.clip);
        Resampler { scene, clip, times, fps }.clip(&mut self.notices, self.progress)
    }

    fn gltf(&mut self, scene: &Scene, form: gltf::Form) -> Result<Vec<u8>, Fault> {
        let original = self.original(scene);
        let (mut playable, options) = (scene.clone(), self.options);
        for (index, clip) in scene.clips.iter().enumerate() {
            let is_untouched =
                original.as_ref().is_some_and(|it| it.opened.scene.clips.get(index) == Some(clip));
            if index == options.clip || !is_untouched {
                playable.clips[index] = self.resampled(scene, index)?;
            }
        }
        self.note_left_out(scene, "glTF", original.is_some());
        let times = |index: usize| self.times(index, scene.clips.get(index)?);
        let trimmed = options
            .trim
            .clone()
            .map(|trim| Trimmed { clip: options.clip, times: times(options.clip).unwrap_or(trim) });
        if let Some((original, places)) =
            original.as_ref().and_then(|it| Some((it, it.gltf_nodes()?)))
        {
            return gltf::rewrite(
                original,
                places,
                &playable,
                trimmed.as_ref(),
                form,
                &mut self.notices,
            );
        }
        let start = |index: usize| match times(index) {
            Some(times)
                if *times.start() < 0.0 || trimmed.as_ref().is_some_and(|it| it.clip == index) =>
            {
                *times.start()
            }
            _ => 0.0,
        };
        let starts: Vec<f64> = (0..scene.clips.len()).map(start).collect();
        if starts.iter().any(|&start| start < 0.0) {
            self.notices
                .push("glTF has no time before zero, so the motion starts there.".to_owned());
        }
        let world = World::for_gltf(scene, self.source_format(), &mut self.notices);
        gltf::write(&playable, &starts, world, form, &mut self.notices, self.progress)
    }

    fn source_format(&self) -> Format {
        self.options.source.as_ref().map_or(Format::Scene, |source| source.1)
    }

    /// The glTF file that a scene came from, directly or through a scene file, if it still fits.
    fn original(&mut self, scene: &Scene) -> Option<Original> {
        let meshes = scene.nodes.iter().filter_map(|node| node.mesh.as_deref());
        let mut models = meshes.filter_map(|mesh| match mesh.source() {
            MeshSource::File { path, .. } if !mesh.parts().is_empty() => Some(path),
            _ => None,
        });
        let path = match &self.options.source {
            Some((path, Format::Gltf)) => path,
            _ if self.source_format() == Format::Scene => models.next()?,
            _ => return None,
        };
        let original = Original::open(path, &Default::default(), self.progress).ok();
        if original.as_ref().is_some_and(|it| it.opened.format != Format::Gltf) {
            return None;
        }
        let fitting = original.filter(|original| original.can_hold(scene));
        if fitting.is_none() {
            self.notices.push("The tree of nodes is no longer that of its glTF file, so the meshes keep only their base colours and skins.".to_owned());
        }
        fitting
    }

    fn note_left_out(&mut self, scene: &Scene, format: &str, is_in_source: bool) {
        let mut tracks = scene.clips.iter().flat_map(|clip| clip.channels.values());
        if tracks.any(|channels| !channels.color.is_empty()) {
            self.notices.push(format!("Colour keys are left out, as {format} has none."));
        }
        if is_in_source {
            self.notices.push(
                "All else in the glTF file is kept, with whatever poselab does not draw."
                    .to_owned(),
            );
        }
        if is_in_source && scene.nodes.iter().any(|node| node.color.is_some()) {
            self.notices
                .push("Tints are left out, so that the materials stay as they were.".to_owned());
        }
    }

    fn bvh(&mut self, scene: &Scene) -> Result<Vec<u8>, Fault> {
        let clip = scene.clips.get(self.options.clip);
        if let Some(clip) = clip {
            refuse_matrix_mode(scene, clip)?;
        }
        let mut times =
            clip.and_then(|clip| self.times(self.options.clip, clip)).unwrap_or(0.0..=0.0);
        match *times.start() {
            start if start == 0.0 || self.options.trim.is_some() => {}
            // Its players hold the first key from time zero.
            0.0..1.0 if self.source_format() == Format::Gltf => times = 0.0..=*times.end(),
            start => self.notices.push(format!("BVH starts at time zero, which was {start:.3} s.")),
        }
        if let Some(clip) = clip.filter(|_| scene.clips.len() > 1) {
            self.notices.push(format!("BVH holds one clip, which is {:?}.", clip.name));
        }
        self.note_left_out(scene, "BVH", false);
        let world = World::for_bvh(scene, self.source_format(), &mut self.notices);
        bvh::write(scene, clip, times, self.options.fps, world, &mut self.notices, self.progress)
    }

    /// It has every mode, so its keys stay as they are unless a rate is asked for.
    fn scene_file(&mut self, scene: &Scene, path: &Path) -> Result<Vec<u8>, Fault> {
        let (mut scene, index) = (scene.clone(), self.options.clip);
        match (scene.clips.get(index), &self.options.trim) {
            (Some(_), _) if self.options.fps.is_some() => {
                scene.clips[index] = self.resampled(&scene, index)?
            }
            (Some(_), Some(times)) => scene.trim(index, times),
            _ => {}
        }
        scene_file::to_text(&scene, path).map(String::into_bytes)
    }
}

fn refuse_matrix_mode(scene: &Scene, clip: &Clip) -> Result<(), Fault> {
    for (&node, channels) in clip.channels.range(..scene.nodes.len()) {
        let mode = clip.playback.rotation.unwrap_or(channels.rotation.mode);
        if mode == RotationMode::Matrix && channels.rotation.keys().len() > 1 {
            return Err(Fault::new(format!(
                "{:?} plays in the matrix mode, which shrinks and shears it between keys as no other format can; choose another with --rotation",
                scene.nodes[node].name
            )));
        }
    }
    Ok(())
}
