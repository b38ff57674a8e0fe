use std::fmt;
use std::path::PathBuf;

use super::Layout;
use crate::rotation::AngleUnit;
use crate::scene::Up;

/// What a log's header does not say, or says wrongly. Whatever is left out is guessed, and each
/// guess gets a notice.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LogOptions {
    /// What each column holds.
    pub layout: Option<Layout>,
    /// The unit of the time column.
    pub time_unit: Option<TimeUnit>,
    /// Rows a second, in place of a time column.
    pub rate: Option<f64>,
    /// The unit of angles.
    pub angle_unit: Option<AngleUnit>,
    /// Whether the file holds the inverse rotation. Positions stay as they are.
    pub invert: bool,
    /// Which way is up in the picture.
    pub up: Option<Up>,
    /// A glTF, OBJ or STL file to carry in the aircraft's place.
    pub model: Option<PathBuf>,
}

/// The unit of a log's time column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeUnit {
    /// `s`
    Seconds,
    /// `ms`
    Milliseconds,
    /// `us`
    Microseconds,
    /// `ns`
    Nanoseconds,
}

impl TimeUnit {
    /// Each with its name on the command line, longest first.
    pub const NAMES: &[(&str, Self)] = &[
        ("s", Self::Seconds),
        ("ms", Self::Milliseconds),
        ("us", Self::Microseconds),
        ("ns", Self::Nanoseconds),
    ];

    /// One of these is ten to this power nanoseconds.
    pub(super) fn exponent(self) -> i32 {
        9 - 3 * self as i32
    }

    pub(super) fn in_seconds(self) -> f64 {
        10f64.powi(self.exponent() - 9)
    }
}

impl fmt::Display for TimeUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["seconds", "milliseconds", "microseconds", "nanoseconds"][*self as usize])
    }
}
