//! What one viewport needs on the GPU from frame to frame: its targets and its buffers.

use bytemuck::Pod;

use wgpu::{BufferUsages, TextureUsages};

use super::joints::Joints;
use super::pipelines::Pipelines;
use super::uniforms::{FrameUniform, ObjectUniform};
use super::uploads::{GpuSketch, Items};
use super::{COLOR_FORMAT, DEPTH_FORMAT, Gpu, SHADOW_FORMAT, Sketch};

/// Small on purpose: magnifying it softens the shadow.
const SHADOW_SIZE: u32 = 192;

pub(super) struct Canvas {
    pub size: [u32; 2],
    /// The finished picture.
    pub picture: wgpu::TextureView,
    pub picture_group: wgpu::BindGroup,
    pub multisampled: Option<wgpu::TextureView>,
    pub depth: wgpu::TextureView,
    pub shadow: wgpu::TextureView,
    pub shadow_group: wgpu::BindGroup,
    joints: Option<wgpu::Texture>,
    uniforms: Scratch,
    /// The bind group of those two, and what it was made from.
    bound: Option<((wgpu::Buffer, wgpu::Texture), wgpu::BindGroup)>,
    /// Segments and triangles, for the hidden sketch and for the overlay.
    sketches: [[Scratch; 2]; 2],
}

/// A buffer that is rewritten every frame, and grows as needed.
#[derive(Default)]
struct Scratch(Option<wgpu::Buffer>);

impl Scratch {
    fn write<T: Pod>(&mut self, gpu: &Gpu, items: &[T], usage: BufferUsages) -> Items {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        self.0.take_if(|buffer| buffer.size() < bytes.len() as u64);
        let buffer = self.0.get_or_insert_with(|| {
            gpu.device.create_buffer(&wgpu::BufferDescriptor {
                label: Some("per-frame data"),
                size: bytes.len().next_power_of_two().max(256) as u64,
                usage: usage | BufferUsages::COPY_DST,
                mapped_at_creation: false,
            })
        });
        gpu.queue.write_buffer(buffer, 0, bytes);
        Items { buffer: buffer.clone(), count: items.len() as u32 }
    }
}

impl Canvas {
    pub fn new(gpu: &Gpu, pipelines: &Pipelines, size: [u32; 2]) -> Self {
        let (samples, sampled) = (pipelines.sample_count, TextureUsages::TEXTURE_BINDING);
        let shadow = gpu.texture("shadow", [SHADOW_SIZE; 2], SHADOW_FORMAT, 1, sampled);
        let picture = gpu.texture("viewport", size, COLOR_FORMAT, 1, sampled);
        let smooth = wgpu::SamplerDescriptor {
            label: Some("shadow"),
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            ..Default::default()
        };
        Self {
            size,
            picture_group: pipelines.image_group(gpu, &picture, &Default::default()),
            picture,
            multisampled: (samples > 1).then(|| {
                gpu.texture("viewport samples", size, COLOR_FORMAT, samples, TextureUsages::empty())
            }),
            depth: gpu.texture(
                "viewport depth",
                size,
                DEPTH_FORMAT,
                samples,
                TextureUsages::empty(),
            ),
            shadow_group: pipelines.image_group(gpu, &shadow, &smooth),
            shadow,
            joints: None,
            uniforms: Scratch::default(),
            bound: None,
            sketches: Default::default(),
        }
    }

    pub fn write_sketch(&mut self, gpu: &Gpu, sketch: &Sketch, on_top: bool) -> GpuSketch {
        let [segments, vertices] = &mut self.sketches[usize::from(on_top)];
        GpuSketch {
            segments: (!sketch.segments.is_empty())
                .then(|| segments.write(gpu, &sketch.segments, BufferUsages::VERTEX)),
            vertices: (!sketch.vertices.is_empty())
                .then(|| vertices.write(gpu, &sketch.vertices, BufferUsages::VERTEX)),
        }
    }

    /// The frame's uniform goes first in the buffer, in an object's place, and the objects follow.
    pub fn write_uniforms(
        &mut self,
        gpu: &Gpu,
        pipelines: &Pipelines,
        frame: FrameUniform,
        objects: &[ObjectUniform],
        joints: &Joints,
    ) -> wgpu::BindGroup {
        let mut bytes = bytemuck::bytes_of(&frame).to_vec();
        bytes.resize(size_of::<ObjectUniform>(), 0);
        bytes.extend_from_slice(bytemuck::cast_slice(objects));
        let sources = (
            self.uniforms.write(gpu, &bytes, BufferUsages::UNIFORM).buffer,
            joints.write(gpu, &mut self.joints),
        );
        self.bound.take_if(|(bound, _)| *bound != sources);
        let bind = || {
            let slot = |offset: usize, size: usize| {
                wgpu::BindingResource::Buffer(wgpu::BufferBinding {
                    buffer: &sources.0,
                    offset: offset as u64,
                    size: wgpu::BufferSize::new(size as u64),
                })
            };
            let group = gpu.device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: Some("uniforms"),
                layout: &pipelines.uniforms_layout,
                entries: &[
                    wgpu::BindGroupEntry {
                        binding: 0,
                        resource: slot(0, size_of::<FrameUniform>()),
                    },
                    wgpu::BindGroupEntry {
                        binding: 1,
                        resource: slot(size_of::<ObjectUniform>(), size_of::<ObjectUniform>()),
                    },
                    wgpu::BindGroupEntry {
                        binding: 2,
                        resource: wgpu::BindingResource::TextureView(
                            &sources.1.create_view(&Default::default()),
                        ),
                    },
                ],
            });
            (sources.clone(), group)
        };
        self.bound.get_or_insert_with(bind).1.clone()
    }
}
