//! Writes a scene's poses at chosen times, as CSV, JSON or TUM.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use glam::{DMat4, DVec3};
use serde::Serialize;

use super::timestamp;
use crate::rotation::AxesChange;
use crate::rotation::quaternion::{nearest_sign, to_wxyz};
use crate::scene::{Channels, Clip, Evaluation, NodeState, PlacedNode, Scene};
use crate::transform::Decomposition;

/// The header that `poselab sample` writes.
pub(super) const OWN_COLUMNS: [&str; 12] =
    ["time", "node", "x", "y", "z", "qw", "qx", "qy", "qz", "sx", "sy", "sz"];

/// The shape of the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SampleFormat {
    /// `time,node,x,y,z,qw,qx,qy,qz,sx,sy,sz`, local to each node's parent. It opens again.
    #[default]
    Csv,
    /// Local poses, and world matrices by rows.
    Json,
    /// `timestamp tx ty tz qx qy qz qw` in the world, with the clip's original timestamps. It has
    /// no names, so it is for one node.
    Tum,
}

#[derive(Serialize)]
struct JsonSample<'a> {
    time: f64,
    nodes: Vec<JsonNode<'a>>,
}

#[derive(Serialize)]
struct JsonNode<'a> {
    name: &'a str,
    translation: [f64; 3],
    rotation_wxyz: [f64; 4],
    scale: [f64; 3],
    world: [[f64; 4]; 4],
}

/// Writes one node, or every node, at each time. Every number reads back unchanged.
///
/// # Panics
/// If the scene has no node with the index `only`.
pub fn write(
    out: &mut dyn Write,
    scene: &Scene,
    clip: Option<&Clip>,
    only: Option<usize>,
    times: &[f64],
    format: SampleFormat,
) -> io::Result<()> {
    Sampling { only, format, ..Sampling::default() }.write(out, scene, clip.cloned(), times)
}

/// What to write of a scene.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sampling {
    pub only: Option<usize>,
    pub format: SampleFormat,
    /// The node whose frame takes the place of the world, and of each node's parent.
    pub frame: Option<usize>,
    pub change: Option<AxesChange>,
    /// Whether the times are those of the one node's keys, so that each of two at one time is written.
    pub is_key_by_key: bool,
}

impl Sampling {
    /// The clip's keys are changed, and so copied unless nothing else holds them.
    pub fn write(
        &self,
        out: &mut dyn Write,
        scene: &Scene,
        clip: Option<Clip>,
        times: &[f64],
    ) -> io::Result<()> {
        let nodes = self.only.map_or(0..scene.nodes.len(), |node| node..node + 1);
        let is_needed = self.needed(scene);
        let clip = clip.map(|clip| with_signs_chosen(clip, &is_needed));
        match self.format {
            SampleFormat::Csv => writeln!(out, "{}", OWN_COLUMNS.join(","))?,
            SampleFormat::Json => write!(out, "{{\"samples\":[")?,
            SampleFormat::Tum => writeln!(out, "# timestamp tx ty tz qx qy qz qw")?,
        }
        let mut evaluation = scene.evaluate(None, 0.0);
        let needed: Vec<usize> = (0..scene.nodes.len()).filter(|&node| is_needed[node]).collect();
        for (index, &time) in times.iter().enumerate() {
            for &node in &needed {
                let mut state = scene.state_of(node, clip.as_ref(), time);
                if self.is_key_by_key
                    && self.only == Some(node)
                    && times.get(index + 1) == Some(&time)
                {
                    clip.iter()
                        .flat_map(|it| it.channels.get(&node))
                        .for_each(|it| take_key(&mut state, it, index, time));
                }
                evaluation.place_again(scene, node, state);
            }
            self.restate(&mut evaluation, scene, nodes.clone());
            let mut placed =
                nodes.clone().map(|node| (&*scene.nodes[node].name, &evaluation.nodes[node]));
            if let Some((name, _)) =
                placed.clone().find(|(_, node)| !node.world_from_local.is_finite())
            {
                return Err(io::Error::other(format!(
                    "the world matrix of {name:?} overflows at {time} s"
                )));
            }
            match self.format {
                SampleFormat::Csv => {
                    placed.try_for_each(|(name, node)| csv_row(out, time, name, node))?
                }
                SampleFormat::Tum => nodes.clone().try_for_each(|node| {
                    let origin_ns = clip.as_ref().map_or(0, |clip| clip.origin_ns_of(scene, node));
                    tum_row(out, &stamp(origin_ns, time), &evaluation.nodes[node])
                })?,
                SampleFormat::Json => {
                    let sample = JsonSample { time, nodes: placed.map(json_node).collect() };
                    write!(
                        out,
                        "{}\n{}",
                        if index == 0 { "" } else { "," },
                        without_escapes(&serde_json::to_string(&sample)?)
                    )?;
                }
            }
        }
        if self.format == SampleFormat::Json { writeln!(out, "\n]}}") } else { Ok(()) }
    }

