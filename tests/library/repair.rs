//! Faults are planted in a clean file's text, and the clean text has to come back.

use std::fs;

use poselab::diagnose::{Kind, check};
use poselab::formats::{Original, Trimmed};
use poselab::glam::{DMat3, dvec3};
use poselab::repair::{self, Outcome};
use serde_json::{Value, json};

use crate::causes::figure;
use crate::*;

/// With the count of rows that can only come back nearly.
type Fault<'a, T> = (&'a dyn Fn(&mut Vec<T>), usize);
type Spelling<'a> = &'a dyn Fn(&Row) -> String;

fn fixed_with(
    name: &str,
    bytes: &[u8],
    trim: Option<[f64; 2]>,
) -> Result<(Vec<u8>, Outcome), String> {
    let folder = tempfile::tempdir().unwrap();
    let (path, progress) = (folder.path().join(name), Default::default());
    fs::write(&path, bytes).unwrap();
    let original = Original::open(&path, &Default::default(), &progress).unwrap();
    let (mut scene, trimmed) =
        (original.opened().scene.clone(), trim.map(|[from, to]| Trimmed::new(0, from..=to)));
    match &trimmed {
        Some(trimmed) if name.ends_with("gltf") => scene.trim(0, &trimmed.times),
        Some(trimmed) => scene.clips[0].keep_keys(&trimmed.times),
        None => {}
    }
    let outcome = repair::mend_all(&mut scene, 0, Kind::ALL);
    original
        .save_changed(&scene, trimmed.as_ref(), &path, &progress)
        .map_err(|error| error.to_string())?;
    Ok((fs::read(path).unwrap(), outcome))
}

/// Holds that the result has just the findings that are said to be left, and that fixing again does nothing.
#[track_caller]
fn fixed(name: &str, bytes: impl AsRef<[u8]>) -> (Vec<u8>, Outcome) {
    let (once, outcome) = fixed_with(name, bytes.as_ref(), None).unwrap();
    let (twice, again) = fixed_with(name, &once, None).unwrap();
    assert!(once == twice && again.changes.is_empty(), "{:?}", again.changes);
    let kinds = |outcome: &Outcome| Vec::from_iter(outcome.left.iter().map(|it| it.0.kind));
    assert_eq!(kinds(&again), kinds(&outcome));
    (once, outcome)
}

#[track_caller]
fn fixed_text(name: &str, text: &str) -> String {
    String::from_utf8(fixed(name, text).0).unwrap()
}

/// Lines that differ have to be as long but for signs, and have numbers that are this near.
#[track_caller]
fn assert_restored(text: &str, clean: &str, most_lines: usize, tolerance: f64) {
    let numbers = |line: &str| {
        Vec::from_iter(line.split([',', '\t', ' ']).filter_map(|it| it.parse::<f64>().ok()))
    };
    let differing: Vec<(&str, &str)> =
        text.split('\n').zip(clean.split('\n')).filter(|(a, b)| a != b).collect();
    assert!(
        text.lines().count() == clean.lines().count() && differing.len() <= most_lines,
        "{differing:?}"
    );
    for (line, wanted) in differing {
        assert_close(&numbers(line), &numbers(wanted), tolerance);
        assert_eq!(line.replace('-', "").len(), wanted.replace('-', "").len(), "{line}");
    }
}

#[derive(Clone)]
struct Row {
    time: f64,
    position: DVec3,
    rotation: DQuat,
}

fn rows(seed: f64) -> Vec<Row> {
    let row = |at: i32| {
        let time = f64::from(at) / 50.0;
        let position = dvec3((time + seed).sin(), (0.7 * time - seed).cos(), 0.1 * time);
        Row { time, position, rotation: DQuat::from_scaled_axis(0.8 * position + 0.3) }
    };
    (0..300).map(row).collect()
}

