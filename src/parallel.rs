//! Work on every core.

use std::sync::{LazyLock, Mutex, mpsc};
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

/// For parts that take a moment each. This thread works too, so none waits for another to start.
pub fn for_each<P>(parts: impl Iterator<Item = P> + Send, work: impl Fn(P) + Sync) {
    let helpers = cores().min(parts.size_hint().0).saturating_sub(1);
    let parts = Mutex::new(parts.fuse());
    let work_on = || std::iter::from_fn(|| parts.lock().ok()?.next()).for_each(&work);
    thread::scope(|scope| {
        for _ in 0..helpers {
            scope.spawn(work_on);
        }
        work_on();
    });
}

/// Hands each part's outcome to `take`, in order, until either gives up. Only a few are held at once.
pub fn in_order<P, T: Send>(
    parts: impl IntoIterator<Item = P, IntoIter: Send>,
    work: impl Fn(P) -> Option<T> + Sync,
    mut take: impl FnMut(T) -> Option<()>,
) -> Option<()> {
    let mut parts = parts.into_iter();
    let workers = cores().min(parts.size_hint().1.unwrap_or(usize::MAX));
    if workers < 2 {
        return parts.try_for_each(|part| take(work(part)?));
    }
    // A worker queues a ticket for each part that it takes, so the tickets are in the parts' order.
    let (tickets, queue) = mpsc::sync_channel(3 * workers);
    let (parts, work) = (&Mutex::new(parts.fuse()), &work);
    thread::scope(|scope| {
        for tickets in vec![tickets; workers] {
            let do_one = move || {
                let (outcome, ticket) = mpsc::sync_channel(1);
                let mut parts = parts.lock().ok()?;
                let part = parts.next()?;
                tickets.send(ticket).ok()?;
                drop(parts);
                outcome.send(work(part)).ok()
            };
            scope.spawn(move || while do_one().is_some() {});
        }
        queue.into_iter().try_for_each(|ticket| take(ticket.recv().ok()??))
    })
}
