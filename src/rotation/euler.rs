use std::f64::consts::{FRAC_PI_2, PI};
use std::fmt;

use glam::{DQuat, DVec3};

use super::Axis;
use super::angle::{sin_cos_degrees, wrap_degrees};

/// Within this many radians of a pole the third angle is set to zero, which moves the rotation
/// by at most twice as much.
const POLE_TOLERANCE: f64 = 1e-10;

/// Whether the three turns are about the body's own moving axes or the fixed world axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EulerFrame {
    /// About the moving axes: XYZ (a, b, c) is `Rx(a) Ry(b) Rz(c)`.
    Intrinsic,
    /// About the fixed axes: XYZ (a, b, c) is `Rz(c) Ry(b) Rx(a)`.
    Extrinsic,
}

impl fmt::Display for EulerFrame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Intrinsic => "intrinsic",
            Self::Extrinsic => "extrinsic",
        })
    }
}

/// One of the 24 ways to read three angles as a rotation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EulerConvention {
    frame: EulerFrame,
    axes: [Axis; 3],
}

impl Default for EulerConvention {
    fn default() -> Self {
        Self::YAW_PITCH_ROLL
    }
}

impl EulerConvention {
    /// Yaw, pitch and roll with Y up: intrinsic YXZ.
    pub const YAW_PITCH_ROLL: Self =
        Self { frame: EulerFrame::Intrinsic, axes: [Axis::Y, Axis::X, Axis::Z] };

    /// Yaw, pitch and roll as in aerospace and ROS: intrinsic ZYX.
    pub const AEROSPACE: Self =
        Self { frame: EulerFrame::Intrinsic, axes: [Axis::Z, Axis::Y, Axis::X] };

    /// `None` if the middle axis equals a neighbour, which would leave only two turns.
    pub fn new(frame: EulerFrame, axes: [Axis; 3]) -> Option<Self> {
        (axes[0] != axes[1] && axes[1] != axes[2]).then_some(Self { frame, axes })
    }

    /// All 24: intrinsic before extrinsic, and in each the Tait–Bryan orders first.
    pub fn all() -> impl Iterator<Item = Self> {
        const ORDERS: [&str; 12] =
            ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx", "xyx", "xzx", "yxy", "yzy", "zxz", "zyz"];
        [EulerFrame::Intrinsic, EulerFrame::Extrinsic].into_iter().flat_map(|frame| {
            ORDERS.into_iter().filter_map(move |order| Self::from_letters(frame, order))
        })
    }

    /// Reads a name such as `intrinsic-zyx`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.split_once('-')? {
            ("intrinsic", order) => Self::from_letters(EulerFrame::Intrinsic, order),
            ("extrinsic", order) => Self::from_letters(EulerFrame::Extrinsic, order),
            _ => None,
        }
    }

    fn from_letters(frame: EulerFrame, order: &str) -> Option<Self> {
        let axes: Vec<Axis> = order.chars().map(Axis::from_letter).collect::<Option<_>>()?;
        Self::new(frame, axes.try_into().ok()?)
    }

    /// Moving or fixed axes.
    pub fn frame(self) -> EulerFrame {
        self.frame
    }

    /// The axes, in the order in which the angles are listed.
    pub fn axes(self) -> [Axis; 3] {
        self.axes
    }

    /// The same letters about the other kind of axes, which is a different rotation.
    pub fn with_frame(self, frame: EulerFrame) -> Self {
        Self { frame, ..self }
    }

    /// The axes' letters, such as `ZYX`.
    pub fn letters(self) -> String {
        self.axes.iter().map(Axis::to_string).collect()
    }

    /// Whether the first and last axes are the same, as in ZXZ.
    pub fn is_proper(self) -> bool {
        self.axes[0] == self.axes[2]
    }

    /// The angles' indices as their turns stand in the matrix product, from left to right.
    /// This is also the order of a gimbal's rings from the outside in.
    pub fn product_order(self) -> [usize; 3] {
        match self.frame {
            EulerFrame::Intrinsic => [0, 1, 2],
            EulerFrame::Extrinsic => [2, 1, 0],
        }
    }
}

impl fmt::Display for EulerConvention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.frame, self.letters().to_lowercase())
    }
}

/// Three angles and the convention that gives them meaning.
///
/// They are kept in degrees, so that what a person typed is stored exactly.
///
/// ```
/// use poselab::glam::dvec3;
/// use poselab::rotation::{EulerAngles, EulerConvention};
///
/// let q = EulerAngles::new(EulerConvention::YAW_PITCH_ROLL, dvec3(30.0, 45.0, 60.0)).to_quat();
/// assert!((q.w - 0.82236).abs() < 1e-5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EulerAngles {
    /// How the angles are read.
    pub convention: EulerConvention,
    /// The angles, in the order of the convention's letters.
    pub degrees: DVec3,
}

impl EulerAngles {
    /// Angles in the order of the convention's letters.
    pub fn new(convention: EulerConvention, degrees: DVec3) -> Self {
        Self { convention, degrees }
    }

