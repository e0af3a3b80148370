//! What needs several languages or a whole class.

pub mod cases;
pub mod compare;
pub mod generate;
pub mod grade;
pub mod lsp;
