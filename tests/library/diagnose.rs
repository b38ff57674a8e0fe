//! Each kind of finding, planted and not.

use poselab::diagnose::Kind::{self, *};
use poselab::diagnose::Severity::{self, Note, Warning};
use poselab::diagnose::{check, nearest_lock};
use poselab::glam::{DMat3, dvec3};

use crate::*;

/// Kind, severity, first time and count.
type Found = (Kind, Severity, f64, usize);

fn found(text: &str) -> Vec<Found> {
    let scene = open("motion", text).unwrap().scene;
    let all = check(&scene, scene.clips.first());
    assert!(
        all.iter().all(|finding| finding.summary.starts_with("At ") && finding.advice.len() > 40)
    );
    all.iter().map(|f| (f.kind, f.severity, (f.time * 1e6).round() / 1e6, f.count)).collect()
}

struct Row {
    time: f64,
    position: DVec3,
    rotation: DQuat,
}

/// Four seconds of swaying at 100 Hz and four decimals, `pace` times as fast as 0.3° a row.
fn recording(pace: f64, spoil: impl FnOnce(&mut Vec<Row>)) -> String {
    let row = |index: i32| {
        let (time, phase) = (f64::from(index) / 100.0, f64::from(index) / 100.0 * pace);
        let position = dvec3(phase.sin(), (0.7 * phase).cos(), 0.1 * phase);
        Row { time, position, rotation: DQuat::from_scaled_axis(0.5 * position) }
    };
    let mut rows: Vec<Row> = (0..400).map(row).collect();
    spoil(&mut rows);
    let line = |row: &Row| {
        let numbers =
            [&[row.time][..], &row.position.to_array(), &row.rotation.to_array()].concat();
        numbers.iter().map(|number| format!("{number:.4} ")).collect::<String>() + "\n"
    };
    rows.iter().map(line).collect()
}

fn turn(rows: &mut [Row], degrees: f64) {
    rows.iter_mut().for_each(|row| row.rotation *= DQuat::from_rotation_z(degrees.to_radians()));
}

/// Two nodes, with fields for each, for the clip, and for the child's track.
fn scene(parent: &str, child: &str, clip: &str, track: &str) -> String {
    format!(
        "version = 1\n[[node]]\nname = 'a'\n{parent}\n[[node]]\nname = 'b'\nparent = 'a'\n{child}\n\
         [[clip]]\n{clip}\n[[clip.track]]\nnode = 'b'\n{track}"
    )
}

/// Keys a second apart.
fn angles(keys: &[[i32; 3]]) -> String {
    let key = |(time, angles): (usize, &[i32; 3])| {
        format!("{{ time = {time}, euler-intrinsic-yxz = {angles:?} }},")
    };
    format!("rotation = [{}]", keys.iter().enumerate().map(key).collect::<String>())
}

#[test]
fn a_clean_recording_has_no_findings_at_any_pace() {
    for pace in [0.0, 0.001, 1.0, 40.0] {
        assert_eq!(found(&recording(pace, |_| ())), [], "{pace}");
    }
}

#[test]
fn non_unit() {
    let scaled = |factor: f64| {
        found(&recording(1.0, |rows| {
            rows[100..150].iter_mut().for_each(|row| row.rotation *= factor)
        }))
    };
    assert_eq!(scaled(1.02), [(NonUnit, Warning, 1.0, 50)]);
    assert_eq!(scaled(0.998), [(NonUnit, Note, 1.0, 50)]);
    assert_eq!(scaled(0.0).first(), Some(&(Gap, Warning, 0.99, 1)));
    assert!(scaled(0.0).contains(&(NonUnit, Warning, 1.0, 50)));
    assert_eq!(scaled(1.0003), []);
}

#[test]
fn a_sign_flip_is_not_a_jump_and_warns_only_where_signs_are_kept() {
    let flipped =
        recording(1.0, |rows| rows[200..].iter_mut().for_each(|row| row.rotation = -row.rotation));
    assert_eq!(found(&flipped), [(SignFlip, Note, 2.0, 1)]);
    let keys = "rotation = [{ time = 0, quat-wxyz = [1, 0, 0, 0] }, { time = 1, quat-wxyz = [-0.8, 0.6, 0, 0] }]";
    assert_eq!(found(&scene("", "", "keep-signs = true", keys)), [(SignFlip, Warning, 1.0, 1)]);
    assert_eq!(found(&scene("", "", "keep-signs = true", &keys.replace("-0.8", "0.8"))), []);
}

