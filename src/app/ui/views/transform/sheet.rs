//! Drawing in the projective plane.

use std::f64::consts::PI;

use egui::{Color32, Painter, Pos2, Shape, Stroke};
use glam::{DMat3, DVec2, DVec3, dvec2, dvec3};

/// A house with its door on the left and its chimney on the right, in convex pieces.
const FIGURE: [&[DVec2]; 4] = [
    &[dvec2(0.0, 0.0), dvec2(2.0, 0.0), dvec2(2.0, 1.5), dvec2(0.0, 1.5)],
    &[dvec2(1.45, 1.5), dvec2(1.75, 1.5), dvec2(1.75, 2.3), dvec2(1.45, 2.3)],
    &[dvec2(-0.2, 1.5), dvec2(2.2, 1.5), dvec2(1.0, 2.5)],
    &[dvec2(0.3, 0.0), dvec2(0.8, 0.0), dvec2(0.8, 1.0), dvec2(0.3, 1.0)],
];
const FIGURE_COLORS: [Color32; 4] = [
    Color32::from_rgb(184, 192, 206),
    Color32::from_rgb(104, 113, 129),
    Color32::from_rgb(240, 135, 50),
    Color32::from_rgb(20, 130, 175),
];

/// Paints points given in homogeneous coordinates, cutting off what leaves the picture.
pub struct Sheet {
    pub painter: Painter,
    pub screen_from_plane: DMat3,
}

impl Sheet {
    /// The four edges, as lines whose positive side is inside. No point with w < 0 is inside all.
    fn edges(&self) -> [DVec3; 4] {
        let rect = self.painter.clip_rect().expand(8.0);
        let [left, right, top, bottom] =
            [rect.left(), rect.right(), rect.top(), rect.bottom()].map(f64::from);
        [
            dvec3(1.0, 0.0, -left),
            dvec3(-1.0, 0.0, right),
            dvec3(0.0, 1.0, -top),
            dvec3(0.0, -1.0, bottom),
        ]
    }

    /// Sutherland and Hodgman's clipping, done before the division by w.
    fn clipped(&self, corners: &[DVec3]) -> Vec<Pos2> {
        let mut corners: Vec<DVec3> =
            corners.iter().map(|&corner| self.screen_from_plane * corner).collect();
        for edge in self.edges() {
            let sides = corners.iter().zip(corners.iter().cycle().skip(1));
            let keep = |(&from, &to): (&DVec3, &DVec3)| {
                let (a, b) = (edge.dot(from), edge.dot(to));
                [
                    (a >= 0.0).then_some(from),
                    ((a < 0.0) != (b < 0.0)).then(|| from.lerp(to, a / (a - b))),
                ]
            };
            corners = sides.flat_map(keep).flatten().collect();
        }
        let mut points: Vec<Pos2> = corners
            .iter()
            .map(|point| Pos2::new((point.x / point.z) as f32, (point.y / point.z) as f32))
            .collect();
        points.retain(|point| point.is_finite());
        points.dedup_by(|a, b| a.distance(*b) < 0.01);
        points
    }

    pub fn point(&self, point: DVec3) -> Option<Pos2> {
        self.clipped(&[point]).first().copied()
    }

    pub fn segment(&self, from: DVec3, to: DVec3, stroke: impl Into<Stroke>) {
        if let [a, b, ..] = self.clipped(&[from, to])[..] {
            self.painter.line_segment([a, b], stroke);
        }
    }

    /// The whole of the line `l · p = 0`: its point nearest the origin, and out to infinity.
    pub fn line(&self, line: DVec3, stroke: Stroke) {
        let (normal, along) =
            (line.truncate(), line.truncate().perp().normalize_or_zero().extend(0.0));
        let foot = (-line.z * normal / normal.length_squared()).extend(1.0);
        [along, -along].into_iter().for_each(|infinity| self.segment(foot, infinity, stroke));
    }

    /// Each line through one point of a conic meets it in exactly one more.
    pub fn conic(&self, conic: DMat3, on_it: DVec3, stroke: Stroke) {
        let (u, v) = on_it.normalize().any_orthonormal_pair();
        let meet = |step: u32| {
            let direction = DVec2::from_angle(PI * f64::from(step) / 360.0);
            let other = u * direction.x + v * direction.y;
            on_it * other.dot(conic * other) - other * 2.0 * on_it.dot(conic * other)
        };
        for (from, to) in (0..360).map(|step| (meet(step), meet(step + 1))) {
            self.segment(from, to, stroke);
            self.segment(-from, -to, stroke);
        }
    }

    pub fn figure(&self, matrix: DMat3, ghost: Option<Color32>) {
        for (piece, color) in FIGURE.into_iter().zip(FIGURE_COLORS) {
            let corners = self.clipped(
                &piece.iter().map(|corner| matrix * corner.extend(1.0)).collect::<Vec<_>>(),
            );
            // A flattened piece has no inside, and only its outline shows it.
            let area: f32 = corners
                .iter()
                .zip(corners.iter().cycle().skip(1))
                .map(|(a, b)| (*a - corners[0]).rot90().dot(*b - corners[0]))
                .sum();
            if area.abs() > 4.0 {
                self.painter.add(Shape::convex_polygon(
                    corners.clone(),
                    ghost.map_or(color, |ghost| ghost.gamma_multiply(0.14)),
                    Stroke::NONE,
                ));
            }
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                self.painter.line_segment([from, to], (1.2, ghost.unwrap_or(FIGURE_COLORS[1])));
            }
        }
    }
}
