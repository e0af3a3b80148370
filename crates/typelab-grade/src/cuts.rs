//! Cutting pieces out of a program of any language, for as long as a test allows.
//!
//! It knows no grammar. It tries runs of lines, then runs of tokens, then pairs of runs, as when a
//! block gives way to its contents, and leaves it to the test to refuse nonsense.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

/// The longest run of lines or tokens that is tried at every place.
const LONGEST_RUN: usize = 32;
/// Pairs of runs are many, so they are tried only on programs of up to this many tokens.
const SMALL: usize = 80;

/// What the test says about a smaller text.
pub(crate) enum Answer {
    Yes,
    No,
    /// No, and there is no time for more.
    Stop,
}

/// Offers `test` ever smaller versions of `text`. The last that it takes is the result.
pub(crate) fn minimise(text: &str, test: impl FnMut(&str) -> Answer) {
    let mut cutter = Cutter { text: text.to_owned(), test };
    cutter.cut_until_stuck();
}

struct Cutter<F> {
    text: String,
    test: F,
}

/// The methods give `None` when the test has called a stop.
impl<F: FnMut(&str) -> Answer> Cutter<F> {
    fn cut_until_stuck(&mut self) -> Option<()> {
        loop {
            let before = self.text.len();
            self.cut_runs(lines)?;
            if self.text.len() == before {
                self.cut_runs(tokens)?;
            }
            if self.text.len() == before && !self.cut_pair()? {
                return Some(());
            }
        }
    }

    /// Long runs go first, so that few of the offers are taken and each gains much.
    fn cut_runs(&mut self, split: fn(&str) -> Vec<Range<usize>>) -> Option<()> {
        let mut pieces = split(&self.text);
        let mut length = pieces.len();
        while length > 0 {
            let stride = if length > LONGEST_RUN { length / 8 } else { 1 };
            // From the end, as uses have to go before their declarations can.
            let mut end = pieces.len();
            while end >= length {
                let run = pieces[end - length].start..pieces[end - 1].end;
                if self.offer(&[run])? {
                    pieces = split(&self.text);
                    end = pieces.len().min(end - length);
                } else {
                    end -= stride;
                }
            }
            length -= stride;
        }
        Some(())
    }

    /// Cuts one opening such as `if (a) {` with one closing such as `}`.
    fn cut_pair(&mut self) -> Option<bool> {
        let tokens = tokens(&self.text);
        if tokens.len() > SMALL {
            return Some(false);
        }
        let run = |first: usize, count: usize| {
            Some(tokens[first].start..tokens.get(first + count - 1)?.end)
        };
        let closes =
            |index: &usize| [")", "}", "]", "end"].contains(&&self.text[tokens[*index].clone()]);
        let closings: Vec<usize> = (0..tokens.len()).filter(closes).collect();
        for closing in closings {
            for first in 0..closing {
                for (before, after) in (1..=12.min(closing - first)).flat_map(|n| [(n, 1), (n, 2)])
                {
                    if let (Some(opening), Some(closing)) =
                        (run(first, before), run(closing, after))
                        && self.offer(&[opening, closing])?
                    {
                        return Some(true);
                    }
                }
            }
        }
        Some(false)
    }

    /// Offers the text without `cuts`, which are in order.
    fn offer(&mut self, cuts: &[Range<usize>]) -> Option<bool> {
        // Most cuts would leave a bracket without its partner, and this is the cheap way to tell.
        if cuts.iter().map(|cut| open_brackets(&self.text[cut.clone()])).sum::<isize>() != 0 {
            return Some(false);
        }
        let smaller = cuts.iter().rev().fold(self.text.clone(), |text, cut| without(&text, cut));
        match (self.test)(&smaller) {
            Answer::Yes => self.text = smaller,
            Answer::No => return Some(false),
            Answer::Stop => return None,
        }
        Some(true)
    }
}

/// How many more brackets are opened than closed, outside strings.
fn open_brackets(text: &str) -> isize {
    let step = |byte| isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
    text.split('"').step_by(2).flat_map(str::bytes).map(step).sum()
}

/// Of the white space on the two sides of the cut, one side's stays, so the layout survives.
fn without(text: &str, cut: &Range<usize>) -> String {
    let (left, right) = (text[..cut.start].trim_end(), text[cut.end..].trim_start());
    let (before, after) = (&text[left.len()..cut.start], &text[cut.end..text.len() - right.len()]);
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let gap = if left.is_empty() {
        ""
    } else if after.contains('\n') && (!before.contains('\n') || after.len() < before.len()) {
        after
    } else if before.contains('\n') || before.is_empty() && !left.ends_with(is_word) {
        before
    } else if after.is_empty() && right.starts_with(is_word) {
        " "
    } else {
        after
    };
    format!("{left}{gap}{right}")
}

/// The lines that are not blank, without their indentation.
fn lines(text: &str) -> Vec<Range<usize>> {
    static LINE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\S(.*\S)?").expect("it is valid"));
    LINE.find_iter(text).map(|line| line.range()).collect()
}

/// Strings, words, numbers, comparisons and single marks.
pub(crate) fn tokens(text: &str) -> Vec<Range<usize>> {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#""[^"\n]*"|[0-9]*\.[0-9]+|[A-Za-z0-9_]+|[<>=!]{2}|\S"#).expect("it is valid")
    });
    TOKEN.find_iter(text).map(|token| token.range()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn smallest(text: &str, holds: impl Fn(&str) -> bool) -> String {
        let mut best = text.to_owned();
        minimise(text, |text| {
            holds(text).then(|| best = text.to_owned()).map_or(Answer::No, |()| Answer::Yes)
        });
        best
    }

    #[test]
    fn a_block_gives_way_to_its_contents() {
        let text = "int a;\nint b;\nif (a) {\n  put 1;\n  put b + é;\n}\nput 2;\n";
        let balanced = |text: &str| text.matches('{').count() == text.matches('}').count();
        let holds =
            |text: &str| balanced(text) && text.contains("int b;") && text.contains("put b;");
        assert_eq!(smallest(text, holds), "int b;\nput b;\n");
    }

    #[test]
    fn a_cut_never_joins_two_words() {
        assert_eq!(without("put(a)", &(3..4)), "put a)");
        assert_eq!(without("f(a, b)", &(2..4)), "f(b)");
        assert_eq!(without("f(a, b)", &(3..6)), "f(a)");
    }
}
