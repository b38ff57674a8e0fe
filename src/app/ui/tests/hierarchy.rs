use std::path::Path;

use glam::DVec3;

use super::*;
use crate::scene::Node;

fn part_origins(user: &User) -> Vec<DVec3> {
    let meshes =
        user.0.state().desk.output.viewports[0].list.meshes.iter().filter(|mesh| !mesh.plain);
    meshes.map(|mesh| mesh.world_from_local.w_axis.truncate()).collect()
}

fn parent_name(user: &User) -> &str {
    &user.bench().scene().nodes[user.bench().node().parent.unwrap()].name
}

#[test]
fn joint_sliders_carry_what_is_below_and_the_switch_removes_all_transforms() {
    let mut user = User::with_example("robot", &[]);
    user.enter("left upper arm angle 3", "90");
    user.enter("left forearm angle 3", "-90");
    assert!(part_origins(&user)[3].abs_diff_eq(DVec3::new(-0.8 - 1.05, 1.0 + 0.92, 0.0), 1e-12));
    assert!(user.sees("left upper arm, local = 0.0000 -1.0000"));
    user.pick("Show", "the parts with no transforms");
    assert!(
        user.0.state().desk.output.viewports[0]
            .list
            .meshes
            .iter()
            .all(|mesh| mesh.world_from_local == glam::DMat4::IDENTITY)
    );
}

#[test]
fn the_tree_is_edited_and_a_cycle_is_refused() {
    let mut user = User::with_example("robot", &["edit"]);
    let (original, world) = (user.bench().scene().clone(), user.bench().placed().world_from_local);
    user.drag(user.rect("node left forearm").center(), user.rect("node right hand").center());
    assert!(
        parent_name(&user) == "right hand"
            && user.bench().placed().world_from_local.abs_diff_eq(world, 1e-12)
    );
    user.drag(user.rect("node base").center(), user.rect("node left hand").center());
    assert!(user.sees("cycle"));

    user.click("node right forearm");
    user.click("hidden");
    assert_eq!(part_origins(&user).len(), 3);
    user.click("Add a child");
    user.click("sphere");
    user.enter("name", "elbow pad");
    assert!(user.sees("node elbow pad") && parent_name(&user) == "right forearm");
    assert_eq!(user.bench().placed().color, original.nodes[4].color);
    user.click("Delete the node");
    assert_eq!(user.bench().node().name, "right forearm");
    (0..5).for_each(|_| user.press(Modifiers::COMMAND, Key::Z));
    assert!(*user.bench().scene() == original);
}

#[test]
fn thousands_of_nodes_lay_out_only_the_rows_in_sight() {
    let mut document = Document::example("robot").unwrap();
    document.scene.nodes.extend((0..5000).map(|index| Node::new(format!("n{index}"))));
    let mut user = User::with_document(document);
    user.0.state_mut().bench_mut().select(4007);
    user.wait(30);
    assert!(user.sees("node n4000") && user.0.query_all_by_label_contains("node n").count() < 12);
}

#[test]
fn the_stack_steps_and_shows_the_classic_bug() {
    let mut user = User::with_example("robot", &["stack"]);
    assert!(part_origins(&user).len() == 1 && user.sees("level 1: identity"));
    (0..50).for_each(|_| user.click("Step forward"));
    let right = part_origins(&user);
    (0..5).for_each(|_| user.click("Step back"));
    assert!(part_origins(&user) == right[..6] && user.sees("level 5: R₁T₄R₅T₅R₆T₆R₇ = "));
    (0..5).for_each(|_| user.click("Step forward"));
    user.click("leave out push and pop");
    let left_hand = user.bench().evaluation().nodes[3].world_from_local;
    assert!(
        part_origins(&user)[4]
            .abs_diff_eq(left_hand.transform_point3(DVec3::new(0.8, 1.0, 0.0)), 1e-12)
    );
}

#[test]
fn typed_commands_run_and_bad_lines_are_marked() {
    let mut user = User::with_example("robot", &["stack"]);
    user.click("typed");
    user.write(
        "commands",
        "glRotatef(90, 0, 0, 1);\nglTranslatef(2, 0, 0);\ndrawLeftHand();\npop\nwiggle\ndraw cube",
    );
    assert!(
        part_origins(&user).len() == 2 && part_origins(&user)[0].abs_diff_eq(DVec3::Y * 2.0, 1e-12)
    );
    assert!(
        user.sees("Line 4: a pop too many") && user.sees("Line 5: \"wiggle\" is not a command")
    );
}

/// Clicks a joint in each view, with another node selected before, and sees it selected.
fn assert_picked_in_every_view(path: &Path, joint: &str) {
    for view in ViewKind::ALL.into_iter().filter(|&view| view != ViewKind::Compare) {
        let mut document = Document::open(path, &Default::default(), &Default::default()).unwrap();
        document.scene.presentation.paused_at = Some(0.2);
        document.scene.presentation.select = Some(0);
        let mut user = User::with_app(App::new(document, Some(view)), [1600.0, 1400.0]);
        let scene = user.bench().scene();
        let (node, placed) = (scene.find_node(joint).unwrap(), &user.bench().evaluation().nodes);
        let [start, end] =
            [node, node + 1].map(|node| placed[node].world_from_local.w_axis.truncate());
        let viewport = match view {
            ViewKind::Interpolate => "slerp viewport",
            ViewKind::Pipeline => "camera's picture",
            _ => "viewport",
        };
        let position = user.on_screen(
            viewport,
            if scene.nodes[node].mesh.is_some() { start.lerp(end, 0.3) } else { start },
        );
        user.button(position, PointerButton::Primary, true);
        user.button(position, PointerButton::Primary, false);
        user.wait(3);
        assert_eq!(user.bench().node().name, joint, "in {view:?}");
        assert!(user.bench().surface(node).is_some() && !user.sees("NaN"));
    }
}

#[test]
fn a_bvh_elbow_is_picked_in_every_view() {
    assert_picked_in_every_view(Path::new("assets/wave.bvh"), "RightForearm");
}

mod corpus {
    #[test]
    #[ignore = "needs the sample files"]
    fn the_foxs_leg_is_picked_in_every_view() {
        let folder = std::env::var("POSELAB_CORPUS")
            .expect("POSELAB_CORPUS should name the folder of sample files");
        super::assert_picked_in_every_view(
            &std::path::Path::new(&folder).join("gltf/Fox/Fox.glb"),
            "b_LeftForeArm_010",
        );
    }
}
