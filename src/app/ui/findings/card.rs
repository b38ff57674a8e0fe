use egui::{
    Align, Button, Color32, Frame, Label, Layout, Margin, Response, RichText, Sense, Ui, UiBuilder,
};

use crate::app::ui::theme::{Palette, bold};

/// One entry of the list.
pub struct Card<'a> {
    pub title: &'a str,
    pub color: Color32,
    pub subject: &'a str,
    pub text: &'a str,
    pub shows_subject: bool,
    pub is_lit: bool,
    pub offers_mend: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    None,
    Chosen,
    Mend,
}

impl Card<'_> {
    pub fn show(&self, ui: &mut Ui, more: impl FnOnce(&mut Ui)) -> Answer {
        let (palette, name) = (Palette::of(ui), format!("{} in {}", self.title, self.subject));
        let scope = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
            let is_lit = self.is_lit || ui.response().hovered() || ui.response().has_focus();
            let fill = if is_lit { palette.control } else { palette.panel };
            let frame =
                Frame::NONE.fill(fill).corner_radius(4).inner_margin(Margin::symmetric(6, 3));
            let contents = |ui: &mut Ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 2.0;
                let mends = ui.horizontal(|ui| self.heading(ui, &name)).inner;
                ui.label(RichText::new(self.text).small());
                more(ui);
                mends
            };
            frame.show(ui, contents).inner
        });
        scope.response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &name));
        match (scope.inner, scope.response.clicked()) {
            (true, _) => Answer::Mend,
            (_, true) => Answer::Chosen,
            _ => Answer::None,
        }
    }

    /// Says whether its button was clicked.
    fn heading(&self, ui: &mut Ui, name: &str) -> bool {
        ui.label(RichText::new(self.title).font(bold(12.5)).color(self.color));
        let rest = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mend = self
                .offers_mend
                .then(|| small_button(ui, "Mend").accessible_name(format!("Mend {name}")));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(
                    Label::new(
                        RichText::new(if self.shows_subject { self.subject } else { "" })
                            .small()
                            .weak(),
                    )
                    .truncate(),
                )
            });
            mend.is_some_and(|mend| {
                mend.on_hover_text("Show the result as a ghost first").clicked()
            })
        });
        rest.inner
    }
}

/// Outlined, as it stands on a card that may be lit in a button's own colour.
pub fn small_button(ui: &mut Ui, text: &str) -> Response {
    let outline = (1.0, Palette::of(ui).weak.gamma_multiply(0.5));
    ui.add(Button::new(RichText::new(text).small()).small().stroke(outline))
}
