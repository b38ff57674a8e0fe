//! One node's keys as they are gathered, in the file's order.

use glam::DVec3;

use crate::animation::{Key, Track};
use crate::rotation::Orientation;
use crate::scene::{Channels, Flaw, FlawKind, Flaws, Gyro, Lateness, Spelling};

/// Two runs of rows that each have this many in the other's time were not merely misplaced.
const FEWEST_OVERLAPPING: usize = 10;
/// A stamp is wrong if it is this many rows' time beyond all but a few others.
const ASTRAY: f64 = 100.0;
const FEW: usize = 8;

#[derive(Default)]
pub(super) struct Keys {
    pub name: String,
    pub translation: Vec<Key<DVec3>>,
    pub rotation: Vec<Key<Orientation>>,
    pub scale: Vec<Key<DVec3>>,
    pub gyro: Vec<(f64, f32)>,
    pub flaws: Vec<Flaw>,
    /// The times of the first row and of the latest.
    pub first: Option<f64>,
    pub latest: Option<f64>,
}

impl Keys {
    /// Takes on the keys that follow, unless their times do not go on from these.
    pub fn append(&mut self, mut more: Self) -> Option<()> {
        if !self.latest.zip(more.first).is_none_or(|(latest, next)| latest < next) {
            return None;
        }
        self.translation.append(&mut more.translation);
        self.rotation.append(&mut more.rotation);
        self.scale.append(&mut more.scale);
        self.gyro.append(&mut more.gyro);
        self.flaws.append(&mut more.flaws);
        self.latest = more.latest.or(self.latest);
        Some(())
    }

    pub fn into_channels(mut self, spelling: Spelling) -> (String, Channels) {
        if self.flaws.iter().any(|flaw| flaw.kind.is_out_of_order()) {
            self.judge_steps_back();
        }
        let channels = Channels {
            translation: Track::new(self.translation),
            rotation: Track::new(self.rotation),
            scale: Track::new(self.scale),
            flaws: Flaws::new(self.flaws),
            gyro: Gyro::new(self.gyro),
            spelling,
            ..Channels::default()
        };
        (self.name, channels)
    }

    /// Each step back in time parts two runs of rising times.
    fn judge_steps_back(&mut self) {
        let times: Vec<f64> = match self.rotation.is_empty() {
            true => self.translation.iter().map(|key| key.time).collect(),
            false => self.rotation.iter().map(|key| key.time).collect(),
        };
        if times.is_empty() {
            return;
        }
        let runs: Vec<&[f64]> = times.chunk_by(|a, b| a <= b).collect();
        let overlaps = |run: &[f64], other: &[f64]| {
            let inside =
                run.iter().filter(|time| (other[0]..=other[other.len() - 1]).contains(time));
            inside.count() >= FEWEST_OVERLAPPING
        };
        let mut sorted = times.clone();
        sorted.sort_by(f64::total_cmp);
        let few = FEW.min(sorted.len() / 4);
        let (low, high) = (sorted[few], sorted[sorted.len() - 1 - few]);
        let margin = ASTRAY * (high - low) / (sorted.len() - 2 * few) as f64;
        let steps_back = self.flaws.iter_mut().filter(|flaw| flaw.kind.is_out_of_order());
        for (flaw, [before, after]) in steps_back.zip(runs.array_windows()) {
            let FlawKind::NotLater { how, .. } = &mut flaw.kind else { continue };
            if after[0] < low - margin || before[before.len() - 1] > high + margin {
                *how = Lateness::Astray;
            } else if overlaps(before, after) && overlaps(after, before) {
                *how = Lateness::Restarted;
            }
        }
    }
}
