//! Transforms: poses, the steps that build a matrix, its class and parts, normals, and cameras.

mod camera;
mod class;
mod decompose;
mod normal;
mod pipeline;
pub mod plane;
mod pose;
mod rigid;
pub mod stack;
mod step;

pub use camera::{Aim, Camera, CameraError, ClipSpace, Lens, PixelOrigin};
pub use class::{Class, Classification, rigid_inverse};
pub(crate) use decompose::skew;
pub use decompose::{Decomposition, orthogonal_part};
pub use normal::normal_matrix;
pub use pipeline::{Journey, Pipeline, Visibility};
pub use pose::Pose;
pub use rigid::Rigid;
pub use step::{Operation, Step, product};
