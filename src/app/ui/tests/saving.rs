//! What is saved opens to the same picture, and what is not saved is not lost.

use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

use super::*;

impl User {
    fn save_as(&mut self, path: &Path) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
        self.enter("Path", path.to_str().unwrap());
        self.wait(3);
    }

    pub(super) fn recovering_in(folder: &Path, document: Document) -> Self {
        let mut user = Self::with_document(document);
        user.0.state_mut().files.recover_in(folder.to_owned());
        user.wait(3);
        user
    }

    /// The cameras, the meshes, the lines, and the words below the menu bar.
    fn screen(&mut self) -> (impl PartialEq + use<>, Vec<(String, Rect)>) {
        self.hover(Pos2::new(900.0, 5.0));
        self.wait(60);
        let lists = self.0.state().desk.output.viewports.iter().map(|viewport| {
            let list = viewport.list.clone();
            let meshes: Vec<_> =
                list.meshes.iter().map(|mesh| (mesh.world_from_local, mesh.tint)).collect();
            (
                list.view_from_world,
                list.clip_from_view,
                meshes,
                list.kept,
                list.sketch,
                list.overlay,
            )
        });
        (
            lists.collect::<Vec<_>>(),
            self.painted().into_iter().filter(|(_, at)| at.top() > 28.0).collect(),
        )
    }
}

fn open(path: &Path) -> Document {
    Document::open(path, &Default::default(), &Default::default()).unwrap()
}

fn steer_camera(user: &mut User, viewport: &str) {
    let corner = user.rect(viewport).left_top() + vec2(30.0, 60.0);
    user.drag(corner, corner + vec2(70.0, 25.0));
    user.drag_with(PointerButton::Middle, corner, corner + vec2(20.0, 30.0), 0);
    user.0.event(Event::Zoom(1.3));
    user.wait(2);
}

