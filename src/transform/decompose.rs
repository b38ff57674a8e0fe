use glam::{DMat3, DMat4, DVec3, DVec4};

use super::{Operation, Pose};
use crate::rotation::nearest_rotation;

/// The rotation or reflection nearest to a matrix's upper 3×3: its axes, without scale or shear.
pub fn orthogonal_part(m: DMat4) -> DMat3 {
    let linear = DMat3::from_mat4(m);
    if linear.determinant() < 0.0 {
        -DMat3::from_quat(nearest_rotation(-linear))
    } else {
        DMat3::from_quat(nearest_rotation(linear))
    }
}

/// How many radians the two columns that are furthest from square are off it.
pub(crate) fn skew(linear: DMat3) -> f64 {
    let axes = [0, 1, 2].map(|axis| linear.col(axis).normalize_or_zero());
    (0..3).map(|i| axes[i].dot(axes[(i + 1) % 3]).abs()).fold(0.0, f64::max).min(1.0).asin()
}

/// The affine part of a matrix, split as `T · R · H · S`, where H is a shear.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decomposition {
    /// T, R and S. A mirror shows as a negative scale.
    pub pose: Pose,
    /// The entries of H above its diagonal of ones: x per y, x per z and y per z.
    pub shear: DVec3,
    /// Whether the bottom row is other than (0, 0, 0, 1), which the split leaves out.
    pub projective: bool,
}

impl Decomposition {
    /// Splits `m` by Gram–Schmidt on its columns. A collapsed axis gets a scale of zero.
    pub fn of(m: DMat4) -> Self {
        let linear = DMat3::from_mat4(m);
        let mut axes = orthonormal_axes(linear);
        if axes.determinant() < 0.0 {
            // Any one axis could carry the mirror. This one leaves the smallest rotation.
            *axes.col_mut(axes.diagonal().min_position()) *= -1.0;
        }
        let upper = axes.transpose() * linear;
        let scale = upper.diagonal();
        let ratio = |entry: f64, scale: f64| {
            if scale.abs() > 1e-12 * entry.abs() { entry / scale } else { 0.0 }
        };
        Self {
            pose: Pose {
                translation: m.w_axis.truncate(),
                rotation: nearest_rotation(axes).into(),
                scale,
            },
            shear: DVec3::new(
                ratio(upper.y_axis.x, scale.y),
                ratio(upper.z_axis.x, scale.z),
                ratio(upper.z_axis.y, scale.z),
            ),
            projective: m.row(3) != DVec4::W,
        }
    }

    /// `T · R · H · S`. It is the matrix that was split, unless that is projective, or singular in
    /// a way that no zero scale can express.
    pub fn matrix(&self) -> DMat4 {
        DMat4::from_rotation_translation(self.pose.rotation.quat(), self.pose.translation)
            * Operation::Shear(self.shear).matrix()
            * Operation::Scale(self.pose.scale).matrix()
    }

    /// The pose, if it alone gives `m` back, to within `tolerance` of each column's length.
    pub fn exact_pose(m: DMat4, tolerance: f64) -> Option<Pose> {
        let split = Self::of(m);
        let rebuilt = split.pose.matrix();
        let agrees = |i: usize| rebuilt.col(i).distance(m.col(i)) <= tolerance * m.col(i).length();
        (!split.projective && (0..3).all(agrees)).then_some(split.pose)
    }
}

/// Gram–Schmidt, with the gaps that dependent columns leave filled in right-handedly.
fn orthonormal_axes(linear: DMat3) -> DMat3 {
    let mut axes = [DVec3::ZERO; 3];
    let remainder = |v: DVec3, axes: &[DVec3; 3]| {
        let rest = axes.iter().fold(v, |rest, &axis| rest - axis * rest.dot(axis));
        (rest.length() > 1e-9 * v.length()).then(|| rest.normalize_or_zero())
    };
    // What rounding leaves of a collapsed column has no direction worth following.
    let noise = 1e-14 * (0..3).map(|i| linear.col(i).length()).fold(0.0, f64::max);
    for i in (0..3).filter(|&i| linear.col(i).length() > noise) {
        axes[i] = remainder(linear.col(i), &axes).unwrap_or(DVec3::ZERO);
    }
    for i in 0..3 {
        if axes[i] == DVec3::ZERO {
            let candidates = [0, 1, 2].map(|offset| DVec3::AXES[(i + offset) % 3]);
            axes[i] = (axes[(i + 1) % 3].cross(axes[(i + 2) % 3]).try_normalize())
                .or_else(|| candidates.into_iter().find_map(|v| remainder(v, &axes)))
                .unwrap_or(DVec3::AXES[i]);
        }
    }
    DMat3::from_cols(axes[0], axes[1], axes[2])
}
