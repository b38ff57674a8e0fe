//! What has to hold of any input at all. The mutation tests and the fuzzer both check it.

use std::fmt::{Debug, Display};
use std::fs;
use std::path::Path;
use std::str::FromStr;

use poselab::animation::{RotationMode, VectorMode};
use poselab::baked::{BakedClip, Cursor, LocalPoses};
use poselab::diagnose::{self, Kind};
use poselab::formats::samples::{self, SampleFormat};
use poselab::formats::{self, Layout, Original, export, scene_file};
use poselab::glam::Mat4;
use poselab::repair;
use poselab::rotation::{AngleUnit, Axes, Pasted, Representation};
use poselab::scene::{Clip, Scene};
use poselab::transform::stack;

/// A file is refused by name, or opens as a scene that all the rest can use. Says whether it opened.
pub fn of_file(path: &Path) -> bool {
    let name = path.file_name().unwrap().to_str().unwrap();
    let scene = match formats::open(path) {
        Ok(opened) => opened.scene,
        Err(error) => {
            assert!(error.to_string().contains(name), "{error}");
            return false;
        }
    };
    scene.clips.iter().take(2).map(Some).chain([None]).for_each(|clip| plays(&scene, clip));
    reads_back(&scene, path.parent().unwrap());
    mends_once(path);
    true
}

fn plays(scene: &Scene, clip: Option<&Clip>) {
    let time =
        clip.and_then(Clip::time_range).map_or(0.0, |(start, end)| 0.63 * start + 0.37 * end);
    let placed = scene.evaluate(clip, time);
    assert!(placed.nodes.iter().all(|node| !node.state.pose.rotation.quat().is_nan()));
    (0..scene.nodes.len().min(6)).for_each(|node| drop(placed.surface(scene, node)));
    scene.traversal(&placed, clip);
    scene.camera_or_framing(clip);
    assert!(diagnose::check(scene, clip).iter().all(|finding| finding.time.is_finite()));
    for format in [SampleFormat::Json, SampleFormat::Tum] {
        let _ = samples::write(&mut Vec::new(), scene, clip, Some(0), &[time], format);
    }
    if let Some(Ok(baked)) = clip.map(|clip| BakedClip::new(scene, clip)) {
        let mut poses = LocalPoses::default();
        baked.sample(time, &mut Cursor::default(), &mut poses);
        baked.compose(&mut poses, Mat4::IDENTITY, &mut vec![Mat4::ZERO; scene.nodes.len()]);
    }
}

/// A scene file comes back whole, and whatever else can be written opens.
fn reads_back(scene: &Scene, folder: &Path) {
    let saved = folder.join("saved.toml");
    scene_file::save(scene, &saved).unwrap();
    assert!(formats::open(&saved).unwrap().scene == *scene, "saving changed it");

    // BVH has a frame for each step of time, so a long clip is left to glTF.
    let is_short = |clip: &Clip| clip.time_range().is_none_or(|(start, end)| end - start < 20.0);
    let names = ["exported.glb", "exported.bvh"];
    for name in &names[..1 + usize::from(scene.clips.iter().all(is_short))] {
        let path = folder.join(name);
        if export::save(scene, &path, &Default::default(), &Default::default()).is_ok() {
            formats::open(&path).unwrap();
        }
    }
}

/// As `poselab fix` does, and whether that has to settle it. Nothing comes of a file that cannot be
/// rewritten, or is said to read otherwise afterwards.
fn mended(from: &Path, to: &Path) -> Option<(Vec<u8>, bool)> {
    let original = Original::open(from, &Default::default(), &Default::default()).ok()?;
    let (mut scene, mut is_settled) = (original.opened().scene.clone(), true);
    for clip in 0..scene.clips.len().max(1) {
        let outcome = repair::mend_all(&mut scene, clip, Kind::ALL);
        // After these, the command goes over what it has written once more.
        is_settled &= outcome.left.iter().all(|(finding, _)| finding.kind != Kind::TimeOrder)
            && outcome.changes.iter().all(|change| !change.summary.contains("filled in"));
    }
    let notices = original.save_changed(&scene, None, to, &Default::default()).ok()?;
    let is_read_otherwise = notices.iter().any(|notice| notice.contains("no longer"));
    (!is_read_otherwise).then(|| (fs::read(to).unwrap(), is_settled))
}

fn mends_once(path: &Path) {
    let [once, twice] = ["once", "twice"]
        .map(|name| path.with_file_name(name).with_extension(path.extension().unwrap()));
    let Some((bytes, is_settled)) = mended(path, &once) else { return };
    formats::open(&once).unwrap();
    if is_settled {
        assert!(mended(&once, &twice).unwrap().0 == bytes, "mending it again changed it");
    }
}

/// Whatever is read is a rotation. Says whether anything was.
pub fn of_pasted(text: &str) -> bool {
    Pasted::number(text);
    let mut count = 0;
    for expected in [None, Some(Representation::Matrix), Some(Representation::QuatXyzw)] {
        let Ok(pasted) = Pasted::parse(text, expected) else { continue };
        let read = |form: Representation| pasted.read(form, AngleUnit::Radians);
        for reading in pasted.candidates().into_iter().flat_map(read) {
            assert!(reading.orientation.written_quat().is_finite());
            count += 1;
        }
        let _ = pasted.interpretations();
    }
    count > 0
}

/// A matrix stack's program, or an option's value. Says whether any of it was read.
pub fn of_typed(text: &str) -> bool {
    let mut running = stack::Stack::default();
    let commands =
        stack::statements(text).filter_map(|(_, text)| spelt_back::<stack::Command>(text));
    let applied = commands.filter(|command| running.apply(command, "M").is_ok()).count();
    let values = [
        spelt_back::<Layout>(text).is_some(),
        spelt_back::<Axes>(text).is_some(),
        spelt_back::<Representation>(text).is_some(),
        spelt_back::<RotationMode>(text).is_some(),
        spelt_back::<VectorMode>(text).is_some(),
    ];
    applied > 0 || values.contains(&true)
}

/// What is read is written in a way that reads back, and is then written the same.
fn spelt_back<T: FromStr<Err: Debug> + Display>(text: &str) -> Option<T> {
    let value: T = text.parse().ok()?;
    let spelt = value.to_string();
    assert_eq!(spelt.parse::<T>().unwrap().to_string(), spelt);
    Some(value)
}
