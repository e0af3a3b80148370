//! Declaring names and resolving their uses.

use syntax_core::{Diagnostic, Name, Span};

use crate::context::{Context, Record, Typed};
use crate::derivation::{Claim, Event};
use crate::expect::Role;
use crate::lattice::Type;
use crate::rule::Rule;
use crate::symbols::{DeclId, Declaration, Kind, Parameter, SymbolTable};

/// One way in which a language declares names.
#[derive(Clone, Copy, Debug)]
pub struct Binder {
    kind: Kind,
    typed_by: &'static Rule,
    pub(crate) unique_by: &'static Rule,
}

impl Binder {
    /// Declares names of `kind`. They get their type by the rule `typed_by`, and a second
    /// declaration in one scope breaks `unique_by`.
    pub const fn new(kind: Kind, typed_by: &'static Rule, unique_by: &'static Rule) -> Binder {
        Binder { kind, typed_by, unique_by }
    }
}

/// A name with the declaration that it means.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Use {
    /// Where the name is used.
    pub span: Span,
    /// The declaration.
    pub id: DeclId,
    /// What it declares.
    pub kind: Kind,
    /// The declared type; for a function, that of its result.
    pub ty: Type,
}

impl Use {
    /// The declared type, or the error type if resolving failed.
    #[inline]
    pub fn type_of(found: Option<Use>) -> Type {
        found.map_or(Type::ERROR, |found| found.ty)
    }

    /// The name as something that has a type.
    #[inline]
    pub fn typed(self) -> Typed {
        Typed::new(self.ty, self.span)
    }
}

