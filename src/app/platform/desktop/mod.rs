//! Linux, Windows and macOS.

mod adapters;
mod dialog;
pub(super) mod folders;
mod fonts;
mod logging;
mod offscreen;
mod slot;
mod task;

pub use self::dialog::Dialogs;
pub use self::fonts::{typeface, use_system_fonts};
pub use self::logging::start_logging;
pub use self::offscreen::Offscreen;
pub use self::slot::Slot;
pub use self::task::Task;
use crate::formats::Progress;

/// Lets tasks work for a moment.
pub fn pause() {
    std::thread::sleep(std::time::Duration::from_millis(10));
}

/// For a task. The window goes on drawing beside it, and looks for itself how far it has got.
pub fn progress() -> Progress {
    Progress::default()
}

/// What a link starts with. A desktop knows of no site.
pub fn site_address() -> String {
    String::new()
}
