use egui::{
    Align2, Area, Color32, Frame, Order, Painter, PointerButton, Pos2, Role, TextWrapMode, Ui,
    WidgetInfo, vec2,
};
use egui_plot::{GridMark, Plot, PlotBounds, PlotPoint, PlotTransform};

use super::Series;
use super::straighten::straightened;
use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::round_step;
use crate::app::ui::widgets::{Formula, caption, fixed};
use crate::app::workbench::Cache;

/// Thinning keeps two points for each column this many points wide.
const COLUMN_WIDTH: f32 = 2.0;
const HINT: &str =
    "Click to move the playhead · wheel to zoom · right-drag to pan · double-click to see it all";

/// Some series on one pair of axes.
pub struct Chart {
    /// For screen readers, lessons and tests.
    pub name: &'static str,
    title: String,
    unit: String,
    series: Vec<Series>,
    has_legend: bool,
    /// The least that the vertical axis covers, so that it does not magnify rounding errors.
    least_height: f64,
    /// Larger values run off the top.
    ceiling: f64,
    is_constant: bool,
    /// In seconds. The lines do not cross a longer time without a value.
    longest_span: f64,
    thinned: Cache<((f64, f64), usize), Thinned>,
}

struct Thinned {
    lines: Vec<Vec<PlotPoint>>,
    low: f64,
    high: f64,
}

impl Chart {
    pub fn new(
        name: &'static str,
        (title, unit): (&str, &str),
        series: Vec<Series>,
        least_height: f64,
    ) -> Self {
        let is_flat = |series: &Series| series.range()[1] - series.range()[0] < 0.1 * least_height;
        let is_constant = series.iter().all(is_flat);
        let (title, unit) = (title.to_owned(), unit.to_owned());
        Self {
            name,
            title,
            unit,
            series,
            has_legend: false,
            least_height,
            ceiling: f64::INFINITY,
            is_constant,
            longest_span: f64::INFINITY,
            thinned: Cache::default(),
        }
    }

    /// With the series' names after its title, in their colours.
    pub fn with_legend(self) -> Self {
        Self { has_legend: true, ..self }
    }

    /// So that a few wild values do not flatten the rest.
    pub fn with_ceiling(self, ceiling: f64) -> Self {
        Self { ceiling, ..self }
    }

    pub fn with_gaps_over(self, longest_span: f64) -> Self {
        Self { longest_span, ..self }
    }

    /// Whether there is nothing in it to see.
    pub fn is_constant(&self) -> bool {
        self.is_constant
    }

    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (palette, whole, playhead) =
            (Palette::of(ui), desk.bench.time_range(), desk.bench.clock.time());
        ui.spacing_mut().item_spacing = vec2(8.0, 1.0);
        ui.horizontal(|ui| self.heading(ui));
        let range = desk.zoom.range(&desk.bench);
        let (size, columns) =
            (ui.available_size(), (ui.available_width() / COLUMN_WIDTH).max(1.0) as usize);
        let thinned = self.thinned.get((range, columns), || {
            Thinned::of(&self.series, range, columns, (self.least_height, self.ceiling))
        });
        let margin = 0.08 * (thinned.high - thinned.low);
        let bounds = PlotBounds::from_min_max(
            [range.0, thinned.low - margin],
            [range.1, thinned.high + margin],
        );
        let decimals = |step: f64| (-step.log10()).ceil().max(0.0) as usize;
        let heights =
            |bounds: (f64, f64)| round_marks(bounds, (size.y / 20.0).clamp(5.0, 8.0), 0.05);
        let label = |mark: GridMark| fixed(mark.value, decimals(mark.step_size));
        let font = egui::TextStyle::Body.resolve(ui.style());
        // egui_plot would make room for the labels a frame late, and a picture may have only one.
        let widest = heights((bounds.min()[1], bounds.max()[1]))
            .into_iter()
            .map(|mark| {
                ui.painter().layout_no_wrap(label(mark), font.clone(), palette.weak).size().x
            })
            .fold(0.0, f32::max);
        let plot = Plot::new(self.name)
            .height(size.y.max(1.0))
            .min_size(egui::Vec2::ZERO)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_drag(false)
            .allow_axis_zoom_drag(false)
            .allow_boxed_zoom(false)
            .allow_double_click_reset(false)
            .sense(egui::Sense::CLICK | egui::Sense::DRAG)
            .show_x(false)
            .show_y(false)
            .grid_spacing(4.0..=60.0)
            .x_grid_spacer(|input| {
                round_marks(input.bounds, (size.x / 62.0).max(5.5).min(size.x / 40.0), 0.02)
            })
            .y_grid_spacer(|input| heights(input.bounds))
            .grid_color(palette.outline)
            .custom_x_axes(vec![
                egui_plot::AxisHints::new_x()
                    .label_spacing(10.0..=20.0)
                    .formatter(|mark, _| format!("{:.*} s", decimals(mark.step_size), mark.value)),
            ])
            .custom_y_axes(vec![
                egui_plot::AxisHints::new_y()
                    .label_spacing(4.0..=8.0)
                    .min_thickness((widest + 8.0).max(30.0))
                    .formatter(|mark, _| label(mark)),
            ]);
        ui.style_mut().override_font_id = Some(egui::FontId::proportional(11.0));
        let shown = plot.show(ui, |plot| plot.set_plot_bounds(bounds));
        let (frame, painter) = (*shown.transform.frame(), ui.painter_at(*shown.transform.frame()));
        let gap = self.longest_span.max(3.0 * (range.1 - range.0) / columns as f64);
        for (series, points) in self.series.iter().zip(&thinned.lines) {
            paint_line(&painter, &shown.transform, points, gap, series.color);
        }
        painter.vline(
            shown.transform.position_from_point_x(playhead),
            frame.y_range(),
            (1.0, palette.accent),
        );

