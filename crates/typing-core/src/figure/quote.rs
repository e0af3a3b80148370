//! Finding a rule's first figure while compiling, to fill in the rule's premises and conclusion.
//! Constants cannot use iterators, so this file counts by hand.

use crate::rule::Rule;

const MOST_PREMISES: usize = 32;

/// The lines of one figure, without the names of rules.
pub struct Quoted {
    premises: [&'static str; MOST_PREMISES],
    count: usize,
    conclusion: &'static str,
}

impl Quoted {
    const NOTHING: Quoted = Quoted { premises: [""; MOST_PREMISES], count: 0, conclusion: "" };

    /// The first of `figures` that names `rule`.
    pub const fn first(mut figures: &'static str, rule: &str) -> Quoted {
        let (mut figure, mut is_named, mut is_below_bar) = (Quoted::NOTHING, false, false);
        while !figures.is_empty() {
            let (line, rest) = cut(figures, "\n");
            let (text, tags) = split_tags(line.trim_ascii());
            figures = rest;
            is_named |= lists(tags, rule);
            if is_below_bar && is_named {
                return Quoted { conclusion: text, ..figure };
            } else if is_below_bar {
                (figure.count, is_below_bar) = (0, false);
            } else if is_bar(text) {
                is_below_bar = true;
            } else if !text.is_empty() && !has_at(text, 0, "#") {
                figure.premises[figure.count] = text;
                figure.count += 1;
            }
        }
        Quoted::NOTHING
    }

    /// `rule` with this figure as its inference rule.
    pub const fn given_to(&'static self, rule: Rule) -> Rule {
        rule.infers(self.premises.split_at(self.count).0, self.conclusion)
    }
}

pub(super) const fn is_bar(line: &str) -> bool {
    has_at(line, 0, "───") || has_at(line, 0, "---")
}

/// What `line` says, and what stands in the brackets that follow after two blanks.
pub(super) const fn split_tags(line: &'static str) -> (&'static str, &'static str) {
    let (text, tags) = cut(line, "  [");
    (text.trim_ascii(), cut(tags, "]").0)
}

const fn lists(mut tags: &str, rule: &str) -> bool {
    while !tags.is_empty() {
        let (tag, rest) = cut(tags, ",");
        if crate::extend::same_name(tag.trim_ascii(), rule) {
            return true;
        }
        tags = rest;
    }
    false
}

/// What comes before the first `mark` and what comes after it.
const fn cut<'t>(text: &'t str, mark: &str) -> (&'t str, &'t str) {
    let mut at = 0;
    while at < text.len() {
        if text.as_bytes()[at] == mark.as_bytes()[0] && has_at(text, at, mark) {
            return (text.split_at(at).0, text.split_at(at + mark.len()).1);
        }
        at += 1;
    }
    (text, "")
}

const fn has_at(text: &str, at: usize, mark: &str) -> bool {
    let (text, mark, mut same) = (text.as_bytes(), mark.as_bytes(), 0);
    while same < mark.len() && at + same < text.len() && text[at + same] == mark[same] {
        same += 1;
    }
    same == mark.len()
}
