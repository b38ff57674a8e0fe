//! Takes the course, step by step.

use std::path::PathBuf;

use egui::Theme;

use super::*;
use crate::app::lesson::catalogue;
use crate::app::ui::Studio;
use crate::app::ui::course::Request;
use crate::app::ui::rehearsed;
use crate::app::workbench::{Enrolment, Settings};

pub const SMALL_WINDOW: [f32; 2] = [1024.0, 700.0];

/// From its file, as a user's is. Steps count from 1.
pub fn open_at(path: &str, step: usize) -> Document {
    let document = Document::open(path.as_ref(), &Default::default(), &Default::default());
    let mut document = document.and_then(rehearsed).unwrap_or_else(|error| panic!("{error}"));
    document.enrolment.as_mut().unwrap().step = step - 1;
    document
}

/// Each step of the course, by a name for it.
fn steps() -> impl Iterator<Item = (String, Document)> {
    catalogue::names().flat_map(|name| {
        let document = open_at(&format!("assets/lessons/{name}.toml"), 1);
        (0..document.enrolment.as_ref().unwrap().lesson.steps.len()).map(move |step| {
            let mut document = document.clone();
            document.enrolment.as_mut().unwrap().step = step;
            (format!("{name}-{:02}", step + 1), document)
        })
    })
}

impl User {
    pub fn in_lesson(name: &str, step: usize) -> Self {
        let enrolment = Enrolment { step: step - 1, ..Enrolment::built_in(name).unwrap() };
        Self::with_app(App::new(Document::of_lesson(enrolment), None), SMALL_WINDOW)
    }

    pub fn wait_for_script(&mut self) {
        for _ in 0..900 {
            self.wait(1);
            if !self.0.state().course.visit().is_moving() {
                return self.wait(3);
            }
        }
        panic!("the script does not end");
    }
}

#[test]
fn every_step_starts_unmet_and_is_met_by_show_me() {
    let mut count = 0;
    for (name, document) in steps() {
        let mut user = User::with_app(App::new(document, None), SMALL_WINDOW);
        let step = user.0.state().course.step().unwrap().clone();
        assert!(step.has_goal() && !step.task.is_empty() && !step.hint.is_empty(), "{name}");
        user.wait(20);
        assert!(!user.0.state().course.visit().is_reached && !user.sees("✓"), "{name}");
        let has_meshes =
            user.0.state().desk.output.viewports.iter().any(|it| !it.list.meshes.is_empty());
        assert!(has_meshes || user.0.query_by_label("plane").is_some(), "{name}");

        user.click("Hint");
        user.click("Show me");
        user.wait_for_script();
        if step.exercise.as_ref().is_some_and(|it| it.choices.is_empty()) {
            user.0.get_by_label("Check").click_accesskit();
            user.wait(3);
            assert!(user.sees("✓ Right"), "{name}");
        }
        let visit = user.0.state().course.visit();
        assert!(visit.is_reached && visit.trouble.is_none(), "{name}: {:?}", visit.trouble);
        assert!(step.exercise.is_some() || user.sees("✓ Done"), "{name}");
        assert!(!user.sees("cannot be shown") && !user.bench().has_unsaved_edits(), "{name}");
        count += 1;
    }
    assert!(count >= 13 * 7, "{count}");
}

/// `POSELAB_LESSON_PICTURES` names a folder to keep the pictures in.
#[test]
#[ignore = "needs a graphics adapter"]
fn every_step_draws_before_and_after_it_is_done() {
    let folder = std::env::var_os("POSELAB_LESSON_PICTURES").map(PathBuf::from);
    let only = std::env::var("POSELAB_LESSON").unwrap_or_default();
    let app = App::new(Document::example(examples::DEFAULT).unwrap(), None);
    let mut studio = Studio::new(app, [1024, 700], 1.0, Theme::Dark).unwrap();
    for (name, document) in steps().filter(|step| step.0.starts_with(&only)) {
        studio.app_mut().replace_document(document, None);
        let before = studio.skip(0.25, 8).unwrap();
        studio.app_mut().course.request = Some(Request::ShowMe);
        let after = studio.skip(0.25, 60).unwrap();
        for (picture, end) in [(&before, "a"), (&after, "b")] {
            let viewport = picture.enumerate_pixels().filter(|(x, y, _)| *x > 400 && *y > 60);
            let colors: std::collections::HashSet<_> = viewport.map(|it| it.2.0).collect();
            assert!(colors.len() > 150, "{name} has {} colours", colors.len());
            folder.iter().for_each(|it| picture.save(it.join(format!("{name}{end}.png"))).unwrap());
        }
        assert!(before != after, "{name}");
    }
}

#[test]
fn a_step_shows_only_its_own_controls_and_notices_the_hand() {
    let mut user = User::in_lesson("gimbal-lock", 2);
    for label in ["Euler order", "Show", "Interpolate", "timeline"] {
        assert!(user.0.query_by_label(label).is_none(), "{label}");
    }
    let center = user.on_screen("viewport", glam::DVec3::Y * 1.45);
    user.drag(center, center + vec2(30.0, 0.0));
    user.assert_rotation(DQuat::from_rotation_x(45f64.to_radians()), 1e-9);

    user.enter("pitch slider", "80");
    assert!(!user.sees("gimbal lock"));
    user.enter("pitch slider", "90");
    assert!(user.sees("✓ Done") && user.sees("This is gimbal lock"));
    user.click("Reset");
    assert!(!user.sees("✓ Done"));
    user.assert_rotation(DQuat::from_rotation_x(45f64.to_radians()), 1e-9);
}

