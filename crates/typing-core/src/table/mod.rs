//! The table of the types that one program uses.
//!
//! A type is stored once, however often it is written, so two types are the same exactly when
//! their handles are. Parts are stored before the whole, so the table has no cycles: a type can
//! refer to itself only through the fields of a nominal record, which the order never looks at.

mod constructor;
mod naming;
mod order;

use std::sync::Mutex;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexSet;

use crate::lattice::{Lattice, Type};
pub use constructor::{Constructor, Variance};
pub(crate) use constructor::{Piece, Shape};

/// A language's base types, and the types that one program has constructed from them.
#[derive(Debug)]
pub struct Types {
    lattice: &'static Lattice,
    entries: IndexSet<Entry, RandomState>,
    /// Answers so far. Without them, types that share parts would take exponential time.
    subtypes: Mutex<HashMap<(Type, Type), bool>>,
    bounds: HashMap<order::Goal, Option<Type>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Entry {
    constructor: &'static Constructor,
    arguments: Box<[Type]>,
    size: Option<u64>,
    /// For a structural record, the name of each argument, in sorted order.
    labels: Box<[Box<str>]>,
    lineage: Option<Lineage>,
}

/// A nominal type's place among its relatives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Lineage {
    name: Box<str>,
    itself: Type,
    parent: Option<Type>,
    /// How many ancestors it has.
    depth: u32,
    /// Some ancestor, chosen so that any other is a logarithmic number of steps away.
    shortcut: Type,
}

impl Entry {
    fn new(constructor: &'static Constructor, arguments: Box<[Type]>) -> Entry {
        Entry { constructor, arguments, size: None, labels: Box::default(), lineage: None }
    }

    fn field(&self, label: &str) -> Option<Type> {
        let index = self.labels.binary_search_by(|other| (**other).cmp(label)).ok()?;
        Some(self.arguments[index])
    }
}

impl Types {
    /// A table with only the base types.
    pub fn new(lattice: &'static Lattice) -> Types {
        let (subtypes, bounds) = Default::default();
        Types { lattice, entries: IndexSet::default(), subtypes, bounds }
    }

    /// The base types.
    #[inline]
    pub fn lattice(&self) -> &'static Lattice {
        self.lattice
    }

    /// The base types, and then the constructed ones in the order made.
    pub fn all(&self) -> impl Iterator<Item = Type> + use<> {
        self.lattice.types().chain((0..self.entries.len()).map(Type::constructed))
    }

    /// The type that `constructor` makes of `arguments`; for a function, the result comes last.
    /// Like every constructed type, it is the error type if one of its parts is.
    ///
    /// # Panics
    /// If the constructor takes another number of arguments, or makes records.
    pub fn construct(
        &mut self,
        constructor: &'static Constructor,
        arguments: &[Type],
        size: Option<u64>,
    ) -> Type {
        let is_complete = match constructor.shape {
            Shape::Fixed(variances) => variances.len() == arguments.len(),
            Shape::Function => !arguments.is_empty(),
            Shape::Record(_) | Shape::Nominal => false,
        };
        assert!(is_complete, "{} is not made of {} types", constructor.one(), arguments.len());
        self.intern(Entry { size, ..Entry::new(constructor, arguments.into()) })
    }

    /// The type of functions from `parameters` to `result`.
    pub fn function(
        &mut self,
        constructor: &'static Constructor,
        parameters: impl IntoIterator<Item = Type>,
        result: Type,
    ) -> Type {
        let arguments: Vec<Type> = parameters.into_iter().chain([result]).collect();
        self.construct(constructor, &arguments, None)
    }

    /// The structural record with `fields`, in any order. Of two with one name, the first counts.
    pub fn record<'n>(
        &mut self,
        constructor: &'static Constructor,
        fields: impl IntoIterator<Item = (&'n str, Type)>,
    ) -> Type {
        assert!(matches!(constructor.shape, Shape::Record(_)), "not a constructor of records");
        let mut fields: Vec<(&str, Type)> = fields.into_iter().collect();
        fields.sort_by_key(|&(label, _)| label);
        fields.dedup_by_key(|&mut (label, _)| label);
        let labels = fields.iter().map(|&(label, _)| label.into()).collect();
        let arguments = fields.iter().map(|&(_, ty)| ty).collect();
        self.intern(Entry { labels, ..Entry::new(constructor, arguments) })
    }

    /// A type called `name` that differs from all others, and lies below `parent` if that is a
    /// nominal type.
    pub fn nominal(
        &mut self,
        constructor: &'static Constructor,
        name: &str,
        parent: Option<Type>,
    ) -> Type {
        let itself = Type::constructed(self.entries.len());
        let mut lineage =
            Lineage { name: name.into(), itself, parent: None, depth: 0, shortcut: itself };
        if let Some(parent) = parent.and_then(|parent| self.lineage(parent)) {
            lineage.parent = Some(parent.itself);
            lineage.depth = parent.depth + 1;
            lineage.shortcut = self.shortcut_below(parent);
        }
        self.intern(Entry { lineage: Some(lineage), ..Entry::new(constructor, Box::default()) })
    }

    /// What made `ty`, unless it is a base type.
    #[inline]
    pub fn constructor(&self, ty: Type) -> Option<&'static Constructor> {
        Some(self.entry(ty)?.constructor)
    }

    /// The types that `ty` is made of. A base type and a nominal one have none.
    pub fn arguments(&self, ty: Type) -> &[Type] {
        self.entry(ty).map_or(&[], |entry| &entry.arguments)
    }

    /// The first argument of `ty`, which for an array is the type of its cells.
    pub fn cell(&self, ty: Type) -> Option<Type> {
        self.arguments(ty).first().copied()
    }

    /// The size of `ty`, if it has one.
    pub fn size(&self, ty: Type) -> Option<u64> {
        self.entry(ty)?.size
    }

    /// The parameters and the result of a function type.
    pub(crate) fn signature(&self, ty: Type) -> Option<(&[Type], Type)> {
        let entry = self.entry(ty)?;
        let (&result, parameters) = entry.arguments.split_last()?;
        matches!(entry.constructor.shape, Shape::Function).then_some((parameters, result))
    }

    /// The type of the field `label` of a structural record.
    pub(crate) fn field(&self, ty: Type, label: &str) -> Option<Type> {
        self.entry(ty)?.field(label)
    }

    /// The parent of a nominal type.
    pub(crate) fn parent(&self, ty: Type) -> Option<Type> {
        self.lineage(ty)?.parent
    }

    /// How many ancestors a nominal type has.
    pub(crate) fn depth(&self, ty: Type) -> usize {
        self.lineage(ty).map_or(0, |lineage| lineage.depth as usize)
    }

    #[inline]
    fn entry(&self, ty: Type) -> Option<&Entry> {
        self.entries.get_index(ty.constructed_index()?)
    }

    fn lineage(&self, ty: Type) -> Option<&Lineage> {
        self.entry(ty)?.lineage.as_ref()
    }

    fn intern(&mut self, entry: Entry) -> Type {
        if entry.arguments.contains(&Type::ERROR) {
            return Type::ERROR;
        }
        Type::constructed(self.entries.insert_full(entry).0)
    }
}

impl Clone for Types {
    fn clone(&self) -> Types {
        Types { entries: self.entries.clone(), ..Types::new(self.lattice) }
    }
}
