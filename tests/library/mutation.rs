//! Damages good files at random, from a fixed seed, and uses whatever still opens.
//!
//! `POSELAB_MUTATIONS` sets how many tries each file gets, and `POSELAB_SEED` the seed.

use std::panic::catch_unwind;
use std::path::PathBuf;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::properties;

const NUMBERS: [&str; 22] = [
    "0",
    "1",
    "2",
    "3",
    "4",
    "-1",
    "7",
    "255",
    "65536",
    "4294967295",
    "18446744073709551615",
    "1e30",
    "-1e30",
    "1e39",
    "1e-320",
    "1e-30",
    "0.5",
    "-0.0",
    "NaN",
    "inf",
    "5121",
    "5125",
];
const PIECES: [&str; 24] = [
    "\"", "'", ",", ";", "\t", " ", "\n", "\r", "{", "}", "[", "]", "(", "#", ":", "/", "-", ".",
    "e", "é", "\u{2212}", "////", "AAAA", "12:30:00",
];

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn dice() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &setting("POSELAB_SEED", 1).to_le_bytes().repeat(4))
}

fn mutated(seed: &[u8], dice: &mut TestRng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..dice.random_range(1..=3) {
        let at = dice.random_range(0..=bytes.len());
        let around = |inside: fn(u8) -> bool, at: usize| {
            let start =
                bytes[..at].iter().rposition(|&byte| !inside(byte)).map_or(0, |before| before + 1);
            start..at + bytes[at..].iter().take_while(|&&byte| inside(byte)).count()
        };
        let digit = at + bytes[at..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
        let (line, other_line) = (
            around(|byte| byte != b'\n', at),
            around(|byte| byte != b'\n', dice.random_range(0..=bytes.len())),
        );
        let (range, with): (_, Vec<u8>) = match dice.random_range(0..12) {
            0..=5 => (
                around(|byte| byte.is_ascii_digit() || b"-.".contains(&byte), digit),
                NUMBERS[dice.random_range(0..NUMBERS.len())].into(),
            ),
            6 => (at..at, PIECES[dice.random_range(0..PIECES.len())].into()),
            7 => (
                at..bytes.len().min(at + 4),
                [[0xff; 4], [0; 4], *b"////", dice.random()][dice.random_range(0..4)].into(),
            ),
            8 => (line, Vec::new()),
            9 => (line, bytes[other_line].to_vec()),
            10 => (
                around(|byte| byte.is_ascii_alphabetic(), at),
                bytes[around(
                    |byte| byte.is_ascii_alphabetic(),
                    other_line.start.midpoint(other_line.end),
                )]
                .to_vec(),
            ),
            _ => (at..bytes.len(), Vec::new()),
        };
        bytes.splice(range, with);
    }
    bytes
}

fn survives(name: &str, seed: &[u8]) {
    let (folder, mut dice, mut opened) = (tempfile::tempdir().unwrap(), dice(), 0);
    let (path, tries) = (folder.path().join(name), setting("POSELAB_MUTATIONS", 300));
    std::fs::copy("tests/data/triangle.gltf", folder.path().join("triangle.gltf")).unwrap();
    for index in 0..tries {
        let bytes = mutated(seed, &mut dice);
        std::fs::write(&path, &bytes).unwrap();
        let Ok(has_opened) = catch_unwind(|| properties::of_file(&path)) else {
            let kept = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{index}-{name}"));
            std::fs::write(&kept, bytes).unwrap();
            panic!("{kept:?} is the file that did it");
        };
        opened += u64::from(has_opened);
    }
    assert!(opened > 0 && opened < tries, "{opened} of {tries} damaged copies of {name} opened");
}

fn head(path: &str, lines: usize) -> Vec<u8> {
    std::fs::read_to_string(path)
        .unwrap()
        .split_inclusive('\n')
        .take(lines)
        .collect::<String>()
        .into()
}

#[test]
fn gltf() {
    survives("sail.gltf", &head("tests/data/triangle.gltf", 99));
    survives("arm.gltf", &head("tests/data/skinned.gltf", 99));
}

#[test]
fn bvh() {
    let text = std::fs::read_to_string("assets/wave.bvh").unwrap();
    survives(
        "wave.bvh",
        &head("assets/wave.bvh", text.lines().position(|line| line == "MOTION").unwrap() + 7),
    );
}

#[test]
fn scene_files() {
    survives("scene.toml", &head("tests/data/version-1.toml", 999));
    survives("log.toml", &head("tests/data/version-1-log.toml", 999));
    survives("posed.toml", &head("tests/data/version-2.toml", 999));
}

#[test]
fn logs() {
    survives("drone.csv", &head("assets/drone.csv", 16));
    survives(
        "tum.txt",
        "1305031098.66 1 2 3 0.6 0 0 0.8\n1305031098.67 1 2 4 0 0.6 0 0.8\n".repeat(2).as_bytes(),
    );
    survives(
        "kitti.txt",
        "1 0 0 1 0 1 0 2 0 0 1 3\n0 1 0 1 -1 0 0 2 0 0 1 3\n".repeat(2).as_bytes(),
    );
    survives("phone.csv", b"date;node;roll;pitch;yaw\n01.03.2024 12:00:00,5;\"a\";1,5;89;170\n2024-03-01T12:00:01+01:00;b;2;3;-170\n");
    for name in [
        "colmap_with_points.txt",
        "motive_marker_error.csv",
        "opensense.sto",
        "pose_graph.g2o",
        "qualisys_two_bodies.tsv",
        "ios_attitude.csv",
        "two_sensors.csv",
    ] {
        survives(name, &std::fs::read(format!("tests/data/cases/logs/{name}")).unwrap());
    }
    survives("serial.txt", b"ready\n12:00:01.5 -> Yaw: 1 Pitch: 2 Roll: 3\nq:\n- 1\n- 0\n---\nYaw: 2 Pitch: 3 Roll: 4\n");
    survives("poses.json", br#"{"frames": [{"t": 1, "wxyz": [1, 0, 0, 0], "yaw": 2}, {"t": 2, "wxyz": [0, 0, 0, 1], "yaw": 3}]}"#);
    survives("xsens.txt", b"// Sample rate: 50Hz\nCounter\tQuat_q0\tQuat_q1\tQuat_q2\tQuat_q3\n65535\t1\t0\t0\t0\n0\t0\t1\t0\t0\n1\t0\t0\t1\t0\n");
}

#[test]
fn meshes() {
    survives("a.obj", b"mtllib a.obj\nv 0 0 0\nv 2 0 0\nv 1 1 0 1 0 0\nv 2 2 0\nv 0 2 0\nvn 0 0 1\nf 1//1 2//1 3//1 4//1 -1//1\nl 1 2 3\n");
    survives("a.stl", b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n");
    let facet = [0f32, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0]
        .map(f32::to_le_bytes)
        .concat();
    survives("b.stl", &[&[b' '; 80][..], &1u32.to_le_bytes(), &facet, &[0; 2]].concat());
}

#[test]
#[cfg(feature = "fbx")]
fn fbx() {
    survives("arm.fbx", &std::fs::read("tests/data/arm.fbx").unwrap());
}

#[test]
#[cfg(all(feature = "ulog", feature = "bags"))]
fn recordings() {
    for name in [
        "flight.ulg",
        "plain.bag",
        "bz2.bag",
        "lz4.bag",
        "zstd.mcap",
        "foxglove.mcap",
        "sqlite/sqlite.db3",
        "packed_file/packed_file.db3.zstd",
        "packed_messages/packed_messages.db3",
    ] {
        survives(
            name.rsplit('/').next().unwrap(),
            &std::fs::read(format!("tests/data/recordings/{name}")).unwrap(),
        );
    }
}

#[test]
fn typed_text() {
    let (mut dice, mut accepted) = (dice(), 0);
    let pasted = [
        "x: 0.5 y: -pi/2 z: 1e-3 w: 90°",
        "quat(0.7, {0, 0.7, 0})",
        "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]",
        "0,5; 0,5i; 1",
    ];
    let program = b"push\nglRotatef(30, 0, 1, 0);\nscale 1 2 3\ndraw cube\npop\n";
    for index in 0..10 * setting("POSELAB_MUTATIONS", 300) as usize {
        let mut damaged =
            |text: &[u8]| String::from_utf8_lossy(&mutated(text, &mut dice)).into_owned();
        accepted += usize::from(properties::of_pasted(&damaged(pasted[index % 4].as_bytes())));
        accepted += usize::from(properties::of_typed(&damaged(program)));
    }
    assert!(accepted > 0);
}

mod corpus {
    use super::*;

    #[test]
    #[cfg(feature = "fbx")]
    #[ignore = "needs the sample files"]
    fn binary_fbx() {
        let folder = PathBuf::from(std::env::var("POSELAB_CORPUS").unwrap()).join("fbx");
        survives(
            "model.fbx",
            &std::fs::read(folder.join("max_transformed_skin_7500_binary.fbx")).unwrap(),
        );
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn models() {
        let folder = PathBuf::from(std::env::var("POSELAB_CORPUS").unwrap()).join("gltf");
        for name in ["RiggedSimple", "InterpolationTest", "BoxAnimated"] {
            survives(
                "model.glb",
                &std::fs::read(folder.join(name).join(format!("{name}.glb"))).unwrap(),
            );
        }
    }
}
