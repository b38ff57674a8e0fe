//! Stepping through the matrix stack's commands, forward and back.

use std::collections::HashMap;

use egui::text::{LayoutJob, TextFormat};
use egui::{Button, Color32, RichText, ScrollArea, Slider, TextEdit, Ui, vec2};
use glam::{DMat4, DVec3};

use super::program::{Drawable, Program};
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::viewport::{Stage, gizmos, model};
use crate::app::ui::widgets::{Icon, caption, choose_at_end, error_text, icon_button, keep_arrows};
use crate::app::workbench::Workbench;
use crate::scene::Mesh;
use crate::transform::stack::Command;

const ROW: f32 = 17.0;
const LIST_HEIGHT: f32 = 10.0 * ROW;
const MOST_ENTRIES: usize = 5;

#[derive(Default)]
pub struct StackWalk {
    /// How many commands have been carried out, once the user has said.
    done: Option<usize>,
    without_push_and_pop: bool,
    /// The step that the list has been scrolled to.
    revealed: Option<usize>,
    shapes: HashMap<&'static str, Mesh>,
}

impl StackWalk {
    fn program(&self, bench: &Workbench) -> (Program, usize) {
        let program = Program::of(bench, !self.without_push_and_pop);
        // It starts with one part drawn, and the rest still to step through.
        let first_draw =
            program.commands.iter().position(|command| matches!(command, Command::Draw(_)));
        let at_first = first_draw
            .filter(|_| bench.scene().stack_program.is_none())
            .map_or(usize::MAX, |index| index + 1);
        let done = self.done.unwrap_or(at_first).min(program.commands.len());
        (program, done)
    }

    pub fn options(&mut self, options: &mut Options<'_>) {
        options.switch("without-push-and-pop", &mut self.without_push_and_pop);
        options.index("commands-done", &mut self.done);
    }

    pub fn controls(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let (program, before) = self.program(bench);
        let (mut done, total) = (before, program.commands.len());
        ui.horizontal(|ui| {
            if icon_button(ui, Icon::PreviousKey, "Step back").clicked() {
                done = done.saturating_sub(1);
            }
            if icon_button(ui, Icon::NextKey, "Step forward").clicked() {
                done = total.min(done + 1);
            }
            ui.spacing_mut().slider_width = ui.available_width() - 80.0;
            keep_arrows(
                ui.add(Slider::new(&mut done, 0..=total).show_value(false).trailing_fill(true)),
            )
            .accessible_name("commands done");
            ui.monospace(format!("{done}/{total}"));
        });
        let mut is_typed = bench.scene().stack_program.is_some();
        ui.horizontal(|ui| {
            let checkbox = ui.checkbox(&mut self.without_push_and_pop, "leave out push and pop");
            checkbox.on_hover_text(
                "The classic bug: each branch hangs off the frame where the one before it ended",
            );
            if choose_at_end(ui, &mut is_typed, &[(false, "from the tree"), (true, "typed")]) {
                let text = is_typed.then(|| listing(&Program::of(bench, true)));
                bench.edit("change of commands", |scene| scene.stack_program = text);
                self.done = None;
            }
        });
        match bench.scene().stack_program.clone() {
            Some(text) => editor(ui, bench, text, &program, done),
            None => self.list(ui, &program, &mut done),
        }
        if done != before {
            // At the end it stays at the end, as commands come and go.
            self.done = Some(if done < total { done } else { u32::MAX as usize });
        }
    }

