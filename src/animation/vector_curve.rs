use glam::DVec3;

use super::sequence::{Place, Sequence, Span};
use super::tangent::{Slope, cardinal, finite_difference, hermite_weights, kochanek_bartels};
use super::{Tangents, Tcb, Track, VectorMode};

/// A track of positions, scales or colours, played in one mode.
#[derive(Clone, Copy, Debug)]
pub struct VectorCurve<'a> {
    sequence: Sequence<'a, DVec3>,
    mode: VectorMode,
}

impl<'a> VectorCurve<'a> {
    /// The curve through a track's keys, which holds its end values outside them.
    pub fn new(track: &'a Track<DVec3>, mode: VectorMode) -> Self {
        Self { sequence: Sequence::new(track.keys(), None), mode }
    }

    /// Repeats the curve every `period` seconds, with the first key again at the seam.
    pub fn looping(self, period: Option<f64>) -> Self {
        Self { sequence: Sequence::new(self.sequence.keys(), period), ..self }
    }

    /// The value at a time. A track with no keys gives zero.
    pub fn sample(&self, time: f64) -> DVec3 {
        let (span, u) = match self.sequence.locate(time) {
            Place::Empty => return DVec3::ZERO,
            Place::Holding(key) => return key.value,
            Place::Within(span, u) => (span, u),
        };
        let (from, to) = (span.start.value, span.end.value);
        match self.mode {
            VectorMode::Step => from,
            VectorMode::Linear => from + (to - from) * u,
            _ => {
                let (leaving, arriving) = self.span_tangents(&span);
                let [a, b, c, d] = hermite_weights(u);
                a * from + b * span.length * leaving + c * to + d * span.length * arriving
            }
        }
    }

    /// The velocity on either side of the key with this index: zero where the value holds.
    pub fn tangents_at(&self, key: usize) -> Tangents<DVec3> {
        let of_span = |span: Option<Span<'_, DVec3>>| {
            span.map(|span| self.span_tangents(&span)).unwrap_or_default()
        };
        Tangents {
            arriving: of_span(self.sequence.span(key as isize - 1)).1,
            leaving: of_span(self.sequence.span(key as isize)).0,
        }
    }

    /// The tangents with which a span leaves its start and arrives at its end.
    fn span_tangents(&self, span: &Span<'_, DVec3>) -> (DVec3, DVec3) {
        let (from, to) = (span.start.value, span.end.value);
        let here = Slope::new(to - from, span.length);
        let before = span.before.map(|(key, length)| Slope::new(from - key.value, length));
        let after = span.after.map(|(key, length)| Slope::new(key.value - to, length));
        // At an open end the simple rules use the one slope there is, twice.
        let (earlier, later) = (before.unwrap_or(here), after.unwrap_or(here));
        match self.mode {
            VectorMode::Step => (DVec3::ZERO, DVec3::ZERO),
            VectorMode::Linear => (here.rate, here.rate),
            VectorMode::FiniteDifference => {
                (finite_difference(earlier, here), finite_difference(here, later))
            }
            VectorMode::Cardinal(c) => (cardinal(c, earlier, here), cardinal(c, here, later)),
            VectorMode::CatmullRom => natural_ends(Tcb::default(), before, here, after),
            VectorMode::KochanekBartels(tcb) => natural_ends(tcb, before, here, after),
            VectorMode::Hermite => {
                (span.start.tangents_or_zero().leaving, span.end.tangents_or_zero().arriving)
            }
        }
    }
}

/// Kochanek–Bartels tangents, with no acceleration at an open end.
fn natural_ends(
    tcb: Tcb,
    before: Option<Slope>,
    here: Slope,
    after: Option<Slope>,
) -> (DVec3, DVec3) {
    let leaving = before.map(|before| kochanek_bartels(tcb, before, here).leaving);
    let arriving = after.map(|after| kochanek_bartels(tcb, here, after).arriving);
    let natural = |other: Option<DVec3>| other.map_or(here.rate, |m| (3.0 * here.rate - m) / 2.0);
    (leaving.unwrap_or_else(|| natural(arriving)), arriving.unwrap_or_else(|| natural(leaving)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::animation::Key;

    #[test]
    fn keys_that_are_all_but_at_one_time_are_a_cut() {
        let keys = [(0.0, 1e9), (1e-300, 2.0), (1.0, 4.0)];
        let track = Track::new(keys.map(|(time, x)| Key::new(time, DVec3::X * x)).into());
        assert_eq!(VectorCurve::new(&track, VectorMode::CatmullRom).sample(0.5).x, 3.0);
    }
}
