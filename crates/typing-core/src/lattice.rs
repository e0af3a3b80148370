//! Types and their order. Assignability, joins and conversions all follow from the order.

/// A type of one language: an element of its [`Lattice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u8);

impl Type {
    /// The bottom of every lattice: the type of something that has already been reported.
    /// It fits everywhere, so one slip gives one message.
    pub const ERROR: Type = Type(30);

    /// The top of every lattice: the join of types that have nothing in common, and the type of
    /// a name that has none.
    pub const NONE: Type = Type(31);

    /// The type at `index` in a lattice's names. [`types!`](crate::types) does the counting.
    pub const fn new(index: u8) -> Type {
        assert!(index < Type::ERROR.0, "a lattice has at most 30 types");
        Type(index)
    }

    /// This type if the construct that has it `is_sound`, and otherwise the error type.
    #[inline]
    pub const fn when(self, is_sound: bool) -> Type {
        if is_sound { self } else { Type::ERROR }
    }

    const fn bit(self) -> u32 {
        1 << self.0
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

/// A language's types, ordered between [`Type::ERROR`] and [`Type::NONE`].
#[derive(Debug)]
pub struct Lattice {
    names: &'static [&'static str],
    /// For each type, the set of those at or above it.
    above: [u32; 32],
    valueless: u32,
    converting: bool,
}

impl Lattice {
    /// The lattice in which none of the named types is below another.
    pub const fn flat(names: &'static [&'static str]) -> Lattice {
        let mut above = [0; 32];
        let mut index = 0;
        while index < above.len() {
            above[index] = 1 << index | Type::NONE.bit();
            index += 1;
        }
        above[Type::ERROR.0 as usize] |= (1 << names.len()) - 1;
        Lattice { names, above, valueless: 0, converting: false }
    }

    /// Puts `lower`, and so all that is below it, below `upper`.
    pub const fn below(mut self, lower: Type, upper: Type) -> Lattice {
        let mut index = 0;
        while index < self.above.len() {
            if self.above[index] & lower.bit() != 0 {
                self.above[index] |= self.above[upper.0 as usize];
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
        (0..self.names.len() as u8).map(Type)
    }

    /// What the language calls `ty`.
    pub fn name(&self, ty: Type) -> &'static str {
        match ty {
            Type::ERROR => "?",
            _ => self.names.get(usize::from(ty.0)).copied().unwrap_or("no type"),
        }
    }

    /// The order itself: whether `lower` is at or below `upper`.
    #[inline]
    fn is_subtype(&self, lower: Type, upper: Type) -> bool {
        self.above[usize::from(lower.0 % 32)] & upper.bit() != 0
    }

    /// Whether a value of type `found` may stand where `expected` is asked for.
    #[inline]
    pub fn fits(&self, found: Type, expected: Type) -> bool {
        self.is_subtype(found, expected) && self.valueless & found.bit() == 0
            || expected == Type::ERROR
    }

    /// The least type that values of both types fit, if there is one.
    #[inline]
    pub fn join(&self, a: Type, b: Type) -> Option<Type> {
        let bound = self.least_upper_bound(a, b);
        (bound != Type::NONE && self.valueless & bound.bit() == 0).then_some(bound)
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
        let above = |ty: Type| self.above[usize::from(ty.0)];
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
