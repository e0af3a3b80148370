//! A syntax tree as listings show it; its format where a course fixes none, and its JSON.

use std::fmt::{Display, Write};

use serde::{Serialize, Serializer};
use syntax_core::{Diagnostic, Phase, Position, Span};

use super::{Job, Printer, Written};
use crate::render::printable;

/// Up to this depth, indentation costs no more than a constant for each node.
const SHALLOW: u32 = 32;

/// The most bytes that a listing may spend on indentation past [`SHALLOW`].
const DEEP_INDENTATION: u64 = 1 << 30;

/// The number of a node: its place in pre-order, from 1.
pub type NodeId = u32;

/// A tree of labelled nodes. It is one flat list, so no depth is too much for its readers.
///
/// Nodes must be added in pre-order: a node, and then each child with all that is under it.
pub struct Outline {
    entries: Vec<Entry>,
    texts: String,
}

struct Entry {
    kind: &'static str,
    /// Where its text ends in `texts`. It starts where that of the entry before ends.
    text_end: u32,
    has_text: bool,
    at: u32,
    parent: NodeId,
    depth: u32,
    /// The last node under this one, or else itself.
    last: NodeId,
}

/// One node of an [`Outline`].
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Node<'a> {
    /// Its number.
    pub id: NodeId,
    /// Its parent's number. The root has none.
    pub parent: Option<NodeId>,
    /// How many nodes lie above it.
    pub depth: u32,
    /// What sort of node it is.
    pub kind: &'static str,
    /// Its name, value or operator.
    pub text: Option<&'a str>,
    pub(super) at: u32,
}

impl Node<'_> {
    /// The empty span at the start of the token that it stands for.
    pub fn place(&self) -> Span {
        Span::at(self.at)
    }
}

impl Outline {
    /// The number of the root.
    pub const ROOT: NodeId = 1;

    /// A tree that is only a root so far.
    pub fn new(kind: &'static str, at: u32, text: Option<&str>) -> Outline {
        let (has_text, texts) = (text.is_some(), text.unwrap_or_default().to_owned());
        let text_end = texts.len() as u32;
        let root = Entry { kind, text_end, has_text, at, parent: 0, depth: 0, last: Self::ROOT };
        Outline { entries: vec![root], texts }
    }

    /// Adds a node for what is written at the offset `at`.
    pub fn add(&mut self, parent: NodeId, kind: &'static str, at: u32) -> NodeId {
        let (id, depth) = (self.entries.len() as NodeId + 1, self.entry(parent).depth + 1);
        let text_end = self.texts.len() as u32;
        self.entries.push(Entry { kind, text_end, has_text: false, at, parent, depth, last: id });
        id
    }

    /// Adds a node with a text. That of a declaration is `at` the declared name.
    pub fn add_with(
        &mut self,
        parent: NodeId,
        kind: &'static str,
        at: u32,
        text: impl Display,
    ) -> NodeId {
        let id = self.add(parent, kind, at);
        self.set_last_text(text);
        id
    }

    /// Every node, in pre-order.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let mut start = 0;
        self.entries.iter().zip(1..).map(move |(entry, id)| {
            let Entry { kind, text_end, has_text, at, parent, depth, .. } = *entry;
            let range = start..text_end as usize;
            start = range.end;
            let text = has_text.then(|| &self.texts[range]);
            Node { id, parent: (parent != 0).then_some(parent), depth, kind, text, at }
        })
    }

    /// The children of a node, from left to right.
    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let after = move |node: NodeId| (node < self.entry(id).last).then_some(node + 1);
        std::iter::successors(after(id), move |&child| after(self.entry(child).last))
    }

    /// Refuses a tree that would drown in indentation of `step` bytes for each level.
    pub fn check_indentation(&self, step: u64) -> Written {
        let mut total = 0;
        let Some(entry) = self.entries.iter().find(|entry| {
            total += step * u64::from(entry.depth.saturating_sub(SHALLOW));
            total > DEEP_INDENTATION
        }) else {
            return Ok(());
        };
        let limit = DEEP_INDENTATION >> 30;
        let message = format!("the tree's listing passes the limit of {limit} GiB of indentation");
        let error = Diagnostic::error(Phase::Refused, Span::at(entry.at), message)
            .label(format!("nested {} levels deep here", entry.depth))
            .help("`--format json` lists a tree of any depth");
        Err(error.into())
    }

    /// Whether the node has neither a text nor a child.
    pub(super) fn is_blank(&self, id: NodeId) -> bool {
        self.is_last(id) && !self.entry(id).has_text
    }

    pub(super) fn is_last(&self, id: NodeId) -> bool {
        id as usize == self.entries.len()
    }

    pub(super) fn set_last_text(&mut self, text: impl Display) {
        write!(self.texts, "{text}").expect("writing to a string cannot fail");
        let entry = self.entries.last_mut().expect("there is always a root");
        (entry.has_text, entry.text_end) = (true, self.texts.len() as u32);
    }

    pub(super) fn place_of(&self, id: NodeId) -> u32 {
        self.entry(id).at
    }

    pub(super) fn move_to(&mut self, id: NodeId, at: u32) {
        self.entries[id as usize - 1].at = at;
    }

    /// Tells each node where its subtree ends.
    pub(super) fn finished(mut self) -> Outline {
        for index in (1..self.entries.len()).rev() {
            let Entry { parent, last, .. } = self.entries[index];
            let parent = &mut self.entries[parent as usize - 1];
            parent.last = parent.last.max(last);
        }
        self
    }

    fn entry(&self, id: NodeId) -> &Entry {
        &self.entries[id as usize - 1]
    }
}

pub(super) fn write_text(job: &Job, out: &mut Printer) -> Written {
    out.put("node    line    tree\n");
    for node in job.outline().nodes() {
        out.made_from(node.place());
        out.padded(format_args!("{}", node.id), 8);
        out.padded(format_args!("{}", job.source().line(node.at)), 8);
        out.spaces(2 * node.depth.min(SHALLOW) as usize);
        if node.depth > SHALLOW {
            write!(out, "[{}] ", node.depth);
        }
        match node.text {
            Some(text) => writeln!(out, "{} {}", node.kind, printable(text)),
            None => writeln!(out, "{}", node.kind),
        }
    }
    Ok(())
}

#[derive(Serialize)]
struct JsonNode<'a> {
    id: NodeId,
    parent: Option<NodeId>,
    kind: &'a str,
    text: Option<&'a str>,
    line: u32,
    column: u32,
    children: Children<'a>,
}

struct Children<'a>(&'a Outline, NodeId);

impl Serialize for Children<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.children(self.1))
    }
}

pub(super) fn write_json(job: &Job, out: &mut Printer) -> Written {
    let outline = job.outline();
    // A node often starts where the one before it does.
    let mut known = (0, job.source().position(0));
    let nodes = outline.nodes().map(|Node { id, parent, kind, text, at, .. }| {
        if known.0 != at {
            known = (at, job.source().position(at));
        }
        let Position { line, column } = known.1;
        JsonNode { id, parent, kind, text, line, column, children: Children(&outline, id) }
    });
    job.write_json(out, "nodes", nodes);
    Ok(())
}
