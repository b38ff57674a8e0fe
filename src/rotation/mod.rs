//! Rotations: their representations, the conversions between them, and their algebra.

mod angle;
mod axes;
mod axis;
mod euler;
mod identify;
mod identify_axes;
mod matrix;
mod orientation;
mod pasted;
pub mod quaternion;
mod representation;
mod trackball;

pub use angle::AngleUnit;
pub(crate) use angle::wrap_degrees;
pub(crate) use axes::Triad;
pub use axes::{Axes, AxesChange, AxesError};
pub use axis::Axis;
pub use euler::{EulerAngles, EulerConvention, EulerFrame};
pub use identify::{Interpretation, Pairing, identify};
pub use identify_axes::{Identified, identify_with_axes};
pub(crate) use matrix::largest_entry;
pub use matrix::{distance_from_orthogonal, nearest_rotation};
pub use orientation::Orientation;
pub use pasted::{PasteError, Pasted};
pub use representation::{Reading, Repair, Representation, RotationError};
pub use trackball::TrackballStyle;
