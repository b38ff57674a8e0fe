//! The matrices that the shaders fetch from a texture, as WebGL 2 has no storage buffers.

use std::sync::Arc;

use wgpu::TextureUsages;

use super::Gpu;
use super::draw_list::MatrixRows;

/// Three texels each, which fits the narrowest texture that an adapter may have.
const JOINTS_A_ROW: usize = 512;

/// Lists of matrices. Each starts a row of the texture, so that none is copied on its way there.
#[derive(Default)]
pub(super) struct Joints {
    lists: Vec<(usize, Arc<Vec<MatrixRows>>)>,
    rows: usize,
}

impl Joints {
    /// The index that the next list's first matrix will have.
    pub fn end(&self) -> u32 {
        (self.rows * JOINTS_A_ROW) as u32
    }

    /// Gives the index of its first matrix.
    pub fn add(&mut self, list: Arc<Vec<MatrixRows>>) -> u32 {
        let (start, rows) = (self.end(), list.len().div_ceil(JOINTS_A_ROW));
        self.lists.push((self.rows, list));
        self.rows += rows;
        start
    }

    /// Into the texture that is `kept`, or a larger one.
    pub fn write(&self, gpu: &Gpu, kept: &mut Option<wgpu::Texture>) -> wgpu::Texture {
        let height = self.rows.clamp(1, gpu.largest_texture() as usize);
        kept.take_if(|texture| (texture.height() as usize) < height);
        let texture = kept.get_or_insert_with(|| {
            gpu.device.create_texture(&wgpu::TextureDescriptor {
                label: Some("joints"),
                size: extent(JOINTS_A_ROW * height),
                mip_level_count: 1,
                sample_count: 1,
                dimension: wgpu::TextureDimension::D2,
                format: wgpu::TextureFormat::Rgba32Float,
                usage: TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST,
                view_formats: &[],
            })
        });
        for (row, list) in &self.lists {
            let fitting = &list[..list.len().min(height.saturating_sub(*row) * JOINTS_A_ROW)];
            let full_rows = fitting.len() / JOINTS_A_ROW;
            let (full, rest) = fitting.split_at(full_rows * JOINTS_A_ROW);
            write_from_row(gpu, texture, *row, full);
            write_from_row(gpu, texture, row + full_rows, rest);
        }
        texture.clone()
    }
}

/// Of whole rows, or of a part of one.
fn extent(matrices: usize) -> wgpu::Extent3d {
    wgpu::Extent3d {
        width: 3 * matrices.min(JOINTS_A_ROW) as u32,
        height: matrices.div_ceil(JOINTS_A_ROW) as u32,
        depth_or_array_layers: 1,
    }
}

fn write_from_row(gpu: &Gpu, texture: &wgpu::Texture, row: usize, matrices: &[MatrixRows]) {
    if matrices.is_empty() {
        return;
    }
    let origin = wgpu::Origin3d { x: 0, y: row as u32, z: 0 };
    let layout = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some((JOINTS_A_ROW * size_of::<MatrixRows>()) as u32),
        ..Default::default()
    };
    gpu.queue.write_texture(
        wgpu::TexelCopyTextureInfo { origin, ..texture.as_image_copy() },
        bytemuck::cast_slice(matrices),
        layout,
        extent(matrices.len()),
    );
}
