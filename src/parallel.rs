//! Work on every core.

use std::collections::VecDeque;
use std::sync::LazyLock;
use std::{panic, thread};

pub fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// Does two things at once, and waits for both.
pub fn both<A: Send, B>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    if cores() < 2 {
        return (first(), second());
    }
    thread::scope(|scope| {
        let (first, second) = (scope.spawn(first), second());
        (first.join().unwrap_or_else(|cause| panic::resume_unwind(cause)), second)
    })
}

/// For a few things that each take long.
pub fn map<T: Sync, U: Send>(items: &[T], work: &(impl Fn(&T) -> U + Sync)) -> Vec<U> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let (first, second) = items.split_at(items.len() / 2);
    let (mut all, rest) = both(|| map(first, work), || map(second, work));
    all.extend(rest);
    all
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
        let mut running: VecDeque<_> = started.by_ref().take(cores() + 1).collect();
        while let Some(thread) = running.pop_front() {
            let outcome = thread.ok()?.join().ok()??;
            running.extend(started.next());
            take(outcome)?;
        }
        Some(())
    })
}
