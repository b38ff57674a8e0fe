//! The virtual trackball: a ball on the screen that turns the selected node.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use egui::{Align2, Color32, Key, PointerButton, Pos2, Stroke, Ui, vec2};
use glam::{DMat3, DQuat, DVec2, DVec3};
use poselab::rotation::quaternion::{nearest_sign, to_axis_degrees};
use poselab::rotation::{Axis, TrackballStyle};

use super::Stage;
use super::gizmos::{Pivot, RING_RADII, arc, circle};
use crate::ui::theme::bold;
use crate::workbench::Workbench;

/// A release spins on with the mean velocity of this many seconds before it.
const FLICK_SECONDS: f64 = 0.12;
/// In radians a second. Slower than this is a hand coming to rest.
const SLOWEST_SPIN: f64 = 0.5;
const FASTEST_SPIN: f64 = 12.0;

#[derive(Default)]
pub struct Trackball {
    pub style: TrackballStyle,
    /// Whether to draw the lifted points and their cross product, and keep them after a drag.
    pub explain: bool,
    grab: Option<Grab>,
    last_drag: Option<[DVec3; 2]>,
}

/// The ball on the screen.
#[derive(Clone, Copy)]
struct Ball {
    center: Pos2,
    radius: f32,
}

struct Grab {
    /// The viewport in which the drag began.
    viewport: egui::Id,
    ball: Ball,
    /// The lifted point where the drag began, and the one under the pointer now.
    points: [DVec3; 2],
    start_rotation: DQuat,
    lock: Option<Axis>,
    /// The times and rotations of the last few frames.
    recent: VecDeque<(f64, DQuat)>,
}

impl Ball {
    fn around(stage: &Stage, pivot: Pivot) -> Self {
        let apparent =
            (1.07 * RING_RADII[0] * pivot.radius / stage.world_per_point(pivot.center)) as f32;
        let largest = (0.47 * stage.rect.size().min_elem()).max(1.0);
        let center = stage.to_screen(pivot.center).filter(|center| stage.rect.contains(*center));
        Self {
            center: center.unwrap_or(stage.rect.center()),
            radius: apparent.max(70.0).min(largest),
        }
    }

    fn pointer(&self, position: Pos2) -> DVec2 {
        let offset = (position - self.center) / self.radius;
        DVec2::new(offset.x.into(), (-offset.y).into())
    }

