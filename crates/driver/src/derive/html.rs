//! A derivation as HTML: the source beside a foldable tree.

use std::collections::BTreeMap;
use std::io::{self, Write};

use syntax_core::Span;
use typing_core::Step;

use super::View;
use crate::render::escape_html;

/// The style sheet that a page with [`View::write_html`] in it needs.
pub const STYLE: &str = include_str!("derivation.css");

/// The script that lights a step's source. It serves any number of derivations on a page.
pub const SCRIPT: &str = include_str!("derivation.js");

/// Browsers nest elements only so deep. Steps below this depth are listed flat, with their depth.
const MOST_NESTED: usize = 120;

/// A rule's statement as HTML, with what stands between backticks as code.
fn prose_html(statement: &str) -> String {
    let tags = ["", "<code>"].into_iter().chain(["</code>", "<code>"].into_iter().cycle());
    tags.zip(statement.split('`')).map(|(tag, text)| tag.to_owned() + &escape_html(text)).collect()
}

impl<'a> View<'a> {
    /// Writes the source and the tree as one element, without ids.
    pub fn write_html(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let text = self.source.text().trim_end_matches('\n');
        write!(
            out,
            r#"<div class="derivation"><div class="source" tabindex="0" role="group" aria-label="Source">"#
        )?;
        write!(out, r#"<pre class="numbers" aria-hidden="true">"#)?;
        (1..=self.source.line(text.len() as u32)).try_for_each(|line| writeln!(out, "{line}"))?;
        write!(out, "</pre><pre><code>{}</code></pre></div>", escape_html(text))?;
        write!(out, r#"<div class="steps" role="group" aria-label="Derivation">"#)?;
        crate::with_deep_stack(|| self.html_step(out, self.root, 0))?;
        writeln!(out, "</div></div>")
    }

    pub(crate) fn write_html_page(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (name, language) = (escape_html(self.source.name()), self.language.title());
        let verdict = if self.root.holds {
            "✓ It holds."
        } else {
            "✗ It does not hold: follow the crosses to the premise that fails."
        };
        write!(
            out,
            include_str!("page-head.html"),
            name = name,
            language = language,
            verdict = verdict,
            style = STYLE
        )?;
        self.write_html(out)?;
        self.html_rules(out)?;
        writeln!(out, "</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }

    /// The rules that the steps name, in words. The script also shows them on the steps.
    fn html_rules(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut used, mut open) = (BTreeMap::new(), vec![self.root]);
        while let Some(step) = open.pop() {
            used.insert(step.rule.name, step.rule.statement);
            open.extend(self.premises(step));
        }
        writeln!(out, "<h2>The rules used</h2>\n<dl>")?;
        for (name, statement) in used {
            let statement = prose_html(statement);
            writeln!(out, r#"<div><dt>{name}</dt><dd id="rule-{name}">{statement}</dd></div>"#)?;
        }
        writeln!(out, "</dl>")
    }

    fn html_step(&self, out: &mut dyn Write, step: &'a Step, depth: usize) -> io::Result<()> {
        let mut premises = self.premises(step).peekable();
        let folds = premises.peek().is_some() && depth < MOST_NESTED;
        if folds {
            // What fails is open all the way down; what holds shows its statements.
            let has_statements = premises.clone().any(Step::is_statement);
            let is_open = !step.holds
                || depth == 0
                || !step.is_statement() && !step.is_declaration()
                || has_statements && self.root.holds;
            write!(out, "<details{}>", if is_open { " open" } else { "" })?;
        }
        self.html_line(out, step, if folds { "summary" } else { "div" }, depth)?;
        premises.try_for_each(|premise| self.html_step(out, premise, depth + 1))?;
        out.write_all(if folds { b"</details>" } else { b"" })
    }

    fn html_line(
        &self,
        out: &mut dyn Write,
        step: &Step,
        element: &str,
        depth: usize,
    ) -> io::Result<()> {
        let (class, mark) = match (step.holds, step.is_fault()) {
            (true, _) if step.is_widening() => (" widens", ""),
            (true, _) => ("", ""),
            (false, false) => (" fails", "✗ "),
            (false, true) => (" fails fault", "✗ "),
        };
        write!(
            out,
            r#"<{element} class="step{class}" tabindex="0" data-at="{}""#,
            self.place(step.span)
        )?;
        if let Some(declaration) = step.declaration(self.facts) {
            write!(out, r#" data-declared="{}""#, self.place(declaration))?;
        }
        let level = if depth > MOST_NESTED { format!("(depth {depth}) ") } else { String::new() };
        let (judgement, rule) = (escape_html(&self.judgement(step)), step.rule.name);
        writeln!(
            out,
            r#"><code>{level}{mark}{judgement}</code> <span class="rule">{rule}</span></{element}>"#
        )
    }

    fn place(&self, span: Span) -> String {
        let (start, end) = (self.source.position(span.start), self.source.position(span.end));
        format!("{} {} {} {}", start.line, start.column, end.line, end.column)
    }
}
