//! Say which languages accept a program, and why the others do not.

use anyhow::{Result, ensure};
use driver::Verdict;
use serde_json::{Map, Value, json};
use typing_core::Record;

use super::{Kind, only_error, rule_choices};
use crate::exercises::exercise::{Blank, Choice, Exercise, Program};
use crate::exercises::material::{SYNTAX, Version};
use crate::markup::sentence;

const TASK: &str = "Here is one program, put into each language as directly as can be. Which \
    languages accept it? For each that does not, name the rule that it breaks, or say that it \
    does not parse.";

const ACCEPTED: &str = "accepted";
const SYNTAX_ERROR: &str = "syntax error";

/// Each program comes with the version that it is a filling of.
pub(in crate::exercises) fn make(versions: Vec<(Program, &Version)>) -> Result<Exercise> {
    let mut exercise = Exercise::new(Kind::WhichAccept, TASK.to_owned(), Vec::new());
    let mut verdicts = Map::new();
    for (program, version) in versions {
        let (blank, verdict) = judge(&program, version)?;
        verdicts.insert(program.language.name().to_owned(), verdict);
        exercise.blanks.push(blank);
        exercise.programs.push(program);
    }
    Ok(Exercise { answer: json!({"verdicts": verdicts}), ..exercise })
}

fn judge(program: &Program, version: &Version) -> Result<(Blank, Value)> {
    let (source, breaks) = (program.source(), version.breaks.as_deref());
    let analysis = match breaks {
        None => program.analyze_valid(&source, Record::Nothing)?,
        Some(_) => program.analyze(&source, Record::Nothing),
    };
    let verdict = analysis.verdict();
    let (answer, rule, error) = match breaks {
        None => (ACCEPTED, None, None),
        Some(SYNTAX) => {
            ensure!(verdict == Verdict::Syntax, "it should have a syntax error, but parses");
            (SYNTAX_ERROR, None, analysis.errors().next())
        }
        Some(rule) => (rule, Some(rule), Some(only_error(&analysis, rule)?)),
    };
    let line = error.map(|error| source.line(error.span.start));
    let fault = line.zip(error).map(|(line, error)| format!("line {line}: {}", error.message));
    let reasons: Vec<_> = version.why.iter().chain(&fault).map(|text| sentence(text)).collect();

    let title = program.language.title();
    let plain = [
        (ACCEPTED, format!("{title} finds fault with it.")),
        (SYNTAX_ERROR, format!("It fits the grammar of {title}.")),
    ];
    let plain = plain.map(|(text, objection)| Choice { text: text.to_owned(), objection });
    let choices = plain.into_iter().chain(rule_choices(program.language)).collect();
    let fields = json!({"verdict": verdict.name(), "rule": rule, "line": line});
    Ok((Blank::new(title, answer, reasons.join(" "), choices), fields))
}
