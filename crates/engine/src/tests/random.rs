//! Seeded random programs of the model language must run as the model says, both compiled
//! and interpreted.

use std::rc::Rc;

use super::model::{Dialect, Expr, Function, Id, Stmt};
use crate::ir::Comparison;
use crate::{Operator, Options};

/// Set `ENGINE_SEEDS` to try more programs than the usual few.
pub(super) fn seeds() -> u64 {
    std::env::var("ENGINE_SEEDS").map_or(80, |count| count.parse().unwrap())
}

/// The next of a sequence of random numbers.
pub(super) fn below(state: &mut u64, bound: usize) -> usize {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    (*state >> 33) as usize % bound
}

#[test]
fn random_programs_keep_their_meaning() {
    let mut compared = 0;
    for seed in 0..seeds() {
        let dialect = Dialect { wraps: seed % 2 == 0 };
        let mut generator = Generator { state: seed, dialect, last_id: 0, scope: Scope::default() };
        let program = generator.program();
        let input: Vec<i64> = (0..200).map(|_| generator.number()).collect();
        let Some(expected) = dialect.evaluate(&program, &input) else { continue };
        let lines: String = input.iter().map(|number| format!("{number}\n")).collect();
        let (program, fuel) = (dialect.build(&program), (seed % 5 == 0).then_some(100_000));
        assert_eq!(super::outcome(&program, &lines, fuel), expected, "seed {seed}:\n{program}");
        // The two ways also run out of fuel, or of memory, at the same point.
        let limits = match seed % 3 {
            0 => Options { memory_limit: Some(150 + seed % 400), ..Options::default() },
            _ => Options { fuel: Some(1 + seed % 61), ..Options::default() },
        };
        super::outcome_with(&program, &lines, limits);
        compared += 1;
    }
    assert!(compared > seeds() / 2);
}

pub(super) struct Generator {
    state: u64,
    dialect: Dialect,
    last_id: Id,
    pub(super) scope: Scope,
}

#[derive(Clone, Default)]
pub(super) struct Scope {
    variables: Vec<Id>,
    pub(super) arrays: Vec<Id>,
    /// The counters of the loops around, which mostly suit as indices.
    pub(super) counters: Vec<Id>,
    functions: Vec<Id>,
    /// The innermost function and its parameter.
    inside: Option<(Id, Id)>,
}

