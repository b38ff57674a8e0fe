//! Lays a scene out as a person would write it: one key a line, and no field at its default.

use std::fmt::Display;
use std::path::Path;

use glam::{DMat4, DQuat, DVec3, DVec4};

use super::rows::InRows;
use super::{VERSION, read, steps};
use crate::animation::Track;
use crate::formats::text::Text;
use crate::formats::{Fault, files, timestamp};
use crate::rotation::quaternion::to_wxyz;
use crate::rotation::{EulerConvention, Orientation};
use crate::scene::{Clip, MeshSource, Node, Scene, Up};

pub(super) struct Writer<'a> {
    scene: &'a Scene,
    path: &'a Path,
    text: String,
}

pub(super) fn to_text(scene: &Scene, path: &Path) -> Result<String, Fault> {
    let mut writer = Writer { scene, path, text: format!("version = {VERSION}\n") };
    writer.presentation();
    scene.camera.iter().for_each(|camera| writer.camera(camera));
    if !scene.plane_steps.is_empty() {
        writer.heading("[plane]");
        writer.lines("steps", scene.plane_steps.iter().map(steps::write_planar));
    }
    scene.nodes.iter().try_for_each(|node| writer.node(node))?;
    scene.nodes.iter().for_each(|node| writer.skin(node));
    if let Some(commands) = &scene.stack_program {
        writer.heading("[stack]");
        writer.field("commands", Some(quoted(commands)));
    }
    scene.clips.iter().for_each(|clip| writer.clip(clip));
    // A scene built by a program may hold what no file can: a NaN, or two nodes of one name.
    read(Text { content: (&writer.text).into(), notice: None }, path).map_err(|fault| {
        Fault::new(format!("not written, because it would not open again ({fault})"))
    })?;
    Ok(writer.text)
}

