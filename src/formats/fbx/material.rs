//! Base colours, and their images if those are in the file or beside it.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use glam::{DVec3, Vec4};

use crate::formats::notices::Notices;
use crate::formats::{Fault, files, paths, texture};
use crate::scene::{Geometry, Material, Texture};

pub struct Materials<'a> {
    path: &'a Path,
    /// By the name of the image's file.
    textures: HashMap<String, Option<Arc<Texture>>>,
    /// In the images so far.
    pixels: usize,
    has_missed_one: bool,
}

impl<'a> Materials<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self { path, textures: HashMap::new(), pixels: 0, has_missed_one: false }
    }

    pub fn get(
        &mut self,
        material: Option<&ufbx::Material>,
        has_uvs: bool,
        notices: &mut Notices,
    ) -> Material {
        let base = material.map(|it| &it.pbr.base_color);
        let image = base
            .and_then(|it| it.texture.as_deref()?.file_textures.iter().next())
            .filter(|_| has_uvs);
        let texture = image.and_then(|image| self.texture(image, notices));
        let given = base
            .filter(|it| it.has_value)
            .map(|it| DVec3::new(it.value_vec4.x, it.value_vec4.y, it.value_vec4.z));
        // An image takes the colour's place, so under one the colour is often left black.
        let color = match given
            .filter(|color| color.is_finite() && (image.is_none() || color.max_element() > 0.0))
        {
            _ if texture.is_some() => Vec4::ONE,
            Some(color) => color.clamp(DVec3::ZERO, DVec3::ONE).as_vec3().extend(1.0),
            None => Geometry::DEFAULT_COLOR,
        };
        Material { color, texture, double_sided: true, ..Material::default() }
    }

    fn texture(&mut self, image: &ufbx::Texture, notices: &mut Notices) -> Option<Arc<Texture>> {
        let whole = if image.relative_filename.is_empty() {
            &image.absolute_filename
        } else {
            &image.relative_filename
        };
        let whole = whole.replace('\\', "/");
        let name = whole.rsplit('/').next().unwrap_or_default();
        let Self { path, textures, pixels, has_missed_one } = self;
        let decode = || {
            let beside = |reference: &str| files::read(&paths::beside(path, reference)?);
            let decoded: Result<Texture, Fault> = match &image.content[..] {
                [] => beside(&whole)
                    .or_else(|_| beside(name))
                    .and_then(|it| texture::decode(&it, pixels)),
                content => texture::decode(content, pixels),
            };
            if let Err(fault) = &decoded
                && !std::mem::replace(has_missed_one, true)
            {
                notices.add(format!(
                    "Images that cannot be read are left out, first {name:?}: {fault}."
                ));
            }
            decoded.ok().map(Arc::new)
        };
        textures.entry(whole.clone()).or_insert_with(decode).clone()
    }
}
