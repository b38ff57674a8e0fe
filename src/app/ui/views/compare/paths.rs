//! The two paths, of which the estimate's is coloured by its error.

use egui::{Align2, Color32, FontId, Mesh, Rect, vec2};
use glam::DVec3;

use crate::app::render::Sketch;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::Stage;
use crate::compare::wording::number;
use crate::compare::{Errors, Rigid, Trajectory, quantile};
use crate::scene::Bounds;

const MOST_POINTS: usize = 12_000;
/// The share of the errors that the colours have room for. The rest may be wild.
const TAME: f64 = 0.98;

#[derive(Clone, Copy)]
struct Point {
    place: DVec3,
    /// From 0 to 1, unless the other motion has no pose then.
    heat: Option<f32>,
    follows_a_gap: bool,
}

#[derive(Clone)]
pub struct Path {
    points: Vec<Point>,
    /// The error that is hottest.
    pub top: f64,
}

impl Path {
    pub fn of(motion: &Trajectory, place: impl Fn(Rigid) -> DVec3) -> Self {
        let stride = stride(motion);
        let point = |index: usize| Point {
            place: place(motion.poses()[index]),
            heat: None,
            follows_a_gap: (index.saturating_sub(stride)..index).any(|it| !motion.is_joined(it)),
        };
        Self { points: (0..motion.poses().len()).step_by(stride).map(point).collect(), top: 0.0 }
    }

    /// Each point takes the largest error around it, so that thinning hides no spike. `lag` makes
    /// a time of the motion one of the errors, and an error below `least` is rounding.
    pub fn heated(
        mut self,
        motion: &Trajectory,
        lag: f64,
        Errors { times, .. }: &Errors,
        values: &[f64],
        least: f64,
    ) -> Self {
        let spread = values.iter().step_by(values.len().div_ceil(MOST_POINTS).max(1));
        self.top = quantile(spread.copied().collect(), TAME).max(least);
        let own = motion.times().iter().step_by(stride(motion));
        let span = |times: &[f64]| {
            quantile(times.array_windows().take(MOST_POINTS).map(|[a, b]| b - a).collect(), 0.9)
        };
        let reach = 0.6 * (span(motion.times()) * stride(motion) as f64).max(span(times));
        for (point, time) in self.points.iter_mut().zip(own) {
            let [from, to] =
                [-reach, reach].map(|by| times.partition_point(|&it| it < time + lag + by));
            let worst = values.get(from..to).and_then(|near| near.iter().copied().reduce(f64::max));
            point.heat = worst.map(|error| (error / self.top).min(1.0) as f32);
        }
        self
    }

    /// Part of the way from another laying of the same motion.
    pub fn coming_from(&self, other: &Self, u: f64) -> Self {
        let blend =
            |(to, from): (&Point, &Point)| Point { place: from.place.lerp(to.place, u), ..*to };
        Self { points: self.points.iter().zip(&other.points).map(blend).collect(), ..*self }
    }

    /// Without any points that lie far beyond nearly all the others.
    pub fn bounds(&self) -> Bounds {
        let places = || self.points.iter().map(|point| point.place);
        let middle = DVec3::from_array(
            [0, 1, 2].map(|axis| quantile(places().map(|it| it[axis]).collect(), 0.5)),
        );
        let reach = 2.0 * quantile(places().map(|it| it.distance(middle)).collect(), 0.9);
        Bounds::around(places().filter(|it| it.distance(middle) <= reach))
            .unwrap_or(Bounds { min: middle, max: middle })
    }

    /// `cold` is for where there is no error to show.
    pub fn sketch(&self, width: f32, cold: Color32, palette: &Palette) -> Sketch {
        let color = |point: &Point| point.heat.map_or(cold, |heat| hot(heat, palette));
        let mut sketch = Sketch::near(self.points[self.points.len() / 2].place);
        for [from, to] in self.points.array_windows().filter(|[from, to]| from.place != to.place) {
            match to.follows_a_gap {
                true => sketch.dashed_line(from.place, to.place, 6, 1.0, cold.gamma_multiply(0.5)),
                false => {
                    sketch.gradient_line([from.place, to.place], width, [color(from), color(to)])
                }
            }
        }
        sketch
    }
}

fn stride(motion: &Trajectory) -> usize {
    motion.times().len().div_ceil(MOST_POINTS)
}

fn hot(heat: f32, palette: &Palette) -> Color32 {
    let [violet, teal] = palette.ghosts;
    if heat < 0.5 {
        teal.lerp_to_gamma(violet, 2.0 * heat)
    } else {
        violet.lerp_to_gamma(palette.axes[0], 2.0 * heat - 1.0)
    }
}

/// The bar that says what the colours mean.
pub fn legend(stage: &Stage, what: &str, top: f64, unit: &str) {
    let (palette, font) = (stage.palette, FontId::proportional(12.0));
    let bar = Align2::RIGHT_BOTTOM
        .anchor_size(stage.rect.right_bottom() - vec2(14.0, 48.0), vec2(130.0, 7.0));
    let mut mesh = Mesh::default();
    for step in 0..26 {
        let piece =
            Rect::from_min_size(bar.min + vec2(5.0 * step as f32, 0.0), vec2(5.0, bar.height()));
        mesh.add_colored_rect(piece, hot(step as f32 / 25.0, palette));
    }
    stage.painter.add(mesh);
    let labels = [
        (bar.left_top() - vec2(0.0, 3.0), Align2::LEFT_BOTTOM, what.to_owned()),
        (bar.left_bottom() + vec2(0.0, 2.0), Align2::LEFT_TOP, "0".to_owned()),
        (
            bar.right_bottom() + vec2(0.0, 2.0),
            Align2::RIGHT_TOP,
            format!("{}{unit}", number(top, 2)),
        ),
    ];
    for (position, anchor, text) in labels {
        stage.painter.text(position, anchor, text, font.clone(), palette.weak);
    }
}
