//! `tests/data/arm.fbx` has every factor of a node's product, and each way to inherit a scale.

use std::path::PathBuf;

use poselab::animation::RotationMode;
use poselab::diagnose::{self, Kind};
use poselab::formats::{export, scene_file};
use poselab::glam::{DMat4, Vec4};
use poselab::scene::{Scene, Up};
use poselab::transform::Operation;

use crate::*;

const ARM: &str = "tests/data/arm.fbx";

fn node<'a>(scene: &'a Scene, name: &str) -> &'a poselab::scene::Node {
    &scene.nodes[scene.find_node(name).unwrap()]
}

/// `scripts/fbx-table.rs` makes the table. Gives how many matrices were compared.
fn agrees_with_ufbx(folder: &Path) -> usize {
    #[derive(serde::Deserialize)]
    struct Row {
        file: String,
        take: Option<String>,
        time: f64,
        nodes: Vec<(String, [f64; 12])>,
    }
    let (rows, mut count): (Vec<Row>, _) = (table("fbx.json"), 0);
    for rows in
        rows.chunk_by(|a, b| a.file == b.file).filter(|it| folder.join(&it[0].file).exists())
    {
        let scene = formats::open(folder.join(&rows[0].file)).unwrap().scene;
        for Row { file, take, time, nodes } in rows {
            let clip = scene.clips.iter().find(|clip| Some(&clip.name) == take.as_ref());
            let placed = scene.evaluate(clip, *time);
            for (name, expected) in nodes {
                let ours =
                    placed.nodes[scene.find_node(name).unwrap()].world_from_local.to_rows_array();
                let size = expected.iter().fold(1.0, |most, it| it.abs().max(most));
                let off = ours.iter().zip(expected).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
                assert!(
                    off < 1e-4 * size,
                    "{name} of {file} is off by {off} at {time} s in {take:?}"
                );
                count += 1;
            }
        }
    }
    count
}

#[test]
fn world_matrices_agree_with_ufbx_on_frames_and_between_them() {
    assert_eq!(agrees_with_ufbx(Path::new("tests/data")), 65);
}

#[test]
fn angles_keep_their_order_and_their_whole_turns() {
    let scene = formats::open(ARM).unwrap().scene;
    assert_eq!(Vec::from_iter(scene.clips.iter().map(|it| &*it.name)), ["swing", "spin"]);
    let angles = |name: &str, clip: usize, time: f64| {
        let state = scene.state_of(scene.find_node(name).unwrap(), scene.clips.get(clip), time);
        state.pose.rotation.written_angles().unwrap()
    };
    assert_eq!(angles("arm (rotation)", 9, 0.0).convention.to_string(), "extrinsic-zxy");
    assert_eq!(angles("arm (rotation)", 9, 0.0).degrees.to_array(), [30.0, 10.0, 20.0]);
    // Z is 30 + 370 · 0.9, and X eases by 3u² − 2u³ at u = 0.225.
    assert_close(
        &angles("arm (rotation)", 0, 0.45).degrees.to_array(),
        &[363.0, 25.49125, 20.0],
        0.01,
    );
    assert_close(&angles("tip", 1, 1.5).degrees.to_array(), &[0.0, 540.0, 0.0], 1e-9);
    let spin = &scene.clips[1].channels[&scene.find_node("tip").unwrap()].rotation;
    assert_eq!((spin.mode, spin.keys().len()), (RotationMode::Euler, 2));

    // The middle angle, X, passes 90° at u = 0.613.
    let findings = diagnose::check(&scene, scene.clips.first());
    let lock = findings.iter().find(|it| it.kind == Kind::GimbalLock).unwrap();
    assert_eq!(scene.nodes[lock.node].name, "arm (rotation)");
    assert!((lock.worst_time - 1.226).abs() < 0.03, "{lock}");
    assert!(findings.iter().all(|it| it.kind != Kind::Gap));
}

#[test]
fn pivots_and_pre_rotations_are_steps_with_the_files_numbers() {
    let scene = formats::open(ARM).unwrap().scene;
    let steps = |name: &str| Vec::from_iter(node(&scene, name).steps.iter().map(|it| it.operation));
    let shift = |x: f64, y: f64, z: f64| Operation::Translate(DVec3::new(x, y, z));
    let turn = |axis: DVec3, degrees: f64| Operation::Rotate { axis, degrees };
    assert_eq!(
        steps("arm"),
        [
            shift(1.0, 1.0, 0.0),
            shift(0.0, 0.0, 0.25),
            shift(0.0, -1.0, 0.0),
            turn(DVec3::Z, -10.0),
            turn(DVec3::X, -20.0)
        ]
    );
    assert_eq!(
        steps("arm (rotation)"),
        [turn(DVec3::Z, 90.0), shift(0.0, 1.0, 0.0), shift(0.5, 0.0, 0.0), shift(4.0, 0.0, 0.0)]
    );
    assert_eq!(steps("tip"), [turn(DVec3::Y, -90.0), shift(0.0, 2.0, 0.0)]);
}

#[test]
fn a_skin_moves_its_vertices_and_leaves_the_others_to_their_node() {
    let scene = formats::open(ARM).unwrap().scene;
    let (flag, placed) = (scene.find_node("flag").unwrap(), scene.evaluate(None, 0.0));
    let surface = placed.surface(&scene, flag).unwrap();
    assert_eq!(surface.parts()[0].material.color, Vec4::new(0.75, 0.25, 0.0, 1.0));
    let tip: DMat4 = placed.nodes[scene.find_node("tip").unwrap()].world_from_local;
    for expected in [DVec3::new(0.0, 1.0, 7.0), tip.transform_point3(DVec3::new(2.0, 1.0, 7.0))] {
        assert!(surface.vertices().any(|it| it.distance(expected) < 1e-6), "{expected}");
    }
}

