//! Which cases a compiler is graded on, and what each of them tests.

use std::path::Path;

use serde::Serialize;
use syntax_core::Phase;
use typing_core::Rule;

use crate::args::Stage;
use crate::clock::Clock;
use crate::course::Course;
use typelab_cases::compiler::Task;
use typelab_cases::output::Comparison;
use typelab_cases::runner::{Outcome, Runner};
use typelab_cases::{Case, LoadError, Loader, Verdict};
use typelab_generate::{self as generate, Request};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Origin {
    Corpus,
    Generated,
    /// A teacher's folder.
    Folder,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) case: Case,
    /// The case's name after that of its folder.
    pub(crate) name: String,
    pub(crate) origin: Origin,
    /// Whether the program is run as well as checked.
    pub(crate) run: bool,
    /// The one rule that the program breaks. Only such a case can blame a rule.
    pub(crate) rule: Option<&'static Rule>,
    /// The rule whose broken example this valid program resembles.
    pub(crate) twin_of: Option<&'static Rule>,
    /// The reference disagrees with the case, so it can neither explain nor shrink it.
    pub(crate) disputed: bool,
}

/// What may be asked of the compiler.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demands {
    pub(crate) stage: Stage,
    /// Whether built-in cases are run even if they go beyond the courses.
    pub(crate) all_runs: bool,
    /// Whether a program that is run can be given input.
    pub(crate) input: bool,
    /// The compiler is an interpreter, which cannot check a program without running it.
    pub(crate) always_runs: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Suite {
    pub(crate) course: Course,
    pub(crate) demands: Demands,
    pub(crate) entries: Vec<Entry>,
    /// Remarks on a teacher's cases.
    pub(crate) warnings: Vec<String>,
}

impl Suite {
    pub(crate) fn new(course: Course, demands: Demands) -> Suite {
        Suite { course, demands, entries: Vec::new(), warnings: Vec::new() }
    }

    pub(crate) fn add_corpus(&mut self) -> Result<(), LoadError> {
        let Course { name, rules, .. } = self.course;
        let files = self.course.reference.language.corpus().iter().copied();
        self.add(Origin::Corpus, Path::new(""), Loader::new(name, rules).files(files)?);
        Ok(())
    }

    /// Adds `count` cases. Every second is valid, and the others take the faults in turn. A language
    /// without a dialect gets none.
    pub(crate) fn add_generated(
        &mut self,
        count: u32,
        seed: u64,
        clock: Clock,
    ) -> Result<(), generate::Error> {
        let language = self.course.reference.language;
        if language.dialect().is_none() {
            return Ok(());
        }
        let syntax = (self.demands.stage >= Stage::Syntax).then_some(generate::SYNTAX);
        let breakable = generate::breakable_rules(language);
        let faults: Vec<_> = self
            .graded_rules()
            .map(|rule| rule.name)
            .filter(|rule| breakable.contains(rule))
            .chain(syntax)
            .collect();
        for number in (0..count as usize).take_while(|_| clock.check().is_ok()) {
            let request = match (number / 2, faults.len()) {
                (_, 0) => Request::new(seed, number as u64 + 1),
                (turn, _) if number % 2 == 0 => Request::new(seed, turn as u64 + 1),
                (turn, kinds) => {
                    Request::new(seed, (turn / kinds) as u64 + 1).breaking(faults[turn % kinds])
                }
            };
            let case = generate::case(language, &request)?;
            let case =
                Case::new(format!("generated/{}", case.path()), case.text(), case.expect.clone());
            self.add(Origin::Generated, Path::new(""), [case]);
        }
        Ok(())
    }

