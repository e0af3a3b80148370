//! Which cases a compiler is graded on.

mod entry;
mod repair;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Error, Result, bail, ensure};
use driver::Language;
use syntax_core::Phase;
use typelab_cases::{Case, Decisions, Loader, Verdict, unknown};
use typelab_generate::{self as generate, Request};
use typing_core::Rule;

pub(crate) use self::entry::{Entry, Origin};
use crate::args::Stage;
use crate::clock::Clock;
use crate::course::Course;
use crate::settings::{LeftOut, Settings};

/// The corpus folder whose cases test the wording of the reference's own messages.
const SLIPS: &str = "slips/";

#[derive(Clone, Debug)]
pub(crate) struct Suite {
    pub(crate) course: Course,
    pub(crate) stage: Stage,
    pub(crate) entries: Vec<Entry>,
    /// The decisions that are graded.
    decisions: Vec<String>,
    /// Whether built-in cases are run even if they go beyond the courses.
    all_runs: bool,
    left_out: LeftOut,
    /// The name of every case that was seen, graded or not.
    seen: Vec<String>,
}

impl Suite {
    /// An empty suite. `asked` names the decisions to grade.
    pub(crate) fn new(
        language: &'static Language,
        stage: Stage,
        asked: &[String],
        all_runs: bool,
        left_out: LeftOut,
    ) -> Result<Suite> {
        let known = Decisions::of(language).map_err(Error::msg)?;
        let mut decisions = known.select(asked).map_err(Error::msg)?;
        let about_runs = known.iter().filter(|(_, decision)| all_runs && decision.run);
        decisions.extend(about_runs.map(|(name, _)| name.to_owned()));
        let unwanted = known.select(&left_out.decisions).map_err(Error::msg)?;
        decisions.retain(|name| !unwanted.contains(name));
        let is_open = |name: &str| !decisions.iter().any(|graded| graded == name);
        let needs_blanks =
            known.iter().any(|(name, decision)| decision.touching_tokens && is_open(name));
        let course = Course { needs_blanks, ..Course::new(language) };
        Ok(Suite {
            course,
            stage,
            entries: Vec::new(),
            decisions,
            all_runs,
            left_out,
            seen: Vec::new(),
        })
    }

