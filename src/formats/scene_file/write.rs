//! Lays a scene out as a person would write it: one key a line, and no field at its default.

use std::fmt::Display;
use std::path::Path;

use glam::{DMat4, DQuat, DVec3, DVec4};

use super::page::Page;
use super::rows::InRows;
use super::spelling::{node_name, number, numbers, orientation, quoted, rows, up_name, vector};
use super::{VERSION, camera, presentation, read, steps};
use crate::animation::Track;
use crate::formats::text::Text;
use crate::formats::{Fault, paths, timestamp};
use crate::rotation::quaternion::to_wxyz;
use crate::rotation::{EulerConvention, Orientation};
use crate::scene::{Clip, Comparison, MeshSource, Node, Scene};

struct Writer<'a> {
    scene: &'a Scene,
    path: &'a Path,
    page: Page,
}

pub(in crate::formats) fn to_text(scene: &Scene, path: &Path) -> Result<String, Fault> {
    let text = unchecked(scene, path, Page::default())?;
    // A scene built by a program may hold what no file can: a NaN, or two nodes of one name.
    read(Text { content: (&text).into(), notice: None }, path).map_err(|fault| {
        Fault::new(format!("not written, because it would not open again ({fault})"))
    })?;
    Ok(text)
}

pub(super) fn unchecked(scene: &Scene, path: &Path, page: Page) -> Result<String, Fault> {
    let mut writer = Writer { scene, path, page };
    writer.page.field("version", Some(VERSION.to_string()));
    writer.page.field("unit", scene.unit.map(|unit| number(unit.metres())));
    writer.page.field("recording", scene.is_recording.then(|| "true".to_owned()));
    if scene.presentation != Default::default() {
        writer.page.heading("[presentation]");
    }
    presentation::write(&mut writer.page, "presentation", &scene.presentation, scene);
    scene.camera.iter().for_each(|camera| camera::write(&mut writer.page, camera));
    if let Some(Comparison { nodes: [reference, estimate], is_by_name }) = scene.comparison {
        writer.page.heading("[comparison]");
        writer.page.field("reference", node_name(scene, Some(reference)));
        writer.page.field("estimate", node_name(scene, Some(estimate)));
        writer.page.field("by-name", is_by_name.then(|| "true".to_owned()));
    }
    if !scene.plane_steps.is_empty() {
        writer.page.heading("[plane]");
        writer.page.lines("steps", scene.plane_steps.iter().map(steps::write_planar));
    }
    scene.nodes.iter().try_for_each(|node| writer.node(node))?;
    scene.nodes.iter().for_each(|node| writer.skin(node));
    if let Some(commands) = &scene.stack_program {
        writer.page.heading("[stack]");
        writer.page.field("commands", Some(quoted(commands)));
    }
    scene.clips.iter().for_each(|clip| writer.clip(clip));
    Ok(writer.page.text)
}

impl Writer<'_> {
    fn node(&mut self, node: &Node) -> Result<(), Fault> {
        self.page.heading("[[node]]");
        self.page.field("name", Some(quoted(&node.name)));
        self.page.field("parent", node_name(self.scene, node.parent));
        self.page
            .field("mesh", node.mesh.as_ref().map(|mesh| self.mesh(mesh.source())).transpose()?);
        self.page.field("given-in", node.given_in.as_ref().map(quoted));
        self.page.field("visible", node.visible.map(|visible| visible.to_string()));
        self.page.field("color", node.color.map(vector));
        // Comparing the texts tells −0 from 0.
        let unless = |text: String, default: String| (text != default).then_some(text);
        self.page.field("translation", unless(vector(node.pose.translation), vector(DVec3::ZERO)));
        let rotation = unless(orientation(node.pose.rotation), orientation(Orientation::IDENTITY));
        self.page.field("rotation", rotation.map(|rotation| format!("{{ {rotation} }}")));
        self.page.field("scale", unless(vector(node.pose.scale), vector(DVec3::ONE)));
        self.page.field("euler", unless(quoted(node.euler), quoted(EulerConvention::default())));
        self.page.lines("steps", node.named_steps().map(|(step, name)| steps::write(&step, name)));
        Ok(())
    }

    fn skin(&mut self, node: &Node) {
        let Some(skin) = &node.skin else { return };
        self.page.heading("[[skin]]");
        self.page.field("node", Some(quoted(&node.name)));
        let joint = |&(joint, inverse_bind): &(usize, DMat4)| {
            format!(
                "{{ node = {}, inverse-bind = {} }}",
                node_name(self.scene, Some(joint)).unwrap_or_default(),
                rows(inverse_bind)
            )
        };
        self.page.lines("joints", skin.joints.iter().map(joint));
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
        paths::reference_from(self.path, model).map(quoted).ok_or_else(|| {
            Fault::new(format!(
                "not written, because the path to {} is not valid Unicode; save beside that model",
                model.display()
            ))
        })
    }

    fn clip(&mut self, clip: &Clip) {
        self.page.heading("[[clip]]");
        self.page.field("name", Some(quoted(&clip.name)));
        let seconds = |nanoseconds: i64| {
            (nanoseconds != 0).then(|| quoted(timestamp::format(nanoseconds.into())))
        };
        self.page.field("time-origin", seconds(clip.time_origin_ns));
        self.page.field("loop", clip.playback.loop_period.map(number));
        self.page.field("translation-mode", clip.playback.translation.map(quoted));
        self.page.field("rotation-mode", clip.playback.rotation.map(quoted));
        self.page.field("scale-mode", clip.playback.scale.map(quoted));
        self.page.field("color-mode", clip.playback.color.map(quoted));
        self.page.field("keep-signs", clip.playback.keep_signs.then(|| "true".to_owned()));
        for (&node, channels) in &clip.channels {
            self.page.heading("[[clip.track]]");
            self.page.field("node", node_name(self.scene, Some(node)));
            self.page.field("clock-lead", seconds(channels.lead_ns));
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
        self.page.field(
            &format!("{name}-mode"),
            (track.mode != Default::default()).then(|| quoted(track.mode)),
        );
        if let Some(rows) = super::rows::write(track.keys()) {
            return self.page.field(name, Some(rows));
        }
        self.page.lines(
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
