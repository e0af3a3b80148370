//! Repairs that a language prescribes.

use std::ops::Range;

use super::repair::Change;
use crate::synonyms::kinds_of;
use crate::token::TokenKind;

/// How a language wants a slip repaired. If the program then reads on, this is the error's fix,
/// so it must keep the meaning, and take its names and values from the program.
#[derive(Clone, Debug)]
pub struct Remedy {
    back: usize,
    remove: usize,
    text: String,
}

impl Remedy {
    /// Writes `text` before the offending token.
    pub fn insert(text: impl Into<String>) -> Remedy {
        Remedy::replace(0, text)
    }

    /// Drops `count` tokens, from the offending one on.
    pub fn delete(count: usize) -> Remedy {
        Remedy::replace(count, "")
    }

    /// Writes `text` in the place of `count` tokens, from the offending one on.
    pub fn replace(count: usize, text: impl Into<String>) -> Remedy {
        Remedy { back: 0, remove: count, text: text.into() }
    }

    /// Only the author can mend the slip: what would make it parse would not be what was meant.
    pub fn by_hand() -> Remedy {
        Remedy::delete(0)
    }

    /// Makes the change `count` tokens before the offending one.
    #[must_use]
    pub fn back(self, count: usize) -> Remedy {
        Remedy { back: count, ..self }
    }

    pub(super) fn is_by_hand(&self) -> bool {
        self.remove == 0 && self.text.is_empty()
    }

    /// The change, for an error that follows the tokens which can be `taken_back`.
    pub(super) fn change<K: TokenKind>(&self, taken_back: Range<usize>) -> Option<Change<K>> {
        if self.is_by_hand() || self.back > taken_back.len() {
            return None;
        }
        let change = Change::new(taken_back.end - self.back, self.remove, kinds_of(&self.text)?);
        Some(Change { text: Some(self.text.clone()), ..change })
    }
}
