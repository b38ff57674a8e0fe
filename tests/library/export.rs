//! What is exported has to play as its scene does. `scripts/check-exports` holds the same files
//! against Khronos's validator and three.js.

use std::path::PathBuf;

use poselab::animation::{RotationMode, VectorMode};
use poselab::compare::compare_animations;
use poselab::formats::export::{self, Options};
use poselab::formats::{Format, Progress};
use poselab::glam::{DMat4, dvec3};
use poselab::scene::Scene;

use crate::causes::figure;
use crate::*;

const KEYS: &str = "version = 1
    [[node]]
    name = 'base'
    mesh = { shape = 'box' }
    [[node]]
    name = 'upper arm'
    parent = 'base'
    translation = [0, 1, 0]
    [[clip]]
    [[clip.track]]
    node = 'base'
    translation = [{ time = 0, value = [0, 0, 0] }, { time = 1, value = [1, 2, 0] }, { time = 3, value = [2, 0, 1] }]
    rotation = [
        { time = 0, euler-intrinsic-yxz = [0, 0, 0] },
        { time = 1, euler-intrinsic-yxz = [170, 60, 10] },
        { time = 3, euler-intrinsic-yxz = [400, -20, 90] },
    ]";

fn scene(text: &str) -> Scene {
    open("a.toml", text).unwrap().scene
}

fn exported(
    scene: &Scene,
    name: &str,
    options: &Options,
) -> Result<(Scene, Vec<u8>, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let notices = export::save(scene, &path, options, &Progress::default())
        .map_err(|error| error.to_string())?;
    Ok((formats::open(&path).unwrap().scene, std::fs::read(path).unwrap(), notices.join(" ")))
}

fn world(scene: &Scene, name: &str, time: f64) -> DMat4 {
    scene.evaluate(scene.clips.first(), time).nodes[scene.find_node(name).unwrap()].world_from_local
}

/// At 400 times, with the second scene's clock this far behind.
#[track_caller]
fn assert_plays_alike([own, other]: [&Scene; 2], [from, to]: [f64; 2], tolerance: f64) {
    for time in (0..400).map(|at| (to - from) * (f64::from(at) + 0.37) / 400.0) {
        let (wanted, found) =
            (world(own, "upper arm", from + time), world(other, "upper arm", time));
        assert!(wanted.abs_diff_eq(found, tolerance), "at {time} s, {found} should be {wanted}");
    }
}

#[test]
fn every_mode_plays_in_gltf_to_a_hundredth_of_a_degree() {
    let rotations = RotationMode::ALL.iter().filter(|mode| **mode != RotationMode::Matrix);
    for (at, &rotation) in rotations.enumerate() {
        for (period, keep_signs, trim) in [
            (None, false, None),
            (Some(4.0), true, None),
            (Some(3.0), false, Some(0.4..=4.5)),
            (None, false, Some(0.4..=2.2)),
        ] {
            let (mut own, mut options) = (scene(KEYS), Options::default());
            let playback = &mut own.clips[0].playback;
            (playback.rotation, playback.translation) =
                (Some(rotation), Some(VectorMode::ALL[at % VectorMode::ALL.len()]));
            (playback.loop_period, playback.keep_signs) = (period, keep_signs);
            let times =
                trim.clone().map_or([0.0, period.unwrap_or(3.0)], |it| [*it.start(), *it.end()]);
            options.trim = trim;
            println!("{rotation} over {times:?}");
            let (other, bytes, _) = exported(&own, "a.glb", &options).unwrap();
            ::gltf::Gltf::from_slice(&bytes).unwrap();
            assert_plays_alike([&own, &other], times, 0.0101f64.to_radians());
        }
    }
}

#[test]
fn resampling_takes_no_more_keys_than_its_error_needs() {
    let key_count = |text: &str, options: &Options| {
        exported(&scene(text), "a.gltf", options).unwrap().0.clips[0].channels[&0]
            .rotation
            .keys()
            .len()
    };
    assert_eq!(
        key_count(&KEYS.replace("400", "200").replace("170", "100"), &Options::default()),
        3
    );
    // nlerp over 90° is off by θ″h²/8 in a span h, so ∫√(|θ″|/8ε) du is the fewest spans for an error ε.
    let quarter = "version = 1\nnode = [{ name = 'a' }]\n[[clip]]\nrotation-mode = 'nlerp'\n[[clip.track]]\nnode = 'a'\n\
        rotation = [{ time = 0, axis-angle = [0, 0, 1, 0] }, { time = 1, axis-angle = [0, 0, 1, 90] }]";
    let angle = |u: f64| 2.0 * (u * 0.5f64.sqrt()).atan2(1.0 - u + u * 0.5f64.sqrt());
    let bend = |u: f64| (angle(u + 1e-3) - 2.0 * angle(u) + angle(u - 1e-3)).abs() / 1e-6;
    let spans: f64 = (0..1000)
        .map(|at| (bend((f64::from(at) + 0.5) / 1e3) / (8.0 * 0.01f64.to_radians())).sqrt() / 1e3)
        .sum();
    let count = key_count(quarter, &Options::default()) as f64;
    assert!((0.9 * spans..1.1 * spans + 2.0).contains(&count), "{count} keys for {spans} spans");
    let mut even = Options::default();
    even.fps = Some(10.0);
    assert_eq!(key_count(quarter, &even), 11);
}

