//! Reading the text of a language's figures.

use super::formula::*;
use super::lex::{self, Index, Sort, Token, TokenKind, Var};
use super::quote::{is_bar, split_tags};
use super::term::{beside, items, one, term};
use super::{Figure, Premise, typeset};
use crate::rule::Rule;
use crate::symbols::Kind;
use crate::system::TypeSystem;

type Read<T> = Result<T, String>;

pub(super) fn figures(system: &TypeSystem, text: &'static str) -> Read<Vec<Figure>> {
    let (mut figures, mut premises, mut name) = (Vec::new(), Vec::new(), None);
    for (index, line) in text.lines().map(str::trim).chain([""]).enumerate() {
        let at = |problem: String| format!("line {} of the figures: {problem}", index + 1);
        if line.is_empty() && (name.is_some() || !premises.is_empty()) {
            return Err(at("a figure ends with a bar, as in `─── name`, and a conclusion".into()));
        } else if line.is_empty() || line.starts_with('#') {
            continue;
        } else if is_bar(line) {
            name = Some(line.trim_start_matches(['─', '-', ' ']));
        } else if let Some(name) = name.take() {
            figures.push(figure(system, name, std::mem::take(&mut premises), line).map_err(at)?);
        } else {
            premises.push(premise(system, line).map_err(at)?);
        }
    }
    Ok(figures)
}

fn figure(
    system: &TypeSystem,
    name: &'static str,
    premises: Vec<Premise>,
    line: &'static str,
) -> Read<Figure> {
    let (conclusion, embodies) = tagged(system, line)?;
    if name.is_empty() {
        return Err("a figure needs a name after its bar".into());
    }
    let tokens = lex::fold(&lex::tokens(conclusion))?;
    let (environment, subject, outcome) = judgement(&tokens)?;
    let outcome = match outcome {
        Outcome::HasType(ty) => Outcome::HasType(term(system, ty)?),
        Outcome::Is(word) => Outcome::Is(word),
        Outcome::Yields(after) => Outcome::Yields(extension(system, after)?),
        Outcome::Declares(name, ty) => Outcome::Declares(name, term(system, ty)?),
    };
    let goal = Conclusion { environment, pattern: pattern(subject), outcome };
    let mut lengths = Vec::new();
    for token in premises.iter().flat_map(|premise| &premise.tokens).chain(&tokens) {
        if let TokenKind::List(list) = &token.kind {
            lengths.extend(lex::vars(&list.item).map(|var| (var.letter, list.length)));
        }
    }
    let runs = typeset::runs(system, conclusion);
    Ok(Figure { name, premises, conclusion, embodies, goal, lengths, runs })
}

/// A line without the `[rules]` at its end, and those rules.
fn tagged(system: &TypeSystem, line: &'static str) -> Read<(&'static str, Vec<&'static Rule>)> {
    let (text, tags) = split_tags(line);
    let rule = |name: &str| system.rule(name).ok_or_else(|| format!("there is no rule `{name}`"));
    let names = tags.split(',').map(str::trim).filter(|name| !name.is_empty());
    Ok((text, names.map(rule).collect::<Read<_>>()?))
}

fn premise(system: &TypeSystem, line: &'static str) -> Read<Premise> {
    let (text, rules) = tagged(system, line)?;
    let mut tokens = lex::fold(&lex::tokens(text))?;
    let is_each = |var: &Var| matches!(var.index, Index::Each | Index::Previous);
    let vars: Vec<Var> = lex::vars(&tokens).collect();
    let each: Vec<Var> = vars.iter().copied().filter(is_each).collect();
    // A thread of environments is one longer than the list that it runs through.
    let numbered =
        each.iter().filter(|var| var.sort != Sort::Environment).map(|var| var.letter).collect();
    let mut guard = None;
    if let Some(at) = tokens.iter().rposition(|token| token.is("if") || token.is("†"))
        && tokens[at].is("if")
    {
        guard = Some(condition(system, &tokens.split_off(at)[1..])?);
    }
    let formula = formula(system, &tokens)?;
    match (&formula, rules.len()) {
        (Formula::Judgement { .. }, 0) => {}
        (Formula::Judgement { .. }, _) => {
            return Err("a judgement about a part names no rule".into());
        }
        (_, 1) => {}
        _ => return Err("a side condition names one `[rule]`, after two blanks".into()),
    }
    let (rule, repeats, runs) =
        (rules.first().copied(), !each.is_empty(), typeset::runs(system, text));
    Ok(Premise { text, rule, repeats, formula, guard, tokens, vars, numbered, runs })
}

