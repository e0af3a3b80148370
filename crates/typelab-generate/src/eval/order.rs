//! Notices when a result depends on the order in which operands are evaluated.

use super::{Execution, Outcome, Stop};

/// One use of something that two operands may share.
#[derive(Clone, Copy, Debug)]
pub(super) enum Access {
    Read(usize),
    Write(usize),
    /// Input or output.
    Stream,
}

/// The operands of one operator or call.
pub(super) struct Operands {
    /// Where their accesses begin.
    start: usize,
    /// How many cells there were before. Later ones belong to a call inside one operand.
    cells: usize,
}

impl Operands {
    fn clash(&self, one: Access, other: Access) -> bool {
        match (one, other) {
            (Access::Stream, Access::Stream) => true,
            (Access::Write(a), Access::Read(b) | Access::Write(b))
            | (Access::Read(a), Access::Write(b)) => a == b && a < self.cells,
            _ => false,
        }
    }
}

impl Execution<'_> {
    pub(super) fn operands(&self) -> Operands {
        Operands { start: self.accesses.len(), cells: self.machine.cells.len() }
    }

    /// Evaluates the next of `operands`.
    pub(super) fn operand<T>(
        &mut self,
        operands: &Operands,
        evaluate: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let middle = self.accesses.len();
        let result = evaluate(self)?;
        let (earlier, own) = (&self.accesses[operands.start..middle], &self.accesses[middle..]);
        let clashes = |&one: &Access| earlier.iter().any(|&other| operands.clash(one, other));
        if !self.licence.may_show_order && own.iter().any(clashes) {
            Err(Stop::Unfit)
        } else {
            Ok(result)
        }
    }
}
