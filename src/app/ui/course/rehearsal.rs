//! Goes through a lesson unseen, so that a mistake in it shows when it opens and not in class.

use std::path::Path;

use super::placing::color;
use super::site::{Site, complaint};
use super::visit::Visit;
use crate::app::lesson::language::Value;
use crate::app::lesson::{Control, Exercise, Lesson, Source, Step, markup};
use crate::app::ui::Desk;
use crate::app::ui::notation::Notation;
use crate::app::ui::theme::DARK;
use crate::app::ui::views::{ViewKind, Views};
use crate::app::workbench::Document;
use crate::formats::{Fault, FileError};

/// What a step can show beside its view's sections.
pub const OTHER_PARTS: [&str; 5] = ["model", "columns", "timeline", "modes", "matrices"];

/// Lets a document through, unless it is a lesson with a mistake in it.
pub fn rehearsed(document: Document) -> Result<Document, FileError> {
    if let Some(enrolment) = &document.enrolment {
        let path = enrolment.path.as_deref().unwrap_or(Path::new(&enrolment.lesson.title));
        rehearse(&enrolment.lesson).map_err(|fault| fault.in_file(path))?;
    }
    Ok(document)
}

pub fn rehearse(lesson: &Lesson) -> Result<(), Fault> {
    (1..).zip(&lesson.steps).try_for_each(|(number, step): (usize, &Step)| {
        rehearse_step(lesson, step).map_err(|fault| fault.at(format!("step {number}")))
    })
}

/// The views as a step has them, before its scripts. A lesson's numbers are in degrees and wxyz.
pub fn open_step(lesson: &Lesson, step: &Step) -> (Views, Desk) {
    Views::open(Document::of_step(lesson, step), Notation::default(), None, ViewKind::Rotate)
}

pub fn rehearse_step(lesson: &Lesson, step: &Step) -> Result<(), Fault> {
    let (mut views, mut desk) = open_step(lesson, step);
    complaint(desk.bench.document().notices.clone()).map_err(|cause| {
        let named = step.names.0.iter().find(|name| cause.contains(&format!("{:?}", name.text)));
        named.map_or(Fault::new(&cause), |name| name.fault(&cause))
    })?;
    let site = &mut Site { views: &mut views, desk: &mut desk };
    let mut visit = Visit::begin(step, 1, site)?;
    for text in [&step.text, &step.task, &step.hint, &step.then] {
        markup::read(text, &mut visit.scope(site))?;
    }
    for mark in &step.marks {
        visit.scope(site).holds(&mark.when)?;
        visit.place(mark, site, &DARK)?;
    }
    if let Some(exercise) = &step.exercise {
        rehearse_exercise(exercise, &mut visit, site)?;
    }
    rehearse_show_me(step, &mut visit, site)?;
    step.controls.iter().try_for_each(|control| rehearse_control(control, &mut visit, site))
}

fn rehearse_show_me(step: &Step, visit: &mut Visit, site: &mut Site<'_>) -> Result<(), Fault> {
    visit.scope(site).holds(&step.goal)?;
    visit.show_me(step);
    visit.advance(step, f64::INFINITY, site);
    visit.trouble.take().map_or(Ok(()), Err)?;
    // A clip that has been set playing may get there yet.
    let is_final = !step.show_me.is_empty() && !site.desk.bench.clock.is_playing();
    match visit.scope(site).holds(&step.goal)? {
        false if is_final => Err(step.show_me.fault("this does not reach the step's `goal`")),
        _ => Ok(()),
    }
}

fn rehearse_exercise(
    exercise: &Exercise,
    visit: &mut Visit,
    site: &mut Site<'_>,
) -> Result<(), Fault> {
    let Some(answer) = visit.problem.as_ref().map(|problem| problem.answer.clone()) else {
        return Ok(());
    };
    if let Some(picture) = &exercise.picture {
        visit.place_answer(picture, answer.clone(), site, &DARK)?;
    }
    visit.scope(site).with("answer", answer.clone(), |scope| {
        if !exercise.by_hand.is_empty() {
            let is_alike = |it: &Value| {
                if it.kind() == answer.kind() { Ok(()) } else { Err(it.mismatch(&answer.kind())) }
            };
            scope.read(&exercise.by_hand, is_alike)?;
        }
        let mut texts = exercise.mistakes.iter().map(|it| &it.say).chain([&exercise.solution]);
        texts.try_for_each(|text| markup::read(text, scope).map(drop))
    })
}

fn rehearse_control(
    control: &Control,
    visit: &mut Visit,
    site: &mut Site<'_>,
) -> Result<(), Fault> {
    let one_of = |name: &Source, known: &[&str]| match known.contains(&name.text.as_str()) {
        true => Ok(()),
        false if known.is_empty() => Err(name.fault("this view has none")),
        false => Err(name.fault(format!("{:?} is not one of {}", name.text, known.join(", ")))),
    };
    let parts = [site.views.current().sections(), OTHER_PARTS.into()].concat();
    let plots = site.views.current().plots();
    let mut scope = visit.scope(site);
    let mut try_values = |place: &Source, values: Vec<Value>| {
        let (parsed, now) = (place.place()?, scope.value(place)?);
        values.into_iter().try_for_each(|value| {
            let is_alike = value.kind() == now.kind();
            let outcome =
                if is_alike { scope.set(&parsed, value) } else { Err(now.mismatch(&value.kind())) };
            outcome.map_err(|cause| place.fault(cause))
        })
    };
    match control {
        Control::Part(name) => one_of(name, &parts),
        Control::Plot(name) => one_of(name, plots),
        Control::Slider(slider) => {
            try_values(&slider.place, vec![slider.range[0].midpoint(slider.range[1]).into()])?;
            color(&slider.color, &DARK, DARK.text).and_then(|_| scope.run(&slider.action))
        }
        Control::Button { color: name, action, when, .. } => {
            scope.holds(when)?;
            color(name, &DARK, DARK.text).and_then(|_| scope.run(action))
        }
        Control::Choice { place, from } => {
            try_values(place, from.iter().cloned().map(Value::from).collect())
        }
        Control::Switch { place, .. } => try_values(place, vec![true.into()]),
    }
}
