//! Comments in the style of another language, and comments inside comments.

use super::survey::Misreading;
use crate::diagnostic::{Diagnostic, Phase};
use crate::fault::BadText;
use crate::fix::{Edit, Fix};
use crate::grammar::Grammar;
use crate::source::Source;
use crate::span::Span;
use crate::synonyms::kinds_of;
use crate::token::{Class, TokenKind};
use crate::wording::either;

/// One way to write a comment. Without a closer, it ends with its line.
#[derive(Clone, Copy, PartialEq)]
struct Style {
    opener: &'static str,
    closer: Option<&'static str>,
}

const STYLES: [Style; 6] = [
    Style { opener: "/*", closer: Some("*/") },
    Style { opener: "{", closer: Some("}") },
    Style { opener: "(*", closer: Some("*)") },
    Style { opener: "//", closer: None },
    Style { opener: "#", closer: None },
    Style { opener: "--", closer: None },
];

impl Style {
    fn example(self) -> String {
        format!("{} ... {}", self.opener, self.closer.unwrap_or_default()).trim_end().to_owned()
    }
}

pub(super) struct Comments<'a> {
    source: &'a Source,
    native: Vec<Style>,
    foreign: Vec<Style>,
    /// How many more bytes may be searched in vain for a closer, which keeps scanning linear.
    patience: usize,
}

impl<'a> Comments<'a> {
    /// Learns the language's own styles by asking its lexer what it skips.
    pub(super) fn of<K: TokenKind>(source: &'a Source) -> Comments<'a> {
        let is_skipped = |style: &Style| kinds_of::<K>(&style.example()) == Some(Vec::new());
        let is_token = |style: &Style| K::ALL.iter().any(|kind| kind.text() == style.opener);
        let (native, mut foreign): (Vec<_>, Vec<_>) = STYLES.into_iter().partition(is_skipped);
        foreign.retain(|style| !is_token(style));
        Comments { source, native, foreign, patience: 4 * source.text().len() + (1 << 16) }
    }

    /// The foreign comment that starts with the text at `start`, which may be a token.
    pub(super) fn foreign<G: Grammar>(
        &mut self,
        start: Span,
        is_token: bool,
        previous: Option<G::Token>,
    ) -> Option<Misreading<G::Token>> {
        let onward = &self.source.text()[start.start as usize..];
        let style = *self.foreign.iter().find(|style| onward.starts_with(style.opener))?;
        let (span, body) = self.extent(style, start.start)?;
        let text = self.source.slice(span);
        let of_language = G::fault(&BadText::alone(text)).filter(|fault| fault.is_comment);
        let (message, help) = match of_language {
            Some(fault) => (fault.message, fault.help),
            None => self.wording(style),
        };
        // `x = 7 // 2;` may be a division.
        let is_operand = |kind: G::Token| {
            matches!(kind.class(), Class::Name | Class::Number) || kind.text() == ")"
        };
        let may_be_code = is_token
            && previous.is_some_and(is_operand)
            && text.starts_with("//")
            && text.ends_with(';');
        let help = help.map(|help| {
            if may_be_code { help + "; a division is written with one `/`" } else { help }
        });
        let fix = Fix { is_mechanical: !may_be_code, ..self.conversion(span, body) };
        let error = Diagnostic::error(Phase::Syntax, span, message).label("not a comment here");
        Some(Misreading { span, error: Diagnostic { help, ..error.fix(fix) }, meant: None })
    }

    /// The comment at `start` and the text between its marks, unless it is more likely code.
    fn extent(&mut self, style: Style, start: u32) -> Option<(Span, Span)> {
        let (text, opener) = (self.source.text(), Span::of(start, style.opener));
        let line = self.source.line_span(self.source.line(start));
        let rest = self.source.slice(Span::new(opener.end, line.end));
        let before = text[line.start as usize..start as usize].trim_end_matches([' ', '\t']);
        let is_set_off = rest.is_empty() || rest.starts_with([' ', '\t']);
        let is_comment = match style.opener {
            "#" if !is_set_off => before.is_empty() && !rest.contains(['=', ';', '(']),
            "--" => is_set_off && (before.is_empty() || before.ends_with(';')),
            "(*" => is_set_off,
            _ => true,
        };
        if !is_comment {
            return None;
        }
        if let Some(closer) = style.closer.and_then(|closer| self.find(closer, opener.end)) {
            return Some((opener.to(closer), Span::new(opener.end, closer.start)));
        }
        let body = Span::of(opener.end, rest.trim_end());
        (style.opener != "(*").then_some((opener.to(body), body))
    }

    fn find(&mut self, mark: &str, from: u32) -> Option<Span> {
        let rest = self.source.text().get(from as usize..).filter(|_| self.patience > 0)?;
        let found = rest.find(mark).map(|offset| Span::of(from + offset as u32, mark));
        if found.is_none() {
            self.patience = self.patience.saturating_sub(rest.len());
        }
        found
    }

    fn wording(&self, style: Style) -> (String, Option<String>) {
        if self.native.is_empty() {
            return ("this language has no comments".into(), Some("delete the comment".into()));
        }
        let styles = either(self.native.iter().map(|style| format!("`{}`", style.example())));
        let help = format!("a comment is written {styles}");
        (format!("a comment cannot start with `{}`", style.opener), Some(help))
    }

    /// The fix that writes the comment at `span` in a style of the language, or else drops it.
    fn conversion(&self, span: Span, body: Span) -> Fix {
        let (opener, closer) = (Span::new(span.start, body.start), Span::new(body.end, span.end));
        let text = self.source.slice(body);
        let line = self.native.iter().find(|style| style.closer.is_none());
        let block = self.native.iter().find_map(|style| Some((style, style.closer?)));
        // A mark of two characters inside the comment can be made harmless with a blank.
        let block = block.filter(|(_, end)| end.len() > 1 || !text.contains(end));
        let places = |mark: &'static str| {
            text.match_indices(mark).map(|(offset, _)| Span::at(body.start + offset as u32 + 1))
        };
        let (style, mut edits) = match (line, block) {
            (Some(style), _) if closer.is_empty() || block.is_none() => {
                let after = self.source.text()[span.end as usize..].trim_start_matches([' ', '\t']);
                let ends_line = after.is_empty() || after.starts_with('\n');
                let marks = places("\n").map(|place| Edit::new(place, style.opener));
                let blanks = text.len() - text.trim_end_matches(' ').len();
                let end = Span::new(body.end - blanks as u32, span.end);
                (style, marks.chain([Edit::new(end, if ends_line { "" } else { "\n" })]).collect())
            }
            (_, Some((style, end))) => {
                let blanks = places(end).map(|place| Edit::new(place, " "));
                let end = if closer.is_empty() { format!(" {end}") } else { end.to_owned() };
                (style, blanks.chain([Edit::new(closer, end)]).collect::<Vec<_>>())
            }
            _ => return Fix::mechanical("drop the comment", [Edit::delete(self.source, span)]),
        };
        let blank = if text.starts_with('/') && style.closer.is_some() { " " } else { "" };
        edits.insert(0, Edit::new(opener, [style.opener, blank].concat()));
        edits.retain(|edit| !edit.span.is_empty() || !edit.text.is_empty());
        Fix::mechanical(format!("write the comment as `{}`", style.example()), edits)
    }

