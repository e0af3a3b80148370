//! What listings call the kinds of token. The course fixes no format for them.

use std::borrow::Cow;

use syntax_core::{Class, Word};

pub(super) fn kind(word: &Word) -> Cow<'static, str> {
    Cow::Borrowed(match word.class {
        Class::Keyword => "keyword",
        Class::Name => "ID",
        Class::Number => "NUM",
        Class::String => "STRING",
        _ => "symbol",
    })
}
