//! Files that other people made. `POSELAB_CORPUS` names a folder with `gltf/`, `bvh/`, `mesh/` and `logs/` in it.

use std::path::{Path, PathBuf};

use crate::*;

fn corpus(name: &str) -> String {
    let folder = std::env::var("POSELAB_CORPUS")
        .expect("POSELAB_CORPUS should name the folder of sample files");
    Path::new(&folder).join(name).to_str().unwrap().to_owned()
}

fn models(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_model = |path: &PathBuf| {
        path.extension().is_some_and(|extension| {
            ["glb", "gltf", "bvh", "obj", "stl"].iter().any(|known| extension == *known)
        })
    };
    entries
        .flat_map(|path| if path.is_dir() { models(&path) } else { vec![path] })
        .filter(is_model)
        .collect()
}

#[test]
#[ignore = "needs the sample files"]
fn every_model_opens_and_survives_saving_as_a_scene() {
    let (paths, folder) = (models(Path::new(&corpus(""))), tempfile::tempdir().unwrap());
    assert!(paths.len() > 55);
    for path in paths {
        let scene = poselab::formats::open(&path).unwrap().scene;
        poselab::formats::scene_file::save(&scene, folder.path().join("scene.toml")).unwrap();
        assert!(
            poselab::formats::open(folder.path().join("scene.toml")).unwrap().scene == scene,
            "{path:?}"
        );
    }
}

/// `scripts/three-table.ts` makes the table.
#[test]
#[ignore = "needs the sample files"]
fn world_matrices_agree_with_three_js() {
    #[derive(serde::Deserialize)]
    struct Row {
        file: String,
        clip: usize,
        time: f64,
        node: String,
        world: Vec<f64>,
    }
    let rows: Vec<Row> = serde_json::from_str(include_str!("../data/three.json")).unwrap();
    assert!(rows.len() > 60);
    for Row { file, clip, time, node, world } in rows {
        let mut command = poselab(&[
            "sample",
            &corpus(&file),
            "--node",
            &node,
            "--format",
            "json",
            "--times",
            &time.to_string(),
        ]);
        if clip > 0 {
            command.args(["--clip", &clip.to_string()]);
        }
        println!("{file}, clip {clip}, {node}");
        // three.js keeps its results in f32.
        let tolerance = 1e-5 * world.iter().fold(1.0f64, |largest, entry| largest.max(entry.abs()));
        assert_numbers(
            &finish(&mut command, "").json()["samples"][0]["nodes"][0]["world"],
            &world,
            tolerance,
        );
    }
}

#[test]
#[ignore = "needs the sample files and a graphics adapter"]
fn animated_models_move_in_the_picture() {
    for name in ["InterpolationTest", "BoxAnimated", "CesiumMilkTruck"] {
        let path = corpus(&format!("gltf/{name}/{name}.glb"));
        let [early, late] = ["0", "0.6"].map(|time| {
            pictures::render(&[&path, "--size", "480x300", "--time", time], pictures::ANY_BACKEND)
        });
        assert!(difference(&early, &late) > 0.002, "{name}");
    }
}

#[test]
#[ignore = "needs the sample files"]
fn the_x_imu_quaternion_is_the_inverse_of_its_angles_and_matrix() {
    let row = |form: &str| {
        let text = std::fs::read_to_string(corpus(&format!("logs/xio_ximu_{form}.csv"))).unwrap();
        text.lines().nth(1).unwrap().split_once(',').unwrap().1.to_owned()
    };
    let found = |first: &str, second: &str, expected: (&str, &str, bool)| {
        let report =
            finish(&mut poselab(&["identify", &row(first), &row(second), "--json"]), "").json();
        let best = &report["matches"][0];
        assert_eq!(
            (
                best["first"].as_str().unwrap(),
                best["second"].as_str().unwrap(),
                best["inverse"] == true
            ),
            expected
        );
    };
    // The file lists roll, pitch, yaw: intrinsic ZYX backwards, which is extrinsic XYZ.
    found("euler", "matrix", ("euler-extrinsic-xyz", "matrix", false));
    found("euler", "quaternion", ("euler-extrinsic-xyz", "quat-wxyz", true));
    found("matrix", "quaternion", ("matrix", "quat-wxyz", true));
}
