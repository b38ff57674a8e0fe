//! The log goes to the browser's console, and a panic to the page.

use log::{Level, LevelFilter, Log, Metadata, Record};
use serde_json::json;

use super::host;

struct Console;

pub fn start_logging() {
    log::set_max_level(LevelFilter::Warn);
    // Only a second call fails, and the first logger serves as well.
    let _ = log::set_logger(&Console);
    std::panic::set_hook(Box::new(|panic| {
        host::tell(&json!({ "kind": "crashed", "cause": panic.to_string() }))
    }));
}

impl Log for Console {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.level() <= Level::Warn && metadata.target().starts_with("poselab")
    }

    fn log(&self, record: &Record<'_>) {
        if self.enabled(record.metadata()) {
            web_sys::console::warn_1(&record.args().to_string().into());
        }
    }

    fn flush(&self) {}
}
