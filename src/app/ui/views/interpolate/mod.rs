//! The selected node's keys, played in several modes at once.

mod handles;
mod key_editor;
mod lanes;
mod plots;
mod race;
mod sphere;
mod table;

use egui::{Rect, Ui};

use self::key_editor::KeyEditor;
use self::lanes::{Lane, LaneSet, Lanes};
use self::plots::Plots;
use self::race::Race;
use self::sphere::Sphere;
use super::view::View;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::plot::Chart;
use crate::app::ui::viewport::quaternion_sphere::{self, Way};
use crate::app::ui::viewport::{cells, model_and_diagram};
use crate::app::ui::widgets::{Section, caption};
use crate::app::workbench::Workbench;

const COMPARE: Section<'_> = Section { title: "Compare", formula: "", sentence: "" };
const TABLE: Section<'_> = Section {
    title: "Measurements",
    formula: "",
    sentence: "A smooth mode has no jump in velocity at a key.",
};
const KEY: Section<'_> = Section {
    title: "Key",
    formula: "K",
    sentence: "Pose the node here or in the picture, and then key it.",
};
const SPHERE: Section<'_> = Section {
    title: "On the unit sphere",
    formula: "",
    sentence: "Where one of the node's axes points. Bézier-type modes show their control points and de Casteljau's six slerps.",
};

const PATHS: Section<'_> = Section {
    title: "The quaternion's sphere",
    formula: "(x, y, z)/(1 + w)",
    sentence: "Each rotation is a pair of points, q and −q, and each mode is a path from key to key.",
};

pub struct Interpolate {
    lanes: Lanes,
    race: Race,
    sphere: Sphere,
    editor: KeyEditor,
    plots: Plots,
    open: Unfolded,
}

/// Which of the inspector's sections are open.
#[derive(Clone, Copy, Default)]
struct Unfolded {
    compare: bool,
    table: bool,
    sphere: bool,
    paths: bool,
    key: bool,
}

fn ways<'a>(bench: &Workbench, lanes: &'a LaneSet) -> Vec<Way<'a>> {
    let way = |lane: &'a Lane| Way {
        trace: &lane.trace,
        color: lane.color,
        now: bench.state_at(bench.clock.time(), &lane.playback).pose.rotation.quat(),
    };
    lanes.all.iter().map(way).collect()
}

impl Interpolate {
    pub fn new(bench: &Workbench) -> Self {
        Self {
            lanes: Lanes::default(),
            race: Race::new(bench),
            sphere: Sphere::default(),
            editor: KeyEditor::default(),
            plots: Plots::default(),
            open: Unfolded {
                compare: true,
                table: true,
                key: !bench.can_play(),
                ..Unfolded::default()
            },
        }
    }
}

impl View for Interpolate {
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let mut open = self.open;
        COMPARE.show(ui, &mut open.compare, |ui| self.section("compare", ui, desk));
        if desk.bench.can_play() {
            TABLE.show(ui, &mut open.table, |ui| self.section("measurements", ui, desk));
            SPHERE.show(ui, &mut open.sphere, |ui| self.section("sphere", ui, desk));
            PATHS.show(ui, &mut open.paths, |ui| self.section("quaternion-paths", ui, desk));
        }
        KEY.show(ui, &mut open.key, |ui| self.section("key", ui, desk));
        // The two spheres share their side of the picture.
        open.sphere &= !open.paths || self.open.paths;
        open.paths &= !open.sphere;
        self.open = open;
    }

    fn sections(&self) -> Vec<&'static str> {
        vec!["compare", "measurements", "sphere", "quaternion-paths", "key"]
    }

    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        match name {
            "compare" => {
                let is_keyed = desk.bench.channels().is_some_and(|keys| !keys.is_recording());
                if desk.bench.can_play() && is_keyed {
                    caption(ui, "Dots mark equal steps of time, so wide gaps mean speed.");
                }
                self.lanes.controls(ui, &mut desk.bench);
                self.race.controls(ui, &mut desk.bench, self.lanes.count());
            }
            "measurements" => table::show(ui, &self.lanes.get(ui, desk), desk.notation.unit),
            "sphere" => self.sphere.controls(ui, &self.lanes.get(ui, desk)),
            "quaternion-paths" => {
                caption(ui, "Slerp is an arc of a circle here. Drag q or −q to pose the node.");
            }
            _ => self.editor.show(ui, desk),
        }
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, mut rect: Rect) {
        let lanes = self.lanes.get(ui, desk);
        if self.open.sphere || self.open.paths {
            let (race, sphere) = model_and_diagram(rect);
            match self.open.paths {
                true => quaternion_sphere::show(ui, desk, sphere, &ways(&desk.bench, &lanes)),
                false => self.sphere.draw(ui, desk, &lanes, sphere),
            }
            rect = race;
        }
        let groups: Vec<_> =
            lanes.all.chunks(if self.race.overlaid { lanes.all.len() } else { 1 }).collect();
        for (group, cell) in groups.iter().zip(cells(rect, groups.len())) {
            let mut stage = self.race.draw(ui, desk, group, lanes.quantity, cell);
            if cell.left_bottom().distance(rect.left_bottom()) < 2.0 {
                stage.compass(desk);
            }
            stage.close(desk);
        }
    }

    fn display_options(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let lanes = self.lanes.get(ui, desk);
        self.race.switches(ui, &desk.bench);
        self.plots.switches(ui, desk, &lanes);
    }

    fn plots(&self) -> &'static [&'static str] {
        &["angular speed", "linear speed", "components", "difference"]
    }

    fn charts(&mut self, ui: &Ui, desk: &mut Desk) -> Vec<&mut Chart> {
        let lanes = self.lanes.get(ui, desk);
        if self.plots.open { self.plots.charts(ui, desk, &lanes) } else { Vec::new() }
    }

    fn hint(&mut self) -> &'static str {
        "Drag to pose, then K to key · drag ◆ on the timeline to retime"
    }

    fn options(&mut self, options: &mut Options<'_>) {
        self.lanes.options(options);
        self.sphere.options(options);
        options.switch("overlaid", &mut self.race.overlaid);
        options.switch("ghosts", &mut self.race.show_ghosts);
        options.switch("tangents", &mut self.race.show_tangents);
        options.switch("plots", &mut self.plots.open);
        options.index("reference-mode", &mut self.plots.reference);
        options.switch("compare", &mut self.open.compare);
        options.switch("measurements", &mut self.open.table);
        options.switch("sphere", &mut self.open.sphere);
        options.switch("quaternion-paths", &mut self.open.paths);
        options.switch("key", &mut self.open.key);
    }
}
