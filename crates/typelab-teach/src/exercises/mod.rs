//! `exercises`: problem sheets that differ from seed to seed, and their keys.
//!
//! Programs that read well cannot be had at random. So a language's corpus holds small programs
//! with holes for names and numbers, and the slips that might be made in them. A seed fills the
//! holes, and the language's own checker and engine work out the answer.
//!
//! | Module | Job |
//! |---|---|
//! | `material` | reads a language's programs |
//! | `holes`, `dice` | fill them in |
//! | `kinds` | turns a program into an exercise, in a module for each kind |
//! | `recipe` | says which programs serve which kind |
//! | `sheet` | chooses the kinds, languages and programs of a sheet |
//! | `exercise` | holds the result, and marks an answer |
//! | `audit` | tries all of a language's programs |
//! | `format`, `command` | write a sheet, and are the verb |

mod audit;
#[cfg(feature = "cli")]
mod command;
mod dice;
mod exercise;
mod format;
mod holes;
mod kinds;
mod material;
mod recipe;
mod sheet;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub use command::{Args, run};
pub use exercise::{Blank, Exercise, Mark, Program};
pub use kinds::Kind;
pub use sheet::{Request, sheet};