fn formula(system: &TypeSystem, tokens: &[Token]) -> Read<Formula> {
    match tokens {
        [.., dagger] if dagger.is("†") => Ok(Formula::Trusted),
        [_, turnstile, ..] if turnstile.is("⊢") => {
            let (environment, subject, outcome) = judgement(tokens)?;
            let outcome = match outcome {
                Outcome::HasType(ty) => Outcome::HasType(var(ty, &[Sort::Type])?),
                Outcome::Is(word) => Outcome::Is(word),
                Outcome::Yields(after) => Outcome::Yields(var(after, &[Sort::Environment])?),
                Outcome::Declares(name, ty) => Outcome::Declares(name, var(ty, &[Sort::Type])?),
            };
            let subject = var(subject, &[Sort::Expression, Sort::Statement, Sort::Declaration])?;
            Ok(Formula::Judgement { environment, subject, outcome })
        }
        [name, equals, rest @ ..] if equals.is("=") && name.var_of(Sort::Environment).is_some() => {
            Ok(Formula::Defines(var(&tokens[..1], &[Sort::Environment])?, extension(system, rest)?))
        }
        _ => condition(system, tokens).map(Formula::Condition),
    }
}

fn var(tokens: &[Token], sorts: &[Sort]) -> Read<Var> {
    let only = tokens.first().filter(|_| tokens.len() == 1).and_then(Token::var);
    only.filter(|var| sorts.contains(&var.sort)).ok_or_else(|| {
        let sort = format!("{:?}", sorts[0]).to_lowercase();
        format!("expected a metavariable of the sort \"{sort}\", found `{}`", lex::spell(tokens))
    })
}

/// The environment, the subject and the outcome of `Γ ⊢ …`.
pub(super) type Parts<'t> = (Var, &'t [Token], Outcome<&'t [Token], &'t [Token]>);

pub(super) fn judgement(tokens: &[Token]) -> Read<Parts<'_>> {
    let [environment, turnstile, rest @ .., last] = tokens else {
        return Err("expected a judgement, such as `Γ ⊢ e : T`".into());
    };
    let Some(environment) = environment.var_of(Sort::Environment).filter(|_| turnstile.is("⊢"))
    else {
        return Err("a judgement starts with an environment and `⊢`".into());
    };
    let body = &tokens[2..];
    let around = |mark| {
        body.iter().rposition(|token| token.is(mark)).map(|at| (&body[..at], &body[at + 1..]))
    };
    if let Some((subject, after)) = around("⊣") {
        return Ok((environment, subject, Outcome::Yields(after)));
    }
    if let Some((subject, after)) = around("⇒") {
        return match after {
            [_, colon, ty @ ..] if colon.is(":") => {
                Ok((environment, subject, Outcome::Declares(var(&after[..1], &[Sort::Name])?, ty)))
            }
            _ => Err("expected `x : T` after `⇒`".into()),
        };
    }
    match around(":") {
        Some((subject, ty)) if !last.is("ok") => Ok((environment, subject, Outcome::HasType(ty))),
        _ if last.var().is_none() && last.text.starts_with(char::is_alphabetic) => {
            Ok((environment, rest, Outcome::Is(last.text)))
        }
        _ => Err("a judgement ends with `: T`, `ok`, `⊣ Γ` or `⇒ x : T`".into()),
    }
}

/// The parser has seen to commas and semicolons, so patterns leave them out.
fn pattern(tokens: &[Token]) -> Vec<Element> {
    let mut elements = Vec::new();
    for token in tokens.iter().filter(|token| !token.is(",") && !token.is(";")) {
        match (&token.kind, elements.last_mut()) {
            (TokenKind::Var(var), _) => elements.push(Element::Var(*var)),
            (TokenKind::List(list), _) => {
                elements.push(Element::List(pattern(&list.item), Var::length(list.length)))
            }
            _ if token.is(lex::STRING) => elements.push(Element::String),
            (_, Some(Element::Literal(text))) => *text += token.text,
            _ => elements.push(Element::Literal(token.text.to_owned())),
        }
    }
    elements
}

