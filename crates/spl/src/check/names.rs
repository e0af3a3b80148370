//! The name rules of SPL: which declarations clash, and which variable a use means.

use syntax_core::{Id, List, Name};
use typing_core::{Binder, DeclId, Kind, Parameter, ScopeId, Type, Use};

use super::Spl;
use crate::ast::Definition;
use crate::rules::*;
use crate::types::NUMERIC;

/// The list that declares a variable.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Global,
    Main,
    Parameter,
    Local,
}

impl Spl<'_> {
    /// No two definitions share a name.
    pub(super) fn headings(&mut self, list: List<Id<Definition>>) -> Vec<DeclId> {
        let tree = self.tree;
        let heading = |&id: &Id<Definition>| {
            let Definition { name, parameters, result, .. } = tree[id];
            let (kind, unique) = match (result, self.kind_here(name)) {
                (None, _) => (Kind::Procedure, PROC_UNIQUE),
                (Some(_), Some(Kind::Procedure)) => (Kind::Function, FUNC_PROC_CLASH),
                (Some(_), _) => (Kind::Function, FUNC_UNIQUE),
            };
            let signature = tree[parameters].iter().map(|&name| Parameter { name, ty: NUMERIC });
            self.cx.declare_callable(
                &Binder::new(kind, DEF_NAME_TYPELESS, unique),
                name,
                Type::NONE,
                signature,
            )
        };
        tree[list].iter().map(heading).collect()
    }

    /// No list holds a name twice, and no local is named like a parameter.
    pub(super) fn variables(&mut self, list: List<Name>, owner: Owner) {
        for &name in &self.tree[list] {
            let (kind, unique) = match owner {
                Owner::Global => (Kind::Variable, GLOBAL_UNIQUE),
                Owner::Main => (Kind::Variable, MAIN_VAR_UNIQUE),
                Owner::Parameter => (Kind::Parameter, PARAM_UNIQUE),
                Owner::Local if self.kind_here(name) == Some(Kind::Parameter) => {
                    (Kind::Variable, LOCAL_SHADOWS_PARAM)
                }
                Owner::Local => (Kind::Variable, LOCAL_UNIQUE),
            };
            self.cx.declare(&Binder::new(kind, VAR_NUMERIC, unique), name, NUMERIC);
            if let Some(definition) = self.cx.symbols().find_in(ScopeId::OUTERMOST, name) {
                self.clash(name, definition);
            }
        }
    }

    /// A variable that is read or assigned is visible. The name of a definition is not a variable.
    pub(super) fn variable(&mut self, name: Name) -> Option<Use> {
        let why_not = "is not a variable: it can only be called, with parentheses";
        self.cx.resolve_with(VAR_DECLARED, name, why_not, |symbols, name| {
            symbols.find(name).filter(|&id| !symbols[id].kind.is_callable())
        })
    }

    /// No variable anywhere is named like a definition. The error lies at the later of the two.
    fn clash(&mut self, variable: Name, id: DeclId) {
        let definition = self.cx.symbols()[id];
        let (rule, kind) = match definition.kind {
            Kind::Procedure => (VAR_PROC_CLASH, "procedure"),
            _ => (VAR_FUNC_CLASH, "function"),
        };
        let mut pair = [(definition.name.span, kind), (variable.span, "variable")];
        if variable.span < definition.name.span {
            pair.reverse();
            if !self.clashed.insert(id) {
                return;
            }
        }
        let [(earlier, earlier_kind), (later, later_kind)] = pair;
        let message = format!("{} names both a variable and a {kind}", self.cx.quote(later));
        let error = rule
            .error(later, message)
            .label(format!("declared as a {later_kind} here"))
            .related(earlier, format!("declared as a {earlier_kind} here"))
            .help("rename one of the two; they clash even in different scopes");
        self.cx.report(rule, error);
    }

    /// What the current scope already declares under `name`.
    fn kind_here(&self, name: Name) -> Option<Kind> {
        let symbols = self.cx.symbols();
        symbols.find_in(symbols.current(), name).map(|id| symbols[id].kind)
    }
}
