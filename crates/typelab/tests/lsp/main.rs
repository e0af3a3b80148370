//! `typelab lsp`, driven over its standard input and output as an editor would.
//!
//! In a program, `$` marks the cursor.

mod actions;
mod completion;
mod describe;
mod editor;
mod features;
mod protocol;
mod rename;
mod typing;
