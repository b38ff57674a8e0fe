//! Reading or writing a file on another thread, so that the window stays alive.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use std::time::Duration;

use egui::Context;

use crate::app::platform::Task;
use crate::formats::Progress;

/// What a job and the window share.
#[derive(Default)]
pub struct Watch {
    pub progress: Progress,
    /// The bits of an f32.
    written: AtomicU32,
    cancelled: AtomicBool,
}

impl Watch {
    /// Notes how much has been written, and says whether to carry on.
    pub fn goes_on(&self, fraction: f32) -> bool {
        self.written.store(fraction.to_bits(), Relaxed);
        !self.cancelled.load(Relaxed)
    }
}

/// Dropping it stops it.
pub struct Job<T> {
    verb: &'static str,
    path: PathBuf,
    watch: Arc<Watch>,
    task: Option<Task<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        context: &Context,
        verb: &'static str,
        path: PathBuf,
        work: impl FnOnce(&Path, &Watch) -> T + Send + 'static,
    ) -> Self {
        let watch = Arc::new(Watch::default());
        let (its_path, its_watch, context) = (path.clone(), watch.clone(), context.clone());
        let task = Task::spawn_and_wake(
            move || work(&its_path, &its_watch),
            move || context.request_repaint(),
        );
        Self { verb, path, watch, task: Some(task) }
    }

    /// Stops it, and waits until it has cleared away any file that it had begun.
    pub fn abandon(mut self) {
        let task = self.task.take();
        drop(self);
        task.map(Task::wait);
    }

    /// What it is doing, and how far that has got.
    pub fn status(&self) -> (String, f32) {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let written = f32::from_bits(self.watch.written.load(Relaxed));
        (format!("{} {name}", self.verb), self.watch.progress.fraction().max(written).min(1.0))
    }

    /// Ends the job if it has an outcome, or an error's text if its thread has died.
    pub fn poll(job: &mut Option<Self>) -> Option<Result<T, String>> {
        Self::wait(job, Duration::ZERO)
    }

    /// The same, after waiting this long at most.
    pub fn wait(job: &mut Option<Self>, patience: Duration) -> Option<Result<T, String>> {
        let outcome = Task::take_within(&mut job.as_mut()?.task, patience)?;
        let ended = job.take()?;
        Some(outcome.ok_or_else(|| format!("{} failed", ended.status().0)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.watch.progress.cancel();
        self.watch.cancelled.store(true, Relaxed);
    }
}
