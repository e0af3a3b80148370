//! Reading the terms of a figure: types, numbers, names and operators.

use super::formula::{FUNCTION, Item, PROCEDURE, SIGNATURE, Term};
use super::lex::{self, Sort, Token, TokenKind, Var};
use crate::lattice::Type;
use crate::system::TypeSystem;
use crate::table::{Constructor, Piece, Shape};

/// Reads things with commas between them, any of which may be a list.
pub(super) fn items<T>(
    tokens: &[Token],
    read: impl Fn(&[Token]) -> Result<T, String>,
) -> Result<Vec<Item<T>>, String> {
    let item = |tokens: &[Token]| match tokens {
        [Token { kind: TokenKind::List(list), .. }] => {
            Ok(Item { each: read(&list.item)?, length: Some(Var::length(list.length)) })
        }
        _ => Ok(Item { each: read(tokens)?, length: None }),
    };
    lex::split_commas(tokens).into_iter().map(item).collect()
}

pub(super) fn one<T>(each: T) -> Item<T> {
    Item { each, length: None }
}

/// Reads a term that is compared with `other`. Beside a name or an operator, text is just text.
pub(super) fn beside(system: &TypeSystem, other: &Term, tokens: &[Token]) -> Result<Term, String> {
    let is_text = matches!(other, Term::Var(Var { sort: Sort::Name | Sort::Operator, .. }));
    if is_text && lex::vars(tokens).next().is_none() {
        return Ok(Term::Text(lex::spell(tokens)));
    }
    term(system, tokens)
}

pub(super) fn term(system: &TypeSystem, tokens: &[Token]) -> Result<Term, String> {
    let read = |tokens: &[Token]| term(system, tokens);
    if let Some(at) = tokens.iter().position(|token| token.is("⊔")) {
        return Ok(Term::Join(Box::new([read(&tokens[..at])?, read(&tokens[at + 1..])?])));
    }
    let callable = |constructor, parameters: &[Token], result: Term| {
        let mut arguments = items(parameters, read)?;
        arguments.push(one(result));
        Ok(Term::Built { constructor, arguments, size: None })
    };
    let arrow = tokens.windows(2).position(|two| two[0].is(")") && two[1].is("→"));
    match (tokens, arrow) {
        ([Token { kind: TokenKind::Var(var), .. }], _) => Ok(Term::Var(*var)),
        ([open, ..], Some(close)) if open.is("(") => {
            let is_function = |known: &&&Constructor| matches!(known.shape, Shape::Function);
            let constructor = system.constructors.iter().find(is_function).unwrap_or(&SIGNATURE);
            callable(constructor, &tokens[1..close], read(&tokens[close + 2..])?)
        }
        ([word, open, parameters @ .., close], _)
            if (word.is("procedure") || word.is("function")) && open.is("(") && close.is(")") =>
        {
            let constructor = if word.is("procedure") { PROCEDURE } else { FUNCTION };
            callable(constructor, parameters, Term::Type(Type::NONE))
        }
        _ => spelled(system, tokens).ok_or_else(|| format!("`{}` is no type", lex::spell(tokens))),
    }
}

fn spelled(system: &TypeSystem, tokens: &[Token]) -> Option<Term> {
    let text = lex::spell(tokens);
    if let Ok(number) = text.parse() {
        return Some(Term::Number(number));
    }
    let mut constructors = system.constructors.iter();
    base_type(system, &text)
        .map(Term::Type)
        .or_else(|| constructors.find_map(|constructor| built(system, constructor, tokens)))
        .or_else(|| family(system, tokens))
}

fn base_type(system: &TypeSystem, name: &str) -> Option<Type> {
    system.lattice.types().find(|&ty| system.lattice.name(ty) == name)
}

/// Reads `tokens` as the spelling of `constructor`, with one token for each part.
fn built(system: &TypeSystem, constructor: &'static Constructor, tokens: &[Token]) -> Option<Term> {
    let Shape::Fixed(_) = constructor.shape else { return None };
    let (mut rest, mut arguments, mut size) = (tokens.chunks(1), Vec::new(), None);
    for piece in constructor.pieces() {
        match piece {
            Piece::Text(text) => {
                let is_next = |word: &Token| rest.next().is_some_and(|next| next[0].is(word.text));
                lex::tokens(text).iter().all(is_next).then_some(())?;
            }
            Piece::Argument(_) | Piece::Size if tokens.len() == 1 => return None,
            Piece::Argument(_) => arguments.push(one(term(system, rest.next()?).ok()?)),
            Piece::Size => size = Some(Box::new(term(system, rest.next()?).ok()?)),
        }
    }
    rest.next().is_none().then_some(Term::Built { constructor, arguments, size })
}

fn family(system: &TypeSystem, tokens: &[Token]) -> Option<Term> {
    let at = tokens.iter().position(|token| token.var_of(Sort::Type).is_some())?;
    let member = |part: Type| {
        let mut words = tokens.to_vec();
        words[at].text = system.lattice.name(part);
        Some((part, base_type(system, &lex::spell(&words))?))
    };
    let members: Vec<_> = system.lattice.types().filter_map(member).collect();
    (!members.is_empty()).then_some(Term::Family(tokens[at].var()?, members))
}
