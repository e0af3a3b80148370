//! Fixes as data: what to change in a text, and a title that says so.

use crate::source::Source;
use crate::span::Span;

/// One replacement in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It is empty if text is only inserted.
    pub span: Span,
    /// What comes in its place.
    pub text: String,
}

/// A way to put a diagnostic right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as an order: "insert `;`". It says so if a comment or a string suffers.
    pub title: String,
    /// The edits, in the order of the text. They do not overlap.
    pub edits: Vec<Edit>,
    /// Whether it may be applied unseen. Otherwise it guesses at the meaning, and a person chooses.
    pub is_mechanical: bool,
}

impl Fix {
    /// A fix that changes only how the program is written.
    pub fn mechanical(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        // Neighbours may both take the blanks between them, which then go with the first.
        let mut taken = 0;
        for Edit { span, .. } in &mut edits {
            *span = Span::new(span.start.max(taken), span.end.max(taken));
            taken = span.end;
        }
        Fix { title: title.into(), edits, is_mechanical: true }
    }

    /// A fix that guesses what the program should mean.
    pub fn guess(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
        Fix { is_mechanical: false, ..Fix::mechanical(title, edits) }
    }

    /// This fix and a `further` one. If that clashes with it, or it is long, it stays as it is.
    pub(crate) fn and(mut self, further: Fix) -> Fix {
        const MOST_EDITS: usize = 64;
        let overlaps = |one: &Edit, other: &Edit| {
            one.span.start < other.span.end && other.span.start < one.span.end
        };
        if self.edits.len() > MOST_EDITS
            || self.edits.iter().any(|one| further.edits.iter().any(|other| overlaps(one, other)))
        {
            return self;
        }
        if !self.title.contains(&further.title) {
            self.title = format!("{} and {}", self.title, further.title);
        }
        self.edits.extend(further.edits);
        self.edits.sort_by_key(|edit| edit.span);
        self
    }
}

impl Edit {
    /// Puts exactly `text` in the place of `span`.
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    /// Puts `text` in the place of `span`, with blanks where it would join a neighbouring word.
    pub fn replace(source: &Source, span: Span, text: &str) -> Edit {
        if text.is_empty() {
            return Edit::delete(source, span);
        }
        let (before, after) = around(source, span);
        let blank = |left: &str, right: &str| if would_join(left, right) { " " } else { "" };
        Edit::new(span, [blank(before, text), text, blank(text, after)].concat())
    }

    /// Deletes `span` with the blanks that it leaves spare, and with its line if that is then
    /// empty.
    pub fn delete(source: &Source, span: Span) -> Edit {
        const BLANKS: [char; 2] = [' ', '\t'];
        let (before, after) = around(source, span);
        let (left, right) = (before.trim_end_matches(BLANKS), after.trim_start_matches(BLANKS));
        let (start, end) = (left.len() as u32, span.end + (after.len() - right.len()) as u32);
        let starts_line = left.is_empty() || left.ends_with('\n');
        let ends_line = right.is_empty() || right.starts_with('\n');
        let gone = match (starts_line, ends_line) {
            (true, true) => Span::new(start, end + u32::from(!right.is_empty())),
            (false, true) => Span::new(start, end),
            (false, false) if start == span.start => span,
            _ => Span::new(span.start, end),
        };
        let (before, after) = around(source, gone);
        Edit::new(gone, if would_join(before, after) { " " } else { "" })
    }

    /// `text` after `edits`, which are in order and do not overlap.
    pub fn apply(text: &str, edits: &[Edit]) -> String {
        let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            edited += &text[copied..edit.span.start as usize];
            edited += &edit.text;
            copied = edit.span.end as usize;
        }
        edited + &text[copied..]
    }
}

fn around(source: &Source, span: Span) -> (&str, &str) {
    (&source.text()[..span.start as usize], &source.text()[span.end as usize..])
}

fn would_join(left: &str, right: &str) -> bool {
    left.ends_with(is_word_part) && right.starts_with(|first| is_word_part(first) || first == '"')
}

pub(crate) fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Puts `new` in the place of the `$` in `text`.
    fn edited(text: &str, new: &str) -> String {
        let span = Span::of(text.find('$').unwrap() as u32, "$");
        Edit::apply(text, &[Edit::replace(&Source::new("t", text), span, new)])
    }

    #[test]
    fn words_stay_apart() {
        assert_eq!(edited("(a$b)", "plus"), "(a plus b)");
        assert_eq!(edited("(a$b)", ""), "(a b)");
        assert_eq!(edited("(a$b)", "+"), "(a+b)");
    }

    #[test]
    fn the_edits_of_one_fix_never_overlap() {
        let source = Source::new("t", "a { }\nb");
        let edits = [2, 4].map(|at| Edit::delete(&source, Span::new(at, at + 1)));
        assert_eq!(Edit::apply(source.text(), &Fix::mechanical("", edits).edits), "a \nb");
    }

    #[test]
    fn deleting_leaves_no_spare_blanks() {
        assert_eq!(edited("a\n  $ \nb", ""), "a\nb");
        assert_eq!(edited("a $\nb", ""), "a\nb");
        assert_eq!(edited("  $ a $", ""), "  a $");
        assert_eq!(edited("a $ b", ""), "a b");
        assert_eq!(edited("a$ b", ""), "a b");
    }
}
