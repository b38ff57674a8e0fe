//! What a reader mended and the keys no longer show. It is kept so that a motion can be judged as
//! it was written.

use std::sync::Arc;

use glam::DMat3;

use crate::transform::skew;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flaw {
    pub time: f64,
    pub kind: FlawKind,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum FlawKind {
    /// A key's time was this many seconds before that of the key listed ahead of it.
    NotLater {
        by: f64,
        line: Option<usize>,
    },
    /// A quaternion, or one of a matrix's axes, had this length.
    Length(f64),
    /// A matrix's axes were this many degrees from square.
    Skew(f64),
    Reflection,
    Singular,
}

impl FlawKind {
    /// The worse of the two ways in which a matrix may miss being a rotation.
    pub fn of_matrix(matrix: DMat3) -> Self {
        let lengths = [0, 1, 2].map(|axis| matrix.col(axis).length());
        let off = |length: &f64| (length - 1.0).abs();
        let length = lengths.into_iter().max_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(1.0);
        if skew(matrix) > off(&length) {
            Self::Skew(skew(matrix).to_degrees())
        } else {
            Self::Length(length)
        }
    }
}

/// They tell how a file was written and not what it means, so they never make two scenes differ.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flaws(Arc<Vec<Flaw>>);

impl Flaws {
    pub fn new(flaws: Vec<Flaw>) -> Self {
        Self(Arc::new(flaws))
    }

    pub fn extend(&mut self, more: impl IntoIterator<Item = Flaw>) {
        Arc::make_mut(&mut self.0).extend(more);
    }

    pub fn iter(&self) -> impl Iterator<Item = Flaw> {
        self.0.iter().copied()
    }
}

impl PartialEq for Flaws {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
