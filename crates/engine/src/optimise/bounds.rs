//! The range of all that each variable, parameter and result ever holds.
//!
//! The ranges start empty and grow with what the simplifier sees stored, pass after pass. Once a
//! whole pass adds nothing, they are proved: the code keeps to them if it is assumed to. All that
//! such a pass saw stored is then a proved range too, and often a narrower one.
//!
//! Arrays and strings have [ranges](Range::of) too.

use foldhash::HashMap;

use super::range::Range;
use crate::ir::{FunctionId, Type, VariableId};

/// Something that holds integers, arrays or strings.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Holder {
    Variable(VariableId),
    Parameter(FunctionId, u32),
    Result(FunctionId),
}

#[derive(Default)]
pub(super) struct Bounds {
    /// Each range, with the last pass that widened it and the number of passes that have.
    ranges: HashMap<Holder, (Range, u32, u32)>,
    /// The number of the pass, while the ranges are being inferred.
    pass: Option<u32>,
    has_grown: bool,
    /// What this pass has seen stored.
    seen: HashMap<Holder, Range>,
}

impl Bounds {
    /// A bound that still moves after this many passes is given up, as a counter's is.
    const PATIENCE: u32 = 2;

    pub(super) fn begin_pass(&mut self, pass: u32) {
        (self.pass, self.has_grown) = (Some(pass), false);
        self.seen.clear();
    }

    /// Ends a pass, and says whether it has proved the ranges.
    pub(super) fn end_pass(&mut self) -> bool {
        self.pass = None;
        !self.has_grown
    }

    /// Narrows the ranges to what the last pass saw, which must have assumed only proved ones.
    pub(super) fn narrow(&mut self) {
        for (holder, &seen) in &self.seen {
            self.ranges.entry(*holder).and_modify(|(range, ..)| *range = seen);
        }
    }

    pub(super) fn get(&mut self, holder: Holder, ty: Type) -> Range {
        match (self.ranges.get(&holder), self.pass) {
            (Some(&(range, ..)), _) => range,
            (None, Some(_)) => {
                self.widen(holder, ty, Range::only(0));
                Range::only(0)
            }
            (None, None) => Range::of(ty),
        }
    }

    pub(super) fn is_inferring(&self) -> bool {
        self.pass.is_some()
    }

    /// Notes that something in `stored` may get into `holder`.
    pub(super) fn record(&mut self, holder: Holder, ty: Type, stored: Range) {
        self.seen.entry(holder).and_modify(|seen| *seen = seen.union(stored)).or_insert(stored);
        self.widen(holder, ty, stored);
    }

    fn widen(&mut self, holder: Holder, ty: Type, stored: Range) {
        let Some(pass) = self.pass else { return };
        let (range, last_pass, passes) = self.ranges.entry(holder).or_insert((stored, pass, 0));
        let mut wider = range.union(stored);
        if wider == *range {
            return;
        }
        *passes += u32::from(*last_pass != pass);
        if *passes >= Bounds::PATIENCE {
            let all = Range::of(ty);
            if wider.low < range.low {
                wider.low = [1, 0, -1].into_iter().find(|&low| low <= wider.low).unwrap_or(all.low);
            }
            if wider.high > range.high {
                wider.high = all.high;
            }
        }
        (*range, *last_pass, self.has_grown) = (wider, pass, true);
    }
}
