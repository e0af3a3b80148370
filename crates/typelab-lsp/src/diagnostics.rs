//! Errors and warnings in the protocol's form.

use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Range, Uri,
};
use syntax_core::{Diagnostic, Severity, count};

use crate::client::Client;
use crate::document::Unread;
use crate::program::Program;

/// An editor is sent this many errors of a file, as many warnings, and then a count.
pub(crate) const MOST_SHOWN: usize = 100;

/// What to show for a document. A notice that is about no language bears the name of the `server`.
pub(crate) fn of(
    program: &Result<Program, Unread>,
    uri: &Uri,
    client: Client,
    server: &str,
) -> Vec<lsp_types::Diagnostic> {
    let program = match program {
        Ok(program) => program,
        Err(Unread::Blank) => return Vec::new(),
        Err(Unread::Refused(reason)) => {
            return vec![notice(server, Range::default(), reason.clone())];
        }
    };
    let mut shown = Vec::new();
    for severity in [Severity::Error, Severity::Warning] {
        let mut all = program.diagnostics.all().iter().filter(|it| it.severity == severity);
        shown.extend(all.by_ref().take(MOST_SHOWN).map(|it| convert(program, it, uri, client)));
        shown.extend(all.next().map(|next| {
            let more = program.diagnostics.count(severity) - MOST_SHOWN;
            let more = count(more, &format!("more {}", severity.name()));
            notice(server, program.text.range(next.span), format!("... and {more}"))
        }));
    }
    shown
}

pub(crate) fn convert(
    program: &Program,
    diagnostic: &Diagnostic,
    uri: &Uri,
    client: Client,
) -> lsp_types::Diagnostic {
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(Some(diagnostic.label.clone()).filter(|label| !label.is_empty()));
    let mut related = Vec::new();
    for label in &diagnostic.related {
        if client.shows_related {
            let location = Location::new(uri.clone(), program.text.range(label.span));
            related.push(DiagnosticRelatedInformation { location, message: label.message.clone() });
        } else {
            let at = program.source().position(label.span.start);
            lines.push(format!("{}:{}: {}", at.line, at.column, label.message));
        }
    }
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    lsp_types::Diagnostic {
        range: program.text.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        }),
        code: diagnostic.rule.map(|rule| NumberOrString::String(rule.to_owned())),
        source: Some(program.language.name().to_owned()),
        message: lines.join("\n"),
        related_information: Some(related).filter(|related| !related.is_empty()),
        ..Default::default()
    }
}

fn notice(server: &str, range: Range, message: String) -> lsp_types::Diagnostic {
    let (severity, source) = (Some(DiagnosticSeverity::INFORMATION), Some(server.to_owned()));
    lsp_types::Diagnostic { range, severity, source, message, ..Default::default() }
}
