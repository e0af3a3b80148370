//! Builds an expression of a wanted type.

use typelab_dialect::{Arithmetic, Expr, Feature, Input, Liberty, Op, Ty};

use super::Builder;

const WORDS: &[&str] = &["Red", "Green", "Blue", "North", "South", "Apple", "Stone", "River", "A"];

/// Sums and differences are the most common: they keep values small and lose nothing.
const OPERATORS: &[Op] = {
    use Op::{Add, Div, Mod, Mul, Neg, Sqrt, Sub};
    &[Add, Add, Add, Add, Sub, Sub, Sub, Mul, Mul, Div, Div, Mod, Neg, Sqrt]
};

impl Builder<'_> {
    /// An expression of exactly type `ty`, with operators nested at most about `depth` deep.
    pub(super) fn expr(&mut self, ty: Ty, depth: u32) -> Expr {
        match ty {
            Ty::Void => {
                let fun = self.function_returning(ty);
                self.call(fun, 0)
            }
            Ty::Array(_) | Ty::Sized(..) => Expr::Var(self.variable(ty)),
            Ty::Pointer(target) => self.pointer(ty, *target),
            Ty::Bool if depth > 0 || !self.dialect.variables.contains(&ty) => self.condition(depth),
            _ if depth == 0 || self.random.one_in(6) => self.leaf(ty),
            _ => self.rarity(ty, depth - 1).unwrap_or_else(|| self.operation(ty, depth - 1)),
        }
    }

    /// An expression whose type is `ty`, or one that widens to it.
    pub(super) fn fitting(&mut self, ty: Ty, depth: u32) -> Expr {
        let ty = self.random.recent(&self.dialect.fitting(ty)).unwrap_or(ty);
        self.expr(ty, depth)
    }

    /// An expression for a place that some languages keep for names and literals.
    pub(super) fn operand(&mut self, ty: Ty, depth: u32) -> Expr {
        let depth =
            if self.has(Feature::FreeExpressions) { self.random.between(0, depth) } else { 0 };
        self.fitting(ty, depth)
    }

    pub(super) fn leaf(&mut self, ty: Ty) -> Expr {
        if self.random.one_in(4) { self.literal(ty) } else { self.stored(ty) }
    }

    /// The contents of a variable, an element or a pointer's target; failing those, a literal.
    pub(super) fn stored(&mut self, ty: Ty) -> Expr {
        self.indirect(ty)
            .or_else(|| self.random.recent(&self.readable(ty)).map(Expr::Var))
            .unwrap_or_else(|| self.literal(ty))
    }

    /// Something of type `ty` that may be assigned.
    pub(super) fn place(&mut self, ty: Ty) -> Expr {
        self.indirect(ty).unwrap_or_else(|| Expr::Var(self.variable(ty)))
    }

    /// Now and then, an element or a pointer's target of type `ty`.
    fn indirect(&mut self, ty: Ty) -> Option<Expr> {
        let holder = self.random.pick(self.dialect.variables);
        if holder == ty || holder.base() != ty {
            return None;
        }
        let var = self.random.recent(&self.readable(holder))?;
        Some(if holder.is_array() {
            self.element(var)
        } else {
            Expr::unary(Op::Deref, Expr::Var(var))
        })
    }

    fn pointer(&mut self, ty: Ty, target: Ty) -> Expr {
        match self.random.recent(&self.readable(ty)) {
            Some(pointer) if self.random.one_in(3) => Expr::Var(pointer),
            _ => match self.place(target) {
                Expr::Unary(Op::Deref, pointer) => *pointer,
                place => Expr::unary(Op::Address, place),
            },
        }
    }

    /// A whole number as the language writes it.
    pub(super) fn number(&self, value: i64) -> Expr {
        match self.dialect.number {
            _ if value < 0 && self.dialect.has_op(Op::Neg) => {
                Expr::unary(Op::Neg, self.number(-value))
            }
            Ty::Real => Expr::Real(value as f64),
            _ => Expr::Int(value),
        }
    }

    pub(super) fn literal(&mut self, ty: Ty) -> Expr {
        let signed = !self.dialect.has_op(Op::Neg) || self.has(Feature::FreeExpressions);
        let large = self.style.large_numbers && self.random.one_in(4);
        match ty {
            Ty::Bool => Expr::Bool(self.random.one_in(2)),
            Ty::Text => {
                let texts = if self.random.one_in(4) { self.dialect.texts } else { WORDS };
                let text = self.random.pick(texts);
                let is_barred = text.contains(['\\', '\t', '\n']) && !self.may(Liberty::Escapes);
                Expr::Text(if is_barred { WORDS[0] } else { text }.to_owned())
            }
            Ty::Real if large => Expr::Real(self.random.pick(&[1e15, 4e17, 0.00002, 0.0001])),
            Ty::Real if ty != self.dialect.number => {
                Expr::Real(self.random.pick(&[0.5, 1.5, 2.0, 0.25, 3.75, 0.1, 10.0, 2.2, 7.0]))
            }
            Ty::Real if signed && self.random.one_in(8) => {
                Expr::Real(self.random.pick(&[0.5, 1.5, 2.25, -0.5, 12.5]))
            }
            _ => {
                let size = match self.dialect.arithmetic {
                    Arithmetic::Checked if large => {
                        self.random.pick(&[1 << 31, (1 << 53) + 1, 1 << 40])
                    }
                    _ if large => {
                        self.random.pick(&[i32::MAX.into(), 1 << 30, 65537, 1_000_000_007])
                    }
                    _ if self.random.one_in(5) => self.random.below(100).into(),
                    _ => self.random.between(1, 9).into(),
                };
                let negative = signed && self.random.one_in(8);
                self.number(if negative { -size } else { size })
            }
        }
    }

    /// Now and then, a form other than plain arithmetic.
    fn rarity(&mut self, ty: Ty, depth: u32) -> Option<Expr> {
        if !self.has(Feature::FreeExpressions) {
            return None;
        }
        match self.random.below(24) {
            0..=5 => self.callee(|result| result == ty).map(|fun| self.call(fun, depth)),
            6 => Some(Expr::Group(Box::new(self.operation(ty, depth)))),
            7 if ty == self.dialect.truth => Some(self.condition(depth)),
            8 if self.has(Feature::AssignmentExpressions) => {
                Some(Expr::assign(self.place(ty), self.expr(ty, depth)))
            }
            9 | 10 if self.reads_in_expressions() && ty == Ty::Int => Some(Expr::Read),
            _ => None,
        }
    }

    pub(super) fn reads_in_expressions(&self) -> bool {
        self.style.reads && self.dialect.input == Some(Input::Expression)
    }

    fn operation(&mut self, ty: Ty, depth: u32) -> Expr {
        let op = match ty {
            Ty::Text if self.has(Feature::Widening) => Op::Add,
            Ty::Text => return self.leaf(ty),
            _ => self.random.pick(&self.dialect.among(OPERATORS)),
        };
        let is_barred = op == Op::Div && ty == Ty::Int && !self.may(Liberty::IntegerDivision);
        let op = if is_barred { Op::Sub } else { op };
        let first = if depth == 0 { self.stored(ty) } else { self.expr(ty, depth) };
        let exact = self.dialect.arithmetic == Arithmetic::Basic;
        let second = match op {
            Op::Neg => return Expr::unary(op, first),
            Op::Sqrt => return self.root(),
            Op::Div if exact => {
                let divisor = self.random.pick(&[2, 2, 2, 4, -2]);
                self.number(divisor)
            }
            Op::Div | Op::Mod if !self.random.one_in(5) => {
                let divisor = self.random.pick(&[2, 3, 4, 5, 7, 10, -2, -3]);
                self.number(divisor)
            }
            Op::Mul if exact || self.random.one_in(2) => self.leaf(ty),
            _ => {
                let depth = self.random.between(0, depth);
                self.fitting(ty, depth)
            }
        };
        let second = self.other_than(&first, second, ty);
        let swap = matches!(op, Op::Add | Op::Sub | Op::Mul) && self.random.one_in(4);
        if swap { Expr::binary(op, second, first) } else { Expr::binary(op, first, second) }
    }

    /// `value`, or a literal if it only repeats `used`: `x - x` and `x = x` test little.
    pub(super) fn other_than(&mut self, used: &Expr, value: Expr, ty: Ty) -> Expr {
        if value == *used && ty == ty.base() { self.literal(ty) } else { value }
    }

    /// The root of a square, which is exact.
    fn root(&mut self) -> Expr {
        let square = match self.leaf(self.dialect.number) {
            Expr::Real(x) => Expr::Real(x * x),
            side => Expr::binary(Op::Mul, side.clone(), side),
        };
        Expr::unary(Op::Sqrt, square)
    }

    /// The number `value`, alone or combined with another in a way that keeps it relevant.
    pub(super) fn combined(&mut self, value: Expr, ty: Ty) -> Expr {
        if self.random.one_in(3) {
            return value;
        }
        let op = self.random.pick(&[Op::Add, Op::Sub]);
        let other = self.operand(ty, 1);
        let other = self.other_than(&value, other, ty);
        Expr::binary(op, value, other)
    }

    /// A truth value, with connectives nested at most `depth` deep.
    pub(super) fn condition(&mut self, depth: u32) -> Expr {
        let simple = self.has(Feature::SimpleConditions);
        let ops = self.dialect.among(&[Op::And, Op::Or, Op::Not]);
        if let Some(op) = self.random.any(&ops).filter(|_| depth > 0 && self.random.one_in(3)) {
            let depth = if simple { 0 } else { depth - 1 };
            return match op {
                Op::Not => Expr::unary(op, self.condition(depth)),
                Op::And if !simple && self.random.one_in(4) => self.guarded_division(),
                _ => Expr::binary(op, self.condition(depth), self.condition(depth)),
            };
        }
        if self.dialect.variables.contains(&self.dialect.truth) && self.random.one_in(6) {
            return self.stored(self.dialect.truth);
        }
        let ty = self.random.pick(self.dialect.comparable);
        let ops = self.dialect.among(Op::COMPARISONS);
        let left =
            if !simple && self.random.one_in(3) { self.expr(ty, 1) } else { self.stored(ty) };
        let right = if self.random.one_in(2) { self.literal(ty) } else { self.fitting(ty, 0) };
        let right = self.other_than(&left, right, ty);
        Expr::binary(self.random.pick(&ops), left, right)
    }

    /// A condition that does not hold.
    pub(super) fn never(&self) -> Expr {
        Expr::binary(Op::Eq, self.number(1), self.number(2))
    }

    /// A test that divides by zero unless `and` stops at its first operand.
    fn guarded_division(&mut self) -> Expr {
        let number = self.dialect.number;
        let (dividend, value) = (self.stored(number), self.stored(number));
        let zero = Expr::binary(Op::Sub, value.clone(), value);
        let quotient = Expr::binary(Op::Div, dividend, zero.clone());
        Expr::binary(Op::And, self.less(self.number(0), zero), self.less(self.number(1), quotient))
    }

    /// `small < large` for whole numbers, with whichever operator the language has.
    pub(super) fn less(&self, small: Expr, large: Expr) -> Expr {
        let is_literal = matches!(small, Expr::Int(_) | Expr::Real(_));
        match (small, large) {
            (small, large) if self.dialect.has_op(Op::Lt) && !is_literal => {
                Expr::binary(Op::Lt, small, large)
            }
            (small, large) if self.dialect.has_op(Op::Gt) => Expr::binary(Op::Gt, large, small),
            (Expr::Int(small), large) => Expr::binary(Op::Le, Expr::Int(small + 1), large),
            (small, Expr::Int(large)) => Expr::binary(Op::Le, small, Expr::Int(large - 1)),
            (small, large) => Expr::unary(Op::Not, Expr::binary(Op::Le, large, small)),
        }
    }
}
