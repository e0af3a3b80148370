//! Lexical errors, and the wording of those that several languages have.

use logos::Lexer;

use crate::token::{Class, TokenKind};
use crate::wording::{Suggester, quoted};

/// What is wrong with some text that is not a token.
#[derive(Debug)]
pub struct Fault<K> {
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) meant: Option<K>,
    /// The one character that is at fault, if it is not the whole text.
    pub(crate) culprit: Option<char>,
    /// What to write in its place.
    pub(crate) spelling: Option<String>,
    pub(crate) is_guess: bool,
    pub(crate) is_comment: bool,
    pub(crate) is_use: bool,
}

/// Text that is not a token, and what stands around it.
#[derive(Debug)]
#[non_exhaustive]
pub struct BadText<'a, K> {
    /// The text.
    pub text: &'a str,
    /// The token before it.
    pub previous: Option<K>,
    /// The rest of the program.
    pub following: &'a str,
}

impl<'a, K> BadText<'a, K> {
    pub(crate) fn alone(text: &'a str) -> BadText<'a, K> {
        BadText { text, previous: None, following: "" }
    }

    /// Whether `mark` comes next, after any blanks.
    pub fn is_followed_by(&self, mark: &str) -> bool {
        self.following.trim_ascii_start().starts_with(mark)
    }
}

impl<K: TokenKind> Fault<K> {
    /// A fault with this headline. Parsing goes on as if the text were not there.
    pub fn new(message: impl Into<String>) -> Fault<K> {
        Fault {
            message: message.into(),
            help: None,
            meant: None,
            culprit: None,
            spelling: None,
            is_guess: false,
            is_comment: false,
            is_use: false,
        }
    }

    /// "invalid `what` `text`", with `help`.
    pub fn invalid(what: &str, text: &str, help: impl Into<String>) -> Fault<K> {
        Fault::new(format!("invalid {what} {}", quoted(text))).help(help)
    }

    /// A string or comment that lacks its `closer`.
    pub fn unclosed(what: &str, closer: &str) -> Fault<K> {
        Fault::new(format!("this {what} is never closed")).help(format!("end it with `{closer}`"))
    }

    /// A number above `largest`.
    pub fn too_large(text: &str, largest: &str) -> Fault<K> {
        Fault::new(format!("the number {} is too large", quoted(text)))
            .help(format!("the largest is {largest}"))
    }

    /// A comment in a language that has none, if `text` starts like one.
    pub fn comment(text: &str, language: &str) -> Option<Fault<K>> {
        let is_comment = ["//", "/*", "#", "(*", "-- "].iter().any(|mark| text.starts_with(mark));
        let message = || format!("{language} has no comments");
        is_comment.then(|| Fault::foreign_comment(message(), "delete the comment"))
    }

    /// A comment in the style of another language. The scanner finds its end, and its fix.
    pub fn foreign_comment(message: impl Into<String>, help: impl Into<String>) -> Fault<K> {
        Fault { is_comment: true, ..Fault::new(message).help(help) }
    }

    /// A keyword with capitals in it, if `text` is one.
    pub fn miscased(text: &str) -> Option<Fault<K>> {
        let keyword =
            closest_keyword::<K>(text).filter(|kind| kind.text().eq_ignore_ascii_case(text))?;
        Some(
            Fault::invalid("word", text, format!("case matters: write `{}`", keyword.text()))
                .meant(keyword)
                .write(keyword.text()),
        )
    }

    /// A misspelt keyword, if `text` looks like one.
    pub fn misspelt(text: &str) -> Option<Fault<K>> {
        let keyword = closest_keyword::<K>(text).filter(|_| text.len() > 3)?;
        Some(
            Fault::invalid("word", text, format!("did you mean `{}`?", keyword.text()))
                .meant(keyword)
                .write(keyword.text()),
        )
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

    /// Gives the fix: what to write instead, which may be nothing. A name that is
    /// [meant](Self::meant) is renamed everywhere, and gets a number if `spelling` is taken.
    #[must_use]
    pub fn write(self, spelling: impl Into<String>) -> Fault<K> {
        Fault { spelling: Some(spelling.into()), ..self }
    }

    /// Says whether an invalid name is used here, and not declared. If its first place is a use,
    /// then a name that is already spelt as [`write`](Self::write) says is the one that was meant.
    #[must_use]
    pub fn used(self, is_use: bool) -> Fault<K> {
        Fault { is_use, ..self }
    }

    /// Like [`write`](Self::write), for a guess that a person should confirm.
    #[must_use]
    pub fn suggest(self, spelling: impl Into<String>) -> Fault<K> {
        Fault { is_guess: true, ..self.write(spelling) }
    }
}

/// A logos callback for a pattern that matches a mistake, such as an unclosed string. The whole
/// match becomes one lexical error, which [`Grammar::FAULT`](crate::Grammar::FAULT) explains.
pub fn invalid<K: TokenKind>(_: &mut Lexer<K>) -> bool {
    false
}

/// A logos callback that accepts a run of digits if its value fits in 32 signed bits.
#[inline]
pub fn fits_i32<K: TokenKind>(lexer: &mut Lexer<K>) -> bool {
    lexer.span().len() < 10 || lexer.slice().parse::<i32>().is_ok()
}

/// A logos callback that accepts a run of digits if its value fits in 64 signed bits.
#[inline]
pub fn fits_i64<K: TokenKind>(lexer: &mut Lexer<K>) -> bool {
    lexer.span().len() < 19 || lexer.slice().parse::<i64>().is_ok()
}

/// A logos callback that accepts a number if its value is a finite double.
#[inline]
pub fn is_finite<K: TokenKind>(lexer: &mut Lexer<K>) -> bool {
    lexer.span().len() < 300 || lexer.slice().parse().is_ok_and(f64::is_finite)
}

pub(crate) fn closest_keyword<K: TokenKind>(word: &str) -> Option<K> {
    let keywords = K::ALL.iter().filter(|kind| kind.class() == Class::Keyword);
    Suggester::default().closest(word, keywords.map(|&kind| (kind.text(), kind)))
}
