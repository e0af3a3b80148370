//! The scoped symbol table.

use std::ops::Index;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use indexmap::map::Entry;
use syntax_core::{Arena, List, Name, Span, Symbol};

use crate::lattice::Type;

/// The handle of a declaration. Handles are ordered as the declarations were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclId(u32);

/// The handle of a scope. Handles are ordered as the scopes were opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ScopeId(u32);

impl DeclId {
    /// A small dense number, fit to index a side table.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl ScopeId {
    /// The scope that is open from the start.
    pub const OUTERMOST: ScopeId = ScopeId(0);

    /// A small dense number, fit to index a side table.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What sort of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A global or local variable.
    Variable,
    /// A parameter.
    Parameter,
    /// A named constant.
    Constant,
    /// Something to call that is declared with a result, even if that is void.
    Function,
    /// Something to call that has no result.
    Procedure,
}

impl Kind {
    /// The kinds that can be assigned.
    pub const VARIABLES: &[Kind] = &[Kind::Variable, Kind::Parameter];
    /// The kinds that have a value.
    pub const VALUES: &[Kind] = &[Kind::Variable, Kind::Parameter, Kind::Constant];
    /// The kinds that can be called.
    pub const CALLABLES: &[Kind] = &[Kind::Function, Kind::Procedure];

    /// The word for it.
    pub const fn name(self) -> &'static str {
        match self {
            Kind::Variable => "variable",
            Kind::Parameter => "parameter",
            Kind::Constant => "constant",
            Kind::Function => "function",
            Kind::Procedure => "procedure",
        }
    }

    /// Whether it is a function or a procedure.
    pub const fn is_callable(self) -> bool {
        matches!(self, Kind::Function | Kind::Procedure)
    }
}

/// One declared name.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    /// The name where it is declared.
    pub name: Name,
    /// What it stands for.
    pub kind: Kind,
    /// Its type; for a function, that of its result.
    pub ty: Type,
    /// The scope that holds it.
    pub scope: ScopeId,
    /// It was declared again in another way, so nobody knows what its uses mean.
    pub(crate) disputed: bool,
    pub(crate) hides: Option<DeclId>,
    parameters: List<Parameter>,
}

/// One parameter in the signature of a function or procedure.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// The name where it is declared.
    pub name: Name,
    /// The type that an argument must fit.
    pub ty: Type,
}

/// One scope.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scope {
    /// What the language calls it, such as "block".
    pub title: &'static str,
    /// The text that it covers.
    pub span: Span,
    /// The scope around it.
    pub parent: Option<ScopeId>,
    /// The innermost function or procedure that it belongs to.
    pub function: Option<DeclId>,
}

/// Every scope and declaration of a program, closed scopes included.
#[derive(Debug)]
pub struct SymbolTable {
    declarations: IndexMap<(ScopeId, Symbol), Declaration, RandomState>,
    scopes: Vec<Scope>,
    parameters: Arena<Parameter>,
    /// For each symbol, the declaration that it means now. So look-up never walks the scopes.
    innermost: Vec<Option<DeclId>>,
    /// The declarations of the open scopes, outermost first.
    open: Vec<DeclId>,
    current: ScopeId,
}

impl SymbolTable {
    /// Every declaration, in the order made.
    pub fn declarations(&self) -> impl ExactSizeIterator<Item = (DeclId, &Declaration)> {
        self.declarations.values().enumerate().map(|(index, found)| (DeclId(index as u32), found))
    }

    /// Every scope, each before those inside it.
    pub fn scopes(&self) -> impl ExactSizeIterator<Item = (ScopeId, &Scope)> {
        self.scopes.iter().enumerate().map(|(index, scope)| (ScopeId(index as u32), scope))
    }

    /// The parameters of a function or procedure.
    #[inline]
    pub fn parameters(&self, id: DeclId) -> &[Parameter] {
        &self.parameters[self[id].parameters]
    }

    /// The innermost open scope.
    #[inline]
    pub fn current(&self) -> ScopeId {
        self.current
    }

    /// The nearest declaration of `name` in the open scopes.
    #[inline]
    pub fn find(&self, name: Name) -> Option<DeclId> {
        self.innermost.get(name.symbol.index()).copied().flatten()
    }

