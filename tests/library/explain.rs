//! Causes are planted in a motion with glam alone, and have to be found again.

use poselab::compare::{
    self, CauseKind, CauseKind::*, Explanation, Inversion as Inverted, Rigid, Trajectory,
};
use poselab::glam::{DMat3, DQuat, DVec3, dvec3};

use crate::{assert_mentions, assert_same_rotation};

type Motion = Vec<(f64, Rigid)>;

/// SplitMix64.
struct Dice(u64);

impl Dice {
    /// From −1 to 1.
    fn next(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb) >> 11) as f64 / 2f64.powi(52)
            - 1.0
    }

    /// Its root mean square length is 1.
    fn vector(&mut self) -> DVec3 {
        dvec3(self.next(), self.next(), self.next())
    }

    fn rigid(&mut self, reach: f64) -> Rigid {
        let turn = DQuat::from_axis_angle(self.vector().normalize(), 1.6 + 1.4 * self.next());
        Rigid::new(turn, self.vector().normalize() * reach)
    }

    fn noisy(&mut self, motion: &Motion, degrees: f64, distance: f64) -> Motion {
        let shaken = |&(time, pose): &(f64, Rigid)| {
            let turn = DQuat::from_scaled_axis(self.vector() * degrees.to_radians());
            (time, Rigid::new(turn * pose.rotation, pose.translation + self.vector() * distance))
        };
        motion.iter().map(shaken).collect()
    }
}

fn sampled(seconds: f64, rate: f64, pose: impl Fn(f64) -> Rigid) -> Motion {
    (0..(seconds * rate) as u32).map(|step| f64::from(step) / rate).map(|t| (t, pose(t))).collect()
}

/// A smooth wander of about 2 units and 60°, which never repeats.
fn wander(seed: u64) -> impl Fn(f64) -> Rigid {
    let mut dice = Dice(seed);
    let waves: Vec<[DVec3; 3]> = (0..8).map(|_| [(); 3].map(|()| dice.vector())).collect();
    move |t| {
        let sum = |waves: &[[DVec3; 3]]| -> DVec3 {
            waves
                .iter()
                .map(|[size, rate, phase]| size * (1.5 * rate * t + 3.0 * phase).map(f64::sin))
                .sum()
        };
        Rigid::new(DQuat::from_scaled_axis(0.8 * sum(&waves[..4])), 1.5 * sum(&waves[4..]))
    }
}

fn changed(motion: &Motion, change: impl Fn(f64, Rigid) -> (f64, Rigid)) -> Motion {
    motion.iter().map(|&(time, pose)| change(time, pose)).collect()
}

fn trajectory(motion: &Motion) -> Trajectory {
    Trajectory::new(motion.iter().copied()).unwrap()
}

#[track_caller]
fn explained(reference: &Motion, estimate: &Motion) -> Explanation {
    compare::explain(&trajectory(reference), &trajectory(estimate)).unwrap()
}

fn kinds(explanation: &Explanation) -> Vec<CauseKind> {
    let is_named = |kind: &CauseKind| explanation.causes.iter().any(|cause| cause.kind == *kind);
    CauseKind::ALL.iter().copied().filter(is_named).collect()
}

fn words(explanation: &Explanation) -> String {
    let causes = explanation.causes.iter().map(ToString::to_string);
    let others = explanation.undetermined.iter().chain(&explanation.remarks).cloned();
    causes.chain(others).collect::<Vec<_>>().join("\n")
}

fn mirrored(pose: Rigid, signs: DVec3) -> Rigid {
    let mirror = DMat3::from_diagonal(signs);
    Rigid::new(
        DQuat::from_mat3(&(mirror * DMat3::from_quat(pose.rotation) * mirror)),
        signs * pose.translation,
    )
}

fn written_as_wxyz(pose: Rigid) -> Rigid {
    let q = pose.rotation;
    Rigid { rotation: DQuat::from_xyzw(q.w, q.x, q.y, q.z), ..pose }
}

