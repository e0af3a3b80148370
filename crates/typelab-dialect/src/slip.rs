//! Lexical and syntax errors, made by editing one line of a printed program.
//!
//! The text before an edit still begins a valid program, so the error lies no earlier. Each slip is
//! chosen so that no program can go on as the edited line does, or, if the slip is noticed on the
//! next line, as that one begins. So the line of the error is known without a parser.

use crate::print::Page;

/// One way to make a syntax error.
#[derive(Clone, Copy, Debug)]
pub struct Slip {
    /// What is wrong, as a noun phrase.
    pub what: &'static str,
    /// Whether it is an error only under `--strict`.
    pub strict: bool,
    /// The decision that makes it an error, if the course does not.
    pub decision: Option<&'static str>,
    start: &'static str,
    from: &'static str,
    to: &'static str,
    tail: &'static str,
    at_end: bool,
    noticed_at: Option<&'static str>,
}

impl Slip {
    /// Replaces the first `from` outside strings by `to`, in a line that begins with `start`.
    pub const fn new(
        what: &'static str,
        start: &'static str,
        from: &'static str,
        to: &'static str,
    ) -> Slip {
        Slip {
            what,
            strict: false,
            decision: None,
            start,
            from,
            to,
            tail: "",
            at_end: false,
            noticed_at: None,
        }
    }

    /// Also adds `tail` to the end of the line.
    pub const fn closed_by(self, tail: &'static str) -> Slip {
        Slip { tail, ..self }
    }

    /// Looks for `from` at the end of the line only.
    pub const fn at_end(self) -> Slip {
        Slip { at_end: true, ..self }
    }

    /// Edits the end of the line; the error lies on the next one, which has to begin with `start`.
    pub const fn before(self, start: &'static str) -> Slip {
        Slip { noticed_at: Some(start), ..self.at_end() }
    }

    /// Makes it an error only under `--strict`.
    pub const fn only_strict(self) -> Slip {
        Slip { strict: true, ..self }
    }

    /// Says that it is an error only by the decision of this name.
    pub const fn resting_on(self, decision: &'static str) -> Slip {
        Slip { decision: Some(decision), ..self }
    }

    /// Where in `line` the edit goes, if the slip suits it.
    fn position(&self, line: &str, next: Option<&str>) -> Option<usize> {
        let next_suits = |start| next.is_some_and(|next| next.starts_with(start));
        if !line.starts_with(self.start) || !self.noticed_at.is_none_or(next_suits) {
            None
        } else if self.at_end {
            line.strip_suffix(self.from).map(str::len)
        } else {
            line.find(self.from).filter(|&at| !line[..at].contains('"'))
        }
    }
}

impl Page {
    /// Makes one of `slips` somewhere, and blames the line of the error. `choose` picks an index
    /// below the length that it is given.
    pub fn make_slip(
        &mut self,
        slips: &[Slip],
        mut choose: impl FnMut(usize) -> usize,
    ) -> Option<Slip> {
        let code = self.code_lines();
        let sites = |slip: &Slip| -> Vec<(usize, usize, usize)> {
            let site = |(at, &(line, text)): (usize, &(usize, &str))| {
                let next = code.get(at + 1);
                let column = slip.position(text, next.map(|next| next.1))?;
                Some((line, column, if slip.noticed_at.is_some() { next?.0 } else { line }))
            };
            code.iter().enumerate().filter_map(site).collect()
        };
        let mut untried = slips.to_vec();
        while !untried.is_empty() {
            let slip = untried.swap_remove(choose(untried.len()));
            let sites = sites(&slip);
            if let Some(&(line, column, blamed)) = sites.get(choose(sites.len())) {
                let text = self.text_of(line);
                text.replace_range(column..column + slip.from.len(), slip.to);
                text.push_str(slip.tail);
                self.blame(blamed);
                return Some(slip);
            }
        }
        None
    }
}
