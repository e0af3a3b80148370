//! A literal, or a string that counts its uses and is recycled after the last.

use std::cmp::Ordering;

use super::{Exhausted, Meter};
use crate::Allocator;
use crate::Stop;

#[derive(Default)]
#[repr(C)]
pub(crate) struct Text {
    /// The number of uses. It comes first, where compiled code counts it up.
    pub(crate) uses: u64,
    pub(crate) bytes: Vec<u8>,
}

/// The count of a literal, which no run can use up.
const IMMORTAL: u64 = 1 << 62;

/// A recycled text keeps a buffer up to this size.
const KEPT_BYTES: usize = 256;

/// A buffer has this many bytes beyond its capacity, so that a copy may run over its end.
pub(super) const SPARE_BYTES: usize = 16;

/// What a text costs besides its capacity.
const OVERHEAD: usize = 96;

impl Text {
    pub(crate) fn literal(text: &str) -> Text {
        let mut bytes = Vec::with_capacity(text.len() + SPARE_BYTES);
        bytes.extend_from_slice(text.as_bytes());
        Text { uses: IMMORTAL, bytes }
    }

    /// How long it can become without more memory.
    #[inline]
    fn capacity(&self) -> usize {
        self.bytes.capacity().saturating_sub(SPARE_BYTES)
    }

    /// Whether it has a buffer in which it can become this long.
    #[inline]
    #[cfg(compiles)]
    pub(super) fn has_room_for(&self, length: usize) -> bool {
        length + SPARE_BYTES <= self.bytes.capacity()
    }

    /// Whether its buffer is small enough to be recycled with it.
    #[inline]
    pub(super) fn keeps_buffer(&self) -> bool {
        self.capacity() <= KEPT_BYTES
    }

    /// An empty string that is not in use yet.
    pub(crate) fn new(meter: &mut Meter) -> Result<Text, Exhausted> {
        meter.take(OVERHEAD)?;
        Ok(Text::default())
    }

    /// Appends two runs of bytes.
    #[inline]
    pub(crate) fn push(
        &mut self,
        [first, second]: [&[u8]; 2],
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let needed = self.bytes.len() + first.len() + second.len();
        if needed > self.capacity() {
            self.grow(needed, meter)?;
        }
        extend(&mut self.bytes, first);
        extend(&mut self.bytes, second);
        Ok(())
    }

    /// Makes room for `needed` bytes. A buffer doubles, so that appending takes constant time.
    #[cold]
    fn grow(&mut self, needed: usize, meter: &mut Meter) -> Result<(), Exhausted> {
        let capacity = self.capacity();
        let wanted = (2 * capacity).max(32).min(capacity + meter.free_bytes).max(needed);
        meter.take(wanted - capacity).map_err(|_| Exhausted(needed))?;
        let more = wanted + SPARE_BYTES - self.bytes.len();
        Allocator::may_fail(|| self.bytes.try_reserve_exact(more)).map_err(|_| Exhausted(needed))
    }

    #[cold]
    fn shrink(&mut self, meter: &mut Meter) {
        meter.give_back(self.capacity());
        self.bytes = Vec::new();
    }

    /// Counts one use less, and says whether the text is now empty and free to be recycled.
    #[inline]
    pub(crate) fn release(&mut self, meter: &mut Meter) -> bool {
        self.uses -= 1;
        if self.uses > 0 {
            return false;
        }
        if !self.keeps_buffer() {
            self.shrink(meter);
        }
        self.bytes.clear();
        true
    }

    /// Compares the bytes of two texts.
    #[inline]
    pub(crate) fn order(left: &[u8], right: &[u8], meter: &mut Meter) -> Result<Ordering, Stop> {
        meter.burn_for_bytes(left.len().min(right.len()))?;
        // Short texts are not worth a call of the library's comparison.
        Ok(if left.len() <= 16 { left.iter().cmp(right) } else { left.cmp(right) })
    }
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
