//! What a language provides, and the handle through which everything else uses it.

use std::any::Any;
use std::fmt;

use syntax_core::{Diagnostics, Grammar, ParseOptions, Source, Span, Warning, Word};
use typelab_dialect::Dialect;
use typing_core::{Rule, TypeSystem};

use crate::analysis::{Analysis, Options};
use crate::frontend::{Check, Frontend, Meaning};
use crate::listing::Course;
use crate::lookalike::Lookalike;
use crate::review::{Lint, Review};
use crate::suggest::{Suggestions, suggest};

/// Files that are built into a program: each one's path with `/`, and its bytes.
pub type Files = &'static [(&'static str, &'static [u8])];

/// The [`Files`] of the crate's `corpus` folder, as its build script has embedded them.
#[macro_export]
macro_rules! corpus {
    () => {
        include!(concat!(env!("OUT_DIR"), "/corpus.rs"))
    };
}

/// What a language says about itself.
pub struct About {
    /// Its name as a command and a file extension.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// Whose language it is and what it is like, as a phrase.
    pub summary: &'static str,
    /// Pieces of text that its programs tend to hold, and those of other languages do not.
    pub signs: &'static [&'static str],
    /// Its types and rules.
    pub system: &'static TypeSystem,
    /// Files by name: `RULE-ok` for each rule, and `RULE-broken` if it can fail. Leave it empty
    /// if they are in the folder `rules` of the language's [corpus](Language::with_corpus).
    pub rule_examples: Files,
    /// Its course's listings and target code.
    pub course: &'static Course,
}

/// One language, whole: the value that every tool takes.
///
/// It starts as [`Language::checking`], and each further part is optional:
///
/// | Part | Needed to |
/// |---|---|
/// | [`lowering`](Language::lowering) | run programs |
/// | [`with_corpus`](Language::with_corpus) | grade with written cases, show examples of rules, and compare |
/// | [`with_dialect`](Language::with_dialect) | generate programs |
/// | [`with_lints`](Language::with_lints), [`with_warnings`](Language::with_warnings) | give and explain warnings of its own |
/// | [`with_lookalikes`](Language::with_lookalikes) | say that a text is in another language or edition |
pub struct Language {
    pub(crate) about: About,
    pub(crate) parse: Parse,
    parses: fn(&Source) -> bool,
    words: fn(&Source, &mut Diagnostics) -> Vec<Word>,
    suggest: fn(&Language, &Source, Span) -> Suggestions,
    pub(crate) lower: Option<Lower>,
    corpus: Files,
    dialect: Option<&'static Dialect>,
    warnings: &'static [Warning],
    pub(crate) lint: Option<fn(&dyn Check, &mut Review)>,
    pub(crate) lookalikes: &'static [Lookalike],
    pub(crate) keyword_for: fn(&str) -> Option<&'static str>,
}

type Parse = fn(&Source, ParseOptions, &mut Diagnostics) -> Option<Box<dyn Check>>;
type Lower = fn(&Analysis) -> Option<engine::Program>;

impl Language {
    /// The language whose syntax tree is `T`, which can be checked and run.
    pub const fn new<T: Grammar + Frontend>(about: About) -> Language {
        Language::checking::<T>(about).lowering::<T>()
    }

    /// The language whose syntax tree is `T`. So far it can only be checked.
    pub const fn checking<T: Grammar + Check>(about: About) -> Language {
        let parse: Parse = |source, options, diagnostics| {
            Some(Box::new(syntax_core::parse::<T>(source, options, diagnostics)?))
        };
        Language {
            about,
            parse,
            parses: syntax_core::parses::<T>,
            words: syntax_core::words::<T>,
            suggest: suggest::<T>,
            lower: None,
            corpus: &[],
            dialect: None,
            warnings: &[],
            lint: None,
            lookalikes: &[],
            keyword_for: syntax_core::keyword_for::<T::Token>,
        }
    }

    /// Lets its programs run. `T` is its syntax tree.
    #[must_use]
    pub const fn lowering<T: Meaning>(self) -> Language {
        let lower: Lower = |analysis| {
            Some(Meaning::lower(analysis.tree::<T>()?, analysis.source(), analysis.facts()?))
        };
        Language { lower: Some(lower), ..self }
    }

    /// Adds its cases, and in `answers.toml` its answers to the questions of `compare`.
    #[must_use]
    pub const fn with_corpus(self, corpus: Files) -> Language {
        Language { corpus, ..self }
    }