impl Context<'_> {
    /// Declares `name` in the current scope. For a duplicate this returns the earlier declaration.
    #[inline]
    pub fn declare(&mut self, binder: &Binder, name: Name, ty: Type) -> DeclId {
        self.declare_callable(binder, name, ty, [])
    }

    /// Declares a function or procedure in the current scope.
    pub fn declare_callable(
        &mut self,
        binder: &Binder,
        name: Name,
        result: Type,
        parameters: impl IntoIterator<Item = Parameter>,
    ) -> DeclId {
        match self.facts.symbols.insert(name, binder.kind, result, parameters) {
            Ok(id) => {
                if self.record != Record::Nothing {
                    self.record_declaration(binder, id);
                }
                id
            }
            Err(earlier) => {
                self.report_duplicate(binder, name, earlier);
                earlier
            }
        }
    }

    /// Links `name` to its nearest declaration; if there is none, that breaks `rule`.
    /// `None` means that an error about the name has been reported, now or earlier.
    #[inline(always)]
    pub fn resolve(&mut self, rule: &'static Rule, name: Name) -> Option<Use> {
        self.resolve_with(rule, name, "", SymbolTable::find)
    }

    /// Like [`resolve`](Self::resolve), for a language that has its own way to `look_up` a name.
    /// If that passes over a visible declaration, the error says that the name is `out_of_reach`.
    #[inline(always)]
    pub fn resolve_with(
        &mut self,
        rule: &'static Rule,
        name: Name,
        out_of_reach: &str,
        look_up: impl Fn(&SymbolTable, Name) -> Option<DeclId>,
    ) -> Option<Use> {
        if self.record != Record::Nothing && self.probe == Some(name.span) {
            self.record_reachable(&look_up);
        }
        let Some(id) = look_up(self.symbols(), name) else {
            self.report_unresolved(rule, name, out_of_reach);
            return None;
        };
        if self.record != Record::Nothing {
            self.record_use(rule, name, id);
        }
        let Declaration { kind, ty, disputed, .. } = self.symbols()[id];
        (!disputed).then_some(Use { span: name.span, id, kind, ty })
    }

    /// Passes `found` on if it is of one of `kinds`. Otherwise it "cannot `action`", which
    /// breaks `rule`.
    #[inline]
    pub fn require_kind(
        &mut self,
        rule: &'static Rule,
        found: Option<Use>,
        kinds: &[Kind],
        action: &str,
    ) -> Option<Use> {
        let found = found?;
        if !kinds.contains(&found.kind) {
            self.report_kind(rule, found, &format!("a {}", kinds[0].name()), action);
            return None;
        }
        self.note(rule, found.span, Claim::IsA(found.kind));
        Some(found)
    }

    /// The variable that `name` means, where something is stored. The name is declared by the rule
    /// `declared`, and by `is_variable` anything but a variable "cannot `action`".
    #[inline]
    pub fn target(
        &mut self,
        [declared, is_variable]: [&'static Rule; 2],
        name: Name,
        action: &str,
    ) -> Option<Use> {
        let found = self.resolve(declared, name);
        self.require_kind(is_variable, found, Kind::VARIABLES, action)
    }

    /// The function or procedure that `name` means in a call. The name is declared by the rule
    /// `declared`, and can be called by `is_callable`.
    #[inline]
    pub fn callee(
        &mut self,
        [declared, is_callable]: [&'static Rule; 2],
        name: Name,
    ) -> Option<Use> {
        let found = self.resolve(declared, name);
        self.require_kind(is_callable, found, Kind::CALLABLES, "be called")
    }

    /// Types `name` as an expression. It is declared by the rule `declared`, has a value by
    /// `is_value`, and gets its type by `typed`.
    #[inline]
    pub fn value(&mut self, [declared, is_value, typed]: [&'static Rule; 3], name: Name) -> Typed {
        let found = self.resolve(declared, name);
        let found = self.require_value(is_value, found, "a value");
        self.judge(typed, name.span, Use::type_of(found))
    }

    /// Asks by `rule` that `value` fits the variable `target`, unless that has been reported.
    #[inline]
    pub fn assign(&mut self, rule: &'static Rule, target: Option<Use>, value: Typed) {
        if let Some(target) = target {
            self.require(rule, value, target.ty, Role::Assigned(target));
        }
    }

    /// Passes `found` on if it has a value. A function, procedure or type has none, which breaks
    /// `rule`;
    /// `wanted` says what was expected instead.
    #[inline]
    pub fn require_value(
        &mut self,
        rule: &'static Rule,
        found: Option<Use>,
        wanted: &str,
    ) -> Option<Use> {
        let found = found?;
        if found.kind.is_callable() || found.kind == Kind::Type {
            self.report_kind(rule, found, wanted, &format!("be used as {wanted}"));
            return None;
        }
        Some(found)
    }

    #[cold]
    fn report_kind(&mut self, rule: &'static Rule, found: Use, wanted: &str, action: &str) {
        let kind = found.kind.name();
        let message = format!("{} is a {kind}, so it cannot {action}", self.quote(found.span));
        let error =
            rule.error(found.span, message).label(format!("expected {wanted}, found a {kind}"));
        self.report(rule, self.with_declaration(error, found.id));
    }

    /// Adds to `error` a pointer to the declaration `id`.
    pub fn with_declaration(&self, error: Diagnostic, id: DeclId) -> Diagnostic {
        let Declaration { name, kind, .. } = self.symbols()[id];
        error.related(
            name.span,
            format!("the {} {} is declared here", kind.name(), self.quote(name.span)),
        )
    }

    #[cold]
    fn record_reachable(&mut self, look_up: &dyn Fn(&SymbolTable, Name) -> Option<DeclId>) {
        let symbols = &self.facts.symbols;
        let found =
            symbols.declarations().filter(|&(id, it)| look_up(symbols, it.name) == Some(id));
        self.facts.reachable = found.map(|(id, _)| id).collect();
    }

    fn record_use(&mut self, rule: &'static Rule, name: Name, id: DeclId) {
        self.facts.links.insert(name.span, id);
        self.log(Event::LookUp(name.span, Some(id)));
        self.note(rule, name.span, Claim::Means(id));
    }

    fn record_declaration(&mut self, binder: &Binder, id: DeclId) {
        let Declaration { name, hides, .. } = self.symbols()[id];
        self.facts.links.insert(name.span, id);
        self.log(Event::Declare(id));
        self.facts.declared_by.push(binder.typed_by);
        self.observe(binder.unique_by, name.span, "is new in its scope");
        if let (Some(rule), Some(hidden)) = (self.system.shadowing, hides) {
            self.note(rule, name.span, Claim::Hides(hidden));
        }
        self.derive(binder.typed_by, name.span, Claim::Declares(id));
    }

    #[cold]
    fn report_duplicate(&mut self, binder: &Binder, name: Name, earlier: DeclId) {
        self.log(Event::Duplicate(name.span, earlier));
        let (rule, earlier, quoted) =
            (binder.unique_by, self.symbols()[earlier], self.quote(name.span));
        let message = match (earlier.kind.name(), binder.kind.name()) {
            (first, second) if first == second => {
                format!("the {first} {quoted} is declared twice in one scope")
            }
            (first, second) => format!("{quoted} is declared both as a {first} and as a {second}"),
        };
        let error = rule
            .error(name.span, message)
            .label("declared again here")
            .related(
                earlier.name.span,
                format!("first declared here, as a {}", earlier.kind.name()),
            )
            .help("rename or remove one of the two");
        self.report(rule, error);
    }

    #[cold]
    fn report_unresolved(&mut self, rule: &'static Rule, name: Name, why: &str) {
        self.log(Event::LookUp(name.span, None));
        let Some(visible) = self.symbols().find(name) else {
            return self.report_undeclared(rule, name);
        };
        let error = rule.error(name.span, format!("{} {why}", self.quote(name.span)));
        self.report(rule, self.with_declaration(error.label("out of reach here"), visible));
    }
}
