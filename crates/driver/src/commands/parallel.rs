//! Work on every core, with results in the order of the input.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::{io, thread};

use crate::stack::spawn_deep;

/// Hands `work(item)` to `take` for each item in turn, and stops if that fails.
pub(super) fn for_each_in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> io::Result<()>,
) -> io::Result<()> {
    let cores =
        if items.len() > 1 { thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    // Batches keep small files from costing a wake-up each.
    let batches: Vec<&[T]> = items.chunks((items.len() / (16 * cores)).clamp(1, 64)).collect();
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let worker = |sender: mpsc::Sender<(usize, Vec<R>)>| loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(batch) = batches.get(index) else { return };
            if sender.send((index, batch.iter().map(&work).collect())).is_err() {
                return;
            }
        };
        let wanted = if cores > 1 { cores.min(batches.len()) } else { 0 };
        let senders = std::iter::repeat_n(sender, wanted);
        let workers =
            senders.map_while(|sender| spawn_deep(scope, move || worker(sender)).ok()).count();
        if workers == 0 {
            return items.iter().try_for_each(|item| take(work(item)));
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
