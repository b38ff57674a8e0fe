//! `poselab compare`.

use std::fs;

use poselab::glam::{DQuat, DVec3};
use serde_json::{Value, json};

use crate::*;

const DENSE: &str = "tests/data/evo/dense.txt";
const SPARSE: &str = "tests/data/evo/sparse.txt";

type Row = (f64, DVec3, DQuat);

fn rows(path: &str) -> Vec<Row> {
    let row = |line: &str| {
        let numbers: Vec<f64> = line.split(' ').map(|it| it.parse().unwrap()).collect();
        (numbers[0], DVec3::from_slice(&numbers[1..]), DQuat::from_slice(&numbers[4..]).normalize())
    };
    fs::read_to_string(path).unwrap().lines().skip(1).map(row).collect()
}

/// The dense log with each row changed, in a new file.
fn spoilt(folder: &tempfile::TempDir, name: &str, change: impl Fn(Row) -> Row) -> String {
    let line = |(t, p, q): Row| {
        format!("{t:.6} {} {} {} {} {} {} {}\n", p.x, p.y, p.z, q.x, q.y, q.z, q.w)
    };
    let text: String = rows(DENSE).into_iter().map(change).map(line).collect();
    fs::write(folder.path().join(name), format!("# timestamp tx ty tz qx qy qz qw\n{text}"))
        .unwrap();
    folder.path().join(name).to_str().unwrap().to_owned()
}

#[test]
fn the_options_reach_the_figures() {
    let table: Vec<Value> =
        serde_json::from_str(&fs::read_to_string("tests/data/evo/figures.json").unwrap()).unwrap();
    for row in &table[..6] {
        let align = row["align"].as_str().unwrap();
        let options = format!(
            "--align {align} --offset {} --max-diff {} --delta {}",
            row["offset"], row["max_diff"], row["delta"]
        );
        let found = run(&format!("compare {DENSE} {SPARSE} --json {options}")).json();
        assert_eq!(found["pairs"], row["pairs"]);
        for (kind, part) in
            [("ape", "position"), ("ape", "degrees"), ("rpe", "position"), ("rpe", "degrees")]
        {
            assert_numbers(
                &found[kind][part]["rmse"],
                &[row[kind][part]["rmse"].as_f64().unwrap()],
                1e-6,
            );
        }
    }
}

#[test]
fn the_json_says_how_to_correct_the_estimate_and_the_output_is_corrected() {
    let folder = tempfile::tempdir().unwrap();
    let (world, mounting) = (DQuat::from_rotation_z(0.9), DQuat::from_rotation_x(-1.2));
    let estimate = spoilt(&folder, "estimate.txt", |(t, p, q)| {
        (
            t + 90.0,
            world.inverse() * (p - DVec3::X) * -1000.0,
            world.inverse() * q * mounting.inverse(),
        )
    });
    for name in ["fixed.txt", "fixed.csv"] {
        let fixed = folder.path().join(name).display().to_string();
        let found = run(&format!("compare {DENSE} {estimate} --json -o {fixed}")).json();
        assert_eq!(
            [&found["pairs"], &found["ape"], &found["rpe"]],
            [&json!(0), &Value::Null, &Value::Null]
        );
        let it = &found["explanation"];
        assert_eq!([&it["inverse"], &it["swapped_order"], &it["mirrored"]], [false, false, true]);
        assert_numbers(
            json!([it["offset"], it["scale"], it["world"]["translation"]]),
            &[-90.0, 0.001, 1.0, 0.0, 0.0],
            1e-4,
        );
        assert_numbers(&it["world"]["rotation_wxyz"], &[world.w, 0.0, 0.0, world.z], 1e-4);
        assert_numbers(&it["mounting"]["rotation_wxyz"], &[mounting.w, mounting.x, 0.0, 0.0], 1e-4);
        assert!(it["causes"].to_string().contains("millimetres"));

        let again = run(&format!("compare {DENSE} {fixed} --json --align none")).json();
        assert_eq!((&again["pairs"], &again["explanation"]["causes"]), (&json!(135), &json!([])));
        assert!(
            again["ape"]["degrees"]["max"].as_f64() < Some(0.01)
                && again["ape"]["position"]["max"].as_f64() < Some(1e-4)
        );
    }
    let text = run(&format!("compare {DENSE} {estimate}"));
    assert!(
        ["share no time", "1. The estimate's clock is 90.000 s ahead", "What is left"]
            .iter()
            .all(|it| text.output().contains(it))
    );
    run(&format!("compare {DENSE} {estimate} -o {estimate}"))
        .assert_error(&["would replace the input"]);
    run(&format!("compare {DENSE} {estimate} -o {estimate}.glb")).assert_error(&["is a table"]);
}

