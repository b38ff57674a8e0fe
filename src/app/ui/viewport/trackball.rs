//! The virtual trackball: a ball on the screen that turns the selected node.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use egui::{Align2, Color32, Pos2, Stroke, vec2};
use glam::{DMat3, DQuat, DVec2, DVec3};

use super::gizmos::{arc, circle};
use super::hand::{Drag, Touch};
use super::pivot::RING_RADII;
use super::{Pivot, Stage};
use crate::app::ui::Desk;
use crate::app::ui::theme::bold;
use crate::rotation::Axis;
use crate::rotation::quaternion::{from_axis_degrees, nearest_sign, to_axis_degrees};

/// How far outside the ball its rim can be grabbed, in points.
const RIM: f32 = 6.0;
/// A release spins on with the mean velocity of this many seconds before it.
const FLICK_SECONDS: f64 = 0.12;
/// In radians a second. Slower than this is a hand coming to rest.
const SLOWEST_SPIN: f64 = 0.5;
const FASTEST_SPIN: f64 = 12.0;

/// The ball on the screen.
#[derive(Clone, Copy)]
struct Ball {
    center: Pos2,
    radius: f32,
}

#[derive(Clone)]
struct Grab {
    ball: Ball,
    /// The lifted point where the drag began, and the one under the pointer now.
    from: DVec3,
    to: DVec3,
    start_rotation: DQuat,
    lock: Option<Axis>,
    /// The times and rotations of the last few frames.
    recent: VecDeque<(f64, DQuat)>,
}

impl Ball {
    /// A little larger than the rings. A node that is out of sight has none.
    fn around(stage: &Stage, pivot: Pivot) -> Option<Self> {
        let radius =
            (1.07 * RING_RADII[0] * pivot.radius / stage.world_per_point(pivot.center)) as f32;
        Some(Self { center: stage.to_screen(pivot.center)?, radius: radius.max(1.0) })
    }

    fn pointer(&self, position: Pos2) -> DVec2 {
        let offset = (position - self.center) / self.radius;
        DVec2::new(offset.x.into(), (-offset.y).into())
    }

    fn to_screen(self, point: DVec3) -> Pos2 {
        self.center + vec2(point.x as f32, -point.y as f32) * self.radius
    }

    fn label(&self, stage: &Stage, point: DVec3, text: &str, color: Color32) {
        stage.text(
            self.to_screen(point) + vec2(14.0, -12.0),
            Align2::LEFT_CENTER,
            text,
            bold(12.5),
            color,
        );
    }

    /// The ball itself, with three great circles that turn with the node.
    fn draw_globe(&self, stage: &Stage, pivot: Pivot, rotation: DQuat) {
        let ink = stage.palette.text;
        stage.painter.circle(
            self.center,
            self.radius,
            ink.gamma_multiply(0.035),
            (1.2, ink.gamma_multiply(0.45)),
        );
        for axis in DVec3::AXES {
            let meridian = circle(view_from_parent(stage, pivot) * (rotation * axis), 0.0, TAU);
            self.draw(stage, meridian, Stroke::new(1.0, ink.gamma_multiply(0.22)));
        }
    }

    fn draw_arc(&self, stage: &Stage, from: DVec3, to: DVec3) {
        let (axis, color) = (from.cross(to).normalize_or(DVec3::Z), stage.palette.accent);
        self.draw(stage, arc(axis, from, from.angle_between(to)), Stroke::new(3.0, color));
        stage.painter.circle_stroke(self.to_screen(from), 4.5, (2.0, color));
        stage.painter.circle_filled(self.to_screen(to), 5.5, color);
    }

    /// Draws a path on the ball, fainter where it runs round the back.
    fn draw(&self, stage: &Stage, points: impl Iterator<Item = DVec3>, stroke: Stroke) {
        let points: Vec<DVec3> = points.collect();
        for side in points.chunk_by(|a, b| (a.z < 0.0) == (b.z < 0.0)) {
            let color =
                if side[0].z < 0.0 { stroke.color.gamma_multiply(0.3) } else { stroke.color };
            stage.painter.line(
                side.iter().map(|&point| self.to_screen(point)).collect(),
                (stroke.width, color),
            );
        }
    }
}

fn view_from_parent(stage: &Stage, pivot: Pivot) -> DMat3 {
    DMat3::from_mat4(stage.list.view_from_world) * pivot.axes
}

/// Whether a position is on the ball or its rim.
pub fn holds(stage: &Stage, desk: &Desk, position: Pos2) -> bool {
    Ball::around(stage, stage.pivot(desk))
        .is_some_and(|ball| ball.center.distance(position) <= ball.radius + RIM)
}

