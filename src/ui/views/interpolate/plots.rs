//! Speeds, components and differences over time, under the timeline.

use std::rc::Rc;

use egui::{Color32, ComboBox, Id, Ui};
use egui_plot::{GridMark, Line, Plot, PlotPoint, VLine};
use poselab::rotation::AngleUnit;

use super::lanes::{Lane, LaneSet};
use crate::ui::Shared;
use crate::ui::theme::Palette;
use crate::ui::viewport::round_step;
use crate::ui::widgets::{Formula, caption, chip, fixed};
use crate::workbench::{Quantity, Sample, Workbench};

struct Series {
    name: String,
    color: Color32,
    points: Vec<PlotPoint>,
}

/// The four plots' series, and what they were made from.
struct Charts {
    lanes: Rc<LaneSet>,
    options: (usize, AngleUnit),
    series: [Vec<Series>; 4],
}

pub struct Plots {
    pub open: bool,
    /// The lane that the others are measured from, and whose components are shown.
    reference: &'static str,
    charts: Option<Charts>,
}

impl Default for Plots {
    fn default() -> Self {
        Self { open: true, reference: "slerp", charts: None }
    }
}

impl Plots {
    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared, lanes: &Rc<LaneSet>) {
        let (palette, unit) = (Palette::of(ui), shared.notation.unit);
        let mut reference = lanes
            .all
            .iter()
            .position(|lane| lane.name == self.reference)
            .unwrap_or(lanes.all.len() - 1);
        self.charts.take_if(|charts| {
            !Rc::ptr_eq(&charts.lanes, lanes) || charts.options != (reference, unit)
        });
        let angle = if unit == AngleUnit::Degrees { "°" } else { "rad" };
        let is_rotation = lanes.quantity == Quantity::Rotation;
        let height = (0.15 * ui.content_rect().height()).clamp(70.0, 220.0);

        ui.columns(4, |columns| {
            for column in columns.iter_mut() {
                column.spacing_mut().item_spacing.y = 1.0;
            }
            columns[0].horizontal(|ui| {
                self.open ^= chip(ui, "plots", self.open, palette.accent)
                    .on_hover_text("Show or fold away the plots")
                    .clicked();
                self.open.then(|| caption(ui, format!("angular speed, {angle}/s")));
            });
            if !self.open {
                return;
            }
            let charts =
                self.charts.get_or_insert_with(|| Charts::new(lanes, reference, unit, palette));
            columns[1].horizontal(|ui| caption(ui, "linear speed, units/s"));
            columns[2].horizontal(|ui| {
                caption(ui, format!("components in {}:", lanes.all[reference].name));
                charts.series[2]
                    .iter()
                    .fold(Formula::default(), |key, series| {
                        key.colored(&format!("{} ", series.name), series.color)
                    })
                    .show(ui);
            });
            columns[3].horizontal(|ui| {
                caption(
                    ui,
                    if is_rotation {
                        format!("angle in {angle} from")
                    } else {
                        "distance from".to_owned()
                    },
                );
                let picker = ComboBox::from_id_salt("reference").width(60.0).show_index(
                    ui,
                    &mut reference,
                    lanes.all.len(),
                    |index| lanes.all[index].name,
                );
                if picker.accessible_name("reference mode").changed() {
                    self.reference = lanes.all[reference].name;
                }
            });
            for (index, (ui, series)) in columns.iter_mut().zip(&charts.series).enumerate() {
                plot(ui, index, series, height, &mut shared.bench);
            }
        });
    }
}

