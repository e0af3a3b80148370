//! Which font each part of a figure's line is set in.

use super::lex::{self, Token, is_subscript};
use super::read::judgement;
use crate::system::TypeSystem;

/// How a [`Run`] is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// A metavariable with its primes.
    Variable,
    /// The subscript of a metavariable, in ordinary letters and digits.
    Subscript,
    /// Program text, or the name of a type.
    Code,
    /// English.
    Word,
    /// A mark such as `⊢` or `(`.
    Symbol,
    /// A blank.
    Blank,
}

/// A stretch of a figure's line in one font.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// How it is set.
    pub font: Font,
    /// What it says.
    pub text: String,
}

pub(super) fn runs(system: &TypeSystem, line: &'static str) -> Vec<Run> {
    let tokens = lex::tokens(line);
    let subject = judgement(&tokens).map_or(0..0, |(_, subject, _)| 2..2 + subject.len());
    let is_of_operators = tokens.first().is_some_and(|first| first.text == "op");
    let mut runs = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let mut add = |font, text: &str| runs.push(Run { font, text: text.to_owned() });
        if token.spaced {
            add(Font::Blank, " ");
        }
        let is_operator =
            is_of_operators && (3..tokens.len() - 1).contains(&index) && !token.is(",");
        match token.var() {
            Some(var) if var == lex::EMPTY => add(Font::Symbol, token.text),
            Some(var) => {
                add(Font::Variable, var.letter);
                if token.text.contains(is_subscript) {
                    add(
                        Font::Subscript,
                        &token.text[var.letter.len()..].chars().map(lowered).collect::<String>(),
                    );
                }
            }
            None if token.is("…") => add(Font::Symbol, token.text),
            None if subject.contains(&index)
                || is_operator
                || names_a_type(system, &tokens, token) =>
            {
                add(Font::Code, token.text)
            }
            None if token.text.starts_with(char::is_alphabetic) => add(Font::Word, token.text),
            None => add(Font::Symbol, token.text),
        }
    }
    runs
}

/// Whether `token` is a word of a type's name. In an English `line`, none is.
fn names_a_type(system: &TypeSystem, line: &[Token], token: &Token) -> bool {
    let mut words = system.lattice.types().flat_map(|ty| system.lattice.name(ty).split(' '));
    !line.iter().any(|token| token.is("is")) && words.any(|word| word == token.text)
}

fn lowered(subscript: char) -> char {
    let at = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₘₙ₋".chars().position(|known| known == subscript);
    at.and_then(|at| "0123456789ijkmn−".chars().nth(at)).unwrap_or(subscript)
}
