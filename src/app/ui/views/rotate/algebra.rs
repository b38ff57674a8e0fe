//! Every operation on the node's quaternion and a second one.

use egui::{Color32, RichText, Ui};
use glam::{DQuat, DVec3};

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::viewport::{Stage, model};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{
    Field, Formula, Section, angle_text, choose, fixed, quaternion_fields, slider_row, toggle,
};
use crate::rotation::quaternion::{
    angle_between, exp, from_wxyz, inverse, log, phase, power, to_wxyz, try_normalize,
};

pub struct Algebra {
    p: DQuat,
    /// The scalar multiple, and the power.
    t: f64,
    /// Whether the operations on one quaternion are of q.
    of_q: bool,
    show_ghosts: bool,
}

impl Default for Algebra {
    fn default() -> Self {
        Self { p: from_wxyz([1.0, 0.0, 0.0, 1.0]), t: 0.5, of_q: false, show_ghosts: true }
    }
}

impl Topic for Algebra {
    fn section(&self) -> Section<'static> {
        Section {
            title: "Quaternion algebra",
            formula: "i² = j² = k² = ijk = −1",
            sentence: "q is the node's quaternion. p is yours, and need not be of unit length.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (palette, notation) = (Palette::of(ui), desk.notation);
        let mut numbers = notation.components(self.p);
        if quaternion_fields(ui, "p", notation.order(), &mut numbers) {
            self.p =
                if notation.scalar_last { DQuat::from_array(numbers) } else { from_wxyz(numbers) };
        }
        slider_row(
            ui,
            (RichText::new("number t").weak(), "t"),
            &mut self.t,
            -2.0..=2.0,
            Field::PLAIN,
        );

        let (p, q, t) = (self.p, desk.bench.rotation(), self.t);
        let row = |ui: &mut Ui, name: &str, value: Option<DQuat>, color: Color32| {
            let cells = |value: DQuat| {
                notation.components(value).map(|part| format!("{:>9}", fixed(part, 4))).concat()
            };
            let text = value
                .filter(|value| value.is_finite())
                .map_or_else(|| "  undefined".to_owned(), cells);
            Formula::default().colored(&format!("{name:<8}"), color).plain(&text).show(ui);
        };
        let scalar = |ui: &mut Ui, name: &str, text: &str| {
            Formula::default()
                .colored(&format!("{name:<8}"), palette.weak)
                .plain(&format!("  {text}"))
                .show(ui);
        };
        let header: String =
            notation.order().chars().map(|letter| format!("{letter:>9}")).collect();
        ui.label(RichText::new(format!("{:8}{header}", "")).font(mono()).weak());
        row(ui, "q", Some(q), palette.weak);
        row(ui, "p + q", Some(p + q), palette.weak);
        row(ui, "pq", Some(p * q), palette.ghosts[0]);
        row(ui, "qp", Some(q * p), palette.ghosts[1]);
        scalar(ui, "p · q", &Field::PLAIN.text(p.dot(q)));
        let angle = |radians: f64| angle_text(radians.to_degrees(), notation.unit);
        let apart = try_normalize(p).map(|p| angle(angle_between(p * q, q * p)));
        let label = format!(
            "ghosts of pq and qp, {} apart",
            apart.as_deref().map_or("undefined", str::trim)
        );
        toggle(
            ui,
            &mut self.show_ghosts,
            &label,
            apart.is_none().then_some("p is zero, which is no rotation."),
        );

        choose(ui, &mut self.of_q, &[(false, "of p"), (true, "of q")]);
        let (name, x) = if self.of_q { ('q', q) } else { ('p', p) };
        let results = [
            ("t·_", Some(x * t)),
            ("_*", Some(x.conjugate())),
            ("_⁻¹", inverse(x)),
            ("_/|_|", try_normalize(x)),
            ("_ᵗ", power(x, t)),
            ("exp _", Some(exp(x))),
            ("log _", log(x)),
        ];
        for (label, value) in results {
            row(ui, &label.replace('_', &name.to_string()), value, palette.weak);
        }
        scalar(ui, &format!("|{name}|"), &Field::PLAIN.text(x.length()));
        scalar(
            ui,
            "phase",
            &try_normalize(x).map_or_else(|| "undefined".to_owned(), |x| angle(phase(x))),
        );
    }

    fn draw(&mut self, stage: &mut Stage, desk: &Desk) {
        let Some(p) = try_normalize(self.p).filter(|_| self.show_ghosts) else { return };
        let q = desk.bench.rotation();
        for ((name, product), color) in
            [("pq", p * q), ("qp", q * p)].into_iter().zip(stage.palette.ghosts)
        {
            model::ghost(
                stage,
                desk,
                desk.bench.world_matrix_with(product),
                color.gamma_multiply(0.5),
            );
            stage.label(
                stage.diagram_pivot(desk).point(product * DVec3::NEG_Z * 1.15),
                name,
                color,
            );
        }
    }

    fn room(&self) -> Room {
        Room::Clear
    }

    fn options(&mut self, options: &mut Options<'_>) {
        let mut p = to_wxyz(self.p);
        options.numbers("p", &mut p, -1e9..=1e9);
        self.p = from_wxyz(p);
        options.number("t", &mut self.t, -1e9..=1e9);
        options.switch("algebra-of-q", &mut self.of_q);
        options.switch("products", &mut self.show_ghosts);
    }
}
