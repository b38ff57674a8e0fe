//! Links. What follows the `#` names an example or a lesson's step, or holds a whole scene.
//! `docs/reference/browser.md` has the format.

use std::io::{Read, Write};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use percent_encoding::percent_decode_str;

use super::workbench::{Document, Enrolment, Origin};
use crate::formats::scene_file::embedded;
use crate::scene::{Mesh, MeshSource, Scene};

const VERSION: u32 = 1;
/// In characters. Most forums take a post of this length.
const LONGEST_WRITTEN: usize = 30_000;
/// In bytes, of a link and of the scene that it unpacks to.
const LARGEST_READ: usize = 2 << 20;
/// No scene with more of these packs small enough, so the time to try is saved.
const MOST_KEYS: usize = 50_000;
const TARGETS: [&str; 3] = ["example", "lesson", "scene"];

/// What follows the `#`, if this text is one of our links.
pub fn fragment(text: &str) -> Option<&str> {
    let (address, fragment) = text.trim().split_once('#')?;
    let names_a_target = fields(fragment).any(|(key, _)| TARGETS.contains(&key));
    (names_a_target && !address.contains(char::is_whitespace)).then_some(fragment)
}

fn fields(fragment: &str) -> impl Iterator<Item = (&str, &str)> {
    // A link that has been through HTML may keep its escapes.
    let fields = fragment.split('&').map(|field| field.trim().trim_start_matches("amp;"));
    fields.map(|field| field.split_once('=').unwrap_or((field, "")))
}

/// A field that is not known is passed over, as some sites add their own.
fn field(fragment: &str, wanted: &str) -> Option<String> {
    let (_, value) = fields(fragment).find(|(key, _)| *key == wanted)?;
    // A forum may take the end of a sentence for part of a link, and mail breaks long lines.
    let value = value.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']']);
    Some(percent_decode_str(value).decode_utf8_lossy().split_whitespace().collect())
}

fn number(fragment: &str, key: &str) -> Result<Option<u32>> {
    let parse = |text: String| {
        text.parse().map_err(|_| anyhow!("its `{key}` is {:?}, and no whole number", short(&text)))
    };
    field(fragment, key).map(parse).transpose()
}

fn short(text: &str) -> String {
    text.chars().take(40).collect()
}

pub fn open(fragment: &str) -> Result<Document> {
    read(fragment).map_err(|error| anyhow!("this link cannot be opened: {error:#}"))
}

fn read(fragment: &str) -> Result<Document> {
    ensure!(fragment.len() <= LARGEST_READ, "it is longer than {LARGEST_READ} characters");
    let version = number(fragment, "v")?.unwrap_or(VERSION);
    ensure!(
        version <= VERSION,
        "it is of version {version}, from a newer poselab; this one reads up to version {VERSION}"
    );
    match TARGETS.map(|key| field(fragment, key)) {
        [Some(example), None, None] => Document::example(&short(&example)),
        [None, Some(lesson), None] => {
            let mut enrolment = Enrolment::built_in(&short(&lesson))?;
            enrolment.go_to(number(fragment, "step")?, number(fragment, "seed")?)?;
            Ok(Document::of_lesson(enrolment))
        }
        [None, None, Some(packed)] => {
            let opened = embedded::read_alone(&unpack(&packed)?)
                .map_err(|fault| anyhow!("in its scene, {fault}"))?;
            Ok(Document::new(opened, Origin::Linked(format!("scene={packed}&v={version}"))))
        }
        _ => bail!("it needs one of `example=`, `lesson=` and `scene=` after the #"),
    }
}

fn unpack(packed: &str) -> Result<String> {
    const DAMAGED: &str = "it is cut short or damaged; copy all of it, or ask for it again";
    let bytes = URL_SAFE_NO_PAD.decode(packed).ok().context(DAMAGED)?;
    let mut text = Vec::new();
    let mut unpacking = ZlibDecoder::new(&bytes[..]).take(LARGEST_READ as u64 + 1);
    unpacking.read_to_end(&mut text).ok().context(DAMAGED)?;
    ensure!(text.len() <= LARGEST_READ, "its scene is larger than {LARGEST_READ} bytes");
    String::from_utf8(text).ok().filter(|text| !text.is_empty()).context(DAMAGED)
}

pub fn to_example(name: &str) -> String {
    format!("example={name}")
}

/// There is none to a lesson that is not built in.
pub fn to_step(enrolment: &Enrolment) -> Option<String> {
    let Enrolment { name, step, seed, .. } = enrolment;
    let seed = enrolment.current_step().exercise.as_ref().map(|_| format!("&seed={seed}"));
    Some(format!("lesson={}&step={}{}", (*name)?, step + 1, seed.unwrap_or_default()))
}

/// Says too whether any model's meshes had to stay behind.
pub fn to_scene(mut scene: Scene) -> Result<(String, bool)> {
    const REMEDY: &str = "Save the scene, and send that file";
    let channels = scene.clips.iter().flat_map(|clip| clip.channels.values());
    let keys: usize =
        channels.map(|it| it.translation.keys().len() + it.rotation.keys().len()).sum();
    ensure!(keys <= MOST_KEYS, "This scene is too large for a link, with {keys} keys. {REMEDY}.");

    let had_models = leave_out_models(&mut scene);
    let text = embedded::write_alone(&scene).map_err(|fault| anyhow!("{fault}"))?;
    let mut packing = ZlibEncoder::new(Vec::new(), Compression::best());
    packing.write_all(text.as_bytes())?;
    // The version comes last, since forums leave a closing `-` or `_` out of a link.
    let fragment = format!("scene={}&v={VERSION}", URL_SAFE_NO_PAD.encode(packing.finish()?));
    ensure!(
        fragment.len() <= LONGEST_WRITTEN,
        "This scene is too large for a link: it needs {} characters, and a link may have {LONGEST_WRITTEN}. {REMEDY}.",
        fragment.len()
    );
    read(&fragment)
        .map_err(|error| anyhow!("No link to this scene would open, as {error}. {REMEDY}."))?;
    Ok((fragment, had_models))
}

/// Says whether there were any.
fn leave_out_models(scene: &mut Scene) -> bool {
    let mut had_models = false;
    for node in &mut scene.nodes {
        node.mesh = match node.mesh.as_deref().map(Mesh::source) {
            Some(MeshSource::File { .. }) => None,
            Some(&MeshSource::Body { model: Some(_), reach, up }) => {
                Some(Arc::new(Mesh::aircraft_body(reach, up.unwrap_or_default())))
            }
            _ => continue,
        };
        had_models = true;
    }
    had_models
}

#[cfg(test)]
mod tests;