#[test]
fn log_options_are_the_estimates_unless_they_have_the_prefix() {
    let inverse = |options: &str| {
        run(&format!("compare {DENSE} {DENSE} --json {options}")).json()["explanation"]["inverse"]
            .clone()
    };
    assert_eq!(inverse("--invert-pose"), true);
    assert_eq!(inverse("--invert-pose --reference-invert-pose"), false);
    let turns =
        run(&format!("compare {DENSE} {DENSE} --json --reference-layout time,_,_,_,quat-xyzw"))
            .json();
    assert!(
        turns["ape"]["position"].is_null() && turns["ape"]["degrees"]["max"].as_f64() < Some(1e-6)
    );

    let folder = tempfile::tempdir().unwrap();
    let unsure = folder.path().join("unsure.txt");
    fs::write(
        &unsure,
        fs::read_to_string(DENSE)
            .unwrap()
            .replace("# timestamp tx ty tz qx qy qz qw", "time x y z q1 q2 q3 q4"),
    )
    .unwrap();
    run(&format!("compare {} {DENSE}", unsure.display()))
        .assert_error(&["unsure.txt", "--reference-layout"]);
}

#[test]
fn what_cannot_be_explained_still_has_its_figures() {
    let folder = tempfile::tempdir().unwrap();
    let resting = spoilt(&folder, "resting.txt", |(t, ..)| (t, DVec3::ONE, DQuat::IDENTITY));
    let found = run(&format!("compare {DENSE} {resting} --json --align similar")).json();
    assert!(found["explanation"].is_null() && found["unexplained"].to_string().contains("at rest"));
    assert!(
        found["ape"]["position"]["rmse"].is_f64()
            && found["limits"].to_string().contains("one place")
    );
    run(&format!("compare {DENSE} {resting} -o {resting}.csv")).assert_error(&[
        "resting.txt",
        "no correction",
        "at rest",
    ]);
}

#[test]
fn bodies_are_picked_by_name_and_never_guessed() {
    let offset = |options: &str| {
        run(&format!("compare assets/examples/compare.toml --json {options}")).json()["explanation"]
            ["offset"]
            .clone()
    };
    assert_numbers(offset(""), &[-0.4], 0.002);
    assert_numbers(offset("--reference-node tracker"), &[0.4], 0.002);
    run(&format!("compare {DENSE} assets/examples/compare.toml")).assert_error(&[
        "compare.toml",
        "\"tracker\"",
        "--estimate-node",
    ]);
    run(&format!("compare {DENSE} {SPARSE} --estimate-node nose"))
        .assert_error(&["sparse.txt", "no node \"nose\""]);
    run(&format!("compare {DENSE}")).assert_error(&["dense.txt", "second file"]);
    run(&format!("render {DENSE} --align yaw -o unused.png")).assert_error(&["second file"]);
}

#[test]
fn two_animations_are_listed_by_node() {
    let found = run("compare assets/wave.bvh assets/wave.bvh --json").json();
    let nodes = found["nodes"].as_array().unwrap();
    assert!(
        nodes.len() > 3
            && nodes.iter().all(|it| it["degrees"] == 0.0 && it["position"] == 0.0)
            && found.get("ape").is_none()
    );
    let late = run("compare assets/wave.bvh assets/wave.bvh --json --offset 0.2").json();
    let degrees: Vec<f64> = late["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["degrees"].as_f64().unwrap())
        .collect();
    assert!(degrees[0] > 1.0 && degrees.is_sorted_by(|a, b| a >= b));
    run("compare assets/wave.bvh assets/wave.bvh -o unused.txt").assert_error(&["node by node"]);
}

#[test]
fn a_saved_comparison_keeps_its_sides_and_their_clocks() {
    let saved = "tests/data/version-2-comparison.toml";
    assert_eq!(run(&format!("compare {saved} --json")).json()["pairs"], 0);
    let found = run(&format!("compare {saved} --json --offset 120.25 --align none")).json();
    assert_numbers(json!([found["pairs"], found["ape"]["position"]["rmse"]]), &[2.0, 3.0], 0.0);
    assert!(
        run(&format!("sample {saved} --node filter --format tum"))
            .output()
            .contains("\n1699999880.25 0 0 3")
    );
}