fn csv(rows: &[Row]) -> String {
    let line = |Row { time, position: p, rotation: q }: &Row| {
        format!(
            "{time:.3}, ok,{:.4},{:.4},{:.4},{:.5},{:.5},{:.5},{:.5},\"a, b\"\r\n",
            p.x, p.y, p.z, q.w, q.x, q.y, q.z
        )
    };
    format!(
        "# a comment\r\ntime_s,state,x,y,z,qw,qx,qy,qz,note\r\n{}# the end",
        rows.iter().map(line).collect::<String>()
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..seeded() })]

    #[test]
    fn each_fault_in_a_log_is_mended_and_all_of_them_together(seed in 0.0..6.0, at in 10..25usize, axis in vectors(1.0), degrees in 20.0..170.0f64) {
        let turn = DQuat::from_axis_angle(axis.normalize(), degrees.to_radians());
        let faults: [Fault<Row>; 9] = [
            (&|rows| rows[at].rotation *= turn, 1),
            (&|rows| rows[at + 30..][..3].iter_mut().for_each(|row| row.rotation *= turn), 3),
            (&|rows| rows[at + 60].position += axis.normalize(), 1),
            (&|rows| rows[at + 90..][..10].iter_mut().for_each(|row| row.rotation *= 1.03), 10),
            (&|rows| rows[at + 120].rotation *= 0.0, 1),
            (&|rows| rows[at + 150..].iter_mut().for_each(|row| row.rotation = -row.rotation), 0),
            (&|rows| rows.swap(at + 180, at + 183), 0),
            (&|rows| rows.insert(at + 210, rows[at + 210].clone()), 0),
            (&|rows| rows.insert(0, Row { time: -0.02, position: DVec3::ZERO, rotation: DQuat::IDENTITY }), 0),
        ];
        let (clean, mut all) = (csv(&rows(seed)), rows(seed));
        assert_eq!(fixed_text("a.csv", &clean), clean);
        for (plant, lines) in faults {
            let mut one = rows(seed);
            plant(&mut one);
            plant(&mut all);
            assert_restored(&fixed_text("a.csv", &csv(&one)), &clean, lines, 3e-4);
        }
        assert_restored(&fixed_text("a.csv", &csv(&all)), &clean, 16, 3e-4);
    }

    #[test]
    fn each_fault_in_a_figure_is_mended(at in 5..110usize, joint in 0..5usize, degrees in 30.0..150.0) {
        let (clean, angles) = (figure(|_| ()), 3 + 3 * joint);
        let other_triple = |frame: &mut Vec<f64>| {
            let own = &mut frame[angles..];
            (own[0], own[1], own[2]) = (own[0] - 180.0, 180.0 - own[1], own[2] + 180.0);
        };
        let faults: [Fault<Vec<f64>>; 5] = [
            (&|frames| frames[at][angles + 1] += degrees, 1),
            (&|frames| frames[at].fill(0.0), 1),
            (&|frames| frames.insert(0, vec![0.0; 18]), 0),
            (&|frames| frames[at..].iter_mut().for_each(|frame| frame[angles] -= 360.0), 0),
            (&|frames| frames[at..].iter_mut().for_each(other_triple), 0),
        ];
        for (plant, lines) in faults {
            assert_restored(&fixed_text("a.bvh", &figure(plant)), &clean, lines, 0.01);
        }
    }
}

#[test]
fn a_log_keeps_its_encoding_its_separators_and_its_decimal_commas() {
    let mut spoilt = rows(1.0);
    spoilt[100..].iter_mut().for_each(|row| row.rotation = -row.rotation);
    let german = |rows: &[Row]| csv(rows).replace(',', ";").replace('.', ",").replace("ok", "grün");
    let utf16 = |text: String| {
        Vec::from_iter([0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes))
    };
    let latin = |text: String| Vec::from_iter(text.chars().map(|letter| letter as u8));
    let marked = |text: String| format!("\u{feff}{text}").into_bytes();
    for encode in [utf16, latin, marked] {
        assert!(fixed("a.csv", encode(german(&spoilt))).0 == encode(german(&rows(1.0))));
    }
}

#[test]
fn matrices_angles_and_json_are_mended_in_their_own_spelling() {
    let kitti = |row: &Row| {
        let (m, p) =
            (DMat3::from_quat(row.rotation.normalize()) * row.rotation.length(), row.position);
        let numbers = [0, 1, 2].map(|at| m.row(at).extend(p[at]).to_array());
        let spelled = numbers
            .as_flattened()
            .iter()
            .map(|it| format!("{it:.6e}").replace("e-", "e-0").replace("e0", "e+00"));
        Vec::from_iter(spelled).join(" ") + "\n"
    };
    let angles = |row: &Row| {
        let (yaw, pitch, roll) = row.rotation.to_euler(poselab::glam::EulerRot::ZYX);
        format!("{:.2},{roll:.4},{pitch:.4},{yaw:.4}\n", row.time)
    };
    let record = |Row { time, rotation: q, .. }: &Row| {
        format!("{{\"time\": {time:.2}, \"orientation\": {{\"x\": {:.5}, \"y\": {:.5}, \"z\": {:.5}, \"w\": {:.5}}} }}\n", q.x, q.y, q.z, q.w).replace("}} ", " }").replace(", ", " , ")
    };
    let mut spoilt = rows(2.0);
    spoilt[100].rotation *= DQuat::from_rotation_x(1.0);
    let mut stretched = spoilt.clone();
    stretched[200].rotation *= 1.05;
    let forms: [(&str, Spelling, &[Row]); 3] = [
        ("", &kitti, &stretched),
        ("time,roll_rad,pitch_rad,yaw_rad\n", &angles, &spoilt),
        ("", &record, &stretched),
    ];
    for (header, line, spoilt) in forms {
        let text = |rows: &[Row]| header.to_owned() + &rows.iter().map(line).collect::<String>();
        assert_restored(&fixed_text("a.txt", &text(spoilt)), &text(&rows(2.0)), 2, 2e-4);
    }
}

