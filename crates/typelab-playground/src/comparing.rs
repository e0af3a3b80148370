//! The questions of `compare`, and the answer of any program that is written for one.

use anyhow::Result;
use driver::Language;
use serde_json::{Value, json};
use typelab_teach::compare::{self, Answer, Question};

use crate::text::Text;
use crate::{limits, problems};

pub(crate) fn questions(languages: &[&'static Language]) -> Result<Value> {
    Ok(compare::questions(languages)?.iter().map(|it| question(it, languages)).collect())
}

fn question(question: &Question, languages: &[&'static Language]) -> Value {
    let versions = languages.iter().map(|language| {
        json!({
            "lang": language.name(),
            "code": question.program(language).map(|source| source.text()),
            "lack": question.reason(language),
            "remark": question.remark(language),
        })
    });
    json!({
        "name": question.name,
        "text": question.text,
        "topic": question.topic,
        "note": question.note,
        "stdin": question.stdin,
        "versions": versions.collect::<Vec<_>>(),
    })
}

pub(crate) fn answer(text: &Text, stdin: &str) -> Value {
    let answer = Answer::of(&text.source, text.language, stdin, limits::checking());
    let cell = answer.cell();
    json!({
        "tone": cell.tone,
        "headline": cell.headline,
        "output": answer.output(),
        "problem": answer.error().map(|error| problems::one(text, error)),
        "reason": answer.message().filter(|_| answer.error().is_none()),
    })
}
