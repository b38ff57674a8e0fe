use poselab::glam::{DQuat, DVec3};
use poselab::transform::{Pipeline, Visibility};
use serde_json::{Value, json};

use crate::*;

fn triangle() -> Value {
    serde_json::from_str(&std::fs::read_to_string("tests/data/triangle.gltf").unwrap()).unwrap()
}

fn changed(pointer: &str, value: Value) -> String {
    let mut gltf = triangle();
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    gltf.pointer_mut(parent).unwrap()[key] = value;
    gltf.to_string()
}

fn as_glb(json: &str) -> Vec<u8> {
    let words = [0x4654_6c67, 2, 20 + json.len() as u32, json.len() as u32, 0x4e4f_534a];
    words.into_iter().flat_map(u32::to_le_bytes).chain(json.bytes()).collect()
}

#[test]
fn nodes_meshes_and_animation_are_read() {
    for bytes in [triangle().to_string().into_bytes(), as_glb(&triangle().to_string())] {
        let scene = open("model", bytes).unwrap().scene;
        assert_eq!([&*scene.nodes[0].name, &*scene.nodes[1].name], ["node_1", "sail"]);
        let part = &scene.nodes[1].mesh.as_ref().unwrap().parts()[0];
        assert_eq!(part.material.color.to_array(), [1.0, 0.25, 0.0, 1.0]);
        assert_eq!(part.geometry.normals[0].to_array(), [0.0, 0.0, 1.0]);

        let halfway = scene.evaluate(scene.clips.first(), 1.0).nodes[1];
        assert_same_rotation(
            halfway.state.pose.rotation.quat(),
            DQuat::from_rotation_z(0.6f64.asin()),
            1e-7,
        );
        assert_close(
            &halfway.world_from_local.transform_point3(DVec3::X).to_array(),
            &[-1.2, 3.6, 5.0],
            1e-6,
        );
    }
}

#[test]
fn a_matrix_with_shear_is_kept_as_it_is() {
    let matrix = [1.0, 0.0, 0.0, 0.0, 0.5, 1.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 1.0, 2.0, 3.0, 1.0];
    let scene = open("a.gltf", changed("/nodes/1/matrix", json!(matrix))).unwrap().scene;
    assert_eq!(scene.evaluate(None, 0.0).nodes[0].world_from_local.to_cols_array(), matrix);
}

#[test]
fn a_file_that_lies_is_refused_with_the_place() {
    let cases = [
        ("/nodes/0/children", json!([1]), "nodes[0]: its chain of parents runs in a circle"),
        ("/nodes/0/mesh", json!(7), "nodes[0]: it refers to meshes[7]"),
        ("/nodes/0/rotation", json!([0, 0, 0, 0]), "nodes[0]: its rotation is a zero quaternion"),
        (
            "/accessors/0/count",
            json!(4_000_000_000_000u64),
            "accessors[0]: its 4000000000000 elements do not fit",
        ),
        ("/accessors/2/count", json!(1), "animations[0].channels[0]: its 2 times need 2 values"),
        ("/accessors/2/type", json!("VEC3"), "accessors[2]: its elements have 3 components"),
        ("/bufferViews/0/byteLength", json!(999), "bufferViews[0]: it ends at byte 999"),
        ("/buffers/0/uri", json!("gone%20away.bin"), "\"gone away.bin\": there is no such file"),
        ("/buffers/0/uri", json!("https://example.com/a.bin"), "is not a relative path"),
        ("/asset/version", json!("1.0"), "only 2 is read"),
    ];
    for (pointer, value, report) in cases {
        assert_mentions(&open("a.gltf", changed(pointer, value)).unwrap_err(), &["a.gltf", report]);
    }
}

#[test]
fn a_file_cut_at_any_length_is_refused() {
    let glb = as_glb(&triangle().to_string());
    for length in (0..24).chain((24..glb.len()).step_by(97)) {
        assert_mentions(&open("cut.glb", &glb[..length]).unwrap_err(), &["cut.glb"]);
    }
}

#[test]
fn no_wrong_number_anywhere_causes_a_panic_or_a_nan() {
    fn numbers(value: &Value, path: String, found: &mut Vec<String>) {
        match value {
            Value::Number(_) => found.push(path),
            Value::Array(items) => items
                .iter()
                .enumerate()
                .for_each(|(index, item)| numbers(item, format!("{path}/{index}"), found)),
            Value::Object(fields) => {
                fields.iter().for_each(|(key, item)| numbers(item, format!("{path}/{key}"), found))
            }
            _ => {}
        }
    }
    let mut pointers = Vec::new();
    numbers(&triangle(), String::new(), &mut pointers);
    for (pointer, wrong) in pointers.iter().flat_map(|pointer| {
        [0, 1, 2, 5121, u32::MAX.into(), u64::MAX].map(|wrong| (pointer, wrong))
    }) {
        let mut gltf = triangle();
        *gltf.pointer_mut(pointer).unwrap() = json!(wrong);
        if let Ok(opened) = open("a.gltf", gltf.to_string()) {
            let placed = opened.scene.evaluate(opened.scene.clips.first(), 0.7);
            assert!(
                placed.nodes.iter().all(|node| node.world_from_local.is_finite()),
                "{pointer} = {wrong}"
            );
        }
    }
}

#[test]
fn a_missing_texture_is_a_notice() {
    let mut gltf = triangle();
    gltf["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] = json!({ "index": 0 });
    (gltf["textures"], gltf["images"]) =
        (json!([{ "source": 0 }]), json!([{ "uri": "paint.png" }]));
    assert_mentions(
        &open("a.gltf", gltf.to_string()).unwrap().notices[0],
        &["paint.png", "left out"],
    );
}

#[test]
fn a_camera_is_taken_from_the_file_or_frames_it() {
    let mut gltf = triangle();
    let framed = open("a.gltf", gltf.to_string()).unwrap().scene;
    let (camera, clip) = (framed.camera_or_framing(framed.clips.first()), framed.clips.first());
    for time in [0.0, 1.0, 2.0] {
        let pipeline =
            Pipeline::new(&camera, framed.evaluate(clip, time).nodes[1].world_from_local).unwrap();
        assert!(
            [DVec3::ZERO, DVec3::X, DVec3::Y]
                .iter()
                .all(|&vertex| pipeline.follow(vertex).visibility == Visibility::Visible)
        );
    }
    gltf["cameras"] = json!([{ "type": "perspective", "perspective": { "yfov": 1.0, "znear": 0.5, "zfar": 8.0, "aspectRatio": 2.0 } }]);
    gltf["nodes"][1]["camera"] = json!(0);
    let camera = open("a.gltf", gltf.to_string()).unwrap().scene.camera.unwrap();
    assert_close(&camera.view().transform_point3(DVec3::Y).to_array(), &[1.0, 0.0, -5.0], 1e-12);
    assert_close(
        &[camera.projection().x_axis.x, camera.near, camera.far],
        &[0.5 / 0.5f64.tan(), 0.5, 8.0],
        1e-12,
    );
}
