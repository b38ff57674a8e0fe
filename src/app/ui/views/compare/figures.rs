//! Two animations: the estimate as a ghost over the figure, and their nodes in a list.

use egui::{Align2, DragValue, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};
use glam::DVec3;

use super::sides::ROLES;
use crate::app::ui::Desk;
use crate::app::ui::theme::{Palette, bold, mono};
use crate::app::ui::viewport::{Fit, Stage, gizmos, marks, model};
use crate::app::ui::widgets::{caption, fixed, shortened};
use crate::compare::wording::{LEAST_WORDED_DEGREES, degrees};
use crate::compare::{AnimationDifference, NodeDifference};
use crate::scene::{Evaluation, Scene};

const ROW: f32 = 19.0;
const MOST_LISTED: usize = 40;

pub fn offset_field(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal(|ui| {
        caption(ui, "add to the estimate's times");
        let field = DragValue::new(&mut desk.comparer.settings.offset).range(-1e18..=1e18);
        // Each change starts the comparison again, which takes this field away meanwhile.
        ui.add(field.speed(0.0).max_decimals(4).suffix(" s").update_while_editing(false))
            .accessible_name("offset");
    });
}

pub fn list(ui: &mut Ui, desk: &mut Desk, difference: &AnimationDifference) {
    let (palette, nodes) = (Palette::of(ui), &difference.nodes);
    let (_, head) = ui.allocate_space(vec2(ui.available_width(), ROW));
    paint_row(ui, head, "node", ["degrees", "own", "position"].map(str::to_owned), palette.weak);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = 16.0 * ROW;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show_rows(
            ui,
            ROW,
            nodes.len(),
            |ui, rows| {
                nodes[rows].iter().for_each(|node| row(ui, desk, node));
            },
        );
    });
    for (role, alone) in
        ROLES.into_iter().zip([&difference.only_in_reference, &difference.only_in_estimate])
    {
        if !alone.is_empty() {
            ui.label(
                egui::RichText::new(format!("Only in the {role}: {}", alone.len()))
                    .font(bold(13.0)),
            );
            let more = if alone.len() > MOST_LISTED { ", …" } else { "" };
            caption(ui, format!("{}{more}", alone[..alone.len().min(MOST_LISTED)].join(", ")));
        }
    }
    for limit in &difference.limits {
        caption(ui, limit);
    }
    offset_field(ui, desk);
}

fn row(ui: &mut Ui, desk: &mut Desk, node: &NodeDifference) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &node.name));
    let (palette, is_selected) = (Palette::of(ui), node.nodes.contains(&desk.bench.selection()));
    if is_selected || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(
            rect,
            3,
            if is_selected { ui.visuals().selection.bg_fill } else { palette.control },
        );
    }
    let cells = [fixed(node.degrees, 3), fixed(node.local_degrees, 3), fixed(node.position, 4)];
    paint_row(ui, rect, &node.name, cells, palette.text);
    if response
        .on_hover_text(format!("{}: go to {:.3} s, where it differs most", node.name, node.time))
        .clicked()
    {
        desk.bench.select(node.nodes[0]);
        desk.bench.pause_at(node.time);
    }
}

fn paint_row(ui: &Ui, rect: Rect, name: &str, cells: [String; 3], color: egui::Color32) {
    let (painter, column) = (ui.painter(), 70.0);
    let letters = ((rect.width() - 3.0 * column - 14.0) / 6.4) as usize;
    let font = egui::TextStyle::Body.resolve(ui.style());
    painter.text(
        rect.left_center() + vec2(4.0, 0.0),
        Align2::LEFT_CENTER,
        shortened(name, letters),
        font,
        color,
    );
    for (from_right, cell) in cells.into_iter().rev().enumerate() {
        painter.text(
            rect.right_center() - vec2(8.0 + column * from_right as f32, 0.0),
            Align2::RIGHT_CENTER,
            cell,
            mono(),
            color,
        );
    }
}

pub fn draw(ui: &Ui, desk: &mut Desk, rect: Rect, difference: &AnimationDifference) {
    let mut stage = Stage::open(ui, desk, rect, "viewport", Fit::Model);
    let (bench, palette) = (&desk.bench, stage.palette);
    let (scene, offset) = (bench.scene(), desk.comparer.settings.offset);
    let mut estimate = match offset {
        0.0 => bench.evaluation().clone(),
        _ => scene.evaluate(bench.clip(), bench.clock.time() - offset),
    };
    estimate.move_by(difference.reference_from_estimate);
    let placed = [bench.evaluation(), &estimate];
    let worst = &difference.nodes[0];
    let title = match worst.degrees >= LEAST_WORDED_DEGREES {
        true => {
            format!("{} differs most, by {}", shortened(&worst.name, 32), degrees(worst.degrees))
        }
        false => "No node's rotation differs".to_owned(),
    };
    let blame = difference.blame().map(|blame| blame + " ").unwrap_or_default();
    stage.title(&title, &format!("{blame}The estimate is the ghost."), palette.sides()[1]);

    for (side, root) in scene.comparison.into_iter().flat_map(|it| it.nodes).enumerate() {
        let (nodes, first) = (scene.subtree(root), stage.list.meshes.len());
        model::nodes(&mut stage, scene, placed[side], |node| nodes.binary_search(&node).is_ok());
        let is_bare = stage.list.meshes.len() == first;
        for draw in stage.list.meshes[first..].iter_mut().filter(|_| side == 1) {
            draw.make_ghost(palette.sides()[1].gamma_multiply(0.4));
        }
        let has_joints = is_bare || nodes.iter().any(|&node| bench.is_joint(node));
        desk.output.has_skeleton |= has_joints;
        if has_joints && desk.shown.skeleton {
            let mut joints = match is_bare {
                true => Vec::from_iter(difference.nodes.iter().map(|node| node.nodes[side])),
                false => nodes[1..].iter().copied().filter(|&node| bench.is_joint(node)).collect(),
            };
            joints.sort_unstable();
            bones(&mut stage, scene, placed[side], &joints, side);
        }
    }
    if let Some(node) = difference.nodes.iter().find(|node| node.nodes.contains(&bench.selection()))
    {
        let [own, other] = [0, 1].map(|side| placed[side].nodes[node.nodes[side]].world_from_local);
        let size = 40.0 * stage.world_per_point(own.w_axis.truncate());
        gizmos::frame(&mut stage, other, 0.7 * size, "", false);
        gizmos::frame(&mut stage, own, size, &node.name, false);
    }
    marks::draw(&mut stage, desk);
    stage.ground(desk);
    stage.compass(desk);
    stage.close(desk);
}

fn bones(stage: &mut Stage, scene: &Scene, placed: &Evaluation, joints: &[usize], side: usize) {
    let (color, width) = (stage.palette.sides()[side], [2.4, 1.2][side]);
    let at = |node: usize| placed.nodes[node].world_from_local.project_point3(DVec3::ZERO);
    for &joint in joints {
        if let Some(parent) = scene.ancestors(joint).find(|it| joints.binary_search(it).is_ok()) {
            stage.list.overlay.line(at(parent), at(joint), width, color);
        }
        stage.list.overlay.dot(at(joint), 2.4 * width, color);
    }
}
