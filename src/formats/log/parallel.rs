//! Work on the parts of a long table, on every core.

use std::collections::VecDeque;
use std::thread;

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Hands each part's outcome to `take`, in order, until either gives up. Only a few are held at once.
pub fn in_order<P: Send, T: Send>(
    parts: Vec<P>,
    work: impl Fn(P) -> Option<T> + Sync,
    mut take: impl FnMut(T) -> Option<()>,
) -> Option<()> {
    thread::scope(|scope| {
        let work = &work;
        let mut started = parts
            .into_iter()
            .map(|part| thread::Builder::new().spawn_scoped(scope, move || work(part)));
        let mut running: VecDeque<_> = started.by_ref().take(cores()).collect();
        while let Some(thread) = running.pop_front() {
            let outcome = thread.ok()?.join().ok()??;
            running.extend(started.next());
            take(outcome)?;
        }
        Some(())
    })
}
