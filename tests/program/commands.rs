use std::f64::consts::FRAC_1_SQRT_2;
use std::io::Read;

use crate::*;

#[test]
fn no_name_from_a_file_can_steer_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let (path, name) = (folder.path().join("a\u{1b}[2J.toml"), "a\u{1b}[2J\u{9b}\u{7}\u{202e}");
    let escaped = r"a\u001b[2J\u009b\u0007\u202e";
    std::fs::write(
        &path,
        format!("version = 1\n[[node]]\nname = \"{escaped}\"\nscale = [0, 1, 1]"),
    )
    .unwrap();
    let path = path.to_str().unwrap();
    for command in [
        "sample",
        "sample --format json",
        "check",
        "check --json",
        "project",
        "sample --node other",
    ] {
        let Outcome { stdout, stderr, .. } = run(&format!("{command} {path}"));
        let printed = stdout + &stderr;
        assert!(
            printed.contains("[2J") && !printed.contains(['\u{1b}', '\u{9b}', '\u{7}', '\u{202e}']),
            "{command}: {printed:?}"
        );
    }
    assert_eq!(
        run(&format!("sample --format json {path}")).json()["samples"][0]["nodes"][0]["name"],
        name
    );
}

#[test]
fn every_command_has_an_example_in_its_help() {
    for command in ["", "render", "convert", "identify", "sample", "project", "check"] {
        let help = run(&format!("{command} --help"));
        let examples = help.output().split_once("Example").unwrap().1;
        assert!(examples.contains(&format!("  poselab {command}")), "{command}");
    }
}

#[test]
fn check_finds_the_faults_planted_in_the_sample_log() {
    let outcome = run("check assets/drone.csv --json");
    let report: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    let found: Vec<String> = (report["findings"].as_array().unwrap().iter())
        .map(|f| {
            format!("{} {} {} {} {}", f["time"], f["kind"], f["severity"], f["node"], f["count"])
                .replace('"', "")
        })
        .collect();
    // `scripts/sample-log.py` plants them at rows 60, 100, 160, 250 and 330, at 25 rows a second.
    let planted = [
        "2.4 sign-flip note body 1",
        "4.0 time-order warning body 1",
        "6.4 jump warning body 1",
        "10.0 gap warning body 1",
        "13.2 non-unit warning body 20",
    ];
    assert_eq!((outcome.code, found), (Some(1), planted.map(String::from).to_vec()));
    assert_eq!(run("check --example flight").output(), "no findings\n");
}

#[test]
fn a_log_that_raises_a_question_is_refused_with_the_option_that_answers_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("imu.txt");
    std::fs::write(&path, "0.6 0 0 0.8\n0.8 0 0 0.6\n").unwrap();
    let path = path.to_str().unwrap();
    run(&format!("sample {path}"))
        .assert_error(&["imu.txt", "--layout quat-wxyz or --layout quat-xyzw"]);
    let outcome = run(&format!(
        "sample {path} --layout quat-xyzw --rate 4 --invert --up -z --model tests/data/triangle.gltf"
    ));
    assert_numbers(
        outcome.output().lines().last().unwrap(),
        &[0.25, 0.0, 0.0, 0.0, 0.6, -0.8, 0.0, 0.0, 1.0, 1.0, 1.0],
        1e-15,
    );
    run("sample assets/wave.bvh --rate 30").assert_error(&["wave.bvh", "not a log"]);
}

#[test]
fn convert_takes_numbers_as_arguments() {
    assert_eq!(run("convert --from axis-angle --to quat-wxyz 0 1 0 180").output(), "0 0 1 0\n");
    assert_eq!(run("convert --from rotvec --to matrix 0 0 -90").output(), "0 1 0 -1 0 0 0 0 1\n");
    let negative_first =
        run("convert -pi/2 -0,-0 --from euler-intrinsic-zyx --to quat-xyzw --radians");
    assert_numbers(negative_first.output(), &[0.0, 0.0, -FRAC_1_SQRT_2, FRAC_1_SQRT_2], 1e-15);
    let half_turn = run("convert --from matrix --to axis-angle [[0,1,0],[1,0,0],[0,0,-1]]");
    assert_numbers(half_turn.output(), &[FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0, 180.0], 1e-12);

    let locked = run("convert --from euler-intrinsic-zyx --to euler-intrinsic-zyx 50 90 20");
    assert_numbers(locked.output(), &[30.0, 90.0, 0.0], 1e-9);
    assert!(locked.stderr.contains("gimbal lock"));
    let table = run("convert --from quat-wxyz 0.71 0 0.71 0");
    assert!(table.output().matches("euler-").count() == 24 && table.stderr.contains("0.0041"));
}

