//! Rules, declared once. Diagnostics, derivations, explanations and grading all read these.

use syntax_core::{Diagnostic, Phase, Span};

/// One scope or type rule of a language.
///
/// The judgements of an inference rule are plain Unicode text, such as `Γ ⊢ e : int`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The name in the language's definition, such as `call-arity`.
    pub name: &'static str,
    /// [`Phase::Scope`] or [`Phase::Type`].
    pub phase: Phase,
    /// What the rule is about, in terms that all languages share.
    pub concept: Concept,
    /// The rule in words.
    pub statement: &'static str,
    /// What stands above the line of the inference rule.
    pub premises: &'static [&'static str],
    /// What stands below it.
    pub conclusion: &'static str,
    /// Why the language has the rule.
    pub reason: &'static str,
    /// What the rule forbids, as a plural noun phrase. `None` if the rule cannot fail.
    pub mistake: Option<&'static str>,
}

impl Rule {
    /// Starts a scope rule.
    pub const fn scope(name: &'static str, concept: Concept) -> Rule {
        Rule { phase: Phase::Scope, ..Rule::typing(name, concept) }
    }

    /// Starts a type rule.
    pub const fn typing(name: &'static str, concept: Concept) -> Rule {
        Rule {
            name,
            phase: Phase::Type,
            concept,
            statement: "",
            premises: &[],
            conclusion: "",
            reason: "",
            mistake: None,
        }
    }

    /// Gives the rule in words.
    pub const fn states(self, statement: &'static str) -> Rule {
        Rule { statement, ..self }
    }

    /// Gives the rule as an inference rule.
    pub const fn infers(self, premises: &'static [&'static str], conclusion: &'static str) -> Rule {
        Rule { premises, conclusion, ..self }
    }

    /// Says why the language has the rule.
    pub const fn because(self, reason: &'static str) -> Rule {
        Rule { reason, ..self }
    }

    /// Marks the rule as one that can fail. `mistake` completes "this compiler accepts ...".
    pub const fn forbids(self, mistake: &'static str) -> Rule {
        Rule { mistake: Some(mistake), ..self }
    }

    /// Whether a program can break the rule, so that it names a diagnostic.
    pub const fn can_fail(&self) -> bool {
        self.mistake.is_some()
    }

    /// The error for a breach of this rule at `span`.
    pub fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.phase, span, message).rule(self.name)
    }
}

/// Declares a language's rules as constants, and `ALL` as the table of them in order.
///
/// After `shown in FIGURES;` each rule takes its premises and conclusion from the first
/// [figure](crate::Figure) in that text that names it.
///
/// A language that extends another starts with `from BASE, use A_RULE, ANOTHER_RULE;`. It then has
/// all the rules of that [`TypeSystem`](crate::TypeSystem), and a constant for each one listed.
/// A rule of its own replaces the one of the same name.
#[macro_export]
macro_rules! rules {
    (shown in $figures:path; $($constant:ident = $rule:expr;)*) => {
        $crate::rules! { $($constant = {
            const RULE: $crate::Rule = $rule;
            const FIGURE: &$crate::extend::Quoted =
                &$crate::extend::Quoted::first($figures, RULE.name);
            FIGURE.given_to(RULE)
        };)* }
    };
    (from $base:path, use $($taken:ident),*; $($constant:ident = $rule:expr;)*) => {
        $(pub(crate) const $taken: &$crate::Rule = $base.named(stringify!($taken));)*
        $(pub(crate) const $constant: &$crate::Rule = &$rule;)*
        pub(crate) const ALL: &[&$crate::Rule] = {
            const OWN: &[&$crate::Rule] = &[$($constant),*];
            const LEN: usize = $crate::extend::merged_len($base.rules, OWN);
            &$crate::extend::merged::<LEN>($base.rules, OWN)
        };
    };
    ($($constant:ident = $rule:expr;)*) => {
        $(pub(crate) const $constant: &$crate::Rule = &$rule;)*
        pub(crate) const ALL: &[&$crate::Rule] = &[$($constant),*];
    };
}

macro_rules! concepts {
    ($($variant:ident = $name:literal, $about:literal;)*) => {
        /// A topic that rules of different languages have in common.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Concept {
            $(#[doc = $about] $variant,)*
        }

        impl Concept {
            /// Every concept.
            pub const ALL: &[Concept] = &[$(Concept::$variant),*];

            /// The name that users type.
            pub const fn name(self) -> &'static str {
                match self { $(Concept::$variant => $name,)* }
            }

            /// What the concept covers, as a sentence.
            pub const fn about(self) -> &'static str {
                match self { $(Concept::$variant => $about,)* }
            }
        }
    };
}

concepts! {
    Program = "program", "What a whole program consists of.";
    Scope = "scope", "Which constructs open a scope, and what it holds.";
    Shadowing = "shadowing", "Whether an inner name may hide an outer one.";
    Duplicate = "duplicate", "Which names may not be declared twice.";
    Lookup = "lookup", "Which declarations a use of a name can reach.";
    Declaration = "declaration", "The type that a declaration gives its name.";
    Function = "function", "How functions and procedures are declared and checked.";
    Literal = "literal", "The types of literals.";
    Name = "name", "The type of a name that is used as a value.";
    Grouping = "grouping", "Forms that only pass on the type of their one part.";
    Arithmetic = "arithmetic", "The operands and results of arithmetic.";
    Comparison = "comparison", "Which values can be compared.";
    Logic = "logic", "The operands and results of logical operators.";
    Conversion = "conversion", "Where a value changes its type without being asked.";
    Memory = "memory", "Arrays and pointers.";
    Assignment = "assignment", "What can be assigned, and to what.";
    Call = "call", "What can be called, and where.";
    Arity = "arity", "How many arguments a call has.";
    Argument = "argument", "How arguments are matched with parameters.";
    Return = "return", "Where a function returns, and with what.";
    Condition = "condition", "What can decide a branch or a loop.";
    Statement = "statement", "Sequences, and statements that are always well typed.";
    Input = "input", "What can be read.";
    Output = "output", "What can be printed.";
}
