//! A stack on which passes may recurse as deep as a tree can nest.

use std::cell::Cell;
use std::io;
use std::thread::{self, Scope, ScopedJoinHandle};

use syntax_core::MAX_DEPTH;

/// Without the command line there are no threads, and passes recurse on the caller's stack.
const HAS_THREADS: bool = cfg!(feature = "cli");

/// How deep a tree may nest on the stack that [`with_deep_stack`] gives.
pub(crate) const LEVELS: u32 = if HAS_THREADS { MAX_DEPTH } else { 500 };

/// Unoptimised code has far larger frames. Untouched stack costs only addresses.
const BYTES_PER_LEVEL: usize = if cfg!(debug_assertions) { 12 << 10 } else { 3 << 10 };

thread_local! {
    static IS_DEEP: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on a stack that is deep enough for any tree: this thread's if it is such a one,
/// else a new thread's. Wrapping a loop over many programs in it saves a thread for each.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if !HAS_THREADS || IS_DEEP.get() {
        return work();
    }
    let mut work = Some(work);
    let done = thread::scope(|scope| {
        let thread = spawn_deep(scope, || work.take().map(|work| work())).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where the system has no room for such a stack, ordinary programs still fit this one.
    done.or_else(|| work.map(|work| work())).expect("the work is either done or still there")
}

pub(crate) fn spawn_deep<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> io::Result<ScopedJoinHandle<'scope, T>> {
    let builder = thread::Builder::new().stack_size(MAX_DEPTH as usize * BYTES_PER_LEVEL);
    builder.spawn_scoped(scope, || {
        IS_DEEP.set(true);
        work()
    })
}
