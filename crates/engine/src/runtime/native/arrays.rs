//! The memory of arrays, and the scoped ones. Those die in the reverse of the order in which they
//! were made, so they form a stack. Compiled code holds the address of an array's first cell.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::ptr;

use crate::Allocator;
use crate::Stop;
use crate::ir::Inst;
use crate::runtime::Meter;

/// Where an array keeps its length, counted in bytes from its first cell.
pub(crate) const LENGTH_OFFSET: i32 = -8;

#[derive(Default)]
pub(super) struct Arrays {
    /// The blocks of the living arrays, oldest first; then spare blocks, kept for the next call.
    blocks: Vec<Block>,
    alive: usize,
}

/// Memory for a length and the cells after it.
pub(super) struct Block {
    start: *mut u8,
    layout: Layout,
    /// The bytes that the cells take. There may be room for more.
    pub(super) bytes: usize,
}

impl Block {
    /// A block for `length` cells of zeros, which take `bytes` together.
    pub(super) fn new(length: u64, bytes: usize) -> Option<Block> {
        let layout = Layout::from_size_align(8 + bytes, 8).ok()?;
        // SAFETY: the size is not zero, as it includes the length.
        let start = Allocator::may_fail(|| unsafe { alloc::alloc_zeroed(layout) });
        if start.is_null() {
            return None;
        }
        // SAFETY: the block is aligned, and has at least the 8 bytes for the length.
        unsafe { start.cast::<u32>().write(length as u32) };
        Some(Block { start, layout, bytes })
    }

    /// Makes this a fresh array, unless it is too small or much too large.
    fn reuse(&mut self, length: u64, bytes: usize) -> bool {
        if !(bytes..2 * bytes + 1024).contains(&(self.layout.size() - 8)) {
            return false;
        }
        // SAFETY: the block is aligned and large enough.
        unsafe {
            self.start.write_bytes(0, 8 + bytes);
            self.start.cast::<u32>().write(length as u32);
        }
        self.bytes = bytes;
        true
    }

    pub(super) fn address(&self) -> u64 {
        self.start.wrapping_add(8).expose_provenance() as u64
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the block was allocated with this layout, and has one owner.
        unsafe { alloc::dealloc(self.start, self.layout) };
    }
}

/// The first cell of the array at an address.
pub(super) fn cells<T>(array: u64) -> *mut T {
    ptr::with_exposed_provenance_mut(array as usize)
}

/// The length of an array.
///
/// # Safety
/// `array` must be alive.
pub(super) unsafe fn length(array: u64) -> u64 {
    // SAFETY: a block begins with the length.
    unsafe { cells::<u32>(array).byte_offset(LENGTH_OFFSET as isize).read().into() }
}

impl Arrays {
    /// Makes the array of zeros that `inst` asks for.
    pub(super) fn allocate(
        &mut self,
        inst: &Inst,
        length: u64,
        meter: &mut Meter,
    ) -> Result<u64, Stop> {
        let bytes = meter.take_array(inst, length)?;
        self.push(length, bytes).ok_or_else(|| meter.no_room_for_array(inst, length))
    }

    pub(super) fn free_newest(&mut self, meter: &mut Meter) {
        meter.give_back_array(self.pop());
    }

    /// Makes a block of zeros without paying for it, and gives its address.
    pub(super) fn push(&mut self, length: u64, bytes: usize) -> Option<u64> {
        if !self.blocks.get_mut(self.alive).is_some_and(|spare| spare.reuse(length, bytes)) {
            self.blocks.truncate(self.alive);
            self.blocks.push(Block::new(length, bytes)?);
        }
        self.alive += 1;
        Some(self.blocks[self.alive - 1].address())
    }

    /// Frees the newest block, and gives the bytes of its cells.
    pub(super) fn pop(&mut self) -> usize {
        self.alive -= 1;
        self.blocks[self.alive].bytes
    }
}
