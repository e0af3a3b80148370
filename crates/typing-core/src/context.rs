//! The state of one run of a checker: reporting, and drawing conclusions.
//! Names, expected types, operators and calls have modules of their own.

use syntax_core::{
    Diagnostic, Diagnostics, MAX_DEPTH, Source, Span, Suggester, Symbol, deeper_than, quoted,
};

use crate::derivation::{Claim, Derivation, Event};
use crate::facts::Facts;
use crate::lattice::Type;
use crate::records::Fields;
use crate::rule::Rule;
use crate::symbols::{DeclId, SymbolTable};
use crate::system::TypeSystem;
use crate::table::Types;

/// How much a checker writes down besides its diagnostics. Each level includes the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Record {
    /// Only the symbol table.
    #[default]
    Nothing,
    /// Links, types and widenings.
    Facts,
    /// The derivation.
    Derivation,
}

/// An expression that has been checked.
#[derive(Clone, Copy, Debug)]
pub struct Typed {
    /// Its type.
    pub ty: Type,
    /// Its whole text.
    pub span: Span,
    /// Its index in [`Facts`], once [`Checker::expression`](crate::Checker::expression) has set it.
    pub(crate) node: u32,
}

impl Typed {
    /// Text of a known type that is not an expression node, such as an assigned name.
    #[inline]
    pub const fn new(ty: Type, span: Span) -> Typed {
        Typed { ty, span, node: u32::MAX }
    }
}

impl Default for Typed {
    fn default() -> Typed {
        Typed::new(Type::ERROR, Span::default())
    }
}

/// The outcome of checking.
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// Errors and warnings, in the language's order.
    pub diagnostics: Diagnostics,
    /// Symbols, links and types.
    pub facts: Facts,
    /// The derivation, if it was asked for.
    pub derivation: Option<Derivation>,
}

/// What a checker works with: Γ, the type system, and the record of its findings.
pub struct Context<'a> {
    pub(crate) source: &'a Source,
    pub(crate) system: &'static TypeSystem,
    pub(crate) record: Record,
    pub(crate) facts: Facts,
    pub(crate) derivation: Derivation,
    pub(crate) diagnostics: Diagnostics,
    pub(crate) suggester: Suggester,
    /// Uses of undeclared names, each with the index of its diagnostic.
    pub(crate) undeclared: Vec<(usize, Symbol)>,
    /// The arguments of the calls being checked, innermost last.
    pub(crate) arguments: Vec<Typed>,
    pub(crate) fields: Fields,
    /// The function whose body is being checked, and the result type that it is written with.
    pub(crate) enclosing: Option<(DeclId, Type)>,
    pub(crate) last_rule: Option<&'static Rule>,
    pub(crate) depth: u32,
    pub(crate) max_depth: u32,
    /// The start of the statement at hand.
    pub(crate) place: u32,
    pub(crate) too_deep_at: Option<u32>,
    /// The name for which [`Facts::reachable`] is recorded.
    pub(crate) probe: Option<Span>,
}

