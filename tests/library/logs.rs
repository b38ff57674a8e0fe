use poselab::formats::{LogOptions, TimeUnit};
use poselab::glam::dvec3;
use poselab::rotation::AngleUnit;
use poselab::scene::{Channels, Up};

use crate::*;

/// Yaw 30°, pitch 20°, roll 10° as intrinsic ZYX, from SciPy.
const Q: DQuat = DQuat::from_xyzw(0.03813458, 0.18930786, 0.23929834, 0.95154852);
const WXYZ: &str = "0.95154852,0.03813458,0.18930786,0.23929834";
const XYZW: &str = "0.03813458,0.18930786,0.23929834,0.95154852";
const ROWS: [&str; 3] = [
    "0.81379768,-0.44096961,0.37852231",
    "0.46984631,0.88256412,0.01802831",
    "-0.34202014,0.16317591,0.92541658",
];
const CLEAN: &str =
    "time,x,y,z,qw,qx,qy,qz\n0.5,0.25,0,0,1,0,0,0\n1.5,1.5,0,-4,0.6,0,0.8,0\n2.5,3,1,-4,0,0,1,0\n";

fn channels(opened: &Opened) -> &Channels {
    &opened.scene.clips[0].channels[&0]
}

fn open_with(content: &str, change: impl FnOnce(&mut LogOptions)) -> Result<Opened, String> {
    let (file, mut options) = (tempfile::NamedTempFile::new().unwrap(), LogOptions::default());
    std::fs::write(&file, content).unwrap();
    change(&mut options);
    formats::open_with(&file, &options, &Default::default()).map_err(|error| error.to_string())
}

