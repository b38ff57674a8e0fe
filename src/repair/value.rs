//! What mending needs of a rotation or a vector.

use glam::{DVec3, DVec4};

use crate::animation::{
    Key, RotationCurve, RotationMode, Tangents, Track, VectorCurve, VectorMode,
};
use crate::diagnose::Moving;
use crate::rotation::Orientation;
use crate::rotation::quaternion::nearest_sign;

pub(super) trait Mendable: Moving {
    /// Where a smooth curve through a track is at a time.
    fn on(track: &Track<Self>, time: f64) -> Self;

    /// The same value, written as one beside it is.
    fn written_like(self, model: &Self) -> Self;

    fn slope_to(&self, next: &Self, seconds: f64) -> Self::Tangent;

    /// A key between two others, from those and the ones beyond them.
    fn key_between(before: &[Key<Self>], after: &[Key<Self>], time: f64) -> Option<Key<Self>> {
        let (last, next) = (before.last()?, after.first()?);
        let near = before[before.len().saturating_sub(2)..].iter().chain(after.iter().take(2));
        let value = Self::on(&Track::new(near.cloned().collect()), time).written_like(&last.value);
        let slope = last.value.slope_to(&next.value, (next.time - last.time).max(1e-9));
        let mut key = Key::new(time, value);
        key.tangents =
            last.tangents.as_ref().map(|_| Box::new(Tangents { arriving: slope, leaving: slope }));
        Some(key)
    }
}

impl Mendable for DVec3 {
    fn on(track: &Track<Self>, time: f64) -> Self {
        VectorCurve::new(track, VectorMode::CatmullRom).sample(time)
    }

    fn written_like(self, _: &Self) -> Self {
        self
    }

    fn slope_to(&self, next: &Self, seconds: f64) -> DVec3 {
        (next - self) / seconds
    }
}

impl Mendable for Orientation {
    fn on(track: &Track<Self>, time: f64) -> Self {
        RotationCurve::new(track, RotationMode::CatmullRom).sample(time).orientation
    }

    fn written_like(self, model: &Self) -> Self {
        match model.written_angles() {
            Some(angles) => angles.follow(self.quat()).unwrapped(angles).into(),
            None => nearest_sign(self.quat(), model.quat()).into(),
        }
    }

    fn slope_to(&self, next: &Self, seconds: f64) -> DVec4 {
        DVec4::from(nearest_sign(next.quat(), self.quat()) - self.quat()) / seconds
    }
}
