//! The shapes of code that the optimiser looks for, with random parts: loops that end by a flag,
//! short counted loops, sweeps over arrays, and choices between stores.

use super::model::{Element, Expr, Id, Stmt};
use super::random::Generator;
use crate::Operator;
use crate::ir::Comparison::{self, *};

fn compare(comparison: Comparison, variable: Id, number: i64) -> Expr {
    Expr::Compare(comparison, [Expr::Variable(variable), Expr::Number(number)].into())
}

impl Generator {
    pub(super) fn idiom(&mut self, block: &mut Vec<Stmt>, depth: u32) {
        match self.below(if depth == 0 { 3 } else { 10 }) {
            0 => block.push(Stmt::Store(self.element(), self.expression(1))),
            1 | 2 => block.push(self.choice_of_stores()),
            3 => drop(self.array(block)),
            4 | 5 => self.sweep(block),
            6 | 7 => self.short_loop(block, depth),
            _ => self.search(block, depth),
        }
    }

    pub(super) fn array(&mut self, block: &mut Vec<Stmt>) -> Id {
        let array = self.id();
        block.push(Stmt::Array(array, self.pick(&[13, 13, 13, 14, 14, 12, 130])));
        self.scope.arrays.push(array);
        array
    }

    pub(super) fn any_array(&mut self) -> Id {
        self.pick(&self.scope.arrays.clone())
    }

    pub(super) fn element(&mut self) -> Element {
        let (array, counter) = (self.any_array(), self.counter());
        self.element_of(array, counter, 0)
    }

    /// A variable to index with, if not a constant.
    fn counter(&mut self) -> Option<Id> {
        match self.below(40) {
            0 => Some(self.variable()),
            1..8 => None,
            _ => self.scope.counters.last().copied(),
        }
    }

    fn element_of(&mut self, array: Id, counter: Option<Id>, offset: i64) -> Element {
        let index = match counter {
            Some(counter) => self.apply(Operator::Add, counter, offset),
            None => Expr::Number(offset + 1),
        };
        Element(array, index.into(), self.id())
    }

    /// A branch on two cells, whose arms store to one of them or to both.
    fn choice_of_stores(&mut self) -> Stmt {
        let (arrays, counter) = ([self.any_array(), self.any_array()], self.counter());
        let offsets = [0, self.pick(&[0, 1])];
        let cell =
            |this: &mut Self, which: usize| this.element_of(arrays[which], counter, offsets[which]);
        let value = |this: &mut Self| match this.below(4) {
            0 => Expr::Variable(this.variable()),
            1 => Expr::Element(cell(this, 1)),
            _ => {
                let terms = [Expr::Element(cell(this, 0)), Expr::Number(this.pick(&[1, 3, -2]))];
                Expr::Arithmetic(Operator::Add, terms.into(), this.id())
            }
        };
        let sides = [Expr::Element(cell(self, 0)), value(self)];
        let condition = Expr::Compare(self.pick(&[Less, GreaterOrEqual, NotEqual]), sides.into());
        let mut arms = [vec![Stmt::Store(cell(self, 0), value(self))], Vec::new()];
        match self.below(6) {
            0 => arms[0].push(Stmt::Store(cell(self, 1), value(self))),
            1 => arms[1].push(Stmt::Store(cell(self, 0), value(self))),
            2 => arms[0].push(Stmt::Set(self.variable(), value(self))),
            3 => {
                // Each arm checks the index of a third cell, which may well be outside its array.
                let (array, offset) = (self.any_array(), self.pick(&[2, 2, 3]));
                let index = counter.or_else(|| Some(self.variable()));
                arms = [(); 2].map(|()| {
                    vec![Stmt::Store(self.element_of(array, index, offset), value(self))]
                });
            }
            _ => {}
        }
        arms.rotate_left(self.below(2));
        Stmt::If(condition, arms)
    }

