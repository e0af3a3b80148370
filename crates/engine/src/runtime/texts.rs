//! Texts: literals, and strings that count their uses and are recycled after the last.
#![allow(unsafe_code)]

use std::ptr;

use super::{Budget, Exhausted};

/// Compiled code holds a pointer to one of these; the null pointer is the empty literal.
#[repr(C)]
pub(super) struct Text {
    /// The number of uses. It comes first, where compiled code counts it up.
    uses: u64,
    bytes: Vec<u8>,
}

/// The count of a literal, which no run can use up.
const IMMORTAL: u64 = 1 << 62;

/// A recycled text keeps a buffer up to this size.
const KEPT_BYTES: usize = 256;

/// What a text costs besides its bytes.
const OVERHEAD: usize = 96;

/// The owner of all texts, which frees them however the run ends.
pub(super) struct Texts {
    /// The literals, and then every string ever made.
    all: Vec<*mut Text>,
    unused: Vec<*mut Text>,
}

impl Texts {
    pub(super) fn new(literals: &[Box<str>]) -> Texts {
        let text = |literal: &str| Box::new(Text { uses: IMMORTAL, bytes: literal.into() });
        let all = literals.iter().map(|literal| Box::into_raw(text(literal))).collect();
        Texts { all, unused: Vec::new() }
    }

    pub(super) fn literal_addresses(&self, count: usize) -> Vec<i64> {
        self.all[..count].iter().map(|text| text.expose_provenance() as i64).collect()
    }

    /// Makes a string, with one use, of two runs of bytes.
    pub(super) fn make(
        &mut self,
        [first, second]: [&[u8]; 2],
        budget: &mut Budget,
    ) -> Result<*mut Text, Exhausted> {
        let text = match self.unused.pop() {
            Some(text) => text,
            None => {
                budget.take(OVERHEAD)?;
                self.all.push(Box::into_raw(Box::new(Text { uses: 0, bytes: Vec::new() })));
                self.all[self.all.len() - 1]
            }
        };
        // SAFETY: the text belongs to `self`, and nothing else uses it.
        let Text { uses, bytes } = unsafe { &mut *text };
        *uses = 1;
        reserve(bytes, first.len() + second.len(), budget)?;
        extend(bytes, first);
        extend(bytes, second);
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
        budget: &mut Budget,
    ) -> Result<(*mut Text, usize), Exhausted> {
        // SAFETY: the text is alive, and it is changed only if nothing else sees it.
        unsafe {
            if (*text).uses == 1 {
                reserve(&mut (*text).bytes, tail.len(), budget)?;
                extend(&mut (*text).bytes, tail);
                return Ok((text, tail.len()));
            }
            let joined = self.make([bytes(text), tail], budget)?;
            (*text).uses -= 1;
            Ok((joined, bytes(joined).len()))
        }
    }

    /// Counts one use less.
    ///
    /// # Safety
    /// `text` must be a string of `self`, with a use that the caller gives up.
    pub(super) unsafe fn release(&mut self, text: *mut Text, budget: &mut Budget) {
        // SAFETY: the text is alive, and no reference to it is.
        let Text { uses, bytes } = unsafe { &mut *text };
        *uses -= 1;
        if *uses == 0 {
            if bytes.capacity() > KEPT_BYTES {
                budget.give_back(bytes.capacity());
                *bytes = Vec::new();
            }
            bytes.clear();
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

/// Appends bytes. A single one is common, and not worth a call of the library's copy.
#[inline]
fn extend(bytes: &mut Vec<u8>, more: &[u8]) {
    match *more {
        [] => {}
        [byte] => bytes.push(byte),
        _ => bytes.extend_from_slice(more),
    }
}

/// Makes room for `more` bytes. A buffer doubles, so that appending takes constant time.
#[inline]
fn reserve(bytes: &mut Vec<u8>, more: usize, budget: &mut Budget) -> Result<(), Exhausted> {
    let (needed, capacity) = (bytes.len() + more, bytes.capacity());
    if needed <= capacity {
        return Ok(());
    }
    let wanted = (2 * capacity).max(32).min(capacity + budget.0).max(needed);
    budget.take(wanted - capacity).map_err(|_| Exhausted(needed))?;
    bytes.try_reserve_exact(wanted - bytes.len()).map_err(|_| Exhausted(needed))
}