    /// For each node, whether what is written depends on it.
    fn needed(&self, scene: &Scene) -> Vec<bool> {
        let mut is_needed = vec![self.only.is_none(); scene.nodes.len()];
        for node in self.only.into_iter().chain(self.frame) {
            scene.chain_from(node).for_each(|node| is_needed[node] = true);
        }
        is_needed
    }

    /// Gives some nodes in the frame and the axes that are asked for.
    fn restate(&self, evaluation: &mut Evaluation, scene: &Scene, nodes: Range<usize>) {
        let in_frame = |frame: usize| {
            let frame_from_world = evaluation.through_frame(scene, frame).inverse();
            Vec::from_iter(
                nodes.clone().map(|node| frame_from_world * evaluation.through_frame(scene, node)),
            )
        };
        let mut in_frame = self.frame.map(in_frame).unwrap_or_default().into_iter();
        for (index, node) in nodes.clone().zip(&mut evaluation.nodes[nodes]) {
            if let Some(matrix) = in_frame.next() {
                (node.world_from_local, node.world_from_parent) = (matrix, DMat4::IDENTITY);
                node.state.pose = Decomposition::of(matrix).pose;
            }
            if let Some(change) = self.change {
                change_axes(node, change, self.frame.is_some() || scene.parent_of(index).is_some());
            }
        }
    }
}

/// A curve gives only the last of the keys at one time.
fn take_key(state: &mut NodeState, channels: &Channels, index: usize, time: f64) {
    let rotation = channels.rotation.keys().get(index).filter(|key| key.time == time);
    let translation = channels.translation.keys().get(index).filter(|key| key.time == time);
    state.pose.rotation = rotation.map_or(state.pose.rotation, |key| key.value);
    state.pose.translation = translation.map_or(state.pose.translation, |key| key.value);
}

fn change_axes(node: &mut PlacedNode, change: AxesChange, has_parent: bool) {
    let local = if has_parent { change.below_a_parent() } else { change };
    let pose = &mut node.state.pose;
    pose.translation = local.position(pose.translation);
    pose.rotation = local.rotation(pose.rotation.quat()).into();
    pose.scale = local.scale(pose.scale);
    node.world_from_local = change.matrix(node.world_from_local);
    node.world_from_parent = DMat4::from_mat3(change.world())
        * node.world_from_parent
        * DMat4::from_mat3(local.world().transpose());
}

/// A curve's sign follows the key before it. Choosing all the signs first keeps a column of
/// quaternions from flipping, and makes negating a key change no digit.
fn with_signs_chosen(mut clip: Clip, is_needed: &[bool]) -> Clip {
    clip.channels.retain(|&node, _| is_needed.get(node) == Some(&true));
    let playback = clip.playback;
    for track in clip.channels.values_mut().map(|channels| &mut channels.rotation) {
        if playback.rotation.unwrap_or(track.mode).chooses_signs() && !playback.keep_signs {
            track.edit(|keys| {
                for index in 1..keys.len() {
                    keys[index].value =
                        nearest_sign(keys[index].value.quat(), keys[index - 1].value.quat()).into();
                }
            });
        }
    }
    clip
}

