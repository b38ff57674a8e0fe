use std::sync::Arc;

use glam::Vec4;

/// What a texture does beyond its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// It starts again.
    Repeat,
    /// It runs back.
    Mirror,
    /// The edge's colour goes on.
    Clamp,
}

/// What a texture looks like from close up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Blended.
    Linear,
    /// Blocky.
    Nearest,
}

/// An image for a base colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Texture {
    /// Width and height.
    pub size: [u32; 2],
    /// sRGB and opacity, four bytes a pixel, in rows from the top.
    pub pixels: Vec<u8>,
    /// Across and down.
    pub wrap: [Wrap; 2],
    /// How it is magnified.
    pub filter: Filter,
}

/// The look of a surface.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Linear RGB and opacity, which multiply the texture and the vertex colours.
    pub color: Vec4,
    /// The base colour's image.
    pub texture: Option<Arc<Texture>>,
    /// Whether the backs of triangles are drawn too.
    pub double_sided: bool,
    /// Whether opacity lets what is behind show through.
    pub blended: bool,
    /// Nothing is drawn where the opacity is below this.
    pub alpha_cutoff: f32,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            color: Vec4::ONE,
            texture: None,
            double_sided: false,
            blended: false,
            alpha_cutoff: 0.0,
        }
    }
}
