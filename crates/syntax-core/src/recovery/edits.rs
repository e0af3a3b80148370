//! From a repair of the tokens to a fix of the text.
//!
//! Recovery must go on at any price, so it invents names and drops statements. A fix may not: it
//! supplies only what the grammar leaves no choice about, and drops only what has no meaning.

use super::repair::{Cause, Change, Repair};
use super::scene::{Scene, is_block_mark, is_punctuation, nesting};
use super::simulate::MEMORY;
use crate::fix::{Edit, Fix, is_word_part};
use crate::grammar::Machine;
use crate::span::Span;
use crate::token::{Class, TokenKind};
use crate::wording::{quoted, shorten};

impl<K: TokenKind, M: Machine<K>> Scene<'_, K, M> {
    /// The fix that makes `repair`, if that takes no decision which is the author's.
    pub(super) fn fix(&self, repair: &Repair<K>) -> Option<Fix> {
        let is_sure = match repair.cause {
            Cause::Remedy | Cause::Synonym | Cause::Misspelling | Cause::Layout => true,
            Cause::Trial => {
                self.is_harmless(repair)
                    && !self.has_rival(repair)
                    && !repair.changes.iter().any(|change| self.regroups(repair, change))
            }
            Cause::KeywordAsName | Cause::Despair => false,
        };
        if !is_sure || repair.removed().any(|index| self.span(index).is_empty()) {
            return None;
        }
        let mut titles: Vec<String> = repair.changes.iter().map(|it| self.title(it)).collect();
        titles.dedup();
        let edits = repair.changes.iter().flat_map(|change| self.text_edits(change));
        Some(Fix::mechanical(titles.join(" and "), edits))
    }

    fn is_harmless(&self, repair: &Repair<K>) -> bool {
        let is_doubled = |index: usize| index > 0 && self.kind(index - 1) == self.kind(index);
        let may_go = |index: usize| {
            self.kind(index).is_some_and(|kind| {
                let is_word = kind.class() == Class::Keyword || kind.text() == "=";
                is_punctuation(kind) || is_word && (is_doubled(index) || is_doubled(index + 1))
            })
        };
        let may_come = |change: &Change<K>| {
            change.insert.iter().enumerate().all(|(index, &kind)| match kind.class() {
                _ if is_punctuation(kind) => true,
                Class::Keyword => !self.stands_alone(change, index) && !self.is_verb(change, index),
                _ => kind.text() == "=",
            })
        };
        let drops_and_supplies = |change: &Change<K>| change.remove > 0 && change.insert.len() > 1;
        repair.removed().all(may_go)
            && repair.changes.iter().all(|change| may_come(change) && !drops_and_supplies(change))
    }

    /// Whether `change` decides what belongs together, where the text leaves that open.
    fn regroups(&self, repair: &Repair<K>, change: &Change<K>) -> bool {
        let next = change.insert.get(1).copied().or(self.kind(change.end()));
        match change.insert.first().map(|kind| kind.text()) {
            // `whle (c) {` needs no `;`.
            Some(";") if change.insert.len() == 1 => self.is(change.end(), "{"),
            Some(";") => next.is_some_and(|next| nesting(next) > 0),
            Some(")" | "]") if change.remove == 0 => self.could_close_earlier(change),
            // In `a + b) * c` it is the `(` that is missing.
            None if self.is(change.at, ")") && repair.changes.len() == 1 => {
                next.is_some_and(|next| {
                    matches!(next.text(), "*" | "/" | "%" | "-" | "div" | "mod" | "and")
                })
            }
            _ => false,
        }
    }

    /// Whether the bracket that `change` closes, as in `(a + b * c`, may have been meant to end
    /// sooner.
    fn could_close_earlier(&self, change: &Change<K>) -> bool {
        let Some(opener) = self.opener_before(change.at, 60) else { return false };
        let follows_word = opener > 0
            && self
                .kind(opener - 1)
                .is_some_and(|it| matches!(it.class(), Class::Name | Class::Keyword));
        let is_index = self.is(opener, "[");
        if follows_word && !is_index && !self.is(opener + 1, "(") {
            return false;
        }
        // Round brackets around a single operand would be pointless.
        let first =
            if is_index { opener + 2 } else { opener + 4 + usize::from(self.is(opener + 1, "(")) };
        let mut places = (first.max(self.simulator.earliest())..change.at)
            .filter(|&at| self.kind(at) != Some(change.insert[0]));
        places.any(|at| self.lets_parse(&[Change::new(at, 0, &change.insert[..])], 3))
    }

    /// Whether the keyword at `index` would make a statement of a lone name or number.
    fn is_verb(&self, change: &Change<K>, index: usize) -> bool {
        let class = self.kind(change.end()).map(TokenKind::class);
        let starts_statement =
            index > 0 || self.starts_line(change.at) || self.is(change.at - 1, ";");
        index + 1 == change.insert.len()
            && starts_statement
            && matches!(class, Some(Class::Name | Class::Number))
            && (self.is(change.end() + 1, ";") || self.starts_line(change.end() + 1))
    }

    /// Whether another token would do as well as one that `repair` supplies, as `-` would for `+`.
    fn has_rival(&self, repair: &Repair<K>) -> bool {
        const PROOF: usize = 12;
        let [change] = &repair.changes[..] else { return false };
        let proof =
            (1..=PROOF).rfind(|&count| self.lets_parse(&repair.changes, count)).unwrap_or(1);
        // In `x = a b;` an operator is missing as likely as a `;`.
        let is_doubtful = |kind: K| match kind.text() {
            ";" => !self.starts_line(change.end()) && !self.is(change.end() + 1, "="),
            _ => !is_punctuation(kind),
        };
        let mut doubtful = change.insert.iter().enumerate().filter(|&(_, &kind)| is_doubtful(kind));
        doubtful.any(|(index, &kind)| {
            let mut rivals =
                K::ALL.iter().filter(|&&it| it.text() != kind.text() && !is_punctuation(it));
            rivals.any(|&rival| {
                let mut other = change.clone();
                other.insert[index] = rival;
                self.lets_parse(&[other], proof)
            })
        })
    }

    /// The text that `change` removes.
    pub(super) fn old_span(&self, change: &Change<K>) -> Span {
        Span::new(self.span(change.at).start, self.end_before(change.end()))
    }

    fn title(&self, change: &Change<K>) -> String {
        let (old, new) = (
            quoted(self.source.slice(self.old_span(change))),
            shorten(&change.spelling()).into_owned(),
        );
        match (change.remove, change.insert.len()) {
            (0, _) => format!("insert `{new}`"),
            (_, 0) => format!("delete {old}"),
            _ => format!("write `{new}` for {old}"),
        }
    }

    fn text_edits(&self, change: &Change<K>) -> Vec<Edit> {
        let (text, span) = (change.spelling(), self.old_span(change));
        if change.remove == 0 {
            return vec![self.insertion(change, &text)];
        }
        let is_gap_blank = |index: usize| {
            self.source
                .slice(Span::new(self.end_before(index), self.span(index).start))
                .trim()
                .is_empty()
        };
        let has_comment =
            ["//", "/*", "{"].iter().any(|mark| self.source.slice(span).contains(mark));
        if (change.at + 1..change.end()).all(is_gap_blank) || change.text.is_some() && !has_comment
        {
            return vec![Edit::replace(self.source, span, &text)];
        }
        // A comment between the tokens stays.
        let new = |index: usize| if index == change.at { &text[..] } else { "" };
        (change.at..change.end()).map(|index| Edit::new(self.span(index), new(index))).collect()
    }

    /// Inserts `text` as a person would: a block's end on a line of its own, a `;` close up.
    fn insertion(&self, change: &Change<K>, text: &str) -> Edit {
        let (at, first, last) =
            (change.at, change.insert[0], change.insert[change.insert.len() - 1]);
        let (after_previous, before_next) = (self.end_before(at), self.span(at).start);
        let next_line = |margin: &str| {
            let line_end = self.source.line_span(self.source.line(after_previous)).end;
            let rest = self.source.slice(Span::new(after_previous, line_end)).trim();
            let is_free = rest.is_empty() || rest.starts_with("//");
            Edit::new(
                Span::at(if is_free { line_end } else { after_previous }),
                format!("\n{margin}{text}"),
            )
        };
        let is_line_break = at > 0 && self.starts_line(at);
        let opener = change.closes.or_else(|| self.opener_before(at, MEMORY));
        if let Some(opener) = opener.filter(|_| is_block_mark(first) && nesting(first) < 0)
            && is_line_break
            && self.line(opener) < self.line(at - 1)
        {
            return next_line(self.margin(opener));
        }
        let is_phrase = !is_punctuation(first) && change.insert.len() > 2;
        if is_phrase && is_line_break && at < self.end() && !self.is(at, ";") {
            return next_line(self.margin(at));
        }
        let ends_header = is_block_mark(last) || matches!(last.text(), "then" | "do");
        let leads = last.text() == "(" || last.class() == Class::Keyword && !ends_header;
        let trails = is_punctuation(first) && nesting(first) <= 0;
        if at < self.end() && (at == 0 || leads && !trails) {
            let is_close = last.text() == "(" || self.is(at, ")");
            let text = format!("{text}{}", if is_close { "" } else { " " });
            return Edit::replace(self.source, Span::at(before_next), &text);
        }
        let blank =
            if at == 0 || !is_block_mark(first) && is_punctuation(first) { "" } else { " " };
        let follows = &self.source.text()[after_previous as usize..];
        let end = if follows.starts_with(is_word_part) && last.text() != "(" { " " } else { "" };
        Edit::new(Span::at(after_previous), [blank, text, end].concat())
    }
}
