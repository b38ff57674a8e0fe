//! Keys, tracks, and the ways to interpolate between keys.
//!
//! Keys `(tⱼ, vⱼ)` may have any spacing. In span `j`, `Δ = tⱼ₊₁ − tⱼ` and `u = (t − tⱼ)/Δ`.
//! Outside the keys the end value holds, and two keys at one time are a cut.
//!
//! ```
//! use poselab::animation::{Key, RotationCurve, RotationMode, Track};
//! use poselab::rotation::{Axis, quaternion::angle_between};
//!
//! let track = Track::new(vec![
//!     Key::new(0.0, Axis::Y.turn(0.0).into()),
//!     Key::new(2.0, Axis::Y.turn(90.0).into()),
//! ]);
//! let halfway = RotationCurve::new(&track, RotationMode::Slerp).sample(1.0);
//! assert!(angle_between(halfway.orientation.quat(), Axis::Y.turn(45.0)) < 1e-12);
//! ```

mod mode;
mod rotation_curve;
mod sequence;
mod spherical;
mod tangent;
mod track;
mod vector_curve;

pub use mode::{ModeError, RotationMode, Tcb, VectorMode};
pub use rotation_curve::{RotationCurve, RotationSample};
pub use spherical::de_casteljau;
#[cfg(feature = "fbx")]
pub(crate) use tangent::hermite_weights;
pub use track::{Key, Keyable, Tangents, Track};
pub use vector_curve::VectorCurve;