    /// Tells the generator how to write its programs.
    #[must_use]
    pub const fn with_dialect(self, dialect: &'static Dialect) -> Language {
        Language { dialect: Some(dialect), ..self }
    }

    /// Lists the warnings that its programs can get, so that they can be explained.
    #[must_use]
    pub const fn with_warnings(self, warnings: &'static [Warning]) -> Language {
        Language { warnings, ..self }
    }

    /// Has each checked program looked over by `T`, its syntax tree.
    #[must_use]
    pub const fn with_lints<T: Lint>(self) -> Language {
        let lint: fn(&dyn Check, &mut Review) = |tree, review| {
            if let Some(tree) = (tree as &dyn Any).downcast_ref::<T>() {
                tree.lint(review);
            }
        };
        Language { lint: Some(lint), ..self }
    }

    /// Names the languages and editions that people mistake for it.
    #[must_use]
    pub const fn with_lookalikes(self, lookalikes: &'static [Lookalike]) -> Language {
        Language { lookalikes, ..self }
    }

    /// The one of `languages` whose command is called `name`, in capitals or not.
    pub fn named(languages: &[&'static Language], name: &str) -> Option<&'static Language> {
        languages.iter().copied().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// Whether it has a lowering, so that its programs can run.
    pub fn runs(&self) -> bool {
        self.lower.is_some()
    }

    /// The files of its corpus.
    pub fn corpus(&self) -> Files {
        self.corpus
    }

    /// What the generator knows about it.
    pub const fn dialect(&self) -> Option<&'static Dialect> {
        self.dialect
    }

    pub(crate) fn lacks_lowering(&self) -> String {
        format!("{} has no lowering, so its programs can be checked but not run", self.title())
    }

    /// Its name as a command and a file extension.
    pub fn name(&self) -> &'static str {
        self.about.name
    }

    /// Its name in prose.
    pub fn title(&self) -> &'static str {
        self.about.title
    }

    /// Its types and rules.
    pub const fn system(&self) -> &'static TypeSystem {
        self.about.system
    }

    /// The warnings that its programs can get.
    pub fn warnings(&self) -> impl Iterator<Item = &'static Warning> + use<> {
        self.warnings.iter().chain([&Warning::GUESSED_ENCODING])
    }

    /// The warning called `name`: one of its own, or one that the cores give to any language.
    pub(crate) fn warning(&self, name: &str) -> Option<&'static Warning> {
        let of_the_cores = [&Warning::OMITTED_MARK, &Warning::MISSING_RETURN];
        self.warnings().chain(of_the_cores).find(|warning| warning.name == name)
    }

    /// The tokens of `source`. Lexical errors go to `diagnostics`.
    pub fn words(&self, source: &Source, diagnostics: &mut Diagnostics) -> Vec<Word> {
        (self.words)(source, diagnostics)
    }

    /// Whether `source` is free of syntax errors, strictly. It is far quicker than finding them
    /// all.
    pub fn parses(&self, source: &Source) -> bool {
        (self.parses)(source)
    }

    /// Parses and checks `source`.
    pub fn analyze<'a>(&'static self, source: &'a Source, options: Options) -> Analysis<'a> {
        crate::with_deep_stack(|| Analysis::new(self, source, options))
    }

    /// What can be typed in place of `word`, which may be empty. The program may be half written.
    pub fn suggest(&self, source: &Source, word: Span) -> Suggestions {
        crate::with_deep_stack(|| (self.suggest)(self, source, word))
    }

    /// A program that breaks `rule` and no other, if it can fail.
    pub fn breaking_example(&self, rule: &Rule) -> Option<Source> {
        self.example(rule, "broken")
    }

    /// A valid program that shows `rule` at work: the breaking example, repaired.
    pub fn valid_example(&self, rule: &Rule) -> Option<Source> {
        self.example(rule, "ok")
    }

    fn example(&self, rule: &Rule, sort: &str) -> Option<Source> {
        let file = format!("{}-{sort}.{}", rule.name, self.name());
        let in_corpus = self
            .corpus
            .iter()
            .filter_map(|(path, bytes)| Some((path.strip_prefix("rules/")?, *bytes)));
        let mut examples = self.about.rule_examples.iter().copied().chain(in_corpus);
        let (_, bytes) = examples.find(|(name, _)| *name == file)?;
        Source::decode(format!("example.{}", self.name()), bytes.to_vec()).ok()
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.title())
    }
}
