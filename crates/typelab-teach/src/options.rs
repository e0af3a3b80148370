//! The options that both verbs have.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use driver::{Language, Session};
use typing_core::Concept;

/// The languages with these names, each once. With no names, all of them.
pub(crate) fn chosen_languages(names: &[String], session: &Session) -> Vec<&'static Language> {
    if names.is_empty() {
        return session.languages().to_vec();
    }
    let mut chosen = Vec::new();
    for name in names {
        let language = Language::named(session.languages(), name);
        chosen.extend(language.filter(|language| !chosen.contains(language)));
    }
    chosen
}

pub(crate) fn concept_parser() -> impl TypedValueParser<Value = Concept> {
    one_of(Concept::ALL, Concept::name, Concept::about)
}

/// Reads the name of one of `values`, in capitals or not.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
    about: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let help = |value| about(value).trim_end_matches('.');
    let names = values.iter().map(|&value| PossibleValue::new(name(value)).help(help(value)));
    PossibleValuesParser::new(names).try_map(move |given| {
        let is_named = |&value: &T| name(value).eq_ignore_ascii_case(&given);
        values.iter().copied().find(is_named).ok_or("no such value")
    })
}