#[test]
fn what_would_need_inventing_is_left_with_its_reason() {
    let mut spoilt = rows(1.0);
    spoilt[200..].iter_mut().for_each(|row| row.position.x += 3.0);
    spoilt.drain(50..100);
    let (bytes, outcome) = fixed("a.csv", csv(&spoilt));
    assert!(bytes == csv(&spoilt).into_bytes() && outcome.changes.is_empty());
    assert_eq!(Vec::from_iter(outcome.left.iter().map(|it| it.0.kind)), [Kind::Gap, Kind::Jump]);
    assert_mentions(&outcome.left[1].1.to_string(), &["which side"]);

    let mut stamped = rows(1.0);
    stamped[150].time = 900.0;
    let (bytes, outcome) = fixed("a.csv", csv(&stamped));
    assert!(bytes == csv(&stamped).into_bytes());
    assert!(outcome.left.iter().any(|it| it.1.to_string().contains("stamp is wrong")));

    // Three turns in radians, with nothing to say so but their size.
    let turning = (0..200).map(|at| {
        format!(
            "{at},0.1,0.2,{:.4}\n",
            (0.1 * f64::from(at) + 3.0) % std::f64::consts::TAU - std::f64::consts::PI
        )
    });
    let (_, outcome) =
        fixed("a.csv", format!("time_ms,roll,pitch,yaw\n{}", turning.collect::<String>()));
    assert_mentions(&outcome.left[0].1.to_string(), &["--radians"]);
}

#[test]
fn trimming_keeps_rows_and_frames_as_they_were() {
    let (bytes, _) = fixed_with("a.csv", csv(&rows(1.0)).as_bytes(), Some([1.0, 2.0])).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), csv(&rows(1.0)[50..=100]));
    let (bytes, _) = fixed_with("a.bvh", figure(|_| ()).as_bytes(), Some([1.0, 1.5])).unwrap();
    let wanted = figure(|frames| *frames = frames[30..=45].to_vec());
    assert_eq!(String::from_utf8(bytes).unwrap(), wanted);
}

#[test]
fn a_spike_that_is_written_twice_leaves_one_mended_row() {
    let row = |at: usize, yaw: f64| format!("{:.2},{at}.0,0,0,0,0,{yaw:.1}\n", at as f64 / 50.0);
    let clean = |at: usize| row(at, 0.5 * at as f64);
    let table =
        |rows: &[String]| format!("time,x,y,z,roll_deg,pitch_deg,yaw_deg\n{}", rows.concat());
    let mut rows: Vec<String> = (0..60).map(clean).collect();
    let wanted = table(&rows);
    rows.splice(30..31, [row(30, 80.0), row(30, 80.0)]);
    assert_restored(&fixed_text("a.csv", &table(&rows)), &wanted, 1, 0.01);
}

#[test]
fn poses_that_are_listed_out_of_their_order_come_through_whole() {
    let listed = fs::read_to_string("tests/data/cases/logs/colmap_with_points.txt").unwrap();
    let shuffled = listed.replace("f0.png", "f9.png");
    assert_ne!(shuffled, listed);
    assert_eq!(fixed_text("images.txt", &shuffled), shuffled);
}

