//! Notices for whatever would change the picture, and is not drawn.

use std::collections::HashSet;

use gltf::json::Root;

use super::container::Container;
use crate::formats::notices::Notices;

/// Extensions that are followed, or that have no bearing on the picture.
const HARMLESS: [&str; 10] = [
    "KHR_mesh_quantization",
    "KHR_texture_transform",
    "KHR_materials_unlit",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_animation_pointer",
    "KHR_node_visibility",
    "EXT_mesh_gpu_instancing",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "EXT_structural_metadata",
];

pub(super) fn note(container: &Container<'_>, notices: &mut Notices) {
    let root = &container.root;
    let required: HashSet<&String> = root.extensions_required.iter().collect();
    let mut ignored = Vec::new();
    for name in root.extensions_required.iter().chain(&root.extensions_used) {
        let is_required = required.contains(name);
        match name.as_str() {
            name if HARMLESS.contains(&name) => {}
            _ if is_required && name.ends_with("_compression") => {
                notices.add(format!("Data compressed with {name} is left out."));
            }
            _ if is_required => {
                notices.add(format!("The file requires {name:?}, which is ignored."))
            }
            name => ignored.push(name),
        }
    }
    if !ignored.is_empty() {
        ignored.truncate(12);
        notices.add(format!("The file uses {}, which the picture leaves out.", ignored.join(", ")));
    }
    if let Some(first) = container.other_pointers.first() {
        notices.add(format!(
            "Only nodes' poses are played, so the animation of {first:?} and its like is left out."
        ));
    }
    let maps = unused_maps(root);
    if !maps.is_empty() {
        notices.add(format!(
            "Materials show their base colour alone, without their {}.",
            maps.join(", ")
        ));
    }
}

fn has_specular_colour(material: &gltf::json::Material) -> bool {
    let glossy = material
        .extensions
        .as_ref()
        .and_then(|it| it.others.get("KHR_materials_pbrSpecularGlossiness"));
    glossy.is_some_and(|it| {
        it.get("specularFactor").or(it.get("specularGlossinessTexture")).is_some()
    })
}

fn unused_maps(root: &Root) -> Vec<&'static str> {
    let any = |has: fn(&gltf::json::Material) -> bool| root.materials.iter().any(has);
    let maps = [
        ("normal maps", any(|it| it.normal_texture.is_some())),
        ("occlusion maps", any(|it| it.occlusion_texture.is_some())),
        (
            "roughness maps",
            any(|it| it.pbr_metallic_roughness.metallic_roughness_texture.is_some()),
        ),
        ("specular colours", any(has_specular_colour)),
        ("glow", any(|it| it.emissive_factor.0 != [0.0; 3])),
    ];
    maps.into_iter().filter_map(|(name, is_there)| is_there.then_some(name)).collect()
}
