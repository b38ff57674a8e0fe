use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use super::VERSION;
use crate::app::examples::{self, Example};
use crate::app::lesson::{
    Ask, Control, Exercise, Figure, Lesson, Mark, Misstep, Names, Slider, Source, Step,
};
use crate::formats::Fault;
use crate::formats::scene_file::embedded::{self, Field, Table};
use crate::scene::Scene;

const MOST_STEPS: usize = 500;
/// Of a step's controls, marks, choices or mistakes.
const MOST_ITEMS: usize = 50;
/// In bytes.
const LONGEST_TEXT: usize = 20_000;

/// The one that a step has unless it names another, and those others.
struct Scenes {
    usual: Option<(Arc<Scene>, Names)>,
    named: BTreeMap<String, (Arc<Scene>, Names)>,
}

pub fn lesson(text: &str, path: &Path) -> Result<(Lesson, Vec<String>), Fault> {
    embedded::read_root(text, "the lesson", |table| {
        table.required("version", |field| field.version(VERSION))?;
        let title = table.required("title", words)?;
        let summary = table.optional("summary", words)?.unwrap_or_default();
        let mut notices = BTreeSet::new();
        let mut scene = |field: Field<'_>| {
            if field.is_text() {
                let example = examples::find(field.text()?).and_then(Example::read);
                return Ok((
                    Arc::new(example.map_err(|error| field.fault(error))?.scene),
                    Names::default(),
                ));
            }
            let (scene, its_notices) = embedded::read_scene(field, path)?;
            notices.extend(its_notices);
            Ok((Arc::new(scene), names(field)))
        };
        let scenes = Scenes {
            usual: table.optional("scene", &mut scene)?,
            named: table.optional("scenes", |field| field.by_name(scene))?.unwrap_or_default(),
        };
        let steps = list(table, "step", MOST_STEPS, |field| {
            field.table(|table| step(table, names(field), &scenes))
        })?;
        Ok((Lesson { title, summary, steps }, notices.into_iter().collect()))
    })
}

fn step(table: &mut Table<'_>, mut names: Names, scenes: &Scenes) -> Result<Step, Fault> {
    let named = table.optional("scene", |field| {
        let name = field.text()?;
        scenes
            .named
            .get(name)
            .ok_or_else(|| field.fault(format!("the lesson has no [scenes.{name}]")))
    })?;
    let (scene, its_names) = named.or(scenes.usual.as_ref()).cloned().ok_or_else(|| {
        table.fault("there is no scene to show; give the lesson a [[scene.node]]")
    })?;
    names.0.extend(its_names.0);
    let step = Step {
        names,
        title: table.required("title", source)?,
        text: optional(table, "text")?,
        task: optional(table, "task")?,
        hint: optional(table, "hint")?,
        then: optional(table, "then")?,
        given: optional(table, "given")?,
        start: optional(table, "start")?,
        controls: list(table, "controls", MOST_ITEMS, control)?,
        marks: list(table, "marks", MOST_ITEMS, |field| field.table(mark))?,
        goal: optional(table, "goal")?,
        show_me: optional(table, "show-me")?,
        exercise: table.optional("exercise", |field| field.table(exercise))?,
        presentation: embedded::read_presentation(table, &scene)?,
        scene,
    };
    match step.exercise.is_some() && !step.goal.is_empty() {
        true => Err(step.goal.fault("an exercise has no goal but its answer")),
        false => Ok(step),
    }
}

fn names(field: Field<'_>) -> Names {
    let source = |(name, field): (&str, Field<'_>)| {
        let (key, line) = field.place_of_text();
        Source { line: Some(line), ..Source::typed(key, name.trim_start_matches("no-")) }
    };
    Names(field.names_under(&["view", "show", "set"]).into_iter().map(source).collect())
}

fn words(field: Field<'_>) -> Result<String, Fault> {
    match field.text()? {
        text if text.len() <= LONGEST_TEXT => Ok(text.to_owned()),
        _ => Err(field.fault(format!("a text may have at most {LONGEST_TEXT} bytes"))),
    }
}

