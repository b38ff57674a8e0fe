//! Finds the span for a time and the keys around it. Ends, cuts and loops are settled here, so
//! that the curves hold nothing but their formulas.

use super::{Key, Keyable};

/// Times from f32 files miss a typed period in the seventh digit.
const SEAM_SLACK: f64 = 2e-7;
/// Keys no more seconds apart than this are a cut, as the slope between them could overflow.
const INSTANT: f64 = 1e-100;

/// A track's keys, repeated for ever if it loops.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sequence<'a, T: Keyable> {
    keys: &'a [Key<T>],
    period: Option<f64>,
    /// How many keys make one round of the loop.
    cycle: usize,
}

/// Where a time falls.
pub(super) enum Place<'a, T: Keyable> {
    Empty,
    /// Before the first key or after the last.
    Holding(&'a Key<T>),
    /// In a span, this far along it.
    Within(Span<'a, T>, f64),
}

/// The key on the far side of one of a span's ends, and the length of the span that leads to it.
pub(super) type Neighbour<'a, T> = Option<(&'a Key<T>, f64)>;

/// Two successive keys at different times. A neighbour is missing at an open end or a cut.
pub(super) struct Span<'a, T: Keyable> {
    pub before: Neighbour<'a, T>,
    pub start: &'a Key<T>,
    pub end: &'a Key<T>,
    pub after: Neighbour<'a, T>,
    pub length: f64,
}

impl<'a, T: Keyable> Sequence<'a, T> {
    pub fn new(keys: &'a [Key<T>], period: Option<f64>) -> Self {
        let period = period.filter(|period| *period > 0.0 && period.is_finite() && keys.len() > 1);
        let Some(period) = period else { return Self { keys, period, cycle: keys.len() } };
        let (seam, slack) = (keys[0].time + period, period * SEAM_SLACK);
        let reached = keys.partition_point(|key| key.time <= seam + slack).max(1);
        let last = &keys[reached - 1];
        // A last key that already repeats the first is the seam itself, not a cut.
        let closed =
            reached > 1 && last.time >= seam - slack && last.value.coincides_with(&keys[0].value);
        Self { keys: &keys[..reached], period: Some(period), cycle: reached - usize::from(closed) }
    }

    pub fn keys(&self) -> &'a [Key<T>] {
        self.keys
    }

    /// The key at an index that may run past either end, with its time in that round.
    fn key(&self, index: isize) -> Option<(&'a Key<T>, f64)> {
        let Some(period) = self.period else {
            return self.keys.get(usize::try_from(index).ok()?).map(|key| (key, key.time));
        };
        let cycle = self.cycle as isize;
        let key = &self.keys[index.rem_euclid(cycle) as usize];
        Some((key, key.time + period * index.div_euclid(cycle) as f64))
    }

    pub fn locate(&self, time: f64) -> Place<'a, T> {
        let Some(first) = self.keys.first() else { return Place::Empty };
        let time = match self.period {
            Some(period) if !(first.time..first.time + period).contains(&time) => {
                first.time + (time - first.time).rem_euclid(period)
            }
            _ => time,
        };
        let passed = self.keys[..self.cycle].partition_point(|key| key.time <= time);
        let Some(index) = passed.checked_sub(1) else { return Place::Holding(first) };
        let start = &self.keys[index];
        match self.span(index as isize) {
            Some(span) => {
                let u = (time - start.time) / span.length;
                Place::Within(span, u)
            }
            None => Place::Holding(start),
        }
    }

    /// The span that starts at a key, unless that is the last or the first of a cut.
    pub fn span(&self, index: isize) -> Option<Span<'a, T>> {
        let (start, start_time) = self.key(index)?;
        let (end, end_time) = self.key(index + 1)?;
        let shortest = self.period.map_or(INSTANT, |period| period * SEAM_SLACK);
        let apart = |&(_, gap): &(&Key<T>, f64)| gap > shortest;
        (end_time - start_time > INSTANT).then(|| Span {
            before: self.key(index - 1).map(|(key, time)| (key, start_time - time)).filter(apart),
            start,
            // A closing key may be written differently from the first: 360° for 0°.
            end: self.keys.get((index + 1) as usize).unwrap_or(end),
            after: self.key(index + 2).map(|(key, time)| (key, time - end_time)).filter(apart),
            length: end_time - start_time,
        })
    }
}
