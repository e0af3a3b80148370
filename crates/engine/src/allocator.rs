//! The system's allocator, with huge pages for large blocks (on Linux, with the `jit` feature) and
//! a way to end in good order when memory runs out.
//!
//! The tree of a huge program is a few long vectors, and faulting them in 4 KiB at a time is a
//! quarter of the time that checking takes.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::OnceLock;

/// A `#[global_allocator]` for commands that may read huge programs.
pub struct Allocator;

static HANDLER: OnceLock<extern "C" fn()> = OnceLock::new();

thread_local! {
    static MAY_FAIL: Cell<bool> = const { Cell::new(false) };
}

impl Allocator {
    /// Has `handler` called when the system refuses memory, so that it can end the process before
    /// Rust aborts it. It is `extern "C"` because an allocator must never unwind.
    pub fn on_exhaustion(handler: extern "C" fn()) {
        HANDLER.get_or_init(|| handler);
    }

    /// Makes a `request` that deals with a refusal itself, such as a `try_reserve`.
    pub fn may_fail<T>(request: impl FnOnce() -> T) -> T {
        let before = MAY_FAIL.replace(true);
        let outcome = request();
        MAY_FAIL.set(before);
        outcome
    }
}

const HAS_HUGE_PAGES: bool = cfg!(all(target_os = "linux", feature = "jit"));
const HUGE_PAGE: usize = 2 << 20;

/// From this size on, a block fills most of its huge pages.
const LARGE: usize = HUGE_PAGE / 2;

// SAFETY: Every call is passed on to `System`, and so is its result. A block is always described to
// `System` by its padded layout, which is at least as large as the caller's and as well aligned.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let layout = padded(layout);
        // SAFETY: The caller keeps the same contract.
        advised(checked(unsafe { System.alloc(layout) }), layout.size())
    }

    /// A zeroed block may be used sparsely, so it keeps its small pages.
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        checked(unsafe { System.alloc_zeroed(padded(layout)) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller promises that the new size suits the alignment.
        let size =
            padded(unsafe { Layout::from_size_align_unchecked(size, layout.align()) }).size();
        // SAFETY: The caller keeps the same contract, and `block` came from `System`.
        advised(checked(unsafe { System.realloc(block, padded(layout), size) }), size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract, and `block` came from `System`.
        unsafe { System.dealloc(block, padded(layout)) }
    }
}

/// Linux starts a mapping at a huge page only if it is a whole number of them, so a large block is
/// made to fill them, together with the header that `malloc` adds.
#[inline]
fn padded(layout: Layout) -> Layout {
    const HEADER: usize = 64;
    if !HAS_HUGE_PAGES || layout.size() < LARGE {
        return layout;
    }
    let size = (layout.size() + HEADER).next_multiple_of(HUGE_PAGE) - HEADER;
    Layout::from_size_align(size, layout.align()).unwrap_or(layout)
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null()
        && !MAY_FAIL.get()
        && let Some(handler) = HANDLER.get()
    {
        Allocator::may_fail(|| handler());
    }
    block
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE && !block.is_null() {
        ask_for_huge_pages(block, size);
    }
    block
}

/// The advice starts at the block's page, as splitting its mapping would keep it from growing in
/// place. Where pages have another size the call fails, which does no harm.
#[cfg(all(target_os = "linux", feature = "jit"))]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    let before = block.addr() % 4096;
    // SAFETY: This advice changes neither the contents of memory nor who may access it.
    unsafe { libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE) };
}

#[cfg(not(all(target_os = "linux", feature = "jit")))]
fn ask_for_huge_pages(_block: *mut u8, _size: usize) {}
