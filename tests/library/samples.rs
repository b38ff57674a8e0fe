use poselab::formats::samples::{self, SampleFormat};
use poselab::scene::{Node, Scene};

use crate::*;

fn written(scene: &Scene, times: &[f64], format: SampleFormat) -> String {
    let mut out = Vec::new();
    samples::write(&mut out, scene, scene.clips.first(), None, times, format).unwrap();
    String::from_utf8(out).unwrap()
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

#[test]
fn a_time_too_large_for_nanoseconds_is_still_written() {
    let scene = open("log.csv", "time,x\n1305031098.5,1\n1305031099.5,2\n").unwrap().scene;
    assert!(written(&scene, &[1e30], SampleFormat::Tum).ends_with("\n1e30 2 0 0 0 0 0 1\n"));
}
