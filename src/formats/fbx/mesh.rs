//! Triangles, and the joints that bend them.

use std::collections::HashMap;
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use glam::{DMat4, DVec3, Vec2};

use super::chain::{Chain, Places};
use super::material::Materials;
use super::properties::{matrix, vector};
use crate::formats::notices::Notices;
use crate::formats::{Fault, limits, paths};
use crate::scene::{Geometry, Influence, Mesh, MeshSource, Part, Scene, Skin};
use crate::transform::normal_matrix;

/// `places` is by the file's index of a node. A mesh's own index counts the nodes that have one.
pub fn attach(
    chains: &[(Chain<'_>, Places)],
    places: &[Option<Places>],
    scene: &mut Scene,
    path: &Path,
    notices: &mut Notices,
) -> Result<(), Fault> {
    let (mut materials, mut made) = (Materials::new(path), HashMap::<_, Arc<Mesh>>::new());
    let (mut vertices, mut joints) = (0, 0);
    let holders = chains
        .iter()
        .filter_map(|(chain, own)| Some((chain.node, chain.node.mesh.as_deref()?, own.own)));
    for (index, (node, mesh, own)) in holders.enumerate() {
        let here = |fault: Fault| fault.at(format!("the mesh of {:?}", &*node.element.name));
        note_left_out(mesh, notices);
        let deformer =
            mesh.skin_deformers.first().map(Deref::deref).filter(|it| !it.clusters.is_empty());
        if let Some(deformer) = deformer {
            limits::JOINTS.add(&mut joints, deformer.clusters.len())?;
            scene.nodes[own].skin = Some(skin(deformer, node, own, places).map_err(here)?);
        }
        // A skin's bind matrices have the geometric transform in them already.
        let placing =
            if deformer.is_some() { DMat4::IDENTITY } else { matrix(&node.geometry_to_node) };
        let look: Vec<u32> = node.materials.iter().map(|it| it.element.typed_id).collect();
        let identity = (mesh.element.typed_id, placing.to_cols_array().map(f64::to_bits), look);
        if !made.contains_key(&identity) {
            let mut parts = Vec::new();
            for (faces, material) in groups(mesh, node) {
                let geometry = geometry(mesh, &faces, placing, deformer).map_err(here)?;
                limits::VERTICES.add(&mut vertices, geometry.positions.len())?;
                parts.push(Part {
                    material: materials.get(material, !geometry.uvs.is_empty(), notices),
                    geometry: Arc::new(geometry),
                });
            }
            parts.retain(|part| !part.geometry.triangles.is_empty());
            made.insert(
                identity.clone(),
                Arc::new(Mesh::new(MeshSource::File { path: paths::absolute(path), index }, parts)),
            );
        }
        scene.nodes[own].mesh = made.get(&identity).cloned();
    }
    Ok(())
}

fn note_left_out(mesh: &ufbx::Mesh, notices: &mut Notices) {
    let skins = || mesh.skin_deformers.iter();
    let is_dual = |it: &ufbx::Ref<ufbx::SkinDeformer>| {
        matches!(
            it.skinning_method,
            ufbx::SkinningMethod::DualQuaternion | ufbx::SkinningMethod::BlendedDqLinear
        )
    };
    let left_out = [
        (
            !mesh.blend_deformers.is_empty(),
            "Blend shapes are left out: the mesh keeps its base shape.",
        ),
        (
            !mesh.cache_deformers.is_empty(),
            "Geometry caches are left out: the mesh keeps its base shape.",
        ),
        (skins().count() > 1, "Of several skins on one mesh, only the first is used."),
        (skins().any(is_dual), "A skin that asks for dual quaternions is blended linearly."),
        (
            skins().any(|it| it.max_weights_per_vertex > 4),
            "Each vertex keeps its four strongest joints.",
        ),
    ];
    for (applies, notice) in left_out {
        if applies {
            notices.add(notice);
        }
    }
}

/// The faces of each material.
fn groups<'a>(
    mesh: &ufbx::Mesh,
    node: &'a ufbx::Node,
) -> Vec<(Vec<u32>, Option<&'a ufbx::Material>)> {
    let mut groups: Vec<_> = node
        .materials
        .iter()
        .map(|it| Some(&**it))
        .chain([None])
        .map(|it| (Vec::new(), it))
        .collect();
    for face in 0..mesh.faces.len() {
        let material = mesh.face_material.get(face).map_or(0, |&it| it as usize);
        groups[material.min(node.materials.len())].0.push(face as u32);
    }
    groups
}

/// The last joint is the node itself, for vertices that no other moves.
fn skin(
    deformer: &ufbx::SkinDeformer,
    node: &ufbx::Node,
    own: usize,
    places: &[Option<Places>],
) -> Result<Skin, Fault> {
    let unmoved = (own, matrix(&node.geometry_to_node));
    let joint = |cluster: &ufbx::Ref<ufbx::SkinCluster>| {
        let bone =
            cluster.bone_node.as_ref().and_then(|bone| places[bone.element.typed_id as usize]);
        bone.map_or(unmoved, |bone| (bone.own, matrix(&cluster.geometry_to_bone)))
    };
    let mut joints: Vec<(usize, DMat4)> = deformer.clusters.iter().map(joint).collect();
    let has_unmoved = (0..node.mesh.as_ref().map_or(0, |it| it.num_vertices))
        .any(|it| strongest(deformer, it).is_empty());
    joints.extend(has_unmoved.then_some(unmoved));
    match joints.len() <= usize::from(u16::MAX)
        && joints.iter().all(|joint| limits::are_sane(&joint.1.to_cols_array()))
    {
        true => Ok(Skin { joints }),
        false => {
            Err(Fault::new("its skin has over 65,535 joints, or a bind matrix that is not finite"))
        }
    }
}

/// At most four. `ufbx` has sorted them.
fn strongest(deformer: &ufbx::SkinDeformer, vertex: usize) -> &[ufbx::SkinWeight] {
    let all = deformer.vertices.get(vertex).and_then(|it| {
        deformer.weights.get(it.weight_begin as usize..)?.get(..it.num_weights as usize)
    });
    let all = all.unwrap_or_default();
    &all[..all.iter().take(4).take_while(|it| (1e-30..1e30).contains(&it.weight)).count()]
}

fn influence(deformer: &ufbx::SkinDeformer, vertex: usize) -> Influence {
    let weights = strongest(deformer, vertex);
    let mut influence = Influence { joints: [0; 4], weights: [1.0, 0.0, 0.0, 0.0] };
    influence.joints[0] = deformer.clusters.len() as u16;
    let sum: f64 = weights.iter().map(|it| it.weight).sum();
    for (at, weight) in weights.iter().enumerate() {
        influence.joints[at] = weight.cluster_index as u16;
        influence.weights[at] = (weight.weight / sum) as f32;
    }
    influence
}

fn geometry(
    mesh: &ufbx::Mesh,
    faces: &[u32],
    placing: DMat4,
    deformer: Option<&ufbx::SkinDeformer>,
) -> Result<Geometry, Fault> {
    let (mut geometry, normals) = (Geometry::default(), normal_matrix(placing));
    let (mut known, mut corners) = (HashMap::new(), vec![0; 3 * mesh.max_face_triangles]);
    limits::CORNERS.check(mesh.max_face_triangles)?;
    let mut vertex = |corner: usize| {
        let point = *mesh.vertex_indices.get(corner)? as usize;
        let position = placing.transform_point3(vector(*mesh.vertices.get(point)?));
        let normal = mesh
            .vertex_normal
            .indices
            .get(corner)
            .and_then(|&at| mesh.vertex_normal.values.get(at as usize));
        let normal =
            (normals * normal.map_or(DVec3::Y, |it| vector(*it))).normalize_or(DVec3::Y).as_vec3();
        let uv = mesh
            .vertex_uv
            .indices
            .get(corner)
            .and_then(|&at| mesh.vertex_uv.values.get(at as usize));
        let uv = uv.map_or(Vec2::ZERO, |it| Vec2::new(it.x as f32, 1.0 - it.y as f32));
        let identity =
            (point, normal.to_array().map(f32::to_bits), uv.to_array().map(f32::to_bits));
        limits::are_sane(position.as_ref()).then(|| {
            *known.entry(identity).or_insert_with(|| {
                geometry.positions.push(position);
                geometry.normals.push(normal);
                geometry.uvs.extend(mesh.vertex_uv.exists.then_some(uv));
                geometry.influences.extend(deformer.map(|it| influence(it, point)));
                geometry.positions.len() as u32 - 1
            })
        })
    };
    let mut triangles = Vec::new();
    let order = if placing.determinant() < 0.0 { [0, 2, 1] } else { [0, 1, 2] };
    for &index in faces.iter().filter(|&&it| mesh.faces[it as usize].num_indices >= 3) {
        let count = ufbx::triangulate_face(&mut corners, mesh, mesh.faces[index as usize]) as usize;
        for triangle in &corners.as_chunks::<3>().0[..count] {
            let [Some(a), Some(b), Some(c)] = order.map(|at| vertex(triangle[at] as usize)) else {
                return Err(Fault::new(format!(
                    "face {index} has a vertex that is missing or not finite"
                )));
            };
            triangles.push([a, b, c]);
        }
    }
    Ok(Geometry { triangles, ..geometry })
}
