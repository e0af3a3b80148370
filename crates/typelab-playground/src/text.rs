//! A program from the page, and the way between its byte offsets and JavaScript's.

use std::cell::OnceCell;
use std::sync::Arc;

use driver::assist::Draft;
use driver::{Analysis, Language};
use syntax_core::{Source, Span};
use typing_core::Record;
use typing_core::proof::Proof;

use crate::limits;

/// Where a stretch starts and ends, in UTF-16 units.
pub(crate) type Place = [u32; 2];

/// One version of a program. What takes work to find is kept for the next request.
pub(crate) struct Text {
    pub(crate) language: &'static Language,
    pub(crate) source: Arc<Source>,
    /// The offsets in bytes and in units at the start, and after each character outside ASCII.
    /// In between, the two advance together.
    anchors: Vec<(u32, u32)>,
    draft: OnceCell<Draft>,
    proof: OnceCell<Option<Proof>>,
}

impl Text {
    pub(crate) fn new(language: &'static Language, code: &str) -> Text {
        let source = Arc::new(Source::new(format!("program.{}", language.name()), code));
        // The source drops byte-order marks at its start, and the editor keeps them.
        let mut units = code.chars().take_while(|&it| it == '\u{FEFF}').count() as u32;
        let mut anchors = vec![(0, units)];
        for (at, character) in source.text().char_indices() {
            units += character.len_utf16() as u32;
            if !character.is_ascii() {
                anchors.push(((at + character.len_utf8()) as u32, units));
            }
        }
        Text { language, source, anchors, draft: OnceCell::new(), proof: OnceCell::new() }
    }

    pub(crate) fn analyze(&self, record: Record) -> Analysis<'_> {
        self.language.analyze(&self.source, limits::checking().recording(record))
    }

    pub(crate) fn draft(&self) -> &Draft {
        let make = || Draft::new(self.language, self.source.clone(), limits::checking());
        self.draft.get_or_init(make)
    }

    /// The derivation, if the program parses.
    pub(crate) fn proof(&self) -> Option<&Proof> {
        self.proof.get_or_init(|| self.analyze(Record::Derivation).proof().cloned()).as_ref()
    }

    /// For an empty `span`, the first token from there on. Any other span stays as it is.
    pub(crate) fn token_at(&self, span: Span) -> Span {
        let words = self.draft().words();
        match words.get(words.partition_point(|word| word.span.end <= span.start)) {
            Some(word) if span.is_empty() => word.span,
            _ => span,
        }
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        [span.start, span.end.max(span.start)].map(|offset| {
            let offset = self.source.text().floor_char_boundary(offset as usize) as u32;
            let (bytes, units) =
                self.anchors[self.anchors.partition_point(|it| it.0 <= offset) - 1];
            units + (offset - bytes)
        })
    }

    /// The byte offset of the page's offset `at`.
    pub(crate) fn offset(&self, at: u32) -> u32 {
        let passed = self.anchors.partition_point(|it| it.1 <= at);
        let (bytes, units) = self.anchors[passed.saturating_sub(1)];
        let offset = bytes.saturating_add(at.saturating_sub(units));
        self.source.text().floor_char_boundary(offset as usize) as u32
    }
}
