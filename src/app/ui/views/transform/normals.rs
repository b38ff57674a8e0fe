//! The same model twice: with its normals carried by M, and by the inverse transpose.

use egui::{Align2, Color32, Mesh, Rect, Ui, pos2, vec2};
use glam::{DMat3, DMat4, DVec3};

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::viewport::normals::{Quills, angle_error};
use crate::app::ui::viewport::{Framer, Stage, cells, gizmos, model, posing};
use crate::app::ui::widgets::{Formula, Grid, angle_text, caption, column_colors, warning};
use crate::transform::{Classification, normal_matrix};

/// The largest error is looked for among at most about this many normals a part.
const MOST_NORMALS: usize = 20_000;
/// The colour map's stops, as in `mesh.wgsl`.
const HEAT: [Color32; 3] = [
    Color32::from_rgb(218, 224, 231),
    Color32::from_rgb(255, 203, 63),
    Color32::from_rgb(218, 39, 39),
];

pub struct Normals {
    color_map: bool,
    show_planes: bool,
    quills: Quills,
    framer: Framer,
}

impl Default for Normals {
    fn default() -> Self {
        Self {
            color_map: true,
            show_planes: true,
            quills: Quills::at_most(60),
            framer: Framer::default(),
        }
    }
}

/// In degrees, over the selected node's meshes and those below it.
fn largest_error(desk: &Desk, world: DMat4) -> Option<f64> {
    let errors = model::pieces(desk, world).filter_map(|(_, mesh, world)| {
        let (wrong, right) = (DMat3::from_mat4(world), normal_matrix(world));
        let normals = mesh.parts().iter().map(|part| &part.geometry.normals);
        let spread =
            normals.flat_map(|normals| normals.iter().step_by(1 + normals.len() / MOST_NORMALS));
        spread
            .map(|normal| angle_error(wrong * normal.as_dvec3(), right * normal.as_dvec3()))
            .reduce(f64::max)
    });
    errors.reduce(f64::max).map(f64::to_degrees)
}

impl Normals {
    pub fn options(&mut self, options: &mut Options<'_>) {
        options.switch("error-colours", &mut self.color_map);
        options.switch("tangent-planes", &mut self.show_planes);
    }

    pub fn controls(&mut self, ui: &mut Ui, desk: &Desk, world: DMat4) {
        let (found, unit) = (Classification::of(world), desk.notation.unit);
        let error = largest_error(desk, world);
        if error.is_some() {
            ui.horizontal(|ui| {
                ui.checkbox(&mut self.color_map, "colour by error");
                ui.checkbox(&mut self.show_planes, "tangent planes");
            });
        }
        match error {
            Some(error) => {
                Formula::new(&format!("largest error by M: {}", angle_text(error, unit).trim()))
                    .show(ui)
            }
            None => warning(ui, "This node and those below it have no normals."),
        };
        let inverse = DMat3::from_mat4(world).try_inverse().filter(|_| !found.singular);
        if found.class.is_rigid() {
            caption(
                ui,
                "The two agree, because M is rigid: its inverse is its transpose, so N is M itself.",
            );
        } else if found.class.keeps_angles() {
            caption(
                ui,
                "The two agree, because M scales evenly: N is M over the scale squared, and normals are normalised anyway.",
            );
        } else if inverse.is_none() {
            warning(
                ui,
                "M is singular and has no inverse. Its cofactor matrix, below, still gives the normals' direction.",
            );
        } else {
            caption(
                ui,
                "M does not keep angles, so it tilts normals towards the way it stretches. N, for the world matrix:",
            );
        }
        let shown = inverse.map_or_else(|| normal_matrix(world), |inverse| inverse.transpose());
        Grid { name: "N", columns: 3, color: &column_colors(Palette::of(ui)) }
            .show(ui, &shown.to_rows_array());
    }

    pub fn draw(&mut self, ui: &Ui, desk: &mut Desk, rect: Rect, world: DMat4) {
        let center = world.project_point3(DVec3::ZERO);
        let extent = gizmos::extremes(desk.selection_size().in_own_units)
            .map(|point| world.project_point3(point) - center);
        let radius = self.framer.frame(ui, &desk.hand, extent).1;
        let worst = largest_error(desk, world).unwrap_or(0.0);
        // A scale that rounding alone could fill would paint noise.
        let scale = worst.max(1.0);
        for (is_wrong, cell) in [true, false].into_iter().zip(cells(rect, 2)) {
            let title = if is_wrong { "normals by M" } else { "normals by (M⁻¹)ᵀ" };
            let mut stage = Stage::around(
                ui,
                desk,
                cell,
                title,
                if center.is_finite() { center } else { DVec3::ZERO },
                // A low picture needs room for its title and its legend.
                if cell.aspect_ratio() > 1.3 { 1.75 } else { 1.25 } * radius,
            );
            posing::offer(&mut stage, desk);
            for (node, mesh, world) in model::pieces(desk, world) {
                stage.list.meshes.extend(model::parts(
                    &mesh,
                    world,
                    model::tint(desk.bench.evaluation(), node),
                ));
            }
            for mesh in &mut stage.list.meshes {
                if is_wrong {
                    mesh.carry_normals_by_model_matrix();
                }
                mesh.error_scale = if self.color_map { scale.to_radians() as f32 } else { 0.0 };
            }
            self.quills.draw(&mut stage, desk, world, 0.16 * radius, is_wrong, self.show_planes);
            let error = format!("largest error {:.2}°", if is_wrong { worst } else { 0.0 });
            stage.title(title, &error, stage.palette.weak);
            if self.color_map && is_wrong {
                legend(&stage, scale);
            }
            stage.close(desk);
        }
    }
}

fn legend(stage: &Stage, largest: f64) {
    let bar =
        Rect::from_center_size(stage.rect.center_bottom() - vec2(0.0, 52.0), vec2(180.0, 10.0));
    let mut gradient = Mesh::default();
    for (stop, color) in (0..).zip(HEAT) {
        let x = bar.left() + bar.width() * stop as f32 / 2.0;
        [bar.top(), bar.bottom()]
            .into_iter()
            .for_each(|y| gradient.colored_vertex(pos2(x, y), color));
        if stop > 0 {
            gradient.add_triangle(2 * stop - 2, 2 * stop - 1, 2 * stop);
            gradient.add_triangle(2 * stop - 1, 2 * stop, 2 * stop + 1);
        }
    }
    stage.painter.add(gradient);
    stage.text(
        bar.left_center() - vec2(6.0, 0.0),
        Align2::RIGHT_CENTER,
        "0°",
        mono(),
        stage.palette.text,
    );
    stage.text(
        bar.right_center() + vec2(6.0, 0.0),
        Align2::LEFT_CENTER,
        &format!("{largest:.1}°"),
        mono(),
        stage.palette.text,
    );
}
