//! Dirac's belt: a ribbon from the model to the world, which remembers a whole turn and not two.

use std::f64::consts::PI;

use egui::{Rect, RichText, Ui};
use glam::{DQuat, DVec3, FloatExt};

use super::winding;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::viewport::{Pivot, Stage, marks, model, posing};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Field, Section, slider_row};
use crate::app::workbench::Winding;
use crate::rotation::quaternion::from_axis_degrees;

/// In units of the pivot's radius: where the belt is clear of the model, and where it is fixed.
const INNER: f64 = 1.05;
const OUTER: f64 = 2.9;
const HALF_WIDTH: f64 = 0.17;
const RUNGS: u32 = 240;
/// As a part of the belt's width.
const STRIPE: f64 = 0.14;

#[derive(Default)]
pub struct Belt {
    /// How much of the way it has been carried round the model, from 0 to 1.
    carried: f64,
}

/// How the belt is turned at a fraction of the way from the world to the model.
///
/// Each part of it lies on a sphere of its own about the model, so it never passes through itself.
/// One of its whole turns is taken about an axis that swings round to point the other way. A whole
/// turn about any axis is −1, so both ends stay put while the twist falls by 720°.
fn frame(winding: Winding, carried: f64, fraction: f64) -> DQuat {
    let whole = 360f64.copysign(winding.degrees);
    let across = winding.axis.any_orthonormal_vector();
    let swung = DQuat::from_axis_angle(across, PI * carried) * winding.axis;
    from_axis_degrees(winding.axis, (winding.degrees - whole) * fraction)
        * from_axis_degrees(swung, whole * fraction)
}

impl Topic for Belt {
    fn section(&self) -> Section<'static> {
        Section {
            title: "The belt",
            formula: "720° ~ 0°",
            sentence: "Carry the belt round the model, with both ends held. Two whole twists come out, and one only changes its hand.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        winding::slider(ui, desk, "twist");
        let label = (RichText::new("carry it round").weak(), "belt carried");
        slider_row(ui, label, &mut self.carried, 0.0..=1.0, Field::SHORT);
        self.carried = self.carried.clamp(0.0, 1.0);
    }

    fn room(&self) -> Room {
        Room::Whole
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.number("belt-carried", &mut self.carried, 0.0..=1.0);
    }

    fn fill_viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let (pivot, upright) = (desk.pivot(), desk.viewpoint.orbit.upright);
        let center = pivot.center + upright * DVec3::Y * 0.7 * pivot.radius;
        let mut stage = Stage::around(ui, desk, rect, "viewport", center, 2.95 * pivot.radius);
        winding::ring(&mut stage, desk, pivot);
        posing::offer(&mut stage, desk);
        let winding = desk.bench.winding();
        let angle = |degrees: f64| desk.notation.angle(degrees);
        let twist = match self.carried {
            0.0 => format!("twist in the belt: {}", angle(winding.degrees)),
            1.0 => format!(
                "twist in the belt: {}",
                angle(winding.degrees - 720f64.copysign(winding.degrees))
            ),
            _ => "the belt is on its way round".to_owned(),
        };
        stage.title(
            &format!("The model has turned by {}", angle(winding.degrees)),
            &twist,
            stage.palette.weak,
        );
        model::solid(&mut stage, desk, desk.bench.placed().world_from_local);
        self.draw_belt(&mut stage, pivot, winding, upright);
        marks::draw(&mut stage, desk);
        stage.close(desk);
    }
}

impl Belt {
    fn draw_belt(&self, stage: &mut Stage, pivot: Pivot, winding: Winding, upright: DQuat) {
        let [up, across] =
            [DVec3::Y, DVec3::X].map(|axis| pivot.axes.transpose() * (upright * axis));
        let rung = |index: u32| {
            let height = OUTER * (1.0 - f64::from(index) / f64::from(RUNGS));
            let turn = frame(winding, self.carried, height.smoothstep(OUTER, INNER));
            [-HALF_WIDTH, HALF_WIDTH].map(|side| pivot.point(turn * (up * height + across * side)))
        };
        let rungs: Vec<[DVec3; 2]> = (0..=RUNGS).map(rung).collect();
        let (eye, palette) = (stage.eye(), stage.palette);
        let mut quads: Vec<[DVec3; 4]> =
            rungs.array_windows().map(|&[[a, b], [d, c]]| [a, b, c, d]).collect();
        // A sketch keeps no depth of its own, so what is behind goes first.
        let depth = |quad: &[DVec3; 4]| quad[0].midpoint(quad[2]).distance(eye);
        quads.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
        for [a, b, c, d] in quads {
            let facing =
                (d - b).cross(c - a).normalize_or_zero().dot((eye - a).normalize_or_zero());
            let side = if facing > 0.0 { palette.ghosts[0] } else { palette.accent };
            let lit = palette.well.lerp_to_gamma(side, 0.5 + 0.5 * facing.abs() as f32);
            // A stripe down one edge shows which way it twists.
            let [e, f] = [a.lerp(b, STRIPE), d.lerp(c, STRIPE)];
            stage.list.sketch.quad([a, e, f, d], palette.text);
            stage.list.sketch.quad([e, b, c, f], lit);
        }
        let [left, right] = rungs[0];
        let [left, right] = [left.lerp(right, -1.2), right.lerp(left, -1.2)];
        stage.list.sketch.line(left, right, 7.0, palette.weak);
        stage.label_beyond(left, right, "fixed to the world", palette.weak);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn belt(degrees: f64, carried: f64) -> Vec<DQuat> {
        let winding = Winding { axis: DVec3::new(0.6, 0.8, 0.0), degrees };
        (0..=200).map(|step| frame(winding, carried, f64::from(step) / 200.0)).collect()
    }

    /// All the turning along it, in degrees.
    fn twist(belt: &[DQuat]) -> f64 {
        belt.array_windows().map(|[a, b]| a.angle_between(*b).to_degrees()).sum()
    }

    #[test]
    fn two_whole_twists_come_out_and_one_does_not_while_both_ends_stay_put() {
        for step in 0..=20 {
            let carried = f64::from(step) / 20.0;
            for (degrees, end) in [(360.0, -1.0), (720.0, 1.0), (-720.0, 1.0)] {
                let belt = belt(degrees, carried);
                assert!(belt[0].abs_diff_eq(DQuat::IDENTITY, 1e-12));
                assert!(belt[200].abs_diff_eq(DQuat::IDENTITY * end, 1e-12));
            }
            assert!(twist(&belt(360.0, carried)) > 359.0);
        }
        assert!((twist(&belt(720.0, 0.0)) - 720.0).abs() < 1.0);
        assert!(twist(&belt(720.0, 1.0)) < 0.01 && twist(&belt(-720.0, 1.0)) < 0.01);
    }
}
