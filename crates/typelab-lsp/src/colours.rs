//! Semantic tokens, by which an editor colours a document.

use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend,
};
use syntax_core::{Class, Source, Span, Word};
use typing_core::Kind;

use crate::program::{Program, Tokens};

/// In the order of the legend.
#[derive(Clone, Copy)]
enum Colour {
    Keyword,
    Type,
    Operator,
    Number,
    String,
    Comment,
    Variable,
    Parameter,
    Function,
}

const DECLARATION: u32 = 1;
const READ_ONLY: u32 = 2;

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: vec![
            SemanticTokenType::KEYWORD,
            SemanticTokenType::TYPE,
            SemanticTokenType::OPERATOR,
            SemanticTokenType::NUMBER,
            SemanticTokenType::STRING,
            SemanticTokenType::COMMENT,
            SemanticTokenType::VARIABLE,
            SemanticTokenType::PARAMETER,
            SemanticTokenType::FUNCTION,
        ],
        token_modifiers: vec![SemanticTokenModifier::DECLARATION, SemanticTokenModifier::READONLY],
    }
}

/// The tokens that touch `range`, or all of them.
pub(crate) fn tokens(program: &Program, range: Option<Range>) -> SemanticTokens {
    let (text, words) = (&program.text, &program.tokens().words);
    let to_span = |range: Range| Span::new(text.offset(range.start), text.offset(range.end));
    let wanted = range.map_or(text.source.span(), to_span);
    let mut painter = Painter { program, wanted, last: Position::default(), data: Vec::new() };
    let first = words.partition_point(|word| word.span.end <= wanted.start);
    let mut reached = words[..first].last().map_or(0, |word| word.span.end);
    for index in first..=words.len() {
        let word = words.get(index);
        let next = word.map_or(Span::at(text.source.span().end), |word| word.span);
        painter.paint_gap(Span::new(reached, next.start));
        let Some(&word) = word.filter(|word| word.span.start < wanted.end) else { break };
        if let Some((colour, modifiers)) = classify(program, word, words.get(index + 1)) {
            painter.paint(word.span, colour, modifiers);
        }
        reached = word.span.end;
    }
    SemanticTokens { result_id: None, data: painter.data }
}

/// Punctuation has no colour.
fn classify(program: &Program, word: Word, next: Option<&Word>) -> Option<(Colour, u32)> {
    let (source, lattice) = (program.source(), program.language.system().lattice);
    let text = source.slice(word.span);
    if let Some((link, facts)) = program.link(word.span).zip(program.facts.as_ref()) {
        let declaration = &facts.symbols()[link.id];
        let declares = if declaration.name.span == word.span { DECLARATION } else { 0 };
        return Some(match declaration.kind {
            Kind::Parameter => (Colour::Parameter, declares),
            Kind::Constant => (Colour::Variable, declares | READ_ONLY),
            kind if kind.is_callable() => (Colour::Function, declares),
            _ => (Colour::Variable, declares),
        });
    }
    let colour = match word.class {
        Class::Keyword if lattice.types().any(|ty| lattice.name(ty) == text) => Colour::Type,
        Class::Keyword => Colour::Keyword,
        Class::Number => Colour::Number,
        Class::String => Colour::String,
        Class::Name if next.is_some_and(|next| source.slice(next.span) == "(") => Colour::Function,
        Class::Name => Colour::Variable,
        _ if text.contains([';', ',', '.', ':', '(', ')', '[', ']', '{', '}']) => return None,
        _ => Colour::Operator,
    };
    Some((colour, 0))
}

struct Painter<'a> {
    program: &'a Program,
    wanted: Span,
    /// The start of the last token, from which the next is counted.
    last: Position,
    data: Vec<SemanticToken>,
}

impl Painter<'_> {
    /// What lies between two tokens is blank, a comment or a lexical error.
    fn paint_gap(&mut self, gap: Span) {
        let faults = &self.program.tokens().faults;
        let inside = &faults[faults.partition_point(|fault| fault.start < gap.start)..];
        let inside = inside.iter().copied().take_while(|fault| fault.end <= gap.end);
        let mut start = gap.start;
        for fault in inside.chain([Span::at(gap.end)]) {
            let piece = Span::new(start, fault.start);
            let text = self.program.source().slice(piece);
            // Bad characters that follow one another are reported only once.
            let is_clean = || Tokens::of(self.program.language, &Source::new("", text)).is_empty();
            if !text.trim().is_empty() && (faults.is_empty() || is_clean()) {
                self.paint(piece, Colour::Comment, 0);
            }
            start = fault.end;
        }
    }

    /// A token may not span lines, so each line gets its own, without the blanks at its ends.
    fn paint(&mut self, span: Span, colour: Colour, modifiers: u32) {
        let mut line_start = span.start;
        for line in self.program.source().slice(span).split('\n') {
            let indent = line.len() - line.trim_start().len();
            let piece = Span::of(line_start + indent as u32, line.trim());
            line_start += line.len() as u32 + 1;
            if piece.is_empty() || piece.end <= self.wanted.start || piece.start >= self.wanted.end
            {
                continue;
            }
            let Range { start, end } = self.program.text.range(piece);
            let from = if start.line == self.last.line { self.last.character } else { 0 };
            self.data.push(SemanticToken {
                delta_line: start.line - self.last.line,
                delta_start: start.character - from,
                length: end.character - start.character,
                token_type: colour as u32,
                token_modifiers_bitset: modifiers,
            });
            self.last = start;
        }
    }
}
