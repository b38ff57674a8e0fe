//! Holds baked playback to the f64 reference.

use poselab::animation::{Key, RotationMode, Track, VectorMode};
use poselab::baked::{BakeError, BakedClip, Cursor, LocalPoses};
use poselab::glam::{DMat4, Mat4};
use poselab::scene::{Clip, Node, Scene};
use poselab::transform::{Decomposition, Operation, Step};

use crate::*;

/// For each node: its parent's distance back, and keys as time steps, rotations and positions.
type Plan = Vec<(usize, Vec<(f64, DQuat, DVec3)>)>;

fn plans(most_nodes: usize) -> impl Strategy<Value = Plan> {
    // Some steps are zero, which makes a cut, and rotations are any distance apart.
    let step = prop_oneof![1 => Just(0.0), 6 => 0.05..1.5];
    let keys = prop::collection::vec((step, quaternions(), vectors(2.0)), 0..5);
    prop::collection::vec((1..4usize, keys), 1..most_nodes)
}

fn build(plan: &Plan) -> (Scene, Clip) {
    let (mut scene, mut clip) = (Scene::default(), Clip::new("random"));
    for (index, (back, keys)) in plan.iter().enumerate() {
        let mut node = Node::new(index.to_string());
        node.parent = index.checked_sub(*back);
        node.pose.scale = DVec3::splat(0.9 + 0.1 * *back as f64);
        node.steps.extend(
            (index % 5 == 2)
                .then(|| Step::from(Operation::Rotate { axis: DVec3::X, degrees: 40.0 })),
        );
        scene.nodes.push(node);
        let times = keys.iter().scan(0.0, |time, key| {
            Some(std::mem::replace(time, *time + key.0) + 0.1 * index as f64)
        });
        let channels = clip.channels.entry(index).or_default();
        channels.rotation = Track::new(
            times.clone().zip(keys).map(|(time, key)| Key::new(time, key.1.into())).collect(),
        );
        channels.translation =
            Track::new(times.zip(keys).map(|(time, key)| Key::new(time, key.2)).collect());
    }
    (scene, clip)
}

/// In steady play through both ends, at every key, and on seeks.
fn assert_agrees(scene: &Scene, clip: &Clip, seeks: &[f64]) {
    let baked = BakedClip::new(scene, clip).unwrap();
    let (mut cursor, mut poses) = (Cursor::default(), LocalPoses::default());
    let mut world = vec![Mat4::NAN; baked.node_count()];
    let steady = (-10..300).map(|frame| f64::from(frame) / 59.3);
    for time in steady.chain(clip.key_times()).chain(seeks.iter().copied()) {
        baked.sample(time, &mut cursor, &mut poses);
        baked.compose(&mut poses, Mat4::IDENTITY, &mut world);
        for (exact, fast) in scene.evaluate(Some(clip), time).nodes.iter().zip(&world) {
            let (exact, fast): (DMat4, DMat4) = (exact.world_from_local, fast.as_dmat4());
            let [a, b] = [fast, exact].map(|matrix| Decomposition::of(matrix).pose.rotation.quat());
            assert_same_rotation(a, b, 1e-5);
            assert_close(
                &fast.to_cols_array(),
                &exact.to_cols_array(),
                5e-5 * exact.w_axis.length().max(exact.x_axis.length()),
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..seeded() })]

    #[test]
    fn slerp_agrees_for_keys_any_distance_apart(
        plan in plans(40), seeks in prop::collection::vec(-3.0..12.0, 50), loops: bool,
    ) {
        let (scene, mut clip) = build(&plan);
        clip.playback.loop_period = clip.key_range().filter(|_| loops).map(|(first, last)| last - first + 0.4);
        assert_agrees(&scene, &clip, &seeks);
    }

    #[test]
    fn every_other_mode_agrees_too(
        plan in plans(4), seeks in prop::collection::vec(0.0..4.0, 200), mode in 0..10usize, keep_signs: bool,
    ) {
        let (scene, mut clip) = build(&plan);
        let rotation = Some(RotationMode::ALL[mode]).filter(|&mode| mode != RotationMode::Matrix);
        (clip.playback.rotation, clip.playback.keep_signs) = (rotation, keep_signs);
        clip.playback.translation = Some(VectorMode::ALL[mode % VectorMode::ALL.len()]);
        assert_agrees(&scene, &clip, &seeks);
    }
}

#[test]
fn the_matrix_mode_is_refused() {
    let (scene, mut clip) = build(&vec![(1, vec![(1.0, DQuat::IDENTITY, DVec3::ZERO)])]);
    clip.playback.rotation = Some(RotationMode::Matrix);
    assert_eq!(BakedClip::new(&scene, &clip).unwrap_err(), BakeError::Distorts);
}

#[test]
fn a_loop_with_no_keys_holds_the_rest_pose() {
    let (scene, mut clip) = build(&vec![(1, Vec::new())]);
    clip.playback.loop_period = Some(2.0);
    assert_agrees(&scene, &clip, &[]);
}
