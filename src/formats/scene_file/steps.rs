//! A step, as an inline table. Those of the plane are written without their third dimension.

use glam::{DMat3, DMat4, DVec2, DVec3};

use super::field::{Field, Table};
use super::spelling::{number, numbers, quoted, rows, vector};
use crate::formats::Fault;
use crate::transform::{Operation, Step, plane};

pub(super) fn read(table: &mut Table<'_>) -> Result<Step, Fault> {
    let rotate =
        |[x, y, z, degrees]: [f64; 4]| Operation::Rotate { axis: DVec3::new(x, y, z), degrees };
    let given = [
        table.optional("translate", Field::vector)?.map(Operation::Translate),
        table.optional("rotate", Field::numbers)?.map(rotate),
        table.optional("scale", Field::vector)?.map(Operation::Scale),
        table.optional("shear", Field::vector)?.map(Operation::Shear),
        table.optional("reflect", Field::vector)?.map(Operation::Reflect),
        table
            .optional("matrix", Field::numbers)?
            .map(|rows| Operation::Matrix(DMat4::from_rows_array(&rows))),
    ];
    only_one(table, given)
}

pub(super) fn read_planar(table: &mut Table<'_>) -> Result<Step, Fault> {
    let pair = |z: f64| move |field: Field<'_>| Ok(DVec2::from_array(field.numbers()?).extend(z));
    let given = [
        table.optional("translate", pair(0.0))?.map(Operation::Translate),
        table
            .optional("rotate", Field::number)?
            .map(|degrees| Operation::Rotate { axis: DVec3::Z, degrees }),
        table.optional("scale", pair(1.0))?.map(Operation::Scale),
        table
            .optional("shear", Field::number)?
            .map(|amount| Operation::Shear(DVec3::ZERO.with_x(amount))),
        table.optional("reflect", pair(0.0))?.map(Operation::Reflect),
        table
            .optional("matrix", Field::numbers)?
            .map(|rows| Operation::Matrix(plane::embed(DMat3::from_rows_array(&rows)))),
    ];
    only_one(table, given)
}

fn only_one(table: &mut Table<'_>, given: [Option<Operation>; 6]) -> Result<Step, Fault> {
    let [operation] = given.into_iter().flatten().collect::<Vec<_>>()[..] else {
        return Err(table.fault(
            "a step has exactly one of translate, rotate, scale, shear, reflect and matrix",
        ));
    };
    Ok(Step { operation, enabled: table.optional("enabled", Field::flag)?.unwrap_or(true) })
}

pub(super) fn write(step: &Step, name: &str) -> String {
    let value = match step.operation {
        Operation::Translate(v)
        | Operation::Scale(v)
        | Operation::Shear(v)
        | Operation::Reflect(v) => vector(v),
        Operation::Rotate { axis, degrees } => numbers(axis.extend(degrees).to_array()),
        Operation::Matrix(matrix) => rows(matrix),
    };
    inline_table(
        step,
        &if name.is_empty() { value } else { format!("{value}, name = {}", quoted(name)) },
    )
}

pub(super) fn write_planar(step: &Step) -> String {
    let value = match step.operation {
        Operation::Translate(v) | Operation::Scale(v) | Operation::Reflect(v) => {
            numbers([v.x, v.y])
        }
        Operation::Rotate { axis, degrees } => number(degrees * axis.z.signum()),
        Operation::Shear(amounts) => number(amounts.x),
        Operation::Matrix(matrix) => format!(
            "[{}]",
            plane::restrict(matrix).transpose().to_cols_array_2d().map(numbers).join(", ")
        ),
    };
    inline_table(step, &value)
}

fn inline_table(step: &Step, value: &str) -> String {
    format!(
        "{{ {} = {value}{} }}",
        step.operation.name(),
        if step.enabled { "" } else { ", enabled = false" }
    )
}
