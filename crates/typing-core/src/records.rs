//! Type names and fields.
//!
//! A field is a declaration like any other, so editors and listings know it. Its scope is closed
//! at once, so only [`Context::field`] can reach it.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use syntax_core::{Diagnostic, Name, Span, Symbol};

use crate::context::{Context, Record, Typed};
use crate::derivation::Claim;
use crate::lattice::Type;
use crate::names::{Binder, Use};
use crate::rule::Rule;
use crate::symbols::{DeclId, Kind};
use crate::table::{Constructor, Shape};

/// The declarations of all fields.
#[derive(Debug, Default)]
pub(crate) struct Fields {
    own: HashMap<(Type, Symbol), DeclId>,
    /// The records that declare each name, and the names that each record declares.
    owners: HashMap<Symbol, Vec<Type>>,
    names: HashMap<Type, Vec<Name>>,
}

impl Context<'_> {
    /// Declares `name` as a new nominal type below `parent`, and returns it. Its fields can mention
    /// it, as they come later, from [`Checker::fields`](crate::Checker::fields).
    pub fn declare_nominal(
        &mut self,
        binder: &Binder,
        constructor: &'static Constructor,
        name: Name,
        parent: Option<Type>,
    ) -> Type {
        let text = self.text(name.span);
        let ty = self.types_mut().nominal(constructor, text, parent);
        self.declare(binder, name, ty);
        ty
    }

    /// The type that `name` stands for. It is declared by the rule `declared`, and as a
    /// [`Kind::Type`] by `is_type`.
    pub fn resolve_type(
        &mut self,
        declared: &'static Rule,
        is_type: &'static Rule,
        name: Name,
    ) -> Type {
        let found = self.resolve(declared, name);
        Use::type_of(self.require_kind(is_type, found, &[Kind::Type], "be used as a type"))
    }

    /// Links `name` to a field of `record`, its own or an inherited one. If there is none, that
    /// breaks `rule`. `None` means that an error has been reported, now or earlier.
    pub fn field(&mut self, rule: &'static Rule, record: Typed, name: Name) -> Option<Use> {
        if record.ty == Type::ERROR {
            return None;
        }
        if self.probe == Some(name.span) {
            let names = self.field_names(record.ty);
            let fields = names.into_iter().filter_map(|name| self.find_field(record.ty, name));
            self.facts.reachable = fields.map(|(id, _)| id).collect();
        }
        let Some((id, ty)) = self.find_field(record.ty, name) else {
            let error = self.no_such_field(rule, record, name);
            self.report(rule, error);
            return None;
        };
        if self.record != Record::Nothing {
            self.facts.links.insert(name.span, id);
            self.note(rule, name.span, Claim::Means(id));
        }
        Some(Use { span: name.span, id, kind: Kind::Field, ty })
    }

    /// Declares the `fields` that are written at `span` as those of `record`.
    pub(crate) fn declare_fields(
        &mut self,
        binder: &Binder,
        record: Type,
        span: Span,
        fields: &[(Name, Type)],
    ) {
        let title = self.types().constructor(record).map_or("record", Constructor::name);
        self.enter(title, span, None);
        for &(name, ty) in fields {
            let parent = self.types().parent(record);
            if let Some((inherited, _)) = parent.and_then(|parent| self.find_field(parent, name)) {
                self.report_inherited(binder.unique_by, name, inherited);
                continue;
            }
            let id = self.declare(binder, name, ty);
            // A structural type can be written many times. Its fields lead to the first.
            if let Entry::Vacant(place) = self.fields.own.entry((record, name.symbol)) {
                place.insert(id);
                self.fields.owners.entry(name.symbol).or_default().push(record);
                self.fields.names.entry(record).or_default().push(name);
            }
        }
        self.leave();
    }

    fn find_field(&self, record: Type, name: Name) -> Option<(DeclId, Type)> {
        let (types, owners) = (self.types(), self.fields.owners.get(&name.symbol)?);
        let declared_in = |owner: Type| self.fields.own.get(&(owner, name.symbol)).copied();
        if let Shape::Record(_) = types.constructor(record)?.shape {
            let ty = types.field(record, self.text(name.span))?;
            // A join is written nowhere, so its field leads to that of a record below it.
            let below = || owners.iter().copied().find(|&owner| types.fits(owner, record));
            let id = declared_in(record).or_else(|| declared_in(below().unwrap_or(owners[0])))?;
            return Some((id, ty));
        }
        // Whichever list is shorter is searched, so a long line of parents costs little.
        let id = if types.depth(record) < owners.len() {
            self.lineage(record).find_map(declared_in)?
        } else {
            let is_ancestor = |&owner: &Type| owner != Type::ERROR && types.fits(record, owner);
            declared_in(owners.iter().copied().find(is_ancestor)?)?
        };
        Some((id, self.symbols()[id].ty))
    }

    /// `record` and its ancestors, nearest first.
    fn lineage(&self, record: Type) -> impl Iterator<Item = Type> {
        std::iter::successors(Some(record), |&ty| self.types().parent(ty))
    }

    /// The names of the fields of `record`, or as many as are worth offering.
    fn field_names(&self, record: Type) -> Vec<Name> {
        const MOST: usize = 1000;
        let names = self.lineage(record).take(MOST).filter_map(|ty| self.fields.names.get(&ty));
        names.flatten().copied().take(MOST).collect()
    }

    #[cold]
    fn no_such_field(&mut self, rule: &Rule, record: Typed, name: Name) -> Diagnostic {
        let (ty, field) = (self.quote_type(record.ty), self.quote(name.span));
        let error = rule
            .error(name.span, format!("{ty} has no field {field}"))
            .label("no such field")
            .related(record.span, format!("this is {ty}"));
        let (source, names) = (self.source, self.field_names(record.ty));
        let candidates = names.iter().map(|name| (source.slice(name.span), name.span));
        if let Some(similar) = self.suggester.closest(source.slice(name.span), candidates) {
            return error.help(format!("did you mean {}?", self.quote(similar)));
        }
        if !(1..=8).contains(&names.len()) {
            return error;
        }
        let names: Vec<String> = names.iter().map(|name| self.quote(name.span)).collect();
        error.help(format!("it has {}", names.join(", ")))
    }

    #[cold]
    fn report_inherited(&mut self, rule: &'static Rule, name: Name, inherited: DeclId) {
        let message = format!("the field {} is already inherited", self.quote(name.span));
        let error = rule.error(name.span, message).label("declared again here");
        self.report(rule, self.with_declaration(error, inherited));
    }
}
