//! Two animations of one figure, node by node.

use std::collections::BTreeMap;

use glam::DMat4;

use super::conversion::{self, rotations_of};
use super::wording::{LEAST_WORDED_DEGREES, degrees};
use super::{CompareError, Errors};
use crate::formats::Progress;
use crate::rotation::quaternion::angle_between;
use crate::scene::{Clip, Evaluation, Scene};

/// Times multiplied by nodes. Beyond it, some times are passed over.
const MOST_SAMPLES: usize = 20_000_000;
/// How finely spans are sampled while the keys are few, since modes differ between them.
const FEWEST_TIMES: usize = 600;

/// How two animations differ.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AnimationDifference {
    /// The nodes that both have, worst first.
    pub nodes: Vec<NodeDifference>,
    /// The names of the nodes that have no partner.
    pub only_in_reference: Vec<String>,
    /// The same for the estimate.
    pub only_in_estimate: Vec<String>,
    /// The largest difference of any node, at each time.
    pub errors: Errors,
    /// What was left out of the comparison: a sentence each.
    pub limits: Vec<String>,
    /// The change of up axis and of unit that is allowed for.
    pub reference_from_estimate: DMat4,
}

impl AnimationDifference {
    /// A sentence on the node whose own rotation differs most, unless that node is the worst anyway.
    pub fn blame(&self) -> Option<String> {
        let worst = self.nodes.first()?;
        let changed =
            self.nodes.iter().max_by(|a, b| a.local_degrees.total_cmp(&b.local_degrees))?;
        let is_another =
            changed.local_degrees > (2.0 * worst.local_degrees).max(LEAST_WORDED_DEGREES);
        is_another.then(|| {
            format!(
                "The largest change is in {}, by {}.",
                changed.name,
                degrees(changed.local_degrees)
            )
        })
    }
}

/// The most that one node differs from its partner.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NodeDifference {
    /// In the reference.
    pub name: String,
    /// Its index in the reference's scene, and its partner's in the estimate's.
    pub nodes: [usize; 2],
    /// Of its rotation in the world, to a millionth of a degree.
    pub degrees: f64,
    /// Of its origin in the world.
    pub position: f64,
    /// When its rotation differs most, or its position if its rotation never does.
    pub time: f64,
    /// Of its rotation in the nearest node above it that has a partner, or else in the world.
    /// Where this is zero, a node above it is to blame.
    pub local_degrees: f64,
}

/// One side of a comparison.
pub(crate) struct Figure<'a> {
    pub scene: &'a Scene,
    pub clip: Option<&'a Clip>,
    /// The nodes that take part, each with the name to match it by.
    pub nodes: Vec<(usize, &'a str)>,
}

impl<'a> Figure<'a> {
    pub fn whole(scene: &'a Scene, clip: Option<&'a Clip>) -> Self {
        let nodes = scene.nodes.iter().map(|node| node.name.as_str()).enumerate().collect();
        Self { scene, clip, nodes }
    }
}

/// Matches nodes by name, and holds them against each other over the time that both clips have.
///
/// A name that has no equal may match one that differs in case, or in a prefix such as
/// `mixamorig:`. `offset` is added to the estimate's times.
pub fn compare_animations(
    reference: (&Scene, Option<&Clip>),
    estimate: (&Scene, Option<&Clip>),
    offset: f64,
) -> Result<AnimationDifference, CompareError> {
    let figures = [reference, estimate].map(|(scene, clip)| Figure::whole(scene, clip));
    compare_figures(&figures, offset, &Progress::default())
}

