use poselab::formats;
use poselab::glam::{DMat4, DVec3};
use poselab::scene::Scene;
use poselab::transform::stack::{Command, Stack, statements, symbols};

use crate::*;

fn run(commands: &[Command]) -> Vec<(String, DMat4)> {
    let mut stack = Stack::default();
    let top_after = |(command, symbol): (&Command, String)| {
        stack.apply(command, &symbol).unwrap();
        (stack.top().symbols(), stack.top().matrix)
    };
    commands.iter().zip(symbols(commands)).map(top_after).collect()
}

fn parse(program: &str) -> Vec<Command> {
    statements(program).map(|(_, statement)| statement.parse().unwrap()).collect()
}

fn robot() -> Scene {
    formats::open("assets/examples/robot.toml").unwrap().scene
}

#[test]
fn the_worked_stack_in_both_spellings() {
    let plain = parse(
        "load-identity\nmultiply 1 0 0 5  0 1 0 0  0 0 1 0  0 0 0 1 # M₁\ntranslate 0 1 0\npush\nrotate 90 0 0 1\npush\n\
         multiply 3 0 0 0  0 3 0 0  0 0 3 0  0 0 0 1\npop\nscale 2 2 2\npop",
    );
    let opengl = parse(
        "glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();\nglMultMatrixf({1,0,0,0, 0,1,0,0, 0,0,1,0, 5,0,0,1}); // by columns\n\
         glTranslatef(0.0f, 1.0f, 0.0f);\nglPushMatrix(); glRotated(90, 0, 0, 1); glPushMatrix();\n\
         glMultMatrixd({3,0,0,0, 0,3,0,0, 0,0,3,0, 0,0,0,1});\nglPopMatrix();\nglScalef(2, 2, 2);\nglPopMatrix();",
    );
    assert_eq!(plain, opengl);
    let tops = run(&plain);
    let names: Vec<&str> = tops.iter().map(|top| &*top.0).collect();
    assert_eq!(names, ["I", "M₁", "M₁T", "M₁T", "M₁TR", "M₁TR", "M₁TRM₂", "M₁TR", "M₁TRS", "M₁T"]);
    // Geometry meets the last command first: (1, 0, 0) → (2, 0, 0) → (0, 2, 0) → (0, 3, 0) → (5, 3, 0).
    assert_close(&tops[8].1.transform_point3(DVec3::X).to_array(), &[5.0, 3.0, 0.0], 1e-15);
}

#[test]
fn bad_commands_say_what_is_wrong() {
    for (line, cause) in [
        ("rotate 30 0 1", "degrees, and then the axis"),
        ("glRotatef(a, 0, 0, 1);", "\"a\" is not a number"),
        ("spin 3", "not a command"),
        ("rotate 9 0 0 0", "zero axis"),
    ] {
        assert_mentions(&line.parse::<Command>().unwrap_err().to_string(), &[cause]);
    }
    assert_mentions(
        &Stack::default().apply(&Command::Pop, "").unwrap_err().to_string(),
        &["a pop too many"],
    );
}

#[test]
fn the_traversal_draws_each_part_with_its_world_matrix_and_reads_back() {
    for scene in [robot(), formats::open("tests/data/version-1.toml").unwrap().scene] {
        let placed = scene.evaluate(scene.clips.first(), 1.3);
        let text: Vec<String> =
            scene.traversal(&placed, scene.clips.first()).iter().map(ToString::to_string).collect();
        let commands = parse(&text.join("\n"));
        let drawn: Vec<_> = commands
            .iter()
            .zip(run(&commands))
            .filter(|(command, _)| matches!(command, Command::Draw(_)))
            .collect();
        assert_eq!(drawn.len(), scene.nodes.len());
        for ((node, _), (_, (_, matrix))) in scene.depth_first().into_iter().zip(drawn) {
            assert_close(
                &matrix.to_cols_array(),
                &placed.nodes[node].world_from_local.to_cols_array(),
                1e-12,
            );
        }
    }
}

#[test]
fn a_drawn_name_reads_back_whatever_stands_at_its_ends() {
    for (typed, name) in [("drawArm\"", "Arm"), ("draw \" arm \"", " arm ")] {
        let expected = [Command::Draw(name.to_owned())];
        assert_eq!(parse(typed), expected);
        assert_eq!(parse(&expected[0].to_string()), expected);
    }
}

#[test]
fn reparenting_keeps_the_world_pose_or_the_local_one() {
    for animated in [true, false] {
        let mut scene = robot();
        if !animated {
            scene.nodes[5].pose = scene.state_of(5, scene.clips.first(), 1.0).pose;
            scene.clips.clear();
        }
        let at = |scene: &Scene, name: &str| {
            scene.evaluate(scene.clips.first(), 1.0).nodes[scene.find_node(name).unwrap()]
        };
        let (before, placed) = (scene.clone(), scene.evaluate(scene.clips.first(), 1.0));
        // The new parent comes later in the list, so the nodes have to be put in order again.
        let moved = scene.reparent(2, Some(6), Some(&placed)).unwrap();
        assert_eq!(scene.nodes[scene.parent_of(moved).unwrap()].name, "right hand");
        assert_eq!(scene.nodes[moved].steps.len(), usize::from(animated));
        for node in &before.nodes {
            assert_close(
                &at(&scene, &node.name).world_from_local.to_cols_array(),
                &at(&before, &node.name).world_from_local.to_cols_array(),
                1e-12,
            );
        }
        let mut scene = before.clone();
        scene.reparent(2, None, None).unwrap();
        assert_eq!(
            at(&scene, "left forearm").world_from_local,
            at(&before, "left forearm").state.matrix()
        );
    }
}

#[test]
fn impossible_edits_are_refused_and_change_nothing() {
    let mut scene = robot();
    assert_mentions(&scene.reparent(1, Some(3), None).unwrap_err().to_string(), &["cycle"]);
    assert_mentions(&scene.rename(1, "base").unwrap_err().to_string(), &["already"]);
    assert_mentions(&scene.remove_subtree(0).unwrap_err().to_string(), &["at least one node"]);
    assert!(scene == robot());
    scene.remove_subtree(1).unwrap();
    assert_eq!(
        (scene.nodes.len(), &scene.clips[0].channels[&1]),
        (4, &robot().clips[0].channels[&4])
    );
}
