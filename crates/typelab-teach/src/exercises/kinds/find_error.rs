//! Find the line that breaks a rule, and name the rule.

use anyhow::Result;
use serde_json::json;
use typing_core::Record;

use super::{Kind, only_error, rule_choices};
use crate::exercises::exercise::{Blank, Choice, Exercise, Program};
use crate::markup::sentence;

/// It is the same whatever the error, so that it tells nothing.
const TASK: &str = "This program parses, but breaks one scope or type rule, once. Give the line \
    and name the rule. If one fault spoils the expression around it, name the innermost rule; a \
    clash of names counts at the later declaration.";

/// `program` must break `rule` once, and nothing else.
pub(in crate::exercises) fn make(program: Program, rule: &str) -> Result<Exercise> {
    let source = program.source();
    let analysis = program.analyze(&source, Record::Nothing);
    let error = only_error(&analysis, rule)?;
    let line = source.line(error.span.start);

    let other_line = |line: usize| Choice {
        text: line.to_string(),
        objection: format!("Line {line} breaks no rule."),
    };
    let lines = (1..=program.text.lines().count()).map(other_line).collect();
    let statement = program.language.system().rule(rule).map_or("", |rule| rule.statement);
    let blanks = vec![
        Blank::new("Line", &line.to_string(), sentence(&error.message), lines),
        Blank::new("Rule", rule, statement.to_owned(), rule_choices(program.language)),
    ];
    let answer = json!({"rule": rule, "line": line, "message": error.message});
    Ok(Exercise { blanks, answer, ..Exercise::new(Kind::FindError, TASK.into(), vec![program]) })
}
