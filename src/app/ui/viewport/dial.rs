//! A circle in space that is turned by a point on it, which stays under the pointer.

use std::f64::consts::{PI, TAU};
use std::fmt::Debug;
use std::hash::Hash;

use egui::{Color32, Pos2, Vec2};
use glam::DVec3;

use super::hand::{Drag, Rank, Touch};
use super::{Pivot, Stage};

/// How near the pointer has to be, in points.
const GRIP: f32 = 7.0;
/// A circle that looks flatter than this is no use as a plane to point at.
const OPEN: f64 = 0.3;
/// Sides that are closer than this many points cannot be told apart.
const EDGE_ON: f64 = 6.0;
const SAMPLES: u32 = 72;

/// Its points are `center + u cos φ + v sin φ`, in the world.
#[derive(Clone, Copy)]
pub struct Dial {
    center: DVec3,
    u: DVec3,
    v: DVec3,
}

/// How the pointer becomes an angle, which depends on how the circle is seen.
#[derive(Clone, Copy, PartialEq)]
enum Seen {
    /// The angle is that of the point of its plane under the pointer.
    Open,
    /// The grabbed point slides along the circle as near to the pointer as it can.
    Flat,
    /// The same, but it keeps to the front or the back, and runs on past the ends.
    EdgeOn { front: bool },
}

#[derive(Clone, Copy)]
struct Grab {
    seen: Seen,
    /// In radians along the circle: where it was grabbed, and where that point is now.
    from: f64,
    to: f64,
    /// The angle that the dial stood for at first.
    start_degrees: f64,
}

/// A drag of a dial.
#[derive(Clone, Copy)]
pub struct Turn {
    pub drag: Drag,
    pub degrees: f64,
    pub start_degrees: f64,
    grabbed_at: f64,
}

impl Dial {
    /// About an axis in a pivot's frame, by the right-hand rule there.
    pub fn new(pivot: Pivot, axis: DVec3, radius: f64) -> Self {
        let u = axis.any_orthonormal_vector();
        let [u, v] = [u, axis.cross(u)].map(|side| pivot.axes * side * radius * pivot.radius);
        Self { center: pivot.center, u, v }
    }

    /// The circle that a point goes round when it turns about such an axis, unless it is on it.
    pub fn through(pivot: Pivot, axis: DVec3, point: DVec3) -> Option<Self> {
        let offset = pivot.axes.transpose() * (point - pivot.center);
        let center = pivot.center + pivot.axes * offset.project_onto_normalized(axis);
        let radius = offset.reject_from_normalized(axis).length() / pivot.radius;
        radius.is_normal().then(|| Self::new(Pivot { center, ..pivot }, axis, radius))
    }

    fn point(&self, angle: f64) -> DVec3 {
        self.center + self.u * angle.cos() + self.v * angle.sin()
    }

    pub fn points(&self) -> impl Iterator<Item = DVec3> {
        (0..=SAMPLES).map(|step| self.point(TAU * f64::from(step) / f64::from(SAMPLES)))
    }

    fn angle_of(&self, point: DVec3) -> f64 {
        (point - self.center).dot(self.v).atan2((point - self.center).dot(self.u))
    }

    fn is_front(&self, angle: f64, eye: DVec3) -> bool {
        (self.point(angle) - self.center).dot(eye - self.point(angle)) > 0.0
    }

