//! The selected node's pose in the frame of any other.

use egui::Ui;
use glam::{DMat4, DVec3};

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::{Stage, gizmos};
use crate::app::ui::widgets::{
    Field, Formula, angle_text, node_combo, quaternion_text, row_label, warning,
};
use crate::app::workbench::Workbench;
use crate::rotation::{Axis, EulerAngles};
use crate::transform::{Decomposition, Pose};

#[derive(Default)]
pub struct Relative {
    /// Without one it is the root of the selection's tree.
    pub frame: Option<usize>,
}

impl Relative {
    /// There is none for a node that has only the world above it.
    fn frame(&self, bench: &Workbench) -> Option<usize> {
        let (scene, node) = (bench.scene(), bench.selection());
        let root =
            Some(scene.root_of(scene.frame_of(node).unwrap_or(node))).filter(|&it| it != node);
        self.frame.filter(|&frame| frame < scene.nodes.len()).or(root)
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        let (bench, scene, frame) = (&desk.bench, desk.bench.scene(), self.frame(&desk.bench));
        let world = bench.node().given_in.as_deref().unwrap_or("the world");
        ui.horizontal(|ui| {
            row_label(ui, "seen from");
            self.frame = node_combo(ui, "seen from", scene, frame, world).or(self.frame);
        });
        let placed = |node: usize| bench.evaluation().through_frame(scene, node);
        match frame.map_or(DMat4::IDENTITY, placed).try_inverse() {
            _ if frame.is_some_and(|it| !scene.are_joined(it, bench.selection())) => {
                _ = warning(ui, "No chain of transforms joins the two.")
            }
            Some(frame_from_world) => numbers(
                ui,
                desk,
                Decomposition::of(frame_from_world * placed(bench.selection())).pose,
            ),
            None => _ = warning(ui, "That frame is flat, so nothing has a pose in it."),
        }
    }

    /// A topic is drawn by its own numbers, so no line to it would be true.
    pub fn draw(&self, stage: &mut Stage, bench: &Workbench, size: f64) {
        let (scene, node) = (bench.scene(), bench.selection());
        let is_drawn_so = |&frame: &usize| {
            scene.are_joined(frame, node) && [frame, node].map(|it| scene.frame_of(it)) == [None; 2]
        };
        let Some(frame) = self.frame(bench).filter(is_drawn_so) else { return };
        let ends = [frame, node].map(|it| bench.evaluation().nodes[it].world_from_local);
        if frame != node && !scene.ancestors(node).any(|it| it == frame) {
            gizmos::frame(stage, ends[0], size, &scene.nodes[frame].name, false);
        }
        stage.list.overlay.path(
            ends.map(|it| it.project_point3(DVec3::ZERO)),
            1.2,
            stage.palette.weak,
        );
    }
}

fn numbers(ui: &mut Ui, desk: &Desk, pose: Pose) {
    let (palette, notation) = (Palette::of(ui), desk.notation);
    let mut row = |label: &str, cells: [(String, Axis); 3]| {
        let cell = |row: Formula, (text, axis): (String, Axis)| {
            row.colored(&format!("{text:>11}"), palette.axis(axis))
        };
        cells.into_iter().fold(Formula::new(&format!("{label:<9}")), cell).show(ui)
    };
    row(
        "position",
        Axis::ALL.map(|axis| (Field::PLAIN.text(pose.translation[axis.index()]), axis)),
    );
    let EulerAngles { convention, degrees } = pose.rotation.angles(desk.bench.node().euler);
    let angle = |at: usize| angle_text(degrees[at], notation.unit);
    row(
        &format!("turn {}", convention.letters()),
        [0, 1, 2].map(|at| (angle(at), convention.axes()[at])),
    )
    .on_hover_text(format!("Euler angles, {convention}"));
    quaternion_text(ui, notation.order(), notation.components(pose.rotation.quat()));
}
