use poselab::animation::*;
use poselab::glam::{DQuat, DVec3, DVec4, dvec3};
use poselab::rotation::quaternion::to_axis_degrees;
use poselab::rotation::{Axis, EulerAngles, EulerConvention, Orientation};
use proptest::prelude::*;

use crate::*;

#[derive(serde::Deserialize)]
struct Case {
    mode: String,
    times: Vec<f64>,
    keys: Vec<Vec<f64>>,
    period: Option<f64>,
    tangents: Option<Vec<Vec<f64>>>,
    at: Vec<f64>,
    expected: Vec<Vec<f64>>,
}

impl Case {
    fn track<T: Keyable>(
        &self,
        value: impl Fn(&[f64]) -> T,
        tangent: impl Fn(&[f64]) -> T::Tangent,
    ) -> Track<T> {
        let key = |index: usize| {
            let mut key = Key::new(self.times[index], value(&self.keys[index]));
            let given = self.tangents.as_ref().map(|all| tangent(&all[index]));
            key.tangents = given.map(|both| Box::new(Tangents { arriving: both, leaving: both }));
            key
        };
        Track::new((0..self.times.len()).map(key).collect())
    }
}

fn track<T: Keyable>(times: &[f64], values: impl IntoIterator<Item = impl Into<T>>) -> Track<T> {
    Track::new(
        times.iter().zip(values).map(|(&time, value)| Key::new(time, value.into())).collect(),
    )
}

fn at(curve: &RotationCurve, time: f64) -> DQuat {
    curve.sample(time).orientation.quat()
}

/// In degrees a second, between two times.
fn velocity(curve: &RotationCurve, from: f64, to: f64) -> [f64; 3] {
    let (axis, degrees) = to_axis_degrees(at(curve, to) * at(curve, from).conjugate());
    (axis * degrees / (to - from)).to_array()
}

#[test]
fn vector_modes_agree_with_scipy_and_splines() {
    let cases: Vec<Case> = table("vector-curves.json");
    assert!(
        VectorMode::ALL
            .iter()
            .all(|mode| cases.iter().any(|case| case.mode.starts_with(mode.name())))
    );
    for case in cases {
        let track = case.track(DVec3::from_slice, DVec3::from_slice);
        let curve = VectorCurve::new(&track, case.mode.parse().unwrap()).looping(case.period);
        for (&time, expected) in case.at.iter().zip(&case.expected) {
            assert_close(&curve.sample(time).to_array(), expected, 1e-12);
        }
    }
}

#[test]
fn rotation_modes_agree_with_scipy_and_splines() {
    let cases: Vec<Case> = table("rotation-curves.json");
    assert!(
        RotationMode::ALL
            .iter()
            .all(|mode| cases.iter().any(|case| case.mode.starts_with(mode.name())))
    );
    for case in cases {
        println!("{} with period {:?}", case.mode, case.period);
        let track =
            case.track(|xyzw| Orientation::from(DQuat::from_slice(xyzw)), DVec4::from_slice);
        let curve = RotationCurve::new(&track, case.mode.parse().unwrap()).looping(case.period);
        for (&time, expected) in case.at.iter().zip(&case.expected) {
            assert_same_rotation(at(&curve, time), DQuat::from_slice(expected), 1e-9);
        }
    }
}

#[test]
fn steady_motion_stays_steady_in_the_end_spans() {
    for (mode, times) in [
        ("catmull-rom", [0.0, 0.5, 2.0, 3.0]),
        ("bezier", [0.0, 1.0, 2.0, 3.0]),
        ("squad", [0.0, 1.0, 2.0, 3.0]),
    ] {
        let track = track(&times, times.map(|time| Axis::Z.turn(40.0 * time)));
        let curve = RotationCurve::new(&track, mode.parse().unwrap());
        for time in [0.1, 0.4, 1.3, 2.2, 2.9] {
            assert_same_rotation(at(&curve, time), Axis::Z.turn(40.0 * time), 1e-12);
        }
    }
}