/// A header, and thirty rows that differ only in their time.
fn log(header: &str, row: &str, time: impl Fn(i64) -> String) -> String {
    let rows = (0..30).map(|index| row.replace('@', &time(index)) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

#[test]
fn well_known_exports_open_with_no_options() {
    let seconds = |i: i64| format!("1305031098.{:02}", i * 2);
    let nanoseconds = |i: i64| (1_403_636_580_838_555_648 + i * 20_000_000).to_string();
    let small = |i: i64| format!("{}", i as f64 * 0.02);
    let ticks = |first: i64, step: i64| move |i: i64| (first + i * step).to_string();
    let ros = "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.pose.pose.position.x,field.pose.pose.position.y,field.pose.pose.position.z,field.pose.pose.orientation.x,field.pose.pose.orientation.y,field.pose.pose.orientation.z,field.pose.pose.orientation.w,field.twist.twist.linear.x,field.twist.twist.linear.y,field.twist.twist.linear.z";
    let euroc = "#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [], v_RS_R_x [m s^-1], v_RS_R_y [m s^-1], v_RS_R_z [m s^-1], b_w_RS_S_x [rad s^-1], b_w_RS_S_y [rad s^-1], b_w_RS_S_z [rad s^-1], b_a_RS_S_x [m s^-2], b_a_RS_S_y [m s^-2], b_a_RS_S_z [m s^-2]";
    let [r1, r2, r3] = ROWS;
    let (placed, unplaced) = (Some(dvec3(1.0, 2.0, 3.0)), None);
    let cases = [
        (log("", &format!("@,1,2,3,{XYZW}").replace(',', " "), seconds), placed),
        (
            log("# a title", &format!("@,1,2,3,{XYZW}"), |i| format!("{:.18e}", 0.02 * i as f64)),
            placed,
        ),
        (log(euroc, &format!("@,1,2,3,{WXYZ},9,9,9,9,9,9,9,9,9"), nanoseconds), placed),
        (log("", &format!("@,1,2,3,{WXYZ},9,9,9,9,9,9,9,9,9"), nanoseconds), placed),
        (log("", &format!("@ {r1},1,{r2},2,{r3},3").replace(',', " "), small), placed),
        (
            log(
                "timestamp,rollspeed,q[0],q[1],q[2],q[3],delta_q_reset[0],delta_q_reset[1],delta_q_reset[2],delta_q_reset[3]",
                &format!("@,7,{WXYZ},1,0,0,0"),
                ticks(1_400_000_000, 20_000),
            ),
            unplaced,
        ),
        (log(ros, &format!("1,5,@,map,1,2,3,{XYZW},9,9,9"), nanoseconds), placed),
        (
            log(
                "header.stamp.secs,header.stamp.nsecs,orientation.x,orientation.y,orientation.z,orientation.w,angular_velocity.x,angular_velocity.y,angular_velocity.z",
                &format!("@,{XYZW},9,9,9"),
                |i| format!("{},{}", 17 + (99 + 2 * i) / 100, (99 + 2 * i) % 100 * 10_000_000),
            ),
            unplaced,
        ),
        (
            log(
                "// Update Rate: 50.0Hz\nPacketCounter\tAcc_X\tAcc_Y\tQuat_q0\tQuat_q1\tQuat_q2\tQuat_q3",
                &format!("@,9,9,{WXYZ}").replace(',', "\t"),
                |i| ((65_535 + i) % 65_536).to_string(),
            ),
            unplaced,
        ),
        (
            log("PacketCounter,SampleTimeFine,Roll,Pitch,Yaw", "1,@,10,20,30", ticks(5, 200)),
            unplaced,
        ),
        (
            log(
                "Timestamp (us),W Element,X Element,Y Element,Z Element",
                &format!("@,{WXYZ}"),
                ticks(0, 20_000),
            ),
            unplaced,
        ),
        (
            log(
                "time,seconds_elapsed,yaw,qx,qz,roll,qw,qy,pitch",
                "@,0,1,0.03813458,0.23929834,1,0.95154852,0.18930786,1",
                nanoseconds,
            ),
            unplaced,
        ),
        (
            log("\"Time (s)\",\"w\",\"x\",\"y\",\"z\",\"Yaw (°)\"", &format!("@,{WXYZ},77"), small),
            unplaced,
        ),
        (
            log(
                "loggingTime(txt),yaw(rad),roll(rad),pitch(rad)",
                "@,0.52359878,0.17453293,0.34906585",
                |i| format!("2024-02-29 23:59:59.{:02} +0100", 2 * i),
            ),
            unplaced,
        ),
        (
            log(
                "TimeUS,DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw",
                "@,1,10,1,20,1,30",
                ticks(7, 20_000),
            ),
            unplaced,
        ),
        (log("t,x,y,z,x,y,z,w", &format!("@,1,2,3,{XYZW}"), ticks(1000, 20)), placed),
        (
            log(
                "t,R11,R12,R13,R21,R22,R23,R31,R32,R33,PosX,PosY",
                &format!("@,{r1},{r2},{r3},1,2"),
                small,
            ),
            Some(dvec3(1.0, 2.0, 0.0)),
        ),
        (
            log(
                "time,roll,pitch,yaw\nms,rad,rad,rad",
                "@,0.17453293,0.34906585,0.52359878",
                ticks(0, 20),
            ),
            unplaced,
        ),
        (log("", &format!("@,map,1,2,3,{XYZW}"), |i| format!("17,{}", i * 20_000_000)), placed),
        (
            log(
                "gps_time,usec,sec,heading,roll (rad),pitch (cdeg),yaw (deg),north,east,down",
                "5,@,9,77,0.17453293,2000,30,1,2,3",
                ticks(0, 20_000),
            ),
            placed,
        ),
        (
            log(
                "# format: time x y z qw qx qy qz",
                &format!("@,1,2,3,{WXYZ}").replace(',', " "),
                small,
            ),
            placed,
        ),
        (
            log(
                "# time(s) position(x y z) quaternion(w x y z)",
                &format!("@,1,2,3,{WXYZ}").replace(',', "\t\t"),
                small,
            ),
            placed,
        ),
        (
            log(
                "date,position[0],position[1],position[2],q0,qx,qy,qz",
                &format!("@,1,2,3,{WXYZ}"),
                |i| format!("01-Mar-2024 12:00:00.{:02}", 2 * i),
            ),
            placed,
        ),
    ];
    for (text, position) in cases {
        let opened = open("log", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let (keys, moves) =
            (channels(&opened).rotation.keys(), channels(&opened).translation.keys());
        assert!(
            keys.len() == 30 && (keys[29].time - 0.58).abs() < 1e-12,
            "{:?}\n{text}",
            opened.notices
        );
        assert_eq!(moves.first().map(|key| key.value), position, "{text}");
        assert_same_rotation(keys[29].value.quat(), Q, 1e-7);
    }
}

#[test]
fn bare_letters_go_on_from_the_name_before_them() {
    let read = |header: &str, row: &str| {
        let opened = open_with(&log(header, row, |i| i.to_string()), |_| ()).unwrap();
        let Channels { rotation, translation, .. } = channels(&opened);
        assert!(rotation.keys()[0].value.quat().abs_diff_eq(Q, 1e-7), "{header}");
        assert_eq!(translation.keys()[0].value, dvec3(1.0, 2.0, 3.0), "{header}");
    };
    read(
        "#timestamp(s) PositionX Y Z RotationX Y Z W",
        &format!("@,1,2,3,{XYZW}").replace(',', " "),
    );
    read("time,acc_x,y,z,qx,y,z,w,pos_x,y,z", &format!("@,0,0,0,{XYZW},1,2,3"));
    read("time,pos_x,y,z,w,x,y,z", &format!("@,1,2,3,{WXYZ}"));
    read("time,qx,qy,qz,qw,x,y,z", &format!("@,{XYZW},1,2,3"));
}

#[test]
fn a_name_that_a_line_has_three_times_loses_none_of_its_values() {
    let row = "time: @ qw: 1 qx: 0 qy: 0 qz: 0 x: 1 y: 2 z: 3 x: 4 y: 5 z: 6 x: 7 y: 8 z: 9";
    let text = log("", row, |i| i.to_string());
    for (skipped, position) in
        [("_,_,_,", dvec3(4.0, 5.0, 6.0)), ("_,_,_,_,_,_,", dvec3(7.0, 8.0, 9.0))]
    {
        let layout = format!("time,quat-wxyz,{skipped}x,y,z").parse().ok();
        let opened = open_with(&text, |options| options.layout = layout).unwrap();
        assert_eq!(channels(&opened).translation.keys()[0].value, position);
    }
}

#[test]
fn a_setpoint_is_not_taken_for_a_scale_and_a_scale_is_named() {
    let read = |names: &str, cells: &str| {
        let (header, row) = (format!("time,qw,qx,qy,qz,{names}"), format!("@,{WXYZ},{cells}"));
        let opened = open_with(&log(&header, &row, |i| i.to_string()), |_| ()).unwrap();
        (channels(&opened).scale.keys().first().map(|key| key.value), opened.notices.join("\n"))
    };
    let (scale, notices) = read("sx,sy,sz,battery", "-0.01,0,0.7,3.3");
    assert!(scale.is_none() && notices.contains("sx, sy, sz may be part of a pose"), "{notices}");
    let (scale, notices) = read("sx,sy,sz,battery", "1,2,3,3.3");
    assert!(scale == Some(dvec3(1.0, 2.0, 3.0)) && notices.contains("The scale is sx, sy, sz."));
    assert_eq!(read("sx,sy,sz", "-1,1,1").0, Some(dvec3(-1.0, 1.0, 1.0)));
    assert_eq!(read("scale_x,scale_y,scale_z", "-1,1,1").0, Some(dvec3(-1.0, 1.0, 1.0)));
}

#[test]
fn a_kitti_frame_number_is_a_tenth_of_a_second() {
    let [r1, r2, r3] = ROWS;
    let rows: String = (4..200).map(|frame| format!("{frame},{r1},1,{r2},2,{r3},3\n")).collect();
    let opened = open("00.txt", rows.replace(',', " ")).unwrap();
    assert_eq!(opened.scene.clips[0].time_range(), Some((0.4, 19.9)));
}

#[test]
fn a_table_with_no_time_gets_a_rate_and_says_so() {
    let [r1, r2, r3] = ROWS;
    let opened =
        open("00.txt", format!("{r1},1,{r2},2,{r3},3\n").replace(',', " ").repeat(3)).unwrap();
    assert_eq!(opened.scene.clips[0].key_times(), [0.0, 0.1, 0.2]);
    assert_mentions(&opened.notices.join(" "), &["KITTI", "10 rows a second"]);
    assert_eq!(opened.scene.presentation.up, Up::NegativeY);
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> =
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}Flight 12, 2024\n# a \"comment\nrate,7\n\n{}\r\n,,,,,,,\r\n", CLEAN.replace('\n', ",\r\n")),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(',', "\t").replace('\n', "\r"),
        CLEAN.replace(',', "   ").replace('.', ","),
        CLEAN.to_uppercase().replace(',', " , "),
        format!("\"{}\"", CLEAN.trim().replace(',', "\", \"").replace('\n', "\"\n\"").replace('.', ",")),
        CLEAN.replace("\n1.5", "\ntime,x,y,z,qw,qx,qy,qz\n1.5"),
        "qx,qy,qz,qw,note,z,y,x,time\n0,1,0,0,\"b, c\",-4,1,3,2.5\n0,0,0,1,\"a\nb\",0,0,0.25,0.5\n0,0.8,0,0.6,,-4,0,1.5,1.5".to_owned(),
    ];
    let clean = open("keys.csv", CLEAN).unwrap();
    assert_eq!(channels(&clean).translation.keys()[1].value, dvec3(1.5, 0.0, -4.0));
    let legacy = [b"caf\xe9\n", CLEAN.as_bytes()].concat();
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, legacy]) {
        let text = String::from_utf8_lossy(&bytes);
        let opened = open("keys.dat", &bytes).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(opened.scene.clips, clean.scene.clips, "{text}");
    }
}

