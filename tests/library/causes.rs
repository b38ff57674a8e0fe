//! Jumps by their cause, and quick motion that is none.

use poselab::diagnose::{Cause, Finding, Kind, Severity, check};

use crate::*;

pub const JOINTS: [&str; 5] = ["hips", "spine", "neck", "arm", "toe"];

/// A chain of five joints that sway for four seconds. A frame has a position and then their angles.
pub fn figure(spoil: impl FnOnce(&mut Vec<Vec<f64>>)) -> String {
    let frame = |number: i32| {
        let value = |at: i32| {
            let (time, at) = (f64::from(number) / 30.0, f64::from(at));
            (25.0 - 2.0 * at) + 12.0 * (time * (0.9 + 0.13 * at) + at).sin()
        };
        (0..18).map(value).collect()
    };
    let mut frames: Vec<Vec<f64>> = (0..120).map(frame).collect();
    spoil(&mut frames);
    let joint = |name: &&str| {
        format!(
            "JOINT {name}\r\n{{\r\n\tOFFSET 0 20 0\r\n\tCHANNELS 3 Yrotation Xrotation Zrotation\r\n"
        )
    };
    let line =
        |frame: &Vec<f64>| frame.iter().map(|it| format!("{it:.4}\t")).collect::<String>() + "\r\n";
    format!(
        "HIERARCHY\r\nROOT hips\r\n{{\r\nOFFSET 0 0 0\r\nCHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation\r\n\
         {}End Site5\r\n{{\r\nOFFSET 0 5 0\r\n{}MOTION\r\nFrames:  {}\r\nFrame Time: 0.0333333\r\n{}",
        JOINTS[1..].iter().map(joint).collect::<String>(),
        "}\r\n".repeat(6),
        frames.len(),
        frames.iter().map(line).collect::<String>(),
    )
}

fn findings(text: &str) -> Vec<Finding> {
    let scene = open("motion", text).unwrap().scene;
    check(&scene, scene.clips.first())
}

/// Of each warning: its cause, its frame at this rate, and how many nodes it touches.
fn warnings(text: &str, rate: f64) -> Vec<(Option<Cause>, usize, usize)> {
    let all = findings(text).into_iter().filter(|it| it.severity == Severity::Warning);
    all.map(|it| (it.cause, (it.time * rate).round() as usize, it.nodes.len())).collect()
}

#[test]
fn what_befalls_a_whole_figure_is_one_finding() {
    assert_eq!(findings(&figure(|_| ())), []);
    assert_eq!(
        warnings(&figure(|frames| frames[0].fill(0.0)), 30.0),
        [(Some(Cause::RestPose), 1, 5)]
    );
    assert_eq!(
        warnings(&figure(|frames| frames[50].fill(0.0)), 30.0),
        [(Some(Cause::DroppedFrame), 50, 5)]
    );
    assert_eq!(
        warnings(&figure(|frames| drop(frames.drain(40..70))), 30.0),
        [(Some(Cause::Cut), 40, 5)]
    );
}

#[test]
fn one_joint_has_a_spike_or_a_snap() {
    assert_eq!(
        warnings(&figure(|frames| frames[60][12] += 40.0), 30.0),
        [(Some(Cause::Spike), 60, 1)]
    );
    let snapped = figure(|frames| frames[60..].iter_mut().for_each(|frame| frame[12] += 40.0));
    assert_eq!(warnings(&snapped, 30.0), [(Some(Cause::Snap), 60, 1)]);
}

#[test]
fn a_spike_in_the_last_frame_stays_in_its_joint_and_a_rest_pose_may_travel() {
    assert_eq!(
        warnings(&figure(|frames| frames[119][6] += 70.0), 30.0),
        [(Some(Cause::Spike), 119, 1)]
    );
    let resting = figure(|frames| frames[..3].iter_mut().for_each(|frame| frame[3..].fill(0.0)));
    assert_eq!(warnings(&resting, 30.0), [(Some(Cause::RestPose), 3, 5)]);
}

#[test]
fn a_toe_that_springs_back_is_no_jump_but_spikes_that_recur_are() {
    let at_each_stride = |bend: &[f64]| {
        figure(|frames| {
            for (number, frame) in frames.iter_mut().enumerate() {
                frame[16] -= bend.get((number + 10) % 30).unwrap_or(&0.0);
            }
        })
    };
    assert_eq!(findings(&at_each_stride(&[2.0, 6.0, 13.0, 22.0, 32.0])), []);
    assert_eq!(warnings(&at_each_stride(&[32.0]), 30.0).len(), 4);
    for case in ["models/toe-off.bvh", "logs/quick_pitch.csv"] {
        assert_eq!(
            findings(&std::fs::read_to_string(format!("tests/data/cases/{case}")).unwrap()),
            []
        );
    }
}

