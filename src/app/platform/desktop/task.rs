use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Work on another thread. Its outcome is `None` if that thread died.
pub struct Task<T>(Receiver<T>);

impl<T: Send + 'static> Task<T> {
    pub fn spawn(doing: &str, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::spawn_for_the_user(doing, work, || ())
    }

    /// For work that someone waits for. Calls `wake` once the outcome can be taken.
    pub fn spawn_for_the_user(
        _doing: &str,
        work: impl FnOnce() -> T + Send + 'static,
        wake: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, outcome) = mpsc::channel();
        thread::spawn(move || {
            // Nobody listens if the task was dropped.
            let _ = sender.send(work());
            wake();
        });
        Self(outcome)
    }

    /// Ends the task and gives its outcome, if it has finished.
    pub fn take_finished(task: &mut Option<Self>) -> Option<Option<T>> {
        Self::take_within(task, Duration::ZERO)
    }

    /// The same, after waiting this long at most.
    pub fn take_within(task: &mut Option<Self>, patience: Duration) -> Option<Option<T>> {
        let outcome = task.as_ref()?.0.recv_timeout(patience);
        task.take_if(|_| !matches!(outcome, Err(RecvTimeoutError::Timeout))).map(|_| outcome.ok())
    }

    pub fn wait(self) -> Option<T> {
        self.0.recv().ok()
    }
}
