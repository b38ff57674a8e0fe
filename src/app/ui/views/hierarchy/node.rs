//! The selected node's name, parent, look and pose.

use egui::{ComboBox, TextEdit, Ui};
use glam::DVec3;

use crate::app::ui::Desk;
use crate::app::ui::widgets::{
    caption, choose, color_button, error_text, menu, node_list, pose_fields, row_label,
};
use crate::app::workbench::Workbench;
use crate::scene::{Shape, TreeError};

#[derive(Default)]
pub struct NodeEditor {
    /// The name while it is being typed.
    draft: String,
    /// The name that the node had when the draft began.
    drafted_from: String,
    refusal: Option<String>,
    /// Whether a change of parent keeps the numbers of the pose, and so moves the node.
    pub keep_local: bool,
}

impl NodeEditor {
    fn report(&mut self, outcome: Result<(), TreeError>) {
        self.refusal = outcome.err().map(|error| error.to_string());
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let size = 0.5 * desk.selection_size().in_own_units;
        let bench = &mut desk.bench;
        ui.horizontal(|ui| {
            for (label, as_child) in [("Add a child", true), ("Add a root", false)] {
                menu(ui, label, |ui| {
                    for shape in Shape::ALL.iter().copied().map(Some).chain([None]) {
                        if ui.button(shape.map_or("empty frame", Shape::name)).clicked() {
                            self.report(bench.add_node(shape, as_child, size));
                        }
                    }
                });
            }
            if ui.button("Delete the node").on_hover_text("With everything below it").clicked() {
                self.report(bench.delete_node());
            }
        });
        self.name(ui, bench);
        ui.horizontal(|ui| {
            row_label(ui, "parent");
            let (scene, mut parent) = (bench.scene(), bench.node().parent);
            let picker = ComboBox::from_id_salt("parent").width(ui.available_width()).truncate();
            let list = picker
                .selected_text(parent.map_or("none", |parent| &scene.nodes[parent].name))
                .show_ui(ui, |ui| {
                    ui.selectable_value(&mut parent, None, "none");
                    parent = node_list(ui, scene, parent).or(parent);
                });
            list.response.accessible_name("parent");
            if parent != bench.node().parent {
                self.report(bench.reparent(bench.selection(), parent, !self.keep_local));
            }
        });
        ui.horizontal(|ui| {
            caption(ui, "Under a new parent it keeps");
            choose(ui, &mut self.keep_local, &[(false, "its place"), (true, "its numbers")]);
        });
        if let Some(refusal) = &self.refusal {
            error_text(ui, refusal);
        }
        look(ui, bench);
        pose_fields(ui, bench, desk.notation.unit);
    }

    fn name(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if self.drafted_from != bench.node().name {
            self.drafted_from.clone_from(&bench.node().name);
            self.draft.clone_from(&self.drafted_from);
            self.refusal = None;
        }
        ui.horizontal(|ui| {
            row_label(ui, "name");
            let field = ui
                .add(TextEdit::singleline(&mut self.draft).desired_width(f32::INFINITY))
                .accessible_name("name");
            if field.lost_focus() && self.draft != self.drafted_from {
                let typed = std::mem::replace(&mut self.draft, self.drafted_from.clone());
                if !ui.input(|input| input.key_pressed(egui::Key::Escape)) {
                    self.report(bench.rename_node(typed.trim()));
                }
            }
        });
    }
}

fn look(ui: &mut Ui, bench: &mut Workbench) {
    let (selection, mut visible, mut own) =
        (bench.selection(), bench.node().visible, bench.node().color.is_some());
    let mut color = bench.placed().color.unwrap_or(DVec3::ONE);
    ui.horizontal(|ui| {
        row_label(ui, "colour");
        if choose(ui, &mut own, &[(false, "inherit"), (true, "its own")]) {
            bench.edit("change of colour", |scene| {
                scene.nodes[selection].color = own.then_some(color)
            });
        }
        if color_button(ui, &mut color) {
            bench.set_color(color);
        }
    });
    ui.horizontal(|ui| {
        row_label(ui, "visible");
        if choose(
            ui,
            &mut visible,
            &[(None, "as its parent"), (Some(true), "shown"), (Some(false), "hidden")],
        ) {
            bench.edit("change of visibility", |scene| scene.nodes[selection].visible = visible);
        }
    });
}
