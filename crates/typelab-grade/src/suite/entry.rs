//! One case, with what the reference knows about it.

use serde::Serialize;
use syntax_core::Diagnostic;
use typelab_cases::output::Comparison;
use typelab_cases::runner::{Outcome, Runner};
use typelab_cases::{Case, Verdict};
use typing_core::Rule;

use crate::args::Stage;
use crate::course::Course;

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
    /// What the reference finds in an invalid program, unless it disputes the case.
    pub(crate) errors: Vec<Diagnostic>,
    /// The one rule that the program breaks. Only such a case can blame a rule.
    pub(crate) rule: Option<&'static Rule>,
    /// The same program without its fault. To reject that too earns nothing.
    pub(crate) twin: Option<Case>,
    /// The rule whose broken example this valid program resembles.
    pub(crate) twin_of: Option<&'static Rule>,
    /// How the reference disagrees with the case, which it can then neither explain nor shrink.
    pub(crate) dispute: Option<String>,
}

impl Entry {
    pub(super) fn new(
        course: Course,
        case: Case,
        name: String,
        origin: Origin,
        run: bool,
    ) -> Entry {
        let mut errors = Vec::new();
        if case.expect.verdict != Verdict::Ok || origin == Origin::Folder {
            errors = course.diagnose(&case.source).unwrap_or_default().0;
        }
        let dispute =
            if origin == Origin::Folder { dispute(course, &case, &errors, run) } else { None };
        if dispute.is_some() {
            errors.clear();
        }
        let is_sole = |rule: &&Rule| {
            !errors.is_empty() && errors.iter().all(|error| error.rule == Some(rule.name))
        };
        let rule = course.rules.iter().copied().find(is_sole);
        Entry { case, name, origin, run, errors, rule, twin: None, twin_of: None, dispute }
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.case.expect.verdict == Verdict::Ok
    }

    /// The first phase that can be asked for the program's verdict.
    pub(crate) fn stage(&self) -> Stage {
        match self.case.expect.verdict {
            Verdict::Ok => Stage::Lexical,
            Verdict::Syntax if self.errors.first().is_some_and(|first| first.lexical) => {
                Stage::Lexical
            }
            Verdict::Syntax => Stage::Syntax,
            Verdict::Scope => Stage::Scope,
            Verdict::Type => Stage::Type,
        }
    }
}

/// How the reference, which finds `errors`, disagrees with a case's verdict, rule or output.
fn dispute(course: Course, case: &Case, errors: &[Diagnostic], run: bool) -> Option<String> {
    if let Some(first) = errors.first() {
        let agrees = Verdict::of(first.phase) == Some(case.expect.verdict)
            && case.expect.rule.as_deref().is_none_or(|rule| first.rule == Some(rule));
        let (kind, line) = (first.rule.unwrap_or("syntax"), case.source.line(first.span.start));
        return (!agrees).then(|| format!("finds on line {line}: {} ({kind})", first.message));
    }
    let runner = Runner { compiler: &course.reference, comparison: Comparison::Exact };
    let trial = runner.try_case(case, run).ok()?;
    match trial.outcome {
        Outcome::Passed | Outcome::WrongDiagnostics | Outcome::TimedOut => None,
        Outcome::WronglyAccepted => Some("accepts it".into()),
        _ => Some(trial.detail),
    }
}
