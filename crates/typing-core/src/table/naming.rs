//! How types are written in messages.

use std::borrow::Cow;

use super::{Entry, Piece, Shape, Types};
use crate::lattice::Type;

/// Past this many bytes or levels, the rest of a name is `…`. A type that uses one part twice at
/// each level would otherwise have a name of exponential length.
const LONGEST: usize = 200;
const DEEPEST: usize = 12;

impl Types {
    /// What the language calls `ty`. A very large type is cut short.
    pub fn name(&self, ty: Type) -> Cow<'static, str> {
        if ty.is_base() {
            return self.lattice.name(ty).into();
        }
        let mut name = String::new();
        self.write(&mut name, ty, 0);
        name.into()
    }

    /// The name under which a program declares `ty`. Where values are not converted, a base type
    /// below another is only a finer class of the same values, and goes by the name of the widest.
    pub fn written_name(&self, ty: Type) -> Cow<'static, str> {
        self.name(if self.lattice.converts() { ty } else { self.lattice.widest(ty) })
    }

    fn write(&self, out: &mut String, ty: Type, depth: usize) {
        let Some(entry) = self.entry(ty) else { return out.push_str(self.lattice.name(ty)) };
        if let Some(lineage) = &entry.lineage {
            return out.push_str(&syntax_core::shorten(&lineage.name));
        }
        if depth > DEEPEST || out.len() > LONGEST {
            return out.push('…');
        }
        let count = entry.arguments.len();
        for (place, piece) in entry.constructor.pieces().into_iter().enumerate() {
            let parts = match (piece, entry.constructor.shape) {
                (Piece::Text(text), _) => {
                    out.push_str(text);
                    continue;
                }
                (Piece::Size, _) => {
                    out.extend(entry.size.map(|size| size.to_string()));
                    continue;
                }
                (Piece::Argument(_), Shape::Record(_)) => 0..count,
                (Piece::Argument(0), Shape::Function) => 0..count - 1,
                (Piece::Argument(_), Shape::Function) => count - 1..count,
                (Piece::Argument(index), _) => index..count.min(index + 1),
            };
            // `(int) → int[3]` gives an array, and `((int) → int)[3]` is one.
            let is_grouped =
                place == 0 && parts.clone().any(|i| self.ends_open(entry.arguments[i]));
            out.extend(is_grouped.then_some('('));
            self.write_parts(out, entry, parts, depth);
            out.extend(is_grouped.then_some(')'));
        }
    }

    fn write_parts(
        &self,
        out: &mut String,
        entry: &Entry,
        parts: std::ops::Range<usize>,
        depth: usize,
    ) {
        for index in parts.clone() {
            if index > parts.start {
                out.push_str(", ");
                if out.len() > LONGEST {
                    return out.push('…');
                }
            }
            if let Some(label) = entry.labels.get(index) {
                out.extend([&*syntax_core::shorten(label), ": "]);
            }
            self.write(out, entry.arguments[index], depth + 1);
        }
    }

    /// Whether the name of `ty` ends with that of one of its parts.
    fn ends_open(&self, ty: Type) -> bool {
        let pieces = self.constructor(ty).map(|constructor| constructor.pieces());
        matches!(pieces.unwrap_or_default().last(), Some(Piece::Argument(_)))
    }
}
