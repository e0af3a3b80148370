//! The valid twin of an invalid program, kept as the edit that makes it.

use serde::Deserialize;

/// An edit that repairs a program's one fault.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Twin {
    /// Text that the program holds exactly once.
    pub(crate) replace: String,
    /// What the twin has in its place.
    pub(crate) with: String,
}

impl Twin {
    /// The edit from `broken` to `valid`: the lines that differ, and enough before them to find
    /// them.
    pub fn between(broken: &str, valid: &str) -> Twin {
        let [old, new] = [broken, valid].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let mut head = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
        let mut tail = ends.take_while(|(a, b)| a == b).count();
        loop {
            let part = |lines: &[&str]| lines[head..lines.len() - tail].concat();
            let twin = Twin { replace: part(&old), with: part(&new) };
            if twin.apply(broken).is_some() {
                return twin;
            }
            if head > 0 { head -= 1 } else { tail -= 1 }
        }
    }

    /// The twin of `program`, unless the text to replace is missing or stands there twice.
    pub(crate) fn apply(&self, program: &str) -> Option<String> {
        let is_unique = program.find(&self.replace)? == program.rfind(&self.replace)?;
        is_unique.then(|| program.replacen(&self.replace, &self.with, 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edit_between_two_texts_leads_from_one_to_the_other() {
        for (broken, valid) in
            [("a\na\nb\n", "a\nc\nb\n"), ("", "a"), ("a\n", "a\na\n"), ("a\na\n", "b\na\n")]
        {
            assert_eq!(Twin::between(broken, valid).apply(broken).as_deref(), Some(valid));
        }
    }
}