#[test]
fn a_saved_scene_opens_to_the_same_picture() {
    type Arrange = fn(&mut User);
    let cases: [(&str, Arrange); 7] = [
        ("flight", |user| {
            user.enter("time", "3.3");
            user.click("Close the card");
            steer_camera(user, "viewport");
            user.pick("Show", "radians");
            user.pick("Show", "trail");
            user.pick("Show", "plots");
            user.click("Quaternion");
            user.click("xyzw");
            user.enter("angle b", "0.5");
        }),
        ("flight", |user| {
            user.tap(Key::Num2);
            user.click("compare squad");
            user.click("position modes");
            user.click("compare step");
            user.click("overlaid");
            steer_camera(user, "step viewport");
            user.hover(user.rect("timeline").center());
            user.0.event(Event::Zoom(3.0));
        }),
        ("order-matters", |user| {
            user.click("1 rotate");
            user.click("Its inverse");
            steer_camera(user, "viewport");
        }),
        ("robot", |user| {
            user.click("node right hand");
            user.tap(Key::F);
            user.click("Matrix stack");
            user.click("Step forward");
            user.click("leave out push and pop");
        }),
        ("starship", |user| {
            user.click("clip");
            user.wait(70);
            user.enter("local point x", "0.5");
            user.click("view V");
        }),
        ("your-keys", |user| {
            user.tap(Key::K);
            user.tap(Key::Num1);
            user.enter("angle b", "70");
        }),
        ("crowd", |user| steer_camera(user, "viewport")),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (index, (name, arrange)) in cases.into_iter().enumerate() {
        let (mut user, path) =
            (User::with_example(name, &[]), folder.path().join(format!("{index}.toml")));
        arrange(&mut user);
        let (picture, words) = user.screen();
        user.save_as(&path);
        let mut reopened = User::with_document(open(&path));
        let (new_picture, new_words) = reopened.screen();
        assert_eq!(new_words, words, "{name}");
        assert!(new_picture == picture && reopened.bench().document().notices.is_empty(), "{name}");
    }
}

#[test]
fn the_first_releases_display_options_are_all_known() {
    let names = "rings axes trail signals unwrap euler quaternion matrix scale normals wrong-normals paste \
        axis-angle euler-steps nudge algebra vector trackball lifted-points copy identify overlaid ghosts \
        tangents compare-positions sphere plots plane reversed steps product class parts inverse normal-matrix \
        riders tree joints stack edit untransformed chain spaces vertex vertices camera pose factors";
    let user = User::with_example(
        "flight",
        &names.split_whitespace().chain(["no-such"]).collect::<Vec<_>>(),
    );
    assert_eq!(user.bench().document().notices, ["There is no display option \"such\" to show."]);
}

#[test]
fn numbers_that_make_no_sense_as_display_options_are_survived() {
    let mut user = User::with_scene(
        "version = 2\n[presentation.set]\nzoom = -1\npan = [1, 2]\nspace = 99\nframed = [0, 0, 0, 0]\nwiggle = 1\n[[node]]\nname = 'a'",
    );
    assert!(user.sees("\"pan\" is left as it was") && user.sees("no display option \"wiggle\""));
    for key in [Key::Num1, Key::Num5] {
        user.tap(key);
        assert!(user.list(0).clip_from_view.is_finite());
    }
}

#[test]
fn recovery_keeps_trying_after_a_failure_and_leaves_no_stale_copy() {
    let place = tempfile::tempdir().unwrap();
    let folder = place.path().join("unsaved");
    let copies = || -> Vec<String> {
        let paths = fs::read_dir(&folder).into_iter().flatten().map(|entry| entry.unwrap().path());
        paths
            .filter(|path| path.extension().is_some_and(|end| end == "toml"))
            .map(|path| fs::read_to_string(path).unwrap())
            .collect()
    };
    let mut user = User::recovering_in(&folder, Document::example("world-vs-local").unwrap());
    user.click("Euler angles");
    user.enter("angle a", "11");
    user.wait_until(|_| copies().iter().any(|copy| copy.contains("[11, 10, 25]")));

    fs::remove_dir_all(&folder).unwrap();
    fs::write(&folder, "in the way").unwrap();
    user.enter("angle a", "22");
    user.wait_until(|user| user.sees("No copy of unsaved work"));
    fs::remove_file(&folder).unwrap();
    user.wait_until(|user| {
        !user.sees("No copy of unsaved work")
            && copies().iter().any(|copy| copy.contains("[22, 10, 25]"))
    });
    user.save_as(&place.path().join("mine.toml"));
    assert_eq!(copies(), [""; 0]);
}

/// The lock's text and the copy are as the first release wrote them.
#[test]
fn a_copy_that_is_older_than_its_file_says_so_and_does_not_take_its_place() {
    for is_older in [false, true] {
        let folder = tempfile::tempdir().unwrap();
        let (file, copy) = (folder.path().join("mine.scene"), folder.path().join("work-1.toml"));
        for path in [&file, &copy] {
            fs::copy("tests/data/version-1-log.toml", path).unwrap();
        }
        fs::write(
            copy.with_extension("lock"),
            format!("name = \"mine.scene\"\nsave_path = {file:?}\n"),
        )
        .unwrap();
        let three_days_ago = SystemTime::now() - Duration::from_secs(3 * 86_400 + 60);
        fs::File::options()
            .write(true)
            .open(if is_older { &copy } else { &file })
            .unwrap()
            .set_modified(three_days_ago)
            .unwrap();

        let mut user = User::recovering_in(folder.path(), Document::example("flight").unwrap());
        assert_eq!(
            [user.sees("It is older than mine.scene"), user.sees("made 3 days ago")],
            [is_older; 2]
        );
        user.click("Restore");
        assert_eq!(user.bench().save_path(), (!is_older).then_some(&*file));
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn export_writes_the_picture_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let mut user =
        User::with_app(App::new(Document::example("gimbal-lock").unwrap(), None), [900.0, 600.0]);
    let export = |user: &mut User, name: &str| {
        user.press(Modifiers::COMMAND, Key::E);
        user.click("Export…");
        user.enter("Path", folder.path().join(name).to_str().unwrap());
        user.wait_until(|user| user.sees("Wrote"));
        user.click("Close the message");
        image::open(folder.path().join(name).with_extension("png")).unwrap().into_rgba8()
    };
    let (size, locked) = (user.rect("viewport").size() * 2.0, export(&mut user, "locked"));
    assert_eq!(locked.dimensions(), (size.x.round() as u32, size.y.round() as u32));
    user.enter("angle b", "20");
    assert!(export(&mut user, "posed") != locked);
}
