//! Types and their order. Assignability, joins and conversions all follow from the order.

use std::num::NonZeroU32;

/// A type: one of a language's base types, which its [`Lattice`] orders, or one that a program has
/// constructed, which that program's [`Types`](crate::Types) describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(NonZeroU32);

/// Types numbered below this are base types, so that a set of them fits in a word.
const BASE: usize = 64;
/// The number of a language's first type. The bottom and the top come before it.
const FIRST: usize = 3;

impl Type {
    /// The bottom of every lattice: the type of something that has already been reported.
    /// It fits everywhere, so one slip gives one message.
    pub const ERROR: Type = Type::numbered(1);

    /// The top of every lattice: the join of types that have nothing in common, and the type of
    /// a name that has none.
    pub const NONE: Type = Type::numbered(2);

    /// The type at `index` in a lattice's names. [`types!`](crate::types) does the counting.
    pub const fn new(index: u8) -> Type {
        assert!(FIRST + (index as usize) < BASE, "past 61 base types, use a `Constructor`");
        Type::numbered(FIRST + index as usize)
    }

    /// This type if the construct that has it `is_sound`, and otherwise the error type.
    #[inline]
    pub const fn when(self, is_sound: bool) -> Type {
        if is_sound { self } else { Type::ERROR }
    }

    /// Whether it belongs to the lattice, and was not constructed.
    #[inline]
    pub(crate) const fn is_base(self) -> bool {
        self.number() < BASE
    }

    pub(crate) const fn constructed(index: usize) -> Type {
        Type::numbered(BASE + index)
    }

    #[inline]
    pub(crate) const fn constructed_index(self) -> Option<usize> {
        self.number().checked_sub(BASE)
    }

    const fn numbered(number: usize) -> Type {
        Type(NonZeroU32::new(number as u32).expect("types are numbered from 1"))
    }

    #[inline]
    const fn number(self) -> usize {
        self.0.get() as usize
    }

    /// The set of just this type. No set holds a constructed type.
    #[inline]
    const fn bit(self) -> u64 {
        1u64.unbounded_shl(self.0.get())
    }
}

