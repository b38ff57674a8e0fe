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

const X_IMU_QUATERNION: [&str; 3] = ["--layout", "_,quat-wxyz", "--invert"];

fn log_command(command: &str, name: &str, options: &[&str]) -> Outcome {
    finish(poselab(&[command, &corpus(&format!("logs/{name}"))]).args(options), "")
}

/// Each row's time, position and wxyz.
fn log_rows(name: &str, options: &[&str]) -> Vec<Vec<f64>> {
    let numbers =
        |line: &str| line.split(',').filter_map(|cell| cell.parse().ok()).take(8).collect();
    log_command("sample", name, options).output().lines().skip(1).map(numbers).collect()
}

#[test]
#[ignore = "needs the sample files"]
fn logs_open_with_no_options() {
    // The second row of each file, worked out from its text.
    for (name, rows, second) in [
        (
            "tum_fr1_xyz_groundtruth.txt",
            3000,
            [0.0099, 1.3543, 0.6306, 1.6360, -0.3980, 0.6129, 0.5966, -0.3316],
        ),
        (
            "px4_vehicle_attitude_0.csv",
            2999,
            [0.076, 0.0, 0.0, 0.0, 0.95461, 0.04146, 0.04819, -0.29100],
        ),
        (
            "xio_ngimu_quaternion.csv",
            499,
            [0.02025, 0.0, 0.0, 0.0, 0.98526, -0.00327, 0.01197, -0.17063],
        ),
        ("xsens_mt_quat.txt", 953, [0.02, 0.0, 0.0, 0.0, 0.56684, 0.77000, 0.00364, 0.29288]),
    ] {
        let found = log_rows(name, &[]);
        assert_eq!(found.len(), rows, "{name}");
        assert_numbers(format!("{:?}", found[1]), &second, 1e-4);
    }
}

#[test]
#[ignore = "needs the sample files"]
fn the_three_x_imu_files_give_the_same_rotations() {
    log_command("sample", "xio_ximu_quaternion.csv", &[]).assert_error(&["--layout _,quat-wxyz"]);
    let quaternions = log_rows("xio_ximu_quaternion.csv", &X_IMU_QUATERNION);
    for name in ["xio_ximu_euler.csv", "xio_ximu_matrix.csv"] {
        let rows = log_rows(name, &[]);
        assert_eq!(rows.len(), 2999);
        for (a, b) in rows.iter().zip(&quaternions) {
            let cosine: f64 = (4..8).map(|at| a[at] * b[at]).sum();
            // The device worked in f32, and the recording comes within 0.2° of lock.
            assert!(
                a[0] == b[0] && 2.0 * cosine.abs().min(1.0).acos() < 5e-4,
                "{name}: {a:?}, {b:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the sample files"]
fn the_only_warnings_are_where_a_walk_leaves_its_t_pose() {
    let logs = std::fs::read_dir(corpus("logs")).unwrap().map(|entry| entry.unwrap().path());
    for path in models(Path::new(&corpus(""))).into_iter().chain(logs) {
        let mut options = poselab::formats::LogOptions::default();
        options.layout =
            path.ends_with("xio_ximu_quaternion.csv").then(|| X_IMU_QUATERNION[1].parse().unwrap());
        let scene =
            poselab::formats::open_with(&path, &options, &Default::default()).unwrap().scene;
        let clips = scene.clips.iter().map(Some).chain([None]);
        for finding in clips.flat_map(|clip| poselab::diagnose::check(&scene, clip)) {
            let is_t_pose = path.ends_with("cmu_12_01_walk.bvh") && finding.end_time < 0.01;
            assert!(
                finding.severity == poselab::diagnose::Severity::Note || is_t_pose,
                "{path:?}: {finding}"
            );
        }
    }
}
