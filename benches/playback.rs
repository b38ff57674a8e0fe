//! Pose playback against `bevy_curve` with glam: sample every track, then compose world matrices.
//!
//! 1,000 instances of a 64-joint skeleton (a root and seven chains of nine), each at its own time
//! in a 4 s clip. Every joint has 30 rotation keys a second, and the root has translation keys too.
//! Time advances by 1/60 s, on one thread, and every world matrix is written.

use std::hint::black_box;
use std::time::Instant;

use bevy_curve::{Curve, Interval, SampleAutoCurve, UnevenSampleAutoCurve};
use bevy_math::{Affine3A, Quat, Vec3};
use poselab::animation::{Key, Track};
use poselab::baked::{BakedClip, Cursor, LocalPoses};
use poselab::glam::{DMat4, DQuat, DVec3, Mat4, dvec3};
use poselab::rotation::quaternion::angle_between;
use poselab::scene::{Clip, Node, Scene};
use poselab::transform::Decomposition;

const INSTANCES: usize = 1000;
const JOINTS: usize = 64;
const SECONDS: f64 = 4.0;
const KEYS: usize = 121;
/// The players take turns, so that a change in the machine's speed meets them all.
const ROUNDS: usize = 15;
const FRAMES_A_ROUND: usize = 30;

fn skeleton() -> Scene {
    let (mut scene, mut clip) = (Scene::default(), Clip::new("sway"));
    let times = || (0..KEYS).map(|key| SECONDS * key as f64 / (KEYS - 1) as f64);
    for joint in 0..JOINTS {
        let mut node = Node::new(format!("joint {joint}"));
        node.parent = (joint > 0).then(|| if joint % 9 == 1 { 0 } else { joint - 1 });
        node.pose.translation = dvec3(0.02, 0.2, 0.01);
        scene.nodes.push(node);
        let sway = |time: f64| {
            let phase = std::f64::consts::TAU * time / SECONDS;
            DVec3::from_array(
                [2.0, 3.0, 5.0].map(|turns| 0.6 * (turns * phase + turns * joint as f64).sin()),
            )
        };
        let channels = clip.channels.entry(joint).or_default();
        channels.rotation = Track::new(
            times().map(|t| Key::new(t, DQuat::from_scaled_axis(sway(t)).into())).collect(),
        );
        if joint == 0 {
            channels.translation = Track::new(times().map(|t| Key::new(t, sway(t))).collect());
        }
    }
    scene.clips.push(clip);
    scene
}

fn time_of(instance: usize, frame: usize) -> f64 {
    (SECONDS * (instance as f64 * 0.618_033_988_75).fract() + frame as f64 / 60.0) % SECONDS
}

trait Player {
    fn play(&mut self, frame: usize);
    fn world(&self, instance: usize, joint: usize) -> DMat4;
}

struct Ours {
    baked: BakedClip,
    cursors: Vec<Cursor>,
    poses: LocalPoses,
    world: Vec<Mat4>,
}

impl Player for Ours {
    fn play(&mut self, frame: usize) {
        for (instance, (cursor, world)) in
            self.cursors.iter_mut().zip(self.world.chunks_mut(JOINTS)).enumerate()
        {
            self.baked.sample(time_of(instance, frame), cursor, &mut self.poses);
            self.baked.compose(&mut self.poses, Mat4::IDENTITY, world);
        }
        black_box(&mut self.world);
    }

    fn world(&self, instance: usize, joint: usize) -> DMat4 {
        self.world[instance * JOINTS + joint].as_dmat4()
    }
}

/// Curves with no dynamic dispatch, parents-first arrays, glam's SIMD affine type, and no allocation.
struct Baseline<R, T> {
    rotations: Vec<R>,
    root_translation: T,
    offsets: Vec<Vec3>,
    parents: Vec<Option<usize>>,
    world: Vec<Affine3A>,
}

