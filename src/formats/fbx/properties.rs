//! A node's properties, at rest or at a moment in a take, and the curves that move them.

use glam::{DMat4, DQuat, DVec3};
use ufbx::{AnimCurve, AnimStack, InheritMode, Node};

pub const TRANSLATION: &str = "Lcl Translation";
pub const ROTATION: &str = "Lcl Rotation";
pub const SCALING: &str = "Lcl Scaling";
pub const PRE_AND_POST: [&str; 2] = ["PreRotation", "PostRotation"];
pub const PIVOTS: [&str; 4] = ["RotationOffset", "RotationPivot", "ScalingOffset", "ScalingPivot"];

pub fn vector(v: ufbx::Vec3) -> DVec3 {
    DVec3::new(v.x, v.y, v.z)
}

pub fn matrix(m: &ufbx::Matrix) -> DMat4 {
    DMat4::from_rows_array(&[
        m.m00, m.m01, m.m02, m.m03, m.m10, m.m11, m.m12, m.m13, m.m20, m.m21, m.m22, m.m23, 0.0,
        0.0, 0.0, 1.0,
    ])
}

/// A take and a time in it, or else the rest pose.
#[derive(Clone, Copy)]
pub struct Moment<'a>(pub Option<(&'a AnimStack, f64)>);

impl Moment<'_> {
    pub const REST: Self = Self(None);

    pub fn get(self, node: &Node, property: &str) -> DVec3 {
        let Some(rest) = ufbx::find_prop(&node.element.props, property).map(|it| it.value_vec4)
        else {
            return if property == SCALING { DVec3::ONE } else { DVec3::ZERO };
        };
        let value = self.0.map_or(rest, |(take, time)| {
            ufbx::evaluate_prop(&take.anim, &node.element, property, time).value_vec4
        });
        DVec3::new(value.x, value.y, value.z)
    }

    /// Where the whole product puts the node's origin in its parent, and how it turns it.
    pub fn local(self, node: &Node) -> (DVec3, DQuat) {
        let local = self.0.map_or(node.local_transform, |(take, time)| {
            ufbx::evaluate_transform(&take.anim, node, time)
        });
        let q = local.rotation;
        (vector(local.translation), DQuat::from_xyzw(q.x, q.y, q.z, q.w))
    }

    /// Along its own axes, with what it takes over from its ancestors axis by axis.
    pub fn scale(self, node: &Node) -> DVec3 {
        scale_givers(node).map(|giver| self.get(giver, SCALING)).product()
    }

    /// The scale of its parent, if its axes are not to be stretched by that.
    pub fn scale_to_undo(self, node: &Node) -> DVec3 {
        let scale = undone_parent(node).map_or(DVec3::ONE, |parent| self.scale(parent));
        scale.map(|factor| if factor.abs() < 1e-12 { 1.0 } else { factor })
    }
}

pub fn undone_parent(node: &Node) -> Option<&Node> {
    node.parent.as_deref().filter(|_| node.inherit_mode != InheritMode::Normal)
}

/// A node, and those whose scales multiply its own.
pub fn scale_givers(node: &Node) -> impl Iterator<Item = &Node> {
    std::iter::successors(Some(node), |node| {
        node.inherit_scale_node.as_deref().filter(|_| node.inherit_mode != InheritMode::Normal)
    })
}

/// Each with its axis.
pub fn curves<'a>(
    take: &'a AnimStack,
    node: &'a Node,
    property: &'a str,
) -> impl Iterator<Item = (usize, &'a AnimCurve)> {
    let values =
        take.layers.iter().filter_map(|layer| ufbx::find_anim_prop(layer, &node.element, property));
    values.flat_map(|it| {
        it.anim_value
            .curves
            .iter()
            .enumerate()
            .filter_map(|(axis, curve)| Some((axis, curve.as_deref()?)))
    })
}

/// Whether a curve stays at one value, but for the rounding of keys to 32 bits.
pub fn stays_at(curve: &AnimCurve, value: f64) -> bool {
    let slack = 2e-7 * value.abs() + 1e-9;
    curve.keyframes.iter().all(|key| {
        (key.value - value).abs() <= slack
            && f64::from(key.left.dy.abs().max(key.right.dy.abs())) <= slack
    })
}

/// Whether any take gives a property another value than it has at rest.
pub fn is_animated(file: &ufbx::Scene, node: &Node, property: &str) -> bool {
    let rest = Moment::REST.get(node, property);
    file.anim_stacks.iter().any(|take| {
        !Moment(Some((take, take.time_begin)))
            .get(node, property)
            .abs_diff_eq(rest, 2e-7 * rest.length() + 1e-9)
            || curves(take, node, property).any(|(axis, curve)| !stays_at(curve, rest[axis]))
    })
}
