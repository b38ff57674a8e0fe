//! The panel of a lesson that is being taken: where one is, the step's page, and the way on.

use egui::{
    Align, Button, DragValue, Frame, Label, Layout, Margin, Panel, Rect, RichText, Role,
    ScrollArea, Sense, Ui, WidgetInfo, vec2,
};

use super::page::Page;
use super::request::Request;
use super::site::Site;
use super::taking::Taking;
use crate::app::lesson::catalogue;
use crate::app::ui::room;
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::caption;

/// Where a lesson is taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Desk,
    /// It is presented.
    Room,
    /// One step of it is embedded in someone's page.
    Page,
}

impl Taking {
    pub fn panel(&mut self, ui: &mut Ui, site: &mut Site<'_>, setting: Setting) -> Option<Request> {
        // The type's size and the panel's width, in points.
        let (size, width): (f32, f32) = match setting {
            Setting::Room => (19.0, 480.0),
            _ if room::is_narrow(ui) => (14.5, 380.0),
            _ => (16.0, 404.0),
        };
        let size = size + if ui.available_width() >= 1500.0 { 1.0 } else { 0.0 };
        let margins = Frame::NONE.inner_margin(Margin::symmetric(14, 8));
        let panel = match room::is_upright(ui) {
            true => room::below(ui, "lesson below", 0.46),
            false => Panel::left("lesson")
                .resizable(false)
                .exact_size(width.max(0.28 * ui.available_width())),
        };
        let shown = panel.frame(Frame::NONE).show(ui, |ui| {
            // Or the panel would shrink with its foot, each time that an exercise is left.
            ui.set_min_height(ui.available_height());
            let head = Panel::top("lesson head").frame(margins).show_separator_line(false);
            let above = head.show(ui, |ui| self.head(ui, setting)).inner;
            let below = Panel::bottom("lesson foot")
                .frame(margins)
                .show(ui, |ui| self.foot(ui, setting))
                .inner;
            let step = self.enrolment.current_step();
            let place = (&self.enrolment.lesson.title, self.enrolment.step, self.enrolment.seed);
            let page = ScrollArea::vertical().id_salt(place).auto_shrink(false);
            page.min_scrolled_height(0.0).show(ui, |ui| {
                let margins =
                    margins.inner_margin(Margin { left: 14, right: 16, top: 0, bottom: 8 });
                margins.show(ui, |ui| Page { step, visit: &mut self.visit, site, size }.show(ui));
            });
            above.or(below)
        });
        shown.inner
    }

