//! `--class`: every submission in a folder, one after another.
//!
//! What each one earned is kept in the output folder under a fingerprint of all that it depends
//! on. So the same command goes on after an interrupt, and grades again only what has changed.

mod overview;
mod record;
mod sheet;
mod submissions;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use driver::Status;
use driver::render::Style;
use indicatif::ProgressBar;
use syntax_core::count;

use self::record::{Fingerprint, Record};
use crate::args::Format;
use crate::clock::Clock;
use crate::format::{self, printable};
use crate::grader::{Grader, Submission};
use crate::publish::cannot_write;
use crate::report::Report;
use crate::score::Mark;
use crate::session::begin;

/// One row of the results.
struct Student {
    name: String,
    /// `None` until the submission is graded.
    record: Option<Record>,
}

/// The results so far.
struct Class {
    language: &'static str,
    max_score: f64,
    /// The topics and their weights.
    topics: Vec<Mark>,
    students: Vec<Student>,
}

/// Gives `None` after an interrupt.
pub(crate) fn grade(grader: &Grader<'_>, folder: &Path) -> Result<Option<Status>> {
    let settings = grader.settings;
    ensure!(
        settings.reporting.outputs.len() < 2,
        "with --class, -o names one folder for all that is written"
    );
    let out = settings.reporting.outputs.first().map_or(Path::new("marks"), PathBuf::as_path);
    let submissions = submissions::find(settings, folder, out)?;
    for part in ["reports", ".records"] {
        fs::create_dir_all(out.join(part)).with_context(cannot_write(out))?;
    }
    // The reports hold expected outputs, and the other submissions are not this one's business.
    let private =
        ["reports", ".records"].map(|part| out.join(part)).into_iter().chain([folder.to_owned()]);
    let private = private
        .filter(|path| !path.canonicalize().is_ok_and(|path| settings.folder.starts_with(path)));
    let _hidden =
        grader.account.as_ref().map(|account| account.hide(private.collect())).transpose()?;

    let mut class = Class {
        language: settings.language.title(),
        max_score: settings.reporting.max_score.unwrap_or(100.0),
        topics: Report::untried(grader.suite.clone(), &settings.weights).marks(),
        students: Vec::new(),
    };
    let (progress, fingerprint) = (ProgressBar::new(0), Fingerprint::of(grader));
    begin(&progress, "class", submissions.len());
    let mut is_interrupted = false;
    for (name, submission) in submissions {
        progress.set_message(printable(&name));
        let print = fingerprint.with(&submission);
        let mut record = Record::kept(out, &name, print)
            .filter(|_| report_files(grader, out, &name).all(|(_, file)| file.exists()));
        let is_kept = record.is_some();
        if !is_kept && !is_interrupted {
            record = grade_student(grader, &submission, out, &name, print)?;
            is_interrupted = record.is_none();
        }
        let student = Student { name, record };
        if student.record.is_some() {
            let line = class.line(&student, is_kept);
            progress.suspend(|| writeln!(io::stdout(), "{line}").ok());
        }
        class.students.push(student);
        progress.inc(1);
    }
    progress.finish_and_clear();
    class.write(out)?;
    Ok((!is_interrupted).then_some(Status::Accepted))
}

/// Each student gets the report for people, and any others that were asked for.
fn report_files(
    grader: &Grader<'_>,
    out: &Path,
    name: &str,
) -> impl Iterator<Item = (Format, PathBuf)> {
    let formats = &grader.settings.reporting.formats;
    let endings = [
        (Format::Human, "txt"),
        (Format::Json, "json"),
        (Format::Junit, "xml"),
        (Format::Gradescope, "results.json"),
    ];
    let wanted = endings
        .into_iter()
        .filter(|(format, _)| *format == Format::Human || formats.contains(format));
    wanted
        .map(move |(format, ending)| (format, out.join("reports").join(format!("{name}.{ending}"))))
}

fn grade_student(
    grader: &Grader<'_>,
    submission: &Submission,
    out: &Path,
    name: &str,
    fingerprint: u64,
) -> Result<Option<Record>> {
    let clock = Clock::start(grader.settings.total_time());
    let Some(report) = grader.grade(submission, true, clock, ProgressBar::hidden()) else {
        return Ok(None);
    };
    for (format, file) in report_files(grader, out, name) {
        let text = format::render(&report, format, &grader.settings.reporting, Style::Plain);
        fs::write(&file, text).with_context(cannot_write(&file))?;
    }
    let record = Record::of(&report, fingerprint);
    record.keep(out, name)?;
    Ok(Some(record))
}

impl Class {
    fn points(&self, record: &Record) -> f64 {
        (record.score * self.max_score * 100.0).round() / 100.0
    }

    fn line(&self, student: &Student, is_kept: bool) -> String {
        let points = student.record.as_ref().map_or(0.0, |record| self.points(record));
        printable(&format!(
            "{points:7.2}  {}: {}{}",
            student.name,
            student.remark(),
            if is_kept { " (as before)" } else { "" }
        ))
    }

    fn write(&self, out: &Path) -> Result<()> {
        for (name, text) in
            [("marks.csv", sheet::render(self)), ("index.html", overview::render(self))]
        {
            fs::write(out.join(name), text).with_context(cannot_write(&out.join(name)))?;
        }
        let graded = self.students.iter().filter(|student| student.record.is_some()).count();
        let rest =
            if graded < self.students.len() { "; give the same command to go on" } else { "" };
        let (all, sheet, page) = (
            count(self.students.len(), "submission"),
            out.join("marks.csv"),
            out.join("index.html"),
        );
        writeln!(
            io::stdout(),
            "graded {graded} of {all}: see {} and {}{rest}",
            page.display(),
            sheet.display()
        )
        .ok();
        Ok(())
    }
}

impl Student {
    /// How it went, in a few words.
    fn remark(&self) -> String {
        match &self.record {
            None => "not graded yet".to_owned(),
            Some(Record { trouble: Some(trouble), .. }) => trouble.clone(),
            Some(record) if record.findings.is_empty() => "no faults found".to_owned(),
            Some(record) => count(record.findings.len(), "fault"),
        }
    }

    fn mark(&self, topic: &Mark) -> Option<&Mark> {
        self.record.as_ref()?.marks.iter().find(|mark| mark.name == topic.name)
    }
}