    /// The angle whose point is nearest a position, the front before the back, and how near.
    fn nearest(&self, stage: &Stage, position: Pos2) -> Option<(f64, f32)> {
        let (eye, step) = (stage.eye(), TAU / f64::from(SAMPLES));
        let gap = |angle: f64| {
            let (a, b) =
                (stage.to_screen(self.point(angle))?, stage.to_screen(self.point(angle + step))?);
            let along = ((position - a).dot(b - a) / (b - a).length_sq().max(1e-6)).clamp(0.0, 1.0);
            let angle = angle + step * f64::from(along);
            let handicap = if self.is_front(angle, eye) { 0.0 } else { 1.0 };
            Some((angle, a.lerp(b, along).distance(position) + handicap))
        };
        (0..SAMPLES)
            .filter_map(|index| gap(step * f64::from(index)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Offers it to the hand. It stands for an angle of `degrees`. Where something at the distance
    /// `cover` from the eye hides it, it cannot be grabbed.
    pub fn offer(
        &self,
        stage: &mut Stage,
        name: impl Hash + Debug,
        degrees: f64,
        cover: impl FnOnce(&Stage) -> Option<f64>,
        hint: impl FnOnce() -> String,
    ) -> (Touch, Option<Turn>) {
        let nearest =
            stage.hand.pointer(Rank::Ring).and_then(|pointer| self.nearest(stage, pointer));
        let gap = nearest.filter(|&(angle, gap)| {
            gap <= stage.hand.reach(GRIP)
                && cover(stage).is_none_or(|cover| self.point(angle).distance(stage.eye()) < cover)
        });
        let touch = stage.hand.offer(name, Rank::Ring, gap.map(|nearest| nearest.1), hint);
        (touch, touch.drag.map(|drag| self.turn(stage, drag, degrees)))
    }

    /// Follows a drag that began on it.
    pub fn turn(&self, stage: &mut Stage, drag: Drag, degrees: f64) -> Turn {
        let fresh = self.grab(stage, drag.from, degrees);
        let mut grab = stage.hand.remember(|| fresh);
        grab.to = self.follow(stage, grab, drag.to);
        stage.hand.keep(grab);
        let turned = grab.to - grab.from + self.overshoot(stage, grab.seen, grab.to, drag.to)
            - self.overshoot(stage, grab.seen, grab.from, drag.from);
        let degrees = drag.snapped_degrees(grab.start_degrees + turned.to_degrees());
        Turn { drag, degrees, start_degrees: grab.start_degrees, grabbed_at: grab.from }
    }

    fn grab(&self, stage: &Stage, position: Pos2, start_degrees: f64) -> Grab {
        let near = self.nearest(stage, position).map_or(0.0, |nearest| nearest.0);
        let openness =
            self.u.cross(self.v).normalize().dot((stage.eye() - self.center).normalize()).abs();
        let seen = match openness * self.u.length() / stage.world_per_point(self.center) {
            _ if openness > OPEN => Seen::Open,
            half_width if half_width > EDGE_ON => Seen::Flat,
            _ => Seen::EdgeOn { front: self.is_front(near, stage.eye()) },
        };
        let from = self.follow(stage, Grab { seen, from: near, to: near, start_degrees }, position);
        Grab { seen, from, to: from, start_degrees }
    }

    /// Where the grabbed point goes next. Whole turns add up.
    fn follow(&self, stage: &Stage, Grab { seen, to: latest, .. }: Grab, pointer: Pos2) -> f64 {
        if seen == Seen::Open {
            let ([near, far], normal) = (stage.ray(pointer), self.u.cross(self.v));
            let fraction = (self.center - near).dot(normal) / (far - near).dot(normal);
            // Above the plane's horizon there is no point under the pointer.
            let angle = if fraction > 0.0 && fraction.is_finite() {
                self.angle_of(near.lerp(far, fraction))
            } else {
                latest
            };
            return latest + (angle - latest + PI).rem_euclid(TAU) - PI;
        }
        let eye = stage.eye();
        let gap = |angle: f64| {
            let is_allowed = seen != Seen::EdgeOn { front: !self.is_front(angle, eye) };
            stage
                .to_screen(self.point(angle))
                .filter(|_| is_allowed)
                .map_or(f32::INFINITY, |at| at.distance(pointer))
        };
        let (mut angle, mut step) = (latest, 0.02);
        while step > 1e-5 {
            let next =
                if gap(angle + step) < gap(angle - step) { angle + step } else { angle - step };
            if gap(next) < gap(angle) { angle = next } else { step /= 2.0 }
        }
        angle
    }

    /// Seen edge-on, how many radians the pointer is past an end of the circle.
    fn overshoot(&self, stage: &Stage, seen: Seen, angle: f64, pointer: Pos2) -> f64 {
        let Seen::EdgeOn { front } = seen else { return 0.0 };
        let middle = self.angle_of(stage.eye()) + if front { 0.0 } else { PI };
        let at = |angle: f64| stage.to_screen(self.point(angle)).unwrap_or(pointer);
        let onwards: Vec2 = (at(middle + 0.5) - at(middle - 0.5)).normalized();
        f64::from((pointer - at(angle)).dot(onwards)) * stage.world_per_point(self.center)
            / self.u.length()
    }

    /// The arc that the grabbed point has gone through, and the sector under it.
    pub fn draw_turn(&self, stage: &mut Stage, turn: Turn, color: Color32) {
        let radians = (turn.degrees - turn.start_degrees).to_radians();
        let (drawn, end) = (radians.clamp(-TAU, TAU), turn.grabbed_at + radians);
        let steps = (drawn.abs() * 12.0).ceil().max(1.0) as u32;
        let arc: Vec<DVec3> = (0..=steps)
            .map(|step| self.point(end - drawn * f64::from(step) / f64::from(steps)))
            .collect();
        let overlay = &mut stage.list.overlay;
        for &[a, b] in arc.array_windows() {
            overlay.triangle([self.center, a, b], color.gamma_multiply(0.22));
        }
        overlay.path([self.point(turn.grabbed_at), self.center, arc[0]], 1.4, color);
        overlay.path(arc.iter().copied(), 3.0, stage.palette.text);
        stage.knob(arc[0], color, Touch { is_lit: true, ..Touch::default() });
    }
}
