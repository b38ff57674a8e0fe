//! One track as the steps from each key to the next, and how each stands among its neighbours.

use std::ops::Range;

use glam::{DVec3, Vec3};

use crate::animation::{Key, Track};
use crate::diagnose::timing::{WRONG_GAP, usual_span};
use crate::diagnose::{Moving, Part};

/// How many steps on each side make the motion around one. Those that stand still are not counted,
/// since many loggers repeat a value until the next one comes.
const NEIGHBOURS: usize = 20;
const FURTHEST_NEIGHBOUR: usize = 200;
/// Keys set by hand may move as they like, unless they are closer than this many seconds.
const BRIEF: f64 = 0.1;

/// A track of either kind.
trait Keys {
    fn time(&self, at: usize) -> f64;
    fn between(&self, from: usize, to: usize) -> DVec3;
}

impl<T: Moving> Keys for Track<T> {
    fn time(&self, at: usize) -> f64 {
        self.keys()[at].time
    }

    fn between(&self, from: usize, to: usize) -> DVec3 {
        self.keys()[from].value.step_to(&self.keys()[to].value)
    }
}

pub(super) struct Steps<'a> {
    pub node: usize,
    pub part: Part,
    /// Below this a step is noise or rounding.
    pub noise: f64,
    /// The same, for a track that is not coarsely rounded: 1° for a rotation.
    pub unit: f64,
    pub ordinary_speed: f64,
    pub is_recording: bool,
    usual_span: f64,
    keys: &'a dyn Keys,
    steps: Vec<Vec3>,
}

impl<'a> Steps<'a> {
    pub fn of<T: Moving>(
        (node, part): (usize, Part),
        track: &'a Track<T>,
        is_recording: bool,
    ) -> Self {
        let keys = track.keys();
        let step = |[from, to]: &[Key<T>; 2]| from.value.step_to(&to.value).as_vec3();
        let steps: Vec<Vec3> = keys.array_windows().map(step).collect();
        // Values that often stay put may be coarsely rounded, and then tick over now and then.
        let still = steps.iter().filter(|step| step.length_squared() < 1e-18).count();
        let rounding = if 4 * still > steps.len() { T::COARSE_ROUNDING } else { 0.0 };
        let unit = T::noise(keys);
        Self {
            node,
            part,
            noise: unit.max(rounding),
            unit,
            ordinary_speed: T::ORDINARY_SPEED,
            is_recording,
            usual_span: usual_span(keys),
            keys: track,
            steps,
        }
    }

    pub fn count(&self) -> usize {
        self.steps.len()
    }

    /// Of the key that a step starts from.
    pub fn time(&self, at: usize) -> f64 {
        self.keys.time(at)
    }

    pub fn span(&self, at: usize) -> f64 {
        self.time(at + 1) - self.time(at)
    }

    /// Whether a step is over too soon for anything to have happened in it unseen.
    pub fn is_brief(&self, at: usize) -> bool {
        self.span(at) <= if self.is_recording { WRONG_GAP * self.usual_span } else { BRIEF * 1.001 }
    }

    pub fn step(&self, at: usize) -> DVec3 {
        self.steps[at].as_dvec3()
    }

    pub fn size(&self, at: usize) -> f64 {
        f64::from(self.steps[at].length())
    }

