//! How a language describes itself to the program generator.
//!
//! The generator builds a [`Program`] in no particular language. A language's [`Dialect`] says what
//! that may hold, lists the [`Fault`]s that break each of its rules and the [`Slip`]s that break
//! its syntax, and prints the program on a [`Page`]. [`Infix`] and [`Curly`] do most of that.
//!
//! The crate knows no checker, so that generated programs are an independent test of them.

mod dialect;
mod fault;
mod feature;
mod model;
mod print;
mod slip;
mod types;

pub use dialect::{Dialect, Faults};
pub use fault::{Fault, Kind, Named, Place, Slot, Target, Use};
pub use feature::{Arithmetic, Feature, Input, Liberty, Namespaces, Output};
pub use model::{Body, Expr, Fun, FunId, Program, Role, Stmt, Var, VarId};
pub use print::{Curly, Infix, Page, joined};
pub use slip::Slip;
pub use types::{Op, Ty};
