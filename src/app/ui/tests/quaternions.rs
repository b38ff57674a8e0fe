//! The half angle, the quaternion's sphere and the belt, worked by hand.

use glam::DVec3;

use super::*;

const AT_REST: &str = "version = 2\n[[node]]\nname = 'a'\nmesh = 'aircraft'\n[presentation]\n";

fn with_section(name: &str) -> User {
    User::with_scene(&format!("{AT_REST}show = ['{name}']"))
}

/// The middle of the filled circle of the colour that q has.
fn knob_of_q(user: &User) -> Pos2 {
    let accent = crate::app::ui::theme::DARK.accent;
    let mut knobs = user.0.output().shapes.iter().filter_map(|clipped| match clipped.shape {
        egui::Shape::Circle(circle) if circle.fill == accent => Some(circle.center),
        _ => None,
    });
    knobs.next_back().unwrap()
}

#[test]
fn q_goes_round_its_circle_once_while_the_model_goes_round_twice() {
    let mut user = with_section("half-angle");
    let start = knob_of_q(&user);
    user.enter("whole angle", "360");
    assert!(user.bench().rotation().abs_diff_eq(-DQuat::IDENTITY, 1e-12));
    let center = start.lerp(knob_of_q(&user), 0.5);
    user.enter("whole angle", "0");

    let at = |step: u32| {
        center + (start - center).length() * egui::Vec2::angled(-(step as f32 * 15.0).to_radians())
    };
    user.pull(&(0..=3).map(at).collect::<Vec<_>>());
    user.assert_rotation(DQuat::from_rotation_y(90f64.to_radians()), 1e-3);
    (4..=24).for_each(|step| user.hover(at(step)));
    user.let_go();
    assert!((user.number("whole angle") - 720.0).abs() < 0.1);
    assert!(user.bench().rotation().abs_diff_eq(DQuat::IDENTITY, 1e-3));
}

#[test]
fn either_point_on_the_sphere_turns_the_model() {
    let mut user = with_section("quaternion-sphere");
    user.enter("angle a", "150");
    let at = |user: &User, point: DVec3| user.in_viewport("quaternion sphere", 0, point);
    let on_y = |degrees: f64| DVec3::Y * (degrees / 4.0).to_radians().tan();
    for (from, sign) in [(on_y(150.0), 1.0), (on_y(150.0 - 360.0), -1.0)] {
        let from_here = at(&user, from);
        user.drag(from_here, from_here + vec2(60.0, 0.0));
        let q = user.bench().rotation() * sign;
        assert!(at(&user, q.xyz() / (1.0 + q.w)).distance(from_here + vec2(60.0, 0.0)) < 0.5);
        user.press(Modifiers::COMMAND, Key::Z);
    }
}

#[test]
fn the_long_way_is_drawn_long() {
    let mut user = User::with_example("long-way", &["quaternion-paths"]);
    assert!(user.reads("q₂"));
    let long = user.list(0).overlay.clone();
    user.click("nearest");
    assert!(user.list(0).overlay != long && user.reads("−q₂"));
}

#[test]
fn a_spin_that_is_played_winds_the_belt_up_and_a_save_keeps_the_count() {
    let keys: String = (0..=6)
        .map(|key| format!("{{ time = {key}, axis-angle = [0, 1, 0, {}] }},", 120 * key % 360))
        .collect();
    let mut user = User::with_scene(&format!(
        "{AT_REST}show = ['belt', 'no-repeat']\n[[clip]]\n[[clip.track]]\nnode = 'a'\nrotation = [{keys}]"
    ));
    user.wait(200);
    assert!(user.reads("twist in the belt: 720.0°"));
    user.enter("belt carried", "1");
    assert!(user.reads("twist in the belt: 0.0°"));

    let app = user.0.state_mut();
    let scene = app.views.scene_as_shown(&mut app.desk);
    let again = User::with_document(Document { scene, ..user.bench().document().clone() });
    assert!(again.reads("turned by 720.0°") && again.reads("twist in the belt: 0.0°"));
}

#[test]
fn the_three_pictures_draw_on_a_skeleton_a_log_and_a_skin() {
    for file in ["assets/wave.bvh", "assets/drone.csv", "tests/data/skinned.gltf"] {
        for (section, words) in
            [("half-angle", "q turns by"), ("quaternion-sphere", "shell"), ("belt", "twist in")]
        {
            let mut document =
                Document::open(file.as_ref(), &Default::default(), &Default::default()).unwrap();
            document.scene.presentation.show = vec![section.to_owned()];
            let mut user = User::with_document(document);
            user.wait(20);
            let viewports = &user.0.state().desk.output.viewports;
            assert!(
                user.reads(words) && viewports.iter().any(|it| !it.list.meshes.is_empty()),
                "{file}"
            );
        }
    }
}
