//! What the repair of an error tells about its cause, which may lie well before it.

use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, counterpart, is_block_mark, is_punctuation, nesting};
use super::simulate::MEMORY;
use crate::diagnostic::Diagnostic;
use crate::grammar::Machine;
use crate::token::{Class, TokenKind};
use crate::wording::quoted;

/// How many of a repair's changes are pointed at.
const MOST_MARKED: usize = 4;

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// Adds to `error` what `repair` shows. A language's hint stays, unless the repair knows
    /// better.
    pub(super) fn advise(&self, mut error: Diagnostic, repair: &Repair<K>) -> Diagnostic {
        if repair.cause != Cause::Despair {
            error = repair
                .changes
                .iter()
                .take(MOST_MARKED)
                .fold(error, |error, it| self.mark(error, it));
        }
        if self.rest.is_empty() && error.related.is_empty() {
            error = self.mark_opener(error, self.opener_before(self.error(), MEMORY));
        }
        let change = &repair.changes[0];
        let (old, new) = (quoted(self.source.slice(self.old_span(change))), change.spelling());
        let hint = error.help.take();
        error.help = match repair.cause {
            Cause::Misspelling => Some(format!("did you mean `{new}` for {old}?")),
            Cause::Synonym if change.at + 2 < self.error() || hint.is_none() => match &new[..] {
                "" => Some(format!("no {old} stands here")),
                _ => Some(format!("write `{new}` for {old}")),
            },
            Cause::KeywordAsName if hint.is_none() || !self.takes_value(change.at) => {
                Some(format!("{old} is a keyword, so it cannot be a name"))
            }
            Cause::Layout if change.end() < self.error() || hint.is_none() => {
                Some(self.layout_help(change))
            }
            _ => hint,
        };
        error
    }

    /// Whether a value or a statement can start at `at`, and not only a new name.
    fn takes_value(&self, at: usize) -> bool {
        let fits = |&kind: &K| self.simulator.shift(&mut self.simulator.fork_at(at), kind);
        let is_value = |kind: &&K| kind.class() == Class::Number || kind.text() == "if";
        K::ALL.iter().filter(is_value).any(fits)
    }

    fn layout_help(&self, change: &Change<K>) -> String {
        let (line, new) = (self.source.line(self.end_before(change.at)), change.spelling());
        match (self.kind(change.at), change.insert.first()) {
            (_, Some(&opener)) if nesting(opener) > 0 => {
                let closer = counterpart(opener).map_or("", TokenKind::text);
                format!(
                    "by the indentation, `{new}` is missing after line {line}, to match its `{closer}`"
                )
            }
            (Some(spare), None) => {
                format!(
                    "by the indentation, the `{}` on line {} is spare",
                    spare.text(),
                    self.line(change.at)
                )
            }
            _ => format!("by the indentation, `{new}` is missing after line {line}"),
        }
    }

    /// Points to where `change` is made, and to the bracket that it closes.
    fn mark(&self, mut error: Diagnostic, change: &Change<K>) -> Diagnostic {
        let is_closer = |&&kind: &&K| is_block_mark(kind) && nesting(kind) < 0;
        if let Some(&closer) = change.insert.first().filter(is_closer) {
            let opener = self.opener_before(change.at, MEMORY);
            let opener = opener.filter(|&opener| self.kind(opener) == counterpart(closer));
            error = self.mark_opener(error, change.closes.or(opener));
        }
        let is_above = |index: usize| self.line(index) < self.line(self.error());
        let is_mark = |&kind: &K| is_punctuation(kind);
        match (change.remove, self.kind(change.at)) {
            (0, _)
                if change.at > 0
                    && is_above(change.at - 1)
                    && change.insert.iter().all(is_mark) =>
            {
                let (previous, new) = (self.span(change.at - 1), change.spelling());
                let is_news = !previous.is_empty() && (change.at < self.error() || new == ";");
                if is_news {
                    error.related(previous, format!("`{new}` may be missing after this"))
                } else {
                    error
                }
            }
            (1.., Some(kind))
                if change.at < self.error() && change.insert.is_empty() && nesting(kind) < 0 =>
            {
                let opener = counterpart(kind).map_or("", TokenKind::text);
                error.related(
                    self.span(change.at),
                    format!("this `{}` has no `{opener}` of its own", kind.text()),
                )
            }
            (1, Some(_))
                if change.insert.len() == 1
                    && is_above(change.at)
                    && !self.span(change.at).is_empty() =>
            {
                error.related(self.span(change.at), "the slip may be here")
            }
            _ => error,
        }
    }

    fn mark_opener(&self, error: Diagnostic, opener: Option<usize>) -> Diagnostic {
        let Some(token) = opener.and_then(|it| self.token(it)).filter(|it| !it.span.is_empty())
        else {
            return error;
        };
        if nesting(token.kind) > 0 {
            error.related(token.span, format!("this `{}` is still open", token.kind.text()))
        } else {
            error.related(token.span, "what starts here is still open")
        }
    }
}
