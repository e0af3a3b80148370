//! Keeps track of what is left of a text through several rounds of edits.

use syntax_core::{Edit, Span};

/// The stretches of the original that survive. All that lies between them is new.
pub(super) struct Patch {
    kept: Vec<Kept>,
    original_end: u32,
}

#[derive(Clone, Copy)]
struct Kept {
    /// Where it stands in the current text.
    span: Span,
    /// Where it started in the original.
    origin: u32,
}

impl Patch {
    pub(super) fn new(whole: Span) -> Patch {
        Patch { kept: vec![Kept { span: whole, origin: 0 }], original_end: whole.end }
    }

    /// The place in the original that `offset` in the current text comes from, or follows.
    pub(super) fn origin(&self, offset: u32) -> u32 {
        let before = &self.kept[..self.kept.partition_point(|kept| kept.span.start <= offset)];
        before.last().map_or(0, |kept| kept.origin + offset.min(kept.span.end) - kept.span.start)
    }

    /// Follows `edits` of the current text, which are in order and do not overlap.
    pub(super) fn apply(&mut self, edits: &[Edit]) {
        let old = std::mem::take(&mut self.kept);
        let (mut read, mut written) = (0, 0);
        for edit in edits {
            self.keep(&old, Span::new(read, edit.span.start), written);
            written += edit.span.start - read + edit.text.len() as u32;
            read = edit.span.end;
        }
        self.keep(&old, Span::new(read, u32::MAX), written);
    }

    /// Keeps what `old` has within `untouched`, which moves to `new_start`.
    fn keep(&mut self, old: &[Kept], untouched: Span, new_start: u32) {
        let first = old.partition_point(|kept| kept.span.end <= untouched.start);
        for kept in old[first..].iter().take_while(|kept| kept.span.start < untouched.end) {
            let start = kept.span.start.max(untouched.start);
            let end = kept.span.end.min(untouched.end);
            let moved = |offset: u32| offset - untouched.start + new_start;
            if start < end {
                let span = Span::new(moved(start), moved(end));
                self.kept.push(Kept { span, origin: kept.origin + start - kept.span.start });
            }
        }
    }

    /// The edits that turn the original into `current`.
    pub(super) fn edits(&self, current: &str) -> Vec<Edit> {
        let end = Kept { span: Span::at(current.len() as u32), origin: self.original_end };
        let (mut edits, mut in_original, mut in_current) = (Vec::new(), 0, 0);
        for kept in self.kept.iter().chain([&end]) {
            let gone = Span::new(in_original, kept.origin);
            let new = current.get(in_current..kept.span.start as usize).unwrap_or_default();
            if !gone.is_empty() || !new.is_empty() {
                edits.push(Edit::new(gone, new));
            }
            in_original = kept.origin + kept.span.end - kept.span.start;
            in_current = kept.span.end as usize;
        }
        edits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_of_edits_add_up_to_edits_of_the_original() {
        let edit = |start, end, text| Edit::new(Span::new(start, end), text);
        let (mut text, mut patch) = ("abcdefgh".to_owned(), Patch::new(Span::new(0, 8)));
        for round in [[edit(1, 2, "XYZ"), edit(8, 8, "!")], [edit(3, 5, "-"), edit(7, 8, "")]] {
            text = Edit::apply(&text, &round);
            patch.apply(&round);
        }
        assert_eq!(text, "aXY-degh!");
        assert_eq!(patch.edits(&text), [edit(1, 3, "XY-"), edit(5, 6, ""), edit(8, 8, "!")]);
        assert_eq!((patch.origin(2), patch.origin(6)), (1, 6));
    }
}
