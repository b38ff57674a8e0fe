//! `scripts/sample-recordings.py` writes the files, with other people's writers. In each, a body
//! is at (cos t, sin t, t / 10) with a yaw of t.

use std::path::PathBuf;

use poselab::animation::RotationMode;
use poselab::diagnose::{self, Cause, Kind};
use poselab::formats::scene_file;
use poselab::scene::{Channels, Scene, Up};

use crate::*;

pub const START: i64 = 1_700_000_000_250_000_001;
pub const DRIVES: [&str; 9] = [
    "plain.bag",
    "bz2.bag",
    "lz4.bag",
    "zstd.mcap",
    "big-endian.mcap",
    "ros1-lz4.mcap",
    "sqlite",
    "packed_file",
    "packed_messages",
];

pub fn path(name: &str) -> PathBuf {
    Path::new("tests/data/recordings").join(name)
}

pub fn channels<'a>(scene: &'a Scene, node: &str) -> &'a Channels {
    &scene.clips[0].channels[&scene.find_node(node).unwrap()]
}

/// Gives the times of its keys.
#[track_caller]
pub fn assert_circles(scene: &Scene, node: &str, sign: f64, tolerance: f64) -> Vec<f64> {
    let own = channels(scene, node);
    let since = (scene.clips[0].time_origin_ns - START) as f64 / 1e9;
    let since = if since.abs() < 100.0 { since } else { 0.0 };
    for key in own.rotation.keys() {
        assert_same_rotation(
            key.value.quat(),
            DQuat::from_rotation_z(sign * (since + key.time)),
            tolerance,
        );
    }
    for key in own.translation.keys() {
        let t = sign * (since + key.time);
        assert_close(&key.value.to_array(), &[t.cos(), t.sin(), t / 10.0], tolerance);
    }
    own.rotation.keys().iter().map(|key| since + key.time).collect()
}

#[test]
fn every_container_gives_the_same_drive() {
    for name in DRIVES.into_iter().chain(["sqlite/metadata.yaml", "sqlite/sqlite.db3"]) {
        let Opened { scene, notices, topics, .. } = formats::open(path(name)).unwrap();
        let names = Vec::from_iter(scene.nodes.iter().map(|node| &*node.name));
        assert_eq!(
            names,
            [
                "/imu/data",
                "/odom",
                "/path",
                "/target",
                "/target/wanted",
                "odom",
                "base_link",
                "camera"
            ],
            "{name}"
        );
        assert_eq!(scene.clips[0].time_origin_ns, START);
        for (node, sign, count) in [
            ("/imu/data", 1.0, 4),
            ("/odom", 1.0, 12),
            ("/path", 1.0, 10),
            ("/target", 1.0, 4),
            ("/target/wanted", -1.0, 4),
            ("base_link", 1.0, 12),
        ] {
            assert_eq!(assert_circles(&scene, node, sign, 1e-12).len(), count, "{node} of {name}");
        }
        assert!(channels(&scene, "/imu/data").translation.is_empty());
        assert_eq!((scene.presentation.select, scene.presentation.up), (Some(1), Up::Z));
        assert_eq!(
            notices,
            ["Left out, as the messages say that they have no orientation: /imu/raw."]
        );

        // The camera is where the body is at 0.5 s, as seen from the body.
        let camera = scene.evaluate(scene.clips.first(), 1.0).nodes[7].world_from_local;
        assert_close(
            &camera.w_axis.to_array(),
            &[1f64.cos() + 1.5f64.cos(), 1f64.sin() + 1.5f64.sin(), 0.15, 1.0],
            1e-12,
        );
        assert_eq!(diagnose::check(&scene, scene.clips.first()), []);

        let listed = Vec::from_iter(topics.iter().map(|it| (&*it.name, it.count, it.nodes.len())));
        assert_eq!(
            listed,
            [
                ("/camera/image", 4, 0),
                ("/imu/data", 4, 1),
                ("/imu/raw", 4, 0),
                ("/odom", 12, 1),
                ("/path", 4, 1),
                ("/target", 4, 2),
                ("/tf", 12, 1),
                ("/tf_static", 1, 1)
            ],
            "{name}"
        );
        assert!(
            topics[3].kind.ends_with("/Odometry") && topics[3].frame.as_deref() == Some("odom")
        );
        assert_close(&[topics[3].rate.unwrap()], &[10.0], 1e-9);
    }
}

