use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI};

use poselab::glam::{DMat3, DQuat, DVec3, dvec2, dvec3};
use poselab::rotation::quaternion::*;
use poselab::rotation::*;
use proptest::prelude::*;

use crate::*;

const DEGREES: AngleUnit = AngleUnit::Degrees;

fn read(name: &str, numbers: &[f64]) -> Result<Reading, RotationError> {
    name.parse::<Representation>().unwrap().read(numbers, DEGREES)
}

fn quat(name: &str, numbers: &[f64]) -> DQuat {
    read(name, numbers).unwrap().orientation.quat()
}

#[test]
fn conversions_agree_with_scipy() {
    #[derive(serde::Deserialize)]
    struct Row {
        convention: String,
        typed: [f64; 3],
        first_solution: [f64; 3],
        xyzw: [f64; 4],
        matrix: [f64; 9],
        rotvec: [f64; 3],
    }
    let rows: Vec<Row> = table("conversions.json");
    assert_eq!(rows.len(), 24 * 4);
    for row in rows {
        let (euler, q) = (format!("euler-{}", row.convention), DQuat::from_array(row.xyzw));
        assert_same_rotation(quat(&euler, &row.typed), q, 1e-12);
        assert_same_rotation(quat("matrix", &row.matrix), q, 1e-12);
        assert_same_rotation(quat("rotvec", &row.rotvec), q, 1e-12);
        assert_close(
            &euler.parse::<Representation>().unwrap().write(q, DEGREES),
            &row.first_solution,
            1e-9,
        );
        assert_close(&Representation::Matrix.write(q, DEGREES), &row.matrix, 1e-12);
        if q.w.abs() > 1e-9 {
            assert_close(&Representation::RotationVector.write(q, DEGREES), &row.rotvec, 1e-9);
        }
    }
}

#[test]
fn worked_values() {
    let cases = [
        (
            "axis-angle",
            vec![30f64.to_radians().cos(), 0.5, 0.0, 90.0],
            [FRAC_1_SQRT_2, 0.6124, 0.3536, 0.0],
        ),
        ("axis-angle", vec![-3.0, 0.0, 0.0, 30.0], [0.9659, -0.2588, 0.0, 0.0]),
        ("rotvec", vec![0.0, 6.0, 0.0], [0.9986, 0.0, 0.0523, 0.0]),
        ("euler-intrinsic-yxz", vec![30.0, 45.0, 60.0], [0.82236, 0.43968, 0.02226, 0.36042]),
        ("euler-extrinsic-zyx", vec![30.0, 45.0, 60.0], [0.72332, 0.53198, 0.20056, 0.39190]),
    ];
    for (name, numbers, wxyz) in cases {
        assert_close(&to_wxyz(quat(name, &numbers)), &wxyz, 5e-5);
    }
    let typed =
        EulerAngles::new(EulerConvention::from_name("intrinsic-xyz").unwrap(), DVec3::splat(100.0));
    assert_close(&typed.twin().degrees.to_array(), &[-80.0, 80.0, -80.0], 0.0);
    assert_eq!(Orientation::from(typed).angles(typed.convention), typed);
}

#[track_caller]
fn assert_every_form_rebuilds(q: DQuat) {
    for representation in Representation::all() {
        for unit in [DEGREES, AngleUnit::Radians] {
            let reading = representation.read(&representation.write(q, unit), unit).unwrap();
            assert_same_rotation(reading.orientation.quat(), q, 1e-9);
            assert_eq!(reading.repair, None);
        }
    }
}

#[test]
fn every_form_rebuilds_the_rotation_at_and_next_to_the_poles() {
    for convention in EulerConvention::all() {
        for pole in if convention.is_proper() { [0.0, 180.0] } else { [-90.0, 90.0] } {
            for offset in [0.0, 1e-13, -1e-10, 5e-9, -6e-9, 1e-7, -1e-5, 1e-2] {
                assert_every_form_rebuilds(
                    EulerAngles::new(convention, dvec3(37.0, pole + offset, -121.0)).to_quat(),
                );
            }
        }
    }
}

#[test]
fn every_form_rebuilds_no_turn_and_half_a_turn() {
    for axis in [
        DVec3::X,
        DVec3::NEG_Y,
        dvec3(1.0, 1.0, 0.0).normalize(),
        dvec3(-1.0, 2.0, 3.0).normalize(),
    ] {
        for angle in [0.0, 1e-12, 1e-8, PI - 1e-8, PI, PI + 1e-8, 2.0 * PI] {
            assert_every_form_rebuilds(DQuat::from_axis_angle(axis, angle));
        }
    }
    let half_turn = quat("matrix", &[0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, -1.0]);
    assert_close(
        &Representation::AxisAngle.write(half_turn, DEGREES),
        &[FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0, 180.0],
        1e-12,
    );
}

#[test]
fn angles_follow_a_motion_through_the_pole() {
    let mut shown = EulerAngles::new(EulerConvention::YAW_PITCH_ROLL, dvec3(20.0, 60.0, 10.0));
    for pitch in (60..=120).step_by(5) {
        let truth = dvec3(20.0, f64::from(pitch), 10.0);
        shown = shown.follow(EulerAngles::new(shown.convention, truth).to_quat());
        assert_close(&shown.degrees.to_array(), &truth.to_array(), 1e-9);
    }
}

