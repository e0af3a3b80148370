//! Colour, wrapping and escaping.

use typing_core::Rule;
use unicode_width::UnicodeWidthStr;

/// Whether text is coloured with terminal escapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// No escapes.
    Plain,
    /// Colour and bold.
    Colored,
}

impl Style {
    /// `text` as a heading or headline.
    pub fn strong(self, text: &str) -> String {
        self.paint("1", text)
    }

    /// `text` as good news.
    pub fn good(self, text: &str) -> String {
        self.paint("1;32", text)
    }

    /// `text` as bad news.
    pub fn bad(self, text: &str) -> String {
        self.paint("1;31", text)
    }

    /// `text` as a warning.
    pub fn caution(self, text: &str) -> String {
        self.paint("1;33", text)
    }

    /// `text` as a label beside the main matter.
    pub(crate) fn accent(self, text: &str) -> String {
        self.paint("36", text)
    }

    fn paint(self, code: &str, text: &str) -> String {
        match self {
            Style::Plain => text.to_owned(),
            Style::Colored => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

/// Prose is wrapped to this many columns.
const WIDTH: usize = 96;

/// `text` wrapped after `lead`, with later lines indented to match.
pub(crate) fn wrap(text: &str, lead: &str) -> String {
    // A blank inside backticks is no place to break, so it is hidden from the wrapper.
    const GLUE: &str = "\u{A0}";
    let glue = |(index, part): (usize, &str)| {
        if index % 2 == 1 { part.replace(' ', GLUE) } else { part.to_owned() }
    };
    let glued = text.split('`').enumerate().map(glue).collect::<Vec<_>>().join("`");
    let hanging = " ".repeat(lead.width());
    let options = textwrap::Options::new(WIDTH).initial_indent(lead).subsequent_indent(&hanging);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation).break_words(false);
    textwrap::fill(&glued, options).replace(GLUE, " ")
}

/// What to show for a character that would move the cursor or reorder the line.
pub(super) fn visible(character: char) -> char {
    match character {
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{FFFD}'),
        _ if syntax_core::is_unprintable(character) => '\u{FFFD}',
        _ => character,
    }
}

/// A file's name or other outside text, safe to write to a terminal.
pub fn printable(text: &str) -> String {
    if text.chars().all(|character| visible(character) == character) {
        return text.to_owned();
    }
    text.chars().map(visible).collect()
}

/// Like [`printable`], for text that keeps its lines and tabs.
pub(crate) fn printable_lines(text: &str) -> String {
    let keeps = |at: usize, character: char| {
        matches!(character, '\n' | '\t') || text[at..].starts_with("\r\n")
    };
    text.char_indices().map(|(at, it)| if keeps(at, it) { it } else { visible(it) }).collect()
}

/// `text` as it must be written in an HTML element or a quoted attribute.
pub fn escape_html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' => escaped.push(character),
            _ => escaped.push(visible(character)),
        }
    }
    escaped
}

/// `rule` as premises over a line over its conclusion. Many premises take several rows.
pub fn inference_rule(rule: &Rule) -> String {
    const ROW: usize = 64;
    let mut rows: Vec<String> = Vec::new();
    for premise in rule.premises {
        match rows.last_mut().filter(|row| row.width() + premise.width() < ROW) {
            Some(row) => *row += &format!("    {premise}"),
            None => rows.push((*premise).to_owned()),
        }
    }
    over_bar(&rows, rule.name, rule.conclusion)
}

/// `rows` of premises over a bar called `name`, over the `conclusion`.
pub(crate) fn over_bar(rows: &[String], name: &str, conclusion: &str) -> String {
    let width = rows.iter().map(|row| row.width()).fold(conclusion.width(), usize::max) + 2;
    let centred = |row: &str| format!("{}{row}\n", " ".repeat((width - row.width()) / 2));
    let above: String = rows.iter().map(|row| centred(row)).collect();
    format!("{above}{} {name}\n{}", "─".repeat(width), centred(conclusion))
}
