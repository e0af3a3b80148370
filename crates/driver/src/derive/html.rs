//! A derivation as HTML: the source beside a foldable tree.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::Value;
use syntax_core::{Class, Diagnostics, Span};
use typing_core::proof::Step;

use super::View;
use crate::render::{escape_html, prose_html};
use crate::sheet;

/// The style sheet that a page with [`View::write_html`] in it needs.
pub const STYLE: &str = include_str!("derivation.css");

/// The script that shows a step's source, scopes and proof tree. One copy serves a whole page.
pub const SCRIPT: &str = include_str!("derivation.js");

/// Browsers nest elements only so deep. Steps below this depth are listed flat, with their depth.
const MOST_NESTED: usize = 120;

impl<'a> View<'a> {
    /// Writes the source and the tree as one element, without ids.
    pub fn write_html(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let environments = self.environments(|_| true);
        let all = self.proof.environments();
        let data: Value = environments
            .iter()
            .map(|&index| (index.to_string(), self.json_environment(&all[index])))
            .collect();
        write!(
            out,
            r#"<div class="derivation" data-environments="{}">"#,
            escape_html(&data.to_string())
        )?;
        write!(out, r#"<div class="side">"#)?;
        self.html_source(out)?;
        write!(out, r#"<div class="scopes" aria-live="polite"></div></div><div class="main">"#)?;
        write!(out, r#"<p class="views"><button type="button" data-view="tree">"#)?;
        write!(out, "Draw the marked step as a proof tree</button></p>")?;
        write!(out, r#"<div class="steps" role="group" aria-label="Derivation">"#)?;
        crate::with_deep_stack(|| self.html_step(out, self.root, 0))?;
        write!(
            out,
            r#"</div><div class="tree" role="group" aria-label="Proof tree" hidden></div>"#
        )?;
        if !environments.is_empty() {
            write!(
                out,
                r#"<details class="environments"><summary>The environments</summary><pre>"#
            )?;
            for index in environments {
                writeln!(out, "{}", escape_html(&self.proof.definition(index)))?;
            }
            write!(out, "</pre></details>")?;
        }
        writeln!(out, "</div></div>")
    }

    fn html_source(&self, out: &mut dyn Write) -> io::Result<()> {
        let text = self.source.text().trim_end_matches('\n');
        write!(out, r#"<div class="source" tabindex="0" role="group" aria-label="Source">"#)?;
        write!(out, r#"<pre class="numbers" aria-hidden="true">"#)?;
        (1..=self.source.line(text.len() as u32)).try_for_each(|line| writeln!(out, "{line}"))?;
        write!(out, "</pre><pre><code>")?;
        // Between two tokens there are only blanks and comments.
        let between = |gap: &str| match gap.trim() {
            "" => escape_html(gap),
            _ => format!(r#"<span class="comment">{}</span>"#, escape_html(gap)),
        };
        let mut done = 0;
        for word in self.language.words(self.source, &mut Diagnostics::default()) {
            let (gap, token) = (
                between(&text[done..word.span.start as usize]),
                escape_html(self.source.slice(word.span)),
            );
            match word.class {
                Class::Keyword => write!(out, r#"{gap}<span class="keyword">{token}</span>"#)?,
                Class::Number => write!(out, r#"{gap}<span class="number">{token}</span>"#)?,
                Class::String => write!(out, r#"{gap}<span class="string">{token}</span>"#)?,
                _ => write!(out, "{gap}{token}")?,
            }
            done = word.span.end as usize;
        }
        write!(out, "{}</code></pre></div>", between(text.get(done..).unwrap_or_default()))
    }

    /// Writes a whole page, which needs no network.
    pub(crate) fn write_html_page(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (name, language) =
            (escape_html(self.source.name()), escape_html(self.language.title()));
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
            style = [STYLE, sheet::STYLE].concat()
        )?;
        self.write_html(out)?;
        self.html_rules(out)?;
        writeln!(out, "</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }

    /// The figures and rules that the steps name. The script also shows the rules on the steps.
    fn html_rules(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut used, mut figures, mut open) = (BTreeMap::new(), BTreeMap::new(), vec![self.root]);
        while let Some(step) = open.pop() {
            used.insert(step.rule.name, step.rule.statement);
            figures.extend(step.figure.zip(self.proof.figure(step)));
            open.extend(self.premises(step));
        }
        if !figures.is_empty() {
            let figures: String = figures.into_values().map(sheet::figure_html).collect();
            writeln!(out, "<h2>The figures used</h2>\n<div class=\"figures\">{figures}</div>")?;
        }
        writeln!(out, "<h2>The rules used</h2>\n<dl>")?;
        for (name, statement) in used {
            let (name, statement) = (escape_html(name), prose_html(statement));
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
                || !step.is_statement()
                || has_statements && self.root.holds;
            write!(out, "<details{}>", if is_open { " open" } else { "" })?;
        }
        self.html_line(out, step, if folds { "summary" } else { "div" }, depth)?;
        premises.try_for_each(|premise| self.html_step(out, premise, depth + 1))?;
        out.write_all(if folds { b"</details>" } else { b"" })
    }

    #[inline(never)]
    fn html_line(
        &self,
        out: &mut dyn Write,
        step: &Step,
        element: &str,
        depth: usize,
    ) -> io::Result<()> {
        let (class, mark) = match (step.holds, step.is_fault()) {
            (true, _) if step.converts => (" widens", ""),
            (true, _) => ("", ""),
            (false, false) => (" fails", "✗ "),
            (false, true) => (" fails fault", "✗ "),
        };
        let class = [
            class,
            if step.is_condition() {
                " condition"
            } else if step.is_statement() {
                " statement"
            } else {
                ""
            },
        ]
        .concat();
        let (at, environment, rule) =
            (self.place(step.span), step.environment, escape_html(step.rule.name));
        write!(
            out,
            r#"<{element} class="step{class}" tabindex="0" data-at="{at}" data-in="{environment}""#
        )?;
        if let Some(binding) = &step.binding {
            write!(out, r#" data-declared="{}""#, self.place(binding.span))?;
        }
        let level = if depth > MOST_NESTED { format!("(depth {depth}) ") } else { String::new() };
        let (judgement, label) =
            (escape_html(&self.judgement(step)), escape_html(self.label(step)));
        write!(out, "><code>{level}{mark}{judgement}</code> ")?;
        write!(out, r#"<span class="rule" data-rule="{rule}">{label}</span>"#)?;
        if let Some(note) = self.note(step) {
            write!(out, r#" <span class="note">{}</span>"#, escape_html(&note))?;
        }
        writeln!(out, "</{element}>")
    }

    fn place(&self, span: Span) -> String {
        let (start, end) = (self.source.position(span.start), self.source.position(span.end));
        format!("{} {} {} {}", start.line, start.column, end.line, end.column)
    }
}
