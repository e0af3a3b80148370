//! A second look at a program that has been checked: warnings, and advice on its errors.

use std::cell::OnceCell;

use foldhash::HashSet;
use syntax_core::{Diagnostic, Diagnostics, Edit, Fix, Source, Span, Word, quoted};
use typing_core::{Concept, Context, Facts, Record};

use crate::analysis::Options;
use crate::frontend::Check;
use crate::language::Language;

/// A tree that has warnings or advice of its own. See [`Language::with_lints`].
pub trait Lint: Check {
    /// Looks the checked program over. It runs on every valid program too, so it must be quick.
    fn lint(&self, review: &mut Review);
}

/// What a [`Lint`] works with. It can add warnings and help, but cannot change the verdict.
pub struct Review<'a> {
    language: &'static Language,
    source: &'a Source,
    tree: &'a dyn Check,
    options: Options,
    diagnostics: &'a mut Diagnostics,
    /// The indexes of the errors about names that are declared nowhere.
    unknown_names: Vec<usize>,
    words: OnceCell<Vec<Word>>,
    facts: OnceCell<Facts>,
}

/// Only as many errors get advice as people are shown.
const MOST_ADVISED: usize = 100;

/// A keyword is tried in the place of a name only in a program of up to this many bytes.
const LARGEST_TRIED: usize = 64 << 10;

/// Reviews the program whose checker has left `diagnostics` and the symbols in `facts`.
pub(crate) fn review(
    language: &'static Language,
    source: &Source,
    tree: &dyn Check,
    options: Options,
    (diagnostics, facts): (&mut Diagnostics, &Facts),
) {
    let unknown_names = unknown_names(language, source, diagnostics, facts);
    let (words, facts) = Default::default();
    let mut review =
        Review { language, source, tree, options, diagnostics, unknown_names, words, facts };
    review.suggest_keywords();
    if let Some(lint) = language.lint {
        lint(tree, &mut review);
    }
    review.advise_declaring(|name, _| format!("declare `{name}`, or check its spelling"));
}

fn unknown_names(
    language: &Language,
    source: &Source,
    diagnostics: &Diagnostics,
    facts: &Facts,
) -> Vec<usize> {
    if diagnostics.failed_phase().is_none() {
        return Vec::new();
    }
    let declarations = facts.symbols().declarations();
    let declared: HashSet<&str> = declarations.map(|(_, it)| source.slice(it.name.span)).collect();
    let is_unknown = |error: &Diagnostic| {
        let rule = error.rule.and_then(|name| language.system().rule(name));
        rule.is_some_and(|rule| rule.concept == Concept::Lookup)
            && !declared.contains(source.slice(error.span))
    };
    let errors = diagnostics.all().iter().enumerate().take(MOST_ADVISED);
    errors.filter(|(_, error)| is_unknown(error)).map(|(index, _)| index).collect()
}

impl<'a> Review<'a> {
    /// The program's text.
    pub fn source(&self) -> &'a Source {
        self.source
    }

    /// The program's tokens. The first call scans the text again.
    pub fn words(&self) -> &[Word] {
        self.words.get_or_init(|| self.language.words(self.source, &mut Diagnostics::default()))
    }

    /// The links and types of the program. The first call checks it again.
    pub fn facts(&self) -> &Facts {
        self.facts.get_or_init(|| {
            let cx = Context::new(self.source, self.language.system(), Record::Facts);
            self.tree.check(cx.nesting(self.options.nesting)).facts
        })
    }

    /// Whether `text` is a program of the same language, as far as its syntax goes.
    pub fn parses(&self, text: &str) -> bool {
        self.language.parses(&Source::new("", text))
    }

    /// Adds a warning.
    pub fn warn(&mut self, warning: Diagnostic) {
        debug_assert!(!warning.is_error(), "a review cannot change the verdict");
        self.diagnostics.push(warning);
    }

    /// Lets `advise` give the help and the fix for errors against the rule called `rule`.
    pub fn advise(
        &mut self,
        rule: &str,
        advise: impl Fn(&Self, &Diagnostic) -> Option<(String, Fix)>,
    ) {
        for index in 0..self.diagnostics.all().len().min(MOST_ADVISED) {
            let error = &self.diagnostics.all()[index];
            if error.rule == Some(rule)
                && let Some((help, fix)) = advise(self, error)
            {
                let error = &mut self.diagnostics.all_mut()[index];
                (error.help, error.fix) = (Some(help), Some(fix));
            }
        }
    }

    /// Gives the help for names that are declared nowhere and resemble nothing. `advise` gets the
    /// name, and the text after its first use without the leading blanks.
    pub fn advise_declaring(&mut self, advise: impl Fn(&str, &str) -> String) {
        for &index in &self.unknown_names {
            let error = &mut self.diagnostics.all_mut()[index];
            let following = self.source.text()[error.span.end as usize..].trim_start();
            let name = syntax_core::shorten(self.source.slice(error.span));
            error.help.get_or_insert_with(|| advise(&name, following));
        }
    }

    /// A misspelt keyword can pass for a name, as `whlie (x) { }` passes for a call and a block.
    fn suggest_keywords(&mut self) {
        let (source, language) = (self.source, self.language);
        for &index in self.unknown_names.iter().filter(|_| source.text().len() <= LARGEST_TRIED) {
            let error = &mut self.diagnostics.all_mut()[index];
            let name = source.slice(error.span);
            let Some(keyword) = (language.keyword_for)(name).filter(|_| error.fix.is_none()) else {
                continue;
            };
            let others = error.related.iter().map(|label| label.span);
            let places = others.filter(|&span| source.slice(span) == name).chain([error.span]);
            let edits = places.map(|span: Span| Edit::new(span, keyword));
            let mut fix = Fix::guess(format!("write `{keyword}` for {}", quoted(name)), edits);
            fix.is_mechanical = keyword.eq_ignore_ascii_case(name) || keyword.contains(' ');
            if language.parses(&Source::new("", Edit::apply(source.text(), &fix.edits))) {
                error.help.get_or_insert_with(|| format!("did you mean `{keyword}`?"));
                error.fix = Some(fix);
            }
        }
    }
}
