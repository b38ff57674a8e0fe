use poselab::glam::{DMat4, DVec3, dvec3};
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
        let compose = |t, q, shear, scale| DMat4::from_rotation_translation(q, t) * Operation::Shear(shear).matrix() * DMat4::from_scale(scale);
        let matrix = compose(t, q, shear, scale);
        let split = Decomposition::of(matrix);
        let rebuilt = compose(split.pose.translation, split.pose.rotation.quat(), split.shear, split.pose.scale);
        assert_close(&rebuilt.to_cols_array(), &matrix.to_cols_array(), 1e-9);
    }

    #[test]
    fn a_flattened_pose_is_still_a_pose(q in quaternions(), zeros in 1..8u8) {
        let scale = DVec3::from_array([1, 2, 4].map(|bit| if zeros & bit == 0 { 2.0 } else { 0.0 }));
        let matrix = DMat4::from_scale_rotation_translation(scale, q, DVec3::ONE);
        assert_close(&Decomposition::exact_pose(matrix, 1e-9).unwrap().matrix().to_cols_array(), &matrix.to_cols_array(), 1e-9);
    }
}
