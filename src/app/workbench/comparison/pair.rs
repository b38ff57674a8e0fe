//! Decides what of two scenes is compared: one body of each, or all their nodes by name.

use anyhow::{Result, bail};

use crate::app::workbench::Document;
use crate::compare::{self, AnimationDifference, CompareError, Figure, Trajectory};
use crate::formats::Progress;
use crate::parallel;
use crate::scene::{Clip, Comparison, Node, Scene};

/// What an estimate's node has after its name, where both are in one scene and the name is taken.
pub(super) const ESTIMATE_MARK: &str = " (estimate)";
const MOST_LISTED: usize = 20;

/// One side of a comparison, with the node that was asked for.
#[derive(Clone)]
pub struct Party {
    pub document: Document,
    pub node: Option<usize>,
}

/// The reference comes first in each array.
#[derive(Clone)]
pub struct Pair {
    pub documents: [Document; 2],
    /// Each in its own scene. Without any, the whole scenes are matched by name.
    pub(super) picked: Option<Comparison>,
    /// Whether both documents are the same one.
    pub(super) is_one_scene: bool,
    /// The sides on which one of several bodies was taken unasked.
    guessed: [bool; 2],
}

impl Pair {
    pub fn of_two([reference, estimate]: [Party; 2]) -> Self {
        let asked = [reference.node, estimate.node];
        let documents = [reference.document, estimate.document];
        let scenes = documents.each_ref().map(|document| &document.scene);
        let is_one_logged_body =
            |scene: &Scene| matches!(&scene.nodes[..], [node] if node.is_logged());
        let shares_names =
            !compare::matched(&scenes.map(|scene| Figure::whole(scene, None))).nodes.is_empty();
        let has_bodies = scenes.into_iter().any(is_one_logged_body)
            || documents.iter().any(|it| it.scene.is_recording);
        if asked == [None; 2] && shares_names && !has_bodies {
            return Self { documents, picked: None, is_one_scene: false, guessed: [false; 2] };
        }
        let [(reference, guessed_reference), (estimate, guessed_estimate)] = [0, 1].map(|side| {
            let namesake =
                || scenes[side].find_node(&scenes[1 - side].nodes[asked[1 - side]?].name);
            let moving = moving_nodes(scenes[side], documents[side].clip());
            let recorded =
                scenes[side].presentation.select.filter(|_| documents[side].scene.is_recording);
            let sure = asked[side].or_else(namesake).or(recorded);
            (sure.or(moving.first().copied()).unwrap_or(0), sure.is_none() && moving.len() > 1)
        });
        let picked = Some(Comparison { nodes: [reference, estimate], is_by_name: false });
        let guessed = [guessed_reference, guessed_estimate];
        Self { documents, picked, is_one_scene: false, guessed }
    }

    /// Two nodes of one scene: those that are asked for, or that it was saved with, or that move.
    pub fn of_one(document: Document, asked: [Option<usize>; 2]) -> Result<Self> {
        let (scene, clip) = (&document.scene, document.clip());
        let saved = scene.comparison.filter(|_| asked == [None; 2]);
        let Some(picked) = saved.or_else(|| first_two(scene, clip, asked)) else {
            bail!("{}: it has one node, so name a second file to compare it with", document.name());
        };
        let is_open = saved.is_none() && moving_nodes(scene, clip).len() != 2;
        Ok(Self {
            guessed: asked.map(|node| node.is_none() && is_open),
            documents: [document.clone(), document],
            picked: Some(picked),
            is_one_scene: true,
        })
    }

    /// For each side whose body was guessed: that side, and a clause on what it has to choose from.
    pub fn guesses(&self) -> impl Iterator<Item = (usize, String)> {
        (0..2).filter(|&side| self.guessed[side]).map(|side| {
            let Document { scene, .. } = &self.documents[side];
            let mut nodes = moving_nodes(scene, self.documents[side].clip());
            if nodes.len() < 2 {
                nodes = (0..scene.nodes.len()).collect();
            }
            let names =
                nodes.iter().take(MOST_LISTED).map(|&node| format!("{:?}", scene.nodes[node].name));
            let more = if nodes.len() > MOST_LISTED { ", …" } else { "" };
            let names = names.collect::<Vec<_>>().join(", ");
            (
                side,
                format!(
                    "{}: there are {} bodies to choose from ({names}{more})",
                    self.documents[side].name(),
                    nodes.len()
                ),
            )
        })
    }

    pub fn is_by_name(&self) -> bool {
        self.picked.is_none_or(|picked| picked.is_by_name)
    }

    /// The file's name, and the clip's and the node's if it has several.
    pub fn name(&self, side: usize) -> String {
        let document = &self.documents[side];
        let name = match document.clip().filter(|_| document.scene.clips.len() > 1) {
            Some(clip) => format!("{} ({})", document.name(), clip.name),
            None => document.name(),
        };
        match self.picked.filter(|_| document.scene.nodes.len() > 1) {
            Some(picked) => {
                format!("{} in {name}", document.scene.nodes[picked.nodes[side]].name)
            }
            None => name,
        }
    }

    pub fn motions(&self) -> Result<[Trajectory; 2], String> {
        let motion = |side: usize| {
            let (document, node) =
                (&self.documents[side], self.picked.map_or(0, |it| it.nodes[side]));
            Trajectory::of_node(&document.scene, document.clip(), node)
                .map_err(|error| format!("{}: {error}", self.name(side)))
        };
        let (estimate, reference) = parallel::both(|| motion(1), || motion(0));
        Ok([reference?, estimate?])
    }

    pub fn difference(
        &self,
        offset: f64,
        progress: &Progress,
    ) -> Result<AnimationDifference, CompareError> {
        let figures = [0, 1].map(|side| {
            let (scene, clip) = (&self.documents[side].scene, self.documents[side].clip());
            let Some(picked) = self.picked else { return Figure::whole(scene, clip) };
            let named = |node: usize| (node, unmarked(&scene.nodes[node]));
            Figure {
                scene,
                clip,
                nodes: scene.subtree(picked.nodes[side]).into_iter().skip(1).map(named).collect(),
            }
        });
        compare::compare_figures(&figures, offset, progress)
    }
}

fn unmarked(node: &Node) -> &str {
    node.name.strip_suffix(ESTIMATE_MARK).unwrap_or(&node.name)
}

fn moving_nodes(scene: &Scene, clip: Option<&Clip>) -> Vec<usize> {
    let moves = |node: &usize| {
        let channels = clip.and_then(|clip| clip.channels.get(node));
        channels.is_some_and(|it| !it.rotation.is_empty() || !it.translation.is_empty())
    };
    (0..scene.nodes.len()).filter(moves).collect()
}

/// The nodes that are asked for, and in place of the others the first that move.
pub(crate) fn first_two(
    scene: &Scene,
    clip: Option<&Clip>,
    asked: [Option<usize>; 2],
) -> Option<Comparison> {
    let candidates = moving_nodes(scene, clip).into_iter().chain(0..scene.nodes.len());
    let other_than = |taken: Option<usize>| candidates.clone().find(|&node| Some(node) != taken);
    let reference = asked[0].or_else(|| other_than(asked[1]))?;
    let estimate = asked[1].or_else(|| other_than(Some(reference)))?;
    Some(Comparison { nodes: [reference, estimate], is_by_name: false })
}
