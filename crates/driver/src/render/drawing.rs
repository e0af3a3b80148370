//! The picture of a diagnostic's source. This is the only module that knows ariadne.
//!
//! ariadne draws whole lines, and breaks them at more characters than LF. So it is given an
//! excerpt: just the labelled lines, made printable, and cut down where they are long.

use std::collections::BTreeMap;
use std::ops::Range;

use ariadne::{Color, Config, Label, Report, ReportKind};
use syntax_core::{Diagnostic, Source, Span};

use super::place;
use super::text::{Style, visible};

/// Of a line longer than twice this many bytes, this many are shown on each side of its label.
const CONTEXT: u32 = 70;

/// The labelled source, ending in a line feed.
pub(super) fn draw(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let color = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
    let main_label = if diagnostic.label.is_empty() { "here" } else { &diagnostic.label };
    let mut excerpt = Excerpt { source, windows: BTreeMap::new() };
    let (mut labels, mut notes) = (Vec::new(), String::new());
    let related =
        diagnostic.related.iter().map(|label| (label.span, label.message.as_str(), Color::Blue));
    for (span, message, color) in
        std::iter::once((diagnostic.span, main_label, color)).chain(related)
    {
        if excerpt.include(span) {
            labels.push((span, message, color));
        } else {
            notes +=
                &format!("  {}: {}: {message}\n", style.accent("note"), place(source, span.start));
        }
    }
    // Labels further right are written higher up, so that no two pointers cross.
    labels.sort_by_key(|(span, ..)| (source.line(span.start), std::cmp::Reverse(span.start)));

    let labels = labels.into_iter().zip(0..).map(|((span, message, color), order)| {
        Label::new(excerpt.characters(span))
            .with_message(message)
            .with_color(color)
            .with_order(order)
    });
    let config = Config::default().with_color(style == Style::Colored);
    let report =
        Report::build(ReportKind::Error, excerpt.characters(diagnostic.span)).with_config(config);
    let shown = ariadne::Source::from(excerpt.text());
    let mut drawn = Vec::new();
    report
        .with_labels(labels)
        .finish()
        .write(shown, &mut drawn)
        .expect("writing to memory cannot fail");
    excerpt.renumber(&String::from_utf8_lossy(&drawn), &place(source, diagnostic.span.start))
        + &notes
}

struct Excerpt<'a> {
    source: &'a Source,
    /// The part that is shown of each labelled line.
    windows: BTreeMap<u32, Span>,
}

impl Excerpt<'_> {
    /// Makes room for a label at `span`, unless that lies outside what is shown of its line.
    fn include(&mut self, span: Span) -> bool {
        let line = self.source.line(span.start);
        let (whole, text) = (self.source.line_span(line), self.source.text());
        let window = *self.windows.entry(line).or_insert_with(|| {
            let start = span
                .start
                .min(whole.end.saturating_sub(CONTEXT))
                .saturating_sub(CONTEXT)
                .max(whole.start);
            let boundary = |offset: u32| text.floor_char_boundary(offset as usize) as u32;
            Span::new(boundary(start), boundary(whole.end.min(start + 2 * CONTEXT)))
        });
        window.contains(Span::at(span.start))
    }

    /// The windows, a line each.
    fn text(&self) -> String {
        self.windows.keys().map(|&line| self.line_up_to(line, u32::MAX) + "\n").collect()
    }

    /// Drops ariadne's headline, and puts the source's own numbers where it gives the excerpt's.
    fn renumber(&self, drawn: &str, place: &str) -> String {
        let width = self.windows.keys().next_back().map_or(1, |line| line.to_string().len());
        let mut numbers = self.windows.keys().copied().peekable();
        let mut text = format!("{:width$}  ╭─[ {place} ]\n", "");
        for row in drawn.lines().skip(2) {
            let Some((margin, rest)) = row.split_once('│') else { continue };
            // A margin's only digits outside colour codes are a line number.
            let is_source = margin.split('\x1b').any(|part| {
                part.rsplit('m').next().is_some_and(|shown| shown.contains(char::is_numeric))
            });
            let number = numbers.next_if(|_| is_source);
            if number.is_some_and(|line| {
                self.windows.range(..line).next_back().is_some_and(|(&above, _)| above + 1 < line)
            }) {
                text += &format!("{:width$}  ┆\n", "");
            }
            let number = number.map_or(String::new(), |line| line.to_string());
            text += format!(" {number:>width$} │{rest}").trim_end();
            text.push('\n');
        }
        text + &"─".repeat(width + 2) + "╯\n"
    }

    /// What is shown of `line` before the byte `end`. It ends in a blank that a label can mark.
    fn line_up_to(&self, line: u32, end: u32) -> String {
        let (window, whole) = (self.windows[&line], self.source.line_span(line));
        let part =
            self.source.slice(Span::new(window.start, end.min(window.end))).replace('\t', "    ");
        let head = if window.start > whole.start { "…" } else { "" };
        let tail = match (end > window.end, window.end < whole.end) {
            (false, _) => "",
            (true, true) => "…",
            (true, false) => " ",
        };
        head.chars().chain(part.chars().map(visible)).chain(tail.chars()).collect()
    }

    /// Where `span` lies in [`text`](Self::text): at least one character, and on one line.
    fn characters(&self, span: Span) -> Range<usize> {
        let line = self.source.line(span.start);
        let length = |line: u32, end: u32| self.line_up_to(line, end).chars().count();
        let offset: usize =
            self.windows.range(..line).map(|(&line, _)| length(line, u32::MAX) + 1).sum();
        let end = span.end.clamp(span.start, self.windows[&line].end);
        let start = length(line, span.start);
        offset + start..offset + length(line, end).max(start + 1)
    }
}
