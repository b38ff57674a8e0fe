//! Blends two frames, sixteen nodes at a time.
//!
//! Everything here is inlined into the dispatch, which is what compiles it for each processor.

use fearless_simd::{Simd, SimdBase, SimdFloat, f32x16};

use super::poses::{Block, Lanes};

/// Baking keeps `1 − cos θ` between frames below this, where the series that [`slerp_weight`]
/// leaves out is below 2e-7.
pub(super) const WIDEST_SPAN: f64 = 0.05;

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, lanes: &Lanes) -> f32x16<S> {
    f32x16::load_array_ref(simd, &lanes.0)
}

/// Eberly's series for `sin(uθ)/sin θ` in powers of `cos θ − 1`. Its coefficients depend only on
/// `u`, which all nodes share.
#[inline(always)]
fn slerp_series(u: f32) -> [f32; 4] {
    let first = u * (u * u - 1.0) * (1.0 / 3.0);
    let second = first * (u * u - 4.0) * (1.0 / 10.0);
    [u, first, second, second * (u * u - 9.0) * (1.0 / 21.0)]
}

#[inline(always)]
fn slerp_weight<S: Simd>([a, b, c, d]: [f32; 4], x: f32x16<S>) -> f32x16<S> {
    x.mul_add(d, c).mul_add(x, b).mul_add(x, a)
}

#[inline(always)]
pub(super) fn blend<S: Simd>(simd: S, from: &[Block], to: &[Block], u: f32, out: &mut [Block]) {
    let (series_from, series_to) = (slerp_series(1.0 - u), slerp_series(u));
    for (index, out) in out.iter_mut().enumerate() {
        let (from, to) = (&from[index], &to[index]);
        // Baking has chosen the signs, so the short way needs no test.
        let mut cosine_less_one = f32x16::splat(simd, -1.0);
        for i in 0..4 {
            cosine_less_one =
                load(simd, &from.rotation[i]).mul_add(load(simd, &to.rotation[i]), cosine_less_one);
        }
        let weight_from = slerp_weight(series_from, cosine_less_one);
        let weight_to = slerp_weight(series_to, cosine_less_one);
        for i in 0..4 {
            let (p, q) = (load(simd, &from.rotation[i]), load(simd, &to.rotation[i]));
            p.mul_add(weight_from, q * weight_to).store_array(&mut out.rotation[i].0);
        }
        for i in 0..3 {
            lerp(simd, &from.translation[i], &to.translation[i], u, &mut out.translation[i]);
            lerp(simd, &from.scale[i], &to.scale[i], u, &mut out.scale[i]);
        }
    }
}

#[inline(always)]
fn lerp<S: Simd>(simd: S, from: &Lanes, to: &Lanes, u: f32, out: &mut Lanes) {
    let from = load(simd, from);
    (load(simd, to) - from).mul_add(u, from).store_array(&mut out.0);
}