/// The shortest text that reads back as the same number, with no `-0` and no `.0`.
pub fn exact(number: f64) -> String {
    joined(&[&[number]], "")
}

pub(crate) fn joined(numbers: &[&[f64]], separator: &str) -> String {
    let mut text = String::with_capacity(64 * numbers.len());
    for number in numbers.iter().copied().flatten() {
        _ = write!(text, "{}{:?}", if text.is_empty() { "" } else { separator }, number + 0.0);
        text.truncate(text.strip_suffix(".0").map_or(text.len(), str::len));
    }
    text
}

/// A terminal would obey control characters, so they are spelled out, as JSON spells them. Tabs
/// and line ends are left to the quotes.
pub fn without_escapes(text: &str) -> Cow<'_, str> {
    let is_obeyed = |c: char| {
        (c.is_control() && !"\t\n\r".contains(c))
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let spelled =
        |c: char| if is_obeyed(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    if text.contains(is_obeyed) {
        text.chars().map(spelled).collect::<String>().into()
    } else {
        text.into()
    }
}

fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    rest.starts_with(['=', '+', '-', '@']) || rest.trim() != rest || rest.is_empty()
}

/// An apostrophe makes a spreadsheet take a name as text, and not run it as a formula. It also
/// marks spaces at a name's ends as part of it.
fn guard_name(name: &str) -> String {
    if needs_guard(name) { format!("'{name}") } else { name.to_owned() }
}

pub(super) fn unguard_name(cell: &str) -> &str {
    cell.trim_start().strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell.trim())
}

fn csv_row(out: &mut dyn Write, time: f64, name: &str, node: &PlacedNode) -> io::Result<()> {
    let (pose, mut name) = (node.state.pose, guard_name(&without_escapes(name)));
    // Semicolons and tabs are separators to some spreadsheets.
    if name.contains([',', ';', '|', '\t', '"', '\n', '\r']) || name.ends_with(' ') {
        name = format!("\"{}\"", name.replace('"', "\"\""));
    }
    let numbers =
        [&pose.translation.to_array()[..], &to_wxyz(pose.rotation.quat()), &pose.scale.to_array()];
    writeln!(out, "{},{name},{}", exact(time), joined(&numbers, ","))
}

/// What a clock read, some seconds after it read `origin_ns`.
pub(crate) fn stamp(origin_ns: i64, time: f64) -> String {
    match origin_ns {
        0 => exact(time),
        // So far out, no digit is left for nanoseconds.
        origin if time.abs() > 1e15 => exact(time + origin as f64 / 1e9),
        origin => timestamp::format(i128::from(origin) + (time * 1e9).round() as i128),
    }
}

fn tum_row(out: &mut dyn Write, stamp: &str, node: &PlacedNode) -> io::Result<()> {
    let mut rotation = node.state.pose.rotation.quat();
    if node.world_from_parent != DMat4::IDENTITY {
        // The product of the quaternions has the keys' sign, but is wrong under an uneven scale.
        let turn = |matrix: DMat4| Decomposition::of(matrix).pose.rotation.quat();
        rotation = nearest_sign(
            turn(node.world_from_parent * DMat4::from_quat(rotation)),
            turn(node.world_from_parent) * rotation,
        );
    }
    let position = node.world_from_local.project_point3(DVec3::ZERO);
    writeln!(out, "{stamp} {}", joined(&[&position.to_array(), &rotation.to_array()], " "))
}

fn json_node<'a>((name, node): (&'a str, &PlacedNode)) -> JsonNode<'a> {
    let (pose, tidy) = (node.state.pose, |number: f64| number + 0.0);
    JsonNode {
        name,
        translation: pose.translation.to_array().map(tidy),
        rotation_wxyz: to_wxyz(pose.rotation.quat()).map(tidy),
        scale: pose.scale.to_array().map(tidy),
        world: node.world_from_local.transpose().to_cols_array_2d().map(|row| row.map(tidy)),
    }
}
