use poselab::formats::samples::{self, SampleFormat};
use poselab::rotation::Axis;
use poselab::scene::{Node, Scene};

use crate::*;

const KEYS: &str = "time,x,y,z,qw,qx,qy,qz\n0,0,0,0,1,0,0,0\n2,1.5,0,-4,0,0,1,0\n";

fn written(scene: &Scene, times: &[f64], format: SampleFormat) -> String {
    let mut out = Vec::new();
    samples::write(&mut out, scene, scene.clips.first(), None, times, format).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let tables = [
        KEYS.to_owned(),
        format!("\u{feff}My keys\n# a comment\n\n{}\r\n,,,,,,,\r\n", KEYS.replace('\n', ",\r\n")),
        KEYS.replace(',', ";").replace('.', ","),
        KEYS.replace(',', "\t").replace('\n', "\r"),
        KEYS.to_uppercase().replace(',', " , "),
        "qx,qy,qz,qw,note,z,y,x,time\n0,1,0,0,\"b, c\",-4,0,1.5,12\n0,0,0,1,a,0,0,0,10\n"
            .replace(",12\n", ",0\n")
            .replace(",10\n", ",-2\n"),
    ];
    for (index, table) in tables.iter().enumerate() {
        let scene = open("keys.txt", table).unwrap().scene;
        let pose = scene.state_of(0, scene.clips.first(), if index == 5 { -1.0 } else { 1.0 }).pose;
        assert_close(&pose.translation.to_array(), &[0.75, 0.0, -2.0], 0.0);
        assert_same_rotation(pose.rotation.quat(), Axis::Y.turn(90.0), 1e-15);
    }
}

#[test]
fn mistakes_are_reported_with_their_line_and_column() {
    let cases = [
        (format!("{KEYS}\n\n3,0,abc,0,1,0,0,0"), "line 6, column y: \"abc\""),
        (
            format!("{KEYS}3,0,0,0,1,0,0").replace('\n', "\r\n"),
            "line 4: there are 7 cells for 8 columns",
        ),
        (format!("{KEYS}3,0,0,0,0,0,0,0"), "line 4: a zero quaternion"),
        (format!("{KEYS}3,0,0,0,NaN,0,0,0"), "line 4, column qw"),
        (format!("{KEYS}#DIV/0!,0,0,0,1,0,0,0"), "line 4, column time"),
        (KEYS.replace("qw", "w"), "line 1: the column qw is missing"),
        ("time,x,y,z\n".to_owned(), "no rows"),
        ("1,2,3\n".to_owned(), "needs a header"),
    ];
    for (table, report) in cases {
        assert_mentions(&open("keys.csv", table).unwrap_err(), &["keys.csv", report]);
    }
}

#[test]
fn names_stay_text_in_a_spreadsheet_and_read_back_unchanged() {
    let names = [
        "=1+1",
        "+a",
        "-a",
        "@a",
        "\t=a",
        "\r=a",
        "'=a",
        "'plain",
        " padded ",
        "a,\"b\";\nc",
        "",
        "Hips",
    ];
    let mut scene = Scene::default();
    scene.nodes.extend(names.map(Node::new));
    let csv = written(&scene, &[0.5, 1.0], SampleFormat::Csv);
    for record in csv::Reader::from_reader(csv.as_bytes()).records() {
        assert!(!record.unwrap()[1].starts_with(['=', '+', '-', '@', '\t', '\r']));
    }
    let reopened = open("samples.csv", &csv).unwrap().scene;
    assert_eq!(reopened.nodes.iter().map(|node| &*node.name).collect::<Vec<_>>(), names);
    assert_eq!(written(&reopened, &reopened.clips[0].key_times(), SampleFormat::Csv), csv);
}

#[test]
fn epoch_times_count_from_the_first_row_and_come_back_in_tum() {
    let table = "time,qw,qx,qy,qz\n1305031098.665900001,1,0,0,0\n1305031098.675800002,-1,0,0,0\n";
    let scene = open("log.csv", table).unwrap().scene;
    assert_eq!(scene.clips[0].key_times(), [0.0, 0.009900001]);
    let expected = "1305031098.665900001 0 0 0 0 0 0 1\n1305031098.675800002 0 0 0 0 0 0 1\n";
    assert!(written(&scene, &[0.0, 0.009900001], SampleFormat::Tum).ends_with(expected));
}
