//! The absolute and the relative error under a plain alignment.

use egui::{DragValue, Grid, RichText, Ui};

use crate::app::ui::Desk;
use crate::app::ui::theme::mono;
use crate::app::ui::widgets::{caption, choose, toggle};
use crate::app::workbench::comparison::Bodies;
use crate::compare::wording::number;
use crate::compare::{Alignment, Figures, Settings, Statistics};

pub fn show(ui: &mut Ui, desk: &mut Desk, bodies: &Bodies) {
    let settings = &mut desk.comparer.settings;
    ui.horizontal(|ui| {
        caption(ui, "align");
        let alignments: Vec<(Alignment, &str)> =
            Alignment::NAMES.iter().map(|it| (it.1, it.0)).collect();
        choose(ui, &mut settings.alignment, &alignments);
    });
    if let Some(figures) = desk.comparer.figures(&desk.bench) {
        table(ui, &figures);
        for limit in &figures.limits {
            caption(ui, limit);
        }
    }
    pairing(ui, &mut desk.comparer.settings, bodies);
    let why_not =
        bodies.explanation.is_err().then_some("With no explanation, the picture shows it anyway.");
    toggle(
        ui,
        &mut desk.comparer.is_plain,
        "draw this alignment in the explanation's place",
        why_not,
    );
}

fn table(ui: &mut Ui, figures: &Figures) {
    if figures.pairs == 0 {
        return;
    }
    let cell = |text: &str| RichText::new(format!("{text:>8}")).font(mono());
    Grid::new("plain figures").spacing([6.0, 0.0]).min_row_height(17.0).show(ui, |ui| {
        caption(ui, format!("{} pairs", figures.pairs));
        for name in ["rmse", "median", "max"] {
ui.label(cell(name).weak());
}
        ui.end_row();
        for (kind, summary) in [("absolute", figures.ape), ("relative", figures.rpe)] {
            let summary = summary.unwrap_or_default();
            for (part, statistics) in [("position", summary.position), ("degrees", summary.degrees)] {
                let Some(Statistics { rmse, mean, median, std, min, max, sse }) = statistics else { continue };
                let whole = format!("rmse {rmse:.6}\nmean {mean:.6}\nmedian {median:.6}\nstd {std:.6}\nmin {min:.6}\nmax {max:.6}\nsse {sse:.6}");
                caption(ui, format!("{kind} {part}")).on_hover_text(&whole);
                for value in [rmse, median, max] {
                    let text = if (1e-4..1e8).contains(&value) { number(value, 3 + i32::from(value >= 0.01)) } else { format!("{value:.1e}") };
                    ui.label(cell(if value < 1e-12 { "0" } else { &text })).on_hover_text(&whole);
                }
                ui.end_row();
            }
        }
    });
}

fn pairing(ui: &mut Ui, settings: &mut Settings, bodies: &Bodies) {
    ui.horizontal_wrapped(|ui| {
        caption(ui, "offset");
        ui.add(
            DragValue::new(&mut settings.offset)
                .range(-1e18..=1e18)
                .speed(0.002)
                .max_decimals(4)
                .suffix(" s"),
        )
        .accessible_name("offset")
        .on_hover_text("Added to the estimate's times");
        caption(ui, "within");
        ui.add(DragValue::new(&mut settings.max_diff).range(0.0..=1e9).speed(0.001).suffix(" s"))
            .accessible_name("largest gap in a pair")
            .on_hover_text("How far apart the two poses of a pair may be");
        caption(ui, "delta");
        ui.add(DragValue::new(&mut settings.delta).range(1..=u32::MAX).speed(0.1))
            .accessible_name("delta")
            .on_hover_text("How many pairs apart the ends of a relative error are");
    });
    let found = bodies.explanation.as_ref().map(|it| it.correction.offset).ok();
    if let Some(found) = found.filter(|&found| found != 0.0 && found != settings.offset)
        && ui.button(format!("Use the offset that was found, {found:.3} s")).clicked()
    {
        settings.offset = found;
    }
}