    /// The suite that `settings` ask for. `others` are the languages whose cases are passed over.
    pub(crate) fn gather(
        settings: &Settings,
        others: &[&'static Language],
        clock: Clock,
    ) -> Result<Suite> {
        let (language, selection) = (settings.language, &settings.selection);
        let mut suite = Suite::new(
            language,
            settings.stage,
            &selection.decisions,
            selection.all_runs,
            settings.left_out.clone(),
        )?;
        // Cases are named alike from wherever the settings are used.
        let beside = settings.file.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        for folder in &selection.folders {
            let cases = teachers_cases(language, folder, others)?;
            suite.add(Origin::Folder, folder.strip_prefix(beside).unwrap_or(folder), cases);
        }
        if !selection.no_corpus {
            suite.add_corpus()?;
        }
        suite.add_generated(
            selection.generated.unwrap_or(0),
            selection.seed.unwrap_or(1),
            clock,
        )?;
        suite.check_left_out()?;
        let lacks = if language.corpus().is_empty() {
            format!(", and {} has no corpus", language.title())
        } else {
            String::new()
        };
        ensure!(
            !suite.entries.is_empty(),
            "no case is left to grade{lacks}; see --cases, --generated and --phase"
        );
        settings.weights.validate(&suite.entries, suite.course.rules)?;
        Ok(suite)
    }

    /// A name that leaves nothing out is likely to be misspelt.
    fn check_left_out(&self) -> Result<()> {
        let seen: Vec<&str> = self.seen.iter().map(String::as_str).collect();
        let is_idle = |name: &&String| !seen.iter().any(|case| is_named(case, name));
        let Some(name) = self.left_out.cases.iter().find(is_idle) else { return Ok(()) };
        let message = unknown("case", name, &seen);
        // There are too many cases to list.
        bail!("nothing to leave out: {}", message.split("; expected").next().unwrap_or_default())
    }

    pub(crate) fn add_corpus(&mut self) -> Result<()> {
        let Course { language, rules, .. } = self.course;
        let files = language.corpus().iter().copied().filter(|(path, _)| !path.starts_with(SLIPS));
        self.add(Origin::Corpus, Path::new(""), Loader::new(language.name(), rules).files(files)?);
        Ok(())
    }

    /// Adds `count` cases. Every second is valid, and the others take the faults in turn. A
    /// language without a dialect gets none.
    pub(crate) fn add_generated(&mut self, count: u32, seed: u64, clock: Clock) -> Result<()> {
        let language = self.course.language;
        if count == 0 || language.dialect().is_none() {
            return Ok(());
        }
        let decisions = self.decisions.clone();
        let generated = |index: usize, fault: Option<&str>| {
            let mut request = Request::new(seed, index as u64 + 1);
            (request.fault, request.decisions) = (fault.map(str::to_owned), decisions.clone());
            generate::case(language, &request)
        };
        let breakable = generate::breakable_rules(language);
        let rules =
            self.graded_rules().map(|rule| rule.name).filter(|rule| breakable.contains(rule));
        let mut faults: Vec<_> =
            rules.chain((self.stage >= Stage::Syntax).then_some(generate::SYNTAX)).collect();
        // A whole rule may rest on a decision, and a dialect may have no slips.
        faults.retain(|fault| generated(0, Some(fault)).is_ok_and(|case| self.is_settled(&case)));
        for number in (0..count as usize).take_while(|_| clock.check().is_ok()) {
            let case = match (number / 2, faults.len()) {
                (_, 0) => generated(number, None),
                (turn, _) if number % 2 == 0 => generated(turn, None),
                (turn, kinds) => generated(turn / kinds, Some(faults[turn % kinds])),
            }?;
            let case =
                Case::new(format!("generated/{}", case.path()), case.text(), case.expect.clone());
            self.add(Origin::Generated, Path::new(""), vec![case]);
        }
        Ok(())
    }

    /// The rules that can fail in the phases that are graded.
    fn graded_rules(&self) -> impl Iterator<Item = &'static Rule> {
        self.course.rules.iter().copied().filter(|rule| {
            let stage = if rule.phase == Phase::Scope { Stage::Scope } else { Stage::Type };
            rule.can_fail() && stage <= self.stage && !self.leaves_out(rule)
        })
    }

    fn leaves_out(&self, rule: &Rule) -> bool {
        self.left_out.rules.iter().any(|name| name == rule.name)
    }

    /// Whether each decision that the case rests on is graded.
    fn is_settled(&self, case: &Case) -> bool {
        case.expect.decisions.iter().all(|name| self.decisions.contains(name))
    }

    /// Adds those of `cases` that apply. `folder` is put before their names.
    pub(crate) fn add(&mut self, origin: Origin, folder: &Path, cases: Vec<Case>) {
        let by_name: HashMap<&str, &Case> = cases.iter().map(|case| (case.name(), case)).collect();
        let first = self.entries.len();
        for case in &cases {
            let name = folder.join(case.name()).display().to_string().replace('\\', "/");
            self.seen.push(name.clone());
            let is_unwanted = self.left_out.cases.iter().any(|pattern| is_named(&name, pattern));
            // To reject a program with several faults, a compiler need only notice one.
            let has_several = origin != Origin::Folder && !case.expect.also.is_empty();
            if !is_unwanted && !has_several && case.expect.holds_when(true) && self.is_settled(case)
            {
                let partner = case
                    .name()
                    .strip_suffix("-broken")
                    .and_then(|stem| by_name.get(&*format!("{stem}-ok")));
                self.entries.extend(self.entry(case, name, origin, partner.copied()));
            }
        }
        let added = &mut self.entries[first..];
        let tested: Vec<&Rule> = added.iter().filter_map(|entry| entry.rule).collect();
        for entry in added.iter_mut().filter(|_| origin == Origin::Corpus) {
            let twin = entry.name.strip_prefix("rules/").and_then(|name| name.strip_suffix("-ok"));
            entry.twin_of = tested.iter().copied().find(|rule| twin == Some(rule.name));
            // A twin is written for its rule, which a wrong output says nothing about.
            entry.run &=
                !self.course.rules.iter().any(|rule| rule.can_fail() && twin == Some(rule.name));
        }
    }

