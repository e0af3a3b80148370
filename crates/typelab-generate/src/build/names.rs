//! The words that name variables and functions.
//!
//! The lists share no word, and every word is a valid name in any language so far.

use typelab_dialect::Ty;

use crate::random::Random;

type Words = &'static [&'static str];

/// For names that no other declaration of the program has, unless it hides them on purpose.
const UNIQUE: [Words; 7] = [
    &["total", "count", "score", "level", "width", "stock", "speed", "price", "limit", "height"],
    &["title", "message", "caption", "colour", "motto"],
    &["done", "found", "valid", "ready", "open"],
    &["table", "grid", "queue", "history"],
    &["cursor", "handle", "link", "marker"],
    &["report", "update", "adjust", "visit", "record", "settle", "advance", "collect"],
    &["compute", "combine", "scale", "measure", "blend", "weigh", "estimate", "derive"],
];

/// For parameters and locals, which many scopes use.
const LOCAL: [Words; 5] = [
    &["a", "b", "c", "x", "y", "z", "sum", "part", "rest", "step", "gap", "acc"],
    &["s", "t", "word", "tag", "note", "label"],
    &["ok", "flag", "seen", "more"],
    &["row", "items", "cells", "list"],
    &["p", "q", "ref", "slot"],
];

pub(super) const COUNTERS: Words = &["i", "j", "k", "m"];
pub(super) const DEPTHS: Words = &["n", "depth", "rounds", "fuel"];

fn group(ty: Ty) -> usize {
    match ty {
        Ty::Text => 1,
        Ty::Bool => 2,
        Ty::Array(_) | Ty::Sized(..) => 3,
        Ty::Pointer(_) => 4,
        _ => 0,
    }
}

pub(super) fn local(ty: Ty) -> Words {
    LOCAL[group(ty)]
}

/// Hands out each word once, then again with 2, 3 and so on after it.
#[derive(Clone, Debug, Default)]
pub(super) struct UniqueNames {
    start: usize,
    taken: [usize; UNIQUE.len()],
}

impl UniqueNames {
    pub(super) fn new(random: &mut Random) -> UniqueNames {
        UniqueNames { start: random.index(40), ..UniqueNames::default() }
    }

    pub(super) fn variable(&mut self, ty: Ty) -> String {
        self.next(group(ty))
    }

    pub(super) fn function(&mut self, result: Ty) -> String {
        self.next(if result == Ty::Void { 5 } else { 6 })
    }

    fn next(&mut self, group: usize) -> String {
        let (words, taken) = (UNIQUE[group], self.taken[group]);
        self.taken[group] += 1;
        let word = words[(self.start + taken) % words.len()];
        match taken / words.len() {
            0 => word.to_owned(),
            round => format!("{word}{}", round + 1),
        }
    }
}
