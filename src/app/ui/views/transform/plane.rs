//! A transform in two dimensions: a grid and a figure, with the matrix's columns to drag.

use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2,
};
use glam::{DMat3, DVec3, dvec2, dvec3};

use super::columns::{self, ORIGIN};
use super::riders;
use super::sequence::Sequence;
use super::sheet::Sheet;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, bold};
use crate::app::ui::viewport::marks::{Outline, PlacedMark};
use crate::app::ui::viewport::tips::{GRIP, SNAP_POINTS, knob};
use crate::app::ui::viewport::{Hand, Rank, Touch, round_step, two_fingers_on};
use crate::app::ui::widgets::flat_arrow;
use crate::transform::Classification;
use crate::transform::plane::restrict;

const GRID_REACH: i32 = 3;
/// Those of the 4×4 matrix that the plane has.
const COLUMNS: [usize; 3] = [0, 1, ORIGIN];

#[derive(Default)]
pub struct Plane {
    pan: Vec2,
    /// The logarithm of the magnification.
    zoom: f32,
}

impl Plane {
    pub fn options(&mut self, options: &mut Options<'_>) {
        let mut view = [self.pan.x, self.pan.y, self.zoom].map(f64::from);
        options.numbers("plane-pan", &mut view[..2], -1e6..=1e6);
        options.number("plane-zoom", &mut view[2], -2.5..=2.5);
        [self.pan.x, self.pan.y, self.zoom] = view.map(|number| number as f32);
    }

    pub fn draw(
        &mut self,
        ui: &Ui,
        desk: &mut Desk,
        rect: Rect,
        (sequence, progress): (&Sequence, f64),
        reversed: bool,
        has_riders: bool,
    ) {
        let (palette, sheet) = (Palette::of(ui), self.steer(ui, &mut desk.hand, rect));
        let can_be_set = progress == sequence.len() as f64
            && desk.can_pose()
            && desk.shows_columns()
            && columns::can_be_set(&desk.bench, true);
        let touches = can_be_set.then(|| {
            COLUMNS.map(|column| offer_column(&sheet, desk, sequence.at(progress, false), column))
        });
        desk.output.hint = desk.hand.leave(ui).or(desk.output.hint.take());
        sheet.painter.rect_filled(rect, 0, palette.backdrop[0]);
        let grid = |matrix: DMat3, reach: i32, color: Color32| {
            let at = |x: i32, y: i32| matrix * dvec3(x.into(), y.into(), 1.0);
            for line in -reach..=reach {
                sheet.segment(at(line, -reach), at(line, reach), (1.0, color));
                sheet.segment(at(-reach, line), at(reach, line), (1.0, color));
            }
        };
        grid(DMat3::IDENTITY, 40, palette.grid.gamma_multiply(0.5));
        for axis in [DVec3::X, DVec3::Y] {
            sheet.line(axis, Stroke::new(1.0, palette.weak.gamma_multiply(0.6)));
        }

        let (corner, font) = (rect.left_bottom() + vec2(10.0, -14.0), FontId::proportional(12.0));
        sheet.painter.text(corner, Align2::LEFT_CENTER, "grid: 1 unit", font, palette.weak);

        let matrix = restrict(sequence.at(progress, false));
        for stop in (0..sequence.len()).filter(|&stop| (stop as f64) < progress) {
            sheet.figure(
                restrict(sequence.at(stop as f64, false)),
                Some(palette.weak.gamma_multiply(0.35)),
            );
        }
        grid(matrix, GRID_REACH, palette.accent.gamma_multiply(0.35));
        if reversed && sequence.len() > 1 {
            sheet.figure(restrict(sequence.at(progress, true)), Some(palette.ghosts[0]));
        }
        // In a lesson the arrows are the subject, and they run along its walls.
        let mut faded = Sheet { painter: sheet.painter.clone(), ..sheet };
        faded.painter.set_opacity(if desk.guidance.is_some() { 0.5 } else { 1.0 });
        faded.figure(matrix, None);
        if Classification::of_plane(matrix).singular {
            let text = "The matrix is singular: it flattens the plane";
            sheet.painter.text(
                rect.center_top() + vec2(0.0, 10.0),
                Align2::CENTER_TOP,
                text,
                bold(14.0),
                palette.warning,
            );
        } else if has_riders {
            riders::draw(&sheet, matrix, palette);
        }
        desk.marks().iter().for_each(|mark| draw_mark(&sheet, mark));
        let columns = [
            (matrix.z_axis, matrix.z_axis + matrix.x_axis),
            (matrix.z_axis, matrix.z_axis + matrix.y_axis),
            (DVec3::Z, matrix.z_axis),
        ];
        let colors = [palette.axes[0], palette.axes[1], palette.ghosts[1]];
        for (index, ((from, to), color)) in
            columns.into_iter().zip(colors).enumerate().filter(|_| desk.shows_columns())
        {
            if let Some((from, to)) = sheet.point(from).zip(sheet.point(to)) {
                flat_arrow(&sheet.painter, from, to, color);
                if from.distance(to) > 20.0 && desk.can_pose() {
                    let beyond = to + (to - from).normalized() * vec2(46.0, 22.0);
                    label(&sheet.painter, beyond, format!("column {}", index + 1), color);
                }
                if let Some(touches) = touches {
                    knob(&sheet.painter, to, color, touches[index].is_lit);
                }
            }
        }
    }