    /// The first solution: the middle angle in [−90°, 90°] (proper orders: [0°, 180°]) and the
    /// others in [−180°, 180°]. At gimbal lock the third angle is zero.
    ///
    /// This is the method of Bernardes and Viollet (2022). Every angle comes from an `atan2`, so
    /// it stays accurate at the poles, where `asin` of a matrix entry does not.
    pub fn from_quat(convention: EulerConvention, q: DQuat) -> Self {
        let [outer, middle, inner] = convention.product_order();
        let (i, j) = (convention.axes[inner].index(), convention.axes[middle].index());
        let handedness = if (i + 1) % 3 == j { 1.0 } else { -1.0 };
        let v = q.xyz();
        let (qi, qj, qk) = (v[i], v[j], v[3 - i - j] * handedness);

        // A Tait–Bryan order is a proper one after a quarter turn about the middle axis.
        let proper = convention.is_proper();
        let (a, b, c, d) =
            if proper { (q.w, qi, qj, qk) } else { (q.w - qj, qi + qk, qj + q.w, qk - qi) };

        let tilt = 2.0 * c.hypot(d).atan2(a.hypot(b));
        let (mut half_sum, mut half_difference) = (b.atan2(a), d.atan2(c));
        // At a pole one of the two is undefined: choose it so that the third angle vanishes.
        let third_is_inner = if inner == 2 { 1.0 } else { -1.0 };
        if tilt < POLE_TOLERANCE {
            half_difference = third_is_inner * half_sum;
        } else if tilt > PI - POLE_TOLERANCE {
            half_sum = third_is_inner * half_difference;
        }

        let mut radians = DVec3::ZERO;
        radians[inner] = half_sum - half_difference;
        radians[middle] = if proper { tilt } else { tilt - FRAC_PI_2 };
        radians[outer] = (half_sum + half_difference) * if proper { 1.0 } else { handedness };
        Self::new(convention, radians.map(|angle| wrap_degrees(angle.to_degrees()) + 0.0))
    }

    /// The angles for `q` that lie nearest to these, so that angles which follow a smooth motion
    /// carry on through a pole instead of flipping to their twin.
    pub fn follow(self, q: DQuat) -> Self {
        let first = Self::from_quat(self.convention, q);
        if first.is_locked() {
            return first.with_third_angle(self.degrees.z);
        }
        let gap = |other: Self| (other.degrees - self.degrees).map(wrap_degrees).length();
        if gap(first.twin()) < gap(first) { first.twin() } else { first }
    }

    /// With the whole turns that bring each angle nearest to another's.
    pub(crate) fn unwrapped(self, near: Self) -> Self {
        let turns = ((near.degrees - self.degrees) / 360.0).round();
        Self::new(self.convention, self.degrees + 360.0 * turns)
    }

    /// At lock the first and third angles trade against each other.
    fn with_third_angle(self, third: f64) -> Self {
        let [outer, _, inner] = self.ring_axes();
        let first = self.degrees.x + (self.degrees.z - third) * outer.dot(inner).signum();
        Self::new(self.convention, DVec3::new(wrap_degrees(first), self.degrees.y, third))
    }

    /// The rotation that the angles stand for.
    pub fn to_quat(self) -> DQuat {
        let [outer, middle, inner] = self.turns();
        outer * middle * inner
    }

    /// The three turns as they stand in the product, from left to right.
    pub fn turns(self) -> [DQuat; 3] {
        self.convention.product_order().map(|i| self.convention.axes[i].turn(self.degrees[i]))
    }

    /// The other triple of angles for the same rotation.
    pub fn twin(self) -> Self {
        let DVec3 { x: a, y: b, z: c } = self.degrees;
        let middle = if self.convention.is_proper() { -b } else { 180.0 - b };
        Self::new(self.convention, DVec3::new(a + 180.0, middle, c + 180.0).map(wrap_degrees))
    }

    /// The axes about which a gimbal's outer, middle and inner rings turn, in the parent's frame.
    pub fn ring_axes(self) -> [DVec3; 3] {
        let [outer, middle, _] = self.turns();
        let [a, b, c] = self.convention.product_order().map(|i| self.convention.axes[i].unit());
        [a, outer * b, outer * middle * c]
    }

    /// The volume that the three ring axes span: 1 when they are square, 0 at gimbal lock.
    pub fn distance_from_lock(self) -> f64 {
        let (sin, cos) = sin_cos_degrees(self.degrees.y);
        if self.convention.is_proper() { sin.abs() } else { cos.abs() }
    }

    /// Whether only the sum or difference of the first and third angles is determined.
    pub fn is_locked(self) -> bool {
        self.distance_from_lock() < POLE_TOLERANCE
    }

    /// The same first and third angles, with the middle one at the nearest pole.
    pub fn nearest_lock(self) -> Self {
        let pole = if self.convention.is_proper() { 0.0 } else { 90.0 };
        let middle = pole + 180.0 * ((self.degrees.y - pole) / 180.0 + 0.5).floor();
        Self::new(self.convention, self.degrees.with_y(middle))
    }
}
