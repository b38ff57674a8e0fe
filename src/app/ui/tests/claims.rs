//! The figures that the lessons state in words, against what the workbench then does.

use glam::DVec3;

use super::*;

fn shown(lesson: &str, step: usize) -> User {
    let mut user = User::in_lesson(lesson, step);
    user.click("Show me");
    user.wait_for_script();
    user
}

#[track_caller]
fn assert_degrees(radians: f64, degrees: f64) {
    assert!((radians.to_degrees() - degrees).abs() < 0.5, "{}", radians.to_degrees());
}

#[test]
fn two_quarter_turns_in_either_order_end_120_degrees_apart() {
    let [first, second] = [5, 6].map(|step| shown("axis-angle", step));
    assert!((first.bench().rotation() * DVec3::NEG_Z).abs_diff_eq(DVec3::Y, 1e-9));
    assert!(second.sees("120° apart"));
    assert_degrees(angle_between(first.bench().rotation(), second.bench().rotation()), 120.0);
}

#[test]
fn a_near_miss_of_the_pole_whips_yaw_round() {
    let (before, after) = (User::in_lesson("gimbal-lock", 5), shown("gimbal-lock", 5));
    assert!(after.sees("A turn of 40° whipped yaw round by 153°"));
    assert_degrees(angle_between(before.bench().rotation(), after.bench().rotation()), 40.0);
    let [from, to] = [&before, &after].map(|user| user.bench().euler_angles().degrees.x);
    assert_degrees((to - from).to_radians(), 153.0);
}

#[test]
fn a_round_trip_leaves_a_quarter_turn_except_on_shoemakes_ball() {
    for (step, degrees) in [(5, 90.0), (6, 0.0)] {
        let mut user = User::in_lesson("trackball", step);
        let start = user.bench().rotation();
        for button in ["to the right", "to the top", "to the middle"] {
            user.click(button);
        }
        user.wait_for_script();
        assert!(user.sees("✓ Done"));
        assert_degrees(angle_between(start, user.bench().rotation()), degrees);

        let style = user.0.state().desk.trackball.style;
        let legs = [(DVec3::Z, DVec3::X), (DVec3::X, DVec3::Y), (DVec3::Y, DVec3::Z)];
        let dragged =
            legs.into_iter().fold(DQuat::IDENTITY, |q, (from, to)| style.turn(from, to) * q);
        assert_degrees(angle_between(DQuat::IDENTITY, dragged), degrees);
    }
}

#[test]
fn the_keys_on_the_sphere_are_170_degrees_apart_and_the_errors_and_jumps_are_as_stated() {
    let user = User::in_lesson("slerp", 4);
    let keys = user.bench().channels().unwrap().rotation.keys();
    assert_degrees(angle_between(keys[0].value.quat(), keys[1].value.quat()), 170.0);

    let user = shown("normals", 4);
    assert!(user.sees("reaches 36.9°") && user.reads("largest error 36.87°"));

    let jumps = |user: &User| {
        ["squad   ", "catmull-rom   "]
            .map(|mode| !user.0.get_by_label_contains(mode).value().unwrap().ends_with(" 0.0"))
    };
    assert_eq!(jumps(&User::in_lesson("splines", 7)), [false, false]);
    assert_eq!(jumps(&shown("splines", 7)), [true, false]);
}
