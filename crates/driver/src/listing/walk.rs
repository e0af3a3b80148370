//! The walk that makes an [`Outline`] of any syntax tree, for a course that fixes no format.

use std::fmt::Display;
use std::ops::Index;

use syntax_core::{Call, Id, List, Name, Rooted, Span, Spanned};

use super::{Job, NodeId, Outline};
use crate::Check;

/// A part of the syntax tree `T` that listings can show. It is usually derived.
///
/// Each struct and variant becomes a node of its own name. Its fields are taken in order:
///
/// | Field | Becomes |
/// |---|---|
/// | a [`Name`] or [`Span`] | the node's text if it comes first, and otherwise a leaf |
/// | `op` | the node's text |
/// | `at` or `span` | the node's place |
/// | `end` | nothing |
/// | any other | children |
///
/// | `#[walk(...)]` | On a struct or variant | On a field |
/// |---|---|---|
/// | `kind = "K"` | names the node | makes each name or literal in it a leaf `K` |
/// | `through` | leaves only its children | |
/// | `place` | | gives only the node's place |
/// | `skip` | | leaves it out |
pub trait Walk<T> {
    /// Adds this part to the node at hand.
    fn walk(&self, walker: &mut Walker<'_, T>);
}

/// The outline of a tree whose parts are all [`Walk`]. Its root is called `Program`.
pub fn outline<T: Check + Rooted<Program: Walk<T>>>(job: &Job) -> Outline {
    let (tree, outline) = (job.tree::<T>(), Outline::new("Program", 0, None));
    let current = Current { id: Outline::ROOT, is_placed: false };
    let mut walker = Walker { job, tree, outline, current, next_place: None, leaf: None };
    walker.part(tree.root());
    walker.outline
}

/// Builds an [`Outline`] from the top down.
pub struct Walker<'a, T> {
    job: &'a Job<'a>,
    tree: &'a T,
    outline: Outline,
    current: Current,
    /// Where the next node starts, if the [`Spanned`] around it has said so.
    next_place: Option<u32>,
    /// What to call the words of the field at hand.
    leaf: Option<&'static str>,
}

#[derive(Clone, Copy)]
struct Current {
    id: NodeId,
    is_placed: bool,
}

impl<'a, T> Walker<'a, T> {
    /// The program.
    pub fn job(&self) -> &'a Job<'a> {
        self.job
    }

    /// Adds a child, to which `fill` gives its text, place and children.
    pub fn node(&mut self, kind: &'static str, fill: impl FnOnce(&mut Self)) {
        let (parent, leaf, place) = (self.current, self.leaf.take(), self.next_place.take());
        let at = place.unwrap_or_else(|| self.outline.place_of(parent.id));
        let id = self.outline.add(parent.id, kind, at);
        self.current = Current { id, is_placed: place.is_some() };
        fill(self);
        // A node that has no word or place of its own starts where its first child does.
        if !self.outline.is_last(id) {
            self.place(self.outline.place_of(id + 1));
        }
        (self.current, self.leaf) = (parent, leaf);
    }

    /// Walks a field.
    pub fn part(&mut self, part: &impl Walk<T>) {
        part.walk(self);
    }

    /// Walks a field, each word of which is a leaf of this `kind`.
    pub fn leaves(&mut self, kind: &'static str, part: &impl Walk<T>) {
        let outer = self.leaf.replace(kind);
        part.walk(self);
        self.leaf = outer;
    }

    /// Says where the node at hand is written, unless that is known.
    pub fn place(&mut self, offset: u32) {
        if !self.current.is_placed {
            self.outline.move_to(self.current.id, offset);
            self.current.is_placed = true;
        }
    }

    /// Gives the node at hand its text, before it has any child.
    pub fn text(&mut self, text: impl Display) {
        if self.outline.is_blank(self.current.id) {
            self.outline.set_last_text(text);
        }
    }

    /// Adds a name or literal that is written at `offset`: as the text of the node at hand if that
    /// is still blank, and otherwise as a leaf.
    pub fn word(&mut self, offset: u32, text: impl Display) {
        let id = self.current.id;
        if self.leaf.is_none() && self.outline.is_blank(id) {
            self.current.is_placed = false;
            self.place(offset);
            self.text(text);
        } else {
            self.outline.add_with(id, self.leaf.unwrap_or("Word"), offset, text);
        }
    }
}

impl<T> Walk<T> for Span {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.word(self.start, walker.job.text(*self));
    }
}

impl<T> Walk<T> for Name {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.part(&self.span);
    }
}

impl<T, N: Walk<T>> Walk<T> for Option<N> {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        if let Some(node) = self {
            walker.part(node);
        }
    }
}

impl<T: Index<Id<N>, Output = N>, N: Walk<T>> Walk<T> for Id<N> {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.part(&walker.tree[*self]);
    }
}

impl<T: Index<List<N>, Output = [N]>, N: Walk<T>> Walk<T> for List<N> {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.tree[*self].iter().for_each(|node| walker.part(node));
    }
}

impl<T, K: Walk<T>> Walk<T> for Spanned<K> {
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.next_place = Some(self.span.start);
        walker.part(&self.kind);
        walker.next_place = None;
    }
}

impl<T, E> Walk<T> for Call<E>
where
    List<Id<E>>: Walk<T>,
{
    fn walk(&self, walker: &mut Walker<'_, T>) {
        walker.node("Call", |walker| {
            walker.part(&self.name);
            walker.part(&self.arguments);
        });
    }
}
