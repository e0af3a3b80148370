//! The calls that were active when a program stopped.

use syntax_core::{Diagnostic, Source};

use super::{Style, printable};

/// One call a line, innermost first; or nothing, if the diagnostic lists none.
pub(super) fn list(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    if diagnostic.calls.is_empty() {
        return String::new();
    }
    let mut text = format!("  {}, innermost first:\n", style.accent("active calls"));
    for call in &diagnostic.calls {
        text += &format!("    {}", printable(&call.message));
        if !call.span.is_empty() {
            text += &format!(", from line {}", source.position(call.span.start).line);
        }
        text.push('\n');
    }
    text
}
