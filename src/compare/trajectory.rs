use std::borrow::Cow;

use super::errors::quantile;
use super::{CompareError, Rigid};
use crate::animation::{Key, Keyable};
use crate::rotation::quaternion::try_normalize;
use crate::scene::{Channels, Clip, Scene};
use crate::transform::Decomposition;

/// Beyond this, the sums of a fit could overflow.
const LARGEST: f64 = 1e18;
/// A span this many times the usual is a gap, in which nothing is known.
const GAP: f64 = 3.0;
/// How often a second keys that were set by hand are sampled, and how often at most.
const KEYED_RATE: f64 = 100.0;
const MOST_KEYED_SAMPLES: f64 = 100_000.0;

/// One body's poses in the world, in order of time. It has at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Trajectory {
    times: Vec<f64>,
    poses: Vec<Rigid>,
    origin_ns: i64,
    has_positions: bool,
    has_rotations: bool,
    /// Nine spans in ten are no longer. The median would take bursts of rows for the rate.
    spacing: f64,
}

impl Trajectory {
    /// From times in seconds and their poses, which are sorted and normalised.
    pub fn new(poses: impl IntoIterator<Item = (f64, Rigid)>) -> Result<Self, CompareError> {
        let given = poses.into_iter();
        let count = given.size_hint().0;
        let (mut times, mut poses) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (number, (time, pose)) in (1u64..).zip(given) {
            let is_usable = time.abs() < LARGEST && pose.translation.length() < LARGEST;
            let rotation = try_normalize(pose.rotation).filter(|_| is_usable).ok_or_else(|| {
                let cause = "is not finite, is over 1e18, or has a quaternion of zero";
                CompareError::new(format!("pose {number}, at {time} s, {cause}"))
            })?;
            times.push(time);
            poses.push(Rigid { rotation, ..pose });
        }
        if poses.is_empty() {
            return Err(CompareError::new("there are no poses"));
        }
        if !times.is_sorted() {
            let mut rows: Vec<(f64, Rigid)> = times.into_iter().zip(poses).collect();
            rows.sort_by(|a, b| a.0.total_cmp(&b.0));
            (times, poses) = rows.into_iter().unzip();
        }
        let spans = times.array_windows().map(|[from, to]| to - from).filter(|span| *span > 0.0);
        // A stride that is prime falls in with no logger's bursts.
        let spacing =
            quantile(spans.step_by(if times.len() > 20_000 { 13 } else { 1 }).collect(), 0.9);
        Ok(Self { times, poses, origin_ns: 0, has_positions: true, has_rotations: true, spacing })
    }

    /// A node's motion in the world: a recording at its own times, and keys that were set by hand
    /// 100 times a second. A body has no positions, or no rotations, if no track gives it any.
    ///
    /// # Panics
    /// If there is no node with this index.
    pub fn of_node(scene: &Scene, clip: Option<&Clip>, node: usize) -> Result<Self, CompareError> {
        let line = [node].into_iter().chain(scene.ancestors(node));
        let tracks: Vec<&Channels> = line.filter_map(|node| clip?.channels.get(&node)).collect();
        let stands_alone = scene.parent_of(node).is_none() && scene.nodes[node].steps.is_empty();
        let is_recorded =
            scene.nodes[node].is_logged() || tracks.iter().any(|it| it.is_recording());
        let trajectory = match tracks[..] {
            [own] if stands_alone && is_recorded && has_rows(own) => Self::new(rows(own))?,
            // A flight log has its positions in other messages than its attitudes.
            [own] if stands_alone && scene.is_recording && !own.rotation.is_empty() => Self::new(
                times_of(own.rotation.keys())
                    .map(|time| (time, world_pose(scene, clip, node, time))),
            )?,
            _ => {
                let times = sampling_times(&tracks, is_recorded).into_iter();
                Self::new(times.map(|time| (time, world_pose(scene, clip, node, time))))?
            }
        };
        let is_given = |keys: fn(&Channels) -> bool| {
            !stands_alone || tracks.is_empty() || tracks.iter().copied().any(keys)
        };
        Ok(Self {
            origin_ns: clip.map_or(0, |clip| clip.origin_ns_of(scene, node)),
            has_positions: is_given(|channels| !channels.translation.is_empty()),
            has_rotations: is_given(|channels| !channels.rotation.is_empty()),
            ..trajectory
        })
    }

    /// For a sensor that gives only rotations.
    pub fn without_positions(mut self) -> Self {
        self.poses.iter_mut().for_each(|pose| *pose = pose.rotation.into());
        Self { has_positions: false, ..self }
    }

    /// For one that gives only positions.
    pub fn without_rotations(mut self) -> Self {
        self.poses.iter_mut().for_each(|pose| pose.rotation = Default::default());
        Self { has_rotations: false, ..self }
    }

    /// With what its clock read at time zero, in nanoseconds.
    pub fn with_origin_ns(self, origin_ns: i64) -> Self {
        Self { origin_ns, ..self }
    }

    /// In seconds since [`Self::origin_ns`].
    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// One for each time.
    pub fn poses(&self) -> &[Rigid] {
        &self.poses
    }

    /// What its clock read at time zero, in nanoseconds.
    pub fn origin_ns(&self) -> i64 {
        self.origin_ns
    }

    /// Whether its poses' translations mean anything.
    pub fn has_positions(&self) -> bool {
        self.has_positions
    }

    /// Whether their rotations do.
    pub fn has_rotations(&self) -> bool {
        self.has_rotations
    }

    /// The pose between the two around a time. There is none in a gap, or beyond the ends.
    pub fn at(&self, time: f64) -> Option<Rigid> {
        self.read_at(time, |pose| pose)
    }

