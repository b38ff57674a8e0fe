use crate::animation::RotationMode;

/// How a scene asks to be shown when it opens. None of it changes a number.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Presentation {
    /// The view to open in, by its name on the command line.
    pub view: Option<String>,
    /// The index of the node to select.
    pub select: Option<usize>,
    /// A few sentences on what to look at and what to try.
    pub card: Option<String>,
    /// The time to wait at. Without one the first clip plays.
    pub paused_at: Option<f64>,
    /// The camera's yaw and pitch, in degrees.
    pub orbit: Option<[f64; 2]>,
    /// The names of display options to switch on.
    pub show: Vec<String>,
    /// The rotation modes to compare.
    pub compare: Vec<RotationMode>,
}