/// Declares a language's types as constants, and `TYPES` as their names for [`Lattice::flat`].
#[macro_export]
macro_rules! types {
    ($($(#[$doc:meta])* $constant:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum TypeIndex { $($constant),* }
        $($(#[$doc])* pub(crate) const $constant: $crate::Type = $crate::Type::new(TypeIndex::$constant as u8);)*
        const TYPES: &[&str] = &[$($name),*];
    };
}

/// A language's base types, ordered between [`Type::ERROR`] and [`Type::NONE`].
///
/// Of a constructed type it knows only that it fits itself. [`Types`](crate::Types) knows the rest.
#[derive(Debug)]
pub struct Lattice {
    names: &'static [&'static str],
    /// For each type, the set of those at or above it.
    above: [u64; BASE],
    valueless: u64,
    converting: bool,
}

impl Lattice {
    /// The lattice in which none of the named types is below another.
    pub const fn flat(names: &'static [&'static str]) -> Lattice {
        let mut above = [0; BASE];
        let mut index = 0;
        while index < above.len() {
            above[index] = 1 << index | Type::NONE.bit();
            index += 1;
        }
        above[Type::ERROR.number()] |= ((1 << names.len()) - 1) << FIRST;
        Lattice { names, above, valueless: 0, converting: false }
    }

    /// Puts `lower`, and so all that is below it, below `upper`.
    pub const fn below(mut self, lower: Type, upper: Type) -> Lattice {
        let mut index = 0;
        while index < self.above.len() {
            if self.above[index] & lower.bit() != 0 {
                self.above[index] |= self.above[upper.number()];
            }
            index += 1;
        }
        self
    }

    /// Says that `ty` has no values, so that it fits nowhere and joins with nothing.
    pub const fn valueless(self, ty: Type) -> Lattice {
        Lattice { valueless: self.valueless | ty.bit(), ..self }
    }

    /// Says that a value is converted when it is used at a type above its own.
    pub const fn converting(self) -> Lattice {
        Lattice { converting: true, ..self }
    }

    /// Whether a value is converted when it is used at a type above its own.
    pub fn converts(&self) -> bool {
        self.converting
    }

    /// The language's own types, without the bottom and the top.
    pub fn types(&self) -> impl Iterator<Item = Type> + Clone + use<> {
        (0..self.names.len() as u8).map(Type::new)
    }

    /// What the language calls `ty`.
    pub fn name(&self, ty: Type) -> &'static str {
        match ty {
            Type::ERROR => "?",
            Type::NONE => "no type",
            _ if !ty.is_base() => "a constructed type",
            _ => self.names.get(ty.number() - FIRST).copied().unwrap_or("no type"),
        }
    }

    /// The type called `name`, for a language that takes over this lattice.
    ///
    /// # Panics
    /// If there is none; in a constant, that stops the build.
    pub const fn named(&self, name: &str) -> Type {
        let mut index = 0;
        while index < self.names.len() {
            if crate::extend::same_name(self.names[index], name) {
                return Type::new(index as u8);
            }
            index += 1;
        }
        panic!("the lattice has no type of this name")
    }

    /// Whether there are values of type `ty`. There are none of a type such as `void`.
    #[inline]
    pub fn has_values(&self, ty: Type) -> bool {
        self.valueless & ty.bit() == 0
    }

    /// The order itself: whether `lower` is at or below `upper`.
    #[inline]
    pub(crate) fn is_subtype(&self, lower: Type, upper: Type) -> bool {
        if lower.is_base() && upper.is_base() {
            return self.above[lower.number()] & upper.bit() != 0;
        }
        lower == upper || lower == Type::ERROR || upper == Type::NONE
    }

    /// Whether a value of type `found` may stand where `expected` is asked for.
    #[inline]
    pub fn fits(&self, found: Type, expected: Type) -> bool {
        (found == expected || self.is_subtype(found, expected)) && self.has_values(found)
            || expected == Type::ERROR
    }

    /// The least type that values of both types fit, if there is one.
    #[inline]
    pub fn join(&self, a: Type, b: Type) -> Option<Type> {
        let bound = self.least_upper_bound(a, b);
        (bound != Type::NONE && self.has_values(bound)).then_some(bound)
    }

    /// The language's least type above both if `upward`, and otherwise its greatest below both.
    pub(crate) fn bound(&self, upward: bool, a: Type, b: Type) -> Option<Type> {
        let precedes = |x, y| if upward { self.is_subtype(x, y) } else { self.is_subtype(y, x) };
        let bounds = self.types().filter(|&ty| precedes(a, ty) && precedes(b, ty));
        bounds.clone().find(|&best| bounds.clone().all(|other| precedes(best, other)))
    }

    /// The greatest of the language's types at or above `ty`.
    pub fn widest(&self, ty: Type) -> Type {
        self.types().fold(ty, |widest, other| {
            if self.is_subtype(widest, other) && ty != Type::ERROR { other } else { widest }
        })
    }

    /// The pairs `(lower, upper)` with no type between them: the edges of a Hasse diagram.
    pub fn edges(&self) -> Vec<(Type, Type)> {
        let is_below = |a: Type, b: Type| a != b && self.is_subtype(a, b);
        let pairs = self.types().flat_map(|a| self.types().map(move |b| (a, b)));
        let has_between = |a, b| self.types().any(|c| is_below(a, c) && is_below(c, b));
        pairs.filter(|&(a, b)| is_below(a, b) && !has_between(a, b)).collect()
    }

    /// Tries every law of a lattice on every three types, and names the first that fails.
    pub fn broken_law(&self) -> Option<String> {
        let all: Vec<Type> = self.types().chain([Type::ERROR, Type::NONE]).collect();
        let pairs = || all.iter().flat_map(|&a| all.iter().map(move |&b| (a, b)));
        pairs().flat_map(|(a, b)| all.iter().map(move |&c| [a, b, c])).find_map(|types| {
            let (law, _) = self.laws(types).into_iter().find(|(_, holds)| !holds)?;
            Some(format!("{law} fails for {:?}", types.map(|ty| self.name(ty))))
        })
    }

    /// A finite order with a bottom and all joins has all meets too, so these are enough.
    fn laws(&self, [a, b, c]: [Type; 3]) -> [(&'static str, bool); 9] {
        let le = |a, b| self.is_subtype(a, b);
        let join = |a, b| self.least_upper_bound(a, b);
        [
            ("reflexivity", le(a, a)),
            ("antisymmetry", !(le(a, b) && le(b, a)) || a == b),
            ("transitivity", !(le(a, b) && le(b, c)) || le(a, c)),
            ("bottom and top", le(Type::ERROR, a) && le(a, Type::NONE)),
            ("the join as an upper bound", le(a, join(a, b)) && le(b, join(a, b))),
            ("the join as the least bound", !(le(a, c) && le(b, c)) || le(join(a, b), c)),
            ("idempotence", join(a, a) == a),
            ("commutativity", join(a, b) == join(b, a)),
            ("associativity", join(a, join(b, c)) == join(join(a, b), c)),
        ]
    }

    #[inline]
    fn least_upper_bound(&self, a: Type, b: Type) -> Type {
        if self.is_subtype(a, b) {
            return b;
        }
        if self.is_subtype(b, a) {
            return a;
        }
        let above = |ty: Type| self.above.get(ty.number()).copied().unwrap_or(0);
        self.types().find(|&ty| above(ty) == above(a) & above(b)).unwrap_or(Type::NONE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::types! { A = "a", B = "b", C = "c", D = "d", }

    #[test]
    fn a_diamond_joins_at_its_top() {
        let diamond = Lattice::flat(TYPES).below(B, D).below(A, B).below(A, C).below(C, D);
        assert_eq!(diamond.broken_law(), None);
        assert_eq!(diamond.join(B, C), Some(D));
        assert!(diamond.fits(A, D) && !diamond.fits(B, C));
        assert_eq!(diamond.edges(), [(A, B), (A, C), (B, D), (C, D)]);
    }

    #[test]
    fn orders_that_are_no_lattice_are_caught() {
        let bowtie = Lattice::flat(TYPES).below(A, C).below(A, D).below(B, C).below(B, D);
        assert!(bowtie.broken_law().is_some());
        let cycle = Lattice::flat(TYPES).below(A, B).below(B, A);
        assert!(cycle.broken_law().is_some());
    }

    #[test]
    fn the_error_type_fits_both_ways_and_a_valueless_type_nowhere() {
        let lattice = Lattice::flat(TYPES).valueless(D);
        assert!(lattice.fits(Type::ERROR, A) && lattice.fits(A, Type::ERROR));
        assert!(!lattice.fits(D, D));
        assert_eq!((lattice.join(D, D), lattice.join(A, B)), (None, None));
    }
}
