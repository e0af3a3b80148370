//! Flat storage for syntax trees: nodes sit in vectors and refer to each other by 32-bit ids.
//! A tree of any depth is then dropped without recursion.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::Index;

/// The handle of one node in an [`Arena`]. An `Option` of it takes no more room.
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

/// The handle of a run of neighbouring nodes in an [`Arena`].
pub struct List<T> {
    start: u32,
    len: u32,
    item: PhantomData<fn() -> T>,
}

/// A list that the parser is still reading. See [`Arena::open`].
pub struct OpenList<T>(u32, PhantomData<fn() -> T>);

/// All the nodes of one type. Index it with an [`Id`] for a node, or a [`List`] for a slice.
#[derive(Debug)]
pub struct Arena<T> {
    nodes: Vec<T>,
    /// The items of the lists that are still open. Lists nest, so this is a stack.
    pending: Vec<T>,
}

impl<T> Arena<T> {
    /// Stores one node.
    #[inline(always)]
    pub fn add(&mut self, node: T) -> Id<T> {
        let id = Id(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32), PhantomData);
        self.nodes.push(node);
        id
    }

    /// Starts an empty list. A list that is opened later must be closed earlier.
    #[inline]
    pub fn open(&mut self) -> OpenList<T> {
        OpenList(self.pending.len() as u32, PhantomData)
    }

    /// Starts a list with its first item.
    #[inline]
    pub fn open_with(&mut self, first: T) -> OpenList<T> {
        let list = self.open();
        self.push(list, first)
    }

    /// Appends to the innermost open list.
    #[inline]
    pub fn push(&mut self, list: OpenList<T>, item: T) -> OpenList<T> {
        self.pending.push(item);
        list
    }

    /// Ends the innermost open list.
    #[inline]
    pub fn close(&mut self, list: OpenList<T>) -> List<T> {
        let start = self.nodes.len() as u32;
        if self.nodes.is_empty() && list.0 == 0 {
            // A program that is one huge list is not held twice.
            std::mem::swap(&mut self.nodes, &mut self.pending);
        } else {
            self.nodes.extend(self.pending.drain(list.0 as usize..));
        }
        List { start, len: self.nodes.len() as u32 - start, item: PhantomData }
    }

    /// Stores a list whose items are all at hand.
    #[inline]
    pub fn list(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let start = self.nodes.len() as u32;
        self.nodes.extend(items);
        List { start, len: self.nodes.len() as u32 - start, item: PhantomData }
    }

    /// Every node, in the order stored.
    pub fn all(&self) -> &[T] {
        &self.nodes
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena { nodes: Vec::new(), pending: Vec::new() }
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.nodes[id.index()]
    }
}

impl<T> Index<List<T>> for Arena<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: List<T>) -> &[T] {
        &self.nodes[list.start as usize..][..list.len as usize]
    }
}

impl<T> Id<T> {
    /// A small dense number, fit to index a side table.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl<T> List<T> {
    /// The list without items, in any arena.
    pub const EMPTY: List<T> = List { start: 0, len: 0, item: PhantomData };

    /// The number of items.
    pub const fn len(self) -> usize {
        self.len as usize
    }

    /// Whether there are no items.
    pub const fn is_empty(self) -> bool {
        self.len == 0
    }
}

// Derived impls would ask the same of `T`, which a handle does not hold.
impl<T> Copy for Id<T> {}
impl<T> Copy for List<T> {}
impl<T> Eq for Id<T> {}

impl<T> Default for List<T> {
    fn default() -> Self {
        List::EMPTY
    }
}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

impl<T> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}+{}", self.start + 1, self.len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_lists_stay_apart() {
        let mut arena = Arena::default();
        let outer = arena.open_with('a');
        let inner = arena.open_with('x');
        let inner = arena.close(inner);
        let single = arena.add('!');
        let outer = arena.push(outer, 'b');
        let outer = arena.close(outer);
        assert_eq!((&arena[outer], &arena[inner]), (&['a', 'b'][..], &['x'][..]));
        assert_eq!(arena[single], '!');
    }
}
