//! What a language provides, and the handle through which everything else uses it.

use std::any::Any;
use std::fmt;

use syntax_core::{Diagnostics, Grammar, ParseOptions, Source, Span, Word};
use typing_core::{Checked, Context, Facts, Rule, TypeSystem};

use crate::analysis::{Analysis, Options};
use crate::emit::Course;
use crate::suggest::{Suggestions, suggest};

/// What a language's syntax tree can do once it is parsed.
pub trait Frontend: Any + Send + Sync {
    /// Applies the scope and type rules.
    fn check<'a>(&'a self, cx: Context<'a>) -> Checked;

    /// Gives the meaning of an accepted program.
    fn lower(&self, source: &Source, facts: &Facts) -> engine::Program;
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
    /// Files by name: `RULE-ok` for each rule, and `RULE-broken` if it can fail.
    pub rule_examples: &'static [(&'static str, &'static [u8])],
    /// Its course's listings and target code.
    pub course: &'static Course,
}

/// One language, whole.
pub struct Language {
    pub(crate) about: About,
    pub(crate) parse: Parse,
    parses: fn(&Source) -> bool,
    words: fn(&Source, &mut Diagnostics) -> Vec<Word>,
    suggest: fn(&Language, &Source, Span) -> Suggestions,
}

type Parse = fn(&Source, ParseOptions, &mut Diagnostics) -> Option<Box<dyn Frontend>>;

impl Language {
    /// The language whose syntax tree is `T`.
    pub const fn new<T: Grammar + Frontend>(about: About) -> Language {
        let parse: Parse = |source, options, diagnostics| {
            Some(Box::new(syntax_core::parse::<T>(source, options, diagnostics)?))
        };
        Language {
            about,
            parse,
            parses: syntax_core::parses::<T>,
            words: syntax_core::words::<T>,
            suggest: suggest::<T>,
        }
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
    pub fn system(&self) -> &'static TypeSystem {
        self.about.system
    }

    /// The tokens of `source`. Lexical errors go to `diagnostics`.
    pub fn words(&self, source: &Source, diagnostics: &mut Diagnostics) -> Vec<Word> {
        (self.words)(source, diagnostics)
    }

    /// Whether `source` is free of syntax errors, strictly. It is far quicker than finding them all.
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
        let (_, bytes) = self.about.rule_examples.iter().find(|(name, _)| *name == file)?;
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
