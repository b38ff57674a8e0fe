use std::cell::RefCell;

use glam::{DMat4, DQuat, DVec3};
use poselab::rotation::quaternion::to_wxyz;
use poselab::rotation::{AngleUnit, Representation};
use poselab::scene::{Bounds, Evaluation, Presentation, Scene, Up};
use poselab::transform::product;

use super::cache::Cache;
use super::viewport::gizmos::{Pivot, RING_RADII};
use super::viewport::{Ground, Orbit, Trackball};
use crate::render::Viewport;
use crate::workbench::{Document, Workbench};

/// How numbers are written, in every view.
#[derive(Clone, Copy, Default)]
pub struct Notation {
    pub unit: AngleUnit,
    pub scalar_last: bool,
    pub row_vectors: bool,
}

impl Notation {
    pub fn components(&self, q: DQuat) -> [f64; 4] {
        if self.scalar_last { q.to_array() } else { to_wxyz(q) }
    }

    /// The letters of a quaternion's components.
    pub fn order(&self) -> &'static str {
        if self.scalar_last { "xyzw" } else { "wxyz" }
    }

    pub fn quaternion(&self) -> Representation {
        if self.scalar_last { Representation::QuatXyzw } else { Representation::QuatWxyz }
    }
}

/// What all the views work on, and work with.
pub struct Shared {
    pub bench: Workbench,
    pub notation: Notation,
    pub orbit: Orbit,
    pub ground: Ground,
    pub trackball: Trackball,
    pub show_skeleton: bool,
    /// This frame's pictures.
    pub viewports: Vec<Viewport>,
    /// The size of the whole scene, for nodes that have none of their own.
    scene_radius: f64,
    framed: Option<Up>,
    sizes: RefCell<Cache<(u64, usize), Size>>,
}

/// How far the selected node and all below it reach.
#[derive(Clone, Copy)]
struct Size {
    in_world: f64,
    in_own_units: f64,
}

impl Shared {
    pub fn new(document: Document, notation: Notation) -> Self {
        let unit_box = Bounds { min: -DVec3::ONE, max: DVec3::ONE };
        let mut shared = Self {
            bench: Workbench::new(document),
            notation,
            orbit: Orbit::new([0.0; 2], DQuat::IDENTITY),
            ground: Ground::under(unit_box, DQuat::IDENTITY),
            trackball: Trackball::default(),
            show_skeleton: true,
            viewports: Vec::new(),
            scene_radius: 1.0,
            framed: None,
            sizes: RefCell::default(),
        };
        shared.frame_scene_if_upended();
        shared
    }

    /// Lays the ground and aims the camera, at first and whenever another way becomes up.
    pub fn frame_scene_if_upended(&mut self) {
        let scene = self.bench.scene();
        let Presentation { up, orbit, .. } = scene.presentation;
        if self.framed.replace(up) == Some(up) {
            return;
        }
        let snapshots = scene.snapshots(self.bench.clip());
        let corners = snapshots
            .iter()
            .filter_map(|placed| placed.bounds(scene))
            .flat_map(|bounds| bounds.corners(DMat4::IDENTITY));
        let points: Vec<DVec3> = corners.collect();
        let bounds = Bounds::around(points.iter().copied())
            .unwrap_or(Bounds { min: DVec3::ZERO, max: DVec3::ZERO });
        let is_a_point = bounds.radius() == 0.0;
        let bounds = if is_a_point {
            Bounds { min: bounds.min - 1.0, max: bounds.max + 1.0 }
        } else {
            bounds
        };
        self.scene_radius = bounds.radius();
        self.ground = Ground::under(bounds, up.world_from_upright());
        self.orbit = Orbit::new(orbit.unwrap_or([32.0, -20.0]), up.world_from_upright());
        let rings: Vec<DVec3> =
            snapshots.iter().flat_map(|placed| self.room_for_gizmos(placed)).collect();
        // A model that lies far from its own origin would be a speck inside its rings.
        let rings_fit = self.selection_radius() < 2.1 * self.scene_radius;
        self.orbit.frame(
            if is_a_point { &rings } else { &points },
            if rings_fit || is_a_point { &rings } else { &[] },
        );
    }

    pub fn frame_selection(&mut self) {
        let room = self.room_for_gizmos(self.bench.evaluation());
        self.orbit.frame(&room, &room);
    }

    /// The left, right, top and bottom of the selected node's rings, as the camera sees them.
    fn room_for_gizmos(&self, evaluation: &Evaluation) -> [DVec3; 4] {
        let pivot = Pivot::of(&evaluation.nodes[self.bench.selection()], self.selection_radius());
        // A node that travels is seldom at the edge, and may come closer to it.
        let travels =
            self.bench.channels().is_some_and(|channels| !channels.translation.is_empty());
        let reach = if travels { 1.2 } else { 1.5 } * RING_RADII[0] * pivot.radius;
        [DVec3::X, DVec3::NEG_X, DVec3::Y, DVec3::NEG_Y]
            .map(|side| pivot.center + self.orbit.world_from_view() * side * reach)
    }

    pub fn pivot(&self) -> Pivot {
        Pivot::of(self.bench.placed(), self.selection_radius())
    }

    /// The selected node's size in the world. It is taken at rest, so that rings do not pulse.
    pub fn selection_radius(&self) -> f64 {
        self.size().in_world
    }

    /// The same in the node's own coordinates.
    pub fn selection_reach(&self) -> f64 {
        self.size().in_own_units
    }

    fn size(&self) -> Size {
        let (scene, selection) = (self.bench.scene(), self.bench.selection());
        *self.sizes.borrow_mut().get((self.bench.revision(), selection), || {
            let rest = scene.evaluate(None, 0.0);
            let stretch =
                |m: DMat4| (0..3).map(|i| m.col(i).truncate().length()).fold(0.0, f64::max);
            let reach = |(node, matrix): (usize, DMat4)| {
                let own = scene.nodes[node].mesh.as_ref().map_or(0.0, |mesh| mesh.reach());
                matrix.w_axis.truncate().length() + own * stretch(matrix)
            };
            let usable = |length: &f64| length.is_normal() && *length > 1e-6 * self.scene_radius;
            let (own, scale) = (
                rig(scene, &rest, selection).into_iter().map(reach).fold(0.0, f64::max),
                stretch(rest.nodes[selection].world_from_local),
            );
            let in_world = Some(own * scale).filter(usable).unwrap_or(0.15 * self.scene_radius);
            Size {
                in_world,
                in_own_units: [own, in_world / scale]
                    .into_iter()
                    .find(|reach| reach.is_normal())
                    .unwrap_or(1.0),
            }
        })
    }

    /// The selected node and all below it, each with its matrix into the selected node's frame.
    pub fn selection_rig(&self) -> Vec<(usize, DMat4)> {
        rig(self.bench.scene(), self.bench.evaluation(), self.bench.selection())
    }
}

fn rig(scene: &Scene, evaluation: &Evaluation, root: usize) -> Vec<(usize, DMat4)> {
    let mut rig: Vec<(usize, DMat4)> = Vec::new();
    for node in scene.subtree(root) {
        let parent = scene
            .parent_of(node)
            .and_then(|parent| rig.binary_search_by_key(&parent, |part| part.0).ok());
        let local = || product(&scene.nodes[node].steps) * evaluation.nodes[node].state.matrix();
        rig.push((node, parent.map_or(DMat4::IDENTITY, |parent| rig[parent].1 * local())));
    }
    rig
}
