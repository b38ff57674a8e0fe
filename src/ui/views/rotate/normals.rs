//! Scale, and what it does to normals.

use egui::{RichText, Ui};
use glam::{DMat3, DVec3};
use poselab::rotation::Axis;
use poselab::transform::normal_matrix;

use crate::ui::Shared;
use crate::ui::cache::Cache;
use crate::ui::theme::Palette;
use crate::ui::viewport::{Stage, gizmos};
use crate::ui::views::topic::Topic;
use crate::ui::widgets::{Field, Section, choose_at_end, slider_row};

/// A node with many parts below it shows the normals of only the first few.
const MOST_PARTS: usize = 16;

/// A node, and some positions and normals on its mesh.
type Samples = (usize, Vec<(DVec3, DVec3)>);

#[derive(Default)]
pub struct Normals {
    show: bool,
    by_model_matrix: bool,
    samples: Cache<(usize, usize), Vec<Samples>>,
}

impl Topic for Normals {
    fn section(&self) -> Section<'static> {
        Section {
            title: "Scale and normals",
            formula: "n′ = (M⁻¹)ᵀ n",
            sentence: "Under an uneven scale, M itself tilts normals the wrong way.",
        }
    }

    fn controls(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let mut scale = shared.bench.placed().state.pose.scale;
        for axis in Axis::ALL {
            let (name, color) = (format!("scale {}", axis.letter()), Palette::of(ui).axis(axis));
            let (label, field) = (
                RichText::new(format!("{name:<9}")).color(color),
                Field { decimals: 3, suffix: "×", ..Field::PLAIN },
            );
            if slider_row(
                ui,
                (label, &name),
                &mut scale[axis.index()],
                -1.0..=3.0,
                field.colored(color),
            ) {
                shared.bench.set_scale(scale);
            }
        }
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.show, "draw normals");
            choose_at_end(
                ui,
                &mut self.by_model_matrix,
                &[(false, "by (M⁻¹)ᵀ"), (true, "by M (wrong)")],
            );
        });
    }

    fn draw(&mut self, stage: &mut Stage, shared: &Shared) {
        if self.by_model_matrix {
            for mesh in stage.list.meshes.iter_mut().filter(|mesh| mesh.caster.is_some()) {
                mesh.normal_matrix = DMat3::from_mat4(mesh.world_from_local);
            }
        }
        if !self.show {
            return;
        }
        let (bench, scene) = (&shared.bench, shared.bench.scene());
        let samples = self.samples.get((bench.selection(), scene.nodes.len()), || {
            let sample = |node: usize| {
                Some((node, gizmos::sample_normals(scene.nodes[node].mesh.as_ref()?)))
            };
            scene
                .subtree(bench.selection())
                .into_iter()
                .filter_map(sample)
                .take(MOST_PARTS)
                .collect()
        });
        let color = if self.by_model_matrix { stage.palette.error } else { stage.palette.warning };
        let length = 0.16 * shared.selection_radius();
        for (node, samples) in samples {
            let world = bench.evaluation().nodes[*node].world_from_local;
            let carry =
                if self.by_model_matrix { DMat3::from_mat4(world) } else { normal_matrix(world) };
            for &(position, normal) in samples {
                let foot = world.project_point3(position);
                stage.list.sketch.line(
                    foot,
                    foot + (carry * normal).normalize_or_zero() * length,
                    1.2,
                    color,
                );
            }
        }
    }

    fn switches(&mut self) -> Vec<(&'static str, &mut bool)> {
        vec![("normals", &mut self.show), ("wrong-normals", &mut self.by_model_matrix)]
    }
}