#[test]
fn a_log_that_is_left_too_short_to_open_says_so() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Default::default());
    let (path, last) = (folder.path().join("a.txt"), "2.5 1 2 4 0 0.6 0 0.8\n");
    let with_a_broken_row = format!("0.5 1 2 3 0 0 0.8\n1.5 1 2 3 0.6 0 0 0.8\n{last}{last}");
    let among_text =
        format!("lost\n0.5 1 2 3 0 0 0 1\nlost\n{}lost it\nlost\nlost\n", last.repeat(4));
    for (log, words) in [
        (with_a_broken_row, &["no longer opens", "line 1", "7 cells"][..]),
        (among_text, &["no longer show that it is a log", ".csv"]),
    ] {
        fs::write(&path, log).unwrap();
        let original = Original::open(&path, &Default::default(), &progress).unwrap();
        let mut scene = original.opened().scene.clone();
        repair::mend_all(&mut scene, 0, Kind::ALL);
        let notices = original.save_changed(&scene, None, &path, &progress).unwrap();
        assert_mentions(&notices.join(" "), words);
    }
}

#[test]
fn a_log_that_ends_in_zeros_is_known_for_one_and_kept_if_it_is_sound() {
    let log = "0.5 1 2 3 0 0 0 1\n1.5 1 2 3 0 0 0 1\n\0\0\0\0";
    assert_eq!(fixed_text("a.log", log), log);
}

#[test]
fn a_turn_that_a_joint_has_no_channel_for_is_not_dropped_in_silence() {
    let hinge = "HIERARCHY\nROOT knee\n{\nOFFSET 0 0 0\nCHANNELS 1 Zrotation\n}\n\
                 MOTION\nFrames: 2\nFrame Time: 1\n10.0\n20.0\n";
    let folder = tempfile::tempdir().unwrap();
    let (path, progress) = (folder.path().join("a.bvh"), Default::default());
    let keyed = |turn: DQuat| {
        fs::write(&path, hinge).unwrap();
        let original = Original::open(&path, &Default::default(), &progress).unwrap();
        let mut scene = original.opened().scene.clone();
        scene.clips[0].channels.get_mut(&0).unwrap().rotation.set(1.0, turn.into());
        let notices = original.save_changed(&scene, None, &path, &progress).unwrap();
        (fs::read_to_string(&path).unwrap(), notices)
    };
    let (text, notices) = keyed(DQuat::from_rotation_z(30_f64.to_radians()));
    assert_eq!((text, notices), (hinge.replace("20.0", "30.0"), Vec::new()));
    assert_mentions(&keyed(DQuat::from_rotation_x(0.5)).1[0], &["knee lacks the channels"]);
}

#[test]
fn a_seam_is_closed_over_the_last_quarter() {
    let cycle = figure(|frames| {
        for (number, frame) in frames.iter_mut().enumerate() {
            let u = number as f64 / 119.0;
            frame.fill(0.0);
            frame[6] = 30.0 * (1.0 - (u * std::f64::consts::TAU).cos()) + 8.0 * u;
        }
    });
    let (bytes, outcome) = fixed("a.bvh", &cycle);
    assert_eq!(outcome.changes[0].kind, Kind::LoopSeam);
    let text = String::from_utf8(bytes).unwrap();
    let [new, old] = [&text, &cycle].map(|text| Vec::from_iter(text.lines().rev().take(120)));
    assert_eq!((new[0], &new[30..]), (new[119], &old[30..]));
}

/// One node that turns about Z in 60 keys, beside morph weights and much that poselab does not know.
pub fn gltf(spoil: impl FnOnce(&mut Vec<DQuat>)) -> String {
    use base64::Engine;
    let mut turns: Vec<DQuat> =
        (0..60).map(|at| DQuat::from_rotation_z(0.02 * f64::from(at))).collect();
    spoil(&mut turns);
    let times = || (0..60).map(|at| at as f32 / 30.0);
    let numbers: Vec<f32> =
        times().chain(turns.iter().flat_map(|q| q.as_quat().to_array())).chain(times()).collect();
    let data = base64::engine::general_purpose::STANDARD.encode(bytemuck::cast_slice(&numbers));
    let accessor = |offset: usize, kind: &str| json!({ "bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": 60, "type": kind });
    let document = json!({
        "asset": { "version": "2.0" },
        "extensionsUsed": ["ACME_magic"],
        "extensions": { "ACME_magic": { "serial": "SERIAL" } },
        "nodes": [{ "name": "arm", "extras": { "deep": [1, { "a": null }] } }],
        "buffers": [{ "byteLength": 1440, "uri": format!("data:application/octet-stream;base64,{data}") }],
        "bufferViews": [{ "buffer": 0, "byteLength": 1440 }],
        "accessors": [accessor(0, "SCALAR"), accessor(240, "VEC4"), accessor(1200, "SCALAR")],
        "animations": [{
            "samplers": [{ "input": 0, "output": 1, "extensions": { "ACME_magic": 7 } }, { "input": 0, "output": 2 }],
            "channels": [
                { "sampler": 0, "target": { "node": 0, "path": "rotation" } },
                { "sampler": 1, "target": { "node": 0, "path": "weights" } },
            ],
        }],
    });
    document.to_string().replace("\"SERIAL\"", "123456789012345678901234567890")
}

