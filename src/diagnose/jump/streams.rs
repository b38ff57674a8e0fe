//! Rows that take turns between two motions.

use super::steps::Steps;

/// How many rows one device may send before the other has its turn again.
const LONGEST_TURN: usize = 12;
const FEWEST_CHANGES: usize = 20;

/// The steps that change from one motion to the other, if that goes on all the time.
pub(super) fn changes(track: &Steps<'_>) -> Option<Vec<usize>> {
    let resumes = |&at: &usize| {
        let size = track.size(at);
        // It carries on from an earlier row. One that merely repeats it may be a stand-in for none.
        let carries_on =
            |earlier: usize| (1e-9..size / 5.0).contains(&track.distance(earlier, at + 1));
        size > 3.0 * track.noise
            && track.roughness(at) > size / 2.0
            && (at.saturating_sub(LONGEST_TURN)..at).rev().any(carries_on)
    };
    let changes: Vec<usize> = (0..track.count()).filter(resumes).collect();
    // Spikes come back too, but from nowhere: here both ways are a return.
    let is_followed = |pair: &[usize]| {
        pair[1] - pair[0] <= LONGEST_TURN && track.step(pair[0]).dot(track.step(pair[1])) < 0.0
    };
    let followed = changes.windows(2).filter(|pair| is_followed(pair)).count();
    (followed >= FEWEST_CHANGES.max(track.count() / 20) && 4 * followed > 3 * changes.len())
        .then_some(changes)
}
