//! A scene that is not a file of its own: a table in one of the program's lessons, or a link's text.

use std::path::Path;

pub(crate) use super::field::{Field, Table, read_root};
pub(crate) use super::page::Page;
pub(crate) use super::presentation::write as write_presentation;
use super::reader::Reader;
pub(crate) use super::spelling::{number, numbers, quoted};
use super::{VERSION, presentation, read, write};
use crate::formats::notices::Notices;
use crate::formats::text::Text;
use crate::formats::{Fault, Opened, limits};
use crate::scene::{Presentation, Scene};

/// Of a scene that does not give its own.
const FIRST_EMBEDDED_VERSION: u32 = 2;

/// Gives its notices too. Models are looked for beside `path`.
pub(crate) fn read_scene(field: Field<'_>, path: &Path) -> Result<(Scene, Vec<String>), Fault> {
    field.table(|table| {
        let version = table.optional("version", |field| field.version(VERSION))?;
        let version = version.unwrap_or(FIRST_EMBEDDED_VERSION);
        let mut reader = Reader::new(path, version, Notices::default());
        let scene = reader.scene(table)?;
        limits::check_scene(&scene)?;
        Ok((scene, reader.into_notices()))
    })
}

/// The keys of `[presentation]`, in a table that has others too.
pub(crate) fn read_presentation(
    table: &mut Table<'_>,
    scene: &Scene,
) -> Result<Presentation, Fault> {
    let mut reader = Reader::new(Path::new(""), VERSION, Notices::default());
    reader.node_indices = scene.nodes.iter().map(|node| node.name.clone()).zip(0..).collect();
    presentation::read(&mut reader, table, scene.clips.len())
}

pub(crate) fn write_scene(
    page: &mut Page,
    key: &str,
    scene: &Scene,
    path: &Path,
) -> Result<(), Fault> {
    page.heading(&format!("[{key}]"));
    let text = write::unchecked(scene, path, Page::within(key))?;
    page.text.push_str(&text);
    Ok(())
}

/// The text of a scene that refers to no file.
pub(crate) fn read_alone(text: &str) -> Result<Opened, Fault> {
    read::read_from(Text { content: text.into(), notice: None }, None)
}

pub(crate) fn write_alone(scene: &Scene) -> Result<String, Fault> {
    write::unchecked(scene, Path::new(""), Page::default())
}
