use poselab::glam::{DMat3, DMat4, DVec3, dvec2, dvec3};
use poselab::transform::*;
use proptest::prelude::*;

use crate::*;

#[test]
fn normals_survive_a_mirror_and_a_zero_scale() {
    let carried = |scale: DVec3, normal: DVec3| {
        (normal_matrix(DMat4::from_scale(scale)) * normal).normalize().to_array()
    };
    assert_close(
        &carried(dvec3(2.0, 1.0, 1.0), dvec3(1.0, 1.0, 0.0)),
        &[0.4472, 0.8944, 0.0],
        5e-5,
    );
    assert_close(&carried(dvec3(-1.0, 1.0, 1.0), dvec3(0.6, 0.8, 0.0)), &[-0.6, 0.8, 0.0], 1e-15);
    assert_close(&carried(dvec3(1.0, 0.0, 1.0), dvec3(0.6, 0.8, 0.0)), &[0.0, 1.0, 0.0], 0.0);
}

#[test]
fn steps_apply_in_the_order_listed() {
    let (turn, shift) =
        (Operation::Rotate { axis: DVec3::Z, degrees: 90.0 }, Operation::Translate(DVec3::X));
    let origin_after = |steps: [Operation; 2]| product(&steps.map(Step::from)).w_axis.to_array();
    assert_close(&origin_after([turn, shift]), &[1.0, 0.0, 0.0, 1.0], 1e-15);
    assert_close(&origin_after([shift, turn]), &[0.0, 1.0, 0.0, 1.0], 1e-15);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_decomposition_multiplies_back(t in vectors(9.0), q in quaternions(), shear in vectors(1.0), scale in vectors(3.0)) {
        let matrix = DMat4::from_rotation_translation(q, t) * Operation::Shear(shear).matrix() * DMat4::from_scale(scale);
        let rebuilt = Decomposition::of(matrix).matrix();
        assert_close(&rebuilt.to_cols_array(), &matrix.to_cols_array(), 1e-9);
    }

    #[test]
    fn a_flattened_pose_is_still_a_pose(q in quaternions(), zeros in 1..8u8) {
        let scale = DVec3::from_array([1, 2, 4].map(|bit| if zeros & bit == 0 { 2.0 } else { 0.0 }));
        let matrix = DMat4::from_scale_rotation_translation(scale, q, DVec3::ONE);
        assert_close(&Decomposition::exact_pose(matrix, 1e-9).unwrap().matrix().to_cols_array(), &matrix.to_cols_array(), 1e-9);
    }
}

#[test]
fn each_matrix_falls_in_its_smallest_class() {
    let (turn, shift) = (DMat4::from_rotation_z(0.7), DMat4::from_translation(DVec3::X));
    let scale = |x, y, z| DMat4::from_scale(dvec3(x, y, z));
    let shear = Operation::Shear(dvec3(0.5, 0.0, 0.0)).matrix();
    let mut tilt = DMat4::IDENTITY;
    tilt.x_axis.w = 0.2;
    let cases = [
        (DMat4::IDENTITY * 3.0, Class::Identity),
        (shift, Class::Translation),
        (turn, Class::Rotation),
        (scale(-1.0, -1.0, 1.0), Class::Rotation),
        (turn * scale(-1.0, 1.0, 1.0), Class::Reflection),
        (turn * shift, Class::Rigid),
        (scale(1e-9, 1e-9, 1e-9), Class::UniformScale),
        (turn * scale(2.0, 2.0, 2.0), Class::Similarity),
        (shift * scale(2.0, 2.0, 2.0), Class::Similarity),
        (scale(2.0, 1.0, 1.0), Class::Scale),
        (shear, Class::Shear),
        (shear.transpose(), Class::Shear),
        (scale(2.0, 1.0, 1.0) * turn, Class::Linear),
        (shift * shear, Class::Affine),
        (tilt, Class::Projective),
    ];
    for (matrix, class) in cases {
        let found = Classification::of(matrix);
        assert_eq!(
            (found.class, found.singular, found.mirrors),
            (class, false, class == Class::Reflection),
            "{matrix}"
        );
        assert_eq!(Classification::of_plane(plane::restrict(matrix)).class, class, "{matrix}");
    }
    assert!(
        Classification::of(turn * scale(1.0, 0.0, 1.0)).singular
            && Classification::of(DMat4::ZERO).singular
    );
    let classes =
        [Class::Rotation, Class::Rigid, Class::Similarity, Class::Affine, Class::Projective];
    assert_eq!(
        classes.map(|class| [2, 3].map(|n| class.degrees_of_freedom(n))),
        [[1, 3], [3, 6], [4, 7], [6, 12], [8, 15]]
    );
    assert_close(
        &(rigid_inverse(turn * shift) * turn * shift).to_cols_array(),
        &DMat4::IDENTITY.to_cols_array(),
        1e-15,
    );
}