        let response = shown.response;
        response
            .widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{} plot", self.name)));
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
            return;
        };
        let time = shown.transform.value_from_position(pointer).x.clamp(range.0, range.1);
        let digits = decimals(1e-3 * (bounds.height())).min(6);
        self.values_at(ui, &shown.transform, time, (decimals(2e-3 * (range.1 - range.0)), digits));
        desk.output.hint = Some(HINT.to_owned());
        desk.zoom.steer(ui, &response, whole, time);
        if response.double_clicked() {
            desk.zoom.shown = None;
        } else if response.clicked() || response.dragged_by(PointerButton::Primary) {
            desk.bench.pause_at(time.clamp(whole.0, whole.1));
        }
    }

    fn heading(&self, ui: &mut Ui) {
        ui.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
        caption(
            ui,
            if self.unit.is_empty() {
                self.title.clone()
            } else {
                format!("{}, {}", self.title, self.unit)
            },
        );
        if self.has_legend {
            let entry = |legend: Formula, series: &Series| {
                legend.colored(&format!("{} ", series.name), series.color)
            };
            self.series.iter().fold(Formula::default(), entry).show(ui);
        }
    }

    /// Marks each series' sample at a time, and lists their values above the plot.
    fn values_at(&self, ui: &Ui, transform: &PlotTransform, time: f64, decimals: (usize, usize)) {
        let (palette, frame) = (Palette::of(ui), *transform.frame());
        let (painter, x) = (ui.painter_at(frame), transform.position_from_point_x(time));
        painter.vline(x, frame.y_range(), (1.0, palette.weak));
        let width = self.series.iter().map(|series| series.name.chars().count()).max().unwrap_or(0);
        let mut text =
            Formula::default().colored(&format!("at {:.*} s", decimals.0, time), palette.weak);
        for series in &self.series {
            let Some((time, value)) = series.sample_near(time) else { continue };
            painter.circle_filled(
                transform.position_from_point(&PlotPoint::new(time, value)),
                3.0,
                series.color,
            );
            let line =
                format!("\n{:width$} {:>9} {}", series.name, fixed(value, decimals.1), self.unit);
            text = text.colored(line.trim_end(), series.color);
        }
        let area =
            Area::new(ui.scope_id().with("values")).order(Order::Tooltip).interactable(false);
        area.pivot(Align2::CENTER_BOTTOM).fixed_pos(Pos2::new(x, frame.top() - 24.0)).show(
            ui,
            |ui| {
                ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
                Frame::popup(ui.style()).show(ui, |ui| text.show(ui));
            },
        );
    }
}

impl Thinned {
    fn of(
        series: &[Series],
        range: (f64, f64),
        columns: usize,
        (least_height, ceiling): (f64, f64),
    ) -> Self {
        let mut lines = Vec::new();
        for alike in series.chunk_by(Series::has_times_of) {
            let columns = alike[0].columns(range, columns);
            lines.extend(alike.iter().map(|series| series.thinned(&columns)));
        }
        let all = || lines.iter().flatten().map(|point| point.y).filter(|y| y.is_finite());
        // Where there is nothing else in sight, the wild ones are what is being looked at.
        let ceiling = if all().any(|y| y <= ceiling) { ceiling } else { f64::INFINITY };
        let values = || all().filter(|&y| y <= ceiling);
        let (low, high) =
            (values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0));
        // Zero is worth seeing, unless it is far from everything else.
        let shows_zero = low.abs().min(high.abs()) < 20.0 * (high - low).max(least_height)
            || high - low < least_height;
        let (low, high) = if shows_zero { (low.min(0.0), high.max(0.0)) } else { (low, high) };
        Self { low, high: high.max(low + least_height), lines }
    }
}

/// egui_plot's own line turns two points in one pixel into a wedge that reaches to the next.
fn paint_line(
    painter: &Painter,
    transform: &PlotTransform,
    points: &[PlotPoint],
    gap: f64,
    color: Color32,
) {
    for run in points.chunk_by(|a, b| b.x - a.x <= gap) {
        let places = run.iter().map(|point| transform.position_from_point(point));
        let places = straightened(places.filter(|place| place.is_finite()));
        match places[..] {
            [only] => painter.circle_filled(only, 1.3, color),
            _ => painter.line(places, (1.3, color)),
        };
    }
}

/// At most `most` grid lines, at round values, and none within the share `margin` of an edge,
/// where its label would stick out.
fn round_marks((low, high): (f64, f64), most: f32, margin: f64) -> Vec<GridMark> {
    let step_size = round_step((high - low) / f64::from(most));
    let (low, high) = (low + margin * (high - low), high - 0.05 * (high - low));
    let values =
        (0..=most as u32).map(|mark| ((low / step_size).ceil() + f64::from(mark)) * step_size);
    values.take_while(|&value| value <= high).map(|value| GridMark { value, step_size }).collect()
}
