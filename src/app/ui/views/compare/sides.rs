//! Which node is the reference, and which the estimate.

use egui::{Grid, RichText, Ui};

use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::node_combo;
use crate::app::workbench::Workbench;
use crate::scene::Comparison;

pub const ROLES: [&str; 2] = ["reference", "estimate"];

impl Palette {
    /// The reference's colour, and the estimate's.
    pub(super) fn sides(&self) -> [egui::Color32; 2] {
        [self.text, self.ghosts[0]]
    }
}

pub fn swap_button(ui: &mut Ui, bench: &mut Workbench) {
    let Some(mut comparison) = bench.scene().comparison else { return };
    if ui.button("Swap").on_hover_text("Take the estimate as the reference").clicked() {
        comparison.nodes.reverse();
        bench.set_comparison(comparison);
    }
}

pub fn show(ui: &mut Ui, bench: &mut Workbench) {
    let scene = bench.scene();
    let Some(before) = scene.comparison else {
        if scene.nodes.len() > 1 && ui.button("Compare two of its nodes").clicked() {
            bench.compare_two_nodes();
        }
        return;
    };
    let Comparison { mut nodes, mut is_by_name } = before;
    Grid::new("sides").num_columns(2).show(ui, |ui| {
        for ((node, role), color) in nodes.iter_mut().zip(ROLES).zip(Palette::of(ui).sides()) {
            ui.label(RichText::new(role).color(color));
            *node = node_combo(ui, &format!("the {role}"), scene, Some(*node), "").unwrap_or(*node);
            ui.end_row();
        }
    });
    let has_children = |node: &usize| scene.nodes.iter().any(|other| other.parent == Some(*node));
    match nodes.iter().all(has_children) {
        true => _ = ui.checkbox(&mut is_by_name, "all the nodes below them, matched by name"),
        false => is_by_name &= nodes == before.nodes,
    }
    if (Comparison { nodes, is_by_name }) != before {
        bench.set_comparison(Comparison { nodes, is_by_name });
    }
}
