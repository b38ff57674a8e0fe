//! Turning nodes by hand: the selected one with the trackball, and any limb about its joint.

use egui::{Pos2, Vec2};
use glam::DVec3;

use super::dial::Dial;
use super::hand::{Drag, Rank};
use super::{Stage, picking, skeleton, trackball};
use crate::app::ui::Desk;
use crate::app::ui::widgets::shortened;
use crate::app::workbench::Workbench;
use crate::rotation::quaternion::{from_axis_degrees, nearest_sign, to_axis_degrees};
use crate::rotation::{Axis, TrackballStyle};

/// Looking through more than this in every frame would make the pointer lag, so it waits for a press.
const MOST_HOVERED_VERTICES: usize = 300_000;
/// In points. A shorter lever would make a limb flail.
const SHORTEST_LEVER: f64 = 30.0;

/// It comes after any other handles, and before the scene is drawn.
pub fn offer(stage: &mut Stage, desk: &mut Desk) {
    if !desk.can_pose() {
        return;
    }
    let pointer = stage.hand.pointer(Rank::Part);
    if let Some(pointer) = pointer {
        stage.hand.picked = pick(stage, desk, pointer);
    }
    let (picked, selection) = (stage.hand.picked, desk.bench.selection());
    let on_ball = pointer.is_some_and(|pointer| trackball::holds(stage, desk, pointer));
    let is_part =
        picked.is_some_and(|(node, _)| node != selection || !on_ball || is_limb(&desk.bench, node));
    let picked = picked.filter(|&(node, _)| node < desk.bench.scene().nodes.len());
    let name = |node: usize| shortened(&desk.bench.scene().nodes[node].name, 32);
    let hint = || {
        picked.map_or_else(String::new, |(node, _)| {
            format!(
                "Drag to turn {} about its joint · click to select it · Ctrl snaps · Esc cancels",
                name(node)
            )
        })
    };
    let part = stage.hand.offer("part", Rank::Part, is_part.then_some(0.0), hint);
    let hint = || {
        format!(
            "Drag to turn {} freely · hold X, Y or Z to lock an axis · Ctrl snaps · Esc cancels",
            name(selection)
        )
    };
    let ball = stage.hand.offer("ball", Rank::Ball, on_ball.then_some(0.0), hint);

    if stage.response.is_pointer_button_down_on() && stage.hand.is_holding()
        || stage.response.clicked()
    {
        desk.bench.stop_motion();
    }
    let lit = picked.filter(|_| part.is_lit).map(|picked| picked.0);
    if let Some((node, point)) = picked.filter(|_| part.is_clicked || part.drag.is_some()) {
        desk.bench.select(node);
        match (part.drag, &desk.bench.keyed_angles(node)[..]) {
            (Some(drag), &[hinge]) => bend(stage, desk, hinge, point, drag),
            (Some(drag), _) => swing(stage, desk, point, drag),
            (None, _) => {}
        }
    }
    trackball::work(stage, desk, ball);
    if let Some(node) = lit.or(ball.is_lit.then_some(selection))
        && part.drag.or(ball.drag).is_none()
    {
        stage.lit = vec![false; desk.bench.scene().nodes.len()];
        for moved in desk.bench.scene().subtree(node) {
            stage.lit[moved] = true;
        }
    }
}

fn pick(stage: &Stage, desk: &Desk, pointer: Pos2) -> Option<(usize, DVec3)> {
    let meshes = desk.bench.scene().nodes.iter().flat_map(|node| &node.mesh);
    let is_affordable = stage.response.is_pointer_button_down_on()
        || meshes.map(|mesh| mesh.vertex_count()).sum::<usize>() <= MOST_HOVERED_VERTICES;
    let joint = skeleton::joint_near(stage, &desk.bench, pointer)
        .filter(|&(node, _)| desk.shown.skeleton && node != desk.bench.selection());
    joint.or_else(|| is_affordable.then(|| picking::node_along(&desk.bench, stage.ray(pointer)))?)
}

/// Whether a node hangs from a joint at one of its ends, where a body turns about its middle.
fn is_limb(bench: &Workbench, node: usize) -> bool {
    let bounds = bench.scene().nodes[node].mesh.as_ref().and_then(|mesh| mesh.bounds());
    bench.scene().parent_of(node).is_some()
        && bounds.is_none_or(|bounds| bounds.center().length() > 0.4 * bounds.radius())
}

/// A joint whose keys change one angle alone is a hinge, and a drag keeps to that angle.
fn bend(stage: &mut Stage, desk: &mut Desk, hinge: usize, grabbed: DVec3, drag: Drag) {
    let mut angles = desk.bench.euler_angles();
    let axis = angles.ring_axes()[angles.convention.product_order()[hinge]];
    let Some(dial) = Dial::through(desk.pivot(), axis, grabbed) else { return };
    let turn = dial.turn(stage, drag, angles.degrees[hinge]);
    if drag.has_changed {
        angles.degrees[hinge] = turn.degrees;
        desk.bench.set_rotation(angles);
    }
    let color = stage.palette.axis(angles.convention.axes()[hinge]);
    dial.draw_turn(stage, turn, color);
    stage.readout(drag.to, &desk.notation.angle(turn.degrees), color);
}

/// Turns the selected node so that the point that was grabbed points at the pointer.
fn swing(stage: &mut Stage, desk: &mut Desk, grabbed: DVec3, drag: Drag) {
    let pivot = desk.pivot();
    let start = stage.hand.remember(|| desk.bench.rotation());
    let shortest = SHORTEST_LEVER * stage.world_per_point(pivot.center);
    let grabbed = match grabbed.distance(pivot.center) < 0.5 * shortest {
        true => grabbed + (stage.eye() - grabbed).normalize_or_zero() * 2.0 * shortest,
        false => grabbed,
    };
    let [from, to] = [Vec2::ZERO, drag.to - drag.from].map(|by| {
        (pivot.axes.transpose() * (stage.slid(grabbed, by) - pivot.center)).normalize_or(DVec3::Z)
    });
    let (axis, degrees) = match drag.lock.map(Axis::unit) {
        Some(axis) => (axis, TrackballStyle::Sphere.angle_about(axis, from, to).to_degrees()),
        None => to_axis_degrees(TrackballStyle::Sphere.turn(from, to)),
    };
    let degrees = drag.snapped_degrees(degrees);
    let turn = from_axis_degrees(axis, degrees);
    if drag.has_changed {
        desk.bench.set_rotation(nearest_sign(turn * start, desk.bench.rotation()).normalize());
    }
    let color = stage.palette.accent;
    let end = pivot.center + pivot.axes * (turn * from) * grabbed.distance(pivot.center);
    stage.list.overlay.line(pivot.center, grabbed, 1.0, color.gamma_multiply(0.6));
    stage.list.overlay.line(pivot.center, end, 2.0, color);
    stage.list.overlay.dot(end, 8.0, color);
    stage.readout(drag.to, &desk.notation.angle(degrees), color);
}