#[test]
fn dates_and_epochs_lose_no_digit() {
    for (first, second, origin_ns) in [
        ("1403636580838555648", "1403636580838555649", 1_403_636_580_838_555_648),
        ("1.403636580838555648e+09", "1.403636580838555649e+09", 1_403_636_580_838_555_648),
        ("2024-02-29T23:59:59.999999999Z", "2024-03-01T01:00:00+01:00", 1_709_251_199_999_999_999),
        ("\"29.02.2024 23:59:59,999999999\"", "01.03.2024 00:00:00", 1_709_251_199_999_999_999),
        ("23:59:59.999999999", "00:00:00", 86_399_999_999_999),
    ] {
        let scene = open("log", format!("time,x\n{first},1\n{second},2\n")).unwrap().scene;
        assert_eq!(
            (scene.clips[0].time_origin_ns, scene.clips[0].key_times()),
            (origin_ns, vec![0.0, 1e-9]),
            "{first}"
        );
    }
    let ambiguous = "time,x\n01/02/2024 23:59:59,1\n02/02/2024 00:00:00,2\n";
    assert_mentions(
        &open("log", ambiguous).unwrap_err(),
        &["line 3", "day cannot be told from the month"],
    );
}

#[test]
fn rows_that_hold_no_pose_are_skipped_with_their_count_and_first_line() {
    let clean = open("keys.csv", CLEAN).unwrap().scene.clips;
    for (text, notice) in [
        (
            format!("{CLEAN}3,0,0,0,NaN,0,0,0\n4,0,0,0,,,,\n"),
            "2 rows with an empty or NaN rotation, the first on line 5",
        ),
        (CLEAN.replace("qz\n", "qz\n0,,,,,,,\n"), "1 row with an empty or NaN rotation, on line 2"),
        (
            format!("{CLEAN}\n3,0,0,0,0,0,0,0\n"),
            "zero quaternion, or a mirrored or singular matrix, on line 6",
        ),
        (
            CLEAN.replace("qz\n", "qz\n0,1,2,3,nan,nan,#N/A,nan\n"),
            "1 row with an empty or NaN rotation, on line 2",
        ),
        (format!("{CLEAN}3,0,0,0,0.6,0.\0\0\0"), "cut short at the end of the file, on line 5"),
        (format!("{CLEAN}3,0,0,0,0.6,0,0,-"), "cut short at the end of the file, on line 5"),
    ] {
        let opened = open("keys.csv", text).unwrap();
        assert_eq!(opened.scene.clips, clean);
        assert_mentions(&opened.notices.join(" "), &[notice]);
    }
    let latin = [b"# \xb0\n", CLEAN.as_bytes(), b"\0\0"].concat();
    assert_eq!(open("keys.csv", latin).unwrap().scene.clips, clean);
    let whole = log("", "@ 0 0 0 0.6000 0.0000 0.0000 0.8000", |i| format!("{i}.5"));
    for (cut, rows) in [(1, 30), (3, 29), (6, 29)] {
        assert_eq!(
            channels(&open("log", &whole[..whole.len() - cut]).unwrap()).rotation.keys().len(),
            rows
        );
    }
}

