//! A matrix, built from steps and taken apart again, in space or in the plane.

mod anatomy;
mod classes;
mod normals;
mod plane;
mod space;
mod steps;

use egui::{Rect, Ui};
use glam::DMat4;
use poselab::transform::{Classification, Step, plane::restrict};

use self::normals::Normals;
use self::plane::Plane;
use self::space::Space;
use super::View;
use crate::ui::Shared;
use crate::ui::widgets::{Section, Stepper, choose, choose_at_end};
use crate::workbench::Workbench;

const STEPS: Section<'_> = Section {
    title: "Steps",
    formula: "M = … · M₂ · M₁",
    sentence: "The first step stands rightmost in the product.",
};
const PRODUCT: Section<'_> = Section {
    title: "The matrix",
    formula: "p′ = M p",
    sentence: "Its columns are where the axes and the origin go.",
};
const CLASS: Section<'_> = Section {
    title: "Its class",
    formula: "",
    sentence: "The smallest family that holds it. A larger one preserves less.",
};
const SPLIT: Section<'_> = Section {
    title: "Its parts",
    formula: "M = T · R · H · S",
    sentence: "A scale S, any shear H that is left over, a rotation R and a translation T.",
};
const INVERSE: Section<'_> =
    Section { title: "Its inverse", formula: "M⁻¹ M = I", sentence: "" };
const NORMALS: Section<'_> = Section {
    title: "Normals",
    formula: "N = (M⁻¹)ᵀ",
    sentence: "Tangents go by M. A normal has to stay square to them, and that takes N.",
};
const RIDERS: Section<'_> = Section {
    title: "Lines and a circle",
    formula: "l′ = M⁻ᵀ l",
    sentence: "They are not drawn point by point, but go by rules of their own.",
};

/// A matrix of space, or one of the plane that has been embedded in it.
#[derive(Clone, Copy)]
struct Subject {
    matrix: DMat4,
    planar: bool,
}

impl Subject {
    fn classification(self) -> Classification {
        if self.planar {
            Classification::of_plane(restrict(self.matrix))
        } else {
            Classification::of(self.matrix)
        }
    }

    /// Some matrix's entries row by row, and how many there are to a row.
    fn entries(self, matrix: DMat4) -> (Vec<f64>, usize) {
        if self.planar {
            (restrict(matrix).to_rows_array().to_vec(), 3)
        } else {
            (matrix.to_rows_array().to_vec(), 4)
        }
    }
}

/// The steps that are switched on, as stops that can be played through.
struct Sequence {
    /// The selected node's own pose, which comes before its steps, unless it changes nothing.
    pose: Option<poselab::scene::NodeState>,
    steps: Vec<Step>,
}

impl Sequence {
    fn of(bench: &Workbench, planar: bool) -> Self {
        let state = bench.placed().state;
        let has_pose = !planar && (bench.channels().is_some() || state.matrix() != DMat4::IDENTITY);
        Self {
            pose: has_pose.then_some(state),
            steps: bench.steps(planar).iter().copied().filter(|step| step.enabled).collect(),
        }
    }

    fn len(&self) -> usize {
        usize::from(self.pose.is_some()) + self.steps.len()
    }

    fn names(&self) -> Vec<String> {
        let steps = self.steps.iter().map(|step| step.operation.name());
        let names = self.pose.map(|_| "pose").into_iter().chain(steps).enumerate();
        ["start".to_owned()]
            .into_iter()
            .chain(names.map(|(index, name)| format!("{} {name}", index + 1)))
            .collect()
    }

    /// The matrix after `progress` of the stops, taken in order or from last to first.
    fn at(&self, progress: f64, reversed: bool) -> DMat4 {
        let index = |stop: usize| if reversed { self.len() - 1 - stop } else { stop };
        (0..self.len()).fold(DMat4::IDENTITY, |so_far, stop| {
            self.partway(index(stop), (progress - stop as f64).clamp(0.0, 1.0)) * so_far
        })
    }

    fn partway(&self, stop: usize, fraction: f64) -> DMat4 {
        match (self.pose, stop) {
            (Some(state), 0) if fraction == 1.0 => state.matrix(),
            (Some(state), 0) => DMat4::from_scale_rotation_translation(
                glam::DVec3::ONE.lerp(state.pose.scale, fraction),
                glam::DQuat::IDENTITY.slerp(state.pose.rotation.quat(), fraction),
                state.pose.translation * fraction,
            ),
            (pose, _) => self.steps[stop - usize::from(pose.is_some())].operation.partway(fraction),
        }
    }
}

