use std::ops::RangeInclusive;

use egui::{PointerButton, Response, Ui, Vec2};
use glam::{DMat4, DQuat, DVec2, DVec3};

use super::two_fingers_on;
use crate::app::ui::options::{ANY, Options};
use crate::rotation::Axis;
use crate::scene::Bounds;

/// The tangent of half the vertical field of view, about 30° in all.
const HALF_HEIGHT: f64 = 0.27;
const DEGREES_PER_POINT: f64 = 0.35;
const ZOOM: RangeInclusive<f64> = 1e-4..=100.0;

/// What a viewport has to have room for.
#[derive(Clone, Copy)]
pub enum Fit {
    Model,
    ModelAndRings,
}

/// The camera that all viewports share. It circles a target.
#[derive(Clone)]
pub struct Orbit {
    /// A point that travels with the scene. The target is measured from it.
    pub anchor: DVec3,
    target: DVec3,
    /// How far the picture has been slid, in units of the framing distance, which suits any viewport.
    pan: DVec3,
    /// Carries Y to whichever way is up.
    pub upright: DQuat,
    yaw: f64,
    pitch: f64,
    /// Multiplies the distance at which the framed points just fit.
    zoom: f64,
    /// Half the width and height that have to be in sight at the target, for each [`Fit`]. The
    /// distance follows for each viewport's shape, so that a narrow one shows as much as a wide one.
    framed: [f64; 4],
}

impl Orbit {
    pub fn new([yaw, pitch]: [f64; 2], upright: DQuat) -> Self {
        Self {
            anchor: DVec3::ZERO,
            target: DVec3::ZERO,
            pan: DVec3::ZERO,
            upright,
            yaw,
            pitch,
            zoom: 1.0,
            framed: [1.0; 4],
        }
    }

    pub fn frame(&mut self, model: &[DVec3], rings: &[DVec3]) {
        let view_from_world = self.world_from_view().inverse();
        let in_view = || {
            model
                .iter()
                .chain(rings)
                .map(|&point| view_from_world * point)
                .filter(|point| point.is_finite())
        };
        let Some(bounds) = Bounds::around(in_view()).filter(|bounds| bounds.radius() > 0.0) else {
            return;
        };
        self.target = self.world_from_view() * bounds.center();
        // What is nearer than the target needs more room, by as much as in a picture of the usual shape.
        let half_size = |point: DVec3| {
            let offset = point - bounds.center();
            offset.truncate().abs() + offset.z * HALF_HEIGHT * DVec2::new(1.3, 1.0)
        };
        let alone = 1.02 * in_view().take(model.len()).map(half_size).fold(DVec2::ZERO, DVec2::max);
        let with_rings = alone.max(1.05 * in_view().map(half_size).fold(DVec2::ZERO, DVec2::max));
        self.framed = [alone.x, alone.y, with_rings.x, with_rings.y];
        self.zoom = 1.0;
        self.pan = DVec3::ZERO;
    }

    pub fn options(&mut self, options: &mut Options<'_>) {
        if !options.is_reading() {
            options.presentation.orbit = Some([self.yaw, self.pitch]);
        }
        options.vector("target", &mut self.target);
        options.numbers("framed", &mut self.framed, 0.0..=*ANY.end());
        options.vector("pan", &mut self.pan);
        options.number("zoom", &mut self.zoom, ZOOM);
    }

    pub fn focus(&self) -> DVec3 {
        self.anchor + self.target
    }

    /// Puts the camera on that side of its target, or on the other if it is there already.
    pub fn look_from(&mut self, side: DVec3) {
        let is_there = (self.world_from_view() * DVec3::Z).dot(side) > 1.0 - 1e-9;
        let side = (self.upright.inverse() * if is_there { -side } else { side }).round() + 0.0;
        self.yaw = side.x.atan2(side.z).to_degrees();
        self.pitch = -90.0 * side.y + 0.0;
    }

    pub fn world_from_view(&self) -> DQuat {
        self.upright * Axis::Y.turn(self.yaw) * Axis::X.turn(self.pitch)
    }

    fn distance(&self, aspect: f64, fit: Fit) -> f64 {
        let (width, height) = match (fit, self.framed) {
            (Fit::Model, [width, height, _, _]) | (Fit::ModelAndRings, [_, _, width, height]) => {
                (width, height)
            }
        };
        self.zoom * (width / aspect).max(height).max(1e-30) / HALF_HEIGHT
    }

    /// `view_from_world` and `clip_from_view`.
    pub fn matrices(&self, aspect: f64, fit: Fit) -> (DMat4, DMat4) {
        self.looking_at(self.focus(), self.distance(aspect, fit), aspect)
    }

    /// The same from the same side, but filling the picture with a ball.
    pub fn close_up(&self, center: DVec3, radius: f64, aspect: f64) -> (DMat4, DMat4) {
        self.looking_at(center, self.zoom * radius / (HALF_HEIGHT * aspect.min(1.0)), aspect)
    }

    /// From the same side, with no pan or zoom.
    pub fn unsteered(&self) -> Self {
        Self::new([self.yaw, self.pitch], self.upright)
    }

    fn looking_at(&self, target: DVec3, distance: f64, aspect: f64) -> (DMat4, DMat4) {
        let eye =
            target + self.pan * distance / self.zoom + self.world_from_view() * DVec3::Z * distance;
        let far = 30.0 * distance / self.zoom.min(1.0);
        (
            DMat4::from_rotation_translation(self.world_from_view(), eye).inverse(),
            glam::dcamera::rh::proj::directx::perspective(
                2.0 * HALF_HEIGHT.atan(),
                aspect,
                0.04 * distance,
                far,
            ),
        )
    }

    /// Orbits by a drag, or pans by it in a picture this many points high.
    pub fn drag(&mut self, drag: Vec2, pans: bool, height: f32) {
        let drag = DVec2::new(drag.x.into(), drag.y.into());
        if pans {
            let step = DVec3::new(-drag.x, drag.y, 0.0) * 2.0 * HALF_HEIGHT * self.zoom;
            self.pan += self.world_from_view() * step / f64::from(height.max(1.0));
        } else {
            self.yaw -= drag.x * DEGREES_PER_POINT;
            self.pitch = (self.pitch - drag.y * DEGREES_PER_POINT).clamp(-90.0, 90.0);
        }
    }

    /// The wheel, two fingers, and the buttons that work the camera wherever the pointer is.
    pub fn steer(&mut self, ui: &Ui, response: &Response) {
        let is_middle = response.dragged_by(PointerButton::Middle);
        if is_middle || response.dragged_by(PointerButton::Secondary) {
            let pans = is_middle || ui.input(|input| input.modifiers.shift);
            self.drag(response.drag_delta(), pans, response.rect.height());
        }
        let fingers = two_fingers_on(ui, response);
        if let Some(fingers) = fingers {
            self.drag(fingers.translation_delta, true, response.rect.height());
            self.yaw += f64::from(fingers.rotation_delta).to_degrees();
        }
        if response.hovered() || fingers.is_some() {
            let closer =
                ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 400.0).exp());
            self.zoom = (self.zoom / f64::from(closer)).clamp(*ZOOM.start(), *ZOOM.end());
        }
    }
}
