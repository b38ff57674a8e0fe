use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use glam::{DMat3, DVec3, dvec3};

use super::*;
use crate::animation::{RotationMode, VectorMode};
use crate::rotation::{Axis, TrackballStyle};

fn at_rest(show: &[&str]) -> User {
    let mut user = User::with_example(
        "trackball",
        &[&["euler", "quaternion", "matrix", "scale", "no-trackball"], show].concat(),
    );
    user.tap(Key::R);
    user
}

fn ghosts(user: &User) -> Vec<DQuat> {
    let meshes =
        user.0.state().desk.output.viewports[0].list.meshes.iter().filter(|mesh| mesh.plain);
    meshes.map(|mesh| DQuat::from_mat4(&mesh.world_from_local)).collect()
}

#[test]
fn one_click_switches_the_mode_and_the_trail() {
    let mut user = User::with_example("flight", &[]);
    let trail = |user: &User| user.0.state().desk.output.viewports[0].list.kept[1].0.clone();
    let before = trail(&user);
    user.wait(2);
    assert!(std::sync::Arc::ptr_eq(&before, &trail(&user)), "an unchanged trail is not made again");
    user.enter("time", "1");
    user.pick("more modes", "rotation step");
    user.pick("more modes", "position linear");
    assert_eq!(
        (user.bench().rotation_mode(), user.bench().translation_mode()),
        (RotationMode::Step, VectorMode::Linear)
    );
    assert_eq!(user.bench().euler_angles().degrees, dvec3(130.0, 8.0, 22.0));
    assert!(user.bench().placed().state.pose.translation.abs_diff_eq(dvec3(0.2, 1.55, 0.8), 1e-12));
    assert!(!std::sync::Arc::ptr_eq(&before, &trail(&user)));
    user.tap(Key::M);
    assert!(user.sees("no rotation") && !user.bench().has_unsaved_edits());
}

#[test]
fn typed_angles_stay_as_typed_and_the_other_forms_follow() {
    let mut user = at_rest(&[]);
    ["30", "45", "pi/3"]
        .into_iter()
        .zip(["a", "b", "c"])
        .for_each(|(text, angle)| user.enter(&format!("angle {angle}"), text));
    assert!(
        (user.number("quaternion w") - 0.82236).abs() < 1e-5
            && (user.number("quaternion x") - 0.43968).abs() < 1e-5
    );
    assert!((user.number("matrix row 2 column 3") + FRAC_1_SQRT_2).abs() < 1e-12);
    user.click("p′ = p R");
    assert!((user.number("matrix row 3 column 2") + FRAC_1_SQRT_2).abs() < 1e-12);

    user.click("Euler order");
    user.click("intrinsic XYZ");
    user.assert_rotation(DQuat::from_xyzw(0.43968, 0.02226, 0.36042, 0.82236), 2e-5);
    ["a", "b", "c"].into_iter().for_each(|angle| user.enter(&format!("angle {angle}"), "100"));
    assert_eq!(user.bench().euler_angles().degrees, DVec3::splat(100.0));
    user.click("Euler order");
    user.click("other solution");
    assert_eq!(user.bench().euler_angles().degrees, dvec3(-80.0, 80.0, -80.0));
    user.pick("Show", "radians");
    assert_eq!(user.number("angle b"), 80f64.to_radians());
}

#[test]
fn one_click_drives_into_lock() {
    let mut user = User::with_example("flight", &[]);
    user.click("Drive into lock");
    user.wait(30);
    assert_eq!(user.bench().euler_angles().degrees, dvec3(130.0, 90.0, 22.0));
    assert!(user.sees("only yaw − roll = 108.00° counts") && user.sees(" 0.00° from gimbal lock"));
}

