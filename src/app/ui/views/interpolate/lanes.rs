//! The modes that are being compared, each with its motion worked out.

use std::rc::Rc;
use std::sync::Arc;

use egui::{Color32, Ui};
use glam::DVec3;

use crate::animation::{RotationMode, VectorMode};
use crate::app::render::Sketch;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::Palette;
use crate::app::ui::timeline::modes::{CLASSIC_FOUR, rotation_parameters, vector_parameters};
use crate::app::ui::viewport::trail;
use crate::app::ui::widgets::{caption, chip, choose};
use crate::app::workbench::{
    Cache, Measurer, Measures, Quantity, Route, SAMPLES_PER_DOT, Trace, Workbench,
};
use crate::scene::Playback;

/// While a drag changes the keys in every frame, the lanes share this many samples a dot between
/// them. They are traced in full again when it ends.
const SAMPLES_PER_DOT_IN_A_DRAG: usize = 16;
/// With more lanes than this the pictures are too small for a ribbon.
const MOST_RIBBONS: usize = 6;

/// One mode in the race.
pub struct Lane {
    pub name: &'static str,
    /// The name with its parameters.
    pub label: String,
    pub color: Color32,
    pub playback: Playback,
    pub trace: Trace,
    pub trail: Arc<Sketch>,
    pub ribbon: Arc<Sketch>,
    /// Nothing while a long track is still being measured.
    pub measures: Option<Arc<Measures>>,
}

/// At least one lane, and what differs between them.
pub struct LaneSet {
    pub all: Vec<Lane>,
    pub quantity: Quantity,
    /// Of the other quantity, which is the same in every lane.
    pub other: Option<Arc<Measures>>,
}

#[derive(Clone, PartialEq)]
enum Chosen {
    Rotation(Vec<RotationMode>),
    Position(Vec<VectorMode>),
}

impl Chosen {
    fn len(&self) -> usize {
        match self {
            Self::Rotation(modes) => modes.len(),
            Self::Position(modes) => modes.len(),
        }
    }
}

pub struct Lanes {
    of_position: bool,
    rotations: Vec<RotationMode>,
    positions: Vec<VectorMode>,
    /// The clip's own modes as last seen. One that is newly picked on the timeline joins the race.
    clip_modes: Option<(Option<RotationMode>, Option<VectorMode>)>,
    /// The scene's revision when no button was last held.
    revision_at_rest: u64,
    measurer: Measurer,
    /// The pass of egui in which it was last asked for news.
    asked_in: Option<u64>,
    worked_out: Cache<(u64, usize, Chosen, egui::Theme, bool), Rc<LaneSet>>,
}

impl Default for Lanes {
    fn default() -> Self {
        use VectorMode::{Cardinal, CatmullRom, FiniteDifference, Linear};
        Self {
            of_position: false,
            rotations: CLASSIC_FOUR.to_vec(),
            positions: vec![Linear, FiniteDifference, Cardinal(0.5), CatmullRom],
            clip_modes: None,
            revision_at_rest: 0,
            measurer: Measurer::default(),
            asked_in: None,
            worked_out: Cache::default(),
        }
    }
}

impl Lanes {
    pub fn options(&mut self, options: &mut Options<'_>) {
        options.switch("compare-positions", &mut self.of_position);
        if options.is_reading() {
            replace(
                &mut self.rotations,
                &options.presentation.compare,
                RotationMode::ALL,
                RotationMode::name,
            );
            replace(
                &mut self.positions,
                &options.presentation.compare_positions,
                VectorMode::ALL,
                VectorMode::name,
            );
        } else {
            options.presentation.compare.clone_from(&self.rotations);
            options.presentation.compare_positions.clone_from(&self.positions);
        }
    }

    pub fn count(&self) -> usize {
        if self.of_position { self.positions.len() } else { self.rotations.len() }
    }

