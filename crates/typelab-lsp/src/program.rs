//! One version of a document, analysed.

use std::ops::Deref;

use driver::assist::Draft;
pub(crate) use driver::assist::Link;
use driver::{Language, Options};
use lsp_types::Position;
use syntax_core::{Class, Word};
use typing_core::Facts;

use crate::text::Text;

/// A [`Draft`] that also knows the client's positions.
pub(crate) struct Program {
    draft: Draft,
    pub(crate) text: Text,
    pub(crate) options: Options,
}

impl Program {
    pub(crate) fn new(language: &'static Language, text: Text, options: Options) -> Program {
        Program { draft: Draft::new(language, text.source.clone(), options), text, options }
    }

    /// The name that a cursor at `position` touches.
    pub(crate) fn name_at(&self, position: Position) -> Option<Word> {
        self.words_at(self.text.offset(position)).find(|word| word.class == Class::Name)
    }

    /// The link of the name that a cursor at `position` touches.
    pub(crate) fn link_at(&self, position: Position) -> Option<(Link, &Facts)> {
        self.link(self.name_at(position)?.span).zip(self.facts.as_ref())
    }
}

impl Deref for Program {
    type Target = Draft;

    fn deref(&self) -> &Draft {
        &self.draft
    }
}
