use std::path::{Path, PathBuf};
use std::time::Duration;

use super::*;
use crate::formats;

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl User {
    #[track_caller]
    pub fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        for _ in 0..1000 {
            self.wait(2);
            if done(self) {
                return;
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("it never happened");
    }

    pub fn drop_file(&mut self, path: &Path) {
        self.drop_files(&[path]);
    }

    pub fn drop_files(&mut self, paths: &[&Path]) {
        for &path in paths {
            self.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path.to_owned())));
        }
        self.wait_until(|user| user.0.state().files.busy().is_none());
        self.wait(3);
    }
}

fn with_edit() -> User {
    let mut user = User::with_example("flight", &["scale"]);
    user.enter("scale x", "1.5");
    user
}

#[test]
fn a_file_opens_from_the_menu_and_a_bad_one_leaves_it_open() {
    let mut user = User::with_example("flight", &[]);
    user.click("File");
    user.0.get_by_label_contains("Open…").click();
    user.wait(3);
    user.enter("Path", "tests/data/triangle.gltf");
    user.wait_until(|user| user.bench().node().name == "sail");
    assert!(user.bench().clock.is_playing());

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("broken.glb"), b"glTF\x02\0\0\0\xff\0\0\0").unwrap();
    user.drop_file(&folder.path().join("broken.glb"));
    assert!(user.sees("broken.glb: the file is cut short") && user.bench().node().name == "sail");
}

#[test]
fn opening_over_unsaved_edits_asks_first() {
    let mut user = with_edit();
    user.drop_file(Path::new("tests/data/triangle.gltf"));
    user.click("Cancel");
    assert_eq!(user.bench().node().pose.scale.x, 1.5);
    user.drop_file(Path::new("tests/data/triangle.gltf"));
    user.click("Discard");
    assert_eq!(user.bench().node().name, "sail");
}

#[test]
fn quitting_waits_for_a_save_that_works() {
    let (mut user, folder) = (with_edit(), tempfile::tempdir().unwrap());
    for (name, works) in [("no such folder/mine", false), ("mine", true)] {
        user.press(Modifiers::COMMAND, Key::Q);
        user.click("Save");
        user.enter("Path", folder.path().join(name).to_str().unwrap());
        assert_eq!((user.0.state().has_quit(), user.sees("not written")), (works, !works));
    }
    assert!(formats::open(folder.path().join("mine.toml")).unwrap().scene == *user.bench().scene());
}

#[test]
fn unsaved_work_is_offered_back_once_its_program_is_gone() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        let mut user = User::with_example("trackball", &["scale"]);
        user.0.state_mut().files.recover_in(folder.path().to_owned());
        user.wait(3);
        user
    };
    let mut first = start();
    first.enter("scale x", "1.5");
    assert!(!start().sees("Restore"), "work that is still open is no orphan");
    let work = first.bench().scene().nodes.clone();
    drop(first);

    let mut second = start();
    second.click("Restore");
    assert!(second.bench().scene().nodes == work && second.bench().has_unsaved_edits());
    second.press(Modifiers::COMMAND, Key::Q);
    second.click("Discard");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}
