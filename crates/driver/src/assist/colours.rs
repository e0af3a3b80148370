//! The colour of each token and comment.

use syntax_core::{Class, Source, Span, Word};
use typing_core::Kind;

use super::{Draft, Tokens};

/// What a stretch of text is, as far as colours tell things apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Colour {
    Keyword,
    Type,
    Operator,
    Number,
    String,
    Comment,
    Variable,
    Parameter,
    Function,
    Constant,
}

/// A token or a comment, with its colour.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Coloured {
    /// Where it stands. It may span lines, and a comment includes the blanks around it.
    pub span: Span,
    /// Its colour.
    pub colour: Colour,
    /// Whether it is a name at the place where it is declared.
    pub declares: bool,
}

impl Draft {
    /// The colours of what touches `wanted`, in order. Punctuation and faulty text have none.
    pub fn colours(&self, wanted: Span) -> Vec<Coloured> {
        let (words, mut colours) = (self.words(), Vec::new());
        let first = words.partition_point(|word| word.span.end <= wanted.start);
        let mut reached = words[..first].last().map_or(0, |word| word.span.end);
        for index in first..=words.len() {
            let word = words.get(index);
            let next = word.map_or(self.source.span().end, |word| word.span.start);
            self.add_comments(Span::new(reached, next), &mut colours);
            let Some(&word) = word.filter(|word| word.span.start < wanted.end) else { break };
            colours.extend(self.classify(word, words.get(index + 1)));
            reached = word.span.end;
        }
        colours
    }

    fn classify(&self, word: Word, next: Option<&Word>) -> Option<Coloured> {
        let Word { span, class, .. } = word;
        if let Some((link, facts)) = self.link(span).zip(self.facts.as_ref()) {
            let declaration = &facts.symbols()[link.id];
            let colour = match declaration.kind {
                Kind::Parameter => Colour::Parameter,
                Kind::Constant => Colour::Constant,
                kind if kind.is_callable() => Colour::Function,
                _ => Colour::Variable,
            };
            return Some(Coloured { span, colour, declares: declaration.name.span == span });
        }
        let (text, lattice) = (self.source.slice(span), self.language.system().lattice);
        let is_called = || next.is_some_and(|next| self.source.slice(next.span) == "(");
        let colour = match class {
            Class::Keyword if lattice.types().any(|ty| lattice.name(ty) == text) => Colour::Type,
            Class::Keyword => Colour::Keyword,
            Class::Number => Colour::Number,
            Class::String => Colour::String,
            Class::Name if is_called() => Colour::Function,
            Class::Name => Colour::Variable,
            _ if text.contains([';', ',', '.', ':', '(', ')', '[', ']', '{', '}']) => return None,
            _ => Colour::Operator,
        };
        Some(Coloured { span, colour, declares: false })
    }

    /// What lies between two tokens is blank, a comment or a lexical error.
    fn add_comments(&self, gap: Span, colours: &mut Vec<Coloured>) {
        let faults = &self.tokens().faults;
        let inside = &faults[faults.partition_point(|fault| fault.start < gap.start)..];
        let inside = inside.iter().copied().take_while(|fault| fault.end <= gap.end);
        let mut start = gap.start;
        for fault in inside.chain([Span::at(gap.end)]) {
            let span = Span::new(start, fault.start);
            let text = self.source.slice(span);
            // Bad characters that follow one another are reported only once.
            let is_clean = || Tokens::of(self.language, &Source::new("", text)).is_empty();
            if !text.trim().is_empty() && (faults.is_empty() || is_clean()) {
                colours.push(Coloured { span, colour: Colour::Comment, declares: false });
            }
            start = fault.end;
        }
    }
}