/// An accessor's numbers, by the `gltf` crate's reading of the file.
fn floats(bytes: &[u8], accessor: &Value) -> Vec<f64> {
    use base64::Engine;
    let file = ::gltf::Gltf::from_slice_without_validation(bytes).unwrap();
    let accessor = file.accessors().nth(accessor.as_u64().unwrap() as usize).unwrap();
    let view = accessor.view().unwrap();
    let ::gltf::buffer::Source::Uri(uri) = view.buffer().source() else { panic!("it has no uri") };
    let data =
        base64::engine::general_purpose::STANDARD.decode(uri.split_once(',').unwrap().1).unwrap();
    let data = &data[view.offset() + accessor.offset()..][..accessor.count() * accessor.size()];
    data.as_chunks().0.iter().map(|&word| f32::from_le_bytes(word).into()).collect()
}

#[test]
fn a_gltf_keeps_all_but_the_mended_keys() {
    let clean = gltf(|_| ());
    assert_eq!(fixed_text("a.gltf", &clean), clean);
    let spoilt = gltf(|turns| (turns[20], turns[40]) = (DQuat::from_rotation_x(1.0), -turns[40]));
    let text = fixed_text("a.gltf", &spoilt);
    let [new, old]: [Value; 2] = [&text, &clean].map(|text| serde_json::from_str(text).unwrap());
    assert!(text.contains("123456789012345678901234567890"));
    for kept in [
        "/nodes",
        "/extensionsUsed",
        "/animations/0/channels",
        "/animations/0/samplers/1",
        "/animations/0/samplers/0/extensions",
    ] {
        assert_eq!(new.pointer(kept), old.pointer(kept), "{kept}");
    }
    let turns = floats(text.as_bytes(), &new["animations"][0]["samplers"][0]["output"]);
    assert_close(&turns, &floats(clean.as_bytes(), &json!(1)), 1e-6);
}

#[test]
fn trimming_a_gltf_cuts_its_morph_weights_too() {
    let (bytes, _) = fixed_with("a.gltf", gltf(|_| ()).as_bytes(), Some([0.95, 1.05])).unwrap();
    let sampler = &serde_json::from_slice::<Value>(&bytes).unwrap()["animations"][0]["samplers"][1];
    let (a, b) = (1.0 / 60.0, 5.0 / 60.0);
    assert_close(&floats(&bytes, &sampler["input"]), &[0.0, a, 0.05, b, 0.1], 1e-6);
    assert_close(&floats(&bytes, &sampler["output"]), &[0.95, 0.95 + a, 1.0, 0.95 + b, 1.05], 1e-6);
    let scene = open("a.gltf", bytes).unwrap().scene;
    assert_same_rotation(
        scene.state_of(0, scene.clips.first(), 0.0).pose.rotation.quat(),
        DQuat::from_rotation_z(0.57),
        1e-6,
    );
    assert_eq!(check(&scene, scene.clips.first()), []);
}

#[test]
fn a_wrap_between_typed_keys_is_mended_though_another_angle_is_past_a_turn() {
    let text = "time,yaw,pitch,roll\n0,170,0,400\n1,-170,0,400\n";
    let (_, outcome) = fixed("typed.csv", text);
    assert_eq!(Vec::from_iter(outcome.changes.iter().map(|it| it.kind)), [Kind::EulerWrap]);
    assert!(outcome.left.is_empty(), "{:?}", outcome.left);
}

#[test]
fn json_on_one_line_is_refused_without_copying_the_line_for_each_record() {
    let sign = |at: i32| if at == 9 { -1.0 } else { 1.0 };
    let record = |at: i32| json!({ "time": at, "qx": 0, "qy": 0.6 * sign(at), "qz": 0, "qw": 0.8 * sign(at) });
    let text = Value::from_iter((0..3000).map(record)).to_string();
    let error = fixed_with("line.json", text.as_bytes(), None).err().unwrap();
    assert_mentions(&error, &["it is no plain table"]);
}