#[test]
fn mistakes_are_reported_with_their_line_and_column() {
    for (table, report) in [
        (format!("{CLEAN}\n\n3,0,abc,0,1,0,0,0\n"), "line 7, column y: \"abc\""),
        (
            CLEAN.replace("0.8,0", "0.8").replace('\n', "\r\n"),
            "line 3: there are 7 cells for 8 columns",
        ),
        (format!("{CLEAN}#DIV/0!,0,0,0,1,0,0,0\n"), "line 5, column time"),
        (
            CLEAN.replace(',', ";").replace('.', ",").replace("-4", "1.234"),
            "line 3, column z: \"1.234\"",
        ),
        ("time,x,y,z\n".to_owned(), "no rows"),
        (
            "time_us;x;y;z\n83 500 000;0;0;3\n83 540 000;1;0;3\n".to_owned(),
            "line 2, column time_us",
        ),
    ] {
        assert_mentions(&open("keys.csv", table).unwrap_err(), &["keys.csv", report]);
    }
}

#[test]
fn what_cannot_be_told_is_asked() {
    for (table, question) in [
        (format!("t,a,b,c,d\n0,{WXYZ}\n"), "--layout time,quat-wxyz or --layout time,quat-xyzw"),
        (
            format!("t,q1,q2,q3,q4\n0,{WXYZ}\n"),
            "--layout time,quat-wxyz or --layout time,quat-xyzw",
        ),
        (format!("t,x,y,z,a,b,c,d\n0,1,2,3,{WXYZ}\n"), "--layout time,x,y,z,quat-wxyz or"),
        (format!("0 {} 4 5 6\n", WXYZ.replace(',', " ")), "--layout time,quat-wxyz or"),
        ("t,rx,ry,rz\n0,1,2,3\n".to_owned(), "--layout time,euler-extrinsic-xyz or"),
        (CLEAN.replace("qw", "w"), "--layout"),
        ("1,2,3\n".to_owned(), "--layout"),
        ("time,x\n45352.5,1\n45352.500012,2\n".to_owned(), "count of days"),
        ("time (min),x\n0,1\n1,2\n".to_owned(), "longer than a second"),
    ] {
        assert_mentions(&open("log.csv", table).unwrap_err(), &["log.csv", "line 1", question]);
    }
}

