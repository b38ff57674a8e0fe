//! How a quaternion turns a vector, and how a complex number does the same in the plane.

use egui::{Align2, Sense, Ui, vec2};
use glam::{DQuat, DVec2, DVec3};

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, bold, mono};
use crate::app::ui::viewport::tips::KNOB_REACH;
use crate::app::ui::viewport::{Stage, Touch, gizmos};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Field, Formula, Section, fixed, flat_arrow, vector_row};
use crate::rotation::quaternion::{rotation_terms, to_axis_degrees};

const TERMS: [&str; 3] = ["v", "sin θ·r×v", "(1−cos θ)·r×(r×v)"];

pub struct Vector {
    v: DVec3,
    /// Of the tips of v and of the result.
    touches: [Touch; 2],
}

impl Default for Vector {
    fn default() -> Self {
        Self { v: DVec3::new(1.0, 0.5, 0.0), touches: Default::default() }
    }
}

fn term_colors(palette: &Palette) -> [egui::Color32; 3] {
    [palette.text, palette.ghosts[0], palette.ghosts[1]]
}

impl Topic for Vector {
    fn section(&self) -> Section<'static> {
        Section {
            title: "Turning a vector",
            formula: "v′ = q v q*",
            sentence: "With q's axis r and angle θ, the result is v, plus a step along the circle, plus a step in towards the axis.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        vector_row(ui, "v", "v", &mut self.v, Field::PLAIN);
        let (q, palette) = (desk.bench.rotation(), Palette::of(ui));
        let terms = TERMS.into_iter().zip(rotation_terms(q, self.v)).zip(term_colors(palette));
        let rows =
            terms.chain([(("q v q*", q * self.v), palette.accent)]).zip([" ", "+", "+", "="]);
        for (((name, value), color), operator) in rows {
            let cells = value.to_array().map(|part| format!("{:>8}", fixed(part, 4))).concat();
            Formula::new(operator).colored(&format!(" {name:<17}"), color).plain(&cells).show(ui);
        }
        self.complex_plane(ui, desk);
    }

    fn offer(&mut self, stage: &mut Stage, desk: &mut Desk) {
        let (pivot, q) = (stage.diagram_pivot(desk), desk.bench.rotation());
        let tips =
            [(DQuat::IDENTITY, "Drag to point v elsewhere"), (q, "Drag the result, and v follows")];
        for (index, (turn, hint)) in tips.into_iter().enumerate() {
            let Some(direction) = self.v.try_normalize() else { return };
            let pull =
                stage.tip_on_ball(("vector", index), pivot, (turn * direction, KNOB_REACH), hint);
            self.touches[index] = pull.touch;
            self.v = pull.moved.map_or(self.v, |moved| turn.inverse() * moved * self.v.length());
        }
    }

    fn draw(&mut self, stage: &mut Stage, desk: &Desk) {
        let (q, pivot, palette) = (desk.bench.rotation(), stage.diagram_pivot(desk), stage.palette);
        // The model steps back.
        for mesh in stage.list.meshes.iter_mut().filter(|mesh| mesh.caster.is_some()) {
            mesh.tint = mesh.tint.gamma_multiply(0.22);
        }
        let v = self.v.normalize_or_zero() * KNOB_REACH;
        let (axis, degrees) = to_axis_degrees(q);
        stage.list.overlay.dashed_line(
            pivot.point(axis * -1.8),
            pivot.point(axis * 1.8),
            16,
            1.4,
            palette.weak,
        );
        stage.label(pivot.point(axis * 1.8), "axis r", palette.weak);
        let circle = gizmos::arc(axis, v, std::f64::consts::TAU).map(|point| pivot.point(point));
        stage.list.overlay.path(circle, 1.0, palette.weak.gamma_multiply(0.6));
        stage.list.overlay.path(
            gizmos::arc(axis, v, degrees.to_radians()).map(|point| pivot.point(point)),
            1.6,
            palette.accent,
        );

        let mut tail = DVec3::ZERO;
        for ((term, name), color) in
            rotation_terms(q, v).into_iter().zip(TERMS).zip(term_colors(palette))
        {
            stage.arrow(pivot.point(tail), pivot.point(tail + term), "", color);
            if term.length() > 0.3 {
                stage.label(pivot.point(tail + term * 0.55), name, color);
            }
            tail += term;
        }
        stage.arrow(pivot.center, pivot.point(q * v), "q v q*", palette.accent);
        stage.knob(pivot.point(v), palette.text, self.touches[0]);
        stage.knob(pivot.point(q * v), palette.accent, self.touches[1]);
    }

    fn room(&self) -> Room {
        Room::Clear
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.vector("v", &mut self.v);
    }
}

impl Vector {
    /// The plane across the axis, seen from the axis's tip, with v along the real line.
    fn complex_plane(&self, ui: &mut Ui, desk: &Desk) {
        let (axis, degrees) = to_axis_degrees(desk.bench.rotation());
        let (length, turn) = (axis.cross(self.v).length(), DVec2::from_angle(degrees.to_radians()));
        let palette = Palette::of(ui);
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 150.0), Sense::hover());
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 4, palette.well);
        let center = rect.left_center() + vec2(78.0, 0.0);
        let at = |z: DVec2| center + vec2(z.x as f32, -z.y as f32) * 56.0;
        painter.line_segment([at(DVec2::X * -1.25), at(DVec2::X * 1.25)], (1.0, palette.outline));
        painter.line_segment([at(DVec2::Y * -1.25), at(DVec2::Y * 1.25)], (1.0, palette.outline));
        painter.circle_stroke(center, 56.0, (1.0, palette.weak.gamma_multiply(0.6)));
        painter.text(
            at(DVec2::Y * 1.2) + vec2(4.0, 0.0),
            Align2::LEFT_CENTER,
            "i",
            mono(),
            palette.weak,
        );
        let corners = [DVec2::ZERO, DVec2::X, DVec2::new(1.0, turn.y), turn];
        for (pair, color) in corners.windows(2).zip(term_colors(palette)) {
            flat_arrow(&painter, at(pair[0]), at(pair[1]), color);
        }
        flat_arrow(&painter, center, at(turn), palette.accent);
        painter.text(
            at(DVec2::X * 0.5) + vec2(0.0, 3.0),
            Align2::CENTER_TOP,
            "z",
            bold(12.0),
            palette.text,
        );

        let product = turn * length;
        let text = format!(
            "Across the axis, v is a\ncomplex number z, and\nturning is a product:\n\nz        = {}\nz·e^(iθ) = {}\n         + {} i",
            Field::PLAIN.text(length),
            Field::PLAIN.text(product.x),
            Field::PLAIN.text(product.y),
        );
        painter.text(
            rect.left_center() + vec2(162.0, 0.0),
            Align2::LEFT_CENTER,
            text,
            egui::FontId::monospace(12.0),
            palette.weak,
        );
    }
}
