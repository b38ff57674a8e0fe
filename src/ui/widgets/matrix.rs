//! Matrices, drawn as matrices.

use egui::{Color32, Rect, Stroke, Ui, pos2};

use super::Field;
use crate::ui::theme::Palette;

/// A block of numbers in square brackets, listed row by row.
pub struct Grid<'a> {
    pub name: &'a str,
    pub columns: usize,
    /// The colour of the entry at a row and column.
    pub color: &'a dyn Fn(usize, usize) -> Color32,
}

/// The usual colouring: each of the first three columns is where one axis goes.
pub fn column_colors(palette: &Palette) -> impl Fn(usize, usize) -> Color32 {
    |_, column| palette.axes.get(column).copied().unwrap_or(palette.text)
}

impl Grid<'_> {
    /// Shows the entries as fields, and says whether one was changed.
    pub fn edit(&self, ui: &mut Ui, entries: &mut [f64]) -> bool {
        let mut changed = false;
        let block = ui.horizontal(|ui| {
            ui.add_space(6.0);
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing = egui::vec2(3.0, 2.0);
                for (row, values) in entries.chunks_mut(self.columns).enumerate() {
                    ui.horizontal(|ui| {
                        for (column, value) in values.iter_mut().enumerate() {
                            let name =
                                format!("{} row {} column {}", self.name, row + 1, column + 1);
                            changed |= Field::PLAIN
                                .colored((self.color)(row, column))
                                .show(ui, &name, value)
                                .changed();
                        }
                    });
                }
            })
            .response
            .rect
        });
        brackets(ui, block.inner.expand2(egui::vec2(5.0, 1.0)));
        changed
    }
}

fn brackets(ui: &Ui, rect: Rect) {
    let stroke = Stroke::new(1.2, Palette::of(ui).weak);
    for (x, inwards) in [(rect.left(), 4.0), (rect.right(), -4.0)] {
        let (top, bottom) = (rect.top(), rect.bottom());
        ui.painter().line(
            vec![pos2(x + inwards, top), pos2(x, top), pos2(x, bottom), pos2(x + inwards, bottom)],
            stroke,
        );
    }
}