    /// From one key to another.
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.keys.between(from, to).length()
    }

    /// How much a step differs from the one before.
    pub fn roughness(&self, at: usize) -> f64 {
        f64::from(self.steps[at].distance(self.steps[at.saturating_sub(1)]))
    }

    /// The same of the step before this one, if there is any.
    pub fn roughness_before(&self, at: usize) -> f64 {
        at.checked_sub(1).map_or(0.0, |before| self.roughness(before))
    }

    /// The step that its neighbours lead one to expect. A median is not led astray by a spike.
    pub fn expected(&self, at: usize) -> DVec3 {
        let first = at.saturating_sub(2).min(self.count().saturating_sub(5));
        let near = first..self.count().min(first + 5);
        let by_count = median(near.clone().map(|other| self.step(other)));
        // Rows may have been lost, or else evenly spaced ones may have been stamped unevenly.
        let at_its_speed = |other: usize| self.step(other) * self.share(self.span(at), other);
        let by_time = median(near.map(at_its_speed));
        let miss = |expected: DVec3| expected.distance_squared(self.step(at));
        // At an end the median is of steps that are some way off, and the next one may say more.
        let is_at_an_end = self.count() > 2 && (at == 0 || at + 1 == self.count());
        let next = is_at_an_end.then(|| self.step(at.max(1).min(self.count() - 2)));
        [by_time]
            .into_iter()
            .chain(next)
            .fold(by_count, |best, it| if miss(it) < miss(best) { it } else { best })
    }

    /// How far a step is from the expected one.
    pub fn excess(&self, at: usize) -> f64 {
        self.step(at).distance(self.expected(at))
    }

    /// How far some steps end from where the motion on either side of them would have gone.
    pub fn miss(&self, Range { start, end }: Range<usize>) -> f64 {
        let outside = start.checked_sub(1).into_iter().chain((end < self.count()).then_some(end));
        let (sum, count) =
            outside.fold((DVec3::ZERO, 0.0), |(sum, count), at| (sum + self.step(at), count + 1.0));
        let (whole, usual) = (self.keys.between(start, end), sum / f64::max(count, 1.0));
        whole.length().min(whole.distance(usual * (end - start) as f64))
    }

    /// How far the motion around some steps goes in the time of the first.
    pub fn size_around(&self, steps: Range<usize>) -> f64 {
        self.scaled_around(steps, |at| self.size(at))
    }

    /// How much the steps around some differ from one to the next.
    pub fn roughness_around(&self, Range { start, end }: Range<usize>) -> f64 {
        self.scaled_around(start..self.count().min(end + 1), |at| self.roughness(at))
    }

    fn scaled_around(&self, steps: Range<usize>, measure: impl Fn(usize) -> f64) -> f64 {
        let (seconds, still) = (self.span(steps.start), 1e-6 * self.size(steps.start));
        around(steps, self.count(), |at| {
            Some(measure(at))
                .filter(|&it| it > still)
                .map(|it| it * self.share(seconds, at).max(1.0))
        })
    }

    /// Some seconds, as a multiple of a step's.
    fn share(&self, seconds: f64, at: usize) -> f64 {
        seconds / self.span(at).max(0.25 * self.usual_span).max(f64::MIN_POSITIVE)
    }
}

/// The upper quartile of a measure on both sides of some steps, leaving out those that have none.
pub(super) fn around(
    Range { start, end }: Range<usize>,
    count: usize,
    measure: impl Fn(usize) -> Option<f64>,
) -> f64 {
    let before = (start.saturating_sub(FURTHEST_NEIGHBOUR)..start).rev().filter_map(&measure);
    let after = (end..count.min(end + FURTHEST_NEIGHBOUR)).filter_map(&measure);
    let mut sizes: Vec<f64> = before.take(NEIGHBOURS).chain(after.take(NEIGHBOURS)).collect();
    sizes.sort_by(|a, b| b.total_cmp(a));
    // The largest quarter may be other jumps, and so may a few in a long stillness.
    let others = if count > 4 * NEIGHBOURS { 3 } else { 0 };
    sizes.get(sizes.len().div_ceil(4).max(others)).copied().unwrap_or(0.0)
}

/// Of up to five vectors, axis by axis.
fn median(vectors: impl ExactSizeIterator<Item = DVec3>) -> DVec3 {
    let (count, mut axes) = (vectors.len(), [[0.0; 5]; 3]);
    for (at, vector) in vectors.enumerate() {
        (0..3).for_each(|axis| axes[axis][at] = vector[axis]);
    }
    DVec3::from_array(axes.map(|mut values| {
        values[..count].sort_unstable_by(f64::total_cmp);
        values[count / 2]
    }))
}