#[test]
fn rows_that_share_a_time_are_counted_and_two_frames_are_two_nodes() {
    let text = "time,child_frame_id,x\n7,a,1\n7,b,2\n8,a,3\n8,a,4\n";
    let opened = open("tf.csv", text).unwrap();
    assert_eq!((opened.scene.nodes.len(), opened.scene.clips[0].key_times()), (2, vec![0.0, 1.0]));
    assert_mentions(
        &opened.notices.join(" "),
        &["1 row with the time of the row before", "line 5"],
    );
}

#[test]
fn options_overrule_the_header() {
    let opened = open_with("t (s),roll (rad),pitch,yaw\n0,0,0,0\n5,10,20,30\n", |options| {
        options.layout = Some("time,euler-extrinsic-xyz".parse().unwrap());
        (options.time_unit, options.angle_unit) =
            (Some(TimeUnit::Milliseconds), Some(AngleUnit::Degrees));
        options.invert = true;
    });
    let opened = opened.unwrap();
    let key = &channels(&opened).rotation.keys()[1];
    assert_eq!(key.time, 0.005);
    assert_same_rotation(key.value.quat(), Q.conjugate(), 1e-7);
    let too_long = open_with("1,2,3\n", |options| options.layout = Some("tum".parse().unwrap()));
    assert_mentions(
        &too_long.unwrap_err(),
        &["the layout has 8 columns, but the table has only 3"],
    );
}

