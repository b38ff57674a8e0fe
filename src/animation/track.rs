use std::fmt::Debug;
use std::sync::Arc;

use glam::{DVec3, DVec4};

use super::{RotationMode, VectorMode};
use crate::rotation::Orientation;
use crate::rotation::quaternion::angle_between;

/// Values closer than this count as the same when a loop's last key repeats its first.
const SAME_VALUE: f64 = 1e-6;

mod sealed {
    pub trait Sealed {}
    impl Sealed for glam::DVec3 {}
    impl Sealed for crate::rotation::Orientation {}
}

/// A value that a [`Track`] can hold: a vector or an orientation.
pub trait Keyable: sealed::Sealed + Copy + Debug + PartialEq {
    /// A rate of change per second. For an orientation it is that of the quaternion's x, y, z, w.
    type Tangent: Copy + Debug + Default + PartialEq;
    /// The ways to interpolate it.
    type Mode: Copy + Debug + Default + PartialEq;

    /// Whether the two are the same but for rounding.
    fn coincides_with(&self, other: &Self) -> bool;
}

impl Keyable for DVec3 {
    type Tangent = DVec3;
    type Mode = VectorMode;

    fn coincides_with(&self, other: &Self) -> bool {
        self.distance(*other) <= SAME_VALUE * self.length().max(1.0)
    }
}

impl Keyable for Orientation {
    type Tangent = DVec4;
    type Mode = RotationMode;

    fn coincides_with(&self, other: &Self) -> bool {
        angle_between(self.quat(), other.quat()) <= SAME_VALUE
    }
}

/// A curve's rate of change per second on either side of a key.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tangents<T> {
    /// Just before the key.
    pub arriving: T,
    /// Just after the key.
    pub leaving: T,
}

/// A value at a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Key<T: Keyable> {
    /// Seconds.
    pub time: f64,
    /// The value that every mode passes through.
    pub value: T,
    /// For the `hermite` mode, which takes missing ones as zero. Boxed, as few keys have them.
    pub tangents: Option<Box<Tangents<T::Tangent>>>,
}

impl<T: Keyable> Key<T> {
    /// A key without tangents.
    pub fn new(time: f64, value: T) -> Self {
        Self { time, value, tangents: None }
    }

    /// The key's own tangents, or zeros.
    pub fn tangents_or_zero(&self) -> Tangents<T::Tangent> {
        self.tangents.as_deref().copied().unwrap_or_default()
    }
}

/// Keys in order of time. Clones share their keys until one of them is edited.
#[derive(Clone, Debug)]
pub struct Track<T: Keyable> {
    keys: Arc<Vec<Key<T>>>,
    /// The mode that the track came with. A clip may play it in another.
    pub mode: T::Mode,
}

impl<T: Keyable> Default for Track<T> {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl<T: Keyable> PartialEq for Track<T> {
    fn eq(&self, other: &Self) -> bool {
        self.mode == other.mode && (Arc::ptr_eq(&self.keys, &other.keys) || self.keys == other.keys)
    }
}

impl<T: Keyable> Track<T> {
    /// A track in the default mode. The keys are sorted; those at one time keep their order.
    pub fn new(keys: Vec<Key<T>>) -> Self {
        let mut track = Self { keys: Arc::new(keys), mode: T::Mode::default() };
        track.edit(|_| ());
        track
    }

    /// The same keys in another mode.
    pub fn with_mode(self, mode: T::Mode) -> Self {
        Self { mode, ..self }
    }

    /// The keys, in order of time.
    pub fn keys(&self) -> &[Key<T>] {
        &self.keys
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The times of the first and last keys.
    pub fn time_range(&self) -> Option<(f64, f64)> {
        Some((self.keys.first()?.time, self.keys.last()?.time))
    }

    /// The index of the key at exactly this time; at a cut, the later one.
    pub fn index_at(&self, time: f64) -> Option<usize> {
        let index = self.keys.partition_point(|key| key.time <= time).checked_sub(1)?;
        (self.keys[index].time == time).then_some(index)
    }

    /// Gives the key at `time` this value, adding one if there is none.
    pub fn set(&mut self, time: f64, value: T) {
        let existing = self.index_at(time);
        self.edit(|keys| match existing {
            Some(index) => keys[index].value = value,
            None => keys.push(Key::new(time, value)),
        });
    }

    /// For changing values and tangents. The times have to stay as they are.
    pub(crate) fn keys_mut(&mut self) -> &mut [Key<T>] {
        Arc::make_mut(&mut self.keys).as_mut_slice()
    }

    /// Changes the keys in any way, and then puts them back in order.
    pub fn edit(&mut self, change: impl FnOnce(&mut Vec<Key<T>>)) {
        let keys = Arc::make_mut(&mut self.keys);
        change(keys);
        if !keys.is_sorted_by(|a, b| a.time <= b.time) {
            keys.sort_by(|a, b| a.time.total_cmp(&b.time));
        }
    }
}
