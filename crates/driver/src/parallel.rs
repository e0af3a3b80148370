//! Work on several threads, each with a deep stack, with results in the order of the input.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::stack::{spawn_deep, with_deep_stack};

/// How many threads can run at once.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Applies `work` to every item on up to `threads` threads.
pub fn map<T: Sync, R: Send>(items: &[T], threads: usize, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let mut results = Vec::with_capacity(items.len());
    let Ok(()) = for_each::<_, _, Infallible>(items, threads, 1, work, |result| {
        results.push(result);
        Ok(())
    });
    results
}

/// Hands `work(item)` to `take` for each item in turn, and stops if that fails. A thread claims
/// `batch` items at a time.
pub(crate) fn for_each<T: Sync, R: Send, E>(
    items: &[T],
    threads: usize,
    batch: usize,
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let batches: Vec<&[T]> = items.chunks(batch).collect();
    let next = AtomicUsize::new(0);
    let worker = |sender: mpsc::Sender<(usize, Vec<R>)>| loop {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let Some(batch) = batches.get(index) else { return };
        if sender.send((index, batch.iter().map(&work).collect())).is_err() {
            return;
        }
    };
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        // A lone worker would only keep this thread waiting, so then this one does the work.
        let useful = threads.min(batches.len());
        let wanted = if useful > 1 { useful } else { 0 };
        let spawn = |sender| spawn_deep(scope, move || worker(sender)).ok();
        // A system that grants fewer threads only makes the work slower.
        let started = std::iter::repeat_n(sender, wanted).map_while(spawn).count();
        if started == 0 {
            return items.iter().try_for_each(|item| take(with_deep_stack(|| work(item))));
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, results) in receiver {
            early.insert(index, results);
            while let Some(results) = early.remove(&due) {
                results.into_iter().try_for_each(&mut take)?;
                due += 1;
            }
        }
        Ok(())
    })
}
