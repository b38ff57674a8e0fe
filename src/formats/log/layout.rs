//! What each of a table's columns holds, and how that is spelled.

use std::fmt;
use std::str::FromStr;

use crate::rotation::{Axis, Representation};

/// What one column of a log holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// `_`: nothing that is used.
    Skip,
    /// `time`: a number or a date.
    Time,
    /// `nanoseconds`: to be added to the time, as in a ROS stamp, or in the unit that its name has.
    Nanoseconds,
    /// `counter`: the number of the sample, which takes a rate to become a time.
    Counter,
    /// `node`: the name of what moves, in a table of several.
    Node,
    /// `x`, `y` or `z`.
    Position(Axis),
    /// `sx`, `sy` or `sz`.
    Scale(Axis),
    /// One of a rotation's numbers, counted from 0. It is spelled from 1: `matrix:4`.
    Rotation(Representation, usize),
}

/// A log's columns, in order. Any after the last are skipped.
///
/// ```
/// use poselab::formats::Layout;
///
/// let layout: Layout = "time,_,qx,qy,qz,qw".parse()?;
/// assert_eq!(layout.to_string(), "time,_,quat-xyzw");
/// # Ok::<(), poselab::formats::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout(pub Vec<Column>);

/// Why a text is no [`Layout`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct LayoutError(String);

const PRESETS: [(&str, &str); 3] = [
    ("tum", "time,x,y,z,quat-xyzw"),
    ("euroc", "time,x,y,z,quat-wxyz"),
    (
        "kitti",
        "matrix:1,matrix:2,matrix:3,x,matrix:4,matrix:5,matrix:6,y,matrix:7,matrix:8,matrix:9,z",
    ),
];

const PLAIN: [Column; 11] = [
    Column::Skip,
    Column::Time,
    Column::Nanoseconds,
    Column::Counter,
    Column::Node,
    Column::Position(Axis::X),
    Column::Position(Axis::Y),
    Column::Position(Axis::Z),
    Column::Scale(Axis::X),
    Column::Scale(Axis::Y),
    Column::Scale(Axis::Z),
];

impl Column {
    /// Every kind of column in a table whose rotation has this form.
    pub fn all(rotation: Representation) -> impl Iterator<Item = Self> {
        PLAIN.into_iter().chain(Self::of_rotation(rotation))
    }

    pub(super) fn of_rotation(rotation: Representation) -> impl Iterator<Item = Self> {
        (0..rotation.count()).map(move |index| Self::Rotation(rotation, index))
    }

    /// A quaternion's columns mean the same in either order, so one order stands for both.
    fn scalar_first(self) -> Self {
        match self {
            Self::Rotation(Representation::QuatXyzw, index) => {
                Self::Rotation(Representation::QuatWxyz, (index + 1) % 4)
            }
            other => other,
        }
    }
}

impl Layout {
    /// The form of the rotation, if a column holds one.
    pub fn rotation(&self) -> Option<Representation> {
        self.0.iter().find_map(|column| match column {
            Column::Rotation(representation, _) => Some(*representation),
            _ => None,
        })
    }

    pub(super) fn place_of(&self, wanted: Column) -> Option<usize> {
        self.0.iter().position(|column| column.scalar_first() == wanted.scalar_first())
    }

    /// Why no table can be read this way, if none can.
    pub(super) fn objection(&self) -> Option<String> {
        let columns: Vec<Column> = self.0.iter().map(|column| column.scalar_first()).collect();
        let used = || columns.iter().enumerate().filter(|(_, column)| **column != Column::Skip);
        if let Some((_, twice)) = used().find(|&(at, column)| columns[..at].contains(column)) {
            return Some(format!("two columns are {twice}"));
        }
        let Some(rotation) = Self(columns.clone()).rotation() else {
            let moves = used().any(|(_, c)| matches!(c, Column::Position(_) | Column::Scale(_)));
            return (!moves).then(|| "no column is a rotation or a position".to_owned());
        };
        let is_foreign = |column: &Column| matches!(*column, Column::Rotation(form, index) if form != rotation || index >= form.count());
        if columns.iter().any(is_foreign) {
            return Some("the columns hold more than one rotation".to_owned());
        }
        // A robot on a floor logs only its yaw.
        let may_lack = matches!(rotation, Representation::Euler(_));
        let missing = Column::of_rotation(rotation).find(|column| !columns.contains(column));
        missing.filter(|_| !may_lack).map(|missing| format!("no column is {missing}"))
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.scalar_first() {
            Self::Skip => f.write_str("_"),
            Self::Time => f.write_str("time"),
            Self::Nanoseconds => f.write_str("nanoseconds"),
            Self::Counter => f.write_str("counter"),
            Self::Node => f.write_str("node"),
            Self::Position(axis) => write!(f, "{}", axis.letter()),
            Self::Scale(axis) => write!(f, "s{}", axis.letter()),
            Self::Rotation(Representation::QuatWxyz, index @ 0..4) => {
                f.write_str(["qw", "qx", "qy", "qz"][index])
            }
            Self::Rotation(representation, index) => write!(f, "{representation}:{}", index + 1),
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let used = self.0.iter().rposition(|&column| column != Column::Skip).map_or(0, |at| at + 1);
        let (mut rest, mut words) = (&self.0[..used], Vec::new());
        while let Some(first) = rest.first() {
            let is_next = |form: &Representation| {
                let whole = Column::of_rotation(*form).map(Column::scalar_first);
                whole.eq(rest.iter().take(form.count()).map(|column| column.scalar_first()))
            };
            let run = Representation::all().find(is_next);
            words.push(run.map_or_else(|| first.to_string(), |form| form.to_string()));
            rest = &rest[run.map_or(1, Representation::count)..];
        }
        f.write_str(&words.join(","))
    }
}

impl FromStr for Layout {
    type Err = LayoutError;

    fn from_str(text: &str) -> Result<Self, LayoutError> {
        let mut layout = Self::default();
        for word in text.split(',').map(|word| word.trim().to_lowercase()) {
            let mut singles = Representation::all().flat_map(Column::all);
            if let Some((_, preset)) = PRESETS.iter().find(|preset| preset.0 == word) {
                layout.0.extend(preset.parse::<Self>()?.0);
            } else if let Ok(rotation) = word.parse() {
                layout.0.extend(Column::of_rotation(rotation));
            } else if let Some(column) = singles.find(|column| column.to_string() == word) {
                layout.0.push(column);
            } else {
                return Err(LayoutError(format!(
                    "{word:?} is no kind of column; use time, x, y, z, _ to skip one, qw, qx, qy, qz, \
                     or a rotation such as quat-xyzw, matrix or euler-intrinsic-zyx"
                )));
            }
        }
        layout.objection().map_or(Ok(layout), |objection| Err(LayoutError(objection)))
    }
}
