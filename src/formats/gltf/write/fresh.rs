//! A glTF file from a scene alone.

use glam::{DMat3, DMat4, DQuat, DVec3};
use nalgebra::Matrix3;
use serde_json::json;

use super::meshes::Meshes;
use super::object::Object;
use super::output::{Form, Output, overflow};
use super::samplers::{PATHS, Sampler};
use crate::formats::export::World;
use crate::formats::{Fault, Progress};
use crate::rotation::nearest_rotation;
use crate::scene::{Bounds, Scene};
use crate::transform::{Decomposition, Pose, product};

/// An f32 key that is this many times further out than its path is wide would show its rounding.
const FAR: f64 = 100.0;

/// The scene's tracks have to be in glTF's own modes. `starts` has each clip's time zero.
pub(in crate::formats) fn write(
    scene: &Scene,
    starts: &[f64],
    world: World,
    form: Form,
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<Vec<u8>, Fault> {
    let (mut output, mut meshes) = (Output::new(form), Meshes::default());
    let mut tree = Tree::default();
    let (rest, far) = (scene.evaluate(None, 0.0), far_offsets(scene));
    for (index, (node, placed)) in scene.nodes.iter().zip(&rest.nodes).enumerate() {
        progress.reached(index, scene.nodes.len())?;
        // A log's body has no place at rest, and would wait a whole map away from its path.
        let translation = if node.is_logged() && far[index] != DVec3::ZERO {
            DVec3::ZERO
        } else {
            node.pose.translation - far[index]
        };
        let own = tree.add(&node.name, &Pose { translation, ..node.pose })?;
        if placed.visible {
            meshes.attach(node, placed.color, &mut tree.nodes[own].0, &mut output)?;
        }
    }
    let has_skins = scene.nodes.iter().any(|node| node.skin.is_some());
    let pose =
        Pose { rotation: world.turn.into(), scale: DVec3::splat(world.scale), ..Pose::IDENTITY };
    // A skin's joints need one root above them all.
    let top = (pose != Pose::IDENTITY || has_skins)
        .then(|| tree.add("Y up, metres", &pose))
        .transpose()?;
    for (index, node) in scene.nodes.iter().enumerate() {
        let steps = poses_of(product(&node.steps))
            .map_err(|fault| fault.at(format!("the steps of {:?}", node.name)))?;
        let origin = (far[index] != DVec3::ZERO)
            .then_some(("origin", Pose { translation: far[index], ..Pose::IDENTITY }));
        let mut parent = scene.parent_of(index).or(top);
        for (role, pose) in ["steps", "shear"].into_iter().zip(steps).chain(origin) {
            let helper = tree.add(&format!("{} {role}", node.name), &pose)?;
            tree.link(parent.replace(helper), helper);
        }
        tree.link(parent, index);
    }
    tree.roots.extend(top);
    if tree.nodes.len() > scene.nodes.len() + usize::from(top.is_some()) {
        notices.push("Steps, shear and far origins are held by further nodes, above those that they belong to.".to_owned());
    }
    if rest
        .nodes
        .iter()
        .zip(&scene.nodes)
        .any(|(placed, node)| !placed.visible && node.mesh.is_some())
    {
        notices.push("Hidden nodes are written without their meshes.".to_owned());
    }
    let animations = animations(scene, starts, &far, &mut output);
    output.root.set_list("animations", &animations);
    tree.finish(&mut output.root);
    meshes.finish(&mut output.root);
    output.finish()
}

/// The scene's nodes keep their indices, and any others follow them.
#[derive(Default)]
struct Tree {
    /// Each with its children.
    nodes: Vec<(Object, Vec<usize>)>,
    roots: Vec<usize>,
}

impl Tree {
    fn add(&mut self, name: &str, pose: &Pose) -> Result<usize, Fault> {
        let mut node = Object::of(json!({ "name": name }));
        set_pose(&mut node, pose)?;
        self.nodes.push((node, Vec::new()));
        Ok(self.nodes.len() - 1)
    }

    fn link(&mut self, parent: Option<usize>, child: usize) {
        parent.map_or(&mut self.roots, |parent| &mut self.nodes[parent].1).push(child);
    }

    fn finish(mut self, root: &mut Object) {
        self.nodes.iter_mut().for_each(|(node, children)| node.set_list("children", children));
        root.set_list("nodes", &Vec::from_iter(self.nodes.into_iter().map(|node| node.0)));
        root.set("scenes", json!([{ "nodes": self.roots }]));
        root.set("scene", 0);
    }
}

pub(super) fn set_pose(node: &mut Object, pose: &Pose) -> Result<(), Fault> {
    if !(pose.matrix().as_mat4().is_finite() && pose.scale.as_vec3().is_finite()) {
        return Err(overflow());
    }
    PATHS.into_iter().chain(["matrix"]).for_each(|name| node.remove(name));
    if pose.translation != DVec3::ZERO {
        node.set("translation", pose.translation.to_array());
    }
    if pose.rotation.quat() != DQuat::IDENTITY {
        node.set("rotation", pose.rotation.quat().to_array().map(|part| part.clamp(-1.0, 1.0)));
    }
    if pose.scale != DVec3::ONE {
        node.set("scale", pose.scale.to_array());
    }
    Ok(())
}

/// A matrix as poses, the outermost first. No one pose can shear, but by the singular value
/// decomposition `U S Vᵀ`, two can.
fn poses_of(matrix: DMat4) -> Result<Vec<Pose>, Fault> {
    if Decomposition::of(matrix).projective {
        return Err(Fault::new("they have perspective, which glTF cannot hold"));
    } else if let Some(pose) = Decomposition::exact_pose(matrix, 1e-9) {
        return Ok(Vec::from_iter((matrix != DMat4::IDENTITY).then_some(pose)));
    }
    let linear = Matrix3::from_column_slice(&DMat3::from_mat4(matrix).to_cols_array());
    let svd = linear.try_svd(true, true, f64::EPSILON, 200);
    let parts = svd.and_then(|svd| Some((svd.u?, svd.singular_values, svd.v_t?)));
    let (u, values, v) = parts.ok_or_else(|| Fault::new("their matrix overflows"))?;
    let [u, v] = [u, v].map(|it| DMat3::from_cols_slice(it.as_slice()));
    // Either may mirror, which goes into the scale.
    let [first, second] = [u, v].map(|it| it.determinant().signum());
    let scale = DVec3::from_slice(values.as_slice()) * first * second;
    Ok(vec![
        Pose {
            translation: matrix.w_axis.truncate(),
            rotation: nearest_rotation(u * first).into(),
            scale,
        },
        Pose { rotation: nearest_rotation(v * second).into(), ..Pose::IDENTITY },
    ])
}

/// For each node, the middle of its path if that is in map coordinates, and else zero.
fn far_offsets(scene: &Scene) -> Vec<DVec3> {
    let offset = |node: usize| {
        let keys = scene
            .clips
            .iter()
            .filter_map(|clip| clip.channels.get(&node))
            .flat_map(|it| it.translation.keys());
        let path = Bounds::around(keys.map(|key| key.value));
        path.filter(|it| it.center().length() > (FAR * it.radius()).max(1000.0))
            .map_or(DVec3::ZERO, |it| it.center().round())
    };
    (0..scene.nodes.len()).map(offset).collect()
}

fn animations(scene: &Scene, starts: &[f64], far: &[DVec3], output: &mut Output) -> Vec<Object> {
    let mut animations = Vec::new();
    for (clip, &start) in scene.clips.iter().zip(starts) {
        let (mut channels, mut samplers) = (Vec::new(), Vec::new());
        for (&node, tracks) in clip.channels.range(..scene.nodes.len()) {
            let mut tracks = tracks.clone();
            if far[node] != DVec3::ZERO {
                tracks
                    .translation
                    .edit(|keys| keys.iter_mut().for_each(|key| key.value -= far[node]));
            }
            for (path, keys) in
                PATHS.into_iter().filter_map(|path| Some((path, Sampler::of(&tracks, path)?)))
            {
                channels.push(
                    json!({ "sampler": samplers.len(), "target": { "node": node, "path": path } }),
                );
                keys.write(start, output, samplers.push_mut(Object::default()));
            }
        }
        let animation = json!({ "name": clip.name, "channels": channels, "samplers": samplers });
        animations.extend((!channels.is_empty()).then(|| Object::of(animation)));
    }
    animations
}
