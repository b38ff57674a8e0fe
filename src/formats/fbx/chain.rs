//! An FBX node's matrix is `T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹`, and
//! one of ours is `steps · T · R · S`. What stands left of R becomes steps. If anything stands
//! between R and S, R goes into a node above, and that becomes the steps of the node itself.

use glam::{DQuat, DVec3};
use ufbx::RotationOrder;

use super::properties::{
    Moment, PIVOTS, PRE_AND_POST, ROTATION, SCALING, TRANSLATION, curves, is_animated,
    scale_givers, undone_parent,
};
use crate::formats::{Fault, limits};
use crate::rotation::{Axis, EulerAngles, EulerConvention, EulerFrame, Orientation};
use crate::scene::{Node, Scene};
use crate::transform::Operation;

pub struct Chain<'a> {
    pub node: &'a ufbx::Node,
    pub euler: EulerConvention,
    /// Whether R is the file's own angles, and not the product of R with animated neighbours.
    pub has_angles: bool,
    /// Whether the position is that of the whole product, with no pivots apart from it.
    pub follows_origin: bool,
    pub has_lost_factors: bool,
    /// In degrees about X, Y and Z, in that order.
    pre: DVec3,
    post: DVec3,
    rotation_offset: DVec3,
    rotation_pivot: DVec3,
    scaling_offset: DVec3,
    scaling_pivot: DVec3,
    /// T, where it is a step, as it has to be to come after a pre-rotation and keep its numbers.
    fixed_translation: Option<DVec3>,
    has_turner: bool,
    /// Whether it has to undo an uneven scale of its parent's, which takes a node of its own.
    compensates: bool,
}

/// The scene's nodes for one of the file's, outermost first.
#[derive(Clone, Copy)]
pub struct Places {
    pub compensator: Option<usize>,
    pub turner: Option<usize>,
    pub own: usize,
}

impl Places {
    pub fn first(self) -> usize {
        self.compensator.or(self.turner).unwrap_or(self.own)
    }

    pub fn turning(self) -> usize {
        self.turner.unwrap_or(self.own)
    }
}

impl<'a> Chain<'a> {
    pub fn of(node: &'a ufbx::Node, file: &ufbx::Scene) -> Self {
        let (rest, moves) =
            (|name: &str| Moment::REST.get(node, name), |name: &str| is_animated(file, node, name));
        let order = if node.use_rotation_space { node.rotation_order } else { RotationOrder::Xyz };
        let has_angles = order != RotationOrder::Spheric && !PRE_AND_POST.into_iter().any(moves);
        let has_lost_factors = !has_angles || PIVOTS.into_iter().any(moves);
        let compensates = has_uneven_scale_to_undo(node, file);
        let follows_origin = has_lost_factors || compensates;
        let [pre, post] = PRE_AND_POST
            .map(|it| if has_angles && node.use_rotation_space { rest(it) } else { DVec3::ZERO });
        let [rotation_offset, mut rotation_pivot, scaling_offset, mut scaling_pivot] =
            PIVOTS.map(|it| if follows_origin { DVec3::ZERO } else { rest(it) });
        // Freezing a transform leaves pivots behind that do nothing.
        let is_idle = [pre, post, rest(ROTATION)] == [DVec3::ZERO; 3]
            && rest(SCALING) == DVec3::ONE
            && !moves(ROTATION)
            && !moves(SCALING);
        if is_idle {
            (rotation_pivot, scaling_pivot) = (DVec3::ZERO, DVec3::ZERO);
        }
        let is_fixed = pre != DVec3::ZERO && !follows_origin && !moves(TRANSLATION);
        Self {
            node,
            euler: convention(order),
            has_angles,
            follows_origin,
            has_lost_factors,
            pre,
            post,
            rotation_offset,
            rotation_pivot,
            scaling_offset,
            scaling_pivot,
            fixed_translation: is_fixed.then(|| rest(TRANSLATION)),
            has_turner: !is_idle
                && [post, rotation_pivot, scaling_offset, scaling_pivot] != [DVec3::ZERO; 4],
            compensates,
        }
    }

    /// Of its compensator, its turner and itself.
    pub fn names(name: &str) -> [String; 3] {
        [format!("{name} (scale compensation)"), Node::turner_name(name), name.to_owned()]
    }

    pub fn add_nodes(
        &self,
        scene: &mut Scene,
        name: &str,
        mut parent: Option<usize>,
    ) -> Result<Places, Fault> {
        let mut add = |name: String| {
            let index = scene.nodes.len();
            scene.nodes.push(Node {
                parent: parent.replace(index),
                euler: self.euler,
                ..Node::new(name)
            });
            index
        };
        let [compensator, turner, own] = Self::names(name);
        let places = Places {
            compensator: self.compensates.then(|| add(compensator)),
            turner: self.has_turner.then(|| add(turner)),
            own: add(own),
        };
        let (nodes, rest) = (&mut scene.nodes, Moment::REST);
        nodes[places.own].visible =
            (!self.node.visible && self.node.children.is_empty()).then_some(false);
        nodes[places.own].pose.scale = self.scale(rest);
        nodes[places.own].pose.translation = self.scaled_pivot(rest);
        nodes[places.turning()].pose.rotation = self.rotation(rest);
        nodes[places.first()].pose.translation = self.translation(rest);
        if let Some(compensator) = places.compensator {
            nodes[compensator].pose.scale = self.compensation(rest);
        }
        self.add_steps(nodes, places);
        let is_sane = |node: &Node| {
            let numbers = [node.pose.matrix(), crate::transform::product(&node.steps)]
                .map(|it| it.to_cols_array());
            node.pose.rotation.written_quat().is_finite()
                && limits::are_sane(numbers.as_flattened())
        };
        match nodes[places.first()..].iter().all(is_sane) {
            true => Ok(places),
            false => Err(Fault::new(
                "its transform has a number that is not finite, or is far too large",
            )),
        }
    }