/// Gives a line for each mix that does not come back. `size` is about that of the path.
pub fn every_mix(reference: &Motion, size: f64, stride: usize, seed: u64) -> Vec<String> {
    let plantable = [Offset, SwappedOrder, Inversion, Mirror, Scale, World, Mounting];
    let truth: Motion = reference.iter().copied().step_by(stride).collect();
    let outcome = |mix: u64| {
        let planted: Vec<CauseKind> =
            (0..).zip(plantable).filter(|it| mix >> it.0 & 1 == 1).map(|it| it.1).collect();
        let (has, mut dice) = (|kind: CauseKind| planted.contains(&kind), Dice(1000 * seed + mix));
        let offset = if has(Offset) {
            [0.3, -4.0, 5000.0][mix as usize % 3] * (1.5 + dice.next())
        } else {
            0.0
        };
        let scale = if has(Scale) { [1e-3, 2.2, 0.8][mix as usize % 3] } else { 1.0 };
        let world = if has(World) { dice.rigid(3.0 * size) } else { Rigid::IDENTITY };
        let mounting = if has(Mounting) { dice.rigid(0.2 * size) } else { Rigid::IDENTITY };
        let signs =
            if has(Mirror) { 1.0 - 2.0 * DVec3::AXES[mix as usize % 3] } else { DVec3::ONE };
        let estimate = changed(&dice.noisy(&truth, 0.3, 0.003 * size), |time, pose| {
            let pose = world.inverse() * pose * mounting.inverse();
            let pose = mirrored(Rigid::new(pose.rotation, pose.translation / scale), signs);
            let pose = if has(Inversion) { pose.inverse() } else { pose };
            (time - offset, if has(SwappedOrder) { written_as_wxyz(pose) } else { pose })
        });

        let found = compare::explain(&trajectory(reference), &trajectory(&estimate))
            .map_err(|it| format!("{planted:?}: {it}"))?;
        let mut correction = found.correction;
        if has(Mirror) {
            correction = correction.mirrored_in(
                [compare::Mirror::X, compare::Mirror::Y, compare::Mirror::Z][mix as usize % 3],
            );
        }
        let is_near = |a: Rigid, b: Rigid| {
            a.rotation.angle_between(b.rotation) < 0.005
                && a.translation.distance(b.translation) < 0.03 * size
        };
        // A world and a mounting may hide which axis was mirrored.
        let is_right = kinds(&found) == planted
            && (correction.offset - offset).abs() < 0.005
            && (correction.scale / scale - 1.0).abs() < 0.005
            && correction.inversion == has(Inversion).then_some(Inverted::Pose)
            && is_near(correction.world, world)
            && is_near(correction.mounting, mounting)
            && found.ape.degrees.unwrap().rmse < 0.33
            && found.ape.position.unwrap().rmse < 0.004 * size;
        if is_right { Ok(()) } else { Err(format!("{planted:?}, {offset} s: {}", words(&found))) }
    };
    (0..1 << plantable.len()).filter_map(|mix| outcome(mix).err()).collect()
}