#[test]
fn protobuf_and_json_are_read_by_their_definitions() {
    let Opened { scene, notices, .. } = formats::open(path("foxglove.mcap")).unwrap();
    assert_eq!((scene.clips[0].time_origin_ns, notices.len()), (START, 0));
    for node in ["/odom", "base_link"] {
        assert_eq!(assert_circles(&scene, node, 1.0, 1e-12).len(), 12);
        assert_eq!(channels(&scene, node).translation.keys().len(), 12);
    }
}

#[test]
fn standard_types_open_without_their_definitions() {
    let mut bytes = std::fs::read(path("sqlite/sqlite.db3")).unwrap();
    while let Some(at) = bytes.windows(19).position(|it| it == b"message_definitions") {
        bytes[at] = b'x';
    }
    let Opened { scene, notices, .. } = open("old.db3", bytes).unwrap();
    for node in ["/imu/data", "/odom", "/path", "base_link"] {
        assert_circles(&scene, node, 1.0, 1e-12);
    }
    assert_mentions(&notices.join(" "), &["does not define the type: /target."]);
}

#[test]
fn frames_that_are_no_tree_and_stamps_that_are_no_times_are_findings() {
    let Opened { scene, notices, .. } = formats::open(path("faults.bag")).unwrap();
    assert_eq!(notices, ["Positions that are NaN are bridged: 1 of 12 on /stray."]);
    let findings = diagnose::check(&scene, scene.clips.first());
    assert_eq!(findings.len(), 6);
    for (node, kind, words) in [
        ("base_link", Kind::FrameTree, "two parents: odom in 12 messages, and map in 6 messages"),
        ("map", Kind::FrameTree, "map → odom → base_link → map"),
        ("/unstamped", Kind::Clock, "zero in 12 of its 12"),
        ("/frozen", Kind::Clock, "is the same in 12 of its 12"),
        ("/stray", Kind::Clock, "far from the others in 1 of its 12"),
        ("/since_boot", Kind::Clock, "1699999900.250 s behind"),
    ] {
        let finding = findings.iter().find(|it| scene.nodes[it.node].name == node).unwrap();
        assert_eq!(finding.kind, kind);
        assert_mentions(&finding.summary, &[words]);
    }
    // All play together, and each keeps its own stamps.
    assert_close(&[scene.clips[0].time_range().unwrap().1], &[1.102], 1e-9);
    let own = poselab::compare::Trajectory::of_node(
        &scene,
        scene.clips.first(),
        scene.find_node("/since_boot").unwrap(),
    );
    assert_eq!(own.unwrap().origin_ns(), 100_000_000_000);
}

#[test]
fn a_ulog_pairs_its_topics_and_reads_on_into_appended_data() {
    let Opened { scene, notices, topics, .. } = formats::open(path("flight.ulg")).unwrap();
    let names = Vec::from_iter(scene.nodes.iter().map(|node| &*node.name));
    assert_eq!(
        names,
        [
            "vehicle_attitude",
            "vehicle_attitude_1",
            "vehicle_attitude_setpoint",
            "vehicle_visual_odometry"
        ]
    );
    assert_eq!(
        (scene.clips[0].time_origin_ns, scene.presentation.up),
        (5_000_000_000, Up::NegativeZ)
    );
    for (node, count) in names.into_iter().zip([0, 100, 20, 20]).skip(1) {
        assert_eq!(assert_circles(&scene, node, 1.0, 1e-6).len(), count);
        assert!(channels(&scene, node).translation.is_empty());
    }
    let position = &channels(&scene, "vehicle_attitude").translation.keys()[10];
    assert_close(
        &[position.time, position.value.x, position.value.z],
        &[1.0, 1f64.cos(), 0.1],
        1e-6,
    );
    assert_eq!(channels(&scene, "vehicle_attitude_setpoint").rotation.mode, RotationMode::Step);
    assert_eq!(notices.len(), 4);
    assert_mentions(&notices[3], &["every position is NaN: vehicle_visual_odometry."]);
    assert_mentions(
        &notices.join(" "),
        &["1 dropout, of 0.03 s", "from vehicle_local_position", "north, east and down"],
    );
    assert_eq!(topics.iter().find(|it| it.name == "battery").map(|it| it.count), Some(20));

    let [jump] = &diagnose::check(&scene, scene.clips.first())[..] else { panic!() };
    assert_eq!((jump.node, jump.cause, jump.time), (0, Some(Cause::Reset), 1.0));
    assert_mentions(&jump.summary, &["its own reset counter"]);
}

