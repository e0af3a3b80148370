//! The texts of compiled code, which holds pointers to them. The null pointer is the empty literal.
#![allow(unsafe_code)]

use std::{mem, ptr};

use crate::runtime::meter::BYTES_PER_FUEL;
use crate::runtime::text::SPARE_BYTES;
use crate::runtime::{Exhausted, Meter, Text};

/// Copying fewer bytes than this costs no fuel.
const SHORT: usize = BYTES_PER_FUEL;

/// The owner of all texts, which frees them however the run ends.
pub(super) struct Texts {
    /// The literals, and then every string ever made.
    all: Vec<*mut Text>,
    /// The latest string to lose its last use, or null. In place of a count of uses, each such
    /// string has the address of the one before it.
    unused: *mut Text,
}

impl Texts {
    pub(super) fn new(literals: &[Box<str>]) -> Texts {
        let text = |literal: &str| Box::new(Text::literal(literal));
        let all = literals.iter().map(|literal| Box::into_raw(text(literal))).collect();
        Texts { all, unused: ptr::null_mut() }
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
        let text = if self.unused.is_null() {
            self.all.push(Box::into_raw(Box::new(Text::new(meter)?)));
            self.all[self.all.len() - 1]
        } else {
            // SAFETY: there is one.
            unsafe { self.take_unused() }
        };
        // SAFETY: the text belongs to `self`, and nothing else uses it.
        let fresh = unsafe { &mut *text };
        fresh.uses = 1;
        fresh.push(parts, meter)?;
        Ok(text)
    }

    /// # Safety
    /// There must be an unused string.
    #[inline(always)]
    unsafe fn take_unused(&mut self) -> *mut Text {
        // SAFETY: the caller vouches for it.
        let next = from_word(unsafe { (*self.unused).uses });
        mem::replace(&mut self.unused, next)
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

    /// Joins two strings as [`Texts::append`] does, if that neither takes nor frees memory, and
    /// copies too little to cost fuel. Most joins are of this kind.
    ///
    /// # Safety
    /// Both must be strings of `self`, each with a use of its own. If they are joined, both uses
    /// are given up.
    #[inline(always)]
    pub(super) unsafe fn join_short(
        &mut self,
        mut text: *mut Text,
        tail: *mut Text,
    ) -> Option<*mut Text> {
        // SAFETY: both are alive. The one that is changed has no other use, and has the room.
        unsafe {
            let (head, more) = ((*text).bytes.len(), (*tail).bytes.len());
            if more >= SHORT || !(*tail).keeps_buffer() {
                return None;
            }
            if (*text).uses != 1 {
                if head + more >= SHORT || !self.unused.as_ref()?.has_room_for(head + more) {
                    return None;
                }
                let joined = self.take_unused();
                append_in_blocks(&mut *joined, &*text);
                (*text).uses -= 1;
                (*joined).uses = 1;
                text = joined;
            } else if !(*text).has_room_for(head + more) {
                return None;
            }
            append_in_blocks(&mut *text, &*tail);
            (*tail).uses -= 1;
            if (*tail).uses == 0 {
                (*tail).bytes.clear();
                self.recycle(tail);
            }
            Some(text)
        }
    }

    /// Counts one use less.
    ///
    /// # Safety
    /// `text` must be a string of `self`, with a use that the caller gives up.
    #[inline(always)]
    pub(super) unsafe fn release(&mut self, text: *mut Text, meter: &mut Meter) {
        // SAFETY: the text is alive, and no reference to it is.
        unsafe {
            if (*text).release(meter) {
                self.recycle(text);
            }
        }
    }

    /// # Safety
    /// `text` must be an empty string of `self`, which has just lost its last use.
    #[inline(always)]
    unsafe fn recycle(&mut self, text: *mut Text) {
        // SAFETY: nothing else uses it.
        unsafe { (*text).uses = word(mem::replace(&mut self.unused, text)) };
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

/// A text as compiled code takes it.
pub(super) fn word(text: *mut Text) -> u64 {
    text.expose_provenance() as u64
}

/// The bytes of a text.
///
/// # Safety
/// `text` must be null, or alive and unchanged for as long as the bytes are used.
pub(super) unsafe fn bytes<'a>(text: *const Text) -> &'a [u8] {
    // SAFETY: the caller vouches for the pointer.
    if text.is_null() { &[] } else { unsafe { &(*text).bytes } }
}
