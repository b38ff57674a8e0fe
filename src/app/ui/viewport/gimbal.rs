//! Three nested rings. Each turns about its own axis, and carries those inside it.

use std::sync::{Arc, LazyLock};

use egui::Color32;
use glam::{DMat4, DQuat, DVec3};

use super::dial::Dial;
use super::gizmos::turn_arrow;
use super::hand::Rank;
use super::pivot::RING_RADII;
use super::{Pivot, Stage, picking};
use crate::app::render::MeshDraw;
use crate::app::ui::Desk;
use crate::app::ui::angle_names::angle_names;
use crate::app::workbench::Workbench;
use crate::rotation::Axis;
use crate::scene::{Geometry, Shape};

/// Within 3° of a pole the rings look aligned.
const NEAR_LOCK: f64 = 0.0524;

static RING: LazyLock<Arc<Geometry>> = LazyLock::new(|| Arc::new(Shape::Ring.geometry()));
static BEAD: LazyLock<Arc<Geometry>> = LazyLock::new(|| Arc::new(Shape::Sphere.geometry()));

/// The rings once the hand has had them, ready to draw.
pub struct Gimbal {
    pivot: Pivot,
    /// Solid rings go around a body. Any others are lines that show through it.
    is_solid: bool,
    /// Counted from the outside.
    lit: Option<usize>,
}

/// Whether the selected node is losing an axis to gimbal lock.
pub fn is_alarming(bench: &Workbench) -> bool {
    bench.euler_angles().distance_from_lock() < NEAR_LOCK && bench.is_turning()
}

impl Gimbal {
    /// A drag of a ring turns its own angle alone.
    pub fn offer(stage: &mut Stage, desk: &mut Desk) -> Self {
        let (pivot, size) = (stage.pivot(desk), desk.selection_size());
        let is_solid = size.stands_alone && pivot.radius > 0.7 * size.in_world;
        let (mut angles, names, mut lit) =
            (desk.bench.euler_angles(), angle_names(&desk.bench), None);
        let order = angles.convention.product_order();
        for (ring, index) in order.into_iter().enumerate() {
            let (axis, bench) = (angles.convention.axes()[index], &desk.bench);
            let cover = |stage: &Stage| {
                let pointer = stage.hand.pointer(Rank::Ring).filter(|_| is_solid)?;
                Some(picking::node_along(bench, stage.ray(pointer))?.1.distance(stage.eye()))
            };
            let hint = || match ring != 1 && is_alarming(bench) {
                true => format!(
                    "Gimbal lock: this ring and the one for {} turn about the same axis",
                    names[order[2 - ring]]
                ),
                false => format!(
                    "Drag to change {} alone, about {axis} · Ctrl snaps to 15° · Esc cancels",
                    names[index]
                ),
            };
            let dial = Dial::new(pivot, angles.ring_axes()[ring], RING_RADII[ring]);
            let (touch, turn) =
                dial.offer(stage, ("ring", ring), angles.degrees[index], cover, hint);
            lit = lit.or(touch.is_lit.then_some(ring));
            let Some(turn) = turn else { continue };
            if turn.drag.has_changed {
                angles.degrees[index] = turn.degrees;
                desk.bench.set_rotation(angles);
            }
            let (color, change) = (stage.palette.axis(axis), turn.degrees - turn.start_degrees);
            dial.draw_turn(stage, turn, color);
            let [now, by] =
                [turn.degrees, change.abs()].map(|degrees| desk.notation.angle(degrees));
            let sign = if change < 0.0 { '−' } else { '+' };
            stage.readout(turn.drag.to, &format!("{} = {now} ({sign}{by})", names[index]), color);
        }
        Self { pivot, is_solid, lit }
    }

    pub fn draw(&self, stage: &mut Stage, bench: &Workbench) {
        let (angles, locked) = (bench.euler_angles(), is_alarming(bench));
        let mut carried = DQuat::IDENTITY;
        for (ring, turn) in angles.turns().into_iter().enumerate() {
            carried *= turn;
            let axis = angles.convention.axes()[angles.convention.product_order()[ring]];
            let (dial, aligned) = (
                Dial::new(self.pivot, carried * axis.unit(), RING_RADII[ring]),
                locked && ring != 1,
            );
            // At lock the outer and inner rings are one control, and light up together.
            let is_lit = self.lit.is_some_and(|lit| lit == ring || (aligned && lit != 1));
            let color = stage.palette.axis(axis);
            let color = if is_lit { color.lerp_to_gamma(stage.palette.text, 0.25) } else { color };
            let halo = if aligned { Some(stage.palette.warning) } else { is_lit.then_some(color) };
            let (sketch, width) = if self.is_solid {
                (&mut stage.list.sketch, 15.0)
            } else {
                (&mut stage.list.overlay, 8.0)
            };
            if let Some(halo) = halo {
                sketch.path(dial.points(), width, halo.gamma_multiply(0.42));
            }
            // A ring looks the same at any angle, so a bead shows how far it has turned.
            let bead = if axis == Axis::Z { DVec3::Y } else { DVec3::NEG_Z } * RING_RADII[ring];
            if self.is_solid {
                let frame = self.pivot.matrix() * DMat4::from_quat(carried);
                let upright = DQuat::from_rotation_arc(DVec3::Y, axis.unit());
                let parts = [
                    (&RING, RING_RADII[ring], upright, DVec3::ZERO),
                    (&BEAD, 0.11, DQuat::IDENTITY, bead),
                ];
                stage.list.meshes.extend(parts.map(|(geometry, size, turn, place)| {
                    let local =
                        DMat4::from_scale_rotation_translation(DVec3::splat(size), turn, place);
                    MeshDraw {
                        glow: if halo.is_some() { 0.9 } else { 0.3 },
                        ..MeshDraw::new(geometry, frame * local, color)
                    }
                }));
            } else {
                self.draw_as_line(stage, dial, if is_lit { 3.4 } else { 2.4 }, color);
                stage.list.overlay.dot(self.pivot.point(carried * bead), 6.5, color);
            }
        }
        if locked {
            let [outer, middle, _] = angles.ring_axes();
            self.draw_lost_axis(stage, middle.cross(outer));
        }
    }

    /// Fainter at the back, which tells which way it leans.
    fn draw_as_line(&self, stage: &mut Stage, dial: Dial, width: f32, color: Color32) {
        let towards = (stage.eye() - self.pivot.center).normalize_or_zero() / self.pivot.radius;
        let shade = |point: DVec3| {
            color.gamma_multiply(
                (1.0 + 0.7 * (point - self.pivot.center).dot(towards) as f32).clamp(0.4, 1.0),
            )
        };
        for &ends in dial.points().collect::<Vec<_>>().array_windows() {
            stage.list.overlay.gradient_line(ends, width, ends.map(shade));
        }
    }

    fn draw_lost_axis(&self, stage: &mut Stage, lost: DVec3) {
        let (pivot, color) = (self.pivot, stage.palette.warning);
        let [tail, tip] = [-1.75, 1.75].map(|reach| pivot.point(lost * reach));
        stage.list.overlay.dashed_line(tail, tip, 14, 2.5, color);
        turn_arrow(stage, pivot.moved_to(lost * 1.55), lost, 0.16, 5.0, color);
        let height = |point: DVec3| stage.to_screen(point).map_or(f32::MAX, |position| position.y);
        let upper = if height(tip) < height(tail) { tip } else { tail };
        stage.label_beyond(pivot.center, pivot.center.lerp(upper, 1.08), "lost axis", color);
    }
}
