//! Puts the two sides of a comparison into one scene, which the window shows and saves like any other.

use std::collections::HashSet;

use anyhow::Result;

use super::pair::{ESTIMATE_MARK, Pair, Party};
use crate::animation::{Keyable, Track};
use crate::app::workbench::{Document, Origin};
use crate::formats::limits;
use crate::scene::{Channels, Clip, Comparison, Node, Presentation, Scene};

impl Pair {
    pub fn into_document(self) -> Result<Document> {
        let guesses =
            self.guesses().map(|(_, guess)| format!("{guess}. The inspector picks another."));
        let mut notices: Vec<String> = guesses.collect();
        let mut document = match self.is_one_scene {
            true => {
                let [mut document, _] = self.documents;
                document.scene.comparison = self.picked;
                document
            }
            false => self.merged(&mut notices)?,
        };
        document.notices.extend(notices);
        document.scene.presentation.view = Some("compare".to_owned());
        Ok(document)
    }

    fn merged(&self, notices: &mut Vec<String>) -> Result<Document> {
        let [reference, estimate] = self.documents.each_ref();
        let name = match self.picked {
            Some(_) => format!("{} against {}", estimate.name(), reference.name()),
            None => format!("{} against {}", self.name(1), self.name(0)),
        };
        let Presentation { up, orbit, .. } = reference.scene.presentation;
        let mut scene = Scene {
            presentation: Presentation { up, orbit, ..Default::default() },
            ..Default::default()
        };
        let mut clip = Clip::new("comparison");
        clip.time_origin_ns = reference.clip().map_or(0, |clip| clip.time_origin_ns);

        let mut nodes = [0; 2];
        for (side, document) in self.documents.iter().enumerate() {
            if !document.notices.is_empty() {
                notices.push(format!("{}: {}", document.name(), document.notices.join(" ")));
            }
            // Whole scenes each hang from a node of their own, by which the comparison knows them.
            let root = self.picked.is_none().then_some(scene.nodes.len());
            scene.nodes.extend(root.map(|_| Node::new(self.name(side))));
            let first = scene.nodes.len();
            nodes[side] = root.unwrap_or(first + self.picked.map_or(0, |it| it.nodes[side]));
            scene
                .nodes
                .extend(document.scene.nodes.iter().map(|node| renumbered(node, first, root)));
            if let (None, [only]) = (root, &mut scene.nodes[first..]) {
                only.name = document.name();
            }
            if let Some(own) = document.clip() {
                let shift = if side == 0 || root.is_some() { 0 } else { shift_ns(&clip, own) };
                let lead =
                    own.time_origin_ns.saturating_sub(clip.time_origin_ns).saturating_sub(shift);
                let tracks = own
                    .channels
                    .iter()
                    .map(|(node, it)| (first + node, carried(it, own, shift, lead)));
                clip.channels.extend(tracks);
            }
        }
        make_names_unique(&mut scene);
        let [own, other] =
            [reference, estimate].map(|it| it.clip().map(|it| it.playback).unwrap_or_default());
        if (own.loop_period, own.keep_signs) == (other.loop_period, other.keep_signs) {
            (clip.playback.loop_period, clip.playback.keep_signs) =
                (own.loop_period, own.keep_signs);
        } else {
            notices.push(
                "They differ in their loop or in keeping signs, and are shown with neither."
                    .to_owned(),
            );
        }
        clip.playback.loop_period =
            clip.playback.loop_period.filter(|&it| clip.loop_objection(it).is_none());
        scene.is_recording = self.documents.iter().any(|it| it.scene.is_recording);
        scene.presentation.select = self.picked.map(|_| nodes[0]);
        scene.presentation.show.extend(scene.is_recording.then(|| "one-body".to_owned()));
        scene.comparison = Some(Comparison { nodes, is_by_name: self.picked.is_none() });
        scene.clips.push(clip);
        scene.set_up(up);
        limits::check_scene(&scene)
            .map_err(|fault| anyhow::anyhow!("{name}: together, {fault}"))?;
        let sources = self.documents.iter().flat_map(Document::sources).collect();
        Ok(Document::of_scene(scene, Origin::Compared(name, sources)))
    }
}

fn renumbered(node: &Node, first: usize, root: Option<usize>) -> Node {
    let mut node =
        Node { parent: node.parent.map(|parent| first + parent).or(root), ..node.clone() };
    node.skin.iter_mut().flat_map(|skin| &mut skin.joints).for_each(|joint| joint.0 += first);
    node
}

/// What to add to a clip's times to play it beside another: by their clocks if they then share
/// some time, and else from the same start.
fn shift_ns(beside: &Clip, clip: &Clip) -> i64 {
    let ((start, end), (first, last)) =
        (beside.key_range().unwrap_or_default(), clip.key_range().unwrap_or_default());
    let by_clocks = clip.time_origin_ns.saturating_sub(beside.time_origin_ns);
    let seconds = by_clocks as f64 / 1e9;
    if first + seconds <= end && last + seconds >= start {
        by_clocks
    } else {
        ((start - first) * 1e9) as i64
    }
}

/// With its clip's modes for its own, as the other side may have others.
fn carried(channels: &Channels, clip: &Clip, shift_ns: i64, lead_ns: i64) -> Channels {
    fn moved<T: Keyable>(track: &Track<T>, mode: Option<T::Mode>, shift_ns: i64) -> Track<T> {
        let mut track = track.clone().with_mode(mode.unwrap_or(track.mode));
        if shift_ns != 0 {
            track.edit(|keys| keys.iter_mut().for_each(|key| key.time += shift_ns as f64 / 1e9));
        }
        track
    }
    Channels {
        translation: moved(&channels.translation, clip.playback.translation, shift_ns),
        rotation: moved(&channels.rotation, clip.playback.rotation, shift_ns),
        scale: moved(&channels.scale, clip.playback.scale, shift_ns),
        color: moved(&channels.color, clip.playback.color, shift_ns),
        lead_ns: channels.lead_ns.saturating_add(lead_ns),
        flaws: channels.flaws.clone(),
        spelling: channels.spelling,
        gyro: if shift_ns == 0 { channels.gyro.clone() } else { Default::default() },
    }
}

/// The nodes that only hold a side give way to all others, whose names are what is matched.
fn make_names_unique(scene: &mut Scene) {
    let (mut taken, mut order) = (HashSet::new(), Vec::from_iter(&mut scene.nodes));
    order.sort_by_key(|node| node.parent.is_none());
    for node in order {
        while !taken.insert(node.name.clone()) {
            node.name.push_str(ESTIMATE_MARK);
        }
    }
}

impl Document {
    /// As a reference for another estimate: without the one that it has, and with its own body.
    pub fn into_reference(mut self) -> Party {
        let Some(Comparison { nodes, is_by_name }) = self.scene.comparison else {
            return Party { document: self, node: None };
        };
        let [own, other] = nodes.map(|node| self.scene.root_of(node));
        let name = self.scene.nodes[nodes[0]].name.clone();
        if own != other {
            // It stays if a skin of the reference's needs it, and then does no harm.
            let _ = self.scene.remove_subtree(other);
        }
        if let Origin::Compared(own_name, _) = &mut self.origin {
            *own_name = own_name.rsplit(" against ").next().unwrap_or_default().to_owned();
            self.notices.clear();
            if is_by_name {
                self.scene.nodes.iter_mut().for_each(|node| _ = node.parent.take_if(|it| *it == 0));
                let _ = self.scene.remove_subtree(0);
            }
        }
        Party { node: self.scene.find_node(&name).filter(|_| !is_by_name), document: self }
    }
}
