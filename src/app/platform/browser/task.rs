//! With no threads, a task waits until the frame is drawn, and then has the worker to itself.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use super::host;

thread_local! {
    static WAITING: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
}

/// Work that is yet to be done. It is left undone if this is dropped.
pub struct Task<T>(Arc<Mutex<Option<T>>>);

/// Takes a task's outcome.
pub(super) struct Finish<T>(Weak<Mutex<Option<T>>>);

impl<T> Finish<T> {
    pub fn with(self, work: impl FnOnce() -> T) {
        if let Some(task) = self.0.upgrade() {
            let outcome = work();
            _ = task.lock().map(|mut slot| *slot = Some(outcome));
        }
    }
}

pub fn has_tasks() -> bool {
    WAITING.with_borrow(|waiting| !waiting.is_empty())
}

pub fn run_tasks() {
    while run_next() {}
}

fn run_next() -> bool {
    WAITING.with_borrow_mut(VecDeque::pop_front).map(|work| work()).is_some()
}

impl<T: Send + 'static> Task<T> {
    /// `doing` is shown if it takes long, as in "Measuring the motion".
    pub fn spawn(doing: &str, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::queue(doing, false, work, || ())
    }

    /// For work that someone waits for, and may cancel. Calls `wake` once the outcome can be taken.
    pub fn spawn_for_the_user(
        doing: &str,
        work: impl FnOnce() -> T + Send + 'static,
        wake: impl FnOnce() + Send + 'static,
    ) -> Self {
        Self::queue(doing, true, work, wake)
    }

    fn queue(
        doing: &str,
        can_cancel: bool,
        work: impl FnOnce() -> T + 'static,
        wake: impl FnOnce() + 'static,
    ) -> Self {
        let ((task, finish), doing) = (Self::pending(), doing.to_owned());
        let run = move || {
            host::begin_work(&doing, can_cancel);
            finish.with(work);
            host::end_work();
            wake();
        };
        WAITING.with_borrow_mut(|waiting| waiting.push_back(Box::new(run)));
        task
    }

    /// One whose outcome comes from elsewhere.
    pub(super) fn pending() -> (Self, Finish<T>) {
        let outcome = Arc::default();
        let finish = Finish(Arc::downgrade(&outcome));
        (Self(outcome), finish)
    }

    /// Ends the task and gives its outcome, if it has finished.
    pub fn take_finished(task: &mut Option<Self>) -> Option<Option<T>> {
        let outcome = task.as_ref()?.outcome()?;
        task.take().map(|_| Some(outcome))
    }

    /// The same, as waiting would get it no further.
    pub fn take_within(task: &mut Option<Self>, _: Duration) -> Option<Option<T>> {
        Self::take_finished(task)
    }

    pub fn wait(self) -> Option<T> {
        loop {
            match self.outcome() {
                None if run_next() => {}
                outcome => return outcome,
            }
        }
    }

    fn outcome(&self) -> Option<T> {
        self.0.lock().ok()?.take()
    }
}
