use glam::{DMat3, DMat4};

/// The matrix that carries normals through `m`: `(M⁻¹)ᵀ` of the upper 3×3, up to a positive factor.
///
/// It is computed as the cofactor matrix times the determinant's sign, which needs no division
/// and so survives a zero scale. Normalise the normals afterwards.
///
/// ```
/// use poselab::glam::{DMat4, dvec3};
///
/// let stretch = DMat4::from_scale(dvec3(2.0, 1.0, 1.0));
/// let normal = (poselab::transform::normal_matrix(stretch) * dvec3(1.0, 1.0, 0.0)).normalize();
/// assert!(normal.abs_diff_eq(dvec3(0.4472, 0.8944, 0.0), 1e-4));
/// ```
pub fn normal_matrix(m: DMat4) -> DMat3 {
    let linear = DMat3::from_mat4(m);
    let (x, y, z) = (linear.x_axis, linear.y_axis, linear.z_axis);
    let cofactors = DMat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    if linear.determinant() < 0.0 { -cofactors } else { cofactors }
}
