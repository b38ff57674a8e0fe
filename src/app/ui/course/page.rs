//! A step's page: its words, its task, its controls, and what is said once the task is done.

use egui::{Color32, Frame, Margin, RichText, Ui};

use super::site::Site;
use super::visit::Visit;
use crate::app::lesson::{Exercise, Source, Step, Verdict, markup};
use crate::app::ui::theme::{Palette, bold};
use crate::app::ui::typeset;
use crate::app::ui::widgets::error_text;

pub struct Page<'a, 'b> {
    pub step: &'a Step,
    pub visit: &'a mut Visit,
    pub site: &'a mut Site<'b>,
    /// Of the type, in points.
    pub size: f32,
}

impl Page<'_, '_> {
    pub fn show(&mut self, ui: &mut Ui) {
        let (step, palette) = (self.step, Palette::of(ui));
        ui.spacing_mut().item_spacing.y = 8.0;
        ui.label(RichText::new(&step.title.text).font(bold(self.size + 4.0)));
        self.text(ui, &step.text);
        if !step.task.is_empty() {
            let (heading, color) = match (self.visit.is_done() && step.has_goal(), &step.exercise) {
                (true, _) => ("✓ Done", palette.axes[1]),
                (false, Some(_)) => ("Your turn", palette.accent),
                (false, None) => ("Try it", palette.accent),
            };
            self.card(ui, heading, color, |page, ui| page.text(ui, &step.task));
        }
        self.visit.controls(ui, step, self.site);
        let is_answered =
            step.exercise.as_ref().is_some_and(|it| self.visit.answering(ui, it, self.site));

        let top = ui.cursor().top();
        if self.visit.shows_hint && !self.visit.is_reached {
            self.card(ui, "Hint", palette.weak, |page, ui| page.text(ui, &step.hint));
        }
        if let Some(exercise) = &step.exercise {
            self.outcome(ui, exercise);
        }
        if self.visit.is_reached {
            self.text(ui, &step.then);
        }
        if let Some(fault) = &self.visit.trouble {
            error_text(ui, &format!("this lesson has a mistake: {fault}"));
        }
        self.reveal(ui, top, is_answered);
    }

    /// Scrolls to what has just appeared, though never from under a hand that is dragging.
    fn reveal(&mut self, ui: &Ui, top: f32, is_answered: bool) {
        let visit = &mut *self.visit;
        let shown = [visit.shows_hint, visit.is_reached, visit.reply.shows_solution];
        if !ui.input(|input| input.pointer.any_down())
            && (std::mem::replace(&mut visit.revealed, shown) != shown || is_answered)
            && (self.step.has_goal() || visit.shows_hint)
        {
            let bottom = ui.cursor().top().min(top + ui.clip_rect().height() - 60.0);
            ui.scroll_to_rect(ui.max_rect().with_min_y(top).with_max_y(bottom), None);
        }
    }

    fn outcome(&mut self, ui: &mut Ui, exercise: &Exercise) {
        let palette = Palette::of(ui);
        match self.visit.reply.judged.clone().map(|judged| judged.1) {
            Some(Verdict::Right(remark)) => {
                self.card(ui, "✓ Right", palette.axes[1], |page, ui| {
                    page.text(ui, &Source::typed("say", remark.unwrap_or_default()));
                })
            }
            Some(Verdict::Wrong(say)) => {
                self.card(ui, "Not right yet", palette.ghosts[0], |page, ui| page.text(ui, &say));
            }
            None => {}
        }
        if self.visit.reply.shows_solution {
            self.card(ui, "Solution", palette.ghosts[1], |page, ui| {
                match exercise.solution.is_empty() {
                    true => page.text(ui, &Source::typed("solution", "The answer is `answer`.")),
                    false => page.text(ui, &exercise.solution),
                }
            });
        }
    }

    fn card(
        &mut self,
        ui: &mut Ui,
        heading: &str,
        color: Color32,
        contents: impl FnOnce(&mut Self, &mut Ui),
    ) {
        let frame = Frame::NONE
            .fill(Palette::of(ui).panel.lerp_to_gamma(color, 0.12))
            .corner_radius(6)
            .inner_margin(Margin::symmetric(10, 7));
        frame.show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.label(RichText::new(heading).font(bold(self.size - 2.0)).color(color));
            contents(self, ui);
        });
    }

    fn text(&mut self, ui: &mut Ui, source: &Source) {
        if source.is_empty() {
            return;
        }
        let answer = self.visit.problem.as_ref().map(|problem| problem.answer.clone());
        let mut scope = self.visit.scope(self.site);
        let blocks = match answer {
            Some(answer) => scope.with("answer", answer, |scope| markup::read(source, scope)),
            None => markup::read(source, &mut scope),
        };
        match blocks {
            Ok(blocks) => _ = typeset::show(ui, &blocks, self.size, Palette::of(ui).text),
            Err(fault) => error_text(ui, &format!("this cannot be shown just now: {fault}")),
        }
    }
}
