//! What the page can ask. `web/src/protocol.ts` has the same list, with the replies.

use serde::Deserialize;

/// A request. Offsets count UTF-16 units, as JavaScript does.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase")]
pub(crate) enum Request {
    Catalogue,
    Link { fragment: String },
    Examples { lang: String },
    Rule { lang: String, name: String },
    Open { name: String, bytes: Vec<u8> },

    Check { program: Program },
    Hover { program: Program, at: u32 },
    Complete { program: Program, at: u32 },
    FixAll { program: Program },

    Derivation { program: Program, step: usize, from: Option<usize> },
    Scopes { program: Program, environment: usize },
    Tree { program: Program },
    Symbols { program: Program },
    Tokens { program: Program },
    Listing { program: Program, kind: String },
    Checker { program: Program, step: usize },

    Run { program: Program, stdin: String },
    Resume,
    Seek { program: Program, stdin: String, step: u64 },

    Questions,
    Answer { program: Program, stdin: String },
    Lattices,
    Exercise { exercise: Choice, answers: Vec<String> },
}

/// A text in the language called `lang`.
#[derive(Clone, PartialEq, Deserialize)]
pub(crate) struct Program {
    pub(crate) lang: String,
    pub(crate) code: String,
}

/// What makes one exercise.
#[derive(Deserialize)]
pub(crate) struct Choice {
    pub(crate) lang: String,
    pub(crate) kind: String,
    pub(crate) seed: u32,
}