fn source(field: Field<'_>) -> Result<Source, Fault> {
    let (key, line) = field.place_of_text();
    Ok(Source { text: words(field)?, key: key.to_owned(), line: Some(line) })
}

fn optional<'a>(table: &mut Table<'a>, key: &'a str) -> Result<Source, Fault> {
    Ok(table.optional(key, source)?.unwrap_or_else(|| Source::typed(key, "")))
}

fn list<'a, T>(
    table: &mut Table<'a>,
    key: &'a str,
    most: usize,
    mut read: impl FnMut(Field<'a>) -> Result<T, Fault>,
) -> Result<Vec<T>, Fault> {
    let mut count = 0;
    table.list(key, |field| {
        count += 1;
        if count <= most {
            read(field)
        } else {
            Err(field.fault(format!("there may be at most {most}")))
        }
    })
}

fn control(field: Field<'_>) -> Result<Control, Fault> {
    if field.is_text() {
        return Ok(Control::Part(source(field)?));
    }
    field.table(|table| {
        if let Some(place) = table.optional("slider", source)? {
            return Ok(Control::Slider(Slider {
                label: table.optional("label", words)?.unwrap_or_else(|| place.text.clone()),
                color: optional(table, "color")?,
                range: table.required("range", range)?,
                is_angle: table.optional("degrees", Field::flag)?.unwrap_or(false),
                action: optional(table, "do")?,
                place,
            }));
        }
        if let Some(label) = table.optional("button", words)? {
            let (color, action) = (optional(table, "color")?, table.required("do", source)?);
            return Ok(Control::Button { label, color, action, when: optional(table, "when")? });
        }
        if let Some(place) = table.optional("choose", source)? {
            return Ok(Control::Choice { place, from: list(table, "from", MOST_ITEMS, words)? });
        }
        if let Some(place) = table.optional("switch", source)? {
            return Ok(Control::Switch { place, label: table.required("label", words)? });
        }
        table.optional("plot", source)?.map(Control::Plot).ok_or_else(|| {
            table.fault("a control has one of `slider`, `button`, `choose`, `switch` and `plot`")
        })
    })
}

fn range(field: Field<'_>) -> Result<[f64; 2], Fault> {
    Some(field.numbers()?)
        .filter(|[low, high]| low < high)
        .ok_or_else(|| field.fault("the first number must be less than the second"))
}

fn mark(table: &mut Table<'_>) -> Result<Mark, Fault> {
    let mut given = Vec::new();
    for (name, figure) in Figure::NAMES {
        given.extend(table.optional(name, source)?.map(|value| (figure, value)));
    }
    let Ok([(figure, value)]) = <[_; 1]>::try_from(given) else {
        let names = Figure::NAMES.map(|name| name.0).join(", ");
        return Err(table.fault(format!("a mark has exactly one of {names}")));
    };
    Ok(Mark {
        figure,
        value,
        from: optional(table, "from")?,
        label: table.optional("label", words)?.unwrap_or_default(),
        color: optional(table, "color")?,
        when: optional(table, "when")?,
    })
}

fn exercise(table: &mut Table<'_>) -> Result<Exercise, Fault> {
    let misstep = |table: &mut Table<'_>| {
        Ok(Misstep {
            answer: table.required("answer", source)?,
            say: table.required("say", source)?,
        })
    };
    let within = |field: Field<'_>| {
        Some(field.number()?)
            .filter(|it| *it > 0.0)
            .ok_or_else(|| field.fault("it must be above zero"))
    };
    Ok(Exercise {
        ask: table.required("ask", |field| field.one_of(&Ask::NAMES))?,
        answer: table.required("answer", source)?,
        by_hand: optional(table, "by-hand")?,
        within: table.optional("within", within)?,
        require: optional(table, "require")?,
        choices: list(table, "choices", MOST_ITEMS, words)?,
        picture: table.optional("picture", |field| field.table(mark))?,
        solution: optional(table, "solution")?,
        mistakes: list(table, "mistake", MOST_ITEMS, |field| field.table(misstep))?,
    })
}
