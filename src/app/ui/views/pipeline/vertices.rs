//! The selected node's vertices: the one that is followed, and the table of them all.

use egui::{Button, Color32, RichText, ScrollArea, Ui};
use glam::{DVec2, DVec3};

use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::widgets::{Field, Formula, caption, fixed, vector_row};
use crate::app::workbench::{Workbench, vertex_name};
use crate::transform::{Camera, Pipeline, PixelOrigin, Visibility};

/// Up to this many vertices all have a dot. Of more, only those out of the picture do.
pub const FEW: usize = 26;

#[derive(Clone, Copy)]
pub enum Followed {
    Vertex(usize),
    Typed(DVec3),
}

#[derive(Default)]
pub struct Vertices {
    /// What is followed, and on which node.
    pub(super) choice: Option<(usize, Followed)>,
}

pub fn count(bench: &Workbench) -> usize {
    bench.surface(bench.selection()).map_or(0, |mesh| mesh.vertex_count())
}

/// Some of the vertices, each with its index.
pub fn numbered(
    bench: &Workbench,
    range: std::ops::Range<usize>,
    stride: usize,
) -> Vec<(usize, DVec3)> {
    let surface = bench.surface(bench.selection());
    let all = surface.iter().flat_map(|mesh| mesh.vertices());
    range.clone().step_by(stride).zip(all.skip(range.start).step_by(stride)).collect()
}

fn cells(numbers: &[f64]) -> String {
    numbers.iter().map(|&number| format!("{:>9}", fixed(number, 4))).collect()
}

impl Vertices {
    pub fn options(&mut self, options: &mut Options<'_>) {
        let (mut vertex, mut point) = match self.choice {
            Some((node, Followed::Vertex(index))) => {
                (Some([node, index].map(|index| index as f64)), None)
            }
            Some((node, Followed::Typed(point))) => {
                (None, Some([node as f64, point.x, point.y, point.z]))
            }
            None => (None, None),
        };
        vertex.take_if(|_| {
            options.is_reading() && options.presentation.set.contains_key("followed-point")
        });
        options.optional("followed-vertex", &mut vertex);
        options.optional("followed-point", &mut point);
        let vertex =
            vertex.map(|[node, index]| (node as usize, Followed::Vertex(index as u32 as usize)));
        self.choice = vertex
            .or(point.map(|[node, x, y, z]| (node as usize, Followed::Typed(DVec3::new(x, y, z)))));
    }

    /// The point, and its index if it is a vertex. A node with no mesh has only its origin.
    pub fn followed(&self, bench: &Workbench) -> (DVec3, Option<usize>) {
        match self
            .choice
            .filter(|choice| choice.0 == bench.selection())
            .map_or(Followed::Vertex(0), |choice| choice.1)
        {
            Followed::Typed(point) => (point, None),
            Followed::Vertex(index) => numbered(bench, index..index + 1, 1)
                .pop()
                .map_or((DVec3::ZERO, None), |(_, point)| (point, Some(index))),
        }
    }

    /// The followed point's pixel, if it is in the picture.
    pub fn pixel(&self, bench: &Workbench, pipeline: &Pipeline) -> Option<DVec2> {
        let journey = pipeline.follow(self.followed(bench).0);
        journey.pixel.filter(|_| journey.visibility == Visibility::Visible)
    }