#[test]
fn steps_and_shear_are_kept_and_what_no_format_has_is_refused_by_name() {
    let with_steps = |steps: &str| {
        scene(&KEYS.replace("parent = 'base'", &format!("parent = 'base'\nsteps = [{steps}]")))
    };
    let own =
        with_steps("{ shear = [0.5, 0, 0.2] }, { reflect = [1, 1, 0] }, { translate = [1, 2, 3] }");
    let (other, _, notices) = exported(&own, "a.glb", &Options::default()).unwrap();
    assert_plays_alike([&own, &other], [0.0, 3.0], 1e-5);
    assert_mentions(&notices, &["shear"]);
    assert_mentions(
        &exported(&own, "a.bvh", &Options::default()).unwrap().2,
        &["no shear", "no mirror", "upper arm"],
    );

    let projective =
        with_steps("{ matrix = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0.5, 1]] }");
    assert_mentions(
        &exported(&projective, "a.glb", &Options::default()).unwrap_err(),
        &["upper arm", "perspective"],
    );
    let shrinking = scene(&KEYS.replace("[[clip]]", "[[clip]]\nrotation-mode = 'matrix'"));
    for name in ["a.glb", "a.bvh"] {
        assert_mentions(
            &exported(&shrinking, name, &Options::default()).unwrap_err(),
            &[name, "base", "matrix mode"],
        );
    }
    assert_mentions(&exported(&own, "a.fbx", &Options::default()).unwrap_err(), &[".glb", ".bvh"]);
}

#[test]
fn bvh_is_in_centimetres_keeps_orders_and_has_angles_that_carry_on() {
    let own = scene(&KEYS.replace("[[clip]]", "[[clip]]\nrotation-mode = 'euler'"));
    let (other, bytes, notices) = exported(&own, "a.bvh", &Options::default()).unwrap();
    assert_mentions(&notices, &["centimetres"]);
    assert_mentions(
        &String::from_utf8(bytes).unwrap(),
        &[
            "Zposition Yrotation Xrotation Zrotation",
            "JOINT upper_arm",
            "OFFSET 0 100 0",
            "End Site",
        ],
    );
    let keys = other.clips[0].channels[&0].rotation.keys();
    let last = keys.last().unwrap();
    assert!(
        (last.time - 3.0).abs() < 1e-6
            && last
                .value
                .written_angles()
                .unwrap()
                .degrees
                .abs_diff_eq(dvec3(400.0, -20.0, 90.0), 1e-4)
    );
    assert!(
        world(&other, "upper_arm", 1.3)
            .w_axis
            .truncate()
            .abs_diff_eq(100.0 * world(&own, "upper arm", 1.3).w_axis.truncate(), 0.1)
    );
}

#[test]
fn a_mirrored_node_turns_smoothly_in_bvh() {
    let own = scene(&KEYS.replace("parent = 'base'", "parent = 'base'\nscale = [1, 1, -1]"));
    let other = exported(&own, "a.bvh", &Options::default()).unwrap().0;
    let keys = other.clips[0].channels[&1].rotation.keys();
    keys.iter().for_each(|key| assert_same_rotation(key.value.quat(), keys[0].value.quat(), 1e-6));
}

fn from_file(name: &str, text: &str) -> (Scene, Options, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    let (opened, mut options) =
        (formats::open(folder.path().join(name)).unwrap(), Options::default());
    options.source = Some((folder.path().join(name), opened.format));
    (opened.scene, options, folder)
}

#[test]
fn a_skeleton_can_be_seen_in_metres_and_compares_as_the_same() {
    let (own, options, _folder) = from_file("a.bvh", &figure(|_| ()));
    let (other, _, notices) = exported(&own, "a.glb", &options).unwrap();
    assert_mentions(&notices, &["centimetres", "metres"]);
    assert_eq!(other.nodes.iter().filter(|node| node.mesh.is_some()).count(), 5);
    assert!(
        world(&other, "toe", 1.0)
            .w_axis
            .truncate()
            .abs_diff_eq(world(&own, "toe", 1.0).w_axis.truncate() / 100.0, 1e-5)
    );
    let difference =
        compare_animations((&own, own.clips.first()), (&other, other.clips.first()), 0.0).unwrap();
    assert!(difference.nodes.iter().all(|node| node.degrees < 1e-3 && node.position < 1e-3));
    assert_mentions(&difference.limits[0], &["another unit", "100"]);
}

