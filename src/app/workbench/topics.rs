//! A recording's topics as a table, and the one body of theirs that is drawn.

use super::{Document, Workbench};
use crate::formats::Topic;
use crate::scene::{Evaluation, Scene};

pub const TOPIC_COLUMNS: [&str; 5] = ["topic", "type", "messages", "Hz", "poses"];

pub fn topic_row(topic: &Topic) -> [String; 5] {
    let frame = topic.frame.as_ref().map_or_else(String::new, |frame| format!(", in {frame}"));
    let poses = match &topic.nodes[..] {
        [] => String::new(),
        [only] if *only == topic.name => format!("yes{frame}"),
        [only] => format!("{only}{frame}"),
        several => format!("{} nodes{frame}", several.len()),
    };
    let rate = topic.rate.map_or_else(String::new, |rate| format!("{rate:.1}"));
    [topic.name.clone(), topic.kind.replace("/msg/", "/"), topic.count.to_string(), rate, poses]
}

impl Document {
    /// Those with poses first.
    pub fn topics_by_use(&self) -> Vec<&Topic> {
        let mut topics = Vec::from_iter(&self.topics);
        topics.sort_by_key(|topic| topic.nodes.is_empty());
        topics
    }
}

impl Workbench {
    /// Whether the selected node is the only logged body that is drawn. A recording's topics are
    /// often of one robot, or in frames that have nothing to do with each other.
    pub fn shows_one_body(&self) -> bool {
        self.shows_one_body
    }

    pub fn show_one_body(&mut self, only_one: bool) {
        self.shows_one_body = only_one;
        self.place_exactly();
    }

    pub fn is_stood_down(&self, node: usize) -> bool {
        self.shows_one_body && node != self.selection && self.scene().nodes[node].is_logged()
    }

    pub(super) fn stand_down(&self, evaluation: &mut Evaluation) {
        for (node, placed) in
            evaluation.nodes.iter_mut().enumerate().filter(|_| self.shows_one_body)
        {
            placed.visible &= !self.is_stood_down(node);
        }
    }

    /// What is drawn, at a few times spread over the clip.
    pub fn snapshots(&self) -> Vec<Evaluation> {
        let mut snapshots = self.scene().snapshots(self.clip());
        snapshots.iter_mut().for_each(|it| self.stand_down(it));
        snapshots
    }
}

/// The nodes of a recording's tree of frames.
pub(super) fn frames(scene: &Scene) -> impl Iterator<Item = usize> {
    let link = |node: usize| {
        Some([node, scene.parent_of(node).filter(|&up| scene.nodes[up].is_logged())?])
    };
    (0..scene.nodes.len()).filter_map(link).flatten()
}
