//! A lesson while it is being taken: which step is on, and the way from one to the next.

use std::collections::BTreeSet;

use super::rehearsal::open_step;
use super::site::Site;
use super::visit::Visit;
use crate::app::lesson::Step;
use crate::app::ui::Desk;
use crate::app::ui::frame::LONGEST_FRAME;
use crate::app::ui::theme::Palette;
use crate::app::ui::views::Views;
use crate::app::workbench::{Enrolment, LessonProgress};

pub struct Taking {
    pub enrolment: Enrolment,
    pub visit: Visit,
    /// The titles of the steps that have been done.
    pub done: BTreeSet<String>,
    /// When the last frame was, if a script was under way in it.
    moving_since: Option<f64>,
}

impl Taking {
    pub fn new(enrolment: Enrolment) -> Self {
        Self { enrolment, visit: Visit::default(), done: BTreeSet::new(), moving_since: None }
    }

    pub fn step(&self) -> &Step {
        self.enrolment.current_step()
    }

    pub fn step_count(&self) -> usize {
        self.enrolment.lesson.steps.len()
    }

    /// Puts the step's own state in place of whatever was there.
    pub fn begin_step(&mut self) -> (Views, Desk) {
        let (mut views, mut desk) = open_step(&self.enrolment.lesson, self.step());
        let site = &mut Site { views: &mut views, desk: &mut desk };
        let (step, seed) = (self.enrolment.current_step(), self.enrolment.seed);
        self.visit = Visit::begin(step, seed, site).unwrap_or_else(Visit::troubled);
        self.visit.check_goal(step, site, None);
        (views, desk)
    }

    /// Before the panels are drawn.
    pub fn advance(&mut self, now: f64, site: &mut Site<'_>) {
        let step = self.enrolment.current_step();
        if site.desk.hand.is_holding() {
            self.visit.stop();
        }
        let seconds = self.moving_since.map_or(0.0, |then| (now - then).min(LONGEST_FRAME));
        self.visit.advance(step, seconds, site);
        self.moving_since = self.visit.is_moving().then_some(now);
    }

    /// Before the picture is drawn.
    pub fn guide(&mut self, site: &mut Site<'_>, palette: &Palette) {
        let step = self.enrolment.current_step();
        site.desk.guidance = Some(self.visit.guidance(step, site, palette));
    }

    /// Once the hand has had its turn. Says whether another frame is needed.
    pub fn review(&mut self, site: &mut Site<'_>, dragging_at: Option<f64>) -> bool {
        let step = self.enrolment.current_step();
        let was_reached = self.visit.is_reached;
        self.visit.check_goal(step, site, dragging_at);
        // What a step asks for is no work that could be lost.
        site.desk.bench.mark_saved();
        let is_newly_done = self.visit.is_done() && self.done.insert(step.title.text.clone());
        let is_under_way = self.visit.is_moving() || self.visit.is_dwelling();
        is_under_way || self.visit.is_reached != was_reached || is_newly_done
    }

    pub fn progress(&self) -> LessonProgress {
        LessonProgress { step: self.enrolment.step + 1, done: self.done.clone() }
    }
}