    /// The rules that can fail in the phases that are graded.
    fn graded_rules(&self) -> impl Iterator<Item = &'static Rule> {
        self.course.rules.iter().copied().filter(|rule| {
            let stage = if rule.phase == Phase::Scope { Stage::Scope } else { Stage::Type };
            rule.can_fail() && stage <= self.demands.stage
        })
    }

    /// Adds those of `cases` that apply. `folder` is put before their names.
    pub(crate) fn add(
        &mut self,
        origin: Origin,
        folder: &Path,
        cases: impl IntoIterator<Item = Case>,
    ) {
        for case in cases {
            if !self.applies(&case) {
                continue;
            }
            let name = folder.join(case.name()).display().to_string().replace('\\', "/");
            let twin = case.name().strip_prefix("rules/").and_then(|name| name.strip_suffix("-ok"));
            let twin_of = self
                .graded_rules()
                .find(|rule| origin == Origin::Corpus && twin == Some(rule.name));
            // A twin counts towards its rule, which a wrong output says nothing about.
            let run = twin_of.is_none() && self.runs(&case, origin);
            let dispute = (origin == Origin::Folder).then(|| self.dispute(&case, run)).flatten();
            self.warnings.extend(dispute.iter().map(|reason| {
                format!("{name} is graded as it is written, but the reference compiler {reason}")
            }));
            let disputed = dispute.is_some();
            let breaks_rules = matches!(case.expect.verdict, Verdict::Scope | Verdict::Type);
            let rule =
                (breaks_rules && !disputed).then(|| self.course.sole_rule(&case.source)).flatten();
            self.entries.push(Entry { case, name, origin, run, rule, twin_of, disputed });
        }
    }

    /// Errors of later phases are left out: a compiler that goes further may rightly find them.
    fn applies(&self, case: &Case) -> bool {
        let stage = self.demands.stage;
        let is_lexical = || {
            self.course
                .errors(&case.source)
                .is_some_and(|all| all.first().is_some_and(|e| e.lexical))
        };
        case.expect.holds_when(true)
            && match case.expect.verdict {
                Verdict::Ok => !(self.demands.always_runs && self.ends_badly(case)),
                Verdict::Syntax => stage >= Stage::Syntax || is_lexical(),
                Verdict::Scope => stage >= Stage::Scope,
                Verdict::Type => stage >= Stage::Type,
            }
    }

    /// Whether a valid program stops with an error or not at all, which would look like a rejection.
    fn ends_badly(&self, case: &Case) -> bool {
        if let Some(run) = &case.expect.run {
            return run.stops() || !self.demands.input && !run.stdin.is_empty();
        }
        let attempt = self.course.consult(Task { source: &case.source, input: "", run: true });
        attempt.and_then(|attempt| attempt.execution).is_some_and(|run| run.status != Ok(0))
    }

    fn runs(&self, case: &Case, origin: Origin) -> bool {
        let Some(run) = &case.expect.run else { return false };
        let is_beyond = run.gap.is_some() || run.stops() && origin != Origin::Folder;
        self.demands.stage == Stage::Run
            && (self.demands.all_runs || !is_beyond)
            && (self.demands.input || run.stdin.is_empty())
    }

    /// How the reference disagrees with a case's verdict, rule or output.
    fn dispute(&self, case: &Case, run: bool) -> Option<String> {
        let errors = self.course.errors(&case.source).unwrap_or_default();
        if let Some(first) = errors.first() {
            let agrees = Verdict::of(first.phase) == Some(case.expect.verdict)
                && case.expect.rule.as_deref().is_none_or(|rule| first.rule == Some(rule));
            let (kind, line) = (first.rule.unwrap_or("syntax"), case.source.line(first.span.start));
            return (!agrees).then(|| format!("finds on line {line}: {} ({kind})", first.message));
        }
        let runner = Runner { compiler: &self.course.reference, comparison: Comparison::Exact };
        let trial = runner.try_case(case, run).ok()?;
        match trial.outcome {
            Outcome::Passed | Outcome::WrongDiagnostics | Outcome::TimedOut => None,
            Outcome::WronglyAccepted => Some("accepts it".into()),
            _ => Some(trial.detail),
        }
    }
}
