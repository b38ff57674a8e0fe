//! A matrix, built from steps and taken apart again, in space or in the plane.

mod anatomy;
mod classes;
mod columns;
mod normals;
mod plane;
mod riders;
mod sequence;
mod sheet;
mod space;
mod steps;
mod subject;

use egui::{Rect, Ui};

use self::normals::Normals;
use self::plane::Plane;
use self::sequence::{Sequence, parent_matrix};
use self::space::Space;
use self::subject::Subject;
use super::view::View;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::widgets::{Section, Stepper, choose, choose_at_end, toggle};
use crate::app::workbench::Workbench;
use crate::transform::plane::restrict;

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
    title: "What kind it is",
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

/// Which of the inspector's sections are open.
#[derive(Clone, Copy, Default)]
struct Unfolded {
    steps: bool,
    product: bool,
    class: bool,
    parts: bool,
    inverse: bool,
    normals: bool,
    riders: bool,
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
    open: Unfolded,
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
            open: Unfolded {
                steps: true,
                product: true,
                class: true,
                parts: false,
                inverse: false,
                normals: false,
                riders: true,
            },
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

    fn steps(&mut self, ui: &mut Ui, desk: &mut Desk) {
        steps::editor(ui, desk, self.planar);
        let names = self.sequence(&desk.bench).names();
        if names.len() > 1 {
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            self.stepper.show(ui, "steps applied", &names);
        }
        if names.len() > 2 {
            let hidden =
                (self.open.normals && !self.planar).then_some("“Normals” has the picture.");
            toggle(ui, &mut self.reversed, "ghost of the opposite order", hidden);
        }
    }

    fn matrix_on_show(&mut self, bench: &Workbench) -> Subject {
        let local = self.sequence(bench).at(self.stepper.value, false);
        let matrix =
            if self.in_world && !self.planar { parent_matrix(bench) * local } else { local };
        Subject { matrix, planar: self.planar }
    }
}

impl View for Transform {
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| {
            choose(ui, &mut self.planar, &[(false, "3D"), (true, "2D")]);
            if !self.planar && desk.bench.node().parent.is_some() {
                choose_at_end(
                    ui,
                    &mut self.in_world,
                    &[(false, "local matrix"), (true, "world matrix")],
                );
            }
        });
        let mut open = self.open;
        STEPS.show(ui, &mut open.steps, |ui| self.section("steps", ui, desk));
        PRODUCT.show(ui, &mut open.product, |ui| self.section("product", ui, desk));
        CLASS.show(ui, &mut open.class, |ui| self.section("class", ui, desk));
        SPLIT.show(ui, &mut open.parts, |ui| self.section("parts", ui, desk));
        INVERSE.show(ui, &mut open.inverse, |ui| self.section("inverse", ui, desk));
        if self.planar {
            RIDERS.show(ui, &mut open.riders, |ui| self.section("riders", ui, desk));
        } else {
            NORMALS.show(ui, &mut open.normals, |ui| self.section("normal-matrix", ui, desk));
        }
        self.open = open;
    }

    fn sections(&self) -> Vec<&'static str> {
        let last = if self.planar { "riders" } else { "normal-matrix" };
        vec!["steps", "product", "class", "parts", "inverse", last]
    }

    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        let subject = self.matrix_on_show(&desk.bench);
        match name {
            "steps" => self.steps(ui, desk),
            "product" => anatomy::product(ui, subject),
            "class" => classes::show(ui, subject),
            "parts" => anatomy::split(ui, subject, desk),
            "inverse" => anatomy::inverse(ui, subject),
            "riders" => riders::numbers(ui, restrict(subject.matrix)),
            _ => {
                let local = self.sequence(&desk.bench).at(self.stepper.value, false);
                self.normals.controls(ui, desk, parent_matrix(&desk.bench) * local);
            }
        }
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let (sequence, progress) = (self.sequence(&desk.bench), self.stepper.value);
        if self.planar {
            self.plane.draw(ui, desk, rect, (&sequence, progress), self.reversed, self.open.riders);
        } else if self.open.normals {
            let world = parent_matrix(&desk.bench) * sequence.at(progress, false);
            self.normals.draw(ui, desk, rect, world);
        } else {
            self.space.draw(ui, desk, rect, &sequence, progress, self.reversed);
        }
    }

    fn hint(&mut self) -> &'static str {
        if self.open.normals && !self.planar {
            "Drag the model to turn it · drag on nothing to orbit"
        } else if self.planar {
            "Drag the tip of a column to change it · drag on nothing to pan"
        } else {
            "Drag the tip of a column, or the model · drag on nothing to orbit"
        }
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("steps", &mut self.open.steps);
        options.switch("product", &mut self.open.product);
        options.switch("class", &mut self.open.class);
        options.switch("parts", &mut self.open.parts);
        options.switch("inverse", &mut self.open.inverse);
        options.switch("normal-matrix", &mut self.open.normals);
        options.switch("riders", &mut self.open.riders);
        options.switch("plane", &mut self.planar);
        options.switch("reversed", &mut self.reversed);
        options.switch("world-matrix", &mut self.in_world);
        let mut partway = (self.stepper.value < self.stops as f64).then_some([self.stepper.value]);
        options.optional("steps-applied", &mut partway);
        if let Some([value]) = partway.filter(|_| options.is_reading()) {
            // The real count of stops is not known yet, and must not look reached.
            self.stops = usize::MAX;
            self.stepper.value = value.max(0.0);
        }
        self.normals.options(options);
        self.plane.options(options);
    }
}
