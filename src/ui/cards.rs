//! The words that float over the viewport: the scene's card, notices, errors, and the hint line.

use egui::{Align, Color32, Frame, Label, Layout, Rect, RichText, Sense, Ui, UiBuilder, vec2};

use super::files::Files;
use super::theme::Palette;
use crate::workbench::Workbench;

const WIDTH: f32 = 300.0;
const MOST_NOTICES: usize = 6;

#[derive(Default)]
pub struct Cards {
    card_closed: bool,
    notices_closed: bool,
}

impl Cards {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        bench: &Workbench,
        files: &mut Files,
        hint: &str,
    ) {
        let (palette, document) = (Palette::of(ui), bench.document());
        let mut column = ui.new_child(UiBuilder::new().max_rect(Rect::from_min_size(
            rect.min + vec2(10.0, 10.0),
            vec2(WIDTH, rect.height()),
        )));
        if let Some(error) = &files.error
            && card(&mut column, "error", error, palette.error)
        {
            files.error = None;
        }
        if let Some(name) = files.loading()
            && card(&mut column, "loading", &format!("Opening {name}…"), palette.accent)
        {
            files.cancel_loading();
        }
        if !self.notices_closed && !document.notices.is_empty() {
            let mut lines: Vec<String> =
                document.notices.iter().take(MOST_NOTICES).cloned().collect();
            if document.notices.len() > MOST_NOTICES {
                lines.push(format!("And {} more.", document.notices.len() - MOST_NOTICES));
            }
            self.notices_closed = card(&mut column, "notices", &lines.join("\n"), palette.warning);
        }
        if let Some(text) = document.scene.presentation.card.as_ref().filter(|_| !self.card_closed)
        {
            self.card_closed = card(&mut column, "card", text, palette.outline);
        }

        let (hint, color) = match bench.is_pose_held() {
            true => (
                "This pose is not keyed. Press K to key it, or move the time to let it go.",
                palette.warning,
            ),
            false => (hint, palette.weak),
        };
        let line =
            Rect::from_min_max(rect.left_bottom() + vec2(84.0, -24.0), rect.max - vec2(10.0, 4.0));
        let mut line = ui.new_child(
            UiBuilder::new().max_rect(line).layout(Layout::right_to_left(Align::Center)),
        );
        line.add(Label::new(RichText::new(hint).small().color(color)).truncate());
    }
}

/// Says whether it was closed.
fn card(ui: &mut Ui, name: &str, text: &str, edge: Color32) -> bool {
    let frame = Frame::NONE.fill(Palette::of(ui).panel.gamma_multiply(0.88)).stroke((1.0, edge));
    let shown =
        ui.scope_builder(UiBuilder::new().id_salt(name).sense(Sense::CLICK | Sense::DRAG), |ui| {
            frame.corner_radius(6).inner_margin(8).show(ui, |ui| {
                ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                    let close = ui.add(egui::Button::new("×").frame_when_inactive(false).small());
                    ui.with_layout(Layout::top_down(Align::Min), |ui| {
                        ui.label(RichText::new(text).size(12.5))
                    });
                    close.accessible_name(format!("Close the {name}")).clicked()
                })
            })
        });
    shown.inner.inner.inner
}
