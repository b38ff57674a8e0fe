//! Work on every core.

use std::sync::{LazyLock, mpsc};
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
pub fn in_order<P: Sync, T: Send>(
    parts: &[P],
    work: impl Fn(&P) -> Option<T> + Sync,
    mut take: impl FnMut(T) -> Option<()>,
) -> Option<()> {
    if cores() < 2 || parts.len() < 2 {
        return parts.iter().try_for_each(|part| take(work(part)?));
    }
    thread::scope(|scope| {
        let (work, workers) = (&work, cores().min(parts.len()));
        let start = |first: usize| {
            let (outcomes, received) = mpsc::sync_channel(3);
            let mut own = parts[first..].iter().step_by(workers);
            scope.spawn(move || own.try_for_each(|part| outcomes.send(work(part)).ok()));
            received
        };
        let received: Vec<_> = (0..workers).map(start).collect();
        received.iter().cycle().take(parts.len()).try_for_each(|next| take(next.recv().ok()??))
    })
}
