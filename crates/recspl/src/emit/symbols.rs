//! The unique internal names that scope analysis gives: `v1`, `v2` and `f1`, `f2`.

use driver::emit::{Column, Job};
use typing_core::{DeclId, SymbolTable};

/// The number in each declaration's internal name. Variables and functions are counted apart,
/// each in the order of the text.
pub(super) struct Numbers(Vec<u32>);

impl Numbers {
    pub(super) fn new(symbols: &SymbolTable) -> Numbers {
        let mut declarations: Vec<_> = symbols.declarations().collect();
        declarations.sort_by_key(|(_, declaration)| declaration.name.span);
        let (mut numbers, mut counts) = (vec![0; declarations.len()], [0, 0]);
        for (id, declaration) in declarations {
            let count = &mut counts[usize::from(declaration.kind.is_callable())];
            *count += 1;
            numbers[id.index()] = *count;
        }
        Numbers(numbers)
    }

    pub(super) fn of(&self, id: DeclId) -> u32 {
        self.0[id.index()]
    }
}

pub(super) fn columns(job: &Job) -> Vec<Column> {
    let symbols = job.facts().symbols();
    let numbers = Numbers::new(symbols);
    let names = symbols.declarations().map(|(id, declaration)| {
        let letter = if declaration.kind.is_callable() { 'f' } else { 'v' };
        (id, format!("{letter}{}", numbers.of(id)))
    });
    vec![Column::new("internal", names)]
}
