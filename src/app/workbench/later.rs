use std::sync::Arc;

use crate::app::platform::{self, Task};
use crate::formats::Progress;

/// Like a [`Cache`](super::Cache), for a value that may take too long to work out within a frame.
pub struct Later<K, V> {
    /// The inputs that were last asked for.
    inputs: Option<K>,
    value: Option<Arc<V>>,
    task: Option<Task<V>>,
    progress: Arc<Progress>,
}

impl<K, V> Default for Later<K, V> {
    fn default() -> Self {
        Self { inputs: None, value: None, task: None, progress: Arc::default() }
    }
}

impl<K: PartialEq, V: Send + 'static> Later<K, V> {
    /// Until the value for these inputs is ready, it gives the one before. Work that is not quick
    /// goes to another thread, and is cancelled if the inputs change again.
    pub fn get<W: FnOnce(&Progress) -> V + Send + 'static>(
        &mut self,
        inputs: K,
        is_quick: bool,
        prepare: impl FnOnce() -> W,
    ) -> Option<Arc<V>> {
        if self.inputs.as_ref() != Some(&inputs) {
            std::mem::replace(&mut self.progress, Arc::new(platform::progress())).cancel();
            let (work, progress) = (prepare(), self.progress.clone());
            self.inputs = Some(inputs);
            self.task = None;
            match is_quick {
                true => self.value = Some(Arc::new(work(&progress))),
                false => {
                    self.task =
                        Some(Task::spawn("Working out the numbers", move || work(&progress)))
                }
            }
        }
        if let Some(outcome) = Task::take_finished(&mut self.task) {
            self.value = outcome.map(Arc::new);
        }
        self.value.clone()
    }

    /// How far the work has got, while there is any.
    pub fn progress(&self) -> Option<f32> {
        self.task.as_ref().map(|_| self.progress.fraction())
    }
}

impl<K, V> Drop for Later<K, V> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
