//! Lesson files, and writing one in the window.

use std::path::Path;

use super::lessons::{SMALL_WINDOW, open_at};
use super::*;
use crate::app::lesson::{self, catalogue};
use crate::app::ui::rehearsed;

const FIXTURE: &str = "tests/data/lesson-version-1.toml";

fn open(path: &Path) -> Result<Document, String> {
    let document = Document::open(path, &Default::default(), &Default::default());
    document.and_then(rehearsed).map_err(|error| error.to_string())
}

impl User {
    fn start_writing(&mut self) {
        self.click("Learn");
        self.click("Write a lesson");
    }

    fn add_step(&mut self, title: &str, text: &str) {
        self.click("Add the present state as a step");
        self.write("step's title", title);
        self.write("step's text", text);
    }

    fn step_titles(&self) -> Vec<String> {
        let steps = &self.0.state().files.draft().unwrap().lesson().steps;
        steps.iter().map(|step| step.title.text.clone()).collect()
    }
}

#[test]
fn the_first_version_of_the_format_opens_whole() {
    let at = |step: usize| User::with_app(App::new(open_at(FIXTURE, step), None), [1280.0, 1000.0]);
    let mut user = at(1);
    assert!(user.sees("Bold, coloured, $5 and <b>plain</b>. The yaw is 10°."));
    assert_eq!(user.0.state().desk.marks().len(), 4);
    user.enter("k slider", "40");
    assert!(user.sees("It is (0.94,0.00,0.34,0.00)."));
    user.click("Tip");
    user.wait_for_script();
    user.assert_rotation(
        DQuat::from_rotation_y(40f64.to_radians()) * DQuat::from_rotation_x(15f64.to_radians()),
        1e-9,
    );

    let user = at(2);
    assert_eq!((&*user.bench().node().name, user.bench().clock.time()), ("craft", 0.5));
    user.assert_rotation(DQuat::from_rotation_y(5f64.to_radians()), 1e-9);
    assert!(user.sees("A card.") && user.reads("nlerp") && user.reads("angular speed"));

    // From SplitMix64 in Python, stirred with the step's title.
    assert!(at(3).sees("for 110° about (0,0,1)"));
    let mut user = at(4);
    user.click("Check");
    assert!(user.sees("30° away"));
    let mut user = at(5);
    user.click("yes");
    assert!(user.sees("✓ Right"));
}

#[test]
fn every_lesson_saves_and_opens_as_the_same_lesson() {
    let (folder, fixture) =
        (tempfile::tempdir().unwrap(), lesson::open(FIXTURE.as_ref()).unwrap().0);
    for (name, original) in catalogue::all().unwrap().into_iter().chain([("fixture", fixture)]) {
        let path = folder.path().join(name);
        lesson::save(&original, &path).unwrap();
        assert!(open(&path).unwrap().enrolment.unwrap().lesson == original, "{name}");
    }
}

#[test]
fn a_mistake_in_a_lesson_is_reported_with_its_line() {
    let (text, file) =
        (std::fs::read_to_string(FIXTURE).unwrap(), tempfile::NamedTempFile::new().unwrap());
    for (right, wrong, cause) in [
        ("version = 1\n", "version = 2\n", "update poselab"),
        ("hint =", "hnit =", "unknown key"),
        ("near(angles.x, 40, 1)", "near(angels.x, 40, 1)", "nothing called angels"),
        ("near(angles.x, 40, 1)", "angles.x", "expected true or false"),
        ("\\frac{a}", "\\frak{a}", "there is no \\frak"),
        ("`angles.x:0`", "`angles.w`", "has no .w"),
        ("q = base", "q = X", "expected a quaternion"),
        ("q = base", "lock = 3", "can be set"),
        ("\"quaternion\",", "\"quaternions\",", "is not one of euler,"),
        ("shown('rings')", "shown('ring')", "no display option \"ring\""),
        ("color = \"teal\"", "color = \"pink\"", "one of x, y, z"),
        ("scene = \"keyed\"", "scene = \"key\"", "no [scenes.key]"),
        ("select = \"craft\"", "select = \"kraft\"", "no node called"),
        ("show = [\"overlaid\"]", "show = [\"overlayed\"]", "no display option \"overlayed\""),
        ("view = \"interpolate\"", "view = \"interpol\"", "no view called"),
        ("set = { zoom", "set = { zoon", "no display option \"zoon\""),
        ("[\"no-axes\"]", "[\"no-axis\"]", "no display option \"axis\""),
        ("turn(n, 2 * a)", "-turn(n, a)", "cannot be told from"),
        ("angles.x = 40\"", "angles.x = 80\"", "does not reach"),
        ("{x: coloured}", "{pink: coloured}", "is no colour"),
        ("\"angular speed\"", "\"angles\"", "is not one of angular speed"),
        ("a != 90", "a > 900", "not true in any"),
        ("\"'yes'\"", "\"'maybe'\"", "not one of the `choices`"),
        ("That is the full angle.", "That is $2a.", "never closed"),
    ] {
        let line = 1 + text[..text.find(right).unwrap()].matches('\n').count();
        std::fs::write(&file, text.replacen(right, wrong, 1)).unwrap();
        let error = open(file.path()).unwrap_err();
        assert!(error.starts_with(file.path().to_str().unwrap()), "{error}");
        assert!(
            error.contains(&format!("line {line},")) && error.contains(cause),
            "{line}: {error}"
        );
    }
}

