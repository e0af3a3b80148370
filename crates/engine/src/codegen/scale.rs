//! Multiplies and divides integers by constants, with cheaper instructions than those take.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, types};

use super::translate::Translator;
use crate::ir::Binary;

impl Translator<'_> {
    /// A factor next to a power of two takes a shift and one more step.
    pub(super) fn times(&mut self, a: clif::Value, factor: i64) -> clif::Value {
        let is_power = |number: i64| factor > 2 && number.count_ones() == 1;
        let (op, power) = match [factor.wrapping_sub(1), factor.wrapping_add(1)] {
            [below, _] if is_power(below) => (Binary::Add, below),
            [_, above] if is_power(above) => (Binary::Subtract, above),
            _ => {
                let factor = self.constant(self.type_of(a), factor);
                return self.builder.ins().imul(a, factor);
            }
        };
        let shifted = self.builder.ins().ishl_imm_u(a, i64::from(power.trailing_zeros()));
        self.wrapping(op, shifted, a)
    }

    /// The wrapped product with a factor above 1, and whether it is wrong. That depends on `a`
    /// alone, so nothing waits for the test.
    pub(super) fn checked_times(
        &mut self,
        a: clif::Value,
        is_natural: bool,
        factor: i64,
    ) -> (clif::Value, clif::Value) {
        let greatest = i64::MAX >> (64 - self.type_of(a).bits());
        let (low, high) = (if is_natural { 0 } else { !greatest / factor }, greatest / factor);
        let above_low = self.builder.ins().iadd_imm_s(a, -low);
        let beyond = IntCC::UnsignedGreaterThan;
        (self.times(a, factor), self.builder.ins().icmp_imm_u(beyond, above_low, high - low))
    }

    /// Divides by a constant above 1 with shifts or a multiplication.
    pub(super) fn divide_by_constant(
        &mut self,
        op: Binary,
        a: clif::Value,
        divisor: i64,
    ) -> clif::Value {
        let is_power = divisor.count_ones() == 1;
        let shift = i64::from(divisor.ilog2());
        match op {
            Binary::NaturalDivide | Binary::FloorDivide if is_power => {
                self.builder.ins().sshr_imm_u(a, shift)
            }
            Binary::NaturalDivide => self.times_reciprocal(a, divisor, false),
            Binary::FloorDivide => {
                // For a negative number, the floor of a / d is the complement of !a / d.
                let sign = self.sign(a);
                let natural = self.builder.ins().bxor(a, sign);
                let quotient = self.times_reciprocal(natural, divisor, false);
                self.builder.ins().bxor(quotient, sign)
            }
            Binary::Divide if is_power => {
                let sign = self.sign(a);
                let bias = self.builder.ins().band_imm_u(sign, divisor - 1);
                let biased = self.builder.ins().iadd(a, bias);
                self.builder.ins().sshr_imm_u(biased, shift)
            }
            Binary::Divide => {
                let (floor, sign) = (self.times_reciprocal(a, divisor, true), self.sign(a));
                self.builder.ins().isub(floor, sign)
            }
            _ => {
                let division =
                    if op == Binary::Remainder { Binary::Divide } else { Binary::NaturalDivide };
                let quotient = self.divide_by_constant(division, a, divisor);
                let product = self.builder.ins().imul_imm_s(quotient, divisor);
                self.builder.ins().isub(a, product)
            }
        }
    }

    /// Multiplies by the reciprocal of a divisor that is no power of two, rounded up to as many
    /// bits as make the floor of the product exact (Granlund and Montgomery's method).
    fn times_reciprocal(&mut self, a: clif::Value, divisor: i64, signed: bool) -> clif::Value {
        let (bits, log) = (self.type_of(a).bits(), divisor.ilog2());
        let reciprocal = ((1_u128 << (bits + log)) / divisor as u128 + 1) as i64;
        let reciprocal = self.constant(types::I64, reciprocal);
        if bits == 32 {
            let emit = self.builder.ins();
            let wide =
                if signed { emit.sextend(types::I64, a) } else { emit.uextend(types::I64, a) };
            let product = self.builder.ins().imul(wide, reciprocal);
            let quotient = self.builder.ins().sshr_imm_u(product, i64::from(bits + log));
            return self.builder.ins().ireduce(types::I32, quotient);
        }
        let high = if signed {
            // The reciprocal has its top bit set, so as a signed factor it is 2^64 too small.
            let high = self.builder.ins().smulhi(a, reciprocal);
            self.builder.ins().iadd(high, a)
        } else {
            self.builder.ins().umulhi(a, reciprocal)
        };
        self.builder.ins().sshr_imm_u(high, i64::from(log))
    }

    /// All ones if `value` is negative, else zero.
    fn sign(&mut self, value: clif::Value) -> clif::Value {
        let bits = self.type_of(value).bits();
        self.builder.ins().sshr_imm_u(value, i64::from(bits - 1))
    }
}
