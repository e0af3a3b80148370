//! What is known at one point of a function. Each list is short and sorted, and forgets its
//! oldest entry when it is full, so that copying it at a branch takes constant time.

use crate::ir::{Value, VariableId};
use crate::optimise::range::Range;

const VARIABLES: usize = 48;
const RANGES: usize = 32;
const COMPUTED: usize = 40;
const CELLS: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Known {
    /// The value that a variable holds.
    variables: Vec<(VariableId, Value)>,
    /// The range that branches and checks have narrowed a value to.
    ranges: Vec<(Value, Range)>,
    /// Results that have been computed on every path here.
    computed: Vec<Value>,
    /// The value that the element at an address holds.
    cells: Vec<(Value, Value)>,
}

fn find<K: Ord + Copy, V: Copy>(table: &[(K, V)], key: K) -> Option<V> {
    table.binary_search_by_key(&key, |entry| entry.0).ok().map(|index| table[index].1)
}

fn put<K: Ord + Copy, V>(table: &mut Vec<(K, V)>, key: K, value: V) {
    match table.binary_search_by_key(&key, |entry| entry.0) {
        Ok(index) => table[index].1 = value,
        Err(index) => table.insert(index, (key, value)),
    }
}

impl Known {
    pub(super) fn variable(&self, variable: VariableId) -> Option<Value> {
        find(&self.variables, variable)
    }

    pub(super) fn set_variable(&mut self, variable: VariableId, value: Value) {
        put(&mut self.variables, variable, value);
        if self.variables.len() > VARIABLES {
            // Half are dropped at once, so that this is seldom done.
            let mut values: Vec<Value> = self.variables.iter().map(|entry| entry.1).collect();
            let median = *values.select_nth_unstable(VARIABLES / 2).1;
            self.variables.retain(|entry| entry.1 > median);
        }
    }

    pub(super) fn forget_variables(&mut self, may_change: impl Fn(VariableId) -> bool) {
        self.variables.retain(|entry| !may_change(entry.0));
    }

    pub(super) fn range(&self, value: Value) -> Option<Range> {
        find(&self.ranges, value)
    }

    pub(super) fn set_range(&mut self, value: Value, range: Range) {
        put(&mut self.ranges, value, range);
        if self.ranges.len() > RANGES {
            self.ranges.remove(0);
        }
    }

    pub(super) fn computed(&self) -> impl Iterator<Item = Value> {
        self.computed.iter().rev().copied()
    }

    pub(super) fn add_computed(&mut self, value: Value) {
        self.computed.push(value);
        if self.computed.len() > COMPUTED {
            self.computed.remove(0);
        }
    }

    pub(super) fn cell(&self, address: Value) -> Option<Value> {
        find(&self.cells, address)
    }

    pub(super) fn set_cell(&mut self, address: Value, value: Value) {
        put(&mut self.cells, address, value);
        if self.cells.len() > CELLS {
            self.cells.remove(0);
        }
    }

    pub(super) fn keep_cells(&mut self, is_unchanged: impl Fn(Value) -> bool) {
        self.cells.retain(|entry| is_unchanged(entry.0));
    }

    pub(super) fn forget_cells(&mut self) {
        self.cells.clear();
    }

    /// Keeps what is also known on another path to the same point.
    pub(super) fn meet(&mut self, other: &Known) {
        self.variables.retain(|&(variable, value)| other.variable(variable) == Some(value));
        self.cells.retain(|&(address, value)| other.cell(address) == Some(value));
        self.computed.retain(|value| other.computed.binary_search(value).is_ok());
        self.ranges.retain_mut(|(value, range)| {
            other.range(*value).map(|other| *range = range.union(other)).is_some()
        });
    }
}
