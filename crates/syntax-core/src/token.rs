//! Tokens, and the macro with which a language declares its own.

use std::fmt::Debug;

use logos::Logos;

use crate::name::Symbol;
use crate::span::Span;

/// The broad sorts of token that every language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// A reserved word.
    Keyword,
    /// An operator or a punctuation mark.
    Symbol,
    /// A name. It is interned.
    Name,
    /// A numeric literal.
    Number,
    /// A string literal.
    String,
}

/// A language's kinds of token. The [`tokens!`](crate::tokens) macro implements this.
pub trait TokenKind:
    for<'a> Logos<'a, Source = str, Error = (), Extras = ()> + Copy + Eq + Debug + Send + 'static
{
    /// Every kind.
    const ALL: &'static [Self];

    /// The broad sort.
    fn class(self) -> Class;

    /// The name of the variant, as listings show it.
    fn name(self) -> &'static str;

    /// How a keyword or symbol is written, or else what a person would call the kind: "a name".
    fn text(self) -> &'static str;
}

/// What a parser receives: a kind, and for a name its symbol.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<K>(pub K, pub Symbol);

/// A token of any language, for listings and editors.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Word {
    /// The language's name for the kind of token.
    pub kind: &'static str,
    /// The broad sort.
    pub class: Class,
    /// Where it stands.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<K> {
    pub(crate) kind: K,
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

impl<K> Token<K> {
    /// A token that the program lacks at `offset`.
    pub(crate) fn supplied(kind: K, offset: u32) -> Token<K> {
        Token { kind, symbol: Symbol::default(), span: Span::at(offset) }
    }
}

/// Declares a language's `Token` enum with its logos lexer.
///
/// ```
/// syntax_core::tokens! {
///     #[logos(skip r"[ \t\n]+")]
///     keywords { Let = "let", }
///     symbols { Equal = "=", }
///     patterns {
///         #[regex("[a-z]+")]
///         Name: Name = "a name",
///     }
/// }
///
/// let kinds: Result<Vec<Token>, ()> = <Token as logos::Logos>::lexer("let letter =").collect();
/// assert_eq!(kinds, Ok(vec![Token::Let, Token::Name, Token::Equal]));
/// ```
#[macro_export]
macro_rules! tokens {
    (
        $(#[$($setting:tt)*])*
        keywords { $($(#[$($keyword_extra:tt)*])* $keyword:ident = $word:tt,)* }
        symbols { $($(#[$($symbol_extra:tt)*])* $symbol:ident = $mark:tt,)* }
        patterns { $($(#[$($pattern:tt)*])* $kind:ident: $class:ident = $called:tt,)* }
    ) => {
        #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$($setting)*])*
        pub(crate) enum Token {
            $(#[token($word)] $(#[$($keyword_extra)*])* $keyword,)*
            $(#[token($mark)] $(#[$($symbol_extra)*])* $symbol,)*
            $($(#[$($pattern)*])* $kind,)*
        }

        impl $crate::TokenKind for Token {
            const ALL: &'static [Token] =
                &[$(Token::$symbol,)* $(Token::$kind,)* $(Token::$keyword,)*];

            #[inline]
            fn class(self) -> $crate::Class {
                match self {
                    $(Token::$keyword => $crate::Class::Keyword,)*
                    $(Token::$symbol => $crate::Class::Symbol,)*
                    $(Token::$kind => $crate::Class::$class,)*
                }
            }

            fn name(self) -> &'static str {
                match self {
                    $(Token::$keyword => stringify!($keyword),)*
                    $(Token::$symbol => stringify!($symbol),)*
                    $(Token::$kind => stringify!($kind),)*
                }
            }

            fn text(self) -> &'static str {
                match self {
                    $(Token::$keyword => $word,)*
                    $(Token::$symbol => $mark,)*
                    $(Token::$kind => $called,)*
                }
            }
        }
    };
}
