//! What can be typed at one place of a program. The language's own parser and checker decide.

use syntax_core::{Grammar, Reading, Source, Span};
use typing_core::{Context, Kind, Record};

use crate::analysis::Options;
use crate::frontend::Check;
use crate::language::Language;

/// The words that can stand at one place.
#[derive(Debug)]
#[non_exhaustive]
pub struct Suggestions {
    /// The keywords that the grammar allows.
    pub keywords: Vec<&'static str>,
    /// The names that the grammar and the scope rules allow, those of inner scopes first.
    pub names: Vec<Suggestion>,
}

/// A declared name.
#[derive(Debug)]
#[non_exhaustive]
pub struct Suggestion {
    /// Its spelling.
    pub name: String,
    /// What it stands for.
    pub kind: Kind,
    /// Its type as people read it.
    pub signature: String,
}

pub(crate) fn suggest<T: Grammar + Check>(
    language: &Language,
    source: &Source,
    word: Span,
) -> Suggestions {
    // A word of one letter takes the place, so that it is not empty and joins no neighbour.
    let (before, after) = (Span::new(0, word.start), Span::new(word.end, source.span().end));
    let source = Source::new("", format!("{} x {}", source.slice(before), source.slice(after)));
    let hole = Span::of(word.start + 1, "x");
    let mut found = Vec::new();
    let keywords =
        syntax_core::outlook::<T>(&source, hole, |Reading { tree, is_called, .. }| {
            let cx = Context::new(&source, language.system(), Record::Facts);
            let cx = cx.nesting(Options::default().nesting).probing(hole);
            let facts = tree.check(cx).facts;
            let kinds = if is_called {
                Kind::CALLABLES
            } else if facts.expressions().any(|expression| expression.span == hole) {
                &[Kind::Variable, Kind::Parameter, Kind::Constant]
            } else {
                Kind::VARIABLES
            };
            for &id in facts.reachable() {
                let declaration = facts.symbols()[id];
                if kinds.contains(&declaration.kind) && !declaration.name.span.is_empty() {
                    let (name, kind) =
                        (source.slice(declaration.name.span).into(), declaration.kind);
                    let suggestion = Suggestion { name, kind, signature: facts.signature(id) };
                    found.push((std::cmp::Reverse(declaration.scope), suggestion));
                }
            }
        });
    found.sort_by_key(|&(scope, _)| scope);
    Suggestions { keywords, names: found.into_iter().map(|(_, name)| name).collect() }
}
