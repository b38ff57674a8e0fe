//! Poses as a structure of arrays: the same number of sixteen nodes lies side by side.

use glam::{Quat, Vec3};

use crate::transform::Pose;

/// The f32s in the widest vector register.
pub(super) const LANES: usize = 16;

/// One number for each of a block's nodes: a cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Lanes(pub [f32; LANES]);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    /// x, y, z and w.
    pub rotation: [Lanes; 4],
    pub translation: [Lanes; 3],
    pub scale: [Lanes; 3],
}

impl Block {
    pub fn set(&mut self, lane: usize, pose: &Pose) {
        fn scatter<const N: usize>(rows: &mut [Lanes; N], lane: usize, numbers: [f64; N]) {
            rows.iter_mut().zip(numbers).for_each(|(row, number)| row.0[lane] = number as f32);
        }
        scatter(&mut self.rotation, lane, pose.rotation.quat().to_array());
        scatter(&mut self.translation, lane, pose.translation.to_array());
        scatter(&mut self.scale, lane, pose.scale.to_array());
    }
}

/// Every node's pose in its parent. One buffer serves any number of players in turn.
#[derive(Clone, Debug, Default)]
pub struct LocalPoses {
    pub(super) blocks: Vec<Block>,
    /// Room for each block's `R · S`, by columns.
    pub(super) axes: Vec<[Lanes; 9]>,
}

impl LocalPoses {
    pub(super) fn fitted(&mut self, blocks: usize) -> &mut [Block] {
        if self.blocks.len() != blocks {
            self.blocks.resize(blocks, Block::default());
            self.axes.resize(blocks, Default::default());
        }
        &mut self.blocks
    }

    /// A node's pose, as it was sampled.
    ///
    /// # Panics
    /// This and [`Self::set`] may panic on an index that no node has.
    pub fn get(&self, node: usize) -> Pose {
        let (block, of_node) = (&self.blocks[node / LANES], |row: &Lanes| row.0[node % LANES]);
        Pose {
            translation: Vec3::from(block.translation.each_ref().map(of_node)).as_dvec3(),
            rotation: Quat::from_array(block.rotation.each_ref().map(of_node)).as_dquat().into(),
            scale: Vec3::from(block.scale.each_ref().map(of_node)).as_dvec3(),
        }
    }

    /// Overrules a node's pose, until the next sample.
    pub fn set(&mut self, node: usize, pose: &Pose) {
        self.blocks[node / LANES].set(node % LANES, pose);
    }
}
