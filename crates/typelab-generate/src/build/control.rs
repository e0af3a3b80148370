//! Builds blocks, branches and loops.

use typelab_dialect::{Body, Expr, Feature, Op, Role, Stmt, Ty, VarId};

use super::scope::{Entity, Scope};
use super::{Builder, names};

impl Builder<'_> {
    fn nested(&mut self, fill: impl FnOnce(&mut Self)) -> Body {
        let (declares, function) = (self.has(Feature::BlockScopes), self.function());
        self.inside(Scope { declares, function, ..Scope::default() }, fill)
    }

    /// The body of an `if` or an `else`.
    pub(super) fn branch(&mut self, fill: impl FnOnce(&mut Self)) -> Body {
        let mut body = self.nested(fill);
        body.bare = self.may_be_bare(&body);
        body
    }

    /// Decides whether to write a body without brackets, which suits one simple statement.
    pub(super) fn may_be_bare(&mut self, body: &Body) -> bool {
        let simple = |stmt: &Stmt| match stmt.unmarked() {
            // A line of spaced items is written as several statements.
            Stmt::Print(_) => !self.has(Feature::AssignmentExpressions),
            Stmt::Eval(_) | Stmt::Input(..) | Stmt::Pause(_) | Stmt::Return(_) => true,
            _ => false,
        };
        matches!(&body.stmts[..], [only] if simple(only))
            && self.has(Feature::Blocks)
            && !self.random.one_in(4)
    }

    pub(super) fn block(&mut self) -> Body {
        self.nested(Self::contents)
    }

    /// A few statements, with a variable of their own where a block can have one.
    fn contents(&mut self) {
        let local = (self.has(Feature::BlockScopes) && self.random.one_in(3)).then(|| {
            let ty = self.random.pick(self.dialect.variables);
            let local = self.local(ty);
            self.initialise(local);
            Entity::Var(local)
        });
        let count = self.random.pick(&[1, 1, 2, 3]).min(1 + self.budget / 4);
        self.work(count, &[]);
        self.show_all(local.as_slice());
    }

    pub(super) fn choice(&mut self) {
        let test = self.condition(2);
        let chains = self.has(Feature::Blocks) && self.budget > 3 && self.random.one_in(5);
        if chains && self.random.one_in(3) {
            // With no `else` of its own, this `if` leaves any that follows to the inner one.
            let then = self.nested(Self::choice).bare(true);
            return self.emit(Stmt::If(test, then, None));
        }
        let then = self.branch(Self::contents);
        let otherwise = if chains {
            Some(self.nested(Self::choice).bare(true))
        } else {
            (!self.random.one_in(3)).then(|| self.branch(Self::contents))
        };
        self.emit(Stmt::If(test, then, otherwise));
    }

    /// A branch that leaves the function or ends the program.
    pub(super) fn early_exit(&mut self) -> Option<()> {
        let exit = match self.function().map(|fun| self.program[fun].result) {
            Some(Ty::Void) if self.has(Feature::VoidReturn) => {
                let calls = self.has(Feature::VoidReturnsCall);
                let callee = self.callee(|result| calls && result == Ty::Void);
                Stmt::Return(callee.map(|fun| self.call(fun, 1)))
            }
            Some(ty) if ty != Ty::Void && self.has(Feature::EarlyReturn) => {
                Stmt::Return(Some(self.operand(ty, 2)))
            }
            _ if self.has(Feature::Halt) && self.random.one_in(4) => Stmt::Halt,
            _ => return None,
        };
        let test = self.condition(1);
        let then = self.branch(|builder| builder.emit(exit));
        self.emit(Stmt::If(test, then, None));
        Some(())
    }

    pub(super) fn repetition(&mut self) -> Option<()> {
        let turns = self.random.pick(&[2, 3, 3, 3, 4, 4, 7]);
        self.counted(turns, true, |builder, _| builder.contents())
    }

    /// A loop whose counter goes from 0 to `turns`, or less far if it `may_end_early`.
    pub(super) fn counted(
        &mut self,
        turns: u32,
        may_end_early: bool,
        fill: impl FnOnce(&mut Self, Expr),
    ) -> Option<()> {
        let var = self.counter()?;
        let (counter, limit) = (Expr::Var(var), self.number(turns.into()));
        let until = self.has(Feature::Until) && self.random.one_in(2);
        let (mut test, connective) = if until {
            (Expr::binary(Op::Eq, counter.clone(), limit), Op::Or)
        } else {
            (self.less(counter.clone(), limit), Op::And)
        };
        if may_end_early && self.dialect.has_op(connective) && self.random.one_in(5) {
            test = Expr::binary(connective, test, self.condition(1));
        }
        (self.program[var].ready, self.program[var].length) = (true, turns);
        let body = self.nested(|builder| {
            fill(builder, counter.clone());
            let next = Expr::binary(Op::Add, counter.clone(), builder.number(1));
            builder.emit(Stmt::assign(counter, next));
        });
        self.program[var].ready = false;
        self.emit(if until { Stmt::Until(body, test) } else { Stmt::While(test, body) });
        Some(())
    }

    /// Sets an idle counter of this function to zero, or declares a new one.
    fn counter(&mut self) -> Option<VarId> {
        let (function, ty, zero) = (self.function(), self.dialect.number, self.number(0));
        let own = self.scopes.iter().filter(|scope| scope.function == function);
        let idle = own.flat_map(|scope| &scope.entities).find_map(|&entity| match entity {
            Entity::Var(var) if self.program[var].role == Role::Counter => {
                (!self.program[var].ready).then_some(var)
            }
            _ => None,
        });
        let var = match idle {
            Some(var) => var,
            None if self.has(Feature::While) && self.has_room() => {
                let name = self.free_name(names::COUNTERS, 0, ty);
                if self.has(Feature::DeclarationStatements) {
                    return Some(self.declare(name, ty, Role::Counter, Some(zero)));
                }
                self.declare(name, ty, Role::Counter, None)
            }
            None => return None,
        };
        self.emit(Stmt::assign(Expr::Var(var), zero));
        Some(var)
    }
}
