//! The texts of compiled code, which holds pointers to them. The null pointer is the empty literal.
#![allow(unsafe_code)]

use std::ptr;

use crate::runtime::meter::BYTES_PER_FUEL;
use crate::runtime::text::SPARE_BYTES;
use crate::runtime::{Exhausted, Meter, Text};

/// Copying fewer bytes than this costs no fuel.
const SHORT: usize = BYTES_PER_FUEL;

/// The owner of all texts, which frees them however the run ends.
pub(super) struct Texts {
    /// The literals, and then every string ever made.
    all: Vec<*mut Text>,
    unused: Vec<*mut Text>,
}

impl Texts {
    pub(super) fn new(literals: &[Box<str>]) -> Texts {
        let text = |literal: &str| Box::new(Text::literal(literal));
        let all = literals.iter().map(|literal| Box::into_raw(text(literal))).collect();
        Texts { all, unused: Vec::new() }
    }

    pub(super) fn literal_addresses(&self, count: usize) -> Vec<i64> {
        self.all[..count].iter().map(|text| text.expose_provenance() as i64).collect()
    }

    /// Makes a string, with one use, of two runs of bytes.
    pub(super) fn make(
        &mut self,
        parts: [&[u8]; 2],
        meter: &mut Meter,
    ) -> Result<*mut Text, Exhausted> {
        let text = match self.unused.pop() {
            Some(text) => text,
            None => {
                self.all.push(Box::into_raw(Box::new(Text::new(meter)?)));
                self.all[self.all.len() - 1]
            }
        };
        // SAFETY: the text belongs to `self`, and nothing else uses it.
        let fresh = unsafe { &mut *text };
        fresh.uses = 1;
        fresh.push(parts, meter)?;
        Ok(text)
    }

    /// Gives a string with `tail` after it, and the number of bytes copied.
    ///
    /// # Safety
    /// `text` must be a string of `self`, with a use that the caller gives up. If that is its only
    /// use, `tail` must lie elsewhere.
    #[inline]
    pub(super) unsafe fn append(
        &mut self,
        text: *mut Text,
        tail: &[u8],
        meter: &mut Meter,
    ) -> Result<(*mut Text, usize), Exhausted> {
        // SAFETY: the text is alive, and it is changed only if nothing else sees it.
        unsafe {
            if (*text).uses == 1 {
                (*text).push([tail, &[]], meter)?;
                return Ok((text, tail.len()));
            }
            let joined = self.make([bytes(text), tail], meter)?;
            (*text).uses -= 1;
            Ok((joined, bytes(joined).len()))
        }
    }

    /// Does what [`Texts::append`] does, if that takes no new memory and too little copying to
    /// cost fuel. Most joins are of this kind.
    ///
    /// # Safety
    /// Both must be strings of `self`, each with a use of its own. That of `text` is given up.
    #[inline(always)]
    pub(super) unsafe fn append_short(
        &mut self,
        text: *mut Text,
        tail: *const Text,
    ) -> Option<*mut Text> {
        // SAFETY: both are alive. The one that is changed has no other use, and has the room.
        unsafe {
            let (head, more) = ((*text).bytes.len(), (*tail).bytes.len());
            if (*text).uses == 1 {
                if more >= SHORT || head + more > (*text).capacity() {
                    return None;
                }
                append_in_blocks(&mut *text, &*tail);
                return Some(text);
            }
            let fits = |spare: &mut *mut Text| head + more <= (**spare).capacity().min(SHORT - 1);
            let joined = self.unused.pop_if(fits)?;
            append_in_blocks(&mut *joined, &*text);
            append_in_blocks(&mut *joined, &*tail);
            (*joined).uses = 1;
            (*text).uses -= 1;
            Some(joined)
        }
    }

    /// Counts one use less.
    ///
    /// # Safety
    /// `text` must be a string of `self`, with a use that the caller gives up.
    #[inline(always)]
    pub(super) unsafe fn release(&mut self, text: *mut Text, meter: &mut Meter) {
        // SAFETY: the text is alive, and no reference to it is.
        if unsafe { &mut *text }.release(meter) {
            self.unused.push(text);
        }
    }
}

/// Appends a short text by whole blocks, which is quicker than a call of the library's copy.
///
/// # Safety
/// `tail` must be shorter than [`SHORT`], and fit within the capacity of `text`.
#[inline(always)]
unsafe fn append_in_blocks(text: &mut Text, tail: &Text) {
    let (length, more) = (text.bytes.len(), tail.bytes.len());
    // SAFETY: each buffer that holds anything has a block's bytes to spare behind its capacity.
    unsafe {
        let (from, to) = (tail.bytes.as_ptr(), text.bytes.as_mut_ptr().add(length));
        for block in 0..SHORT / SPARE_BYTES {
            let offset = block * SPARE_BYTES;
            if offset >= more {
                break;
            }
            to.add(offset).copy_from_nonoverlapping(from.add(offset), SPARE_BYTES);
        }
        text.bytes.set_len(length + more);
    }
}

impl Drop for Texts {
    fn drop(&mut self) {
        for &text in &self.all {
            // SAFETY: each came from a box, is listed once, and the code that used it has ended.
            drop(unsafe { Box::from_raw(text) });
        }
    }
}

/// The text that compiled code passed as a word.
pub(super) fn from_word(word: u64) -> *mut Text {
    ptr::with_exposed_provenance_mut(word as usize)
}

/// The bytes of a text.
///
/// # Safety
/// `text` must be null, or alive and unchanged for as long as the bytes are used.
pub(super) unsafe fn bytes<'a>(text: *const Text) -> &'a [u8] {
    // SAFETY: the caller vouches for the pointer.
    if text.is_null() { &[] } else { unsafe { &(*text).bytes } }
}
