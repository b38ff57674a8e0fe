//! A vertex's way from its node's coordinates to its pixel.

mod camera;
mod factors;
mod handles;
mod morph;
mod screen;
mod spaces;
mod vertices;

use egui::{Align2, Rect, Ui};
use glam::DVec3;

use self::factors::Factors;
use self::vertices::Vertices;
use super::view::View;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, bold};
use crate::app::ui::viewport::Framer;
use crate::app::ui::widgets::{Section, Stepper, caption, error_text, pose_fields, sentence};
use crate::app::workbench::Cache;
use crate::transform::{Aim, Camera, CameraError, Pipeline};

const SPACES: Section<'_> =
    Section { title: "Spaces", formula: "clip = P · V · W · p", sentence: "" };
const VERTEX: Section<'_> = Section {
    title: "One vertex",
    formula: "",
    sentence: "Click or drag a vertex in either picture, or type a point.",
};
const TABLE: Section<'_> =
    Section { title: "Every vertex", formula: "in clip space", sentence: "" };
const CAMERA: Section<'_> =
    Section { title: "Camera", formula: "V and P", sentence: "It is saved with the scene." };
const NODE: Section<'_> = Section {
    title: "The node's pose",
    formula: "W = T · R · S",
    sentence: "In its parent's frame.",
};

/// Which of the inspector's sections are open.
#[derive(Clone, Copy, Default)]
struct Unfolded {
    spaces: bool,
    vertex: bool,
    vertices: bool,
    camera: bool,
    pose: bool,
}

pub struct PipelineView {
    /// Along [`morph::SPACES`].
    stepper: Stepper,
    vertices: Vertices,
    factors: Factors,
    framer: Framer,
    /// The camera for a scene that has none, by clip and followed node, and where that node stands
    /// at rest. It stays put while the scene is edited.
    framing: Cache<(usize, Option<usize>), (Camera, Option<DVec3>)>,
    open: Unfolded,
}

impl PipelineView {
    pub fn new() -> Self {
        Self {
            stepper: Stepper::at(1.0),
            vertices: Vertices::default(),
            factors: Factors::default(),
            framer: Framer::default(),
            framing: Cache::default(),
            open: Unfolded { spaces: true, vertex: true, ..Unfolded::default() },
        }
    }

    /// A scene without one gets one that frames it, and that goes along with a figure that travels.
    fn camera(&mut self, desk: &Desk) -> Camera {
        let (scene, bench) = (desk.bench.scene(), &desk.bench);
        scene.camera.unwrap_or_else(|| {
            let followed = desk.viewpoint.followed(scene);
            let (mut camera, at_rest) = *self.framing.get((bench.clip_index(), followed), || {
                let clip = bench.clip().filter(|_| followed.is_none());
                (
                    scene.camera_or_framing(clip),
                    followed.map(|node| {
                        scene.evaluate(None, 0.0).nodes[node].world_from_local.w_axis.truncate()
                    }),
                )
            });
            let shift = at_rest
                .zip(desk.viewpoint.followed_place(bench))
                .map_or(DVec3::ZERO, |(at_rest, now)| now - at_rest);
            camera.position += shift;
            if let Aim::At { target, .. } = &mut camera.aim {
                *target += shift;
            }
            camera
        })
    }

    fn pipeline(&mut self, desk: &Desk) -> Result<Pipeline, CameraError> {
        Pipeline::new(&self.camera(desk), desk.bench.placed().world_from_local)
    }
}

impl View for PipelineView {
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let mut open = self.open;
        SPACES.show(ui, &mut open.spaces, |ui| self.section("spaces", ui, desk));
        VERTEX.show(ui, &mut open.vertex, |ui| self.section("vertex", ui, desk));
        TABLE.show(ui, &mut open.vertices, |ui| self.section("vertices", ui, desk));
        CAMERA.show(ui, &mut open.camera, |ui| self.section("camera", ui, desk));
        NODE.show(ui, &mut open.pose, |ui| self.section("pose", ui, desk));
        self.open = open;
    }

    fn sections(&self) -> Vec<&'static str> {
        vec!["spaces", "vertex", "vertices", "camera", "pose"]
    }

    /// They keep their size when the camera is impossible, so that a field being dragged stays put.
    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        let (mut camera, pipeline) = (self.camera(desk), self.pipeline(desk));
        match name {
            "spaces" => {
                ui.spacing_mut().button_padding.x = 6.0;
                self.stepper.show(ui, "space", &morph::SPACES.map(|space| space.0));
                caption(ui, morph::SPACES[self.stepper.value.round() as usize].1);
            }
            "vertex" => self.vertices.journey(ui, &desk.bench, pipeline.as_ref().ok(), &camera),
            "vertices" => self.vertices.table(ui, &desk.bench, pipeline.as_ref().ok()),
            "camera" => {
                if camera::editor(ui, &mut camera, desk.notation.unit) {
                    desk.bench.edit("change of camera", |scene| scene.camera = Some(camera));
                }
                if let Err(error) = &pipeline {
                    error_text(ui, &error.to_string());
                }
            }
            _ => pose_fields(ui, &mut desk.bench, desk.notation.unit),
        }
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let camera = self.camera(desk);
        match self.pipeline(desk) {
            Ok(pipeline) => {
                let (left, right) = match rect.aspect_ratio() > 1.0 {
                    true => rect.split_left_right_at_fraction(0.56),
                    false => rect.split_top_bottom_at_fraction(0.58),
                };
                spaces::draw(
                    ui,
                    desk,
                    left,
                    &morph::Morph::new(&camera, pipeline),
                    self.stepper.value,
                    &mut self.vertices,
                    &mut self.framer,
                );
                screen::draw(ui, desk, right, &camera, &pipeline, &mut self.vertices);
            }
            Err(error) => {
                let (painter, palette) = (ui.painter_at(rect), Palette::of(ui));
                painter.rect_filled(rect, 0, palette.backdrop[0]);
                let message = painter.layout(
                    sentence(&error.to_string()),
                    bold(15.0),
                    palette.error,
                    rect.width() - 60.0,
                );
                painter.galley(
                    Align2::CENTER_CENTER.anchor_size(rect.center(), message.size()).min,
                    message,
                    palette.error,
                );
            }
        }
    }

    fn display_options(&mut self, ui: &mut Ui, _: &mut Desk) {
        ui.checkbox(&mut self.factors.open, "matrices");
    }

    fn has_matrices(&self) -> bool {
        self.factors.open
    }

    fn matrices(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (camera, pipeline) = (self.camera(desk), self.pipeline(desk));
        self.factors.show(ui, &desk.bench, &camera, pipeline.ok(), self.stepper.value);
    }

    fn hint(&mut self) -> &'static str {
        "Drag the camera, a vertex or the model · drag on nothing to orbit"
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("spaces", &mut self.open.spaces);
        options.switch("vertex", &mut self.open.vertex);
        options.switch("vertices", &mut self.open.vertices);
        options.switch("camera", &mut self.open.camera);
        options.switch("pose", &mut self.open.pose);
        options.number("space", &mut self.stepper.value, 0.0..=(morph::SPACES.len() - 1) as f64);
        self.factors.options(options);
        self.vertices.options(options);
    }
}