impl<'a> Context<'a> {
    /// A context in which only the outermost scope is open.
    pub fn new(source: &'a Source, system: &'static TypeSystem, record: Record) -> Context<'a> {
        let facts = Facts {
            types: Types::new(system.lattice),
            symbols: SymbolTable::new(source.span()),
            links: Default::default(),
            expressions: Vec::new(),
            declared_by: Vec::new(),
            reachable: Vec::new(),
        };
        Context {
            source,
            system,
            record,
            facts,
            derivation: Derivation::default(),
            diagnostics: Diagnostics::default(),
            suggester: Suggester::default(),
            undeclared: Vec::new(),
            arguments: Vec::new(),
            fields: Fields::default(),
            enclosing: None,
            last_rule: None,
            depth: 0,
            max_depth: MAX_DEPTH,
            place: 0,
            too_deep_at: None,
            probe: None,
        }
    }

    /// Asks for [`Facts::reachable`] about the name at `span`.
    #[must_use]
    pub fn probing(self, span: Span) -> Context<'a> {
        Context { probe: Some(span), record: self.record.max(Record::Facts), ..self }
    }

    /// Refuses a program that nests deeper than `levels`, for a host with a small stack.
    #[must_use]
    pub fn nesting(self, levels: u32) -> Context<'a> {
        Context { max_depth: levels.min(MAX_DEPTH), ..self }
    }

    /// Concludes the whole program by `rule`.
    pub fn finish(mut self, rule: &'static Rule) -> Checked {
        if let Some(place) = self.too_deep_at {
            let diagnostics = deeper_than(self.max_depth, Span::at(place)).into();
            return Checked { diagnostics, facts: self.facts, derivation: None };
        }
        self.derive(rule, self.source.span(), Claim::Program);
        self.explain_undeclared();
        self.diagnostics.sort(self.system.in_text_order);
        let derivation = (self.record == Record::Derivation).then_some(self.derivation);
        Checked { diagnostics: self.diagnostics, facts: self.facts, derivation }
    }

    /// The scopes and declarations so far.
    #[inline]
    pub fn symbols(&self) -> &SymbolTable {
        &self.facts.symbols
    }

    /// The text at `span`.
    #[inline]
    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The place just after the program's last visible character.
    pub fn end(&self) -> Span {
        Span::at(self.source.text().trim_end().len() as u32)
    }

    /// The text at `span` as messages quote it.
    pub fn quote(&self, span: Span) -> String {
        quoted(self.text(span))
    }

    /// A type as messages quote it.
    pub fn quote_type(&self, ty: Type) -> String {
        format!("`{}`", self.types().written_name(ty))
    }

    /// Concludes by `rule` that the expression at `span` has type `ty`.
    #[inline]
    pub fn judge(&mut self, rule: &'static Rule, span: Span, ty: Type) -> Typed {
        if self.record != Record::Nothing {
            self.last_rule = Some(rule);
            self.derive(rule, span, Claim::HasType(ty));
        }
        Typed::new(ty, span)
    }

    /// Types the parentheses at `span` around `inner`, where a language has no rule for them.
    #[inline]
    pub fn group(&mut self, span: Span, inner: Typed) -> Typed {
        match self.last_rule {
            Some(rule) => self.judge(rule, span, inner.ty),
            None => Typed::new(inner.ty, span),
        }
    }

    /// Concludes by `rule` that the construct at `span` is well typed, if its parts are.
    #[inline]
    pub fn conclude(&mut self, rule: &'static Rule, span: Span) {
        self.derive(rule, span, Claim::WellTyped);
    }

    /// Notes by `rule` a fact about the text at `span`, such as "is visible in its own body".
    #[inline]
    pub fn observe(&mut self, rule: &'static Rule, span: Span, property: &'static str) {
        self.note(rule, span, Claim::Is(property));
    }

    /// A side condition of `rule`: the text at `span` has `property` if `holds`, and otherwise
    /// `error` is reported. Returns `holds`.
    #[inline]
    pub fn demand(
        &mut self,
        rule: &'static Rule,
        holds: bool,
        (span, property): (Span, &'static str),
        error: impl FnOnce(&Self) -> Diagnostic,
    ) -> bool {
        if holds {
            self.observe(rule, span, property);
        } else {
            self.report(rule, error(self));
        }
        holds
    }

    /// Reports a breach of `rule`.
    #[cold]
    pub fn report(&mut self, rule: &'static Rule, error: Diagnostic) {
        let (span, reason) = (error.span, error.message.clone());
        self.report_as(rule, error, span, reason);
    }

    /// Warns, without changing the verdict.
    #[cold]
    pub fn warn(&mut self, warning: Diagnostic) {
        self.diagnostics.push(warning);
    }

    /// Reports a breach of `rule` that a derivation shows at `span`, as `reason`.
    pub(crate) fn report_as(
        &mut self,
        rule: &'static Rule,
        mut error: Diagnostic,
        span: Span,
        reason: String,
    ) {
        self.note(rule, span, Claim::Fails(reason.replace('`', "").into()));
        error.help = error.help.or_else(|| self.system.advice(rule).map(String::from));
        self.diagnostics.push(error);
    }

    #[inline]
    pub(crate) fn enter(&mut self, title: &'static str, span: Span, function: Option<DeclId>) {
        self.facts.symbols.enter(title, span, function);
        self.log(Event::Enter(self.symbols().current()));
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        self.log(Event::Leave(self.symbols().current()));
        self.facts.symbols.leave();
    }

    #[inline]
    pub(crate) fn log(&mut self, event: Event) {
        if self.record == Record::Derivation {
            self.derivation.events.push(event);
        }
    }

    #[inline]
    pub(crate) fn derive(&mut self, rule: &'static Rule, span: Span, claim: Claim) {
        if self.record == Record::Derivation {
            self.derivation.conclude(rule, span, claim);
        }
    }

    #[inline]
    pub(crate) fn note(&mut self, rule: &'static Rule, span: Span, claim: Claim) {
        if self.record == Record::Derivation {
            self.derivation.note(rule, span, claim);
        }
    }
}
