//! The mistakes found so far. One mistake can take several repairs, and its fix makes them all.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::fix::Fix;

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) errors: Vec<Diagnostic>,
    /// How many more were only counted.
    pub(super) uncounted: usize,
    /// The error of the last repair, unless that was not reported.
    pub(super) last: Option<usize>,
    /// The brackets that repairs have opened: where each stands, and its error.
    opened: Vec<(u32, Option<usize>)>,
}

impl Ledger {
    pub(super) fn report(&mut self, error: Diagnostic) {
        let has_room = self.errors.len() < 2 * Diagnostics::MAX_KEPT;
        self.last = has_room.then_some(self.errors.len());
        if has_room {
            self.errors.push(error);
        } else {
            self.uncounted += usize::from(error.is_error());
        }
    }

    /// Adds a further repair to the mistake `error`. If it has no fix, then the mistake has none.
    pub(super) fn extend(&mut self, error: Option<usize>, further: Option<Fix>) {
        self.last = error;
        let Some(error) = error.map(|index| &mut self.errors[index]) else { return };
        error.fix = error.fix.take().zip(further).map(|(fix, further)| fix.and(further));
    }

    /// Notes that the last repair has opened a bracket at `offset`.
    pub(super) fn open(&mut self, offset: u32) {
        self.opened.push((offset, self.last));
    }

    /// The error whose repair opened the bracket at `offset`.
    pub(super) fn opened_by(&self, offset: u32) -> Option<usize> {
        self.opened.iter().rev().take(100).find(|(place, _)| *place == offset)?.1
    }
}