pub(crate) fn compare_figures(
    figures: &[Figure<'_>; 2],
    offset: f64,
    progress: &Progress,
) -> Result<AnimationDifference, CompareError> {
    let mut difference = matched(figures);
    if difference.nodes.is_empty() {
        return Err(CompareError::new("no node of one has the name of a node of the other"));
    }
    let times = shared_times(figures, offset, &mut difference.limits)?;
    let mut placed = [Evaluation::default(), Evaluation::default()];
    let place = |placed: &mut [Evaluation; 2], time: f64| {
        for ((figure, placed), time) in figures.iter().zip(placed).zip([time, time - offset]) {
            placed.place(figure.scene, |node| figure.scene.state_of(node, figure.clip, time));
        }
    };
    let mut worlds = Vec::new();
    for &time in times.iter().step_by(times.len() / 8 + 1) {
        place(&mut placed, time);
        let nodes = difference.nodes.iter().step_by(difference.nodes.len() / 200 + 1);
        worlds.extend(
            nodes.map(|node| {
                [0, 1].map(|side| placed[side].nodes[node.nodes[side]].world_from_local)
            }),
        );
    }
    if let Some((matrix, sentence)) = conversion::between(&worlds) {
        difference.reference_from_estimate = matrix;
        difference.limits.insert(0, sentence);
    }
    let carriers = carriers(figures[0].scene, &difference.nodes);
    for (step, &time) in times.iter().enumerate() {
        CompareError::unless_cancelled(progress, step, times.len())?;
        place(&mut placed, time);
        placed[1].move_by(difference.reference_from_estimate);
        let (mut degrees, mut position) = (0.0f64, 0.0f64);
        for (node, &carrier) in difference.nodes.iter_mut().zip(&carriers) {
            let (angle, distance) = node.note(&placed, carrier, time)?;
            degrees = degrees.max(angle);
            position = position.max(distance);
        }
        difference.errors.times.push(time);
        difference.errors.degrees.push(degrees);
        difference.errors.position.push(position);
    }
    // A joint ties with all that it carries, and stays before them.
    let badness =
        |it: &NodeDifference| (it.degrees, if it.degrees > 0.0 { 0.0 } else { it.position });
    difference
        .nodes
        .sort_by(|a, b| badness(b).partial_cmp(&badness(a)).unwrap_or(std::cmp::Ordering::Equal));
    Ok(difference)
}

/// For each node, the nearest above it that has a partner, and that partner. An exporter may put
/// nodes of its own in between.
fn carriers(reference: &Scene, nodes: &[NodeDifference]) -> Vec<Option<[usize; 2]>> {
    let partners = BTreeMap::from_iter(nodes.iter().map(|node| (node.nodes[0], node.nodes)));
    let carrier = |node: &NodeDifference| {
        reference.ancestors(node.nodes[0]).find_map(|above| partners.get(&above).copied())
    };
    nodes.iter().map(carrier).collect()
}

impl NodeDifference {
    /// Takes in one time, and gives the degrees and the distance at it.
    fn note(
        &mut self,
        placed: &[Evaluation; 2],
        carrier: Option<[usize; 2]>,
        time: f64,
    ) -> Result<(f64, f64), CompareError> {
        let worlds_of =
            |nodes: [usize; 2]| [0, 1].map(|side| placed[side].nodes[nodes[side]].world_from_local);
        let worlds = worlds_of(self.nodes);
        let position = worlds[0].w_axis.distance(worlds[1].w_axis);
        if !(position.is_finite() && worlds.iter().all(DMat4::is_finite)) {
            let cause = format!("the world matrix of {:?} overflows at {time} s", self.name);
            return Err(CompareError::new(cause));
        }
        let above = carrier.map_or([DMat4::IDENTITY; 2], worlds_of);
        let is_flat = above.iter().any(|matrix| !matrix.determinant().is_normal());
        let apart = |matrices: [DMat4; 2]| {
            let [a, b] = rotations_of(matrices);
            (1e6 * angle_between(a, b).to_degrees()).round() / 1e6
        };
        let degrees = apart(worlds);
        if degrees > self.degrees
            || (self.degrees == 0.0 && position > self.position)
            || self.time.is_nan()
        {
            self.time = time;
        }
        self.degrees = self.degrees.max(degrees);
        self.position = self.position.max(position);
        if !is_flat {
            let locals = [0, 1].map(|side| above[side].inverse() * worlds[side]);
            self.local_degrees = self.local_degrees.max(apart(locals));
        }
        Ok((degrees, position))
    }
}

/// What exporters leave of a name: its last part, in letters and digits of one case.
fn bare(name: &str) -> String {
    let last = name.rsplit([':', '|']).next().unwrap_or(name).to_lowercase();
    last.trim_start_matches("mixamorig").chars().filter(|it| it.is_alphanumeric()).collect()
}

/// The nodes that have partners, with no differences yet.
pub(crate) fn matched([reference, estimate]: &[Figure<'_>; 2]) -> AnimationDifference {
    let mut unmatched = [reference.nodes.clone(), estimate.nodes.clone()];
    let mut nodes = Vec::new();
    for spelling in [str::to_owned, bare] {
        // A spelling that two nodes of one side share matches nothing.
        let [own, others] = unmatched.each_ref().map(|side| {
            let mut by_name = BTreeMap::<String, Option<usize>>::new();
            for &(node, name) in side {
                by_name.entry(spelling(name)).and_modify(|it| *it = None).or_insert(Some(node));
            }
            by_name
        });
        let is_shared = |name: &str| {
            let name = spelling(name);
            Some([(*own.get(&name)?)?, (*others.get(&name)?)?])
        };
        nodes.extend(unmatched[0].iter().filter_map(|&(_, name)| {
            let (nodes, name) = (is_shared(name)?, name.to_owned());
            Some(NodeDifference { name, nodes, time: f64::NAN, ..NodeDifference::default() })
        }));
        unmatched.iter_mut().for_each(|side| side.retain(|node| is_shared(node.1).is_none()));
    }
    nodes.sort_by_key(|node| node.nodes);
    let [only_in_reference, only_in_estimate] =
        unmatched.map(|side| side.into_iter().map(|node| node.1.to_owned()).collect());
    AnimationDifference { nodes, only_in_reference, only_in_estimate, ..Default::default() }
}

/// The keys of both, and times between them.
fn shared_times(
    figures: &[Figure<'_>; 2],
    offset: f64,
    limits: &mut Vec<String>,
) -> Result<Vec<f64>, CompareError> {
    let keys = [(&figures[0], 0.0), (&figures[1], offset)].map(|(figure, offset)| {
        let tracks = figure.nodes.iter().filter_map(|node| figure.clip?.channels.get(&node.0));
        let mut times: Vec<f64> =
            tracks.flat_map(|it| it.key_times()).map(|it| it + offset).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        times
    });
    let ranges =
        keys.each_ref().map(|times| (times.len() > 1).then(|| [times[0], times[times.len() - 1]]));
    let mut times = keys.concat();
    if let [Some([a, b]), Some([c, d])] = ranges {
        let both = format!(
            "the reference runs from {a:.3} s to {b:.3} s, and the estimate from {c:.3} s to {d:.3} s"
        );
        if a > d || c > b {
            return Err(CompareError::new(format!("they share no time: {both}")));
        }
        if (a - c).abs().max((b - d).abs()) > 1e-3 {
            limits.push(format!("Only the time that they share is compared: {both}."));
        }
        times.retain(|time| (a.max(c)..=b.min(d)).contains(time));
    }
    times.sort_by(f64::total_cmp);
    // The same key in f32 and in f64.
    times.dedup_by(|later, earlier| *later - *earlier <= 2e-7 * later.abs());
    let parts = FEWEST_TIMES.div_ceil(times.len().max(1)).next_multiple_of(2);
    let between = |&[from, to]: &[f64; 2]| {
        (0..parts).map(move |part| from + (to - from) * part as f64 / parts as f64)
    };
    let last = times.last().copied().unwrap_or(0.0);
    let times: Vec<f64> = times.array_windows().flat_map(between).chain([last]).collect();
    let nodes = figures[0].scene.nodes.len().max(figures[1].scene.nodes.len());
    let stride = times.len().saturating_mul(nodes).div_ceil(MOST_SAMPLES).max(1);
    if stride > 2 {
        limits.push(format!(
            "They are so large that only one time in {} is compared.",
            stride.div_ceil(2)
        ));
    }
    Ok(times.into_iter().step_by(stride).collect())
}
