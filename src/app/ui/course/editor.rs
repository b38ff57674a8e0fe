//! The panel in which a lesson is written, beside the whole workbench.

use egui::{Align, Button, Frame, Layout, Margin, Panel, RichText, ScrollArea, TextEdit, Ui, vec2};

use super::capture;
use super::rehearsal::{OTHER_PARTS, open_step, rehearse_step};
use super::site::Site;
use crate::app::lesson::{Control, Source, Step};
use crate::app::ui::theme::{bold, mono};
use crate::app::ui::widgets::{caption, error_text, shortened};
use crate::app::workbench::{Cache, Draft, Origin, Work};

/// A step's field: its key, its label, an example, how many lines it has, and where it is.
type TextField = (&'static str, &'static str, &'static str, usize, fn(&mut Step) -> &mut Source);

const WORDS: [TextField; 5] = [
    ("title", "Heading", "", 1, |step| &mut step.title),
    (
        "text",
        "Text",
        "**bold**, {x: red}, $q = \\cos\\frac{θ}{2}$, and live numbers: `q.w`",
        4,
        |step| &mut step.text,
    ),
    ("task", "Task", "What to do", 2, |step| &mut step.task),
    ("hint", "Hint", "", 1, |step| &mut step.hint),
    ("then", "Once it is done", "", 2, |step| &mut step.then),
];
const SCRIPTS: [TextField; 2] = [
    ("goal", "Goal", "such as lock < 3", 1, |step| &mut step.goal),
    ("show-me", "Show me", "such as angles.y = 90", 1, |step| &mut step.show_me),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Wish {
    /// To have the selected step's state in the workbench.
    Look,
    Try,
    Save,
    SaveAs,
    Close,
}

#[derive(Default)]
pub struct Editor {
    /// Of the selected step.
    checked: Cache<Step, Checked>,
}

struct Checked {
    mistake: Option<String>,
    /// The parts that the step's view offers.
    parts: Vec<&'static str>,
}

impl Editor {
    pub fn panel(&mut self, ui: &mut Ui, draft: &mut Draft, site: &mut Site<'_>) -> Option<Wish> {
        let margins = Frame::NONE.inner_margin(Margin::symmetric(10, 6));
        let panel =
            Panel::left("editor").frame(Frame::NONE).default_size(300.0).size_range(280.0..=640.0);
        let shown = panel.show(ui, |ui| {
            let above =
                Panel::top("editor head").frame(margins).show(ui, |ui| head(ui, draft)).inner;
            let below = Panel::bottom("editor foot")
                .frame(margins)
                .show(ui, |ui| self.foot(ui, draft))
                .inner;
            let within = ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                let body = margins.show(ui, |ui| {
                    let wish = list(ui, draft, site);
                    if let Some(index) = draft.selected() {
                        self.step(ui, draft, index, site);
                    }
                    wish
                });
                body.inner
            });
            above.or(below).or(within.inner)
        });
        shown.inner
    }

    fn check(&mut self, draft: &Draft, index: usize) -> &Checked {
        let (lesson, step) = (draft.lesson(), &draft.lesson().steps[index]);
        self.checked.get(step.clone(), || {
            let parts =
                [OTHER_PARTS.into(), open_step(lesson, step).0.current().sections()].concat();
            let mistake = rehearse_step(lesson, step).err().map(|fault| fault.to_string());
            Checked { mistake, parts }
        })
    }

    fn step(&mut self, ui: &mut Ui, draft: &mut Draft, index: usize, site: &mut Site<'_>) {
        ui.separator();
        WORDS.into_iter().for_each(|field| text_field(ui, draft, index, field));
        caption(ui, "Controls that it shows");
        let parts = self.check(draft, index).parts.clone();
        ui.horizontal_wrapped(|ui| {
            for name in parts {
                let is_on = draft.lesson().steps[index].shows(name);
                if ui
                    .selectable_label(is_on, name)
                    .accessible_name(format!("show {name}"))
                    .clicked()
                {
                    draft.edit(|lesson| {
                        let (controls, part): (&mut Vec<Control>, _) =
                            (&mut lesson.steps[index].controls, capture::part(name));
                        controls.retain(|control| *control != part);
                        controls.extend((!is_on).then_some(part));
                    });
                }
            }
        });
        if draft.lesson().steps[index].exercise.is_none() {
            SCRIPTS.into_iter().for_each(|field| text_field(ui, draft, index, field));
            if ui.button("Make the present pose its goal").clicked() {
                draft.edit(|lesson| capture::take_goal(&mut lesson.steps[index], site));
                mark_captured(site);
            }
        }
        if ui.button("Start it from the present state").clicked() {
            let mut step = draft.lesson().steps[index].clone();
            capture::take_state(&mut step, draft.lesson(), site);
            draft.edit(|lesson| lesson.steps[index] = step);
            mark_captured(site);
        }
    }

    fn foot(&mut self, ui: &mut Ui, draft: &mut Draft) -> Option<Wish> {
        if let Some(index) = draft.selected()
            && let Some(mistake) = &self.check(draft, index).mistake
        {
            error_text(ui, mistake);
        }
        let row = ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let mut is_clicked = |label: &str, name: &str, enabled: bool| {
                ui.add_enabled(enabled, Button::new(label)).accessible_name(name).clicked()
            };
            if is_clicked("Undo", "Undo in the lesson", draft.can_undo()) {
                draft.undo();
            }
            if is_clicked("Redo", "Redo in the lesson", draft.can_redo()) {
                draft.redo();
            }
            let wishes = [("Try it", Wish::Try), ("Save", Wish::Save), ("Save as…", Wish::SaveAs)];
            let mut clicked = None;
            for (label, wish) in wishes {
                if is_clicked(label, &format!("{label}: the lesson"), draft.selected().is_some()) {
                    clicked = Some(wish);
                }
            }
            clicked
        });
        row.inner
    }
}

