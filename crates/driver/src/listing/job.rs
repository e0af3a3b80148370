//! Takes a program through the phases that a listing needs, and hands it to the listing's writer.

use std::cell::OnceCell;
use std::io::{self, Write};

use syntax_core::{Diagnostics, Name, Phase, Source, Span, Word};
use typing_core::{DeclId, Facts, Record};

use super::{Course, Listing, Needs, Outline, Printer};
use crate::{Analysis, Check, Language, Options, Status, Verdict};

/// A program as the writer of a listing sees it.
///
/// Asking for the result of a phase that the listing does not [need](Needs) is a bug, and panics.
pub struct Job<'a> {
    language: &'static Language,
    source: &'a Source,
    analysis: Option<&'a Analysis<'a>>,
    scanned: OnceCell<(Vec<Word>, Diagnostics)>,
    stack_depth: Option<u32>,
}

impl<'a> Job<'a> {
    fn new(language: &'static Language, source: &'a Source) -> Job<'a> {
        Job { language, source, analysis: None, scanned: OnceCell::new(), stack_depth: None }
    }

    pub(crate) fn of(analysis: &'a Analysis<'a>) -> Job<'a> {
        Job { analysis: Some(analysis), ..Job::new(analysis.language(), analysis.source()) }
    }

    /// The program's text.
    pub fn source(&self) -> &'a Source {
        self.source
    }

    /// The text that `span` covers.
    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The tokens.
    pub fn words(&self) -> &[Word] {
        &self.scanned().0
    }

    /// What the scanner alone has to say.
    pub fn lexical_diagnostics(&self) -> &Diagnostics {
        &self.scanned().1
    }

    /// The program, parsed and checked.
    pub fn analysis(&self) -> &'a Analysis<'a> {
        self.analysis.expect("the listing needs more than tokens")
    }

    /// The syntax tree.
    pub fn tree<T: Check>(&self) -> &'a T {
        self.analysis().tree().expect("the program parses")
    }

    /// The syntax tree as listings show it.
    pub fn outline(&self) -> Outline {
        (self.course().outline)(self).finished()
    }

    /// Symbols, links and types.
    pub fn facts(&self) -> &'a Facts {
        self.analysis().facts().expect("the program parses")
    }

    /// The declaration that `name` uses or makes.
    pub fn link(&self, name: Name) -> DeclId {
        self.facts().link(name).expect("every name is declared")
    }

    /// How many frames the target code's stack has.
    pub fn stack_depth(&self) -> u32 {
        let usual = || self.course().target?.stack_depth;
        self.stack_depth.or_else(usual).expect("the target has a stack")
    }

    pub(crate) fn course(&self) -> &'static Course {
        self.language.about.course
    }

    /// Writes the one JSON object of a listing, whose `items` are in the list called `key`.
    pub(crate) fn write_json<T: serde::Serialize>(
        &self,
        out: &mut Printer,
        key: &str,
        items: impl IntoIterator<Item = T>,
    ) {
        out.put(r#"{"file":"#);
        out.json(&self.source.name());
        write!(out, r#","language":"{}","{key}":["#, self.language.name());
        for (index, item) in items.into_iter().enumerate() {
            out.put(if index == 0 { "" } else { "," });
            out.json(&item);
        }
        out.put("]}\n");
    }

    fn scanned(&self) -> &(Vec<Word>, Diagnostics) {
        self.scanned.get_or_init(|| {
            let mut diagnostics = Diagnostics::default();
            let words = self.language.words(self.source, &mut diagnostics);
            diagnostics.sort(&[]);
            (words, diagnostics)
        })
    }
}

/// A request for one listing.
pub(crate) struct Order {
    language: &'static Language,
    options: Options,
    pub(crate) listing: Listing,
    pub(crate) stack_depth: Option<u32>,
}

impl Order {
    pub(crate) fn new(language: &'static Language, listing: &Listing, options: Options) -> Order {
        Order { language, options, listing: *listing, stack_depth: None }
    }

    /// Writes the listing of `source` to `out`, and then hands what is to be said to `show`.
    pub(crate) fn fill(
        &self,
        source: &Source,
        out: &mut dyn Write,
        show: &dyn Fn(&Diagnostics),
    ) -> io::Result<Status> {
        self.print(source, Printer::new(out), show)
    }

    pub(super) fn print(
        &self,
        source: &Source,
        mut printer: Printer,
        show: &dyn Fn(&Diagnostics),
    ) -> io::Result<Status> {
        let Listing { needs, write, is_report, .. } = self.listing;
        let record = if needs == Needs::Syntax { Record::Nothing } else { Record::Facts };
        let analysis = (needs != Needs::Tokens)
            .then(|| self.language.analyze(source, self.options.recording(record)));
        let job = Job {
            analysis: analysis.as_ref(),
            stack_depth: self.stack_depth,
            ..Job::new(self.language, source)
        };
        let found = job.analysis.map_or_else(|| job.lexical_diagnostics(), Analysis::diagnostics);
        let last = last_phase(needs);
        let has_failed = found.failed_phase().is_some_and(|phase| phase <= last);
        let status = if has_failed { Verdict::of(found).status() } else { Status::Accepted };
        if status == Status::NotJudged || has_failed && !is_report {
            show(found);
            return Ok(status);
        }

        if let Err(refusal) = write(&job, &mut printer) {
            show(&(*refusal).into());
            return Ok(Status::NotJudged);
        }
        let remarks = printer.finish()?;
        if has_failed {
            show(found);
        } else {
            let mut warnings = Diagnostics::default();
            let own = found.all().iter().filter(|warning| warning.phase <= last).cloned();
            own.chain(remarks).for_each(|warning| warnings.push(warning));
            show(&warnings);
        }
        Ok(status)
    }
}

fn last_phase(needs: Needs) -> Phase {
    match needs {
        Needs::Tokens | Needs::Syntax => Phase::Syntax,
        Needs::Scope => Phase::Scope,
        Needs::Types => Phase::Type,
    }
}
