//! What a browser can take. `docs/playground.md` states these, and the page's help shows them.

use serde_json::{Value, json};

/// Bytes in a program, and in its input.
pub(crate) const TEXT_BYTES: usize = 1 << 20;

/// Levels of nesting. Passes recurse, and a worker's stack is small: this many fill less than half
/// of it (docs/performance.md).
const NESTING: u32 = 500;

/// Recursive calls that may be active. The interpreter keeps them on the heap.
const CALLS: u32 = 200_000;

/// Bytes of strings and arrays that may be alive together.
const MEMORY_BYTES: u64 = 256 << 20;

/// Bytes that a run may write.
pub(crate) const OUTPUT_BYTES: usize = 1 << 20;

/// Statements that can be stepped through. Going back replays the run, which must stay quick.
pub(crate) const STEPS: u64 = 100_000;

/// Instructions that run before the worker looks at its other requests: some milliseconds.
pub(crate) const SLICE: u64 = 1_000_000;

pub(crate) fn checking() -> driver::Options {
    driver::Options::default().nesting(NESTING)
}

pub(crate) fn running() -> engine::Options {
    let mut options = engine::Options::default();
    options.call_limit = Some(CALLS);
    options.memory_limit = Some(MEMORY_BYTES);
    options
}

/// Fails if `what` has more bytes than a text may have.
pub(crate) fn check_size(what: &str, bytes: usize) -> anyhow::Result<()> {
    let limit = TEXT_BYTES >> 20;
    anyhow::ensure!(bytes <= TEXT_BYTES, "{what} passes the playground's limit of {limit} MiB");
    Ok(())
}

pub(crate) fn all() -> Value {
    json!({
        "text": TEXT_BYTES,
        "nesting": NESTING,
        "calls": CALLS,
        "memory": MEMORY_BYTES,
        "output": OUTPUT_BYTES,
        "steps": STEPS,
    })
}