    /// Errors of later phases are left out: a compiler that goes further may rightly find them.
    fn entry(
        &self,
        case: &Case,
        name: String,
        origin: Origin,
        partner: Option<&Case>,
    ) -> Option<Entry> {
        let (course, is_own) = (self.course, origin == Origin::Folder);
        let laid_out = |case: Case| if is_own { case } else { course.laid_out(case) };
        let mut entry =
            Entry::new(course, laid_out(case.clone()), name, origin, self.runs(case, origin));
        if entry.stage() > self.stage
            || entry.rule.is_some_and(|rule| self.leaves_out(rule))
            || entry.errors.len() > 1 && !is_own
        {
            return None;
        }
        if !entry.is_valid() {
            let partner = partner.filter(|partner| partner.expect.verdict == Verdict::Ok).cloned();
            let twin = case
                .twin()
                .or(partner)
                .or_else(|| repair::repair(course, case, &course.diagnose(&case.source)?.0));
            entry.twin = twin.filter(|_| entry.dispute.is_none()).map(laid_out);
            entry.case.expect.twin = entry
                .twin
                .as_ref()
                .map(|twin| typelab_cases::Twin::between(entry.case.text(), twin.text()));
        }
        Some(entry)
    }

    fn runs(&self, case: &Case, origin: Origin) -> bool {
        let Some(run) = &case.expect.run else { return false };
        let is_beyond = run.gap.is_some() || run.stops() && origin != Origin::Folder;
        let is_asked_for = self.all_runs || !case.expect.decisions.is_empty();
        self.stage == Stage::Run && (is_asked_for || !is_beyond)
    }

    /// The suite for one compiler. `input` says whether a run can be given input, and `always_runs`
    /// that the compiler is an interpreter, which cannot check a program without running it.
    pub(crate) fn fitted(&self, input: bool, always_runs: bool) -> Suite {
        let mut suite = self.clone();
        let misleads = |case: &Case| always_runs && self.course.ends_badly(case, input);
        suite.entries.retain(|entry| !(entry.is_valid() && misleads(&entry.case)));
        for entry in &mut suite.entries {
            entry.run &=
                input || entry.case.expect.run.as_ref().is_some_and(|run| run.stdin.is_empty());
            entry.twin.take_if(|twin| misleads(twin));
        }
        suite
    }

    /// Remarks on a teacher's cases.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        self.entries.iter().filter_map(|Entry { name, dispute, .. }| {
            Some(format!(
                "{name} is graded as it is written, but the reference compiler {}",
                dispute.as_ref()?
            ))
        })
    }
}

/// The cases in a teacher's `folder`. There must be some, and their decisions must exist.
fn teachers_cases(
    language: &Language,
    folder: &Path,
    others: &[&'static Language],
) -> Result<Vec<Case>> {
    let (name, known) = (language.name(), Decisions::of(language).map_err(Error::msg)?);
    let cases = Loader::new(name, language.system().rules).among(others).folder(folder)?;
    ensure!(
        !cases.is_empty(),
        "{} holds no {name} cases; a case is NAME.{name} or NAME.txt with NAME.toml beside it",
        folder.display()
    );
    for case in &cases {
        let faulty =
            |cause| Error::msg(format!("{}: {cause}", case.file(folder, "toml").display()));
        known.select(&case.expect.decisions).map_err(faulty)?;
    }
    Ok(cases)
}

/// Whether `pattern` is the case's name, or that of a folder above it.
fn is_named(case: &str, pattern: &str) -> bool {
    let rest = case.strip_prefix(pattern.trim_end_matches('/'));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}
