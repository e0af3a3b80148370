//! Texts in another language or edition. A dozen errors about their details would help nobody.

use std::ops::Range;

use syntax_core::{Diagnostic, Diagnostics, Phase, Source};

use crate::language::Language;

/// A language that people mistake for the one at hand.
///
/// It is known by its *signs*: runs of words and single marks, written with blanks between them.
/// In a sign, `@` is any word, `V_…` is any word that starts so, and `"` is any string.
#[derive(Clone, Copy, Debug)]
pub struct Lookalike {
    title: &'static str,
    signs: &'static [&'static str],
    sort: Sort,
    advice: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
enum Sort {
    /// A language of everyday programming. Its habits are slips, for which hints are written.
    Everyday,
    Course,
    /// Another edition, which these signs rule out.
    Edition(&'static [&'static str]),
}

/// The lookalikes of every language.
const EVERYDAY: &[Lookalike] = &[
    Lookalike::everyday("C", &["#include", "printf (", "scanf (", "int main (", "std : :"]),
    Lookalike::everyday("Python", &["def @ (", "in range (", "import @", "else :", "__name__"]),
    Lookalike::everyday("Java", &["public class", "public static", "System . out", "import java"]),
];

impl Lookalike {
    /// Another course's language, which the command of its name in lower case checks.
    pub const fn language(title: &'static str, signs: &'static [&'static str]) -> Lookalike {
        Lookalike { title, signs, sort: Sort::Course, advice: None }
    }

    /// Another edition of the language at hand. It has `signs`, and none of `unless`.
    pub const fn edition(
        title: &'static str,
        signs: &'static [&'static str],
        unless: &'static [&'static str],
    ) -> Lookalike {
        Lookalike { title, signs, sort: Sort::Edition(unless), advice: None }
    }

    /// Says what to do with such a text.
    #[must_use]
    pub const fn advising(self, advice: &'static str) -> Lookalike {
        Lookalike { advice: Some(advice), ..self }
    }

    const fn everyday(title: &'static str, signs: &'static [&'static str]) -> Lookalike {
        Lookalike { title, signs, sort: Sort::Everyday, advice: None }
    }

    fn help(&self, language: &Language) -> String {
        let name = self.title.to_lowercase();
        match (self.advice, self.sort) {
            (Some(advice), _) => advice.to_owned(),
            (None, Sort::Course) => format!("check it with `{name}`, and name the file `.{name}`"),
            (None, _) => format!("this compiler takes only {}", language.title()),
        }
    }
}

/// How much a text speaks for a lookalike, and how much for the language at hand.
struct Evidence {
    lookalike: &'static Lookalike,
    foreign: usize,
    native: usize,
}

/// If `source`, which does not parse, is plainly in a lookalike, lets one error say that in the
/// place of the first. If it only may be, adds that to the first error's help.
pub(crate) fn review(language: &Language, source: &Source, diagnostics: &mut Diagnostics) {
    let sample = Sample::of(source);
    let all = language.lookalikes.iter().chain(EVERYDAY).map(|it| sample.weigh(it, language));
    let best =
        all.filter(|it| it.foreign > it.native).rev().max_by_key(|it| it.foreign - it.native);
    let (Some(best), Some(first)) = (best, diagnostics.all_mut().first_mut()) else { return };
    let (Evidence { lookalike, foreign, native }, title) = (best, language.title());
    if foreign >= 2 && foreign > 2 * native {
        let message = match lookalike.sort {
            Sort::Edition(_) => format!("this looks like {}", lookalike.title),
            _ => format!("this looks like {}, and not like {title}", lookalike.title),
        };
        let hint = first.help.take().filter(|_| matches!(lookalike.sort, Sort::Everyday));
        let mut error = Diagnostic::error(Phase::Syntax, first.span, message);
        error.lexical = first.lexical;
        let error = error.label(format!("the first thing that {title} does not allow"));
        *diagnostics = error.help(hint.unwrap_or_else(|| lookalike.help(language))).into();
    } else if first.help.is_none() || !matches!(lookalike.sort, Sort::Edition(_)) {
        let doubt =
            format!("the text may be in {}, but there is too little to tell", lookalike.title);
        first.help = Some(match first.help.take() {
            Some(help) => format!("{help}; {doubt}"),
            None => doubt,
        });
    }
}

