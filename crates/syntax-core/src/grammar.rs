//! What a language tells the shared scanner and parser about itself.

use lalrpop_util::state_machine::ParserDefinition;

use crate::fault::{BadText, Fault};
use crate::recovery::{Remedy, Slip};
use crate::token::{Lexeme, TokenKind};

/// The state machine that LALRPOP generates from a grammar over tokens of kind `K`.
pub trait Machine<K>:
    ParserDefinition<Token = Lexeme<K>, Location = u32, StateIndex: Into<i32>>
{
}

impl<K, M> Machine<K> for M where
    M: ParserDefinition<Token = Lexeme<K>, Location = u32, StateIndex: Into<i32>>
{
}

/// A language's syntax, implemented by its tree.
///
/// Only [`Token`](Self::Token) and [`machine`](Self::machine) are needed for messages, recovery
/// and fixes. The other items add what only the language's teacher can know.
pub trait Grammar: Default {
    /// The language's kinds of token.
    type Token: TokenKind;

    /// Sets of tokens that a person would name as one, such as "an expression". A set is named
    /// when its first token and at least one more are expected. Earlier sets go first.
    const GROUPS: &'static [(&'static str, &'static [Self::Token])] = &[];

    /// Explains text that the lexer rejected. `None` gets a general message.
    const FAULT: fn(&str) -> Option<Fault<Self::Token>> = |_| None;

    /// Advice for a syntax error, if it is a mistake that the language's users often make.
    const HINT: fn(&Slip<Self::Token>) -> Option<&'static str> = |_| None;

    /// The repair for a syntax error, where recovery would guess wrong or would not dare.
    const REMEDY: fn(&Slip<Self::Token>) -> Option<Remedy> = |_| None;

    /// The generated parser, set up to fill this tree.
    fn machine(&mut self) -> impl Machine<Self::Token>;

    /// Like [`FAULT`](Self::FAULT), for a language that looks at the neighbours of the text too.
    fn fault(bad: &BadText<Self::Token>) -> Option<Fault<Self::Token>> {
        Self::FAULT(bad.text)
    }

    /// A token that may be left out here unless parsing is strict.
    fn omissible(_slip: &Slip<Self::Token>) -> Option<Self::Token> {
        None
    }
}
