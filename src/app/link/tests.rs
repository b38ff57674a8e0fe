use glam::{DQuat, DVec3};

use super::*;
use crate::animation::RotationMode;
use crate::app::examples;
use crate::formats;

/// Its scene was packed with Python's zlib and base64.
const VERSION_1: &str = include_str!("../../../tests/data/links-version-1.txt");

fn released(line: usize) -> &'static str {
    fragment(VERSION_1.lines().nth(line).unwrap()).unwrap()
}

fn packed(text: &[u8]) -> String {
    let mut packing = ZlibEncoder::new(Vec::new(), Compression::fast());
    packing.write_all(text).unwrap();
    format!("scene={}&v=1", URL_SAFE_NO_PAD.encode(packing.finish().unwrap()))
}

#[test]
fn links_of_version_1_open_whole() {
    assert_eq!(open(released(0)).unwrap().origin, Origin::Example("gimbal-lock"));

    let enrolment = open(released(1)).unwrap().enrolment.unwrap();
    assert_eq!((enrolment.name, enrolment.step, enrolment.seed), (Some("quaternions"), 2, 42));

    let scene = open(released(2)).unwrap().scene;
    let shown = &scene.presentation;
    assert_eq!((shown.view.as_deref(), shown.orbit), (Some("interpolate"), Some([40.0, -20.0])));
    assert_eq!(shown.card.as_deref(), Some("Why does it <b>swing</b>?"));
    assert_eq!(scene.clips[0].playback.rotation, Some(RotationMode::Nlerp));
    let halfway = scene.evaluate(scene.clips.first(), shown.paused_at.unwrap());
    let expected = glam::DMat4::from_rotation_translation(
        DQuat::from_rotation_y(45f64.to_radians()),
        DVec3::new(1.0, 2.0, 3.0),
    );
    assert!(halfway.nodes[0].world_from_local.abs_diff_eq(expected, 1e-12));
}

#[test]
fn every_example_comes_back_from_its_link_as_it_was() {
    for example in examples::ALL {
        let scene = example.read().unwrap().scene;
        let (link, had_models) = to_scene(scene.clone()).unwrap();
        assert!(open(&link).unwrap().scene == scene && !had_models, "{}", example.name);
    }
}

#[test]
fn a_model_stays_behind_and_a_long_motion_is_refused() {
    let mut scene = formats::open("tests/data/skinned.gltf").unwrap().scene;
    let (link, had_models) = to_scene(scene.clone()).unwrap();
    scene.nodes.iter_mut().for_each(|node| node.mesh = None);
    let linked = open(&link).unwrap().scene;
    assert!(had_models && linked.nodes == scene.nodes && linked.clips == scene.clips);

    // One is too long once it is packed, and the other is not even tried.
    for (rows, cause) in
        [(3000, "characters, and a link may have 30000"), (60_000, "with 120000 keys")]
    {
        let row = |time: u32| format!("{time} {} 0 0 0 0 0 1\n", f64::from(time).sin());
        let log = tempfile::NamedTempFile::with_suffix(".tum").unwrap();
        std::fs::write(&log, (0..rows).map(row).collect::<String>()).unwrap();
        let refusal =
            to_scene(formats::open(&log).unwrap().scene).map(drop).unwrap_err().to_string();
        assert!(refusal.contains("too large for a link") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_link_survives_what_mail_and_forums_do_to_it() {
    let (whole, expected) = (released(2), open(released(2)).unwrap().scene);
    for changed in [
        format!("{}\r\n  {}", &whole[..60], &whole[60..]),
        format!("{}%0A{}", &whole[..60], &whole[60..]),
        format!("{whole})."),
        format!("{whole}&utm_source=forum"),
        whole.replace('-', "%2D"),
    ] {
        assert!(open(&changed).unwrap().scene == expected, "{changed}");
    }
    assert_eq!(open("lesson=slerp&amp;step=3").unwrap().enrolment.unwrap().step, 2);
}

#[test]
fn a_link_that_is_cut_or_changed_anywhere_is_refused() {
    let scene = released(2).strip_suffix("&v=1").unwrap();
    for at in "scene=".len()..scene.len() {
        let other = if &scene[at..=at] == "A" { "w" } else { "A" };
        for damaged in
            [scene[..at].to_owned(), format!("{}{other}{}", &scene[..at], &scene[at + 1..])]
        {
            let refusal = open(&damaged).map(drop).expect_err(&damaged).to_string();
            assert!(refusal.contains("cut short or damaged"), "{refusal}");
        }
    }
}

#[test]
fn a_bad_link_is_refused_by_its_cause() {
    let with_file =
        "version = 2\n[[node]]\nname = 'a'\nmesh = { file = 'tests/data/triangle.gltf' }";
    for (link, cause) in [
        ("example=nothing".to_owned(), "no example called \"nothing\""),
        ("lesson=slerp&step=0".to_owned(), "there is no step 0"),
        ("lesson=slerp&step=two".to_owned(), "its `step` is \"two\""),
        ("example=robot&lesson=slerp".to_owned(), "it needs one of"),
        ("scene=AAAA&v=2".to_owned(), "from a newer poselab"),
        (format!("scene={}", "A".repeat(3 << 20)), "it is longer than"),
        (packed(&vec![b' '; 3 << 20]), "its scene is larger than"),
        (packed(b"version = 2\nnode = 3"), "in its scene, line 2"),
        (packed(with_file.as_bytes()), "a link may not refer to a file"),
    ] {
        let refusal = open(&link).map(drop).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn other_text_with_a_hash_is_no_link() {
    for text in
        ["0 0 0 1 # w last", "q = [0, 0, 0, 1]  #example=1", "https://example.org/#top", "a#1.csv"]
    {
        assert_eq!(fragment(text), None, "{text}");
    }
}