#[test]
fn quaternions_and_matrices_are_kept_as_typed_and_repaired_or_refused() {
    let mut user = at_rest(&[]);
    user.enter("quaternion y", "1");
    user.assert_rotation(DQuat::from_rotation_y(FRAC_PI_2), 1e-12);
    assert!(user.number("quaternion w") == 1.0 && user.sees("off 1 by 0.4142"));
    user.tap(Key::R);
    user.enter("matrix row 1 column 1", "-1");
    assert!(user.sees("reflection"));
    user.assert_rotation(DQuat::IDENTITY, 0.0);
    user.enter("matrix row 2 column 2", "-1");
    user.assert_rotation(Axis::Z.turn(180.0), 1e-12);
}

#[test]
fn an_axis_can_be_given_by_two_points() {
    let mut user = at_rest(&["axis-angle"]);
    user.click("give the axis by two points");
    for (field, text) in [
        ("from point x", "3"),
        ("from point y", "3"),
        ("to point x", "0"),
        ("to point y", "3"),
        ("angle θ", "30"),
    ] {
        user.enter(field, text);
    }
    user.assert_rotation(DQuat::from_xyzw(-0.2588, 0.0, 0.0, 0.9659), 1e-4);
    user.enter("rotation vector x", "-90");
    user.assert_rotation(Axis::X.turn(-90.0), 1e-12);
}

#[test]
fn the_wrong_normal_matrix_reaches_the_shader() {
    let mut user = at_rest(&[]);
    user.enter("scale x", "2");
    let carried = |user: &User| {
        (user.0.state().desk.output.viewports[0].list.meshes[0].normal_matrix
            * dvec3(1.0, 1.0, 0.0))
        .normalize()
    };
    let right = carried(&user);
    assert!(right.abs_diff_eq(dvec3(0.4472, 0.8944, 0.0), 1e-4));
    user.click("light it wrongly, with normals carried by M");
    assert!((carried(&user).angle_between(right).to_degrees() - 36.87).abs() < 0.01);
}

#[test]
fn a_nudge_leaves_a_ghost_of_the_other_order() {
    let mut user = User::with_example("world-vs-local", &[]);
    let (start, nudge) = (user.bench().rotation(), DQuat::from_rotation_x(30f64.to_radians()));
    user.click("+X");
    user.assert_rotation(nudge * start, 1e-12);
    assert!(angle_between(ghosts(&user)[0], start * nudge) < 1e-9);
    user.press(Modifiers::COMMAND, Key::Z);
    user.click("local: q·Δq");
    user.click("+X");
    user.assert_rotation(start * nudge, 1e-12);
}

#[test]
fn the_algebra_shows_both_products_and_survives_zero() {
    let mut user = at_rest(&["algebra"]);
    user.enter("angle b", "90");
    // (1 + k)(1 + i) = 1 + i + j + k, and the other way round j changes sign.
    let expected = [DQuat::from_xyzw(0.5, 0.5, 0.5, 0.5), DQuat::from_xyzw(0.5, -0.5, 0.5, 0.5)];
    assert!(
        ghosts(&user).len() == 2
            && ghosts(&user)
                .into_iter()
                .zip(expected)
                .all(|(ghost, q)| angle_between(ghost, q) < 1e-9)
    );
    user.enter("p w", "0");
    user.enter("p z", "0");
    assert!(user.sees("undefined") && ghosts(&user).is_empty());
}

#[test]
fn intrinsic_and_extrinsic_steps_part_and_meet_again() {
    let mut user = User::with_example("flight", &["euler-steps"]);
    let shown = |user: &User, side: usize| {
        DMat3::from_mat4(user.0.state().desk.output.viewports[side].list.meshes[0].world_from_local)
    };
    assert!(shown(&user, 0).abs_diff_eq(DMat3::from_rotation_y(130f64.to_radians()), 1e-12));
    assert!(shown(&user, 1).abs_diff_eq(DMat3::from_rotation_z(22f64.to_radians()), 1e-12));
    user.click("3rd");
    user.wait(70);
    assert!([0, 1].into_iter().all(|side| {
        shown(&user, side).abs_diff_eq(DMat3::from_quat(user.bench().rotation()), 1e-12)
    }));
}

