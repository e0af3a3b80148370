//! A syntax tree as a set of arenas, and the nodes that all languages have.

use crate::arena::{Arena, Id, List};
use crate::name::Name;
use crate::span::Span;

/// A node of some `kind`, such as a statement, with the text that it covers.
#[derive(Debug)]
pub struct Spanned<K> {
    /// What it is.
    pub kind: K,
    /// Its whole text.
    pub span: Span,
}

impl<K> Spanned<K> {
    /// The node that a parser found between `start` and `end`.
    pub fn new(kind: K, start: u32, end: u32) -> Spanned<K> {
        Spanned { kind, span: Span::new(start, end) }
    }
}

/// A call whose arguments are expressions of type `E`.
#[derive(Debug)]
pub struct Call<E> {
    /// The called name.
    pub name: Name,
    /// The arguments, in the order written.
    pub arguments: List<Id<E>>,
    /// Where the call ends.
    pub end: u32,
}

impl<E> Call<E> {
    /// The whole call.
    pub fn span(&self) -> Span {
        Span::new(self.name.span.start, self.end)
    }
}

/// A tree with an arena for nodes of type `T`. [`tree!`](crate::tree) implements this.
pub trait Holds<T> {
    /// That arena.
    fn arena(&mut self) -> &mut Arena<T>;
}

/// A tree with its topmost node. [`tree!`](crate::tree) implements this.
pub trait Rooted {
    /// The type of that node.
    type Program;

    /// That node.
    fn root(&self) -> &Self::Program;
}

/// Declares a language's `Tree`: its `program`, and an arena for each type of node.
///
/// A tree is indexed by any of its ids and lists. A grammar's actions fill it with `add`, `list`,
/// `open`, `open_with`, `push` and `close`, which are [`Arena`]'s and pick the arena by type.
#[macro_export]
macro_rules! tree {
    (program: $program:ty, $($field:ident: Arena<$node:ty>,)*) => {
        #[derive(Default)]
        pub(crate) struct Tree {
            pub(crate) program: $program,
            $(pub(crate) $field: $crate::Arena<$node>,)*
        }

        #[allow(dead_code, reason = "no grammar needs every way to build a list")]
        impl Tree {
            #[inline(always)]
            pub(crate) fn add<T>(&mut self, node: T) -> $crate::Id<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).add(node)
            }

            pub(crate) fn list<T>(&mut self, items: impl IntoIterator<Item = T>) -> $crate::List<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).list(items)
            }

            pub(crate) fn open<T>(&mut self) -> $crate::OpenList<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).open()
            }

            pub(crate) fn open_with<T>(&mut self, first: T) -> $crate::OpenList<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).open_with(first)
            }

            pub(crate) fn push<T>(&mut self, list: $crate::OpenList<T>, item: T) -> $crate::OpenList<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).push(list, item)
            }

            pub(crate) fn close<T>(&mut self, list: $crate::OpenList<T>) -> $crate::List<T>
            where Tree: $crate::Holds<T> {
                $crate::Holds::arena(self).close(list)
            }
        }

        impl $crate::Rooted for Tree {
            type Program = $program;

            fn root(&self) -> &$program {
                &self.program
            }
        }

        $(impl $crate::Holds<$node> for Tree {
            fn arena(&mut self) -> &mut $crate::Arena<$node> {
                &mut self.$field
            }
        }

        impl std::ops::Index<$crate::Id<$node>> for Tree {
            type Output = $node;

            fn index(&self, id: $crate::Id<$node>) -> &$node {
                &self.$field[id]
            }
        }

        impl std::ops::Index<$crate::List<$node>> for Tree {
            type Output = [$node];

            fn index(&self, list: $crate::List<$node>) -> &[$node] {
                &self.$field[list]
            }
        })*
    };
}

/// Includes, as the module `grammar`, the parser that the crate's build script generated.
#[macro_export]
macro_rules! generated_grammar {
    () => {
        #[allow(clippy::all, dead_code, private_interfaces, unreachable_pub, unused)]
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/grammar.rs"));
        }
    };
}

/// Declares an enum of operators, each with its spelling.
#[macro_export]
macro_rules! operators {
    ($name:ident { $($operator:ident = $text:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($operator,)* }

        impl $name {
            /// How the operator is written.
            pub(crate) const fn text(self) -> &'static str {
                match self { $($name::$operator => $text,)* }
            }

            /// The operator's span when it is written at `at`.
            pub(crate) const fn span(self, at: u32) -> $crate::Span {
                $crate::Span::of(at, self.text())
            }
        }
    };
}
