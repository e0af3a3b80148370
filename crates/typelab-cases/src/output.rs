//! Whether a program printed what it should have, and where it first did not.

use std::fmt;
use std::sync::LazyLock;

use regex::Regex;

/// How closely an output must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// Every byte counts.
    Exact,
    /// Blanks, empty lines and `?` prompts do not count, and numbers are compared by value.
    Loose,
}

/// The first line on which two outputs differ. `None` stands for the end of an output.
#[derive(Debug, PartialEq, Eq)]
pub struct Difference<'a> {
    line: usize,
    expected: Option<&'a str>,
    found: Option<&'a str>,
}

impl Comparison {
    /// Where `found` first departs from `expected`.
    pub fn first_difference<'a>(self, expected: &'a str, found: &'a str) -> Option<Difference<'a>> {
        let (mut expected, mut found) = (self.lines(expected), self.lines(found));
        let mut line = 0;
        loop {
            let (number, expected) = expected.next().unzip();
            let found = found.next().map(|(_, text)| text);
            line = number.unwrap_or(line + 1);
            match (expected, found) {
                (None, None) => return None,
                (Some(expected), Some(found)) if self.same_line(expected, found) => {}
                _ => return Some(Difference { line, expected, found }),
            }
        }
    }

    /// Whether `found` is right as far as it goes, in any format, but stops short of `expected`.
    pub(crate) fn is_cut_short(expected: &str, found: &str) -> bool {
        matches!(unequal_words(expected, found), Some((Some(_), None)))
    }

    /// The lines that count, with their numbers and line ends.
    fn lines(self, output: &str) -> impl Iterator<Item = (usize, &str)> {
        let counts = move |line| self == Comparison::Exact || words(line).next().is_some();
        (1..).zip(output.split_inclusive('\n')).filter(move |&(_, line)| counts(line))
    }

    fn same_line(self, expected: &str, found: &str) -> bool {
        let marks = |line| str::chars(line).filter(|c| !c.is_whitespace() && *c != '?');
        expected == found
            || self == Comparison::Loose
                && (marks(expected).eq(marks(found)) || unequal_words(expected, found).is_none())
    }
}

impl<'a> Difference<'a> {
    /// The first word that is wrong, after the one that should stand there.
    pub fn words(&self) -> Option<(Option<&'a str>, Option<&'a str>)> {
        unequal_words(self.expected.unwrap_or(""), self.found.unwrap_or(""))
    }
}

impl fmt::Display for Difference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDTH: usize = 60;
        let pairs = self.expected.unwrap_or("").chars().zip(self.found.unwrap_or("").chars());
        let skipped = pairs.take_while(|(a, b)| a == b).count().saturating_sub(WIDTH / 2);
        let show = |line: Option<&str>| {
            let Some(line) = line else { return "nothing".to_owned() };
            let part: String = line.chars().skip(skipped).take(WIDTH).collect();
            let dots = |cut| if cut { "..." } else { "" };
            format!("{}{part:?}{}", dots(skipped > 0), dots(line.chars().count() > skipped + WIDTH))
        };
        let (line, expected, found) = (self.line, show(self.expected), show(self.found));
        write!(f, "printed {found} on line {line}, where {expected} is right")
    }
}

/// Numbers as C, Python and BASIC print them, and any other character but a blank or `?`.
fn words(line: &str) -> impl Iterator<Item = &str> {
    static WORD: LazyLock<Regex> = LazyLock::new(|| {
        let number = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?";
        Regex::new(&format!(r"{number}|[^\s?]")).expect("the pattern is valid")
    });
    WORD.find_iter(line).map(|word| word.as_str())
}

fn unequal_words<'a>(
    expected: &'a str,
    found: &'a str,
) -> Option<(Option<&'a str>, Option<&'a str>)> {
    let (mut expected, mut found) = (words(expected), words(found));
    loop {
        match (expected.next(), found.next()) {
            (None, None) => return None,
            (Some(expected), Some(found)) if same_word(expected, found) => {}
            unequal => return Some(unequal),
        }
    }
}

fn same_word(expected: &str, found: &str) -> bool {
    // Single precision holds about seven digits, and C's `%f` prints six decimals.
    const RELATIVE: f64 = 1e-5;
    const ABSOLUTE: f64 = 1e-6;
    if let (Ok(expected), Ok(found)) = (expected.parse::<i64>(), found.parse::<i64>()) {
        return expected == found;
    }
    let number =
        |word: &str| word.replace(['d', 'D'], "e").parse().ok().filter(|n: &f64| n.is_finite());
    match (number(expected), number(found)) {
        (Some(expected), Some(found)) => {
            (expected - found).abs() <= ABSOLUTE.max(RELATIVE * expected.abs())
        }
        _ => expected == found,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_comparison_names_the_first_difference() {
        let difference = |a, b| Comparison::Exact.first_difference(a, b).map(|d| d.to_string());
        assert_eq!(difference("1\n2 \n", "1\n2 \n"), None);
        let blank = r#"printed "2\n" on line 2, where "2 \n" is right"#;
        assert_eq!(difference("1\n2 \n", "1\n2\n").unwrap(), blank);
        let extra = r#"printed "\n" on line 2, where nothing is right"#;
        assert_eq!(difference("1\n", "1\n\n").unwrap(), extra);
    }

    #[test]
    fn a_loose_comparison_forgives_format_but_not_value() {
        let same = |a, b| Comparison::Loose.first_difference(a, b).is_none();
        assert!(same("Total\n10\n-0.5\n", "? \nTotal\n\n 10 \n-.5"));
        assert!(same("0.333333333333333 3", " .3333334 3.0000000"));
        assert!(same("x=2432902008176640000", "x = 2.432902D+18"));
        assert!(!same("1000000", "1000001"));
        assert!(!same("3", "3.5") && !same("3", "-3") && !same("0.5", "inf"));
        assert!(same("1 2", "12") && same("No way 0.5", "Noway.5") && same("a - 3", "a-3"));
        assert!(!same("1\n2", "1 2") && !same("1", "1\n2"));
    }
}
