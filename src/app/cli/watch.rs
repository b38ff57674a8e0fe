//! A bar on the terminal for work that takes long.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::formats::Progress;

const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub fn watched<T>(doing: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let (progress, (done, is_done)) = (&Progress::default(), mpsc::channel::<()>());
    let style = ProgressStyle::with_template(&format!("{doing} {{wide_bar}} {{percent}}%"));
    thread::scope(|scope| {
        scope.spawn(move || {
            let goes_on =
                |wait: Duration| is_done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if let Some(style) = style.ok().filter(|_| goes_on(PATIENCE)) {
                let bar = ProgressBar::new(1000).with_style(style);
                while goes_on(TICK) {
                    bar.set_position((1000.0 * progress.fraction()) as u64);
                }
                bar.finish_and_clear();
            }
        });
        let outcome = work(progress);
        drop(done);
        outcome
    })
}
