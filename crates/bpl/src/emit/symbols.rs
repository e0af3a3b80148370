//! Where each variable lives: the course's depth and position, which the target code follows.

use driver::emit::{Column, Job};
use syntax_core::Name;
use typing_core::DeclId;

use crate::ast::*;

/// The most cells that the globals, or the locals that are alive together in one call, may take.
pub(super) const MOST_CELLS: u32 = 1 << 27;

#[derive(Clone, Copy, Default)]
pub(super) struct Home {
    /// 0 for a global, 1 for a parameter, and from 2 up for a local, by nesting.
    pub(super) depth: u32,
    /// From 0. Sibling blocks reuse positions. An array bears that of its element 0, the last of
    /// those it fills; its length lies in the next.
    pub(super) position: u32,
    /// The length of an array that is declared here.
    pub(super) length: Option<u32>,
    /// It would pass [`MOST_CELLS`], so it has no room and declaring it is a run-time error.
    pub(super) is_too_large: bool,
}

impl Home {
    /// How many positions its value fills. An array's length takes one more.
    pub(super) fn cells(self) -> u32 {
        self.length.filter(|_| !self.is_too_large).unwrap_or(1).max(1)
    }

    /// How many positions are taken, up to and with this variable's.
    pub(super) fn end(self) -> u32 {
        self.position + 1 + u32::from(self.length.is_some())
    }
}

pub(super) struct Homes<'a> {
    job: &'a Job<'a>,
    tree: &'a Tree,
    /// By declaration.
    all: Vec<Home>,
}

impl<'a> Homes<'a> {
    pub(super) fn new(job: &'a Job) -> Homes<'a> {
        let (tree, count) = (job.tree::<Tree>(), job.facts().symbols().declarations().len());
        let mut homes = Homes { job, tree, all: vec![Home::default(); count] };
        let mut globals = 0;
        for &declaration in &tree[tree.program] {
            match declaration {
                Declaration::Variable(id) => globals = homes.place(&tree[id], 0, globals),
                Declaration::Function(id) => {
                    let parameters = tree[tree[id].parameters].iter();
                    parameters.fold(0, |taken, parameter| homes.place(parameter, 1, taken));
                    homes.block(&tree[tree[id].body], 2, 0);
                }
            }
        }
        homes
    }

    pub(super) fn of(&self, name: Name) -> Home {
        self.all[self.job.link(name).index()]
    }

    fn block(&mut self, block: &Block, depth: u32, taken: u32) {
        let tree = self.tree;
        let variables = tree[block.variables].iter();
        let taken = variables.fold(taken, |taken, variable| self.place(variable, depth, taken));
        tree[block.statements].iter().for_each(|stmt| self.stmt(stmt, depth + 1, taken));
    }

    fn stmt(&mut self, stmt: &Stmt, depth: u32, taken: u32) {
        let tree = self.tree;
        match stmt.kind {
            StmtKind::Block(block) => self.block(&tree[block], depth, taken),
            StmtKind::While { body, .. } => self.stmt(&tree[body], depth, taken),
            StmtKind::If { then, otherwise, .. } => {
                let branches = std::iter::once(then).chain(otherwise);
                branches.for_each(|branch| self.stmt(&tree[branch], depth, taken));
            }
            _ => {}
        }
    }

    /// Gives `variable` the positions after those `taken`, and says how many are taken then.
    fn place(&mut self, variable: &Variable, depth: u32, taken: u32) -> u32 {
        let length = match variable.shape {
            Shape::Array(length) => self.job.text(length).parse::<u32>().ok(),
            _ => None,
        };
        let is_too_large = length.is_some_and(|length| taken + length >= MOST_CELLS);
        let mut home = Home { depth, position: taken, length, is_too_large };
        home.position += home.cells() - 1;
        self.all[self.job.link(variable.name).index()] = home;
        home.end()
    }
}

pub(super) fn columns(job: &Job) -> Vec<Column> {
    let homes = Homes::new(job);
    let all = || job.facts().symbols().declarations().map(|(id, _)| (id, homes.all[id.index()]));
    let has_position = |(_, home): &(DeclId, Home)| home.depth > 0 && !home.is_too_large;
    vec![
        Column::new("depth", all().map(|(id, home)| (id, home.depth))),
        Column::new("position", all().filter(has_position).map(|(id, home)| (id, home.position))),
    ]
}
