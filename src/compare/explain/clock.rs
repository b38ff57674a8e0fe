//! Proposes offsets between the clocks. How far a body turns in a short time depends on no world,
//! mounting, inverse or order, so the two motions' turns are correlated at every lag.

use super::misfit::{POSITION, ROTATION, shared_channels};
use super::tidy::apart;
use crate::compare::errors::quantile;
use crate::compare::overlap::Overlap;
use crate::compare::{Rigid, Trajectory};

/// How many short stretches of the sparse motion are slid along the dense one. A fixed number
/// keeps the cost linear, and each stretch can end on real poses, however sparse those are.
const PROBES: f64 = 160.0;
const CELLS_IN_A_WINDOW: f64 = 5.0;
/// A lag counts if it has this share of the most probes that any has.
const LEAST_OVERLAP: f64 = 0.25;
const MOST_PEAKS: usize = 3;

pub(super) struct Proposals {
    pub offsets: Vec<f64>,
    /// Offsets that are closer than this many seconds lead to the same fit.
    pub window: f64,
}

/// The distance travelled stands in where turns tell little.
pub(super) fn proposals(overlap: Overlap<'_>) -> Proposals {
    let [sparse, dense] = overlap.sparse_and_dense();
    let mut found = Proposals { offsets: Vec::new(), window: f64::INFINITY };
    let has = shared_channels(overlap);
    for channel in [ROTATION, POSITION].into_iter().filter(|&channel| has[channel]) {
        let window = window(sparse, dense, channel);
        let peaks = peaks(sparse, dense, channel, window);
        found.offsets.extend(peaks.iter().map(|peak| overlap.offset(peak.lag)));
        found.window = found.window.min(window);
        if peaks.first().is_some_and(|peak| peak.correlation > 0.9) {
            break;
        }
    }
    found
}

/// At most so many stretches of about this many seconds, spread evenly, by the indices of their ends.
fn stretches(motion: &Trajectory, seconds: f64, most: usize) -> Vec<[usize; 2]> {
    let times = motion.times();
    let count = most.min(times.len());
    let stretch = |step: usize| {
        let from = (step as u64 * times.len() as u64 / count as u64) as usize;
        let to = times.partition_point(|&time| time < times[from] + 0.99 * seconds);
        (from < to && *times.get(to)? - times[from] <= 4.0 * seconds).then_some([from, to])
    };
    (0..count).filter_map(stretch).collect()
}

/// Long enough for the motion to stand out of its noise, and no longer.
fn window(sparse: &Trajectory, dense: &Trajectory, channel: usize) -> f64 {
    let (poses, longest) = (sparse.poses(), sparse.duration().min(dense.duration()) / 12.0);
    let usual_change = |seconds: f64| {
        let change = |[from, to]: [usize; 2]| apart(poses[from], poses[to])[channel];
        quantile(stretches(sparse, seconds, 100).into_iter().map(change).collect(), 0.75)
    };
    let wanted = 0.3 * usual_change(longest);
    let mut windows = std::iter::successors(Some(sparse.spacing()), |it| Some(1.5 * it));
    windows
        .find(|&seconds| 1.5 * seconds > longest || usual_change(seconds) >= wanted)
        .unwrap_or(longest)
}

struct Peak {
    lag: f64,
    correlation: f64,
}

/// The sums that give the correlation of a and b.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    a: f64,
    b: f64,
    aa: f64,
    bb: f64,
    ab: f64,
}

impl Sums {
    fn add(&mut self, a: f64, b: f64) {
        self.count += 1.0;
        self.a += a;
        self.b += b;
        self.aa += a * a;
        self.bb += b * b;
        self.ab += a * b;
    }

    /// Zero where either is constant.
    fn correlation(&self) -> f64 {
        let [a, b] = [(self.aa, self.a), (self.bb, self.b)]
            .map(|(squares, sum)| squares - sum * sum / self.count);
        let varies = a > 1e-9 * self.aa && b > 1e-9 * self.bb;
        if varies { (self.ab - self.a * self.b / self.count) / (a * b).sqrt() } else { 0.0 }
    }
}

/// The best lags, best first.
fn peaks(sparse: &Trajectory, dense: &Trajectory, channel: usize, window: f64) -> Vec<Peak> {
    let (times, poses) = (sparse.times(), sparse.poses());
    let most_cells = 8.0 * (times.len() + dense.times().len()) as f64;
    let cell =
        (window / CELLS_IN_A_WINDOW).max((sparse.duration() + dense.duration()) / most_cells);
    let cells = |seconds: f64| (seconds / cell).round() as usize;
    let grid: Vec<Option<Rigid>> = (0..=cells(dense.duration()))
        .map(|step| dense.at(dense.range()[0] + cell * step as f64))
        .collect();

    let count = PROBES * (sparse.duration() / dense.duration()).max(1.0);
    let span = |&[from, to]: &[usize; 2]| cells(times[to] - times[from]).max(1);
    let mut probes = stretches(sparse, window, count as usize);
    probes.sort_by_key(span);
    let mut sums = vec![Sums::default(); grid.len() + cells(sparse.duration())];
    for alike in probes.chunk_by(|a, b| span(a) == span(b)) {
        let ends = grid.iter().zip(grid.iter().skip(span(&alike[0])));
        let changes: Vec<Option<f64>> = ends.map(|(&a, &b)| Some(apart(a?, b?)[channel])).collect();
        for &[from, to] in alike {
            let change = apart(poses[from], poses[to])[channel];
            let first_lag = cells(sparse.range()[1] - times[from]);
            for (sums, other) in sums[first_lag..].iter_mut().zip(&changes) {
                if let Some(other) = *other {
                    sums.add(change, other);
                }
            }
        }
    }

    let fewest = (LEAST_OVERLAP * sums.iter().map(|it| it.count).fold(0.0, f64::max)).max(6.0);
    // Fisher's z, over its standard error.
    let score = |sums: &Sums| match sums.count >= fewest {
        true => sums.correlation().clamp(0.0, 0.999).atanh() * (sums.count - 3.0).sqrt(),
        false => 0.0,
    };
    let (mut scores, mut peaks): (Vec<f64>, _) = (sums.iter().map(score).collect(), Vec::new());
    let highest = scores.iter().copied().fold(0.0, f64::max);
    while peaks.len() < MOST_PEAKS
        && let Some(best) = (0..scores.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
        && scores[best] > 0.5 * highest
    {
        let lag = dense.range()[0] - sparse.range()[1] + cell * best as f64;
        peaks.push(Peak { lag, correlation: sums[best].correlation() });
        let around = cells(window).max(1);
        scores
            .iter_mut()
            .skip(best.saturating_sub(around))
            .take(2 * around + 1)
            .for_each(|it| *it = 0.0);
    }
    peaks
}
