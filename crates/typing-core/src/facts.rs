//! What checking found out about a program: side tables for lowering, listings and editors.

use syntax_core::{Id, Name, Span};

use crate::lattice::{Lattice, Type};
use crate::rule::Rule;
use crate::symbols::{DeclId, Kind, SymbolTable};
use crate::table::Types;

/// What is known of one expression.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expression {
    /// Its whole text.
    pub span: Span,
    /// Its type.
    pub ty: Type,
    /// The type that its value is converted to where it stands, if that is another.
    pub widened: Option<Type>,
    /// The rule that gave it its type.
    pub rule: &'static Rule,
}

/// The symbols of a program, the declaration behind each name and the type of each expression.
/// With [`Record::Nothing`](crate::Record::Nothing) only the symbols are there.
#[derive(Debug)]
pub struct Facts {
    pub(crate) types: Types,
    pub(crate) symbols: SymbolTable,
    pub(crate) links: Links,
    pub(crate) expressions: Vec<Option<Expression>>,
    pub(crate) declared_by: Vec<&'static Rule>,
    pub(crate) reachable: Vec<DeclId>,
}

/// The declaration behind each name, found by where the name starts.
#[derive(Debug, Default)]
pub(crate) struct Links {
    all: Vec<(Span, DeclId)>,
    /// Passes walk the text in order, so this stays in the cache where a hash table would not.
    index_at: Vec<u32>,
}

impl Links {
    pub(crate) fn insert(&mut self, name: Span, id: DeclId) {
        let slot = Links::slot(name);
        if self.index_at.len() <= slot {
            self.index_at.resize(slot + 1, 0);
        }
        // A name that recovery has supplied must not displace its neighbour.
        if !name.is_empty() {
            self.index_at[slot] = self.all.len() as u32;
        }
        self.all.push((name, id));
    }

    /// Two names start at least two bytes apart, so half as many slots as bytes will do.
    fn slot(name: Span) -> usize {
        name.start as usize / 2
    }
}

impl Facts {
    /// The language's base types.
    pub fn lattice(&self) -> &'static Lattice {
        self.types.lattice()
    }

    /// The base types and those that the program constructs, with their names and their order.
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// Every scope and declaration.
    pub fn symbols(&self) -> &SymbolTable {
        &self.symbols
    }

    /// The declaration that `name` uses or makes. In an accepted program every name has one.
    pub fn link(&self, name: Name) -> Option<DeclId> {
        let index = *self.links.index_at.get(Links::slot(name.span))?;
        self.links.all.get(index as usize).filter(|(span, _)| *span == name.span).map(|&(_, id)| id)
    }

    /// Every linked name, declaring ones included, in the order checked.
    pub fn links(&self) -> impl Iterator<Item = (Span, DeclId)> {
        self.links.all.iter().copied()
    }

    /// The rule that gave a declaration its type.
    pub fn declared_by(&self, id: DeclId) -> Option<&'static Rule> {
        self.declared_by.get(id.index()).copied()
    }

    /// The declarations that a name could mean where the [probed](crate::Context::probing) one is.
    pub fn reachable(&self) -> &[DeclId] {
        &self.reachable
    }

    /// What is known of the expression `id`. In an accepted program every expression has this.
    pub fn expression<T>(&self, id: Id<T>) -> Option<&Expression> {
        self.expressions.get(id.index())?.as_ref()
    }

    /// Every expression, operands before their operator.
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.expressions.iter().flatten()
    }

    /// The type of a declaration as people read it: `int`, or `(int, int) → int`.
    pub fn signature(&self, id: DeclId) -> String {
        const SHOWN: usize = 12;
        let declaration = &self.symbols[id];
        let ty = self.types.name(declaration.ty);
        if !declaration.kind.is_callable() {
            return ty.into_owned();
        }
        let parameters = self.symbols.parameters(id);
        let shown = parameters.iter().take(SHOWN).map(|parameter| self.types.name(parameter.ty));
        let list: Vec<_> = shown.chain((parameters.len() > SHOWN).then_some("…".into())).collect();
        match declaration.kind {
            Kind::Function if declaration.ty != Type::NONE => {
                format!("({}) → {ty}", list.join(", "))
            }
            kind => format!("{}({})", kind.name(), list.join(", ")),
        }
    }
}
