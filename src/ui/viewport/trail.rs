//! The path that the selected node takes through the whole clip.

use egui::Color32;
use glam::{DMat4, DVec3};
use poselab::scene::Playback;

use crate::render::Sketch;
use crate::workbench::Workbench;

/// Equal steps of time, each marked with a dot.
const DOTS: usize = 60;
const SAMPLES_PER_DOT: usize = 5;
/// With more keys than this they lie closer than the samples do, and are not marked.
const MOST_MARKED_KEYS: usize = 200;

struct Sample {
    world_from_local: DMat4,
    /// Whether this is the far side of a step or a cut.
    after_jump: bool,
    has_dot: bool,
    is_key: bool,
}

pub struct Trail {
    samples: Vec<Sample>,
}

impl Trail {
    /// The selected node's path when its own tracks are played as `playback` says.
    pub fn trace(bench: &Workbench, playback: &Playback) -> Self {
        let (start, end) = bench.time_range();
        let steps = if end > start { DOTS * SAMPLES_PER_DOT } else { 0 };
        let mut keys = bench.channels().map(|channels| channels.key_times()).unwrap_or_default();
        keys.retain(|_| steps > 0);
        if keys.len() > MOST_MARKED_KEYS {
            keys.clear();
        }
        // Sampling just before each key as well keeps a step from being drawn as a slope.
        let instant = (end - start) * 1e-9;
        let even = (0..steps).map(|i| {
            (start + (end - start) * i as f64 / steps as f64, i % SAMPLES_PER_DOT == 0, false)
        });
        let at_keys = keys
            .iter()
            .flat_map(|&time| [((time - instant).max(start), false, false), (time, false, true)]);
        let at_end = [(end - instant, false, false), (end, true, false)];
        let mut times: Vec<(f64, bool, bool)> =
            even.chain(at_keys).chain(at_end.into_iter().take(steps)).collect();
        times.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut previous = start;
        let sample = |(time, has_dot, is_key): (f64, bool, bool)| Sample {
            world_from_local: bench.world_matrix_at(time, playback),
            after_jump: time - std::mem::replace(&mut previous, time) < 2.0 * instant,
            has_dot,
            is_key,
        };
        Self { samples: times.into_iter().map(sample).collect() }
    }

    /// The node's nose, unless that lies on the axis it turns about and so would draw nothing.
    pub fn liveliest_axis(&self) -> DVec3 {
        let travel = |axis: DVec3| {
            let direction = |sample: &Sample| {
                sample.world_from_local.transform_vector3(axis).normalize_or_zero()
            };
            self.samples
                .windows(2)
                .map(|pair| direction(&pair[0]).distance(direction(&pair[1])))
                .sum::<f64>()
        };
        let (axes, most) = (
            [DVec3::NEG_Z, DVec3::Y, DVec3::X],
            DVec3::AXES.map(travel).into_iter().fold(0.0, f64::max),
        );
        axes.into_iter().find(|&axis| travel(axis) >= 0.5 * most).unwrap_or(DVec3::NEG_Z)
    }

    pub fn start(&self) -> DVec3 {
        self.samples.first().map_or(DVec3::ZERO, |sample| sample.world_from_local.w_axis.truncate())
    }

    /// Draws where a point of the node goes, with a dot at each equal step of time.
    pub fn draw_path(&self, sketch: &mut Sketch, point: DVec3, width: f32, color: Color32) {
        let at = |sample: &Sample| sample.world_from_local.project_point3(point);
        for pair in self.samples.windows(2) {
            let (from, to) = (at(&pair[0]), at(&pair[1]));
            match pair[1].after_jump {
                true if from.distance(to) > 1e-6 * (from - self.start()).length() => {
                    sketch.dashed_line(from, to, 12, 1.0, color.gamma_multiply(0.6));
                }
                _ => sketch.line(from, to, width, color),
            }
        }
        for sample in self.samples.iter().filter(|sample| sample.has_dot || sample.is_key) {
            sketch.dot(
                at(sample),
                width * if sample.is_key { 4.6 } else { 2.4 },
                color.to_opaque(),
            );
        }
    }

    /// Draws the band that a line between two of the node's points sweeps out. Its twist is roll.
    pub fn draw_ribbon(&self, sketch: &mut Sketch, ends: [DVec3; 2], color: Color32) {
        let at = |sample: &Sample| ends.map(|end| sample.world_from_local.project_point3(end));
        for pair in self.samples.windows(2).filter(|pair| !pair[1].after_jump) {
            let ([a, b], [c, d]) = (at(&pair[0]), at(&pair[1]));
            sketch.quad([a, b, d, c], color.gamma_multiply(0.17));
        }
        for [a, b] in self.samples.iter().filter(|sample| sample.has_dot).map(at) {
            sketch.line(a, b, 1.0, color.gamma_multiply(0.5));
        }
    }

    /// The path of the node's origin, and in `color` that of its tip, with a ribbon for roll.
    pub fn sketch(&self, tip: DVec3, color: Color32, origin_color: Color32) -> Sketch {
        let mut sketch = Sketch::near(self.start());
        let across = if tip.x == 0.0 { DVec3::X } else { DVec3::Z } * tip.length() * 0.16;
        self.draw_path(&mut sketch, DVec3::ZERO, 1.2, origin_color);
        self.draw_ribbon(&mut sketch, [tip - across, tip + across], color);
        self.draw_path(&mut sketch, tip, 2.0, color);
        sketch
    }
}