    fn to_screen(self, point: DVec3) -> Pos2 {
        self.center + vec2(point.x as f32, -point.y as f32) * self.radius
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

impl Trackball {
    /// Turns the selected node with the left button.
    pub fn drive(&mut self, ui: &Ui, stage: &Stage, bench: &mut Workbench, pivot: Pivot) {
        let response = &stage.response;
        let (now, pressed, origin, alt) = ui.input(|i| {
            (i.time, i.pointer.primary_pressed(), i.pointer.press_origin(), i.modifiers.alt)
        });
        if pressed && response.contains_pointer() {
            bench.stop_motion();
        }
        if response.drag_started_by(PointerButton::Primary)
            && !alt
            && let Some(origin) = origin
        {
            let mut ball = Ball::around(stage, pivot);
            // Far from the ball every style goes dead, so it grows to meet the pointer.
            if ball.pointer(origin).length() > 1.5 {
                ball.radius = 1.15 * ball.center.distance(origin);
            }
            let points = [self.style.lift(ball.pointer(origin)); 2];
            let start_rotation = bench.rotation();
            let recent = VecDeque::from([(now, start_rotation)]);
            self.grab = Some(Grab {
                viewport: response.id,
                ball,
                points,
                start_rotation,
                lock: None,
                recent,
            });
        }
        let Some(grab) = self.grab.as_mut().filter(|grab| grab.viewport == response.id) else {
            return;
        };

        let view_from_parent = DMat3::from_mat4(stage.list.view_from_world) * pivot.axes;
        if let Some(position) = response.interact_pointer_pos() {
            let held = [Key::X, Key::Y, Key::Z]
                .into_iter()
                .position(|key| ui.input(|input| input.key_down(key)));
            grab.set_lock(held.map(|index| Axis::ALL[index]), bench.rotation());
            grab.points[1] = self.style.lift(grab.ball.pointer(position));
            let rotation = nearest_sign(
                grab.turn(self.style, view_from_parent) * grab.start_rotation,
                bench.rotation(),
            );
            bench.set_rotation(rotation.normalize());
            grab.remember(now, rotation);
        }
        if !response.dragged() {
            if let Some(velocity) = grab.release_velocity() {
                bench.spin(velocity);
            }
            self.last_drag = self.grab.take().map(|grab| grab.points);
        }
    }

    pub fn draw(&self, stage: &Stage, pivot: Pivot, rotation: DQuat) {
        let grab = self.grab.as_ref().filter(|grab| grab.viewport == stage.response.id);
        let ball = grab.map_or_else(|| Ball::around(stage, pivot), |grab| grab.ball);
        let ink = stage.palette.text;
        let hovered = stage
            .response
            .hover_pos()
            .is_some_and(|position| ball.pointer(position).length() < 1.0);
        let strength = if grab.is_some() || self.explain {
            0.45
        } else if hovered {
            0.3
        } else {
            0.14
        };
        let fill = if strength > 0.2 { ink.gamma_multiply(0.035) } else { Color32::TRANSPARENT };
        stage.painter.circle(ball.center, ball.radius, fill, (1.2, ink.gamma_multiply(strength)));

        let view_from_parent = DMat3::from_mat4(stage.list.view_from_world) * pivot.axes;
        if grab.is_some() || self.explain {
            for axis in DVec3::AXES {
                let meridian = circle(view_from_parent * (rotation * axis), 0.0, TAU);
                ball.draw(stage, meridian, Stroke::new(1.0, ink.gamma_multiply(0.22)));
            }
        }
        if let Some((grab, axis)) = grab.and_then(|grab| Some((grab, grab.lock?))) {
            let (direction, color) = (view_from_parent * axis.unit(), stage.palette.axis(axis));
            stage.painter.line_segment(
                [-1.25, 1.25].map(|reach| ball.to_screen(direction * reach)),
                (2.0, color),
            );
            let angle = self.style.angle_about(direction, grab.points[0], grab.points[1]);
            ball.draw(stage, arc(direction, grab.points[0], angle), Stroke::new(3.0, color));
            stage.painter.circle_filled(ball.to_screen(grab.points[0]), 4.0, color);
            let text = format!("{:.1}° about {axis}", angle.to_degrees());
            stage.text(
                ball.to_screen(grab.points[1]) + vec2(14.0, -12.0),
                Align2::LEFT_BOTTOM,
                &text,
                bold(12.5),
                color,
            );
        } else if let Some(points) =
            grab.map(|grab| grab.points).or(self.last_drag.filter(|_| self.explain))
        {
            self.draw_drag(stage, ball, points);
        }
    }

    fn draw_drag(&self, stage: &Stage, ball: Ball, [from, to]: [DVec3; 2]) {
        let color = stage.palette.accent;
        let axis = from.cross(to).normalize_or(DVec3::Z);
        ball.draw(stage, arc(axis, from, from.angle_between(to)), Stroke::new(3.0, color));
        stage.painter.circle_stroke(ball.to_screen(from), 4.5, (2.0, color));
        stage.painter.circle_filled(ball.to_screen(to), 5.5, color);
        let label = |point: DVec3, text: &str, color: Color32| {
            stage.text(
                ball.to_screen(point) + vec2(12.0, -8.0),
                Align2::LEFT_BOTTOM,
                text,
                bold(12.5),
                color,
            );
        };
        let degrees = to_axis_degrees(self.style.turn(from, to)).1;
        if !self.explain {
            return label(to, &format!("{degrees:.1}°"), color);
        }
        for (point, text) in [(from, "p₁"), (to, "p₂")] {
            stage.painter.line_segment([ball.center, ball.to_screen(point)], (1.5, color));
            label(point, text, color);
        }
        let (cross, warning) = (from.cross(to), stage.palette.warning);
        stage.painter.line_segment(
            [-1.2, 1.2].map(|reach| ball.to_screen(axis * reach)),
            (1.0, warning.gamma_multiply(0.5)),
        );
        stage.painter.arrow(ball.center, ball.to_screen(cross) - ball.center, (2.5, warning));
        label(cross, &format!("p₁ × p₂, turn {degrees:.1}°"), warning);
    }

    /// The lifted points of the drag that is under way, or else of the last one.
    pub fn lifted_points(&self) -> Option<[DVec3; 2]> {
        self.grab.as_ref().map(|grab| grab.points).or(self.last_drag)
    }
}

impl Grab {
    /// Pressing or releasing an axis's key starts afresh from here, so the node does not jump.
    fn set_lock(&mut self, lock: Option<Axis>, rotation: DQuat) {
        if std::mem::replace(&mut self.lock, lock) != lock {
            (self.points[0], self.start_rotation) = (self.points[1], rotation);
        }
    }

    /// The drag's turn, carried from view space into the parent's frame.
    fn turn(&self, style: TrackballStyle, view_from_parent: DMat3) -> DQuat {
        let [from, to] = self.points.map(|point| view_from_parent.transpose() * point);
        match self.lock {
            Some(axis) => {
                DQuat::from_axis_angle(axis.unit(), style.angle_about(axis.unit(), from, to))
            }
            None => style.turn(from, to),
        }
    }

    fn remember(&mut self, now: f64, rotation: DQuat) {
        self.recent.push_back((now, rotation));
        // The newest sample from before the window stays: on a slow machine it may be the only one.
        while self.recent.get(1).is_some_and(|&(time, _)| now - time >= FLICK_SECONDS) {
            self.recent.pop_front();
        }
    }

    fn release_velocity(&self) -> Option<DVec3> {
        let (&(then, earlier), &(now, latest)) = (self.recent.front()?, self.recent.back()?);
        let (axis, degrees) = to_axis_degrees(latest * earlier.conjugate());
        let speed = degrees.to_radians() / (now - then);
        (now > then && speed > SLOWEST_SPIN).then(|| axis * speed.min(FASTEST_SPIN))
    }
}
