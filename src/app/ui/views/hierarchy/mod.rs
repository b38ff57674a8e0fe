//! The tree of nodes, their frames, and the matrix stack that draws them.

mod joints;
mod node;
mod program;
mod relative;
mod stack;
mod tree;

use egui::{Rect, Ui};
use glam::{DMat4, DVec3};

use self::joints::Joints;
use self::node::NodeEditor;
use self::relative::Relative;
use self::stack::StackWalk;
use self::tree::Tree;
use super::view::View;
use crate::app::ui::options::Options;
use crate::app::ui::viewport::{
    Fit, Framer, Stage, arrows, crowd, gizmos, marks, model, posing, skeleton, trail,
};
use crate::app::ui::widgets::{Section, caption, product_row, shortened, toggle};
use crate::app::ui::{Desk, room};
use crate::app::workbench::Workbench;
use crate::transform::product;

const TREE: Section<'_> = Section {
    title: "Tree",
    formula: "",
    sentence: "A child rides on its parent. Drag a row to give it another.",
};
const JOINTS: Section<'_> = Section {
    title: "Joints",
    formula: "",
    sentence: "Turning a joint carries everything below it.",
};
const RELATIVE: Section<'_> = Section {
    title: "In another frame",
    formula: "A⁻¹ · B",
    sentence: "Up the tree from this node, and down again to the other.",
};
const STACK: Section<'_> = Section {
    title: "Matrix stack",
    formula: "",
    sentence: "Push saves the current frame, and pop returns to it.",
};
const NODE: Section<'_> = Section {
    title: "Edit the node",
    formula: "",
    sentence: "Colour and visibility are inherited unless they are set.",
};

/// The chain shows this many local matrices, and the rest as one.
const MOST_LINKS: usize = 3;
const MOST_FRAMES: usize = 32;
const MOST_NAMED: usize = 4;

/// Which of the inspector's sections are open.
#[derive(Clone, Copy, Default)]
struct Unfolded {
    tree: bool,
    joints: bool,
    relative: bool,
    stack: bool,
    node: bool,
}

#[derive(Default)]
pub struct Hierarchy {
    tree: Tree,
    joints: Joints,
    relative: Relative,
    editor: NodeEditor,
    walk: StackWalk,
    framer: Framer,
    /// Shows every part in its own coordinates.
    untransformed: bool,
    open: Unfolded,
    matrices_open: bool,
}

impl Hierarchy {
    pub fn new() -> Self {
        Self {
            open: Unfolded { tree: true, joints: true, ..Unfolded::default() },
            matrices_open: true,
            ..Self::default()
        }
    }

    fn draw_parts(&mut self, ui: &Ui, desk: &mut Desk, rect: Rect) {
        let bench = &desk.bench;
        let meshes: Vec<_> = (0..bench.scene().nodes.len())
            .filter_map(|node| Some((node, bench.part(node)?)))
            .collect();
        let corners = meshes
            .iter()
            .filter_map(|(_, mesh)| mesh.bounds())
            .flat_map(|bounds| bounds.corners(DMat4::IDENTITY));
        let (center, radius) = self.framer.frame(ui, &desk.hand, corners.chain([DVec3::ZERO]));
        let mut stage = Stage::around(ui, desk, rect, "viewport", center, 1.15 * radius);
        for (node, mesh) in meshes {
            match node == desk.bench.selection() {
                true => stage.list.meshes.extend(model::parts(
                    &mesh,
                    DMat4::IDENTITY,
                    model::tint(desk.bench.evaluation(), node),
                )),
                false => stage.list.meshes.extend(model::ghost_parts(
                    &mesh,
                    DMat4::IDENTITY,
                    model::tint(desk.bench.evaluation(), node).gamma_multiply(0.25),
                )),
            }
        }
        gizmos::frame(&mut stage, DMat4::IDENTITY, 0.6 * radius, "every part's origin", true);
        stage.title(
            "Every part in its own coordinates",
            "The selected one is solid.",
            stage.palette.weak,
        );
        stage.compass(desk);
        stage.close(desk);
    }
}

/// The way from the root to the selected node, with each frame on it.
fn draw_ancestors(stage: &mut Stage, bench: &Workbench, size: f64) {
    let world = |node: usize| bench.evaluation().nodes[node].world_from_local;
    let origin = |node: usize| world(node).project_point3(DVec3::ZERO);
    let ancestors: Vec<usize> =
        bench.scene().ancestors(bench.selection()).take(MOST_FRAMES).collect();
    let way = [bench.selection()].into_iter().chain(ancestors.iter().copied());
    stage.list.overlay.path(way.map(origin), 2.0, stage.palette.accent);
    if bench.scene().nodes.len() > 1 {
        gizmos::name_at(stage, origin(bench.selection()), &bench.node().name, true);
    }
    for &node in &ancestors {
        let name =
            if ancestors.len() <= MOST_NAMED { &*bench.scene().nodes[node].name } else { "" };
        gizmos::frame(stage, world(node), size, name, false);
    }
}

