use std::fmt;

use glam::{DMat3, DMat4, DVec3, DVec4};

use crate::rotation::largest_entry;

/// Matrices from files are rounded to f32, and should not fall into a larger class for it.
const TOLERANCE: f64 = 1e-6;

/// A family of transforms. Each is listed before the larger ones that hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Changes nothing.
    Identity,
    /// Only moves.
    Translation,
    /// Turns about the origin.
    Rotation,
    /// Keeps lengths and the origin, and mirrors.
    Reflection,
    /// Keeps lengths.
    Rigid,
    /// Scales about the origin, alike in every direction.
    UniformScale,
    /// Keeps angles.
    Similarity,
    /// Scales along the axes.
    Scale,
    /// Slides along axes, in proportion to other coordinates.
    Shear,
    /// Keeps the origin and parallels.
    Linear,
    /// Keeps parallels.
    Affine,
    /// Keeps straight lines.
    Projective,
}

impl Class {
    /// What every transform of the class leaves as it was.
    pub fn preserves(self) -> &'static str {
        match self {
            Self::Identity => "everything",
            Self::Translation => "lengths, angles and directions",
            Self::Rotation => "lengths, angles, handedness and the origin",
            Self::Reflection => "lengths, angles and the origin, but not handedness",
            Self::Rigid => "lengths and angles",
            Self::UniformScale => "angles, ratios of lengths and the origin",
            Self::Similarity => "angles and ratios of lengths",
            Self::Scale => "parallels, the axes and the origin",
            Self::Shear => "parallels, area or volume, and the origin",
            Self::Linear => "parallels, ratios along a line, and the origin",
            Self::Affine => "parallels and ratios along a line",
            Self::Projective => "straight lines and cross-ratios",
        }
    }

    /// How many numbers it takes to pick one transform of the class, in 2 or 3 dimensions.
    pub fn degrees_of_freedom(self, dimensions: u32) -> u32 {
        let (n, planes) = (dimensions, dimensions * dimensions.saturating_sub(1) / 2);
        match self {
            Self::Identity => 0,
            Self::UniformScale => 1,
            Self::Translation | Self::Scale => n,
            Self::Rotation | Self::Reflection | Self::Shear => planes,
            Self::Rigid => planes + n,
            Self::Similarity => planes + n + 1,
            Self::Linear => n * n,
            Self::Affine => n * n + n,
            Self::Projective => n * n + 2 * n,
        }
    }

    /// Whether it keeps lengths, so that its inverse is `[Rᵀ −Rᵀt]`.
    pub fn is_rigid(self) -> bool {
        matches!(
            self,
            Self::Identity | Self::Translation | Self::Rotation | Self::Reflection | Self::Rigid
        )
    }

    /// Whether it keeps angles, so that the matrix itself carries normals correctly.
    pub fn keeps_angles(self) -> bool {
        self.is_rigid() || matches!(self, Self::UniformScale | Self::Similarity)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Identity => "identity",
            Self::Translation => "translation",
            Self::Rotation => "rotation",
            Self::Reflection => "reflection",
            Self::Rigid => "rigid",
            Self::UniformScale => "uniform scale",
            Self::Similarity => "similarity",
            Self::Scale => "scale",
            Self::Shear => "shear",
            Self::Linear => "linear",
            Self::Affine => "affine",
            Self::Projective => "projective",
        })
    }
}

/// The smallest class that holds a matrix, and two things that any class may do.
///
/// ```
/// use poselab::glam::{DMat4, DVec3};
/// use poselab::transform::{Class, Classification};
///
/// let moved_turn = DMat4::from_translation(DVec3::X) * DMat4::from_rotation_y(1.0);
/// assert_eq!(Classification::of(moved_turn).class, Class::Rigid);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classification {
    /// The class.
    pub class: Class,
    /// Whether it flattens space, and so has no inverse.
    pub singular: bool,
    /// Whether it swaps left and right.
    pub mirrors: bool,
}

impl Classification {
    /// Classifies a transform of space.
    pub fn of(m: DMat4) -> Self {
        // Any multiple of a homogeneous matrix is the same transform.
        let m = if m.w_axis.w == 0.0 { m } else { m / m.w_axis.w };
        let (linear, translation) = (DMat3::from_mat4(m), m.w_axis.truncate());
        let projective = !m.row(3).abs_diff_eq(DVec4::W, 1e-12);
        // Against the largest that columns of these lengths allow, so that the units do not matter.
        let lengths =
            |columns: usize| (0..columns).map(|column| m.col(column).length()).product::<f64>();
        let volume = if projective {
            m.determinant() / lengths(4)
        } else {
            linear.determinant() / lengths(3)
        };
        let singular = volume.is_nan() || volume.abs() <= 1e-12;
        let mirrors = !singular && volume < 0.0;
        let class = if projective {
            Class::Projective
        } else {
            affine_class(linear, translation, singular, mirrors)
        };
        Self { class, singular, mirrors }
    }

    /// Classifies a transform of the plane, given as a 3×3 homogeneous matrix.
    pub fn of_plane(m: DMat3) -> Self {
        let mut in_space = super::plane::embed(m);
        // Scaling Z as X is scaled leaves the class as it is in the plane.
        let is_sheared = m.x_axis.truncate().dot(m.y_axis.truncate()).abs()
            > TOLERANCE * m.x_axis.length_squared();
        let stretch =
            if is_sheared { m.z_axis.z } else { m.x_axis.truncate().length().copysign(m.z_axis.z) };
        in_space.z_axis.z = if stretch == 0.0 { 1.0 } else { stretch };
        Self::of(in_space)
    }
}

fn affine_class(linear: DMat3, translation: DVec3, singular: bool, mirrors: bool) -> Class {
    let size = largest_entry(linear);
    let is = |other: DMat3| linear.abs_diff_eq(other, TOLERANCE * size);
    let (gram, moves) = (linear.transpose() * linear, translation.length() > 1e-12);
    let keeps_angles = !singular
        && gram.abs_diff_eq(DMat3::IDENTITY * gram.x_axis.x, 2.0 * TOLERANCE * gram.x_axis.x);
    let keeps_lengths = keeps_angles && (gram.x_axis.x - 1.0).abs() <= 2.0 * TOLERANCE;
    // A shear is triangular in some order of the axes, with ones on its diagonal.
    let slide = (linear - DMat3::IDENTITY).abs();
    let is_shear = (slide * slide * slide).abs_diff_eq(DMat3::ZERO, 1e-12)
        && slide.diagonal().max_element() <= TOLERANCE;
    match (moves, keeps_lengths) {
        (false, true) if is(DMat3::IDENTITY) => Class::Identity,
        (true, true) if is(DMat3::IDENTITY) => Class::Translation,
        (false, true) if mirrors => Class::Reflection,
        (false, true) => Class::Rotation,
        (true, true) => Class::Rigid,
        (false, _) if is(DMat3::IDENTITY * linear.x_axis.x) => Class::UniformScale,
        _ if keeps_angles => Class::Similarity,
        (true, _) => Class::Affine,
        _ if is(DMat3::from_diagonal(linear.diagonal())) => Class::Scale,
        _ if is_shear => Class::Shear,
        _ => Class::Linear,
    }
}

/// `[Rᵀ −Rᵀt]`: the inverse of a matrix whose class [is rigid](Class::is_rigid).
pub fn rigid_inverse(m: DMat4) -> DMat4 {
    let transposed = DMat3::from_mat4(m).transpose();
    DMat4::from_mat3_translation(transposed, -(transposed * m.w_axis.truncate()))
}
