//! FBX, binary and text. `ufbx` parses it and evaluates its curves.
//!
//! 1. `chain` lays each node's product of eleven factors out as poses and steps.
//! 2. `takes` gives those poses their tracks, whose keys `fit` finds.
//! 3. `mesh` and `material` give them something to draw.

mod chain;
mod fit;
mod material;
mod mesh;
mod properties;
mod takes;

use std::collections::HashSet;
use std::ops::Deref;
use std::path::Path;

use ufbx::{CoordinateAxis, ErrorType, ProgressResult};

use self::chain::{Chain, Places};
use super::notices::Notices;
use super::{Fault, Format, Opened, Progress, bones, limits};
use crate::scene::{Node, Scene, Unit, Up};

/// In bytes, for parsing and again for what is parsed.
const MOST_MEMORY: usize = u32::MAX as usize;

pub(super) fn read(bytes: &[u8], path: &Path, progress: &Progress) -> Result<Opened, Fault> {
    // ufbx takes only a line feed for the end of a comment.
    let is_old_mac_text = bytes.starts_with(b";") && !bytes.contains(&b'\n');
    let fed = is_old_mac_text
        .then(|| Vec::from_iter(bytes.iter().map(|&it| if it == b'\r' { b'\n' } else { it })));
    let bytes = fed.as_deref().unwrap_or(bytes);
    let (mut scene, mut notices) = (Scene::default(), Notices::default());
    let (file, has_meshes) = match parse(bytes, true, progress) {
        Ok(file) => (file, true),
        Err(fault) => (parse(bytes, false, progress).map_err(|_| fault)?, false),
    };
    limits::NODES.check(file.nodes.len())?;
    state_world(&file.settings, &mut scene, &mut notices);

    let (mut chains, mut places) = (Vec::new(), vec![None::<Places>; file.nodes.len()]);
    let mut names = HashSet::new();
    let mut waiting: Vec<&ufbx::Node> =
        file.root_node.children.iter().rev().map(Deref::deref).collect();
    while let Some(node) = waiting.pop() {
        let id = node.element.typed_id as usize;
        waiting.extend(node.children.iter().rev().map(Deref::deref));
        let parent = node.parent.as_ref().and_then(|it| places[it.element.typed_id as usize]);
        let chain = Chain::of(node, &file);
        let name = if node.element.name.is_empty() {
            format!("node_{id}")
        } else {
            node.element.name.to_string()
        };
        let name = unique(name, id, &mut names, &mut notices);
        let own = chain
            .add_nodes(&mut scene, &name, parent.map(|it| it.own))
            .map_err(|fault| fault.at(format!("node {name:?}")))?;
        names.extend(scene.nodes[own.first()..].iter().map(|node| node.name.clone()));
        places[id] = Some(own);
        chains.push((chain, own));
    }
    if scene.nodes.is_empty() {
        notices.add("The file has no nodes, so there is nothing to draw.");
        scene.nodes.push(Node::new("empty"));
    }
    note_doubts(&file, &mut notices);
    note_chains(&chains, &scene, &mut notices);
    scene.clips = takes::read(&file, &chains, progress)?;
    match has_meshes {
        true => mesh::attach(&chains, &places, &mut scene, path, &mut notices)?,
        false => notices.add("One of its meshes is damaged, so all are left out."),
    }
    let bone = |node: &ufbx::Ref<ufbx::Node>| {
        node.bone.as_ref().and(places[node.element.typed_id as usize])
    };
    let bones: Vec<usize> = file.nodes.iter().filter_map(bone).map(Places::first).collect();
    let is_bare = bare_skeletons(&scene, &bones);
    if !bones.is_empty() && is_bare.contains(&true) {
        let floors = bones::floor_nodes(&scene);
        bones::give_meshes(&mut scene, &floors, |node| is_bare[node]);
    }
    Ok(Opened::new(scene, Format::Fbx, notices.0))
}

/// Which nodes are of a skeleton that neither carries a mesh nor bends one. Without any mesh, all are.
fn bare_skeletons(scene: &Scene, bones: &[usize]) -> Vec<bool> {
    let count = scene.nodes.len();
    let mut tops: Vec<Option<usize>> = vec![None; count];
    bones.iter().for_each(|&bone| tops[bone] = Some(bone));
    for node in 0..count {
        tops[node] = scene.parent_of(node).and_then(|parent| tops[parent]).or(tops[node]);
    }
    let mut clothed = HashSet::new();
    for (index, node) in scene.nodes.iter().enumerate().filter(|(_, node)| node.mesh.is_some()) {
        clothed.extend([None, tops[index]]);
        clothed.extend(node.skin.iter().flat_map(|skin| &skin.joints).map(|joint| tops[joint.0]));
    }
    tops.iter().map(|top| !clothed.contains(top)).collect()
}

