//! The words around the picture: the scene's card, notices, errors, and the line of hints.

use egui::{
    Align, Color32, Frame, Label, Layout, Margin, Panel, Rect, RichText, ScrollArea, Ui, UiBuilder,
    vec2,
};

use super::files::Files;
use super::theme::Palette;
use super::widgets::{error_text, warning};
use super::{Desk, room};
use crate::app::platform::IS_BROWSER;

/// In bytes: about two lines. Two files' notices would push the picture down, so the rest are behind a button.
const LONGEST_NOTICE: usize = 380;
/// What a hint says to someone with no wheel and no keys.
const FOR_FINGERS: [(&str, &str); 3] = [
    ("wheel to zoom", "pinch to zoom"),
    ("K to key", "key it from Edit"),
    ("K keys", "the Edit menu keys"),
];

/// Strips across the top of the viewport, so that they cover none of the picture.
pub fn show(ui: &mut Ui, desk: &mut Desk, files: &mut Files) {
    let (palette, document) = (Palette::of(ui), desk.bench.document());
    if let Some(trouble) = files.recovery_trouble() {
        let text =
            format!("No copy of unsaved work can be kept just now, so save often. {trouble}");
        Panel::top("recovery").show(ui, |ui| warning(ui, text));
    }
    files.error.take_if(|error| strip(ui, "error", error, palette.error));
    files.done.take_if(|done| strip(ui, "message", done, palette.accent));
    // A page shows this itself, as no frame can be drawn while a task runs there.
    if let Some((doing, fraction)) = files.busy().filter(|_| !IS_BROWSER) {
        Panel::top("busy").show(ui, |ui| {
            ui.horizontal(|ui| {
                if ui.button("Cancel").accessible_name(format!("Cancel {doing}")).clicked() {
                    files.cancel();
                }
                ui.add(
                    egui::ProgressBar::new(fraction)
                        .text(format!("{doing}: {:.0}%", 100.0 * fraction)),
                );
            });
        });
        ui.request_repaint_after_secs(0.1);
    }
    if desk.shown.notices && !document.notices.is_empty() {
        let (whole, id) = (document.notices.join(" "), ui.scope_id().with("all notices"));
        let is_cut = document.scene.comparison.is_some()
            && whole.len() > LONGEST_NOTICE
            && !ui.data(|data| data.get_temp(id).unwrap_or(false));
        let end = whole[..whole.floor_char_boundary(LONGEST_NOTICE)].rfind(". ").filter(|_| is_cut);
        let text = end.map_or(whole.as_str(), |end| &whole[..=end]);
        desk.shown.notices = !strip_with(ui, "notices", text, palette.weak, |ui| {
            if end.is_some() && ui.button("More").on_hover_text("Show all the notices").clicked() {
                ui.data_mut(|data| data.insert_temp(id, true));
            }
            if document.log_options.is_some()
                && ui.button("Change…").on_hover_text("Change how the log is read").clicked()
            {
                files.ask_again(document);
            }
        });
    }
    if let Some(text) = document.scene.presentation.card.as_ref().filter(|_| desk.shown.card) {
        desk.shown.card = !strip(ui, "card", text, palette.accent);
    }
}

/// At the foot, as an embedded picture has the page's link at its top.
pub fn error_alone(ui: &mut Ui, files: &Files) {
    if let Some(error) = &files.error {
        Panel::bottom("error").show(ui, |ui| error_text(ui, error));
    }
}

/// What the pointer does, at the foot of the viewport, and above it any pose that is not keyed.
pub fn hints(ui: &mut Ui, viewport: Rect, desk: &Desk, hint: &str) {
    let palette = Palette::of(ui);
    let line = Rect::from_two_pos(
        viewport.left_bottom() + vec2(120.0, -24.0),
        viewport.max - vec2(10.0, 4.0),
    );
    let hint = hint.strip_suffix(" · F1 for all controls").filter(|_| IS_BROWSER).unwrap_or(hint);
    hint_line(ui, line, hint, palette.weak);
    let not_keyed = match desk.bench.held_poses() {
        _ if desk.guidance.is_some() => return,
        0 => return,
        1 => "This pose is not keyed · K keys it · moving the time lets it go".to_owned(),
        count => {
            format!("{count} poses are not keyed · K keys them all · moving the time lets them go")
        }
    };
    hint_line(ui, line.translate(vec2(0.0, -18.0)), &not_keyed, palette.warning);
}

fn hint_line(ui: &mut Ui, line: Rect, hint: &str, color: Color32) {
    let reworded = FOR_FINGERS.iter().filter(|_| room::is_touched(ui));
    let hint = &*reworded.fold(hint.to_owned(), |hint, (old, new)| hint.replace(old, new));
    // What does not fit is left off whole.
    let fits = |text: &&str| {
        let font = egui::TextStyle::Small.resolve(ui.style());
        ui.painter().layout_no_wrap((*text).to_owned(), font, color).size().x <= line.width()
    };
    let shorter = std::iter::successors(Some(hint), |text| Some(text.rsplit_once(" · ")?.0));
    let hint = shorter.clone().find(fits).or(shorter.last()).unwrap_or(hint);
    let mut line =
        ui.new_child(UiBuilder::new().max_rect(line).layout(Layout::right_to_left(Align::Center)));
    line.add(Label::new(RichText::new(hint).small().color(color)).truncate());
}

pub fn close_button(ui: &mut Ui) -> egui::Response {
    ui.add(egui::Button::new("×").frame_when_inactive(false).small())
}

/// Says whether it was closed.
fn strip(ui: &mut Ui, name: &str, text: &str, color: Color32) -> bool {
    strip_with(ui, name, text, color, |_| ())
}

pub fn strip_with(
    ui: &mut Ui,
    name: &str,
    text: &str,
    color: Color32,
    buttons: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::NONE
        .fill(Palette::of(ui).panel.lerp_to_gamma(color, 0.13))
        .inner_margin(Margin::symmetric(10, 5));
    let panel = Panel::top(name).frame(frame).show(ui, |ui| {
        let row = ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            let close = close_button(ui);
            buttons(ui);
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                let height = if room::is_narrow(ui) { 54.0 } else { 100.0 };
                ScrollArea::vertical()
                    .max_height(height)
                    .min_scrolled_height(height)
                    .show(ui, |ui| ui.label(text));
            });
            close.accessible_name(format!("Close the {name}")).clicked()
        });
        row.inner
    });
    panel.inner
}
