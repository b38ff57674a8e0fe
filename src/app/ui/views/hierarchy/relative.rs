//! The selected node's pose in the frame of any other.

use egui::{ComboBox, Ui};
use glam::DVec3;

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::{Stage, gizmos};
use crate::app::ui::widgets::{Field, Formula, caption, node_list, quaternion_text, row_label};
use crate::app::workbench::Workbench;
use crate::rotation::{Axis, EulerAngles};
use crate::transform::{Decomposition, Pose};

#[derive(Default)]
pub struct Relative {
    /// Without one it is the selection's root.
    pub frame: Option<usize>,
}

impl Relative {
    fn frame(&self, bench: &Workbench) -> usize {
        let chosen = self.frame.filter(|&node| node < bench.scene().nodes.len());
        chosen.unwrap_or(root(bench, bench.selection()))
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        let (bench, frame) = (&desk.bench, self.frame(&desk.bench));
        ui.horizontal(|ui| {
            row_label(ui, "seen from");
            let picker = ComboBox::from_id_salt("seen from").width(ui.available_width()).truncate();
            let list = picker.selected_text(&bench.scene().nodes[frame].name).show_ui(ui, |ui| {
                self.frame = node_list(ui, bench.scene(), Some(frame)).or(self.frame);
            });
            list.response.accessible_name("seen from");
        });
        let Some(frame_from_world) = bench.evaluation().nodes[frame].world_from_local.try_inverse()
        else {
            caption(ui, "That frame is flat, so nothing has a pose in it.");
            return;
        };
        let pose = Decomposition::of(frame_from_world * bench.placed().world_from_local).pose;
        numbers(ui, desk, pose);
        if bench.node().is_logged() && root(bench, frame) != root(bench, bench.selection()) {
            caption(ui, "No transform joins the two, so their worlds are taken to be the same.");
        }
    }

    pub fn draw(&self, stage: &mut Stage, bench: &Workbench, size: f64) {
        let frame = self.frame(bench);
        let ends =
            [frame, bench.selection()].map(|node| bench.evaluation().nodes[node].world_from_local);
        if frame != bench.selection()
            && !bench.scene().ancestors(bench.selection()).any(|it| it == frame)
        {
            gizmos::frame(stage, ends[0], size, &bench.scene().nodes[frame].name, false);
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
    let angle = |at: usize| Field::angle(notation.unit).text(notation.unit.express(degrees[at]));
    row(
        &format!("turn {}", convention.letters()),
        [0, 1, 2].map(|at| (angle(at), convention.axes()[at])),
    )
    .on_hover_text(format!("Euler angles, {convention}"));
    quaternion_text(ui, notation.order(), notation.components(pose.rotation.quat()));
}

fn root(bench: &Workbench, node: usize) -> usize {
    bench.scene().ancestors(node).last().unwrap_or(node)
}