    /// The same, with those two changed first.
    pub(crate) fn read_at(&self, time: f64, read: impl Fn(Rigid) -> Rigid) -> Option<Rigid> {
        let next = count_up_to(&self.times, time);
        let around = [next.checked_sub(1), Some(next).filter(|&next| next < self.times.len())];
        if let [Some(from), Some(to)] = around
            && self.is_joined(from)
        {
            let u = (time - self.times[from]) / (self.times[to] - self.times[from]);
            return Some(read(self.poses[from]).blend(read(self.poses[to]), u));
        }
        let is_at = |index: &usize| (self.times[*index] - time).abs() <= 1e-6 + 1e-3 * self.spacing;
        around.into_iter().flatten().find(is_at).map(|index| read(self.poses[index]))
    }

    /// The last pose by a time, with its own, unless that is a gap ago.
    pub(super) fn latest(&self, time: f64) -> Option<(f64, Rigid)> {
        let index = count_up_to(&self.times, time).checked_sub(1)?;
        (time - self.times[index] <= self.longest_span())
            .then(|| (self.times[index], self.poses[index]))
    }

    /// Whether no gap follows the pose with this index, which is not the last.
    pub(crate) fn is_joined(&self, index: usize) -> bool {
        self.times[index + 1] - self.times[index] <= self.longest_span()
    }

    /// In seconds. Any longer is a gap.
    pub(crate) fn longest_span(&self) -> f64 {
        GAP * self.spacing
    }

    pub(crate) fn range(&self) -> [f64; 2] {
        [self.times[0], self.times[self.times.len() - 1]]
    }

    pub(super) fn duration(&self) -> f64 {
        self.range()[1] - self.range()[0]
    }

    pub(super) fn spacing(&self) -> f64 {
        self.spacing
    }

    /// What to add to its times to have them since another's origin.
    pub(crate) fn lead_over(&self, other: &Self) -> f64 {
        (i128::from(self.origin_ns) - i128::from(other.origin_ns)) as f64 / 1e9
    }

    /// With only some of its poses, unless that leaves none.
    pub(super) fn keeping(&self, is_kept: impl Fn(usize) -> bool) -> Cow<'_, Self> {
        if (0..self.times.len()).all(&is_kept) {
            return Cow::Borrowed(self);
        }
        let kept = (0..self.times.len()).filter(|&index| is_kept(index));
        let (times, poses): (Vec<f64>, _) = kept.map(|it| (self.times[it], self.poses[it])).unzip();
        if times.is_empty() {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(Self { times, poses, ..*self })
        }
    }

    /// With each time and pose changed, in a way that keeps their order.
    pub(super) fn changed(&self, time: impl Fn(f64) -> f64, pose: impl Fn(Rigid) -> Rigid) -> Self {
        let times = self.times.iter().copied().map(time).collect();
        Self { times, poses: self.poses.iter().copied().map(pose).collect(), ..*self }
    }
}

/// How many of some times, which are in order, are no later than one. Most logs are even, so it
/// looks where that would put it first: a search of them all misses the cache at each step.
pub(super) fn count_up_to(times: &[f64], time: f64) -> usize {
    let share = (time - times[0]) / (times[times.len() - 1] - times[0]);
    let guess = ((share * times.len() as f64) as usize).min(times.len() - 1);
    let mut reach = 2;
    loop {
        let (from, to) = (guess.saturating_sub(reach), times.len().min(guess + reach));
        if (from == 0 || times[from] <= time) && times.get(to).is_none_or(|&it| it > time)
            || to - from == times.len()
        {
            return from + times[from..to].partition_point(|&other| other <= time);
        }
        reach *= 8;
    }
}

fn times_of<T: Keyable>(keys: &[Key<T>]) -> impl Iterator<Item = f64> {
    keys.iter().map(|key| key.time)
}

/// Whether its keys are a log's rows, which are taken as they are, two at one time included.
fn has_rows(channels: &Channels) -> bool {
    let (positions, rotations) = (channels.translation.keys(), channels.rotation.keys());
    positions.is_empty() != rotations.is_empty()
        || (!positions.is_empty() && times_of(positions).eq(times_of(rotations)))
}

fn rows(channels: &Channels) -> impl Iterator<Item = (f64, Rigid)> {
    let (positions, rotations) = (channels.translation.keys(), channels.rotation.keys());
    (0..positions.len().max(rotations.len())).map(|row| {
        let rotation = rotations.get(row).map(|key| key.value.quat()).unwrap_or_default();
        let position = positions.get(row).map(|key| key.value).unwrap_or_default();
        (
            rotations.get(row).map_or_else(|| positions[row].time, |key| key.time),
            Rigid::new(rotation, position),
        )
    })
}

fn sampling_times(tracks: &[&Channels], is_recorded: bool) -> Vec<f64> {
    let mut times: Vec<f64> = tracks.iter().flat_map(|channels| channels.key_times()).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let Some((&first, &last)) = times.first().zip(times.last()) else { return vec![0.0] };
    if is_recorded || first == last {
        return times;
    }
    let steps = ((last - first) * KEYED_RATE).round().clamp(1.0, MOST_KEYED_SAMPLES);
    (0..=steps as u32).map(|step| first + (last - first) * f64::from(step) / steps).collect()
}

fn world_pose(scene: &Scene, clip: Option<&Clip>, node: usize, time: f64) -> Rigid {
    let world =
        scene.world_from_parent(node, clip, time) * scene.state_of(node, clip, time).matrix();
    let pose = Decomposition::of(world).pose;
    Rigid::new(pose.rotation.quat(), pose.translation)
}
