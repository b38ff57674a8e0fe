//! Turns local poses into world matrices.

use fearless_simd::{Simd, SimdBase, SimdCombine, SimdFloat, f32x4, f32x16};
use glam::Mat4;

use super::poses::{Block, LANES, Lanes, LocalPoses};
use super::sample::load;

/// What a node hangs from. A parent's index past the end stands for none.
#[derive(Clone, Copy, Debug)]
pub(super) enum Link {
    /// The node before it, whose matrix is still in the registers. Most joints of a limb are so.
    Previous,
    Parent(u32),
    /// An index into the clip's `steps`.
    Stepped(u32),
}

/// A child needs its parent's result, so only the local matrices are made side by side. The tree
/// is then walked node by node, with a matrix's column in a register.
#[inline(always)]
pub(super) fn compose<S: Simd>(
    simd: S,
    links: &[Link],
    steps: &[(u32, Mat4)],
    poses: &mut LocalPoses,
    world_from_scene: &Mat4,
    world: &mut [Mat4],
) {
    let LocalPoses { blocks, axes } = poses;
    for (index, axes) in axes.iter_mut().enumerate() {
        scaled_axes(simd, &blocks[index], axes);
    }
    let mut previous = columns(simd, world_from_scene);
    for (group, links) in links.chunks(LANES).enumerate() {
        let (axes, block) = (&axes[group], &blocks[group]);
        for (lane, link) in links.iter().enumerate().take(LANES) {
            let [x, y, z, w] = match *link {
                Link::Previous => previous,
                Link::Parent(parent) => {
                    columns(simd, world.get(parent as usize).unwrap_or(world_from_scene))
                }
                Link::Stepped(index) => {
                    columns(simd, &stepped(&steps[index as usize], world, world_from_scene))
                }
            };
            let [tx, ty, tz] = &block.translation;
            previous = [
                z.mul_add(axes[2].0[lane], y.mul_add(axes[1].0[lane], x * axes[0].0[lane])),
                z.mul_add(axes[5].0[lane], y.mul_add(axes[4].0[lane], x * axes[3].0[lane])),
                z.mul_add(axes[8].0[lane], y.mul_add(axes[7].0[lane], x * axes[6].0[lane])),
                z.mul_add(tz.0[lane], y.mul_add(ty.0[lane], x.mul_add(tx.0[lane], w))),
            ];
            let [x, y, z, w] = previous;
            x.combine(y)
                .combine(z.combine(w))
                .store_array(bytemuck::cast_mut(&mut world[group * LANES + lane]));
        }
    }
}

#[cold]
fn stepped((parent, steps): &(u32, Mat4), world: &[Mat4], world_from_scene: &Mat4) -> Mat4 {
    world.get(*parent as usize).unwrap_or(world_from_scene) * steps
}

#[inline(always)]
fn columns<S: Simd>(simd: S, matrix: &Mat4) -> [f32x4<S>; 4] {
    let [x, y, z, w]: &[[f32; 4]; 4] = bytemuck::cast_ref(matrix);
    [
        f32x4::load_array_ref(simd, x),
        f32x4::load_array_ref(simd, y),
        f32x4::load_array_ref(simd, z),
        f32x4::load_array_ref(simd, w),
    ]
}

/// `R · S` by columns, from the usual matrix of a unit quaternion.
#[inline(always)]
fn scaled_axes<S: Simd>(simd: S, block: &Block, out: &mut [Lanes; 9]) {
    let [x, y, z, w] = &block.rotation;
    let (x, y, z, w) = (load(simd, x), load(simd, y), load(simd, z), load(simd, w));
    let (x2, y2, z2, one) = (x + x, y + y, z + z, f32x16::splat(simd, 1.0));
    let (xx, yy, zz) = (x * x2, y * y2, z * z2);
    let (xy, xz, yz) = (x * y2, x * z2, y * z2);
    let (wx, wy, wz) = (w * x2, w * y2, w * z2);
    let rotation = [
        [one - yy - zz, xy + wz, xz - wy],
        [xy - wz, one - xx - zz, yz + wx],
        [xz + wy, yz - wx, one - xx - yy],
    ];
    for column in 0..3 {
        let scale = load(simd, &block.scale[column]);
        for row in 0..3 {
            (rotation[column][row] * scale).store_array(&mut out[3 * column + row].0);
        }
    }
}
