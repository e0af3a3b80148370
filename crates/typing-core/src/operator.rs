//! Matching an operator with its operands.

use syntax_core::Span;

use crate::context::{Context, Typed};
use crate::expect::{Role, Wanted};
use crate::lattice::Type;
use crate::rule::Rule;

/// The typing rule of a unary or binary operator.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    rule: &'static Rule,
    /// The type that every operand must fit.
    bound: Type,
    /// Whether operands are used at their join, and not at `bound`.
    joins: bool,
    /// `None` for the type that the operands are used at.
    result: Option<Type>,
}

impl Operator {
    /// Every operand has type `operand`, and so has the result.
    pub const fn on(rule: &'static Rule, operand: Type) -> Operator {
        Operator { rule, bound: operand, joins: false, result: None }
    }

    /// The operands have a join that fits `bound`. They are used at it, and it is the result.
    pub const fn joining(rule: &'static Rule, bound: Type) -> Operator {
        Operator { joins: true, ..Operator::on(rule, bound) }
    }

    /// The same demands, with another result.
    pub const fn giving(self, result: Type) -> Operator {
        Operator { result: Some(result), ..self }
    }
}

impl Context<'_> {
    /// Types the operator at `symbol`, which stands before its `operand`.
    #[inline]
    pub fn prefix(&mut self, operator: &Operator, symbol: Span, operand: Typed) -> Typed {
        self.apply(operator, symbol, [operand], symbol.to(operand.span))
    }

    /// Types the operator at `symbol`, which stands between its `operands`.
    #[inline]
    pub fn infix(&mut self, operator: &Operator, symbol: Span, operands: [Typed; 2]) -> Typed {
        self.apply(operator, symbol, operands, operands[0].span.to(operands[1].span))
    }

    /// Types the operation at `span`, whose operator is written at `symbol`.
    /// If it or an operand is faulty, it has the error type.
    #[inline]
    pub fn apply<const N: usize>(
        &mut self,
        operator: &Operator,
        symbol: Span,
        operands: [Typed; N],
        span: Span,
    ) -> Typed {
        let lattice = self.system.lattice;
        let is_sound =
            |operand: &Typed| operand.ty != Type::ERROR && lattice.fits(operand.ty, operator.bound);
        if !operands.iter().all(is_sound) {
            self.report_operands(operator, symbol, &operands);
            return self.judge(operator.rule, span, Type::ERROR);
        }
        let join = |so_far: Type, operand: &Typed| {
            lattice.join(so_far, operand.ty).unwrap_or(operator.bound)
        };
        let used_at =
            if operator.joins { operands.iter().fold(Type::ERROR, join) } else { operator.bound };
        for operand in operands {
            self.accept(operator.rule, operand, used_at);
        }
        self.judge(operator.rule, span, operator.result.unwrap_or(used_at))
    }

    #[cold]
    fn report_operands(&mut self, operator: &Operator, symbol: Span, operands: &[Typed]) {
        let is_misfit = |operand: &Typed| !self.system.lattice.fits(operand.ty, operator.bound);
        let misfits: Vec<Typed> = operands.iter().copied().filter(is_misfit).collect();
        if !misfits.is_empty() {
            let role = Role::Operand(symbol);
            self.report_mismatch(
                operator.rule,
                &misfits,
                Wanted::any(&[operator.bound]),
                role,
                self.system.blame,
            );
        }
    }
}
