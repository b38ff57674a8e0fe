//! The circle that (w, |v|) goes round once while the model goes round twice.

use std::f64::consts::{PI, TAU};

use egui::{Align2, FontId, Pos2, Rect, Role, Sense, Ui, WidgetInfo, vec2};
use glam::{DQuat, DVec2, DVec3};

use super::winding::{self, RING_RADIUS};
use crate::app::ui::Desk;
use crate::app::ui::theme::{Palette, bold};
use crate::app::ui::viewport::tips::{GRIP, knob};
use crate::app::ui::viewport::{Stage, cells, gizmos, marks, model, posing};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Field, Formula, Section, fixed};
use crate::app::workbench::Winding;

pub struct HalfAngle;

impl Topic for HalfAngle {
    fn section(&self) -> Section<'static> {
        Section {
            title: "The half angle",
            formula: "w = cos θ/2",
            sentence: "While the model goes round twice, q goes round its circle once. After one whole turn it is −q.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        winding::slider(ui, desk, "whole angle");
        let (half, palette) = (half_turned(desk.bench.winding()), Palette::of(ui));
        let rows =
            [("w = cos θ/2", half.x, palette.text), ("v = sin θ/2", half.y, palette.ghosts[1])];
        for ((name, value, color), end) in rows.into_iter().zip(["", " × the axis"]) {
            Formula::default()
                .colored(&format!("{name} = {}{end}", Field::PLAIN.text(value)), color)
                .show(ui);
        }
    }

    fn room(&self) -> Room {
        Room::Whole
    }

    fn fill_viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let cells = cells(rect, 2);
        draw_model(ui, desk, cells[0]);
        Circle::within(cells[1]).show(ui, desk);
    }
}

/// w, and the length of v along the axis.
fn half_turned(winding: Winding) -> DVec2 {
    DVec2::from_angle(winding.degrees.to_radians() / 2.0)
}

fn draw_model(ui: &Ui, desk: &mut Desk, rect: Rect) {
    let pivot = desk.pivot();
    let center = pivot.center + desk.viewpoint.orbit.upright * DVec3::Y * 0.25 * pivot.radius;
    let mut stage = Stage::around(ui, desk, rect, "viewport", center, 1.65 * pivot.radius);
    winding::ring(&mut stage, desk, pivot);
    posing::offer(&mut stage, desk);
    let (winding, color) = (desk.bench.winding(), stage.palette.ghosts[1]);
    let angle = desk.notation.angle(winding.degrees);
    stage.title(&format!("The model turns by θ = {angle}"), "", color);
    model::solid(&mut stage, desk, desk.bench.placed().world_from_local);
    stage.list.sketch.dashed_line(pivot.point(-winding.axis), pivot.center, 6, 1.6, color);
    stage.list.sketch.line(pivot.center, pivot.point(winding.axis * 0.8), 2.2, color);
    stage.arrow(pivot.point(winding.axis * 0.8), pivot.point(winding.axis * 1.1), "axis", color);

    // It spirals outwards, so that a second time round can be told from the first.
    let steps = (winding.degrees.abs() / 4.0).ceil().clamp(1.0, 400.0);
    let spiral = (0..=steps as u32).map(|step| {
        let radians = winding.degrees.to_radians() * f64::from(step) / steps;
        let turned =
            DQuat::from_axis_angle(winding.axis, radians) * winding::start_of_ring(winding);
        pivot.point(turned * (RING_RADIUS + 0.14 + 0.15 * (radians.abs() / TAU).min(3.0)))
    });
    gizmos::curved_arrow(&mut stage, &spiral.collect::<Vec<_>>(), color);
    marks::draw(&mut stage, desk);
    stage.close(desk);
}

/// The unit circle in the plane of w and the axis.
struct Circle {
    rect: Rect,
    center: Pos2,
    radius: f32,
}

impl Circle {
    fn within(rect: Rect) -> Self {
        let room = (rect.size() - vec2(150.0, 110.0)).min_elem();
        Self {
            rect,
            center: rect.center() + vec2(0.0, 6.0),
            radius: (room / 2.0).clamp(20.0, 260.0),
        }
    }

    fn at(&self, point: DVec2) -> Pos2 {
        self.center + vec2(point.x as f32, -point.y as f32) * self.radius
    }

