//! Listings for a viewer that shows them beside the program.

use std::borrow::Cow;
use std::cell::RefCell;

use syntax_core::{Diagnostic, Source, Span, Word};

use super::{Job, Listing, Order, Outline, Printer};
use crate::{Analysis, Language, Options};

/// The kind that stands for what `compile` writes.
const TARGET: &str = "target";

/// A listing, with the part of the program that each piece was made from.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Traced {
    /// What the command prints.
    pub text: String,
    /// Offsets in the text, in order, each with the origin of what follows. An empty span stands
    /// for the token that starts there.
    pub origins: Vec<(usize, Option<Span>)>,
    /// What the command says besides: warnings, or why there is no listing.
    pub diagnostics: Vec<Diagnostic>,
}

/// The name and description of each kind of `emit`, and first `target` if there is target code.
pub fn kinds(language: &Language) -> impl Iterator<Item = (&'static str, &'static str)> {
    let course = language.about.course;
    let target = course.target.map(|target| (TARGET, target.title()));
    target.into_iter().chain(course.kinds().map(|listing| (listing.name, listing.about)))
}

/// The listing of `source` that is called `kind`, if that is one of the [`kinds`].
pub fn traced(
    language: &'static Language,
    kind: &str,
    source: &Source,
    options: Options,
) -> Option<Traced> {
    let course = language.about.course;
    let listing = if kind == TARGET { course.target?.code } else { *course.listing(kind)? };
    trace(language, &listing, source, options)
}

/// What `emit KIND --format json` prints. It is empty if the program has no such listing.
pub fn json(
    language: &'static Language,
    kind: &str,
    source: &Source,
    options: Options,
) -> Option<String> {
    let listing = language.about.course.listing(kind)?;
    let listing = Listing { write: listing.json?, ..*listing };
    Some(trace(language, &listing, source, options)?.text)
}

/// The syntax tree as listings show it, if the program parses and is within the limits.
pub fn syntax_tree(analysis: &Analysis) -> Option<Outline> {
    analysis.facts()?;
    Some(crate::with_deep_stack(|| Job::of(analysis).outline()))
}

/// What the course of `language` calls the kind of `word`.
pub fn token_kind(language: &Language, word: &Word) -> Cow<'static, str> {
    (language.about.course.token_kind)(word)
}

fn trace(
    language: &'static Language,
    listing: &Listing,
    source: &Source,
    options: Options,
) -> Option<Traced> {
    let order = Order::new(language, listing, options);
    crate::with_deep_stack(|| {
        let (mut text, mut origins, said) = (Vec::new(), Vec::new(), RefCell::new(Vec::new()));
        let printer = Printer::new(&mut text).tracing(&mut origins);
        order.print(source, printer, &|found| _ = said.replace(found.all().to_vec())).ok()?;
        Some(Traced { text: String::from_utf8(text).ok()?, origins, diagnostics: said.take() })
    })
}
