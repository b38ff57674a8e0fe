use std::collections::HashSet;
use std::fmt;
use std::ops::Range;

/// What sort of fault a [`Finding`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A quaternion, or a matrix's axis, is not of unit length.
    NonUnit,
    /// A quaternion is written with the other sign than the key before it.
    SignFlip,
    /// A step is out of all proportion to those around it.
    Jump,
    /// Euler angles come near their pole.
    GimbalLock,
    /// Euler angles leap at the end of their range, though the rotation does not.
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
    /// A recording's frames are no tree: one has two parents, or they run in a cycle.
    FrameTree,
    /// A recording's stamps are zero, or on another clock than the rest.
    Clock,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::NonUnit,
        Self::SignFlip,
        Self::Jump,
        Self::GimbalLock,
        Self::EulerWrap,
        Self::TimeOrder,
        Self::Gap,
        Self::Mirror,
        Self::Shear,
        Self::ZeroScale,
        Self::LoopSeam,
        Self::FrameTree,
        Self::Clock,
    ];
}

/// What brought a jump about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// A key or a few are far off, and the motion carries on as before.
    Spike,
    /// The first frame is no part of the motion.
    RestPose,
    /// A frame or a few are far off in many joints at once.
    DroppedFrame,
    /// One take ends, and another begins.
    Cut,
    /// A tracker carries on from somewhere else.
    Reset,
    /// A joint or a few carry on from somewhere else.
    Snap,
    /// The rows take turns between two motions.
    TwoDevices,
}

/// One of a node's tracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Rotation,
    Translation,
    Scale,
}

/// Keys that a mend would replace or drop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spot {
    pub node: usize,
    pub part: Part,
    pub keys: Range<usize>,
}

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It plays well here, but other software may stumble on it.
    Note,
    /// It shows in playback, or the data is wrong.
    Warning,
}

/// A fault, or a run of like ones, with all the nodes that it touches.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What sort it is.
    pub kind: Kind,
    /// That of the worst in the run.
    pub severity: Severity,
    /// What brought it about, where that can be told.
    pub cause: Option<Cause>,
    /// The index of the node that it touches most.
    pub node: usize,
    /// That node, and then the others that it touches.
    pub nodes: Vec<usize>,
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
    pub(crate) spots: Vec<Spot>,
}

impl Finding {
    /// Lists nodes, each once.
    pub(super) fn touch(&mut self, nodes: Vec<usize>) {
        let mut listed = HashSet::new();
        self.nodes = nodes.into_iter().filter(|&node| listed.insert(node)).collect();
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Spike => "spike",
            Self::RestPose => "rest-pose",
            Self::DroppedFrame => "dropped-frame",
            Self::Cut => "cut",
            Self::Reset => "reset",
            Self::Snap => "snap",
            Self::TwoDevices => "two-devices",
        })
    }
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
            Self::FrameTree => "frame-tree",
            Self::Clock => "clock",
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