#[test]
fn a_jump_is_judged_against_the_motion_around_it() {
    assert_eq!(
        found(&recording(0.1, |rows| turn(&mut rows[200..], 3.0))),
        [(Jump, Warning, 2.0, 1)]
    );
    assert_eq!(found(&recording(40.0, |rows| turn(&mut rows[200..], 3.0))), []);
    let spikes =
        recording(1.0, |rows| [100, 300].into_iter().for_each(|at| turn(&mut rows[at..=at], 20.0)));
    assert_eq!(found(&spikes), [(Jump, Warning, 1.0, 1), (Jump, Warning, 3.0, 1)]);
    let moved = recording(1.0, |rows| rows[50..].iter_mut().for_each(|row| row.position.x += 0.5));
    assert_eq!(found(&moved), [(Jump, Warning, 0.5, 1)]);
}

#[test]
fn a_sudden_start_repeated_values_and_a_held_pose_are_no_jumps() {
    assert_eq!(
        found(&recording(0.0, |rows| (200..210).for_each(|at| turn(&mut rows[at..], 5.0)))),
        []
    );
    let repeated = recording(3.0, |rows| {
        (0..400).for_each(|at| {
            (rows[at].rotation, rows[at].position) =
                (rows[at / 10 * 10].rotation, rows[at / 10 * 10].position)
        });
    });
    assert_eq!(found(&repeated), []);
    assert_eq!(
        found(&scene("", "", "", &angles(&[[0; 3], [0; 3], [0; 3], [120, 0, 0], [120, 0, 0]]))),
        []
    );
}

#[test]
fn a_filtered_jump_a_burst_of_garbage_and_a_jump_over_lost_rows_are_found() {
    assert_eq!(
        found(&recording(1.0, |rows| (200..203).for_each(|at| turn(&mut rows[at..], 30.0)))),
        [(Jump, Warning, 2.0, 1)]
    );
    let burst = recording(1.0, |rows| {
        (200..)
            .zip([50.0, -70.0, 20.0, -40.0, 85.0, -60.0])
            .for_each(|(at, by)| turn(&mut rows[at..=at], by))
    });
    assert!(matches!(found(&burst)[..], [(Jump, Warning, 2.0, _)]));
    let lost = recording(1.0, |rows| {
        turn(&mut rows[200..], 120.0);
        rows.drain(195..200);
    });
    assert_eq!(found(&lost), [(Gap, Note, 1.94, 1), (Jump, Warning, 2.0, 1)]);
}

#[test]
fn whole_degrees_that_tick_over_are_no_jump() {
    let rows = (0..300).map(|at| format!("{},{},{}\n", at / 140, at / 140, 40 + at / 290));
    assert_eq!(found(&format!("roll,pitch,yaw\n{}", rows.collect::<String>())), []);
}

#[test]
fn gimbal_lock() {
    let through = angles(&[[0, 60, 0], [0, 120, 0]]);
    assert_eq!(found(&scene("", "", "", &through)), [(GimbalLock, Note, 0.5, 1)]);
    let near =
        scene("", "", "rotation-mode = 'euler'", &angles(&[[0, 0, 0], [0, -87, 0], [0, -40, 0]]));
    assert_eq!(found(&near), [(GimbalLock, Warning, 1.0, 1)]);
    assert_eq!(found(&near.replace("-87", "-80")), []);

    let scene = open("motion", near).unwrap().scene;
    let nearest = nearest_lock(&scene, &scene.clips[0]).unwrap();
    assert_eq!((nearest.node, nearest.time, nearest.degrees), (1, 1.0, 3.0));
}

#[test]
fn euler_wrap() {
    let wrapped = angles(&[[170, 0, 0], [-175, 0, 0]]);
    assert_eq!(found(&scene("", "", "", &wrapped)), [(EulerWrap, Note, 1.0, 1)]);
    assert_eq!(
        found(&scene("", "", "rotation-mode = 'euler'", &wrapped)),
        [(EulerWrap, Warning, 1.0, 1)]
    );
    assert_eq!(
        found(&scene(
            "",
            "",
            "rotation-mode = 'euler'",
            &angles(&[[170, 0, 0], [185, 0, 0], [905, 0, 0]])
        )),
        []
    );
}

