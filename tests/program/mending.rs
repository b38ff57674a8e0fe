//! `fix` and `export`.

use crate::*;

#[test]
fn fix_lists_its_changes_and_exits_with_1_while_a_warning_is_left() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv").display().to_string();
    let outcome = run(&format!("fix assets/drone.csv -o {path} --only sign-flip"));
    assert_eq!((outcome.code, outcome.stderr.matches("mended:").count()), (Some(1), 1));

    // `scripts/sample-log.py` plants a gap at 10 s, which is the one fault that cannot be mended.
    let outcome = run(&format!("fix {path} -o {path}"));
    assert_eq!((outcome.code, &*outcome.stdout), (Some(1), ""));
    for line in ["mended: jump", "mended: time-order", "mended: non-unit", "left: gap"] {
        assert!(outcome.stderr.contains(line), "{}", outcome.stderr);
    }
    run(&format!("fix {path} -o {path} --trim ,9.5")).output();
    assert_eq!(run(&format!("check {path}")).output(), "no findings\n");
}

#[test]
fn a_fault_that_a_mend_uncovers_is_mended_in_the_same_run() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv").display().to_string();
    let row = |at: i32| match at {
        50 => "1.00,50.000,0,0,0,0,0,0\n".to_owned(),
        _ => format!("{:.2},{:.3},0,0,0,0,0,1\n", 0.02 * f64::from(at), 0.01 * f64::from(at)),
    };
    let rows: String = (0..100).map(row).collect();
    std::fs::write(&path, format!("time,x,y,z,qx,qy,qz,qw\n{rows}")).unwrap();
    let outcome = run(&format!("fix {path} -o {path}"));
    assert!(outcome.stderr.contains("done: 2 changes, and no findings"), "{}", outcome.stderr);
    assert!(std::fs::read_to_string(&path).unwrap().contains("\n1.00,0.500,"));
    assert_eq!(run(&format!("check {path}")).output(), "no findings\n");
}

#[test]
fn check_gives_causes_and_nodes_and_finds_a_shared_finding_by_any_of_them() {
    let report = |options: &str| {
        let outcome =
            run(&format!("check tests/data/cases/models/rest-first-frame.bvh --json {options}"));
        serde_json::from_str::<serde_json::Value>(&outcome.stdout).unwrap()["findings"].clone()
    };
    let all = report("");
    assert_eq!(all.as_array().unwrap().len(), 1);
    assert!(
        all[0]["kind"] == "jump" && all[0]["cause"] == "rest-pose" && all[0]["mendable"] == true
    );
    assert_eq!(all[0]["nodes"].as_array().unwrap().len(), 4);
    assert_eq!(report("--node chest")[0]["node"], "chest");
}

#[test]
fn mistakes_are_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a").display().to_string();
    run(&format!("fix assets/wave.bvh -o {path}.glb")).assert_error(&["a.glb", "export"]);
    run(&format!("fix assets/wave.bvh -o {path}.bvh --only jumps"))
        .assert_error(&["jumps", "sign-flip"]);
    run(&format!("fix assets/wave.bvh -o {path}.bvh --trim 7,9"))
        .assert_error(&["wave.bvh", "3.000 s"]);
    run(&format!("fix assets/lessons/slerp.toml -o {path}.toml"))
        .assert_error(&["slerp.toml", "a lesson"]);
    run(&format!("export assets/wave.bvh -o {path}.glb --trim 2,1")).assert_error(&["FROM"]);
    run(&format!("export assets/wave.bvh -o {path}.glb --rotation matrix"))
        .assert_error(&["matrix mode"]);
    run(&format!("export assets/wave.bvh -o {path}.glb --fps 1e12")).assert_error(&["limit"]);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn export_writes_the_modes_that_are_given() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.glb").display().to_string();
    run(&format!("export --example four-ways --rotation squad -o {path}")).output();
    let world = |scene: &str| {
        run(&format!("sample {scene} --times 0.7 --format json")).json()["samples"][0]["nodes"][0]["world"].clone()
    };
    let wanted: Vec<Vec<f64>> =
        serde_json::from_value(world("--example four-ways --rotation squad")).unwrap();
    assert_numbers(world(&path), &wanted.concat(), 2e-4);
}
