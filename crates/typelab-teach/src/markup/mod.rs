//! Putting text into a document. In prose, backticks mark code and nothing else is special.

pub(crate) mod html;
pub(crate) mod markdown;

/// The pieces of `prose`, each with whether it is code. A backtick without a partner is text.
fn pieces(prose: &str) -> Vec<(&str, bool)> {
    if prose.matches('`').count() % 2 == 1 || prose.contains("``") {
        return vec![(prose, false)];
    }
    prose.split('`').zip([false, true].into_iter().cycle()).collect()
}

/// A message with a capital and a full stop.
pub(crate) fn sentence(message: &str) -> String {
    let mut characters = message.chars();
    let first: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    let stop = if message.ends_with(['.', '?', '!']) { "" } else { "." };
    format!("{first}{}{stop}", characters.as_str())
}
