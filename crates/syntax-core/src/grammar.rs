//! What a language tells the shared scanner and parser about itself.

use lalrpop_util::state_machine::ParserDefinition;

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

    /// The generated parser, set up to fill this tree.
    fn machine(&mut self) -> impl Machine<Self::Token>;

    /// Explains `text`, which the lexer rejected. `None` gets a general message.
    fn fault(text: &str) -> Option<Fault<Self::Token>>;

    /// Advice for a syntax error, if it is a mistake that the language's users often make.
    fn hint(slip: &Slip<Self::Token>) -> Option<&'static str>;

    /// A token that may be left out here unless parsing is strict.
    fn omissible(_slip: &Slip<Self::Token>) -> Option<Self::Token> {
        None
    }
}

/// A lexical error.
#[derive(Debug)]
pub struct Fault<K> {
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) meant: Option<K>,
}

impl<K> Fault<K> {
    /// A fault with this headline. Parsing goes on as if the text were not there.
    pub fn new(message: impl Into<String>) -> Fault<K> {
        Fault { message: message.into(), help: None, meant: None }
    }

    /// Says what to do.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Fault<K> {
        Fault { help: Some(help.into()), ..self }
    }

    /// Lets parsing go on as if the text were this token.
    #[must_use]
    pub fn meant(self, kind: K) -> Fault<K> {
        Fault { meant: Some(kind), ..self }
    }
}
