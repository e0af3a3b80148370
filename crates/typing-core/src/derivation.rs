//! The steps that a checker records as it goes. A [proof](crate::proof) is made from them.
//!
//! A checker concludes after it has checked the parts. So the premises of a conclusion are just
//! the steps, not yet used, that lie inside its span, and checkers never have to pass them around.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use syntax_core::{Source, Span, count, shorten};

use crate::facts::Facts;
use crate::figure::FigureError;
use crate::lattice::Type;
use crate::proof::Proof;
use crate::rule::Rule;
use crate::symbols::{DeclId, Kind, ScopeId};

/// A tree of steps. It is stored flat, so that it can be of any depth.
#[derive(Debug, Default)]
pub struct Derivation {
    steps: Vec<Step>,
    premises: Vec<u32>,
    /// The steps that are not yet the premise of another.
    unused: Vec<u32>,
    pub(crate) events: Vec<Event>,
    /// Made when it is first asked for.
    pub(crate) proof: OnceLock<Result<Box<Proof>, FigureError>>,
}

/// Something that a checker does with its symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// It opens a scope. The outermost one is open from the start.
    Enter(ScopeId),
    /// It closes a scope.
    Leave(ScopeId),
    /// It declares a name.
    Declare(DeclId),
    /// It refuses the name at the span, which this declaration already has.
    Duplicate(Span, DeclId),
    /// It looks up the name at the span, and finds this.
    LookUp(Span, Option<DeclId>),
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    /// The rule.
    pub rule: &'static Rule,
    /// The text that the step is about.
    pub span: Span,
    /// Whether the step and all its premises hold.
    pub holds: bool,
    pub(crate) claim: Claim,
    premises: Range<u32>,
}

/// What a step says about the text at its span.
#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Program,
    WellTyped,
    HasType(Type),
    Declares(DeclId),
    Hides(DeclId),
    Means(DeclId),
    Fits {
        found: Type,
        expected: Type,
    },
    Widens {
        from: Type,
        to: Type,
    },
    Arity(usize),
    IsA(Kind),
    /// The text is, or has, what these words say.
    Is(&'static str),
    /// What went wrong.
    Fails(Box<str>),
}

impl Derivation {
    /// The conclusion about the whole program.
    pub fn root(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// Every step, premises before their conclusion.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// What the checker did with its symbol table, in order.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The premises of `step`, in the order checked.
    pub fn premises(
        &self,
        step: &Step,
    ) -> impl DoubleEndedIterator<Item = &Step> + ExactSizeIterator + Clone + use<'_> {
        let ids = &self.premises[step.premises.start as usize..step.premises.end as usize];
        ids.iter().map(|&id| &self.steps[id as usize])
    }

    /// Adds a step without premises.
    pub(crate) fn note(&mut self, rule: &'static Rule, span: Span, claim: Claim) {
        self.add(rule, span, claim, self.unused.len());
    }

    /// Adds a step whose premises are the unused steps inside `span`.
    pub(crate) fn conclude(&mut self, rule: &'static Rule, span: Span, claim: Claim) {
        let is_inside = |&&id: &&u32| {
            matches!(claim, Claim::Program) || span.contains(self.steps[id as usize].span)
        };
        let inside = self.unused.iter().rev().take_while(is_inside).count();
        self.add(rule, span, claim, self.unused.len() - inside);
    }

    fn add(&mut self, rule: &'static Rule, span: Span, claim: Claim, first_premise: usize) {
        let start = self.premises.len() as u32;
        let mut holds = !matches!(claim, Claim::Fails(_) | Claim::HasType(Type::ERROR));
        for id in self.unused.drain(first_premise..) {
            let premise = &self.steps[id as usize];
            holds &= premise.holds;
            // `int ≤ int` adds nothing to the rule that asks for it.
            let is_idle =
                matches!(premise.claim, Claim::Fits { found, expected } if found == expected);
            if !(is_idle && premise.rule.name == rule.name) {
                self.premises.push(id);
            }
        }
        self.unused.push(self.steps.len() as u32);
        let premises = start..self.premises.len() as u32;
        self.steps.push(Step { rule, span, holds, claim, premises });
    }
}

