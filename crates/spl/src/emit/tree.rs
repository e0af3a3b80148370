//! The nodes that listings show otherwise than the tree holds them. The rest are derived.

use driver::emit::{Walk, Walker};

use crate::ast::*;

impl Walk<Tree> for Program {
    fn walk(&self, walker: &mut Walker<Tree>) {
        walker.place(find(walker, "glob", 0));
        walker.leaves("Global", &self.globals);
        walker.part(&self.procedures);
        walker.part(&self.functions);
        walker.part(&self.main);
    }
}

impl Walk<Tree> for Definition {
    fn walk(&self, walker: &mut Walker<Tree>) {
        let kind = if self.result.is_some() { "Function" } else { "Procedure" };
        walker.node(kind, |walker| {
            walker.part(&self.name);
            walker.leaves("Parameter", &self.parameters);
            walker.leaves("Local", &self.locals);
            walker.part(&self.algo);
            if let Some(atom) = &self.result {
                let algo_end = walker.job().tree::<Tree>()[self.algo].span.end;
                walker.node("Return", |walker| {
                    walker.place(find(walker, "return", algo_end));
                    walker.part(atom);
                });
            }
        });
    }
}

/// Where `keyword` stands, which is the first word from `offset` on.
fn find(walker: &Walker<Tree>, keyword: &str, offset: u32) -> u32 {
    offset + walker.job().source().text()[offset as usize..].find(keyword).unwrap_or(0) as u32
}