    /// A loop up or down an array that is long enough to be vectorised. It may run off the end.
    fn sweep(&mut self, block: &mut Vec<Stmt>) {
        let last = self.pick(&[10, 11, 11, 11, 11, 12]);
        let (first, test, end, step) =
            self.pick(&[(0, LessOrEqual, last, 1), (last, GreaterOrEqual, 0, -1)]);
        let (counter, start) = (self.id(), Expr::Number(first));
        self.scope.counters.push(counter);
        let work = match self.below(4) {
            0 => Stmt::Store(self.element(), self.apply(Operator::Multiply, counter, 3)),
            1 => self.recurrence(counter, step),
            _ => self.choice_of_stores(),
        };
        self.scope.counters.pop();
        let body = vec![work, Stmt::Set(counter, self.apply(Operator::Add, counter, step))];
        block.extend([
            Stmt::Declare(counter, start),
            Stmt::While(compare(test, counter, end), body),
        ]);
    }

    /// A loop of a few rounds or none, between constants.
    fn short_loop(&mut self, block: &mut Vec<Stmt>, depth: u32) {
        let (first, test, end, step) = self.pick(&[
            (0, Less, 3, 1),
            (-1, LessOrEqual, 1, 1),
            (4, Greater, 0, -2),
            (0, NotEqual, 2, 1),
            (2, Less, 2, 1),
        ]);
        let counter = self.id();
        self.scope.counters.push(counter);
        let mut body = self.block(1, depth - 1);
        self.scope.counters.pop();
        body.push(Stmt::Set(counter, self.apply(Operator::Add, counter, step)));
        block.push(Stmt::Declare(counter, Expr::Number(first)));
        block.push(Stmt::While(compare(test, counter, end), body));
    }

    /// Makes a cell of the one that the round before has stored, mostly.
    fn recurrence(&mut self, counter: Id, step: i64) -> Stmt {
        let (array, [from, to]) = (self.any_array(), if step > 0 { [0, 1] } else { [1, 0] });
        let store = |this: &mut Self| {
            let terms =
                [Expr::Element(this.element_of(array, Some(counter), from)), this.expression(0)];
            let sum = Expr::Arithmetic(Operator::Add, terms.into(), this.id());
            Stmt::Store(this.element_of(array, Some(counter), to), sum)
        };
        let other = match self.below(5) {
            0 => Vec::new(),
            1 => vec![store(self)],
            2 => vec![store(self), self.choice_of_stores()],
            _ => return store(self),
        };
        Stmt::If(compare(Less, counter, 5), [vec![store(self)], other])
    }

    /// A loop that a flag ends, tested before or after its counter.
    fn search(&mut self, block: &mut Vec<Stmt>, depth: u32) {
        let [counter, flag] = [self.id(), self.id()];
        block.extend([(counter, 0), (flag, 1)].map(|(id, n)| Stmt::Declare(id, Expr::Number(n))));
        self.scope.counters.push(counter);
        let lengths = [(); 3].map(|()| self.below(2));
        let [mut found, other, rest] = lengths.map(|length| self.block(length, depth - 1));
        found.push(Stmt::Set(flag, Expr::Number(0)));
        let mut body = vec![Stmt::If(self.condition(1), [found, other])];
        body.extend(rest);
        body.push(Stmt::Set(counter, self.apply(Operator::Add, counter, 1)));
        self.scope.counters.pop();
        let mut tests = [compare(NotEqual, flag, 0), compare(Less, counter, 4)];
        tests.rotate_left(self.below(2));
        let condition = match self.below(3) {
            0 => Expr::Arithmetic(Operator::Multiply, tests.into(), self.id()),
            _ => Expr::Logic(false, tests.into()),
        };
        block.push(Stmt::While(condition, body));
        let report = vec![Stmt::Write(Expr::Variable(counter))];
        block.push(Stmt::If(Expr::Variable(flag), [Vec::new(), report]));
    }
}
