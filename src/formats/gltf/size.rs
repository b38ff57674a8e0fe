//! Adds up what a file would decode to. Many meshes or channels may share one accessor, so a
//! small file can stand for a great deal.

use gltf::json::mesh::{Mode, Semantic};
use gltf::json::validation::Checked;
use gltf::json::{Accessor, Index, Root};

use super::attribute::attribute;
use crate::formats::{Fault, limits};

pub(super) fn check(root: &Root) -> Result<(), Fault> {
    limits::NODES.check(root.nodes.len())?;
    let count = |index: Index<Accessor>| {
        root.accessors
            .get(index.value())
            .map_or(0, |accessor| usize::try_from(accessor.count.0).unwrap_or(usize::MAX))
    };
    let (mut vertices, mut keys, mut joints) = (0, 0, 0);
    for primitive in root.meshes.iter().flat_map(|mesh| &mesh.primitives) {
        let positions = attribute(primitive, Semantic::Positions).map_or(0, count);
        let is_chained =
            matches!(primitive.mode, Checked::Valid(Mode::TriangleStrip | Mode::TriangleFan));
        let corners = primitive.indices.map_or(positions, count).saturating_mul(if is_chained {
            3
        } else {
            1
        });
        // Without normals, every corner becomes a vertex of its own.
        let has_normals = attribute(primitive, Semantic::Normals).is_some();
        limits::VERTICES
            .add(&mut vertices, positions.max(if has_normals { corners / 6 } else { corners }))?;
    }
    for animation in &root.animations {
        let samplers = animation
            .channels
            .iter()
            .filter_map(|channel| animation.samplers.get(channel.sampler.value()));
        for sampler in samplers {
            limits::KEYS.add(&mut keys, count(sampler.input))?;
        }
    }
    for skin in root.nodes.iter().filter_map(|node| root.skins.get(node.skin?.value())) {
        limits::JOINTS
            .add(&mut joints, skin.joints.len().max(skin.inverse_bind_matrices.map_or(0, count)))?;
    }
    Ok(())
}
