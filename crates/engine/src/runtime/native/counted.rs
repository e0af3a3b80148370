//! Arrays that count their uses, and so may outlive the scope that made them.
#![allow(unsafe_code)]

use foldhash::HashMap;

use super::Runtime;
use super::arrays::{self, Block, cells};
use super::calls::Reply;
use super::texts::from_word;
use crate::Stop;
use crate::ir::{Inst, Op, Scalar, Service};

/// The living arrays, by address. The table frees them however the run ends.
pub(super) type Arrays = HashMap<u64, Counted>;

pub(super) struct Counted {
    block: Block,
    uses: u64,
    cell: Scalar,
}

impl Runtime<'_> {
    /// # Safety
    /// If the cells hold strings, `fill` must be a living one.
    pub(super) unsafe fn fill_array(&mut self, inst: &Inst, length: u64, fill: u64) -> Reply {
        let array = self.new_counted(inst, length)?;
        let (cell, count) = (inst.ty.cell(), length as usize);
        // SAFETY: the array has `length` cells of this size, and the caller vouches for a string.
        unsafe {
            match cell.ty().bytes() {
                // The block holds zeros, and its pages cost nothing while they are untouched.
                _ if fill == 0 => {}
                1 => cells::<u8>(array).write_bytes(fill as u8, count),
                4 => std::slice::from_raw_parts_mut(cells(array), count).fill(fill as u32),
                _ => std::slice::from_raw_parts_mut(cells(array), count).fill(fill),
            }
            if cell == Scalar::String {
                (*from_word(fill)).uses += length;
            }
        }
        Ok(array)
    }

    /// # Safety
    /// `array` must be a living array of the type of `inst`.
    pub(super) unsafe fn clone_array(&mut self, inst: &Inst, array: u64, _: u64) -> Reply {
        // SAFETY: the caller vouches for the array, and the clone is as long.
        unsafe {
            let clone = self.new_counted(inst, arrays::length(array))?;
            retain_strings(inst.ty.cell(), array);
            copy(inst.ty.cell(), clone, array);
            Ok(clone)
        }
    }

    /// # Safety
    /// `array` must be a living array of the type of `inst`.
    pub(super) unsafe fn keep_array(&mut self, inst: &Inst, array: u64, _: u64) -> Reply {
        let Some(counted) = self.counted.get_mut(&array) else {
            // SAFETY: the caller vouches for the array.
            return unsafe { self.clone_array(inst, array, 0) };
        };
        counted.uses += 1;
        Ok(array)
    }

    pub(super) fn release_array(&mut self, _: &Inst, array: u64, _: u64) -> Reply {
        let Some(counted) = self.counted.get_mut(&array) else { return Ok(0) };
        counted.uses -= 1;
        if counted.uses == 0 {
            let (cell, bytes) = (counted.cell, counted.block.bytes);
            // SAFETY: the array is in the table, so it is alive, and it is not used again.
            unsafe { self.release_strings(cell, array) };
            self.support.meter.give_back_array(bytes);
            self.counted.remove(&array);
        }
        Ok(0)
    }

    /// # Safety
    /// Both must be living arrays with the cells that `inst` names.
    pub(super) unsafe fn copy_cells(&mut self, inst: &Inst, to: u64, from: u64) -> Reply {
        let Op::Service(Service::CopyCells(cell)) = inst.op else { unreachable!() };
        // SAFETY: the caller vouches for both, and the meter refuses unequal lengths. The new
        // strings are counted first, as the two may be one array.
        unsafe {
            self.support.meter.copy_cells(
                inst,
                cell,
                [to, from].map(|both| arrays::length(both)),
            )?;
            retain_strings(cell, from);
            self.release_strings(cell, to);
            copy(cell, to, from);
        }
        Ok(0)
    }

    fn new_counted(&mut self, inst: &Inst, length: u64) -> Result<u64, Stop> {
        let meter = &mut self.support.meter;
        let block = Block::new(length, meter.take_array(inst, length)?);
        let block = block.ok_or_else(|| meter.no_room_for_array(inst, length))?;
        let address = block.address();
        self.counted.insert(address, Counted { block, uses: 1, cell: inst.ty.cell() });
        Ok(address)
    }

    /// # Safety
    /// `array` must be a living array of such cells, which are then overwritten or freed.
    unsafe fn release_strings(&mut self, cell: Scalar, array: u64) {
        // SAFETY: each cell has a use of its string.
        unsafe {
            for &string in strings(cell, array) {
                self.texts.release(from_word(string), &mut self.support.meter);
            }
        }
    }
}

/// The strings in an array: its cells, or none if they hold something else.
///
/// # Safety
/// `array` must be a living array of such cells, and stay unchanged while the result is used.
unsafe fn strings<'a>(cell: Scalar, array: u64) -> &'a [u64] {
    if cell != Scalar::String {
        return &[];
    }
    // SAFETY: the caller vouches for the array.
    unsafe { std::slice::from_raw_parts(cells(array), arrays::length(array) as usize) }
}

/// # Safety
/// `array` must be a living array of such cells.
unsafe fn retain_strings(cell: Scalar, array: u64) {
    // SAFETY: the strings of a living array are alive.
    unsafe { strings(cell, array).iter().for_each(|&string| (*from_word(string)).uses += 1) };
}

/// # Safety
/// Both must be living arrays of such cells, and equally long.
unsafe fn copy(cell: Scalar, to: u64, from: u64) {
    // SAFETY: the caller vouches for both.
    unsafe {
        let bytes = arrays::length(from) as usize * cell.ty().bytes() as usize;
        cells::<u8>(to).copy_from(cells(from), bytes);
    }
}
