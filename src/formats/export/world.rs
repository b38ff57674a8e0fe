//! The change of up and of units between a scene and the format that it goes to.

use glam::{DMat4, DQuat, DVec3};

use crate::formats::Format;
use crate::scene::{Bounds, Scene, Up};

/// What the scene's world is multiplied by.
#[derive(Clone, Copy)]
pub(in crate::formats) struct World {
    pub turn: DQuat,
    pub scale: f64,
}

impl World {
    pub fn for_gltf(scene: &Scene, source: Format, notices: &mut Vec<String>) -> Self {
        Self::new(scene, source, ("glTF", ("metres", 1.0)), notices)
    }

    /// The format names no unit, and most of its readers take centimetres. One that was BVH stays.
    pub fn for_bvh(scene: &Scene, source: Format, notices: &mut Vec<String>) -> Self {
        let unit = if source == Format::Bvh { unit(scene, source) } else { ("centimetres", 0.01) };
        Self::new(scene, source, ("BVH", unit), notices)
    }

    fn new(
        scene: &Scene,
        source: Format,
        (format, wanted): (&str, Unit),
        notices: &mut Vec<String>,
    ) -> Self {
        let (up, own) = (scene.presentation.up, unit(scene, source));
        if up != Up::Y {
            notices.push(format!("It has {up}, and is turned to Y up for {format}."));
        }
        if own != wanted {
            let taken = if source == Format::Gltf { "in" } else { "taken to be in" };
            notices.push(format!(
                "Its lengths are {taken} {}, and are written in {} for {format}.",
                own.0, wanted.0
            ));
        }
        let turn = if up == Up::Y { DQuat::IDENTITY } else { up.world_from_upright().inverse() };
        Self { turn, scale: own.1 / wanted.1 }
    }

    pub fn matrix(self) -> DMat4 {
        DMat4::from_scale_rotation_translation(DVec3::splat(self.scale), self.turn, DVec3::ZERO)
    }
}

/// A name, and its metres.
type Unit = (&'static str, f64);

/// A skeleton's is told by its size. All else is in metres.
fn unit(scene: &Scene, source: Format) -> Unit {
    let is_deep = (0..scene.nodes.len()).any(|node| scene.ancestors(node).nth(3).is_some());
    let placed = scene.evaluate(scene.clips.first(), 0.0).nodes;
    let joints = (0..scene.nodes.len()).filter(|&node| scene.parent_of(node).is_some());
    let size = Bounds::around(joints.map(|node| placed[node].world_from_local.w_axis.truncate()))
        .map_or(0.0, |bounds| (bounds.max - bounds.min).max_element());
    match size {
        _ if !(source == Format::Bvh || (source == Format::Scene && is_deep && size > 20.0)) => {
            ("metres", 1.0)
        }
        ..5.0 => ("metres", 1.0),
        ..600.0 => ("centimetres", 0.01),
        _ => ("millimetres", 0.001),
    }
}