impl Charts {
    fn new(lanes: &Rc<LaneSet>, reference: usize, unit: AngleUnit, palette: &Palette) -> Self {
        let in_unit = |quantity: Quantity, value: f64| {
            if quantity == Quantity::Rotation { unit.express(value) } else { value }
        };
        let of_lane = |lane: &Lane, points: Vec<PlotPoint>| Series {
            name: lane.label.clone(),
            color: lane.color,
            points,
        };
        let speeds = |quantity: Quantity| {
            let series = |lane: &Lane| {
                of_lane(
                    lane,
                    lane.trace
                        .speeds(quantity)
                        .map(|[time, speed]| PlotPoint::new(time, in_unit(quantity, speed)))
                        .collect(),
                )
            };
            // What is not being compared is the same in every lane.
            match quantity == lanes.quantity {
                true => lanes.all.iter().map(series).collect(),
                false => vec![Series {
                    name: "every mode".to_owned(),
                    color: palette.weak,
                    ..series(&lanes.all[reference])
                }],
            }
        };
        let baseline = &lanes.all[reference].trace.samples;
        let component = |index: usize| {
            let value = |sample: &Sample| match lanes.quantity {
                Quantity::Rotation => sample.rotation.to_array()[index],
                Quantity::Position => sample.translation[index],
            };
            Series {
                name: ["x", "y", "z", "w"][index].to_owned(),
                color: palette.axes.get(index).copied().unwrap_or(palette.text),
                points: baseline
                    .iter()
                    .map(|sample| PlotPoint::new(sample.time, value(sample)))
                    .collect(),
            }
        };
        let components =
            if lanes.quantity == Quantity::Rotation { &[3, 0, 1, 2][..] } else { &[0, 1, 2] };
        let difference = |lane: &Lane| {
            let point = |(a, b): (&Sample, &Sample)| {
                PlotPoint::new(a.time, in_unit(lanes.quantity, lanes.quantity.between(a, b)))
            };
            of_lane(lane, lane.trace.samples.iter().zip(baseline).map(point).collect())
        };
        let series = [
            speeds(Quantity::Rotation),
            speeds(Quantity::Position),
            components.iter().copied().map(component).collect(),
            lanes.all.iter().map(difference).collect(),
        ];
        Self { lanes: lanes.clone(), options: (reference, unit), series }
    }
}

/// A click or a drag moves the playhead. Ctrl and the wheel zoom time, and a double click resets.
fn plot(ui: &mut Ui, index: usize, series: &[Series], height: f32, bench: &mut Workbench) {
    let (playhead, palette, (start, end)) =
        (bench.clock.time(), Palette::of(ui), bench.time_range());
    // Otherwise the axis would magnify rounding errors.
    let is_flat = series.iter().flat_map(|series| &series.points).all(|point| point.y.abs() < 1e-6);
    let plot = Plot::new(("plot", index, start.to_bits(), end.to_bits()))
        .height(height)
        .min_size(egui::Vec2::ZERO)
        .link_axis(Id::unique(("plot time", start.to_bits(), end.to_bits())), [true, false])
        .allow_zoom([true, false])
        .allow_scroll([true, false])
        .allow_drag(false)
        .allow_boxed_zoom(false)
        .include_y(0.0)
        .include_y(if is_flat { 1.0 } else { 0.0 })
        .set_margin_fraction(egui::vec2(0.0, 0.08))
        .show_axes([false, true])
        .grid_spacing(4.0..=60.0)
        .x_grid_spacer(|input| round_marks(input.bounds, 10.0))
        .y_grid_spacer(|input| round_marks(input.bounds, 4.0))
        .grid_color(palette.outline)
        .y_axis_min_width(26.0)
        .y_axis_formatter(|mark, _| {
            fixed(mark.value, (-mark.step_size.log10()).ceil().max(0.0) as usize)
        });
    let shown = plot.show(ui, |plot| {
        for series in series {
            plot.line(Line::new(&series.name, &series.points[..]).color(series.color).width(1.5));
        }
        plot.vline(VLine::new("playhead", playhead).color(palette.accent).width(1.0));
        plot.pointer_coordinate()
    });
    if let Some(pointer) =
        shown.inner.filter(|_| shown.response.clicked() || shown.response.dragged())
    {
        bench.pause_at(pointer.x.clamp(start, end));
    }
}

/// At most `most` grid lines, at round values.
fn round_marks((low, high): (f64, f64), most: f64) -> Vec<GridMark> {
    let step_size = round_step((high - low) / most);
    let values =
        (0..=most as u32).map(|mark| ((low / step_size).ceil() + f64::from(mark)) * step_size);
    values.take_while(|&value| value <= high).map(|value| GridMark { value, step_size }).collect()
}