pub struct Transform {
    planar: bool,
    /// Whether the matrix on show includes the node's ancestors.
    in_world: bool,
    /// Also shows the steps in the opposite order.
    reversed: bool,
    stepper: Stepper,
    /// How many stops there were. A slider at the end stays there as steps come and go.
    stops: usize,
    space: Space,
    plane: Plane,
    normals: Normals,
    open: [bool; 7],
}

impl Transform {
    pub fn new() -> Self {
        Self {
            planar: false,
            in_world: false,
            reversed: false,
            stepper: Stepper::at(0.0),
            stops: 0,
            space: Space::default(),
            plane: Plane::default(),
            normals: Normals::default(),
            open: [true, true, true, false, false, false, true],
        }
    }

    fn sequence(&mut self, bench: &Workbench) -> Sequence {
        let sequence = Sequence::of(bench, self.planar);
        let was_at_end =
            self.stepper.value >= std::mem::replace(&mut self.stops, sequence.len()) as f64;
        if was_at_end || self.stepper.value > self.stops as f64 {
            self.stepper.value = self.stops as f64;
        }
        sequence
    }

    fn subject(&mut self, bench: &Workbench) -> Subject {
        let local = self.sequence(bench).at(self.stepper.value, false);
        let matrix =
            if self.in_world && !self.planar { parent_matrix(bench) * local } else { local };
        Subject { matrix, planar: self.planar }
    }
}

/// The world matrix of the selected node's parent.
fn parent_matrix(bench: &Workbench) -> DMat4 {
    let parent = bench.scene().parent_of(bench.selection());
    parent.map_or(DMat4::IDENTITY, |parent| bench.evaluation().nodes[parent].world_from_local)
}

impl View for Transform {
    fn inspector(&mut self, ui: &mut Ui, shared: &mut Shared) {
        ui.horizontal(|ui| {
            choose(ui, &mut self.planar, &[(false, "3D"), (true, "2D")]);
            if !self.planar && shared.bench.node().parent.is_some() {
                choose_at_end(
                    ui,
                    &mut self.in_world,
                    &[(false, "local matrix"), (true, "world matrix")],
                );
            }
        });
        let mut open = self.open;
        STEPS.show(ui, &mut open[0], |ui| {
            steps::editor(ui, shared, self.planar);
            let names = self.sequence(&shared.bench).names();
            if names.len() > 1 {
                self.stepper.show(
                    ui,
                    "steps applied",
                    &names.iter().map(String::as_str).collect::<Vec<_>>(),
                );
            }
            if names.len() > 2 {
                ui.checkbox(&mut self.reversed, "ghost of the opposite order");
            }
        });
        let subject = self.subject(&shared.bench);
        PRODUCT.show(ui, &mut open[1], |ui| anatomy::product(ui, subject));
        CLASS.show(ui, &mut open[2], |ui| classes::show(ui, subject));
        SPLIT.show(ui, &mut open[3], |ui| anatomy::split(ui, subject, shared));
        INVERSE.show(ui, &mut open[4], |ui| anatomy::inverse(ui, subject));
        if self.planar {
            RIDERS.show(ui, &mut open[6], |ui| self.plane.riders(ui, restrict(subject.matrix)));
        } else {
            let world = parent_matrix(&shared.bench)
                * self.sequence(&shared.bench).at(self.stepper.value, false);
            NORMALS.show(ui, &mut open[5], |ui| self.normals.controls(ui, shared, world));
        }
        self.open = open;
    }

    fn viewport(&mut self, ui: &mut Ui, shared: &mut Shared, rect: Rect) {
        let (sequence, progress) = (self.sequence(&shared.bench), self.stepper.value);
        if self.planar {
            self.plane.draw(ui, rect, &sequence, progress, self.reversed, self.open[6]);
        } else if self.open[5] {
            let world = parent_matrix(&shared.bench) * sequence.at(progress, false);
            self.normals.draw(ui, shared, rect, world);
        } else {
            self.space.draw(ui, shared, rect, &sequence, progress, self.reversed);
        }
    }

    fn hint(&self) -> &'static str {
        if self.planar {
            "Drag to pan · wheel to zoom"
        } else {
            "Drag to turn the node · right-drag to orbit · wheel to zoom"
        }
    }

    fn switches(&mut self) -> Vec<(&'static str, &mut bool)> {
        let sections = ["steps", "product", "class", "parts", "inverse", "normal-matrix", "riders"]
            .into_iter()
            .zip(&mut self.open);
        sections.chain([("plane", &mut self.planar), ("reversed", &mut self.reversed)]).collect()
    }
}
