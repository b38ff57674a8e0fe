//! The strip of time, with the selected node's keys on it.

use egui::{
    Align2, FontId, PointerButton, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, WidgetInfo,
    pos2, vec2,
};

use crate::app::ui::Desk;
use crate::app::ui::findings::{self, Findings};
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::round_step;
use crate::app::workbench::{Cache, Workbench};
use crate::scene::Channels;

pub const HEIGHT: f32 = 34.0;
/// How near the pointer has to be to a key, in points.
const GRIP: f32 = 6.0;
/// What an empty timeline offers for the first keys.
const EMPTY_SECONDS: f64 = 4.0;
const HINT: &str = "Drag to move the playhead, or a ◆ to retime it · wheel to zoom · right-drag to pan · double-click to add a key";

#[derive(Default)]
pub struct Ruler {
    key_times: Cache<Option<Channels>, Vec<f64>>,
    /// The clip, and the times shown. They only ever widen, and never during a drag.
    extent: Option<(usize, f64, f64)>,
    dragging_key: bool,
    band: Band,
}

/// Where a recording's keys are marked.
type Band = Cache<(Option<Channels>, Scale), Vec<f32>>;

/// Times along a rectangle.
#[derive(Clone, Copy, PartialEq)]
struct Scale {
    rect: Rect,
    start: f64,
    end: f64,
}

impl Scale {
    fn x(&self, time: f64) -> f32 {
        self.rect.left()
            + ((time - self.start) / (self.end - self.start)) as f32 * self.rect.width()
    }

    fn seconds_per_point(&self) -> f64 {
        (self.end - self.start) / f64::from(self.rect.width().max(1.0))
    }

    fn exact_time(&self, x: f32) -> f64 {
        self.start + f64::from(x - self.rect.left()) * self.seconds_per_point()
    }

    /// Rounded to what the pointer can resolve, so that keys get times like 1.25.
    fn time(&self, x: f32) -> f64 {
        let per_second = 1.0 / round_step(self.seconds_per_point());
        ((self.exact_time(x) * per_second).round() / per_second).clamp(self.start, self.end)
    }

    fn key_near(&self, keys: &[f64], x: f32) -> Option<f64> {
        let next = keys.partition_point(|&time| time < self.exact_time(x));
        let gap = |time: &f64| (self.x(*time) - x).abs();
        let neighbours = keys[next.saturating_sub(1)..keys.len().min(next + 1)].iter().copied();
        neighbours.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|time| gap(time) <= GRIP)
    }

    fn in_sight<'a>(&self, keys: &'a [f64]) -> &'a [f64] {
        &keys[keys.partition_point(|&time| time < self.start)
            ..keys.partition_point(|&time| time <= self.end)]
    }

    /// Keys this close together are a recording: they are drawn as a band, and not dragged.
    fn is_crowded(&self, keys: &[f64]) -> bool {
        keys.len() as f32 * 2.0 * GRIP > self.rect.width()
    }

    /// At most one mark every other point, however many keys there are.
    fn spread(&self, keys: &[f64]) -> Vec<f32> {
        let (mut rest, mut marks) = (keys, Vec::new());
        while let [time, later @ ..] = rest {
            marks.push(self.x(*time));
            rest = &later
                [later.partition_point(|&next| next < time + 2.0 * self.seconds_per_point())..];
        }
        marks
    }

    fn key_row(&self) -> f32 {
        self.rect.bottom() - 10.0
    }
}

