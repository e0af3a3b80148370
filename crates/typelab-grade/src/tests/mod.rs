//! Grading in this process, on compilers that are ours but for one planted fault.

mod causes;
mod marks;
mod slips;

use std::collections::HashMap;
use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;

use driver::Language;
use syntax_core::Source;
use typelab_cases::compiler::{Attempt, Compiler, Task};
use typelab_cases::output::Comparison;
use typelab_cases::runner::{Outcome, Runner};
use typelab_cases::{Case, Expectation, Run, Verdict};

use crate::course::Course;
use crate::placing::Placing;
use crate::score::Weights;
use crate::session::Session;
use crate::settings::LeftOut;
use crate::suite::Origin;
use crate::*;

static LANGUAGES: &[&Language] =
    &[&recspl::LANGUAGE, &spl::LANGUAGE, &yasl::LANGUAGE, &bpl::LANGUAGE, &cuppa4::LANGUAGE];

/// Our compiler, which does the work for each program only once.
struct Ours {
    course: Course,
    known: Mutex<HashMap<(String, bool), Attempt>>,
}

impl Ours {
    fn new(language: &'static Language) -> Ours {
        Ours { course: Course::new(language), known: Mutex::default() }
    }

    fn attempt(&self, task: Task<'_>) -> Attempt {
        let mut known = self.known.lock().unwrap();
        let key = (task.source.text().to_owned(), task.run);
        known.entry(key).or_insert_with(|| self.course.consult(task).unwrap()).clone()
    }

    /// What a compiler that lacks `rule` answers.
    fn ignoring(&self, rule: &str, task: Task<'_>) -> Attempt {
        let attempt = self.attempt(task);
        let mut errors = attempt.diagnostics.iter().flatten().filter(|found| found.is_error());
        Attempt { accepted: Ok(errors.all(|error| error.rule == Some(rule))), ..attempt.clone() }
    }

    /// What a compiler answers that also rejects the programs that `trouble` it.
    fn rejecting(&self, troubles: impl Fn(&str) -> bool, task: Task<'_>) -> Attempt {
        let attempt = self.attempt(task);
        if troubles(task.source.text()) {
            Attempt { accepted: Ok(false), execution: None, ..attempt }
        } else {
            attempt
        }
    }
}

/// A compiler as seen from outside.
struct Student<F>(F);

impl<F: Fn(Task<'_>) -> Attempt + Sync> Compiler for Student<F> {
    fn attempt(&self, task: Task<'_>) -> Result<Attempt, Halt> {
        Ok(Attempt { diagnostics: None, ..self.0(task) })
    }
}

fn empty_suite(language: &'static Language, stage: Stage, decisions: &[&str]) -> Suite {
    let decisions: Vec<String> = decisions.iter().map(|&name| name.to_owned()).collect();
    Suite::new(language, stage, &decisions, false, LeftOut::default()).unwrap()
}

fn corpus(language: &'static Language, stage: Stage, decisions: &[&str]) -> Suite {
    let mut suite = empty_suite(language, stage, decisions);
    driver::with_deep_stack(|| suite.add_corpus()).unwrap();
    suite
}

fn grade(suite: &Suite, shrinks: bool, student: impl Fn(Task<'_>) -> Attempt + Sync) -> Report {
    let session = Session {
        runner: Runner { compiler: &Student(student), comparison: Comparison::Exact },
        placing: Placing::default(),
        always_runs: false,
        jobs: 1,
        clock: Clock::start(None),
        shrink_time: if shrinks { Duration::MAX } else { Duration::ZERO },
        progress: ProgressBar::hidden(),
    };
    driver::with_deep_stack(|| session.grade(suite.clone(), &Weights::default()).unwrap())
}

fn headlines(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.headline.as_str()).collect()
}
