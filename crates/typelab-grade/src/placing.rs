//! Grading where a compiler says that an error lies: on which line, and in which phase.

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use regex::Regex;

use crate::args::{Commands, Stage};
use crate::external::pattern;
use crate::settings::given;
use crate::suite::Entry;

/// What a rejection gets wrong about its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misplaced {
    Phase,
    Line,
}

/// The patterns that read a message. What has no pattern is not graded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Placing {
    line: Option<Regex>,
    phases: Vec<(Stage, Regex)>,
}

impl Placing {
    pub(crate) fn new(commands: &Commands) -> Result<Placing> {
        let line =
            given(&commands.line_pattern).map(|text| pattern("line-pattern", text)).transpose()?;
        let has_group = line.as_ref().is_none_or(|line| line.captures_len() > 1);
        ensure!(has_group, r"--line-pattern needs a group for the number, as in `line (\d+)`");
        let phase = |text: &String| {
            let (name, regex) = text.split_once('=').unwrap_or_default();
            let stage = Stage::from_str(name, true).ok().filter(|&stage| stage != Stage::Run);
            let advice = || {
                format!(
                    "--phase-pattern `{text}` must start with `lexical=`, `syntax=`, `scope=` or `type=`"
                )
            };
            Ok((stage.with_context(advice)?, pattern("phase-pattern", regex)?))
        };
        Ok(Placing {
            line,
            phases: commands.phase_pattern.iter().flatten().map(phase).collect::<Result<_>>()?,
        })
    }

    /// What is wrong with the `messages` for a program that was rightly rejected. It completes "it
    /// ...".
    pub(crate) fn objection(&self, entry: &Entry, messages: &str) -> Option<(Misplaced, String)> {
        if entry.is_valid() {
            return None;
        }
        if let Some(detail) = self.wrong_phase(entry.stage(), messages) {
            return Some((Misplaced::Phase, detail));
        }
        self.wrong_line(entry, messages).map(|detail| (Misplaced::Line, detail))
    }

    fn wrong_phase(&self, stage: Stage, messages: &str) -> Option<String> {
        // A lexer that splits a bad word leaves the error to the parser, which is as good.
        let suits =
            |phase: Stage| phase == stage || (stage, phase) == (Stage::Lexical, Stage::Syntax);
        let patterns: Vec<&Regex> =
            self.phases.iter().filter(|(phase, _)| suits(*phase)).map(|(_, regex)| regex).collect();
        let is_wrong =
            !patterns.is_empty() && !patterns.iter().any(|regex| regex.is_match(messages));
        is_wrong.then(|| format!("did not report a {} error", stage.name()))
    }

    fn wrong_line(&self, entry: &Entry, messages: &str) -> Option<String> {
        let (regex, line) = (self.line.as_ref()?, entry.case.expect.line?);
        let group =
            regex.captures(messages).and_then(|groups| groups.iter().skip(1).flatten().next());
        match group.and_then(|group| group.as_str().parse().ok()) {
            Some(found) if found == line || is_as_good(entry, found) => None,
            Some(found) => Some(format!("gave line {found} for the error on line {line}")),
            None => Some(format!("gave no line for the error on line {line}")),
        }
    }
}

/// No course fixes which of two declarations is at fault, nor whether a missing token lies after
/// the one before it or at the one after it.
fn is_as_good(entry: &Entry, line: u32) -> bool {
    let (Some(error), source) = (entry.errors.first(), &entry.case.source) else { return false };
    let (start, end) = (error.span.start, error.span.end);
    if entry.stage() > Stage::Syntax {
        let is_clash = entry.stage() == Stage::Scope;
        return (source.line(start)..=source.line(end)).contains(&line)
            || is_clash && error.related.iter().any(|label| source.line(label.span.start) == line);
    }
    let (before, after) =
        (source.text()[..start as usize].trim_end(), &source.text()[end as usize..]);
    let last = if after.trim().is_empty() { u32::MAX } else { source.line(end) };
    (source.line(before.len() as u32)..=last).contains(&line)
}
