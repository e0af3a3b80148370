//! Puts a faulty expression where the type that it seems to have is wanted.
//!
//! So a compiler that lacks just the broken rule finds nothing else to object to.

use typelab_dialect::{Expr, Feature, FunId, Op, Role, Stmt, Ty};

use super::Builder;

impl Builder<'_> {
    /// Emits a statement that would be valid if `faulty` had type `ty`.
    pub(super) fn embed(&mut self, faulty: Expr, ty: Ty) {
        self.embed_within(2, faulty, ty);
    }

    /// Wraps `faulty` in at most `room` operators or calls, and then in a statement.
    fn embed_within(&mut self, room: u32, faulty: Expr, ty: Ty) {
        let free = self.has(Feature::FreeExpressions);
        let simple = self.has(Feature::SimpleConditions);
        let is_atom = matches!(faulty, Expr::Var(_));
        let is_operand = free || !matches!(faulty, Expr::Call(..));
        let printable = (free || is_atom) && ty != Ty::Bool && ty == ty.base();
        let stmt = match self.random.between(if room == 0 { 4 } else { 0 }, 7) {
            _ if ty == Ty::Void => Stmt::Eval(faulty),
            0 | 1 if ty.is_number() && is_operand => {
                let other = self.leaf(ty);
                let (left, right) = self.random.shuffled(faulty, other);
                let op = self.random.pick(&[Op::Add, Op::Sub, Op::Mul]);
                return self.embed_within(room - 1, Expr::binary(op, left, right), ty);
            }
            2 if ty.is_number() && is_operand && (is_atom || !simple) => {
                let op = self.random.pick(&self.dialect.among(Op::COMPARISONS));
                let test = Expr::binary(op, faulty, self.leaf(ty));
                return self.embed_within(room - 1, test, self.dialect.truth);
            }
            0 if ty == Ty::Bool && !simple => {
                let op = self.random.pick(Op::CONNECTIVES);
                let test = Expr::binary(op, self.condition(0), faulty);
                return self.embed_within(room - 1, test, ty);
            }
            3 if (free || is_atom) && self.dialect.parameters.contains(&ty) => {
                return self.pass(faulty, ty, Role::Plain);
            }
            4 | 5 if printable => Stmt::Print(vec![faulty]),
            roll if ty == self.dialect.truth
                && (roll == 6 || !self.dialect.variables.contains(&ty)) =>
            {
                Stmt::If(faulty, self.branch(Self::assignment), None)
            }
            _ => Stmt::assign(self.place(ty), faulty),
        };
        self.blame(stmt);
    }

    /// Emits a call that has `argument` for a parameter of this type and role.
    pub(super) fn pass(&mut self, argument: Expr, ty: Ty, role: Role) {
        let positions = |builder: &Self, fun: FunId| -> Vec<(FunId, usize)> {
            let params = builder.program[fun].params.iter().map(|&param| &builder.program[param]);
            let suited =
                params.enumerate().filter(|(_, param)| (param.ty, param.role) == (ty, role));
            suited.map(|(at, _)| (fun, at)).collect()
        };
        let sites: Vec<_> =
            self.callable().into_iter().flat_map(|fun| positions(self, fun)).collect();
        let (fun, at) = self.random.any(&sites).unwrap_or_else(|| {
            let result = self.random.pick(self.dialect.results);
            let fun = self.small_function(self.callee_level(), result, &[(ty, role)]);
            self.random.pick(&positions(self, fun))
        });
        let mut arguments = self.arguments(fun, 1);
        let valid = Expr::Call(fun, arguments.clone());
        arguments[at] = argument;
        let call = Expr::Call(fun, arguments);
        self.repair.get_or_insert((call.clone(), valid));
        self.embed_within(0, call, self.program[fun].result);
    }
}
