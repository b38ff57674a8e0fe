//! Compares an estimate of a motion with its reference, and says why they differ.
//!
//! - [`measure`] gives the plain figures, as evo does.
//! - [`explain()`] fits `Q(t + offset) ≈ X · P(t) · Y` and names the causes.
//! - [`compare_animations`] holds two scenes against each other, node by node.
//!
//! ```
//! use poselab::compare::{self, CauseKind, Rigid, Settings, Trajectory};
//! use poselab::glam::{DQuat, dvec3};
//!
//! let pose = |t: f64| {
//!     let turn = dvec3((1.1 * t).sin(), (0.7 * t).cos(), 0.3 * t);
//!     Rigid::new(DQuat::from_scaled_axis(turn), dvec3(t.cos(), (0.6 * t).sin(), 0.1 * t))
//! };
//! let times = || (0..500).map(|step| f64::from(step) / 50.0);
//! let reference = Trajectory::new(times().map(|t| (t, pose(t))))?;
//! // A sensor that is mounted a quarter turn round, and whose clock is 60 s ahead.
//! let mounted = Rigid::from(DQuat::from_rotation_y(90f64.to_radians()));
//! let estimate = Trajectory::new(times().map(|t| (t + 60.0, pose(t) * mounted)))?;
//!
//! assert_eq!(compare::measure(&reference, &estimate, &Settings::default()).pairs, 0);
//! let explanation = compare::explain(&reference, &estimate)?;
//! let kinds: Vec<CauseKind> = explanation.causes.iter().map(|cause| cause.kind).collect();
//! assert_eq!(kinds, [CauseKind::Offset, CauseKind::Mounting]);
//! assert!((explanation.correction.offset + 60.0).abs() < 1e-4);
//! # Ok::<(), compare::CompareError>(())
//! ```

mod alignment;
mod animations;
mod conversion;
mod correction;
mod error;
pub(crate) mod errors;
mod explain;
mod figures;
mod overlap;
mod trajectory;
pub(crate) mod wording;

pub use crate::transform::Rigid;
pub use alignment::Alignment;
pub use animations::{AnimationDifference, NodeDifference, compare_animations};
#[cfg(feature = "app")]
pub(crate) use animations::{Figure, compare_figures, matched};
pub use correction::{CauseKind, Correction, Inversion, Mirror, SwappedOrder};
pub use error::CompareError;
pub use errors::{Errors, Statistics, Summary};
pub use explain::{Cause, Explanation, explain};
pub use figures::{Figures, Settings, measure};
pub use trajectory::Trajectory;
#[cfg(feature = "app")]
pub(crate) use {errors::quantile, explain::explain_watched};