#[test]
fn time_order() {
    assert_eq!(found(&recording(1.0, |rows| rows.swap(100, 101))), [(TimeOrder, Warning, 1.0, 1)]);
    assert_eq!(found(&recording(1.0, |rows| rows[101].time = 1.0)), [(TimeOrder, Warning, 1.0, 1)]);
    assert_eq!(found(&recording(1.0, |rows| rows[101].time = 1.004)), []);
}

#[test]
fn a_gap_is_not_a_jump() {
    let without = |count: usize| found(&recording(3.0, |rows| drop(rows.drain(101..101 + count))));
    assert_eq!(without(50), [(Gap, Warning, 1.0, 1)]);
    assert_eq!(without(8), [(Gap, Note, 1.0, 1)]);
    assert_eq!(without(2), []);
}

#[test]
fn mirror() {
    assert_eq!(found(&scene("scale = [-1, 1, 1]", "", "", "")), [(Mirror, Note, 0.0, 1)]);
    assert_eq!(found(&scene("scale = [-1, -1, 1]", "", "", "")), []);
    let keys = "scale = [{ time = 0, value = [1, 1, 1] }, { time = 2, value = [-1, 1, 1] }]";
    assert_eq!(
        found(&scene("", "", "", keys)),
        [(ZeroScale, Warning, 1.0, 1), (Mirror, Warning, 2.0, 1)]
    );
}

#[test]
fn shear() {
    let turned = "rotation = { axis-angle = [0, 0, 1, 45] }";
    assert_eq!(found(&scene("scale = [2, 1, 1]", turned, "", "")), [(Shear, Warning, 0.0, 1)]);
    assert_eq!(
        found(&scene("scale = [2, 1, 1]", "", "", &angles(&[[0; 3], [0, 0, 90]]))),
        [(Shear, Warning, 0.5, 1)]
    );
    assert_eq!(found(&scene("scale = [2, 2, 1]", turned, "", "")), []);
    assert_eq!(found(&scene(turned, "scale = [2, 1, 1]", "", "")), []);
}

#[test]
fn zero_scale() {
    assert_eq!(found(&scene("", "scale = [1, 0, 1]", "", "")), [(ZeroScale, Warning, 0.0, 1)]);
    assert_eq!(found(&scene("", "scale = [1e-8, 1e-8, 1e-8]", "", "")), []);
}

#[test]
fn loop_seam() {
    let open_ended = angles(&[[0; 3], [40, 0, 0], [80, 0, 0]]);
    assert_eq!(found(&scene("", "", "loop = 2", &open_ended)), [(LoopSeam, Warning, 2.0, 1)]);
    assert_eq!(found(&scene("", "", "loop = 3", &open_ended)), []);
    assert_eq!(found(&scene("", "", "", &open_ended)), []);
    assert_eq!(found(&scene("", "", "loop = 2", &angles(&[[0; 3], [40, 0, 0], [0; 3]]))), []);
    let nearly = angles(&[[0; 3], [40, 0, 0], [80, 0, 0], [40, 0, 0], [10, 0, 0]]);
    assert_eq!(found(&scene("", "", "", &nearly)), [(LoopSeam, Note, 4.0, 1)]);
}

#[test]
fn matrices_are_judged_before_they_are_repaired() {
    let with = |odd: DMat3| {
        let row = |at: usize| {
            format!("{:?}\n", if at == 10 { odd } else { DMat3::IDENTITY }.to_rows_array())
        };
        found(&(0..20).map(row).collect::<String>().replace(['[', ']'], ""))
    };
    assert_eq!(with(DMat3::from_diagonal(dvec3(1.0, 1.1, 1.0))), [(NonUnit, Warning, 1.0, 1)]);
    assert_eq!(with(DMat3::from_diagonal(dvec3(1.0, -1.0, 1.0))), [(Mirror, Warning, 1.0, 1)]);
    assert_eq!(with(DMat3::ZERO), [(ZeroScale, Warning, 1.0, 1)]);
    assert_eq!(
        with(DMat3::from_cols(DVec3::X, dvec3(0.02, 1.0, 0.0), DVec3::Z)),
        [(Shear, Warning, 1.0, 1)]
    );
}

#[test]
fn many_like_findings_are_joined_into_a_few() {
    let flips = found(&recording(1.0, |rows| {
        (0..400).filter(|at| at / 7 % 2 == 1).for_each(|at| rows[at].rotation = -rows[at].rotation)
    }));
    assert!(flips.len() <= 10 && flips.iter().map(|flip| flip.3).sum::<usize>() == 57, "{flips:?}");
}
