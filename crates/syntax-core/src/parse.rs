//! Runs a generated parser: straight through for a well-formed program, and otherwise again on
//! tokens that [`recovery`](crate::recovery) has mended.

use std::sync::mpsc;
use std::{iter, thread};

use crate::diagnostic::{Diagnostic, Diagnostics, Phase};
use crate::grammar::Grammar;
use crate::lr::{Halt, Parser};
use crate::recovery;
use crate::scan::{self, Scanner};
use crate::source::Source;
use crate::span::Span;
use crate::token::{Token, TokenKind};

/// The deepest that the nodes of a tree may nest. Passes over a tree may recurse this far.
pub const MAX_DEPTH: u32 = 50_000;

/// No grammar keeps twenty symbols on its stack for one level of a tree.
pub(crate) const MAX_STACK: usize = 20 * MAX_DEPTH as usize;

/// The refusal of a program that nests deeper than [`MAX_DEPTH`] at `span`.
pub fn too_deep(span: Span) -> Diagnostic {
    deeper_than(MAX_DEPTH, span)
}

/// The refusal of a program that nests deeper than `limit` at `span`.
pub fn deeper_than(limit: u32, span: Span) -> Diagnostic {
    let message = format!("the program passes the nesting limit of {limit} levels");
    Diagnostic::error(Phase::Refused, span, message).label("nested too deeply here").help(
        "blocks, functions, brackets, operator chains and else-if chains all count as nesting",
    )
}

/// How to parse.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// Reject forms that only some of a course's documents allow.
    pub strict: bool,
    /// After a syntax error, still give a tree of what was probably meant.
    pub tolerant: bool,
}

/// Parses `source`. There is no tree if there is an error, unless `options` are tolerant.
pub fn parse<G: Grammar>(
    source: &Source,
    options: ParseOptions,
    diagnostics: &mut Diagnostics,
) -> Option<G> {
    match from_text(source.text()) {
        Ok(tree) => {
            if source.encoding_guessed() {
                // The scanner warns about each string that the guess has reached.
                scan::words::<G>(source, diagnostics);
            }
            return Some(tree);
        }
        Err(Halt::TooDeep(span)) => {
            diagnostics.push(too_deep(span));
            return None;
        }
        Err(Halt::Rejected) => {}
    }
    let mended = recovery::mend::<G>(source, options.strict, diagnostics);
    diagnostics.sort(&[]);
    let mended = mended.filter(|_| options.tolerant || diagnostics.failed_phase().is_none())?;
    from_tokens(&mended)
}

pub(crate) fn from_tokens<G: Grammar>(tokens: &[Token<G::Token>]) -> Option<G> {
    from_batches(&mut tokens.chunks(BATCH).map(|batch| Ok(batch.to_vec()))).ok()
}

/// Whether `source` is free of syntax errors, strictly. It is far quicker than finding them all.
pub fn parses<G: Grammar>(source: &Source) -> bool {
    from_text::<G>(source.text()).is_ok()
}

/// From this many bytes on, scanning on a second core saves more than the thread costs.
const OVERLAP_FROM: usize = 1 << 20;

/// Tokens go to the other thread this many at a time, so that it is seldom woken.
const BATCH: usize = 16 << 10;

/// How many batches the scanner may be ahead of the parser.
const AHEAD: usize = 8;

type Batch<K> = Result<Vec<Token<K>>, Halt>;

fn from_text<G: Grammar>(text: &str) -> Result<G, Halt> {
    let has_cores = || thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
    let is_worthwhile = cfg!(feature = "threads") && text.len() >= OVERLAP_FROM && has_cores();
    is_worthwhile.then(|| overlapped(text)).flatten().unwrap_or_else(|| token_by_token(text))
}

/// On one core this beats batches: the processor guesses the parser's branches from those that
/// the lexer has just taken.
fn token_by_token<G: Grammar>(text: &str) -> Result<G, Halt> {
    let mut tree = G::default();
    let mut parser = Parser::new(tree.machine());
    for token in Scanner::new(text) {
        parser.shift(token.map_err(|_| Halt::Rejected)?)?;
    }
    parser.finish()?;
    Ok(tree)
}

/// Scans on a second thread, or returns `None` if there is none to be had.
fn overlapped<G: Grammar>(text: &str) -> Option<Result<G, Halt>> {
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(AHEAD);
        // Once the parser has stopped, sending fails, which ends the scan.
        let scan = move || batches(text).try_for_each(|batch| sender.send(batch));
        thread::Builder::new().spawn_scoped(scope, scan).ok()?;
        Some(from_batches(&mut receiver.into_iter()))
    })
}

fn batches<K: TokenKind>(text: &str) -> impl Iterator<Item = Batch<K>> {
    let mut scanner = Scanner::new(text);
    iter::from_fn(move || {
        let mut batch = Vec::with_capacity(BATCH);
        for token in scanner.by_ref().take(BATCH) {
            let Ok(token) = token else { return Some(Err(Halt::Rejected)) };
            batch.push(token);
        }
        (!batch.is_empty()).then_some(Ok(batch))
    })
}

/// Takes any iterator as one type, because each copy of this holds all of the grammar's actions.
#[inline(never)]
fn from_batches<G: Grammar>(batches: &mut dyn Iterator<Item = Batch<G::Token>>) -> Result<G, Halt> {
    let mut tree = G::default();
    let mut parser = Parser::new(tree.machine());
    for batch in batches {
        for token in batch? {
            parser.shift(token)?;
        }
    }
    parser.finish()?;
    Ok(tree)
}
