//! The rotation as one turn about one axis.

use egui::Ui;
use glam::DVec3;

use super::typed::Typed;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::mono;
use crate::app::ui::viewport::gizmos::turn_arrow;
use crate::app::ui::viewport::tips::KNOB_REACH;
use crate::app::ui::viewport::{Dial, Pivot, Stage, Touch};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Field, Section, caption, slider_row, vector_row};
use crate::rotation::Representation;
use crate::rotation::quaternion::{from_axis_degrees, to_axis_degrees};

const COLLAR_RADIUS: f64 = 0.4;

pub struct AxisAngle {
    typed_axis: Typed,
    typed_vector: Typed,
    by_two_points: bool,
    points: [DVec3; 2],
    /// The axis and the angle in degrees as the fields show them, which may be the negative of
    /// both, or past half a turn.
    shown: Option<(DVec3, f64)>,
    tip: Touch,
    collar: Touch,
}

impl Default for AxisAngle {
    fn default() -> Self {
        Self {
            typed_axis: Typed::default(),
            typed_vector: Typed::default(),
            by_two_points: false,
            points: [DVec3::ZERO, DVec3::Y],
            shown: None,
            tip: Touch::default(),
            collar: Touch::default(),
        }
    }
}

impl AxisAngle {
    fn axis_and_degrees(&self, desk: &Desk) -> (DVec3, f64) {
        let rotation = desk.bench.rotation();
        let is_current = |&(axis, degrees): &(DVec3, f64)| {
            from_axis_degrees(axis, degrees).dot(rotation).abs() > 1.0 - 1e-12
        };
        self.shown.filter(is_current).unwrap_or_else(|| to_axis_degrees(rotation))
    }

    fn set(&mut self, axis: DVec3, degrees: f64, desk: &mut Desk) {
        let numbers = axis.extend(desk.notation.unit.express(degrees)).to_array().to_vec();
        self.typed_axis.apply(Representation::AxisAngle, numbers, desk);
        self.shown = Some((axis, degrees));
    }
}

fn collar(pivot: Pivot, axis: DVec3) -> Pivot {
    pivot.moved_to(axis * 1.15)
}

impl Topic for AxisAngle {
    fn section(&self) -> Section<'static> {
        Section {
            title: "Axis and angle",
            formula: "",
            sentence: "Any rotation is one turn about one axis. Point your right thumb along it, and your fingers curl the way it turns.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let unit = desk.notation.unit;
        let numbers = self.typed_axis.numbers(Representation::AxisAngle, desk);
        let (mut axis, mut angle) = (DVec3::from_slice(&numbers), numbers[3]);
        let mut changed = vector_row(ui, "axis", "axis", &mut axis, Field::PLAIN);
        let (label, turn) =
            (egui::RichText::new("angle θ ").font(mono()).weak(), unit.express(360.0));
        changed |= slider_row(ui, (label, "angle θ"), &mut angle, -turn..=turn, Field::angle(unit));

        ui.checkbox(&mut self.by_two_points, "give the axis by two points");
        if self.by_two_points {
            let [from, to] = &mut self.points;
            // The points follow an axis that was changed in any other way.
            if (*to - *from).normalize_or_zero().distance(axis.normalize_or_zero()) > 1e-9 {
                *to = *from + axis;
            }
            if vector_row(ui, "from", "from point", from, Field::PLAIN)
                | vector_row(ui, "to", "to point", to, Field::PLAIN)
            {
                axis = *to - *from;
                changed = true;
            }
            caption(ui, "Only the line's direction counts: the node turns about its own origin.");
        }
        if changed {
            self.typed_axis.apply(
                Representation::AxisAngle,
                axis.extend(angle).to_array().to_vec(),
                desk,
            );
        }
        self.shown = axis.try_normalize().map(|axis| (axis, unit.to_degrees(angle)));
        self.typed_axis.remark(ui);

        let mut vector =
            DVec3::from_slice(&self.typed_vector.numbers(Representation::RotationVector, desk));
        if vector_row(ui, "axis × θ", "rotation vector", &mut vector, Field::angle(unit)) {
            self.typed_vector.apply(
                Representation::RotationVector,
                vector.to_array().to_vec(),
                desk,
            );
        }
    }

    fn offer(&mut self, stage: &mut Stage, desk: &mut Desk) {
        let ((axis, degrees), pivot) = (self.axis_and_degrees(desk), stage.diagram_pivot(desk));
        let pull = stage.tip_on_ball(
            "axis",
            pivot,
            (axis, KNOB_REACH),
            "Drag to point the axis elsewhere",
        );
        let dial = Dial::new(collar(pivot, axis), axis, COLLAR_RADIUS);
        let hint = || "Drag to change the angle θ · Ctrl snaps to 15° · Esc cancels".to_owned();
        let (touch, turn) = dial.offer(stage, "angle", degrees, |_| None, hint);
        self.tip = pull.touch;
        self.collar = touch;
        if let Some(axis) = pull.moved {
            self.set(axis, degrees, desk);
        } else if let Some(turn) = turn.filter(|turn| turn.drag.has_changed) {
            self.set(axis, turn.degrees, desk);
        }
    }

    fn draw(&mut self, stage: &mut Stage, desk: &Desk) {
        let ((axis, degrees), pivot) = (self.axis_and_degrees(desk), stage.diagram_pivot(desk));
        let (color, tip, collar) =
            (stage.palette.ghosts[1], pivot.point(axis * KNOB_REACH), collar(pivot, axis));
        stage.list.sketch.dashed_line(pivot.point(axis * -1.5), pivot.center, 8, 1.6, color);
        stage.arrow(pivot.center, tip, &format!("θ = {}", desk.notation.angle(degrees)), color);
        stage.knob(tip, color, self.tip);
        let (width, strength) = if self.collar.is_lit { (7.0, 0.5) } else { (2.0, 0.35) };
        stage.list.overlay.path(
            Dial::new(collar, axis, COLLAR_RADIUS).points(),
            width,
            color.gamma_multiply(strength),
        );
        turn_arrow(stage, collar, axis, COLLAR_RADIUS, degrees.to_radians(), color);
    }

    fn room(&self) -> Room {
        Room::Clear
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("axis-points", &mut self.by_two_points);
    }
}
