//! Draws the path that the selected node takes through the whole clip.

use std::sync::Arc;

use egui::Color32;
use glam::{DMat4, DVec3};

use super::Stage;
use crate::app::render::Sketch;
use crate::app::ui::Desk;
use crate::app::workbench::{Mark, Sample, Trace};
use crate::scene::Channels;

/// More keys than this are a recording, and would bury the dots.
const MOST_MARKED_KEYS: usize = 24;

/// The point of the selected node to trace: the end of a limb, or else its nose. One that lies on
/// the axis of the turn would draw nothing, and gives way to the next.
pub fn tip(desk: &Desk, trace: &Trace) -> DVec3 {
    let size = desk.selection_size();
    let travel = |point: DVec3| {
        let (pairs, direction) = (trace.samples.windows(2), point.normalize_or_zero());
        pairs
            .map(|pair| (pair[0].rotation * direction).distance(pair[1].rotation * direction))
            .sum::<f64>()
    };
    let nose = desk.bench.node().mesh.as_ref().map_or(DVec3::NEG_Z, |mesh| mesh.forward());
    let candidates = size
        .limb_end
        .into_iter()
        .chain([nose, DVec3::Y, DVec3::X, DVec3::Z].map(|axis| axis * size.in_own_units));
    let travels: Vec<(DVec3, f64)> = candidates.map(|point| (point, travel(point))).collect();
    let most = travels.iter().map(|entry| entry.1).fold(0.0, f64::max);
    travels.into_iter().find(|entry| entry.1 >= 0.4 * most).map_or(DVec3::ZERO, |entry| entry.0)
}

/// Whether a trace is the recorded way of a body that travels. Its path is then the picture, and
/// a trail of its nose would only hide that.
pub fn is_trajectory(desk: &Desk, trace: &Trace) -> bool {
    let moves = desk.bench.channels().is_some_and(|channels| channels.translation.keys().len() > 1);
    trace.is_recording && moves && extent(trace, DVec3::ZERO) > 1.5 * desk.selection_size().in_world
}

/// For views that have no trail: without its path, a log's body would be lost in an empty picture.
pub fn way(stage: &mut Stage, desk: &mut Desk, shown_from_world: DMat4) {
    let is_recording = desk.bench.channels().is_some_and(Channels::is_recording);
    if !is_recording || !desk.selection_size().stands_alone {
        return;
    }
    let (mut cache, bench) = (std::mem::take(&mut desk.way), &desk.bench);
    let color = stage.palette.mode(bench.rotation_mode());
    let sketch = cache.get((bench.revision(), bench.selection(), color), || {
        let trace = bench.trace(&bench.playback());
        is_trajectory(desk, &trace)
            .then(|| Arc::new(lines(desk, &trace, DVec3::ZERO, color, color)))
    });
    stage.list.kept.extend(sketch.clone().map(|sketch| (sketch, shown_from_world)));
    desk.way = cache;
}

/// How far a point of the node gets from where it starts.
pub fn extent(trace: &Trace, point: DVec3) -> f64 {
    let mut places = trace.samples.iter().map(carried(point));
    let first = places.next().unwrap_or_default();
    places.map(|place| place.distance(first)).fold(0.0, f64::max)
}

/// The path of the node's origin, and the trail of its `tip` unless that is the origin too.
pub fn lines(desk: &Desk, trace: &Trace, tip: DVec3, color: Color32, faint: Color32) -> Sketch {
    let mut sketch = blank(trace);
    if tip == DVec3::ZERO || is_trajectory(desk, trace) {
        path(&mut sketch, trace, carried(DVec3::ZERO), 2.2, color);
        return sketch;
    }
    if extent(trace, DVec3::ZERO) > 0.0 {
        path(&mut sketch, trace, carried(DVec3::ZERO), 1.2, faint);
    }
    // A recording crosses itself many times.
    path(&mut sketch, trace, carried(tip), if trace.is_recording { 1.3 } else { 2.0 }, color);
    sketch
}

/// An empty sketch near a trace.
pub fn blank(trace: &Trace) -> Sketch {
    Sketch::near(
        trace
            .samples
            .first()
            .map_or(DVec3::ZERO, |sample| sample.world_from_local.w_axis.truncate()),
    )
}

/// Where a point of the node is in the world.
pub fn carried(point: DVec3) -> impl Fn(&Sample) -> DVec3 {
    move |sample| sample.world_from_local.project_point3(point)
}

/// A line with a dot at each equal step of time, so that uneven speed shows. Jumps are dashed.
pub fn path(
    sketch: &mut Sketch,
    trace: &Trace,
    at: impl Fn(&Sample) -> DVec3,
    width: f32,
    color: Color32,
) {
    let points: Vec<DVec3> = trace.samples.iter().map(&at).collect();

    sketch.reserve(points.len() + trace.samples.iter().filter(|it| it.mark != Mark::None).count());
    let extent = points.iter().map(|point| point.distance(points[0])).fold(0.0, f64::max);
    for (ends, sample) in points.windows(2).zip(trace.samples.iter().skip(1)) {
        if !sample.follows_at_once {
            sketch.line(ends[0], ends[1], width, color);
        } else if ends[0].distance(ends[1]) > 1e-3 * extent {
            sketch.dashed_line(ends[0], ends[1], 12, 1.0, color.gamma_multiply(0.6));
        }
    }
    let mark_keys = trace.keys().count() <= MOST_MARKED_KEYS;
    for (&point, sample) in points.iter().zip(&trace.samples) {
        match sample.mark {
            Mark::Dot if !trace.is_recording => sketch.dot(point, width * 2.4, color),
            Mark::Key if mark_keys => sketch.dot(point, width * 4.6, color),
            _ => {}
        }
    }
}

/// The band that a short line across the node's tip sweeps out. Its twist is the node's roll.
pub fn ribbon(sketch: &mut Sketch, trace: &Trace, tip: DVec3, color: Color32) {
    let across = [DVec3::X, DVec3::Z][usize::from(tip.x.abs() > 0.7 * tip.length())]
        .reject_from(tip)
        * tip.length()
        * 0.16;
    let rung = |sample: &Sample| [tip - across, tip + across].map(|end| carried(end)(sample));
    for pair in trace.samples.windows(2).filter(|pair| !pair[1].follows_at_once) {
        let ([a, b], [c, d]) = (rung(&pair[0]), rung(&pair[1]));
        sketch.quad([a, b, d, c], color.gamma_multiply(0.17));
    }
    for [a, b] in trace.samples.iter().filter(|sample| sample.mark == Mark::Dot).map(rung) {
        sketch.line(a, b, 1.0, color.gamma_multiply(0.5));
    }
}
