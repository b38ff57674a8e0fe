//! Points that can be dragged: across the screen, or over a ball.

use std::fmt::Debug;
use std::hash::Hash;

use egui::{Color32, Painter, Pos2, Vec2};
use glam::{DMat4, DVec3};

use super::hand::Touch;
use super::{Pivot, Stage, round_step};
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::fixed;

/// How near the pointer has to be, in points.
pub const GRIP: f32 = 9.0;
/// How far out the knob of an axis or a vector stands, in a diagram's radii.
pub const KNOB_REACH: f64 = 1.6;
/// Ctrl snaps to a round step of at least this many points.
pub const SNAP_POINTS: f64 = 14.0;

/// What is being done to a tip.
pub struct Pull {
    pub touch: Touch,
    /// Its new value, in a frame in which the drag changed it.
    pub moved: Option<DVec3>,
}

/// The mark of a point that can be dragged.
pub fn knob(painter: &Painter, at: Pos2, color: Color32, is_lit: bool) {
    let palette = Palette::of(painter.ctx());
    if is_lit {
        painter.circle_filled(at, 12.0, color.gamma_multiply(0.3));
    }
    let rim = if is_lit { palette.text } else { palette.well };
    painter.circle(at, if is_lit { 6.5 } else { 5.0 }, color, (1.5, rim));
}

impl Stage {
    pub fn knob(&self, at: DVec3, color: Color32, touch: Touch) {
        if let Some(position) = self.to_screen(at) {
            knob(&self.painter, position, color, touch.is_lit);
            self.taken.borrow_mut().push(egui::Rect::from_center_size(position, Vec2::splat(10.0)));
        }
    }

    fn offer_tip(&mut self, name: impl Hash + Debug, at: DVec3, hint: &str) -> Touch {
        let at = self.to_screen(at);
        self.hand.offer_tip(name, at, GRIP, || format!("{hint} · Ctrl snaps · Esc cancels"))
    }

    /// A point that stays under the pointer at its own depth. `frame` carries it into the world.
    pub fn tip(&mut self, name: impl Hash + Debug, frame: DMat4, value: DVec3, hint: &str) -> Pull {
        let touch = self.offer_tip(name, frame.project_point3(value), hint);
        let moved = touch.drag.and_then(|drag| {
            let (frame, start) = self.hand.remember(|| (frame, value));
            let (inverse, grabbed) = (frame.try_inverse()?, frame.project_point3(start));
            let slid = |by: Vec2| inverse.project_point3(self.slid(grabbed, by));
            let step = round_step(SNAP_POINTS * slid(Vec2::RIGHT).distance(slid(Vec2::ZERO)));
            let moved = (start + (slid(drag.to - drag.from) - slid(Vec2::ZERO)))
                .map(|part| drag.snapped(part, step));
            let coordinates = moved.to_array().map(|part| fixed(part, 2)).join("  ");
            self.readout(drag.to, &coordinates, self.palette.text);
            Some(moved).filter(|moved| drag.has_changed && moved.abs().max_element() < 1e15)
        });
        Pull { touch, moved }
    }

    /// The end of a unit vector in a pivot's axes, drawn `length` radii long.
    pub fn tip_on_ball(
        &mut self,
        name: impl Hash + Debug,
        pivot: Pivot,
        (direction, length): (DVec3, f64),
        hint: &str,
    ) -> Pull {
        let touch = self.offer_tip(name, pivot.point(direction * length), hint);
        let moved = touch.drag.filter(|drag| drag.has_changed).and_then(|drag| {
            let start = self.hand.remember(|| direction);
            if drag.to == drag.from {
                return Some(start);
            }
            let grabbed = pivot.point(start * length);
            let [near, far] = self.ray(self.to_screen(grabbed)? + (drag.to - drag.from));
            let along = (far - near).normalize();
            // Off the ball, the nearest point of its outline stands in.
            let across =
                (near - pivot.center).reject_from_normalized(along) / (length * pivot.radius);
            let side = (grabbed - pivot.center).dot(grabbed - self.eye()).signum();
            let on_ball = across + along * side * (1.0 - across.length_squared()).max(0.0).sqrt();
            let direction = (pivot.axes.transpose() * on_ball).try_normalize()?;
            // Axes and diagonals, and the directions halfway between them.
            (direction / direction.abs().max_element())
                .map(|part| drag.snapped(part, 0.5))
                .try_normalize()
        });
        Pull { touch, moved }
    }
}
