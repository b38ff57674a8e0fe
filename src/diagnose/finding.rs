use std::fmt;

/// What sort of fault a [`Finding`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A quaternion, or a matrix's axis, is not of unit length.
    NonUnit,
    /// A quaternion is written with the other sign than the key before it.
    SignFlip,
    /// A step is far larger than those around it.
    Jump,
    /// Euler angles come near their pole.
    GimbalLock,
    /// An Euler angle passes from one end of its range to the other.
    EulerWrap,
    /// A key is no later than the one listed before it.
    TimeOrder,
    /// Evenly spaced keys stop for a while.
    Gap,
    /// A transform swaps left and right.
    Mirror,
    /// A node's axes are not square.
    Shear,
    /// A transform flattens space.
    ZeroScale,
    /// A loop's end does not meet its start.
    LoopSeam,
}

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It plays well here, but other software may stumble on it.
    Note,
    /// It shows in playback, or the data is wrong.
    Warning,
}

/// A fault, or a run of like ones on one node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What sort it is.
    pub kind: Kind,
    /// That of the worst in the run.
    pub severity: Severity,
    /// The node's index.
    pub node: usize,
    /// When the first of the run is, in seconds.
    pub time: f64,
    /// When the last is.
    pub end_time: f64,
    /// When the worst is.
    pub worst_time: f64,
    /// How many there are in the run.
    pub count: usize,
    /// How large the worst is, in a unit that suits its kind. Larger is worse.
    pub size: f64,
    /// What happened, where, and how large it is, in plain words.
    pub summary: String,
    /// What it will do to playback, and the usual remedy.
    pub advice: &'static str,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NonUnit => "non-unit",
            Self::SignFlip => "sign-flip",
            Self::Jump => "jump",
            Self::GimbalLock => "gimbal-lock",
            Self::EulerWrap => "euler-wrap",
            Self::TimeOrder => "time-order",
            Self::Gap => "gap",
            Self::Mirror => "mirror",
            Self::Shear => "shear",
            Self::ZeroScale => "zero-scale",
            Self::LoopSeam => "loop-seam",
        })
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
        })
    }
}

/// The summary and the advice.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.summary, self.advice)
    }
}
