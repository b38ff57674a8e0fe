//! The projective plane, where a point is `(x, y, w)` and a transform is a 3×3 matrix.

use glam::{DMat3, DMat4, DVec2, DVec3};

/// The transform of space that does the same to X and Y, and leaves Z alone.
pub fn embed(m: DMat3) -> DMat4 {
    let column = |column: DVec3| column.truncate().extend(0.0).extend(column.z);
    DMat4::from_cols(column(m.x_axis), column(m.y_axis), glam::DVec4::Z, column(m.z_axis))
}

/// What a transform of space does within the XY plane: its matrix without Z's row and column.
pub fn restrict(m: DMat4) -> DMat3 {
    DMat3::from_mat4_minor(m, 2, 2)
}

/// `M⁻ᵀ l`, for the line `l · p = 0`. A singular matrix gives none.
pub fn transform_line(m: DMat3, line: DVec3) -> Option<DVec3> {
    Some(m.try_inverse()?.transpose() * line)
}

/// `M⁻ᵀ C M⁻¹`, for the conic `pᵀ C p = 0`. A singular matrix gives none.
pub fn transform_conic(m: DMat3, conic: DMat3) -> Option<DMat3> {
    let inverse = m.try_inverse()?;
    Some(inverse.transpose() * conic * inverse)
}

/// A circle, as a conic.
pub fn circle(center: DVec2, radius: f64) -> DMat3 {
    DMat3::from_cols(
        DVec3::new(1.0, 0.0, -center.x),
        DVec3::new(0.0, 1.0, -center.y),
        (-center).extend(center.length_squared() - radius * radius),
    )
}
