//! The interpreter's strings and arrays. Where compiled code holds an address, it holds a number.
//!
//! A pointer has the number of an array in its high half and an index in its low half. Number 0
//! means the memory of variables. An array is a pointer to its first cell.

use std::mem;
use std::ops::{Index, IndexMut};

use crate::Allocator;
use crate::Stop;
use crate::ir::{Inst, Scalar, VariableId};
use crate::runtime::{Exhausted, Meter, Text};

/// The number of the array that a pointer leads into, and the index.
#[inline(always)]
pub(super) fn split(pointer: u64) -> (u32, usize) {
    ((pointer >> 32) as u32, pointer as u32 as usize)
}

pub(super) struct Texts {
    /// The literals, and then every string ever made.
    all: Vec<Text>,
    unused: Vec<usize>,
}

/// What is appended to a string.
#[derive(Clone, Copy)]
pub(super) enum Tail<'a> {
    Text(u64),
    Bytes(&'a [u8]),
}

impl Texts {
    pub(super) fn new(literals: &[Box<str>]) -> Texts {
        Texts { all: literals.iter().map(|text| Text::literal(text)).collect(), unused: Vec::new() }
    }

    pub(super) fn bytes(&self, text: u64) -> &[u8] {
        &self.all[text as usize].bytes
    }

    /// Makes a string with one use.
    pub(super) fn make(&mut self, bytes: &[u8], meter: &mut Meter) -> Result<u64, Exhausted> {
        let text = self.fresh(meter)?;
        self.all[text].push([bytes, &[]], meter)?;
        Ok(text as u64)
    }

    /// Gives up a use of `text`, and gives a string with `tail` after it and the number of bytes
    /// copied. A string that has no other use grows in place.
    pub(super) fn append(
        &mut self,
        text: u64,
        tail: Tail<'_>,
        meter: &mut Meter,
    ) -> Result<(u64, usize), Exhausted> {
        let is_shared = self.all[text as usize].uses > 1;
        let target = if is_shared { self.fresh(meter)? } else { text as usize };
        // The target is set aside while the others are read. If it is `text`, that leaves the
        // head empty, as it should be.
        let mut joined = mem::take(&mut self.all[target]);
        let (head, tail) = match tail {
            Tail::Text(tail) => (self.bytes(text), self.bytes(tail)),
            Tail::Bytes(tail) => (self.bytes(text), tail),
        };
        let (pushed, copied) = (joined.push([head, tail], meter), head.len() + tail.len());
        self.all[target] = joined;
        pushed?;
        self.all[text as usize].uses -= u64::from(is_shared);
        Ok((target as u64, copied))
    }

    pub(super) fn retain(&mut self, text: u64, uses: u64) {
        self.all[text as usize].uses += uses;
    }

    pub(super) fn release(&mut self, text: u64, meter: &mut Meter) {
        if self.all[text as usize].release(meter) {
            self.unused.push(text as usize);
        }
    }

    fn fresh(&mut self, meter: &mut Meter) -> Result<usize, Exhausted> {
        let text = match self.unused.pop() {
            Some(text) => text,
            None => {
                self.all.push(Text::new(meter)?);
                self.all.len() - 1
            }
        };
        self.all[text].uses = 1;
        Ok(text)
    }
}

pub(super) struct Arrays {
    /// By number. The first is never used.
    all: Vec<Array>,
    unused: Vec<u32>,
    /// The living scoped arrays, oldest first.
    pub(super) scoped: Vec<u32>,
}

pub(super) struct Array {
    pub(super) cells: Cells,
    pub(super) cell: Scalar,
    pub(super) length: u64,
    /// The number of uses of a counted array. A scoped one has none.
    pub(super) uses: u64,
    /// The variable that it was made for, if any.
    pub(super) variable: Option<VariableId>,
    /// What the meter was charged for the cells.
    bytes: usize,
}

pub(super) enum Cells {
    Narrow(Vec<i32>),
    Wide(Vec<u64>),
}

impl Array {
    const UNUSED: Array = Array {
        cells: Cells::Wide(Vec::new()),
        cell: Scalar::I64,
        length: 0,
        uses: 0,
        variable: None,
        bytes: 0,
    };

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> u64 {
        match &self.cells {
            Cells::Narrow(cells) => cells[index] as u64,
            Cells::Wide(cells) => cells[index],
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, word: u64) {
        match &mut self.cells {
            Cells::Narrow(cells) => cells[index] = word as i32,
            Cells::Wide(cells) => cells[index] = word,
        }
    }

    /// Its cells, if they hold strings.
    pub(super) fn strings(&self) -> &[u64] {
        match (&self.cells, self.cell) {
            (Cells::Wide(cells), Scalar::String) => cells,
            _ => &[],
        }
    }
}

impl Arrays {
    pub(super) fn new() -> Arrays {
        Arrays { all: vec![Array::UNUSED], unused: Vec::new(), scoped: Vec::new() }
    }

    /// Makes the array that `inst` asks for, with `fill` in each cell, and gives its number.
    pub(super) fn make(
        &mut self,
        inst: &Inst,
        length: u64,
        fill: u64,
        meter: &mut Meter,
    ) -> Result<u32, Stop> {
        let (bytes, cell) = (meter.take_array(inst, length)?, inst.ty.cell());
        let cells = match cell {
            Scalar::Bool | Scalar::I32 => filled(fill as i32, length as usize).map(Cells::Narrow),
            _ => filled(fill, length as usize).map(Cells::Wide),
        };
        let cells = cells.ok_or_else(|| meter.no_room_for_array(inst, length))?;
        let number = self.unused.pop().unwrap_or_else(|| {
            self.all.push(Array::UNUSED);
            self.all.len() as u32 - 1
        });
        self[number] = Array { cells, cell, length, bytes, ..Array::UNUSED };
        Ok(number)
    }

    /// Copies the cells of one array into another of the same type and length.
    pub(super) fn copy(&mut self, to: u32, from: u32) {
        // The two cannot be had together if they are one array, and then nothing is to be done.
        if let Ok([to, from]) = self.all.get_disjoint_mut([to as usize, from as usize]) {
            match (&mut to.cells, &from.cells) {
                (Cells::Narrow(to), Cells::Narrow(from)) => to.copy_from_slice(from),
                (Cells::Wide(to), Cells::Wide(from)) => to.copy_from_slice(from),
                _ => unreachable!("the arrays have one type"),
            }
        }
    }

    pub(super) fn free(&mut self, number: u32, meter: &mut Meter) {
        meter.give_back_array(mem::replace(&mut self[number], Array::UNUSED).bytes);
        self.unused.push(number);
    }
}

/// A vector of copies, if the host has room for it.
fn filled<T: Clone>(fill: T, length: usize) -> Option<Vec<T>> {
    // `vec!` leaves pages of zeros untouched, but cannot report a lack of memory. So a large
    // request is tried first.
    if length > 1 << 16 {
        Allocator::may_fail(|| Vec::<T>::new().try_reserve_exact(length)).ok()?;
    }
    Some(vec![fill; length])
}

impl Index<u32> for Arrays {
    type Output = Array;

    #[inline(always)]
    fn index(&self, number: u32) -> &Array {
        &self.all[number as usize]
    }
}

impl IndexMut<u32> for Arrays {
    #[inline(always)]
    fn index_mut(&mut self, number: u32) -> &mut Array {
        &mut self.all[number as usize]
    }
}