#[test]
fn the_unit_of_bare_angles_is_judged_on_the_whole_file_and_stated() {
    let still = format!("roll,pitch,yaw\n{}", "0.1,0.2,0.3\n".repeat(500));
    assert_mentions(
        &open("log", &still).unwrap().notices.join(" "),
        &["in radians", "intrinsic ZYX"],
    );
    assert_mentions(&open("log", still + "0,0,45\n").unwrap().notices.join(" "), &["in degrees"]);
}

#[test]
fn the_body_stands_upright_in_any_world_and_is_saved_with_the_scene() {
    for (model, up, forward) in [
        (None, Up::Z, DVec3::X),
        (None, Up::NegativeY, DVec3::Z),
        (Some("tests/data/triangle.gltf"), Up::NegativeZ, DVec3::X),
    ] {
        let mut scene =
            open_with(CLEAN, |options| options.model = model.map(Into::into)).unwrap().scene;
        scene.set_up(up);
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        formats::scene_file::save(&scene, folder.path().join("scene.toml")).unwrap();
        let reopened = formats::open(folder.path().join("scene.toml")).unwrap().scene;
        let [a, b] = [&scene, &reopened].map(|scene| scene.nodes[0].mesh.clone().unwrap());
        assert!(
            reopened == scene && a.vertices().zip(b.vertices()).all(|(a, b)| a.distance(b) < 1e-12)
        );
        let nose = a.vertices().next().unwrap().normalize();
        assert!(a.forward() == forward && (model.is_some() || nose.dot(forward) > 0.99));
    }
}

