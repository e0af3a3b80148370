//! The parts that every type checker needs, so that a checker itself can read like a rule sheet.
//!
//! | Part | Gives |
//! |---|---|
//! | [`Lattice`] | the order of the base types, and from it assignability, joins and conversions |
//! | [`Constructor`], [`Types`] | arrays, function types and records, in a table for each program |
//! | [`Rule`] | one declaration of each rule, for diagnostics, derivations and explanations |
//! | [`SymbolTable`] | nested scopes in declaration order, with look-up in constant time |
//! | [`Context`] | all of these at work: declaring, resolving, and matching operators and calls |
//! | [`Facts`], [`Derivation`] | what the checker found, recorded only on request |
//! | [`Figure`], [`proof`] | the inference rules, derivations from them, and a proof checker |
//!
//! The crate does no I/O and names no language.
//!
#![doc = include_str!("tally.md")]
//!
#![doc = include_str!("shapes.md")]

mod call;
mod checker;
mod constructed;
mod context;
mod derivation;
mod expect;
#[doc(hidden)]
pub mod extend;
mod facts;
mod figure;
mod flow;
mod lattice;
mod mismatch;
mod names;
mod operator;
pub mod proof;
mod records;
mod rule;
mod symbols;
mod system;
mod table;
mod undeclared;

pub use call::CallRules;
pub use checker::Checker;
pub use context::{Checked, Context, Record, Typed};
pub use derivation::{Derivation, Event, Step};
pub use expect::Role;
pub use facts::{Expression, Facts};
pub use figure::{Figure, FigureError, Font, Premise, Run};
pub use flow::{Flow, ReturnRules};
pub use lattice::{Lattice, Type};
pub use names::{Binder, Use};
pub use operator::Operator;
pub use rule::{Concept, Rule};
pub use symbols::{DeclId, Declaration, Kind, Parameter, Scope, ScopeId, SymbolTable};
pub use system::{Blame, TypeSystem};
pub use table::{Constructor, Types, Variance};