fn extension(system: &TypeSystem, tokens: &[Token]) -> Read<Extension> {
    let parts = lex::split_commas(tokens);
    let parent = var(parts.first().unwrap_or(&tokens), &[Sort::Environment])?;
    let mut extension =
        Extension { parent, opens_scope: false, bindings: Vec::new(), result: None };
    let binding = |tokens: &[Token]| {
        let is_constant = tokens[0].is("const");
        match &tokens[usize::from(is_constant)..] {
            all @ [_, colon, ty @ ..] if colon.is(":") => {
                Ok((var(&all[..1], &[Sort::Name])?, is_constant, term(system, ty)?))
            }
            _ => Err(format!("expected `x : T`, found `{}`", lex::spell(tokens))),
        }
    };
    for (index, part) in parts.iter().enumerate().skip(1) {
        match part {
            [mark] if mark.is("▹") && index == 1 => extension.opens_scope = true,
            [word, colon, ty @ ..] if word.is("return") && colon.is(":") => {
                extension.result = Some(term(system, ty)?)
            }
            _ => extension.bindings.extend(items(part, binding)?),
        }
    }
    Ok(extension)
}

fn condition(system: &TypeSystem, tokens: &[Token]) -> Read<Condition> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    let environment = |at: usize| var(&tokens[at..=at], &[Sort::Environment]);
    let name = |at: usize| var(&tokens[at..=at], &[Sort::Name]);
    let read = |tokens: &[Token]| term(system, tokens);
    let look_up = |reach, from, at: usize| {
        Ok(Condition::LookUp {
            reach,
            environment: environment(from)?,
            name: name(at)?,
            ty: read(&tokens[at + 3..])?,
        })
    };
    match words[..] {
        [_, "(", "return", ")", "=", ..] => {
            Ok(Condition::Result(environment(0)?, read(&tokens[5..])?))
        }
        [_, "(", _, ")", "=", ..] => look_up(Reach::Visible, 0, 2),
        ["scope", "(", _, ")", "(", _, ")", "=", ..] => look_up(Reach::Innermost, 2, 5),
        ["global", "(", _, ")", "(", _, ")", "=", ..] => look_up(Reach::Outermost, 2, 5),
        [_, "∉", "scope", "(", _, ")"] => Ok(Condition::Fresh(name(0)?, environment(4)?)),
        [_, "is", "a", kind] | [_, "is", "not", "a", kind] => {
            let kinds = [Kind::Variable, Kind::Constant, Kind::Function, Kind::Procedure];
            let kind = kinds.into_iter().find(|known| known.name() == kind).ok_or_else(unknown)?;
            Ok(Condition::IsA { name: name(0)?, kind, positive: words[2] != "not" })
        }
        ["distinct", "(", .., ")"] => {
            Ok(Condition::Distinct(items(&tokens[2..tokens.len() - 1], read)?))
        }
        _ => relation(system, tokens),
    }
}

fn relation(system: &TypeSystem, tokens: &[Token]) -> Read<Condition> {
    let is_relation = |token: &Token| ["=", "≠", "∈", "∉", "≤", "≥"].contains(&token.text);
    let at = tokens.iter().position(is_relation).ok_or_else(unknown)?;
    let (left, relation, right) =
        (term(system, &tokens[..at])?, tokens[at].text, &tokens[at + 1..]);
    let read = |tokens: &[Token]| beside(system, &left, tokens);
    let choices = match (relation, right) {
        ("≤", _) => return Ok(Condition::AtMost(left.clone(), read(right)?)),
        ("≥", _) => return Ok(Condition::AtMost(read(right)?, left)),
        ("=" | "≠", _) => vec![one(read(right)?)],
        (_, [open, members @ .., close]) if open.is("{") && close.is("}") => items(members, read)?,
        _ => return Err(format!("expected a set in braces after `{relation}`")),
    };
    Ok(Condition::Among { term: left, choices, positive: matches!(relation, "=" | "∈") })
}

fn unknown() -> String {
    "this is no known side condition; one in words ends with `†`".to_owned()
}
