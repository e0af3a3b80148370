//! The scoped symbol table.

use std::num::NonZeroU32;
use std::ops::Index;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use syntax_core::{Arena, List, Name, Span, Symbol};

use crate::lattice::Type;

/// The handle of a declaration. Handles are ordered as the declarations were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclId(NonZeroU32);

/// The handle of a scope. Handles are ordered as the scopes were opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ScopeId(u32);

impl DeclId {
    /// A small dense number, fit to index a side table.
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// Counting from 1 lets an `Option` of a handle take no more room.
    #[inline]
    const fn at(index: usize) -> DeclId {
        DeclId(NonZeroU32::MIN.saturating_add(index as u32))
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
    /// The name of a type.
    Type,
    /// A field of a record.
    Field,
}

impl Kind {
    /// The kinds that can be assigned.
    pub const VARIABLES: &[Kind] = &[Kind::Variable, Kind::Parameter];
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
            Kind::Type => "type",
            Kind::Field => "field",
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
    depth: u32,
}

/// Every scope and declaration of a program, closed scopes included.
#[derive(Debug)]
pub struct SymbolTable {
    declarations: Vec<Declaration>,
    scopes: Vec<Scope>,
    parameters: Arena<Parameter>,
    /// For each symbol, the declaration that it means now. So look-up never walks the scopes.
    innermost: Vec<Option<DeclId>>,
    /// The names of each open scope, outermost first. Maps past the current scope's are empty,
    /// and kept for their memory.
    open: Vec<IndexMap<Symbol, DeclId, RandomState>>,
    current: ScopeId,
}

impl SymbolTable {
    /// Every declaration, in the order made.
    pub fn declarations(&self) -> impl ExactSizeIterator<Item = (DeclId, &Declaration)> {
        self.declarations.iter().enumerate().map(|(index, found)| (DeclId::at(index), found))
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

    /// The declaration of `name` in `scope` itself, which must be open.
    #[inline]
    pub fn find_in(&self, scope: ScopeId, name: Name) -> Option<DeclId> {
        let nearest = self.find(name)?;
        if self[nearest].scope == scope {
            return Some(nearest);
        }
        self[nearest].hides?;
        let found = self.open[self[scope].depth as usize].get(&name.symbol);
        found.copied().filter(|&id| self[id].scope == scope)
    }

    pub(crate) fn new(span: Span) -> SymbolTable {
        SymbolTable {
            declarations: Vec::new(),
            scopes: vec![Scope { title: "program", span, parent: None, function: None, depth: 0 }],
            parameters: Arena::default(),
            innermost: Vec::new(),
            open: vec![IndexMap::default()],
            current: ScopeId::OUTERMOST,
        }
    }

    /// The declarations of the open scopes, a scope at a time and innermost first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = impl Iterator<Item = &Declaration>> {
        let open = self.open[..=self[self.current].depth as usize].iter().rev();
        open.map(|names| names.values().map(|&id| &self[id]))
    }

    #[inline]
    pub(crate) fn enter(&mut self, title: &'static str, span: Span, function: Option<DeclId>) {
        let (parent, around) = (Some(self.current), self[self.current]);
        let (function, depth) = (function.or(around.function), around.depth + 1);
        self.current = ScopeId(self.scopes.len() as u32);
        self.scopes.push(Scope { title, span, parent, function, depth });
        if self.open.len() <= depth as usize {
            self.open.push(IndexMap::default());
        }
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        let Scope { parent, depth, .. } = self[self.current];
        let names = &mut self.open[depth as usize];
        for (symbol, id) in &*names {
            self.innermost[symbol.index()] = self.declarations[id.index()].hides;
        }
        // Clearing takes time in step with a map's capacity, so a large one is not kept.
        match names.len() {
            0 => {}
            1..64 => names.clear(),
            _ => *names = IndexMap::default(),
        }
        self.current = parent.unwrap_or(ScopeId::OUTERMOST);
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
        if let Some(id) = hides.filter(|&id| self[id].scope == scope) {
            let earlier = &mut self.declarations[id.index()];
            earlier.disputed |= earlier.kind != kind || earlier.ty != ty || kind.is_callable();
            return Err(id);
        }
        let (id, parameters) =
            (DeclId::at(self.declarations.len()), self.parameters.list(parameters));
        self.declarations.push(Declaration {
            name,
            kind,
            ty,
            scope,
            disputed: false,
            hides,
            parameters,
        });
        self.open[self.scopes[scope.index()].depth as usize].insert(name.symbol, id);
        if self.innermost.len() <= name.symbol.index() {
            self.innermost.resize(2 * name.symbol.index() + 1, None);
        }
        self.innermost[name.symbol.index()] = Some(id);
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