#[test]
fn the_printed_bezier_passes_its_keys_three_times_too_fast() {
    let track = track(&[0.0, 1.0, 2.0], [0.0, 40.0, 80.0].map(|degrees| Axis::Z.turn(degrees)));
    let curve = RotationCurve::new(&track, RotationMode::Bezier(1.0));
    assert_close(&velocity(&curve, 1.0, 1.0 + 1e-7), &[0.0, 0.0, 120.0], 1e-3);
}

#[test]
fn euler_keys_keep_their_whole_turns() {
    let yaw = |degrees| EulerAngles::new(EulerConvention::YAW_PITCH_ROLL, dvec3(degrees, 0.0, 0.0));
    let track = track(&[0.0, 8.0], [yaw(0.0), yaw(720.0)]);
    let curve = RotationCurve::new(&track, RotationMode::Euler);
    assert_same_rotation(at(&curve, 5.0), Axis::Y.turn(90.0), 1e-12);
    // As a loop's closing key, 720° is still two turns and not a step back to the first key.
    assert_same_rotation(at(&curve.looping(Some(8.0)), 13.0), Axis::Y.turn(90.0), 1e-12);
}

#[test]
fn the_matrix_mode_shrinks() {
    let track = track(&[0.0, 1.0], [DQuat::IDENTITY, Axis::Z.turn(90.0)]);
    let halfway = RotationCurve::new(&track, RotationMode::Matrix).sample(0.5).distorted.unwrap();
    assert_close(&halfway.to_rows_array(), &[0.5, -0.5, 0.0, 0.5, 0.5, 0.0, 0.0, 0.0, 1.0], 1e-15);
}

#[test]
fn without_the_sign_choice_slerp_goes_the_long_way() {
    let track = track(&[0.0, 1.0], [DQuat::IDENTITY, -Axis::Y.turn(60.0)]);
    let curve = RotationCurve::new(&track, RotationMode::Slerp);
    assert_same_rotation(at(&curve, 0.5), Axis::Y.turn(30.0), 1e-12);
    assert_same_rotation(at(&curve.choosing_signs(false), 0.5), Axis::Y.turn(-150.0), 1e-12);
}

#[test]
fn no_tangent_reaches_across_a_cut() {
    let track: Track<DVec3> =
        track(&[0.0, 1.0, 1.0, 2.0], [0.0, 1.0, 50.0, 48.0].map(DVec3::splat));
    for mode in ["linear", "finite-difference", "cardinal", "catmull-rom", "kochanek-bartels"] {
        let curve = VectorCurve::new(&track, mode.parse().unwrap());
        let values = [-1.0, 0.75, 1.0, 1.25, 9.0].map(|time| curve.sample(time).x);
        assert_close(&values, &[0.0, 0.75, 50.0, 49.5, 48.0], 1e-12);
    }
}

#[test]
fn equal_opposite_and_half_turn_keys_never_give_nan() {
    let q = DQuat::from_scaled_axis(dvec3(0.3, -1.0, 0.5));
    let awkward = [
        DQuat::IDENTITY,
        -DQuat::IDENTITY,
        Axis::X.turn(180.0),
        Axis::X.turn(-180.0),
        Axis::Y.turn(180.0),
        q,
        -q,
        q * Axis::Z.turn(180.0),
    ];
    for triple in 0..512 {
        let keys = [triple % 8, triple / 8 % 8, triple / 64].map(|index| awkward[index]);
        let (track, negated) =
            (track(&[0.0, 1.0, 2.0], keys), track(&[0.0, 1.0, 2.0], [keys[0], -keys[1], keys[2]]));
        for (&mode, period) in
            RotationMode::ALL.iter().flat_map(|mode| [(mode, None), (mode, Some(3.0))])
        {
            let curve = RotationCurve::new(&track, mode).looping(period);
            for time in [0.25, 0.5, 1.5, 2.5] {
                for curve in [curve, curve.choosing_signs(false)] {
                    assert_close(
                        &[curve.sample(time).orientation.written_quat().length()],
                        &[1.0],
                        1e-9,
                    );
                }
                if mode.chooses_signs() {
                    assert_same_rotation(
                        at(&RotationCurve::new(&negated, mode).looping(period), time),
                        at(&curve, time),
                        1e-9,
                    );
                }
            }
        }
    }
}

