//! The selected node's own axes, as arrows that move it.

use egui::Pos2;
use glam::DVec3;

use super::hand::{Drag, Rank};
use super::tips::SNAP_POINTS;
use super::{Stage, gizmos, round_step};
use crate::app::ui::Desk;
use crate::app::ui::widgets::fixed;
use crate::rotation::Axis;

/// In units of the pivot's radius. The part nearer the middle is left to the trackball.
const GRABBED_FROM: f64 = 0.6;
/// How near the pointer has to be, in points.
const GRIP: f32 = 6.0;
/// An arrow that looks shorter than this many points is seen end-on, and shows no way to go.
const SHORTEST: f32 = 12.0;

#[derive(Clone, Copy)]
struct Grab {
    center: DVec3,
    direction: DVec3,
    translation: DVec3,
}

/// It reaches past the rings, unless the picture ends just outside the body.
fn length(stage: &Stage, desk: &Desk) -> f64 {
    if stage.has_room_for_rings || !desk.selection_size().stands_alone { 1.72 } else { 1.25 }
}

fn direction(desk: &Desk, axis: Axis) -> DVec3 {
    desk.pivot().axes * (desk.bench.rotation() * axis.unit())
}

/// Offers the arrows to the hand, and gives the one that is lit.
pub fn offer(stage: &mut Stage, desk: &mut Desk) -> Option<Axis> {
    let (pivot, mut lit) = (stage.pivot(desk), None);
    for axis in Axis::ALL {
        let direction = direction(desk, axis);
        let gap = stage.hand.pointer(Rank::Arrow).filter(|_| desk.can_pose()).and_then(|pointer| {
            let [tail, tip] = [GRABBED_FROM, length(stage, desk)]
                .map(|reach| stage.to_screen(pivot.center + direction * reach * pivot.radius));
            let (tail, tip) = tail.zip(tip).filter(|(tail, tip)| tail.distance(*tip) > SHORTEST)?;
            let gap = tail
                .lerp(tip, fraction_along([tail, tip], pointer).clamp(0.0, 1.0))
                .distance(pointer);
            let grip = stage.hand.reach(GRIP);
            (gap <= grip || tip.distance(pointer) <= 1.6 * grip).then_some(gap)
        });
        let hint =
            || format!("Drag to move it along its own {axis} axis · Ctrl snaps · Esc cancels");
        let touch = stage.hand.offer(("arrow", axis), Rank::Arrow, gap, hint);
        lit = lit.or(touch.is_lit.then_some(axis));
        if let Some(drag) = touch.drag {
            let translation = desk.bench.placed().state.pose.translation;
            let grab =
                stage.hand.remember(|| Grab { center: pivot.center, direction, translation });
            slide(stage, desk, grab, drag, axis);
        }
    }
    lit
}

fn fraction_along([from, to]: [Pos2; 2], position: Pos2) -> f32 {
    (position - from).dot(to - from) / (to - from).length_sq()
}

fn slide(stage: &mut Stage, desk: &mut Desk, grab: Grab, drag: Drag, axis: Axis) -> Option<()> {
    let (point, color) = (stage.world_per_point(grab.center), stage.palette.axis(axis));
    let at = |distance: f64| grab.center + grab.direction * distance;
    let line = [stage.to_screen(grab.center)?, stage.to_screen(at(50.0 * point))?];
    // The distance along the axis of the point that appears beside a position.
    let distance = |position: Pos2| {
        let [near, far] = stage.ray(line[0].lerp(line[1], fraction_along(line, position)));
        let across = grab.direction.reject_from(far - near);
        let distance = (near - grab.center).dot(across) / across.length_squared();
        stage.to_screen(at(distance)).map(|_| distance)
    };
    let moved =
        drag.snapped(distance(drag.to)? - distance(drag.from)?, round_step(SNAP_POINTS * point));
    let shift = desk
        .bench
        .placed()
        .world_from_parent
        .try_inverse()?
        .transform_vector3(grab.direction * moved);
    if drag.has_changed && shift.is_finite() {
        desk.bench.set_translation(grab.translation + shift);
    }
    stage.list.overlay.line(at(-2e3 * point), at(2e3 * point), 1.0, color.gamma_multiply(0.5));
    stage.list.overlay.dot(grab.center, 6.0, color);
    stage.readout(drag.to, &format!("{} along {axis}", fixed(moved, 3)), color);
    Some(())
}

pub fn draw(stage: &mut Stage, desk: &Desk, lit: Option<Axis>) {
    let pivot = stage.pivot(desk);
    for axis in Axis::ALL {
        let [neck, tip] = [GRABBED_FROM, length(stage, desk)]
            .map(|reach| pivot.center + direction(desk, axis) * reach * pivot.radius);
        if !desk.can_pose() {
            gizmos::axis_line(stage, pivot.center, tip, axis);
            continue;
        }
        let (color, point) = (stage.palette.axis(axis), stage.world_per_point(tip));
        let (width, head) = if lit == Some(axis) { (4.0, 18.0) } else { (2.0, 13.0) };
        stage.list.sketch.line(pivot.center, neck, 1.2, color.gamma_multiply(0.6));
        stage.list.overlay.arrow(neck, tip, width, head * point, color);
        stage.label_beyond(neck, tip, &axis.letter().to_string(), color);
    }
}
