use egui::{Rect, vec2};

/// Splits a rectangle into the grid whose cells are largest, with a hairline between them.
pub fn cells(rect: Rect, count: usize) -> Vec<Rect> {
    let size = |columns: usize| rect.size() / vec2(columns as f32, count.div_ceil(columns) as f32);
    // Of grids that are as good, the one with the fewest columns has the fewest gaps.
    let room = |columns: usize| (size(columns) / vec2(1.2, 1.0)).min_elem();
    let columns = (1..=count).rev().max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or(1);
    let cell = |index: usize| {
        let (row, column) = (index / columns, index % columns);
        // A last row that is not full shares the whole width.
        let across = columns.min(count - row * columns);
        let size = vec2(rect.width() / across as f32, size(columns).y);
        let gap = vec2(f32::from(column + 1 < across), f32::from((row + 1) * columns < count));
        Rect::from_min_size(
            rect.min + size * vec2(column as f32, row as f32),
            (size - gap).max(egui::Vec2::ZERO),
        )
    };
    (0..count).map(cell).collect()
}

/// A smaller part for the model, and a larger one for a diagram of it.
pub fn model_and_diagram(rect: Rect) -> (Rect, Rect) {
    let (model, diagram) = match rect.aspect_ratio() {
        ..1.05 => rect.split_top_bottom_at_fraction(0.34),
        ..1.6 => rect.split_left_right_at_fraction(0.4),
        _ => rect.split_left_right_at_fraction(0.55),
    };
    (model.intersect(model.translate(-(diagram.min - model.min).normalized())), diagram)
}
