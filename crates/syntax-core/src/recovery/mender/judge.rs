//! Tells a new mistake from the effect of an earlier one, and enters it in the ledger.

use super::Mender;
use crate::diagnostic::Diagnostic;
use crate::fix::Fix;
use crate::grammar::Machine;
use crate::recovery::repair::{Cause, Repair};
use crate::recovery::scene::{counterpart, nesting};
use crate::recovery::simulate::MEMORY;
use crate::recovery::trust::{APART, Imbalance, Step};
use crate::scan::Flaw;
use crate::token::{Class, TokenKind};

/// What an error turns out to be.
pub(super) enum Finding {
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
    /// What trust needs to know of `repair`.
    pub(super) fn step(&self, repair: &Repair<K>, is_settled: bool, has_fix: bool) -> Step {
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

    pub(super) fn judge(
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
    pub(super) fn mistake_continued_by(&self, repair: &Repair<K>) -> Option<usize> {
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

    /// Whether the error that `step` repairs is no effect of an earlier one.
    pub(super) fn stands_alone(&self, step: Step) -> bool {
        !self.trust.is_same_mistake(step) && self.flaw_behind().is_none()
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

    pub(super) fn record(&mut self, finding: Finding, repair: &Repair<K>) {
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
}
