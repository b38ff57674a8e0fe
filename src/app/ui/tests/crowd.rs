use std::sync::Arc;

use glam::{DVec3, Mat4, Vec3};

use super::*;

fn baked(user: &mut User) {
    user.wait_until(|user| user.bench().is_baked());
}

/// The world matrices of copy 1, which is 0.618 of the 1.6 s clip ahead.
fn assert_first_copy(user: &mut User, change: impl Fn(usize, &mut crate::scene::NodeState)) {
    let bench = user.0.state_mut().bench_mut();
    let time = bench.clock.time() + 1.6 * 0.618_033_988_75;
    let mut world = vec![Mat4::ZERO; 12 * (bench.copies() as usize - 1)];
    bench.play_copies(&mut world, |_| Vec3::ZERO, |matrices, out| out.copy_from_slice(matrices));
    let mut exact = crate::scene::Evaluation::default();
    exact.place(bench.scene(), |node| {
        let mut state = bench.scene().state_of(node, bench.clip(), time);
        change(node, &mut state);
        state
    });

    for (fast, exact) in world.iter().zip(&exact.nodes) {
        assert!(fast.as_dmat4().abs_diff_eq(exact.world_from_local, 2e-5), "{fast}");
    }
}

#[test]
fn copies_follow_the_mode_and_the_trackball() {
    let mut user = User::with_example("crowd", &["edit"]);
    for mode in ["squad", "step", "euler"] {
        user.pick("more modes", &format!("rotation {mode}"));
        baked(&mut user);
        assert_first_copy(&mut user, |_, _| ());
    }
    let chest = user
        .on_screen("viewport", user.bench().placed().world_from_local.project_point3(DVec3::ZERO));
    user.drag(chest, chest + vec2(25.0, 0.0));
    let (selection, turned) = (user.bench().selection(), user.bench().rotation());
    assert!(user.bench().is_pose_held() && user.bench().is_baked());
    assert_first_copy(&mut user, |node, state| {
        if node == selection {
            state.pose.rotation = turned.into()
        }
    });

    user.tap(Key::ArrowRight);
    user.enter("scale y", "2");
    assert!(user.bench().is_baked());
    assert_first_copy(&mut user, |_, _| ());
    user.click("matrix");
    assert_first_copy(&mut user, |_, _| ());
}

#[test]
fn each_of_thousands_of_copies_stands_at_its_own_place() {
    let mut user = User::with_example("crowd", &[]);
    user.enter("copies", "2500");
    baked(&mut user);
    let mut across = vec![0.0; 2499];
    user.0.state_mut().bench_mut().play_copies(
        &mut across,
        |copy| Vec3::X * 10.0 * copy as f32,
        |world, out| out[0] = (world[0].w_axis.x / 10.0).round(),
    );
    assert!(across.into_iter().eq((1..2500).map(|copy| copy as f32)));
}

#[test]
fn ten_thousand_copies_take_as_many_draws_as_two() {
    let mut user = User::with_example("crowd", &[]);
    for (typed, copies) in [("2", 2), ("99999", 10_000)] {
        user.enter("copies", typed);
        let meshes = &user.0.state().desk.output.viewports[0].list.meshes;
        let counts: Vec<u32> =
            meshes.iter().filter_map(|mesh| Some(mesh.copies.as_ref()?.count)).collect();
        assert_eq!(counts, [copies - 1; 12]);
    }
}

#[test]
fn a_character_plays_from_its_baked_clip_with_exact_numbers_on_show() {
    let mut user = User::with_document(Document::example("robot").unwrap());
    baked(&mut user);
    let exact = |user: &User| {
        user.bench().scene().evaluate(user.bench().clip(), user.bench().clock.time()).nodes
    };
    let (shown, selection) = (user.bench().evaluation().nodes.clone(), user.bench().selection());
    assert!(shown != exact(&user) && shown[selection] == exact(&user)[selection]);
    assert!(
        shown
            .iter()
            .zip(exact(&user))
            .all(|(a, b)| a.world_from_local.abs_diff_eq(b.world_from_local, 5e-5))
    );
    user.tap(Key::Space);
    assert!(user.bench().evaluation().nodes == exact(&user));
}

/// The renderer uploads whatever it has not seen at that address.
#[test]
fn playing_makes_no_mesh_or_trail_again() {
    for name in ["flight", "four-ways", "robot", "starship", "crowd"] {
        let mut user = User::with_document(Document::example(name).unwrap());
        let lists = |user: &User| {
            user.0
                .state()
                .desk
                .output
                .viewports
                .iter()
                .map(|viewport| viewport.list.clone())
                .collect::<Vec<_>>()
        };
        let before = lists(&user);
        user.wait(5);
        for (a, b) in before.iter().zip(lists(&user)) {
            assert!(a.kept.iter().zip(&b.kept).all(|(a, b)| Arc::ptr_eq(&a.0, &b.0)), "{name}");
            assert!(
                a.meshes.iter().zip(&b.meshes).all(|(a, b)| Arc::ptr_eq(&a.geometry, &b.geometry)),
                "{name}"
            );
        }
    }
}
