//! Diagnostics and rules as text for people.

mod calls;
mod drawing;
pub(crate) mod json;
mod prose;
mod text;

use std::fmt::Write;

pub use prose::{prose_html, prose_pieces};
use syntax_core::{Diagnostic, Diagnostics, Severity, Source, count};
pub use text::{Style, escape_html, inference_rule, printable};
pub(crate) use text::{over_bar, printable_lines, wrap};

use crate::language::Language;

/// People see at most this many errors of a file, and as many warnings.
const MOST_SHOWN: usize = 100;

/// Each diagnostic with its source, its help, and the first time that a rule is broken, the rule.
pub fn human(
    language: &Language,
    source: &Source,
    diagnostics: &Diagnostics,
    style: Style,
) -> String {
    let mut stated = Vec::new();
    each_shown(diagnostics, |text, diagnostic| {
        let rule = diagnostic.rule.and_then(|name| language.system().rule(name));
        let rule = rule.filter(|rule| !stated.contains(&rule.name));
        stated.extend(rule.map(|rule| rule.name));
        writeln!(text, "{}: {}", tag(diagnostic, style), style.strong(&diagnostic.message))?;
        *text += &drawing::draw(source, diagnostic, style);
        *text += &calls::list(source, diagnostic, style);
        let fix = diagnostic.fix.as_ref().filter(|fix| fix.is_mechanical);
        let notes = [
            ("help", diagnostic.help.as_deref()),
            ("fix", fix.map(|fix| fix.title.as_str())),
            ("rule", rule.map(|rule| rule.statement)),
        ];
        for (title, note) in notes.into_iter().filter_map(|(title, note)| Some((title, note?))) {
            let lead = format!("  {title}: ");
            writeln!(text, "{}", wrap(note, &lead).replacen(title, &style.accent(title), 1))?;
        }
        writeln!(text)
    })
}

/// One line for each diagnostic, in the form that editors can jump to.
pub fn short(source: &Source, diagnostics: &Diagnostics, style: Style) -> String {
    each_shown(diagnostics, |text, diagnostic| {
        writeln!(
            text,
            "{}: {}: {}",
            place(source, diagnostic.span.start),
            tag(diagnostic, style),
            diagnostic.message
        )
    })
}

/// An error that has no place in a program.
pub(crate) fn refusal(message: &str, style: Style) -> String {
    format!("{}: {message}\n", style.bad("error"))
}

fn each_shown(
    diagnostics: &Diagnostics,
    mut show: impl FnMut(&mut String, &Diagnostic) -> std::fmt::Result,
) -> String {
    let mut text = String::new();
    for severity in [Severity::Error, Severity::Warning] {
        for diagnostic in
            diagnostics.all().iter().filter(|found| found.severity == severity).take(MOST_SHOWN)
        {
            show(&mut text, diagnostic).expect("writing to a string cannot fail");
        }
        if let more @ 1.. = diagnostics.count(severity).saturating_sub(MOST_SHOWN) {
            text += &format!("... and {}\n", count(more, &format!("more {}", severity.name())));
        }
    }
    text
}

/// `error[call-arity]`, or the phase where there is no rule: `error[syntax]`.
fn tag(diagnostic: &Diagnostic, style: Style) -> String {
    match (diagnostic.severity, diagnostic.rule) {
        (Severity::Error, rule) => {
            style.bad(&format!("error[{}]", rule.unwrap_or(diagnostic.phase.name())))
        }
        (Severity::Warning, Some(rule)) => style.caution(&format!("warning[{rule}]")),
        (Severity::Warning, None) => style.caution("warning"),
    }
}

pub(crate) fn place(source: &Source, offset: u32) -> String {
    let position = source.position(offset);
    format!("{}:{}:{}", printable(source.name()), position.line, position.column)
}
