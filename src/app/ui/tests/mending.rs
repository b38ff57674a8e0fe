use std::path::Path;

use super::*;
use crate::diagnose::{self, Kind};
use crate::formats;

fn with_drone() -> User {
    let document =
        Document::open(Path::new("assets/drone.csv"), &Default::default(), &Default::default());
    User::with_document(document.unwrap())
}

fn kinds(scene: &crate::scene::Scene) -> Vec<Kind> {
    diagnose::check(scene, scene.clips.first()).iter().map(|finding| finding.kind).collect()
}

#[test]
fn a_mend_is_a_ghost_first_and_can_be_undone() {
    let mut user = with_drone();
    let before = user.bench().scene().clone();
    user.click("warning: jump in body");
    let meshes = user.list(0).meshes.len();
    user.click("Mend warning: jump in body");
    assert!(user.sees("1 key replaced at 6.4 s") && user.list(0).meshes.len() > meshes);
    user.click("Cancel the mend");
    assert!(*user.bench().scene() == before && user.list(0).meshes.len() == meshes);

    user.click("Mend warning: jump in body");
    user.click("Apply the mend");
    assert!(!kinds(user.bench().scene()).contains(&Kind::Jump) && user.bench().has_unsaved_edits());
    assert!(user.reads("3 warnings, 1 note"));
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(*user.bench().scene() == before && !user.bench().has_unsaved_edits());

    user.click("warning: gap in body");
    assert!(user.sees("It cannot be mended here"));
}

#[test]
fn all_is_mended_at_once_and_exported_as_its_own_kind_or_as_a_model() {
    let (mut user, folder) = (with_drone(), tempfile::tempdir().unwrap());
    user.click("Mend all");
    user.click("Apply the mend");
    for (choice, name) in [("mended copy", "a.csv"), ("GLB", "a.glb"), ("BVH", "a.bvh")] {
        let path = folder.path().join(name);
        user.click("File");
        user.0.get_by_label_contains("Export…").click();
        user.wait(3);
        user.click(choice);
        user.click("Export…");
        user.enter("Path", path.to_str().unwrap());
        user.wait_until(|user| user.sees(&format!("Wrote {}", path.display())));
        let left = kinds(&formats::open(&path).unwrap().scene);
        assert!(
            left.iter().all(|kind| matches!(kind, Kind::Gap | Kind::LoopSeam)),
            "{name}: {left:?}"
        );
    }
}
