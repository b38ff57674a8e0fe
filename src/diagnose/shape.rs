//! Transforms that are no longer a turn and a stretch: mirrored, flattened or sheared.

use glam::{DMat3, DMat4, DVec3};

use super::Kind;
use super::report::{Event, Report, rough};
use crate::scene::{Channels, Clip, Evaluation, Node, NodeState, Scene};
use crate::transform::{Classification, product, skew};

/// A scale this far below the node's largest is zero, as far as an f32 inverse can tell.
const FLAT: f64 = 1e-6;
/// Degrees from square: above what six digits leave, and enough to see.
const NOTED_SHEAR: f64 = 0.05;
const WRONG_SHEAR: f64 = 1.0;
/// Shear is looked for at every key, or at about this many of them.
const MOST_SHEAR_TIMES: usize = 100;

pub(super) fn scales(report: &mut Report, node: &Node, channels: Option<&Channels>) {
    let keys = channels.map_or(&[][..], |channels| channels.scale.keys());
    let at_rest = keys.is_empty().then_some((0.0, node.pose.scale));
    let scales: Vec<(f64, DVec3)> =
        keys.iter().map(|key| (key.time, key.value)).chain(at_rest).collect();
    let steps = Classification::of(product(&node.steps));
    let largest = scales.iter().map(|(_, scale)| scale.abs().max_element()).fold(0.0, f64::max);
    let is_flat = |scale: DVec3| scale.abs().min_element() <= FLAT * largest;
    let spelled =
        |event: &Event<DVec3>| format!("({})", event.detail.to_array().map(rough).join(", "));

    let mirrors = |&&(_, scale): &&(f64, DVec3)| {
        !is_flat(scale) && (scale.element_product() < 0.0) != steps.mirrors
    };
    let turns_inside_out = scales.iter().any(|key| !mirrors(&key) && !is_flat(key.1));
    report.add(
        Kind::Mirror,
        scales
            .iter()
            .filter(mirrors)
            .map(|&(time, scale)| Event::new(time, 1.0, turns_inside_out).with(scale)),
        "Faces wind the other way and turns run backwards below it, which not every engine allows \
         for. Mirror the mesh itself, and keep the scale positive.",
        |event| match steps.mirrors {
            true => "its matrix has a negative determinant, which mirrors it".to_owned(),
            false => format!("the scale {} mirrors it", spelled(event)),
        },
    );

    let crossings = scales
        .windows(2)
        .filter(|pair| !is_flat(pair[0].1) && !is_flat(pair[1].1))
        .filter_map(|pair| {
            let [(start, from), (end, to)] = [pair[0], pair[1]];
            let axis = (0..3).find(|&axis| from[axis] * to[axis] < 0.0 && end > start)?;
            let u = from[axis] / (from[axis] - to[axis]);
            let mut scale = from.lerp(to, u);
            scale[axis] = 0.0;
            Some((start + u * (end - start), scale))
        });
    let flat =
        scales.iter().copied().filter(|key| is_flat(key.1) || steps.singular).chain(crossings);
    report.add(
        Kind::ZeroScale,
        flat.map(|(time, scale)| Event::new(time, 1.0, true).with(scale)),
        "Its matrix has no inverse there, so normals, picking and children's poses can become NaN. \
         Hide the node, or keep the scale a little above zero.",
        |event| match steps.singular {
            true => "its matrix has a determinant of 0, which flattens it".to_owned(),
            false => format!("the scale {} flattens it", spelled(event)),
        },
    );
}

/// Shear is reported where it enters the tree, and not again on every node below.
pub(super) fn shears(report: &mut Report, scene: &Scene, clip: Option<&Clip>) {
    let is_uneven =
        |scale: DVec3| scale.abs().max_element() > scale.abs().min_element() * (1.0 + 1e-4);
    let mut keyed = clip
        .into_iter()
        .flat_map(|clip| clip.channels.values())
        .flat_map(|channels| channels.scale.keys());
    let can_shear =
        scene.nodes.iter().any(|node| !node.steps.is_empty() || is_uneven(node.pose.scale))
            || keyed.any(|key| is_uneven(key.value));
    if !can_shear {
        return;
    }
    let keys =
        clip.map(Clip::key_times).filter(|times| !times.is_empty()).unwrap_or_else(|| vec![0.0]);
    let keys: Vec<f64> = keys.iter().copied().step_by(keys.len() / MOST_SHEAR_TIMES + 1).collect();
    // A child may be square with its parent at both keys, and askew between them.
    let between = keys.windows(2).map(|pair| pair[0].midpoint(pair[1]));
    let (mut events, mut evaluation) = (vec![Vec::new(); scene.nodes.len()], Evaluation::default());
    for time in keys.iter().copied().chain(between) {
        evaluation
            .place(scene, |node| NodeState { distorted: None, ..scene.state_of(node, clip, time) });
        let degrees = |matrix: DMat4| skew(DMat3::from_mat4(matrix)).to_degrees();
        let world = |node: usize| degrees(evaluation.nodes[node].world_from_local);
        for (node, events) in events.iter_mut().enumerate() {
            if world(node) > NOTED_SHEAR
                && scene.parent_of(node).is_none_or(|parent| world(parent) <= NOTED_SHEAR)
            {
                events.push(Event::new(time, world(node), world(node) > WRONG_SHEAR));
            }
        }
    }
    for (node, events) in events.into_iter().enumerate() {
        report.turn_to(node, None);
        report.add(
            Kind::Shear,
            events,
            "No translation, rotation and scale can hold that, so engines that keep only those \
             will show it differently. The usual cause is a turn below an uneven scale: scale the \
             mesh, and not its parent.",
            |event| format!("its axes in the world are {}° from square", rough(event.size)),
        );
    }
}