impl Ruler {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, findings: &mut Findings) {
        let size = vec2(ui.available_width().max(1.0), HEIGHT);
        let (_, rect) = ui.allocate_space(size);
        let response = ui.interact(rect, egui::Id::unique("ruler"), Sense::CLICK | Sense::DRAG);
        let (bench, zoom) = (&mut desk.bench, &mut desk.zoom);
        response.widget_info(|| WidgetInfo::slider(true, bench.clock.time(), "timeline"));
        let (start, end) = self.extent(bench, response.dragged());
        let zoomed = zoom.range(bench);
        // Unless it is zoomed, it has room past the end, to put a later key in.
        let (start, end) =
            if zoom.shown.is_some() { zoomed } else { (start, end + 0.06 * (end - start)) };
        let scale = Scale { rect: rect.shrink2(vec2(10.0, 0.0)), start, end };
        let keys = scale.in_sight(key_times(&mut self.key_times, bench));
        steer(ui, &response, scale, keys, &mut self.dragging_key, bench);
        if let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) {
            zoom.steer(ui, &response, bench.time_range(), scale.exact_time(pointer.x));
            desk.output.hint = Some(HINT.to_owned());
        }
        response.context_menu(|ui| key_menu(ui, bench));

        let keys = scale.in_sight(key_times(&mut self.key_times, bench));
        ui.painter().rect_filled(rect, 4, Palette::of(ui).well);
        ui.shrink_clip_rect(rect);
        draw_ticks(ui, scale, bench);
        draw_keys(ui, scale, keys, &mut self.band, bench);
        mark_findings(ui, scale, findings, bench);
    }

    fn extent(&mut self, bench: &Workbench, frozen: bool) -> (f64, f64) {
        let (first, last) = bench.time_range();
        let fresh = (
            bench.clip_index(),
            first.min(0.0),
            if last > first { last } else { first + EMPTY_SECONDS },
        );
        let (clip, mut start, mut end) =
            self.extent.filter(|extent| extent.0 == fresh.0).unwrap_or(fresh);
        if !frozen {
            (start, end) =
                (start.min(first).min(bench.clock.time()), end.max(last).max(bench.clock.time()));
        }
        self.extent = Some((clip, start, end));
        (start, end)
    }
}

fn key_times<'a>(cache: &'a mut Cache<Option<Channels>, Vec<f64>>, bench: &Workbench) -> &'a [f64] {
    cache.get(bench.channels().cloned(), || {
        bench.channels().map(Channels::key_times).unwrap_or_default()
    })
}

/// A drag that starts on a key's diamond moves the key. Any other scrubs.
fn steer(
    ui: &Ui,
    response: &Response,
    scale: Scale,
    keys: &[f64],
    dragging_key: &mut bool,
    bench: &mut Workbench,
) {
    let key_under = |position: Pos2| {
        let on_row = (position.y - scale.key_row()).abs() <= GRIP + 2.0;
        scale.key_near(keys, position.x).filter(|_| on_row && !scale.is_crowded(keys))
    };
    if response.hover_pos().and_then(key_under).is_some() {
        ui.set_cursor_icon(egui::CursorIcon::ResizeHorizontal);
    }
    if response.drag_started_by(PointerButton::Primary) {
        let grabbed = ui.input(|input| input.pointer.press_origin()).and_then(key_under);
        *dragging_key = grabbed.is_some();
        if let Some(time) = grabbed {
            bench.pause_at(time);
        }
    }
    let Some(position) = response.interact_pointer_pos() else { return };
    let is_dragged = response.dragged_by(PointerButton::Primary);
    if is_dragged && *dragging_key {
        // Round times pull, or only one pixel would give an even spacing.
        let (time, step) = (scale.time(position.x), round_step(30.0 * scale.seconds_per_point()));
        let round = (time / step).round() * step;
        bench.move_key(if (scale.x(round) - position.x).abs() < 4.0 { round } else { time });
    } else if is_dragged || response.clicked() || response.secondary_clicked() {
        bench.pause_at(scale.key_near(keys, position.x).unwrap_or_else(|| scale.time(position.x)));
    }
    if response.double_clicked() && !bench.is_on_key() {
        bench.key_pose();
    }
}

fn key_menu(ui: &mut Ui, bench: &mut Workbench) {
    if ui.button("Add a key here").clicked() {
        bench.key_pose();
    }
    ui.add_enabled_ui(bench.is_on_key(), |ui| {
        if ui.button("Duplicate this key").clicked() {
            bench.duplicate_key();
        }
        if ui.button("Delete this key").clicked() {
            bench.delete_key();
        }
    });
}

