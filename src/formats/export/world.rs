//! The change of up and of units between a scene and the format that it goes to.

use glam::{DMat4, DQuat, DVec3};

use crate::formats::Format;
use crate::scene::{Bounds, Scene, Unit, Up};

/// What the scene's world is multiplied by.
#[derive(Clone, Copy)]
pub(in crate::formats) struct World {
    pub turn: DQuat,
    pub scale: f64,
}

impl World {
    pub fn for_gltf(scene: &Scene, source: Format, notices: &mut Vec<String>) -> Self {
        Self::new(scene, source, "glTF", Some(Unit::METRES), notices)
    }

    /// The format names no unit, and most of its readers take centimetres. One that was BVH stays.
    pub fn for_bvh(scene: &Scene, source: Format, notices: &mut Vec<String>) -> Self {
        let wanted = (source != Format::Bvh).then_some(Unit::CENTIMETRES);
        Self::new(scene, source, "BVH", wanted, notices)
    }

    /// With no unit `wanted`, the scene keeps its own.
    fn new(
        scene: &Scene,
        source: Format,
        format: &str,
        wanted: Option<Unit>,
        notices: &mut Vec<String>,
    ) -> Self {
        let (up, own) = (scene.presentation.up, unit(scene, source));
        let wanted = wanted.unwrap_or(own);
        if up != Up::Y {
            notices.push(format!("It has {up}, and is turned to Y up for {format}."));
        }
        if own != wanted {
            let taken = if source == Format::Gltf || scene.unit.is_some() {
                "in"
            } else {
                "taken to be in"
            };
            notices.push(format!(
                "Its lengths are {taken} {own}, and are written in {wanted} for {format}."
            ));
        }
        let turn = if up == Up::Y { DQuat::IDENTITY } else { up.world_from_upright().inverse() };
        Self { turn, scale: own.metres() / wanted.metres() }
    }

    pub fn matrix(self) -> DMat4 {
        DMat4::from_scale_rotation_translation(DVec3::splat(self.scale), self.turn, DVec3::ZERO)
    }
}

/// Unless the file said, a skeleton's is told by its size, and all else is in metres.
fn unit(scene: &Scene, source: Format) -> Unit {
    if let Some(stated) = scene.unit {
        return stated;
    }
    let is_deep = (0..scene.nodes.len()).any(|node| scene.ancestors(node).nth(3).is_some());
    if !(source == Format::Bvh || (source == Format::Scene && is_deep)) {
        return Unit::METRES;
    }
    let placed = scene.evaluate(scene.clips.first(), 0.0).nodes;
    let joints = (0..scene.nodes.len()).filter(|&node| scene.parent_of(node).is_some());
    let size = Bounds::around(joints.map(|node| placed[node].world_from_local.w_axis.truncate()))
        .map_or(0.0, |bounds| (bounds.max - bounds.min).max_element());
    match size {
        _ if source == Format::Scene && (size <= 20.0 || size.is_nan()) => Unit::METRES,
        ..5.0 => Unit::METRES,
        ..600.0 => Unit::CENTIMETRES,
        _ => Unit::MILLIMETRES,
    }
}
