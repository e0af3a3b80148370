//! Telling which of several languages a program is in.

use std::path::Path;

use syntax_core::Source;

use crate::analysis::{Options, Verdict};
use crate::language::Language;

/// The text is judged by this many bytes at its start.
const SAMPLE: usize = 32 << 10;

/// The language by the extension of the source's name, else by its text. `None` if unsure.
pub(crate) fn detect(
    languages: &[&'static Language],
    source: &Source,
) -> Option<&'static Language> {
    let named =
        languages.iter().find(|language| has_extension(Path::new(source.name()), language.name()));
    if let Some(language) = named {
        return Some(language);
    }
    let text = source.text();
    let words: Vec<&str> = text[..text.floor_char_boundary(SAMPLE)].split_whitespace().collect();
    let sample = words.join(" ");
    let mut scores: Vec<_> =
        languages.iter().map(|&language| (score(language, source, &sample), language)).collect();
    scores.sort_by_key(|&(score, _)| score);
    let (best, language) = scores.pop()?;
    let is_ahead = scores.last().is_none_or(|&(second, _)| second < best);
    // A faulty program of one language can happen to be valid in another.
    let looks_foreign =
        signs(language, &sample) == 0 && scores.iter().any(|&(_, other)| signs(other, &sample) > 0);
    (!sample.is_empty() && is_ahead && !looks_foreign).then_some(language)
}

fn signs(language: &Language, sample: &str) -> usize {
    language.about.signs.iter().filter(|sign| sample.contains(**sign)).count()
}

/// Being valid outweighs all else. Merely parsing does not, as one language's slip can be
/// another's syntax.
fn score(language: &'static Language, source: &Source, sample: &str) -> usize {
    let is_small = source.text().len() <= SAMPLE;
    2 * signs(language, sample)
        + match is_small.then(|| language.analyze(source, Options::default()).verdict()) {
            Some(Verdict::Ok) => 100,
            Some(Verdict::Scope | Verdict::Type) => 3,
            _ => 0,
        }
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