impl Generator {
    pub(super) fn below(&mut self, bound: usize) -> usize {
        below(&mut self.state, bound)
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub(super) fn id(&mut self) -> Id {
        self.last_id += 1;
        self.last_id
    }

    pub(super) fn variable(&mut self) -> Id {
        self.pick(&self.scope.variables.clone())
    }

    fn number(&mut self) -> i64 {
        let greatest = if self.dialect.wraps { i32::MAX.into() } else { i64::MAX };
        match self.below(if self.dialect.wraps { 6 } else { 40 }) {
            0 => self.pick(&[greatest, greatest - 1, greatest / 2, !greatest, -greatest]),
            _ => self.pick(&[0, 1, 1, 2, 2, 3, 4, 5, 7, 8, 10, 100, -1, -2, -9]),
        }
    }

    fn program(&mut self) -> Vec<Stmt> {
        let first = self.id();
        self.scope.variables.push(first);
        let (mut program, length) = (vec![Stmt::Declare(first, Expr::Read)], 3 + self.below(10));
        let array = self.array(&mut program);
        program.extend(self.block(length, 3));
        program.push(Stmt::WriteArray(array));
        program
    }

    pub(super) fn block(&mut self, length: usize, depth: u32) -> Vec<Stmt> {
        let outer = self.scope.clone();
        let mut block = Vec::new();
        (0..length).for_each(|_| self.statement(&mut block, depth));
        let own = self.scope.variables[outer.variables.len()..].iter();
        block.extend(own.map(|&variable| Stmt::Write(Expr::Variable(variable))));
        let arrays = self.scope.arrays[outer.arrays.len()..].iter();
        block.extend(arrays.map(|&array| Stmt::WriteArray(array)));
        self.scope = outer;
        block
    }

    fn statement(&mut self, block: &mut Vec<Stmt>, depth: u32) {
        if self.below(4) == 0 {
            return self.idiom(block, depth);
        }
        let length = self.below(4);
        let statement = match self.below(if depth == 0 { 6 } else { 14 }) {
            0 => self.declare(Generator::operation),
            1 => Stmt::Write(self.operation()),
            2 if self.scope.inside.is_some() && length == 0 => Stmt::Return(self.operation()),
            2..6 => Stmt::Set(self.variable(), self.operation()),
            6..9 => {
                let (condition, other) = (self.condition(2), self.below(2));
                Stmt::If(condition, [length, other].map(|length| self.block(length, depth - 1)))
            }
            9..12 => {
                block.push(self.declare(|_| Expr::Number(0)));
                let (counter, rounds) = (self.last_id, Expr::Number(self.pick(&[1, 3, 4])));
                self.scope.counters.push(counter);
                let mut body = self.block(length, depth - 1);
                self.scope.counters.pop();
                body.push(Stmt::Set(counter, self.apply(Operator::Add, counter, 1)));
                Stmt::While(
                    Expr::Compare(Comparison::Less, [Expr::Variable(counter), rounds].into()),
                    body,
                )
            }
            _ => self.function(length, depth),
        };
        block.push(statement);
    }

    pub(super) fn declare(&mut self, initial: fn(&mut Generator) -> Expr) -> Stmt {
        let (initial, name) = (initial(self), self.id());
        self.scope.variables.push(name);
        Stmt::Declare(name, initial)
    }

    /// A function that mostly ends, as it returns at once unless its parameter is from 1 to 3.
    fn function(&mut self, length: usize, depth: u32) -> Stmt {
        let (outer, [name, parameter, reference, array]) =
            (self.scope.clone(), [(); 4].map(|()| self.id()));
        self.scope.arrays.push(array);
        self.scope.variables.extend([parameter, reference]);
        let bound = |comparison, bound| {
            Expr::Compare(comparison, [Expr::Variable(parameter), Expr::Number(bound)].into())
        };
        let is_base =
            Expr::Logic(true, [bound(Comparison::Less, 1), bound(Comparison::Greater, 3)].into());
        let mut body =
            vec![Stmt::If(is_base, [vec![Stmt::Return(self.expression(1))], Vec::new()])];
        self.scope.functions.push(name);
        self.scope.inside = Some((name, parameter));
        (0..length).for_each(|_| self.statement(&mut body, depth - 1));
        if self.below(20) > 0 {
            body.push(Stmt::Return(if self.below(3) == 0 {
                self.call()
            } else {
                self.operation()
            }));
        }
        self.scope = outer;
        self.scope.functions.push(name);
        Stmt::Function(Rc::new(Function { name, parameter, reference, array, body }))
    }

    pub(super) fn apply(&mut self, operator: Operator, variable: Id, number: i64) -> Expr {
        Expr::Arithmetic(
            operator,
            [Expr::Variable(variable), Expr::Number(number)].into(),
            self.id(),
        )
    }

    fn call(&mut self) -> Expr {
        let function = self.pick(&self.scope.functions.clone());
        let argument = match self.scope.inside {
            Some((_, parameter)) => self.apply(Operator::Subtract, parameter, 1),
            None => self.expression(0),
        };
        Expr::Call(function, argument.into(), [self.variable(), self.any_array()], self.id())
    }

    fn operation(&mut self) -> Expr {
        let depth = self.pick(&[1, 1, 2]);
        self.expression(depth)
    }

    pub(super) fn expression(&mut self, depth: u32) -> Expr {
        use Operator::*;
        match self.below(if depth == 0 { 8 } else { 30 }) {
            0 => Expr::Read,
            1..3 => Expr::Number(self.number()),
            3 => Expr::Element(self.element()),
            4..9 => Expr::Variable(self.variable()),
            9..15 if !self.scope.functions.is_empty() => self.call(),
            15 => self.condition(depth),
            16..18 => {
                let (x, divisor) = (self.variable(), self.pick(&[2, 3, 8, 10, -4]));
                let quotient = self.apply(Divide, x, divisor);
                let multiple =
                    Expr::Arithmetic(Multiply, [quotient, Expr::Number(divisor)].into(), self.id());
                Expr::Arithmetic(Subtract, [Expr::Variable(x), multiple].into(), self.id())
            }
            18..21 => {
                let operator = self.pick(&[Divide, Remainder]);
                let (left, right) = (self.expression(depth - 1), self.pick(&[1, 2, 3, 4, 7, -1]));
                Expr::Arithmetic(operator, [left, Expr::Number(right)].into(), self.id())
            }
            choice => {
                let operator = self.pick(if choice == 21 {
                    &[Divide, Remainder]
                } else {
                    &[Add, Add, Subtract, Multiply]
                });
                Expr::Arithmetic(
                    operator,
                    [(); 2].map(|()| self.expression(depth - 1)).into(),
                    self.id(),
                )
            }
        }
    }

    pub(super) fn condition(&mut self, depth: u32) -> Expr {
        use Comparison::*;
        match self.below(if depth <= 1 { 5 } else { 8 }) {
            0 => self.expression(depth - 1),
            1..5 => {
                let comparison =
                    self.pick(&[Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]);
                Expr::Compare(comparison, [self.expression(depth - 1), self.expression(0)].into())
            }
            5 => Expr::Not(self.condition(depth).into()),
            choice => Expr::Logic(
                choice == 6,
                [depth, depth - 1].map(|depth| self.condition(depth)).into(),
            ),
        }
    }
}
