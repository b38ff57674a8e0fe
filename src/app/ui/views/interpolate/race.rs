//! The picture of one lane, or of several on top of each other.

use egui::{Align2, Rect, Ui, vec2};
use glam::DMat4;

use super::handles;
use super::lanes::Lane;
use crate::animation::Track;
use crate::app::ui::Desk;
use crate::app::ui::theme::bold;
use crate::app::ui::viewport::{Fit, Stage, arrows, marks, model, posing, skeleton};
use crate::app::ui::widgets::{choose, choose_at_end, toggle};
use crate::app::workbench::{Cache, Quantity, Sample, Trace, Workbench};
use crate::rotation::Orientation;

/// More ghosts than this are a fog.
const MOST_GHOSTS: usize = 12;

/// Where there are more keys than that, this many stand at equal steps of time.
const GHOSTS_OF_A_RECORDING: usize = 8;

/// In points.
const NARROWEST_WITH_ARROWS: f32 = 310.0;

pub struct Race {
    pub overlaid: bool,
    pub show_ghosts: bool,
    pub show_tangents: bool,
    /// Whether some key is nearer to the negative of the one before.
    has_far_signs: Cache<Track<Orientation>, bool>,
}

impl Race {
    pub fn new(bench: &Workbench) -> Self {
        let show_ghosts =
            bench.channels().is_none_or(|channels| channels.rotation.keys().len() <= MOST_GHOSTS);
        Self { overlaid: false, show_ghosts, show_tangents: false, has_far_signs: Cache::default() }
    }

    pub fn controls(&mut self, ui: &mut Ui, bench: &mut Workbench, lanes: usize) {
        if lanes > 1 {
            choose(ui, &mut self.overlaid, &[(false, "side by side"), (true, "overlaid")]);
        }
        let (mut keep_signs, track) = (
            bench.playback().keep_signs,
            bench.channels().map(|channels| channels.rotation.clone()).unwrap_or_default(),
        );
        let scan = || {
            let quaternions = || track.keys().iter().map(|key| key.value.quat());
            quaternions().zip(quaternions().cycle().skip(1)).any(|(a, b)| a.dot(b) < 0.0)
        };
        if !(*self.has_far_signs.get(track.clone(), scan) || keep_signs) {
            return;
        }
        ui.horizontal(|ui| {
            ui.label("Signs of the keys").on_hover_text(
"q and −q are the same rotation, but a blend towards the further one goes the long way round. \
                 Choosing each key's sign to be nearest the one before prevents that.",
);
            if choose_at_end(ui, &mut keep_signs, &[(false, "nearest"), (true, "as written")]) {
                bench.change_playback(|playback| playback.keep_signs = keep_signs);
            }
        });
    }

    pub fn switches(&mut self, ui: &mut Ui, bench: &Workbench) {
        let still = (bench.channels().is_none() || !bench.can_play())
            .then_some("This node needs two keys for that.");
        toggle(ui, &mut self.show_ghosts, "ghosts", still)
            .on_hover_text("See-through copies along the way");
        toggle(ui, &mut self.show_tangents, "tangents", handles::why_no_tangents(bench))
            .on_hover_text("The velocity at each position key");
    }

    /// Leaves the viewport open.
    pub fn draw(
        &self,
        ui: &Ui,
        desk: &mut Desk,
        lanes: &[Lane],
        quantity: Quantity,
        rect: Rect,
    ) -> Stage {
        let mut stage =
            Stage::open(ui, desk, rect, &format!("{} viewport", lanes[0].name), Fit::Model);
        if self.show_tangents {
            let compared = quantity == Quantity::Position;
            for lane in lanes.iter().take(if compared { lanes.len() } else { 1 }) {
                let color = if compared { lane.color } else { stage.palette.weak };
                handles::tangents(&mut stage, &mut desk.bench, &lane.playback, color);
            }
        }
        handles::position_keys(&mut stage, &mut desk.bench);
        // While it plays, or in a small picture, they would only be in the way of the race.
        let has_arrows = desk.can_pose()
            && !desk.bench.clock.is_playing()
            && quantity == Quantity::Rotation
            && rect.width() >= NARROWEST_WITH_ARROWS;
        let arrows = has_arrows.then(|| arrows::offer(&mut stage, desk));
        posing::offer(&mut stage, desk);

        model::all_but_selection(&mut stage, &desk.bench);
        for lane in lanes {
            let first_part = stage.list.meshes.len();
            model::solid(&mut stage, desk, world_matrix(&desk.bench, lane));
            if lanes.len() > 1 {
                stage.list.meshes[first_part..]
                    .iter_mut()
                    .for_each(|part| part.paint_over(lane.color));
            } else {
                stage.list.kept.push((lane.ribbon.clone(), DMat4::IDENTITY));
            }
            stage.list.kept.push((lane.trail.clone(), DMat4::IDENTITY));
        }
        skeleton::draw(&mut stage, desk);
        if self.show_ghosts {
            let color = stage.palette.weak.gamma_multiply(0.17);
            for sample in ghosts(&lanes[0].trace) {
                model::ghost(&mut stage, desk, sample.world_from_local, color);
            }
        }
        marks::draw(&mut stage, desk);
        stage.ground(desk);
        if let Some(lit) = arrows {
            arrows::draw(&mut stage, desk, lit);
        }
        for (row, lane) in lanes.iter().enumerate() {
            let corner = rect.right_top() + vec2(-10.0, 7.0 + 19.0 * row as f32);
            stage.text(corner, Align2::RIGHT_TOP, &lane.label, bold(14.0), lane.color);
        }
        stage
    }
}

fn ghosts(trace: &Trace) -> Vec<&Sample> {
    let (Some(first), Some(last)) = (trace.samples.first(), trace.samples.last()) else {
        return Vec::new();
    };
    if !trace.is_recording && trace.keys().count() <= MOST_GHOSTS {
        return trace.keys().collect();
    }
    let time = |ghost: usize| {
        first.time + (last.time - first.time) * ghost as f64 / GHOSTS_OF_A_RECORDING as f64
    };
    let sample = |ghost: usize| {
        trace.samples.get(trace.samples.partition_point(|sample| sample.time < time(ghost)))
    };
    (0..GHOSTS_OF_A_RECORDING).filter_map(sample).collect()
}

/// A pose that is not keyed yet is the same in every mode.
fn world_matrix(bench: &Workbench, lane: &Lane) -> DMat4 {
    let placed = bench.placed();
    if bench.is_pose_held() {
        return placed.world_from_local;
    }
    placed.world_from_parent * bench.state_at(bench.clock.time(), &lane.playback).matrix()
}
