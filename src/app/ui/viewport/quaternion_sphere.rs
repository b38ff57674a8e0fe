//! The sphere of unit quaternions, projected from −1 into space.

use std::f64::consts::TAU;

use egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use glam::{DMat4, DQuat, DVec3};

use super::{Stage, Touch, gizmos};
use crate::app::ui::Desk;
use crate::app::ui::theme::bold;
use crate::app::workbench::{Mark, Trace};
use crate::rotation::Axis;
use crate::rotation::quaternion::{from_parts, nearest_sign};

/// The radius that is shown, at least and at most. Points near −1 are endlessly far out.
const LEAST_FRAMED: f64 = 1.4;
const MOST_FRAMED: f64 = 3.2;
/// No line is drawn further out than this.
const FURTHEST_DRAWN: f64 = 4.0 * MOST_FRAMED;
/// Keys past this many are not named, and their negatives not drawn.
const MOST_NAMED_KEYS: usize = 9;
/// Every so many of a trace's dots get a tick, which leaves gaps wide enough to compare.
const DOT_STRIDE: usize = 10;

/// In points.
const TICK: f64 = 15.0;

/// One mode's way over the sphere.
pub struct Way<'a> {
    pub trace: &'a Trace,
    pub color: Color32,
    /// Where it is at the playhead, in either sign.
    pub now: DQuat,
}

/// `(x, y, z) / (1 + w)`: along the axis, at tan(θ/4).
pub fn project(q: DQuat) -> DVec3 {
    q.xyz() / (1.0 + q.w)
}

fn lift(point: DVec3) -> DQuat {
    from_parts(1.0 - point.length_squared(), 2.0 * point).normalize()
}

