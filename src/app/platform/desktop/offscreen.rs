use anyhow::{Context, Result, ensure};
use image::RgbaImage;

use crate::app::render::{COLOR_FORMAT, Compositor, Frame, Gpu};

/// Draws frames into images, with no display.
pub struct Offscreen {
    gpu: Gpu,
    compositor: Compositor,
    target: wgpu::TextureView,
}

impl Offscreen {
    pub fn new(size: [u32; 2]) -> Result<Self> {
        let gpu = Gpu::headless()?;
        let largest = gpu.largest_texture();
        ensure!(
            size.iter().all(|&side| side <= largest),
            "this graphics adapter draws at most {largest} pixels a side; choose a smaller --size"
        );
        let target = gpu.texture("offscreen", size, COLOR_FORMAT, 1, wgpu::TextureUsages::COPY_SRC);
        Ok(Self { compositor: Compositor::new(&gpu, COLOR_FORMAT), gpu, target })
    }

    pub fn largest_texture(&self) -> u32 {
        self.gpu.largest_texture()
    }

    pub fn draw(&mut self, frame: Frame) -> Result<RgbaImage> {
        let Gpu { device, queue, .. } = &self.gpu;
        let texture = self.target.texture();
        let row = texture.width() * 4;
        let padded_row = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let buffer = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("readback"),
            size: u64::from(padded_row) * u64::from(texture.height()),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let mut commands = self.compositor.encode(&self.gpu, frame, &self.target);
        let mut encoder = device
            .create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("readback") });
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(padded_row), ..Default::default() };
        encoder.copy_texture_to_buffer(
            texture.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
            texture.size(),
        );
        commands.push(encoder.finish());
        queue.submit(commands);
        buffer.map_async(wgpu::MapMode::Read, .., drop);
        device.poll(wgpu::PollType::wait_indefinitely())?;
        self.gpu.check()?;

        let mapped = buffer.get_mapped_range(..)?;
        let rows: Vec<&[u8]> =
            mapped.chunks(padded_row as usize).map(|padded| &padded[..row as usize]).collect();
        RgbaImage::from_raw(texture.width(), texture.height(), rows.concat())
            .context("the picture came back cut short")
    }
}
