//! A scene's meshes, with their base colours and skins.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec3, Vec3, Vec4};
use gltf::json::mesh::{LINES, POINTS, TRIANGLES};
use gltf::json::texture::{CLAMP_TO_EDGE, LINEAR, MIRRORED_REPEAT, NEAREST, REPEAT};
use serde_json::{Value, json};

use super::object::Object;
use super::output::{INDICES, Output, VERTICES, png};
use crate::formats::Fault;
use crate::scene::{Filter, Geometry, Material, Mesh, Node, Skin, Texture, Wrap};

#[derive(Default)]
pub(super) struct Meshes {
    meshes: Vec<Value>,
    materials: Vec<Value>,
    skins: Vec<Value>,
    /// Each texture has an image and a sampler of its own.
    images: Vec<Value>,
    samplers: Vec<Value>,
    /// What has been written, by its address, and by its tint and whether it is skinned.
    known_meshes: HashMap<(*const Mesh, [u64; 3], bool), Option<usize>>,
    known_shapes: HashMap<(*const Geometry, bool), Vec<Value>>,
    known_textures: HashMap<*const Texture, usize>,
}

impl Meshes {
    pub fn attach(
        &mut self,
        node: &Node,
        tint: Option<DVec3>,
        json: &mut Object,
        output: &mut Output,
    ) -> Result<(), Fault> {
        let Some(mesh) = &node.mesh else { return Ok(()) };
        let is_bent = mesh.parts().iter().any(|part| !part.geometry.influences.is_empty());
        let (skin, tint) = (node.skin.as_ref().filter(|_| is_bent), tint.unwrap_or(DVec3::ONE));
        let key = (Arc::as_ptr(mesh), tint.to_array().map(f64::to_bits), skin.is_some());
        if !self.known_meshes.contains_key(&key) {
            let index = self.add_mesh(mesh, tint, skin.is_some(), output)?;
            self.known_meshes.insert(key, index);
        }
        if let Some(index) = self.known_meshes[&key] {
            json.set("mesh", index);
            if let Some(skin) = skin {
                json.set("skin", self.add_skin(skin, output));
            }
        }
        Ok(())
    }

    fn add_mesh(
        &mut self,
        mesh: &Mesh,
        tint: DVec3,
        is_skinned: bool,
        output: &mut Output,
    ) -> Result<Option<usize>, Fault> {
        let mut primitives = Vec::new();
        for part in mesh.parts() {
            let material =
                self.add_material(&part.material, tint, !part.geometry.uvs.is_empty(), output)?;
            let known = self.known_shapes.entry((Arc::as_ptr(&part.geometry), is_skinned));
            for mut primitive in
                known.or_insert_with(|| shapes(&part.geometry, is_skinned, output)).clone()
            {
                primitive["material"] = material.into();
                primitives.push(primitive);
            }
        }
        Ok((!primitives.is_empty()).then(|| {
            self.meshes.push(json!({ "primitives": primitives }));
            self.meshes.len() - 1
        }))
    }