/// 10 Hz, with the gyro in radians a second.
fn log(yaw: impl Fn(usize) -> f64, gyro: impl Fn(usize) -> f64) -> String {
    let row =
        |at: usize| format!("{:.1},0,0,{:.3},0,0,{:.4}\n", at as f64 / 10.0, yaw(at), gyro(at));
    format!(
        "time,roll_deg,pitch_deg,yaw_deg,gyro_x,gyro_y,gyro_z\n{}",
        (0..200).map(row).collect::<String>()
    )
}

#[test]
fn the_gyro_tells_a_quick_turn_from_a_reset() {
    let yaw = |at: usize| 0.2 * at as f64 + if at >= 100 { 35.0 } else { 0.0 };
    let steady = 2f64.to_radians();
    let felt = log(yaw, |at| if at == 100 { 350f64.to_radians() } else { steady });
    assert_eq!(findings(&felt), []);
    let unfelt = log(yaw, |_| steady);
    assert_eq!(warnings(&unfelt, 10.0), [(Some(Cause::Reset), 100, 1)]);
    assert_mentions(&findings(&unfelt)[0].summary, &["35°", "gyro"]);
}

#[test]
fn six_keys_that_are_off_are_a_spike_in_a_quick_log_and_a_manoeuvre_in_a_slow_one() {
    let at_rate = |rate: f64| {
        let row = |at: i32| {
            let yaw = 0.2 * f64::from(at) + if (50..56).contains(&at) { 50.0 } else { 0.0 };
            format!("{},0,0,{yaw:.3}\n", f64::from(at) / rate)
        };
        let rows: String = (0..100).map(row).collect();
        warnings(&format!("time,roll_deg,pitch_deg,yaw_deg\n{rows}"), rate)
    };
    assert_eq!(at_rate(50.0), [(Some(Cause::Spike), 50, 1)]);
    assert_eq!(at_rate(2.0), []);
}

#[test]
fn a_jump_is_found_in_quick_even_motion_that_has_steps_half_its_size() {
    let spinning = |at: usize| 6.0 * at as f64 + if at >= 100 { 27.0 } else { 0.0 };
    assert_eq!(warnings(&log(spinning, |_| 1.0), 10.0), [(Some(Cause::Reset), 100, 1)]);
}

#[test]
fn two_devices_in_one_stream_are_one_finding_and_so_are_two_takes() {
    let mixed = log(|at| 0.3 * at as f64 - if at % 3 == 0 { 70.0 } else { 0.0 }, |_| 0.0);
    assert!(matches!(warnings(&mixed, 10.0)[..], [(Some(Cause::TwoDevices), _, 1)]));
    let [first, second] = [0.0, 70.0].map(|from| log(|at| from + 0.3 * at as f64, |_| 0.0));
    let appended = findings(&(first + second.split_once('\n').unwrap().1));
    assert_eq!(
        Vec::from_iter(appended.iter().map(|it| (it.kind, it.cause))),
        [(Kind::TimeOrder, Some(Cause::Cut))]
    );
}

#[test]
fn a_gap_in_two_bodies_is_one_finding() {
    let rows =
        (0..100).filter(|at| !(40..70).contains(at)).map(|at| format!("{at},1,0,0,0,1,0,0,0\n"));
    let text =
        format!("time_s,a.qw,a.qx,a.qy,a.qz,b.qw,b.qx,b.qy,b.qz\n{}", rows.collect::<String>());
    assert_eq!(warnings(&text, 1.0), [(None, 39, 2)]);
}

/// The warnings about a joint that has these angles, at these frames of 24 a second.
fn animated(keys: impl IntoIterator<Item = (u32, f64)>) -> Vec<Kind> {
    let key = |(frame, degrees): (u32, f64)| {
        let (time, half) = (f64::from(frame) / 24.0, degrees.to_radians() / 2.0);
        format!("{{ time = {time}, quat-wxyz = [{}, {}, 0, 0] }},", half.cos(), half.sin())
    };
    let text = format!(
        "version = 2\nnode = [{{ name = 'foot' }}, {{ name = 'toe', parent = 'foot' }}]\n\
         [[clip]]\n[[clip.track]]\nnode = 'toe'\nrotation = [{}]",
        keys.into_iter().map(key).collect::<String>()
    );
    let all = findings(&text).into_iter().filter(|it| it.severity == Severity::Warning);
    all.map(|it| it.kind).collect()
}

#[test]
fn a_short_clips_quick_roll_is_no_jump_but_one_wild_key_is() {
    let with =
        |roll: &[f64]| animated((0..17).zip([0.0; 6].iter().chain(roll).copied().chain([0.0; 11])));
    assert_eq!(with(&[18.2, 28.7, 14.4]), []);
    assert_eq!(with(&[28.7]), [Kind::Jump]);
}

#[test]
fn a_joint_that_holds_still_needs_no_keys() {
    let after_a_pause =
        |from: f64| (30..70).map(move |frame| (frame, from + f64::from(frame - 30)));
    assert_eq!(animated([(0, 0.0)].into_iter().chain(after_a_pause(0.0))), []);
    assert_eq!(animated([(0, 0.0)].into_iter().chain(after_a_pause(30.0))), [Kind::Gap]);
}