    fn list(&mut self, ui: &mut Ui, program: &Program, done: &mut usize) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().button_padding.y = 0.0;
        ui.spacing_mut().interact_size.y = ROW;
        let mut area = ScrollArea::vertical()
            .max_height(LIST_HEIGHT)
            .min_scrolled_height(LIST_HEIGHT)
            .auto_shrink([false, true]);
        if self.revealed.replace(*done).is_some_and(|before| before != *done) {
            area = area.vertical_scroll_offset((*done as f32 * ROW - LIST_HEIGHT / 2.0).max(0.0));
        }
        let depths = depths(program);
        area.show_rows(ui, ROW, program.commands.len(), |ui, rows| {
            for index in rows {
                let text = format!(
                    "{:<4}{}{:.2}",
                    program.symbols[index],
                    " ".repeat(depths[index].min(12)),
                    program.commands[index]
                );
                let text = RichText::new(text).font(mono()).color(if index < *done {
                    Palette::of(ui).text
                } else {
                    Palette::of(ui).weak
                });
                if ui
                    .add(
                        Button::selectable(index + 1 == *done, text)
                            .truncate()
                            .min_size(vec2(ui.available_width(), ROW))
                            .right_text(""),
                    )
                    .clicked()
                {
                    *done = index + 1;
                    self.revealed = Some(*done);
                }
            }
        });
    }

    /// The top few matrices, each named by the product that it is.
    pub fn entries(&self, bench: &Workbench) -> Vec<(String, DMat4)> {
        let (program, done) = self.program(bench);
        let stack = program.run(done).0;
        let all = stack
            .saved()
            .iter()
            .chain([stack.top()])
            .zip(1..)
            .skip((stack.saved().len() + 1).saturating_sub(MOST_ENTRIES));
        all.map(|(entry, level): (_, usize)| {
            (format!("level {level}: {}", product_name(entry.symbols())), entry.matrix)
        })
        .collect()
    }

    pub fn draw(&mut self, stage: &mut Stage, bench: &Workbench, size: f64) {
        let (program, done) = self.program(bench);
        let ((stack, so_far), everything) = (program.run(done), program.run(usize::MAX).1);
        for (index, (drawable, matrix)) in everything.into_iter().enumerate() {
            let part;
            let (mesh, tint) = match drawable {
                Drawable::Shape(shape) => (
                    &*self
                        .shapes
                        .entry(shape.name())
                        .or_insert_with(|| Mesh::from_shape(shape, DVec3::ONE, DVec3::ZERO)),
                    Color32::LIGHT_GRAY,
                ),
                Drawable::Node(node) => {
                    part = bench.part(node);
                    let Some(mesh) = part.as_deref() else { continue };
                    (mesh, model::tint(bench.evaluation(), node))
                }
            };
            match index < so_far.len() {
                true => stage.list.meshes.extend(model::parts(mesh, matrix, tint)),
                false => stage.list.meshes.extend(model::ghost_parts(
                    mesh,
                    matrix,
                    stage.palette.weak.gamma_multiply(0.12),
                )),
            }
        }
        for entry in stack.saved().iter().rev().take(32) {
            gizmos::frame(stage, entry.matrix, 0.6 * size, "", false);
        }
        gizmos::frame(
            stage,
            stack.top().matrix,
            1.4 * size,
            &product_name(stack.top().symbols()),
            true,
        );
        let progress = format!(
            "{done} of {} commands done; ghosts are still to be drawn",
            program.commands.len()
        );
        stage.title("Matrix stack", &progress, stage.palette.weak);
    }
}

fn product_name(symbols: String) -> String {
    if symbols == "I" { "identity".to_owned() } else { symbols }
}

/// How many pushes each command is inside.
fn depths(program: &Program) -> Vec<usize> {
    let mut depths = Vec::new();
    let mut depth = 0usize;
    for command in &program.commands {
        if matches!(command, Command::Pop) {
            depth = depth.saturating_sub(1);
        }
        depths.push(depth);
        if matches!(command, Command::Push) {
            depth += 1;
        }
    }
    depths
}

/// The commands as they would be typed.
fn listing(program: &Program) -> String {
    let line =
        |(command, depth): (&Command, usize)| format!("{}{command:.6}", " ".repeat(depth.min(12)));
    program.commands.iter().zip(depths(program)).map(line).collect::<Vec<_>>().join("\n")
}

/// The text, with the line just carried out lit, and bad lines in red.
fn editor(ui: &mut Ui, bench: &mut Workbench, mut text: String, program: &Program, done: usize) {
    let (palette, current) =
        (Palette::of(ui), done.checked_sub(1).map(|index| program.lines[index]));
    let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _: f32| {
        let mut job = LayoutJob::default();
        for (line, number) in text.as_str().split_inclusive('\n').zip(1..) {
            let is_bad =
                program.mistakes.binary_search_by_key(&number, |mistake| mistake.0).is_ok();
            let mut format =
                TextFormat::simple(mono(), if is_bad { palette.error } else { palette.text });
            format.underline =
                if is_bad { egui::Stroke::new(1.0, palette.error) } else { egui::Stroke::NONE };
            format.background = if current == Some(number) {
                ui.visuals().selection.bg_fill
            } else {
                Color32::TRANSPARENT
            };
            job.append(line, 0.0, format);
        }
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    ScrollArea::both().max_height(LIST_HEIGHT).min_scrolled_height(LIST_HEIGHT).show(ui, |ui| {
        let edit = TextEdit::multiline(&mut text)
            .font(mono())
            .desired_rows(10)
            .desired_width(ui.available_width())
            .layouter(&mut layouter);
        if ui.add(edit).accessible_name("commands").changed() {
            bench.edit("change of commands", |scene| scene.stack_program = Some(text.clone()));
        }
    });
    for (line, mistake) in program.mistakes.iter().take(4) {
        error_text(ui, &format!("line {line}: {mistake}"));
    }
    caption(
        ui,
        "Also load, load-identity, multiply, draw cube, and the OpenGL spellings: glRotatef(30, 0, 0, 1);",
    );
}
