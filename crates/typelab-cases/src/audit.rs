//! Our own compilers held against the corpus: every detail, the renderings, and a case for every
//! rule.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::LazyLock;
use std::{fmt, fs};

use anyhow::Context;
use driver::Language;
use driver::parallel;
use regex::Regex;

use crate::verify::{diff, try_settings, verify};
use crate::{Case, Expectation, Loader, Verdict};

/// How one language's compiler did on its corpus. It is displayed as the failures and a table.
#[derive(Debug)]
pub struct Audit {
    language: &'static str,
    rows: BTreeMap<String, Row>,
    /// How many rules have both their cases, and how many can fail.
    coverage: (usize, usize),
    failures: Vec<String>,
    blessed: usize,
}

/// The counts for one folder.
#[derive(Debug, Default)]
struct Row {
    cases: usize,
    run: usize,
    rendered: usize,
    failed: usize,
}

/// What to do about renderings that differ from the blessed ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Renderings {
    /// They are failures. A language without any blessed rendering is exempt.
    Compare,
    /// They are blessed.
    Bless,
}

/// What an audit asks of its cases.
#[derive(Clone, Copy)]
pub(crate) struct Demands<'a> {
    /// Only the cases whose path holds this are tried.
    pub(crate) filter: &'a str,
    pub(crate) renderings: Renderings,
    /// Whether every rule needs its cases, and every error the name of its rule.
    pub(crate) is_corpus: bool,
}

impl Audit {
    /// Tries the cases of `language` under `corpus` whose path from there contains `filter`.
    pub fn of(
        language: &'static Language,
        corpus: &Path,
        filter: &str,
        renderings: Renderings,
    ) -> anyhow::Result<Audit> {
        let (name, folder) = (language.name(), corpus.join(language.name()));
        let cases = Loader::new(name, language.system().rules).folder(&folder)?;
        Audit::of_cases(language, cases, &folder, Demands { filter, renderings, is_corpus: true })
    }

    /// Tries `cases`, whose renderings are blessed into `folder`.
    pub(crate) fn of_cases(
        language: &'static Language,
        mut cases: Vec<Case>,
        folder: &Path,
        Demands { filter, renderings, is_corpus }: Demands,
    ) -> anyhow::Result<Audit> {
        let name = language.name();
        let mut audit = Audit {
            language: name,
            rows: BTreeMap::new(),
            coverage: (0, 0),
            failures: Vec::new(),
            blessed: 0,
        };
        if is_corpus {
            audit.cover(language, &cases);
        }
        let verify = if is_corpus { verify } else { try_settings };
        let has_renderings = cases.iter().any(|case| case.rendering.is_some());
        cases.retain(|case| format!("{name}/{}", case.path()).contains(filter));

        let results = parallel::map(&cases, parallel::cores(), |case| {
            // A panic is one more failure, and this way the report names its case.
            let result = panic::catch_unwind(AssertUnwindSafe(|| verify(language, case)));
            result.unwrap_or_else(|_| Err("the compiler panicked".into()))
        });
        for (case, result) in cases.iter().zip(results) {
            let blessed = case.rendering.as_deref().unwrap_or("");
            let failure = match result {
                Ok(rendering) if is_same_rendering(&rendering, blessed) => None,
                Ok(rendering) if renderings == Renderings::Bless => {
                    audit.bless(&case.file(folder, "stderr"), &rendering)?;
                    None
                }
                Ok(rendering) => has_renderings.then(|| {
                    format!(
                        "its rendering has changed; if rightly, bless it\n{}",
                        diff(blessed, &rendering)
                    )
                }),
                Err(failure) => Some(failure),
            };
            audit.count(case, failure);
        }
        Ok(audit)
    }

    /// How many cases were tried.
    pub fn cases(&self) -> usize {
        self.rows.values().map(|row| row.cases).sum()
    }

    /// How many cases failed or are missing.
    pub fn failures(&self) -> usize {
        self.failures.len()
    }

    fn cover(&mut self, language: &Language, cases: &[Case]) {
        for rule in language.system().rules.iter().filter(|rule| rule.can_fail()) {
            let before = self.failures.len();
            for (sort, breaks, demand) in
                [("broken", Some(rule.name), "breaks only that rule"), ("ok", None, "is valid")]
            {
                let name = format!("rules/{}-{sort}", rule.name);
                let fits = |case: &Case| match breaks {
                    Some(_) => sole_rule(&case.expect) == breaks,
                    None => case.expect.verdict == Verdict::Ok,
                };
                if !cases.iter().any(|case| case.name() == name && fits(case)) {
                    let language = self.language;
                    self.failures.push(format!(
                        "{language}/{name}: `{}` needs this case, which {demand}\n",
                        rule.name
                    ));
                }
            }
            self.coverage.0 += usize::from(self.failures.len() == before);
            self.coverage.1 += 1;
        }
    }

    fn bless(&mut self, file: &Path, rendering: &str) -> anyhow::Result<()> {
        self.blessed += 1;
        let done =
            if rendering.is_empty() { fs::remove_file(file) } else { fs::write(file, rendering) };
        done.with_context(|| format!("cannot bless {}", file.display()))
    }

    fn count(&mut self, case: &Case, failure: Option<String>) {
        let folder = case.path().split_once('/').map_or(".", |(folder, _)| folder);
        let row = self.rows.entry(folder.to_owned()).or_default();
        row.cases += 1;
        row.run += usize::from(case.expect.run.is_some());
        row.rendered += usize::from(case.rendering.is_some());
        row.failed += usize::from(failure.is_some());
        self.failures
            .extend(failure.map(|failure| format!("{}/{}: {failure}", self.language, case.path())));
    }
}

/// The rule that a program breaks, if it breaks no other.
fn sole_rule(expect: &Expectation) -> Option<&str> {
    expect.rule.as_deref().filter(|_| expect.also.iter().all(|error| error.rule == expect.rule))
}

/// A rendering names its file from the folder that was tried, which may have been another one.
fn is_same_rendering(one: &str, other: &str) -> bool {
    static FOLDERS: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"╭─\[ .*/").expect("the pattern is valid"));
    FOLDERS.replace_all(one, "╭─[ ") == FOLDERS.replace_all(other, "╭─[ ")
}

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for failure in &self.failures {
            writeln!(f, "FAILED {}\n", failure.trim_end())?;
        }
        writeln!(f, "{:12} cases    run  rendered  failed", self.language)?;
        for (folder, Row { cases, run, rendered, failed }) in &self.rows {
            writeln!(f, "  {folder:10} {cases:5} {run:6} {rendered:9} {failed:7}")?;
        }
        if let (covered, rules @ 1..) = self.coverage {
            writeln!(
                f,
                "  {covered} of the {rules} rules that can fail have a broken case and a twin"
            )?;
        }
        match self.blessed {
            0 => Ok(()),
            count => writeln!(f, "  renderings blessed: {count}"),
        }
    }
}
