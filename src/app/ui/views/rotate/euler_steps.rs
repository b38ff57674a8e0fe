//! The three Euler turns one at a time: about moving axes on the left, fixed ones on the right.

use egui::{Rect, Ui};
use glam::DQuat;

use crate::app::ui::Desk;
use crate::app::ui::angle_names::angle_names;
use crate::app::ui::options::Options;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::{Stage, cells, gizmos, model, posing};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Formula, Section, Stepper, angle_text};
use crate::rotation::{EulerAngles, EulerFrame};

pub struct EulerSteps {
    stepper: Stepper,
}

impl Default for EulerSteps {
    fn default() -> Self {
        Self { stepper: Stepper::at(1.0) }
    }
}

/// The angles' indices in the order in which each kind of turn is made.
fn sequence(angles: EulerAngles, frame: EulerFrame) -> [usize; 3] {
    let [outer, middle, inner] = angles.convention.product_order();
    if frame == EulerFrame::Intrinsic { [outer, middle, inner] } else { [inner, middle, outer] }
}

/// The rotation after `progress` of the three turns. Both ways it is the same product, with the
/// angles that are still to come at zero.
pub fn partway(mut angles: EulerAngles, frame: EulerFrame, progress: f64) -> DQuat {
    for (step, index) in sequence(angles, frame).into_iter().enumerate() {
        angles.degrees[index] *= (progress - step as f64).clamp(0.0, 1.0);
    }
    angles.to_quat()
}

impl Topic for EulerSteps {
    fn section(&self) -> Section<'static> {
        Section {
            title: "One turn at a time",
            formula: "",
            sentence: "Turning about the body's moving axes in one order ends where turning about the fixed axes does in the other.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.stepper.show(ui, "turns made", &["start", "1st", "2nd", "3rd"]);
        let (angles, palette) = (desk.bench.euler_angles(), Palette::of(ui));
        for (frame, title) in
            [(EulerFrame::Intrinsic, "moving axes:"), (EulerFrame::Extrinsic, "fixed axes: ")]
        {
            let steps = sequence(angles, frame).into_iter().enumerate();
            let line = steps.fold(Formula::new(title), |line, (step, index)| {
                let axis = angles.convention.axes()[index];

                let color = palette
                    .axis(axis)
                    .gamma_multiply(if self.stepper.value > step as f64 { 1.0 } else { 0.45 });
                line.colored(&format!(" {} ({axis})", angle_names(&desk.bench)[index]), color)
            });
            line.show(ui);
        }
    }

    fn room(&self) -> Room {
        Room::Whole
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.number("turns-made", &mut self.stepper.value, 0.0..=3.0);
    }

    fn fill_viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let angles = desk.bench.euler_angles();
        for (frame, cell) in
            [EulerFrame::Intrinsic, EulerFrame::Extrinsic].into_iter().zip(cells(rect, 2))
        {
            let mut stage = Stage::close_up(ui, desk, cell, &format!("{frame} turns"));
            posing::offer(&mut stage, desk);
            let (pivot, rotation) = (desk.pivot(), partway(angles, frame, self.stepper.value));
            model::solid(&mut stage, desk, desk.bench.world_matrix_with(rotation));
            if self.stepper.value < 3.0 {
                let ghost = stage.palette.weak.gamma_multiply(0.16);
                model::ghost(
                    &mut stage,
                    desk,
                    desk.bench.world_matrix_with(angles.to_quat()),
                    ghost,
                );
            }
            gizmos::axes(&mut stage, pivot, rotation);
            let (detail, color) = self.draw_turn(&mut stage, desk, frame, rotation);
            let axes = if frame == EulerFrame::Intrinsic { "moving" } else { "fixed" };
            stage.title(&format!("{frame}: about the {axes} axes"), &detail, color);
            stage.compass(desk);
            stage.close(desk);
        }
    }
}

impl EulerSteps {
    /// Draws the axis of the turn that is being made, and gives its description.
    fn draw_turn(
        &self,
        stage: &mut Stage,
        desk: &Desk,
        frame: EulerFrame,
        rotation: DQuat,
    ) -> (String, egui::Color32) {
        let (angles, pivot, unit) = (desk.bench.euler_angles(), desk.pivot(), desk.notation.unit);
        let step = (self.stepper.value.ceil() as usize).clamp(1, 3) - 1;
        let index = sequence(angles, frame)[step];
        let axis = angles.convention.axes()[index];
        let direction =
            if frame == EulerFrame::Intrinsic { rotation * axis.unit() } else { axis.unit() };
        let (color, so_far) =
            (stage.palette.axis(axis), angles.degrees[index] * (self.stepper.value - step as f64));
        stage.list.overlay.dashed_line(
            pivot.point(direction * -1.5),
            pivot.point(direction * 1.5),
            16,
            2.0,
            color,
        );
        let collar = pivot.moved_to(direction * 1.15);
        gizmos::turn_arrow(stage, collar, direction, 0.35, so_far.to_radians(), color);
        (format!("turn {}: {} about {axis}", step + 1, angle_text(so_far, unit).trim()), color)
    }
}