/// A long table is read in parts, from the disk or from memory, unless it has a quote in it.
#[test]
fn a_long_log_reads_the_same_in_parts_as_in_one_go() {
    let row = |at: usize| {
        let (seconds, note) = (1_700_000_000 + at / 100, "note".repeat(20));
        format!("{seconds}.{:02},{},0.5,-2,0,0.6,0,0.8,{note}", at % 100, at % 977)
    };
    let spoilers: [(usize, &str); 8] = [
        (0, "# nothing"),
        (20_000, "1700000199.99,1,1,1,0,0,0,2,note"),
        (20_000, "1699999999.00,1,1,1,0,0,0,1,note"),
        (30_000, "1700000299.995,1,,1,0,0,0,0,note"),
        (30_000, "lost the signal"),
        (30_000, "1700000299.995,1,abc,1,0,0,0,1,note"),
        (30_000, "a,b,c,d,e,f,g,h,i"),
        (40_000, "1700000400.00,1,1"),
    ];
    for ((at, spoiler), end) in spoilers.into_iter().zip(["\n", "\r\n"].into_iter().cycle()) {
        let mut rows: Vec<String> = (0..40_000).map(row).collect();
        rows.insert(at, spoiler.to_owned());
        let text = format!("\u{feff}time,x,y,z,qx,qy,qz,qw,remark{end}{}", rows.join(end));
        let quoted = text.replacen(&row(35_000), &row(35_000).replace(",0.5,", ",\"0.5\","), 1);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("long.csv");
        let [parts, kept, whole] =
            [(&text, false), (&text, true), (&quoted, false)].map(|(text, is_kept)| {
                std::fs::write(&path, text).unwrap();
                let opened = match is_kept {
                    true => {
                        formats::Original::open(&path, &Default::default(), &Default::default())
                            .map(|it| it.opened().clone())
                    }
                    false => formats::open(&path),
                };
                opened.map(|it| (it.scene.clips, it.notices)).map_err(|error| error.to_string())
            });
        assert!(
            parts == whole && kept == whole,
            "{spoiler}: {:?}",
            [parts, kept, whole].map(|it| it.map(|it| it.1))
        );
        assert_eq!(parts.is_err(), spoiler.contains("abc"));
    }
}

#[test]
fn a_long_log_is_judged_by_rows_far_past_its_start() {
    let long = |header: &str, still: &str, late: &str| {
        let row = |at: usize| {
            format!("{}.{:02},{}\n", at / 100, at % 100, if at < 190_000 { still } else { late })
        };
        let text = header.to_owned() + &(0..200_000).map(row).collect::<String>();
        assert!(text.len() > 5 << 20);
        let clip = open("long.csv", text).unwrap().scene.clips.remove(0);
        clip.channels[&0].rotation.keys().last().unwrap().value.quat()
    };
    // Only the last rows show that these are degrees,
    let turned =
        long("time,roll,pitch,yaw\n", "0.00000,0.00000,1.00000", "0,0,90.0000000000000000");
    assert!(turned.abs_diff_eq(DQuat::from_rotation_z(std::f64::consts::FRAC_PI_2), 1e-12));
    // and that these are more than zeros.
    let turned =
        long("time,qw,qx,qy,qz\n", "0.0000,0.0000,0.0000,0.0000", "0.8000,0.0000,0.6000,0.0000");
    assert!(turned.abs_diff_eq(DQuat::from_xyzw(0.0, 0.6, 0.0, 0.8), 1e-12));
}

#[test]
fn keyframes_seconds_apart_are_not_taken_for_a_sensors_milliseconds() {
    let duration = |steps: [f64; 3]| {
        let times = (0..40).map(|row| steps.iter().cycle().take(row).sum::<f64>());
        let text: String = times.map(|time| format!("{time:.3} 1 2 3 0.6 0 0 0.8\n")).collect();
        open("a.txt", text).unwrap().scene.clips[0].time_range().unwrap().1
    };
    assert_close(&[duration([0.85, 2.1, 5.05]), duration([2.5; 3])], &[104.0, 0.0975], 1e-9);
}

#[test]
fn a_last_row_that_is_cut_short_is_skipped_though_it_starts_a_part() {
    // Rows of 32 bytes fill the parts exactly, so the last one has a part to itself.
    let row = |at: u32| format!("{:05}.{:02},0.000,0.60,0.000,0.800\n", at / 100, at % 100);
    let text = "time,qx,qy,qz,qw\n".to_owned() + &(0..=32_768).map(row).collect::<String>();
    let opened = open("long.csv", text.strip_suffix("800\n").unwrap()).unwrap();
    assert_eq!(channels(&opened).rotation.keys().len(), 32_768);
    assert_mentions(&opened.notices.join(" "), &["1 row cut short", "line 32770"]);
}
