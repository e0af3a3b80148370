//! Prose, in which code stands between backticks.

use super::escape_html;

/// The pieces of `prose`, each with whether it is code. A backtick without a partner is text.
pub fn prose_pieces(prose: &str) -> Vec<(&str, bool)> {
    if prose.matches('`').count() % 2 == 1 || prose.contains("``") {
        return vec![(prose, false)];
    }
    prose.split('`').zip([false, true].into_iter().cycle()).collect()
}

/// `prose` as HTML.
pub fn prose_html(prose: &str) -> String {
    let piece = |(text, is_code)| match is_code {
        true => format!("<code>{}</code>", escape_html(text)),
        false => escape_html(text),
    };
    prose_pieces(prose).into_iter().map(piece).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_backticks_in_pairs_mark_code() {
        assert_eq!(prose_html("`a<b` & c"), "<code>a&lt;b</code> &amp; c");
        assert_eq!(prose_html("a stray ` in `<x>`"), "a stray ` in `&lt;x&gt;`");
    }
}
