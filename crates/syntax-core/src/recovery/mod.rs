//! Finds the syntax errors in a stream of tokens, and mends the stream so that it parses.
//!
//! Grammars hold no error productions. At an error, [`repair`] tries small edits on the parser's
//! own tables and keeps the one after which parsing gets furthest. The error itself always lies at
//! the first token that cannot continue a program.

mod outlook;
mod repair;
mod simulate;
mod slip;

pub use outlook::{Reading, outlook};
pub use slip::Slip;

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Machine};
use crate::parse::{MAX_STACK, too_deep};
use crate::scan::Scanned;
use crate::source::Source;
use crate::span::Span;
use crate::token::{Token, TokenKind};
use repair::Repair;
use simulate::Simulator;

/// Reports the syntax errors of `scanned`. Returns tokens that parse, if it can find any.
pub(crate) fn mend<G: Grammar>(
    source: &Source,
    scanned: Scanned<G::Token>,
    strict: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Token<G::Token>>> {
    let mut unused = G::default();
    let mut mender = Mender::new(source, unused.machine(), &scanned.tokens, &scanned.faults);
    let is_mended = mender.run::<G>(strict, diagnostics).is_some();
    for diagnostic in scanned.diagnostics {
        let after =
            mender.skipped_lines.partition_point(|line| line.start <= diagnostic.span.start);
        if mender.skipped_lines[..after].last().is_none_or(|line| line.end <= diagnostic.span.start)
        {
            diagnostics.push(diagnostic);
        }
    }
    is_mended.then_some(mender.mended)
}

struct Mender<'a, K, M: Machine<K>> {
    source: &'a Source,
    faults: &'a [Span],
    simulator: Simulator<K, M>,
    mended: Vec<Token<K>>,
    rest: &'a [Token<K>],
    trust: Trust,
    /// The ends of lines that were passed over whole, such as a comment of another language.
    skipped_lines: Vec<Span>,
}

/// What earlier repairs mean for the next error: is it a mistake of its own, or their echo?
#[derive(Default)]
struct Trust {
    repairs: usize,
    /// How many tokens have been read since the last repair.
    read: usize,
    /// How many must be, before an error counts as new.
    needed: usize,
    /// The line of the last repair.
    line: u32,
    /// The last repair changed how many brackets are open.
    rebalanced: bool,
    /// A repair has guessed at brackets, so that they may not pair up from here on.
    brackets_guessed: bool,
}

/// Two errors on one line are separate mistakes if this many tokens lie between them.
const APART: usize = 10;

impl<'a, K: TokenKind, M: Machine<K>> Mender<'a, K, M> {
    fn new(source: &'a Source, machine: M, tokens: &'a [Token<K>], faults: &'a [Span]) -> Self {
        Mender {
            source,
            faults,
            simulator: Simulator::new(machine, tokens.len()),
            mended: Vec::with_capacity(tokens.len()),
            rest: tokens,
            trust: Trust::default(),
            skipped_lines: Vec::new(),
        }
    }

    fn run<G: Grammar<Token = K>>(
        &mut self,
        strict: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        while !self.advance() {
            if self.simulator.height() > MAX_STACK {
                diagnostics.push(too_deep(self.here()));
                return None;
            }
            self.recover::<G>(strict, diagnostics)?;
        }
        Some(())
    }

    /// Reads tokens up to the next error. Returns whether the program is complete instead.
    fn advance(&mut self) -> bool {
        while let Some((&token, rest)) = self.rest.split_first() {
            if self.simulator.height() > MAX_STACK || !self.push(token) {
                return false;
            }
            self.rest = rest;
            self.trust.read += 1;
        }
        self.simulator.accepts(self.simulator.fork(0))
    }

    fn push(&mut self, token: Token<K>) -> bool {
        let shifted = self.simulator.commit(token.kind, self.mended.len() + 1);
        if shifted {
            self.mended.push(token);
        }
        shifted
    }

