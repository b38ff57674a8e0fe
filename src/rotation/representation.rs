use std::fmt;
use std::str::FromStr;

use glam::{DMat3, DQuat, DVec3};

use super::matrix::{frobenius_norm, scaled_to_unit};
use super::quaternion::{from_axis_degrees, from_wxyz, to_axis_degrees, to_wxyz, try_normalize};
use super::{AngleUnit, EulerAngles, EulerConvention, Orientation, nearest_rotation};

/// Less than this is the rounding of f64 itself, and not worth a note.
const NOTEWORTHY_REPAIR: f64 = 1e-12;

/// A way to write a rotation as a list of numbers.
///
/// ```
/// use poselab::rotation::{AngleUnit, Representation};
///
/// let unit = AngleUnit::Degrees;
/// let reading = Representation::AxisAngle.read(&[0.0, 1.0, 0.0, 180.0], unit)?;
/// assert_eq!(Representation::QuatWxyz.write(reading.orientation.quat(), unit), [0.0, 0.0, 1.0, 0.0]);
/// # Ok::<(), poselab::rotation::RotationError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Representation {
    /// A quaternion, scalar first.
    QuatWxyz,
    /// A quaternion, scalar last.
    QuatXyzw,
    /// Nine entries, row by row, for column vectors.
    Matrix,
    /// x, y and z of the axis, then the angle.
    AxisAngle,
    /// The axis, with the angle as its length.
    RotationVector,
    /// Three angles, in the order of the convention's letters.
    Euler(EulerConvention),
    /// Unity's `eulerAngles`: listed x, y, z, for `Ry Rx Rz`.
    EulerUnity,
    /// Godot's `rotation`, which is listed and applied as Unity's.
    EulerGodot,
    /// Unreal's rotator: listed pitch, yaw, roll, for `Rz(yaw) Ry(−pitch) Rx(−roll)`.
    EulerUnreal,
}

/// A rotation read from numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The rotation.
    pub orientation: Orientation,
    /// What was wrong with the numbers, if they were not exactly a rotation.
    pub repair: Option<Repair>,
}

/// How far some numbers were from the rotation that they were read as.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Repair {
    /// The quaternion had this length, and was normalised.
    QuaternionLength(f64),
    /// The matrix was this far, in the Frobenius norm, from the nearest rotation.
    MatrixDistance(f64),
}

impl Repair {
    /// How far off the numbers were, where 0 is exact and 0.01 is two decimals' worth.
    pub fn size(self) -> f64 {
        match self {
            Self::QuaternionLength(length) => (length - 1.0).abs(),
            Self::MatrixDistance(distance) => distance,
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.size();
        let off =
            if (1e-3..1e4).contains(&size) { format!("{size:.4}") } else { format!("{size:.1e}") };
        match self {
            Self::QuaternionLength(_) => {
                write!(f, "the quaternion's length is off 1 by {off}; it was normalised")?
            }
            Self::MatrixDistance(_) => {
                write!(f, "the matrix is {off} from the nearest rotation, which was used")?
            }
        }
        if size > 0.05 {
            f.write_str(" (that is more than rounding: check the numbers)")
        } else {
            Ok(())
        }
    }
}

/// Why some numbers, or a name, give no rotation.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RotationError {
    /// Too many or too few numbers.
    #[error("{representation} takes {} numbers, but {found} {} given", representation.count(), if *found == 1 { "was" } else { "were" })]
    WrongCount {
        /// What they were read as.
        representation: Representation,
        /// How many there were.
        found: usize,
    },
    /// The number at this position, counted from 1, is NaN or infinite.
    #[error("number {0} is NaN or infinite")]
    NotFinite(usize),
    /// All four components are zero.
    #[error("a zero quaternion is no rotation")]
    ZeroQuaternion,
    /// The axis has no direction.
    #[error("a zero axis has no direction to turn about")]
    ZeroAxis,
    /// The matrix mirrors; this is its determinant.
    #[error(
        "the matrix is a reflection (determinant {0:.4}), not a rotation: is one axis negated, or are two swapped?"
    )]
    Reflection(f64),
    /// The matrix flattens space.
    #[error("the matrix is singular (determinant 0), not a rotation")]
    Singular,
    /// No representation has this name.
    #[error(
        "unknown representation {0:?}; use quat-wxyz, quat-xyzw, matrix, axis-angle, rotvec, euler-unity, euler-godot, euler-unreal, or a name like euler-intrinsic-zyx or euler-extrinsic-xyz"
    )]
    UnknownRepresentation(String),
}

