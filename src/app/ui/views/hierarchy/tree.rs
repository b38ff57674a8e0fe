//! The tree as rows. Only those in sight are laid out, so thousands of nodes cost little.

use std::collections::HashSet;

use egui::{Align2, Role, ScrollArea, Sense, TextEdit, TextStyle, Ui, WidgetInfo, vec2};

use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::model;
use crate::app::ui::widgets::error_text;
use crate::app::workbench::{Cache, Workbench};

const ROW: f32 = 18.0;
const ROWS_IN_SIGHT: usize = 8;
/// A recording has no joints to pose, which leaves more room.
const FRAMES_IN_SIGHT: usize = 12;

struct Row {
    node: usize,
    depth: usize,
    has_children: bool,
}

#[derive(Default)]
pub struct Tree {
    /// By name, which outlasts a change of index.
    folded: HashSet<String>,
    filter: String,

    /// The selection that has been scrolled to.
    revealed: Option<usize>,
    rows: Cache<(u64, String, usize), Vec<Row>>,
    refusal: Option<String>,
}

impl Tree {
    /// `keep_world` says whether a row that is dropped on another keeps its pose in the world.
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Workbench, keep_world: bool) {
        if bench.scene().nodes.len() > ROWS_IN_SIGHT || !self.filter.is_empty() {
            let field = TextEdit::singleline(&mut self.filter).hint_text("find a node");
            ui.add(field.desired_width(f32::INFINITY)).accessible_name("find a node");
        }
        let (scene, selection) = (bench.scene(), bench.selection());
        let reveal = self.revealed.replace(selection) != Some(selection);
        if reveal {
            for node in scene.ancestors(selection) {
                self.folded.remove(&scene.nodes[node].name);
            }
        }
        let rows = self
            .rows
            .get((bench.revision(), self.filter.to_lowercase(), self.folded.len()), || {
                rows(bench, &self.folded, &self.filter)
            });
        let most = if scene.is_recording { FRAMES_IN_SIGHT } else { ROWS_IN_SIGHT };
        let height = ROW * scene.nodes.len().min(most) as f32;
        let (mut clicked, mut toggled, mut dropped) = (None, None, None);
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false);
            area.show_rows(ui, ROW, rows.len(), |ui, in_sight| {
                if let Some(index) =
                    reveal.then(|| rows.iter().position(|row| row.node == selection)).flatten()
                {
                    let top =
                        ui.cursor().min + vec2(0.0, ROW * (index as f32 - in_sight.start as f32));
                    // Not animated, so that a screenshot shows the selected row too.
                    let row = egui::Rect::from_min_size(top, vec2(1.0, ROW));
                    ui.scroll_to_rect_animation(row, None, egui::style::ScrollAnimation::none());
                }
                // Deep in a tree, the indent is counted from the shallowest row in sight.
                let shallowest = rows[in_sight.clone()]
                    .iter()
                    .map(|row| row.depth)
                    .min()
                    .unwrap_or(0)
                    .saturating_sub(2);
                for row in &rows[in_sight] {
                    let is_folded = self.folded.contains(&scene.nodes[row.node].name);
                    let (response, on_triangle) =
                        show_row(ui, bench, row, (row.depth - shallowest).min(14), is_folded);
                    if response.clicked() && on_triangle {
                        toggled = Some(row.node);
                    } else if response.clicked() {
                        clicked = Some(row.node);
                    }
                    response.dnd_set_drag_payload(row.node);
                    dropped = dropped
                        .or(response.dnd_release_payload::<usize>().map(|node| (*node, row.node)));
                }
            });
        });
        if let Some(name) = toggled.map(|node| scene.nodes[node].name.clone())
            && !self.folded.remove(&name)
        {
            self.folded.insert(name);
        }
        if let Some(node) = clicked {
            bench.select(node);
            self.refusal = None;
        }
        if let Some((node, parent)) =
            dropped.filter(|(node, parent)| node != parent && *node < bench.scene().nodes.len())
        {
            self.refusal =
                bench.reparent(node, Some(parent), keep_world).err().map(|error| error.to_string());
        }
        if let Some(refusal) = &self.refusal {
            error_text(ui, refusal);
        }
    }
}

fn rows(bench: &Workbench, folded: &HashSet<String>, filter: &str) -> Vec<Row> {
    let (order, filter) = (bench.scene().depth_first(), filter.trim().to_lowercase());
    let mut rows = Vec::new();
    let mut hidden_below = None;
    for (index, &(node, depth)) in order.iter().enumerate() {
        let name = &bench.scene().nodes[node].name;
        if !filter.is_empty() {
            if name.to_lowercase().contains(&filter) {
                rows.push(Row { node, depth: 0, has_children: false });
            }
        } else if hidden_below.is_none_or(|folded_depth| depth <= folded_depth) {
            hidden_below = folded.contains(name).then_some(depth);
            let has_children = order.get(index + 1).is_some_and(|&(_, next)| next > depth);
            rows.push(Row { node, depth, has_children });
        }
    }
    rows
}

/// Also says whether the pointer is on the triangle that folds the row.
fn show_row(
    ui: &mut Ui,
    bench: &Workbench,
    row: &Row,
    indent: usize,
    is_folded: bool,
) -> (egui::Response, bool) {
    let (palette, name) = (Palette::of(ui), &bench.scene().nodes[row.node].name);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW));
    let response = ui.interact(rect, ui.scope_id().with(row.node), Sense::CLICK | Sense::DRAG);
    let is_selected = row.node == bench.selection();
    response.widget_info(|| {
        WidgetInfo::selected(Role::TreeItem, true, is_selected, format!("node {name}"))
    });
    let painter = ui.painter();
    if is_selected || response.hovered() || response.dragged() {
        painter.rect_filled(
            rect,
            3,
            if is_selected { ui.visuals().selection.bg_fill } else { palette.control },
        );
    }
    if response.dnd_hover_payload::<usize>().is_some() {
        painter.rect_stroke(rect, 3, (1.5, palette.accent), egui::StrokeKind::Inside);
    }
    let (left, font) = (
        rect.left_center() + vec2(3.0 + 12.0 * indent as f32, 0.0),
        TextStyle::Body.resolve(ui.style()),
    );
    if row.has_children {
        painter.text(
            left,
            Align2::LEFT_CENTER,
            if is_folded { "▸" } else { "▾" },
            font.clone(),
            palette.weak,
        );
    }
    let (dot, visible) = (
        left + vec2(16.0, 0.0),
        bench.evaluation().nodes[row.node].visible || bench.is_stood_down(row.node),
    );
    match bench.scene().nodes[row.node].mesh.is_some() {
        true => painter.circle(
            dot,
            3.5,
            model::tint(bench.evaluation(), row.node),
            (1.0, palette.outline),
        ),
        false => painter.circle_stroke(dot, 3.0, (1.0, palette.weak)),
    };
    let text = if visible { name.clone() } else { format!("{name} (hidden)") };
    let (start, color) =
        (left + vec2(25.0, 0.0), if visible { palette.text } else { palette.weak });
    let mut job = egui::text::LayoutJob::simple_singleline(text, font, color);
    job.wrap = egui::text::TextWrapping::truncate_at_width(rect.right() - start.x);
    let galley = painter.layout_job(job);
    painter.galley(start - vec2(0.0, galley.size().y / 2.0), galley, color);
    let on_triangle = row.has_children
        && response
            .interact_pointer_pos()
            .is_some_and(|pointer| (pointer.x - left.x - 3.0).abs() < 8.0);
    (response, on_triangle)
}