/// The lesson now holds what was done to the scene, which only a scene file of its own still lacks.
fn mark_captured(site: &mut Site<'_>) {
    if !matches!(site.desk.bench.document().origin, Origin::SceneFile(_)) {
        site.desk.bench.mark_saved();
    }
}

fn head(ui: &mut Ui, draft: &mut Draft) -> Option<Wish> {
    let row = ui.horizontal(|ui| {
        ui.label(RichText::new("Writing a lesson").font(bold(13.0)));
        caption(ui, if draft.has_unsaved_edits() { "(not saved)" } else { "" });
        let close = ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.button("Close"));
        close.inner.accessible_name("Close the lesson").clicked()
    });
    let mut title = draft.lesson().title.clone();
    let field = TextEdit::singleline(&mut title).char_limit(200).desired_width(f32::INFINITY);
    if ui.add(field).accessible_name("lesson title").changed() {
        draft.type_in("lesson title", |lesson| lesson.title = title);
    }
    row.inner.then_some(Wish::Close)
}

fn list(ui: &mut Ui, draft: &mut Draft, site: &mut Site<'_>) -> Option<Wish> {
    let mut wish = None;
    for index in 0..draft.lesson().steps.len() {
        let Some(step) = draft.lesson().steps.get(index) else { break };
        let (label, is_selected) = (
            format!("{}  {}", index + 1, shortened(&step.title.text, 60)),
            draft.selected() == Some(index),
        );
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                if is_selected {
                    rearrange(ui, draft, index);
                }
                let row = Button::selectable(is_selected, label).truncate().right_text("");
                let row = ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(row.min_size(vec2(ui.available_width(), 20.0)))
                });
                if row.inner.accessible_name(format!("go to step {}", index + 1)).clicked() {
                    draft.select(index);
                    wish = Some(Wish::Look);
                }
            })
        });
    }
    if draft.selected().is_none() {
        caption(
            ui,
            "Set the workbench up as the first step should start: any file, view, pose and time.",
        );
    }
    if ui.button("Add the present state as a step").clicked() {
        let (step, place) =
            (capture::new_step(draft.lesson(), site), draft.selected().map_or(0, |it| it + 1));
        draft.edit(|lesson| lesson.steps.insert(place, step));
        draft.select(place);
        mark_captured(site);
    }
    wish
}

/// From right to left.
fn rearrange(ui: &mut Ui, draft: &mut Draft, index: usize) {
    let mut is_clicked = |sign: &str, name: &str, enabled: bool| {
        ui.add_enabled(enabled, Button::new(sign))
            .on_hover_text(name)
            .accessible_name(name)
            .clicked()
    };
    let count = draft.lesson().steps.len();
    let is_removed = is_clicked("×", "Remove the step", true);
    let later = is_clicked("↓", "Move it later", index + 1 < count).then_some(index + 1);
    let earlier = is_clicked("↑", "Move it earlier", index > 0).then(|| index - 1);
    if is_removed {
        draft.edit(|lesson| _ = lesson.steps.remove(index));
    } else if let Some(other) = later.or(earlier) {
        draft.edit(|lesson| lesson.steps.swap(index, other));
        draft.select(other);
    }
}

fn text_field(
    ui: &mut Ui,
    draft: &mut Draft,
    index: usize,
    (key, label, example, rows, place): TextField,
) {
    let mut text = place(&mut draft.lesson().steps[index].clone()).text.clone();
    caption(ui, label);
    let field = if key == "title" {
        TextEdit::singleline(&mut text)
    } else {
        TextEdit::multiline(&mut text)
    };
    let field =
        if SCRIPTS.iter().any(|script| script.0 == key) { field.font(mono()) } else { field };
    let field = field.id_salt((key, index)).hint_text(example).desired_rows(rows).char_limit(4000);
    if ui.add(field.desired_width(f32::INFINITY)).accessible_name(format!("step's {key}")).changed()
    {
        draft.type_in(key, |lesson| *place(&mut lesson.steps[index]) = Source::typed(key, &text));
    }
}
