//! Two motions side by side in time. The sparser leads, and the other is interpolated at its times.

use super::{Correction, Errors, Rigid, Trajectory};

/// The reference's pose and the estimate's at one time. The estimate's is reread, but not placed.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// Since the reference's origin.
    pub time: f64,
    pub q: Rigid,
    pub p: Rigid,
}

#[derive(Clone, Copy)]
pub(super) struct Overlap<'a> {
    pub reference: &'a Trajectory,
    pub estimate: &'a Trajectory,
    pub estimate_leads: bool,
    /// What makes an estimate's time a reference's, if their clocks agree.
    pub lead: f64,
}

impl<'a> Overlap<'a> {
    pub fn new(reference: &'a Trajectory, estimate: &'a Trajectory) -> Self {
        // Of two alike the reference is interpolated, as that would hide some of an estimate's noise.
        let estimate_leads =
            reference.spacing() <= 1.5 * estimate.spacing() || estimate.spacing() == 0.0;
        Self { reference, estimate, estimate_leads, lead: estimate.lead_over(reference) }
    }

    /// The one that leads, and the other.
    pub fn sparse_and_dense(&self) -> [&'a Trajectory; 2] {
        match self.estimate_leads {
            true => [self.estimate, self.reference],
            false => [self.reference, self.estimate],
        }
    }

    /// What makes a time of the sparse one a time of the dense one.
    fn lag(&self, offset: f64) -> f64 {
        if self.estimate_leads { self.lead + offset } else { -(self.lead + offset) }
    }

    /// The offset that has this lag.
    pub fn offset(&self, lag: f64) -> f64 {
        (if self.estimate_leads { lag } else { -lag }) - self.lead
    }

    /// At most so many of the sparse one's poses, spread over the time that the two share.
    pub fn indices(&self, offset: f64, most: usize) -> impl Iterator<Item = usize> + use<> {
        let ([sparse, dense], lag) = (self.sparse_and_dense(), self.lag(offset));
        let ([start, end], slack) = (dense.range(), 1e-6 + dense.spacing());
        let [first, last] = [start - slack, end + slack]
            .map(|edge| sparse.times().partition_point(|time| time + lag < edge));
        let count = last.saturating_sub(first);
        let taken = count.min(most);
        (0..taken).map(move |step| first + (step as u64 * count as u64 / taken as u64) as usize)
    }

    pub fn pair(&self, correction: &Correction, index: usize) -> Option<Pair> {
        let [sparse, _] = self.sparse_and_dense();
        let (time, pose) = (sparse.times()[index], sparse.poses()[index]);
        let other = time + self.lag(correction.offset);
        Some(match self.estimate_leads {
            true => Pair { time: other, q: self.reference.at(other)?, p: correction.reread(pose) },
            false => {
                Pair { time, q: pose, p: self.estimate.read_at(other, |it| correction.reread(it))? }
            }
        })
    }

    pub fn pairs(&self, correction: &Correction, most: usize) -> Vec<Pair> {
        let indices = self.indices(correction.offset, most);
        let mut pairs = Vec::with_capacity(indices.size_hint().0);
        pairs.extend(indices.filter_map(|it| self.pair(correction, it)));
        pairs
    }

    /// Of pairs that this correction has read.
    pub fn errors(&self, correction: &Correction, pairs: &[Pair]) -> Errors {
        let placed = pairs.iter().map(|it| (it.time, [it.q, correction.place(it.p)]));
        Errors::of([self.reference, self.estimate], placed)
    }

    /// The dense one's last pose by a reference's time, in the reference's world, and its own time.
    pub fn dense_pose(&self, correction: &Correction, time: f64) -> Option<(f64, Rigid)> {
        match self.estimate_leads {
            true => self.reference.latest(time),
            false => {
                let (time, pose) = self.estimate.latest(time + self.lag(correction.offset))?;
                Some((time, correction.pose(pose)))
            }
        }
    }
}
