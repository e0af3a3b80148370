//! Characters that come with text pasted from a PDF or a word processor.

use crate::fault::Fault;
use crate::token::{Class, TokenKind};

/// Explains `text` if one such character is what is wrong with it.
pub(super) fn fault<K: TokenKind>(text: &str) -> Option<Fault<K>> {
    // A comment or a string may hold anything.
    if text.starts_with(['{', '/', '#', '"']) {
        return None;
    }
    let (character, (name, plain)) = text.chars().find_map(|c| Some((c, describe(c)?)))?;
    let code = u32::from(character);
    let remedy = match plain {
        "" => "delete it".to_owned(),
        " " => "type an ordinary space instead".to_owned(),
        _ => format!("type `{plain}` instead"),
    };
    let fault = Fault::new(format!("invalid character: {name} (U+{code:04X}); {remedy}"))
        .help("it usually comes with text pasted from a document");
    // A quote that has no partner is as likely to be an apostrophe.
    let spelling = (plain != "\"").then(|| text.replace(character, plain));
    let meant = K::ALL.iter().copied().find(|kind| match plain {
        "\"" => kind.class() == Class::String,
        _ => kind.text() == plain,
    });
    Some(Fault { meant, culprit: Some(character), spelling, ..fault })
}

/// The title of the fix for `character`.
pub(super) fn title(character: char) -> String {
    match describe(character).unwrap_or_default() {
        (name, "") => format!("delete the {name}"),
        (name, " ") => format!("write a space for the {name}"),
        (name, plain) => format!("write `{plain}` for the {name}"),
    }
}

/// The character's name, and what to type in its place.
fn describe(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{A0}' | '\u{202F}' | '\u{2007}' => ("no-break space", " "),
        '\u{2000}'..='\u{200A}' | '\u{205F}' | '\u{3000}' => ("typographic space", " "),
        '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => ("zero-width space", ""),
        '\u{200E}' | '\u{200F}' => ("invisible direction mark", ""),
        '\u{AD}' => ("soft hyphen", ""),
        '\u{85}' | '\u{2028}' | '\u{2029}' => ("Unicode line separator", " "),
        '“' => ("typographic quote `“`", "\""),
        '”' => ("typographic quote `”`", "\""),
        '„' => ("typographic quote `„`", "\""),
        '‘' => ("typographic quote `‘`", "\""),
        '’' => ("typographic quote `’`", "\""),
        '–' => ("en dash `–`", "-"),
        '—' => ("em dash `—`", "-"),
        '−' => ("minus sign `−`", "-"),
        '\u{2010}'..='\u{2012}' | '\u{2015}' => ("typographic dash", "-"),
        '∗' => ("asterisk operator `∗`", "*"),
        'ﬀ' => ("ligature `ﬀ`", "ff"),
        '；' | '\u{37E}' => ("look-alike semicolon", ";"),
        '，' => ("full-width comma", ","),
        '（' => ("full-width parenthesis", "("),
        '）' => ("full-width parenthesis", ")"),
        'ﬁ' => ("ligature `ﬁ`", "fi"),
        'ﬂ' => ("ligature `ﬂ`", "fl"),
        _ => return None,
    })
}
