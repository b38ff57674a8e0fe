use glam::{DMat3, DMat4, DVec3};

use crate::rotation::quaternion::from_axis_degrees;

/// An elementary transform of space.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operation {
    /// Moves by a vector.
    Translate(DVec3),
    /// Turns about an axis through the origin. A zero axis turns nothing.
    Rotate {
        /// The axis, of any length.
        axis: DVec3,
        /// The angle, by the right-hand rule.
        degrees: f64,
    },
    /// Scales along X, Y and Z.
    Scale(DVec3),
    /// Shears: x per y, x per z and y per z.
    Shear(DVec3),
    /// Mirrors in the plane through the origin with this normal. A zero normal mirrors nothing.
    Reflect(DVec3),
    /// Any 4×4 matrix.
    Matrix(DMat4),
}

impl Operation {
    /// Its name in a scene file.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Translate(_) => "translate",
            Self::Rotate { .. } => "rotate",
            Self::Scale(_) => "scale",
            Self::Shear(_) => "shear",
            Self::Reflect(_) => "reflect",
            Self::Matrix(_) => "matrix",
        }
    }

    /// The operation's matrix.
    pub fn matrix(&self) -> DMat4 {
        match *self {
            Self::Translate(offset) => DMat4::from_translation(offset),
            Self::Rotate { axis, degrees } => axis
                .try_normalize()
                .map_or(DMat4::IDENTITY, |axis| DMat4::from_quat(from_axis_degrees(axis, degrees))),
            Self::Scale(factors) => DMat4::from_diagonal(factors.extend(1.0)),
            Self::Shear(h) => DMat4::from_mat3(DMat3::from_cols(
                DVec3::X,
                DVec3::new(h.x, 1.0, 0.0),
                DVec3::new(h.y, h.z, 1.0),
            )),
            Self::Reflect(normal) => {
                let n = normal.normalize_or_zero();
                DMat4::from_mat3(
                    DMat3::IDENTITY - DMat3::from_cols(n * n.x, n * n.y, n * n.z) * 2.0,
                )
            }
            Self::Matrix(matrix) => matrix,
        }
    }

    /// The matrix part of the way there: the identity at 0, and the whole operation at 1.
    pub fn partway(&self, fraction: f64) -> DMat4 {
        match *self {
            Self::Rotate { axis, degrees } => {
                Self::Rotate { axis, degrees: degrees * fraction }.matrix()
            }
            _ => DMat4::IDENTITY * (1.0 - fraction) + self.matrix() * fraction,
        }
    }
}

/// One entry in a list of operations that build a matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// What it does.
    pub operation: Operation,
    /// A step that is switched off stays in the list and does nothing.
    pub enabled: bool,
}

impl From<Operation> for Step {
    fn from(operation: Operation) -> Self {
        Self { operation, enabled: true }
    }
}

/// The matrix of steps that are applied in turn: the first stands rightmost in the product.
pub fn product(steps: &[Step]) -> DMat4 {
    (steps.iter().filter(|step| step.enabled))
        .fold(DMat4::IDENTITY, |so_far, step| step.operation.matrix() * so_far)
}
