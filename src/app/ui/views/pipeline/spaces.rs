//! The scene and the camera's frustum in one of the spaces, or on the way between two.

use egui::{Align2, Rect, Ui, vec2};
use glam::{DMat4, DVec3};

use super::morph::{Morph, SPACES};
use super::vertices::Vertices;
use crate::app::ui::Desk;
use crate::app::ui::theme::bold;
use crate::app::ui::viewport::{Framer, Stage, ball_around, gizmos, marks, model, posing, trail};
use crate::rotation::Axis;
use crate::transform::{Aim, Camera, Lens, PixelOrigin, normal_matrix};

pub fn draw(
    ui: &Ui,
    desk: &mut Desk,
    rect: Rect,
    morph: &Morph,
    progress: f64,
    vertices: &mut Vertices,
    framer: &mut Framer,
) {
    let (from_local, from_world) =
        (morph.shown_from_local(progress), morph.shown_from_world(progress));
    let needed = framing(morph, desk.selection_size().in_own_units, progress);
    let (center, radius) = framer.follow(ui, &desk.hand, needed);
    let mut stage = Stage::around(ui, desk, rect, "scene", center, 1.05 * radius);
    let palette = stage.palette;
    let name = format!("{} space", SPACES[progress.round() as usize].0);
    stage.text(
        rect.left_top() + vec2(10.0, 8.0),
        Align2::LEFT_TOP,
        &name,
        bold(14.0),
        palette.text,
    );
    vertices.offer(&mut stage, &mut desk.bench, &morph.pipeline, from_local, progress > 3.0);
    // From view space on, the camera is the origin.
    if let Some(from_world) = from_world.filter(|_| progress <= 1.0) {
        offer_camera(&mut stage, desk, morph.camera, from_world);
    }
    if progress == 1.0 {
        posing::offer(&mut stage, desk);
    }
    match from_world {
        Some(from_world) => {
            model::scene(&mut stage, &desk.bench);
            let lighting =
                normal_matrix(morph.shown_from_world(progress.min(2.0)).unwrap_or(DMat4::IDENTITY));
            for mesh in &mut stage.list.meshes {
                mesh.kept = mesh.world_from_local.transpose() * morph.kept(progress);
                mesh.world_from_local = from_world * mesh.world_from_local;
                mesh.normal_matrix = lighting * mesh.normal_matrix;
            }
            draw_frustum(&mut stage, morph, from_world, progress);
        }
        None => model::solid(&mut stage, desk, from_local),
    }
    if progress <= 2.0
        && let Some(from_world) = from_world
    {
        stage.ground(desk);
        // The ground puts its grid first.
        let (_, world_from_grid) = &mut stage.list.kept[0];
        *world_from_grid = from_world * *world_from_grid;
        stage.list.shadow.take_if(|_| progress != 1.0);
        trail::way(&mut stage, desk, from_world);
        marks::draw_in(&mut stage, desk, from_world);
    }
    draw_axes(&mut stage, morph, progress, radius);
    if progress == 1.0 {
        stage.compass(desk);
    }
    stage.close(desk);
}

/// The centre and radius of the ball to show, for a node that reaches this far from its origin.
fn framing(morph: &Morph, reach: f64, progress: f64) -> (DVec3, f64) {
    let (frustum, node) = (morph.pipeline.frustum(), gizmos::extremes(reach));
    // A far plane that is far away would leave the scene a speck, so the frame stops short of it.
    let in_view = |point: DVec3| -morph.pipeline.view.transform_point3(point).z;
    let furthest = node
        .map(|point| in_view(morph.pipeline.world.project_point3(point)))
        .into_iter()
        .fold(0.0, f64::max);
    let depth = ((1.25 * furthest - morph.camera.near) / (morph.camera.far - morph.camera.near))
        .clamp(0.01, 1.0);
    let ball = |space: f64| {
        let corners = (0..8).map(|index| {
            if space > 3.0 {
                frustum[index]
            } else {
                frustum[index % 4].lerp(frustum[index], depth)
            }
        });
        let frustum =
            morph.shown_from_world(space).filter(|_| space > 0.0).into_iter().flat_map(|matrix| {
                corners.clone().map(move |corner| matrix.project_point3(corner))
            });
        let node = node.into_iter().filter(|_| space < 3.0).map(|point| {
            morph
                .shown_from_local(space)
                .project_point3(point * if space == 0.0 { 1.5 } else { 1.0 })
        });
        ball_around(frustum.chain(node).chain([DVec3::ZERO].into_iter().filter(|_| space != 1.0)))
    };
    match progress {
        // The frustum does not shrink evenly while it is divided, so the frame follows it closely.
        3.0..4.0 if depth == 1.0 => ball(progress),
        _ => {
            let (from, from_radius) = ball(progress.floor());
            let (to, to_radius) = ball(progress.ceil());
            let fraction = progress.fract();
            (from.lerp(to, fraction), from_radius + (to_radius - from_radius) * fraction)
        }
    }
}

