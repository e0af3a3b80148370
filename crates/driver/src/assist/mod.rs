//! What an editor shows about a text that may be half written: colours, hovers and completions.
//!
//! Nothing here knows a syntax tree or a protocol. It all comes from a language's tokens, and from
//! the links, types and scopes that its checker records.

mod colours;
mod completion;
mod hover;

use std::cell::OnceCell;
use std::sync::Arc;

pub use colours::{Colour, Coloured};
pub use hover::Card;
use syntax_core::{Diagnostics, Source, Span, Word};
use typing_core::{DeclId, Facts, Record};

use crate::{Findings, Language, Options, Verdict};

/// One version of a text, with all that its language can say about it.
pub struct Draft {
    /// Its language.
    pub language: &'static Language,
    /// The judgement on it.
    pub verdict: Verdict,
    /// The errors, first one first, and then the warnings.
    pub diagnostics: Diagnostics,
    /// What the checker says after a syntax error. It is too unsure to show.
    pub unconfirmed: Diagnostics,
    /// Symbols, links and types; after a syntax error, those of what was probably meant.
    pub facts: Option<Facts>,
    source: Arc<Source>,
    /// Diagnostics need neither of these, so they wait for a request.
    tokens: OnceCell<Tokens>,
    links: OnceCell<Vec<Link>>,
}

/// A name in the text, and the declaration that it uses or makes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Link {
    /// The name.
    pub span: Span,
    /// The declaration.
    pub id: DeclId,
}

/// The tokens of a text, and the places of its lexical errors.
struct Tokens {
    words: Vec<Word>,
    faults: Vec<Span>,
}

impl Tokens {
    fn of(language: &Language, source: &Source) -> Tokens {
        let mut diagnostics = Diagnostics::default();
        let words = language.words(source, &mut diagnostics);
        Tokens { words, faults: diagnostics.all().iter().map(|fault| fault.span).collect() }
    }

    /// Whether the text holds nothing but blanks and comments.
    fn is_empty(&self) -> bool {
        self.words.is_empty() && self.faults.is_empty()
    }
}

impl Draft {
    /// Parses and checks `source`.
    pub fn new(language: &'static Language, source: Arc<Source>, options: Options) -> Draft {
        let analysis = language.analyze(&source, options.tolerant().recording(Record::Facts));
        let verdict = analysis.verdict();
        let Findings { diagnostics, unconfirmed, facts } = analysis.into_findings();
        let (tokens, links) = Default::default();
        Draft { language, verdict, diagnostics, unconfirmed, facts, source, tokens, links }
    }

    /// The text.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The tokens.
    pub fn words(&self) -> &[Word] {
        &self.tokens().words
    }

    /// The token under `offset`, and then the one that ends there.
    pub fn words_at(&self, offset: u32) -> impl Iterator<Item = Word> {
        let words = self.words();
        let started = &words[..words.partition_point(|word| word.span.start <= offset)];
        started.iter().rev().take_while(move |word| word.span.end >= offset).copied()
    }

    /// The linked names in the order of the text, without those that recovery supplied.
    pub fn links(&self) -> &[Link] {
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
    pub fn link(&self, span: Span) -> Option<Link> {
        let links = self.links();
        Some(links[links.binary_search_by_key(&span, |link| link.span).ok()?])
    }

    /// The places where `id` is declared and used.
    pub fn occurrences(&self, id: DeclId) -> impl Iterator<Item = Span> {
        self.links().iter().filter(move |link| link.id == id).map(|link| link.span)
    }

    fn tokens(&self) -> &Tokens {
        self.tokens.get_or_init(|| Tokens::of(self.language, &self.source))
    }
}
