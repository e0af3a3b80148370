//! Proposing options for the files that a compiler reads and writes.

use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use super::Answer;
use crate::external::{Recipe, pattern};

/// The file that a compiler asks for, if it says the same whatever the program.
pub(super) fn input_name(answers: &[Answer], recipe: &Recipe) -> Option<String> {
    static MISSING: LazyLock<Regex> = LazyLock::new(|| {
        pattern("", "(?i)^.*(no such file|not found|(cannot|could not|can't|unable to) (open|find|read)).*$").expect("it is valid")
    });
    static FILE: LazyLock<Regex> = LazyLock::new(|| {
        pattern("", r#"(?:^|[\s'"`(])([\w/-]+\.[A-Za-z]\w*)(?:$|[\s'"`):])"#).expect("it is valid")
    });
    let text = &answers.first()?.text;
    let name = FILE.captures_iter(MISSING.find(text)?.as_str()).last()?.get(1)?.as_str();
    let is_new = name != recipe.input_name
        && !name.starts_with('/')
        && answers.iter().all(|answer| answer.text == *text);
    let advice = if recipe.words().any(|word| word == name) {
        format!("the command names `{name}`, and there is no such file: check its spelling")
    } else {
        format!(
            "the compiler looks for `{name}`: add --input-name {name} if that is the program, \
             or else --copy {name}"
        )
    };
    is_new.then_some(advice)
}

/// The file that the check writes, if no command does anything with it.
pub(super) fn output_file(valid: &[Answer], recipe: &Recipe) -> Option<String> {
    let stem = Path::new(&recipe.input_name).with_extension("").to_string_lossy().into_owned();
    let written = |name: &String| match name.strip_prefix(&stem) {
        Some(rest) if rest.starts_with('.') => format!("{{stem}}{rest}"),
        _ => name.clone(),
    };
    let mut made = valid.first()?.made.clone();
    made.retain(|name| valid.iter().all(|answer| answer.made.contains(name)));
    let is_used = |name: &String| {
        recipe.run_words().any(|word| {
            word.contains(name) || word.contains(&written(name)) || word.ends_with("{}")
        })
    };
    let names = made
        .iter()
        .take(4)
        .map(|name| format!("`{}`", written(name)))
        .collect::<Vec<_>>()
        .join(", ");
    match made.iter().any(is_used) {
        _ if made.is_empty() => None,
        _ if !recipe.runs() => Some(format!(
            "the compiler writes {names}: to grade that too, add --run with a command that runs it"
        )),
        false => Some(format!("the compiler writes {names}, which --run does not name")),
        true => None,
    }
}
