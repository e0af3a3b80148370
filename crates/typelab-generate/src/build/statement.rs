//! Chooses statements, and builds the simple ones.

use typelab_dialect::{Expr, Feature, FunId, Input, Op, Output, Role, Stmt, Ty, VarId};

use super::Builder;
use super::scope::Entity;

const PROMPTS: &[&str] = &["Number?", "How many?", "Next:", ""];

/// Each holds text that a scanner must not take for code.
const COMMENTS: &[&str] =
    &["the next step", "x = 1; is not code here", "a \"quoted\" word", "50% done"];

impl Builder<'_> {
    /// Emits `count` statements, and among them a call of each of `callees`.
    pub(super) fn work(&mut self, mut count: u32, mut callees: &[FunId]) {
        while count > 0 || !callees.is_empty() {
            match callees.split_first() {
                Some((&fun, rest)) if self.random.below(count + 1) == 0 => {
                    self.call_and_show(fun);
                    callees = rest;
                }
                _ => {
                    self.statement();
                    count -= 1;
                }
            }
        }
    }

    fn statement(&mut self) {
        // A fault may need a function to call.
        let suits = !self.precedes_functions();
        if let Some((fault, due)) = self.fault.take_if(|(_, due)| suits && self.budget <= *due) {
            if self.plant(fault).is_some() {
                return;
            }
            self.fault = Some((fault, due));
        }
        while self.try_statement().is_none() {}
    }

    /// Emits a statement of a random kind, unless that kind does not suit this place.
    fn try_statement(&mut self) -> Option<()> {
        let roomy = self.budget > 3 && self.scopes.len() < 8;
        match self.random.below(46) {
            0..=9 => self.assignment(),
            10..=12 => self.print(),
            13..=16 => self.callee(|_| true).map(|fun| self.call_and_show(fun))?,
            17..=23 if roomy => self.choice(),
            24..=28 if roomy => self.repetition()?,
            29 | 30 if self.style.reads => self.input(),
            31 if roomy && self.has(Feature::Blocks) => {
                let body = self.block();
                self.emit(Stmt::Block(body));
            }
            32 | 33 => self.early_exit()?,
            34 | 35 if roomy && self.has(Feature::DeclarationStatements) => self.declaration(),
            36 if self.has(Feature::Skip) => self.emit(Stmt::Skip),
            37 if self.style.reads && self.has(Feature::Pause) => {
                self.emit(Stmt::Pause("Press Enter"))
            }
            38 if self.has(Feature::AssignmentExpressions) => {
                let value = self.expr(self.dialect.number, 2);
                self.emit(Stmt::Eval(value));
            }
            39 if self.style.comments => {
                let comment = self.random.pick(COMMENTS);
                self.emit(Stmt::Comment(comment));
                self.assignment();
            }
            40.. if roomy => self.sweep()?,
            _ => return None,
        }
        Some(())
    }

    /// A type of which a variable is in reach.
    fn type_in_use(&mut self) -> Ty {
        let ty = self.random.pick(self.dialect.variables);
        if self.readable(ty).is_empty() { self.dialect.number } else { ty }
    }

    pub(super) fn assignment(&mut self) {
        let ty = self.type_in_use();
        if ty.is_array() && self.has(Feature::ArrayCopies) && self.random.one_in(2) {
            return self.copy_array(ty);
        }
        let ty = if ty.is_array() { ty.base() } else { ty };
        let target = self.place(ty);
        let value = if ty.is_number() && self.random.one_in(2) {
            let (op, change) =
                (self.random.pick(&[Op::Add, Op::Add, Op::Sub]), self.fitting(ty, 1));
            Expr::binary(op, target.clone(), self.other_than(&target, change, ty))
        } else {
            // The old value is printed before it is lost.
            if let Expr::Var(var) = target
                && self.random.one_in(2)
            {
                self.show(var);
            }
            let depth = self.random.between(1, 3);
            let value = self.fitting(ty, depth);
            self.other_than(&target, value, ty)
        };
        self.emit(Stmt::assign(target, value));
    }

    fn call_and_show(&mut self, fun: FunId) {
        let arguments = self.arguments(fun, 2);
        if let Some(result) = self.call_statement(fun, arguments) {
            self.show(result);
        }
    }

    /// A variable or a function that is declared between statements, and then used.
    fn declaration(&mut self) {
        if self.scopes.len() == 1 {
            self.assignment();
        } else if self.can_nest() && self.random.one_in(3) {
            let functions = self.headings(1);
            self.define_all(&functions);
            self.work(0, &functions);
        } else {
            let ty = self.random.pick(self.dialect.variables);
            let var = self.local(ty);
            self.show(var);
        }
    }

    fn input(&mut self) {
        let any_type = self.dialect.input == Some(Input::Named);
        let ty = if any_type { self.type_in_use().base() } else { self.dialect.number };
        let var = self.variable(ty);
        let stmt = self.read_into(var);
        self.emit(stmt);
    }

    pub(super) fn read_into(&mut self, var: VarId) -> Stmt {
        match self.dialect.input {
            Some(Input::Expression) => Stmt::assign(Expr::Var(var), Expr::Read),
            _ => Stmt::Input(var, self.random.pick(PROMPTS)),
        }
    }

    pub(super) fn print(&mut self) {
        let ty = Some(self.type_in_use().base()).filter(|&ty| ty != Ty::Bool);
        let value = self.operand(ty.unwrap_or(self.dialect.number), 2);
        let mut items = vec![value];
        if self.random.one_in(3) {
            items.insert(0, self.literal(Ty::Text));
        }
        if self.dialect.output == Output::Single {
            items.into_iter().for_each(|item| self.emit(Stmt::Print(vec![item])));
        } else {
            self.emit(Stmt::Print(items));
        }
    }

    /// Prints those of `entities` that are variables in reach, so that their values count.
    pub(super) fn show_all(&mut self, entities: &[Entity]) {
        for &entity in entities {
            if let Entity::Var(var) = entity
                && self.program[var].role == Role::Plain
                && self.program[var].ready
                && self.is_visible(entity)
            {
                self.show(var);
            }
        }
    }

    /// Prints a variable's value, after its name where one line can hold both.
    pub(super) fn show(&mut self, var: VarId) {
        if !self.just_shown.contains(&var) {
            self.print_variable(var);
            self.just_shown.push(var);
        }
    }

    fn print_variable(&mut self, var: VarId) {
        let name = self.program[var].name.clone();
        let values = match self.program[var].ty {
            Ty::Bool => {
                let [then, otherwise] = ["true", "false"].map(|value| {
                    let line = Stmt::Print(vec![Expr::Text(format!("{name} = {value}"))]);
                    self.branch(|builder| builder.emit(line))
                });
                return self.emit(Stmt::If(Expr::Var(var), then, Some(otherwise)));
            }
            Ty::Array(_) | Ty::Sized(..) => {
                let Some(elements) = self.listed(var) else { return };
                elements
            }
            Ty::Pointer(_) => vec![Expr::unary(Op::Deref, Expr::Var(var))],
            _ => vec![Expr::Var(var)],
        };
        let label = |mark| Expr::Text(format!("{name}{mark}"));
        let line = match self.dialect.output {
            Output::Joined => [label(" = ")].into_iter().chain(values).collect(),
            Output::Spaced => [label(":")].into_iter().chain(values).collect(),
            _ if self.has(Feature::Widening) && !self.program[var].ty.is_array() => {
                vec![Expr::binary(Op::Add, label(" = "), Expr::Var(var))]
            }
            _ => return values.into_iter().for_each(|item| self.emit(Stmt::Print(vec![item]))),
        };
        self.emit(Stmt::Print(line));
    }
}
