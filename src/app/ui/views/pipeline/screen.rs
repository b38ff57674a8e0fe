//! What the camera sees, with the pixel of the vertex that is followed.

use egui::{Align2, Color32, Rect, Sense, StrokeKind, Ui, vec2};
use glam::DMat4;

use super::vertices::Vertices;
use crate::app::ui::Desk;
use crate::app::ui::theme::{Palette, bold, mono};
use crate::app::ui::viewport::marks::{Outline, PlacedMark};
use crate::app::ui::viewport::{Stage, model, posing, skeleton, trail};
use crate::transform::{Camera, ClipSpace, Pipeline, PixelOrigin};

pub fn draw(
    ui: &Ui,
    desk: &mut Desk,
    rect: Rect,
    camera: &Camera,
    pipeline: &Pipeline,
    vertices: &mut Vertices,
) {
    let (palette, painter) = (Palette::of(ui), ui.painter_at(rect));
    let [width, height] = camera.screen;
    let (screen, room) =
        (vec2(width as f32, height as f32), (rect.size() - vec2(20.0, 90.0)).max(vec2(1.0, 1.0)));
    let picture = Rect::from_center_size(
        rect.center(),
        (screen * (room / screen).min_elem()).max(vec2(1.0, 1.0)),
    );
    painter.rect_filled(rect, 0, palette.well);
    painter.text(
        rect.left_top() + vec2(10.0, 8.0),
        Align2::LEFT_TOP,
        "what the camera sees",
        bold(14.0),
        palette.text,
    );
    painter.text(
        picture.right_bottom() + vec2(0.0, 4.0),
        Align2::RIGHT_TOP,
        format!("{width} × {height} pixels"),
        mono(),
        palette.weak,
    );

    // Whatever API is being studied, this picture is drawn by WebGPU.
    let mut drawn = *camera;
    drawn.clip_space = ClipSpace::WebGpu;
    let response =
        ui.interact(picture, ui.scope_id().with("camera's picture"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "camera's picture"));
    desk.hand.enter(ui, &response);
    let mut stage =
        Stage::through((pipeline.view, drawn.projection()), camera.position, response, ui, desk);
    vertices.offer(&mut stage, &mut desk.bench, pipeline, pipeline.world, true);
    posing::offer(&mut stage, desk);
    model::scene(&mut stage, &desk.bench);
    stage.ground(desk);
    trail::way(&mut stage, desk, DMat4::IDENTITY);
    skeleton::draw(&mut stage, desk);
    let is_asked = desk.guidance.as_ref().is_some_and(|guidance| guidance.hides_answers);
    if let Some(pixel) = vertices.pixel(&desk.bench, pipeline).filter(|_| !is_asked) {
        highlight(&stage, camera, pixel.round().as_vec2().to_array().into(), palette.ghosts[1]);
    }
    for PlacedMark { outline, label, color } in desk.marks() {
        if let Outline::Pixel(pixel) = outline {
            // One that is off the screen waits at its edge.
            let center = stage
                .rect
                .clamp(cell_of(&stage, camera, pixel.as_vec2().to_array().into()).center());
            stage.painter.circle(center, 9.0, color.gamma_multiply(0.25), (2.0, *color));
            stage.text(center + vec2(0.0, 11.0), Align2::CENTER_TOP, label, bold(12.5), *color);
        }
    }
    painter.rect_stroke(stage.rect, 0, (1.5, palette.accent), StrokeKind::Outside);
    stage.close(desk);
}

/// Where one of the camera's pixels is drawn.
fn cell_of(stage: &Stage, camera: &Camera, pixel: egui::Vec2) -> Rect {
    let [width, height] = camera.screen.map(|side| side as f32);
    let size = stage.rect.size() / vec2(width, height);
    let row = if camera.origin == PixelOrigin::TopLeft { pixel.y } else { height - 1.0 - pixel.y };
    Rect::from_min_size(stage.rect.min + vec2(pixel.x, row) * size, size)
}

/// Fills one of the camera's pixels, and points at it from the edges that it is counted from.
fn highlight(stage: &Stage, camera: &Camera, pixel: egui::Vec2, color: Color32) {
    let (rect, from_top) = (stage.rect, camera.origin == PixelOrigin::TopLeft);
    let cell = cell_of(stage, camera, pixel);
    let (center, faint) = (cell.center(), color.gamma_multiply(0.55));
    let edge = if from_top { rect.top() } else { rect.bottom() };
    stage.painter.hline(rect.left()..=center.x, center.y, (1.0, faint));
    stage.painter.line_segment([egui::pos2(center.x, edge), center], (1.0, faint));
    stage.painter.rect_filled(cell.union(Rect::from_center_size(center, vec2(3.0, 3.0))), 0, color);
    let (anchor, inwards) =
        if from_top { (Align2::LEFT_TOP, 3.0) } else { (Align2::LEFT_BOTTOM, -3.0) };
    stage.text(
        egui::pos2(center.x.min(rect.right() - 66.0) + 4.0, edge + inwards),
        anchor,
        &format!("{} across", pixel.x + 0.0),
        mono(),
        color,
    );
    stage.text(
        egui::pos2(rect.left() + 4.0, center.y.max(rect.top() + 18.0) - 2.0),
        Align2::LEFT_BOTTOM,
        &format!("{} {}", pixel.y + 0.0, if from_top { "down" } else { "up" }),
        mono(),
        color,
    );
}