/// The selected node's world matrix as a product, from the root down.
fn chain(bench: &Workbench) -> Vec<(String, DMat4)> {
    let (scene, placed) = (bench.scene(), &bench.evaluation().nodes);
    let mut upwards = std::iter::once(bench.selection()).chain(scene.ancestors(bench.selection()));
    let local = |node: usize| {
        (
            format!("{}, local", scene.nodes[node].name),
            product(&scene.nodes[node].steps) * placed[node].state.matrix(),
        )
    };
    let mut factors: Vec<(String, DMat4)> = upwards.by_ref().take(MOST_LINKS).map(local).collect();
    factors.extend(
        upwards.next().map(|node| {
            (format!("{}, world", scene.nodes[node].name), placed[node].world_from_local)
        }),
    );
    factors.reverse();
    factors.push((format!("{}, world", bench.node().name), bench.placed().world_from_local));
    factors
}

impl View for Hierarchy {
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let mut open = self.open;
        TREE.show(ui, &mut open.tree, |ui| self.section("tree", ui, desk));
        if desk.bench.scene().nodes.len() > 1 {
            RELATIVE.show(ui, &mut open.relative, |ui| self.section("relative", ui, desk));
        }
        JOINTS.show(ui, &mut open.joints, |ui| self.section("joints", ui, desk));
        STACK.show(ui, &mut open.stack, |ui| self.section("stack", ui, desk));
        NODE.show(ui, &mut open.node, |ui| self.section("edit", ui, desk));
        self.open = open;
    }

    fn sections(&self) -> Vec<&'static str> {
        vec!["tree", "relative", "joints", "stack", "edit"]
    }

    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        match name {
            "tree" => self.tree.show(ui, &mut desk.bench, !self.editor.keep_local),
            "relative" => self.relative.show(ui, desk),
            "joints" => self.joints.show(ui, desk),
            "stack" => self.walk.controls(ui, &mut desk.bench),
            _ => self.editor.show(ui, desk),
        }
    }

    fn display_options(&mut self, ui: &mut Ui, _: &mut Desk) {
        let hidden = self.open.stack.then_some("“Matrix stack” has the picture.");
        toggle(ui, &mut self.untransformed, "the parts with no transforms", hidden);
        ui.checkbox(&mut self.matrices_open, "matrices");
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        if self.untransformed && !self.open.stack {
            return self.draw_parts(ui, desk, rect);
        }
        let mut stage = Stage::open(ui, desk, rect, "viewport", Fit::Model);
        let size = 44.0 * stage.world_per_point(desk.viewpoint.orbit.focus());
        if self.open.stack {
            self.walk.draw(&mut stage, &desk.bench, size);
        } else {
            let arrows = arrows::offer(&mut stage, desk);
            posing::offer(&mut stage, desk);
            model::scene(&mut stage, &desk.bench);
            crowd::draw(&mut stage, desk);
            skeleton::draw(&mut stage, desk);
            trail::way(&mut stage, desk, DMat4::IDENTITY);
            arrows::draw(&mut stage, desk, arrows);
            draw_ancestors(&mut stage, &desk.bench, 0.6 * size);
            if self.open.relative {
                self.relative.draw(&mut stage, &desk.bench, 0.6 * size);
            }
        }
        marks::draw(&mut stage, desk);
        stage.ground(desk);
        stage.compass(desk);
        stage.close(desk);
    }

    fn has_matrices(&self) -> bool {
        self.matrices_open
    }

    fn matrices(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let bench = &desk.bench;
        if self.open.stack {
            caption(
                ui,
                "The stack, with its top on the right. Each matrix is named by the commands that made it.",
            );
            return product_row(ui, &self.walk.entries(bench), false);
        }
        if !room::is_narrow(ui) {
            let name = shortened(&bench.node().name, 32);
            caption(
                ui,
                format!(
                    "Where {name} is in the world: the product of the local matrices from the root down."
                ),
            );
        }
        product_row(ui, &chain(bench), true);
    }

    fn hint(&mut self) -> &'static str {
        if self.open.stack {
            "Drag to orbit · wheel to zoom"
        } else {
            "Drag a part to turn it, or an arrow to move it · drag on nothing to orbit"
        }
    }

    fn draws_copies(&self) -> bool {
        true
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("tree", &mut self.open.tree);
        options.switch("relative", &mut self.open.relative);
        options.index("seen-from", &mut self.relative.frame);
        options.switch("joints", &mut self.open.joints);
        options.switch("stack", &mut self.open.stack);
        options.switch("edit", &mut self.open.node);
        options.switch("untransformed", &mut self.untransformed);
        options.switch("chain", &mut self.matrices_open);
        self.walk.options(options);
    }
}
