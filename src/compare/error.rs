use crate::formats::Progress;

/// Why two motions cannot be compared, or their difference cannot be explained.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CompareError(String);

impl CompareError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    /// Notes how far the work has got.
    pub(super) fn unless_cancelled(
        progress: &Progress,
        done: usize,
        all: usize,
    ) -> Result<(), Self> {
        progress.reached(done, all).map_err(|_| Self::new("the comparison was cancelled"))
    }
}
