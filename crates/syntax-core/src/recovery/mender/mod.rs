//! Reads tokens up to each error, has a repair chosen and judged, and makes it.

mod choose;
mod judge;

use super::ledger::Ledger;
use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, is_punctuation, nesting};
use super::search::Choice;
use super::simulate::Simulator;
use super::slip::Slip;
use super::trust::{Imbalance, Step, Trust};
use crate::diagnostic::Diagnostic;
use crate::fix::Fix;
use crate::grammar::{Grammar, Machine};
use crate::parse::{MAX_STACK, too_deep};
use crate::scan::Flaw;
use crate::source::Source;
use crate::token::{Token, TokenKind};

pub(super) struct Mender<'a, K, M: Machine<K>> {
    source: &'a Source,
    flaws: &'a [Flaw],
    pub(super) strict: bool,
    pub(super) simulator: Simulator<K, M>,
    pub(super) mended: Vec<Token<K>>,
    pub(super) rest: &'a [Token<K>],
    pub(super) ledger: Ledger,
    /// The lexical errors whose own fixes do not make the program parse, and what more is needed.
    pub(super) amended: Vec<(usize, Option<Fix>)>,
    trust: Trust,
    /// The keywords that the program uses as names, each with its error.
    keyword_names: Vec<(K, Option<usize>)>,
}

impl<'a, K: TokenKind, M: Machine<K>> Mender<'a, K, M> {
    pub(super) fn new(
        source: &'a Source,
        machine: M,
        tokens: &'a [Token<K>],
        flaws: &'a [Flaw],
    ) -> Self {
        Mender {
            source,
            flaws,
            strict: false,
            simulator: Simulator::new(machine, tokens.len()),
            mended: Vec::with_capacity(tokens.len()),
            rest: tokens,
            ledger: Ledger::default(),
            amended: Vec::new(),
            trust: Trust::default(),
            keyword_names: Vec::new(),
        }
    }

    pub(super) fn run<G: Grammar<Token = K>>(&mut self) -> Option<()> {
        while !self.advance() {
            if self.simulator.height() > MAX_STACK {
                self.ledger.report(too_deep(self.scene().span(self.mended.len())));
                return None;
            }
            self.recover::<G>()?;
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
        self.simulator.accepts(self.simulator.fork())
    }

    pub(super) fn push(&mut self, token: Token<K>) -> bool {
        let shifted = self.simulator.commit(token.kind);
        if shifted {
            self.mended.push(token);
        }
        shifted
    }

    fn scene(&self) -> Scene<'_, K, M> {
        Scene {
            source: self.source,
            simulator: &self.simulator,
            read: &self.mended,
            rest: self.rest,
        }
    }

    /// Deals with the error at the next token. `None` if parsing cannot go on.
    pub(super) fn recover<G: Grammar<Token = K>>(&mut self) -> Option<()> {
        let scene = self.scene();
        let slip = Slip::new(self.source, &self.mended, self.rest, self.simulator.expected());
        let supply = |kind| Repair::new(Change::new(scene.error(), 0, [kind]), Cause::Remedy, 0);
        if let Some(kind) =
            G::omissible(&slip).filter(|&it| scene.lets_parse(&supply(it).changes, 1))
        {
            let repair = supply(kind);
            let omission =
                Diagnostic { fix: scene.fix(&repair), ..slip.omission(kind, self.strict) };
            self.supply(&repair, omission);
            return Some(());
        }
        let remedy = G::REMEDY(&slip);
        let Some(Choice { repair, is_settled }) = self.choose(remedy.as_ref()) else {
            let step =
                Step { line: scene.line(scene.error()), imbalance: Imbalance::Far, is_guess: true };
            if self.stands_alone(step) {
                self.ledger.report(slip.error::<G>());
            }
            return None;
        };
        let is_settled = is_settled || scene.ends_its_line(&repair);
        let is_vetoed = repair.cause == Cause::Trial && remedy.is_some_and(|it| it.is_by_hand());
        let is_proved = is_settled
            || repair.cause != Cause::Trial
            || repair.removed().next().is_none() && repair.inserted().all(is_punctuation);
        let fix = scene.fix(&repair).filter(|_| is_proved && !is_vetoed);
        let step = self.step(&repair, is_settled, fix.is_some());
        let fix = fix.filter(|_| !self.trust.doubts(step, self.rest.is_empty()));
        let finding = self.judge(&repair, step, fix, || scene.advise(slip.error::<G>(), &repair));
        self.record(finding, &repair);
        self.apply(&repair);
        self.trust.note(step);
        Some(())
    }

    /// Puts in a token that the grammar lets a program omit. Later errors are no part of that.
    fn supply(&mut self, repair: &Repair<K>, omission: Diagnostic) {
        if self.stands_alone(self.step(repair, true, true)) {
            let last = self.ledger.last;
            self.ledger.report(omission);
            self.ledger.last = last;
        }
        self.apply(repair);
    }

    fn apply(&mut self, repair: &Repair<K>) {
        let (scene, start) = (self.scene(), repair.changes[0].at);
        let (mut tokens, mut next) = (Vec::new(), start);
        for change in &repair.changes {
            tokens.extend((next..change.at).filter_map(|index| scene.token(index)));
            let place = if change.remove == 0 {
                scene.end_before(change.at)
            } else {
                scene.span(change.at).start
            };
            tokens.extend(change.insert.iter().map(|&kind| Token::supplied(kind, place)));
            next = change.end();
        }
        tokens.extend((next..scene.error()).filter_map(|index| scene.token(index)));
        self.rest = &self.rest[next.saturating_sub(self.mended.len())..];
        self.simulator.rewind(start);
        self.mended.truncate(start);
        for token in tokens {
            if token.span.is_empty()
                && nesting(token.kind) > 0
                && self.ledger.opened_by(token.span.start).is_none()
            {
                self.ledger.open(token.span.start);
            }
            self.push(token);
        }
    }
}
