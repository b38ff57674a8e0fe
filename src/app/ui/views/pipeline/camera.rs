use egui::{DragValue, Ui};
use glam::DVec3;

use crate::app::ui::widgets::{Field, angles_row, choose, choose_at_end, row_label, vector_row};
use crate::rotation::{AngleUnit, EulerAngles, EulerConvention};
use crate::transform::{Aim, Camera, ClipSpace, Lens, PixelOrigin};

/// Says whether the camera was changed. It may be left impossible, on its way to another.
pub fn editor(ui: &mut Ui, camera: &mut Camera, unit: AngleUnit) -> bool {
    let before = *camera;
    kinds(ui, camera);
    vector_row(ui, "position", "camera position", &mut camera.position, Field::PLAIN);
    match &mut camera.aim {
        Aim::At { target, up } => {
            vector_row(ui, "target", "target", target, Field::PLAIN);
            vector_row(ui, "up", "up", up, Field::PLAIN);
        }
        Aim::Direction(degrees) => {
            let mut angles = EulerAngles::new(EulerConvention::YAW_PITCH_ROLL, *degrees);
            angles_row(ui, "camera angle", &mut angles, unit);
            *degrees = angles.degrees;
        }
    }
    let labelled = |ui: &mut Ui, name: &str, value: &mut f64, field: Field| {
        let label = row_label(ui, name);
        if name == "fov" {
            label.on_hover_text("The field of view, from the top of the picture to the bottom");
        }
        field.show(ui, name, value).changed()
    };
    ui.horizontal(|ui| {
        match &mut camera.lens {
            Lens::Parallel { height } => _ = labelled(ui, "height", height, Field::PLAIN),
            Lens::Perspective { fov } => {
                let mut angle = unit.express(*fov);
                if labelled(ui, "fov", &mut angle, Field::angle(unit).narrow()) {
                    *fov = unit.to_degrees(angle);
                }
            }
        }
        labelled(ui, "aspect", &mut camera.aspect, Field::PLAIN);
    });
    ui.horizontal(|ui| {
        labelled(ui, "near", &mut camera.near, Field::PLAIN);
        labelled(ui, "far", &mut camera.far, Field::PLAIN);
    });
    ui.horizontal(|ui| {
        row_label(ui, "screen");
        for (side, name) in camera.screen.iter_mut().zip(["screen width", "screen height"]) {
            ui.add(
                DragValue::new(side)
                    .range(1..=16_384)
                    .clamp_existing_to_range(false)
                    .update_while_editing(false),
            )
            .accessible_name(name);
        }
        choose_at_end(
            ui,
            &mut camera.origin,
            &[(PixelOrigin::TopLeft, "top left"), (PixelOrigin::BottomLeft, "bottom left")],
        );
    });
    ui.horizontal(|ui| {
        row_label(ui, "API").on_hover_text(
            "Depth runs from −1 to 1 in OpenGL, and from 0 to 1 in WebGPU, \
             Direct3D and Vulkan. In Vulkan y points down.",
        );
        choose(
            ui,
            &mut camera.clip_space,
            &[
                (ClipSpace::OpenGl, "OpenGL"),
                (ClipSpace::WebGpu, "WebGPU"),
                (ClipSpace::Vulkan, "Vulkan"),
            ],
        );
    });
    *camera != before
}

/// Switching to the other kind of aim or lens keeps the picture as it is, as far as it can.
fn kinds(ui: &mut Ui, camera: &mut Camera) {
    let (rotation, middle) = (camera.rotation(), camera.near.midpoint(camera.far).abs().max(1e-3));
    ui.horizontal(|ui| {
        let mut looks_at = matches!(camera.aim, Aim::At { .. });
        if choose(ui, &mut looks_at, &[(true, "look at"), (false, "direction")]) {
            camera.aim = match looks_at {
                true => Aim::At {
                    target: camera.position + rotation * DVec3::NEG_Z * middle,
                    up: rotation * DVec3::Y,
                },
                false => Aim::Direction(
                    EulerAngles::from_quat(EulerConvention::YAW_PITCH_ROLL, rotation).degrees,
                ),
            };
        }
        let mut is_parallel = matches!(camera.lens, Lens::Parallel { .. });
        if choose_at_end(ui, &mut is_parallel, &[(false, "perspective"), (true, "parallel")]) {
            camera.lens = match camera.lens {
                Lens::Perspective { fov } => Lens::Parallel {
                    height: 2.0 * middle * (fov.clamp(1.0, 170.0) / 2.0).to_radians().tan(),
                },
                Lens::Parallel { height } => {
                    Lens::Perspective { fov: 2.0 * (height / 2.0).atan2(middle).to_degrees() }
                }
            };
        }
    });
}
