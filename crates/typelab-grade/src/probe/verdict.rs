//! Proposing `--accept-pattern` or `--reject-pattern`.

use regex::Regex;

use super::{Answer, opening, quoted};
use crate::external::pattern;

/// A pattern that tells the verdict, where the exit status does not.
pub(super) fn verdict(valid: &[Answer], invalid: &[Answer]) -> Option<String> {
    let succeeds = |answer: &Answer| answer.status == Some(0);
    let trouble = match (valid.iter().all(succeeds), invalid.iter().all(succeeds)) {
        (true, true) => "the command always exits with 0",
        (false, _) => "the command does not exit with 0 on a valid program",
        (true, false) => return None,
    };
    let count = |answers: &[Answer], regex: &Regex| {
        answers.iter().filter(|answer| regex.is_match(&answer.text)).count()
    };
    // The phrase that most of `these` hold, and none of `those`.
    let telling = |these: &[Answer], those: &[Answer], phrases: Vec<String>| {
        let regexes = phrases.iter().filter_map(|phrase| pattern("", phrase).ok());
        let apart = regexes
            .filter(|regex| count(those, regex) == 0)
            .map(|regex| (count(these, &regex), regex));
        apart.rev().max_by_key(|(count, _)| *count).filter(|(count, _)| *count > 0)
    };
    let phrases = |answers: &[Answer]| -> Vec<String> {
        answers
            .iter()
            .flat_map(|answer| answer.text.lines().rev().take(20))
            .filter_map(opening)
            .collect()
    };
    let usual = [
        "(?i)error",
        "(?i)invalid",
        "(?i)fail",
        "(?i)exception",
        "(?i)error|invalid|fail|exception|unexpected",
    ]
    .map(str::to_owned);
    let reject = telling(invalid, valid, [usual.to_vec(), phrases(invalid)].concat())
        .filter(|_| valid.iter().all(succeeds));
    let accept = telling(valid, invalid, phrases(valid)).filter(|(count, _)| *count == valid.len());
    let (option, regex) = match (reject, accept) {
        (Some((count, regex)), accept) if count == invalid.len() || accept.is_none() => {
            ("reject", regex)
        }
        (_, Some((_, regex))) => ("accept", regex),
        _ => return None,
    };
    Some(format!(
        "{trouble}, but what it prints tells its verdict: add --{option}-pattern {}",
        quoted(regex.as_str())
    ))
}
