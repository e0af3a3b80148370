//! One case held against our own compiler, in every detail and with its twin.

use driver::Language;
use similar::TextDiff;

use crate::output::Comparison;
use crate::reference::Reference;
use crate::runner::{Outcome, Runner, Trial};
use crate::{Case, Verdict};

/// Tries a case under each setting of `--strict` that it holds for.
///
/// Gives the rendering of its diagnostics, or what went wrong.
pub fn verify(language: &'static Language, case: &Case) -> Result<String, String> {
    if matches!(case.expect.verdict, Verdict::Scope | Verdict::Type) && case.expect.rule.is_none() {
        return Err("its expectations name no rule\n".into());
    }
    try_settings(language, case)
}

/// Like [`verify`], but an error need not name its rule.
pub(crate) fn try_settings(language: &'static Language, case: &Case) -> Result<String, String> {
    let mut rendering = None;
    for strict in [false, true].into_iter().filter(|&strict| case.expect.holds_when(strict)) {
        // Without fuel, so that the machine code is the same as for `run`.
        let reference = Reference { language, strict, fuel: None, renders: true };
        let runner = Runner { compiler: &reference, comparison: Comparison::Exact };
        // `--strict` changes nothing about a run, so once is enough.
        let trial =
            runner.try_case(case, rendering.is_none()).map_err(|halt| format!("{halt:?}"))?;
        if !trial.passed() {
            return Err(describe(case, &trial, strict));
        }
        rendering.get_or_insert(trial.messages);
    }
    try_twin(language, case)?;
    Ok(rendering.unwrap_or_default())
}

fn try_twin(language: &'static Language, case: &Case) -> Result<(), String> {
    let Some(twin) = case.twin() else { return Ok(()) };
    try_settings(language, &twin).map(drop).map_err(|failure| format!("its twin is {failure}"))
}

fn describe(case: &Case, trial: &Trial, strict: bool) -> String {
    let setting = if strict { " with --strict" } else { "" };
    let colon = if trial.detail.is_empty() { "" } else { ": " };
    let mut text = format!("{}{setting}{colon}{}\n", trial.outcome.words(), trial.detail);
    if trial.outcome != Outcome::WrongDiagnostics {
        text.extend(
            case.expect
                .run
                .as_ref()
                .zip(trial.stdout.as_ref())
                .map(|(run, found)| diff(&run.stdout, found)),
        );
    }
    text + &trial.messages
}

pub(crate) fn diff(expected: &str, found: &str) -> String {
    TextDiff::from_lines(expected, found).unified_diff().header("expected", "found").to_string()
}
