//! The texts of compiled code, which holds pointers to them. The null pointer is the empty literal.
#![allow(unsafe_code)]

use std::ptr;

use crate::runtime::{Exhausted, Meter, Text};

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

    /// Counts one use less.
    ///
    /// # Safety
    /// `text` must be a string of `self`, with a use that the caller gives up.
    pub(super) unsafe fn release(&mut self, text: *mut Text, meter: &mut Meter) {
        // SAFETY: the text is alive, and no reference to it is.
        if unsafe { &mut *text }.release(meter) {
            self.unused.push(text);
        }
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
