//! Reads tokens up to each error, reports it, and repairs it.

use super::ledger::Ledger;
use super::remedy::Remedy;
use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, counterpart, is_punctuation, nesting};
use super::search::Choice;
use super::simulate::{MEMORY, Simulator};
use super::slip::Slip;
use super::trust::{APART, Imbalance, Step, Trust};
use crate::diagnostic::Diagnostic;
use crate::fix::Fix;
use crate::grammar::{Grammar, Machine};
use crate::parse::{MAX_STACK, too_deep};
use crate::scan::Flaw;
use crate::source::Source;
use crate::token::{Class, Token, TokenKind};

/// People are shown no more errors than this, so later ones get less care.
const THOROUGH_REPAIRS: usize = 150;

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

/// What an error turns out to be.
enum Finding {
    /// A mistake of its own.
    New(Box<Diagnostic>),
    /// A further part of the mistake with this error.
    Part(Option<usize>, Option<Fix>),
    /// Possibly the effect of an earlier guess.
    Echo,
    /// The effect of this lexical error, which needs a further fix.
    Amends(usize, Option<Fix>),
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
            if !self.trust.is_same_mistake(self.step(&repair, true, true))
                && self.flaw_behind().is_none()
            {
                let last = self.ledger.last;
                self.ledger.report(omission);
                self.ledger.last = last;
            }
            self.apply(&repair);
            return Some(());
        }
        let remedy = G::REMEDY(&slip);
        let Some(Choice { repair, is_settled }) = self.choose(remedy.as_ref()) else {
            let step =
                Step { line: scene.line(scene.error()), imbalance: Imbalance::Far, is_guess: true };
            if !self.trust.is_same_mistake(step) && self.flaw_behind().is_none() {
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

    fn choose(&self, remedy: Option<&Remedy>) -> Option<Choice<K>> {
        let scene = self.scene();
        if let Some(change) =
            remedy.and_then(|it| it.change(self.simulator.earliest()..scene.error()))
        {
            let repair = Repair::new(change, Cause::Remedy, 0);
            if scene.lets_parse(&repair.changes, 1) {
                return Some(Choice { repair, is_settled: true });
            }
        }
        let unsettled = |repair| Choice { repair, is_settled: false };
        let choice = if self.trust.repairs < THOROUGH_REPAIRS {
            let names: Vec<K> = self.keyword_names.iter().map(|&(kind, _)| kind).collect();
            let mut repairs = scene.respellings(&names);
            // A respelling that mends its line is right, whatever slips come after it.
            let mends_line = |repair: &&Repair<K>| {
                repair.cost <= 2
                    && repair.changes[0].at + 2 >= scene.error()
                    && scene.ends_its_line(repair)
            };
            if let Some(repair) = repairs.iter().filter(mends_line).min_by_key(|it| it.cost) {
                return Some(Choice { repair: repair.clone(), is_settled: true });
            }
            // Of equals the first wins, and a `;` at the end of a line is the likeliest of all.
            repairs.extend(scene.edits(&self.simulator.fork(), scene.error(), 300));
            repairs.extend(scene.layout_repairs());
            repairs.extend(scene.bracket_pairs());
            repairs.extend(scene.earlier_edits());
            // Closing a bracket that an earlier repair has opened is a part of the same slip.
            for repair in repairs.iter_mut().filter(|repair| repair.only_closes()) {
                if self.mistake_continued_by(repair).is_some() {
                    repair.cost -= 3;
                }
            }
            scene.best_of(repairs)
        } else {
            scene.quick_repair().map(unsettled)
        };
        let last_resort = || scene.resynchronize().or_else(|| scene.close()).map(unsettled);
        choice.or_else(last_resort).filter(|_| !self.simulator.is_spent())
    }

    fn step(&self, repair: &Repair<K>, is_settled: bool, has_fix: bool) -> Step {
        let (scene, last) = (self.scene(), &repair.changes[repair.changes.len() - 1]);
        // What is missing at the end of a line is that line's slip, and not the next one's.
        let is_missing_here =
            last.remove == 0 && (last.at == scene.error() || repair.cause == Cause::Layout);
        let place = if is_missing_here {
            scene.end_before(last.at)
        } else {
            scene.span(last.at.max(scene.error())).start
        };
        let dropped = repair.removed().filter_map(|index| scene.kind(index));
        let imbalance = Imbalance::of(dropped, repair.inserted());
        let is_keyword = |kind: K| kind.class() == Class::Keyword;
        let swaps_keywords = last.remove == 1
            && scene.kind(last.at).is_some_and(is_keyword)
            && repair.inserted().any(is_keyword);
        let is_bold = repair.size() > 1 && imbalance != Imbalance::None || swaps_keywords;
        Step {
            line: self.source.line(place),
            imbalance,
            is_guess: !has_fix && (!is_settled || is_bold),
        }
    }

    fn judge(
        &self,
        repair: &Repair<K>,
        step: Step,
        fix: Option<Fix>,
        error: impl FnOnce() -> Diagnostic,
    ) -> Finding {
        if let Some(earlier) = self.mistake_continued_by(repair) {
            return Finding::Part(Some(earlier), fix);
        }
        if let Some(flaw) = self.flaw_behind() {
            return match flaw.on_trial {
                Some(error) => Finding::Amends(error, fix),
                None => Finding::Echo,
            };
        }
        if self.trust.is_same_mistake(step) {
            return Finding::Part(self.ledger.last, fix);
        }
        if self.trust.doubts(step, self.rest.is_empty()) {
            return Finding::Echo;
        }
        Finding::New(Box::new(Diagnostic { fix, ..error() }))
    }

    /// The error whose repair opened the bracket that `repair` closes, or took the same keyword
    /// for a name.
    fn mistake_continued_by(&self, repair: &Repair<K>) -> Option<usize> {
        let (scene, change) = (self.scene(), &repair.changes[0]);
        if repair.cause == Cause::KeywordAsName {
            return self
                .keyword_names
                .iter()
                .find(|(kind, _)| scene.kind(change.at) == Some(*kind))?
                .1;
        }
        let closer = *change.insert.iter().find(|&&kind| nesting(kind) != 0)?;
        let opener = scene.token(scene.opener_before(change.at, MEMORY)?)?;
        let is_supplied = opener.span.is_empty() && counterpart(opener.kind) == Some(closer);
        self.ledger.opened_by(opener.span.start).filter(|_| is_supplied)
    }

    /// The bad text that lies just behind, or not far back on the same line.
    fn flaw_behind(&self) -> Option<&'a Flaw> {
        let reached = self.rest.first().map_or(u32::MAX, |token| token.span.start);
        let flaw =
            self.flaws[..self.flaws.partition_point(|it| it.span.start <= reached)].last()?;
        let since = self.mended.iter().rev().take(APART);
        let since = since.take_while(|token| token.span.start >= flaw.span.end).count();
        let is_on_line = self.source.line(flaw.span.end) == self.scene().line(self.mended.len());
        let is_near = since < APART && is_on_line;
        let is_cause = if flaw.is_understood {
            is_near && flaw.span.start < reached
        } else {
            is_near || since == 0
        };
        is_cause.then_some(flaw)
    }

    fn record(&mut self, finding: Finding, repair: &Repair<K>) {
        let replaced = self.scene().token(repair.changes[0].at);
        let keyword = replaced.filter(|_| repair.cause == Cause::KeywordAsName);
        match finding {
            Finding::New(error) => {
                self.ledger.report(*error);
                self.keyword_names.extend(keyword.map(|token| (token.kind, self.ledger.last)));
            }
            Finding::Part(error, fix) => {
                self.ledger.extend(error, fix);
                if let (Some(token), Some(error)) = (keyword, error) {
                    self.ledger.errors[error].also_at(&[token.span], "also used as a name here");
                }
            }
            Finding::Echo => self.ledger.last = None,
            Finding::Amends(error, fix) => {
                self.ledger.last = None;
                self.amended.push((error, fix));
            }
        }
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
