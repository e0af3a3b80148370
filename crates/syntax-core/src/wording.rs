//! Small pieces of English that all messages share.

use std::borrow::Cow;

/// Whether `character` would move the cursor, reorder the line or not show at all.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

/// `text` on one line and cut to a readable length, with control characters made visible.
pub fn shorten(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 64;
    if text.len() <= LONGEST && !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut short = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(LONGEST) {
        if is_unprintable(character) {
            short.extend(character.escape_default());
        } else {
            short.push(character);
        }
    }
    short.extend(characters.next().map(|_| '…'));
    Cow::Owned(short)
}

/// A piece of a user's text as messages quote it.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shorten(text))
}

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a", "a or b", "a, b or c".
pub fn either(choices: impl IntoIterator<Item = String>) -> String {
    let mut choices: Vec<String> = choices.into_iter().collect();
    let last = choices.pop().unwrap_or_default();
    if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) }
}

/// Finds the word that was probably meant. All its searches share one budget, so that many
/// misspelt uses among many names do not take quadratic time; after that it suggests nothing.
#[derive(Debug)]
pub struct Suggester {
    budget: usize,
}

impl Default for Suggester {
    fn default() -> Suggester {
        Suggester { budget: 20_000_000 }
    }
}

impl Suggester {
    /// The candidate nearest to `word`: one that differs only in case, or else by at most one
    /// edit for every three letters. The first of equals wins.
    pub fn closest<'a, T>(
        &mut self,
        word: &str,
        candidates: impl IntoIterator<Item = (&'a str, T)>,
    ) -> Option<T> {
        let mut best = None;
        let mut limit = word.len() / 3 + 1;
        for (text, candidate) in candidates {
            let near = text.len().abs_diff(word.len()) < limit && word.len() <= 200;
            let cost = if near { word.len() * text.len() + 16 } else { 1 };
            self.budget = self.budget.saturating_sub(cost);
            if self.budget == 0 {
                return None;
            }
            if !near {
                continue;
            }
            let same_letters = text.eq_ignore_ascii_case(word);
            let distance = if same_letters { 0 } else { strsim::osa_distance(word, text) };
            // Names that differ in their only letter after a shared prefix are not alike.
            if distance < limit && (same_letters || distance < stem(word).len()) {
                (best, limit) = (Some(candidate), distance);
            }
        }
        best
    }
}

/// A word without a one-letter prefix such as `V_`.
fn stem(word: &str) -> &str {
    word.get(1..).and_then(|rest| rest.strip_prefix('_')).unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn closest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
        Suggester::default().closest(word, candidates.iter().map(|&text| (text, text)))
    }

    #[test]
    fn case_comes_before_distance() {
        assert_eq!(closest("total", &["totals", "TOTAL"]), Some("TOTAL"));
        assert_eq!(closest("totla", &["count", "total"]), Some("total"));
    }

    #[test]
    fn unrelated_names_are_not_suggested() {
        assert_eq!(closest("x", &["y"]), None);
        assert_eq!(closest("V_x", &["V_y"]), None);
        assert_eq!(closest("total", &["count"]), None);
    }

    #[test]
    fn quoted_text_is_short_and_harmless() {
        assert_eq!(quoted("a\x1b\n\u{202E}"), "`a\\u{1b}\\n\\u{202e}`");
        assert_eq!(quoted(&"x".repeat(99)), format!("`{}…`", "x".repeat(64)));
    }
}
