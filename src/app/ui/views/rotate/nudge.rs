//! A small turn about a world axis, against the same turn about the node's own.

use egui::{RichText, Ui};
use glam::DQuat;

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::viewport::gizmos::turn_arrow;
use crate::app::ui::viewport::{Pivot, Stage, model};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Section, angle_slider, caption, choose};
use crate::rotation::Axis;

pub struct Nudge {
    degrees: f64,
    local: bool,
    last: Option<Nudged>,
}

/// A nudge that was made. Its ghost stays for as long as the node stays where it put it.
#[derive(Clone, Copy)]
struct Nudged {
    before: DQuat,
    axis: Axis,
    degrees: f64,
    local: bool,
}

impl Default for Nudge {
    fn default() -> Self {
        Self { degrees: 30.0, local: false, last: None }
    }
}

impl Nudged {
    /// A world axis is first carried into the parent's frame, where the node's q lives.
    fn axis_in_parent(&self, local: bool, pivot: Pivot) -> glam::DVec3 {
        match local {
            true => self.before * self.axis.unit(),
            false => pivot.axes.transpose() * self.axis.unit() * pivot.axes.determinant().signum(),
        }
    }

    fn result(&self, local: bool, pivot: Pivot) -> DQuat {
        match local {
            true => self.before * self.axis.turn(self.degrees),
            false => {
                DQuat::from_axis_angle(self.axis_in_parent(false, pivot), self.degrees.to_radians())
                    * self.before
            }
        }
    }
}

fn name(local: bool) -> &'static str {
    if local { "local: q·Δq" } else { "world: Δq·q" }
}

impl Topic for Nudge {
    fn section(&self) -> Section<'static> {
        Section {
            title: "World or local",
            formula: "Δq·q ≠ q·Δq",
            sentence: "Multiplying on the left turns about the world's axes, and on the right about the node's own.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        choose(ui, &mut self.local, &[false, true].map(|local| (local, name(local))));
        let label = (RichText::new("the nudge Δq").weak(), "nudge size");
        angle_slider(ui, label, &mut self.degrees, 0.0..=90.0, desk.notation.unit, None);
        ui.horizontal(|ui| {
            for (axis, sign) in Axis::ALL.into_iter().flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                let label = format!("{}{axis}", if sign > 0.0 { '+' } else { '−' });
                let text = RichText::new(label).font(mono()).color(Palette::of(ui).axis(axis));
                if ui.add(egui::Button::new(text).min_size(egui::vec2(50.0, 22.0))).clicked() {
                    let nudged = Nudged {
                        before: desk.bench.rotation(),
                        axis,
                        degrees: sign * self.degrees,
                        local: self.local,
                    };
                    desk.bench.set_rotation(nudged.result(self.local, desk.pivot()).normalize());
                    self.last = Some(nudged);
                }
            }
        });
        caption(ui, "After a nudge, the ghost shows where the other order would have gone.");
    }

    fn draw(&mut self, stage: &mut Stage, desk: &Desk) {
        let (pivot, palette) = (stage.diagram_pivot(desk), stage.palette);
        self.last.take_if(|last| {
            last.result(last.local, pivot).dot(desk.bench.rotation()).abs() < 1.0 - 1e-12
        });
        let Some(last) = self.last else { return };
        let other = last.result(!last.local, pivot);
        model::ghost(
            stage,
            desk,
            desk.bench.world_matrix_with(other),
            palette.ghosts[0].gamma_multiply(0.5),
        );
        for (local, color) in [(last.local, palette.text), (!last.local, palette.ghosts[0])] {
            let direction = last.axis_in_parent(local, pivot);
            stage.list.overlay.dashed_line(
                pivot.center,
                pivot.point(direction * 1.75),
                12,
                2.0,
                color,
            );
            let collar = pivot.moved_to(direction * 1.4);
            turn_arrow(stage, collar, direction, 0.22, 4.5 * last.degrees.signum(), color);
            stage.label_beyond(pivot.center, pivot.point(direction * 1.75), name(local), color);
        }
    }

    fn room(&self) -> Room {
        Room::Clear
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("nudge-local", &mut self.local);
        options.number("nudge-degrees", &mut self.degrees, -1e9..=1e9);
    }
}