#[test]
fn slightly_wrong_numbers_are_repaired_with_a_note() {
    let reading = read("quat-wxyz", &[0.71, 0.0, 0.71, 0.0]).unwrap();
    assert_same_rotation(reading.orientation.quat(), DQuat::from_rotation_y(FRAC_PI_2), 1e-15);
    assert_mentions(&reading.repair.unwrap().to_string(), &["0.0041"]);

    // The nearest rotation to a scaled turn in the plane is the turn by the same angle.
    let reading = read("matrix", &[0.87, -0.5, 0.0, 0.5, 0.87, 0.0, 0.0, 0.0, 1.0]).unwrap();
    assert_same_rotation(
        reading.orientation.quat(),
        DQuat::from_rotation_z(0.5f64.atan2(0.87)),
        1e-14,
    );
    assert_close(
        &[reading.repair.unwrap().size()],
        &[(0.87f64.hypot(0.5) - 1.0) * 2f64.sqrt()],
        1e-14,
    );
}

#[test]
fn numbers_that_are_no_rotation_are_refused_by_name() {
    let cases: [(&str, &[f64], &str); 6] = [
        ("matrix", &[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -1.0], "reflection"),
        ("matrix", &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0], "singular"),
        ("quat-xyzw", &[0.0; 4], "zero quaternion"),
        ("axis-angle", &[0.0, 0.0, 0.0, 30.0], "zero axis"),
        ("rotvec", &[0.0, f64::NAN, 0.0], "number 2 is NaN"),
        ("quat-wxyz", &[1.0, 0.0, 0.0], "takes 4 numbers, but 3"),
    ];
    for (name, numbers, cause) in cases {
        assert_mentions(&read(name, numbers).unwrap_err().to_string(), &[cause]);
    }
    for size in [1e-300, 1e300] {
        assert_same_rotation(
            quat("quat-wxyz", &[size, size, 0.0, 0.0]),
            DQuat::from_rotation_x(FRAC_PI_2),
            1e-15,
        );
    }
}

#[test]
fn algebra_matches_that_of_complex_numbers() {
    // 3 + 4j behaves as 3 + 4i: its square is −7 + 24j, and its inverse (3 − 4j)/25.
    let p = from_wxyz([3.0, 0.0, 4.0, 0.0]);
    assert_close(&to_wxyz(power(p, 2.0).unwrap()), &[-7.0, 0.0, 24.0, 0.0], 1e-13);
    assert_close(&to_wxyz(power(p, 0.5).unwrap()), &[2.0, 0.0, 1.0, 0.0], 1e-15);
    assert_close(&to_wxyz(inverse(p).unwrap()), &[0.12, 0.0, -0.16, 0.0], 1e-16);
    assert_close(&to_wxyz(log(p).unwrap()), &[5f64.ln(), 0.0, 0.6f64.acos(), 0.0], 1e-15);
    assert_close(&to_wxyz(exp(from_wxyz([0.0, PI, 0.0, 0.0]))), &[-1.0, 0.0, 0.0, 0.0], 1e-15);
    assert_eq!((inverse(p * 0.0), log(p * 0.0)), (None, None));
}

#[test]
fn trackballs_lift_as_defined() {
    let height = 0.75f64.sqrt();
    assert_close(
        &TrackballStyle::Sphere.lift(dvec2(0.5, 0.0)).to_array(),
        &[0.5, 0.0, height],
        1e-15,
    );
    assert_close(
        &TrackballStyle::Sphere.lift(dvec2(1.5, 0.0)).to_array(),
        &[0.5, 0.0, -height],
        1e-15,
    );
    assert_close(&TrackballStyle::Sphere.lift(dvec2(0.0, 9.0)).to_array(), &[0.0, 0.0, -1.0], 0.0);
    assert_close(
        &TrackballStyle::Shoemake.lift(dvec2(3.0, 4.0)).to_array(),
        &[0.6, 0.8, 0.0],
        1e-15,
    );
    assert_close(
        &TrackballStyle::Bell.lift(dvec2(1.0, 0.0)).to_array(),
        &[0.8f64.sqrt(), 0.0, 0.2f64.sqrt()],
        1e-15,
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_form_rebuilds_any_rotation(q in quaternions()) {
        assert_every_form_rebuilds(q);
        for convention in EulerConvention::all() {
            let angles = EulerAngles::from_quat(convention, q);
            assert_same_rotation(angles.twin().to_quat(), q, 1e-9);
            let [a, b, c] = angles.ring_axes();
            assert_close(&[angles.distance_from_lock()], &[a.cross(b).dot(c).abs()], 1e-12);
            assert!(angles.nearest_lock().is_locked());
        }
    }

    #[test]
    fn the_nearest_rotation_undoes_any_stretch(q in quaternions(), frame in quaternions(), stretch in vectors(2.0)) {
        let frame = DMat3::from_quat(frame);
        let symmetric = frame * DMat3::from_diagonal(stretch.exp()) * frame.transpose();
        assert_same_rotation(nearest_rotation(DMat3::from_quat(q) * symmetric), q, 1e-9);
    }

    #[test]
    fn the_three_terms_add_up_to_the_turned_vector(q in quaternions(), v in vectors(5.0)) {
        assert_close(&rotation_terms(q, v).iter().sum::<DVec3>().to_array(), &(q * v).to_array(), 1e-12);
    }

    #[test]
    fn trackballs_keep_their_promises(a in vectors(1.3), b in vectors(1.3), c in vectors(1.3)) {
        let lifted = |style: TrackballStyle| [a, b, c].map(|pointer| style.lift(pointer.truncate()));
        let [from, to, _] = lifted(TrackballStyle::Sphere);
        assert_close(&(TrackballStyle::Sphere.turn(from, to) * from).to_array(), &to.to_array(), 1e-12);
        let ([p, q, r], arcball) = (lifted(TrackballStyle::Shoemake), TrackballStyle::Shoemake);
        assert_same_rotation(arcball.turn(r, p) * arcball.turn(q, r) * arcball.turn(p, q), DQuat::IDENTITY, 1e-12);
    }
}