impl Representation {
    /// Every representation, with all 24 Euler conventions last.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::QuatWxyz, Self::QuatXyzw, Self::Matrix, Self::AxisAngle, Self::RotationVector]
            .into_iter()
            .chain([Self::EulerUnity, Self::EulerGodot, Self::EulerUnreal])
            .chain(EulerConvention::all().map(Self::Euler))
    }

    /// The convention of its angles, if it is three Euler angles.
    pub fn convention(self) -> Option<EulerConvention> {
        match self {
            Self::Euler(convention) => Some(convention),
            Self::EulerUnity | Self::EulerGodot => Some(EulerConvention::YAW_PITCH_ROLL),
            Self::EulerUnreal => Some(EulerConvention::AEROSPACE),
            _ => None,
        }
    }

    /// Whether it is an engine's own way to list its angles.
    pub(crate) fn is_an_engines(self) -> bool {
        matches!(self, Self::EulerUnity | Self::EulerGodot | Self::EulerUnreal)
    }

    /// For each angle as it is listed: its place in the convention, and its sign there.
    pub(crate) fn listing(self) -> [(usize, f64); 3] {
        match self {
            Self::EulerUnity | Self::EulerGodot => [(1, 1.0), (0, 1.0), (2, 1.0)],
            Self::EulerUnreal => [(1, -1.0), (0, 1.0), (2, -1.0)],
            _ => [(0, 1.0), (1, 1.0), (2, 1.0)],
        }
    }

    /// How many numbers it takes.
    pub fn count(self) -> usize {
        match self {
            Self::QuatWxyz | Self::QuatXyzw | Self::AxisAngle => 4,
            Self::Matrix => 9,
            _ => 3,
        }
    }

    /// Whether any of its numbers depends on the unit of angles.
    pub fn has_angles(self) -> bool {
        !matches!(self, Self::QuatWxyz | Self::QuatXyzw | Self::Matrix)
    }

    /// The rotation that `numbers` stand for, or the nearest one if they are a little off.
    pub fn read(self, numbers: &[f64], unit: AngleUnit) -> Result<Reading, RotationError> {
        if numbers.len() != self.count() {
            return Err(RotationError::WrongCount { representation: self, found: numbers.len() });
        }
        if let Some(index) = numbers.iter().position(|&number| !unit.to_degrees(number).is_finite())
        {
            return Err(RotationError::NotFinite(index + 1));
        }
        let exact = |orientation: Orientation| Ok(Reading { orientation, repair: None });
        let vector = DVec3::from_slice(numbers);
        let direction = || (vector / vector.abs().max_element()).try_normalize();
        match self {
            Self::QuatWxyz => read_quaternion(from_wxyz(std::array::from_fn(|i| numbers[i]))),
            Self::QuatXyzw => read_quaternion(DQuat::from_slice(numbers)),
            Self::Matrix => read_matrix(DMat3::from_rows_slice(numbers)),
            Self::AxisAngle => {
                let axis = direction().ok_or(RotationError::ZeroAxis)?;
                exact(from_axis_degrees(axis, unit.to_degrees(numbers[3])).into())
            }
            Self::RotationVector => {
                let axis = direction().unwrap_or(DVec3::X);
                exact(from_axis_degrees(axis, unit.to_degrees(vector.dot(axis))).into())
            }
            Self::Euler(_) | Self::EulerUnity | Self::EulerGodot | Self::EulerUnreal => {
                let mut degrees = DVec3::ZERO;
                for (&angle, (place, sign)) in numbers.iter().zip(self.listing()) {
                    degrees[place] = sign * unit.to_degrees(angle);
                }
                exact(EulerAngles::new(self.convention().unwrap_or_default(), degrees).into())
            }
        }
    }

    /// The numbers for a unit quaternion. Euler angles are the first solution.
    pub fn write(self, q: DQuat, unit: AngleUnit) -> Vec<f64> {
        let (axis, degrees) = to_axis_degrees(q);
        let numbers = match self {
            Self::QuatWxyz => to_wxyz(q).to_vec(),
            Self::QuatXyzw => q.to_array().to_vec(),
            Self::Matrix => rotation_matrix(q).to_rows_array().to_vec(),
            Self::AxisAngle => axis.extend(unit.express(degrees)).to_array().to_vec(),
            Self::RotationVector => (axis * unit.express(degrees)).to_array().to_vec(),
            Self::Euler(_) | Self::EulerUnity | Self::EulerGodot | Self::EulerUnreal => {
                let degrees =
                    EulerAngles::from_quat(self.convention().unwrap_or_default(), q).degrees;
                self.listing().map(|(place, sign)| sign * unit.express(degrees[place])).to_vec()
            }
        };
        // Adding zero turns −0 into 0.
        numbers.into_iter().map(|number| number + 0.0).collect()
    }
}

