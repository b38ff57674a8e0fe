//! The explanation, with a switch for each cause.

use egui::{Frame, Margin, RichText, Ui};

use crate::app::ui::theme::{Palette, bold};
use crate::app::ui::widgets::{caption, chip, warning};
use crate::app::workbench::comparison::{Bodies, Comparer, error_in_words};
use crate::compare::{Cause, CauseKind, Explanation};

pub fn show(ui: &mut Ui, comparer: &mut Comparer, bodies: &Bodies) {
    let explanation = match &bodies.explanation {
        Ok(explanation) => explanation,
        Err(cause) => {
            ui.label(format!("There is no explanation: {cause}."));
            return;
        }
    };
    let left = error_in_words(&explanation.ape);
    if let Some(caution) = &explanation.caution {
        warning(ui, caution);
    }
    if explanation.causes.is_empty() {
        ui.label(format!("No cause stands out. As they stand, their mean error (RMS) is {left}."));
    } else {
        switches(ui, comparer, explanation);
        ui.label(RichText::new(format!("What is left: {left}")).font(bold(13.0)));
    }
    for remark in &explanation.remarks {
        caption(ui, remark);
    }
    if !explanation.undetermined.is_empty() {
        ui.add_space(2.0);
        ui.label(RichText::new("What this motion cannot decide").font(bold(13.0)));
    }
    for sentence in &explanation.undetermined {
        caption(ui, sentence);
    }
}

fn switches(ui: &mut Ui, comparer: &mut Comparer, explanation: &Explanation) {
    let kinds = || explanation.causes.iter().map(|cause| cause.kind);
    let mut left_out: Vec<CauseKind> =
        kinds().filter(|kind| comparer.is_plain || comparer.left_out.contains(kind)).collect();
    let mut is_touched = false;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        caption(ui, "Allow for  ");
        for (label, wanted) in [("none", kinds().collect()), ("all", Vec::new())] {
            let is_on = !comparer.is_plain && left_out == wanted;
            if chip(ui, label, is_on, Palette::of(ui).accent)
                .accessible_name(format!("Allow for {label}"))
                .clicked()
            {
                left_out = wanted;
                is_touched = true;
            }
        }
    });
    for cause in &explanation.causes {
        let mut is_allowed = !left_out.contains(&cause.kind);
        if card(ui, cause, &mut is_allowed) {
            left_out.retain(|kind| *kind != cause.kind);
            left_out.extend((!is_allowed).then_some(cause.kind));
            is_touched = true;
        }
    }
    if is_touched {
        comparer.left_out = left_out;
        comparer.is_plain = false;
    }
}

/// Says whether it was switched.
fn card(ui: &mut Ui, cause: &Cause, is_allowed: &mut bool) -> bool {
    let switch = ui.checkbox(is_allowed, RichText::new(title(cause.kind)).font(bold(13.0)));
    Frame::NONE.inner_margin(Margin { left: 20, top: -4, bottom: 2, right: 0 }).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add(egui::Label::new(&cause.description).selectable(true));
        caption(ui, &cause.effect);
    });
    switch.changed()
}

fn title(kind: CauseKind) -> &'static str {
    match kind {
        CauseKind::Offset => "Clock",
        CauseKind::SwappedOrder => "Quaternion order",
        CauseKind::Inversion => "Inverse",
        CauseKind::PositionAxes => "Axes of the positions",
        CauseKind::Mirror => "Mirror",
        CauseKind::Scale => "Scale",
        CauseKind::World => "World",
        CauseKind::Mounting => "Mounting",
    }
}
