//! Carries a script out slowly enough to watch: one assignment after the other, each by degrees.

use std::collections::VecDeque;

use glam::FloatExt;

use crate::app::lesson::language::{Assignment, Place, Scope, Value};
use crate::app::lesson::{Control, Source};
use crate::formats::Fault;

/// A change of this much in a number takes a second longer, up to a limit.
const UNITS_A_SECOND: f64 = 200.0;
const LONGEST_EXTRA: f64 = 3.0;

#[derive(Default)]
pub struct Glide {
    script: Source,
    /// How long one assignment takes, at least.
    seconds: f64,
    waiting: VecDeque<Assignment>,
    under_way: Option<Change>,
}

struct Change {
    ends: [Value; 2],
    seconds: f64,
    elapsed: f64,
}

impl Glide {
    pub fn new(script: &Source, seconds: f64) -> Result<Self, Fault> {
        Ok(Self {
            waiting: script.script()?.into(),
            script: script.clone(),
            seconds,
            under_way: None,
        })
    }

    pub fn is_moving(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Endless seconds finish it.
    pub fn advance(
        &mut self,
        mut seconds: f64,
        scope: &mut Scope<'_>,
        controls: &[Control],
    ) -> Result<(), Fault> {
        while let Some(assignment) = self.waiting.front().cloned() {
            let fault = |cause: String| self.script.fault_in(&assignment, cause);
            let mut change = match self.under_way.take() {
                Some(change) => change,
                None => self.begin(&assignment, scope, controls).map_err(fault)?,
            };
            change.elapsed += seconds;
            seconds = change.elapsed - change.seconds;
            let ([from, to], along) = (&change.ends, (change.elapsed / change.seconds).min(1.0));
            let between = from.towards(to, along.smoothstep(0.0, 1.0));
            let value = between.filter(|_| seconds < 0.0).unwrap_or(to.clone());
            scope.set(&assignment.place, value).map_err(fault)?;
            sliders_on(&assignment.place, controls).try_for_each(|action| scope.run(action))?;
            if seconds < 0.0 {
                self.under_way = Some(change);
                break;
            }
            self.waiting.pop_front();
        }
        Ok(())
    }

    fn begin(
        &self,
        assignment: &Assignment,
        scope: &mut Scope<'_>,
        controls: &[Control],
    ) -> Result<Change, String> {
        let (to, place) = (scope.evaluate(&assignment.value)?, &assignment.place);
        let from = scope.get(place).unwrap_or(to.clone());
        // A variable that no slider shows is only bookkeeping.
        let is_seen = !scope.variables.contains_key(&place.name)
            || sliders_on(place, controls).next().is_some();
        let distance = from.largest_difference(&to).filter(|distance| *distance > 0.0 && is_seen);
        let seconds =
            distance.map_or(0.0, |it| self.seconds + (it / UNITS_A_SECOND).min(LONGEST_EXTRA));
        Ok(Change { ends: [from, to], seconds, elapsed: 0.0 })
    }
}

/// The scripts of the sliders that show a place.
fn sliders_on<'a>(place: &'a Place, controls: &'a [Control]) -> impl Iterator<Item = &'a Source> {
    controls.iter().filter_map(|control| match control {
        Control::Slider(slider) if slider.place.place().is_ok_and(|it| it.name == place.name) => {
            Some(&slider.action)
        }
        _ => None,
    })
}
