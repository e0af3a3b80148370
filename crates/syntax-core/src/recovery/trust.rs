//! What earlier repairs mean for the next error: is it a mistake of its own, or their echo?

use super::slip::nesting;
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
    pub(super) fn of<K: TokenKind>(dropped: impl Iterator<Item = K>, inserted: &[K]) -> Imbalance {
        let changes = dropped.map(|kind| (kind, -1)).chain(inserted.iter().map(|&kind| (kind, 1)));
        let (mut near, mut far) = (0, 0);
        for (kind, sign) in changes {
            let is_near = matches!(kind.text(), "(" | ")" | "[" | "]");
            *(if is_near { &mut near } else { &mut far }) += sign * nesting(kind);
        }
        match (near, far) {
            (0, 0) => Imbalance::None,
            (_, 0) => Imbalance::Near,
            _ => Imbalance::Far,
        }
    }
}

#[derive(Default)]
pub(super) struct Trust {
    pub(super) repairs: usize,
    /// How many tokens have been read since the last repair.
    pub(super) read: usize,
    /// How many must be, before an error counts as new.
    needed: usize,
    /// The line of the last repair.
    line: u32,
    last: Imbalance,
    /// Some repair has opened or closed a block, so the end of the file may come as a surprise.
    blocks_touched: bool,
    /// Some large repair has only guessed where a block starts or ends.
    blocks_guessed: bool,
}

impl Trust {
    /// Notes a repair on `line` that dropped and supplied `size` tokens in all.
    pub(super) fn note(&mut self, line: u32, size: usize, imbalance: Imbalance) {
        *self = Trust {
            repairs: self.repairs + 1,
            read: 0,
            needed: (size + 1).min(APART / 2),
            line,
            last: imbalance,
            blocks_touched: self.blocks_touched || imbalance == Imbalance::Far,
            blocks_guessed: self.blocks_guessed || imbalance == Imbalance::Far && size > 2,
        };
    }

    /// Whether an error on `line`, whose repair has `imbalance`, follows from earlier ones.
    pub(super) fn is_echo(&self, line: u32, imbalance: Imbalance, at_end: bool) -> bool {
        let pairs_up = self.last != Imbalance::None && imbalance != Imbalance::None;
        self.read < self.needed
            || self.line == line && (self.read < APART || pairs_up)
            || self.blocks_guessed && imbalance == Imbalance::Far
            || self.blocks_touched && at_end
    }
}
