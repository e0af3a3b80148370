//! A figure with values for its metavariables.

use syntax_core::Span;

use super::environment::{Binding, Environment};
use super::syntax::{Matcher, Subject, Syntax};
use super::{Claim, Piece};
use crate::figure::formula::{Condition, Formula, Outcome, Term};
use crate::figure::lex::{self, Index, Sort, Token, TokenKind, Var};
use crate::figure::{Figure, Premise};
use crate::lattice::Type;
use crate::table::Types;

/// What a metavariable stands for. A span beside a type or a number is where that comes from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Value {
    Environment(usize),
    /// The error type stands for one that is not known.
    Type(Type, Option<Span>),
    Number(u64, Option<Span>),
    /// A name or an operator.
    Text(Span),
    Part(Subject),
}

/// All that applying a figure needs besides the figure: the program, its environments and types.
pub(super) struct World<'w> {
    pub(super) syntax: &'w Syntax,
    pub(super) figures: &'w [Figure],
    pub(super) environments: &'w [Environment],
    pub(super) types: &'w mut Types,
}

/// One use of a figure. Where a method takes `each`, that is the value of the subscript `i` or `j`.
pub(super) struct Instance<'f> {
    pub(super) figure: &'f Figure,
    /// For each letter, its value without a subscript, and then those with 0, 1, 2 and so on.
    values: Vec<(&'static str, Vec<Option<Value>>)>,
    /// The name that was looked up last, and what was found if that is known.
    pub(super) found: Option<(Span, Option<Binding>)>,
    /// Types that a failed condition has spoken of. Later conditions take them as unknown, so
    /// that one slip makes one premise fail.
    pub(super) spoiled: foldhash::HashSet<(&'static str, usize)>,
    /// The premise at hand, and how often it has been repeated.
    cursor: (usize, usize),
}

impl<'f> Instance<'f> {
    pub(super) fn new(figure: &'f Figure) -> Instance<'f> {
        Instance {
            figure,
            values: Vec::new(),
            found: None,
            spoiled: Default::default(),
            cursor: (0, 0),
        }
    }

    /// `figure` as it applies to `subject` in `environment`, if its conclusion has that shape.
    pub(super) fn of(
        figure: &'f Figure,
        subject: Subject,
        environment: usize,
        world: &mut World,
    ) -> Option<Instance<'f>> {
        let (mut instance, World { syntax, figures, .. }) = (Instance::new(figure), &*world);
        let (syntax, figures) = (*syntax, *figures);
        let mut matcher =
            Matcher { syntax, figures, types: world.types, rest: syntax.inside(subject) };
        if figure.goal.environment == lex::EMPTY && environment != 0
            || !matcher.matches(&mut instance)
        {
            return None;
        }
        instance.set(lex::EMPTY, 0, Value::Environment(0));
        instance.set(figure.goal.environment, 0, Value::Environment(environment));
        Some(instance)
    }

    /// Whether the operator, if there is one, is among those that the figure is for.
    pub(super) fn takes_its_operator(&mut self, world: &mut World) -> bool {
        self.figure.premises.iter().all(|premise| match &premise.formula {
            Formula::Condition(condition @ Condition::Among { term: Term::Var(var), .. })
                if var.sort == Sort::Operator =>
            {
                self.decide(condition, 0, world) != Some(false)
            }
            _ => true,
        })
    }

    /// Where the value of `var` is kept, when `i` is `each`.
    pub(super) fn slot(&self, var: Var, each: usize) -> Option<usize> {
        match var.index {
            Index::None => Some(0),
            Index::Fixed(index) => Some(index + 1),
            Index::Each => Some(each + 1),
            Index::Previous => Some(each),
            Index::Last(length) => Some(self.length(Var::length(length))? + 1),
        }
    }

    fn row(&self, letter: &str) -> Option<&[Option<Value>]> {
        self.values.iter().find(|(known, _)| *known == letter).map(|(_, row)| &row[..])
    }

    pub(super) fn get(&self, var: Var, each: usize) -> Option<Value> {
        *self.row(var.letter)?.get(self.slot(var, each)?)?
    }

    pub(super) fn set(&mut self, var: Var, each: usize, value: Value) {
        let Some(slot) = self.slot(var, each) else { return };
        let at =
            self.values.iter().position(|(known, _)| *known == var.letter).unwrap_or_else(|| {
                self.values.push((var.letter, Vec::new()));
                self.values.len() - 1
            });
        let row = &mut self.values[at].1;
        row.resize(row.len().max(slot + 1), None);
        row[slot] = Some(value);
    }

    pub(super) fn length(&self, var: Var) -> Option<usize> {
        let Value::Number(length, _) = self.get(var, 0)? else { return None };
        usize::try_from(length).ok()
    }

    pub(super) fn environment(&self, var: Var, each: usize) -> Option<usize> {
        let Value::Environment(index) = self.get(var, each)? else { return None };
        Some(index)
    }

    pub(super) fn part(&self, var: Var, each: usize) -> Option<Subject> {
        let Value::Part(subject) = self.get(var, each)? else { return None };
        Some(subject)
    }

    pub(super) fn name(&self, var: Var, each: usize) -> Option<Span> {
        let Value::Text(span) = self.get(var, each)? else { return None };
        Some(span)
    }

    /// The next premise that is due: its index, itself, and the value of its `i`.
    pub(super) fn next_premise(&mut self) -> Option<(usize, &'f Premise, usize)> {
        loop {
            let (index, done) = self.cursor;
            let premise = self.figure.premises.get(index)?;
            if done < self.repetitions(premise) {
                self.cursor.1 += 1;
                return Some((index, premise, done + 1));
            }
            self.cursor = (index + 1, 0);
        }
    }

    /// A premise repeats as far as all its lists reach. A letter that is in no list reaches as far
    /// as earlier premises have numbered it.
    fn repetitions(&self, premise: &Premise) -> usize {
        if !premise.repeats {
            return 1;
        }
        let listed = |letter: &&str| {
            let mut lists = self.figure.lengths.iter().filter(|(known, _)| known == letter);
            lists.find_map(|&(_, length)| self.length(Var::length(length)))
        };
        let earlier = &self.figure.premises[..self.cursor.0];
        let numbered = |letter: &&str| {
            let first = earlier
                .iter()
                .find(|other| other.numbered.contains(letter) && other.guard.is_none())?;
            first.numbered.iter().filter_map(listed).min()
        };
        premise
            .numbered
            .iter()
            .filter_map(|letter| listed(letter).or_else(|| numbered(letter)))
            .min()
            .unwrap_or(0)
    }

    /// Gives the metavariables of `outcome` the values that the step about a `part` claims.
    /// Returns false if one of them already has another value.
    pub(super) fn learn(
        &mut self,
        outcome: &Outcome<Var, Var>,
        each: usize,
        part: &super::Step,
    ) -> bool {
        let mut same = |var: Var, value: Value| match (self.get(var, each), value) {
            (Some(Value::Type(known, _)), Value::Type(ty, _)) => {
                known == ty || known == Type::ERROR || ty == Type::ERROR
            }
            (Some(Value::Environment(known)), Value::Environment(index)) => known == index,
            (Some(Value::Text(known)), Value::Text(span)) => known == span,
            _ => {
                self.set(var, each, value);
                true
            }
        };
        let typed = |ty: Option<Type>| Value::Type(ty.unwrap_or(Type::ERROR), Some(part.span));
        match (outcome, &part.claim) {
            (Outcome::HasType(var), Claim::HasType(ty)) => same(*var, typed(*ty)),
            (Outcome::Is(wanted), Claim::Is(word)) => wanted == word,
            (Outcome::Yields(var), Claim::Yields(after)) => same(*var, Value::Environment(*after)),
            // A statement that declares nothing leaves the environment as it is.
            (Outcome::Yields(var), Claim::Is("ok")) => {
                same(*var, Value::Environment(part.environment))
            }
            (Outcome::Declares(name, var), Claim::Declares(span, ty)) => {
                same(*name, Value::Text(*span)) & same(*var, typed(*ty))
            }
            _ => false,
        }
    }

    /// Adds `tokens` to `pieces`, with the values in place of the metavariables.
    pub(super) fn spell(&self, tokens: &[Token], each: usize, pieces: &mut Vec<Piece>) {
        for token in tokens {
            let length = match &token.kind {
                TokenKind::List(list) => self.length(Var::length(list.length)),
                _ => None,
            };
            if let (Some(0), Some(Piece::Text(text))) = (length, pieces.last_mut())
                && text.ends_with(',')
            {
                text.pop();
                continue;
            }
            add_text(pieces, if token.spaced { " " } else { "" });
            let value = token.var().and_then(|var| self.value(var, each));
            match (&token.kind, value, length) {
                (TokenKind::List(list), _, Some(length)) => {
                    for each in 1..=length {
                        add_text(pieces, if each > 1 { ", " } else { "" });
                        self.spell(&list.item, each, pieces);
                    }
                }
                (_, Some(Value::Environment(index)), _) => pieces.push(Piece::Environment(index)),
                (_, Some(Value::Type(ty, _)), _) => pieces.push(Piece::Type(Some(ty))),
                (_, Some(Value::Number(number, _)), _) => add_text(pieces, &number.to_string()),
                (_, Some(Value::Text(span) | Value::Part(Subject { span, .. })), _) => {
                    pieces.push(Piece::Code(span))
                }
                _ => add_text(pieces, token.text),
            }
        }
    }

    /// Like [`get`](Self::get), but a spoiled type or number is unknown.
    pub(super) fn value(&self, var: Var, each: usize) -> Option<Value> {
        let value = self.get(var, each)?;
        let is_spoiled = matches!(var.sort, Sort::Type | Sort::Whole)
            && self.spoiled.contains(&(var.letter, self.slot(var, each)?));
        Some(if is_spoiled { Value::Type(Type::ERROR, None) } else { value })
    }
}

pub(super) fn add_text(pieces: &mut Vec<Piece>, text: &str) {
    match pieces.last_mut() {
        Some(Piece::Text(last)) => *last += text,
        _ if text.is_empty() => {}
        _ => pieces.push(Piece::Text(text.to_owned())),
    }
}
