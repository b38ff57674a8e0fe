//! The fit in closed form, for one offset and one way of reading the estimate.

use glam::{DMat3, DMat4, DQuat, DVec3, DVec4};
use nalgebra::SMatrix;

use super::misfit::{Misfit, POSITION, ROTATION, shared_channels};
use crate::compare::alignment::{Moments, to_nalgebra};
use crate::compare::overlap::{Overlap, Pair};
use crate::compare::{Correction, Rigid};
use crate::rotation::nearest_rotation;

/// The best X, Y and scale for a correction that has the rest, from pairs that it has read.
pub(super) fn start(
    overlap: Overlap<'_>,
    reading: &Correction,
    pairs: &[Pair],
) -> (Correction, Misfit) {
    let has = shared_channels(overlap);
    let moments = Moments::of(pairs.iter().map(|it| [it.q, it.p]));
    // Turns about one axis leave X open, and the path may settle it.
    let by_path = has[POSITION].then(|| nearest_rotation(moments.covariance));
    let by_turns = has[ROTATION].then(|| worlds_from_turns(pairs));
    let fit = |world: DQuat| {
        let mut correction =
            Correction { world: world.into(), mounting: Rigid::IDENTITY, scale: 1.0, ..*reading };
        if has[ROTATION] {
            correction.mounting = mounting_under(world, pairs).into();
        }
        if has[POSITION] {
            fit_positions(&mut correction, pairs, &moments, has[ROTATION]);
        }
        (correction, Misfit::of(overlap, &correction, pairs))
    };
    let fits = by_turns.into_iter().flatten().chain(by_path).map(fit);
    fits.min_by(|a, b| a.1.whole_cost().total_cmp(&b.1.whole_cost()))
        .unwrap_or_else(|| fit(DQuat::IDENTITY))
}

/// `Rq = X Rp Y` says `vec X = (Rp ⊗ Rq) vec Yᵀ`, so X is the leading singular vector of the sum of
/// those products. Its sign is that of its determinant, and either if that is near zero.
pub(super) fn worlds_from_turns(pairs: &[Pair]) -> Vec<DQuat> {
    let matrix = |pose: Rigid| to_nalgebra(DMat3::from_quat(pose.rotation));
    let sum: SMatrix<f64, 9, 9> =
        pairs.iter().map(|it| matrix(it.p).kronecker(&matrix(it.q))).sum();
    let Some(vectors) = sum.try_svd(true, false, f64::EPSILON, 500).and_then(|svd| svd.u) else {
        return vec![DQuat::IDENTITY];
    };
    let leading = DMat3::from_cols_slice(vectors.as_slice());
    let signs = [1.0, -1.0].into_iter().filter(|sign| sign * leading.determinant() > -0.02);
    signs.map(|sign| nearest_rotation(leading * sign)).collect()
}

fn mounting_under(world: DQuat, pairs: &[Pair]) -> DQuat {
    let left_over =
        |it: &Pair| DMat3::from_quat((world * it.p.rotation).conjugate() * it.q.rotation);
    nearest_rotation(pairs.iter().map(left_over).sum())
}

/// `Xᵀ (q − q̄) = s (p − p̄) + (Rp − R̄p) y` is linear in the scale s and the lever arm y.
fn fit_positions(correction: &mut Correction, pairs: &[Pair], moments: &Moments, has_lever: bool) {
    let (count, back) = (pairs.len() as f64, correction.world.rotation.conjugate());
    let mean_turn = pairs.iter().map(|it| DMat3::from_quat(it.p.rotation)).sum::<DMat3>() / count;
    let unit = Some(moments.spreads[1]).filter(|spread| spread.is_normal()).unwrap_or(1.0);
    let (mut normal, mut right) = (DMat4::from_diagonal(DVec4::splat(1e-5 * count)), DVec4::ZERO);
    for pair in pairs {
        let swing = (DMat3::from_quat(pair.p.rotation) - mean_turn) * f64::from(has_lever);
        let (along, wanted) = (
            (pair.p.translation - moments.means[1]) / unit,
            back * (pair.q.translation - moments.means[0]),
        );
        for axis in 0..3 {
            let row = swing.row(axis).extend(along[axis]);
            normal += DMat4::from_cols(row * row.x, row * row.y, row * row.z, row * row.w);
            right += row * wanted[axis];
        }
    }
    let solved = normal.inverse() * right;
    // A negative scale is a mirror, which is another reading.
    let is_usable = solved.is_finite() && solved.w > 1e-9 * moments.spreads[0];
    let (scale, lever) =
        if is_usable { (solved.w / unit, solved.truncate()) } else { (1.0, DVec3::ZERO) };
    correction.scale = scale;
    correction.mounting.translation = lever;
    correction.world.translation = moments.means[0]
        - correction.world.rotation * (scale * moments.means[1] + mean_turn * lever);
}
