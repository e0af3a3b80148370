//! Builds what is done with arrays: indexing, filling, sweeping and printing.

use typelab_dialect::{Expr, Feature, Liberty, Op, Role, Stmt, Ty, VarId};

use super::Builder;

/// An array of up to this many elements is set and printed without a loop.
const SHORT: u32 = 5;

fn element_at(array: VarId, index: u32) -> Expr {
    Expr::element(array, Expr::Int(index.into()))
}

impl Builder<'_> {
    /// How many elements every array of this type has, so that a parameter is safe to index.
    pub(super) fn least_length(&self, ty: Ty) -> u32 {
        match ty {
            Ty::Sized(_, size) => size,
            Ty::Array(Ty::Int) if self.style.long_arrays => 10,
            _ => SHORT - 2,
        }
    }

    /// One of the language's array types whose cells are of type `cell`.
    pub(super) fn array_of(&mut self, cell: Ty) -> Option<Ty> {
        let mut types = self.dialect.variables.to_vec();
        types.retain(|ty| ty.is_array() && ty.base() == cell);
        self.random.any(&types)
    }

    /// A list of `length` items for an array of type `ty`.
    pub(super) fn list(&mut self, ty: Ty, length: u32) -> Vec<Expr> {
        (0..length).map(|_| self.fitting(ty.base(), 0)).collect()
    }

    /// What a new array starts as: a list, another array, or nothing.
    pub(super) fn array_initialiser(&mut self, ty: Ty) -> Option<Expr> {
        let Ty::Sized(_, size) = ty else { return None };
        match self.random.below(4) {
            0 => None,
            1 if self.has(Feature::ArrayCopies) => {
                self.random.recent(&self.readable(ty)).map(Expr::Var)
            }
            _ => self.has(Feature::ArrayLists).then(|| Expr::List(self.list(ty, size))),
        }
    }

    /// Copies one array to another and changes a cell, which shows that they are still two.
    pub(super) fn copy_array(&mut self, ty: Ty) {
        let (target, mut source) = (self.variable(ty), self.variable(ty));
        if source == target {
            source = self.global(ty);
        }
        self.emit(Stmt::assign(Expr::Var(target), Expr::Var(source)));
        let change = Stmt::assign(self.element(source), self.literal(ty.base()));
        self.emit(change);
        self.show(target);
    }

    /// An element whose index is in range.
    pub(super) fn element(&mut self, array: VarId) -> Expr {
        let length = self.program[array].length;
        let mut counters = self.readable(Ty::Int);
        counters.retain(|&var| {
            self.program[var].role == Role::Counter && self.program[var].length <= length
        });
        let index = match self.random.any(&counters) {
            Some(counter) => Expr::Var(counter),
            None if self.dialect.has_op(Op::Mod) && self.random.one_in(6) => {
                // A remainder has its dividend's sign, so this is in range for any integer.
                let length = Expr::Int(length.into());
                let rest = Expr::binary(Op::Mod, self.stored(Ty::Int), length.clone());
                Expr::binary(Op::Mod, Expr::binary(Op::Add, rest, length.clone()), length)
            }
            None => Expr::Int(self.random.below(length).into()),
        };
        Expr::element(array, index)
    }

    /// Assignments of literals to a short array's elements, or to a few of a long one's.
    pub(super) fn literal_elements(&mut self, array: VarId) -> Vec<Stmt> {
        let (ty, length) = (self.program[array].ty.base(), self.program[array].length);
        let leaves_gaps = length > SHORT && self.may(Liberty::UnsetVariables);
        let indices = (0..length).step_by(if leaves_gaps { 3 } else { 1 });
        indices.map(|at| Stmt::assign(element_at(array, at), self.literal(ty))).collect()
    }

    /// Gives every element a value.
    pub(super) fn fill(&mut self, array: VarId) {
        let ty = self.program[array].ty.base();
        self.counted(self.program[array].length, false, |builder, counter| {
            let mut value = builder.expr(ty, 1);
            if ty.is_number() {
                value = Expr::binary(Op::Add, value, counter.clone());
            }
            builder.emit(Stmt::assign(Expr::element(array, counter), value));
        });
    }

    /// A loop that adds up, scales or shifts arrays. One turn may use what the last one stored.
    pub(super) fn sweep(&mut self) -> Option<()> {
        let ty = self.array_of(Ty::Int)?;
        let arrays = self.readable(ty);
        let arrays = [self.random.recent(&arrays)?, self.random.recent(&arrays)?];
        let reach = self.random.below(2);
        let turns = self.program[arrays[0]].length.min(self.program[arrays[1]].length) - reach;
        self.counted(turns, false, |builder, counter| {
            let element = |builder: &mut Self| {
                let index = match builder.random.between(0, reach) {
                    0 => counter.clone(),
                    ahead => Expr::binary(Op::Add, counter.clone(), Expr::Int(ahead.into())),
                };
                Expr::element(builder.random.pick(&arrays), index)
            };
            for _ in 0..builder.random.between(1, 2) {
                let op = builder.random.pick(&[Op::Add, Op::Sub, Op::Mul]);
                let (left, right) = (element(builder), builder.leaf(Ty::Int));
                let value = Expr::binary(op, left, right);
                let stmt = if builder.random.one_in(3) {
                    let sum = Expr::Var(builder.variable(Ty::Int));
                    Stmt::assign(sum.clone(), Expr::binary(Op::Add, sum, value))
                } else {
                    Stmt::assign(element(builder), value)
                };
                builder.emit(stmt);
            }
        })
    }

    /// The items that print an array on one line. If it is too long for that, this emits a loop
    /// that prints it, and gives `None`.
    pub(super) fn listed(&mut self, array: VarId) -> Option<Vec<Expr>> {
        let length = self.program[array].length;
        if self.has(Feature::PrintsArrays) {
            return Some(vec![Expr::Var(array)]);
        } else if length <= SHORT {
            return Some((0..length).map(|at| element_at(array, at)).collect());
        }
        self.counted(length, false, |builder, counter| {
            builder.emit(Stmt::Print(vec![Expr::element(array, counter)]));
        });
        None
    }
}