    pub fn journey(
        &mut self,
        ui: &mut Ui,
        bench: &Workbench,
        pipeline: Option<&Pipeline>,
        camera: &Camera,
    ) {
        let (palette, (mut point, index)) = (Palette::of(ui), self.followed(bench));
        let name = index.map_or_else(String::new, |index| {
            format!(
                "{}{}",
                if count(bench) > FEW { "#" } else { "" },
                vertex_name(index, count(bench))
            )
        });
        ui.horizontal(|ui| {
            if vector_row(ui, "local", "local point", &mut point, Field::PLAIN) {
                self.choice = Some((bench.selection(), Followed::Typed(point)));
            }
            ui.label(RichText::new(name).font(mono()).color(palette.ghosts[1]));
        });
        ui.spacing_mut().item_spacing.y = 2.0;
        let journey = pipeline.map(|pipeline| pipeline.follow(point));
        let steps = [
            ("world", journey.map(|journey| cells(&journey.world.to_array()))),
            ("view", journey.map(|journey| cells(&journey.view.to_array()))),
            ("clip", journey.map(|journey| cells(&journey.clip.to_array()))),
            ("÷ w", journey.and_then(|journey| journey.ndc).map(|ndc| cells(&ndc.to_array()))),
            (
                "pixel",
                journey
                    .and_then(|journey| journey.pixel)
                    .map(|pixel| format!("{:>9}{:>9}", fixed(pixel.x, 2), fixed(pixel.y, 2))),
            ),
        ];
        for (name, numbers) in steps {
            Formula::default()
                .colored(&format!("{name:<8}"), palette.weak)
                .plain(&numbers.unwrap_or_else(|| format!("{:>9}", "—")))
                .show(ui);
        }
        let corner = if camera.origin == PixelOrigin::TopLeft { "top" } else { "bottom" };
        let (verdict, color) =
            match journey.map(|journey| (journey.visibility, whole(journey.pixel))) {
                Some((Visibility::Visible, pixel)) => (
                    format!("Pixel {}, {} from the {corner} left.", pixel.x, pixel.y),
                    palette.ghosts[1],
                ),
                Some((Visibility::Clipped(plane), _)) => {
                    (format!("Clipped by the {plane} plane."), palette.error)
                }
                Some((Visibility::BehindCamera, _)) => {
                    ("Behind the camera: w ≤ 0, so it is not divided.".to_owned(), palette.error)
                }
                None => ("The camera is impossible.".to_owned(), palette.error),
            };
        ui.colored_label(color, verdict);
    }

    pub fn table(&mut self, ui: &mut Ui, bench: &Workbench, pipeline: Option<&Pipeline>) {
        let (palette, count, followed) = (Palette::of(ui), count(bench), self.followed(bench).1);
        if count == 0 {
            caption(ui, "This node has no mesh, so its origin is followed.");
            return;
        }
        let font = egui::FontId::monospace(if count <= FEW { 12.5 } else { 11.5 });
        let name_width = vertex_name(count - 1, count).len();
        let header =
            format!("{:name_width$}{:>8}{:>8}{:>8}{:>8}{:>10}", "", "x", "y", "z", "w", "pixel");
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().button_padding = egui::Vec2::ZERO;
        ui.spacing_mut().interact_size.y = 17.0;
        ui.label(RichText::new(header).font(font.clone()).weak());
        ScrollArea::vertical().max_height(6.0 * 17.0).min_scrolled_height(6.0 * 17.0).show_rows(
            ui,
            17.0,
            count,
            |ui, rows| {
                for (index, point) in numbered(bench, rows, 1) {
                    let (numbers, color) = table_row(pipeline, point, palette);
                    let text = format!("{:<name_width$}{numbers}", vertex_name(index, count));
                    let text = RichText::new(text).font(font.clone()).color(color);
                    if ui
                        .add(
                            Button::selectable(followed == Some(index), text)
                                .wrap_mode(egui::TextWrapMode::Truncate),
                        )
                        .clicked()
                    {
                        self.choice = Some((bench.selection(), Followed::Vertex(index)));
                    }
                }
            },
        );
    }
}

/// A point in clip space, and its pixel or why it has none.
fn table_row(pipeline: Option<&Pipeline>, point: DVec3, palette: &Palette) -> (String, Color32) {
    let journey = pipeline.map(|pipeline| pipeline.follow(point));
    let clip = journey
        .map_or([f64::NAN; 4], |journey| journey.clip.to_array())
        .map(|part| format!("{:>8}", fixed(part, 4)));
    let (end, color) = match journey.map(|journey| (journey.visibility, whole(journey.pixel))) {
        Some((Visibility::Visible, pixel)) => {
            (format!("{:>5}{:>5}", pixel.x, pixel.y), palette.text)
        }
        Some((Visibility::Clipped(_), _)) => (format!("{:>10}", "clipped"), palette.error),
        Some((Visibility::BehindCamera, _)) => (format!("{:>10}", "behind"), palette.error),
        None => (String::new(), palette.weak),
    };
    (clip.concat() + &end, color)
}

/// Adding zero keeps −0 from being printed.
fn whole(pixel: Option<DVec2>) -> DVec2 {
    pixel.unwrap_or_default().round() + 0.0
}
