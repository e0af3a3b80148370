//! Plants a fault among valid statements.

use typelab_dialect::{Expr, Fault, Feature, Op, Place, Role, Slot, Stmt, Target, Ty};

use super::Builder;

impl Builder<'_> {
    /// Plants the fault and emits at least one statement, or neither if this place is unsuited.
    pub(super) fn plant(&mut self, fault: Fault) -> Option<()> {
        match fault {
            Fault::Name(named, uses) => self.misuse(named, uses)?,
            Fault::OwnInitialiser => self.own_initialiser(),
            Fault::BareDeclaration => self.bare_declaration(),
            Fault::Operand(ops, types) => self.wrong_operand(ops, types, false),
            Fault::Operands(ops, types) => self.wrong_operand(ops, types, true),
            Fault::Mismatch(slot, found, wanted) => self.mismatch(slot, found, wanted)?,
            Fault::Misplaced(place, types) => self.misplaced(place, types)?,
            Fault::NotVariable(target) => self.not_variable(target)?,
            Fault::AssignedArray => {
                let ty =
                    Some(self.random.pick(self.dialect.variables)).filter(|ty| ty.is_array())?;
                let stmt = Stmt::assign(self.expr(ty, 0), Expr::Var(self.global(ty)));
                self.blame(stmt);
            }
            Fault::ListLength => {
                let ty @ Ty::Sized(_, size) = self.random.pick(self.dialect.variables) else {
                    return None;
                };
                let length = if size > 1 && self.random.one_in(2) { size - 1 } else { size + 1 };
                let items = self.list(ty, length);
                self.faulty_declaration(ty, Expr::List(items));
            }
            Fault::Arity => self.wrong_arity(),
            Fault::DroppedResult => {
                let fun = self.function_returning(self.dialect.number);
                let call = self.call(fun, 1);
                self.blame(Stmt::Eval(call));
            }
            Fault::ReturnOutside if self.function().is_some() => return None,
            Fault::ReturnOutside => {
                let bare = self.has(Feature::VoidReturn) && self.random.one_in(3);
                let value = (!bare).then(|| self.operand(self.dialect.number, 1));
                self.faulty_return(value);
            }
            Fault::ReturnNothing => {
                self.function().filter(|&fun| self.program[fun].result != Ty::Void)?;
                self.faulty_return(None);
            }
            _ => {
                self.misdeclare(fault)?;
                self.assignment();
            }
        }
        Some(())
    }

    pub(super) fn blame(&mut self, stmt: Stmt) {
        self.emit(Stmt::Faulty(Box::new(stmt)));
    }

    /// A small expression of a type that is wrong where it will stand.
    fn stray(&mut self, ty: Ty) -> Expr {
        match ty {
            Ty::Real if self.has(Feature::SimpleConditions) => self.leaf(ty),
            Ty::Text if !self.has(Feature::FreeExpressions) => self.leaf(ty),
            _ => {
                let depth = self.random.below(2);
                self.expr(ty, depth)
            }
        }
    }

    fn wrong_operand(&mut self, ops: &[Op], types: &[Ty], both: bool) {
        let op = self.random.pick(&self.dialect.among(ops));
        let wrong = self.random.pick(types);
        let (number, truth) = (self.dialect.number, self.dialect.truth);
        let first = self.stray(wrong);
        let faulty = if op.is_unary() {
            Expr::unary(op, first)
        } else {
            let second = match () {
                () if both => self.stray(wrong),
                () if op.is_logical() => self.condition(0),
                () => self.leaf(number),
            };
            let (left, right) = self.random.shuffled(first, second);
            Expr::binary(op, left, right)
        };
        let ty = match op {
            // The grammar has no such condition, so it can only be assigned.
            Op::Not if self.has(Feature::SimpleConditions) => {
                let stmt = Stmt::assign(self.place(number), faulty);
                return self.blame(stmt);
            }
            _ if op.is_logical() || op.is_comparison() => truth,
            _ if wrong == Ty::Text && self.has(Feature::Widening) => wrong,
            _ => number,
        };
        let mut right = || if op.is_logical() { self.condition(0) } else { self.literal(number) };
        let valid = match op {
            Op::Deref => right(),
            Op::Sqrt => Expr::unary(op, self.number(4)),
            Op::Div | Op::Mod => Expr::binary(op, right(), self.number(2)),
            _ if op.is_unary() => Expr::unary(op, right()),
            _ => Expr::binary(op, right(), right()),
        };
        self.repair = Some((faulty.clone(), valid));
        self.embed(faulty, ty);
    }

    fn mismatch(&mut self, slot: Slot, found: &[Ty], wanted: &[Ty]) -> Option<()> {
        let wanted = match slot {
            Slot::Result => {
                Some(self.program[self.function()?].result).filter(|ty| wanted.contains(ty))?
            }
            _ => self.random.pick(wanted),
        };
        let fitting = self.dialect.fitting(wanted);
        let misfits = found.iter().copied().filter(|ty| *ty == Ty::Void || !fitting.contains(ty));
        let found = self.random.any(&misfits.collect::<Vec<_>>())?;
        let array = match slot {
            Slot::Cell | Slot::ListItem => self.array_of(wanted)?,
            _ => wanted,
        };
        let value = match slot {
            Slot::Reference => Expr::Var(self.variable(found)),
            _ => self.stray(found),
        };
        match slot {
            Slot::Assignment => {
                let target = if self.cells_have_own_rule() {
                    Expr::Var(self.variable(wanted))
                } else {
                    self.place(wanted)
                };
                self.blame(Stmt::assign(target, value));
            }
            Slot::Cell => {
                let array = self.variable(array);
                let stmt = Stmt::assign(self.element(array), value);
                self.blame(stmt);
            }
            Slot::Initialiser => self.faulty_declaration(wanted, value),
            Slot::ListItem => {
                let mut items = self.list(array, self.least_length(array));
                let at = self.random.index(items.len());
                items[at] = value;
                self.faulty_declaration(array, Expr::List(items));
            }
            Slot::Argument => self.pass(value, wanted, Role::Plain),
            Slot::Reference => self.pass(value, wanted, Role::Reference),
            Slot::Result => self.faulty_return(Some(value)),
            _ => return None,
        }
        Some(())
    }

    fn cells_have_own_rule(&self) -> bool {
        let mut ways =
            self.dialect.breakable().into_iter().flat_map(|rule| self.dialect.ways_to_break(rule));
        ways.any(|way| matches!(way, Fault::Mismatch(Slot::Cell, ..)))
    }

    fn faulty_declaration(&mut self, ty: Ty, value: Expr) {
        let var = self.undeclared(ty);
        self.blame(Stmt::Declare(var, Some(value)));
    }

    /// A faulty `return` in a branch, so that the code after it can still be reached.
    fn faulty_return(&mut self, value: Option<Expr>) {
        let test = self.condition(1);
        let then = self.branch(|builder| builder.blame(Stmt::Return(value)));
        self.emit(Stmt::If(test, then, None));
    }

    fn misplaced(&mut self, place: Place, types: &[Ty]) -> Option<()> {
        let ty = self.random.pick(types);
        let value = match place {
            Place::Address => Expr::Var(self.variable(ty)),
            Place::If if self.has(Feature::SimpleConditions) => {
                let op = self.random.pick(&self.dialect.among(Op::ARITHMETIC));
                Expr::binary(op, self.stored(ty), self.leaf(ty))
            }
            _ => self.stray(ty),
        };
        match place {
            Place::If => {
                let then = self.branch(Self::assignment);
                let otherwise = self.random.one_in(2).then(|| self.branch(Self::print));
                self.blame(Stmt::If(value, then, otherwise));
            }
            Place::While => self.unreached(|builder| {
                let body = builder.branch(Self::assignment);
                builder.blame(Stmt::While(value, body));
            }),
            Place::Until => self.unreached(|builder| {
                let body = builder.branch(Self::assignment);
                builder.blame(Stmt::Until(body, value));
            }),
            Place::Print => self.blame(Stmt::Print(vec![value])),
            Place::Index => {
                let array = self.array_of(Ty::Int)?;
                let array = self.variable(array);
                self.embed(Expr::element(array, value), Ty::Int);
            }
            Place::Address => self.blame(Stmt::Eval(Expr::unary(Op::Address, value))),
            _ => return None,
        }
        Some(())
    }

    /// Puts a faulty loop in a branch that is never taken, in case a compiler wrongly runs it.
    pub(super) fn unreached(&mut self, fill: impl FnOnce(&mut Self)) {
        let then = self.branch(fill).bare(false);
        self.emit(Stmt::If(self.never(), then, None));
    }

    fn not_variable(&mut self, target: Target) -> Option<()> {
        let ty = self.dialect.number;
        let value = match (self.random.below(4), target) {
            (0, _) => self.literal(ty),
            (1, Target::Reference) => Expr::Var(self.global_constant()),
            (1, Target::Address) => {
                Expr::unary(Op::Deref, Expr::Var(self.variable(Ty::Pointer(&Ty::Int))))
            }
            (2, _) if self.dialect.results.contains(&ty) => {
                let fun = self.function_returning(ty);
                self.call(fun, 0)
            }
            _ => Expr::binary(Op::Add, self.stored(ty), self.leaf(ty)),
        };
        match target {
            Target::Assignment => {
                let stmt = Stmt::assign(value, self.expr(ty, 1));
                self.blame(stmt);
            }
            Target::Reference => self.pass(value, ty, Role::Reference),
            Target::Address => self.embed(Expr::unary(Op::Address, value), Ty::Pointer(&Ty::Int)),
            _ => return None,
        }
        Some(())
    }

    fn wrong_arity(&mut self) {
        let result = self.random.pick(self.dialect.results);
        let fun = self.function_returning(result);
        let mut arguments = self.arguments(fun, 1);
        let valid = Expr::Call(fun, arguments.clone());
        let full = arguments.len() == self.dialect.arity.1 as usize;
        if full || (!arguments.is_empty() && self.random.one_in(2)) {
            arguments.pop();
        } else {
            arguments.push(self.leaf(self.dialect.number));
        }
        let call = Expr::Call(fun, arguments);
        self.repair = Some((call.clone(), valid));
        self.embed(call, result);
    }
}
