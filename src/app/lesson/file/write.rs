use std::path::Path;

use super::{VERSION, read};
use crate::app::lesson::{Ask, Control, Exercise, Figure, Lesson, Mark, Source, Step};
use crate::formats::Fault;
use crate::formats::scene_file::embedded::{self, Page, number, numbers, quoted};
use crate::scene::Scene;

pub fn lesson(lesson: &Lesson, path: &Path) -> Result<String, Fault> {
    let mut page = Page::default();
    page.field("version", Some(VERSION.to_string()));
    page.field("title", Some(quoted(&lesson.title)));
    page.field("summary", words(&lesson.summary));
    let mut scenes: Vec<&Scene> = Vec::new();
    for step in &lesson.steps {
        let known = scenes.iter().position(|scene| **scene == *step.scene);
        write_step(&mut page, step, known.unwrap_or(scenes.len()));
        scenes.extend(known.is_none().then_some(&*step.scene));
    }
    for (index, scene) in scenes.into_iter().enumerate() {
        let key = scene_name(index).map_or("scene".to_owned(), |name| format!("scenes.{name}"));
        embedded::write_scene(&mut page, &key, scene, path)?;
    }
    read::lesson(&page.text, path).map_err(|fault| {
        Fault::new(format!("not written, because it would not open again ({fault})"))
    })?;
    Ok(page.text)
}

/// The first scene is the lesson's own, and needs none.
fn scene_name(index: usize) -> Option<String> {
    (index > 0).then(|| format!("scene-{}", index + 1))
}

fn write_step(page: &mut Page, step: &Step, scene: usize) {
    page.heading("[[step]]");
    page.field("title", Some(quoted(&step.title.text)));
    let Step { text, task, hint, then, given, start, goal, show_me, .. } = step;
    let texts = [("text", text), ("task", task), ("hint", hint), ("then", then)];
    let scripts = [("given", given), ("start", start), ("goal", goal), ("show-me", show_me)];
    for (key, it) in texts.into_iter().chain(scripts) {
        page.field(key, source(it));
    }
    page.field("scene", scene_name(scene).map(quoted));
    page.lines("controls", step.controls.iter().map(control));
    page.lines("marks", step.marks.iter().map(mark));
    embedded::write_presentation(page, "step", &step.presentation, &step.scene);
    if let Some(exercise) = &step.exercise {
        write_exercise(page, exercise);
    }
}

fn write_exercise(page: &mut Page, exercise: &Exercise) {
    page.heading("[step.exercise]");
    page.field("ask", Some(quoted(name_of(&Ask::NAMES, exercise.ask))));
    page.field("answer", Some(quoted(&exercise.answer.text)));
    page.field("by-hand", source(&exercise.by_hand));
    page.field("within", exercise.within.map(number));
    page.field("require", source(&exercise.require));
    page.packed("choices", exercise.choices.iter().map(quoted));
    page.field("picture", exercise.picture.as_ref().map(mark));
    page.field("solution", source(&exercise.solution));
    for mistake in &exercise.mistakes {
        page.heading("[[step.exercise.mistake]]");
        page.field("answer", Some(quoted(&mistake.answer.text)));
        page.field("say", Some(quoted(&mistake.say.text)));
    }
}

fn control(control: &Control) -> String {
    let always = |text: &str| Some(quoted(text));
    match control {
        Control::Part(name) => quoted(&name.text),
        Control::Plot(name) => inline([("plot", always(&name.text))]),
        Control::Slider(slider) => inline([
            ("slider", always(&slider.place.text)),
            ("label", always(&slider.label)),
            ("color", source(&slider.color)),
            ("range", Some(numbers(slider.range))),
            ("degrees", slider.is_angle.then(|| "true".to_owned())),
            ("do", source(&slider.action)),
        ]),
        Control::Button { label, color, action, when } => inline([
            ("button", always(label)),
            ("color", source(color)),
            ("do", always(&action.text)),
            ("when", source(when)),
        ]),
        Control::Choice { place, from } => {
            let from: Vec<String> = from.iter().map(quoted).collect();
            inline([
                ("choose", always(&place.text)),
                ("from", Some(format!("[{}]", from.join(", ")))),
            ])
        }
        Control::Switch { place, label } => {
            inline([("switch", always(&place.text)), ("label", always(label))])
        }
    }
}

fn mark(mark: &Mark) -> String {
    inline([
        (name_of(&Figure::NAMES, mark.figure), Some(quoted(&mark.value.text))),
        ("from", source(&mark.from)),
        ("label", words(&mark.label)),
        ("color", source(&mark.color)),
        ("when", source(&mark.when)),
    ])
}

fn inline<const N: usize>(fields: [(&str, Option<String>); N]) -> String {
    let given = fields.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?)));
    format!("{{ {} }}", given.collect::<Vec<_>>().join(", "))
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|name| name.1 == value).map_or("", |name| name.0)
}

fn words(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| quoted(text))
}

fn source(source: &Source) -> Option<String> {
    words(&source.text)
}
