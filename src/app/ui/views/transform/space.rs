//! The selected node under its matrix, with ghosts of the steps on the way.

use egui::{Rect, Ui};
use glam::{DMat4, DVec3};

use super::columns::{self, ORIGIN};
use super::sequence::{Sequence, parent_matrix};
use crate::app::ui::Desk;
use crate::app::ui::viewport::{
    Framer, Stage, Touch, gizmos, marks, model, posing, round_step, skeleton,
};
use crate::rotation::Axis;
use crate::transform::Classification;

#[derive(Default)]
pub struct Space {
    framer: Framer,
}

impl Space {
    pub fn draw(
        &mut self,
        ui: &Ui,
        desk: &mut Desk,
        rect: Rect,
        sequence: &Sequence,
        progress: f64,
        reversed: bool,
    ) {
        let (parent, reach, last) =
            (parent_matrix(&desk.bench), desk.selection_size().in_own_units, sequence.len());
        let reversed = reversed && last > 1;
        let stop = |stop: usize, reversed: bool| parent * sequence.at(stop as f64, reversed);
        // Where a node's own pose starts from is of interest only on the way from there.
        let first = usize::from(sequence.pose.is_some() && progress >= 1.0 && !reversed);
        let poses = (first..=last)
            .map(|index| stop(index, false))
            .chain((0..=last).filter(|_| reversed).map(|index| stop(index, true)));
        let tips =
            DVec3::AXES.map(|axis| stop(last, false).project_point3(axis * arrow_length(reach)));
        let extent = poses
            .flat_map(|matrix| gizmos::extremes(reach).map(|point| matrix.project_point3(point)))
            .chain(tips)
            .chain(marks::extent(desk));
        // The rest of the scene stays in the picture, so that another node can be clicked.
        let scene = desk
            .bench
            .evaluation()
            .bounds(desk.bench.scene())
            .filter(|_| desk.bench.scene().nodes.len() > 1);
        let others = scene.into_iter().flat_map(|bounds| {
            gizmos::extremes(1.0)
                .map(|side| bounds.center() + side * (bounds.max - bounds.min) / 2.0)
        });
        let (center, radius) = self.framer.frame(ui, &desk.hand, extent.chain(others));

        let mut stage = Stage::around(ui, desk, rect, "viewport", center, 1.25 * radius);
        let touches = (progress == last as f64 && desk.can_pose() && desk.shows_columns())
            .then(|| offer_columns(&mut stage, desk, parent, sequence.at(progress, false)))
            .flatten();
        posing::offer(&mut stage, desk);
        // The hand may have changed it.
        let sequence = &Sequence::of(&desk.bench, false);
        let (progress, last) = (
            if progress == last as f64 { sequence.len() as f64 } else { progress },
            sequence.len(),
        );
        let stop = |stop: usize, reversed: bool| parent * sequence.at(stop as f64, reversed);
        let (palette, world) = (stage.palette, parent * sequence.at(progress, false));
        model::all_but_selection(&mut stage, &desk.bench);
        model::solid(&mut stage, desk, world);
        if progress == last as f64 {
            skeleton::draw(&mut stage, desk);
        }
        stage.ground(desk);
        let origin = |matrix: DMat4| matrix.project_point3(DVec3::ZERO);
        for index in (first..last).filter(|&index| (index as f64) < progress) {
            model::ghost(&mut stage, desk, stop(index, false), palette.weak.gamma_multiply(0.2));
        }
        let path = |reversed: bool| {
            (0..=(progress * 24.0) as u32)
                .map(move |step| origin(parent * sequence.at(f64::from(step) / 24.0, reversed)))
        };
        stage.list.sketch.path(path(false), 1.2, palette.weak);
        if reversed {
            let (other, color) = (parent * sequence.at(progress, true), palette.ghosts[0]);
            model::ghost(&mut stage, desk, other, color.gamma_multiply(0.55));
            stage.list.sketch.path(path(true), 1.2, color);
            stage.label(
                origin(other) + stage.list.up * 0.6 * desk.selection_size().in_world,
                "opposite order",
                color,
            );
        }
        if desk.shows_columns() {
            draw_columns(&mut stage, parent, world, reach, touches);
        }
        marks::draw(&mut stage, desk);
        if Classification::of(world).singular {
            stage.title("The matrix is singular", "It flattens the model.", palette.warning);
        }
        stage.compass(desk);
        stage.close(desk);
    }
}

/// Unit arrows would be lost on a model in centimetres, or dwarf one in kilometres.
fn arrow_length(reach: f64) -> f64 {
    if (0.7..4.0).contains(&reach) { 1.0 } else { round_step(0.5 * reach) }
}

/// Offers the four columns' tips to the hand, unless the matrix cannot be changed so.
fn offer_columns(
    stage: &mut Stage,
    desk: &mut Desk,
    parent: DMat4,
    local: DMat4,
) -> Option<[Touch; 4]> {
    let length = arrow_length(desk.selection_size().in_own_units);
    let from_origin = parent
        * DMat4::from_translation(columns::tip(local, ORIGIN, length))
        * DMat4::from_scale(DVec3::splat(length));
    columns::can_be_set(&desk.bench, false).then(|| {
        [0, 1, 2, 3].map(|column| {
            let frame = if column == ORIGIN { parent } else { from_origin };
            let tip = columns::tip(local, column, length);
            let pull = stage.tip(("column", column), frame, tip, &columns::hint(column));
            if let Some(wanted) = pull.moved {
                columns::set_tip(&mut desk.bench, false, local, (column, length), wanted);
            }
            pull.touch
        })
    })
}

/// The columns as arrows, with the box that they span.
fn draw_columns(
    stage: &mut Stage,
    parent: DMat4,
    world: DMat4,
    reach: f64,
    touches: Option<[Touch; 4]>,
) {
    let (length, palette) = (arrow_length(reach), stage.palette);
    let knob = |stage: &Stage, column: usize, at: DVec3, color: egui::Color32| {
        if let Some(touches) = touches {
            stage.knob(at, color, touches[column]);
        }
    };
    let at = |point: DVec3| {
        Some(world * (point * length).extend(1.0))
            .filter(|point| point.w > 1e-6)
            .map(|point| point.project())
    };
    let Some(origin) = at(DVec3::ZERO) else { return };
    for [from, to] in gizmos::BOX_EDGES.map(|ends| ends.map(|bits| at(gizmos::box_corner(bits)))) {
        if let Some((from, to)) = from.zip(to) {
            stage.list.sketch.line(from, to, 1.0, stage.palette.weak.gamma_multiply(0.45));
        }
    }
    let factor = if length == 1.0 { String::new() } else { format!(" × {length}") };
    for axis in Axis::ALL {
        if let Some(tip) = at(axis.unit()) {
            knob(stage, axis.index(), tip, palette.axis(axis));
            stage.arrow(
                origin,
                tip,
                &format!("column {}{factor}", axis.index() + 1),
                palette.axis(axis),
            );
        }
    }
    let start = parent.project_point3(DVec3::ZERO);
    knob(stage, ORIGIN, origin, palette.ghosts[1]);
    if start.distance(origin) > 0.05 * reach {
        stage.arrow(start, origin, "", palette.ghosts[1]);
        // Beside the model, even where the parent is far out of the picture.
        let back = (start - origin).clamp_length_max(2.2 * reach * parent.x_axis.length());
        stage.label(origin + 0.6 * back, "column 4", palette.ghosts[1]);
    }
}
