//! A web worker, which has no threads and no file system. [`host`] stands in for both, and
//! `web/` has its other side.

mod dialog;
pub(super) mod folders;
mod fonts;
mod graphics;
pub mod host;
mod logging;
mod shelf;
mod slot;
mod task;

pub use self::dialog::Dialogs;
pub use self::fonts::{typeface, use_system_fonts};
pub use self::graphics::{Graphics, Offscreen};
pub use self::logging::start_logging;
pub use self::shelf::mount_the_shelf;
pub use self::slot::Slot;
pub use self::task::{Task, has_tasks, run_tasks};
use crate::formats::Progress;

/// Lets tasks work.
pub fn pause() {
    run_tasks();
}

/// For a task. No frame is drawn while one runs, so it is the page that shows how far it has got.
pub fn progress() -> Progress {
    Progress::told_to(host::goes_on)
}

/// What a link starts with.
pub fn site_address() -> String {
    host::site_address()
}