/// The matrix in its homogeneous form, where a quarter turn's zeros and ones come out exact.
fn rotation_matrix(q: DQuat) -> DMat3 {
    let [w, x, y, z] = to_wxyz(q);
    DMat3::from_rows_array(&[
        (w * w - y * y) + (x * x - z * z),
        2.0 * (x * y - w * z),
        2.0 * (x * z + w * y),
        2.0 * (x * y + w * z),
        (w * w - x * x) + (y * y - z * z),
        2.0 * (y * z - w * x),
        2.0 * (x * z - w * y),
        2.0 * (y * z + w * x),
        (w * w - x * x) + (z * z - y * y),
    ]) / q.length_squared()
}

fn read_quaternion(q: DQuat) -> Result<Reading, RotationError> {
    let unit = try_normalize(q).ok_or(RotationError::ZeroQuaternion)?;
    Ok(repaired(q, Repair::QuaternionLength(q.dot(unit))))
}

fn read_matrix(m: DMat3) -> Result<Reading, RotationError> {
    let volume = scaled_to_unit(m).map_or(0.0, |scaled| scaled.determinant());
    if volume.abs() < 1e-12 {
        return Err(RotationError::Singular);
    }
    if volume < 0.0 {
        return Err(RotationError::Reflection(m.determinant()));
    }
    let q = nearest_rotation(m);
    Ok(repaired(q, Repair::MatrixDistance(frobenius_norm(m - DMat3::from_quat(q)))))
}

fn repaired(q: DQuat, repair: Repair) -> Reading {
    Reading { orientation: q.into(), repair: (repair.size() > NOTEWORTHY_REPAIR).then_some(repair) }
}

impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::QuatWxyz => f.pad("quat-wxyz"),
            Self::QuatXyzw => f.pad("quat-xyzw"),
            Self::Matrix => f.pad("matrix"),
            Self::AxisAngle => f.pad("axis-angle"),
            Self::RotationVector => f.pad("rotvec"),
            Self::Euler(convention) => f.pad(&format!("euler-{convention}")),
            Self::EulerUnity => f.pad("euler-unity"),
            Self::EulerGodot => f.pad("euler-godot"),
            Self::EulerUnreal => f.pad("euler-unreal"),
        }
    }
}

impl FromStr for Representation {
    type Err = RotationError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::all()
            .find(|representation| representation.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| RotationError::UnknownRepresentation(name.to_owned()))
    }
}
