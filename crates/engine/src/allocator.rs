//! The system's allocator, with huge pages for large blocks (on Linux, with the `jit` feature).
//!
//! The tree of a huge program is a few long vectors, and faulting them in 4 KiB at a time is a
//! quarter of the time that checking takes.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};

/// A `#[global_allocator]` for commands that may read huge programs.
pub struct Allocator;

/// From this size on, the unused end of a huge page is a small part of a block.
const LARGE: usize = 3 << 20;

// SAFETY: Every call is passed on to `System` unchanged, and so is its result.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    /// A zeroed block may be used sparsely, so it keeps its small pages.
    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller keeps the same contract, and `block` came from `System`.
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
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