impl<R: Curve<Quat>, T: Curve<Vec3>> Baseline<R, T> {
    fn new(
        scene: &Scene,
        rotation: fn(Vec<(f32, Quat)>) -> R,
        translation: fn(Vec<(f32, Vec3)>) -> T,
    ) -> Self {
        let (channels, vector) =
            (&scene.clips[0].channels, |v: DVec3| Vec3::from(v.as_vec3().to_array()));
        let quaternion = |q: DQuat| Quat::from_array(q.as_quat().to_array());
        let turns = channels.values().map(|channels| {
            channels
                .rotation
                .keys()
                .iter()
                .map(|key| (key.time as f32, quaternion(key.value.quat())))
                .collect()
        });
        let moves =
            channels[&0].translation.keys().iter().map(|key| (key.time as f32, vector(key.value)));
        Self {
            rotations: turns.map(rotation).collect(),
            root_translation: translation(moves.collect()),
            offsets: scene.nodes.iter().map(|node| vector(node.pose.translation)).collect(),
            parents: scene.nodes.iter().map(|node| node.parent).collect(),
            world: vec![Affine3A::IDENTITY; INSTANCES * JOINTS],
        }
    }
}

impl<R: Curve<Quat>, T: Curve<Vec3>> Player for Baseline<R, T> {
    fn play(&mut self, frame: usize) {
        for (instance, world) in self.world.chunks_mut(JOINTS).enumerate() {
            let time = time_of(instance, frame) as f32;
            for (joint, curve) in self.rotations.iter().enumerate() {
                let rotation = curve.sample_unchecked(time);
                world[joint] = match self.parents[joint] {
                    Some(parent) => {
                        world[parent]
                            * Affine3A::from_rotation_translation(rotation, self.offsets[joint])
                    }
                    None => Affine3A::from_rotation_translation(
                        rotation,
                        self.root_translation.sample_unchecked(time),
                    ),
                };
            }
        }
        black_box(&mut self.world);
    }

    fn world(&self, instance: usize, joint: usize) -> DMat4 {
        Mat4::from_cols_array(
            &bevy_math::Mat4::from(self.world[instance * JOINTS + joint]).to_cols_array(),
        )
        .as_dmat4()
    }
}

fn uneven<T>(keys: Vec<(f32, T)>) -> UnevenSampleAutoCurve<T> {
    UnevenSampleAutoCurve::new(keys).expect("there are keys")
}

fn even<T>(keys: Vec<(f32, T)>) -> SampleAutoCurve<T> {
    let domain = Interval::new(0.0, SECONDS as f32).expect("it has a length");
    SampleAutoCurve::new(domain, keys.into_iter().map(|key| key.1)).expect("there are keys")
}

/// The largest angle between a world matrix and the f64 one.
fn largest_error(player: &dyn Player, scene: &Scene, frame: usize) -> f64 {
    let turn = |matrix: DMat4| Decomposition::of(matrix).pose.rotation.quat();
    let of_instance = |instance: usize| {
        let exact = scene.evaluate(scene.clips.first(), time_of(instance, frame)).nodes;
        (0..JOINTS).map(move |joint| {
            angle_between(turn(exact[joint].world_from_local), turn(player.world(instance, joint)))
        })
    };
    (0..INSTANCES).flat_map(of_instance).fold(0.0, f64::max)
}

fn main() {
    let scene = skeleton();
    let ours = Ours {
        baked: BakedClip::new(&scene, &scene.clips[0]).expect("slerp bakes"),
        cursors: vec![Cursor::default(); INSTANCES],
        poses: LocalPoses::default(),
        world: vec![Mat4::IDENTITY; INSTANCES * JOINTS],
    };
    let mut players: [(&str, Box<dyn Player>); 3] = [
        ("poselab", Box::new(ours)),
        ("bevy_curve, keys at any times", Box::new(Baseline::new(&scene, uneven, uneven))),
        ("bevy_curve, evenly spaced keys", Box::new(Baseline::new(&scene, even, even))),
    ];
    let mut rounds = [[0.0; ROUNDS]; 3];
    for round in 0..ROUNDS {
        for ((_, player), times) in players.iter_mut().zip(&mut rounds) {
            let start = Instant::now();
            (0..FRAMES_A_ROUND).for_each(|frame| player.play(round * FRAMES_A_ROUND + frame));
            times[round] =
                start.elapsed().as_secs_f64() * 1e9 / (FRAMES_A_ROUND * INSTANCES * JOINTS) as f64;
        }
    }
    let medians = rounds.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    });
    for ((name, player), median) in players.iter().zip(medians) {
        let error = largest_error(player.as_ref(), &scene, ROUNDS * FRAMES_A_ROUND - 1);
        println!("{name:<31} {median:>6.2} ns a joint, at most {error:.1e} rad from f64");
    }
    let [ours, uneven, even] = medians;
    println!(
        "{:.1}x bevy_curve with glam, in the faster of its two forms",
        uneven.min(even) / ours
    );
}