#[test]
fn a_skeleton_that_moves_no_mesh_gets_bones_beside_other_meshes() {
    let text = std::fs::read_to_string(ARM).unwrap().replace(
        "\tModel: 3,",
        "\tNodeAttribute: 9, \"NodeAttribute::\", \"LimbNode\" {\n\t}\n\tModel: 3,",
    );
    let meshes = |text: String| {
        let nodes = open("a.fbx", text).unwrap().scene.nodes.into_iter();
        nodes.filter(|node| node.mesh.is_some()).count()
    };
    assert_eq!(meshes(text.replace("C: \"OO\",3,1", "C: \"OO\",3,1\n\tC: \"OO\",9,3")), 1);
    assert!(meshes(text.replace("C: \"OO\",12,10", "C: \"OO\",9,3")) > 1);
}

#[test]
fn its_unit_and_axes_are_stated_and_outlast_saving_and_export() {
    let (opened, folder) = (formats::open(ARM).unwrap(), tempfile::tempdir().unwrap());
    assert_mentions(&opened.notices[0], &["inches", "+Z up", "−Y to the front"]);
    assert_eq!(opened.scene.presentation.up, Up::Z);
    scene_file::save(&opened.scene, folder.path().join("arm.toml")).unwrap();
    assert_mentions(
        &std::fs::read_to_string(folder.path().join("arm.toml")).unwrap(),
        &["name = \"pre-rotation z\""],
    );
    let saved = formats::open(folder.path().join("arm.toml")).unwrap().scene;
    assert!(saved == opened.scene);

    export::save(&saved, folder.path().join("arm.glb"), &Default::default(), &Default::default())
        .unwrap();
    let exported = formats::open(folder.path().join("arm.glb")).unwrap().scene;
    let base = exported.evaluate(None, 0.0).nodes[exported.find_node("base").unwrap()];
    assert_close(&base.world_from_local.w_axis.to_array(), &[0.0254, 0.0762, -0.0508, 1.0], 1e-7);
}

#[test]
fn a_damaged_mesh_costs_only_the_meshes_and_a_cut_file_is_refused() {
    let text = std::fs::read_to_string(ARM).unwrap();
    let opened = open("a.fbx", text.replace("*12 { a: 0,0,0,2", "*11 { a: 0,0,2")).unwrap();
    assert_mentions(&opened.notices.join(" "), &["meshes is damaged"]);
    assert_eq!(opened.scene.clips.len(), 2);
    let unconnected = open("a.fbx", &text[..text.find("Connections").unwrap()]).unwrap();
    assert_mentions(&unconnected.notices.join(" "), &["seems to be damaged"]);
    assert_eq!(open("a.fbx", text.replace('\n', "\r")).unwrap().scene.clips, opened.scene.clips);
    assert_mentions(&open("a.fbx", &text[..text.len() / 2]).unwrap_err(), &["a.fbx", "cut short"]);
}

mod corpus {
    use super::*;

    fn folder() -> PathBuf {
        PathBuf::from(std::env::var("POSELAB_CORPUS").unwrap()).join("fbx")
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn world_matrices_agree_with_ufbx() {
        assert!(agrees_with_ufbx(&folder()) > 200);
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn vertices_are_where_the_exporters_put_them() {
        for (fbx, obj, frame) in [
            // Its pose at rest is frame 18. ufbx blends its layers as Maya does only in the order XYZ.
            (
                "maya_anim_layers_over_acc_orders_7500_binary",
                "maya_anim_layers_over_acc_orders_18",
                None,
            ),
            ("maya_game_sausage_7500_binary_wiggle", "maya_game_sausage_wiggle_10", Some(10.0)),
            ("maya_kenney_character_7700_binary", "maya_kenney_character_4", Some(4.0)),
            ("maya_rotation_order_7500_binary", "maya_rotation_order", None),
            ("synthetic_pre_post_rotate_7500_ascii", "synthetic_pre_post_rotate", None),
        ] {
            let scene = formats::open(folder().join(format!("{fbx}.fbx"))).unwrap().scene;
            let placed =
                scene.evaluate(frame.and(scene.clips.first()), frame.unwrap_or(0.0) / 24.0);
            let mut ours = Vec::new();
            for node in (0..scene.nodes.len()).filter(|&it| scene.nodes[it].mesh.is_some()) {
                let (surface, world) =
                    (placed.surface(&scene, node).unwrap(), placed.nodes[node].world_from_local);
                ours.extend(surface.vertices().map(|it| world.transform_point3(it)));
            }
            let text = std::fs::read_to_string(folder().join(format!("{obj}.obj"))).unwrap();
            let vertex = |line: &str| {
                DVec3::from_slice(&Vec::from_iter(
                    line.split_whitespace().map(|it| it.parse().unwrap()),
                ))
            };
            let theirs =
                Vec::from_iter(text.lines().filter_map(|it| it.strip_prefix("v ")).map(vertex));
            let size = theirs.iter().map(|it| it.length()).fold(0.0, f64::max);
            for (from, to) in [(&ours, &theirs), (&theirs, &ours)] {
                let gap =
                    |a: &DVec3| to.iter().map(|b| a.distance(*b)).fold(f64::INFINITY, f64::min);
                let worst = from.iter().map(gap).fold(0.0, f64::max);
                assert!(
                    !from.is_empty() && worst < 1e-4 * size,
                    "{fbx} is off by {worst} in {size}"
                );
            }
        }
    }
}
