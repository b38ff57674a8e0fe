//! One step while it is being taken: its variables, its goal, and its exercise.

use super::glide::Glide;
use super::reply::Reply;
use super::site::Site;
use crate::app::lesson::language::{Dice, Scope, Variables};
use crate::app::lesson::{Problem, Source, Step};
use crate::formats::Fault;

/// How long each assignment of "Show me" takes, and each of a button's.
const SHOWING_SECONDS: f64 = 1.5;
const BUTTON_SECONDS: f64 = 0.6;
/// How long a drag has to stay at a goal. One that only sweeps through has not found it.
const DWELL_SECONDS: f64 = 0.4;

#[derive(Default)]
pub struct Visit {
    pub variables: Variables,
    pub problem: Option<Problem>,
    pub reply: Reply,
    /// It stays so, whatever is done afterwards.
    pub is_reached: bool,
    pub shows_hint: bool,
    /// The latest script or formula that could not be worked out.
    pub trouble: Option<Fault>,
    /// Which of the hint, the goal's text and the solution have been scrolled to.
    pub revealed: [bool; 3],
    glide: Glide,
    /// When the drag that is under way came to the goal.
    at_goal_since: Option<f64>,
}

impl Visit {
    /// On views that show the step's scene.
    pub fn begin(step: &Step, seed: u32, site: &mut Site<'_>) -> Result<Self, Fault> {
        let (mut visit, mut dice) = (Self::default(), Dice::new(seed, &step.title.text));
        let mut scope = Scope { variables: &mut visit.variables, facts: site };
        match &step.exercise {
            Some(exercise) => {
                visit.problem = Some(Problem::draw((step, exercise), &mut dice, &mut scope)?)
            }
            None => scope.define(&step.given, &mut dice).and_then(|()| scope.run(&step.start))?,
        }
        site.desk.bench.start_afresh();
        Ok(visit)
    }

    pub fn troubled(fault: Fault) -> Self {
        Self { trouble: Some(fault), ..Self::default() }
    }

    pub fn scope<'a>(&'a mut self, site: &'a mut Site<'_>) -> Scope<'a> {
        Scope { variables: &mut self.variables, facts: site }
    }

    /// Keeps a fault to be shown.
    pub fn noting<T>(&mut self, outcome: Result<T, Fault>) -> Option<T> {
        outcome.map_err(|fault| self.trouble = Some(fault)).ok()
    }

    pub fn is_moving(&self) -> bool {
        self.glide.is_moving()
    }

    pub fn show_me(&mut self, step: &Step) {
        self.glide = self.noting(Glide::new(&step.show_me, SHOWING_SECONDS)).unwrap_or_default();
        if let Some((exercise, problem)) = step.exercise.as_ref().zip(self.problem.as_ref()) {
            self.reply.give_up(exercise, problem);
        }
    }

    pub fn press(&mut self, step: &Step, action: &Source, site: &mut Site<'_>) {
        self.advance(step, f64::INFINITY, site);
        self.glide = self.noting(Glide::new(action, BUTTON_SECONDS)).unwrap_or_default();
        self.advance(step, 0.0, site);
    }

    /// The hand has taken over.
    pub fn stop(&mut self) {
        self.glide = Glide::default();
    }

    pub fn advance(&mut self, step: &Step, seconds: f64, site: &mut Site<'_>) {
        let mut scope = Scope { variables: &mut self.variables, facts: site };
        let outcome = self.glide.advance(seconds, &mut scope, &step.controls);
        if self.noting(outcome).is_none() {
            self.stop();
        }
    }

    /// `dragging_at` is the time, if a drag is under way.
    pub fn check_goal(&mut self, step: &Step, site: &mut Site<'_>, dragging_at: Option<f64>) {
        if step.exercise.is_some() {
            self.is_reached = self.reply.is_settled();
        } else if !self.is_reached {
            let outcome = self.scope(site).holds(&step.goal);
            let holds = self.noting(outcome).unwrap_or(false);
            let since = self.at_goal_since.or(dragging_at).filter(|_| holds);
            let has_stayed =
                dragging_at.zip(since).is_none_or(|(now, then)| now - then >= DWELL_SECONDS);
            self.is_reached = holds && has_stayed;
            self.at_goal_since = since.filter(|_| !has_stayed);
        }
    }

    pub fn is_dwelling(&self) -> bool {
        self.at_goal_since.is_some()
    }

    /// Whether it counts as done. An exercise whose solution was looked up does not.
    pub fn is_done(&self) -> bool {
        self.is_reached && !self.reply.has_given_up
    }
}