    fn recover<G: Grammar<Token = K>>(
        &mut self,
        strict: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let slip = Slip::new(self.source, &self.mended, self.rest, self.simulator.expected());
        if let Some(kind) = G::omissible(&slip).filter(|&kind| self.mends_alone(kind)) {
            if self.is_new_mistake(false) {
                diagnostics.push(slip.omission(kind, strict));
            }
            self.push(Token::supplied(kind, self.end_of_mended()));
            return Some(());
        }
        let line = self.here().to(self.source.line_span(self.source.line(self.here().start)));
        let on_line = self.rest.partition_point(|token| token.span.start < line.end);
        let repair = repair::find(&self.simulator, self.rest, on_line, self.trust.repairs);
        let rebalances = repair.as_ref().is_none_or(|repair| self.rebalances(repair));
        if self.is_new_mistake(rebalances || slip.expects_end()) {
            diagnostics.push(slip.error::<G>(repair.as_ref().and_then(Repair::lone_insertion)));
            self.skipped_lines
                .extend(repair.as_ref().filter(|repair| repair.skip == on_line).map(|_| line));
        }
        self.apply(&repair?, rebalances);
        Some(())
    }

    fn mends_alone(&self, kind: K) -> bool {
        let mut fork = self.simulator.fork(0);
        self.simulator.shift(&mut fork, kind)
            && self.rest.first().is_some_and(|next| self.simulator.shift(&mut fork, next.kind))
    }

    /// Whether `repair` changes how many brackets are open.
    fn rebalances(&self, repair: &Repair<K>) -> bool {
        let taken_back = &self.mended[self.simulator.tokens_under(repair.pop)..];
        let dropped = taken_back.iter().chain(&self.rest[..repair.skip]).map(|token| token.kind);
        dropped.map(slip::nesting).sum::<i32>()
            != repair.insert.iter().copied().map(slip::nesting).sum::<i32>()
    }

    fn is_new_mistake(&self, is_about_brackets: bool) -> bool {
        let trust = &self.trust;
        let line = self.source.line(self.here().start);
        let is_echo = trust.read < trust.needed
            || trust.line == line && (trust.read < APART || trust.rebalanced && is_about_brackets)
            || trust.brackets_guessed && is_about_brackets;
        !is_echo && !self.follows_lexical_error(line)
    }

    /// Whether bad text lies just behind, or not far back on the same line.
    fn follows_lexical_error(&self, line: u32) -> bool {
        let reached = self.rest.first().map_or(u32::MAX, |token| token.span.start);
        let behind = &self.faults[..self.faults.partition_point(|fault| fault.start <= reached)];
        behind.last().is_some_and(|fault| {
            let since = self.mended.iter().rev().take(APART);
            let since = since.take_while(|token| token.span.start >= fault.end).count();
            since == 0 || since < APART && self.source.line(fault.end) == line
        })
    }

    fn apply(&mut self, repair: &Repair<K>, rebalanced: bool) {
        let place = if repair.skip == 0 { self.end_of_mended() } else { self.here().start };
        let (skipped, rest) = self.rest.split_at(repair.skip);
        let kept = self.simulator.tokens_under(repair.pop);
        self.simulator.pop(repair.pop);
        let size = self.mended.len() - kept + skipped.len() + repair.insert.len();
        self.mended.truncate(kept);
        for &kind in &repair.insert {
            self.push(Token::supplied(kind, self.end_of_mended()));
        }
        self.rest = rest;
        self.trust = Trust {
            repairs: self.trust.repairs + 1,
            read: 0,
            needed: (size + 1).min(APART / 2),
            line: self.source.line(place),
            brackets_guessed: self.trust.brackets_guessed || rebalanced && size > 2,
            rebalanced,
        };
    }

    fn here(&self) -> Span {
        self.rest.first().map_or(Span::at(self.end_of_mended()), |token| token.span)
    }

    fn end_of_mended(&self) -> u32 {
        self.mended.last().map_or(0, |token| token.span.end)
    }
}
