//! Holds a compiler's diagnostics against the rules, lines and wording that a case expects.

use syntax_core::{Diagnostic, Phase, Source};

use crate::{Case, Verdict};

/// The first difference, in words. `ran` says whether the program was run.
pub(crate) fn compare(case: &Case, diagnostics: &[Diagnostic], ran: bool) -> Result<(), String> {
    let (expect, source) = (&case.expect, &*case.source);
    let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|d| d.is_error());
    let (stops, errors): (Vec<_>, Vec<_>) = errors.into_iter().partition(|d| d.phase == Phase::Run);

    if let Some(first) = errors.first() {
        if Verdict::of(first.phase) != Some(expect.verdict) {
            let (expected, found) = (expect.verdict.name(), first.phase.name());
            return Err(format!("expected the verdict {expected}, found {found}"));
        }
        let further = expect.also.iter().map(|error| Place::new(&error.rule, error.line));
        let expected = [Place::new(&expect.rule, expect.line)].into_iter().chain(further);
        same_places("errors", &expected.collect::<Vec<_>>(), &errors, source)?;
        let says =
            |text: &String| first.help.iter().chain([&first.message]).any(|s| s.contains(text));
        if let Some(missing) = expect.help.as_ref().filter(|text| !says(text)) {
            return Err(format!("neither message nor help of the first error says {missing:?}"));
        }
    }
    if let Some(lines) = &expect.warnings {
        let expected: Vec<_> = lines.iter().map(|&line| Place::new(&None, Some(line))).collect();
        same_places("warnings", &expected, &warnings, source)?;
    }
    if let Some(run) = expect.run.as_ref().filter(|_| ran) {
        let expected = run.stops().then(|| Place::new(&run.error, run.line));
        same_places("run-time errors", expected.as_slice(), &stops, source)?;
    }
    Ok(())
}

/// A diagnostic's rule and line. What a case leaves out matches anything.
struct Place<'a> {
    rule: Option<&'a str>,
    line: Option<u32>,
}

impl<'a> Place<'a> {
    fn new(rule: &'a Option<String>, line: Option<u32>) -> Place<'a> {
        Place { rule: rule.as_deref(), line }
    }

    fn admits(&self, found: &Place<'_>) -> bool {
        self.rule.is_none_or(|rule| found.rule == Some(rule))
            && self.line.is_none_or(|line| found.line == Some(line))
    }

    fn words(&self) -> String {
        let line = self.line.map_or(String::new(), |line| format!(" on line {line}"));
        format!("{}{line}", self.rule.unwrap_or("one"))
    }
}

fn same_places(
    kind: &str,
    expected: &[Place<'_>],
    found: &[&Diagnostic],
    source: &Source,
) -> Result<(), String> {
    let place = |d: &&Diagnostic| Place { rule: d.rule, line: Some(source.line(d.span.start)) };
    let found: Vec<_> = found.iter().map(place).collect();
    if expected.len() == found.len() && expected.iter().zip(&found).all(|(e, f)| e.admits(f)) {
        return Ok(());
    }
    let list = |places: &[Place<'_>]| match places {
        [] => "none".to_owned(),
        _ => places.iter().map(Place::words).collect::<Vec<_>>().join(", "),
    };
    Err(format!("{kind}: expected {}; found {}", list(expected), list(&found)))
}
