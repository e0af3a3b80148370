//! What each name stands for in the target code: a value, a place in a frame, or a procedure.

use driver::emit::{Column, Job};
use syntax_core::{List, Name};
use typing_core::DeclId;

use crate::ast::*;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Constant(i32),
    /// The word at `offset` in the frame of `level`. That of a `var` parameter holds an address.
    Cell {
        level: u32,
        offset: i32,
        is_var: bool,
    },
    Procedure {
        level: u32,
        parameters: List<Parameter>,
    },
}

pub(super) struct Meanings<'a> {
    job: &'a Job<'a>,
    /// By declaration.
    all: Vec<Meaning>,
}

impl<'a> Meanings<'a> {
    pub(super) fn new(job: &'a Job) -> Meanings<'a> {
        let all = vec![Meaning::Constant(0); job.facts().symbols().declarations().len()];
        let mut meanings = Meanings { job, all };
        meanings.block(&job.tree::<Tree>().program.block, 0);
        meanings
    }

    pub(super) fn of(&self, name: Name) -> Meaning {
        self.all[self.job.link(name).index()]
    }

    /// Locals have the offsets -1, -2, ... The last parameter has 2, the one before it 3, ...
    fn block(&mut self, block: &Block, level: u32) {
        let tree: &Tree = self.job.tree();
        for constant in &tree[block.constants] {
            self.set(constant.name, Meaning::Constant(constant_value(self.job, constant)));
        }
        for (variable, number) in tree[block.variables].iter().zip(1..) {
            self.set(variable.name, Meaning::Cell { level, offset: -number, is_var: false });
        }
        let level = level + 1;
        for &procedure in &tree[block.procedures] {
            let Procedure { name, parameters, block, .. } = tree[procedure];
            self.set(name, Meaning::Procedure { level, parameters });
            for (&Parameter { name, is_var, .. }, offset) in tree[parameters].iter().rev().zip(2..)
            {
                self.set(name, Meaning::Cell { level, offset, is_var });
            }
            self.block(&tree[block], level);
        }
    }

    fn set(&mut self, name: Name, meaning: Meaning) {
        self.all[self.job.link(name).index()] = meaning;
    }

    fn column(&self, title: &'static str, cell: fn(Meaning) -> Option<i64>) -> Column {
        let cell = |(id, _): (DeclId, _)| Some((id, cell(self.all[id.index()])?));
        Column::new(title, self.job.facts().symbols().declarations().filter_map(cell))
    }
}

pub(super) fn constant_value(job: &Job, constant: &Constant) -> i32 {
    let size: i32 = job.text(constant.digits).parse().expect("the scanner has checked the range");
    if constant.is_negative { -size } else { size }
}

pub(super) fn columns(job: &Job) -> Vec<Column> {
    let meanings = Meanings::new(job);
    vec![
        meanings.column("level", |meaning| match meaning {
            Meaning::Cell { level, .. } | Meaning::Procedure { level, .. } => Some(level.into()),
            Meaning::Constant(_) => None,
        }),
        meanings.column("offset", |meaning| match meaning {
            Meaning::Cell { offset, .. } => Some(offset.into()),
            _ => None,
        }),
        meanings.column("value", |meaning| match meaning {
            Meaning::Constant(value) => Some(value.into()),
            _ => None,
        }),
    ]
}