#[test]
fn modes_read_back_as_they_are_written() {
    for text in ["slerp", "bezier", "bezier:1", "kochanek-bartels:0.2,0,-0.5"] {
        assert_eq!(text.parse::<RotationMode>().unwrap().to_string(), text);
    }
    for (text, cause) in [
        ("lerp", "use one of step"),
        ("linear:1", "no parameters"),
        ("cardinal:nan", "not a number"),
        ("kochanek-bartels:1", "three"),
    ] {
        assert_mentions(&text.parse::<VectorMode>().unwrap_err().to_string(), &[cause]);
    }
}

fn key_times() -> impl Strategy<Value = [f64; 5]> {
    prop::array::uniform5(0.3..2.0)
        .prop_map(|gaps: [f64; 5]| std::array::from_fn(|index| gaps[..=index].iter().sum()))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn curves_pass_through_their_keys(times in key_times(), turns in prop::array::uniform5(quaternions()), points in prop::array::uniform5(vectors(5.0))) {
        let (rotations, positions) = (track(&times, turns), track(&times, points));
        for index in 0..5 {
            // Either side of a key tries the formulas, and not only the look-up of the key.
            for time in [times[index] - 1e-12, times[index], times[index] + 1e-12] {
                for &mode in &RotationMode::ALL[1..] {
                    assert_same_rotation(at(&RotationCurve::new(&rotations, mode), time), turns[index], 1e-9);
                }
                for &mode in &VectorMode::ALL[1..] {
                    assert_close(&VectorCurve::new(&positions, mode).sample(time).to_array(), &points[index].to_array(), 1e-9);
                }
            }
        }
    }

    #[test]
    fn negating_a_key_changes_nothing(times in key_times(), turns in prop::array::uniform5(quaternions()), index in 0..5usize, time in 0.0..12.0) {
        let mut negated = turns;
        negated[index] = -negated[index];
        let tracks = [turns, negated].map(|keys| track(&times, keys));
        for &mode in RotationMode::ALL.iter().filter(|&&mode| mode != RotationMode::Hermite) {
            let [plain, other] = [0, 1].map(|which| at(&RotationCurve::new(&tracks[which], mode).looping(Some(11.0)), time));
            assert_same_rotation(other, plain, 1e-9);
        }
    }

    /// Over steps of 1e-7 s, accelerations of thousands of degrees a second squared leave 0.01°/s.
    #[test]
    fn smooth_modes_have_continuous_velocity_at_keys_and_seam(times in key_times(), turns in prop::array::uniform5(quaternions()), points in prop::array::uniform5(vectors(5.0))) {
        const STEP: f64 = 1e-7;
        let even = [0.0, 1.0, 2.0, 3.0, 4.0];
        for (mode, times) in [("catmull-rom", times), ("kochanek-bartels:0.3,0,-0.4", times), ("bezier", even), ("bezier:1", even), ("squad", even)] {
            let rotations = track(&times, turns);
            let curve = RotationCurve::new(&rotations, mode.parse().unwrap()).looping(Some(times[4] - times[0] + 1.0));
            for time in times {
                assert_close(&velocity(&curve, time - STEP, time), &velocity(&curve, time, time + STEP), 0.01);
            }
        }
        let positions = track(&times, points);
        for mode in ["finite-difference", "cardinal:0.4", "catmull-rom", "kochanek-bartels:0.3,0,-0.4"] {
            let curve = VectorCurve::new(&positions, mode.parse().unwrap()).looping(Some(times[4] + 1.0));
            let speed = |from: f64| ((curve.sample(from + STEP) - curve.sample(from)) / STEP).to_array();
            for (index, time) in times.into_iter().enumerate() {
                assert_close(&speed(time - STEP), &speed(time), 1e-3);
                assert_close(&curve.tangents_at(index).leaving.to_array(), &speed(time), 1e-3);
            }
        }
    }
}
