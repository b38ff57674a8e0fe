//! The list of steps: each can be edited, switched off, moved and removed.

use egui::{Align, Button, Layout, RichText, Ui};
use glam::{DMat3, DMat4, DVec3, dvec3};

use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::viewport::round_step;
use crate::app::ui::widgets::{Field, Grid, anatomy_colors, caption, pose_fields, shortened};
use crate::app::workbench::Workbench;
use crate::rotation::{AngleUnit, Axis};
use crate::scene::Node;
use crate::transform::{Operation, Step, plane};

const NUMBER: Field = Field { width: 6, ..Field::SHORT };

pub fn editor(ui: &mut Ui, desk: &mut Desk, planar: bool) {
    let unit = desk.notation.unit;
    if !planar {
        ui.collapsing("the node's own pose comes first", |ui| {
            pose_fields(ui, &mut desk.bench, unit)
        });
    }
    let mut steps = desk.bench.steps(planar).to_vec();
    let named = desk.bench.node().named_steps().filter(|_| !planar);
    let mut roles: Vec<String> = named.map(|step| step.1.to_owned()).collect();
    roles.resize(steps.len(), String::new());
    let width = if roles.iter().all(String::is_empty) { 80.0 } else { 128.0 };
    let (mut raise, mut remove) = (None, None);
    for (index, step) in steps.iter_mut().enumerate() {
        let name = format!("step {}", index + 1);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.allocate_ui(egui::vec2(width, 20.0), |ui| {
                ui.take_available_width();
                let role = Some(&*roles[index]).filter(|it| !it.is_empty());
                ui.checkbox(&mut step.enabled, role.unwrap_or(step.operation.name()))
                    .accessible_name(format!("{name} on"));
            });
            inline_fields(ui, &name, &mut step.operation, planar, unit);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().button_padding.x = 4.0;
                let button = |ui: &mut Ui, sign: &str, enabled: bool, action: &str| {
                    let button =
                        ui.add_enabled(enabled, Button::new(sign).frame_when_inactive(false));
                    button
                        .accessible_name(format!("{action} {name}"))
                        .on_hover_text(format!("{action} this step"))
                        .clicked()
                        .then_some(index)
                };
                remove = remove.or(button(ui, "×", true, "Remove"));
                // A name leaves no room for it, and a file's order is not ours to change.
                if roles[index].is_empty() {
                    raise = raise.or(button(ui, "↑", index > 0, "Raise"));
                }
            });
        });
        // A named turn has its axis in its name.
        if roles[index].is_empty() {
            further_fields(ui, &name, &mut step.operation, planar);
        }
    }
    if let Some(index) = raise {
        steps.swap(index - 1, index);
        roles.swap(index - 1, index);
    } else if let Some(index) = remove {
        steps.remove(index);
        roles.remove(index);
    }

    let size = if planar { 1.0 } else { round_step(desk.selection_size().in_world) };
    button_row(ui, "add", |ui| {
        for operation in fresh_operations(planar, size) {
            if ui
                .button(operation.name())
                .accessible_name(format!("add {}", operation.name()))
                .clicked()
            {
                steps.push(operation.into());
            }
        }
    });
    if planar {
        presets(ui, &mut steps);
    }
    roles.resize(steps.len(), String::new());
    if planar && steps != desk.bench.steps(planar) {
        desk.bench.set_steps(planar, steps);
    } else if steps != desk.bench.steps(planar) {
        desk.bench.set_named_steps(steps.into_iter().zip(roles).collect());
    }
    if !planar {
        other_half(ui, &mut desk.bench);
    }
}

/// Where a node turns about a pivot, its file's chain of steps is shared with the node above it.
fn other_half(ui: &mut Ui, bench: &mut Workbench) {
    let (scene, selection) = (bench.scene(), bench.selection());
    let turner = |node: usize| {
        scene
            .parent_of(node)
            .filter(|&up| scene.nodes[up].name == Node::turner_name(&scene.nodes[node].name))
    };
    let (other, rest) = match turner(selection) {
        Some(above) => (above, "The rotation and the later steps are on its parent."),
        None if selection + 1 < scene.nodes.len() && turner(selection + 1) == Some(selection) => {
            (selection + 1, "The scale and the earlier steps are on its child.")
        }
        None => return,
    };
    caption(ui, format!("This node holds only part of the file's transform. {rest}"));
    if ui.button(format!("Go to {}", shortened(&scene.nodes[other].name, 36))).clicked() {
        bench.select(other);
    }
}

