//! The controls for a turn that goes on past 360°, which the half angle and the belt share.

use egui::{RichText, Ui};

use crate::app::ui::Desk;
use crate::app::ui::viewport::{Dial, Pivot, Stage, Touch};
use crate::app::ui::widgets::angle_slider;
use crate::app::workbench::Winding;

/// In units of the pivot's radius.
pub const RING_RADIUS: f64 = 1.2;

pub fn slider(ui: &mut Ui, desk: &mut Desk, name: &str) {
    let mut winding = desk.bench.winding();
    let label = (RichText::new("angle θ").weak(), name);
    if angle_slider(ui, label, &mut winding.degrees, 0.0..=720.0, desk.notation.unit, None) {
        desk.bench.set_winding(winding);
    }
}

/// A ring about the axis, which winds the node on.
pub fn ring(stage: &mut Stage, desk: &mut Desk, pivot: Pivot) {
    let (winding, color) = (desk.bench.winding(), stage.palette.ghosts[1]);
    let dial = Dial::new(pivot, winding.axis, RING_RADIUS);
    let hint = || "Drag round and round to change θ · Ctrl snaps to 15° · Esc cancels".to_owned();
    let (touch, turn) = dial.offer(stage, "winding", winding.degrees, |_| None, hint);
    if let Some(turn) = turn {
        if turn.drag.has_changed {
            desk.bench.set_winding(Winding { degrees: turn.degrees, ..winding });
        }
        stage.readout(turn.drag.to, &format!("θ = {}", desk.notation.angle(turn.degrees)), color);
    }
    let (width, strength) = if touch.is_lit { (6.0, 0.8) } else { (3.0, 0.6) };
    stage.list.sketch.path(dial.points(), width, color.gamma_multiply(strength));
    let bead = desk.bench.winding().quat() * start_of_ring(winding) * RING_RADIUS;
    stage.knob(pivot.point(bead), color, Touch { drag: None, ..touch });
}

/// Where the nose starts, as nearly as the ring has it.
pub fn start_of_ring(winding: Winding) -> glam::DVec3 {
    let across = glam::DVec3::NEG_Z.reject_from_normalized(winding.axis);
    if across.length() > 0.1 { across.normalize() } else { winding.axis.any_orthonormal_vector() }
}
