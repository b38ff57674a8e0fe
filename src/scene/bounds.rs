use glam::{BVec3, DMat4, DVec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The corner with the smallest coordinates.
    pub min: DVec3,
    /// The corner with the largest coordinates.
    pub max: DVec3,
}

impl Bounds {
    /// The smallest box around the finite ones among some points.
    pub fn around(points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        (points.into_iter().filter(|point| point.is_finite()))
            .map(|point| Self { min: point, max: point })
            .reduce(Self::union)
    }

    /// The smallest box around both.
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The middle.
    pub fn center(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// Half the diagonal.
    pub fn radius(self) -> f64 {
        self.min.distance(self.max) / 2.0
    }

    /// The eight corners, carried through a matrix.
    pub fn corners(self, matrix: DMat4) -> [DVec3; 8] {
        std::array::from_fn(|bits| {
            let far = BVec3::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0);
            matrix.project_point3(DVec3::select(far, self.max, self.min))
        })
    }
}
