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
        how: Lateness,
    },
    /// A quaternion, or one of a matrix's axes, had this length.
    Length(f64),
    /// A matrix's axes were this many degrees from square.
    Skew(f64),
    Reflection,
    Singular,
    /// The estimator says that it was reset.
    Reset,
}

/// What a reader found wrong with a whole stream of messages.
#[derive(Clone, Debug)]
pub(crate) struct Complaint {
    pub time: f64,
    pub subject: Subject,
    /// How many messages it is about.
    pub count: usize,
    /// With no capital and no full stop.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subject {
    Tree,
    Clock,
}

impl Complaint {
    pub fn new(subject: Subject, count: usize, text: String) -> Self {
        Self { time: 0.0, subject, count, text }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lateness {
    Misplaced,
    /// It is the row before it over again.
    Copied,
    /// The clock goes through the same times again.
    Restarted,
    /// Its time, or that of the row before it, is far from all the others.
    Astray,
}

/// What a log's columns could not hold, if a mend asked it of them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spelling {
    /// A quaternion has no w, and so no sign.
    pub lacks_scalar: bool,
    /// Angles are told to be radians only by staying within a turn.
    pub is_guessed_radians: bool,
}

impl PartialEq for Spelling {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl FlawKind {
    /// Whether the row held no rotation, and gave no key.
    pub fn is_empty_row(self) -> bool {
        matches!(self, Self::Length(0.0) | Self::Reflection | Self::Singular)
    }

    /// Whether a matrix was read as the nearest rotation.
    pub fn is_bent_matrix(self) -> bool {
        matches!(self, Self::Length(_) | Self::Skew(_)) && !self.is_empty_row()
    }

    pub fn is_out_of_order(self) -> bool {
        matches!(self, Self::NotLater { by, .. } if by > 0.0)
    }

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
pub(crate) struct Flaws {
    flaws: Arc<Vec<Flaw>>,
    complaints: Vec<Complaint>,
}

impl Flaws {
    pub fn new(flaws: Vec<Flaw>) -> Self {
        Self { flaws: Arc::new(flaws), complaints: Vec::new() }
    }

    pub fn complain(&mut self, complaint: Complaint) {
        self.complaints.push(complaint);
    }

    pub fn complaints(&self) -> &[Complaint] {
        &self.complaints
    }

    pub fn extend(&mut self, more: impl IntoIterator<Item = Flaw>) {
        Arc::make_mut(&mut self.flaws).extend(more);
    }

    /// Says how many went.
    pub fn remove(&mut self, is_gone: impl Fn(Flaw) -> bool) -> usize {
        let before = self.flaws.len();
        self.flaws = Arc::new(self.iter().filter(|&flaw| !is_gone(flaw)).collect());
        before - self.flaws.len()
    }

    /// Whether time ever runs backwards from one row to the next.
    pub fn is_unsorted(&self) -> bool {
        self.iter().any(|flaw| flaw.kind.is_out_of_order())
    }

    pub fn iter(&self) -> impl Iterator<Item = Flaw> {
        self.flaws.iter().copied()
    }
}

impl PartialEq for Flaws {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