    fn head(&self, ui: &mut Ui, setting: Setting) -> Option<Request> {
        let (enrolment, mut request) = (&self.enrolment, None);
        if setting == Setting::Page {
            ui.add(Label::new(RichText::new(&enrolment.lesson.title).weak()).truncate());
            return None;
        }
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let (label, tip, leaving) = match setting == Setting::Room {
                    true => ("End", "Stop presenting (Esc)", Request::Present(false)),
                    false => ("Leave", "To the full workbench, on this scene", Request::Leave),
                };
                request = ui.button(label).on_hover_text(tip).clicked().then_some(leaving);
                caption(ui, format!("step {} of {}", enrolment.step + 1, self.step_count()));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let number = catalogue::names().position(|name| Some(name) == enrolment.name);
                    let number =
                        number.map_or_else(String::new, |index| format!("{}. ", index + 1));
                    ui.add(
                        Label::new(RichText::new(number + &enrolment.lesson.title).weak())
                            .truncate(),
                    );
                });
            })
        });
        self.step_bar(ui).map(Request::GoTo).or(request)
    }

    /// A stretch for each step, which is filled once that is done. Gives the one that is clicked.
    fn step_bar(&self, ui: &mut Ui) -> Option<usize> {
        let (palette, (_, bar)) =
            (Palette::of(ui), ui.allocate_space(vec2(ui.available_width(), 14.0)));
        let width = bar.width() / self.step_count() as f32;
        let mut clicked = None;
        for (index, step) in self.enrolment.lesson.steps.iter().enumerate() {
            let title = &step.title.text;
            let rect = Rect::from_min_size(
                bar.min + vec2(width * index as f32, 0.0),
                vec2(width, bar.height()),
            );
            let response = ui.interact(rect, ui.scope_id().with(index), Sense::CLICK);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("step {}", index + 1))
            });
            let is_on = index == self.enrolment.step;
            let color = match (is_on, self.done.contains(title)) {
                (true, _) => palette.accent,
                (false, true) => palette.axes[1].gamma_multiply(0.75),
                (false, false) => palette.outline,
            };
            let slim = if is_on || response.hovered() { 3.0 } else { 5.0 };
            ui.painter().rect_filled(rect.shrink2(vec2((0.1 * width).min(1.5), slim)), 3, color);
            clicked = clicked.or(response.on_hover_text(title).clicked().then_some(index));
        }
        clicked
    }

    fn foot(&mut self, ui: &mut Ui, setting: Setting) -> Option<Request> {
        let (index, mut request) = (self.enrolment.step, None);
        let step = self.enrolment.current_step();
        if step.exercise.is_some() {
            ui.horizontal(|ui| {
                let mut seed = self.enrolment.seed;
                if ui
                    .button("Another")
                    .on_hover_text("The same exercise with other numbers")
                    .clicked()
                {
                    seed = seed.wrapping_add(1);
                }
                caption(ui, "seed");
                ui.add(DragValue::new(&mut seed).speed(0.05).update_while_editing(false))
                    .on_hover_text("Everyone with the same seed gets the same numbers")
                    .accessible_name("exercise seed");
                request = (seed != self.enrolment.seed).then_some(Request::Reseed(seed));
            });
            ui.add_space(2.0);
        }
        let (palette, onwards) = (Palette::of(ui), self.onwards());
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding =
                vec2(9.0, if room::is_touched(ui) { 9.0 } else { 5.0 });
            let mut offer =
                |ui: &mut Ui, button: Button<'_>, enabled: bool, tip: &str, wish: Request| {
                    if ui.add_enabled(enabled, button).on_hover_text(tip).clicked() {
                        request = Some(wish);
                    }
                };
            if setting != Setting::Page {
                let back = Request::GoTo(index.saturating_sub(1));
                offer(ui, Button::new("Back"), index > 0, "← or Page Up", back);
            }
            if !step.hint.is_empty() {
                let hint =
                    Button::new("Hint").selected(self.visit.shows_hint && !self.visit.is_reached);
                self.visit.shows_hint ^= ui.add_enabled(!self.visit.is_reached, hint).clicked();
            }
            if !step.show_me.is_empty() || step.exercise.is_some() {
                let tip = if step.exercise.is_some() {
                    "Open the worked solution"
                } else {
                    "Watch it being done"
                };
                offer(ui, Button::new("Show me"), true, tip, Request::ShowMe);
            }
            offer(ui, Button::new("Reset"), true, "Start this step again", Request::GoTo(index));
            if setting == Setting::Page {
                return;
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let (label, tip, wish) = onwards;
                let next = match self.visit.is_reached {
                    true => {
                        Button::new(RichText::new(label).color(palette.well)).fill(palette.accent)
                    }
                    false => Button::new(label),
                };
                offer(ui, next, true, tip, wish);
            });
        });
        request
    }

    /// The label of the button that goes on, its tooltip, and what it does.
    fn onwards(&self) -> (&'static str, &'static str, Request) {
        let following =
            catalogue::names().skip_while(|name| Some(*name) != self.enrolment.name).nth(1);
        match (self.enrolment.step + 1, following) {
            (next, _) if next < self.step_count() => {
                ("Next", "→ or Page Down", Request::GoTo(next))
            }
            (_, Some(name)) => ("Next lesson", "Go on with the course", Request::Enrol(name)),
            (_, None) => ("Finish", "To the full workbench, on this scene", Request::Leave),
        }
    }
}
