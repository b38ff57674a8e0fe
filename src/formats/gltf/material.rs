//! Base colours and their textures. The rest of a material has no bearing on pose.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use glam::{Affine2, Vec2, Vec4};
use gltf::json::material::AlphaMode;
use gltf::json::texture::{MagFilter, WrappingMode};
use gltf::json::validation::Checked;
use gltf::json::{self, Index};

use super::container::Container;
use super::lookup::item;
use crate::formats::notices::Notices;
use crate::formats::{Fault, texture};
use crate::scene::{Filter, Material, Texture, Wrap};

/// A material, and the texture coordinates that it wants.
#[derive(Default)]
pub(super) struct Surface {
    pub material: Material,
    pub uv_set: u32,
    pub uv_transform: Affine2,
}

/// Reads materials, decoding each texture once.
pub(super) struct Materials<'a> {
    container: &'a Container<'a>,
    textures: HashMap<usize, Option<Arc<Texture>>>,
    /// In the images so far.
    pixels: usize,
}

impl<'a> Materials<'a> {
    pub fn new(container: &'a Container<'a>) -> Self {
        Self { container, textures: HashMap::new(), pixels: 0 }
    }

    pub fn get(
        &mut self,
        index: Option<Index<json::Material>>,
        notices: &mut Notices,
    ) -> Result<Surface, Fault> {
        let mut surface = Surface::default();
        let Some(index) = index else { return Ok(surface) };
        let json = item(&self.container.root.materials, index, "materials")?;
        let material = &mut surface.material;
        material.color = Vec4::from(json.pbr_metallic_roughness.base_color_factor.0);
        material.double_sided = json.double_sided;
        match json.alpha_mode {
            Checked::Invalid => {
                notices.add("An alphaMode that glTF does not define is drawn as OPAQUE.")
            }
            Checked::Valid(AlphaMode::Opaque) => {}
            Checked::Valid(AlphaMode::Mask) => {
                material.alpha_cutoff = json.alpha_cutoff.unwrap_or_default().0
            }
            Checked::Valid(AlphaMode::Blend) => material.blended = true,
        }
        let Some(info) = &json.pbr_metallic_roughness.base_color_texture else {
            return Ok(surface);
        };
        let decode = || match read_texture(self.container, info.index, &mut self.pixels) {
            Ok(texture) => Some(Arc::new(texture)),
            Err(fault) => {
                notices.add(format!("Texture {} is left out: {fault}.", info.index.value()));
                None
            }
        };
        material.texture = self.textures.entry(info.index.value()).or_insert_with(decode).clone();
        surface.uv_set = info.tex_coord;
        if let Some(placed) = info.extensions.as_ref().and_then(|e| e.texture_transform.as_ref()) {
            let (scale, offset) = (Vec2::from(placed.scale.0), Vec2::from(placed.offset.0));
            surface.uv_transform =
                Affine2::from_scale_angle_translation(scale, -placed.rotation.0, offset);
            surface.uv_set = placed.tex_coord.unwrap_or(info.tex_coord);
        }
        Ok(surface)
    }
}

fn read_texture(
    container: &Container<'_>,
    index: Index<json::Texture>,
    pixels: &mut usize,
) -> Result<Texture, Fault> {
    let root = &container.root;
    let texture = item(&root.textures, index, "textures")?;
    let source = root.images.get(texture.source.value());
    let bytes = match source.map(|image| (&image.uri, image.buffer_view)) {
        Some((Some(uri), _)) => Cow::Owned(container.read_uri(uri)?),
        Some((None, Some(view))) => Cow::Borrowed(container.view(view)?.0),
        _ => return Err(Fault::new("it has no PNG or JPEG image")),
    };
    let image = texture::decode(&bytes, pixels)?;

    let sampler = texture.sampler.and_then(|sampler| root.samplers.get(sampler.value()));
    let wrap = |mode: Checked<WrappingMode>| match mode {
        Checked::Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
        Checked::Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
        _ => Wrap::Repeat,
    };
    Ok(Texture {
        wrap: sampler
            .map_or([Wrap::Repeat; 2], |sampler| [sampler.wrap_s, sampler.wrap_t].map(wrap)),
        filter: match sampler.and_then(|sampler| sampler.mag_filter) {
            Some(Checked::Valid(MagFilter::Nearest)) => Filter::Nearest,
            _ => Filter::Linear,
        },
        ..image
    })
}
