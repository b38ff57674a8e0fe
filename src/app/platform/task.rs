use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;

/// Work on another thread. Its outcome is `None` if that thread died.
pub struct Task<T>(Receiver<T>);

impl<T: Send + 'static> Task<T> {
    pub fn spawn(work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::spawn_and_wake(work, || ())
    }

    /// Calls `wake` once the outcome can be taken.
    pub fn spawn_and_wake(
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
        let outcome = task.as_ref()?.0.try_recv();
        task.take_if(|_| !matches!(outcome, Err(TryRecvError::Empty))).map(|_| outcome.ok())
    }

    pub fn wait(self) -> Option<T> {
        self.0.recv().ok()
    }
}
