//! Choosing one of the nodes.

use egui::{ComboBox, RichText, ScrollArea, Ui};

use super::shortened;
use crate::app::ui::theme::bold;
use crate::app::workbench::Workbench;
use crate::scene::Scene;

pub fn node_picker(ui: &mut Ui, bench: &mut Workbench) {
    let (scene, mut selection) = (bench.scene(), bench.selection());
    ui.horizontal(|ui| {
        ui.label(RichText::new("Node").font(bold(13.0)));
        if scene.nodes.len() == 1 {
            ui.add(egui::Label::new(&bench.node().name).truncate());
            return;
        }
        selection = node_combo(ui, "node", scene, Some(selection), "").unwrap_or(selection);
    });
    bench.select(selection);
}

/// Drops down a [`node_list`], and reads `if_none` while there is no current node.
pub fn node_combo(
    ui: &mut Ui,
    name: &str,
    scene: &Scene,
    current: Option<usize>,
    if_none: &str,
) -> Option<usize> {
    let list = ComboBox::from_id_salt(name)
        .width(ui.available_width())
        .truncate()
        .selected_text(current.map_or(if_none, |node| &scene.nodes[node].name))
        .show_ui(ui, |ui| node_list(ui, scene, current));
    list.response.accessible_name(name);
    list.inner.flatten()
}

/// Every node's name, of which only those in sight are laid out. Gives the one that was clicked.
pub fn node_list(ui: &mut Ui, scene: &Scene, current: Option<usize>) -> Option<usize> {
    let mut clicked = None;
    ScrollArea::vertical().max_height(380.0).show_rows(ui, 20.0, scene.nodes.len(), |ui, rows| {
        for node in rows {
            let indent = "  ".repeat(scene.ancestors(node).take(12).count());
            if ui
                .selectable_label(
                    current == Some(node),
                    format!("{indent}{}", shortened(&scene.nodes[node].name, 44)),
                )
                .clicked()
            {
                clicked = Some(node);
            }
        }
    });
    clicked
}
