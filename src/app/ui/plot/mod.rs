//! Plots over the clip's time. They all share the playhead and one zoom.

mod chart;
mod series;
mod straighten;

use egui::Ui;

pub use self::chart::Chart;
pub use self::series::Series;
use super::Desk;

/// Of a plot, in points.
const NARROWEST: f32 = 150.0;

/// Side by side, filling `ui`.
pub fn row(ui: &mut Ui, desk: &mut Desk, charts: Vec<&mut Chart>) {
    // A phone has room for two side by side. Its picture needs the height, so the rest are a click away.
    let fitting = ((ui.available_width() / NARROWEST) as usize).max(1);
    let (pages, id) = (charts.len().div_ceil(fitting), ui.scope_id().with("page of plots"));
    let page: usize = ui.data(|data| data.get_temp(id)).unwrap_or(0) % pages;
    if pages > 1 {
        let turner = egui::Panel::right("more plots").frame(egui::Frame::NONE).resizable(false);
        turner.exact_size(24.0).show_separator_line(false).show(ui, |ui| {
            let button = ui.add_sized(ui.available_size(), egui::Button::new("›"));
            if button.accessible_name("More plots").clicked() {
                ui.data_mut(|data| data.insert_temp(id, page + 1));
            }
        });
    }
    let charts: Vec<&mut Chart> = charts.into_iter().skip(page * fitting).take(fitting).collect();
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
