use bytemuck::{Pod, Zeroable};
use egui::Color32;
use glam::{DVec3, Vec3};

/// `Segment` in `line.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
pub(super) struct Segment {
    pub ends: [Vec3; 2],
    pub colors: [[u8; 4]; 2],
    pub width: f32,
}

/// A vertex for `flat.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Pod, Zeroable)]
pub(super) struct FlatVertex {
    position: Vec3,
    color: [u8; 4],
}

/// Unlit lines, dots and triangles in space. Widths are in points.
#[derive(Clone, Default, PartialEq)]
pub struct Sketch {
    /// Points are stored in f32 relative to this, so a scene far from the origin does not jitter.
    pub(super) origin: DVec3,
    pub(super) segments: Vec<Segment>,
    pub(super) vertices: Vec<FlatVertex>,
}

impl Sketch {
    pub fn near(origin: DVec3) -> Self {
        Self { origin, ..Self::default() }
    }

    pub fn reserve(&mut self, lines_and_dots: usize) {
        self.segments.reserve(lines_and_dots);
    }

    fn relative<const N: usize>(&self, points: [DVec3; N]) -> Option<[Vec3; N]> {
        Some(points.map(|point| (point - self.origin).as_vec3()))
            .filter(|points| points.iter().all(|point| point.is_finite()))
    }

    pub fn gradient_line(&mut self, ends: [DVec3; 2], width: f32, colors: [Color32; 2]) {
        if let Some(ends) = self.relative(ends) {
            self.segments.push(Segment {
                ends,
                colors: colors.map(|color| color.to_array()),
                width,
            });
        }
    }

    pub fn line(&mut self, from: DVec3, to: DVec3, width: f32, color: Color32) {
        // The shader takes a segment of no length for a dot, and would draw it again and again
        // where a see-through path stands still.
        if from != to {
            self.gradient_line([from, to], width, [color; 2]);
        }
    }

    pub fn dot(&mut self, at: DVec3, diameter: f32, color: Color32) {
        self.gradient_line([at; 2], diameter, [color; 2]);
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = DVec3>, width: f32, color: Color32) {
        let mut previous = None;
        for point in points {
            if let Some(previous) = previous.replace(point) {
                self.line(previous, point, width, color);
            }
        }
    }

    pub fn dashed_line(&mut self, from: DVec3, to: DVec3, dashes: u32, width: f32, color: Color32) {
        let at = |step: u32| from.lerp(to, f64::from(step) / f64::from(2 * dashes - 1));
        (0..dashes).for_each(|dash| self.line(at(2 * dash), at(2 * dash + 1), width, color));
    }

    pub fn triangle(&mut self, corners: [DVec3; 3], color: Color32) {
        let color = color.to_array();
        let corners = self.relative(corners).into_iter().flatten();
        self.vertices.extend(corners.map(|position| FlatVertex { position, color }));
    }

    pub fn quad(&mut self, [a, b, c, d]: [DVec3; 4], color: Color32) {
        self.triangle([a, b, c], color);
        self.triangle([a, c, d], color);
    }

    /// A line that ends in a cone, `head` long in the world's units.
    pub fn arrow(&mut self, from: DVec3, to: DVec3, width: f32, head: f64, color: Color32) {
        const SIDES: u32 = 10;
        let Some(direction) = (to - from).try_normalize() else { return };
        let head = head.min(from.distance(to));
        let base = to - direction * head;
        self.line(from, base, width, color);
        let (u, v) = direction.any_orthonormal_pair();
        let rim = |side: u32| {
            let (sin, cos) = (std::f64::consts::TAU * f64::from(side) / f64::from(SIDES)).sin_cos();
            base + (u * cos + v * sin) * head * 0.32
        };
        (0..SIDES).for_each(|side| self.triangle([rim(side), rim(side + 1), to], color));
    }
}
