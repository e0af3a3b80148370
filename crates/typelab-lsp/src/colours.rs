//! Semantic tokens, by which an editor colours a document.

use driver::assist::{Colour, Coloured};
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend,
};
use syntax_core::Span;

use crate::program::Program;

/// The token types, each with the colour that it stands for.
const LEGEND: [(Colour, SemanticTokenType); 9] = [
    (Colour::Keyword, SemanticTokenType::KEYWORD),
    (Colour::Type, SemanticTokenType::TYPE),
    (Colour::Operator, SemanticTokenType::OPERATOR),
    (Colour::Number, SemanticTokenType::NUMBER),
    (Colour::String, SemanticTokenType::STRING),
    (Colour::Comment, SemanticTokenType::COMMENT),
    (Colour::Variable, SemanticTokenType::VARIABLE),
    (Colour::Parameter, SemanticTokenType::PARAMETER),
    (Colour::Function, SemanticTokenType::FUNCTION),
];

const DECLARATION: u32 = 1;
const READ_ONLY: u32 = 2;

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: LEGEND.map(|(_, token_type)| token_type).into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION, SemanticTokenModifier::READONLY],
    }
}

/// The tokens that touch `range`, or all of them.
pub(crate) fn tokens(program: &Program, range: Option<Range>) -> SemanticTokens {
    let text = &program.text;
    let to_span = |range: Range| Span::new(text.offset(range.start), text.offset(range.end));
    let wanted = range.map_or(text.source.span(), to_span);
    let mut painter = Painter { program, wanted, last: Position::default(), data: Vec::new() };
    program.colours(wanted).into_iter().for_each(|coloured| painter.paint(coloured));
    SemanticTokens { result_id: None, data: painter.data }
}

/// The token type and the modifiers. To the protocol, a constant is a variable that is read-only.
fn encode(Coloured { colour, declares, .. }: Coloured) -> Option<(u32, u32)> {
    let (colour, read_only) = match colour {
        Colour::Constant => (Colour::Variable, READ_ONLY),
        other => (other, 0),
    };
    let token_type = LEGEND.iter().position(|(listed, _)| *listed == colour)?;
    Some((token_type as u32, read_only | if declares { DECLARATION } else { 0 }))
}

struct Painter<'a> {
    program: &'a Program,
    wanted: Span,
    /// The start of the last token, from which the next is counted.
    last: Position,
    data: Vec<SemanticToken>,
}

impl Painter<'_> {
    /// A token may not span lines, so each line gets its own, without the blanks at its ends.
    fn paint(&mut self, coloured: Coloured) {
        let Some((token_type, modifiers)) = encode(coloured) else { return };
        let span = coloured.span;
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
                token_type,
                token_modifiers_bitset: modifiers,
            });
            self.last = start;
        }
    }
}