    fn add_material(
        &mut self,
        material: &Material,
        tint: DVec3,
        has_uvs: bool,
        output: &mut Output,
    ) -> Result<usize, Fault> {
        let linear = |part: f64| {
            if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4) }
        };
        let color =
            (material.color * tint.map(linear).as_vec3().extend(1.0)).clamp(Vec4::ZERO, Vec4::ONE);
        let mut json = json!({
            "pbrMetallicRoughness": { "baseColorFactor": color.to_array(), "metallicFactor": 0, "roughnessFactor": 0.7 },
            "doubleSided": material.double_sided,
        });
        if let Some(texture) = material.texture.as_ref().filter(|_| has_uvs) {
            json["pbrMetallicRoughness"]["baseColorTexture"] =
                json!({ "index": self.add_texture(texture, output)? });
        }
        if material.blended {
            json["alphaMode"] = "BLEND".into();
        } else if material.alpha_cutoff > 0.0 {
            json["alphaMode"] = "MASK".into();
            json["alphaCutoff"] = material.alpha_cutoff.into();
        }
        // The same look often comes again at once, or is one of a few.
        let known = self.materials.iter().enumerate().rev().take(32).find(|known| *known.1 == json);
        Ok(known.map(|known| known.0).unwrap_or_else(|| {
            self.materials.push(json);
            self.materials.len() - 1
        }))
    }

    fn add_texture(&mut self, texture: &Arc<Texture>, output: &mut Output) -> Result<usize, Fault> {
        if let Some(&known) = self.known_textures.get(&Arc::as_ptr(texture)) {
            return Ok(known);
        }
        let png = png(&texture.pixels, texture.size)?;
        let [across, down] = texture.wrap.map(|wrap| match wrap {
            Wrap::Repeat => REPEAT,
            Wrap::Mirror => MIRRORED_REPEAT,
            Wrap::Clamp => CLAMP_TO_EDGE,
        });
        let filter = if texture.filter == Filter::Nearest { NEAREST } else { LINEAR };
        self.images
            .push(json!({ "bufferView": output.add_view(&png, None), "mimeType": "image/png" }));
        self.samplers.push(json!({ "wrapS": across, "wrapT": down, "magFilter": filter }));
        self.known_textures.insert(Arc::as_ptr(texture), self.images.len() - 1);
        Ok(self.images.len() - 1)
    }

    fn add_skin(&mut self, skin: &Skin, output: &mut Output) -> usize {
        let joints: Vec<usize> = skin.joints.iter().map(|joint| joint.0).collect();
        let matrices: Vec<f32> =
            skin.joints.iter().flat_map(|joint| joint.1.as_mat4().to_cols_array()).collect();
        self.skins.push(
            json!({ "joints": joints, "inverseBindMatrices": output.add(&matrices, 16, None) }),
        );
        self.skins.len() - 1
    }

    pub fn finish(self, root: &mut Object) {
        let textures = (0..self.images.len())
            .map(|index| json!({ "source": index, "sampler": index }))
            .collect();
        for (name, list) in [
            ("meshes", self.meshes),
            ("materials", self.materials),
            ("skins", self.skins),
            ("textures", textures),
            ("images", self.images),
            ("samplers", self.samplers),
        ] {
            root.set_list(name, &list);
        }
    }
}

/// A primitive each for the triangles, the lines and the dots, if there are any.
fn shapes(geometry: &Geometry, is_skinned: bool, output: &mut Output) -> Vec<Value> {
    let (dots, lines): (Vec<[u32; 2]>, Vec<[u32; 2]>) =
        geometry.edges.iter().partition(|[a, b]| a == b);
    let dots: Vec<u32> = dots.iter().map(|dot| dot[0]).collect();
    let modes = [
        (TRIANGLES, geometry.triangles.as_flattened()),
        (LINES, lines.as_flattened()),
        (POINTS, &dots),
    ];
    let modes: Vec<(u32, &[u32])> = modes.into_iter().filter(|mode| !mode.1.is_empty()).collect();
    let attributes = (!modes.is_empty()).then(|| attributes(geometry, is_skinned, output));
    let primitive = |(mode, indices): (u32, &[u32])| json!({ "attributes": attributes, "mode": mode, "indices": output.add(indices, 1, INDICES) });
    modes.into_iter().map(primitive).collect()
}

fn attributes(geometry: &Geometry, is_skinned: bool, output: &mut Output) -> Value {
    let positions: Vec<f32> =
        geometry.positions.iter().flat_map(|it| it.as_vec3().to_array()).collect();
    let mut attributes = json!({ "POSITION": output.add_bounded(&positions, 3, VERTICES) });
    let others: [(&str, usize, Vec<f32>); 3] = [
        (
            "NORMAL",
            3,
            geometry.normals.iter().flat_map(|it| it.normalize_or(Vec3::Y).to_array()).collect(),
        ),
        ("TEXCOORD_0", 2, geometry.uvs.iter().flat_map(|it| it.to_array()).collect()),
        (
            "COLOR_0",
            4,
            geometry
                .colors
                .iter()
                .flat_map(|it| it.clamp(Vec4::ZERO, Vec4::ONE).to_array())
                .collect(),
        ),
    ];
    for (name, width, components) in others.into_iter().filter(|other| !other.2.is_empty()) {
        attributes[name] = output.add(&components, width, VERTICES).into();
    }
    if is_skinned {
        let (mut joints, mut weights) = (Vec::new(), Vec::new());
        for vertex in 0..geometry.positions.len() {
            let influence = geometry.influences.get(vertex).copied().unwrap_or_default();
            let [_, rest @ ..] = influence.weights;
            // The strongest takes up the rounding, as they have to add up to exactly 1.
            weights.extend([1.0 - rest.iter().sum::<f32>()].into_iter().chain(rest));
            joints.extend(
                influence
                    .joints
                    .into_iter()
                    .zip(influence.weights)
                    .map(|it| if it.1 > 0.0 { it.0 } else { 0 }),
            );
        }
        attributes["JOINTS_0"] = output.add(&joints, 4, VERTICES).into();
        attributes["WEIGHTS_0"] = output.add(&weights, 4, VERTICES).into();
    }
    attributes
}