/// Fills `rect` with the sphere, the ways, and the selected node's q and −q, which can be dragged.
pub fn show(ui: &Ui, desk: &mut Desk, rect: Rect, ways: &[Way<'_>]) {
    let radius = framed_radius(ways);
    let mut stage = Stage::around(ui, desk, rect, "quaternion sphere", DVec3::ZERO, radius);
    let (corner, palette) = (rect.left_top() + vec2(10.0, 8.0), stage.palette);
    stage.text(corner, Align2::LEFT_TOP, "The quaternion's sphere", bold(14.0), palette.text);
    let legend = "shell: the half turns, about each axis";
    let small = FontId::proportional(12.0);
    stage.text(corner + vec2(0.0, 20.0), Align2::LEFT_TOP, legend, small, palette.weak);

    let touches = offer(&mut stage, desk);
    draw_shell(&mut stage);
    for (index, way) in ways.iter().enumerate() {
        draw_way(&mut stage, way, if (ways.len() - index) % 2 == 1 { 1.0 } else { -1.0 }, desk);
    }
    if let Some(way) = ways.last() {
        draw_keys(&mut stage, way.trace);
    }
    draw_pair(&mut stage, desk.bench.rotation(), touches);
    name_axes(&stage);
    stage.close(desk);
}

/// Room for the ways, and for the negatives of their keys unless those are far out.
fn framed_radius(ways: &[Way<'_>]) -> f64 {
    let distance = |q: DQuat| project(q).length();
    let samples = ways.iter().flat_map(|way| &way.trace.samples);
    let keys = samples.clone().filter(|sample| sample.mark == Mark::Key);
    let negatives = keys.map(|key| distance(-key.rotation)).filter(|distance| *distance < 2.2);
    let furthest =
        samples.map(|sample| distance(sample.rotation)).chain(negatives).reduce(f64::max);
    (1.15 * furthest.unwrap_or(1.5)).clamp(LEAST_FRAMED, MOST_FRAMED)
}

fn offer(stage: &mut Stage, desk: &mut Desk) -> [Touch; 2] {
    [(1.0, "Drag q, and the model turns"), (-1.0, "Drag −q, and the model turns")].map(
        |(sign, hint)| {
            let point = project(desk.bench.rotation() * sign);
            let pull = stage.tip(hint, DMat4::IDENTITY, point, hint);
            if let Some(moved) = pull.moved {
                desk.bench.set_rotation(lift(moved) * sign);
            }
            pull.touch
        },
    )
}

fn is_in_sight(stage: &Stage, point: DVec3) -> bool {
    stage.to_screen(point).is_some_and(|at| stage.rect.shrink(8.0).contains(at))
}

/// The unit sphere of the picture, where w = 0.
fn draw_shell(stage: &mut Stage) {
    let (palette, eye) = (stage.palette, stage.eye());
    let towards = eye.normalize_or(DVec3::Z);
    // The circle at which the eye's rays touch it.
    let lean = (1.0 / eye.length()).min(1.0);
    let on_outline = |point: DVec3| point * (1.0 - lean * lean).sqrt() + towards * lean;
    let outline: Vec<DVec3> = gizmos::circle(towards, 0.0, TAU).map(on_outline).collect();
    let sketch = &mut stage.list.sketch;
    for &[a, b] in outline.array_windows() {
        sketch.triangle([towards * lean, a, b], palette.weak.gamma_multiply(0.09));
    }
    sketch.path(outline, 1.2, palette.weak.gamma_multiply(0.7));
    for axis in Axis::ALL {
        let circle: Vec<DVec3> = gizmos::circle(axis.unit(), 0.0, TAU).collect();
        for &[a, b] in circle.array_windows() {
            let strength = if a.dot(towards) > lean { 0.4 } else { 0.14 };
            sketch.line(a, b, 1.0, palette.weak.gamma_multiply(strength));
        }
        let color = palette.axis(axis);
        sketch.line(axis.unit() * -1.25, axis.unit() * 1.25, 1.2, color.gamma_multiply(0.55));
        sketch.dot(axis.unit(), 6.0, color);
    }
    sketch.dot(DVec3::ZERO, 6.0, palette.text);
}

/// Last, so that they give way to the other labels.
fn name_axes(stage: &Stage) {
    stage.label(DVec3::ZERO, "no turn", stage.palette.weak);
    for (axis, name) in Axis::ALL.into_iter().zip(["X", "Y", "Z"]) {
        stage.label(axis.unit(), name, stage.palette.axis(axis));
    }
}

/// Modes may share an arc, so each has its ticks on a `side` of its own, 1 or −1.
fn draw_way(stage: &mut Stage, way: &Way<'_>, side: f64, desk: &Desk) {
    let (samples, eye, tick) =
        (&way.trace.samples, stage.eye(), TICK * stage.world_per_point(DVec3::ZERO));
    let (overlay, mut dots) = (&mut stage.list.overlay, 0);
    for [from, to] in samples.array_windows().filter(|[_, to]| !to.follows_at_once) {
        let [a, b] = [from, to].map(|sample| project(sample.rotation));
        if a.length().max(b.length()) < FURTHEST_DRAWN {
            overlay.line(a, b, 2.0, way.color);
        }
        dots += usize::from(to.mark == Mark::Dot && !way.trace.is_recording);
        if to.mark == Mark::Dot && dots > 0 && dots % DOT_STRIDE == 0 {
            let end = b + (eye - b).cross(b - a).normalize_or_zero() * side * tick;
            overlay.line(b, end, 2.0, way.color);
            overlay.dot(end, 5.0, way.color);
        }
    }
    let next = samples.partition_point(|sample| sample.time < desk.bench.clock.time());
    if let Some(nearest) = samples.get(next).or(samples.last()) {
        let now = project(nearest_sign(way.now, nearest.rotation));
        overlay.dot(now, 24.0, way.color.gamma_multiply(0.4));
    }
}

fn draw_keys(stage: &mut Stage, trace: &Trace) {
    let (ink, faint) = (stage.palette.text, stage.palette.weak);
    if trace.keys().count() > MOST_NAMED_KEYS {
        return;
    }
    for (key, digit) in trace.keys().zip('₁'..) {
        // A trace's signs run on from its first, whatever they were in the file.
        for (q, size, color) in [(key.rotation, 10.0, ink), (-key.rotation, 7.0, faint)] {
            if is_in_sight(stage, project(q)) {
                let sign = if q.dot(key.written) < 0.0 { "−" } else { "" };
                stage.list.overlay.dot(project(q), size, color);
                stage.label(project(q), &format!("{sign}q{digit}"), color);
            }
        }
    }
}

fn draw_pair(stage: &mut Stage, q: DQuat, touches: [Touch; 2]) {
    let colors = [stage.palette.accent, stage.palette.ghosts[0]];
    for (index, (q, name)) in [(q, "q"), (-q, "−q")].into_iter().enumerate() {
        let (point, color) = (project(q), colors[index]);
        if let Some(direction) = q.xyz().try_normalize() {
            let end = direction * point.length().min(FURTHEST_DRAWN);
            let dashes = (8.0 * end.length()).ceil().max(1.0) as u32;
            stage.list.sketch.dashed_line(DVec3::ZERO, end, dashes, 1.2, color.gamma_multiply(0.7));
        }
        if is_in_sight(stage, point) {
            stage.knob(point, color, touches[index]);
            stage.label(point, name, color);
        } else {
            let (corner, font) =
                (stage.rect.left_top() + vec2(10.0, 46.0), FontId::proportional(12.0));
            stage.text(
                corner,
                Align2::LEFT_TOP,
                &format!("{name} is out of the picture"),
                font,
                color,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_lies_along_its_axis_at_the_tangent_of_a_quarter_of_its_angle() {
        let axis = DVec3::new(2.0, -1.0, 2.0) / 3.0;
        for degrees in [10.0, 90.0, 180.0, 300.0f64] {
            let q = DQuat::from_axis_angle(axis, degrees.to_radians());
            let distance = (degrees / 4.0).to_radians().tan();
            assert!(project(q).abs_diff_eq(axis * distance, 1e-12));
            assert!(project(-q).abs_diff_eq(-axis / distance, 1e-12));
            assert!(lift(axis * distance).abs_diff_eq(q, 1e-12));
        }
    }
}
