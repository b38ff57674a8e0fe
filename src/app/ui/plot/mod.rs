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
