//! A sheet as JSON. Its fields are a promise: add, but never change.

use serde_json::{Value, json};

use super::Sheet;
use crate::exercises::exercise::Exercise;

pub(in crate::exercises) fn write(sheet: &Sheet) -> String {
    let exercises: Value = sheet.exercises.iter().map(|found| exercise(sheet, found)).collect();
    format!("{:#}\n", json!({"exercises": exercises}))
}

fn exercise(sheet: &Sheet, exercise: &Exercise) -> Value {
    let first = &exercise.programs[0];
    let mut fields = json!({
        "kind": exercise.kind.name(),
        "language": first.language.name(),
        "program": first.text,
        "stdin": exercise.stdin,
        "task": exercise.task,
        "blanks": exercise.blanks.iter().map(|blank| blank.label.as_str()).collect::<Value>(),
    });
    if exercise.programs.len() > 1 {
        let programs = exercise.programs.iter();
        fields["programs"] = programs.map(|found| (found.language.name(), &*found.text)).collect();
    }
    if let Some(trees) = &exercise.trees {
        fields["derivation"] = json!(trees.blank);
    }
    if let Some(answer) = sheet.key(&exercise.answer) {
        fields["answer"] = answer.clone();
    }
    fields
}
