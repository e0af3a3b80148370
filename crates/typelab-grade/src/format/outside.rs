//! What a student's compiler printed, made safe and short enough to show.

use syntax_core::is_unprintable;

/// `text` without terminal colours, and with other control characters spelled out. The driver
/// puts a mark in their place, but a student needs to know which one made an output wrong.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\x1B' if characters.as_str().starts_with('[') => {
                characters.find(char::is_ascii_alphabetic);
            }
            '\n' | '\t' => shown.push(character),
            // A no-break space passes for a blank, and XML forbids the other two.
            '\u{A0}' | '\u{FFFE}' | '\u{FFFF}' => shown.extend(character.escape_unicode()),
            _ if is_unprintable(character) => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

/// The start and the end of a long text: a compiler says what is wrong at one or the other.
pub(crate) fn excerpt(text: &str, most_lines: usize) -> Vec<String> {
    const WIDTH: usize = 200;
    let clip = |line: &str| match line.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("{}...", printable(&line[..end])),
        None => printable(line),
    };
    let (count, half) = (text.lines().count(), most_lines / 2);
    if count <= most_lines + 1 {
        return text.lines().map(clip).collect();
    }
    let gap = format!("... {} more lines ...", count - 2 * half);
    text.lines()
        .take(half)
        .map(clip)
        .chain([gap])
        .chain(text.lines().skip(count - half).map(clip))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_go_and_what_would_reorder_a_line_is_spelled_out() {
        assert_eq!(printable("\x1B[1;31mé\x1B[0m\tb\r\n"), "é\tb\\u{d}\n");
        assert_eq!(printable("\u{202E}a\u{2067}b\u{A0}"), r"\u{202e}a\u{2067}b\u{a0}");
    }
}
