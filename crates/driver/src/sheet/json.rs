//! Type systems, figures and topics as JSON.

use serde_json::{Value, json};
use syntax_core::Source;
use typing_core::{Figure, FigureError, Premise};

use super::Topic;
use crate::language::Language;

/// `figure` as `explain` gives it.
pub fn figure_json(figure: &Figure) -> Value {
    let premise = |premise: &Premise| {
        json!({
            "text": premise.text,
            "rule": premise.rule.map(|rule| rule.name),
            "repeats": premise.repeats,
            "trusted": premise.is_trusted(),
        })
    };
    json!({
        "name": figure.name,
        "conclusion": figure.conclusion,
        "premises": Value::from_iter(figure.premises.iter().map(premise)),
        "embodies": Value::from_iter(figure.embodies.iter().map(|rule| rule.name)),
    })
}

/// The whole type system of `language`, with its warnings and run-time errors.
pub(crate) fn language_json(language: &Language) -> Result<Value, FigureError> {
    Ok(document(language, &Topic::all(language), &language.system().figures()?))
}

/// Like [`language_json`], with just `topic` and its figures, and with its examples.
pub(crate) fn topic_json(language: &Language, topic: Topic) -> Result<Value, FigureError> {
    let mut figures = language.system().figures()?;
    figures.retain(|figure| matches!(topic, Topic::Rule(rule) if figure.mentions(rule)));
    let text = |source: Option<Source>| source.map(|source| source.text().to_owned());
    let (example, valid) = match topic {
        Topic::Rule(rule) => {
            (text(language.breaking_example(rule)), text(language.valid_example(rule)))
        }
        Topic::Warning(warning) => (warning.example.map(str::to_owned), None),
        Topic::RunTime(error) => (text(error.example(language).map(|(source, _)| source)), None),
    };
    let mut document = document(language, &[topic], &figures);
    document["examples"] = json!({"broken": example, "valid": valid});
    Ok(document)
}

fn document(language: &Language, topics: &[Topic], figures: &[Figure]) -> Value {
    let (mut rules, mut warnings, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for &topic in topics {
        let (name, statement, reason) = topic.texts();
        let mut entry = json!({"name": name, "statement": statement, "reason": reason});
        match topic {
            Topic::Rule(rule) => {
                let part_of = figures.iter().filter(|figure| figure.mentions(rule));
                entry["phase"] = rule.phase.name().into();
                entry["concept"] = rule.concept.name().into();
                entry["can_fail"] = rule.can_fail().into();
                entry["figures"] = part_of.map(|figure| figure.name).collect();
                rules.push(entry);
            }
            Topic::Warning(_) => warnings.push(entry),
            Topic::RunTime(_) => errors.push(entry),
        }
    }
    let lattice = language.system().lattice;
    let order = lattice.edges().into_iter().map(|(a, b)| [lattice.name(a), lattice.name(b)]);
    json!({
        "language": language.name(),
        "types": Value::from_iter(lattice.types().map(|ty| lattice.name(ty))),
        "order": Value::from_iter(order),
        "rules": rules,
        "figures": Value::from_iter(figures.iter().map(figure_json)),
        "warnings": warnings,
        "run_time_errors": errors,
    })
}
