//! What every front end needs before it can think about types: [`Source`] text and its decoding,
//! [`Span`]s, interned [`Name`]s, [`Arena`]s, [`Diagnostic`]s as data, and a driver for LALRPOP
//! parsers that recovers from errors ([`parse`]).
//!
//! The crate does no I/O and names no language.

mod arena;
mod decode;
mod diagnostic;
mod fault;
mod fix;
mod grammar;
mod lr;
mod name;
mod parse;
mod recovery;
mod rewrite;
mod scan;
mod source;
mod span;
mod synonyms;
mod token;
mod tree;
mod warning;
mod wording;

pub use arena::{Arena, Id, List, OpenList};
pub use decode::DecodeError;
pub use diagnostic::{Diagnostic, Diagnostics, Label, Phase, Severity};
pub use fault::{BadText, Fault, fits_i32, fits_i64, invalid, is_finite};
pub use fix::{Edit, Fix};
pub use grammar::{Grammar, Machine};
pub use name::{Interner, Name, Symbol};
pub use parse::{MAX_DEPTH, ParseOptions, deeper_than, parse, parses, too_deep};
pub use recovery::{Reading, Remedy, Slip, outlook};
pub use rewrite::{line_end, rewrite};
pub use scan::words;
pub use source::{Position, Source};
pub use span::Span;
pub use synonyms::keyword_for;
pub use token::{Class, Lexeme, TokenKind, Word};
pub use tree::{Call, Holds, Rooted, Spanned};
pub use warning::Warning;
pub use wording::{Suggester, count, either, is_unprintable, quoted, shorten};
