use glam::DMat4;
use gltf::json::mesh::{Primitive, Semantic};

use super::attribute::{attribute, per_vertex};
use super::container::Container;
use super::lookup::item;
use crate::formats::Fault;
use crate::formats::notices::Notices;
use crate::scene::{Influence, Node, Skin};

/// Of four joints each. Only the four strongest of them all are kept.
const MOST_SETS: usize = 4;

/// Gives each skinned node its skin.
pub(super) fn attach(
    container: &Container<'_>,
    nodes: &mut [Node],
    scene_index: &[usize],
) -> Result<(), Fault> {
    for (index, json) in container.root.nodes.iter().enumerate() {
        let node = &mut nodes[scene_index[index]];
        let (Some(skin), Some(mesh)) = (json.skin, &node.mesh) else { continue };
        let json = item(&container.root.skins, skin, "skins")
            .map_err(|fault| fault.at(format!("nodes[{index}]")))?;
        let here = |fault: Fault| fault.at(format!("skins[{}]", skin.value()));
        let matrices = match json
            .inverse_bind_matrices
            .filter(|&matrices| container.is_stored_plainly(matrices))
        {
            Some(matrices) => {
                container.read(matrices).map_err(here)?.iter().map(DMat4::from_cols_array).collect()
            }
            None => vec![DMat4::IDENTITY; json.joints.len()],
        };
        let (count, used) = (json.joints.len(), mesh.joint_bounds().len());
        if matrices.len() < count || used > count {
            let cause = format!(
                "it has {count} joints and {} inverse bind matrices, and its mesh uses {used} joints",
                matrices.len()
            );
            return Err(here(Fault::new(cause)));
        }
        let joint = |(&joint, matrix): (&gltf::json::Index<gltf::json::Node>, DMat4)| {
            item(&container.root.nodes, joint, "nodes")
                .map(|_| (scene_index[joint.value()], matrix))
        };
        node.skin = Some(Skin {
            joints: json
                .joints
                .iter()
                .zip(matrices)
                .map(joint)
                .collect::<Result<_, _>>()
                .map_err(here)?,
        });
    }
    Ok(())
}

/// Each vertex's four strongest joints, from however many sets the file has.
pub(super) fn influences(
    container: &Container<'_>,
    primitive: &Primitive,
    count: usize,
    notices: &mut Notices,
) -> Result<Vec<Influence>, Fault> {
    let mut sets = Vec::new();
    while let [Some(joints), Some(weights)] = [Semantic::Joints, Semantic::Weights]
        .map(|kind| attribute(primitive, kind(sets.len() as u32)))
        && sets.len() < MOST_SETS
    {
        let read = |accessor| per_vertex(container, accessor, count, |four: [f64; 4]| four);
        sets.push((read(joints)?, read(weights)?));
    }
    let mut influence = |vertex: usize| {
        let all = sets
            .iter()
            .flat_map(|(joints, weights)| joints[vertex].into_iter().zip(weights[vertex]));
        let mut strongest: Vec<(f64, f64)> = all.filter(|&(_, weight)| weight > 0.0).collect();
        strongest.sort_by(|a, b| b.1.total_cmp(&a.1));
        if strongest.len() > 4 {
            notices.add("Where a vertex has more than four joints, the weakest are left out.");
        }
        let total: f64 = strongest.iter().take(4).map(|pair| pair.1).sum();
        // A vertex with no weight at all goes with the first joint.
        let mut influence = Influence { joints: [0; 4], weights: [1.0, 0.0, 0.0, 0.0] };
        for (slot, (joint, weight)) in strongest.into_iter().take(4).enumerate() {
            influence.joints[slot] = joint as u16;
            influence.weights[slot] = (weight / total) as f32;
        }
        influence
    };
    Ok((0..if sets.is_empty() { 0 } else { count }).map(&mut influence).collect())
}
