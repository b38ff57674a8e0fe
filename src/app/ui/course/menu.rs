//! The Learn menu, and the line that offers the course at the first start.

use std::sync::LazyLock;

use egui::{Button, Ui};

use super::request::Request;
use crate::app::lesson::{Lesson, catalogue};
use crate::app::ui::App;
use crate::app::ui::cards::strip_with;
use crate::app::ui::commands::Command;
use crate::app::ui::theme::Palette;

static COURSE: LazyLock<Vec<(&str, Lesson)>> =
    LazyLock::new(|| catalogue::all().unwrap_or_default());

impl App {
    pub(in crate::app::ui) fn learn_menu(&mut self, ui: &mut Ui) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (number, (name, lesson)) in (1..).zip(COURSE.iter()) {
            let done =
                self.settings.lessons.get(*name).map_or(0, |progress| progress.count_in(lesson));
            let progress = match lesson.steps.len() {
                all if done == all => "✓ done".to_owned(),
                all if done == 0 => format!("{all} steps"),
                all => format!("{done} of {all} done"),
            };
            let padding = if number < 10 { "\u{2007}" } else { "" };
            let entry = Button::new(format!("{padding}{number}.  {}", lesson.title))
                .shortcut_text(progress);
            if ui.add(entry).on_hover_text(&lesson.summary).clicked() {
                self.course.request = Some(Request::Enrol(name));
            }
        }
        ui.separator();
        self.items(ui, &[Command::Present]);
        let is_taking = self.course.taking.is_some();
        for (label, enabled, request) in [
            ("Write a lesson", true, Request::Write),
            ("Edit this lesson", is_taking, Request::Edit),
        ] {
            if ui.add_enabled(enabled, Button::new(label)).clicked() {
                self.course.request = Some(request);
            }
        }
        ui.separator();
        self.items(ui, &[Command::Help]);
    }

    pub(in crate::app::ui) fn offer_course(&mut self, ui: &mut Ui) {
        let text = "New to rotations? The Learn menu has a course.";
        let course = &mut self.course;
        course.is_offered &= !strip_with(ui, "offer", text, Palette::of(ui).accent, |ui| {
            if ui.small_button("Start lesson 1").clicked() {
                course.request = catalogue::names().next().map(Request::Enrol);
            }
        });
    }
}
