//! The JSON of `compare`. Its fields are a promise: add, but never change.

use std::io::Write;

use driver::Language;
use driver::sheet::figure_json;
use serde_json::{Map, Value, json};
use typing_core::{Lattice, Rule, Type};

use super::Subject;
use super::answer::{Answer, Outcome, Row};
use super::concept::{figures_on, rules_on};

pub(super) fn write(
    out: &mut dyn Write,
    subject: Subject,
    languages: &[&Language],
) -> anyhow::Result<()> {
    let by_language = |value: &dyn Fn(&Language) -> Value| -> Value {
        languages.iter().map(|language| (language.name(), value(language))).collect()
    };
    let document = match subject {
        Subject::Table(rows) | Subject::Questions(rows) => {
            json!({"questions": rows.iter().map(question).collect::<Value>()})
        }
        Subject::Lattices => {
            json!({"lattices": by_language(&|language| lattice(language.system().lattice))})
        }
        Subject::Concept(concept) => {
            let mut figures = Map::new();
            for language in languages {
                let own = figures_on(concept, language)?.iter().map(figure_json).collect();
                figures.insert(language.name().to_owned(), own);
            }
            json!({
                "concept": concept.name(),
                "about": concept.about(),
                "rules": by_language(&|language| rules_on(concept, language).map(rule).collect()),
                "figures": figures,
            })
        }
    };
    Ok(writeln!(out, "{document:#}")?)
}

fn question(row: &Row) -> Value {
    let answers = row.answers.iter().map(|found| (found.language.name(), answer(found)));
    json!({
        "name": row.question.name,
        "question": row.question.text,
        "topic": row.question.topic,
        "note": row.question.note,
        "stdin": row.question.stdin,
        "answers": answers.collect::<Value>(),
    })
}

fn answer(answer: &Answer) -> Value {
    let (analysis, error) = (answer.analysis.as_ref(), answer.error());
    let name = error.and_then(|error| error.rule);
    let (outcome, rule, run_time_error) = match answer.outcome {
        Outcome::NotAsked => ("not-asked", None, None),
        Outcome::Inexpressible(_) => ("inexpressible", None, None),
        Outcome::Rejected(_) => ("rejected", name, None),
        Outcome::NotRun => ("not-run", None, None),
        Outcome::Ended => ("ended", None, None),
        Outcome::Stopped(_) => ("stopped", None, name),
        Outcome::CutOff(_) => ("cut-off", None, None),
    };
    let mut fields = json!({
        "program": analysis.map(|analysis| analysis.source().text()),
        "verdict": analysis.map(|analysis| analysis.verdict().name()),
        "rule": rule,
        "output": answer.output,
        "outcome": outcome,
        "error": run_time_error,
        "message": answer.message(),
    });
    if let Some(remark) = answer.remark {
        fields["remark"] = remark.into();
    }
    fields
}

fn lattice(lattice: &Lattice) -> Value {
    let name = |ty| lattice.name(ty);
    let table = |entry: &dyn Fn(Type, Type) -> Value| -> Value {
        let row = |a| lattice.types().map(|b| (name(b), entry(a, b))).collect::<Value>();
        lattice.types().map(|a| (name(a), row(a))).collect()
    };
    let edge = |(lower, upper)| json!([name(lower), name(upper)]);
    json!({
        "types": lattice.types().map(name).collect::<Value>(),
        "order": lattice.edges().into_iter().map(edge).collect::<Value>(),
        "converts": lattice.converts(),
        "fits": table(&|a, b| json!(lattice.fits(a, b))),
        "join": table(&|a, b| json!(lattice.join(a, b).map(name))),
    })
}

fn rule(rule: &Rule) -> Value {
    json!({
        "name": rule.name,
        "phase": rule.phase.name(),
        "statement": rule.statement,
        "premises": rule.premises,
        "conclusion": rule.conclusion,
        "reason": rule.reason,
        "can_fail": rule.can_fail(),
    })
}
