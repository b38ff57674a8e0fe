//! What a mend would do, and the choice to make it.

use egui::{Button, RichText, Ui};

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::caption;
use crate::diagnose::Kind;

const MOST_LISTED: usize = 8;

pub fn offer(ui: &mut Ui, desk: &mut Desk) {
    let Some(proposal) = &desk.proposal else { return };
    let (palette, changes) = (Palette::of(ui), &proposal.changes);
    ui.add_space(3.0);
    for change in changes.iter().take(MOST_LISTED) {
        ui.label(RichText::new(&change.summary).small().color(palette.ghosts[1]));
    }
    if let more @ 1.. = changes.len().saturating_sub(MOST_LISTED) {
        caption(ui, format!("And {more} more."));
    }
    let moves = changes.iter().any(|change| matches!(change.kind, Kind::Jump | Kind::LoopSeam));
    caption(
        ui,
        match () {
            _ if changes.is_empty() => "These may be real motion, so mend them one by one.",
            _ if moves => "The ghost shows the result.",
            _ => "Only the way of writing changes, and no key's pose.",
        },
    );
    let can_apply = !changes.is_empty();
    let buttons = ui.horizontal(|ui| {
        let apply = Button::new(RichText::new("Apply").color(palette.panel)).fill(palette.accent);
        if ui.add_enabled(can_apply, apply).accessible_name("Apply the mend").clicked()
            && let Some(proposal) = desk.proposal.take()
        {
            desk.bench.accept(proposal);
        }
        if ui.button("Cancel").accessible_name("Cancel the mend").clicked() {
            desk.proposal = None;
        }
    });
    // They come at the foot of a card, which may be out of sight.
    let (id, pass) = (ui.scope_id().with("offered"), ui.cumulative_pass_nr());
    let last_shown: Option<u64> = ui.data(|data| data.get_temp(id));
    ui.data_mut(|data| data.insert_temp(id, pass));
    if last_shown.is_none_or(|last| last + 1 < pass) {
        buttons.response.scroll_to_me(None);
    }
}
