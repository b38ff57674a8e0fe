//! The `[presentation]` table.

use super::field::{Field, Table};
use super::page::Page;
use super::reader::Reader;
use super::spelling::{
    key, node_name, number, number_or_list, numbers, orientation, quoted, up_name, vector,
};
use crate::formats::Fault;
use crate::scene::{Posed, Presentation, Scene, Up};

pub(super) fn read(
    reader: &mut Reader,
    table: &mut Table<'_>,
    clip_count: usize,
) -> Result<Presentation, Fault> {
    let owned = |field: Field<'_>| field.text().map(str::to_owned);
    let mut presentation = Presentation {
        view: table.optional("view", owned)?,
        select: table.optional("select", |field| reader.node_index(field))?,
        card: table.optional("card", owned)?,
        paused_at: table.optional("paused-at", Field::number)?,
        orbit: table.optional("orbit", Field::numbers)?,
        up: table.optional("up", |field| field.one_of(Up::NAMES))?.unwrap_or_default(),
        copies: table
            .optional("copies", |field| Ok(u32::try_from(field.index()?).unwrap_or(u32::MAX)))?,
        show: table.list("show", owned)?,
        compare: table.list("compare", Field::parsed)?,
        ..Presentation::default()
    };
    if reader.version >= 2 {
        presentation.clip = table.optional("clip", |field| clip_index(field, clip_count))?;
        presentation.compare_positions = table.list("compare-positions", Field::parsed)?;
        presentation.set = table
            .optional("set", |field| field.by_name(Field::number_or_list))?
            .unwrap_or_default();
        table.list("posed", |field| {
            field.table(|table| {
                let node = table.required("node", |field| reader.node_index(field))?;
                match presentation.posed.insert(node, read_posed(reader, table)?) {
                    Some(_) => Err(table.fault("that node is posed already")),
                    None => Ok(()),
                }
            })
        })?;
    }
    Ok(presentation)
}

fn clip_index(field: Field<'_>, clip_count: usize) -> Result<usize, Fault> {
    match field.index()? {
        index if index < clip_count => Ok(index),
        index => Err(field.fault(format!(
            "there is no clip {index}: the scene has {clip_count}, counting from 0"
        ))),
    }
}

fn read_posed(reader: &mut Reader, table: &mut Table<'_>) -> Result<Posed, Fault> {
    Ok(Posed {
        translation: table.optional("translation", Field::vector)?,
        rotation: table
            .optional("rotation", |field| field.table(|table| reader.orientation(table, 0.0)))?,
        scale: table.optional("scale", Field::vector)?,
        color: table.optional("color", Field::color)?,
    })
}

/// Goes on in the table of this name, whose heading is written already.
pub(crate) fn write(page: &mut Page, table: &str, presentation: &Presentation, scene: &Scene) {
    page.field("view", presentation.view.as_ref().map(quoted));
    page.field("select", node_name(scene, presentation.select));
    page.field("clip", presentation.clip.map(|clip| clip.to_string()));
    page.field("paused-at", presentation.paused_at.map(number));
    page.field("orbit", presentation.orbit.map(numbers));
    page.field("up", (presentation.up != Up::default()).then(|| up_name(presentation.up)));
    page.field("copies", presentation.copies.map(|copies| copies.to_string()));
    page.packed("show", presentation.show.iter().map(quoted));
    page.packed("compare", presentation.compare.iter().map(quoted));
    page.packed("compare-positions", presentation.compare_positions.iter().map(quoted));
    page.field("card", presentation.card.as_ref().map(quoted));
    if !presentation.set.is_empty() {
        page.heading(&format!("[{table}.set]"));
    }
    for (name, values) in &presentation.set {
        page.field(&key(name), Some(number_or_list(values)));
    }
    for (&node, posed) in &presentation.posed {
        page.heading(&format!("[[{table}.posed]]"));
        page.field("node", node_name(scene, Some(node)));
        page.field("translation", posed.translation.map(vector));
        page.field("rotation", posed.rotation.map(|value| format!("{{ {} }}", orientation(value))));
        page.field("scale", posed.scale.map(vector));
        page.field("color", posed.color.map(vector));
    }
}