    fn steer(&mut self, ui: &Ui, hand: &mut Hand, rect: Rect) -> Sheet {
        let response = ui.interact(rect, ui.scope_id().with("plane"), Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "plane"));
        let fingers = two_fingers_on(ui, &response);
        if response.hovered() || fingers.is_some() {
            self.zoom = (self.zoom
                + ui.input(|input| input.zoom_delta().ln() + input.smooth_scroll_delta.y / 400.0))
            .clamp(-2.5, 2.5);
        }
        let scale = rect.size().min_elem().max(1.0) / 9.0 * self.zoom.exp();
        hand.enter(ui, &response);
        let hint = || "Drag to pan · wheel to zoom".to_owned();
        if let Some(drag) = hand.offer("nothing", Rank::Nothing, Some(0.0), hint).drag {
            self.pan = hand.remember(|| self.pan) + (drag.to - drag.from) / scale;
        } else if !response.dragged_by(egui::PointerButton::Primary) {
            self.pan += response.drag_delta() / scale;
        }
        self.pan += fingers.map_or(egui::Vec2::ZERO, |it| it.translation_delta) / scale;
        let origin = rect.center() + (self.pan + vec2(-1.0, 0.6)) * scale;
        let screen_from_plane = DMat3::from_scale_angle_translation(
            dvec2(1.0, -1.0) * f64::from(scale),
            0.0,
            dvec2(origin.x.into(), origin.y.into()),
        );
        Sheet { painter: ui.painter_at(rect), screen_from_plane }
    }
}

fn draw_mark(sheet: &Sheet, &PlacedMark { ref outline, label: ref text, color }: &PlacedMark) {
    let at = |point: DVec3| sheet.point(point.with_z(1.0));
    let named_at = match outline {
        Outline::Ghost(matrix) => {
            sheet.figure(restrict(*matrix), Some(color));
            sheet.point(restrict(*matrix) * dvec3(1.0, 2.8, 1.0))
        }
        Outline::Arrow([from, to]) => {
            let Some((from, to)) = at(*from).zip(at(*to)) else { return };
            flat_arrow(&sheet.painter, from, to, color);
            Some(
                to + (to - from).normalized()
                    * vec2(12.0 + 4.0 * text.chars().count() as f32, 18.0),
            )
        }
        Outline::Point(point) => {
            let Some(point) = at(*point) else { return };
            sheet.painter.circle(point, 11.0, color.gamma_multiply(0.25), (2.0, color));
            Some(point - vec2(0.0, 24.0))
        }
        Outline::At(point) => at(*point),
        Outline::Path(points) => {
            for [from, to] in points.array_windows() {
                sheet.segment(from.with_z(1.0), to.with_z(1.0), (1.6, color));
            }
            at(points[points.len() / 2])
        }
        Outline::Aim(_) | Outline::Answers(_) | Outline::Trail(_) | Outline::Pixel(_) => None,
    };
    if let Some(center) = named_at.filter(|_| !text.is_empty()) {
        label(&sheet.painter, center, text.clone(), color);
    }
}

/// On a plate, since it may lie over the figure.
fn label(painter: &Painter, center: Pos2, text: String, color: Color32) {
    let galley = painter.layout_no_wrap(text, bold(12.5), color);
    let rect = Rect::from_center_size(center, galley.size());
    painter.rect_filled(rect.expand2(vec2(4.0, 1.0)), 3, Palette::of(painter.ctx()).backdrop[0]);
    painter.galley(rect.min, galley, color);
}

fn offer_column(sheet: &Sheet, desk: &mut Desk, matrix: glam::DMat4, column: usize) -> Touch {
    let tip = columns::tip(matrix, column, 1.0);
    let origin = if column == ORIGIN { DVec3::ZERO } else { columns::tip(matrix, ORIGIN, 1.0) };
    let position = sheet.point((origin + tip).with_z(1.0));
    let hint = || format!("{} · Ctrl snaps · Esc cancels", columns::hint(column));
    let touch = desk.hand.offer_tip(column, position, GRIP, hint);
    if let Some(drag) = touch.drag.filter(|drag| drag.has_changed) {
        let (scale, by) = (sheet.screen_from_plane.x_axis.x, drag.to - drag.from);
        let wanted = desk.hand.remember(|| tip) + dvec3(by.x.into(), (-by.y).into(), 0.0) / scale;
        let wanted = wanted.map(|part| drag.snapped(part, round_step(SNAP_POINTS / scale)));
        columns::set_tip(&mut desk.bench, true, matrix, (column, 1.0), wanted);
    }
    touch
}
