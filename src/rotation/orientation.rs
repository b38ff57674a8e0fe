use glam::DQuat;

use super::quaternion::try_normalize;
use super::{EulerAngles, EulerConvention, EulerFrame};

/// A rotation that remembers how it was written.
///
/// A quaternion keeps its sign and length, and Euler angles keep their whole turns: they are the
/// same rotation either way, but not the same key to interpolate from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orientation {
    written: DQuat,
    angles: Option<EulerAngles>,
}

impl Orientation {
    /// No rotation.
    pub const IDENTITY: Self = Self { written: DQuat::IDENTITY, angles: None };

    /// The unit quaternion. One that was written as zero counts as no rotation.
    pub fn quat(&self) -> DQuat {
        try_normalize(self.written).unwrap_or(DQuat::IDENTITY)
    }

    /// The opposite rotation, written in the same way.
    pub fn inverse(&self) -> Self {
        let angles = self.angles.map(|EulerAngles { convention, degrees }| {
            let frame = match convention.frame() {
                EulerFrame::Intrinsic => EulerFrame::Extrinsic,
                EulerFrame::Extrinsic => EulerFrame::Intrinsic,
            };
            EulerAngles::new(convention.with_frame(frame), -degrees)
        });
        angles.map_or_else(|| self.written.conjugate().into(), Self::from)
    }

    /// The quaternion before it was normalised.
    pub fn written_quat(&self) -> DQuat {
        self.written
    }

    /// The Euler angles, if that is how the rotation was given.
    pub fn written_angles(&self) -> Option<EulerAngles> {
        self.angles
    }

    /// The angles as written if they were in this convention, and else as extracted.
    pub fn angles(&self, convention: EulerConvention) -> EulerAngles {
        self.angles
            .filter(|angles| angles.convention == convention)
            .unwrap_or_else(|| EulerAngles::from_quat(convention, self.quat()))
    }
}

impl From<DQuat> for Orientation {
    fn from(written: DQuat) -> Self {
        Self { written, angles: None }
    }
}

impl From<EulerAngles> for Orientation {
    fn from(angles: EulerAngles) -> Self {
        Self { written: angles.to_quat(), angles: Some(angles) }
    }
}
