//! One version of a document, analysed.

use std::cell::OnceCell;

use driver::{Findings, Language, Options, Verdict};
use lsp_types::Position;
use syntax_core::{Class, Diagnostics, Source, Span, Word};
use typing_core::{DeclId, Facts, Record};

use crate::text::Text;

/// A text with all that its language can say about it, even if it is half written.
pub(crate) struct Program {
    pub(crate) language: &'static Language,
    pub(crate) text: Text,
    pub(crate) options: Options,
    pub(crate) verdict: Verdict,
    pub(crate) diagnostics: Diagnostics,
    /// What the checker says after a syntax error. It is too unsure to show.
    pub(crate) unconfirmed: Diagnostics,
    pub(crate) facts: Option<Facts>,
    /// Diagnostics need neither of these, so they wait for a request.
    tokens: OnceCell<Tokens>,
    links: OnceCell<Vec<Link>>,
}

/// The tokens of a text, and the places of its lexical errors.
pub(crate) struct Tokens {
    pub(crate) words: Vec<Word>,
    pub(crate) faults: Vec<Span>,
}

/// A name in the text, and the declaration that it uses or makes.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) span: Span,
    pub(crate) id: DeclId,
}

impl Tokens {
    pub(crate) fn of(language: &Language, source: &Source) -> Tokens {
        let mut diagnostics = Diagnostics::default();
        let words = language.words(source, &mut diagnostics);
        Tokens { words, faults: diagnostics.all().iter().map(|fault| fault.span).collect() }
    }

    /// Whether the text holds nothing but blanks and comments.
    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty() && self.faults.is_empty()
    }
}

impl Program {
    pub(crate) fn new(language: &'static Language, text: Text, options: Options) -> Program {
        let analysis = language.analyze(&text.source, options.tolerant().recording(Record::Facts));
        let verdict = analysis.verdict();
        let Findings { diagnostics, unconfirmed, facts, .. } = analysis.into_findings();
        let (tokens, links) = Default::default();
        Program { language, text, options, verdict, diagnostics, unconfirmed, facts, tokens, links }
    }

    pub(crate) fn source(&self) -> &Source {
        &self.text.source
    }

    pub(crate) fn tokens(&self) -> &Tokens {
        self.tokens.get_or_init(|| Tokens::of(self.language, self.source()))
    }

    /// The linked names in the order of the text, without those that recovery supplied.
    pub(crate) fn links(&self) -> &[Link] {
        self.links.get_or_init(|| {
            let all = self.facts.iter().flat_map(|facts| {
                facts.links().filter(|&(span, id)| {
                    !span.is_empty() && !facts.symbols()[id].name.span.is_empty()
                })
            });
            let mut links: Vec<Link> = all.map(|(span, id)| Link { span, id }).collect();
            links.sort_by_key(|link| link.span);
            links
        })
    }

    /// The link of the name at `span`.
    pub(crate) fn link(&self, span: Span) -> Option<Link> {
        let links = self.links();
        Some(links[links.binary_search_by_key(&span, |link| link.span).ok()?])
    }

    /// The places where `id` is declared and used.
    pub(crate) fn occurrences(&self, id: DeclId) -> impl Iterator<Item = Span> {
        self.links().iter().filter(move |link| link.id == id).map(|link| link.span)
    }

    /// The token under `position`, and then the one that ends there.
    pub(crate) fn words_at(&self, position: Position) -> impl Iterator<Item = Word> {
        let (offset, words) = (self.text.offset(position), &self.tokens().words);
        let started = &words[..words.partition_point(|word| word.span.start <= offset)];
        started.iter().rev().take_while(move |word| word.span.end >= offset).copied()
    }

    /// The name that a cursor at `position` touches.
    pub(crate) fn name_at(&self, position: Position) -> Option<Word> {
        self.words_at(position).find(|word| word.class == Class::Name)
    }

    /// The link of the name that a cursor at `position` touches.
    pub(crate) fn link_at(&self, position: Position) -> Option<(Link, &Facts)> {
        self.link(self.name_at(position)?.span).zip(self.facts.as_ref())
    }
}
