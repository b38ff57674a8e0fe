//! Tells what comes straight back from what stays.

use std::ops::Range;

/// A spike has at most this many keys. Any more could not be replaced without inventing motion.
pub(crate) const LONGEST_SPIKE: usize = 8;
/// A motion is back once it is within this share of its largest leap.
const BACK: f64 = 0.35;

/// Steps that the motion around them does not account for.
pub(super) struct Leap {
    pub steps: Range<usize>,
    pub size: f64,
    /// From 1 on, it is a jump by itself.
    pub standing: f64,
}

/// Leaps that belong together, as one.
pub(super) struct Episode {
    pub leap: Leap,
    pub comes_back: bool,
}

impl Episode {
    pub fn is_one_key(&self) -> bool {
        self.comes_back && self.leap.steps.len() == 2
    }
}

/// `miss` says how far some of the `count` steps end from where the motion would have gone.
pub(super) fn of(leaps: &[Leap], count: usize, miss: impl Fn(Range<usize>) -> f64) -> Vec<Episode> {
    let clumps: Vec<&[Leap]> = leaps.chunk_by(|a, b| b.steps.start <= a.steps.end).collect();
    let (mut episodes, mut next) = (Vec::new(), 0);
    while let Some(&clump) = clumps.get(next) {
        let own = joined(clump);
        let is_back = |leap: &Leap| {
            (2..=LONGEST_SPIKE + 1).contains(&leap.steps.len())
                && miss(leap.steps.clone()) < BACK * leap.size
        };
        // One way of a spike may be hidden by motion that goes with it.
        let Range { start, end } = own.steps;
        let widened = [start..end, start..count.min(end + 1), start.saturating_sub(1)..end]
            .map(|steps| (1, Leap { steps, ..own }));
        let with_later = (2..=LONGEST_SPIKE).filter_map(|taken| {
            Some((taken, joined(clumps.get(next..next + taken)?.iter().copied().flatten())))
        });
        let spike = widened.into_iter().chain(with_later).find(|(_, leap)| is_back(leap));
        let comes_back = spike.is_some();
        let (taken, leap) = spike.unwrap_or((1, own));
        episodes.push(Episode { leap, comes_back });
        next += taken;
    }
    episodes
}

fn joined<'a>(leaps: impl IntoIterator<Item = &'a Leap>) -> Leap {
    let nothing = Leap { steps: Range { start: usize::MAX, end: 0 }, size: 0.0, standing: 0.0 };
    leaps.into_iter().fold(nothing, |all, leap| Leap {
        steps: all.steps.start.min(leap.steps.start)..all.steps.end.max(leap.steps.end),
        size: all.size.max(leap.size),
        standing: all.standing.max(leap.standing),
    })
}
