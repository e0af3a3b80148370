//! Random choices that are the same on every machine: they use only a ChaCha stream's words,
//! whose values are fixed, and nothing that depends on the width of `usize`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(super) struct Dice(ChaCha8Rng);

impl Dice {
    pub(super) fn new(seed: u64) -> Dice {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Dice(ChaCha8Rng::from_seed(key))
    }

    /// A number from `least` to `most`, both included.
    pub(super) fn between(&mut self, least: u32, most: u32) -> u32 {
        let choices = u64::from(most - least) + 1;
        least + ((u64::from(self.0.next_u32()) * choices) >> 32) as u32
    }

    /// An item of a list that is not empty.
    pub(super) fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.between(0, items.len() as u32 - 1) as usize]
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.between(0, last as u32) as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The stream of ChaCha8 for a key of zeros starts with the bytes 3e 00 ef 2f 89 5f 40 d6.
    #[test]
    fn the_choices_are_those_of_the_cipher() {
        let mut dice = Dice::new(0);
        assert_eq!([dice.between(0, u32::MAX), dice.between(0, 255)], [0x2FEF_003E, 0xD6]);
    }
}
