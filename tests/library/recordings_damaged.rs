//! What a crash, a bad disk or a lying header leaves of a recording.

use poselab::formats::Progress;

use crate::recordings::{assert_circles, channels, path};
use crate::*;

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

fn places(bytes: &[u8], wanted: &[u8]) -> Vec<usize> {
    (0..bytes.len()).filter(|&at| bytes[at..].starts_with(wanted)).collect()
}

fn record(kind: u8, content: &[&[u8]]) -> Vec<u8> {
    [&[kind][..], &(content.concat().len() as u64).to_le_bytes(), &content.concat()].concat()
}

fn text(text: &str) -> Vec<u8> {
    [&(text.len() as u32).to_le_bytes(), text.as_bytes()].concat()
}

/// An MCAP file with one topic, and one message on it in CDR.
fn mcap(kind: &str, definition: &str, message: &[u8]) -> Vec<u8> {
    let schema = record(3, &[&[1, 0], &text(kind), &text("ros2msg"), &text(definition)]);
    let channel = record(4, &[&[1, 0, 1, 0], &text("/it"), &text("cdr"), &[0; 4]]);
    let message = record(5, &[&[1, 0], &[0; 20], &[0, 1, 0, 0], message]);
    [b"\x89MCAP0\r\n".to_vec(), schema, channel, message, record(15, &[&[0; 4]])].concat()
}

#[test]
fn wherever_it_is_cut_it_opens_as_far_as_it_is_whole() {
    for name in [
        "plain.bag",
        "bz2.bag",
        "lz4.bag",
        "zstd.mcap",
        "big-endian.mcap",
        "ros1-lz4.mcap",
        "sqlite/sqlite.db3",
        "foxglove.mcap",
        "flight.ulg",
    ] {
        let node = if name.ends_with("ulg") { "vehicle_attitude_1" } else { "/odom" };
        let (whole, mut counts) = (bytes(name), Vec::new());
        for length in (1..60).map(|step| whole.len() * step / 60) {
            let opened =
                open("cut", &whole[..length]).ok().filter(|it| it.scene.find_node(node).is_some());
            counts.push(opened.map_or(0, |opened| {
                let told = opened.notices.join(" ");
                let count = assert_circles(&opened.scene, node, 1.0, 1e-6).len();
                let is_told = told.contains("cut short") || told.contains("no index");
                assert!(
                    is_told || count == 12 || name.ends_with("ulg"),
                    "{name} at {length}: {told}"
                );
                count
            }));
        }
        assert!(counts.is_sorted() && counts[58] >= 9, "{name}: {counts:?}");
        counts.dedup();
        assert!(counts.len() > 3, "{name}: {counts:?}");
    }
}

#[test]
fn an_end_that_was_left_blank_is_a_cut() {
    for name in ["plain.bag", "lz4.bag", "zstd.mcap", "foxglove.mcap", "flight.ulg"] {
        let whole = bytes(name);
        for length in (20..30).map(|step| whole.len() * step / 30).filter(|&it| whole[it - 1] != 0)
        {
            let blank = [&whole[..length], &[0; 100_000]].concat();
            let [cut, blank] = [&whole[..length], &blank].map(|it| open(name, it).unwrap());
            assert!(blank.scene == cut.scene, "{name} at {length}");
            assert_eq!(blank.notices, cut.notices);
        }
    }
}

#[test]
fn a_bag_whose_index_was_never_written_opens_whole() {
    let mut bag = bytes("lz4.bag");
    let at = places(&bag, b"index_pos=")[0] + 10;
    let index = u64::from_le_bytes(bag[at..at + 8].try_into().unwrap());
    bag[at..at + 8].fill(0);
    let opened = open("a.bag.active", &bag[..index as usize]).unwrap();
    assert!(opened.scene == formats::open(path("lz4.bag")).unwrap().scene);
    assert_mentions(&opened.notices[0], &["no index"]);
}

#[test]
fn a_plain_chunk_needs_no_true_size() {
    let mut bag = bytes("plain.bag");
    for at in places(&bag, b"\x09\0\0\0size=") {
        bag[at + 9..at + 13].copy_from_slice(&1_u32.to_le_bytes());
    }
    assert!(bag != bytes("plain.bag"));
    assert!(open("a.bag", bag).unwrap().scene == formats::open(path("plain.bag")).unwrap().scene);
}