/// Turns the selected node by a drag, and draws the ball while the pointer is on it.
pub fn work(stage: &mut Stage, desk: &mut Desk, touch: Touch) {
    let (pivot, style) = (stage.pivot(desk), desk.trackball.style);
    let Some(ball) = Ball::around(stage, pivot).filter(|_| touch.is_lit) else { return };
    let Some(drag) = touch.drag else {
        let ink = stage.palette.text;
        stage.painter.circle_stroke(ball.center, ball.radius, (1.6, ink.gamma_multiply(0.5)));
        return;
    };
    let mut grab = stage.hand.remember(|| {
        let from = style.lift(ball.pointer(drag.from));
        let start_rotation = desk.bench.rotation();
        Grab {
            ball,
            from,
            to: from,
            start_rotation,
            lock: drag.lock,
            recent: VecDeque::from([(drag.time, start_rotation)]),
        }
    });
    grab.set_lock(drag.lock, desk.bench.rotation());
    grab.to = style.lift(grab.ball.pointer(drag.to));
    // The drag's turn, carried from view space into the parent's frame.
    let [from, to] =
        [grab.from, grab.to].map(|point| view_from_parent(stage, pivot).transpose() * point);
    let (axis, degrees) = match grab.lock {
        Some(axis) => (axis.unit(), style.angle_about(axis.unit(), from, to).to_degrees()),
        None => to_axis_degrees(style.turn(from, to)),
    };
    let degrees = drag.snapped_degrees(degrees);
    if drag.has_changed {
        let rotation = from_axis_degrees(axis, degrees) * grab.start_rotation;
        desk.bench.set_rotation(nearest_sign(rotation, desk.bench.rotation()).normalize());
        grab.record(drag.time, desk.bench.rotation());
    }
    if let Some(velocity) =
        grab.release_velocity(drag.time).filter(|_| drag.is_released && !drag.snaps)
    {
        desk.bench.spin(velocity);
    }
    desk.trackball.lifted_points = Some([grab.from, grab.to]);
    grab.draw(stage, desk, drag, degrees);
    stage.hand.keep(grab);
}

/// The ball's outline, faintly, so that one can tell where it ends.
pub fn draw_outline(stage: &Stage, desk: &Desk) {
    if let Some(ball) = Ball::around(stage, stage.pivot(desk)) {
        stage.painter.circle_stroke(
            ball.center,
            ball.radius,
            (1.2, stage.palette.text.gamma_multiply(0.14)),
        );
    }
}

/// The lifted points and their cross product, which stay after the drag.
pub fn draw_workings(stage: &Stage, desk: &Desk) {
    let pivot = stage.pivot(desk);
    let Some(ball) = Ball::around(stage, pivot) else { return };
    ball.draw_globe(stage, pivot, desk.bench.rotation());
    let Some([from, to]) = desk.trackball.lifted_points else { return };
    let (color, mark) = (stage.palette.accent, stage.palette.ghosts[1]);
    ball.draw_arc(stage, from, to);
    for (point, text) in [(from, "p₁"), (to, "p₂")] {
        stage.painter.line_segment([ball.center, ball.to_screen(point)], (1.5, color));
        ball.label(stage, point, text, color);
    }
    let cross = from.cross(to);
    let axis = [-1.2, 1.2].map(|reach| ball.to_screen(cross.normalize_or_zero() * reach));
    stage.painter.line_segment(axis, (1.0, mark.gamma_multiply(0.5)));
    stage.painter.line_segment([ball.center, ball.to_screen(cross)], (3.0, mark));
    ball.label(stage, cross, "p₁ × p₂", mark);
}

impl Grab {
    /// Pressing or releasing an axis's key starts afresh from here, so the node does not jump.
    fn set_lock(&mut self, lock: Option<Axis>, rotation: DQuat) {
        if std::mem::replace(&mut self.lock, lock) != lock {
            self.from = self.to;
            self.start_rotation = rotation;
        }
    }

    fn draw(&self, stage: &Stage, desk: &Desk, drag: Drag, degrees: f64) {
        let Self { ball, from, to, .. } = self;
        let pivot = desk.pivot();
        ball.draw_globe(stage, pivot, desk.bench.rotation());
        let angle = desk.notation.angle(degrees);
        let Some(axis) = self.lock else {
            ball.draw_arc(stage, *from, *to);
            return stage.readout(drag.to, &angle, stage.palette.accent);
        };
        let view_from_parent = view_from_parent(stage, pivot);
        let (direction, color) = (view_from_parent * axis.unit(), stage.palette.axis(axis));
        stage.painter.line_segment(
            [-1.25, 1.25].map(|reach| ball.to_screen(direction * reach)),
            (2.0, color),
        );
        let radians = degrees.to_radians() * view_from_parent.determinant().signum();
        ball.draw(stage, arc(direction, *from, radians), Stroke::new(3.0, color));
        stage.painter.circle_filled(ball.to_screen(*from), 4.0, color);
        stage.readout(drag.to, &format!("{angle} about {axis}"), color);
    }

    fn record(&mut self, now: f64, rotation: DQuat) {
        self.recent.push_back((now, rotation));
        // The newest sample from before the window stays: on a slow machine it may be the only one.
        while self.recent.get(1).is_some_and(|&(time, _)| now - time >= FLICK_SECONDS) {
            self.recent.pop_front();
        }
    }

    fn release_velocity(&self, now: f64) -> Option<DVec3> {
        let (&(then, earlier), &(last_moved, latest)) = (self.recent.front()?, self.recent.back()?);
        let (axis, degrees) = to_axis_degrees(latest * earlier.conjugate());
        let speed = degrees.to_radians() / (last_moved - then);
        (now - last_moved < FLICK_SECONDS && last_moved > then && speed > SLOWEST_SPIN)
            .then(|| axis * speed.min(FASTEST_SPIN))
    }
}
