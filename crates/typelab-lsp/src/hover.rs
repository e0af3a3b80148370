//! The type of what is under the cursor, and the rule that gave it.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};
use syntax_core::{Class, Span, shorten};
use typing_core::{Expression, Facts, Rule, Type};

use crate::client::Client;
use crate::program::{Link, Program};

/// What a hover says. Only the judgement holds any of the user's text.
struct Card {
    span: Span,
    judgement: String,
    notes: Vec<String>,
    rule: Option<&'static Rule>,
}

pub(crate) fn hover(program: &Program, position: Position, client: Client) -> Option<Hover> {
    let facts = program.facts.as_ref()?;
    let card = program.words_at(position).find_map(|word| match program.link(word.span) {
        Some(link) => Some(name(program, facts, link)),
        None if word.class == Class::Name => None,
        None => Some(expression(program, facts, innermost(facts, word.span)?)),
    })?;
    let range = Some(program.text.range(card.span));
    Some(Hover { contents: HoverContents::Markup(card.render(client)), range })
}

/// The smallest expression that holds `span`. Of equals, operands come first.
fn innermost(facts: &Facts, span: Span) -> Option<&Expression> {
    let around = facts.expressions().filter(|it| it.span.contains(span));
    around.min_by_key(|it| it.span.range().len())
}

fn name(program: &Program, facts: &Facts, Link { span, id }: Link) -> Card {
    let (source, declaration) = (program.source(), facts.symbols()[id]);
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

fn expression(program: &Program, facts: &Facts, expression: &Expression) -> Card {
    /// More than a card shows of an expression.
    const WORDS: usize = 64;
    let Expression { span, ty, rule, .. } = *expression;
    let text = program.source().slice(span);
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

impl Card {
    fn render(self, client: Client) -> MarkupContent {
        let (kind, judgement) = match client.shows_markdown {
            true => (MarkupKind::Markdown, fenced(&self.judgement)),
            false => (MarkupKind::PlainText, self.judgement),
        };
        let notes = Some(self.notes.join(" ")).filter(|notes| !notes.is_empty());
        let rule = self.rule.map(|rule| format!("Rule `{}`: {}", rule.name, rule.statement));
        let paragraphs: Vec<String> =
            [Some(judgement), notes, rule].into_iter().flatten().collect();
        MarkupContent { kind, value: paragraphs.join("\n\n") }
    }
}

/// A code block that nothing in `text` can close.
fn fenced(text: &str) -> String {
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}
