//! The part of the import panel that shows a log's body: once, or once for each reading that fits.

use egui::{Button, Response, Sense, Ui, vec2};
use glam::{DMat4, DVec3};

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::{Orbit, Stage, gizmos, model};
use crate::formats::{Column, LogOptions, LogPreview};
use crate::rotation::Representation;
use crate::scene::Scene;

const MOST_OFFERS: usize = 8;
/// Of an offer, in points.
const LEAST_WIDTH: f32 = 160.0;

/// One answer to a log's question.
pub struct Offer {
    pub reading: LogOptions,
    label: String,
    scene: Scene,
}

pub fn offers(preview: &LogPreview) -> Vec<Offer> {
    let forms: Vec<_> = preview
        .readings()
        .iter()
        .map(|it| it.layout.as_ref().and_then(|it| it.rotation()))
        .collect();
    let offer = |(reading, form): (&LogOptions, &Option<Representation>)| {
        let columns = &reading.layout.as_ref()?.0;
        let parts: Vec<(usize, &Column)> =
            columns.iter().enumerate().filter(|(_, it)| it.in_rotation().is_some()).collect();
        let mut label = match form {
            None => "position only".to_owned(),
            Some(Representation::Matrix)
                if *parts[1].1 == Column::Rotation(Representation::Matrix, 1) =>
            {
                "matrix, by rows".to_owned()
            }
            Some(Representation::Matrix) => "matrix, by columns".to_owned(),
            Some(_) if parts.len() == 3 && form.is_some_and(|it| it.count() == 4) => {
                "quaternion with no w".to_owned()
            }
            Some(form) => form.to_string(),
        };
        label.extend(reading.angle_unit.map(|unit| format!(", {unit}")));
        if *form != Some(Representation::Matrix)
            && forms.iter().filter(|other| *other == form).count() > 1
        {
            label.extend(parts.first().map(|(place, _)| format!(", from column {}", place + 1)));
        }
        Some(Offer { label, scene: preview.scene(reading).ok()?.scene, reading: reading.clone() })
    };
    preview.readings().iter().zip(&forms).filter_map(offer).take(MOST_OFFERS).collect()
}

/// Gives the one that was clicked.
pub fn show<'a>(
    ui: &mut Ui,
    desk: &mut Desk,
    offers: &'a [Offer],
    (chosen, progress): (&LogOptions, f64),
) -> Option<&'a Offer> {
    let mut clicked = None;
    let in_a_row = ((ui.available_width() / LEAST_WIDTH) as usize).clamp(2, 4).min(offers.len());
    for row in offers.chunks(in_a_row) {
        ui.columns(in_a_row, |columns| {
            for (ui, offer) in columns.iter_mut().zip(row) {
                let (_, response) =
                    ui.allocate_exact_size(vec2(ui.available_width(), 150.0), Sense::CLICK);
                let is_clicked = response.clicked();
                picture(ui, desk, response, Some(&offer.scene), progress);
                let is_chosen = offer
                    .reading
                    .layouts()
                    .map(ToString::to_string)
                    .eq(chosen.layouts().map(ToString::to_string));
                let button = Button::new(&offer.label)
                    .selected(is_chosen)
                    .min_size(vec2(ui.available_width(), 22.0));
                if ui.add(button).clicked() || is_clicked {
                    clicked = Some(offer);
                }
            }
        });
    }
    clicked
}

/// The time that lies some share of the way through a scene's clip.
pub fn time_at(scene: &Scene, progress: f64) -> f64 {
    let (start, end) = scene.clips.first().and_then(|clip| clip.time_range()).unwrap_or_default();
    start + progress * (end - start)
}

/// The first body, with its own axes.
pub fn picture(
    ui: &mut Ui,
    desk: &mut Desk,
    response: Response,
    scene: Option<&Scene>,
    progress: f64,
) {
    let Some(scene) = scene else {
        ui.painter().rect_filled(response.rect, 4, Palette::of(ui).well);
        return;
    };
    let rotation =
        scene.state_of(0, scene.clips.first(), time_at(scene, progress)).pose.rotation.quat();
    let upright = scene.presentation.up.world_from_upright();
    let camera = Orbit::new([32.0, -20.0], upright).close_up(
        DVec3::ZERO,
        1.45,
        response.rect.aspect_ratio().into(),
    );
    let mut stage = Stage::through(camera, DVec3::ZERO, response, ui, desk);
    stage.list.up = upright * DVec3::Y;
    if let Some(mesh) = &scene.nodes[0].mesh {
        let world = DMat4::from_scale_rotation_translation(
            DVec3::splat(1.0 / mesh.reach()),
            rotation,
            DVec3::ZERO,
        );
        stage.list.meshes.extend(model::parts(mesh, world, egui::Color32::WHITE));
    }
    gizmos::frame(&mut stage, DMat4::from_quat(rotation), 1.15, "", true);
    stage.compass(desk);
    stage.close(desk);
}
