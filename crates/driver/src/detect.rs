//! Telling which of several languages a program is in.

use std::path::Path;

use syntax_core::{Severity, Source};

use crate::analysis::{Analysis, Options, Verdict};
use crate::language::Language;
use crate::lookalike::Sample;

impl Language {
    /// The one of `languages` that `source` is in: by the extension of its name, or else by its
    /// text. `None` if that is unsure.
    pub fn detect(languages: &[&'static Language], source: &Source) -> Option<&'static Language> {
        let is_named = |it: &&Language| has_extension(Path::new(source.name()), it.name());
        languages.iter().copied().find(is_named).or_else(|| by_text(languages, source))
    }
}

fn by_text(languages: &[&'static Language], source: &Source) -> Option<&'static Language> {
    let text = source.text();
    let words: Vec<&str> =
        text[..text.floor_char_boundary(Sample::SIZE)].split_whitespace().collect();
    let sample = words.join(" ");
    let pieces = Sample::of(source);
    let all_signs = |language| signs(language, &sample) + pieces.edition_signs(language);
    let scored = |&language| (score(language, source, all_signs(language)), language);
    let mut scores: Vec<_> = languages.iter().map(scored).collect();
    scores.sort_by_key(|&(score, _)| score);
    let (best, language) = scores.pop()?;
    let is_ahead = scores.last().is_none_or(|&(second, _)| second < best);
    // A faulty program of one language can happen to be valid in another, often with a warning.
    let has_warning = |found: Analysis| found.diagnostics().count(Severity::Warning) > 0;
    let looks_foreign = all_signs(language) == 0
        && (scores.iter().any(|&(_, other)| all_signs(other) > 0)
            || !scores.is_empty() && analyze_if_small(language, source).is_some_and(has_warning));
    (!sample.is_empty() && is_ahead && !looks_foreign).then_some(language)
}

fn signs(language: &Language, sample: &str) -> usize {
    language.about.signs.iter().filter(|sign| sample.contains(**sign)).count()
}

/// Being valid outweighs all else. Merely parsing does not, as one language's slip can be
/// another's syntax.
fn score(language: &'static Language, source: &Source, signs: usize) -> usize {
    2 * signs
        + match analyze_if_small(language, source).map(|analysis| analysis.verdict()) {
            Some(Verdict::Ok) => 100,
            Some(Verdict::Scope | Verdict::Type) => 3,
            _ => 0,
        }
}

fn analyze_if_small<'a>(language: &'static Language, source: &'a Source) -> Option<Analysis<'a>> {
    (source.text().len() <= Sample::SIZE).then(|| language.analyze(source, Options::default()))
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
