//! Writing a sheet. A format gets at an answer only through [`Sheet::key`].

pub(super) mod html;
pub(super) mod json;
pub(super) mod latex;
pub(super) mod markdown;

use syntax_core::{Class, Diagnostics};

use super::exercise::{Exercise, Program};
use super::kinds::fill_derivation::Tree;

pub(super) struct Sheet<'a> {
    pub(super) exercises: &'a [Exercise],
    pub(super) seed: u64,
    pub(super) is_key: bool,
}

impl Sheet<'_> {
    fn title(&self) -> String {
        format!("{} {}", if self.is_key { "Key to sheet" } else { "Problem sheet" }, self.seed)
    }

    /// Each exercise with its heading.
    fn numbered(&self) -> impl Iterator<Item = (String, &Exercise)> {
        let heading = |number, exercise: &Exercise| format!("{number}. {}", exercise.title());
        (1..).zip(self.exercises).map(move |(number, found)| (heading(number, found), found))
    }

    /// The derivation of `exercise`: whole in the key, and otherwise with its blanks.
    fn tree<'e>(&self, exercise: &'e Exercise) -> Option<&'e Tree> {
        let trees = exercise.trees.as_ref()?;
        self.key(&trees.whole).or(Some(&trees.blank))
    }

    /// `secret`, if this is the key.
    fn key<T>(&self, secret: T) -> Option<T> {
        self.is_key.then_some(secret)
    }
}

/// The judgements among the premises of `tree`, and its side conditions. The first are drawn
/// abreast and the others stacked below them, which keeps a tree narrow enough for a page.
fn premises(tree: &Tree) -> (Vec<&Tree>, Vec<&Tree>) {
    tree.premises.iter().partition(|premise| premise.figure.is_some())
}

/// The lines of `program`, in which `write` has set each piece. It is told which are keywords.
fn lines(program: &Program, write: fn(&str, bool) -> String) -> Vec<String> {
    let source = program.source();
    let words = program.language.words(&source, &mut Diagnostics::default());
    let mut keywords = words.iter().filter(|word| word.class == Class::Keyword).peekable();
    let plain = |text: &str| write(&text.replace('\t', "    "), false);
    let mut lines = Vec::new();
    for number in 1..=program.text.lines().count() as u32 {
        let mut rest = source.line_span(number).range();
        let mut line = String::new();
        while let Some(word) = keywords.next_if(|word| word.span.range().end <= rest.end) {
            let start = word.span.range().start.max(rest.start);
            line += &plain(&program.text[rest.start..start]);
            rest.start = word.span.range().end;
            line += &write(&program.text[start..rest.start], true);
        }
        lines.push(line + &plain(program.text[rest].trim_end()));
    }
    lines
}
