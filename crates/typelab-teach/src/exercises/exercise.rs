//! An exercise of any kind is a task, its programs, and blanks to fill in.

use driver::Language;
use serde::Serialize;
use serde_json::Value;
use syntax_core::count;

use super::kinds::Kind;
use super::kinds::fill_derivation::Trees;

/// One exercise, with its answer. In its prose, backticks mark code.
#[derive(Clone, Debug)]
pub struct Exercise {
    /// What sort of exercise it is.
    pub kind: Kind,
    /// What to do.
    pub task: String,
    /// One program, or one for each of the languages that are compared.
    pub programs: Vec<Program>,
    /// The program's standard input, if the task is to run it.
    pub stdin: String,
    /// What the student fills in.
    pub blanks: Vec<Blank>,
    /// If the task is a derivation, the index of its last step in the program's proof.
    pub step: Option<usize>,
    pub(super) trees: Option<Trees>,
    /// The answer as the JSON gives it.
    pub(super) answer: Value,
}

/// The program of an exercise.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// Its language.
    pub language: &'static Language,
    /// Its text, of at most 30 lines.
    pub text: String,
}

/// One thing to fill in.
#[derive(Clone, Debug)]
pub struct Blank {
    /// What it asks for, such as "Line".
    pub label: String,
    /// The right answer. It is for the key.
    pub answer: String,
    /// Why that is right. It is for the key, and may be empty.
    pub(super) reason: String,
    /// Without choices, the blank is for a program's output.
    choices: Vec<Choice>,
}

/// What might be written in a blank, and what to say if that is wrong.
#[derive(Clone, Debug)]
pub(super) struct Choice {
    pub(super) text: String,
    pub(super) objection: String,
}

/// The judgement on what a student wrote in a blank.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// Whether it is the answer.
    pub is_right: bool,
    /// Why. For a wrong answer, this does not tell the right one.
    pub reason: String,
}

impl Exercise {
    pub(super) fn new(kind: Kind, task: String, programs: Vec<Program>) -> Exercise {
        let (stdin, blanks) = (String::new(), Vec::new());
        Exercise {
            kind,
            task,
            programs,
            stdin,
            blanks,
            step: None,
            trees: None,
            answer: Value::Null,
        }
    }

    /// The kind and the languages, as a heading.
    pub fn title(&self) -> String {
        let titles: Vec<_> = self.programs.iter().map(|program| program.language.title()).collect();
        format!("{} ({})", self.kind.title(), titles.join(", "))
    }
}

impl Blank {
    pub(super) fn new(label: &str, answer: &str, reason: String, choices: Vec<Choice>) -> Blank {
        Blank { label: label.to_owned(), answer: answer.to_owned(), reason, choices }
    }

    /// What a menu can offer, in an order that tells nothing. A program's output has no choices.
    pub fn choices(&self) -> impl Iterator<Item = &str> {
        self.choices.iter().map(|choice| choice.text.as_str())
    }

    /// Whether the blank is for a program's output, which may have several lines.
    pub fn is_output(&self) -> bool {
        self.choices.is_empty()
    }

    /// Marks what a student wrote. Spacing does not count, nor do capitals except in output.
    pub fn mark(&self, written: &str) -> Mark {
        let objection = match written.trim() {
            "" => Some("This is still blank.".to_owned()),
            written if self.is_output() => first_difference(written, &self.answer),
            written => self.objection(written),
        };
        let is_right = objection.is_none();
        Mark { is_right, reason: objection.unwrap_or_else(|| self.reason.clone()) }
    }

    fn objection(&self, written: &str) -> Option<String> {
        let bare = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
        if bare(written) == bare(&self.answer) {
            return None;
        }
        let chosen = self.choices.iter().find(|choice| bare(&choice.text) == bare(written));
        Some(chosen.map_or("That is none of the choices.", |choice| &choice.objection).to_owned())
    }
}

/// Where `written` parts from `output`, word by word.
fn first_difference(written: &str, output: &str) -> Option<String> {
    let lines = |text: &str| -> Vec<Vec<String>> {
        let words = |line: &str| line.split_whitespace().map(str::to_owned).collect();
        text.trim().lines().map(words).collect()
    };
    let (written, output) = (lines(written), lines(output));
    for (number, (written, line)) in (1..).zip(written.iter().zip(&output)) {
        if written != line {
            let right = written.iter().zip(line).take_while(|(a, b)| a == b).count();
            return Some(match right {
                0 => format!("Line {number} of the output starts differently."),
                _ => format!("Line {number} of the output differs after {}.", count(right, "word")),
            });
        }
    }
    match written.len().cmp(&output.len()) {
        std::cmp::Ordering::Less => Some("That is right so far, but more follows.".to_owned()),
        std::cmp::Ordering::Equal => None,
        std::cmp::Ordering::Greater => Some("The program writes fewer lines.".to_owned()),
    }
}