impl Writer<'_> {
    pub fn heading(&mut self, heading: &str) {
        self.text.extend(["\n", heading, "\n"]);
    }

    pub fn field(&mut self, key: &str, value: Option<String>) {
        if let Some(value) = value {
            self.text.extend([key, " = ", &value, "\n"]);
        }
    }

    fn lines(&mut self, key: &str, items: impl Iterator<Item = String>) {
        let lines: String = items.map(|item| format!("    {item},\n")).collect();
        self.field(key, (!lines.is_empty()).then(|| format!("[\n{lines}]")));
    }

    fn node_name(&self, node: Option<usize>) -> Option<String> {
        Some(quoted(&self.scene.nodes.get(node?)?.name))
    }

    fn presentation(&mut self) {
        let presentation = &self.scene.presentation;
        if *presentation != Default::default() {
            self.heading("[presentation]");
        }
        self.field("view", presentation.view.as_ref().map(quoted));
        self.field("select", self.node_name(presentation.select));
        self.field("paused-at", presentation.paused_at.map(number));
        self.field("orbit", presentation.orbit.map(numbers));
        self.field("up", (presentation.up != Up::default()).then(|| up_name(presentation.up)));
        self.field("copies", presentation.copies.map(|copies| copies.to_string()));
        self.lines("show", presentation.show.iter().map(quoted));
        self.lines("compare", presentation.compare.iter().map(quoted));
        self.field("card", presentation.card.as_ref().map(quoted));
    }

    fn node(&mut self, node: &Node) -> Result<(), Fault> {
        self.heading("[[node]]");
        self.field("name", Some(quoted(&node.name)));
        self.field("parent", self.node_name(node.parent));
        self.field("mesh", node.mesh.as_ref().map(|mesh| self.mesh(mesh.source())).transpose()?);
        self.field("visible", node.visible.map(|visible| visible.to_string()));
        self.field("color", node.color.map(vector));
        // Comparing the texts tells −0 from 0.
        let unless = |text: String, default: String| (text != default).then_some(text);
        self.field("translation", unless(vector(node.pose.translation), vector(DVec3::ZERO)));
        let rotation = unless(orientation(node.pose.rotation), orientation(Orientation::IDENTITY));
        self.field("rotation", rotation.map(|rotation| format!("{{ {rotation} }}")));
        self.field("scale", unless(vector(node.pose.scale), vector(DVec3::ONE)));
        self.field("euler", unless(quoted(node.euler), quoted(EulerConvention::default())));
        self.lines("steps", node.steps.iter().map(steps::write));
        Ok(())
    }

    fn skin(&mut self, node: &Node) {
        let Some(skin) = &node.skin else { return };
        self.heading("[[skin]]");
        self.field("node", Some(quoted(&node.name)));
        let joint = |&(joint, inverse_bind): &(usize, DMat4)| {
            format!(
                "{{ node = {}, inverse-bind = {} }}",
                self.node_name(Some(joint)).unwrap_or_default(),
                rows(inverse_bind)
            )
        };
        self.lines("joints", skin.joints.iter().map(joint).collect::<Vec<_>>().into_iter());
    }

    fn mesh(&self, source: &MeshSource) -> Result<String, Fault> {
        Ok(match source {
            MeshSource::Shape { shape, size: DVec3::ONE, center: DVec3::ZERO } => {
                quoted(shape.name())
            }
            MeshSource::Shape { shape, size, center } => {
                format!(
                    "{{ shape = {}, size = {}, center = {} }}",
                    quoted(shape.name()),
                    vector(*size),
                    vector(*center)
                )
            }
            MeshSource::Listed { vertices, edges, triangles } => {
                let vertices: Vec<String> = vertices.iter().copied().map(vector).collect();
                format!(
                    "{{ vertices = [{}], edges = {edges:?}, triangles = {triangles:?} }}",
                    vertices.join(", ")
                )
            }
            MeshSource::File { path, index } => {
                format!("{{ file = {}, index = {index} }}", self.reference(path)?)
            }
            MeshSource::Body { model, reach, up } => {
                let mut fields = vec![format!("reach = {}", number(*reach))];
                fields.extend(up.map(|up| format!("up = {}", up_name(up))));
                if let Some(path) = model {
                    fields.push(format!("model = {}", self.reference(path)?));
                }
                format!("{{ {} }}", fields.join(", "))
            }
        })
    }

    fn reference(&self, model: &Path) -> Result<String, Fault> {
        files::reference_from(self.path, model).map(quoted).ok_or_else(|| {
            Fault::new(format!(
                "not written, because no relative path leads to {}; save beside that model",
                model.display()
            ))
        })
    }

    fn clip(&mut self, clip: &Clip) {
        self.heading("[[clip]]");
        self.field("name", Some(quoted(&clip.name)));
        self.field(
            "time-origin",
            (clip.time_origin_ns != 0)
                .then(|| quoted(timestamp::format(clip.time_origin_ns.into()))),
        );
        self.field("loop", clip.playback.loop_period.map(number));
        self.field("translation-mode", clip.playback.translation.map(quoted));
        self.field("rotation-mode", clip.playback.rotation.map(quoted));
        self.field("scale-mode", clip.playback.scale.map(quoted));
        self.field("color-mode", clip.playback.color.map(quoted));
        self.field("keep-signs", clip.playback.keep_signs.then(|| "true".to_owned()));
        for (&node, channels) in &clip.channels {
            self.heading("[[clip.track]]");
            self.field("node", self.node_name(Some(node)));
            let value = |value: DVec3| format!("value = {}", vector(value));
            let wxyz = |tangent: DVec4| numbers(to_wxyz(DQuat::from_vec4(tangent)));
            self.track("translation", &channels.translation, value, vector);
            self.track("rotation", &channels.rotation, orientation, wxyz);
            self.track("scale", &channels.scale, value, vector);
            self.track("color", &channels.color, value, vector);
        }
    }

    fn track<T: InRows<Mode: Display>>(
        &mut self,
        name: &str,
        track: &Track<T>,
        value: impl Fn(T) -> String,
        tangent: impl Fn(T::Tangent) -> String,
    ) {
        self.field(
            &format!("{name}-mode"),
            (track.mode != Default::default()).then(|| quoted(track.mode)),
        );
        if let Some(rows) = super::rows::write(track.keys()) {
            return self.field(name, Some(rows));
        }
        self.lines(
            name,
            track.keys().iter().map(|key| {
                let tangents = key.tangents.as_ref().map_or_else(String::new, |both| {
                    format!(
                        ", arriving = {}, leaving = {}",
                        tangent(both.arriving),
                        tangent(both.leaving)
                    )
                });
                format!("{{ time = {}, {}{tangents} }}", number(key.time), value(key.value))
            }),
        );
    }
}

fn up_name(up: Up) -> String {
    quoted(Up::NAMES.iter().find(|name| name.1 == up).map_or("y", |name| name.0))
}

pub(super) fn quoted(text: impl ToString) -> String {
    toml::Value::String(text.to_string()).to_string()
}

/// The shortest text that reads back as the same bits. TOML's integers have no −0.
pub(super) fn number(value: f64) -> String {
    let text = format!("{value:?}").to_lowercase();
    text.strip_suffix(".0").filter(|whole| *whole != "-0").unwrap_or(&text).to_owned()
}

pub(super) fn numbers<const N: usize>(values: [f64; N]) -> String {
    format!("[{}]", values.map(number).join(", "))
}

pub(super) fn vector(value: DVec3) -> String {
    numbers(value.to_array())
}

pub(super) fn rows(matrix: DMat4) -> String {
    format!("[{}]", matrix.transpose().to_cols_array_2d().map(numbers).join(", "))
}

fn orientation(value: Orientation) -> String {
    match value.written_angles() {
        Some(angles) => format!("euler-{} = {}", angles.convention, vector(angles.degrees)),
        None => format!("quat-wxyz = {}", numbers(to_wxyz(value.written_quat()))),
    }
}
