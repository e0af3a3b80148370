//! Arrays. They die in the reverse of the order in which they were made, so they form a stack.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};

use super::{Budget, Exhausted};

/// Where an array keeps its length, counted in bytes from its first cell.
pub(crate) const LENGTH_OFFSET: i32 = -8;

#[derive(Default)]
pub(super) struct Arrays {
    /// The blocks of the living arrays, oldest first; then spare blocks, kept for the next call.
    blocks: Vec<Block>,
    alive: usize,
}

/// Memory for a length and the cells after it.
struct Block {
    start: *mut u8,
    layout: Layout,
}

impl Block {
    /// What the allocator and the table of blocks spend on each.
    const OVERHEAD: usize = 48;

    fn zeroed(bytes: usize, budget: &mut Budget) -> Result<Block, Exhausted> {
        let layout = Layout::from_size_align(bytes, 8).map_err(|_| Exhausted(bytes))?;
        budget.take(bytes + Block::OVERHEAD).map_err(|_| Exhausted(bytes))?;
        // SAFETY: the size is not zero, as it includes the length.
        let start = unsafe { alloc::alloc_zeroed(layout) };
        if start.is_null() {
            budget.give_back(bytes + Block::OVERHEAD);
            return Err(Exhausted(bytes));
        }
        Ok(Block { start, layout })
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the block was allocated with this layout, and has one owner.
        unsafe { alloc::dealloc(self.start, self.layout) };
    }
}

impl Arrays {
    /// Makes an array of zeros, and gives the address of its first cell.
    pub(super) fn allocate(
        &mut self,
        length: u32,
        cell_bytes: u32,
        budget: &mut Budget,
    ) -> Result<*mut u8, Exhausted> {
        let bytes = 8 + length as usize * cell_bytes as usize;
        match self.blocks.get(self.alive) {
            Some(spare) if (bytes..2 * bytes + 1024).contains(&spare.layout.size()) => {
                // SAFETY: the block is large enough, and no array lives in it.
                unsafe { spare.start.write_bytes(0, bytes) };
            }
            _ => {
                for spare in self.blocks.drain(self.alive..) {
                    budget.give_back(spare.layout.size() + Block::OVERHEAD);
                }
                self.blocks.push(Block::zeroed(bytes, budget)?);
            }
        }
        let start = self.blocks[self.alive].start;
        self.alive += 1;
        // SAFETY: the block is aligned, and has at least the 8 bytes for the length.
        unsafe {
            start.cast::<u32>().write(length);
            Ok(start.add(8))
        }
    }

    pub(super) fn free_newest(&mut self) {
        self.alive -= 1;
    }
}