#[test]
fn no_cut_of_a_lesson_panics() {
    let (text, file) =
        (std::fs::read_to_string(FIXTURE).unwrap(), tempfile::NamedTempFile::new().unwrap());
    let mut refused = 0;
    for (at, letter) in text.char_indices().step_by(3) {
        std::fs::write(&file, format!("{}{}", &text[..at], &text[at + letter.len_utf8()..]))
            .unwrap();
        refused += usize::from(open(file.path()).is_err());
    }
    assert!(refused > 400, "{refused}");
}

#[test]
fn a_lesson_is_written_reordered_saved_and_taken() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::with_example("flight", &[]));
    let path = folder.path().join("mine.toml");
    user.start_writing();
    user.enter("angle b", "25");
    user.add_step("Nose up", "The pitch is `angles.y:0`°.");
    user.enter("angle b", "80");
    user.click("Make the present pose its goal");
    user.0.state_mut().files.open_example("robot");
    user.wait(3);
    user.add_step("The robot", "A half-typed $formula");
    assert!(user.sees("never closed"));
    user.press(Modifiers::COMMAND, Key::S);
    assert!(user.sees("not saved, because it would not open: step 2") && !user.sees("Path"));

    user.write("step's text", "A \"robot\" and a \\ sign.");
    user.click("Move it earlier");
    user.click("Remove the step");
    assert_eq!(user.step_titles(), ["Nose up"]);
    user.click("Undo in the lesson");
    assert_eq!(user.step_titles(), ["The robot", "Nose up"]);
    user.press(Modifiers::COMMAND, Key::S);
    user.enter("Path", path.to_str().unwrap());
    user.wait(3);

    let mut user = User::with_app(App::new(open(&path).unwrap(), None), SMALL_WINDOW);
    assert!(user.sees("A \"robot\" and a \\ sign.") && user.sees("node left forearm"));
    assert!(user.bench().clock.is_playing() && !user.sees("Euler order"));
    user.click("Next");
    assert!(user.sees("The pitch is 25°.") && !user.sees("✓ Done"));
    user.enter("angle b", "78");
    assert!(user.sees("✓ Done"));
}

#[test]
fn a_lesson_that_is_being_written_outlives_a_crash_and_is_asked_about_on_quitting() {
    let folder = tempfile::tempdir().unwrap();
    let start = || User::recovering_in(folder.path(), Document::example("trackball").unwrap());
    let mut user = start();
    user.start_writing();
    user.add_step("First", "Half a $formula");
    for _ in 0..3 {
        std::thread::sleep(std::time::Duration::from_millis(400));
        user.wait(2);
    }
    drop(user);

    let mut user = start();
    user.click("Restore");
    assert_eq!(
        user.0.state().files.draft().unwrap().lesson().steps[0].text.text,
        "Half a $formula"
    );
    user.0.state_mut().bench_mut().set_rotation(DQuat::from_rotation_x(1.0));
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("edits to trackball"));
    user.click("Discard");
    assert!(user.sees("edits to the lesson"));
    user.click("Cancel");
    assert!(!user.0.state().has_quit() && user.bench().has_unsaved_edits());
    user.press(Modifiers::COMMAND, Key::Q);
    user.click("Discard");
    user.click("Discard");
    assert!(user.0.state().has_quit());
    drop(user);
    assert!(!start().sees("Restore"));
}
