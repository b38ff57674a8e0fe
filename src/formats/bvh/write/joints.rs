//! A scene's nodes as rigid joints.

use std::collections::HashSet;

use glam::{DMat3, DVec3};

use super::rate::Frames;
use crate::formats::export::World;
use crate::formats::{Fault, Progress};
use crate::rotation::{Axis, EulerAngles, EulerConvention, EulerFrame};
use crate::scene::{Clip, PlacedNode, Scene};
use crate::transform::{Decomposition, Rigid, skew};

/// A joint with no order of its own gets the commonest, unless that comes within 20° of its lock.
const LEAST_CLEARANCE: f64 = 0.34;

pub(super) struct Rig<'a> {
    pub scene: &'a Scene,
    pub clip: Option<&'a Clip>,
    pub world: World,
    /// For each node, the axis that is reversed while it is mirrored. Another choice would be half a turn away.
    mirror_axes: Vec<usize>,
}

pub(super) struct Joint {
    pub name: String,
    /// In the first frame.
    pub offset: DVec3,
    pub moves: bool,
    pub first_angles: EulerAngles,
    /// Whether it was one when it was read.
    pub is_end_site: bool,
    /// Where its own End Site goes, if it needs one.
    pub tip: DVec3,
}

impl<'a> Rig<'a> {
    pub fn new(scene: &'a Scene, clip: Option<&'a Clip>, world: World, start: f64) -> Self {
        let axis =
            |node: &PlacedNode| Decomposition::of(node.world_from_local).pose.scale.min_position();
        Self {
            scene,
            clip,
            world,
            mirror_axes: scene.evaluate(clip, start).nodes.iter().map(axis).collect(),
        }
    }

    /// Each joint's pose in its parent.
    pub fn poses(&self, time: f64) -> Vec<Rigid> {
        let placed = self.scene.evaluate(self.clip, time).nodes;
        let rigid = |node: usize| {
            let mut matrix = placed[node].world_from_local;
            if matrix.determinant() < 0.0 {
                *matrix.col_mut(self.mirror_axes[node]) *= -1.0;
            }
            let pose = Decomposition::of(matrix).pose;
            Rigid::new(
                self.world.turn * pose.rotation.quat(),
                self.world.matrix().transform_point3(pose.translation),
            )
        };
        let worlds: Vec<Rigid> = (0..placed.len()).map(rigid).collect();
        let local = |node: usize| {
            self.scene
                .parent_of(node)
                .map_or(worlds[node], |up| worlds[up].inverse() * worlds[node])
        };
        (0..placed.len()).map(local).collect()
    }

