//! The system's own dialog for choosing a file.

use std::path::Path;
use std::pin::Pin;
use std::sync::Arc;
use std::time::{Duration, Instant};

use winit::window::Window;

use super::logging::latest_dialog_complaint;
use super::task::Task;
use crate::app::platform::{DialogAnswer, OpenDialog};

/// The system's dialog gives the same answer for "cancelled" as for "there is no dialog here".
/// Nobody cancels this soon after it was asked for, or after its way of showing it has failed.
const FASTEST_PERSON: Duration = Duration::from_millis(500);

/// Dialogs that stay in front of this window.
pub struct Dialogs(pub Arc<Window>);

impl Dialogs {
    /// Asks for a file to write with this extension, or without one for a file to read. macOS
    /// wants the dialog made on the main thread; any thread may then wait for it.
    pub fn ask(
        &self,
        title: &str,
        suggestion: &Path,
        extension: Option<&str>,
        wake: impl FnOnce() + Send + 'static,
    ) -> OpenDialog {
        let started = Instant::now();
        let dialog = rfd::AsyncFileDialog::new()
            .set_parent(&*self.0)
            .set_title(title)
            .set_directory(suggestion.with_file_name(""));
        let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
        let answer: Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> = match extension
        {
            None => Box::pin(dialog.pick_file()),
            Some(extension) => {
                Box::pin(dialog.add_filter(extension, &[extension]).set_file_name(name).save_file())
            }
        };
        let waited =
            move || latest_dialog_complaint().map_or(started, |at| at.max(started)).elapsed();
        let wait = move || match pollster::block_on(answer) {
            Some(file) => DialogAnswer::Chosen(file.path().to_owned()),
            None if waited() > FASTEST_PERSON => DialogAnswer::Cancelled,
            None => DialogAnswer::Failed,
        };
        Task::spawn_for_the_user("", wait, wake)
    }
}
