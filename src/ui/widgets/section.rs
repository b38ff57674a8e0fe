use egui::collapsing_header::{CollapsingState, paint_default_icon};
use egui::{Align2, Id, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::caption;
use crate::ui::theme::{Palette, bold, mono};

/// A foldable part of the inspector, which opens with its formula and one plain sentence.
pub struct Section<'a> {
    pub title: &'a str,
    pub formula: &'a str,
    /// Empty if the body says it, next to a control.
    pub sentence: &'a str,
}

impl Section<'_> {
    /// The caller keeps `open`, because what a section draws in the viewport goes with it.
    pub fn show(&self, ui: &mut Ui, open: &mut bool, body: impl FnOnce(&mut Ui)) {
        let palette = Palette::of(ui);
        let (rect, header) =
            ui.allocate_exact_size(vec2(ui.available_width(), 22.0), Sense::click());
        header.widget_info(|| WidgetInfo::labeled(Role::Button, true, self.title));
        *open ^= header.clicked();

        let id = Id::unique(("section", self.title));
        let mut state = CollapsingState::load_with_default_open(ui, id, *open);
        state.set_open(*open);
        let icon = Rect::from_center_size(rect.left_center() + vec2(5.0, 1.0), vec2(10.0, 10.0));
        paint_default_icon(ui, state.openness(ui), &header.clone().with_new_rect(icon));
        let color =
            if header.hovered() || header.has_focus() { palette.accent } else { palette.text };
        let painter = ui.painter();
        painter.hline(rect.x_range(), rect.top() - 1.0, (1.0, palette.outline));
        painter.text(
            rect.left_center() + vec2(15.0, 1.0),
            Align2::LEFT_CENTER,
            self.title,
            bold(13.0),
            color,
        );
        painter.text(
            rect.right_center() + vec2(0.0, 1.0),
            Align2::RIGHT_CENTER,
            self.formula,
            mono(),
            palette.weak,
        );

        let shown = state.show_body_unindented(ui, |ui| {
            if !self.sentence.is_empty() {
                caption(ui, self.sentence);
            }
            body(ui);
            ui.add_space(3.0);
        });
        // A section opened at the foot of the inspector would otherwise unfold out of sight.
        if let Some(shown) = shown.filter(|_| *open && state.openness(ui) < 1.0) {
            ui.scroll_to_rect(rect.union(shown.response.rect), None);
        }
    }
}
