//! Finds Hermite keys for a curve that can only be evaluated. FBX has a curve for each axis, each
//! with keys of its own that may step, and whose tangents may have weights.

use glam::{DVec3, DVec4};

use crate::animation::{Key, Keyable, Tangents, hermite_weights};
use crate::formats::{Fault, limits};
use crate::rotation::Orientation;
use crate::rotation::quaternion::nearest_sign;

/// Of a quaternion's parts, or as a share of how far a vector ranges.
const TOLERANCE: f64 = 1e-5;
/// The seconds by which a span is entered, to be past any step at its end.
const INSIDE: f64 = 1e-9;
const MOST_HALVINGS: u32 = 8;

pub trait Fitted: Keyable {
    fn coordinates(&self) -> DVec4;
    fn tangent(rate: DVec4) -> Self::Tangent;
    /// The same value, written as near to another as it can be.
    fn near(self, _: &Self) -> Self {
        self
    }
    fn size(_: &[Key<Self>]) -> f64 {
        1.0
    }
}

impl Fitted for DVec3 {
    fn coordinates(&self) -> DVec4 {
        self.extend(0.0)
    }

    fn tangent(rate: DVec4) -> DVec3 {
        rate.truncate()
    }

    fn size(keys: &[Key<Self>]) -> f64 {
        let size =
            |key: &Key<Self>| key.value.distance(keys[0].value).max(0.1 * key.value.length());
        keys.iter().map(size).fold(1e-3, f64::max)
    }
}

impl Fitted for Orientation {
    fn coordinates(&self) -> DVec4 {
        self.written_quat().into()
    }

    fn tangent(rate: DVec4) -> DVec4 {
        rate
    }

    fn near(self, other: &Self) -> Self {
        match other.written_angles() {
            Some(angles) => angles.follow(self.quat()).unwrapped(angles).into(),
            None => nearest_sign(self.quat(), other.quat()).into(),
        }
    }
}

pub struct Fit<'a, T: Fitted> {
    pub curve: &'a dyn Fn(f64) -> T,
    /// Whether the curve's values may leap from one way of writing them to another.
    pub needs_following: bool,
    /// The keys of the whole file so far.
    pub total: &'a mut usize,
}

impl<T: Fitted> Fit<'_, T> {
    /// A key at each time, with no tangents.
    pub fn plain(&mut self, times: &[f64]) -> Result<Vec<Key<T>>, Fault> {
        limits::KEYS.add(self.total, times.len())?;
        let mut keys: Vec<Key<T>> = Vec::with_capacity(times.len());
        for &time in times {
            keys.push(Key::new(time, self.at(time, keys.last().map(|key| &key.value))));
        }
        checked(keys)
    }

    /// The same with tangents, with two keys at a step, and with more where a cubic would stray.
    pub fn hermite(&mut self, times: &[f64]) -> Result<Vec<Key<T>>, Fault> {
        let given = self.plain(times)?;
        let tolerance = TOLERANCE * T::size(&given);
        let differs = |a: &T, b: &T| a.coordinates().distance(b.coordinates()) > tolerance;
        let mut keys = Vec::from_iter(given.first().cloned());
        for [from, to] in given.array_windows() {
            let count = keys.len();
            let after = self.at(from.time + INSIDE, Some(&from.value));
            keys.extend(differs(&after, &from.value).then(|| Key::new(from.time + INSIDE, after)));
            let before = self.at(to.time - INSIDE, Some(&to.value));
            let steps = differs(&before, &to.value);
            self.span(
                &mut keys,
                Key::new(to.time, if steps { before } else { to.value }),
                tolerance,
                0,
            );
            keys.extend(steps.then(|| to.clone()));
            limits::KEYS.add(self.total, keys.len() - count - 1)?;
        }
        checked(keys)
    }

    fn at(&self, time: f64, near: Option<&T>) -> T {
        let value = (self.curve)(time);
        near.filter(|_| self.needs_following).map_or(value, |near| value.near(near))
    }

    /// Carries the keys on from their last to `end`.
    fn span(&self, keys: &mut Vec<Key<T>>, mut end: Key<T>, tolerance: f64, halvings: u32) {
        let Some(start) = keys.last_mut() else { return };
        let (time, length) = (start.time, end.time - start.time);
        let slope = |key: &Key<T>, sign: f64| {
            let step = sign * 1e-4 * length;
            let [a, b, c] = [0.0, 1.0, 2.0].map(|steps| {
                self.at(key.time + sign * INSIDE + steps * step, Some(&key.value)).coordinates()
            });
            (4.0 * b - 3.0 * a - c) / (2.0 * step)
        };
        let (leaving, arriving) = (slope(start, 1.0), slope(&end, -1.0));
        let strays = |u: f64| {
            let [a, b, c, d] = hermite_weights(u);
            let cubic = a * start.value.coordinates()
                + c * end.value.coordinates()
                + length * (b * leaving + d * arriving);
            cubic.distance(self.at(time + u * length, Some(&start.value)).coordinates()) > tolerance
        };
        if halvings < MOST_HALVINGS && length > 1e-4 && [0.5, 0.21, 0.79].into_iter().any(strays) {
            let middle = time + length / 2.0;
            let middle = Key::new(middle, self.at(middle, Some(&start.value)));
            self.span(keys, middle, tolerance, halvings + 1);
            return self.span(keys, end, tolerance, halvings + 1);
        }
        if leaving.is_finite() && arriving.is_finite() {
            start.tangents.get_or_insert_default().leaving = T::tangent(leaving);
            end.tangents =
                Some(Box::new(Tangents { arriving: T::tangent(arriving), ..Default::default() }));
        }
        keys.push(end);
    }
}

fn checked<T: Fitted>(keys: Vec<Key<T>>) -> Result<Vec<Key<T>>, Fault> {
    match keys.iter().find(|key| !limits::are_sane(key.value.coordinates().as_ref())) {
        Some(key) => Err(Fault::new(format!(
            "at {} s it has a number that is not finite, or is far too large",
            key.time
        ))),
        None => Ok(keys),
    }
}
