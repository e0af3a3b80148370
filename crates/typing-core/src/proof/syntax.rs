//! A program as its parser saw it, without types, and matching a figure's conclusion against it.

use syntax_core::{Class, Span, Word};

use super::instance::{Instance, Value};
use crate::figure::Figure;
use crate::figure::formula::{Element, Form};
use crate::figure::lex::{Sort, Var};
use crate::lattice::Type;
use crate::table::{Constructor, Piece, Shape, Types};

#[derive(Debug)]
pub(super) struct Syntax {
    pub(super) text: String,
    /// The tokens, without commas and semicolons.
    pub(super) words: Vec<Word>,
    /// The last is the whole program.
    pub(super) phrases: Vec<Phrase>,
    pub(super) constructors: &'static [&'static Constructor],
}

/// An expression, a statement, a block or a definition.
#[derive(Debug)]
pub(super) struct Phrase {
    pub(super) span: Span,
    pub(super) is_expression: bool,
    /// The phrases directly inside it, in the order of the text.
    pub(super) parts: Vec<u32>,
}

/// What a judgement is about: a phrase, or a declaration that has no phrase in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subject {
    pub(super) span: Span,
    pub(super) phrase: Option<u32>,
}

impl Syntax {
    pub(super) fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    pub(super) fn subject(&self, phrase: u32) -> Subject {
        Subject { span: self.phrases[phrase as usize].span, phrase: Some(phrase) }
    }

    pub(super) fn program(&self) -> Subject {
        self.subject(self.phrases.len() as u32 - 1)
    }

    /// The words and the phrases that `subject` consists of.
    pub(super) fn inside(&self, subject: Subject) -> Rest<'_> {
        let from = |offset| self.words.partition_point(|word| word.span.start < offset);
        let parts = subject.phrase.map_or(&[][..], |phrase| &self.phrases[phrase as usize].parts);
        Rest {
            words: self
                .words
                .get(from(subject.span.start)..from(subject.span.end))
                .unwrap_or_default(),
            parts,
        }
    }
}

/// What is still to be matched.
#[derive(Clone, Copy)]
pub(super) struct Rest<'s> {
    words: &'s [Word],
    parts: &'s [u32],
}

/// Matches a pattern from left to right, and gives its metavariables their values.
pub(super) struct Matcher<'s> {
    pub(super) syntax: &'s Syntax,
    pub(super) figures: &'s [Figure],
    pub(super) types: &'s mut Types,
    pub(super) rest: Rest<'s>,
}

