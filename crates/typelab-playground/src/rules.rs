//! What `explain` says about a rule, a warning or a run-time error.

use anyhow::{Context, Result, bail};
use driver::Language;
use driver::sheet::Topic;
use serde_json::{Value, json};
use syntax_core::Source;
use typing_core::{Figure, Rule, Run};

pub(crate) fn explain(language: &Language, name: &str) -> Result<Value> {
    let topic =
        Topic::named(language, name).with_context(|| format!("there is no rule `{name}`"))?;
    let (sort, statement, reason, example) = match topic {
        Topic::Rule(rule) => return explain_rule(language, rule),
        Topic::Warning(it) => ("warning", it.statement, it.reason, it.example),
        Topic::RunTime(it) => ("run-time error", it.statement, it.reason, None),
        _ => bail!("`{name}` cannot be explained here"),
    };
    Ok(json!({
        "sort": sort,
        "statement": statement,
        "reason": reason,
        "figures": [],
        "broken": example,
        "valid": null,
    }))
}

fn explain_rule(language: &Language, rule: &Rule) -> Result<Value> {
    let figures = language.system().figures()?;
    let figures = figures.iter().filter(|it| it.mentions(rule)).map(figure);
    let text = |example: Option<Source>| example.map(|source| source.text().to_owned());
    Ok(json!({
        "sort": format!("{} rule", rule.phase.name()),
        "statement": rule.statement,
        "reason": rule.reason,
        "figures": figures.collect::<Vec<_>>(),
        "broken": text(language.breaking_example(rule)),
        "valid": text(language.valid_example(rule)),
    }))
}

/// A figure, with each line in runs of one font.
pub(crate) fn figure(figure: &Figure) -> Value {
    let premises = figure.premises.iter().map(
        |premise| json!({"runs": runs(premise.runs()), "rule": premise.rule.map(|rule| rule.name)}),
    );
    json!({
        "name": figure.name,
        "premises": premises.collect::<Vec<_>>(),
        "conclusion": runs(figure.runs()),
    })
}

fn runs(runs: &[Run]) -> Value {
    runs.iter().map(|run| json!([format!("{:?}", run.font).to_lowercase(), run.text])).collect()
}
