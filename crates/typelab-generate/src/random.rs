//! Random choices that are the same on every machine.
//!
//! Every choice comes from 32-bit words of a ChaCha stream, whose values are fixed for ever. None
//! depends on the width of `usize` or on a library's way of sampling.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

#[derive(Debug)]
pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// The choices for one program. Programs with different `labels` are unrelated.
    pub(crate) fn new(seed: u64, index: u64, labels: &[&str]) -> Random {
        let mut key = [0u8; 32];
        let (numbers, text) = key.split_at_mut(8);
        numbers.copy_from_slice(&seed.to_le_bytes());
        for (at, byte) in labels.join(" ").bytes().enumerate() {
            let place = &mut text[at % text.len()];
            *place = place.wrapping_mul(31).wrapping_add(byte);
        }
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(index);
        Random(stream)
    }

    /// A number from 0 up to, but not including, `limit`.
    pub(crate) fn below(&mut self, limit: u32) -> u32 {
        ((u64::from(self.0.next_u32()) * u64::from(limit)) >> 32) as u32
    }

    /// A number from `least` to `most`, both included.
    pub(crate) fn between(&mut self, least: u32, most: u32) -> u32 {
        least + self.below(most - least + 1)
    }

    pub(crate) fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    /// A position in a list of `length` items. It is 0 for an empty list.
    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.below(u32::try_from(length).unwrap_or(u32::MAX)) as usize
    }

    pub(crate) fn any<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.index(items.len())).copied()
    }

    /// An item of a list that is never empty.
    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())]
    }

    /// An item, if there is one, with the later ones more likely.
    pub(crate) fn recent<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        let at = self.index(items.len()).max(self.index(items.len()));
        items.get(at).copied()
    }

    /// The two in either order.
    pub(crate) fn shuffled<T>(&mut self, first: T, second: T) -> (T, T) {
        if self.one_in(2) { (first, second) } else { (second, first) }
    }
}
