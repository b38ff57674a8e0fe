//! What a lesson draws into a view's picture: targets, answers, and things that its text names.

use std::sync::Arc;

use egui::Color32;
use glam::{DMat4, DVec2, DVec3};

use super::{Stage, model, trail};
use crate::animation::RotationMode;
use crate::app::ui::Desk;
use crate::app::workbench::SAMPLES_PER_DOT;
use crate::scene::Playback;

/// What a lesson's step asks of the views.
#[derive(Default)]
pub struct Guidance {
    pub marks: Vec<PlacedMark>,
    /// Whether the model itself, and its columns, can be dragged.
    pub can_pose: bool,
    /// Whether Transform draws its matrix's columns.
    pub has_columns: bool,
    /// Whether the model steps back, for the ghosts of two answers.
    pub dims_model: bool,
    /// Whether the picture must not give an exercise's numbers away.
    pub hides_answers: bool,
}

pub struct PlacedMark {
    pub outline: Outline,
    pub label: String,
    pub color: Color32,
}

/// In the world, or in the plane z = 0.
pub enum Outline {
    /// The selected node under this world matrix.
    Ghost(DMat4),
    Arrow([DVec3; 2]),
    Point(DVec3),
    Path(Vec<DVec3>),
    /// The way of the selected node's nose in a mode.
    Trail(RotationMode),
    /// Of the scene's camera.
    Pixel(DVec2),
}

/// The points that a picture has to have room for.
pub fn extent(desk: &Desk) -> Vec<DVec3> {
    let reach = desk.selection_size().in_own_units;
    let points = |mark: &PlacedMark| match &mark.outline {
        Outline::Ghost(world) => {
            super::gizmos::extremes(reach).map(|it| world.project_point3(it)).into()
        }
        Outline::Arrow(ends) => ends.into(),
        Outline::Point(point) => vec![*point],
        Outline::Path(points) => points.clone(),
        Outline::Trail(_) | Outline::Pixel(_) => Vec::new(),
    };
    desk.marks().iter().flat_map(points).collect()
}

pub fn draw(stage: &mut Stage, desk: &Desk) {
    draw_in(stage, desk, DMat4::IDENTITY);
}

/// For a picture that shows the world through a matrix.
pub fn draw_in(stage: &mut Stage, desk: &Desk, shown_from_world: DMat4) {
    if desk.guidance.as_ref().is_some_and(|guidance| guidance.dims_model) {
        model::step_back(stage);
    }
    let shown = |point: &DVec3| shown_from_world.project_point3(*point);
    for PlacedMark { outline, label, color } in desk.marks() {
        match outline {
            Outline::Ghost(world) => {
                let world = shown_from_world * *world;
                model::ghost(stage, desk, world, color.gamma_multiply(0.45));
                let nose = world.project_point3(nose(desk));
                stage.label_beyond(world.project_point3(DVec3::ZERO), nose, label, *color);
            }
            Outline::Arrow([from, to]) => stage.arrow(shown(from), shown(to), label, *color),
            Outline::Point(point) => {
                stage.list.overlay.dot(shown(point), 20.0, color.gamma_multiply(0.3));
                stage.list.overlay.dot(shown(point), 8.0, *color);
                stage.label(shown(point), label, *color);
            }
            Outline::Path(points) => {
                stage.list.overlay.path(points.iter().map(shown), 1.6, *color);
                stage.label(shown(&points[points.len() / 2]), label, *color);
            }
            Outline::Trail(mode) => {
                let playback = Playback { rotation: Some(*mode), ..desk.bench.playback() };
                let trace = desk.bench.trace(&playback, SAMPLES_PER_DOT, &[]);
                let (mut sketch, place) = (trail::blank(&trace), trail::carried(nose(desk)));
                trail::path(&mut sketch, &trace, &place, 2.0, *color);
                stage.list.kept.push((Arc::new(sketch), shown_from_world));
                if let Some(middle) = trace.samples.get(trace.samples.len() / 2) {
                    stage.label(shown(&place(middle)), label, *color);
                }
            }
            Outline::Pixel(_) => {}
        }
    }
}

/// In the selected node's coordinates: the end of a limb, or else the front of a body.
fn nose(desk: &Desk) -> DVec3 {
    let size = desk.selection_size();
    let forward = desk.bench.node().mesh.as_ref().map_or(DVec3::NEG_Z, |mesh| mesh.forward());
    size.limb_end.unwrap_or(forward * size.in_own_units)
}
