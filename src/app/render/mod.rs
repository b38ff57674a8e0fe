//! Draws a plain [`DrawList`] into a texture with wgpu. It knows nothing of views or widgets.

mod blit;
mod canvas;
mod compositor;
mod draw_list;
mod gpu;
mod joints;
mod pipelines;
mod renderer;
mod sketch;
#[cfg(test)]
mod tests;
mod uniforms;
mod uploads;
mod vertices;

pub use compositor::{Compositor, Frame, Viewport};
pub use draw_list::{Copies, DrawList, MatrixRows, MeshDraw, Shadow, matrix_rows};
pub use gpu::Gpu;
pub use sketch::Sketch;

/// Not an sRGB format: the shaders encode colours themselves, and so does egui.
pub const COLOR_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
const SHADOW_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::R8Unorm;
