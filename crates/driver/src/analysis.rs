//! One program, parsed and checked.

use std::any::Any;
use std::io::{BufRead, Write};

use syntax_core::{Diagnostic, Diagnostics, ParseOptions, Phase, Source};
use typing_core::{Context, Derivation, Facts, Record};

use crate::frontend::Check;
use crate::language::Language;
use crate::status::Status;
use crate::{lookalike, review, stack};

/// How to analyse a program. The default is the quickest: a verdict and diagnostics.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    parse: ParseOptions,
    record: Record,
    pub(crate) nesting: u32,
}

impl Default for Options {
    fn default() -> Options {
        Options { parse: ParseOptions::default(), record: Record::Nothing, nesting: stack::LEVELS }
    }
}

impl Options {
    /// How deep a program may nest. Without the feature `cli`, passes recurse on the caller's
    /// stack, and the default is 500 levels; each takes up to 3 KiB in optimised code.
    #[must_use]
    pub fn nesting(self, levels: u32) -> Options {
        Options { nesting: levels, ..self }
    }

    /// Whether to reject forms that only some of a course's documents allow.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Options {
        self.parse.strict = strict;
        self
    }

    /// What the checker writes down. Running a program needs at least [`Record::Facts`].
    #[must_use]
    pub fn recording(self, record: Record) -> Options {
        Options { record, ..self }
    }

    /// Gives facts even after a syntax error, about what was probably meant. Names and literals
    /// that were supplied to mend the program have empty spans.
    #[must_use]
    pub fn tolerant(mut self) -> Options {
        self.parse.tolerant = true;
        self
    }
}

/// The judgement on a program: fine, or the earliest phase that finds fault with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is valid.
    Ok,
    /// It has a lexical or syntax error.
    Syntax,
    /// It breaks a scope rule.
    Scope,
    /// It breaks a type rule.
    Type,
    /// It was not judged.
    Refused,
}

impl Verdict {
    pub(crate) fn of(diagnostics: &Diagnostics) -> Verdict {
        match diagnostics.failed_phase() {
            None => Verdict::Ok,
            Some(Phase::Syntax) => Verdict::Syntax,
            Some(Phase::Scope) => Verdict::Scope,
            Some(Phase::Type) => Verdict::Type,
            Some(_) => Verdict::Refused,
        }
    }

    /// The name used in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Verdict::Ok => "ok",
            Verdict::Syntax => "syntax",
            Verdict::Scope => "scope",
            Verdict::Type => "type",
            Verdict::Refused => "refused",
        }
    }

    /// The exit status of a command that reaches this verdict.
    pub const fn status(self) -> Status {
        match self {
            Verdict::Ok => Status::Accepted,
            Verdict::Syntax | Verdict::Scope | Verdict::Type => Status::Rejected,
            Verdict::Refused => Status::NotJudged,
        }
    }
}

/// All that is known about a program.
pub struct Analysis<'a> {
    language: &'static Language,
    source: &'a Source,
    options: Options,
    diagnostics: Diagnostics,
    unconfirmed: Diagnostics,
    tree: Option<Box<dyn Check>>,
    facts: Option<Facts>,
    derivation: Option<Derivation>,
}

/// What an [`Analysis`] has found.
#[non_exhaustive]
pub struct Findings {
    /// The errors, first one first, and then the warnings.
    pub diagnostics: Diagnostics,
    /// What the checker says about a program that was mended after a syntax error.
    pub unconfirmed: Diagnostics,
    /// Symbols, links and types, if the program parses and is within the limits.
    pub facts: Option<Facts>,
}

impl<'a> Analysis<'a> {
    pub(crate) fn new(language: &'static Language, source: &'a Source, options: Options) -> Self {
        let mut diagnostics = Diagnostics::default();
        let tree = (language.parse)(source, options.parse, &mut diagnostics);
        if Verdict::of(&diagnostics) == Verdict::Syntax {
            lookalike::review(language, source, &mut diagnostics);
        }
        let mut analysis = Analysis {
            language,
            source,
            options,
            diagnostics,
            unconfirmed: Diagnostics::default(),
            tree: None,
            facts: None,
            derivation: None,
        };
        let Some(tree) = tree else { return analysis };
        let cx = Context::new(source, language.system(), options.record);
        let mut checked = tree.check(cx.nesting(options.nesting));
        let is_too_deep = checked.diagnostics.failed_phase() == Some(Phase::Refused);
        // What the checker says about a mended program may follow from a wrong guess.
        if analysis.verdict() == Verdict::Ok {
            if !is_too_deep {
                let found = (&mut checked.diagnostics, &checked.facts);
                review::review(language, source, &*tree, options, found);
            }
            analysis
                .diagnostics
                .all()
                .iter()
                .for_each(|warning| checked.diagnostics.push(warning.clone()));
            checked.diagnostics.sort(&[]);
            (analysis.diagnostics, analysis.derivation) = (checked.diagnostics, checked.derivation);
        } else {
            analysis.unconfirmed = checked.diagnostics;
        }
        if !is_too_deep {
            (analysis.tree, analysis.facts) = (Some(tree), Some(checked.facts));
        }
        analysis
    }

    /// The program's language.
    pub fn language(&self) -> &'static Language {
        self.language
    }

    /// The program's text.
    pub fn source(&self) -> &'a Source {
        self.source
    }

    /// The judgement.
    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.diagnostics)
    }

    /// The errors, first one first, and then the warnings.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// The errors, first one first.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.all().iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Symbols, links and types, if the program parses and is within the limits.
    pub fn facts(&self) -> Option<&Facts> {
        self.facts.as_ref()
    }

    /// Takes what can be kept without the source.
    pub fn into_findings(self) -> Findings {
        Findings { diagnostics: self.diagnostics, unconfirmed: self.unconfirmed, facts: self.facts }
    }

    /// The derivation, if it was recorded, and the program parses and is within the limits.
    pub fn derivation(&self) -> Option<&Derivation> {
        self.derivation.as_ref()
    }

    /// The syntax tree, for the language that knows its type. There is one when there are facts.
    pub fn tree<T: Check>(&self) -> Option<&T> {
        (self.tree.as_deref()? as &dyn Any).downcast_ref()
    }

    /// The program as the engine's IR, if it is accepted and its language has a lowering.
    pub fn lower(&self) -> Option<engine::Program> {
        let lower = self.language.lower.filter(|_| self.verdict() == Verdict::Ok)?;
        if self.options.record == Record::Nothing {
            return self
                .language
                .analyze(self.source, self.options.recording(Record::Facts))
                .lower();
        }
        crate::with_deep_stack(|| lower(self))
    }

    /// Runs the program. One that is not accepted is refused.
    pub fn run(
        &self,
        input: &mut (dyn BufRead + Send),
        output: &mut (dyn Write + Send),
        options: engine::Options,
    ) -> Result<(), engine::Stop> {
        if !self.language.runs() {
            return Err(engine::Stop::Refused(self.language.lacks_lowering()));
        }
        let program = self
            .lower()
            .ok_or_else(|| engine::Stop::Refused("the program is not valid".to_owned()))?;
        engine::run(&program, input, output, options)
    }
}