/// The camera can be moved, and so can the point that it looks at.
fn offer_camera(stage: &mut Stage, desk: &mut Desk, mut camera: Camera, from_world: DMat4) {
    let color = stage.palette.accent;
    let mut drag = |name: &str, point: &mut DVec3, hint: &str| {
        let pull = stage.tip(name, from_world, *point, hint);
        *point = pull.moved.unwrap_or(*point);
        stage.knob(from_world.project_point3(*point), color, pull.touch);
        pull.moved.is_some()
    };
    let mut has_moved = drag("camera", &mut camera.position, "Drag to move the camera");
    if let Aim::At { target, .. } = &mut camera.aim {
        has_moved |= drag("target", target, "Drag to move the point that the camera looks at");
    }
    if has_moved && camera.check().is_ok() {
        desk.bench.edit("change of camera", |scene| scene.camera = Some(camera));
    }
}

fn draw_frustum(stage: &mut Stage, morph: &Morph, from_world: DMat4, progress: f64) {
    let (corners, color) = (
        morph.pipeline.frustum().map(|corner| from_world.project_point3(corner)),
        stage.palette.accent,
    );
    let sketch = &mut stage.list.sketch;
    gizmos::BOX_EDGES
        .into_iter()
        .for_each(|[from, to]| sketch.line(corners[from], corners[to], 1.5, color));
    sketch.quad([0, 1, 3, 2].map(|index| corners[index]), color.gamma_multiply(0.14));
    sketch.quad([4, 5, 7, 6].map(|index| corners[index]), color.gamma_multiply(0.05));
    if progress <= 3.0 {
        let eye = from_world.project_point3(morph.camera.position);
        if matches!(morph.camera.lens, Lens::Perspective { .. }) {
            corners[..4]
                .iter()
                .for_each(|&corner| sketch.line(eye, corner, 1.0, color.gamma_multiply(0.6)));
        }
        stage.list.overlay.dot(eye, 9.0, color);
        if let Some(position) = stage.to_screen(eye) {
            stage.text(
                position - vec2(0.0, 9.0),
                Align2::RIGHT_BOTTOM,
                "camera",
                bold(12.5),
                color,
            );
        }
    } else if progress < 4.5 {
        stage.label(corners[2].midpoint(corners[3]), "near", color);
    }
    if progress < 4.5 {
        stage.label_beyond(
            corners[4].midpoint(corners[7]),
            corners[6].midpoint(corners[7]),
            "far",
            color,
        );
    }
}

/// The axes of the space that is on show, which stay put while the scene moves past them.
fn draw_axes(stage: &mut Stage, morph: &Morph, progress: f64, radius: f64) {
    let (origin, directions, length) = match progress.round() as u32 {
        0..=2 => (DVec3::ZERO, DVec3::ONE, 0.14 * radius),
        3 => (DVec3::ZERO, morph.clip_axes(), 0.22 * radius),
        4 => (DVec3::ZERO, morph.clip_axes(), 1.0),
        _ => {
            let downwards = if morph.camera.origin == PixelOrigin::TopLeft { -1.0 } else { 1.0 };
            (
                morph.screen_half_size() * DVec3::new(-1.0, -downwards, 0.0),
                DVec3::new(1.0, downwards, 0.0),
                0.6,
            )
        }
    };
    for axis in Axis::ALL.into_iter().filter(|axis| directions[axis.index()] != 0.0) {
        gizmos::axis_line(stage, origin, origin + axis.unit() * directions * length, axis);
    }
}
