//! `check`: judges files, and reports on each in the order given.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use syntax_core::{Severity, count};
use typing_core::Record;

use super::input::{self, Entry};
use super::{Session, farewell, misspelt, terminal};
use crate::analysis::{Analysis, Verdict};
use crate::render::{self, Style, json};
use crate::status::Status;
use crate::{listing, parallel};

/// The arguments of `check`.
#[derive(clap::Args)]
pub struct Args {
    /// Files, or folders of programs and `.txt` files; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value = "human")]
    format: Format,

    /// Also print the course's DEBUG trace
    #[arg(long)]
    debug: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Each diagnostic with its source
    Human,
    /// One line for each diagnostic
    Short,
    /// One JSON object for each file, on standard output
    Json,
}

/// What is to be said about one file.
struct Report {
    status: Status,
    output: Vec<u8>,
    errors: String,
    explain_advice: Option<String>,
}

pub(crate) fn run(args: &Args, session: &Session) -> io::Result<Status> {
    if args.debug && args.format == Format::Json {
        return Ok(session.refuse("`--debug` cannot be combined with `--format json`"));
    }
    let entries = input::expand(&args.paths, session.candidates());
    let judge = Judge {
        args,
        session,
        output_style: session.output_style(),
        error_style: session.error_style(),
    };
    let mut out = BufWriter::new(io::stdout());
    let (mut statuses, mut advice) = (Vec::new(), None);
    let cores = if entries.len() > 1 { parallel::cores() } else { 1 };
    // Batches keep small files from costing a wake-up each.
    let batch = (entries.len() / (16 * cores)).clamp(1, 64);
    let written = parallel::for_each(
        &entries,
        cores,
        batch,
        |entry| judge.file(entry),
        |report| {
            statuses.push(report.status);
            advice = advice.take().or(report.explain_advice);
            if !report.errors.is_empty() {
                // The two streams often meet in one terminal, where their order shows.
                out.flush()?;
                session.tell(&report.errors);
            }
            out.write_all(&report.output)
        },
    );
    match written.and_then(|()| out.flush()) {
        Ok(()) if args.format == Format::Human => {
            session.tell(&(summary(&statuses) + &advice.unwrap_or_default()))
        }
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => return Err(error),
        _ => {}
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Accepted))
}

/// A line of totals, if there are several files and not all are valid.
fn summary(statuses: &[Status]) -> String {
    let total = |status: Status| statuses.iter().filter(|&&found| found == status).count();
    if statuses.len() < 2 || total(Status::Accepted) == statuses.len() {
        return String::new();
    }
    let [accepted, rejected, refused] =
        [Status::Accepted, Status::Rejected, Status::NotJudged].map(total);
    format!(
        "{} files: {accepted} accepted, {rejected} rejected, {refused} not judged\n",
        statuses.len()
    )
}

struct Judge<'a> {
    args: &'a Args,
    session: &'a Session,
    output_style: Style,
    error_style: Style,
}

impl Judge<'_> {
    fn file(&self, entry: &Entry) -> Report {
        if self.args.format == Format::Json {
            farewell::will_write_json(&entry.path, self.session.chosen);
        }
        self.try_file(entry).unwrap_or_else(|problem| self.refusal(&entry.path, &problem))
    }

    fn try_file(&self, entry: &Entry) -> Result<Report, String> {
        entry.problem.clone().map_or(Ok(()), Err)?;
        let source = input::read(&entry.path)?;
        let language = self.session.language_of(&source)?;
        if self.args.debug && !listing::has_trace(language) {
            return Err(format!(
                "`--debug` prints a course's DEBUG trace, and {} has none",
                language.title()
            ));
        }
        let record = if self.args.debug { Record::Facts } else { Record::Nothing };
        let analysis = language.analyze(&source, self.session.options().recording(record));
        self.report(&entry.path, &analysis).map_err(|error| error.to_string())
    }

    fn report(&self, path: &Path, analysis: &Analysis) -> io::Result<Report> {
        let (language, source, diagnostics) =
            (analysis.language(), analysis.source(), analysis.diagnostics());
        let mut output = Vec::new();
        if self.args.debug {
            listing::write_trace(analysis, &mut output)?;
            output = terminal::for_output(&String::from_utf8_lossy(&output)).into_owned().into();
        }
        let mut errors = match self.args.format {
            Format::Human => render::human(language, source, diagnostics, self.error_style),
            Format::Short => render::short(source, diagnostics, self.error_style),
            Format::Json => json::report(&mut output, path, analysis).map(|()| String::new())?,
        };
        match (analysis.verdict(), self.args.format) {
            (Verdict::Ok, Format::Human | Format::Short) if !self.args.debug => {
                output.extend(verdict_line(analysis, self.output_style).bytes());
            }
            (Verdict::Syntax | Verdict::Scope | Verdict::Type, Format::Human) => {
                errors += &verdict_line(analysis, self.error_style);
                errors.extend(self.session.fix_advice(analysis));
            }
            _ => {}
        }
        let explain_advice = self.session.explain_advice(language, diagnostics);
        Ok(Report { status: analysis.verdict().status(), output, errors, explain_advice })
    }

    fn refusal(&self, path: &Path, problem: &str) -> Report {
        let mut report = Report {
            status: Status::NotJudged,
            output: Vec::new(),
            errors: String::new(),
            explain_advice: None,
        };
        if self.args.format == Format::Json {
            report.output = json::refusal(path, self.session.chosen, problem);
        } else {
            let name = render::printable(&input::display_name(path));
            let message = format!(
                "{name}: {problem}{}",
                misspelt::verb(path, self.session).unwrap_or_default()
            );
            report.errors = render::refusal(&message, self.error_style);
        }
        report
    }
}

fn verdict_line(analysis: &Analysis, style: Style) -> String {
    let (name, title) = (render::printable(analysis.source().name()), analysis.language().title());
    let total = |severity: Severity| analysis.diagnostics().count(severity);
    let warnings = match total(Severity::Warning) {
        0 => String::new(),
        number => format!(", with {}", count(number, "warning")),
    };
    match total(Severity::Error) {
        0 => format!("{name}: {}, a valid {title} program{warnings}\n", style.good("ok")),
        number => format!(
            "{name}: {}, not a valid {title} program: {}\n",
            style.bad("rejected"),
            count(number, "error")
        ),
    }
}
