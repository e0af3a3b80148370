//! Environments. Each is an earlier one with something added, as in `Γ₂ = Γ₁, x : string`.

use std::sync::Arc;

use rpds::RedBlackTreeMapSync;
use syntax_core::Span;

use crate::figure::formula::Reach;
use crate::lattice::Type;
use crate::symbols::Kind;

/// A name with its type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// The name.
    pub name: Arc<str>,
    /// Where it is declared.
    pub span: Span,
    /// What it stands for. A parameter counts as a variable.
    pub kind: Kind,
    /// Its type; for a function, the whole of it.
    pub ty: Type,
}

/// One numbered environment.
#[derive(Clone, Debug, Default)]
pub struct Environment {
    /// The index of the environment that it extends. Only the empty one has none.
    pub parent: Option<usize>,
    /// Whether what it adds lies in a new scope, which `▹` marks.
    pub opens_scope: bool,
    /// The names that it adds.
    pub bindings: Vec<Binding>,
    /// The result type of the function whose body it starts, if it starts one.
    pub result: Option<Type>,
    /// How many scopes are open.
    depth: u32,
    /// Each visible name with the depth of its scope. Environments share most of these maps.
    visible: Names,
    outermost: Names,
    pub(super) visible_result: Option<Type>,
}

type Names = RedBlackTreeMapSync<Arc<str>, (Binding, u32)>;

/// What a figure adds to the environment `parent`.
#[derive(Debug)]
pub(super) struct Addition {
    pub(super) parent: usize,
    pub(super) opens_scope: bool,
    pub(super) bindings: Vec<Binding>,
    pub(super) result: Option<Type>,
}

impl Addition {
    pub(super) fn is_empty(&self) -> bool {
        !self.opens_scope && self.bindings.is_empty() && self.result.is_none()
    }

    /// Whether `environment` is what the addition gives. An unknown type matches any.
    pub(super) fn gives(&self, environment: &Environment) -> bool {
        let is_same = |(added, there): (&Binding, &Binding)| {
            added == there || added.span == there.span && added.ty == Type::ERROR
        };
        (Some(self.parent), self.opens_scope, self.result)
            == (environment.parent, environment.opens_scope, environment.result)
            && self.bindings.len() == environment.bindings.len()
            && self.bindings.iter().zip(&environment.bindings).all(is_same)
    }

    /// Adds the environment to `all`, and returns its index.
    pub(super) fn add_to(self, all: &mut Vec<Environment>) -> usize {
        let Addition { parent, opens_scope, bindings, result } = self;
        let around = &all[parent];
        let (depth, mut visible) = (around.depth + u32::from(opens_scope), around.visible.clone());
        for binding in &bindings {
            visible.insert_mut(binding.name.clone(), (binding.clone(), depth));
        }
        all.push(Environment {
            outermost: if depth <= 1 { visible.clone() } else { around.outermost.clone() },
            visible_result: result.or(around.visible_result),
            parent: Some(parent),
            opens_scope,
            bindings,
            result,
            depth,
            visible,
        });
        all.len() - 1
    }
}

impl Environment {
    pub(super) fn find(&self, reach: Reach, name: &str) -> Option<&Binding> {
        let names = if reach == Reach::Outermost { &self.outermost } else { &self.visible };
        let (binding, depth) = names.get(name)?;
        (reach != Reach::Innermost || *depth == self.depth).then_some(binding)
    }
}