    /// The comment in `gap`, the text between two tokens, that an inner comment has cut short.
    pub(super) fn nested<K>(&mut self, gap: Span) -> Option<Misreading<K>> {
        let mut rest = self.source.slice(gap).trim_start();
        while let Some(&style) = self.native.iter().find(|style| rest.starts_with(style.opener)) {
            let opener = Span::of(gap.end - rest.len() as u32, style.opener);
            let (body, after) =
                rest[style.opener.len()..].split_once(style.closer.unwrap_or("\n"))?;
            if let Some(closer) = style.closer.filter(|_| body.contains(style.opener))
                && let Some(marks) = self.marks_within(opener, closer)
            {
                return Some(self.nesting_error(opener, &marks));
            }
            rest = after.trim_start();
        }
        None
    }

    /// The marks after `opener`, up to the one that would close it if comments nested.
    fn marks_within(&mut self, opener: Span, closer: &str) -> Option<Vec<Span>> {
        let (text, opening) = (self.source.text().as_bytes(), self.source.slice(opener));
        let (mut marks, mut depth, mut offset) = (Vec::new(), 1, opener.end);
        while depth > 0 {
            self.patience = self.patience.checked_sub(1)?;
            let rest = text.get(offset as usize..)?;
            let Some(mark) =
                [closer, opening].into_iter().find(|it| rest.starts_with(it.as_bytes()))
            else {
                offset += 1;
                continue;
            };
            depth += if mark == closer { -1 } else { 1 };
            marks.push(Span::of(offset, mark));
            offset += mark.len() as u32;
        }
        Some(marks)
    }

    fn nesting_error<K>(&self, opener: Span, marks: &[Span]) -> Misreading<K> {
        let (inner, last) = (&marks[..marks.len() - 1], marks[marks.len() - 1]);
        let closer = self.source.slice(last);
        let early = inner.iter().find(|&&mark| self.source.slice(mark) == closer).unwrap_or(&last);
        let blank_out = |&mark: &Span| Edit::new(mark, " ".repeat(mark.range().len()));
        let fix = Fix::mechanical("remove the inner comment's marks", inner.iter().map(blank_out));
        let error = Diagnostic::error(Phase::Syntax, *early, "comments do not nest")
            .label("this ends the whole comment")
            .related(opener, "the comment opens here")
            .help(format!(
                "a comment ends at its first `{closer}`, so what follows is read as code"
            ));
        Misreading { span: opener.to(last), error: error.fix(fix), meant: None }
    }
}