    pub fn controls(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if self.of_position
            || bench.channels().is_some_and(|channels| channels.translation.keys().len() > 1)
        {
            choose(
                ui,
                &mut self.of_position,
                &[(false, "rotation modes"), (true, "position modes")],
            );
        }
        let palette = Palette::of(ui);
        if self.of_position {
            toggles(ui, &mut self.positions, VectorMode::ALL, VectorMode::name, |mode| {
                palette.vector_mode(mode)
            });
            for mode in self.positions.iter_mut().filter(|mode| {
                matches!(mode, VectorMode::Cardinal(_) | VectorMode::KochanekBartels(_))
            }) {
                parameters(ui, mode.name(), |ui, name| vector_parameters(ui, name, mode));
            }
        } else {
            toggles(ui, &mut self.rotations, RotationMode::ALL, RotationMode::name, |mode| {
                palette.mode(mode)
            });
            for mode in self.rotations.iter_mut().filter(|mode| {
                matches!(mode, RotationMode::Bezier(_) | RotationMode::KochanekBartels(_))
            }) {
                parameters(ui, mode.name(), |ui, name| rotation_parameters(ui, name, mode));
            }
        }
        if !bench.can_play() {
            caption(
                ui,
                "Nothing moves yet. Press K to key this pose, move the time, pose again, and press K.",
            );
        } else if bench.channels().is_none() {
            caption(ui, "This node has no keys of its own, so every mode is the same.");
        }
    }

    pub fn get(&mut self, ui: &Ui, desk: &mut Desk) -> Rc<LaneSet> {
        let (bench, palette) = (&desk.bench, Palette::of(ui));
        self.follow_clip(bench.playback());
        let chosen = if self.of_position {
            Chosen::Position(self.positions.clone())
        } else {
            Chosen::Rotation(self.rotations.clone())
        };
        if !ui.input(|input| input.pointer.any_down()) {
            self.revision_at_rest = bench.revision();
        }
        let in_a_drag = bench.revision() != self.revision_at_rest;
        let inputs = (bench.revision(), bench.selection(), chosen.clone(), ui.theme(), in_a_drag);
        // News in the middle of a frame would have all the lanes worked out twice in it.
        let pass = ui.ctx().cumulative_pass_nr();
        if self.asked_in.replace(pass) != Some(pass) && self.measurer.has_news() {
            self.worked_out = Cache::default();
        }
        let work_out = || Rc::new(work_out(&chosen, in_a_drag, desk, palette, &mut self.measurer));
        let lanes = self.worked_out.get(inputs, work_out).clone();
        desk.output.is_working |= self.measurer.is_working();
        lanes
    }

    fn follow_clip(&mut self, playback: Playback) {
        let Some((rotation, position)) =
            self.clip_modes.replace((playback.rotation, playback.translation))
        else {
            return;
        };
        if let Some(mode) = playback.rotation.filter(|_| playback.rotation != rotation) {
            include(&mut self.rotations, mode, RotationMode::ALL, RotationMode::name);
        }
        if let Some(mode) = playback.translation.filter(|_| playback.translation != position) {
            include(&mut self.positions, mode, VectorMode::ALL, VectorMode::name);
        }
    }
}

/// Takes the modes that a scene asks for, if it asks for any.
fn replace<M: Copy>(chosen: &mut Vec<M>, asked: &[M], all: &[M], name: fn(M) -> &'static str) {
    if !asked.is_empty() {
        chosen.clear();
        asked.iter().for_each(|&mode| include(chosen, mode, all, name));
    }
}

/// Puts a mode in its usual place in the list, instead of any other of its name.
fn include<M: Copy>(chosen: &mut Vec<M>, mode: M, all: &[M], name: fn(M) -> &'static str) {
    chosen.retain(|&other| name(other) != name(mode));
    chosen.push(mode);
    chosen.sort_by_key(|&mode| all.iter().position(|&known| name(known) == name(mode)));
}

