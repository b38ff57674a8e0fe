use egui::{Color32, Painter, Pos2, Shape, Stroke};

/// An arrow with a solid head, for diagrams in the plane.
pub fn flat_arrow(painter: &Painter, from: Pos2, to: Pos2, color: Color32) {
    if from.distance(to) > 1.0 {
        let weight = (from.distance(to) / 60.0).clamp(1.0, 1.6);
        let back = (from - to).normalized() * from.distance(to).min(9.0 * weight);
        painter.line_segment([from, to + back], (2.0 * weight, color));
        let head = vec![to, to + back + back.rot90() * 0.4, to + back - back.rot90() * 0.4];
        painter.add(Shape::convex_polygon(head, color, Stroke::NONE));
    }
}