#[test]
fn a_drag_that_sweeps_through_a_goal_does_not_reach_it_and_one_that_rests_there_does() {
    let mut user = User::in_lesson("slerp", 1);
    let rail = user.rect("u slider");
    let along = |u: f32| rail.left_center() + vec2(10.0 + u * (rail.width() - 65.0), 0.0);
    user.pull(&(0..=20).map(|step| along(step as f32 / 20.0)).collect::<Vec<_>>());
    assert!(user.bench().clock.time() > 0.9 && !user.sees("✓ Done"));

    let mut u = 1.0;
    while user.bench().clock.time() > 0.53 && u > 0.0 {
        u -= 0.03;
        user.hover(along(u));
    }
    assert!(!user.sees("✓ Done"));
    user.wait(15);
    assert!(user.sees("✓ Done"));
}

#[test]
fn a_knob_that_is_dragged_into_its_ring_reaches_the_goal() {
    for (name, step) in [("axis-angle", 3), ("quaternion-products", 5)] {
        let mut user = User::in_lesson(name, step);
        let circles = |radius: f32| -> Vec<Pos2> {
            let center = |clipped: &egui::epaint::ClippedShape| match clipped.shape {
                egui::Shape::Circle(circle) if circle.radius == radius => Some(circle.center),
                _ => None,
            };
            user.0.output().shapes.iter().filter_map(center).collect()
        };
        let (from, to) = (circles(5.0)[0], circles(14.0)[0]);
        user.drag(from, to + vec2(9.0, 0.0));
        assert!(user.sees("✓ Done"), "{name}");
    }
}

#[test]
fn live_numbers_follow_the_picture() {
    let mut user = User::in_lesson("quaternions", 1);
    user.enter("θ slider", "60");
    assert!(user.sees("(0.87,0.00,0.50,0.00)"));
}

#[test]
fn leaving_keeps_the_scene_and_brings_the_whole_workbench_back() {
    let mut user = User::in_lesson("gimbal-lock", 2);
    user.enter("pitch slider", "70");
    user.click("Leave");
    assert_eq!(user.number("angle b"), 70.0);
    assert!(user.0.state().desk.can_pose() && !user.bench().has_unsaved_edits());
}

#[test]
fn the_course_is_offered_once_and_its_progress_is_remembered() {
    let start = |settings: Settings| {
        let mut app = App::new(Document::example(examples::DEFAULT).unwrap(), None);
        app.resume(settings);
        User::with_app(app, SMALL_WINDOW)
    };
    let mut user = start(Settings::default());
    assert!(user.sees("Euler order") && user.rect("Start lesson 1").height() < 24.0);
    user.click("Start lesson 1");
    user.enter("θ slider", "60");
    user.click("Next");
    user.click("Next");

    let file = tempfile::NamedTempFile::new().unwrap();
    user.0.state().settings.save(&Default::default(), file.path());
    let mut user = start(Settings::load(file.path()));
    assert!(!user.sees("Start lesson 1"));
    user.click("Learn");
    assert!(user.sees("1 of 9 done"));
    user.0.get_by_label_contains("Turning in the plane").click();
    user.wait(4);
    assert!(user.sees("step 3 of 9"));
}

#[test]
fn presenting_enlarges_the_type_and_obeys_a_clicker_with_the_handles_live() {
    let enrolment = Enrolment::built_in("trackball").unwrap();
    let mut user = User::with_app(App::new(Document::of_lesson(enrolment), None), [1920.0, 1080.0]);
    user.tap(Key::F5);
    user.wait(3);
    assert!(user.0.state().is_presenting() && !user.sees("File") && user.0.ctx.zoom_factor() > 1.5);
    for (key, step) in [
        (Key::PageDown, 2),
        (Key::ArrowRight, 3),
        (Key::ArrowDown, 4),
        (Key::ArrowLeft, 3),
        (Key::PageUp, 2),
    ] {
        user.tap(key);
        user.wait(2);
        assert!(user.sees(&format!("step {step} of")), "{key:?}");
    }
    let (before, center) = (user.bench().rotation(), user.rect("viewport").center());
    user.drag(center, center + vec2(80.0, 0.0));
    assert!(angle_between(before, user.bench().rotation()) > 0.1);

    user.tap(Key::Escape);
    user.wait(3);
    assert!(!user.0.state().is_presenting() && user.sees("File"));
    assert_eq!((user.0.ctx.zoom_factor(), user.0.state().settings.zoom), (1.0, 1.0));
}

#[test]
fn a_lesson_at_rest_asks_for_no_more_frames() {
    for (name, step) in [("quaternions", 3), ("quaternions", 10), ("pipeline", 1)] {
        let mut user = User::in_lesson(name, step);
        user.click("Show me");
        user.wait_for_script();
        user.wait(60);
        assert_eq!(user.0.run(), 1, "{name}");
    }
}
