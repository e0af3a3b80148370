//! Runs a generated parser: straight through for a well-formed program, and otherwise again on
//! tokens that [`recovery`](crate::recovery) has mended.

use lalrpop_util::state_machine::ParserAction;

use crate::diagnostic::{Diagnostic, Diagnostics, Phase};
use crate::grammar::{Grammar, Machine};
use crate::recovery;
use crate::scan::{self, Scanner};
use crate::source::Source;
use crate::span::Span;
use crate::token::{Lexeme, Token, TokenKind};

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
    match build(&[], source.text()) {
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
    build(tokens, "").ok()
}

/// Whether `source` is free of syntax errors, strictly. It is far quicker than finding them all.
pub fn parses<G: Grammar>(source: &Source) -> bool {
    build::<G>(&[], source.text()).is_ok()
}

enum Halt {
    Rejected,
    TooDeep(Span),
}

/// The tree of `tokens` followed by those of `text`. One loop serves both, as all of a grammar's
/// actions are compiled into it.
fn build<G: Grammar>(tokens: &[Token<G::Token>], text: &str) -> Result<G, Halt> {
    let mut tree = G::default();
    drive(tree.machine(), tokens.iter().copied().map(Ok).chain(Scanner::new(text)))?;
    Ok(tree)
}

/// The LR loop over LALRPOP's tables. Unlike LALRPOP's own, it bounds its stack.
///
/// Each token is parsed as soon as it is scanned. The processor then guesses the parser's branches
/// from those that the lexer has just taken, which it cannot do if tokens travel in batches.
#[inline(never)]
fn drive<K: TokenKind, M: Machine<K>>(
    mut machine: M,
    mut tokens: impl Iterator<Item = Result<Token<K>, Span>>,
) -> Result<(), Halt> {
    let mut state = machine.start_state();
    let (mut states, mut symbols) = (vec![state], Vec::new());
    loop {
        let token = tokens.next().transpose().map_err(|_| Halt::Rejected)?;
        let lexeme = token.map(|token| Lexeme(token.kind, token.symbol));
        let index = match &lexeme {
            Some(lexeme) => Some(machine.token_to_index(lexeme).ok_or(Halt::Rejected)?),
            None => None,
        };
        let start = token.as_ref().map(|token| &token.span.start);
        state = loop {
            let action = match index {
                Some(index) => machine.action(state, index),
                None => machine.eof_action(state),
            };
            if let Some(next) = action.as_shift() {
                break next;
            }
            let rule = action.as_reduce().ok_or(Halt::Rejected)?;
            if let Some(end) = machine.reduce(rule, start, &mut states, &mut symbols) {
                return if end.is_ok() && token.is_none() { Ok(()) } else { Err(Halt::Rejected) };
            }
            state = states[states.len() - 1];
        };
        let (Some(Token { span, .. }), Some(lexeme), Some(index)) = (token, lexeme, index) else {
            return Err(Halt::Rejected);
        };
        if states.len() > MAX_STACK {
            return Err(Halt::TooDeep(span));
        }
        states.push(state);
        symbols.push((span.start, machine.token_to_symbol(index, lexeme), span.end));
    }
}