impl Matcher<'_> {
    /// Whether the rest is exactly what the conclusion of the `instance` is about.
    pub(super) fn matches(&mut self, instance: &mut Instance) -> bool {
        self.elements(&instance.figure.goal.pattern, instance, 0).is_some()
            && self.rest.words.is_empty()
            && self.rest.parts.is_empty()
    }

    fn elements(
        &mut self,
        pattern: &[Element],
        instance: &mut Instance,
        each: usize,
    ) -> Option<()> {
        for element in pattern {
            match element {
                Element::Literal(text) => self.literal(text)?,
                Element::String => _ = self.word(|class, _| class == Class::String)?,
                Element::Var(var) => instance.set(*var, each, self.var(*var)?),
                Element::List(item, length) => {
                    let mut count = 0;
                    while self.attempt(|this| this.elements(item, instance, count + 1)).is_some() {
                        count += 1;
                    }
                    instance.set(*length, 0, Value::Number(count as u64, None));
                }
            }
        }
        Some(())
    }

    /// Goes back to where it was if `read` fails or reads nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (before, size) = (self.rest, |rest: Rest| rest.words.len() + rest.parts.len());
        let found = read(self).filter(|_| size(self.rest) < size(before));
        if found.is_none() {
            self.rest = before;
        }
        found
    }

    fn var(&mut self, var: Var) -> Option<Value> {
        let has_point = match var.sort {
            Sort::Environment => return None,
            Sort::Type => {
                let first = self.rest.words.first()?.span;
                return Some(Value::Type(self.written_type(0)?, Some(first)));
            }
            Sort::Name => return self.word(|class, _| class == Class::Name).map(Value::Text),
            Sort::Operator => {
                return self
                    .word(|class, _| matches!(class, Class::Symbol | Class::Keyword))
                    .map(Value::Text);
            }
            Sort::Expression => return self.phrase(true).map(Value::Part),
            Sort::Statement => {
                return self.phrase(false).or_else(|| self.declaration()).map(Value::Part);
            }
            Sort::Declaration => return self.declaration().map(Value::Part),
            Sort::Whole => Some(false),
            Sort::Fraction => Some(true),
            Sort::Number => None,
        };
        let (number, span) = self.number(has_point)?;
        Some(Value::Number(number, Some(span)))
    }

    fn number(&mut self, has_point: Option<bool>) -> Option<(u64, Span)> {
        let span = self.word(|class, text| {
            class == Class::Number && has_point.is_none_or(|wanted| wanted == text.contains('.'))
        })?;
        Some((self.syntax.slice(span).parse().unwrap_or(u64::MAX), span))
    }

    /// The phrase that starts here, if one does.
    fn next_phrase(&self) -> Option<u32> {
        let &part = self.rest.parts.first()?;
        let start = self.syntax.phrases[part as usize].span.start;
        self.rest.words.first().is_none_or(|word| start <= word.span.start).then_some(part)
    }

    fn phrase(&mut self, is_expression: bool) -> Option<Subject> {
        let part = self.next_phrase()?;
        (self.syntax.phrases[part as usize].is_expression == is_expression).then_some(())?;
        let (subject, words) = (self.syntax.subject(part), self.rest.words);
        let length = words.partition_point(|word| word.span.start < subject.span.end);
        self.rest = Rest { words: &words[length..], parts: &self.rest.parts[1..] };
        Some(subject)
    }

    /// The longest text from here that some figure without phrases declares a name with.
    fn declaration(&mut self) -> Option<Subject> {
        let (start, mut length) = (self.rest, 0);
        for figure in self.figures.iter().filter(|figure| is_plain_declaration(figure)) {
            if self.elements(&figure.goal.pattern, &mut Instance::new(figure), 0).is_some() {
                length = length.max(start.words.len() - self.rest.words.len());
            }
            self.rest = start;
        }
        let (words, rest) = start.words.split_at(length);
        self.rest.words = rest;
        Some(Subject { span: words.first()?.span.to(words.last()?.span), phrase: None })
    }

    fn word(&mut self, is_wanted: impl FnOnce(Class, &str) -> bool) -> Option<Span> {
        let (word, rest) = self.rest.words.split_first()?;
        if self.next_phrase().is_some() || !is_wanted(word.class, self.syntax.slice(word.span)) {
            return None;
        }
        self.rest.words = rest;
        Some(word.span)
    }

    fn literal(&mut self, text: &str) -> Option<()> {
        let is_significant =
            |character: &char| !character.is_whitespace() && !",;".contains(*character);
        let mut wanted = text.chars().filter(is_significant).peekable();
        while wanted.peek().is_some() {
            self.word(|class, word| {
                class != Class::Name
                    && word.chars().filter(is_significant).all(|it| wanted.next() == Some(it))
            })?;
        }
        Some(())
    }

    /// A type as the program spells it: a base type, or one built from others.
    fn written_type(&mut self, depth: usize) -> Option<Type> {
        const DEEPEST: usize = 100;
        let (lattice, constructors) = (self.types.lattice(), self.syntax.constructors);
        let base = lattice
            .types()
            .find(|&ty| self.attempt(|this| this.literal(lattice.name(ty))).is_some());
        let around = |this: &mut Self, first| {
            let mut all = constructors.iter().filter(|_| depth < DEEPEST);
            all.find_map(|constructor| {
                this.attempt(|this| this.built_type(constructor, first, depth))
            })
        };
        let mut ty = base.or_else(|| around(self, None))?;
        while let Some(larger) = around(self, Some(ty)) {
            ty = larger;
        }
        Some(ty)
    }

    /// The rest of a type of `constructor`. If its spelling starts with a type, that is `first`.
    fn built_type(
        &mut self,
        constructor: &'static Constructor,
        first: Option<Type>,
        depth: usize,
    ) -> Option<Type> {
        let (pieces, mut arguments, mut size) = (constructor.pieces(), Vec::from_iter(first), None);
        let Shape::Fixed(variances) = constructor.shape else { return None };
        (first.is_some() == (pieces.first() == Some(&Piece::Argument(0)))).then_some(())?;
        for piece in &pieces[arguments.len()..] {
            match piece {
                Piece::Text(text) => self.literal(text)?,
                Piece::Argument(_) => arguments.push(self.written_type(depth + 1)?),
                Piece::Size => size = Some(self.number(Some(false))?.0),
            }
        }
        (arguments.len() == variances.len())
            .then(|| self.types.construct(constructor, &arguments, size))
    }
}

fn is_plain_declaration(figure: &Figure) -> bool {
    fn is_plain(element: &Element) -> bool {
        match element {
            Element::Var(var) => {
                !matches!(var.sort, Sort::Expression | Sort::Statement | Sort::Declaration)
            }
            Element::List(item, _) => item.iter().all(is_plain),
            Element::Literal(_) | Element::String => true,
        }
    }
    matches!(figure.goal.outcome.form(), Form::Yields | Form::Declares)
        && figure.goal.pattern.iter().all(is_plain)
}