    /// In the order in which they act on a point.
    fn add_steps(&self, nodes: &mut [Node], places: Places) {
        let Self { rotation_offset, rotation_pivot, scaling_offset, scaling_pivot, .. } = *self;
        let shift = |name: &str, by: DVec3| {
            (by != DVec3::ZERO).then(|| (name.to_owned(), Operation::Translate(by + 0.0)))
        };
        let turn = |name: &str, axis: Axis, degrees: f64| {
            let operation = Operation::Rotate { axis: DVec3::AXES[axis.index()], degrees };
            (degrees != 0.0).then(|| (format!("{name} {}", axis.letter()), operation))
        };
        let inner = [
            shift("scaling pivot", scaling_pivot),
            shift("scaling offset", scaling_offset),
            shift("rotation pivot⁻¹", -rotation_pivot),
        ];
        let post = Axis::ALL
            .into_iter()
            .rev()
            .map(|axis| turn("post-rotation⁻¹", axis, -self.post[axis.index()]));
        let pre = Axis::ALL.map(|axis| turn("pre-rotation", axis, self.pre[axis.index()]));
        let outer = [
            shift("rotation pivot", rotation_pivot),
            shift("rotation offset", rotation_offset),
            shift("translation", self.fixed_translation.unwrap_or_default()),
        ];
        let steps = (inner.into_iter().chain(post).flatten().map(|step| (places.own, step)))
            .chain(pre.into_iter().chain(outer).flatten().map(|step| (places.turning(), step)));
        for (node, (name, operation)) in steps {
            nodes[node].steps.push(operation.into());
            nodes[node].step_names.push(name);
        }
    }

    /// Of its outermost node. Unless that is a compensator, it comes before the pre-rotation.
    pub fn translation(&self, moment: Moment<'_>) -> DVec3 {
        let whole = match self.follows_origin {
            true => moment.local(self.node).0,
            false if self.fixed_translation.is_some() => return DVec3::ZERO,
            false => moment.get(self.node, TRANSLATION),
        };
        if self.compensates || self.pre == DVec3::ZERO {
            whole
        } else {
            turn_of(self.pre).conjugate() * whole
        }
    }

    pub fn rotation(&self, moment: Moment<'_>) -> Orientation {
        if !self.has_angles {
            return moment.local(self.node).1.into();
        }
        let by_axis = moment.get(self.node, ROTATION);
        EulerAngles::new(
            self.euler,
            self.euler.axes().map(|axis| by_axis[axis.index()] + 0.0).into(),
        )
        .into()
    }

    pub fn scale(&self, moment: Moment<'_>) -> DVec3 {
        moment.scale(self.node)
            / if self.compensates { DVec3::ONE } else { moment.scale_to_undo(self.node) }
    }

    pub fn compensation(&self, moment: Moment<'_>) -> DVec3 {
        moment.scale_to_undo(self.node).recip()
    }

    /// `S · Sp⁻¹` is this shift after S.
    pub fn scaled_pivot(&self, moment: Moment<'_>) -> DVec3 {
        -moment.get(self.node, SCALING) * self.scaling_pivot + 0.0
    }
}

fn turn_of(degrees: DVec3) -> DQuat {
    EulerAngles::new(convention(RotationOrder::Xyz), degrees).to_quat()
}

/// FBX's XYZ turns about the fixed X first.
fn convention(order: RotationOrder) -> EulerConvention {
    use Axis::{X, Y, Z};
    let axes = match order {
        RotationOrder::Xyz | RotationOrder::Spheric => [X, Y, Z],
        RotationOrder::Xzy => [X, Z, Y],
        RotationOrder::Yzx => [Y, Z, X],
        RotationOrder::Yxz => [Y, X, Z],
        RotationOrder::Zxy => [Z, X, Y],
        RotationOrder::Zyx => [Z, Y, X],
    };
    EulerConvention::new(EulerFrame::Extrinsic, axes).unwrap_or_default()
}

fn has_uneven_scale_to_undo(node: &ufbx::Node, file: &ufbx::Scene) -> bool {
    let Some(parent) = undone_parent(node) else { return false };
    let is_uneven = |moment: Moment<'_>| {
        let scale = moment.scale_to_undo(node);
        scale.max_element() - scale.min_element() > 1e-5 * scale.abs().max_element()
    };
    let scaled: Vec<&ufbx::Node> =
        scale_givers(parent).filter(|giver| is_animated(file, giver, SCALING)).collect();
    is_uneven(Moment::REST)
        || file.anim_stacks.iter().any(|take| {
            let keys = scaled
                .iter()
                .flat_map(|giver| curves(take, giver, SCALING))
                .flat_map(|it| it.1.keyframes.iter());
            keys.map(|key| key.time)
                .chain([take.time_begin])
                .any(|time| is_uneven(Moment(Some((take, time)))))
        })
}
