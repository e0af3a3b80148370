//! What earlier repairs mean for the next error: is it a mistake of its own, or their echo?

use super::scene::{is_block_mark, nesting};
use crate::token::TokenKind;

/// Two errors on one line are separate mistakes if this many tokens lie between them.
pub(super) const APART: usize = 10;

/// Which brackets a repair opens or closes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Imbalance {
    #[default]
    None,
    /// Round or square ones, whose effect ends with the statement.
    Near,
    /// Those of blocks, whose effect may show anywhere further on.
    Far,
}

impl Imbalance {
    /// The effect of putting `inserted` in the place of `dropped`.
    pub(super) fn of<K: TokenKind>(
        dropped: impl Iterator<Item = K>,
        inserted: impl Iterator<Item = K>,
    ) -> Imbalance {
        let changes = dropped.map(|kind| (kind, -1)).chain(inserted.map(|kind| (kind, 1)));
        let (mut near, mut far) = (0, 0);
        for (kind, sign) in changes {
            *(if is_block_mark(kind) { &mut far } else { &mut near }) += sign * nesting(kind);
        }
        match (near, far) {
            (0, 0) => Imbalance::None,
            (_, 0) => Imbalance::Near,
            _ => Imbalance::Far,
        }
    }
}

/// What trust needs to know of a repair.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// The line of the slip that it undoes.
    pub(super) line: u32,
    pub(super) imbalance: Imbalance,
    /// Whether it only gets the parser going again, and is not likely to be what was meant.
    pub(super) is_guess: bool,
}

#[derive(Default)]
pub(super) struct Trust {
    pub(super) repairs: usize,
    /// How many tokens have been read since the last repair.
    pub(super) read: usize,
    last: Option<Step>,
    /// Some repair has only guessed where a block starts or ends.
    blocks_guessed: bool,
}

impl Trust {
    pub(super) fn note(&mut self, step: Step) {
        self.repairs += 1;
        (self.read, self.last) = (0, Some(step));
        self.blocks_guessed |= step.is_guess && step.imbalance == Imbalance::Far;
    }

    /// Whether the error that `step` repairs belongs to the same mistake as the last one.
    pub(super) fn is_same_mistake(&self, step: Step) -> bool {
        self.last.is_some_and(|last| {
            let pairs_up = last.imbalance != Imbalance::None && step.imbalance != Imbalance::None;
            self.read < if last.is_guess { APART / 2 } else { 1 }
                || last.line == step.line && (self.read < APART || pairs_up)
        })
    }

    /// Whether the error may only come from a wrong guess about the blocks, however long ago.
    pub(super) fn doubts(&self, step: Step, at_end: bool) -> bool {
        self.blocks_guessed && (at_end || step.imbalance == Imbalance::Far)
    }
}
