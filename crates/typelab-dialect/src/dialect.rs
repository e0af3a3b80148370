//! What the generator has to know about a language.

use crate::fault::Fault;
use crate::feature::{Arithmetic, Feature, Input, Liberty, Namespaces, Output};
use crate::model::Program;
use crate::print::Page;
use crate::slip::Slip;
use crate::types::{Op, Ty};

/// Rules by name, each with the ways to break it.
pub type Faults = &'static [(&'static str, &'static [Fault])];

/// Declares the parts of a dialect, each with its default and a setter of the same name.
macro_rules! parts {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $ty:ty = $default:expr,)*) => {
        /// A language, described as data. In a list of types, a repeated one is chosen more often.
        ///
        /// It starts as [`Dialect::new`] or [`Dialect::extending`], and a method sets each part:
        ///
        /// ```
        /// use typelab_dialect::{Dialect, Feature, Page, Ty};
        ///
        /// static LAST_YEAR: Dialect =
        ///     Dialect::new(|_, _| Page::new(2)).features(&[Feature::While]);
        /// static THIS_YEAR: Dialect = Dialect::extending(&LAST_YEAR)
        ///     .features(&[Feature::Until])
        ///     .variables(&[Ty::Int, Ty::Text]);
        ///
        /// assert!(THIS_YEAR.has(Feature::While) && THIS_YEAR.has(Feature::Until));
        /// ```
        #[derive(Clone, Copy, Debug)]
        pub struct Dialect {
            base: Option<&'static Dialect>,
            print: fn(&Dialect, &Program) -> Page,
            $($(#[$doc])* $visibility $name: $ty,)*
        }

        impl Dialect {
            /// A language of integers and little else, whose programs `print` writes.
            pub const fn new(print: fn(&Dialect, &Program) -> Page) -> Dialect {
                Dialect { base: None, print, $($name: $default,)* }
            }

            $(
                $(#[$doc])*
                #[must_use]
                pub const fn $name(self, $name: $ty) -> Dialect {
                    Dialect { $name, ..self }
                }
            )*
        }
    };
}

parts! {
    /// What it has of the things that not all languages have.
    features: &'static [Feature] = &[],
    /// What it lacks, although the dialect that it extends has it.
    without: &'static [Feature] = &[],
    /// Each operator with its spelling. An empty spelling takes an inherited operator away.
    operators: &'static [(Op, &'static str)] = &[],
    /// The ways to break each scope rule that can fail.
    scope_faults: Faults = &[],
    /// The ways to break each type rule that can fail.
    type_faults: Faults = &[],
    /// The ways to make a syntax error.
    slips: &'static [Slip] = &[],
    /// What its course leaves open, each under the name of the decision that settles it.
    open: &'static [(&'static str, Liberty)] = &[],
    /// How the names of its variables and functions relate.
    pub names: Namespaces = Namespaces::Shared,
    /// How it computes.
    pub arithmetic: Arithmetic = Arithmetic::Checked,
    /// How it reads, if it can.
    pub input: Option<Input> = None,
    /// How it writes.
    pub output: Output = Output::Single,
    /// The type of whole-number literals.
    pub number: Ty = Ty::Int,
    /// The type of comparisons and conditions.
    pub truth: Ty = Ty::Int,
    /// The types of variables.
    pub variables: &'static [Ty] = &[Ty::Int],
    /// The types of parameters.
    pub parameters: &'static [Ty] = &[Ty::Int],
    /// The types of functions' results.
    pub results: &'static [Ty] = &[Ty::Int, Ty::Void],
    /// The types that comparisons are made at.
    pub comparable: &'static [Ty] = &[Ty::Int],
    /// The least and the greatest number of parameters.
    pub arity: (u32, u32) = (0, 5),
    /// The limit on a function's local variables, if there is one.
    pub most_locals: Option<u32> = None,
    /// Texts that show what a string literal may hold, beyond a plain word.
    pub texts: &'static [&'static str] = &["Word"],
}

