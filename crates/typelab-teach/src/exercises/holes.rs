//! Filling the holes of a program's text.
//!
//! | Hole | Becomes |
//! |---|---|
//! | `$(3..9)` | a number in that range |
//! | `$(a\|b)` | one of the alternatives |
//! | `$name` | one of the choices that are listed under that name, the same each time |
//! | `$$` | a dollar sign |

use std::collections::BTreeMap;
use std::sync::LazyLock;

use anyhow::{Context, Result, bail, ensure};
use syntax_core::{Source, quoted};
use typelab_cases::toml_file::read_toml;

use super::dice::Dice;

/// The choices for named holes, each written like the inside of `$(...)`.
pub(super) type Choices = BTreeMap<String, String>;

static WORDS: LazyLock<Choices> = LazyLock::new(|| {
    let file = Source::new("words.toml", include_str!("words.toml"));
    read_toml(&file, 1).expect("the built-in words can be read")
});

/// Fills the texts of one exercise, so that a name means the same in all of them.
pub(super) struct Filler<'a> {
    dice: &'a mut Dice,
    /// What each name stands for. It is `None` while that is being chosen.
    chosen: BTreeMap<String, Option<String>>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(dice: &'a mut Dice) -> Filler<'a> {
        Filler { dice, chosen: BTreeMap::new() }
    }

    /// `text` without holes. A name is looked up in `own`, and then in the built-in words.
    pub(super) fn fill(&mut self, text: &str, own: &Choices) -> Result<String> {
        let mut filled = String::new();
        let mut rest = text;
        while let Some((before, hole)) = rest.split_once('$') {
            filled += before;
            if let Some(after) = hole.strip_prefix('$') {
                filled.push('$');
                rest = after;
            } else if let Some(after) = hole.strip_prefix('(') {
                let choices;
                (choices, rest) = after.split_once(')').context("a `$(` has no `)`")?;
                filled += &self.choose(choices, own)?;
            } else {
                rest = hole.trim_start_matches(|letter: char| letter.is_ascii_lowercase());
                filled += &self.named(&hole[..hole.len() - rest.len()], own)?;
            }
        }
        Ok(filled + rest)
    }

    fn named(&mut self, name: &str, own: &Choices) -> Result<String> {
        ensure!(!name.is_empty(), "a `$` starts no hole; a dollar sign is written `$$`");
        let hole = quoted(&format!("${name}"));
        if let Some(chosen) = self.chosen.get(name) {
            return chosen.clone().with_context(|| format!("{hole} is among its own choices"));
        }
        let Some(choices) = own.get(name).or_else(|| WORDS.get(name)) else {
            bail!("{hole} has no choices; list them in `vary`");
        };
        self.chosen.insert(name.to_owned(), None);
        let text = self.choose(choices, own)?;
        self.chosen.insert(name.to_owned(), Some(text.clone()));
        Ok(text)
    }

    fn choose(&mut self, choices: &str, own: &Choices) -> Result<String> {
        if let Some((least, most)) = choices.split_once("..")
            && let (Ok(least), Ok(most)) = (least.parse(), most.parse())
        {
            ensure!(least <= most, "the range `{least}..{most}` is empty");
            return Ok(self.dice.between(least, most).to_string());
        }
        let alternatives: Vec<&str> = choices.split('|').collect();
        let alternative = *self.dice.pick(&alternatives);
        self.fill(alternative, own)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// All that `text` becomes over many seeds, or its fault.
    fn outcomes(text: &str) -> Vec<String> {
        let own = [("f", "g|h"), ("alias", "$f"), ("loop", "$loop")];
        let own = own.map(|(name, choices)| (name.to_owned(), choices.to_owned())).into();
        let fill = |seed| Filler::new(&mut Dice::new(seed)).fill(text, &own);
        let all = (0..50).map(|seed| fill(seed).unwrap_or_else(|fault| fault.to_string()));
        Vec::from_iter(BTreeSet::from_iter(all))
    }

    #[test]
    fn a_name_is_filled_alike_and_brackets_afresh() {
        assert_eq!(outcomes("$f($alias2)"), ["g(g2)", "h(h2)"]);
        assert_eq!(outcomes("$(1..2)$(1..2)"), ["11", "12", "21", "22"]);
        assert_eq!(outcomes("$$$(+|$f)"), ["$+", "$g", "$h"]);
    }

    #[test]
    fn a_faulty_hole_is_named() {
        assert_eq!(outcomes("$oops"), ["`$oops` has no choices; list them in `vary`"]);
        assert_eq!(outcomes("$loop"), ["`$loop` is among its own choices"]);
        assert_eq!(outcomes("$(9..3)"), ["the range `9..3` is empty"]);
        assert_eq!(outcomes("$(a|b"), ["a `$(` has no `)`"]);
        assert_eq!(outcomes("5$"), ["a `$` starts no hole; a dollar sign is written `$$`"]);
    }

    #[test]
    fn no_word_is_in_two_holes() {
        let words: Vec<&str> = WORDS.values().flat_map(|choices| choices.split('|')).collect();
        assert_eq!(BTreeSet::from_iter(&words).len(), words.len());
    }
}
