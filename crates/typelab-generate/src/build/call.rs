//! Builds calls, the recursive ones included.

use typelab_dialect::{Expr, Feature, FunId, Liberty, Op, Role, Stmt, Ty, VarId};

use super::Builder;

impl Builder<'_> {
    pub(super) fn arguments(&mut self, fun: FunId, depth: u32) -> Vec<Expr> {
        self.weight += self.program[fun].weight;
        let params = self.program[fun].params.clone();
        let lively = depth > 0
            && self.has(Feature::FreeExpressions)
            && self.may(Liberty::EvaluationOrder)
            && self.random.one_in(4);
        params.into_iter().map(|param| self.argument(param, depth, lively)).collect()
    }

    /// The arguments of a `lively` call have effects, which show the order of their evaluation.
    fn argument(&mut self, param: VarId, depth: u32, lively: bool) -> Expr {
        let ty = self.program[param].ty;
        match self.program[param].role {
            Role::Depth => {
                let rounds = self.random.between(1, 4);
                self.number(rounds.into())
            }
            Role::Reference => {
                let variable = Expr::Var(self.variable(ty));
                let grouped = self.may(Liberty::GroupedVariables) && self.random.one_in(12);
                if grouped { Expr::Group(Box::new(variable)) } else { variable }
            }
            _ if lively => self.effect(ty).unwrap_or_else(|| self.operand(ty, depth)),
            _ => self.operand(ty, depth),
        }
    }

    /// An expression that reads, assigns or calls, if there is one of this type.
    fn effect(&mut self, ty: Ty) -> Option<Expr> {
        if ty == Ty::Int && self.reads_in_expressions() {
            Some(Expr::Read)
        } else if ty == Ty::Int && self.has(Feature::AssignmentExpressions) {
            let var = Expr::Var(self.variable(ty));
            Some(Expr::assign(var.clone(), Expr::binary(Op::Add, var, self.literal(ty))))
        } else {
            self.callee(|result| result == ty).map(|fun| self.call(fun, 0))
        }
    }

    pub(super) fn call(&mut self, fun: FunId, depth: u32) -> Expr {
        Expr::Call(fun, self.arguments(fun, depth))
    }

    /// Emits a call, and gives the variable that receives its result, if one does.
    pub(super) fn call_statement(&mut self, fun: FunId, arguments: Vec<Expr>) -> Option<VarId> {
        let (call, result) = (Expr::Call(fun, arguments), self.program[fun].result);
        if result == Ty::Void || (self.has(Feature::DroppedResults) && self.random.one_in(8)) {
            self.emit(Stmt::Eval(call));
            return None;
        }
        let target = self.variable(result);
        self.emit(Stmt::assign(Expr::Var(target), call));
        Some(target)
    }

    /// Ends the body of `fun` with a call of `next` that is made while the depth is above zero.
    pub(super) fn recurse(&mut self, fun: FunId, next: FunId, locals: &[VarId]) {
        let (result, depth) = (self.program[fun].result, self.program[fun].params[0]);
        let ends_in_call = result == self.program[next].result
            && (result == Ty::Void || self.has(Feature::EarlyReturn))
            && self.random.one_in(3);
        let concludes_first = ends_in_call && result == Ty::Void;
        if concludes_first {
            self.conclude(fun, locals);
        }
        let test = self.less(self.number(0), Expr::Var(depth));
        let then = self.branch(|builder| {
            let arguments = builder.shallower_arguments(next, depth);
            if ends_in_call {
                builder.end_in_call(next, arguments, locals[0]);
            } else {
                builder.call_and_carry_on(next, arguments, locals[0], depth);
            }
        });
        self.emit(Stmt::If(test, then, None));
        if !concludes_first {
            self.conclude(fun, locals);
        }
    }

    fn shallower_arguments(&mut self, fun: FunId, depth: VarId) -> Vec<Expr> {
        let mut less = Expr::binary(Op::Sub, Expr::Var(depth), self.number(1));
        if !self.has(Feature::FreeExpressions) {
            let temporary = Expr::Var(self.variable(self.dialect.number));
            self.emit(Stmt::assign(temporary.clone(), less));
            less = temporary;
        }
        let mut arguments = self.arguments(fun, 1);
        arguments[0] = less;
        arguments
    }

    /// A call that is the last thing its function does, but for combining the result with `kept`.
    fn end_in_call(&mut self, fun: FunId, arguments: Vec<Expr>, kept: VarId) {
        let result = self.program[fun].result;
        let value = if result == Ty::Void || !self.has(Feature::FreeExpressions) {
            let Some(var) = self.call_statement(fun, arguments) else { return };
            Expr::Var(var)
        } else if result.is_number() && !self.random.one_in(3) {
            let (left, right) = self.random.shuffled(Expr::Var(kept), Expr::Call(fun, arguments));
            Expr::binary(self.random.pick(&[Op::Add, Op::Add, Op::Sub, Op::Mul]), left, right)
        } else {
            Expr::Call(fun, arguments)
        };
        self.emit(Stmt::Return(Some(value)));
    }

    /// A call after which `kept` and `depth` are used again, so they have to survive it.
    fn call_and_carry_on(&mut self, fun: FunId, arguments: Vec<Expr>, kept: VarId, depth: VarId) {
        let mut sum = Expr::Var(kept);
        if let Some(result) = self.call_statement(fun, arguments)
            && result != kept
            && self.program[result].ty == self.program[kept].ty
        {
            sum = Expr::binary(Op::Add, sum, Expr::Var(result));
        }
        self.emit(Stmt::assign(Expr::Var(kept), Expr::binary(Op::Add, sum, Expr::Var(depth))));
    }
}
