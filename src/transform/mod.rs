//! Transforms: poses, the steps that build a matrix, and what a matrix does to normals.

mod decompose;
mod normal;
mod pose;
mod step;

pub use decompose::{Decomposition, orthogonal_part};
pub use normal::normal_matrix;
pub use pose::Pose;
pub use step::{Operation, Step, product};