fn draw_ticks(ui: &Ui, scale: Scale, bench: &Workbench) {
    let (palette, painter, rect) = (Palette::of(ui), ui.painter(), scale.rect);
    let (first, last) = bench.time_range();
    let played = Rect::from_x_y_ranges(
        scale.x(first).max(rect.left())..=scale.x(last).min(rect.right()),
        scale.key_row() - 2.0..=scale.key_row() + 2.0,
    );
    painter.rect_filled(played, 2, palette.outline);
    let step = round_step(70.0 * scale.seconds_per_point());
    let decimals = (-step.log10()).ceil().max(0.0) as usize;
    let ticks = (0..100).map(|tick| ((scale.start / step).ceil() + f64::from(tick)) * step);
    for time in ticks.take_while(|&time| scale.x(time) < rect.right() - 24.0) {
        painter.vline(scale.x(time), rect.top() + 3.0..=rect.top() + 14.0, (1.0, palette.outline));
        let label = format!("{:.decimals$} s", time + 0.0);
        painter.text(
            pos2(scale.x(time) + 4.0, rect.top() + 2.0),
            Align2::LEFT_TOP,
            label,
            FontId::proportional(11.0),
            palette.weak,
        );
    }
}

fn draw_keys(ui: &Ui, scale: Scale, keys: &[f64], band: &mut Band, bench: &Workbench) {
    let (palette, painter, now) = (Palette::of(ui), ui.painter(), bench.clock.time());
    let diamond = |time: f64, fill: egui::Color32, stroke: Stroke| {
        let center = pos2(scale.x(time), scale.key_row());
        let corners = [vec2(0.0, -GRIP), vec2(GRIP, 0.0), vec2(0.0, GRIP), vec2(-GRIP, 0.0)];
        painter.add(Shape::convex_polygon(
            corners.map(|corner| center + corner).to_vec(),
            fill,
            stroke,
        ));
    };
    painter.vline(scale.x(now), scale.rect.y_range(), (2.0, palette.accent));
    if scale.is_crowded(keys) {
        let band = band.get((bench.channels().cloned(), scale), || scale.spread(keys));
        for &x in band {
            painter.vline(x, scale.key_row() - 4.0..=scale.key_row() + 4.0, (1.0, palette.weak));
        }
    } else {
        if bench.playback().loop_period.is_some() && !keys.is_empty() {
            diamond(bench.time_range().1, palette.well, Stroke::new(1.0, palette.weak));
        }
        for &time in keys {
            diamond(
                time,
                if time == now { palette.accent } else { palette.text },
                Stroke::new(1.0, palette.well),
            );
        }
    }
    if bench.held_poses() > 0 {
        diamond(now, palette.well, Stroke::new(1.5, palette.warning));
    }
}

/// A flag over each finding's worst moment, and a line under its run. The worst has the spot.
fn mark_findings(ui: &Ui, scale: Scale, findings: &mut Findings, bench: &mut Workbench) {
    let (palette, mut taken) = (Palette::of(ui), Vec::<f32>::new());
    for (index, finding) in findings.list().iter().enumerate().take(500) {
        let x = scale.x(finding.worst_time);
        if !scale.rect.x_range().contains(x) || taken.iter().any(|other| (other - x).abs() < GRIP) {
            continue;
        }
        taken.push(x);
        let color = findings::color(finding.severity, palette);
        let run = scale.x(finding.time).max(scale.rect.left())
            ..=scale.x(finding.end_time).min(scale.rect.right());
        ui.painter().hline(run, scale.rect.bottom() - 2.0, (2.0, color));
        let tip = pos2(x, scale.key_row() - 1.0);
        let corners = vec![tip, tip + vec2(-5.5, -9.0), tip + vec2(5.5, -9.0)];
        ui.painter().add(Shape::convex_polygon(corners, color, Stroke::new(1.0, palette.well)));

        let flag = Rect::from_center_size(tip - vec2(0.0, 8.0), vec2(12.0, 12.0));
        let response = ui.interact(flag, ui.scope_id().with(("finding", index)), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::labeled(egui::Role::Button, true, format!("{} mark", finding.kind))
        });
        if response.on_hover_text(format!("{}: {}", finding.kind, finding.summary)).clicked() {
            findings.go_to(index, bench);
        }
    }
}
