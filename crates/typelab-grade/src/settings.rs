//! The settings file, and what it and the command line ask for together.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use driver::{Language, parallel};
use serde::Deserialize;
use syntax_core::Source;
use typelab_cases::files::read_file;
use typelab_cases::toml_file::{problem_at, read_toml_advising};
use typelab_cases::unknown;

use crate::args::{Args, Commands, Format, Limits, Reporting, Seconds, Selection, Stage};
use crate::score::Weights;

/// The newest version of the file. Every older one keeps its meaning.
const FORMAT: u32 = 1;

const MOST_GENERATED: u32 = 100_000;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct File {
    #[serde(rename = "format")]
    _format: u32,
    language: Option<String>,
    user: Option<String>,
    max_score: Option<f64>,
    compiler: Commands,
    cases: Selection,
    leave_out: LeftOut,
    limits: Limits,
    weights: Weights,
    /// Only commands can be given here, so every submission meets the same cases and weights.
    submissions: BTreeMap<String, Commands>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LeftOut {
    pub(crate) cases: Vec<String>,
    pub(crate) rules: Vec<String>,
    pub(crate) decisions: Vec<String>,
}

/// All that was asked for. An option wins over the file, and a submission's commands over both.
#[derive(Debug)]
pub(crate) struct Settings {
    pub(crate) language: &'static Language,
    pub(crate) file: Option<PathBuf>,
    /// The folder of the file, or else the current one.
    pub(crate) folder: PathBuf,
    pub(crate) user: Option<String>,
    commands: Commands,
    pub(crate) submissions: BTreeMap<String, Commands>,
    pub(crate) stage: Stage,
    pub(crate) selection: Selection,
    pub(crate) left_out: LeftOut,
    pub(crate) limits: Limits,
    pub(crate) weights: Weights,
    pub(crate) reporting: Reporting,
}

/// The first of two groups of options, with what it lacks of the listed fields from the second.
macro_rules! merged {
    ($first:expr, $second:expr; $($field:ident)*) => {{
        let mut merged = $first.clone();
        $(merged.$field = merged.$field.or($second.$field.clone());)*
        merged
    }};
}

impl Settings {
    pub(crate) fn new(args: &Args, host: &driver::Session) -> Result<Settings> {
        let file = args.settings.as_deref().map_or(Ok(File::default()), |path| read(path, host))?;
        let named =
            file.language.as_deref().and_then(|name| Language::named(host.languages(), name));
        let language = match (host.chosen(), named) {
            (Some(chosen), Some(named)) if chosen != named => {
                bail!("the settings are for {}, but `--lang` says {}", named.name(), chosen.name())
            }
            (chosen, named) => chosen
                .or(named)
                .context("choose a language with `--lang`, or `language` in the settings")?,
        };
        let beside = args.settings.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let mut selection = merged!(args.selection, file.cases; phase generated seed);
        selection.folders.extend(file.cases.folders.iter().map(|folder| beside.join(folder)));
        selection.decisions.extend(file.cases.decisions);
        selection.no_corpus |= file.cases.no_corpus;
        selection.all_runs |= file.cases.all_runs;
        let commands = over(&args.commands, &file.compiler);
        let runs = [&commands]
            .into_iter()
            .chain(file.submissions.values())
            .any(|each| given(&each.run).is_some());
        let mut settings = Settings {
            language,
            file: args.settings.clone(),
            folder: std::path::absolute(beside.join("."))
                .context("cannot find the current folder")?,
            user: args.user.clone().or(file.user),
            commands,
            submissions: file.submissions,
            stage: selection.phase.unwrap_or(if runs { Stage::Run } else { Stage::Type }),
            selection,
            left_out: file.leave_out,
            limits: merged!(args.limits, file.limits; timeout build_timeout max_output total_time shrink_time jobs),
            weights: file.weights,
            reporting: Reporting {
                max_score: args.reporting.max_score.or(file.max_score),
                ..args.reporting.clone()
            },
        };
        settings.leave_out(&args.leave_out);
        settings.validate(runs)?;
        Ok(settings)
    }

    /// Sorts the names after `--leave-out` by what they name.
    fn leave_out(&mut self, names: &[String]) {
        let decisions = typelab_cases::Decisions::of(self.language).unwrap_or_default();
        for name in names {
            let list = if self.language.system().rule(name).is_some() {
                &mut self.left_out.rules
            } else if decisions.iter().any(|(known, _)| known == name) {
                &mut self.left_out.decisions
            } else {
                &mut self.left_out.cases
            };
            list.push(name.clone());
        }
    }

    fn validate(&self, runs: bool) -> Result<()> {
        ensure!(runs || self.stage != Stage::Run, "the phase `run` needs a command to --run");
        ensure!(runs || !self.selection.all_runs, "--all-runs needs a command to --run");
        let generated = self.selection.generated.unwrap_or(0);
        ensure!(
            generated <= MOST_GENERATED,
            "at most {MOST_GENERATED} cases can be generated, not {generated}"
        );
        let Limits { timeout, build_timeout, total_time, .. } = self.limits;
        let is_zero =
            [timeout, build_timeout, total_time].iter().flatten().any(|time| time.0.is_zero());
        ensure!(!is_zero, "a limit on time must be more than 0");
        let max_score = self.reporting.max_score.unwrap_or(0.0);
        ensure!(
            (0.0..=1e9).contains(&max_score),
            "`max-score` must be a number of points, such as 100"
        );
        let rules: Vec<&str> = self.language.system().rules.iter().map(|rule| rule.name).collect();
        match self.left_out.rules.iter().find(|name| !rules.contains(&name.as_str())) {
            Some(name) => bail!(unknown("rule", name, &rules)),
            None => Ok(()),
        }
    }

    /// The commands for the submission of this name.
    pub(crate) fn commands(&self, submission: Option<&str>) -> Commands {
        match submission.and_then(|name| self.submissions.get(name)) {
            Some(own) => over(own, &self.commands),
            None => self.commands.clone(),
        }
    }

    /// Gradescope scores zero after ten minutes.
    pub(crate) fn total_time(&self) -> Option<Duration> {
        let is_gradescope = self.reporting.formats.contains(&Format::Gradescope);
        self.limits
            .total_time
            .map(|time| time.0)
            .or(is_gradescope.then_some(Duration::from_secs(480)))
    }

    pub(crate) fn jobs(&self) -> usize {
        self.limits.jobs.map_or_else(parallel::cores, usize::from)
    }
}

/// A limit, or else its default number of seconds.
pub(crate) fn seconds(limit: Option<Seconds>, default: u64) -> Duration {
    limit.map_or(Duration::from_secs(default), |time| time.0)
}

/// A submission switches off a command or a pattern of the class by giving an empty one.
pub(crate) fn given(text: &Option<String>) -> Option<&str> {
    text.as_deref().filter(|text| !text.is_empty())
}

fn over(first: &Commands, second: &Commands) -> Commands {
    merged!(first, second; check run build folder input_name copy reject_pattern accept_pattern
        crash_pattern line_pattern phase_pattern ignore_lines loose_output)
}

fn read(path: &Path, host: &driver::Session) -> Result<File> {
    let name = path.display().to_string();
    let bytes = read_file(path).with_context(|| format!("cannot read {name}"))?;
    let source = Source::decode(&name, bytes).with_context(|| name.clone())?;
    let file: File = read_toml_advising(&source, FORMAT, |keys| {
        let is_in_commands = matches!(keys, ["compiler", _] | ["submissions", _, _]);
        is_in_commands.then_some("this table holds only commands and patterns")
    })?;
    let known: Vec<&str> = host.languages().iter().map(|language| language.name()).collect();
    match &file.language {
        Some(name) if Language::named(host.languages(), name).is_none() => {
            Err(problem_at(&source, &["language"], unknown("language", name, &known)).into())
        }
        _ => Ok(file),
    }
}
