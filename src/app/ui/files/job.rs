//! Reading or writing a file on another thread, so that the window stays alive.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use crate::app::platform::{self, Task};
use crate::formats::Progress;

/// Dropping it stops it.
pub struct Job<T> {
    /// As in "Opening walk.bvh".
    doing: String,
    progress: Arc<Progress>,
    task: Option<Task<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        context: &Context,
        verb: &str,
        path: PathBuf,
        work: impl FnOnce(&Path, &Progress) -> T + Send + 'static,
    ) -> Self {
        let doing = format!("{verb} {}", path.file_name().unwrap_or_default().display());
        let progress = Arc::new(platform::progress());
        let (its_progress, context) = (progress.clone(), context.clone());
        let task = Task::spawn_for_the_user(
            &doing,
            move || work(&path, &its_progress),
            move || context.request_repaint(),
        );
        Self { doing, progress, task: Some(task) }
    }

    /// Stops it, and waits until it has cleared away any file that it had begun.
    pub fn abandon(mut self) {
        let task = self.task.take();
        drop(self);
        if let Some(task) = task {
            task.wait();
        }
    }

    /// What it is doing, and how far that has got.
    pub fn status(&self) -> (String, f32) {
        (self.doing.clone(), self.progress.fraction().min(1.0))
    }

    /// Ends the job if it has an outcome, or an error's text if its thread has died.
    pub fn poll(job: &mut Option<Self>) -> Option<Result<T, String>> {
        Self::wait(job, Duration::ZERO)
    }

    /// The same, after waiting this long at most.
    pub fn wait(job: &mut Option<Self>, patience: Duration) -> Option<Result<T, String>> {
        let outcome = Task::take_within(&mut job.as_mut()?.task, patience)?;
        let ended = job.take()?;
        Some(outcome.ok_or_else(|| format!("{} failed", ended.doing)))
    }
}

impl<T: Send + 'static> Job<anyhow::Result<T>> {
    /// Like [`Self::poll`], with the work's own error as a text too.
    pub fn poll_flat(job: &mut Option<Self>) -> Option<Result<T, String>> {
        Self::poll(job).map(|outcome| outcome?.map_err(|error| format!("{error:#}")))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
