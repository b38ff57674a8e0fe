//! Files, threads, clocks and dialogs. No other module of the program touches them, so another
//! kind of host needs only another side of this one.

mod dialog;
pub mod files;
mod logging;
mod slot;
mod task;

pub use std::time::Instant;

pub use self::dialog::{DialogAnswer, Dialogs, OpenDialog};
pub use self::logging::start_logging;
pub use self::slot::Slot;
pub use self::task::Task;

/// Lets other threads work for a moment.
pub fn pause() {
    std::thread::sleep(std::time::Duration::from_millis(10));
}

/// The system's fonts, for names in scripts that our own lack.
pub fn system_fonts() -> std::sync::Arc<dyn egui::FontProvider> {
    std::sync::Arc::new(egui_system_font_provider::SystemFontProvider::new())
}