impl Step {
    /// The judgement, such as `Γ ⊢ x + 1 : int`. Long program text is cut short.
    pub fn judgement(&self, source: &Source, facts: &Facts) -> String {
        let text = excerpt(source.slice(self.span));
        let name = |ty: Type| facts.types.name(ty);
        let line = |id: DeclId| source.line(facts.symbols[id].name.span.start).to_string();
        match self.claim {
            Claim::Program => "⊢ program ok".to_owned(),
            Claim::WellTyped => ["Γ ⊢ ", &text, " ok"].concat(),
            Claim::HasType(ty) => ["Γ ⊢ ", &text, " : ", &name(ty)].concat(),
            Claim::Declares(id) => format!("Γ gains {text} : {}", facts.signature(id)),
            Claim::Hides(id) => {
                format!("{text} hides the {} of line {}", facts.symbols[id].kind.name(), line(id))
            }
            Claim::Means(id) => {
                ["Γ(", &text, ") = ", &facts.signature(id), ", declared on line ", &line(id)]
                    .concat()
            }
            Claim::Fits { found, expected } => [name(found), name(expected)].join(" ≤ "),
            Claim::Widens { from, to } => format!("{text} widens: {} ≤ {}", name(from), name(to)),
            Claim::Arity(number) => format!("{text} takes {}", count(number, "argument")),
            Claim::IsA(kind) => format!("{text} is a {}", kind.name()),
            Claim::Is(property) => [&text, " ", property].concat(),
            Claim::Fails(ref reason) => reason.to_string(),
        }
    }

    /// Where the name that this step looks up, or hides, is declared.
    pub fn declaration(&self, facts: &Facts) -> Option<Span> {
        let (Claim::Means(id) | Claim::Hides(id)) = self.claim else { return None };
        Some(facts.symbols[id].name.span)
    }

    /// Whether the step converts a value.
    pub fn is_widening(&self) -> bool {
        matches!(self.claim, Claim::Widens { .. })
    }

    /// Whether the step is about the program, a function, a statement or a list of them.
    pub fn is_statement(&self) -> bool {
        matches!(self.claim, Claim::Program | Claim::WellTyped)
    }

    /// Whether the step is a side condition, such as a look-up, and not of the form `Γ ⊢ ...`.
    pub fn is_condition(&self) -> bool {
        self.premises.is_empty() && !matches!(self.claim, Claim::WellTyped | Claim::HasType(_))
    }

    /// Whether the step declares a name.
    pub fn is_declaration(&self) -> bool {
        matches!(self.claim, Claim::Declares(_))
    }

    /// Whether this is the very premise that fails, and not a step that rests on it.
    pub fn is_fault(&self) -> bool {
        matches!(self.claim, Claim::Fails(_))
    }
}

/// `text` on one line, or its first and last words if it is long. The work does not grow with it.
pub(crate) fn excerpt(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 44;
    if text.len() <= LONGEST && text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return Cow::Borrowed(text.trim());
    }
    let head = &text[..text.floor_char_boundary(8 * LONGEST)];
    let lines: Vec<&str> = head.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let line = lines.join(" ").replace('\t', " ");
    if head.len() == text.len() && line.chars().count() <= LONGEST {
        return shorten(&line).into_owned().into();
    }
    let start = &line[..line.floor_char_boundary(LONGEST - 6)];
    let start = start.rsplit_once(' ').map_or(start, |(words, _)| words);
    let tail = &text[text.ceil_char_boundary(text.len().saturating_sub(6))..];
    let end = tail.trim_end().rsplit_once(char::is_whitespace).map_or("", |(_, word)| word);
    shorten(format!("{start} … {end}").trim_end()).into_owned().into()
}
