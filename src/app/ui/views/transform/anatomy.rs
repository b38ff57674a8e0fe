//! A matrix's entries, parts and inverse.

use egui::{Color32, Ui};
use glam::{DMat4, DVec3};

use super::subject::Subject;
use crate::app::ui::Desk;
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::{
    Field, Formula, Grid, anatomy_colors, angle_text, caption, fixed, warning,
};
use crate::rotation::EulerAngles;
use crate::transform::{Class, Decomposition, plane, rigid_inverse};

fn show(ui: &mut Ui, name: &str, subject: Subject, matrix: DMat4) {
    let (entries, columns) = subject.entries(matrix);
    Grid { name, columns, color: &anatomy_colors(Palette::of(ui), columns) }.show(ui, &entries);
}

pub fn product(ui: &mut Ui, subject: Subject) {
    let (palette, found) = (Palette::of(ui), subject.classification());
    show(ui, "M", subject, subject.matrix);
    ui.horizontal(|ui| {
        let linear = ["lin", "ear ", "part"].into_iter().zip(palette.axes);
        linear
            .fold(Formula::default(), |formula, (piece, color)| formula.colored(piece, color))
            .show(ui);
        Formula::default()
            .colored(" translation", palette.ghosts[1])
            .colored("  projective row", palette.weak)
            .show(ui);
    });
    let measure = if subject.planar { "areas" } else { "volumes" };
    let determinant = if subject.planar {
        plane::restrict(subject.matrix).determinant()
    } else {
        subject.matrix.determinant()
    };
    ui.horizontal(|ui| {
        Formula::new(&format!("determinant {}", fixed(determinant, 4))).show(ui);
        if found.singular {
            warning(ui, format!("singular: {measure} collapse to nothing"));
        } else if found.mirrors {
            warning(ui, "it mirrors, so the winding flips");
        } else if found.class != Class::Projective {
            caption(ui, format!("how much {measure} grow"));
        }
    });
}

pub fn split(ui: &mut Ui, subject: Subject, desk: &Desk) {
    let (palette, unit, split) =
        (Palette::of(ui), desk.notation.unit, Decomposition::of(subject.matrix));
    let count = if subject.planar { 2 } else { 3 };
    let row = |ui: &mut Ui, name: &str, cells: Vec<(String, Color32)>| {
        cells
            .iter()
            .fold(Formula::new(&format!("{name:<8}")), |row, (text, color)| {
                row.colored(&format!("{text:>12}"), *color)
            })
            .show(ui)
    };
    let by_axis = |value: DVec3| {
        (0..count).map(|axis| (Field::PLAIN.text(value[axis]), palette.axes[axis])).collect()
    };
    let angle = |degrees: f64| angle_text(degrees, unit);
    row(ui, "move T", by_axis(split.pose.translation));
    if subject.planar {
        let x_axis = split.pose.rotation.quat() * DVec3::X;
        row(ui, "turn R", vec![(angle(x_axis.y.atan2(x_axis.x).to_degrees()), palette.text)]);
    } else {
        let EulerAngles { convention, degrees } =
            split.pose.rotation.angles(desk.bench.node().euler);
        let cells = convention
            .axes()
            .into_iter()
            .enumerate()
            .map(|(index, axis)| (angle(degrees[index]), palette.axis(axis)));
        row(ui, "turn R", cells.collect()).on_hover_text(format!("Euler angles, {convention}"));
    }
    let shear = split
        .shear
        .to_array()
        .into_iter()
        .take(2 * count - 3)
        .map(|amount| (Field::PLAIN.text(amount), palette.text));
    row(ui, "shear H", shear.collect()).on_hover_text("x per y, x per z, y per z");
    row(ui, "scale S", by_axis(split.pose.scale));
    if split.projective {
        warning(ui, "The projective row is left out: no T, R, H and S can make it.");
    } else if subject.classification().singular && !rebuilds(&split, subject.matrix) {
        warning(ui, "M is singular, and these parts do not multiply back to it.");
    } else if split.shear.abs().max_element() > 1e-6 {
        warning(ui, "There is shear, so no pose T·R·S can hold this matrix.");
    }
}

fn rebuilds(split: &Decomposition, matrix: DMat4) -> bool {
    split
        .matrix()
        .abs_diff_eq(matrix, 1e-9 * matrix.abs().to_cols_array().into_iter().fold(0.0, f64::max))
}

pub fn inverse(ui: &mut Ui, subject: Subject) {
    let found = subject.classification();
    let is_plainly_rigid = found.class.is_rigid() && subject.matrix.w_axis.w == 1.0;
    match subject.matrix.try_inverse().filter(|inverse| !found.singular && inverse.is_finite()) {
        None => {
            _ = warning(ui, "M is singular: it sends many points to one, so it has no inverse.")
        }
        Some(_) if is_plainly_rigid => {
            caption(ui, "M is rigid, so its inverse is [Rᵀ −Rᵀt]: a transpose, and no division.");
            show(ui, "inverse", subject, rigid_inverse(subject.matrix));
        }
        Some(inverse) => {
            caption(
                ui,
                "M is not rigid, so the shortcut [Rᵀ −Rᵀt] does not hold. This is the full inverse.",
            );
            show(ui, "inverse", subject, inverse);
        }
    }
}
