//! What is kept of a graded submission, and whether it still holds.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use typelab_cases::compiler::Halt;
use walkdir::WalkDir;

use crate::format;
use crate::grader::{Grader, Submission};
use crate::publish::cannot_write;
use crate::report::{Report, Stop};
use crate::score::Mark;

#[derive(Debug, Deserialize, Serialize)]
pub(super) struct Record {
    fingerprint: u64,
    pub(super) score: f64,
    pub(super) marks: Vec<Mark>,
    /// What kept the compiler from being graded in earnest, which the teacher should look into.
    pub(super) trouble: Option<String>,
    /// Whether the trouble may lie with the machine, such as a tool that is not installed.
    worth_retrying: bool,
    /// Each headline with its example.
    pub(super) findings: Vec<(String, String)>,
}

impl Record {
    pub(super) fn of(report: &Report, fingerprint: u64) -> Record {
        let stopped = report
            .stop_reason()
            .map(|reason| reason.lines().next().unwrap_or("").trim_end_matches(':').to_owned());
        let trouble = stopped
            .or(report.accepts_everything().then(|| "the command accepts everything".to_owned()));
        let findings = report.findings.iter().filter(|_| trouble.is_none());
        Record {
            fingerprint,
            score: report.score(),
            marks: report.marks(),
            findings: findings
                .map(|finding| (finding.headline.clone(), format::body(finding)))
                .collect(),
            trouble,
            worth_retrying: matches!(
                report.stop,
                Some(Stop::Unbuilt(..) | Stop::Halted(Halt::CannotStart(_)))
            ),
        }
    }

    /// The record from an earlier grading, if nothing has changed since.
    pub(super) fn kept(out: &Path, name: &str, fingerprint: u64) -> Option<Record> {
        let record: Record = serde_json::from_slice(&fs::read(file(out, name)).ok()?).ok()?;
        (record.fingerprint == fingerprint && !record.worth_retrying).then_some(record)
    }

    pub(super) fn keep(&self, out: &Path, name: &str) -> Result<()> {
        let file = file(out, name);
        fs::write(&file, serde_json::to_vec(self)?).with_context(cannot_write(&file))
    }
}

fn file(out: &Path, name: &str) -> PathBuf {
    out.join(".records").join(format!("{name}.json"))
}

/// A digest of all that the marks of a class depend on.
pub(super) struct Fingerprint(DefaultHasher);

impl Fingerprint {
    pub(super) fn of(Grader { settings, suite, .. }: &Grader<'_>) -> Fingerprint {
        let mut hasher = DefaultHasher::new();
        let limits = crate::args::Limits { jobs: None, ..settings.limits.clone() };
        let reporting = &settings.reporting;
        let shown = (reporting.max_score, reporting.visibility, reporting.cases_visibility);
        format!(
            "{} {limits:?} {:?} {:?} {shown:?}",
            env!("CARGO_PKG_VERSION"),
            settings.weights,
            settings.user
        )
        .hash(&mut hasher);
        for entry in &suite.entries {
            (&entry.name, entry.run, entry.case.text(), entry.case.expect.to_string())
                .hash(&mut hasher);
        }
        Fingerprint(hasher)
    }

    /// The digest with a submission's commands and files added.
    pub(super) fn with(&self, submission: &Submission) -> u64 {
        let mut hasher = self.0.clone();
        format!("{:?}", submission.commands).hash(&mut hasher);
        let mut buffer = vec![0; 1 << 16];
        for entry in WalkDir::new(&submission.folder).sort_by_file_name().into_iter().flatten() {
            entry.path().strip_prefix(&submission.folder).ok().hash(&mut hasher);
            let Some(mut file) =
                entry.file_type().is_file().then(|| File::open(entry.path()).ok()).flatten()
            else {
                continue;
            };
            while let Ok(length @ 1..) = file.read(&mut buffer) {
                hasher.write(&buffer[..length]);
            }
        }
        hasher.finish()
    }
}
