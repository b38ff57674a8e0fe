//! The present state of the workbench as a lesson's step.

use std::sync::Arc;

use super::rehearsal::open_step;
use super::site::Site;
use crate::app::lesson::{Control, Figure, Lesson, Mark, Source, Step};
use crate::app::ui::widgets::fixed;
use crate::rotation::quaternion::to_wxyz;
use crate::scene::{Presentation, Scene};

/// How near to a pose counts as reaching it, in degrees.
const NEAR: f64 = 8.0;

/// With the sections that are unfolded as its controls.
pub fn new_step(lesson: &Lesson, site: &mut Site<'_>) -> Step {
    let (shown, view) = (site.presentation().show, site.views.current());
    let mut parts = vec!["model"];
    parts.extend(view.sections().contains(&"product").then_some("columns"));
    parts.extend(view.sections().into_iter().filter(|name| shown.iter().any(|it| it == name)));
    parts.extend(["timeline", "modes"].into_iter().filter(|_| site.desk.bench.can_play()));
    parts.extend(view.has_matrices().then_some("matrices"));
    let mut step = Step {
        title: Source::typed("title", &format!("Step {}", lesson.steps.len() + 1)),
        controls: parts.into_iter().map(part).collect(),
        ..Step::default()
    };
    take_state(&mut step, lesson, site);
    step
}

pub fn part(name: &str) -> Control {
    Control::Part(Source::typed("controls", name))
}

pub fn take_state(step: &mut Step, lesson: &Lesson, site: &mut Site<'_>) {
    let (mut shown, bench) = (site.presentation(), &site.desk.bench);
    let bare = Presentation { up: std::mem::take(&mut shown.up), ..Presentation::default() };
    step.scene = Arc::new(Scene { presentation: bare, ..bench.scene().clone() });
    shown.paused_at = bench.clip().map(|_| bench.clock.time());
    shown.card = None;
    // A script that uses the step's own values is more than the state that it led to.
    if step.given.is_empty() {
        step.start =
            Source::typed("start", if bench.clock.is_playing() { "playing = true" } else { "" });
    }

    // Only the options that differ from the usual are kept, so that the file can be read.
    step.presentation = Presentation { show: Vec::new(), set: Default::default(), ..shown.clone() };
    let (mut views, mut desk) = open_step(lesson, step);
    let usual = views.presentation(&mut desk);
    shown.show.retain(|entry| !usual.show.contains(entry));
    if shown.show.iter().all(|entry| !entry.ends_with("follow")) {
        shown.set.retain(|name, values| usual.set.get(name) != Some(values));
    }
    step.presentation = shown;
}

/// The selected node's rotation becomes the goal, with a ghost to aim for.
pub fn take_goal(step: &mut Step, site: &Site<'_>) {
    let numbers = to_wxyz(site.desk.bench.rotation()).map(|number| fixed(number, 4));
    let pose = format!("quat({})", numbers.join(", "));
    step.goal = Source::typed("goal", &format!("apart(q, {pose}) < {NEAR}"));
    step.show_me = Source::typed("show-me", &format!("q = nearest({pose}, q)"));
    if step.task.is_empty() {
        step.task = Source::typed("task", "Turn it to match the {teal: ghost}.");
    }
    step.marks.retain(|mark| mark.label != "goal");
    step.marks.push(Mark {
        figure: Figure::Ghost,
        value: Source::typed("ghost", &pose),
        from: Source::default(),
        label: "goal".to_owned(),
        color: Source::default(),
        when: Source::default(),
    });
}
