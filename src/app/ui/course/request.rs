/// What a button of the course asks for. It is done between two frames, since most of these put
/// another scene in the place of the one that is being drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// Opens a built-in lesson where it was left.
    Enrol(&'static str),
    GoTo(usize),
    Reseed(u32),
    ShowMe,
    Leave,
    Present(bool),
    /// Starts a lesson with no steps.
    Write,
    /// Opens the lesson that is being taken in the editor.
    Edit,
    /// Takes the lesson that is being written, from its selected step.
    Try,
}
