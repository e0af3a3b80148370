//! Finds the syntax errors in a stream of tokens, and mends the stream so that it parses.
//!
//! Grammars hold no error productions. At an error, [`repair`] tries small edits on the parser's
//! own tables and keeps the one after which parsing gets furthest. The error itself always lies at
//! the first token that cannot continue a program.

mod outlook;
mod repair;
mod simulate;
mod slip;
mod trust;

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
use trust::{APART, Imbalance, Trust};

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
            if self.is_new_mistake(Imbalance::None) {
                diagnostics.push(slip.omission(kind, strict));
            }
            self.push(Token::supplied(kind, self.end_of_mended()));
            return Some(());
        }
        let line = self.here().to(self.source.line_span(self.source.line(self.here().start)));
        let on_line = self.rest.partition_point(|token| token.span.start < line.end);
        let repair = repair::find(&self.simulator, self.rest, on_line, self.trust.repairs);
        let imbalance = repair.as_ref().map_or(Imbalance::Far, |repair| self.imbalance(repair));
        if self.is_new_mistake(imbalance) {
            diagnostics.push(slip.error::<G>(repair.as_ref().and_then(Repair::lone_insertion)));
            self.skipped_lines
                .extend(repair.as_ref().filter(|repair| repair.skip == on_line).map(|_| line));
        }
        self.apply(&repair?, imbalance);
        Some(())
    }

    fn mends_alone(&self, kind: K) -> bool {
        let mut fork = self.simulator.fork(0);
        self.simulator.shift(&mut fork, kind)
            && self.rest.first().is_some_and(|next| self.simulator.shift(&mut fork, next.kind))
    }

    fn imbalance(&self, repair: &Repair<K>) -> Imbalance {
        let taken_back = &self.mended[self.simulator.tokens_under(repair.pop)..];
        let dropped = taken_back.iter().chain(&self.rest[..repair.skip]).map(|token| token.kind);
        Imbalance::of(dropped, &repair.insert)
    }

    fn is_new_mistake(&self, imbalance: Imbalance) -> bool {
        let line = self.source.line(self.here().start);
        !self.trust.is_echo(line, imbalance, self.rest.is_empty())
            && !self.follows_lexical_error(line)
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

    fn apply(&mut self, repair: &Repair<K>, imbalance: Imbalance) {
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
        self.trust.note(self.source.line(place), size, imbalance);
    }

    fn here(&self) -> Span {
        self.rest.first().map_or(Span::at(self.end_of_mended()), |token| token.span)
    }

    fn end_of_mended(&self) -> u32 {
        self.mended.last().map_or(0, |token| token.span.end)
    }
}
