//! The boxes and buttons with which an exercise is answered.

use egui::{Align2, Key, RichText, TextEdit, Ui, vec2};

use super::facts::camera;
use super::reply::Reply;
use super::site::Site;
use super::visit::Visit;
use crate::app::lesson::language::{Scope, Value};
use crate::app::lesson::{Ask, Exercise, Figure, Problem};
use crate::app::ui::angle_names::angle_names;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::widgets::{chip, warning};
use crate::rotation::Axis;
use crate::transform::PixelOrigin;

impl Visit {
    /// Says whether an answer has just been given.
    pub fn answering(&mut self, ui: &mut Ui, exercise: &Exercise, site: &mut Site<'_>) -> bool {
        let (Some(problem), reply) = (&self.problem, &mut self.reply) else { return false };
        let check = |ui: &mut Ui| {
            ui.spacing_mut().button_padding = vec2(16.0, 5.0);
            ui.button(RichText::new("Check").size(14.0)).clicked()
        };
        if exercise.ask == Ask::Choice {
            return choices(ui, exercise, problem, reply);
        }
        if !exercise.by_hand.is_empty() {
            let is_checked = check(ui);
            let mut scope = Scope { variables: &mut self.variables, facts: site };
            if let Some(Ok(value)) = is_checked.then(|| scope.value(&exercise.by_hand)) {
                reply.submit(value, problem);
            }
            return is_checked;
        }
        let parts: &[&str] = match (exercise.ask, exercise.picture.as_ref().map(|it| it.figure)) {
            (Ask::Angles, _) => &angle_names(&site.desk.bench),
            (_, Some(Figure::Pixel)) => match camera(&site.desk.bench).origin {
                PixelOrigin::TopLeft => &["across", "down"],
                PixelOrigin::BottomLeft => &["across", "up"],
            },
            _ => &["x", "y", "z", "w"],
        };
        let is_checked = fields(ui, exercise.ask, &problem.answer, parts, reply) | check(ui);
        if is_checked {
            (0..reply.fields.len()).for_each(|field| reply.spread(field));
            reply.submit_fields(exercise, problem);
        }
        if let Some(cause) = &reply.unreadable {
            warning(ui, cause);
        }
        is_checked
    }
}

fn choices(ui: &mut Ui, exercise: &Exercise, problem: &Problem, reply: &mut Reply) -> bool {
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding = vec2(10.0, 4.0);
        let mut clicked = None;
        for choice in &exercise.choices {
            let is_on = reply.judged.as_ref().is_some_and(|it| it.0.text() == Ok(choice));
            if chip(ui, choice, is_on, Palette::of(ui).accent).clicked() {
                clicked = Some(choice);
            }
        }
        clicked
    });
    let Some(choice) = row.inner else { return false };
    reply.submit(choice.clone().into(), problem);
    true
}

/// One for each number, laid out as the answer is. `parts` name a vector's. Says whether Enter was
/// pressed in one.
fn fields(ui: &mut Ui, ask: Ask, answer: &Value, parts: &[&str], reply: &mut Reply) -> bool {
    let (count, palette) = (answer.entries().len(), Palette::of(ui));
    let (columns, names): (usize, &[&str]) = match *answer {
        Value::Matrix(_, size) => (size, &[]),
        Value::Quaternion(_) => (4, &["w", "x", "y", "z"]),
        Value::Vector(..) => (count, parts),
        _ => (1, &[]),
    };
    reply.fields.resize(count, String::new());
    let letters: usize = names.iter().take(columns).map(|name| name.len()).sum();
    let width =
        ((ui.available_width() - 8.0 * letters as f32) / columns as f32 - 14.0).clamp(36.0, 96.0);
    let mut is_entered = false;
    for row in 0..count / columns {
        ui.spacing_mut().interact_size.y = 24.0;
        ui.visuals_mut().widgets.inactive.bg_stroke =
            (1.0, palette.weak.gamma_multiply(0.6)).into();
        ui.horizontal(|ui| {
            for index in row * columns..(row + 1) * columns {
                let name = names.get(index).copied();
                if let Some(name) = name {
                    let axis = name.parse().ok().and_then(Axis::from_letter);
                    let color = axis.map_or(palette.text, |it| palette.axis(it));
                    ui.label(RichText::new(name).font(mono()).color(color));
                }
                let name = name.map_or_else(|| (index + 1).to_string(), str::to_owned);
                let edit =
                    TextEdit::singleline(&mut reply.fields[index]).font(mono()).char_limit(400);
                let field = ui
                    .add(
                        edit.desired_width(width)
                            .min_size(vec2(0.0, 24.0))
                            .align(Align2::LEFT_CENTER),
                    )
                    .accessible_name(format!("answer {name}"));
                if field.lost_focus() {
                    reply.spread(index);
                    is_entered |= ui.input(|input| input.key_pressed(Key::Enter));
                }
            }
            if ask == Ask::Angle {
                ui.label("degrees");
            }
        });
    }
    is_entered
}
