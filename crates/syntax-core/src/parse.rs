//! Runs a generated parser: straight through for a well-formed program, and otherwise again on
//! tokens that [`recovery`](crate::recovery) has mended.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use lalrpop_util::state_machine::{ParserAction, SymbolTriple};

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
    match build(|parser| stream(source, parser)) {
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
    build(|parser| parser(tokens)).ok()
}

/// Whether `source` is free of syntax errors, strictly. It is far quicker than finding them all.
pub fn parses<G: Grammar>(source: &Source) -> bool {
    build::<G>(|parser| stream(source, parser)).is_ok()
}

enum Halt {
    Rejected,
    TooDeep(Span),
}

/// Takes the next batch of tokens.
type Feed<'a, K> = dyn FnMut(&[Token<K>]) -> Result<(), Halt> + 'a;

fn build<G: Grammar>(
    supply: impl FnOnce(&mut Feed<G::Token>) -> Result<(), Halt>,
) -> Result<G, Halt> {
    let mut tree = G::default();
    let mut parser = Parser::new(tree.machine());
    supply(&mut |tokens| tokens.iter().try_for_each(|&token| parser.shift(token)))?;
    parser.finish()?;
    Ok(tree)
}

/// Tokens travel in batches, and are never all held at once.
const BATCH: usize = 8 << 10;

/// How many batches the scanner may be ahead of the parser.
const AHEAD: usize = 12;

/// From this many bytes on, scanning on a second thread saves more than the thread costs.
const OVERLAP_FROM: usize = 512 << 10;

fn stream<K: TokenKind>(source: &Source, feed: &mut Feed<K>) -> Result<(), Halt> {
    let is_worthwhile = cfg!(feature = "threads") && source.text().len() >= OVERLAP_FROM;
    let overlapped = is_worthwhile.then(|| overlap(source, feed));
    overlapped.flatten().unwrap_or_else(|| {
        let (mut scanner, mut batch) = (Scanner::new(source), Vec::new());
        while scanner.fill(&mut batch, 512).ok_or(Halt::Rejected)? {
            feed(&batch)?;
        }
        Ok(())
    })
}

/// Scans on a second thread, or returns `None` if there is none to be had.
fn overlap<K: TokenKind>(source: &Source, feed: &mut Feed<K>) -> Option<Result<(), Halt>> {
    thread::scope(|scope| {
        let ((give, filled), (give_back, emptied)) = (mpsc::channel(), mpsc::channel());
        let scan = move || {
            let mut scanner = Scanner::new(source);
            for mut batch in std::iter::repeat_n(Vec::new(), AHEAD).chain(polled(emptied)) {
                if !scanner.fill(&mut batch, BATCH).ok_or(Halt::Rejected)?
                    || give.send(batch).is_err()
                {
                    break;
                }
            }
            Ok(())
        };
        let scanning = thread::Builder::new().spawn_scoped(scope, scan).ok()?;
        let parsed = polled(filled).try_for_each(move |batch| {
            // The scanner takes no batch back once it has reached the end.
            feed(&batch).map(|()| drop(give_back.send(batch)))
        });
        Some(parsed.and(scanning.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}

/// What `receiver` gets, by looking now and then. A thread that waits to be woken is often moved
/// to the core of the one that wakes it, and then the two only take turns.
fn polled<T>(receiver: mpsc::Receiver<T>) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || {
        loop {
            match receiver.try_recv() {
                Err(mpsc::TryRecvError::Empty) => thread::sleep(Duration::from_micros(300)),
                received => return received.ok(),
            }
        }
    })
}

/// The LR loop over LALRPOP's tables. Unlike LALRPOP's own, it is handed its tokens and it
/// bounds its stack.
struct Parser<M: lalrpop_util::state_machine::ParserDefinition> {
    machine: M,
    states: Vec<M::StateIndex>,
    symbols: Vec<SymbolTriple<M>>,
}

impl<K: TokenKind, M: Machine<K> + Sized> Parser<M>
where
    M: lalrpop_util::state_machine::ParserDefinition<Token = Lexeme<K>>,
{
    fn new(machine: M) -> Self {
        Parser { states: vec![machine.start_state()], symbols: Vec::new(), machine }
    }

    #[inline]
    fn top(&self) -> M::StateIndex {
        self.states[self.states.len() - 1]
    }

    /// Makes the reductions that `token` calls for, then shifts it.
    #[inline(always)]
    fn shift(&mut self, token: Token<K>) -> Result<(), Halt> {
        let lexeme = Lexeme(token.kind, token.symbol);
        let index = self.machine.token_to_index(&lexeme).ok_or(Halt::Rejected)?;
        let state = loop {
            let action = self.machine.action(self.top(), index);
            if let Some(state) = action.as_shift() {
                break state;
            }
            let rule = action.as_reduce().ok_or(Halt::Rejected)?;
            let start = Some(&token.span.start);
            if self.machine.reduce(rule, start, &mut self.states, &mut self.symbols).is_some() {
                return Err(Halt::Rejected);
            }
        };
        if self.states.len() > MAX_STACK {
            return Err(Halt::TooDeep(token.span));
        }
        let symbol = self.machine.token_to_symbol(index, lexeme);
        self.states.push(state);
        self.symbols.push((token.span.start, symbol, token.span.end));
        Ok(())
    }

    fn finish(mut self) -> Result<(), Halt> {
        loop {
            let rule = self.machine.eof_action(self.top()).as_reduce().ok_or(Halt::Rejected)?;
            if let Some(end) = self.machine.reduce(rule, None, &mut self.states, &mut self.symbols)
            {
                return end.map(drop).map_err(|_| Halt::Rejected);
            }
        }
    }
}