#[test]
fn lines_and_conics_keep_their_points() {
    let matrix = DMat3::from_rows_array(&[1.0, 0.4, 2.0, -0.3, 1.5, 1.0, 0.2, 0.1, 1.0]);
    let line = plane::transform_line(matrix, dvec3(1.0, -1.0, 1.0)).unwrap();
    let conic = plane::transform_conic(matrix, plane::circle(dvec2(1.0, 2.0), 5.0)).unwrap();
    for (on_line, on_circle) in [
        (dvec3(0.0, 1.0, 1.0), dvec3(4.0, 6.0, 1.0)),
        (dvec3(3.0, 4.0, 1.0), dvec3(-4.0, 2.0, 1.0)),
    ] {
        let point = matrix * on_circle;
        assert_close(&[line.dot(matrix * on_line), point.dot(conic * point)], &[0.0, 0.0], 1e-12);
    }
}

fn camera(change: impl FnOnce(&mut Camera)) -> Camera {
    let mut camera = Camera::default();
    (camera.lens, camera.aspect, camera.near, camera.far, camera.screen) =
        (Lens::Perspective { fov: 90.0 }, 2.0, 1.0, 3.0, [101, 51]);
    change(&mut camera);
    camera
}

#[test]
fn each_api_has_its_own_clip_space_and_the_same_pixels() {
    let cases = [
        (ClipSpace::OpenGl, [0.5, 0.5, 0.5]),
        (ClipSpace::WebGpu, [0.5, 0.5, 0.75]),
        (ClipSpace::Vulkan, [0.5, -0.5, 0.75]),
    ];
    for (clip_space, ndc) in cases {
        let follow =
            |camera: Camera, point| Pipeline::new(&camera, DMat4::IDENTITY).unwrap().follow(point);
        let perspective = camera(|camera| camera.clip_space = clip_space);
        let journey = follow(perspective, dvec3(2.0, 1.0, -2.0));
        assert_close(&journey.ndc.unwrap().to_array(), &ndc, 1e-15);
        assert_close(&journey.pixel.unwrap().to_array(), &[75.0, 12.5], 1e-13);

        let mut parallel = perspective;
        (parallel.lens, parallel.origin) =
            (Lens::Parallel { height: 4.0 }, PixelOrigin::BottomLeft);
        assert_close(
            &follow(parallel, dvec3(2.0, 1.0, -2.9)).pixel.unwrap().to_array(),
            &[75.0, 37.5],
            1e-13,
        );

        let outcomes = [
            dvec3(6.0, 3.0, -3.0),
            dvec3(0.0, 2.1, -2.0),
            dvec3(0.0, 0.0, -0.5),
            dvec3(1.0, 0.0, 0.0),
            DVec3::Z,
        ];
        let expected = [
            Visibility::Visible,
            Visibility::Clipped("top"),
            Visibility::Clipped("near"),
            Visibility::BehindCamera,
            Visibility::BehindCamera,
        ];
        assert_eq!(outcomes.map(|point| follow(perspective, point).visibility), expected);
        assert_eq!(follow(perspective, DVec3::Z).pixel, None);
    }
}

#[test]
fn looking_at_a_point_agrees_with_glam() {
    let (position, target, up) =
        (dvec3(1.0, 2.0, 3.0), dvec3(-2.0, 0.5, 1.0), dvec3(0.2, 1.0, 0.0));
    let view =
        camera(|camera| (camera.position, camera.aim) = (position, Aim::At { target, up })).view();
    assert_close(
        &view.to_cols_array(),
        &poselab::glam::dcamera::rh::view::look_at_mat4(position, target, up.normalize())
            .to_cols_array(),
        1e-14,
    );
}

#[test]
fn an_impossible_camera_names_the_field() {
    let cases = [
        (camera(|camera| camera.near = 3.0), "near"),
        (camera(|camera| camera.near = 0.0), "near"),
        (camera(|camera| camera.lens = Lens::Perspective { fov: 0.0 }), "fov"),
        (camera(|camera| camera.lens = Lens::Perspective { fov: 180.0 }), "fov"),
        (camera(|camera| camera.lens = Lens::Parallel { height: 0.0 }), "height"),
        (camera(|camera| camera.aspect = -1.0), "aspect"),
        (camera(|camera| camera.screen[1] = 0), "screen"),
        (camera(|camera| camera.aim = Aim::At { target: DVec3::Y, up: DVec3::Y }), "up"),
        (camera(|camera| camera.aim = Aim::At { target: DVec3::ZERO, up: DVec3::Y }), "target"),
    ];
    for (camera, field) in cases {
        assert_eq!(Pipeline::new(&camera, DMat4::IDENTITY).unwrap_err().field, field);
    }
}

#[test]
fn a_column_that_is_only_rounding_does_not_steer_the_split() {
    let flattened = DMat4::from_scale(dvec3(1.0, 1.0, 0.0))
        * DMat4::from_rotation_y(std::f64::consts::FRAC_PI_2);
    let pose = Decomposition::of(flattened).pose;
    assert_close(&pose.scale.to_array(), &[0.0, 1.0, 1.0], 1e-12);
    assert_same_rotation(pose.rotation.quat(), poselab::rotation::Axis::Y.turn(90.0), 1e-12);
}