#[test]
fn convert_reads_lines_and_names_the_bad_one() {
    let convert = |from: &str, input: &str| {
        finish(&mut poselab(&["convert", "--from", from, "--to", "quat-xyzw"]), input)
    };
    let outcome = convert(
        "quat-wxyz",
        "\u{feff}1 0 0 0\r\n\nx: 0\ny: 1\nz: 0\nw: 0\n---\n0 0 0 0\n1 0 0 0\n",
    );
    assert_eq!(outcome.stdout, "0 0 0 1\n0 1 0 0\n");
    outcome.assert_error(&["line 8", "zero quaternion"]);
    assert_eq!(convert("quat-wxyz", "1 0 0 0\r0 1 0 0\r").output(), "0 0 0 1\n1 0 0 0\n");
    convert("quat-wxyz", "1 0\n0 0\n").assert_error(&["line 1", "takes 4 numbers, but 2"]);
    assert_eq!(
        convert("matrix", "[[1 0 0]\n [0 1 0]\n [0 0 1]]\n1 0 0\n0 -1 0\n0 0 -1").output(),
        "0 0 0 1\n1 0 0 0\n"
    );
}

#[test]
fn identify_reports_matches_or_exits_with_1() {
    let identify = |first: &str, second: &str| {
        finish(&mut poselab(&["identify", first, second, "--json"]), "")
    };
    let best =
        identify("-30 45 60", "0.72332 0.20056 -0.39190 0.53198").json()["matches"][0].clone();
    assert_eq!(
        best.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["error_degrees", "first", "inverse", "second", "unit"]
    );
    assert_eq!(
        [&best["first"], &best["second"], &best["unit"]],
        ["euler-intrinsic-yxz", "quat-wxyz", "degrees"]
    );
    let none = identify("10.00 20.00 30.00", "0.500 0.500 0.500 0.500");
    assert_eq!((none.code, &*none.stdout), (Some(1), "{\"matches\":[]}\n"));
    identify("1 2", "1 0 0 0").assert_error(&["first list", "3, 4 or 9"]);
}

#[test]
fn sample_writes_each_format() {
    let model = "sample tests/data/triangle.gltf";
    let sail = &run(&format!("{model} --times 2 --format json")).json()["samples"][0]["nodes"][1];
    assert_eq!(sail["name"], "sail");
    assert_numbers(&sail["rotation_wxyz"], &[0.8, 0.0, 0.0, 0.6], 1e-7);
    assert_numbers(
        &sail["world"],
        &[-1.92, -0.56, 0.0, 0.0, 0.56, -1.92, 0.0, 2.0, 0.0, 0.0, 2.0, 5.0, 0.0, 0.0, 0.0, 1.0],
        1e-6,
    );

    let csv = run(&format!("{model} --node sail --rotation step --fps 2"));
    assert!(csv.output().starts_with(
        "time,node,x,y,z,qw,qx,qy,qz,sx,sy,sz\n0,sail,1,0,0,1,0,0,0,1,1,1\n0.5,sail,1,0,0,1,"
    ));
    assert_eq!(csv.output().lines().count(), 6);
    let looped = run(&format!("{model} --node sail --loop 4 --times -4 --format tum"));
    assert_numbers(
        looped.output(),
        &[-4.0, 0.0, 2.0, 5.0, 0.0, 0.0, FRAC_1_SQRT_2, FRAC_1_SQRT_2],
        1e-12,
    );
}