    /// The declaration of `name` in `scope` itself.
    #[inline]
    pub fn find_in(&self, scope: ScopeId, name: Name) -> Option<DeclId> {
        match self.find(name) {
            Some(nearest) if self[nearest].scope == scope => Some(nearest),
            _ if scope == self.current => None,
            _ => self.declarations.get_index_of(&(scope, name.symbol)).map(|at| DeclId(at as u32)),
        }
    }

    pub(crate) fn new(span: Span) -> SymbolTable {
        SymbolTable {
            declarations: IndexMap::default(),
            scopes: vec![Scope { title: "program", span, parent: None, function: None }],
            parameters: Arena::default(),
            innermost: Vec::new(),
            open: Vec::new(),
            current: ScopeId::OUTERMOST,
        }
    }

    /// The declarations of the open scopes, innermost first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = &Declaration> {
        self.open.iter().rev().map(|&id| &self[id])
    }

    pub(crate) fn enter(&mut self, title: &'static str, span: Span, function: Option<DeclId>) {
        let function = function.or(self[self.current].function);
        let parent = Some(self.current);
        self.current = ScopeId(self.scopes.len() as u32);
        self.scopes.push(Scope { title, span, parent, function });
    }

    pub(crate) fn leave(&mut self) {
        while let Some(&id) = self.open.last().filter(|&&id| self[id].scope == self.current) {
            let Declaration { name, hides, .. } = self[id];
            self.innermost[name.symbol.index()] = hides;
            self.open.pop();
        }
        self.current = self[self.current].parent.unwrap_or(ScopeId::OUTERMOST);
    }

    /// Declares `name` in the current scope. The error is its earlier declaration there.
    pub(crate) fn insert(
        &mut self,
        name: Name,
        kind: Kind,
        ty: Type,
        parameters: impl IntoIterator<Item = Parameter>,
    ) -> Result<DeclId, DeclId> {
        let (scope, hides) = (self.current, self.find(name));
        let entry = self.declarations.entry((scope, name.symbol));
        let id = DeclId(entry.index() as u32);
        match entry {
            Entry::Occupied(mut earlier) => {
                let earlier = earlier.get_mut();
                earlier.disputed |= earlier.kind != kind || earlier.ty != ty || kind.is_callable();
                return Err(id);
            }
            Entry::Vacant(place) => {
                let parameters = self.parameters.list(parameters);
                place.insert(Declaration {
                    name,
                    kind,
                    ty,
                    scope,
                    disputed: false,
                    hides,
                    parameters,
                })
            }
        };
        if self.innermost.len() <= name.symbol.index() {
            self.innermost.resize(name.symbol.index() + 1, None);
        }
        self.innermost[name.symbol.index()] = Some(id);
        self.open.push(id);
        Ok(id)
    }
}

impl Index<DeclId> for SymbolTable {
    type Output = Declaration;

    #[inline]
    fn index(&self, id: DeclId) -> &Declaration {
        &self.declarations[id.index()]
    }
}

impl Index<ScopeId> for SymbolTable {
    type Output = Scope;

    #[inline]
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use syntax_core::Interner;

    use super::*;

    #[test]
    fn an_inner_name_hides_an_outer_one_until_its_scope_ends() {
        let span = Span::new(0, 1);
        let x = Name { symbol: Interner::default().intern("x", span), span };
        let mut table = SymbolTable::new(span);
        let outer = table.insert(x, Kind::Variable, Type::new(0), []).unwrap();
        table.enter("block", span, None);
        assert_eq!(table.find_in(table.current(), x), None);
        let inner = table.insert(x, Kind::Variable, Type::new(1), []).unwrap();
        assert_eq!(table.insert(x, Kind::Variable, Type::new(1), []), Err(inner));
        assert_eq!(table.find(x), Some(inner));
        assert_eq!(table.find_in(ScopeId::OUTERMOST, x), Some(outer));
        table.leave();
        assert_eq!(table.find(x), Some(outer));
        assert_eq!(table.declarations().map(|(id, _)| id).collect::<Vec<_>>(), [outer, inner]);
    }
}
