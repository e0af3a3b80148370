//! How other languages spell the same thing. A spelling is offered if the lexer at hand takes it.

use logos::Logos;

use crate::fault::closest_keyword;
use crate::fix::is_word_part;
use crate::token::{Class, TokenKind};

/// What people write, and what may be meant. An empty spelling means that the word is spare.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &[&str])] = &[
    (":=", &["="]), ("<-", &["="]), ("←", &["="]), ("=", &["==", "eq", ":="]),
    ("==", &["eq", "="]), ("===", &["==", "eq"]), ("eq", &["=="]), ("gt", &[">"]), ("grt", &[">"]),
    ("<=", &["=<"]), ("=<", &["<="]), ("≤", &["<=", "=<"]), ("=>", &[">="]), ("≥", &[">="]),
    ("<>", &["!="]), ("!=", &["<>"]), ("!==", &["!=", "<>"]), ("≠", &["!=", "<>"]),
    ("&&", &["and"]), ("||", &["or"]), ("!", &["not"]), ("and", &["&&"]), ("or", &["||"]),
    ("+", &["plus"]), ("add", &["plus"]), ("-", &["minus"]), ("sub", &["minus"]),
    ("*", &["mult"]), ("×", &["*", "mult"]), ("mul", &["mult"]), ("mult", &["mul"]),
    ("times", &["mult", "mul"]), ("/", &["div"]), ("÷", &["/", "div"]), ("div", &["/"]),
    ("%", &["mod"]), ("mod", &["%"]),
    ("elif", &["else if"]), ("elsif", &["else if"]), ("elseif", &["else if"]),
    ("procedure", &["proc"]), ("integer", &["int"]), ("boolean", &["bool"]), ("str", &["string"]),
    ("print", &["put"]), ("then", &[""]), ("do", &[""]),
];

/// Another spelling of the first `length` bytes of some text.
pub(crate) struct Synonym<K> {
    pub(crate) length: usize,
    pub(crate) spelling: &'static str,
    pub(crate) kinds: Vec<K>,
}

/// What the language with tokens `K` has for the start of `text`.
pub(crate) fn of<K: TokenKind>(text: &str) -> impl Iterator<Item = Synonym<K>> {
    let is_whole = |written: &str| {
        text.split_at_checked(written.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(written)
                && !(written.ends_with(is_word_part) && rest.starts_with(is_word_part))
        })
    };
    let rows = SYNONYMS.iter().filter(move |(written, _)| is_whole(written));
    rows.flat_map(|&(written, spellings)| {
        spellings.iter().filter_map(move |&spelling| {
            let kinds = kinds_of::<K>(spelling)?;
            // `==` is no spelling in a language that reads it as two `=`.
            let is_spelt_so = kinds.iter().map(|kind| kind.text()).eq(spelling.split_whitespace());
            is_spelt_so.then_some(Synonym { length: written.len(), spelling, kinds })
        })
    })
}

/// The keywords that the name `word` probably stands for, in the language with tokens `K`.
pub fn keyword_for<K: TokenKind>(word: &str) -> Option<&'static str> {
    let is_keyword = |kind: &K| kind.class() == Class::Keyword;
    let synonym = of::<K>(word).find(|found| found.kinds.first().is_some_and(is_keyword));
    if let Some(synonym) = synonym {
        return Some(synonym.spelling);
    }
    let keyword = closest_keyword::<K>(word)?.text();
    (word.len() > 3 || keyword.eq_ignore_ascii_case(word)).then_some(keyword)
}

/// The tokens of `text`, unless it has a lexical error.
pub(crate) fn kinds_of<K: TokenKind>(text: &str) -> Option<Vec<K>> {
    <K as Logos>::lexer(text).collect::<Result<_, _>>().ok()
}
