//! The exercises, one at a time, marked as they are filled in.

mod proving;

use anyhow::{Context, Result};
use driver::Language;
use serde_json::{Value, json};
use typelab_teach::exercises::{self, Blank, Exercise, Kind, Request};

use crate::editing;
use crate::request::Choice;
use crate::text::Text;

/// The name and title of each kind on offer, and whether it is in one language.
pub(crate) fn kinds(languages: usize) -> Value {
    let offered = Kind::ALL.iter().filter(|&&kind| languages > 1 || kind != Kind::WhichAccept);
    let describe = |&kind: &Kind| {
        let has_language = kind != Kind::WhichAccept;
        json!({"name": kind.name(), "title": kind.title(), "hasLanguage": has_language})
    };
    offered.map(describe).collect()
}

/// The exercise that `choice` makes, with the marks for `answers`.
pub(crate) fn mark(
    languages: &[&'static Language],
    language: &'static Language,
    choice: &Choice,
    answers: &[String],
) -> Result<Value> {
    let exercise = make(languages, language, choice)?;
    let programs =
        exercise.programs.iter().map(|program| Text::new(program.language, &program.text));
    let texts: Vec<Text> = programs.collect();
    let programs = texts.iter().zip(&exercise.programs).map(|(text, program)| {
        let colours = editing::colours(text);
        json!({"lang": text.language.name(), "code": program.text, "colours": colours})
    });
    let mut reply = json!({"stdin": exercise.stdin, "programs": programs.collect::<Vec<_>>()});
    if let Some(root) = exercise.step {
        reply["task"] = json!(proving::TASK);
        reply["proof"] = proving::mark(&texts[0], root, answers)?;
    } else {
        let written = |index: usize| answers.get(index).map_or("", String::as_str);
        let blanks = exercise.blanks.iter().enumerate();
        reply["task"] = json!(exercise.task);
        reply["blanks"] = blanks.map(|(index, it)| blank(it, written(index))).collect();
    }
    Ok(reply)
}

fn make(
    languages: &[&'static Language],
    language: &'static Language,
    choice: &Choice,
) -> Result<Exercise> {
    let kind = Kind::ALL.iter().copied().find(|kind| kind.name() == choice.kind);
    let kind = kind.with_context(|| format!("there are no `{}` exercises", choice.kind))?;
    let mut request = Request::new(choice.seed.into(), 1);
    request.kinds = vec![kind];
    let languages = if kind == Kind::WhichAccept { languages } else { &[language] };
    exercises::sheet(languages, &request)?.pop().context("the sheet is empty")
}

fn blank(blank: &Blank, written: &str) -> Value {
    let mark = blank.mark(written);
    json!({
        "label": blank.label,
        "choices": blank.choices().collect::<Vec<_>>(),
        "isRight": mark.is_right,
        "reason": mark.reason,
        "key": blank.answer,
    })
}