impl Dialect {
    /// A language that is `base` and more. The features, operators, faults, slips and open points
    /// that it is given add to those of `base`. Any other part replaces that of `base`.
    pub const fn extending(base: &'static Dialect) -> Dialect {
        Dialect {
            base: Some(base),
            features: &[],
            without: &[],
            operators: &[],
            scope_faults: &[],
            type_faults: &[],
            slips: &[],
            open: &[],
            ..*base
        }
    }

    /// Has `print` write its programs.
    #[must_use]
    pub const fn printer(self, print: fn(&Dialect, &Program) -> Page) -> Dialect {
        Dialect { print, ..self }
    }

    /// Writes a program.
    pub fn print(&self, program: &Program) -> Page {
        (self.print)(self, program)
    }

    /// Whether the language has `feature`.
    pub fn has(&self, feature: Feature) -> bool {
        let inherits = self.base.is_some_and(|base| base.has(feature));
        self.features.contains(&feature) || inherits && !self.without.contains(&feature)
    }

    /// Whether the language has the operator.
    pub fn has_op(&self, op: Op) -> bool {
        !self.spell(op).is_empty()
    }

    /// The operator as written, or nothing if the language lacks it.
    pub fn spell(&self, op: Op) -> &'static str {
        match self.operators.iter().find(|(known, _)| *known == op) {
            Some((_, text)) => text,
            None => self.base.map_or("", |base| base.spell(op)),
        }
    }

    /// Those of `ops` that the language has.
    pub fn among(&self, ops: &[Op]) -> Vec<Op> {
        ops.iter().copied().filter(|&op| self.has_op(op)).collect()
    }

    /// The types whose values may stand where `ty` is wanted, `ty` last.
    pub fn fitting(&self, ty: Ty) -> Vec<Ty> {
        match ty {
            Ty::Real if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real],
            Ty::Text if self.has(Feature::Widening) => vec![Ty::Int, Ty::Real, Ty::Text],
            _ => vec![ty],
        }
    }

    /// The rules that can be broken, scope rules first.
    pub fn breakable(&self) -> Vec<&'static str> {
        let mut rules = Vec::new();
        for (rule, _) in self.all_faults() {
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
        rules
    }

    /// The ways to break `rule`.
    pub fn ways_to_break(&self, rule: &str) -> Vec<Fault> {
        let lists = self.all_faults().into_iter().filter(|(name, _)| *name == rule);
        lists.flat_map(|(_, faults)| faults).copied().collect()
    }

    /// Whether `rule` is listed among the scope rules.
    pub fn is_scope_rule(&self, rule: &str) -> bool {
        self.gather(|dialect| dialect.scope_faults).iter().any(|(name, _)| *name == rule)
    }

    /// The ways to make a syntax error.
    pub fn all_slips(&self) -> Vec<Slip> {
        self.gather(|dialect| dialect.slips)
    }

    /// What the course leaves open, each with the name of its decision.
    pub fn open_points(&self) -> Vec<(&'static str, Liberty)> {
        self.gather(|dialect| dialect.open)
    }

    /// The name of each decision that it mentions, as often as it does.
    pub fn decisions(&self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.open_points().into_iter().map(|(name, _)| name).collect();
        names.extend(self.all_slips().iter().filter_map(|slip| slip.decision));
        for fault in self.all_faults().into_iter().flat_map(|(_, faults)| faults) {
            if let Fault::Open(name, _) = fault {
                names.push(name);
            }
        }
        names
    }

    fn all_faults(&self) -> Vec<(&'static str, &'static [Fault])> {
        [self.gather(|dialect| dialect.scope_faults), self.gather(|dialect| dialect.type_faults)]
            .concat()
    }

    /// One list of each dialect that this one extends, the oldest first, and then its own.
    fn gather<T: Copy>(&self, list: fn(&Dialect) -> &'static [T]) -> Vec<T> {
        let mut items = self.base.map_or(Vec::new(), |base| base.gather(list));
        items.extend(list(self));
        items
    }
}
