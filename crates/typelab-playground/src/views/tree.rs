//! The syntax tree, with the stretch of text under each node.

use std::ops::Range;

use anyhow::{Context, Result};
use driver::emit;
use serde_json::{Value, json};
use syntax_core::{Span, shorten};
use typing_core::Record;

use super::UNPARSED;
use crate::text::Text;

/// The nodes in pre-order, each as `[parent, kind, text, start, end]`. Parents count from 1.
pub(crate) fn nodes(text: &Text) -> Result<Value> {
    let outline = emit::syntax_tree(&text.analyze(Record::Nothing)).context(UNPARSED)?;
    let nodes: Vec<_> = outline.nodes().collect();
    let tokens = Tokens::new(text);
    // A node knows only one token of its own. It covers that, and all that its children cover.
    let mut covered: Vec<_> = nodes.iter().map(|node| tokens.at(node.place())).collect();
    for (index, node) in nodes.iter().enumerate().rev() {
        let own = tokens.balanced(covered[index].clone());
        if let Some(parent) = node.parent {
            let outer = &mut covered[parent as usize - 1];
            *outer = outer.start.min(own.start)..outer.end.max(own.end);
        }
        covered[index] = own;
    }
    let row = |(node, covered): (&emit::Node, Range<usize>)| {
        let [start, end] = text.place(tokens.span(covered));
        json!([node.parent, node.kind, node.text.map(shorten), start, end])
    };
    Ok(nodes.iter().zip(covered).map(row).collect())
}

struct Tokens {
    spans: Vec<Span>,
    /// For a bracket, the index of the one that matches it. Any other token has its own.
    partners: Vec<usize>,
}

impl Tokens {
    fn new(text: &Text) -> Tokens {
        let spans: Vec<Span> = text.draft().words().iter().map(|word| word.span).collect();
        let (mut partners, mut open): (Vec<usize>, _) = ((0..spans.len()).collect(), Vec::new());
        for (index, &span) in spans.iter().enumerate() {
            match text.source.slice(span) {
                "(" | "[" | "{" => open.push(index),
                ")" | "]" | "}" => partners.swap(index, open.pop().unwrap_or(index)),
                _ => {}
            }
        }
        Tokens { spans, partners }
    }

    /// The first token from `place` on, or else the last of all.
    fn at(&self, place: Span) -> Range<usize> {
        let before = self.spans.partition_point(|span| span.end <= place.start);
        let end = (before + 1).min(self.spans.len());
        end.saturating_sub(1)..end
    }

    /// `tokens`, widened to hold both brackets of each pair.
    fn balanced(&self, tokens: Range<usize>) -> Range<usize> {
        let partners = self.partners[tokens.clone()].iter();
        partners.fold(tokens, |all, &partner| all.start.min(partner)..all.end.max(partner + 1))
    }

    fn span(&self, tokens: Range<usize>) -> Span {
        let spans = &self.spans[tokens];
        spans.first().zip(spans.last()).map_or(Span::at(0), |(first, last)| first.to(*last))
    }
}
