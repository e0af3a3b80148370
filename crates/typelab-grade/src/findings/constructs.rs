//! Which constructs a program uses.
//!
//! A case of one construct lists runs of tokens that give the construct away, so no grammar is
//! needed here. `docs/cases.md` has their notation.

use std::collections::BTreeSet;

use regex::Regex;
use syntax_core::Class;
use typelab_cases::Case;

use crate::course::Course;

/// Something that a program has.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trait {
    /// A construct, by its name.
    Construct(String),
    /// A keyword or a symbol. These tell programs apart where a corpus names no constructs.
    Token(String),
}

pub(super) type Traits = BTreeSet<Trait>;

/// A token's text and class. A comment has no class.
type Token<'a> = (&'a str, Option<Class>);

enum Pattern {
    Text(String),
    Matching(Regex),
    Class(Option<Class>),
    /// The last token of an operand, after which an operator is binary.
    Operand,
    Not(Box<Pattern>),
}

impl Pattern {
    fn new(word: &str) -> Pattern {
        let regex =
            word.strip_prefix('/').and_then(|rest| Regex::new(rest.strip_suffix('/')?).ok());
        match (word, regex) {
            (_, Some(regex)) => Pattern::Matching(regex),
            ("NAME", _) => Pattern::Class(Some(Class::Name)),
            ("NUMBER", _) => Pattern::Class(Some(Class::Number)),
            ("STRING", _) => Pattern::Class(Some(Class::String)),
            ("KEYWORD", _) => Pattern::Class(Some(Class::Keyword)),
            ("SYMBOL", _) => Pattern::Class(Some(Class::Symbol)),
            ("COMMENT", _) => Pattern::Class(None),
            ("OPERAND", _) => Pattern::Operand,
            _ => match word.strip_prefix('!').filter(|rest| !matches!(*rest, "" | "=")) {
                Some(rest) => Pattern::Not(Box::new(Pattern::new(rest))),
                None => Pattern::Text(word.to_owned()),
            },
        }
    }

    fn admits(&self, token @ (text, class): Token<'_>) -> bool {
        match self {
            Pattern::Text(own) => own == text,
            Pattern::Matching(regex) => class.is_some() && regex.is_match(text),
            Pattern::Class(own) => *own == class,
            Pattern::Operand => {
                matches!(class, Some(Class::Name | Class::Number | Class::String))
                    || matches!(text, ")" | "]")
            }
            Pattern::Not(other) => !other.admits(token),
        }
    }
}

/// The constructs that the cases name, each with a run of tokens that shows it.
pub(super) struct Catalogue {
    course: Course,
    runs: Vec<(String, Vec<Pattern>)>,
}

impl Catalogue {
    pub(super) fn new<'a>(course: Course, cases: impl Iterator<Item = &'a Case>) -> Catalogue {
        let mut runs = Vec::new();
        for expect in cases.map(|case| &case.expect) {
            let Some(name) = &expect.construct else { continue };
            let written = expect.tokens.iter().filter(|run| !run.trim().is_empty());
            runs.extend(
                written
                    .map(|run| (name.clone(), run.split_whitespace().map(Pattern::new).collect())),
            );
        }
        Catalogue { course, runs }
    }

    pub(super) fn traits(&self, case: &Case) -> Traits {
        let tokens = self.tokens(case);
        let occurs = |run: &[Pattern]| {
            tokens
                .windows(run.len())
                .any(|window| run.iter().zip(window).all(|(pattern, &token)| pattern.admits(token)))
        };
        let constructs = self
            .runs
            .iter()
            .filter(|(_, run)| occurs(run))
            .map(|(name, _)| Trait::Construct(name.clone()));
        let fixed = tokens
            .iter()
            .filter(|(_, class)| matches!(class, Some(Class::Keyword | Class::Symbol)));
        constructs.chain(fixed.map(|(text, _)| Trait::Token((*text).to_owned()))).collect()
    }

    fn tokens<'a>(&self, case: &'a Case) -> Vec<Token<'a>> {
        let (text, mut tokens, mut end) = (case.text(), Vec::new(), 0);
        let comment = |gap: &'a str| (!gap.trim().is_empty()).then_some((gap, None));
        for word in self.course.words(&case.source) {
            tokens.extend(text.get(end..word.span.start as usize).and_then(comment));
            tokens.push((case.source.slice(word.span), Some(word.class)));
            end = word.span.end as usize;
        }
        tokens.extend(comment(&text[end..]));
        tokens
    }
}