#[test]
fn every_mix_of_causes_comes_back() {
    let faults = every_mix(&sampled(30.0, 50.0, wander(1)), 2.0, 3, 1);
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn two_that_agree_get_no_causes_whatever_the_noise_and_the_rates() {
    for seed in 0..24 {
        let (pose, mut dice) = (wander(seed), Dice(seed));
        let [own, other] =
            [[100.0, 100.0], [10.0, 100.0], [200.0, 7.0], [30.0, 31.0]][seed as usize % 4];
        let noise = [0.0, 0.1, 2.0][seed as usize % 3];
        let reference = dice.noisy(&sampled(20.0, own, &pose), 0.5 * noise, 0.005 * noise);
        let found =
            explained(&reference, &dice.noisy(&sampled(20.0, other, &pose), noise, 0.01 * noise));
        assert!(
            found.causes.is_empty() && found.undetermined.is_empty(),
            "{seed}: {}",
            words(&found)
        );
        assert_eq!(found.correction, Default::default());
    }
}

#[test]
fn drift_is_called_drift_and_seldom_explained_away() {
    let mut explained_away = Vec::new();
    for seed in 0..40 {
        let (reference, mut dice) = (sampled(60.0, 20.0, wander(seed)), Dice(seed));
        let (bias, mut drift) = (dice.vector() * f64::from(seed % 2 == 0), Rigid::IDENTITY);
        let mut estimate = reference.clone();
        for (_, pose) in &mut estimate {
            let step = 1e-4 * bias + 8e-4 * dice.vector();
            drift = Rigid::new(DQuat::from_scaled_axis(step), 2e-4 * bias + 2e-3 * dice.vector())
                * drift;
            *pose = drift * *pose;
        }
        let found = explained(&reference, &estimate);
        match found.causes.is_empty() {
            true => assert_mentions(&words(&found), &["drift"]),
            false => explained_away.push(format!("{seed}: {}", words(&found))),
        }
    }
    assert!(explained_away.len() <= 4, "{}", explained_away.join("\n"));
}

#[test]
fn unrelated_motions_get_no_explanation() {
    for seed in 0..30 {
        let seconds = [8.0, 20.0, 60.0][seed as usize % 3];
        let [a, b] = [seed, seed + 100].map(|it| trajectory(&sampled(seconds, 30.0, wander(it))));
        let turns = [&a, &b].map(|it| it.clone().without_positions());
        for [a, b] in [[a, b], turns] {
            let error = compare::explain(&a, &b).map(|it| words(&it)).unwrap_err();
            assert_mentions(&error.to_string(), &["not seem to be the same motion"]);
        }
    }
}

#[test]
fn gaps_sparse_keyframes_and_wild_samples_do_not_sway_the_fit() {
    for seed in 0..8 {
        let (pose, mut dice) = (wander(seed), Dice(seed));
        let mut reference = sampled(90.0, 100.0, &pose);
        reference.retain(|(time, _)| !(20.0..32.0).contains(time) && !(60.0..61.0).contains(time));
        let (world, mounting, mut estimate, mut time) =
            (dice.rigid(5.0), dice.rigid(0.3), Vec::new(), 3.0);
        while time < 88.0 {
            let is_wild = estimate.len() % 40 >= 38;
            let seen = if is_wild {
                dice.rigid(1e4)
            } else {
                world.inverse() * pose(time) * mounting.inverse()
            };
            estimate.push((time + 1.7e9, seen));
            time += 0.1 + dice.next().powi(2);
        }
        let found = explained(&reference, &dice.noisy(&estimate, 0.2, 0.005));
        assert_eq!(kinds(&found), [Offset, World, Mounting], "{seed}: {}", words(&found));
        assert!((found.correction.offset + 1.7e9).abs() < 0.003);
        assert_same_rotation(found.correction.mounting.rotation, mounting.rotation, 0.003);
        assert!(found.correction.mounting.translation.distance(mounting.translation) < 0.01);
        assert!(found.errors.times.iter().all(|time| !(20.1..31.9).contains(time)));
        assert_mentions(&words(&found), &["are wild"]);
    }
}

#[test]
fn without_positions_an_inverse_and_a_swapped_order_are_both_named_and_the_simpler_is_taken() {
    let reference = sampled(30.0, 50.0, wander(2));
    for (kind, spoil) in
        [(Inversion, Rigid::inverse as fn(Rigid) -> Rigid), (SwappedOrder, written_as_wxyz)]
    {
        let estimate =
            changed(&Dice(1).noisy(&reference, 0.3, 0.0), |time, pose| (time, spoil(pose)));
        let found =
            compare::explain(&trajectory(&reference), &trajectory(&estimate).without_positions())
                .unwrap();
        assert!(kinds(&found) == [kind] && found.ape.position.is_none(), "{}", words(&found));
        assert_mentions(
            &found.undetermined.join(" "),
            &["inverse pose", "swapped quaternion order", "scale"],
        );
    }
}

#[test]
fn without_rotations_the_path_gives_the_offset_the_world_and_the_scale() {
    let (reference, world) = (sampled(40.0, 20.0, wander(3)), Dice(3).rigid(4.0));
    let estimate = changed(&reference, |time, pose| {
        (time + 9.0, Rigid::new(DQuat::IDENTITY, (world.inverse() * pose).translation * 100.0))
    });
    // A file may have no rotations, or the identity in their place.
    for estimate in [trajectory(&estimate).without_rotations(), trajectory(&estimate)] {
        let found = compare::explain(&trajectory(&reference), &estimate).unwrap();
        assert_eq!(kinds(&found), [Offset, Scale, World], "{}", words(&found));
        assert_same_rotation(found.correction.world.rotation, world.rotation, 1e-4);
        assert_mentions(&words(&found), &["in centimetres", "9.000 s ahead"]);
    }
}

#[test]
fn rotations_and_positions_that_were_spoilt_apart_are_told_apart() {
    let reference = sampled(30.0, 50.0, wander(4));
    let conjugated = changed(&reference, |time, pose| {
        (time, Rigid { rotation: pose.rotation.inverse(), ..pose })
    });
    let found = explained(&reference, &conjugated);
    assert!(kinds(&found) == [Inversion] && found.correction.inversion == Some(Inverted::Rotation));

    let swapped = changed(&reference, |time, it| {
        (
            time,
            Rigid::new(it.rotation, dvec3(it.translation.y, it.translation.x, -it.translation.z)),
        )
    });
    let found = explained(&reference, &swapped);
    assert_eq!(kinds(&found), [PositionAxes]);
    assert_mentions(&words(&found), &["should be (y, x, −z)"]);
}

#[test]
fn a_turn_about_one_axis_leaves_the_mounting_about_it_open_unless_the_path_settles_it() {
    let (yaw, pose) =
        (|t: f64| DQuat::from_rotation_z((0.9 * t).sin() + (0.37 * t).cos() * 2.0), wander(5));
    let reference = sampled(30.0, 50.0, |t| Rigid::new(yaw(t), pose(t).translation.with_z(0.0)));
    let (tilt, twist) = (DQuat::from_rotation_x(0.5), DQuat::from_rotation_z(0.7));
    let mounted = Rigid::new(twist * tilt, dvec3(0.3, 0.0, 0.2));
    for noise in [0.0, 0.3] {
        let estimate = Dice(5).noisy(
            &changed(&reference, |time, pose| (time, pose * mounted)),
            noise,
            0.01 * noise,
        );
        let found = explained(&reference, &estimate);
        assert_same_rotation(found.correction.mounting.rotation, mounted.rotation.inverse(), 2e-3);
        assert!(
            found.correction.mounting.inverse().translation.distance(dvec3(0.3, 0.0, 0.0)) < 2e-3,
            "{}",
            words(&found)
        );
        assert_mentions(&found.undetermined.join(" "), &["own Z axis", "lever arm", "mirror"]);

        let found =
            compare::explain(&trajectory(&reference).without_positions(), &trajectory(&estimate))
                .unwrap();
        assert_same_rotation(found.correction.mounting.rotation, tilt.inverse(), 2e-3);
        assert_same_rotation(found.correction.world.rotation, twist.inverse(), 2e-3);
        assert_mentions(&found.undetermined.join(" "), &["one axis only, its own Z"]);
    }
}

#[test]
fn known_axes_and_units_are_called_by_their_names_and_the_largest_cause_comes_first() {
    let reference = sampled(30.0, 50.0, wander(6));
    // A camera that looks ahead: its x is the body's right, its y down and its z forward.
    let camera = Rigid::from(DQuat::from_mat3(&DMat3::from_cols(-DVec3::Y, -DVec3::Z, DVec3::X)));
    let found =
        explained(&reference, &changed(&reference, |time, pose| (time - 0.05, pose * camera)));
    let expected = "The estimate is mounted 120.0° from the reference. That is OpenCV camera axes \
                    against ROS. Allowing for that, the error falls from 120.0° to 0°.";
    assert_eq!(found.causes[0].to_string(), expected);
    assert_mentions(&found.causes[1].description, &["0.050 s behind"]);

    let unity = DMat3::from_cols(DVec3::Z, -DVec3::X, DVec3::Y);
    let in_unity = changed(&reference, |time, pose| {
        let rotation =
            DQuat::from_mat3(&(unity * DMat3::from_quat(pose.rotation) * unity.transpose()));
        (time, Rigid::new(rotation, unity * pose.translation * 1000.0))
    });
    assert_mentions(
        &words(&explained(&reference, &in_unity)),
        &["mirrored", "Unity axes against ROS", "in millimetres"],
    );
}

#[test]
fn what_has_too_little_motion_is_refused_by_cause_or_has_its_limits_stated() {
    let (moving, world) = (sampled(20.0, 20.0, wander(7)), Dice(7).rigid(2.0));
    let resting = sampled(20.0, 20.0, |_| world);
    for (estimate, cause) in [
        (&moving[..1].to_vec(), "one pose"),
        (&resting, "at rest"),
        (&Dice(1).noisy(&resting, 0.1, 0.001), "but for its noise"),
    ] {
        let error = compare::explain(&trajectory(&moving), &trajectory(estimate))
            .map(|it| words(&it))
            .unwrap_err();
        assert_mentions(&error.to_string(), &[cause]);
    }
    assert_mentions(&words(&explained(&resting, &resting)), &["the same", "at rest"]);

    let straight = sampled(20.0, 20.0, |t| Rigid::new(DQuat::IDENTITY, DVec3::X * t));
    let circling = sampled(20.0, 20.0, |t| {
        Rigid::from(DQuat::from_rotation_z(t)) * Rigid::new(DQuat::IDENTITY, DVec3::X)
    });
    for (reference, limit) in [(straight, "hardly turns"), (circling, "turns about one axis only")]
    {
        let found = explained(&reference, &changed(&reference, |time, pose| (time, world * pose)));
        assert!(
            found.ape.position.unwrap().max < 1e-6 && found.ape.degrees.unwrap().max < 1e-4,
            "{}",
            words(&found)
        );
        assert_eq!(kinds(&found), [World], "{}", words(&found));
        assert_mentions(&found.undetermined.join(" "), &[limit, "other offsets"]);
    }
}

#[test]
fn a_reference_in_the_wrong_order_gets_a_caution_and_an_estimate_none() {
    for seed in 0..6 {
        let (truth, mut dice) = (sampled(40.0, 20.0, wander(seed)), Dice(seed));
        let (world, mounting) = (dice.rigid(3.0), dice.rigid(0.2));
        let moved = changed(&truth, |time, pose| (time, world * pose * mounting));
        let moved = dice.noisy(&moved, 0.3, 0.005);
        let misread = changed(&truth, |time, pose| (time, written_as_wxyz(pose)));
        let caution = explained(&misread, &moved).caution.unwrap_or_default();
        assert_mentions(
            &caution,
            &["reference's quaternions", "order wxyz, and were read as xyzw"],
        );
        assert_eq!(explained(&moved, &misread).caution, None);
    }
}

#[test]
fn a_scale_that_is_only_near_a_unit_is_not_taken_for_it() {
    let reference = sampled(30.0, 20.0, wander(2));
    let said = |scale: f64| {
        let scaled =
            |time, pose: Rigid| (time, Rigid::new(pose.rotation, pose.translation * scale));
        words(&explained(&reference, &changed(&reference, scaled)))
    };
    assert_mentions(&said(0.3048), &["are in metres where the reference's are in feet"]);
    assert_mentions(&said(0.3), &["3.333. That is 1.6% from"]);
}

#[test]
fn a_slow_bend_of_the_path_is_no_lever_arm() {
    // A car that bounces. The estimate's error follows its slow turns, but none of its bounces.
    let slow = wander(3);
    let bounce =
        |t: f64| DQuat::from_scaled_axis(0.1 * dvec3((9.0 * t).sin(), (7.0 * t).cos(), 0.0));
    let reference = sampled(60.0, 20.0, |t| slow(t / 20.0) * Rigid::from(bounce(t)));
    let estimate = changed(&reference, |t, pose| {
        (
            t,
            Rigid::new(
                pose.rotation,
                (slow(t / 20.0) * Rigid::new(DQuat::IDENTITY, DVec3::Z * 0.05)).translation,
            ),
        )
    });
    let found = explained(&reference, &estimate);
    assert_eq!(found.correction.mounting.translation, DVec3::ZERO, "{}", words(&found));
}

#[test]
fn a_path_in_map_coordinates_loses_no_digits() {
    let estimate = sampled(60.0, 10.0, wander(8));
    let world = Rigid::new(DQuat::from_rotation_z(1.0), dvec3(458_000.0, 5_429_000.0, 160.0));
    let reference = changed(&estimate, |time, pose| (time, world * pose));
    for (reference, estimate) in [(&reference, &estimate), (&estimate, &reference)] {
        let found = explained(reference, &Dice(8).noisy(estimate, 0.1, 0.002));
        assert!(
            kinds(&found) == [World] && found.ape.position.unwrap().rmse < 0.0022,
            "{}",
            words(&found)
        );
    }
    assert_eq!(kinds(&explained(&reference, &Dice(8).noisy(&reference, 0.1, 0.002))), []);
}

mod corpus {
    use super::*;

    fn opened(name: &str) -> Trajectory {
        let folder = std::env::var("POSELAB_CORPUS").expect("POSELAB_CORPUS should name a folder");
        let scene = poselab::formats::open(format!("{folder}/{name}")).unwrap().scene;
        Trajectory::of_node(&scene, scene.clips.first(), 0).unwrap()
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn real_pairs_are_explained_as_well_as_by_a_plain_fit_in_numpy() {
        for (folder, extension, mounting, offset, degrees) in [
            ("handeye_arm_real", "csv", 106.3, -0.02, 0.61),
            ("handeye_arm_sim", "csv", 107.0, 0.0, 0.23),
            ("tango_two_devices", "csv", 148.8, -126.84, 0.38),
            ("tum_fr2_desk_mono", "txt", 0.8, 0.0, 0.35),
        ] {
            let [reference, estimate] = ["reference", "estimate"]
                .map(|it| opened(&format!("pairs/{folder}/{it}.{extension}")));
            let found = compare::explain(&reference, &estimate).unwrap();
            let correction = found.correction;
            let angle = correction.mounting.rotation.angle_between(DQuat::IDENTITY).to_degrees();
            assert!(
                (angle - mounting).abs() < 0.5 && (correction.offset - offset).abs() < 0.01,
                "{}",
                words(&found)
            );
            assert!(found.ape.degrees.unwrap().rmse < degrees + 0.01, "{folder}: {:?}", found.ape);
            assert!(
                correction.inversion.is_none()
                    && correction.swapped_order.is_none()
                    && correction.mirror.is_none()
            );
            assert_eq!((correction.scale - 2.22).abs() < 0.02, folder.ends_with("mono"));
        }
    }

    #[test]
    #[ignore = "needs the sample files"]
    fn every_mix_of_causes_comes_back_from_real_motions() {
        let names =
            ["pairs/tum_fr2_desk_mono/reference.txt", "pairs/tango_two_devices/reference.csv"];
        for (seed, name) in (1..).zip(names) {
            let real = opened(name);
            let motion: Motion =
                real.times().iter().copied().zip(real.poses().iter().copied()).collect();
            let faults = every_mix(&motion, 2.0, motion.len().div_ceil(900), seed);
            assert!(faults.is_empty(), "{name}: {}", faults.join("\n\n"));
        }
    }
}