#[test]
fn a_split_bag_is_read_in_the_order_of_its_numbers_and_a_lost_part_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let put = |name: &str, bytes: &[u8]| std::fs::write(folder.path().join(name), bytes).unwrap();
    put("run_2.mcap", &std::fs::read(path("zstd.mcap")).unwrap());
    put("run_10.db3", &std::fs::read(path("sqlite/sqlite.db3")).unwrap());
    put("run_11.mcap", b"");
    put("metadata.yaml", b"rosbag2_bagfile_information:\n  relative_file_paths:\n  - run/run_1.mcap\n  - run_2.mcap\n  version: 9\n");
    let Opened { scene, notices, .. } = formats::open(folder.path()).unwrap();
    assert_eq!(assert_circles(&scene, "/odom", 1.0, 1e-12).len(), 24);
    assert_mentions(&notices.join(" "), &["names run_1.mcap, which", "run_11.mcap is left out"]);

    std::fs::remove_file(folder.path().join("metadata.yaml")).unwrap();
    put("other.mcap", b"");
    assert_mentions(
        &formats::open(folder.path()).unwrap_err().to_string(),
        &["several recordings", "other.mcap"],
    );
}

#[test]
fn a_recording_saves_as_a_scene() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["faults.bag", "flight.ulg", "zstd.mcap"] {
        let scene = formats::open(path(name)).unwrap().scene;
        scene_file::save(&scene, folder.path().join("a.toml")).unwrap();
        assert!(formats::open(folder.path().join("a.toml")).unwrap().scene == scene, "{name}");
    }
}

mod corpus {
    use poselab::compare::Trajectory;

    use super::*;

    #[test]
    #[ignore = "needs the sample files"]
    fn a_wheel_that_spins_across_a_gap_does_not_jump() {
        let folder = PathBuf::from(std::env::var("POSELAB_CORPUS").unwrap());
        let scene = formats::open(folder.join("recordings/nav2_turtlebot.mcap")).unwrap().scene;
        let kinds = Vec::from_iter(
            diagnose::check(&scene, scene.clips.first()).into_iter().map(|it| it.kind),
        );
        assert!(kinds.contains(&Kind::Gap) && !kinds.contains(&Kind::Jump), "{kinds:?}");
    }

    /// `scripts/recording-table.py` makes the table.
    #[test]
    #[ignore = "needs the sample files"]
    fn poses_agree_with_pyulog_and_rosbags() {
        #[derive(serde::Deserialize)]
        struct Row {
            file: String,
            node: String,
            track: String,
            count: usize,
            sums: Vec<f64>,
            keys: [(i64, Vec<f64>); 3],
        }
        let folder = PathBuf::from(std::env::var("POSELAB_CORPUS").unwrap()).join("recordings");
        let rows: Vec<Row> = table("recordings.json");
        assert!(rows.len() > 50);
        for rows in rows.chunk_by(|a, b| a.file == b.file) {
            let scene = formats::open(folder.join(&rows[0].file)).unwrap().scene;
            for Row { file, node, track, count, sums, keys } in rows {
                let own = channels(&scene, node);
                let ours: Vec<(f64, Vec<f64>)> = match &**track {
                    "rotation" => own
                        .rotation
                        .keys()
                        .iter()
                        .map(|it| (it.time, it.value.written_quat().to_array().into()))
                        .collect(),
                    _ => own
                        .translation
                        .keys()
                        .iter()
                        .map(|it| (it.time, it.value.to_array().into()))
                        .collect(),
                };
                assert_eq!(ours.len(), *count, "{track} of {node} in {file}");
                assert_close(
                    &Vec::from_iter((0..sums.len()).map(|at| ours.iter().map(|it| it.1[at]).sum())),
                    sums,
                    1e-8,
                );
                let origin = Trajectory::of_node(
                    &scene,
                    scene.clips.first(),
                    scene.find_node(node).unwrap(),
                )
                .unwrap()
                .origin_ns();
                for (at, (stamp, numbers)) in [0, count / 2, count - 1].into_iter().zip(keys) {
                    assert_eq!(
                        (origin + (ours[at].0 * 1e9).round() as i64, &ours[at].1),
                        (*stamp, numbers),
                        "{node} in {file}"
                    );
                }
            }
        }
    }
}
