//! The log, which is also the only place where rfd tells of a dialog that failed.

use std::sync::Mutex;
use std::time::Instant;

use log::{Level, LevelFilter, Log, Metadata, Record};

static LATEST_DIALOG_COMPLAINT: Mutex<Option<Instant>> = Mutex::new(None);

struct Listener(env_logger::Logger);

pub fn start_logging() {
    let environment = env_logger::Env::default().default_filter_or("poselab=warn");
    let logger = env_logger::Builder::from_env(environment).build();
    log::set_max_level(logger.filter().max(LevelFilter::Warn));
    // Only a second call fails, and the first logger serves as well.
    let _ = log::set_boxed_logger(Box::new(Listener(logger)));
}

pub(super) fn latest_dialog_complaint() -> Option<Instant> {
    *LATEST_DIALOG_COMPLAINT.lock().ok()?
}

fn is_dialog_complaint(metadata: &Metadata<'_>) -> bool {
    metadata.level() <= Level::Warn && metadata.target().starts_with("rfd::")
}

impl Log for Listener {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        is_dialog_complaint(metadata) || self.0.enabled(metadata)
    }

    fn log(&self, record: &Record<'_>) {
        if is_dialog_complaint(record.metadata())
            && let Ok(mut latest) = LATEST_DIALOG_COMPLAINT.lock()
        {
            *latest = Some(Instant::now());
        }
        self.0.log(record);
    }

    fn flush(&self) {
        self.0.flush();
    }
}
