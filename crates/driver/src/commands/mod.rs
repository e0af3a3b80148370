//! The verbs. Each has its arguments and a `run`; `emit` and `compile` are in [`crate::emit`].

pub(crate) mod check;
pub(crate) mod derive;
pub(crate) mod explain;
pub(crate) mod run;