#[test]
fn mistakes_name_their_cause_and_remedy() {
    let cases = [
        ("missing.glb", &["missing.glb", "no such file"][..]),
        ("sample Cargo.lock", &["Cargo.lock", "line"]),
        ("sample", &["SCENE"]),
        ("sample --example flight --node tail", &["no node \"tail\"", "\"aircraft\""]),
        ("sample --example flight --clip 3", &["no clip \"3\"", "\"lap\""]),
        ("sample --example flight --loop 2", &["--loop", "shorter than the keys"]),
        ("sample --example flight --rotation lerp", &["unknown mode", "nlerp"]),
        ("sample --example flight --fps 1e12", &["limit"]),
        ("sample --example flight --times nan", &["number of seconds"]),
        ("sample tests/data/triangle.gltf --format tum", &["--node"]),
        ("render -o picture.bmp", &[".png or .gif"]),
        ("render -o picture.png --size 0x10", &["1280x800"]),
    ];
    for (line, parts) in cases {
        run(line).assert_error(parts);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_display_and_no_adapter_are_explained() {
    run("").assert_error(&["no display", "poselab render"]);
    finish(poselab(&["render", "-o", "unused.png"]).env("WGPU_BACKEND", "metal"), "")
        .assert_error(&["no graphics adapter", "mesa-vulkan-drivers"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = poselab(&["sample", "--example", "flight", "--fps", "100000"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn project_gives_the_starship_table() {
    let [top, bottom] = ["top-left", "bottom-left"]
        .map(|origin| run(&format!("project --example starship --json --origin {origin}")).json());
    let product = [
        [-0.7727, 0.1464, 0.1464, -1.1314],
        [0.1294, 0.9539, -0.2709, -0.6357],
        [0.2490, 0.2644, 1.0501, 6.6100],
        [0.2241, 0.2380, 0.9451, 6.8990],
    ];
    assert_numbers(&top["world_view_projection"], product.as_flattened(), 5e-5);
    let table = [
        ([-1.4242, -0.0939, 4.5098, 5.0089], [343.0, 275.0, 264.0]),
        ([-1.7577, -0.7771, 7.9091, 8.0682], [375.0, 295.0, 244.0]),
        ([-0.8386, 0.0473, 7.9244, 8.0820], [430.0, 268.0, 271.0]),
        ([-0.2122, -1.0360, 7.4110, 7.6199], [466.0, 306.0, 233.0]),
    ];
    for (index, (clip, [x, from_top, from_bottom])) in table.into_iter().enumerate() {
        assert_numbers(&top["vertices"][index]["clip"], &clip, 5e-5);
        assert_numbers(&top["vertices"][index]["pixel"], &[x, from_top], 0.5);
        assert_numbers(&bottom["vertices"][index]["pixel"], &[x, from_bottom], 0.5);
    }
    assert!(run("project --example starship").output().contains("466, 306 from the top left"));
}

#[test]
fn project_divides_nothing_behind_the_camera_and_refuses_an_impossible_one() {
    let folder = tempfile::tempdir().unwrap();
    let project = |camera: &str| {
        let scene = format!(
            "version = 1\n[camera]\n{camera}\n[[node]]\nname = 'a'\nmesh = {{ vertices = [[0, 0, 1]] }}"
        );
        std::fs::write(folder.path().join("scene.toml"), scene).unwrap();
        finish(poselab(&["project", "--json"]).arg(folder.path().join("scene.toml")), "")
    };
    let vertex = &project("").json()["vertices"][0];
    assert!(vertex["ndc"].is_null() && vertex["pixel"].is_null() && vertex["visible"] == false);
    project("near = 5\nfar = 5").assert_error(&["scene.toml", "`near`", "`far`"]);
}

#[test]
fn printouts_convert_from_arguments_and_from_standard_input() {
    #[derive(serde::Deserialize)]
    struct Case {
        text: String,
        options: Vec<String>,
        quat_xyzw: [f64; 4],
    }
    let cases: std::collections::BTreeMap<String, Case> =
        serde_json::from_str(include_str!("../data/cases/pastes.json")).unwrap();
    for (name, Case { text, options, quat_xyzw }) in cases {
        println!("{name}");
        let convert = || {
            let mut command = poselab(&["convert", "--to", "quat-xyzw"]);
            command.args(&options);
            command
        };
        assert_numbers(finish(convert().arg(&text), "").output(), &quat_xyzw, 2e-6);
        let twice = finish(&mut convert(), &format!("{text}\n{text}\n"));
        assert_numbers(twice.output(), &[quat_xyzw, quat_xyzw].concat(), 2e-6);
    }
}

#[test]
fn axes_change_in_convert_sample_and_identify() {
    let in_ros =
        run("convert --from euler-unity --from-axes unity --to quat-xyzw --to-axes ros 25 40 10");
    assert_numbers(in_ros.output(), &[-0.00621, 0.23172, -0.31492, 0.92038], 1e-5);
    run("convert --from rotvec --from-axes unity 0 0 0").assert_error(&["--to-axes"]);

    let found =
        finish(&mut poselab(&["identify", "25 40 10", in_ros.stdout.trim(), "--json"]), "").json();
    assert_eq!(
        [&found["matches"][0]["first_axes"], &found["matches"][0]["second_axes"]],
        ["unity", "ros"]
    );

    // A child's world matrix is Cw M Cbᵀ, and its local pose is in its parent's body axes.
    let nodes = |axes: &str| {
        run(&format!("sample --example robot --times 1.3 --format json{axes}")).json()["samples"][0]
            ["nodes"][3]
            .clone()
    };
    let (before, after) = (nodes(""), nodes(" --from-axes rub --to-axes ruf/fru"));
    let entry = |row: usize, column: usize| before["world"][row][column].as_f64().unwrap();
    let expected = [(0, 1.0), (1, 1.0), (2, -1.0), (3, 1.0)].map(|(row, sign)| {
        [-entry(row, 2), entry(row, 0), entry(row, 1), entry(row, 3)].map(|it| sign * it)
    });
    assert_numbers(&after["world"], expected.as_flattened(), 1e-15);
    let [x, y, z] = [0, 1, 2].map(|axis| before["translation"][axis].as_f64().unwrap());
    assert_numbers(&after["translation"], &[-z, x, y], 0.0);
}

#[test]
#[cfg(unix)]
fn bash_completes_commands_options_and_names() {
    let offered = |line: &str| {
        let script = r#"poselab() { "$PROGRAM" "$@"; }; eval "$(poselab completions bash)"
            COMP_WORDS=(poselab "$@"); COMP_CWORD=$#
            $(complete -p poselab | sed 's/.* -F //; s/ .*//') poselab "${COMP_WORDS[$#]}"
            echo "${COMPREPLY[*]}""#;
        let mut bash = Command::new("bash");
        bash.env("PROGRAM", env!("CARGO_BIN_EXE_poselab")).args(["-s", "--"]).args(line.split(' '));
        finish(&mut bash, script).output().trim().to_owned()
    };
    assert_eq!(offered("ide"), "identify");
    assert_eq!(offered("fix --tri"), "--trim");
    assert_eq!(offered("--lesson quat"), "quaternions quaternion-products");
    assert_eq!(offered("render --example star"), "starship");
    assert_eq!(offered("sample --rotation sq"), "squad");
    assert_eq!(offered("convert --to-axes un"), "unity unreal");
    assert_eq!(offered("fix --only jump,sign"), "jump,sign-flip");
    assert_eq!(offered("assets/dro"), "assets/drone.csv");
    assert_eq!(offered("assets/drone.csv --vi"), "--view");
    assert_eq!(offered("--lesson assets/lessons/pla"), "assets/lessons/plane.toml");
    let script = r#"eval "$("$PROGRAM" completions bash)"; complete -p poselab"#;
    let mut bash = Command::new("bash");
    let rule = finish(bash.env("PROGRAM", env!("CARGO_BIN_EXE_poselab")), script);
    assert!(rule.output().contains("-o filenames"), "spaces in names would not be escaped");
    run("completions tcsh").assert_error(&["tcsh", "zsh"]);
}