fn toggles<M: Copy>(
    ui: &mut Ui,
    chosen: &mut Vec<M>,
    all: &[M],
    name: fn(M) -> &'static str,
    color: impl Fn(M) -> Color32,
) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for &mode in all {
            let place = chosen.iter().position(|&other| name(other) == name(mode));
            if chip(ui, name(mode), place.is_some(), color(mode))
                .accessible_name(format!("compare {}", name(mode)))
                .clicked()
            {
                match place {
                    None => include(chosen, mode, all, name),
                    Some(index) if chosen.len() > 1 => drop(chosen.remove(index)),
                    Some(_) => {}
                }
            }
        }
    });
}

fn parameters(ui: &mut Ui, name: &str, dials: impl FnOnce(&mut Ui, &str) -> bool) {
    ui.collapsing(format!("tune {name}"), |ui| dials(ui, &format!("compared {name}")));
}

fn work_out(
    chosen: &Chosen,
    in_a_drag: bool,
    desk: &Desk,
    palette: &Palette,
    measurer: &mut Measurer,
) -> LaneSet {
    let (bench, usual) = (&desk.bench, desk.bench.playback());
    let (quantity, other, modes): (_, _, Vec<(&'static str, String, Color32, Playback)>) =
        match chosen {
            Chosen::Rotation(modes) => {
                let lane = |&mode: &RotationMode| {
                    (
                        mode.name(),
                        short(mode),
                        palette.mode(mode),
                        Playback { rotation: Some(mode), ..usual },
                    )
                };
                (Quantity::Rotation, Quantity::Position, modes.iter().map(lane).collect())
            }
            Chosen::Position(modes) => {
                let lane = |&mode: &VectorMode| {
                    (
                        mode.name(),
                        short(mode),
                        palette.vector_mode(mode),
                        Playback { translation: Some(mode), ..usual },
                    )
                };
                (Quantity::Position, Quantity::Rotation, modes.iter().map(lane).collect())
            }
        };
    let route = |quantity: Quantity, playback: Playback| Route {
        quantity,
        playback,
        convention: bench.node().euler,
        time_range: bench.time_range(),
        channels: bench.channels().cloned().unwrap_or_default(),
    };
    let routes = modes.iter().map(|mode| route(quantity, mode.3)).chain([route(other, usual)]);
    let mut measures = measurer.get(&routes.collect::<Vec<_>>(), in_a_drag);
    let other = measures.pop().flatten();

    let share = (SAMPLES_PER_DOT_IN_A_DRAG / chosen.len()).clamp(1, SAMPLES_PER_DOT);
    let samples_per_dot = if in_a_drag { share } else { SAMPLES_PER_DOT };
    // Every lane traces the same point at the same times, or their trails could not be compared.
    let detours: Vec<(f64, f64)> =
        measures.iter().flatten().flat_map(|measures| measures.detours.iter().copied()).collect();
    let tracer = bench.tracer(&modes[0].3, samples_per_dot, &detours);
    let mut tip = (quantity == Quantity::Position).then_some(DVec3::ZERO);
    let lanes =
        modes.into_iter().zip(measures).map(|((name, label, color, playback), measures)| {
            let trace = tracer.trace(&playback);
            let tip = *tip.get_or_insert_with(|| trail::tip(desk, &trace));
            let (trail, mut ribbon) =
                (trail::lines(desk, &trace, tip, color, palette.weak), trail::blank(&trace));
            if quantity == Quantity::Rotation && chosen.len() <= MOST_RIBBONS && !trace.is_recording
            {
                trail::ribbon(&mut ribbon, &trace, tip, color);
            }
            Lane {
                name,
                label,
                color,
                playback,
                trace,
                trail: Arc::new(trail),
                ribbon: Arc::new(ribbon),
                measures,
            }
        });
    LaneSet { all: lanes.collect(), quantity, other }
}

/// A mode's name, with any parameters to two decimals.
fn short(mode: impl ToString) -> String {
    let text = mode.to_string();
    let Some((name, parameters)) = text.split_once(':') else { return text };
    let round = |number: &str| {
        number.parse().map_or(0.0, |number: f64| (number * 100.0).round() / 100.0 + 0.0).to_string()
    };
    format!("{name} ({})", parameters.split(',').map(round).collect::<Vec<_>>().join(", "))
}
