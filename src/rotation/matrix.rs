use glam::{DMat3, DMat4, DQuat, DVec4};

/// `‖MᵀM − I‖` in the Frobenius norm: zero for a rotation or a reflection.
pub fn distance_from_orthogonal(m: DMat3) -> f64 {
    frobenius_norm(m.transpose() * m - DMat3::IDENTITY)
}

pub(crate) fn frobenius_norm(m: DMat3) -> f64 {
    m.to_cols_array().iter().map(|entry| entry * entry).sum::<f64>().sqrt()
}

pub(crate) fn largest_entry(m: DMat3) -> f64 {
    m.abs().to_cols_array().into_iter().fold(0.0, f64::max)
}

/// The matrix scaled so that its largest entry is ±1, unless it is zero or not finite.
pub(crate) fn scaled_to_unit(m: DMat3) -> Option<DMat3> {
    let largest = largest_entry(m);
    (largest > 0.0 && m.is_finite()).then(|| m / largest)
}

/// The rotation whose entries are nearest to those of `m`, with `w ≥ 0`.
///
/// Any matrix has one, even a singular one or a reflection, though then it may not be unique.
pub fn nearest_rotation(m: DMat3) -> DQuat {
    let q = if distance_from_orthogonal(m) < 1e-14 && m.determinant() > 0.0 {
        DQuat::from_mat3(&m).normalize()
    } else {
        scaled_to_unit(m).map_or(DQuat::IDENTITY, best_fit)
    };
    if q.w < 0.0 { -q } else { q }
}

/// Davenport's method: `qᵀ K q = trace(R(q)ᵀ M)`, so the best `q` is K's leading eigenvector.
fn best_fit(m: DMat3) -> DQuat {
    let [[xx, yx, zx], [xy, yy, zy], [xz, yz, zz]] = (m / frobenius_norm(m)).to_cols_array_2d();
    let k = DMat4::from_cols_array_2d(&[
        [xx - yy - zz, xy + yx, xz + zx, zy - yz],
        [xy + yx, yy - xx - zz, yz + zy, xz - zx],
        [xz + zx, yz + zy, zz - xx - yy, yx - xy],
        [zy - yz, xz - zx, yx - xy, xx + yy + zz],
    ]);
    // K's eigenvalues lie within ±√3. Shifted to be positive, squaring leaves only the largest.
    let mut power = k + DMat4::from_diagonal(DVec4::splat(2.0));
    for _ in 0..60 {
        let squared = power * power;
        let next = squared / squared.diagonal().element_sum();
        let settled = next.abs_diff_eq(power, 1e-15);
        power = next;
        if settled {
            break;
        }
    }
    DQuat::from_vec4(power.col(power.diagonal().max_position()).normalize())
}
