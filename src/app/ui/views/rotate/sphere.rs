//! The model beside its quaternion, as a point that can be dragged.

use egui::{Rect, Ui};

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::quaternion_sphere::{self, Way, project};
use crate::app::ui::viewport::{Stage, gizmos, marks, model, model_and_diagram, posing};
use crate::app::ui::views::topic::{Room, Topic};
use crate::app::ui::widgets::{Formula, Section, fixed};
use crate::app::workbench::{Cache, Trace};

#[derive(Default)]
pub struct QuaternionSphere {
    /// By revision and node.
    trace: Cache<(u64, usize), Trace>,
}

impl Topic for QuaternionSphere {
    fn section(&self) -> Section<'static> {
        Section {
            title: "The quaternion's sphere",
            formula: "(x, y, z)/(1 + w)",
            sentence: "Each unit quaternion is a point along its axis, further out the larger its angle. Drag q or −q.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (q, palette) = (desk.bench.rotation(), Palette::of(ui));
        for (name, q, color) in [("q", q, palette.accent), ("−q", -q, palette.ghosts[0])] {
            let distance = project(q).length();
            let distance = if distance.is_finite() { fixed(distance, 4) } else { "∞".to_owned() };
            Formula::default()
                .colored(&format!("{name:>2}"), color)
                .plain(&format!(" is {distance:>7} from the centre"))
                .show(ui);
        }
    }

    fn room(&self) -> Room {
        Room::Whole
    }

    fn fill_viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let (model_cell, sphere_cell) = model_and_diagram(rect);
        let bench = &desk.bench;
        let trace = self
            .trace
            .get((bench.revision(), bench.selection()), || bench.trace(&bench.playback()));
        let now = bench.state_at(bench.clock.time(), &bench.playback()).pose.rotation.quat();
        let way = Way { trace, color: Palette::of(ui).mode(bench.rotation_mode()), now };
        let is_keyed = bench.channels().is_some_and(|channels| !channels.rotation.is_empty());
        quaternion_sphere::show(ui, desk, sphere_cell, is_keyed.then_some(way).as_slice());

        let mut stage = Stage::close_up(ui, desk, model_cell, "viewport");
        posing::offer(&mut stage, desk);
        model::solid(&mut stage, desk, desk.bench.placed().world_from_local);
        gizmos::axes(&mut stage, desk.pivot(), desk.bench.rotation());
        marks::draw(&mut stage, desk);
        stage.close(desk);
    }
}
