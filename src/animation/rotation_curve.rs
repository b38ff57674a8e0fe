use glam::{DMat3, DQuat, DVec4};

use super::sequence::{Place, Sequence, Span};
use super::spherical::{
    Arc, bezier_controls, de_casteljau, kochanek_bartels_controls, squad, squad_controls,
};
use super::tangent::hermite_weights;
use super::{RotationMode, Tcb, Track};
use crate::rotation::quaternion::{nearest_sign, phase, slerp, try_normalize};
use crate::rotation::{EulerAngles, EulerConvention, Orientation};

/// What a rotation curve gives at one time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RotationSample {
    /// The rotation; in the `matrix` mode, the nearest one.
    pub orientation: Orientation,
    /// In the `matrix` mode, the interpolated matrix, which is no rotation.
    pub distorted: Option<DMat3>,
}

impl<T: Into<Orientation>> From<T> for RotationSample {
    fn from(rotation: T) -> Self {
        Self { orientation: rotation.into(), distorted: None }
    }
}

/// A track of orientations, played in one mode.
#[derive(Clone, Copy, Debug)]
pub struct RotationCurve<'a> {
    sequence: Sequence<'a, Orientation>,
    mode: RotationMode,
    convention: EulerConvention,
    choose_signs: bool,
}

impl<'a> RotationCurve<'a> {
    /// The curve through a track's keys, which holds its end values outside them.
    pub fn new(track: &'a Track<Orientation>, mode: RotationMode) -> Self {
        Self {
            sequence: Sequence::new(track.keys(), None),
            mode,
            convention: EulerConvention::default(),
            choose_signs: true,
        }
    }

    /// Repeats the curve every `period` seconds, with the first key again at the seam.
    pub fn looping(self, period: Option<f64>) -> Self {
        Self { sequence: Sequence::new(self.sequence.keys(), period), ..self }
    }

    /// Sets the angles that the `euler` mode interpolates.
    pub fn in_convention(self, convention: EulerConvention) -> Self {
        Self { convention, ..self }
    }

    /// With `false`, keys keep the signs they were written with, and may go the long way round.
    pub fn choosing_signs(self, choose_signs: bool) -> Self {
        Self { choose_signs, ..self }
    }

    /// The rotation at a time, with the sign of the key before it. No keys give no rotation.
    pub fn sample(&self, time: f64) -> RotationSample {
        let (span, u) = match self.sequence.locate(time) {
            Place::Empty => return RotationSample::default(),
            Place::Holding(key) => return key.value.into(),
            Place::Within(span, 0.0) => return span.start.value.into(),
            Place::Within(span, u) => (span, u),
        };
        let (from, to) = (span.start.value, span.end.value);
        let (p, q) = (from.quat(), self.signed(to, from.quat()));
        match self.mode {
            RotationMode::Step => from.into(),
            RotationMode::Matrix => lerp_matrices(p, q, u),
            RotationMode::Euler => {
                let [a, b] = [from, to].map(|key| key.angles(self.convention).degrees);
                EulerAngles::new(self.convention, a + (b - a) * u).into()
            }
            RotationMode::Nlerp => try_normalize(p + (q - p) * u).unwrap_or(p).into(),
            RotationMode::Slerp => slerp(p, q, u).into(),
            RotationMode::Hermite => written_like(&span, u, hermite(&span, u)).into(),
            RotationMode::Squad => squad(squad_controls(&self.arc(&span)), u).into(),
            RotationMode::Bezier(_)
            | RotationMode::CatmullRom
            | RotationMode::KochanekBartels(_) => {
                self.controls(&span).map_or(p, |controls| de_casteljau(controls, u)[5]).into()
            }
        }
    }

    /// For the modes that run [`de_casteljau`]: the control points at a time, and `u`.
    pub fn construction(&self, time: f64) -> Option<([DQuat; 4], f64)> {
        match self.sequence.locate(time) {
            Place::Within(span, u) => Some((self.controls(&span)?, u)),
            _ => None,
        }
    }

    fn controls(&self, span: &Span<'_, Orientation>) -> Option<[DQuat; 4]> {
        let arc = self.arc(span);
        match self.mode {
            RotationMode::Bezier(handle) => Some(bezier_controls(&arc, handle)),
            RotationMode::CatmullRom => Some(kochanek_bartels_controls(&arc, Tcb::default())),
            RotationMode::KochanekBartels(tcb) => Some(kochanek_bartels_controls(&arc, tcb)),
            _ => None,
        }
    }

    /// A key's quaternion, with the sign that is nearest to the key before it.
    fn signed(&self, key: Orientation, previous: DQuat) -> DQuat {
        if self.choose_signs { nearest_sign(key.quat(), previous) } else { key.quat() }
    }

    fn arc(&self, span: &Span<'_, Orientation>) -> Arc {
        let start = span.start.value.quat();
        let end = self.signed(span.end.value, start);
        let before = span.before.map(|(key, gap)| {
            // Asked forwards in time, so that a tie falls as it does in the span before.
            let q = key.value.quat();
            (if self.signed(span.start.value, q) == start { q } else { -q }, gap)
        });
        let after = span.after.map(|(key, gap)| (self.signed(key.value, end), gap));
        Arc { before, start, end, after, length: span.length }
    }
}

fn lerp_matrices(p: DQuat, q: DQuat, u: f64) -> RotationSample {
    let distorted = DMat3::from_quat(p) * (1.0 - u) + DMat3::from_quat(q) * u;
    // In the plane of the turn this is the complex number (1 − u) + u e^{iθ}. Its argument is the
    // nearest rotation, and its length is how far the model shrinks.
    let turn = p.conjugate() * nearest_sign(q, p);
    let (sin, cos) = (2.0 * phase(turn)).sin_cos();
    let argument = (u * sin).atan2(1.0 - u + u * cos);
    let nearest = p * DQuat::from_scaled_axis(turn.xyz().normalize_or_zero() * argument);
    RotationSample { orientation: nearest.into(), distorted: Some(distorted) }
}

/// Between keys that are written as angles, it is written as the angles that lie between theirs.
fn written_like(span: &Span<'_, Orientation>, u: f64, q: DQuat) -> Orientation {
    let both = span.start.value.written_angles().zip(span.end.value.written_angles());
    let angles = both.filter(|(a, b)| a.convention == b.convention).map(|(a, b)| {
        let guide = EulerAngles::new(a.convention, a.degrees.lerp(b.degrees, u));
        Orientation::from(guide.follow(q).unwrapped(guide))
    });
    angles.filter(|it| it.written_quat().abs_diff_eq(q, 1e-13)).unwrap_or(q.into())
}

fn hermite(span: &Span<'_, Orientation>, u: f64) -> DQuat {
    let [from, to] = [span.start, span.end].map(|key| DVec4::from(key.value.written_quat()));
    let leaving = span.start.tangents_or_zero().leaving * span.length;
    let arriving = span.end.tangents_or_zero().arriving * span.length;
    let [a, b, c, d] = hermite_weights(u);
    let blend = DQuat::from_vec4(a * from + b * leaving + c * to + d * arriving);
    // Between opposite keys the blend passes through zero.
    try_normalize(blend).unwrap_or_else(|| span.start.value.quat())
}