#[test]
fn a_damaged_chunk_is_skipped_and_counted() {
    // The first has nothing but a checksum to show the damage.
    for (name, mark, past) in [
        ("big-endian.mcap", &b"base_link\0"[..], 20),
        ("bz2.bag", b"BZh9", 100),
        ("zstd.mcap", b"\x28\xb5\x2f\xfd", 100),
    ] {
        let mut whole = bytes(name);
        let at = places(&whole, mark).into_iter().rev().nth(1).unwrap() + past;
        whole[at] ^= 0x10;
        for length in [whole.len(), whole.len() - 1] {
            let opened = open(name, &whole[..length]).unwrap();
            let counts = ["/odom", "base_link"]
                .map(|node| assert_circles(&opened.scene, node, 1.0, 1e-12).len());
            assert!((12..24).contains(&(counts[0] + counts[1])), "{name}: {counts:?}");
            assert_mentions(
                &opened.notices.join(" "),
                &["1 chunk is damaged and skipped, at byte"],
            );
        }
    }
}

#[test]
fn a_ulog_finds_its_way_again_after_damage() {
    let mut log = bytes("flight.ulg");
    log[4000..4200].fill(0xee);
    let opened = open("a.ulg", log).unwrap();
    let count = channels(&opened.scene, "vehicle_attitude_1").rotation.keys().len();
    assert!((96..100).contains(&count), "{count}");
    assert_mentions(&opened.notices[0], &["damaged in 1 place"]);
}

#[test]
fn messages_that_are_only_in_a_crashed_writers_log_are_read_and_nothing_is_written() {
    let listing = || {
        Vec::from_iter(
            std::fs::read_dir(path("crashed"))
                .unwrap()
                .map(|it| std::fs::read(it.unwrap().path()).unwrap()),
        )
    };
    let before = listing();
    assert_eq!(
        assert_circles(&formats::open(path("crashed")).unwrap().scene, "/odom", 1.0, 1e-12).len(),
        12
    );
    assert!(listing() == before);
    assert_mentions(&open("a.db3", bytes("crashed/crashed_0.db3")).unwrap_err(), &["/odom (0 of"]);
}

#[test]
fn one_with_no_pose_lists_what_it_holds() {
    let error = open("a.mcap", mcap("std_msgs/msg/Int8", "int8 data", &[1])).unwrap_err();
    assert_mentions(&error, &["a.mcap", "no topic holds a pose", "/it (1 of std_msgs/msg/Int8)"]);
}

#[test]
fn q0_is_the_scalar_beside_qx_qy_and_qz_only() {
    let message = [0.8_f64, 0.6, 0.0, 0.0, 0.25].map(f64::to_le_bytes).concat();
    let with = |names: [&str; 5]| {
        open("a.mcap", mcap("a/Own", &names.map(|it| format!("float64 {it}\n")).concat(), &message))
    };
    for names in [["q0", "qx", "qy", "qz", "gain"], ["qw", "qx", "qy", "qz", "q0"]] {
        let scene = with(names).unwrap().scene;
        let rotation = scene.evaluate(scene.clips.first(), 0.0).nodes[0].state.pose.rotation;
        assert_close(&rotation.quat().to_array(), &[0.6, 0.0, 0.0, 0.8], 1e-12);
    }
    assert_mentions(&with(["q0", "q1", "q2", "q3", "q4"]).unwrap_err(), &["no topic holds a pose"]);
}

#[test]
fn definitions_and_lengths_are_not_believed() {
    let pose = "geometry_msgs/Pose pose";
    let doubling: String =
        (0..28).map(|at| format!("MSG: a/T{at}\nT{0} a\nT{0} b\n", at + 1)).collect();
    for (definition, words) in [
        (format!("Own next\n{pose}"), "limit of 32 types inside each other"),
        (format!("T0 all\n{doubling}MSG: a/T28\n{pose}"), "limit of 1000 fields"),
        (format!("T0 all\n{pose}\n{doubling}MSG: a/T28\nint8[0] none"), "Only positions"),
        (format!("string[] names\n{pose}"), "not fitting the definition, 1 message"),
        (format!("float64[18446744073709551615] all\n{pose}"), "not fitting"),
    ] {
        let message = [&[255; 4][..], &[0; 52]].concat();
        let told = open("a.mcap", mcap("a/Own", &definition, &message))
            .map_or_else(|error| error, |it| it.notices.join(" "));
        assert_mentions(&told, &[words]);
    }
}

