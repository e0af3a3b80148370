//! The accounts of a run: its fuel, and the memory for its strings and arrays.

use super::{Outcome, errors};
use crate::ir::{Inst, Scalar};
use crate::{Stop, limits};

/// What an array costs besides its cells: its length, and the bookkeeping of its block.
const LENGTH_BYTES: usize = 8;
pub(crate) const ARRAY_OVERHEAD: usize = LENGTH_BYTES + 48;

/// Filling, copying or comparing this many bytes costs a unit of fuel.
pub(super) const BYTES_PER_FUEL: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Meter {
    fuel: u64,
    /// The units of fuel used so far.
    pub(crate) burnt: u64,
    pub(crate) heap_bytes: usize,
    /// The bytes that strings and arrays may still take.
    pub(super) free_bytes: usize,
}

/// A request for this many bytes was not met.
pub(crate) struct Exhausted(pub(crate) usize);

impl Meter {
    pub(crate) fn new(fuel: Option<u64>, heap_bytes: usize) -> Meter {
        Meter { fuel: fuel.unwrap_or(u64::MAX), burnt: 0, heap_bytes, free_bytes: heap_bytes }
    }

    #[inline]
    pub(crate) fn burn(&mut self, units: usize) -> Outcome {
        self.burnt += units as u64;
        if self.burnt > self.fuel { Err(Stop::OutOfFuel) } else { Ok(()) }
    }

    /// Uses the fuel for filling, copying or comparing this many bytes.
    #[inline]
    pub(crate) fn burn_for_bytes(&mut self, bytes: usize) -> Outcome {
        self.burn(bytes / BYTES_PER_FUEL)
    }

    pub(crate) fn take(&mut self, bytes: usize) -> Result<(), Exhausted> {
        self.free_bytes = self.free_bytes.checked_sub(bytes).ok_or(Exhausted(bytes))?;
        Ok(())
    }

    pub(crate) fn give_back(&mut self, bytes: usize) {
        self.free_bytes += bytes;
    }

    /// Pays for the array that `inst` makes, in memory and fuel, and gives the bytes of its cells.
    pub(crate) fn take_array(&mut self, inst: &Inst, length: u64) -> Result<usize, Stop> {
        let bytes = cell_bytes(inst.ty.cell(), length);
        if bytes > self.free_bytes as u128 || self.take(bytes as usize + ARRAY_OVERHEAD).is_err() {
            return Err(self.no_room_for_array(inst, length));
        }
        self.burn_for_bytes(bytes as usize)?;
        Ok(bytes as usize)
    }

    /// `bytes` is what [`Meter::take_array`] gave.
    pub(crate) fn give_back_array(&mut self, bytes: usize) {
        self.give_back(bytes + ARRAY_OVERHEAD);
    }

    /// Pays for copying one array into another, if they are equally long.
    pub(crate) fn copy_cells(
        &mut self,
        inst: &Inst,
        cell: Scalar,
        [to, from]: [u64; 2],
    ) -> Outcome {
        if to != from {
            return Err(errors::unequal_lengths(inst, to, from));
        }
        self.burn_for_bytes(cell_bytes(cell, to) as usize)
    }

    #[cold]
    pub(crate) fn no_room_for_array(&self, inst: &Inst, length: u64) -> Stop {
        let bytes = cell_bytes(inst.ty.cell(), length) + LENGTH_BYTES as u128;
        errors::memory(inst, &format!("an array of {length} elements"), bytes, self.heap_bytes)
    }

    #[cold]
    pub(crate) fn no_room_for_string(&self, inst: &Inst, Exhausted(bytes): Exhausted) -> Stop {
        errors::memory(inst, "a string", bytes as u128, self.heap_bytes)
    }

    #[cold]
    pub(crate) fn no_room_for_call(&self, inst: &Inst, bytes: usize) -> Stop {
        errors::frames(inst, bytes, limits::frame_bytes(self.heap_bytes))
    }
}

fn cell_bytes(cell: Scalar, length: u64) -> u128 {
    u128::from(length) * u128::from(cell.ty().bytes())
}
