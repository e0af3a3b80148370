//! What the languages' printers share.

mod curly;
mod infix;

pub use curly::Curly;
pub use infix::Infix;

/// A program's text, line by line, and the line of its fault.
#[derive(Debug)]
pub struct Page {
    lines: Vec<Line>,
    indent: usize,
    step: usize,
    blamed: Option<usize>,
}

#[derive(Debug)]
struct Line {
    indent: usize,
    text: String,
    is_code: bool,
}

impl Page {
    /// An empty page that indents by `step` spaces a level.
    pub fn new(step: usize) -> Page {
        Page { lines: Vec::new(), indent: 0, step, blamed: None }
    }

    /// Adds a line of code.
    pub fn line(&mut self, text: impl Into<String>) {
        self.lines.push(Line { indent: self.indent, text: text.into(), is_code: true });
    }

    /// Adds a line that holds only a comment.
    pub fn comment(&mut self, text: String) {
        self.lines.push(Line { indent: self.indent, text, is_code: false });
    }

    /// One empty line, unless the page is empty or ends in one.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.text.is_empty()) {
            self.lines.push(Line { indent: 0, text: String::new(), is_code: false });
        }
    }

    /// A gap, but only between lines that are not indented.
    fn gap_at_margin(&mut self) {
        if self.indent == 0 {
            self.gap();
        }
    }

    /// Adds to the last line.
    pub fn append(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut() {
            line.text.push_str(text);
        }
    }

    /// Moves the lines that follow one level in.
    pub fn indent(&mut self) {
        self.indent += self.step;
    }

    /// Moves the lines that follow one level out.
    pub fn outdent(&mut self) {
        self.indent -= self.step;
    }

    /// Blames the line that is written next, if `faulty`. Of two, the later one is at fault.
    pub fn blame_next(&mut self, faulty: bool) {
        if faulty {
            self.blamed = Some(self.lines.len());
        }
    }

    /// The number of the line at fault, from 1.
    pub fn blamed_line(&self) -> Option<u32> {
        self.blamed.and_then(|index| u32::try_from(index + 1).ok())
    }

    /// The lines that hold code, without indentation, each with its index.
    pub(crate) fn code_lines(&self) -> Vec<(usize, &str)> {
        let code = self.lines.iter().enumerate().filter(|(_, line)| line.is_code);
        code.map(|(index, line)| (index, line.text.as_str())).collect()
    }

    pub(crate) fn text_of(&mut self, index: usize) -> &mut String {
        &mut self.lines[index].text
    }

    pub(crate) fn blame(&mut self, index: usize) {
        self.blamed = Some(index);
    }

    /// The whole program.
    pub fn text(&self) -> String {
        let mut text = String::new();
        let gap_at_end = self.lines.last().is_some_and(|line| line.text.is_empty());
        for line in &self.lines[..self.lines.len() - usize::from(gap_at_end)] {
            text.extend(std::iter::repeat_n(' ', line.indent));
            text.push_str(&line.text);
            text.push('\n');
        }
        text
    }
}

/// The items, each written by `write`, with `separator` between them.
pub fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(separator)
}
