use egui::Ui;
use glam::DVec3;

use super::Hand;
use crate::scene::Bounds;

/// Keeps some points in the picture. It moves only when they leave it or get lost in it, and
/// then glides, so that the camera does not swim while a number is dragged.
#[derive(Default)]
pub struct Framer {
    /// The centre and radius of the ball that is shown, and of the one that it is gliding to.
    balls: Option<[(DVec3, f64); 2]>,
}

impl Framer {
    pub fn frame(
        &mut self,
        ui: &Ui,
        hand: &Hand,
        points: impl IntoIterator<Item = DVec3>,
    ) -> (DVec3, f64) {
        let needed @ (center, radius) = ball_around(points);
        let [_, goal] = self.balls.get_or_insert([needed; 2]);
        let (goal_center, goal_radius) = *goal;
        if goal_center.distance(center) + radius > 1.2 * goal_radius || radius < 0.4 * goal_radius {
            *goal = needed;
        }
        self.glide(ui, hand)
    }

    /// Shows exactly this ball, but for gliding back to it after a drag.
    pub fn follow(&mut self, ui: &Ui, hand: &Hand, needed: (DVec3, f64)) -> (DVec3, f64) {
        let [shown, goal] = self.balls.get_or_insert([needed; 2]);
        if shown == goal && !hand.is_holding() {
            *shown = needed;
        }
        *goal = needed;
        self.glide(ui, hand)
    }

    /// Shows exactly this ball, and glides to it when it changes.
    pub fn glide_to(&mut self, ui: &Ui, hand: &Hand, needed: (DVec3, f64)) -> (DVec3, f64) {
        let [_, goal] = self.balls.get_or_insert([needed; 2]);
        *goal = needed;
        self.glide(ui, hand)
    }

    /// It keeps still under a handle that is being dragged.
    fn glide(&mut self, ui: &Ui, hand: &Hand) -> (DVec3, f64) {
        let [shown, goal] = self.balls.get_or_insert_default();
        if shown != goal && !hand.is_holding() {
            let step = 1.0 - (-8.0 * f64::from(ui.input(|input| input.stable_dt))).exp();
            let ((center, radius), (goal_center, goal_radius)) = (*shown, *goal);
            let arrived =
                center.distance(goal_center) + (radius - goal_radius).abs() < 0.005 * goal_radius;
            *shown = if arrived {
                *goal
            } else {
                (center.lerp(goal_center, step), radius + (goal_radius - radius) * step)
            };
            ui.request_repaint();
        }
        *shown
    }
}

/// The centre and radius of a ball that holds the points, and is never empty or endless.
pub fn ball_around(points: impl IntoIterator<Item = DVec3>) -> (DVec3, f64) {
    let points: Vec<DVec3> = points.into_iter().filter(|point| point.length() < 1e15).collect();
    let center = Bounds::around(points.iter().copied()).map_or(DVec3::ZERO, Bounds::center);
    let radius = points.iter().map(|point| point.distance(center)).fold(0.0, f64::max);
    (center, if radius > 1e-9 * center.length() { radius } else { 1.0 })
}
