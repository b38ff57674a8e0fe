//! What a lesson draws into a view's picture: targets, answers, and things that its text names.
//! A mend's ghost goes in with them.

use std::sync::Arc;

use egui::Color32;
use glam::{DMat4, DQuat, DVec2, DVec3};

use super::tips::KNOB_REACH;
use super::{Stage, model, trail};
use crate::animation::RotationMode;
use crate::app::ui::Desk;
use crate::app::workbench::Mark;
use crate::scene::Playback;

pub const YOURS: &str = "yours";
pub const CORRECT: &str = "correct";
/// Every so many of a trace's dots are kept, which leaves gaps wide enough to compare.
const DOT_STRIDE: usize = 5;

/// What a lesson's step asks of the views.
#[derive(Default)]
pub struct Guidance {
    pub marks: Vec<PlacedMark>,
    /// Whether the model itself, and its columns, can be dragged.
    pub can_pose: bool,
    /// Whether Transform draws its matrix's columns.
    pub has_columns: bool,
    /// Whether the timeline has its switches between modes.
    pub has_modes: bool,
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
    /// Two answers, the right one and another, as rotations of the selected node. They stand side
    /// by side in its place, where on top of each other neither could be made out.
    Answers([DQuat; 2]),
    Arrow([DVec3; 2]),
    Point(DVec3),
    /// The label alone.
    At(DVec3),
    /// A direction, on the ball that the knobs of an axis and of a vector move over.
    Aim(DVec3),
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
        Outline::Point(point) | Outline::At(point) => vec![*point],
        Outline::Path(points) => points.clone(),
        Outline::Aim(_) | Outline::Answers(_) | Outline::Trail(_) | Outline::Pixel(_) => Vec::new(),
    };
    desk.marks().iter().flat_map(points).collect()
}

pub fn draw(stage: &mut Stage, desk: &Desk) {
    draw_in(stage, desk, DMat4::IDENTITY);
    if let Some(proposal) = &desk.proposal {
        model::mended(stage, &desk.bench, &proposal.scene);
    }
}

/// For a picture that shows the world through a matrix.
pub fn draw_in(stage: &mut Stage, desk: &Desk, shown_from_world: DMat4) {
    if let Some(Outline::Answers(answers)) = desk.marks().last().map(|mark| &mark.outline) {
        return side_by_side(stage, desk, *answers);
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
            Outline::Aim(direction) => {
                let point = stage.diagram_pivot(desk).point(direction * KNOB_REACH);
                if let Some(center) = stage.to_screen(point) {
                    stage.painter.circle(center, 14.0, color.gamma_multiply(0.2), (2.0, *color));
                }
                stage.label(point, label, *color);
            }
            Outline::At(point) => stage.label(shown(point), label, *color),
            Outline::Path(points) => {
                stage.list.overlay.path(points.iter().map(shown), 1.6, *color);
                stage.label(shown(&points[points.len() / 2]), label, *color);
            }
            Outline::Trail(mode) => {
                let playback = Playback { rotation: Some(*mode), ..desk.bench.playback() };
                let mut trace = desk.bench.trace(&playback);
                let dots = trace.samples.iter_mut().filter(|sample| sample.mark == Mark::Dot);
                for (index, dot) in dots.enumerate() {
                    if index % DOT_STRIDE != 0 {
                        dot.mark = Mark::None;
                    }
                }
                // Two modes may share a way, so the student's lies outside the other.
                let reach = if label == YOURS { 1.2 } else { 1.0 };
                let (mut sketch, place) =
                    (trail::blank(&trace), trail::carried(nose(desk) * reach));
                trail::path(&mut sketch, &trace, &place, 2.6, *color);
                stage.list.kept.push((Arc::new(sketch), shown_from_world));
                if let Some(middle) = trace.samples.get(trace.samples.len() / 2) {
                    stage.label(shown(&place(middle)), label, *color);
                }
            }
            Outline::Answers(_) | Outline::Pixel(_) => {}
        }
    }
}

fn side_by_side(stage: &mut Stage, desk: &Desk, [right, other]: [DQuat; 2]) {
    let ([violet, teal], pivot) = (stage.palette.ghosts, desk.pivot());
    let world_from_view = stage.list.view_from_world.inverse();
    stage.list.meshes.clear();
    stage.list.shadow = None;
    for (rotation, side, label, color) in
        [(other, -0.88, YOURS, violet), (right, 0.88, CORRECT, teal)]
    {
        let at = |height: f64| {
            pivot.center
                + world_from_view.transform_vector3(DVec3::new(side, height, 0.0)) * pivot.radius
        };
        let moved = DMat4::from_translation(at(0.0))
            * DMat4::from_scale(DVec3::splat(0.75))
            * DMat4::from_translation(-pivot.center);
        let world = moved * desk.bench.world_matrix_with(rotation);
        match label {
            YOURS => model::ghost(stage, desk, world, color.gamma_multiply(0.7)),
            _ => model::solid(stage, desk, world),
        }
        stage.label(at(0.9), label, color);
    }
}

/// In the selected node's coordinates: the end of a limb, or else the front of a body.
fn nose(desk: &Desk) -> DVec3 {
    let size = desk.selection_size();
    let forward = desk.bench.node().mesh.as_ref().map_or(DVec3::NEG_Z, |mesh| mesh.forward());
    size.limb_end.unwrap_or(forward * size.in_own_units)
}