    pub fn joints(
        &self,
        frames: &Frames,
        notices: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Vec<Joint>, Fault> {
        let orders: Vec<EulerConvention> = ["zxy", "zyx", "yxz", "xyz", "xzy", "yzx"]
            .into_iter()
            .filter_map(|order| EulerConvention::from_name(&format!("intrinsic-{order}")))
            .collect();
        let first = self.poses(frames.start);
        let (mut travel, mut clearance) =
            (vec![0.0f64; first.len()], vec![[1.0f64; 6]; first.len()]);
        for (frame, time) in frames.times().enumerate() {
            progress.reached(frame, 2 * frames.count)?;
            for (node, pose) in self.poses(time).into_iter().enumerate() {
                if !(pose.translation.is_finite() && pose.rotation.is_finite()) {
                    return Err(Fault::new(format!(
                        "the world matrix of {:?} overflows at {time} s",
                        self.scene.nodes[node].name
                    )));
                }
                travel[node] = travel[node].max(pose.translation.distance(first[node].translation));
                let matrix = DMat3::from_quat(pose.rotation);
                for (least, order) in clearance[node].iter_mut().zip(&orders) {
                    // The outer and inner rings' axes line up at lock.
                    let [outer, _, inner] = order.axes().map(Axis::index);
                    *least = least.min((1.0 - matrix.col(inner)[outer].powi(2)).max(0.0).sqrt());
                }
            }
        }
        self.note_distortion(frames, notices);
        let mut names = HashSet::from(["scene_root".to_owned()]);
        let joint = |(node, pose): (usize, &Rigid)| {
            let clear = clearance[node];
            let best = (0..6).rev().max_by(|&a, &b| {
                clear[a].min(LEAST_CLEARANCE).total_cmp(&clear[b].min(LEAST_CLEARANCE))
            });
            let order = self.own_order(node).unwrap_or(orders[best.unwrap_or(0)]);
            let written =
                self.scene.state_of(node, self.clip, frames.start).pose.rotation.written_angles();
            let plain = EulerAngles::from_quat(order, pose.rotation);
            let reach = self.scene.nodes[node]
                .mesh
                .as_ref()
                .map_or(0.0, |mesh| mesh.reach() * self.world.scale);
            Joint {
                name: self.name(node, &mut names),
                offset: pose.translation,
                moves: self.scene.parent_of(node).is_none()
                    || travel[node] > 1e-5 * pose.translation.length().max(0.1),
                first_angles: written.filter(|it| it.convention == order).unwrap_or(plain),
                is_end_site: self.is_end_site(node),
                tip: DVec3::Y * if reach > 0.0 { reach } else { 0.25 * pose.translation.length() },
            }
        };
        Ok(first.iter().enumerate().map(joint).collect())
    }

    /// BVH lists intrinsic turns, and its readers expect three different axes.
    fn own_order(&self, node: usize) -> Option<EulerConvention> {
        let own = self.scene.nodes[node].euler;
        let keys = self
            .clip
            .and_then(|clip| clip.channels.get(&node))
            .map_or(&[][..], |it| it.rotation.keys());
        let is_given = own != EulerConvention::default()
            || keys.first().is_some_and(|key| key.value.written_angles().is_some());
        EulerConvention::new(EulerFrame::Intrinsic, own.product_order().map(|at| own.axes()[at]))
            .filter(|order| is_given && !order.is_proper())
    }

    fn is_end_site(&self, node: usize) -> bool {
        let own = &self.scene.nodes[node];
        let is_named =
            |parent: usize| own.name.strip_suffix("_end") == Some(&self.scene.nodes[parent].name);
        self.scene.parent_of(node).is_some_and(is_named)
            && own.pose.rotation.quat().is_near_identity()
            && self.clip.is_none_or(|clip| !clip.channels.contains_key(&node))
    }

    /// Most readers end a name at a space.
    fn name(&self, node: usize, taken: &mut HashSet<String>) -> String {
        let is_unfit =
            |letter: char| letter.is_whitespace() || letter.is_control() || "{}".contains(letter);
        let mut name = self.scene.nodes[node].name.replace(is_unfit, "_");
        while name.is_empty() || !taken.insert(name.clone()) {
            name = format!("{name}_{node}");
        }
        name
    }

    fn note_distortion(&self, frames: &Frames, notices: &mut Vec<String>) {
        let moments = frames
            .times()
            .step_by(frames.count / 16 + 1)
            .map(|time| self.scene.evaluate(self.clip, time).nodes);
        let mut first_scales = Vec::new();
        let (mut scaled, mut sheared, mut mirrored) = (None, None, None);
        for placed in moments {
            for (node, matrix) in
                placed.iter().map(|it| DMat3::from_mat4(it.world_from_local)).enumerate()
            {
                let lengths = DVec3::from_array([0, 1, 2].map(|axis| matrix.col(axis).length()));
                if first_scales.len() == node {
                    first_scales.push(lengths.x);
                }
                let first = first_scales[node];
                let is_scaled = (lengths - first).abs().max_element() > 1e-3 * first;
                scaled = scaled.or(is_scaled.then_some(node));
                sheared = sheared.or((skew(matrix) > 1e-3).then_some(node));
                mirrored = mirrored.or((matrix.determinant() < 0.0).then_some(node));
            }
        }
        for (what, node) in
            [("uneven or changing scale", scaled), ("shear", sheared), ("mirror", mirrored)]
        {
            let Some(node) = node else { continue };
            let name = &self.scene.nodes[node].name;
            notices.push(format!(
                "BVH has no {what}, so that of {name:?} is left out. The joints still go to the right places."
            ));
        }
    }
}
