//! The type of what is under the cursor, and the rule that gave it.

use syntax_core::{Class, Source, Span, shorten};
use typing_core::{Expression, Facts, Rule, Type};

use super::{Draft, Link};

/// What a hover says.
#[derive(Debug)]
#[non_exhaustive]
pub struct Card {
    /// The name or expression that it is about.
    pub span: Span,
    /// Such as `x + 1 : int`. Only this holds any of the user's text.
    pub judgement: String,
    /// Further sentences, in which backticks mark code.
    pub notes: Vec<String>,
    /// The rule that gave the type.
    pub rule: Option<&'static Rule>,
}

impl Draft {
    /// What there is to say about the name or expression at `offset`.
    pub fn hover(&self, offset: u32) -> Option<Card> {
        let facts = self.facts.as_ref()?;
        self.words_at(offset).find_map(|word| match self.link(word.span) {
            Some(link) => Some(name(&self.source, facts, link)),
            None if word.class == Class::Name => None,
            None => Some(expression(&self.source, facts, innermost(facts, word.span)?)),
        })
    }
}

/// The smallest expression that holds `span`. Of equals, operands come first.
fn innermost(facts: &Facts, span: Span) -> Option<&Expression> {
    let around = facts.expressions().filter(|it| it.span.contains(span));
    around.min_by_key(|it| it.span.range().len())
}

fn name(source: &Source, facts: &Facts, Link { span, id }: Link) -> Card {
    let declaration = facts.symbols()[id];
    let (kind, line) = (declaration.kind.name(), source.line(declaration.name.span.start));
    let mut notes = vec![format!("A {kind}, declared on line {line}.")];
    // The name is an expression itself, or the head of a call or of an element.
    let used = innermost(facts, span).filter(|it| it.span.start == span.start);
    let used = used.filter(|it| it.span == span || declaration.kind.is_callable());
    notes.extend(used.and_then(|used| conversion(facts, used)));
    Card {
        span,
        judgement: format!("{} : {}", shorten(source.slice(span)), facts.signature(id)),
        notes,
        rule: used.map(|used| used.rule).or(facts.declared_by(id)),
    }
}

fn expression(source: &Source, facts: &Facts, expression: &Expression) -> Card {
    /// More than a card shows of an expression.
    const WORDS: usize = 64;
    let Expression { span, ty, rule, .. } = *expression;
    let text = source.slice(span);
    // Line breaks and indentation are noise, except in a string.
    let text = match text.contains('\n') && !text.contains('"') {
        true => text.split_whitespace().take(WORDS).collect::<Vec<_>>().join(" "),
        false => text.to_owned(),
    };
    let fault = (ty == Type::ERROR).then(|| "An error leaves this without a type.".to_owned());
    Card {
        span,
        judgement: format!("{} : {}", shorten(&text), facts.types().name(ty)),
        notes: fault.into_iter().chain(conversion(facts, expression)).collect(),
        rule: Some(rule),
    }
}

fn conversion(facts: &Facts, expression: &Expression) -> Option<String> {
    let target = expression.widened.filter(|_| expression.ty != Type::ERROR)?;
    Some(format!("Here the value is converted to `{}`.", facts.types().name(target)))
}
