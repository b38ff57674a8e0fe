//! The absolute and the relative pose error, as evo has them.

use glam::DVec3;

use super::alignment::align;
use super::trajectory::count_up_to;
use super::{Alignment, Correction, Errors, Rigid, Summary, Trajectory};
use crate::scene::Up;

/// How the plain figures are taken. The default is that of `evo_ape -a`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// How the estimate is moved first.
    pub alignment: Alignment,
    /// The seconds to add to the estimate's times.
    pub offset: f64,
    /// How many seconds apart the poses of a pair may be.
    pub max_diff: f64,
    /// How many pairs apart the ends of a relative error are.
    pub delta: usize,
    /// The axis of [`Alignment::Yaw`].
    pub up: Up,
}

impl Default for Settings {
    fn default() -> Self {
        Self { alignment: Alignment::Rigid, offset: 0.0, max_diff: 0.01, delta: 1, up: Up::Z }
    }
}

/// The plain figures.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// How many poses found a partner in time.
    pub pairs: usize,
    /// The absolute error, if any did.
    pub ape: Option<Summary>,
    /// The relative error, if more than [`Settings::delta`] did.
    pub rpe: Option<Summary>,
    /// The absolute error of each pair.
    pub errors: Errors,
    /// The offset and the alignment that were applied.
    pub correction: Correction,
    /// What the figures leave out, or cannot be trusted for: a sentence each.
    pub limits: Vec<String>,
}

/// Pairs the poses by time, aligns them, and takes their errors.
pub fn measure(reference: &Trajectory, estimate: &Trajectory, settings: &Settings) -> Figures {
    let motions = [reference, estimate];
    let (times, mut pairs): (Vec<f64>, Vec<[Rigid; 2]>) = (paired(motions, settings).into_iter())
        .map(|[q, p]| (reference.times()[q], [reference.poses()[q], estimate.poses()[p]]))
        .unzip();
    if pairs.is_empty() {
        let correction = Correction { offset: settings.offset, ..Correction::default() };
        return Figures {
            correction,
            limits: vec![why_unpaired(motions, settings)],
            ..Figures::default()
        };
    }
    let up = (settings.up.world_from_upright() * DVec3::Y).round();
    let has_positions = reference.has_positions() && estimate.has_positions();
    let has_rotations = reference.has_rotations() && estimate.has_rotations();
    if !has_rotations {
        pairs.iter_mut().flatten().for_each(|pose| pose.rotation = Default::default());
    }
    let (correction, limit) = align(&pairs, settings.alignment, up, has_positions);
    pairs.iter_mut().for_each(|pair| pair[1] = correction.pose(pair[1]));

    let errors = Errors::of(motions, times.iter().copied().zip(pairs.iter().copied()));
    let delta = settings.delta.max(1);
    let steps = (delta..pairs.len()).step_by(delta).map(|end| {
        (times[end], [0, 1].map(|side| pairs[end - delta][side].inverse() * pairs[end][side]))
    });
    let rpe = Errors::of(motions, steps).summary();
    let fewer = reference.times().len().min(estimate.times().len());
    let limits = [
        limit.map(str::to_owned),
        rpe.is_none().then(|| format!("A relative error needs more pairs than {delta}.")),
        (2 * pairs.len() < fewer).then(|| {
            format!(
                "Only {} of {fewer} poses have a partner within {} s.",
                pairs.len(),
                settings.max_diff
            )
        }),
    ];
    Figures {
        pairs: pairs.len(),
        ape: errors.summary(),
        rpe,
        errors,
        correction: Correction { offset: settings.offset, ..correction },
        limits: limits.into_iter().flatten().collect(),
    }
}

/// What a clock read, rounded to f64 as evo reads it, so that a tie falls the same way.
fn stamps(motion: &Trajectory) -> Vec<f64> {
    let stamp = |&time: &f64| {
        let since = (time * 1e9).round();
        match motion.origin_ns().checked_add(since as i64).filter(|_| since.abs() < 1e18) {
            _ if motion.origin_ns() == 0 => time,
            Some(all) if all.unsigned_abs() < 1 << 53 => all as f64 / 1e9,
            Some(all) => (all / 1_000_000_000) as f64 + (all % 1_000_000_000) as f64 / 1e9,
            None => motion.origin_ns() as f64 / 1e9 + time,
        }
    };
    motion.times().iter().map(stamp).collect()
}

/// Each time of the one with fewer poses takes the nearest of the other's.
fn paired([reference, estimate]: [&Trajectory; 2], settings: &Settings) -> Vec<[usize; 2]> {
    let reference_leads = estimate.times().len() > reference.times().len();
    let (short, mut long, offset) = match reference_leads {
        true => (stamps(reference), stamps(estimate), settings.offset),
        false => (stamps(estimate), stamps(reference), -settings.offset),
    };
    long.iter_mut().for_each(|stamp| *stamp += offset);
    let partner = |(index, &stamp): (usize, &f64)| {
        let after = count_up_to(&long, stamp).min(long.len() - 1);
        let gap = |index: usize| (long[index] - stamp).abs();
        let before = after.saturating_sub(1);
        let nearest =
            if gap(before) <= gap(after) && long[after] >= stamp { before } else { after };
        let pair = if reference_leads { [index, nearest] } else { [nearest, index] };
        let range = long[0] - settings.max_diff..=long[long.len() - 1] + settings.max_diff;
        (gap(nearest) <= settings.max_diff && range.contains(&stamp)).then_some(pair)
    };
    short.iter().enumerate().filter_map(partner).collect()
}

fn why_unpaired([reference, estimate]: [&Trajectory; 2], settings: &Settings) -> String {
    let [start, end] =
        estimate.range().map(|time| time + estimate.lead_over(reference) + settings.offset);
    match (start - reference.range()[1], reference.range()[0] - end) {
        (gap, _) if gap > 0.0 => {
            format!("They share no time: the estimate starts {gap:.3} s after the reference ends.")
        }
        (_, gap) if gap > 0.0 => {
            format!("They share no time: the estimate ends {gap:.3} s before the reference starts.")
        }
        _ => format!("No two of their times are within {} s of each other.", settings.max_diff),
    }
}