/// The start of a text as words and marks, without its comments and what its strings hold.
pub(crate) struct Sample<'a> {
    text: &'a str,
    pieces: Vec<Range<usize>>,
}

impl<'a> Sample<'a> {
    /// A text is judged by this many bytes at its start.
    pub(crate) const SIZE: usize = 32 << 10;

    pub(crate) fn of(source: &'a Source) -> Sample<'a> {
        let text = &source.text()[..source.text().floor_char_boundary(Self::SIZE)];
        let is_word_part = |character: char| character.is_alphanumeric() || character == '_';
        let (mut pieces, mut start) = (Vec::new(), 0);
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start + first.len_utf8()..];
            let through = |end: Option<usize>| end.map_or(rest.len(), |at| at + 1);
            let (more, is_piece) = match first {
                '/' if rest.starts_with('/') => (through(rest.find('\n')), false),
                '#' if rest.starts_with(' ') => (through(rest.find('\n')), false),
                '/' if rest.starts_with('*') => (through(rest.find("*/").map(|at| at + 1)), false),
                '"' => (through(rest.find(['"', '\n'])), true),
                _ if first == '#' || is_word_part(first) => {
                    (rest.find(|next| !is_word_part(next)).unwrap_or(rest.len()), true)
                }
                _ => (0, !first.is_whitespace()),
            };
            let end = start + first.len_utf8() + more;
            pieces.extend(is_piece.then_some(start..end));
            start = end;
        }
        Sample { text, pieces }
    }

    /// How strongly the text shows another edition of `language`.
    pub(crate) fn edition_signs(&self, language: &Language) -> usize {
        let editions = language.lookalikes.iter().filter(|it| matches!(it.sort, Sort::Edition(_)));
        let evidence = editions.map(|edition| self.weigh(edition, language));
        evidence.filter(|it| it.native == 0).map(|it| it.foreign).max().unwrap_or(0)
    }

    fn weigh(&self, lookalike: &'static Lookalike, language: &Language) -> Evidence {
        // A sign counts at most twice: one habit, however often repeated, proves little.
        let foreign = lookalike.signs.iter().map(|sign| self.places(sign).take(2).count()).sum();
        let native = match lookalike.sort {
            Sort::Edition(unless) => {
                3 * unless.iter().filter(|sign| self.places(sign).next().is_some()).count()
            }
            _ => language.about.signs.iter().filter(|sign| self.has_text(sign)).count(),
        };
        Evidence { lookalike, foreign, native }
    }

    /// Whether `text` starts at a piece, with or without its blanks.
    fn has_text(&self, text: &str) -> bool {
        let wanted = || text.chars().filter(|character| !character.is_whitespace());
        self.pieces.iter().any(|piece| {
            let mut found = self.text[piece.start..].chars().filter(|it| !it.is_whitespace());
            wanted().all(|character| found.next() == Some(character))
        })
    }

    fn places(&self, sign: &str) -> impl Iterator<Item = &[Range<usize>]> {
        let parts: Vec<&str> = sign.split(' ').collect();
        let fits = |(part, piece): (&&str, &Range<usize>)| {
            let piece = &self.text[piece.clone()];
            match (*part, part.strip_suffix('…')) {
                ("@", _) => piece.starts_with(char::is_alphanumeric),
                ("\"", _) => piece.starts_with('"'),
                (_, Some(start)) => piece.len() > start.len() && piece.starts_with(start),
                (part, None) => part == piece,
            }
        };
        self.pieces.windows(parts.len()).filter(move |run| parts.iter().zip(*run).all(fits))
    }
}
