//! One orientation in every representation.

mod algebra;
mod axis_angle;
mod belt;
mod conversion;
mod copy;
mod euler;
mod euler_steps;
mod forms;
mod half_angle;
mod identify;
mod normals;
mod nudge;
mod paste;
mod signals;
mod snippets;
mod sphere;
mod trackball;
mod two_axes;
mod typed;
mod vector;
mod winding;

use std::sync::Arc;

use egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use glam::DMat4;

use super::topic::{Room, Start, Topics};
use super::view::View;
use crate::app::render::Sketch;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::plot::Chart;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::gimbal::Gimbal;
use crate::app::ui::viewport::{
    self, Fit, Stage, arrows, crowd, marks, model, posing, skeleton, trail,
};
use crate::app::ui::widgets::toggle;
use crate::app::workbench::Cache;

/// The drawings that would crowd a topic's own.
#[derive(Clone, Copy)]
struct Drawn {
    rings: bool,
    trail: bool,
}

pub struct Rotate {
    topics: Topics,
    signals: signals::Signals,
    usually: Drawn,
    beside_a_topic: Drawn,
    show_axes: bool,
    /// Nothing for a node that stays still.
    trail: Cache<(u64, usize, Color32), Option<Arc<Sketch>>>,
}

impl Rotate {
    pub fn new() -> Self {
        use Start::{Folded, Unfolded, Unlisted};
        let topics = Topics::default()
            .with("euler", Unfolded, euler::Euler)
            .with("quaternion", Folded, forms::Quaternion::default())
            .with("matrix", Folded, forms::Matrix::default())
            .with("scale", Folded, normals::Normals::default())
            .with("paste", Unlisted, paste::Paste::default())
            .with("two-axes", Unlisted, two_axes::TwoAxes::default())
            .with("axis-angle", Unlisted, axis_angle::AxisAngle::default())
            .with("euler-steps", Unlisted, euler_steps::EulerSteps::default())
            .with("nudge", Unlisted, nudge::Nudge::default())
            .with("half-angle", Unlisted, half_angle::HalfAngle)
            .with("quaternion-sphere", Unlisted, sphere::QuaternionSphere::default())
            .with("belt", Unlisted, belt::Belt::default())
            .with("algebra", Unlisted, algebra::Algebra::default())
            .with("vector", Unlisted, vector::Vector::default())
            .with("trackball", Unlisted, trackball::TrackballTopic::default())
            .with("copy", Unlisted, copy::CopyAsCode::default())
            .with("identify", Unlisted, identify::Identify::default());
        Self {
            topics,
            signals: signals::Signals::default(),
            usually: Drawn { rings: true, trail: true },
            beside_a_topic: Drawn { rings: false, trail: false },
            show_axes: true,
            trail: Cache::default(),
        }
    }

    fn drawn(&mut self) -> &mut Drawn {
        if self.topics.in_front().is_some() { &mut self.beside_a_topic } else { &mut self.usually }
    }

    fn trail(&mut self, ui: &Ui, desk: &Desk) -> Option<Arc<Sketch>> {
        let (bench, palette) = (&desk.bench, Palette::of(ui));
        let color = palette.mode(bench.rotation_mode());
        let sketch = self.trail.get((bench.revision(), bench.selection(), color), || {
            let trace = bench.trace(&bench.playback());
            let tip = trail::tip(desk, &trace);
            let mut sketch = trail::lines(desk, &trace, tip, color, palette.weak);
            if !trace.is_recording {
                trail::ribbon(&mut sketch, &trace, tip, color);
            }
            (trail::extent(&trace, tip) > 1e-6 * desk.selection_size().in_world)
                .then(|| Arc::new(sketch))
        });
        sketch.clone()
    }
}

impl View for Rotate {
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.topics.inspector(ui, desk);
    }

    fn sections(&self) -> Vec<&'static str> {
        self.topics.names()
    }

    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        self.topics.controls(name, ui, desk);
    }

    fn display_options(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let hidden = self.topics.why_hidden();
        let (hidden, still) = (
            hidden.as_deref(),
            self.trail(ui, desk).is_none().then_some("This node does not move."),
        );
        toggle(ui, &mut self.drawn().rings, "rings", hidden);
        toggle(ui, &mut self.show_axes, "axes", hidden);
        toggle(ui, &mut self.drawn().trail, "trail", hidden.or(still));
        self.signals.switches(ui, desk);
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        if let Some(topic) = self.topics.in_front().filter(|topic| topic.room() == Room::Whole) {
            return topic.fill_viewport(ui, desk, rect);
        }
        let (mut stage, drawn) =
            (Stage::open(ui, desk, rect, "viewport", Fit::ModelAndRings), *self.drawn());
        self.topics.drawing().for_each(|topic| topic.offer(&mut stage, desk));
        let gimbal = drawn.rings.then(|| Gimbal::offer(&mut stage, desk));
        let arrows = self.show_axes.then(|| arrows::offer(&mut stage, desk));
        posing::offer(&mut stage, desk);

        model::scene(&mut stage, &desk.bench);
        crowd::draw(&mut stage, desk);
        stage.ground(desk);
        skeleton::draw(&mut stage, desk);
        if let Some(gimbal) = gimbal {
            gimbal.draw(&mut stage, &desk.bench);
        }
        if let Some(trail) = drawn.trail.then(|| self.trail(ui, desk)).flatten() {
            stage.list.kept.push((trail, DMat4::IDENTITY));
        }
        if let Some(lit) = arrows {
            arrows::draw(&mut stage, desk, lit);
        }
        self.topics.drawing().for_each(|topic| topic.draw(&mut stage, desk));
        marks::draw(&mut stage, desk);
        if desk.selection_size().stands_alone && desk.can_pose() {
            viewport::trackball::draw_outline(&stage, desk);
        }
        if let Some(topic) =
            self.topics.in_front().filter(|_| !drawn.rings && desk.guidance.is_none())
        {
            let (title, corner) = (topic.section().title, rect.left_top() + vec2(10.0, 8.0));
            let text = format!("“{title}” has the picture. “Show” brings the rings back.");
            stage.text(
                corner,
                Align2::LEFT_TOP,
                &text,
                FontId::proportional(12.0),
                stage.palette.weak,
            );
        }
        stage.compass(desk);
        stage.close(desk);
    }

    fn plots(&self) -> &'static [&'static str] {
        &["angles", "components", "speed", "position"]
    }

    fn charts(&mut self, ui: &Ui, desk: &mut Desk) -> Vec<&mut Chart> {
        if self.signals.open { self.signals.charts(ui, desk) } else { Vec::new() }
    }

    fn draws_copies(&self) -> bool {
        true
    }

    fn hint(&mut self) -> &'static str {
        if self.topics.why_hidden().is_some() {
            "Drag the model · drag on nothing to orbit · F1 for all controls"
        } else if self.drawn().rings {
            "Drag a ring, an arrow or the model · drag on nothing to orbit · F1 for all controls"
        } else {
            "Drag an arrow or the model · drag on nothing to orbit · F1 for all controls"
        }
    }

    fn options(&mut self, options: &mut Options<'_>) {
        self.topics.options(options);
        options.switch("rings", &mut self.usually.rings);
        options.switch("trail", &mut self.usually.trail);
        options.switch("rings-beside", &mut self.beside_a_topic.rings);
        options.switch("trail-beside", &mut self.beside_a_topic.trail);
        options.switch("axes", &mut self.show_axes);
        options.switch("signals", &mut self.signals.open);
        options.switch("unwrap", &mut self.signals.unwrapped);
    }
}