    fn show(&self, ui: &Ui, desk: &mut Desk) {
        let is_lit = self.offer(ui, desk);
        let (palette, painter) = (Palette::of(ui), ui.painter_at(self.rect));
        let (winding, small) = (desk.bench.winding(), FontId::proportional(12.0));
        painter.rect_filled(self.rect, 0, palette.backdrop[0]);
        let title = format!("q turns by θ/2 = {}", desk.notation.angle(winding.degrees / 2.0));
        painter.text(
            self.rect.center_top() + vec2(0.0, 10.0),
            Align2::CENTER_TOP,
            &title,
            bold(14.0),
            palette.text,
        );

        painter.circle_stroke(self.center, self.radius, (1.5, palette.weak));
        let sides = [
            (DVec2::X, Align2::LEFT_CENTER),
            (DVec2::Y, Align2::CENTER_BOTTOM),
            (DVec2::NEG_X, Align2::RIGHT_CENTER),
            (DVec2::NEG_Y, Align2::CENTER_TOP),
        ];
        for ((side, anchor), quarter) in sides.into_iter().zip(0..) {
            painter.line_segment([self.center, self.at(side)], (1.0, palette.outline));
            let angle = desk.notation.angle(180.0 * f64::from(quarter)).replace(".0°", "°");
            let beyond = self.at(side * f64::from(1.0 + 12.0 / self.radius));
            painter.text(beyond, anchor, format!("θ = {angle}"), small.clone(), palette.weak);
        }

        let names =
            [(vec2(0.6, 0.0), "w", palette.text), (vec2(0.0, -0.6), "v", palette.ghosts[1])];
        for (along, name, color) in names {
            let at = self.center + along * self.radius + vec2(-8.0, 9.0);
            painter.text(at, Align2::CENTER_CENTER, name, bold(13.0), color);
        }

        let (q, radians) =
            (half_turned(winding), (winding.degrees.to_radians() / 2.0).clamp(-TAU, TAU));
        let arc = (0..=90).map(|step| self.at(DVec2::from_angle(radians * f64::from(step) / 90.0)));
        painter.line(arc.collect(), (3.5, palette.accent));
        let foot = self.at(q.with_y(0.0));
        painter
            .line_segment([self.at(-q), self.center], (1.0, palette.ghosts[0].gamma_multiply(0.6)));
        painter.line_segment([self.center, self.at(q)], (1.5, palette.accent));
        painter.line_segment([self.center, foot], (3.0, palette.text));
        painter.line_segment([foot, self.at(q)], (3.0, palette.ghosts[1]));
        for (index, (point, name, color)) in
            [(q, "q", palette.accent), (-q, "−q", palette.ghosts[0])].into_iter().enumerate()
        {
            knob(&painter, self.at(point), color, is_lit[index]);
            // Inside the circle and ahead of the radius, where nothing else is drawn.
            let aside = (point.perp() * 14.0 - point * 18.0) / f64::from(self.radius);
            painter.text(self.at(point + aside), Align2::CENTER_CENTER, name, bold(13.0), color);
        }
        let corner = self.rect.right_top() + vec2(-12.0, 36.0);
        let has_room = self.center.distance(corner + vec2(-170.0, 32.0)) > self.radius + 12.0;
        let v_name = if has_room { "v, along the axis" } else { "v" };
        let legs = [("w", q.x, palette.text), (v_name, q.y, palette.ghosts[1])];
        for ((name, value, color), row) in legs.into_iter().zip([0.0, 18.0]) {
            let line = format!("{name} {:>5}", fixed(value, 2));
            painter.text(
                corner + vec2(0.0, row),
                Align2::RIGHT_TOP,
                &line,
                FontId::monospace(12.0),
                color,
            );
        }
    }

    /// Says which of q and −q is lit.
    fn offer(&self, ui: &Ui, desk: &mut Desk) -> [bool; 2] {
        let response = ui.interact(self.rect, ui.scope_id().with("half angle"), Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "half-angle circle"));
        desk.hand.enter(ui, &response);
        let is_lit = [(0.0, "q"), (PI, "−q")].map(|(offset, name)| {
            let winding = desk.bench.winding();
            let latest = winding.degrees.to_radians() / 2.0 + offset;
            let place = self.at(DVec2::from_angle(latest));
            let hint =
                || format!("Drag {name} round the circle · Ctrl snaps θ to 15° · Esc cancels");
            let touch = desk.hand.offer_tip(name, Some(place), 1.5 * GRIP, hint);
            if let Some(drag) = touch.drag.filter(|drag| drag.has_changed) {
                let pointed = -f64::from((drag.to - self.center).angle());
                let step = (pointed - latest + PI).rem_euclid(TAU) - PI;
                let degrees = drag.snapped_degrees(winding.degrees + 2.0 * step.to_degrees());
                desk.bench.set_winding(Winding { degrees, ..winding });
            }
            touch.is_lit
        });
        desk.output.hint = desk.hand.leave(ui).or(desk.output.hint.take());
        is_lit
    }
}