fn button_row(ui: &mut Ui, lead: &str, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 5.0;
        caption(ui, lead);
        buttons(ui);
    });
}

/// One of each kind, large enough to see.
fn fresh_operations(planar: bool, size: f64) -> [Operation; 6] {
    [
        Operation::Translate(DVec3::ZERO.with_x(2.0 * size)),
        Operation::Rotate { axis: if planar { DVec3::Z } else { DVec3::Y }, degrees: 45.0 },
        Operation::Scale(dvec3(2.0, 1.0, 1.0)),
        Operation::Shear(dvec3(0.5, 0.0, 0.0)),
        Operation::Reflect(DVec3::X),
        Operation::Matrix(DMat4::IDENTITY),
    ]
}

/// Each adds a step to the one before, and so climbs one class.
fn presets(ui: &mut Ui, steps: &mut Vec<Step>) {
    let tilt = DMat3::from_rows_array(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.15, 0.1, 1.0]);
    let ladder = [
        ("translation", Operation::Translate(dvec3(1.5, 0.5, 0.0))),
        ("rigid", Operation::Rotate { axis: DVec3::Z, degrees: 30.0 }),
        ("similarity", Operation::Scale(dvec3(1.3, 1.3, 1.0))),
        ("affine", Operation::Shear(dvec3(0.6, 0.0, 0.0))),
        ("projective", Operation::Matrix(plane::embed(tilt))),
    ];
    button_row(ui, "try", |ui| {
        for (rung, (name, _)) in ladder.iter().enumerate() {
            if ui
                .button(*name)
                .on_hover_text("Replace the steps with an example of this class")
                .clicked()
            {
                *steps = ladder[..=rung].iter().rev().map(|entry| entry.1.into()).collect();
            }
        }
    });
}

fn vector_fields(ui: &mut Ui, name: &str, value: &mut DVec3, count: usize) {
    for axis in Axis::ALL.into_iter().take(count) {
        NUMBER.colored(Palette::of(ui).axis(axis)).show(
            ui,
            &format!("{name} {}", axis.letter()),
            &mut value[axis.index()],
        );
    }
}

fn inline_fields(
    ui: &mut Ui,
    name: &str,
    operation: &mut Operation,
    planar: bool,
    unit: AngleUnit,
) {
    let dimensions = if planar { 2 } else { 3 };
    match operation {
        Operation::Translate(value) | Operation::Scale(value) => {
            vector_fields(ui, name, value, dimensions)
        }
        Operation::Reflect(normal) => {
            ui.scope(|ui| vector_fields(ui, name, normal, dimensions))
                .response
                .on_hover_text("The mirror's normal");
        }
        Operation::Shear(amounts) => {
            for (index, meaning) in ["x per y", "x per z", "y per z"]
                .into_iter()
                .enumerate()
                .take(if planar { 1 } else { 3 })
            {
                NUMBER
                    .show(ui, &format!("{name} {meaning}"), &mut amounts[index])
                    .on_hover_text(meaning);
            }
        }
        Operation::Rotate { degrees, .. } => {
            let mut angle = unit.express(*degrees);
            if Field::angle(unit).show(ui, &format!("{name} angle"), &mut angle).changed() {
                *degrees = unit.to_degrees(angle);
            }
        }
        _ => {}
    }
}

/// What does not fit on the step's own line.
fn further_fields(ui: &mut Ui, name: &str, operation: &mut Operation, planar: bool) {
    match operation {
        Operation::Rotate { axis, .. } if !planar => {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 3.0;
                ui.add_sized([80.0, 20.0], egui::Label::new(RichText::new("about").weak()));
                vector_fields(ui, &format!("{name} axis"), axis, 3);
            });
        }
        Operation::Matrix(matrix) => {
            let columns = if planar { 3 } else { 4 };
            let grid = Grid { name, columns, color: &anatomy_colors(Palette::of(ui), columns) };
            if planar {
                let mut entries = plane::restrict(*matrix).to_rows_array();
                grid.edit(ui, &mut entries);
                *matrix = plane::embed(DMat3::from_rows_array(&entries));
            } else {
                let mut entries = matrix.to_rows_array();
                grid.edit(ui, &mut entries);
                *matrix = DMat4::from_rows_array(&entries);
            }
        }
        _ => {}
    }
}
