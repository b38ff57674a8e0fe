//! Makes a scene of what a recording holds: a node for each body, on one clock.

use std::collections::HashSet;
use std::sync::Arc;

use super::stream::Stream;
use crate::formats::notices::listed;
use crate::formats::{Fault, Format, LogOptions, Opened, Topic, limits, model};
use crate::rotation::EulerConvention;
use crate::scene::{Bounds, Channels, Clip, Complaint, Mesh, Node, Scene, Up};

pub struct Contents {
    pub format: Format,
    /// Parents first.
    pub streams: Vec<Stream>,
    /// The one to open on.
    pub chosen: usize,
    /// Each one's `nodes` is filled in here, from the indices of its streams.
    pub topics: Vec<(Topic, Vec<usize>)>,
    pub up: Up,
    pub notices: Vec<String>,
}

impl Contents {
    pub fn into_opened(mut self, options: &LogOptions) -> Result<Opened, Fault> {
        if self.streams.is_empty() {
            return Err(self.nothing_to_show());
        }
        limits::NODES.check(self.streams.len())?;
        self.note_unknown_positions();
        let mut scene = Scene { is_recording: true, ..Scene::default() };
        let mut clip = Clip::new("recording");
        clip.time_origin_ns = self.streams.iter().filter_map(Stream::start).min().unwrap_or(0);
        let mut names = HashSet::new();
        for (index, stream) in std::mem::take(&mut self.streams).into_iter().enumerate() {
            let mut node = node(&stream, clip.time_origin_ns);
            while !names.insert(node.name.clone()) {
                node.name = format!("{}_{index}", node.name);
            }
            scene.nodes.push(node);
            let channels = stream.channels(clip.time_origin_ns);
            if channels.time_range().is_some() {
                clip.channels.insert(index, channels);
            }
        }
        give_bodies(&mut scene, &clip, options, self.up)?;
        self.present(&mut scene, clip.channels.get(&self.chosen));
        scene.clips.extend((!clip.channels.is_empty()).then_some(clip));
        let named = |(topic, streams): (Topic, Vec<usize>)| Topic {
            nodes: streams.into_iter().map(|at| scene.nodes[at].name.clone()).collect(),
            ..topic
        };
        let topics = self.topics.into_iter().map(named).collect();
        limits::check_scene(&scene)?;
        Ok(Opened { topics, ..Opened::new(scene, self.format, self.notices) })
    }

    /// The same, but one with no pose is no fault, and gives an empty scene.
    #[cfg(feature = "app")]
    pub fn into_listing(self) -> Result<Opened, Fault> {
        if !self.streams.is_empty() {
            return self.into_opened(&LogOptions::default());
        }
        let topics = self.topics.into_iter().map(|it| it.0).collect();
        Ok(Opened { topics, ..Opened::new(Scene::default(), self.format, self.notices) })
    }

    fn note_unknown_positions(&mut self) {
        let (mut bridged, mut unplaced) = (Vec::new(), Vec::new());
        for stream in &self.streams {
            match stream.unknown_and_known_positions() {
                (0, _) => {}
                (_, 0) => unplaced.push(stream.name.clone()),
                (unknown, known) => {
                    bridged.push(format!("{unknown} of {} on {}", unknown + known, stream.name))
                }
            }
        }
        for (what, names) in [
            ("Positions that are NaN are bridged", bridged),
            ("Only rotations are taken, as every position is NaN", unplaced),
        ] {
            self.notices
                .extend((!names.is_empty()).then(|| format!("{what}: {}.", listed(names, 4))));
        }
    }

    fn present(&self, scene: &mut Scene, chosen: Option<&Channels>) {
        let shown = &mut scene.presentation;
        shown.up = self.up;
        shown.select = Some(self.chosen);
        if scene.nodes.len() > 1 {
            shown.show.push("one-body".to_owned());
        }
        if chosen.is_some_and(Channels::is_recording) {
            shown.show.push("signals".to_owned());
        }
        if scene.nodes.iter().any(|node| node.parent.is_some()) {
            shown.show.extend(["relative", "no-joints"].map(str::to_owned));
        }
        shown.orbit = chosen.filter(|it| !it.translation.is_empty()).map(|_| [24.0, -34.0]);
    }

    fn nothing_to_show(&self) -> Fault {
        let entry = |(topic, _): &(Topic, Vec<usize>)| match topic.kind == topic.name {
            true => format!("{} ({})", topic.name, topic.count),
            false => format!("{} ({} of {})", topic.name, topic.count, topic.kind),
        };
        let held = match self.topics.is_empty() {
            true => "it holds no messages".to_owned(),
            false => format!(
                "no topic holds a pose. It has {}",
                listed(self.topics.iter().map(entry), 12)
            ),
        };
        match self.notices.is_empty() {
            true => Fault::new(held),
            false => Fault::new(format!(
                "no pose can be read. {} In what is left, {held}",
                self.notices.join(" ")
            )),
        }
    }
}

fn node(stream: &Stream, origin: i64) -> Node {
    let mut node = Node {
        parent: stream.parent,
        given_in: stream.given_in.clone(),
        euler: EulerConvention::AEROSPACE,
        ..Node::new(&stream.name)
    };
    if let Some(rest) = stream.rest {
        node.pose.translation = rest.position.unwrap_or_default();
        node.pose.rotation = rest.turn().unwrap_or_default().into();
    }
    for (stamp, complaint) in &stream.complaints {
        let time = stream.time(*stamp, origin).max(0.0);
        node.flaws.complain(Complaint { time, ..complaint.clone() });
    }
    node
}

/// Each is sized to the path that it rides on. Those of about one size share a mesh.
fn give_bodies(scene: &mut Scene, clip: &Clip, options: &LogOptions, up: Up) -> Result<(), Fault> {
    let (mut spreads, mut bodies) = (Vec::<f64>::new(), Vec::<(f64, Arc<Mesh>)>::new());
    for (index, node) in scene.nodes.iter_mut().enumerate() {
        let keys = clip.channels.get(&index).map_or(&[][..], |it| it.translation.keys());
        let path = Bounds::around(keys.iter().step_by(keys.len() / 48 + 1).map(|key| key.value));
        let ridden =
            node.parent.map_or(0.0, |parent| spreads[parent].max(node.pose.translation.length()));
        spreads.push(path.map_or(0.0, Bounds::radius).max(ridden));
        let reach = match 0.2 * spreads[index] {
            ..1e-6 => 1.0,
            // To the nearest power of √2.
            reach => ((2.0 * reach.clamp(0.01, 1e6).log2()).round() / 2.0).exp2(),
        };
        if !bodies.iter().any(|body| body.0 == reach) {
            bodies.push((reach, Arc::new(model::carried(options, reach, up)?)));
        }
        node.mesh = bodies.iter().find(|body| body.0 == reach).map(|body| body.1.clone());
    }
    Ok(())
}
