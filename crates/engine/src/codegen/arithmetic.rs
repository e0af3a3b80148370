//! Arithmetic and comparisons. No instruction chosen here can trap.

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, types};

use super::translate::{Translator, machine_type};
use crate::ir::*;

impl<'a> Translator<'a> {
    pub(super) fn unary(&mut self, inst: &Inst) -> clif::Value {
        let (operand, ty) = (self.value(inst.args[0]), machine_type(inst.ty));
        let emit = self.builder.ins();
        match inst.op {
            Op::Negate => emit.fneg(operand),
            Op::Root => emit.sqrt(operand),
            Op::Not => emit.icmp_imm_u(IntCC::Equal, operand, 0),
            _ if inst.ty == Type::F64 => emit.fcvt_from_sint(ty, operand),
            _ => emit.uextend(ty, operand),
        }
    }

    /// Whether a condition fails, in a form that fuses with a branch.
    pub(super) fn negation(&mut self, condition: Value) -> clif::Value {
        match self.function.body[condition] {
            Inst { op: Op::Compare(comparison), args: [a, b, _], .. }
                if self.is_at_hand([a, b]) =>
            {
                self.compare(comparison, [a, b], false)
            }
            Inst { op: Op::Below, args: [a, b, _], .. } if self.is_at_hand([a, b]) => {
                let [a, b] = [a, b].map(|operand| self.value(operand));
                self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, a, b)
            }
            _ => {
                let holds = self.value(condition);
                self.builder.ins().icmp_imm_u(IntCC::Equal, holds, 0)
            }
        }
    }

    /// Whether the comparison has this `truth`.
    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        [a, b]: [Value; 2],
        truth: bool,
    ) -> clif::Value {
        let (whole, float) = conditions(comparison);
        // Where there is no NaN, the kind of equality that takes one branch will do.
        let float = match float {
            FloatCC::Equal if self.job.code.has_finite_floats => FloatCC::UnorderedOrEqual,
            FloatCC::NotEqual if self.job.code.has_finite_floats => FloatCC::OrderedNotEqual,
            _ => float,
        };
        let (whole, float) =
            if truth { (whole, float) } else { (whole.complement(), float.complement()) };
        let ty = self.function.body[a].ty;
        let [mut a, mut b] = [a, b].map(|operand| self.in_register(operand));
        if let Type::Pointer(_) = ty {
            let dangling = self.constant(types::I64, DANGLING);
            [a, b] = [a, b].map(|pointer| self.builder.ins().umax(pointer, dangling));
        }
        match ty {
            Type::F64 => self.builder.ins().fcmp(float, a, b),
            _ => self.builder.ins().icmp(whole, a, b),
        }
    }

    pub(super) fn binary(&mut self, op: Binary, inst: &Inst) -> clif::Value {
        let [mut a, mut b, _] = inst.args;
        // The machine can take a constant from memory only as the second operand.
        if matches!(op, Binary::Add | Binary::Multiply) && self.function.body[a].bits().is_some() {
            (a, b) = (b, a);
        }
        let constant = self.function.body[b].bits();
        let (a, b) = (self.in_register(a), self.value(b));
        let emit = self.builder.ins();
        match (op, inst.ty) {
            (Binary::Add, Type::F64) => emit.fadd(a, b),
            (Binary::Subtract, Type::F64) => emit.fsub(a, b),
            (Binary::Multiply, Type::F64) => emit.fmul(a, b),
            (_, Type::F64) => emit.fdiv(a, b),
            (Binary::Multiply, _) if let Some(factor) = constant => self.times(a, factor),
            _ if !op.divides() => self.wrapping(op, a, b),
            _ => match constant {
                Some(divisor @ 2..) => self.divide_by_constant(op, a, divisor),
                _ => self.divide(op, a, b),
            },
        }
    }

    /// An operation other than a division, on integers or vectors of them.
    pub(super) fn wrapping(&mut self, op: Binary, a: clif::Value, b: clif::Value) -> clif::Value {
        match op {
            Binary::Add => self.builder.ins().iadd(a, b),
            Binary::Subtract => self.builder.ins().isub(a, b),
            Binary::Multiply => self.builder.ins().imul(a, b),
            _ => self.builder.ins().band(a, b),
        }
    }

    pub(super) fn checked(&mut self, op: Binary, inst: &'a Inst) -> clif::Value {
        let (result, failed) = self.overflowing(op, inst);
        let guard = Some(inst.args[2]).filter(|&guard| guard != Value::NONE);
        self.stop_if(failed, guard, inst, |this| this.operand_words(inst));
        result
    }

    /// The wrapped result, and whether it is wrong.
    fn overflowing(&mut self, op: Binary, inst: &Inst) -> (clif::Value, clif::Value) {
        let [a, b] = [inst.args[0], inst.args[1]].map(|operand| self.value(operand));
        let [left, right] = [0, 1].map(|index| &self.function.body[inst.args[index]]);
        // If an operand's sign is known, the result must lie on that side of the other operand.
        // That comparison fuses with its branch, which a test of the overflow flag does not.
        let side = match (op, right.bits()) {
            (Binary::Add, Some(..0)) => Some((IntCC::SignedGreaterThan, a)),
            (Binary::Subtract, Some(..0)) => Some((IntCC::SignedLessThan, a)),
            (Binary::Add, _) if right.is_natural => Some((IntCC::SignedLessThan, a)),
            (Binary::Add, _) if left.is_natural => Some((IntCC::SignedLessThan, b)),
            (Binary::Subtract, _) if right.is_natural => Some((IntCC::SignedGreaterThan, a)),
            _ => None,
        };
        match (op, side) {
            (_, Some((wrong, other))) => {
                let result = self.wrapping(op, a, b);
                (result, self.builder.ins().icmp(wrong, result, other))
            }
            (Binary::Add, _) => self.builder.ins().sadd_overflow(a, b),
            (Binary::Subtract, _) => self.builder.ins().ssub_overflow(a, b),
            (Binary::Multiply, _) => match (left.bits(), right.bits()) {
                (_, Some(factor @ 2..)) => self.checked_times(a, left.is_natural, factor),
                (Some(factor @ 2..), _) => self.checked_times(b, right.is_natural, factor),
                _ => self.builder.ins().smul_overflow(a, b),
            },
            _ => {
                // Only the least integer over -1 gives a negative quotient of two negatives.
                let result = self.binary(op, inst);
                let signs = self.builder.ins().band(a, b);
                let signs = self.builder.ins().band(signs, result);
                (result, self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0))
            }
        }
    }

    /// An operand that has to be in a register.
    fn in_register(&mut self, operand: Value) -> clif::Value {
        let function = self.function;
        match &function.body[operand] {
            Inst { op: Op::Constant(bits), ty: Type::F64, .. }
                if *bits != 0 && self.loop_end.is_some() =>
            {
                self.load_constant(types::F64, bits)
            }
            _ => self.value(operand),
        }
    }

    pub(super) fn type_of(&self, value: clif::Value) -> clif::Type {
        self.builder.func.dfg.value_type(value)
    }

    fn divide(&mut self, op: Binary, a: clif::Value, b: clif::Value) -> clif::Value {
        match op {
            Binary::NaturalDivide => return self.builder.ins().udiv(a, b),
            Binary::NaturalRemainder => return self.builder.ins().urem(a, b),
            Binary::Remainder => return self.builder.ins().srem(a, b),
            _ => {}
        }
        // The machine's division traps on the least integer over -1, so that goes another way.
        let [negate, usual, done] = [(); 3].map(|()| self.builder.create_block());
        let ty = self.type_of(a);
        let result = self.builder.append_block_param(done, ty);
        let minus_one = self.constant(ty, -1);
        let negates = self.builder.ins().icmp(IntCC::Equal, b, minus_one);
        self.builder.ins().brif(negates, negate, &[], usual, &[]);
        self.builder.set_cold_block(negate);
        self.continue_in(negate);
        let negated = self.builder.ins().ineg(a);
        self.builder.ins().jump(done, &[negated.into()]);
        self.continue_in(usual);
        let mut quotient = self.builder.ins().sdiv(a, b);
        if op == Binary::FloorDivide {
            let (lower, exact) = (self.builder.create_block(), self.builder.create_block());
            let signs = self.builder.ins().bxor(a, b);
            let differ = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0);
            self.builder.ins().brif(differ, lower, &[], exact, &[]);
            self.continue_in(exact);
            self.builder.ins().jump(done, &[quotient.into()]);
            self.builder.set_cold_block(lower);
            self.continue_in(lower);
            let product = self.builder.ins().imul(quotient, b);
            let inexact = self.builder.ins().icmp(IntCC::NotEqual, product, a);
            let inexact = self.builder.ins().uextend(ty, inexact);
            quotient = self.builder.ins().isub(quotient, inexact);
        }
        self.builder.ins().jump(done, &[quotient.into()]);
        self.continue_in(done);
        result
    }
}

/// What Cranelift calls a comparison of integers, and of floats.
pub(super) fn conditions(comparison: Comparison) -> (IntCC, FloatCC) {
    match comparison {
        Comparison::Equal => (IntCC::Equal, FloatCC::Equal),
        Comparison::NotEqual => (IntCC::NotEqual, FloatCC::NotEqual),
        Comparison::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
        Comparison::LessOrEqual => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Comparison::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        Comparison::GreaterOrEqual => {
            (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual)
        }
    }
}