#[test]
fn a_log_in_map_coordinates_is_turned_to_y_up_and_loses_no_millimetre() {
    let rows: String =
        (0..100).map(|at| format!("{at},{}.123,5400000.456,30,1,0,0,0\n", 500_000 + at)).collect();
    let (own, options, _folder) = from_file("a.csv", &format!("time_s,x,y,z,qw,qx,qy,qz\n{rows}"));
    let (other, _, notices) = exported(&own, "a.glb", &options).unwrap();
    assert_mentions(&notices, &["Z up", "Y up"]);
    // The turn to Y up is read as an f32, so the place is taken below it.
    let place = (world(&other, "Y up, metres", 0.0).inverse() * world(&other, "body", 7.0))
        .w_axis
        .truncate();
    assert!(place.abs_diff_eq(dvec3(500_007.123, 5_400_000.456, 30.0), 1e-4), "{place}");
    assert!(world(&other, "body", 0.0).z_axis.truncate().abs_diff_eq(DVec3::Y, 1e-6));
}

#[test]
fn from_a_gltf_all_else_comes_through() {
    let (mut own, options, _folder) = from_file("a.gltf", &crate::repair::gltf(|_| ()));
    own.clips[0].playback.rotation = Some(RotationMode::Step);
    let (other, bytes, _) = exported(&own, "b.glb", &options).unwrap();
    assert_eq!(other.clips[0].channels[&0].rotation.mode, RotationMode::Step);
    assert_mentions(
        &String::from_utf8_lossy(&bytes),
        &["123456789012345678901234567890", "\"weights\"", "\"deep\""],
    );
}

#[test]
fn numbers_too_large_for_a_format_are_refused_and_not_written() {
    for (from, to, name, words) in [
        ("shape = 'box'", "shape = 'box', size = [1e39, 1, 1]", "a.glb", "too large for glTF"),
        ("translation = [0, 1, 0]", "scale = [1, 1e39, 1]", "a.glb", "too large for glTF"),
        ("value = [1, 2, 0]", "value = [1e39, 2, 0]", "a.glb", "too large for glTF"),
        ("translation = [0, 1, 0]", "translation = [0, 1e29, 0]", "a.bvh", "beyond ±1e30"),
    ] {
        let refusal = exported(&scene(&KEYS.replace(from, to)), name, &Options::default());
        assert_mentions(&refusal.unwrap_err(), &[name, words]);
    }
}

#[test]
fn a_cancelled_export_leaves_the_old_file() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    progress.cancel();
    for path in ["a.glb", "a.bvh"].map(|name| folder.path().join(name)) {
        std::fs::write(&path, "old").unwrap();
        assert!(export::save(&scene(KEYS), &path, &Options::default(), &progress).is_err());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    }
}

mod corpus {
    use super::*;

    fn models(folder: PathBuf) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let all = entries.flat_map(|path| if path.is_dir() { models(path) } else { vec![path] });
        all.filter(|path| {
            path.extension().is_some_and(|it| {
                ["glb", "gltf", "bvh", "obj", "stl"].iter().any(|known| it == *known)
            })
        })
        .collect()
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn every_model_compares_as_the_same_as_its_export() {
        let paths = models(std::env::var("POSELAB_CORPUS").unwrap().into());
        assert!(paths.len() > 55);
        for path in paths {
            let (Opened { scene: own, format, .. }, mut options) =
                (formats::open(&path).unwrap(), Options::default());
            options.source = Some((path.clone(), format));
            // BVH holds one clip, and neither steps in time nor scales.
            let is_rigid = format == Format::Bvh
                || ["CesiumMan.glb", "RiggedSimple.glb"].iter().any(|name| path.ends_with(name));
            for name in ["a.glb", "a.gltf", "a.toml", "a.bvh"]
                .into_iter()
                .filter(|&name| name != "a.bvh" || is_rigid)
            {
                let other = exported(&own, name, &options).unwrap().0;
                for clip in 0..own.clips.len().max(1) {
                    let difference = compare_animations(
                        (&own, own.clips.get(clip)),
                        (&other, other.clips.get(clip)),
                        0.0,
                    )
                    .unwrap();
                    let worst = difference
                        .nodes
                        .iter()
                        .find(|node| node.degrees > 0.02 || node.position > 0.02);
                    assert!(
                        worst.is_none() && difference.only_in_reference.is_empty(),
                        "{path:?} as {name}: {worst:?}"
                    );
                }
            }
        }
    }
}