#[test]
fn four_bare_numbers_offer_both_readings_each_with_a_picture() {
    let mut user = at_rest(&[]);
    user.0.event(Event::Paste("(0.6, 0.0, 0.8, 0.0)".to_owned()));
    user.wait(4);
    assert_eq!(user.0.state().desk.output.viewports.len(), 3);
    user.click("as wxyz");
    user.assert_rotation(DQuat::from_xyzw(0.0, 0.8, 0.0, 0.6), 1e-12);
    user.click("as xyzw");
    user.assert_rotation(DQuat::from_xyzw(0.6, 0.0, 0.8, 0.0), 1e-12);
    user.write("numbers to paste", "1 0 0 0 1 0 0 0 -1");
    assert!(user.sees("reflection"));
}

#[test]
fn the_convention_is_identified() {
    let mut user = at_rest(&["identify"]);
    user.write("first list", "30 45 60");
    user.write("second list", "0.72332 0.53198 0.20056 0.39190");
    assert!(user.sees("euler-extrinsic-zyx in degrees\nis the same as quat-wxyz"));
}

#[test]
fn a_trackball_style_can_be_chosen() {
    let mut user = User::with_example("trackball", &[]);
    user.click("Shoemake's arcball");
    assert_eq!(user.0.state().desk.trackball.style, TrackballStyle::Shoemake);
}

#[test]
fn pasted_numbers_scroll_into_sight() {
    let mut user =
        User::with_app(App::new(Document::example("flight").unwrap(), None), [1280.0, 800.0]);
    user.0.event(Event::Paste("0 0.383 0 0.924".to_owned()));
    user.wait(20);
    assert!(user.rect("as xyzw").bottom() < user.rect("slerp").top());
}

#[test]
fn a_drag_takes_the_keyboard_from_a_field() {
    let mut user = User::with_example("flight", &["scale"]);
    user.write("scale x", "1");
    let middle =
        user.on_screen("viewport", user.bench().placed().world_from_local.w_axis.truncate());
    user.drag(middle, middle + vec2(40.0, 0.0));
    user.tap(Key::K);
    assert!(user.bench().undo_label() == Some("key") && !user.bench().is_pose_held());
}

#[test]
fn numbers_typed_in_one_programs_axes_are_read_in_anothers() {
    let mut user = at_rest(&["two-axes"]);
    for (axis, degrees) in [("x", "25"), ("y", "40"), ("z", "10")] {
        user.enter(&format!("From angle {axis}"), degrees);
    }
    // Unity's worked value, with Z turned back to ours.
    user.assert_rotation(DQuat::from_xyzw(-0.23172, -0.31492, 0.00621, 0.92038).normalize(), 1e-4);
    let is_painted = |text: &str| user.painted().iter().any(|(painted, _)| painted == text);
    assert!(is_painted("Unity, left-handed") && is_painted("X forward, Y left, Z up"));
    assert!(user.sees("q2.x = -q.z;"));
    user.click("To system");
    user.click("Unreal");
    assert!(user.sees("q2.x = q.z;") && user.sees("pitch, yaw, roll"));
}

#[test]
fn a_printout_is_offered_in_each_way_that_it_leaves_open() {
    let mut user = at_rest(&["paste"]);
    user.write("numbers to paste", "0 -1 0 0  1 0 0 0  0 0 1 0  0 0 0 1");
    assert!(user.sees("matrix, by rows") && user.sees("matrix, by columns"));
    user.write("numbers to paste", "P=0.0 Y=90.0 R=0.0");
    assert!(!user.sees("Nothing says which"));
    user.click("euler-unreal, degrees");
    user.assert_rotation(DQuat::from_rotation_z(90f64.to_radians()), 1e-12);
}
