//! Plots over the clip's time. They all share the playhead and one zoom.

mod chart;
mod series;

use egui::Ui;

pub use self::chart::Chart;
pub use self::series::Series;
use super::Desk;

/// Side by side, filling `ui`.
pub fn row(ui: &mut Ui, desk: &mut Desk, charts: Vec<&mut Chart>) {
    ui.columns(charts.len(), |columns| {
        columns.iter_mut().zip(charts).for_each(|(ui, chart)| chart.show(ui, desk));
    });
}

/// One above the other, filling `ui`.
pub fn column(ui: &mut Ui, desk: &mut Desk, charts: Vec<&mut Chart>) {
    let size =
        ui.available_size() / egui::vec2(1.0, charts.len() as f32) - ui.spacing().item_spacing;
    for chart in charts {
        ui.allocate_ui(size, |ui| chart.show(ui, desk));
    }
}
