//! What a language tells the shared scanner and parser about itself.

use lalrpop_util::state_machine::ParserDefinition;

use crate::fault::Fault;
use crate::recovery::Slip;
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
pub trait Grammar: Default {
    /// The language's kinds of token.
    type Token: TokenKind;

    /// Sets of tokens that a person would name as one, such as "an expression". A set is named
    /// when its first token and at least one more are expected. Earlier sets go first.
    const GROUPS: &'static [(&'static str, &'static [Self::Token])];

    /// Explains text that the lexer rejected. `None` gets a general message.
    const FAULT: fn(&str) -> Option<Fault<Self::Token>>;

    /// Advice for a syntax error, if it is a mistake that the language's users often make.
    const HINT: fn(&Slip<Self::Token>) -> Option<&'static str>;

    /// The generated parser, set up to fill this tree.
    fn machine(&mut self) -> impl Machine<Self::Token>;

    /// A token that may be left out here unless parsing is strict.
    fn omissible(_slip: &Slip<Self::Token>) -> Option<Self::Token> {
        None
    }
}
