//! Cutting a line of a figure into tokens, and folding `x₁, …, xₙ` into one.

/// What a metavariable ranges over. Its letter says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Environment,
    Type,
    Name,
    Expression,
    /// A statement, a block or a definition.
    Statement,
    /// A declaration that has no expression or statement in it.
    Declaration,
    Whole,
    Fraction,
    Number,
    Operator,
}

/// A metavariable, such as `T`, `Γ′` or `eᵢ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Var {
    /// The letter with its primes.
    pub(crate) letter: &'static str,
    pub(crate) sort: Sort,
    pub(crate) index: Index,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Index {
    None,
    Fixed(usize),
    /// `ᵢ` or `ⱼ`.
    Each,
    /// `ᵢ₋₁` or `ⱼ₋₁`.
    Previous,
    /// The length of a list, by its letter.
    Last(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) text: &'static str,
    /// Whether a blank stands before it.
    pub(crate) spaced: bool,
    pub(crate) kind: TokenKind,
}

#[derive(Clone, Debug)]
pub(crate) enum TokenKind {
    /// A word or a mark that stands for itself.
    Literal,
    Var(Var),
    List(List),
}

/// `T₁ x₁, …, Tₙ xₙ`.
#[derive(Clone, Debug)]
pub(crate) struct List {
    /// `Tᵢ xᵢ`.
    pub(crate) item: Vec<Token>,
    /// `n`.
    pub(crate) length: &'static str,
}

impl Token {
    pub(crate) fn is(&self, text: &str) -> bool {
        self.text == text && matches!(self.kind, TokenKind::Literal)
    }

    pub(crate) fn var(&self) -> Option<Var> {
        match self.kind {
            TokenKind::Var(var) => Some(var),
            _ => None,
        }
    }

    /// The metavariable, if it is one of `sort`.
    pub(crate) fn var_of(&self, sort: Sort) -> Option<Var> {
        self.var().filter(|var| var.sort == sort)
    }
}

impl Var {
    /// The metavariable for the length of a list.
    pub(crate) const fn length(letter: &'static str) -> Var {
        Var { letter, sort: Sort::Whole, index: Index::None }
    }
}

/// The empty environment.
pub(crate) const EMPTY: Var = Var { letter: "∅", sort: Sort::Environment, index: Index::None };

/// The environment in which a condition such as `x is not a procedure` looks.
pub(crate) const GAMMA: Var = Var { letter: "Γ", ..EMPTY };

/// Any string literal.
pub(crate) const STRING: &str = "\"…\"";

pub(super) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ᵢ' | 'ⱼ' | 'ₖ' | 'ₘ' | 'ₙ' | '₋')
}

/// The tokens of `line`, with its lists still spelled out.
pub(super) fn tokens(line: &'static str) -> Vec<Token> {
    let (mut tokens, mut rest) = (Vec::new(), line);
    while let Some(first) = rest.trim_start().chars().next() {
        let (spaced, here) = (rest.starts_with(' '), rest.trim_start());
        let is_in_word = |c: char| c.is_alphanumeric() || c == '′' || c == '_' || is_subscript(c);
        let length = match first {
            _ if here.starts_with(STRING) => STRING.len(),
            _ if is_in_word(first) => here.find(|c| !is_in_word(c)).unwrap_or(here.len()),
            _ => first.len_utf8(),
        };
        let text = &here[..length];
        tokens.push(Token {
            text,
            spaced,
            kind: var(text).map_or(TokenKind::Literal, TokenKind::Var),
        });
        rest = &here[length..];
    }
    tokens
}

fn var(text: &'static str) -> Option<Var> {
    let (letter, subscript) = text.split_at(text.find(is_subscript).unwrap_or(text.len()));
    let sort = match letter.trim_end_matches('′') {
        "Γ" | "Δ" | "Θ" | "∅" => Sort::Environment,
        "x" | "y" | "z" | "f" | "g" => Sort::Name,
        "e" | "l" | "c" => Sort::Expression,
        "s" | "t" | "b" | "p" => Sort::Statement,
        "d" => Sort::Declaration,
        "n" | "m" | "k" => Sort::Whole,
        "r" => Sort::Fraction,
        "q" => Sort::Number,
        "op" => Sort::Operator,
        bare if matches!(bare.as_bytes(), [b'A'..=b'Z']) => Sort::Type,
        _ => return None,
    };
    let index = match subscript {
        "" => Index::None,
        "ᵢ" | "ⱼ" => Index::Each,
        "ᵢ₋₁" | "ⱼ₋₁" => Index::Previous,
        "ₙ" => Index::Last("n"),
        "ₘ" => Index::Last("m"),
        "ₖ" => Index::Last("k"),
        digit => Index::Fixed("₀₁₂₃₄₅₆₇₈₉".chars().position(|known| digit.chars().eq([known]))?),
    };
    Some(Var { letter, sort, index })
}

/// `tokens` with each list as one token.
pub(super) fn fold(tokens: &[Token]) -> Result<Vec<Token>, String> {
    let (mut folded, mut rest): (Vec<Token>, _) = (Vec::new(), tokens);
    while let Some((token, after)) = rest.split_first() {
        rest = after;
        if !token.is("…") {
            folded.push(token.clone());
            continue;
        }
        if rest.first().is_some_and(|next| next.is(",") || next.is(";")) {
            folded.pop();
            rest = &rest[1..];
        }
        let mut widths = 1..=folded.len().min(rest.len());
        let list = widths
            .find_map(|width| list(&folded[folded.len() - width..], &rest[..width]))
            .ok_or("a `…` must stand between a first and a last item, as in `x₁, …, xₙ`")?;
        let first = folded.split_off(folded.len() - list.item.len());
        rest = &rest[first.len()..];
        folded.push(Token { text: "…", spaced: first[0].spaced, kind: TokenKind::List(list) });
    }
    Ok(folded)
}

/// The list that runs from `first` to `last`, if they differ just in their numbers.
fn list(first: &[Token], last: &[Token]) -> Option<List> {
    let (mut item, mut length) = (first.to_vec(), None);
    for (token, other) in item.iter_mut().zip(last) {
        match (token.var(), other.var()) {
            (
                Some(one @ Var { index: Index::Fixed(1), .. }),
                Some(Var { letter, index: Index::Last(n), .. }),
            ) if letter == one.letter => {
                token.kind = TokenKind::Var(Var { index: Index::Each, ..one });
                length = Some(n);
            }
            _ if token.text == other.text => {}
            _ => return None,
        }
    }
    item[0].spaced = false;
    Some(List { item, length: length? })
}

/// The metavariables of `tokens`, outside lists.
pub(crate) fn vars(tokens: &[Token]) -> impl Iterator<Item = Var> {
    tokens.iter().filter_map(Token::var)
}

/// `tokens` cut at each comma that no bracket encloses.
pub(super) fn split_commas(tokens: &[Token]) -> Vec<&[Token]> {
    let mut depth = 0;
    let is_cut = |token: &Token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth == 0 && token.is(",")
    };
    tokens.split(is_cut).filter(|part| !part.is_empty()).collect()
}

/// The text of `tokens`.
pub(super) fn spell(tokens: &[Token]) -> String {
    let spelled: String =
        tokens.iter().flat_map(|token| [if token.spaced { " " } else { "" }, token.text]).collect();
    spelled.trim_start().to_owned()
}