#[test]
fn unpacking_is_capped() {
    // Each block of four bytes stands for 128 KiB of 0x80, which reads as one vast record.
    let frame = [&b"\x28\xb5\x2f\xfd\x00\x58"[..], &[0x02, 0x00, 0x10, 0x80].repeat(9000)].concat();
    let chunk = record(
        6,
        &[&[0; 16], &[255; 8], &[0; 4], &text("zstd"), &(frame.len() as u64).to_le_bytes(), &frame],
    );
    let error = open("a.mcap", [&b"\x89MCAP0\r\n"[..], &chunk].concat()).unwrap_err();
    assert_mentions(&error, &["unpacks to more than the limit"]);
}

#[test]
fn reading_can_be_cancelled() {
    let progress = Progress::default();
    progress.cancel();
    for name in crate::recordings::DRIVES.into_iter().chain(["flight.ulg"]) {
        let error = formats::open_with(path(name), &Default::default(), &progress).unwrap_err();
        assert_mentions(&error.to_string(), &["cancelled"]);
    }
}

#[test]
fn thousands_of_undefined_types_share_one_notice() {
    let topic = |number: u16| {
        let id = number.to_le_bytes();
        [
            record(3, &[&id, &text(&format!("a/T{number}")), &text("ros2msg"), &text("")]),
            record(4, &[&id, &id, &text(&format!("/t{number}")), &text("cdr"), &[0; 4]]),
            record(5, &[&id, &[0; 20], &[0, 1, 0, 0]]),
        ]
        .concat()
    };
    let topics = (1..=5000).flat_map(topic).collect();
    let file = [b"\x89MCAP0\r\n".to_vec(), topics, record(15, &[&[0; 4]])].concat();
    let error = open("a.mcap", file).unwrap_err();
    assert_mentions(&error, &["does not define the type: /t1, /t10, /t100, /t1000 and 4996 more"]);
}

#[test]
fn a_chain_of_thousands_of_frames_opens_without_the_link_that_closes_it() {
    const FRAMES: u32 = 3000;
    let name = |frame: u32| text(&format!("f{:06}\0", frame % FRAMES));
    let mut message = FRAMES.to_le_bytes().to_vec();
    for frame in 0..FRAMES {
        message.extend([vec![0; 8], name(frame), name(frame + 1)].concat());
        message.resize(message.len().next_multiple_of(8), 0);
        message.extend([1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0].map(f64::to_le_bytes).concat());
    }
    let scene = open("a.mcap", mcap("tf2_msgs/msg/TFMessage", "", &message)).unwrap().scene;
    assert_eq!(scene.ancestors(scene.find_node("f002999").unwrap()).count(), 2999);
}

#[test]
fn each_of_thousands_of_attitudes_finds_its_own_position() {
    let message = |letter: u8, body: &[&[u8]]| {
        [&(body.concat().len() as u16).to_le_bytes()[..], &[letter], &body.concat()].concat()
    };
    let topic = |id: u16, name: String, field: &str, numbers: &[f32]| {
        let (id, format) = (id.to_le_bytes(), format!("{name}:uint64_t timestamp;{field};"));
        let numbers: Vec<u8> = numbers.iter().flat_map(|it| it.to_le_bytes()).collect();
        [
            message(b'F', &[format.as_bytes()]),
            message(b'A', &[&[0], &id, name.as_bytes()]),
            message(b'D', &[&id, &1u64.to_le_bytes(), &numbers]),
        ]
        .concat()
    };
    let mut log = [&b"ULog\x01\x12\x35\x01"[..], &[0; 8]].concat();
    for at in 0..2000u16 {
        log.extend(topic(2 * at, format!("t{at}_attitude"), "float[4] q", &[1.0, 0.0, 0.0, 0.0]));
        let place = [f32::from(at); 3];
        log.extend(topic(2 * at + 1, format!("t{at}_local_position"), "float[3] position", &place));
    }
    let scene = open("a.ulg", log).unwrap().scene;
    assert_eq!(scene.nodes.len(), 2000);
    assert_eq!(channels(&scene, "t1234_attitude").translation.keys()[0].value.x, 1234.0);
}
