//! Characters that come with text pasted from a PDF or a word processor.

use crate::fault::Fault;
use crate::token::{Class, TokenKind};

/// Explains `text` if one such character is what is wrong with it.
pub(super) fn fault<K: TokenKind>(text: &str) -> Option<Fault<K>> {
    // A comment or string may hold anything, so there only a quote that fails to close it counts.
    let suspects = match text.chars().next()? {
        '{' | '/' | '#' => return None,
        '"' if text.len() > 1 && text.ends_with('"') => return None,
        '"' => text.lines().next()?.matches(['”', '“']).next()?,
        _ => text,
    };
    let (character, (name, plain)) = suspects.chars().find_map(|c| Some((c, describe(c)?)))?;
    let code = u32::from(character);
    let remedy = match plain {
        "" => "delete it".to_owned(),
        " " => "type an ordinary space instead".to_owned(),
        _ => format!("type `{plain}` instead"),
    };
    let fault = Fault::new(format!("invalid character: {name} (U+{code:04X}); {remedy}"))
        .help("it usually comes with text pasted from a document");
    let is_meant = |kind: &K| match plain {
        "\"" => kind.class() == Class::String,
        _ => kind.text() == plain,
    };
    Some(Fault { meant: K::ALL.iter().copied().find(is_meant), culprit: Some(character), ..fault })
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
        'ﬁ' => ("ligature `ﬁ`", "fi"),
        'ﬂ' => ("ligature `ﬂ`", "fl"),
        _ => return None,
    })
}
