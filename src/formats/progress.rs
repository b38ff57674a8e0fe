use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::Fault;

/// Lets one thread watch and cancel another that is reading or writing a file.
#[derive(Debug, Default)]
pub struct Progress {
    thousandths: AtomicU32,
    cancelled: AtomicBool,
    listener: Option<fn(f32) -> bool>,
}

impl Progress {
    /// For where there is no other thread. The listener is told the fraction, and says whether to go on.
    #[cfg(target_family = "wasm")]
    pub(crate) fn told_to(listener: fn(f32) -> bool) -> Self {
        Self { listener: Some(listener), ..Self::default() }
    }

    /// How much has been done, from 0 to 1.
    pub fn fraction(&self) -> f32 {
        self.thousandths.load(Relaxed) as f32 / 1000.0
    }

    /// Makes the work stop with an error, at the next line, mesh or track.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(crate) fn reached(&self, done: usize, total: usize) -> Result<(), Fault> {
        self.reached_byte(done as u64, total as u64)
    }

    /// The same for counts that a 32-bit machine could not index.
    pub(crate) fn reached_byte(&self, done: u64, total: u64) -> Result<(), Fault> {
        let thousandths = (done.saturating_mul(1000) / total.max(1)) as u32;
        if self.thousandths.load(Relaxed) != thousandths {
            self.thousandths.store(thousandths, Relaxed);
            if self.listener.is_some_and(|goes_on| !goes_on(self.fraction())) {
                self.cancel();
            }
        }
        if self.cancelled.load(Relaxed) { Err(Fault::new("it was cancelled")) } else { Ok(()) }
    }
}