fn parse(bytes: &[u8], with_meshes: bool, progress: &Progress) -> Result<ufbx::SceneRoot, Fault> {
    let reached = std::cell::Cell::new(0);
    let watch = |state: &ufbx::Progress| {
        reached.set(state.bytes_read);
        match progress.reached_byte(state.bytes_read, 2 * state.bytes_total) {
            Ok(()) => ProgressResult::Continue,
            Err(_) => ProgressResult::Cancel,
        }
    };
    let allocator = || ufbx::AllocatorOpts { memory_limit: MOST_MEMORY, ..Default::default() };
    let options = ufbx::LoadOpts {
        temp_allocator: allocator(),
        result_allocator: allocator(),
        file_format: ufbx::FileFormat::Fbx,
        ignore_geometry: !with_meshes,
        generate_missing_normals: true,
        node_depth_limit: limits::DEPTH.most as u32,
        progress_cb: ufbx::ProgressCb::Ref(&watch),
        progress_interval_hint: 4096,
        ..Default::default()
    };
    ufbx::load_memory(bytes, options).map_err(|error| {
        let cause = match error.type_ {
            ErrorType::Cancelled => return Fault::new("it was cancelled"),
            _ if error.type_ == ErrorType::TruncatedFile || has_an_open_block(bytes) => {
                return Fault::new("it is cut short; export or download it again");
            }
            ErrorType::MemoryLimit => {
                "it needs more than the limit of 4 GB to be parsed".to_owned()
            }
            _ => format!("it is damaged, or is not FBX ({})", error.description.to_lowercase()),
        };
        Fault::new(cause).at(format!("after byte {}", reached.get()))
    })
}

/// Of a file that is text.
fn has_an_open_block(bytes: &[u8]) -> bool {
    let count = |brace: u8| memchr::memchr_iter(brace, bytes).count();
    !bytes.starts_with(b"Kaydara") && count(b'{') > count(b'}')
}

fn unique(
    mut name: String,
    id: usize,
    taken: &mut HashSet<String>,
    notices: &mut Notices,
) -> String {
    while Chain::names(&name).iter().any(|it| taken.contains(it)) {
        notices.add("Nodes that share a name have their index added to it.");
        name = format!("{name}_{id}");
    }
    name
}

/// Nothing is converted, so that the numbers are those that the artist saw.
fn state_world(settings: &ufbx::SceneSettings, scene: &mut Scene, notices: &mut Notices) {
    let axes = &settings.axes;
    let name =
        |axis: CoordinateAxis| ["+X", "−X", "+Y", "−Y", "+Z", "−Z", "no axis"][axis as usize];
    scene.presentation.up = match axes.up {
        CoordinateAxis::PositiveZ => Up::Z,
        CoordinateAxis::NegativeZ => Up::NegativeZ,
        CoordinateAxis::NegativeY => Up::NegativeY,
        _ => Up::Y,
    };
    let unit = Unit::of_metres(settings.unit_meters).unwrap_or(Unit::CENTIMETRES);
    scene.unit = Some(unit);
    let [up, right, front] = [axes.up, axes.right, axes.front].map(name);
    notices.add(match axes.up {
        CoordinateAxis::Unknown => format!("Its lengths are in {unit}. It names no axes, and is shown with Y up."),
        _ => format!("Its lengths are in {unit}, with {up} up, {right} to the right and {front} to the front."),
    });
    if matches!(axes.up, CoordinateAxis::PositiveX | CoordinateAxis::NegativeX) {
        notices.add("It is shown with Y up, as X cannot be.");
    }
}

fn note_doubts(file: &ufbx::Scene, notices: &mut Notices) {
    // The list of connections comes last, and damage before it can pass for the file's end.
    let is_unplaced = !file.meshes.is_empty() && file.nodes.iter().all(|node| node.mesh.is_none());
    let is_unbound =
        !file.anim_curves.is_empty() && file.anim_layers.iter().all(|it| it.anim_props.is_empty());
    if is_unplaced || is_unbound {
        notices.add(
            "It seems to be damaged: its meshes or its curves belong to no node, and are left out.",
        );
    }
    let mut overriding =
        file.anim_layers.iter().filter(|it| it.compose_rotation && !it.additive && it.blended);
    let is_doubtful = |layer: &ufbx::AnimLayer| {
        file.nodes.iter().any(|node| {
            node.rotation_order != ufbx::RotationOrder::Xyz
                && ufbx::find_anim_prop(layer, &node.element, properties::ROTATION).is_some()
        })
    };
    if overriding.any(|layer| is_doubtful(layer)) {
        notices.add("A layer overrides rotations whose order is not XYZ, which Maya may blend in another way.");
    }
}

fn note_chains(chains: &[(Chain<'_>, Places)], scene: &Scene, notices: &mut Notices) {
    let name = |index: usize| &scene.nodes[index].name;
    if let Some((turner, own)) = chains.iter().find_map(|it| Some((it.1.turner?, it.1.own))) {
        notices.add(format!("A node with a pivot or a post-rotation has its angles in a node above it: those of {:?} are in {:?}.", name(own), name(turner)));
    }
    if let Some((_, places)) = chains.iter().find(|it| it.0.has_lost_factors) {
        notices.add(format!("Pivots and pre-rotations that are animated, as those of {} are, are part of the keys and not steps.", name(places.own)));
    }
}
