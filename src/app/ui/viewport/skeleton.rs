//! Joints as dots to click, with a line from each to its parent.

use egui::Pos2;
use glam::DVec3;

use super::Stage;
use crate::app::ui::Desk;
use crate::app::workbench::Workbench;
use crate::scene::{Bounds, PlacedNode};

/// How near a click has to be to a joint, in points.
const GRIP: f32 = 6.0;

/// Where each node is, if it is a joint: one of a skin's, a recorded frame, or any node of a scene with nothing to draw.
fn joints(bench: &Workbench) -> Vec<Option<DVec3>> {
    let is_bare = bench.is_bare();
    let root = bench.scene().root_of(bench.selection());
    // Frames are shown around one of their own. A topic's numbers may be in any of them.
    let is_kin = |node: usize| bench.is_stood_down(node) && bench.scene().root_of(node) == root;
    let place = |(node, placed): (usize, &PlacedNode)| {
        ((placed.visible || is_kin(node)) && (is_bare || bench.is_joint(node)))
            .then(|| placed.world_from_local.project_point3(DVec3::ZERO))
    };
    bench.evaluation().nodes.iter().enumerate().map(place).collect()
}

/// What a drag would move is lit, even while the rest is hidden.
pub fn draw(stage: &mut Stage, desk: &mut Desk) {
    let (bench, palette) = (&desk.bench, stage.palette);
    let joints = joints(bench);
    // Dots of a fixed size would hide a figure that is small on the screen.
    let extent = Bounds::around(joints.iter().flatten().copied());
    let points =
        extent.map_or(0.0, |extent| extent.radius() / stage.world_per_point(extent.center()));
    let weight = (points as f32 / 170.0).clamp(0.35, 1.0);
    desk.output.has_skeleton |= joints.iter().any(Option::is_some);
    let (overlay, is_lit) =
        (&mut stage.list.overlay, |node: usize| stage.lit.get(node) == Some(&true));
    let placed = || joints.iter().enumerate().filter_map(|(node, at)| Some((node, (*at)?)));
    for (node, at) in placed() {
        let Some((parent, from)) =
            bench.scene().parent_of(node).and_then(|parent| Some((parent, joints[parent]?)))
        else {
            continue;
        };
        if desk.shown.skeleton || is_lit(parent) {
            let (width, color) = if is_lit(parent) {
                (3.0, palette.accent)
            } else {
                (1.2 * weight, palette.text.gamma_multiply(0.8))
            };
            overlay.line(from, at, width + 1.6 * weight, palette.well.gamma_multiply(0.4));
            overlay.line(from, at, width, color);
        }
    }
    for (node, at) in placed().filter(|&(node, _)| desk.shown.skeleton || is_lit(node)) {
        let (size, color) = if node == bench.selection() || is_lit(node) {
            (4.0 + 4.0 * weight, palette.accent)
        } else {
            (4.5 * weight, palette.text)
        };
        overlay.dot(at, size + 2.0 * weight, palette.well);
        overlay.dot(at, size, color);
    }
}

/// The joint whose dot is under a position, and where it is.
pub fn joint_near(stage: &Stage, bench: &Workbench, position: Pos2) -> Option<(usize, DVec3)> {
    let placed = joints(bench).into_iter().enumerate().filter_map(|(node, at)| Some((node, at?)));
    let gaps =
        placed.filter_map(|joint| Some((joint, stage.to_screen(joint.1)?.distance(position))));
    gaps.filter(|entry| entry.1 <= stage.hand.reach(GRIP))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|entry| entry.0)
}
